//! The sums over the cycles longer than 2, beside every number k of fixed nodes and l of 2-cycles at once.
//!
//! Horner's rule goes through the cycles of odd length. Only their *weights*, the factors that one cycle brings with
//! its edges to the short cycles, depend on k and l. Each set of odd cycles is completed by all the
//! [even types](super::even_cycles) that fit, whose sum depends on k + 2l alone.

use super::even_cycles::{self, EvenType};
use super::gates::Wire;
use super::pieces::Pieces;
use crate::Result;
use crate::census::arithmetic::Arithmetic;
use crate::census::long_cycles::SHORTEST;
use crate::census::moments::Variable;

/// For each number of short nodes k + 2l, the series for each l in turn.
type Table = Vec<Vec<Wire>>;

struct Trees<'a> {
    pieces: &'a Pieces<'a>,
    /// For each odd length in turn. They lack their power of x.
    weights: Vec<Table>,
    even_types: Vec<EvenType>,
    check_going: &'a dyn Fn() -> Result<()>,
}

/// Some long cycles of odd length.
struct Node<'a> {
    /// The first odd length that may follow, and how many cycles of it there are already.
    least: usize,
    repeats: usize,
    /// The edges between cycles of different lengths, over the factorials of their numbers. It has one term
    /// more than there are nodes left.
    coefficient: &'a [Wire],
    /// By length, the factor that one more cycle brings to the coefficient.
    steps: &'a [Vec<Wire>],
}

/// The sums in the layout of [`long_cycles::terms`](crate::census::long_cycles::terms).
pub(super) fn sums(pieces: &Pieces, check_going: &dyn Fn() -> Result<()>) -> Result<Table> {
    let weights = (SHORTEST..=pieces.order).step_by(2).map(|j| weights(pieces, j)).collect();
    let steps = Vec::from_iter((0..=pieces.order).map(|j| pieces.recorder.unit(pieces.order - j + 1)));
    let trees = Trees { pieces, weights, even_types: even_cycles::all(pieces), check_going };
    trees.sum(&Node { least: SHORTEST, repeats: 0, coefficient: &steps[0], steps: &steps })
}

impl Trees<'_> {
    /// The sum over `node` and all that extend it, without the weights of its own cycles.
    fn sum(&self, node: &Node) -> Result<Table> {
        (self.check_going)()?;
        let (budget, &Pieces { recorder, order, .. }) = (node.coefficient.len() - 1, self.pieces);
        let children =
            (node.least..=budget).step_by(2).map(|j| self.child(node, j)).collect::<Result<Vec<_>>>()?;
        let row = |(short, with_even_cycles): (usize, Vec<Wire>)| {
            let (terms, mut row) = (budget - short + 1, Vec::new());
            for l in 0..=short / 2 {
                let lengths = (node.least..terms).step_by(2);
                let factors = Vec::from_iter(lengths.zip(&children).map(|(j, child)| {
                    // A j-cycle meets each earlier one as it meets j fixed nodes.
                    let beside = short + if j == node.least { j * node.repeats } else { 0 };
                    let weight = &self.weights[(j - SHORTEST) / 2][beside][l * (order - beside - j + 1)..];
                    (j, weight, &child[short][l * (terms - j)..])
                }));
                row.extend(with_even_cycles.iter().enumerate().map(|(n, &start)| {
                    let products =
                        factors.iter().take_while(|&&(j, ..)| j <= n).flat_map(|&(j, weight, child)| {
                            (0..n - j + 1).step_by(j).map(move |power| [weight[power], child[n - j - power]])
                        });
                    recorder.sum(start, products)
                }));
            }
            row
        };
        Ok(self.with_even_cycles(node).into_iter().enumerate().map(row).collect())
    }

    /// The sum for `node` with one more `j`-cycle.
    fn child(&self, node: &Node, j: usize) -> Result<Table> {
        let (terms, repeats) =
            (node.coefficient.len() - j, if j == node.least { node.repeats + 1 } else { 1 });
        let step = |i: usize| match &node.steps[i] {
            step if i == j => self.pieces.for_next_repeat(&step[..terms - i], repeats),
            step if i > j || i > SHORTEST && i.is_multiple_of(2) => {
                self.pieces.with_edges(&step[..terms - i], i, j)
            }
            _ => Vec::new(),
        };
        let coefficient = &self.pieces.recorder.product(node.coefficient, &node.steps[j], terms);
        self.sum(&Node { least: j, repeats, coefficient, steps: &Vec::from_iter((0..terms).map(step)) })
    }

    /// For each number of short nodes, the sum over the even types that complete `node`.
    fn with_even_cycles(&self, node: &Node) -> Vec<Vec<Wire>> {
        let (recorder, terms) = (self.pieces.recorder, node.coefficient.len());
        // For each type, the coefficient with the edges to it. Few of their terms are not zero.
        let (mut coefficients, mut factors) = (Vec::<Vec<Wire>>::new(), Vec::new());
        for even in self.even_types.iter().take_while(|even| even.nodes < terms) {
            let extend = |(parent, j): (usize, usize)| {
                recorder.product(&coefficients[parent], &node.steps[j], terms - even.nodes)
            };
            let coefficient = even.parent.map_or_else(|| node.coefficient.to_vec(), extend);
            let powers = (even.nodes..).zip(&coefficient).filter(|(_, wire)| **wire != Wire::ZERO);
            factors.extend(powers.map(|(power, &wire)| (power, wire, even)));
            coefficients.push(coefficient);
        }
        let term = |short: usize, n: usize| {
            let fitting =
                factors.iter().take_while(|(.., even)| even.nodes <= n).filter(|(power, ..)| *power <= n);
            recorder.sum(Wire::ZERO, fitting.map(|&(power, wire, even)| [wire, even.terms[short][n - power]]))
        };
        (0..terms).map(|short| (0..terms - short).map(|n| term(short, n)).collect()).collect()
    }
}

/// The weights of the odd length `j`.
fn weights(pieces: &Pieces, j: usize) -> Table {
    let (b, b_twice) = (pieces.series(Variable::B(j)), pieces.series(Variable::B(2 * j)));
    let mut table = vec![pieces.cycle(j)];
    for short in 1..=pieces.order - j {
        let (terms, mut row) = (pieces.order - j - short + 1, Vec::new());
        // A fixed node is joined to the cycle by one edge cycle of length j, and a 2-cycle by one of length 2j.
        let from_fewer_fixed_nodes = table[short - 1].chunks(terms + 1).map(|weight| (weight, &b, j));
        let fewer_two_cycles = if short % 2 == 0 { table[short - 2].chunks(terms + 2).last() } else { None };
        for (weight, edges, gap) in
            from_fewer_fixed_nodes.chain(fewer_two_cycles.map(|weight| (weight, &b_twice, 2 * j)))
        {
            let start = row.len();
            row.extend(&weight[..terms]);
            pieces.recorder.multiply(&mut row[start..], edges, gap);
        }
        table.push(row);
    }
    table
}
