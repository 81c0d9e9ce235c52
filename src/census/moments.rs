//! Sums of the terms t(s) of Robinson-Walsh (1), weighted by the short cycles of s.
//!
//! The unknown series enter t(s), at x itself, as a1^s1 b1^C(s1,2) c1^s2. So the *statistics*
//! 1, s1, C(s1,2) and s2 give both the equations (48) to (50) and their derivatives.

use itertools::Itertools;
use series::{Lanes, Ring, Series};

use super::arithmetic::Arithmetic;
use super::networks::Networks;
use super::sampled::{Sample, Sampled};

/// The series that replace the variables a1, b1 and c1 of a cycle index.
#[derive(Clone)]
pub(super) struct Substitution {
    /// For a node, without its factor x: the paper's alpha/x.
    pub(super) alpha: Sampled,
    /// For a pair of nodes that is mapped to itself as it stands: 1 + beta.
    pub(super) b: Sampled,
    /// For a pair that is mapped to its reverse: 1 + gamma.
    pub(super) c: Sampled,
}

impl Substitution {
    /// `alpha` (over x) for each node, and `pairs` for each pair of nodes.
    pub(super) fn new(alpha: Sampled, pairs: Networks) -> Self {
        Self { alpha, b: pairs.plus, c: pairs.minus }
    }

    /// b and c.
    pub(super) fn pairs(&self) -> Networks {
        Networks { plus: self.b.clone(), minus: self.c.clone() }
    }

    pub(super) fn precision(&self) -> usize {
        self.alpha.precision()
    }

    /// alpha/x, b and c.
    pub(super) fn series(&self) -> [&Sampled; 3] {
        [&self.alpha, &self.b, &self.c]
    }

    /// What a `variable` stands for at one sample, as a series in its own power of x.
    pub(super) fn at(&self, sample: usize, variable: Variable) -> &[Lanes] {
        let series = match variable {
            Variable::A(_) => &self.alpha,
            Variable::B(_) => &self.b,
            Variable::C(_) => &self.c,
        };
        &series.at_power(sample, variable.power()).coefficients()
            [..=(self.precision() - 1) / variable.power()]
    }
}

/// A variable of the cycle index: a_i over x^i, b_i or c_i. Each is its series of a [`Substitution`] at x^i and y^i.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Variable {
    A(usize),
    B(usize),
    C(usize),
}

impl Variable {
    pub(super) fn power(self) -> usize {
        let (Self::A(i) | Self::B(i) | Self::C(i)) = self;
        i
    }
}

/// A number that depends on the short cycles of s. Each but the first is the exponent of a series in t(s).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Statistic {
    One,
    /// s1.
    FixedNodes,
    /// C(s1, 2), or among two colours the pairs of fixed nodes that have the same.
    FixedPairs,
    /// s2.
    TwoCycles,
    /// The pairs of fixed nodes with different colours.
    OddFixedPairs,
    /// The 2-cycles whose nodes have different colours.
    OddTwoCycles,
}

impl Statistic {
    /// A sum needs some first ones of these.
    pub(super) const IN_ORDER: &[Self] = &[Self::One, Self::FixedNodes, Self::FixedPairs, Self::TwoCycles];
}

/// Which series of a substitution depend on x, and which of those are unknown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Varying {
    Nothing,
    KnownAlpha,
    KnownAlphaAndEdges,
    Alpha,
    AlphaWithKnownEdges,
    Everything,
}

impl Varying {
    /// How many statistics are needed. The labeled sums have no 2-cycles, and so no use for gamma.
    pub(super) fn statistics(self, labeled: bool) -> usize {
        match self {
            Self::Nothing | Self::KnownAlpha | Self::KnownAlphaAndEdges => 1,
            Self::Alpha | Self::AlphaWithKnownEdges => 2,
            Self::Everything => 4 - usize::from(labeled),
        }
    }

    pub(super) fn includes(self, variable: Variable) -> bool {
        if matches!(variable, Variable::A(_)) { self != Self::Nothing } else { self.edges() }
    }

    pub(super) fn edges(self) -> bool {
        matches!(self, Self::KnownAlphaAndEdges | Self::AlphaWithKnownEdges | Self::Everything)
    }
}

/// For each pair of statistics u and v, the sum of u(s) v(s) t(s).
pub(super) struct Moments {
    pub(super) statistics: &'static [Statistic],
    /// In the order of [`pairs`].
    pub(super) sums: Vec<Sampled>,
}

