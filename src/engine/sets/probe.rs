//! An identity for one value, which has no coefficients to test.
//!
//! One lane of the sweep has a weight of zero at all but some vertices or edges. They are chosen so that the sum
//! falls apart into simple factors, and yet it passes through the same tables as the value itself.

use series::Ring;

use crate::Graph;
use crate::frontier::order::neighbours;
use crate::modular::Prime;

/// A sum of which the value is known.
pub(crate) struct Probe {
    /// Which of the rule's own weights is zero, but at the vertices or edges that are `kept`.
    pub(super) weight: u8,
    pub(super) kept: Vec<bool>,
    factors: Vec<Factor>,
}

enum Factor {
    /// 1 + k x: at most one of k.
    AtMostOne(usize),
    /// (1 + x)^k: any of k.
    Any(usize),
    /// (1 + x)^k - 1: at least one of k.
    AtLeastOne(usize),
}

impl Probe {
    /// The independent sets among some edges that no other edge joins.
    pub(crate) fn induced_matching(graph: &Graph) -> Self {
        let around = neighbours(graph.vertices(), graph.edges().iter().copied());
        let (mut kept, mut near, mut factors) =
            (vec![false; around.len()], vec![false; around.len()], Vec::new());
        for &(u, v) in graph.edges() {
            if !near[u] && !near[v] {
                (kept[u], kept[v]) = (true, true);
                around[u].iter().chain(&around[v]).for_each(|&other| near[other] = true);
                factors.push(Factor::AtMostOne(2));
            }
        }
        Self { weight: 0, kept, factors }
    }

    /// The matchings among some stars with no vertex in common.
    pub(crate) fn stars(graph: &Graph) -> Self {
        // The centre of each vertex's star, and the edges of the star at each centre.
        let (mut centres, mut sizes) = (vec![None; graph.vertices()], vec![0; graph.vertices()]);
        let joins = |&(u, v): &(usize, usize)| {
            let fits = centres[v].is_none() && *centres[u].get_or_insert(u) == u;
            if fits {
                (centres[v], sizes[u]) = (Some(u), sizes[u] + 1);
            }
            fits
        };
        let kept = graph.edges().iter().map(joins).collect();
        Self { weight: 0, kept, factors: sizes.into_iter().map(Factor::AtMostOne).collect() }
    }

    /// The sets that dominate some vertices, no two of which are neighbours or share one.
    pub(crate) fn packing(graph: &Graph) -> Self {
        let around = neighbours(graph.vertices(), graph.edges().iter().copied());
        let (mut kept, mut near, mut factors) =
            (vec![false; around.len()], vec![false; around.len()], Vec::new());
        for (v, others) in around.iter().enumerate() {
            if !near[v] && others.iter().all(|&other| !near[other]) {
                (kept[v], near[v]) = (true, true);
                others.iter().for_each(|&other| near[other] = true);
                factors.push(Factor::AtLeastOne(others.len() + 1));
            }
        }
        factors.push(Factor::Any(near.iter().filter(|&&near| !near).count()));
        Self { weight: 1, kept, factors }
    }

    pub(super) fn value(&self, prime: Prime, x: u64) -> u64 {
        let any = |k: usize| prime.pow(&prime.add(&1, &x), k as u64);
        let value = |factor: &Factor| match *factor {
            Factor::AtMostOne(k) => prime.add(&1, &prime.mul(&(k as u64), &x)),
            Factor::Any(k) => any(k),
            Factor::AtLeastOne(k) => prime.sub(&any(k), &1),
        };
        self.factors.iter().fold(1, |product, factor| prime.mul(&product, &value(factor)))
    }
}
