//! The sum over the numbers k of fixed nodes and l of 2-cycles, given the sums of their trees.

use series::{Lanes, Series};

use crate::census::arithmetic::Arithmetic;
use crate::census::moments::{Substitution, Variable, over_fixed_nodes};
use crate::census::sampled::Sample;

/// What k fixed nodes and l 2-cycles bring to t(s), but for the fixed nodes' own factors.
#[derive(Clone)]
struct TwoCycles<T> {
    /// The factors from the 2-cycles and their edges to the fixed nodes, without x^2l.
    factor: Vec<T>,
    /// b2^l in x^2, the edges from one more fixed node to the 2-cycles.
    step: Vec<T>,
}

/// [`sum`] at one sample.
pub(in crate::census) fn at_sample(
    substitution: &Substitution,
    sample: usize,
    statistics: usize,
    trees: &[&[Lanes]],
) -> Vec<Sample> {
    let ring = substitution.alpha.samples()[sample].ring();
    let series = |variable| substitution.at(sample, variable).to_vec();
    sum(ring, series, statistics, trees).into_iter().map(|sum| Series::new(ring, sum)).collect()
}

/// The moments, where each variable stands for a `series`. `trees[k + 2l]` holds the sum for each l in turn, or
/// is empty for zeros.
pub(in crate::census) fn sum<A: Arithmetic>(
    ring: &A,
    series: impl Fn(Variable) -> Vec<A::Term>,
    statistics: usize,
    trees: &[&[A::Term]],
) -> Vec<Vec<A::Term>> {
    let [a1, a2, b1, b2, c1] =
        [Variable::A(1), Variable::A(2), Variable::B(1), Variable::B(2), Variable::C(1)].map(series);
    let (order, powers) = (a1.len() - 1, if statistics == 4 { 3 } else { 1 });
    let mut no_fixed_node = TwoCycles { factor: ring.unit(order + 1), step: ring.unit(order / 2 + 1) };
    let mut by_two_cycles: Vec<TwoCycles<A::Term>> = Vec::new();
    // For each k, the sums over l with the first `powers` of the weights 1, l and l^2, one after another.
    let (mut by_fixed_nodes, mut term) = (vec![Vec::new(); order + 1], Vec::new());
    for (short, trees) in trees.iter().enumerate() {
        let budget = order - short;
        for TwoCycles { factor, step } in &mut by_two_cycles {
            ring.multiply(&mut factor[..=budget], step, 2);
        }
        if short % 2 == 0 {
            if short > 0 {
                // One more 2-cycle meets each earlier one in b2^2.
                let (TwoCycles { factor, step }, share) = (&mut no_fixed_node, vec![ring.fraction(1, short)]);
                for (series, gap) in [(&a2, 2), (&c1, 1), (&*step, 2), (&*step, 2), (&share, 1)] {
                    ring.multiply(&mut factor[..=budget], series, gap);
                }
                ring.multiply(&mut step[..=budget / 2], &b2, 1);
            }
            by_two_cycles.push(no_fixed_node.clone());
        }
        for (l, tree) in trees.chunks(budget + 1).enumerate() {
            tree.clone_into(&mut term);
            ring.multiply(&mut term, &by_two_cycles[l].factor, 1);
            let (weighted, length) = (&mut by_fixed_nodes[short - 2 * l], budget + 2 * l + 1);
            weighted.resize(powers * length, A::Term::default());
            for (sum, power) in weighted.chunks_mut(length).zip(0..) {
                ring.add_multiple(&mut sum[2 * l..], &term, l.pow(power));
            }
        }
    }
    over_fixed_nodes(ring, &a1, &b1, statistics, |k, power| {
        by_fixed_nodes[k].chunks(order + 1 - k).nth(power)
    })
}