impl Moments {
    /// The sum of t(s), which the paper calls f.
    pub(super) fn total(&self) -> &Sampled {
        self.sum(Statistic::One)
    }

    /// The sum of u(s) t(s).
    pub(super) fn sum(&self, u: Statistic) -> &Sampled {
        self.product(Statistic::One, u)
    }

    /// The sum of u(s) v(s) t(s), for two of [`Self::statistics`].
    pub(super) fn product(&self, u: Statistic, v: Statistic) -> &Sampled {
        let [u, v] = [u, v].map(|wanted| self.statistics.iter().take_while(|&&s| s != wanted).count());
        let (u, v) = (u.min(v), u.max(v));
        &self.sums[v * (v + 1) / 2 + u]
    }

    /// From the sums at each sample, with the order of the roots of unity as [`Sampled`] has it.
    pub(super) fn from_samples(statistics: usize, samples: Vec<Vec<Sample>>, order: Option<usize>) -> Self {
        let mut sums = pairs(statistics).map(|_| Vec::with_capacity(samples.len())).collect_vec();
        for sample in samples {
            sums.iter_mut().zip(sample).for_each(|(sum, series)| sum.push(series));
        }
        let sums = sums.into_iter().map(|sum| Sampled::new(sum, order)).collect();
        Self { statistics: &Statistic::IN_ORDER[..statistics], sums }
    }
}

pub(super) fn pairs(statistics: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..statistics).flat_map(|v| (0..=v).map(move |u| (u, v)))
}

/// Sums over the number k of fixed nodes, given the series a1 and b1.
///
/// `rest(k, e)` is the sum of s2^e times the factors of t(s) from all longer cycles and from their
/// edges to the fixed nodes. It is `None` where there is nothing to add.
pub(super) fn over_fixed_nodes<'a, A: Arithmetic<Term: 'a>>(
    ring: &A,
    alpha: &[A::Term],
    b: &[A::Term],
    statistics: usize,
    rest: impl Fn(usize, usize) -> Option<&'a [A::Term]>,
) -> Vec<Vec<A::Term>> {
    let precision = alpha.len();
    let mut sums = vec![vec![A::Term::default(); precision]; pairs(statistics).count()];
    // (alpha/x)^k b^C(k,2) / k!, and alpha/x b^k, which one more node brings.
    let (mut fixed, mut next, mut term) = (ring.unit(precision), alpha.to_vec(), Vec::new());
    for k in 0..precision {
        let in_k = [1, k, k * k.saturating_sub(1) / 2, 1];
        for (e, rest) in (0..3).map_while(|e| rest(k, e)).enumerate() {
            term.clone_from(&fixed);
            ring.multiply(&mut term, rest, 1);
            for ((u, v), sum) in pairs(statistics).zip(&mut sums) {
                if usize::from(u == 3) + usize::from(v == 3) == e {
                    ring.add_multiple(&mut sum[k..], &term, in_k[u] * in_k[v]);
                }
            }
        }
        fixed.pop();
        next.pop();
        ring.multiply(&mut fixed, &next, 1);
        ring.multiply(&mut fixed, &[ring.fraction(1, k + 1)], 1);
        ring.multiply(&mut next, b, 1);
    }
    sums
}

/// [`over_fixed_nodes`] at one sample, where the longer cycles bring `rest(k)` and s2 is no statistic.
pub(super) fn beside_fixed_nodes<'a>(
    alpha: &Sample,
    b: &Sample,
    statistics: usize,
    rest: impl Fn(usize) -> &'a [Lanes],
) -> Vec<Sample> {
    let (ring, rest) = (alpha.ring(), |k, e| (e == 0).then(|| rest(k)));
    let sums = over_fixed_nodes(ring, alpha.coefficients(), b.support(), statistics, rest);
    sums.into_iter().map(|sum| Series::new(ring, sum)).collect()
}

/// The moments for labeled graphs, in which every node is fixed.
pub(super) fn of_identity(Substitution { alpha, b, .. }: &Substitution, varying: Varying) -> Moments {
    let statistics = varying.statistics(true);
    let at_sample = |(alpha, b): (&Sample, &Sample)| {
        let one = [b.ring().one()];
        beside_fixed_nodes(alpha, b, statistics, |_| &one)
    };
    Moments::from_samples(statistics, alpha.samples().iter().zip(b.samples()).map(at_sample).collect(), None)
}
