//! Counting sets of vertices by a search that takes a vertex or leaves it out, until the rest are free.
//!
//! A leaf with a members and b free vertices adds x^a (1 + x)^b. In a dense graph one member settles much, so
//! the tree is far smaller than 2^n.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;

use super::Subsets;
use super::spare::{self, POINT, Tally};
use crate::bits::members;
use crate::job::{Job, Stage};
use crate::plan::{Cost, cost};
use crate::{Graph, Result};

type Set = u128;

/// A count is at most 2^n, which must fit an `i128`.
const MAX_VERTICES: usize = 126;

/// The search of a graph with more vertices is cut into so many units, which share eight times as many subtrees.
const UNCUT_VERTICES: usize = 28;
const UNITS: usize = 256;

/// The nodes that stand for all those with the same number of open vertices, in an estimate.
const SAMPLE: usize = 24;

/// Some choices, and the sets that agree with them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Node {
    /// The vertices that may yet be taken or left out.
    open: Set,
    /// Those that still need a member among themselves and their neighbours.
    undominated: Set,
    members: u8,
    free: u8,
}

enum Step {
    Leaf(Node),
    DeadEnd,
    /// Each has fewer open vertices.
    Split([Node; 2]),
}

/// A search. It is given each vertex's set of itself and its neighbours.
pub(crate) struct Branching {
    step: fn(&[Set], Node) -> Step,
    /// The most vertices on which it never takes as long as a plan.
    quick_vertices: usize,
}

pub(crate) static INDEPENDENT: Branching = Branching { step: independent, quick_vertices: 28 };
pub(crate) static DOMINATING: Branching = Branching { step: dominating, quick_vertices: 18 };

/// Frees the vertices with no open neighbour, and splits at one with the most.
fn independent(around: &[Set], mut node: Node) -> Step {
    let mut best = (1, 0);
    for v in members(node.open) {
        match (around[v] & node.open).count_ones() {
            1 => (node.open, node.free) = (node.open ^ 1 << v, node.free + 1),
            degree => best = best.max((degree, v)),
        }
    }
    if node.open == 0 {
        return Step::Leaf(node);
    }
    let taken = Node { open: node.open & !around[best.1], members: node.members + 1, ..node };
    Step::Split([Node { open: node.open ^ 1 << best.1, ..node }, taken])
}

/// Finds the undominated vertex with the fewest candidates, and splits at the one that would dominate the most.
fn dominating(around: &[Set], node: Node) -> Step {
    let candidates = members(node.undominated).map(|v| around[v] & node.open);
    let Some(candidates) = candidates.min_by_key(|set| set.count_ones()) else {
        return Step::Leaf(Node { free: node.open.count_ones() as u8, ..node });
    };
    let Some(v) = members(candidates).max_by_key(|&v| (around[v] & node.undominated).count_ones()) else {
        return Step::DeadEnd;
    };
    let left_out = Node { open: node.open ^ 1 << v, ..node };
    let taken = Node { undominated: node.undominated & !around[v], members: node.members + 1, ..left_out };
    Step::Split([left_out, taken])
}

/// The sets around the vertices, and the node with no choice made.
fn start(graph: &Graph) -> (Vec<Set>, Node) {
    let mut around = Vec::from_iter((0..graph.vertices()).map(|v| 1 << v));
    for &(u, v) in graph.edges() {
        (around[u], around[v]) = (around[u] | 1 << v, around[v] | 1 << u);
    }
    let all = (1 << graph.vertices()) - 1;
    (around, Node { open: all, undominated: all, members: 0, free: 0 })
}

/// From the `words` for a graph with n vertices: the number of leaves at (n + 1) free + members, and last the
/// spare residue.
fn by_size(n: usize, words: &[u64]) -> Tally {
    let (leaves, residue) = (&words[..words.len() - 1], words[words.len() - 1]);
    let mut counts = vec![0; n + 1];
    // Horner's rule in 1 + x.
    for (done, row) in leaves.rchunks(n + 1).enumerate() {
        (1..=done).rev().for_each(|size| counts[size] += counts[size - 1]);
        counts.iter_mut().zip(&row[..=done]).for_each(|(count, &leaves)| *count += i128::from(leaves));
    }
    Tally { counts, residue }
}

impl Branching {
    /// Tallies the leaves below these `nodes`, as [`by_size`] reads them.
    fn leaves(
        &self,
        around: &[Set],
        mut nodes: Vec<Node>,
        tick: &dyn Fn() -> Result<()>,
    ) -> Result<Vec<u64>> {
        let side = around.len() + 1;
        let (mut leaves, mut residue, mut steps) = (vec![0; side * side + 1], 0, 0u16);
        let mut powers = vec![[1; 2]; side];
        for k in 1..side {
            powers[k] =
                [spare::product(powers[k - 1][0], POINT), spare::product(powers[k - 1][1], POINT + 1)];
        }
        while let Some(node) = nodes.pop() {
            match (self.step)(around, node) {
                Step::Leaf(leaf) => {
                    let [members, free] = [leaf.members, leaf.free].map(usize::from);
                    leaves[side * free + members] += 1;
                    residue = spare::sum(residue, spare::product(powers[members][0], powers[free][1]));
                }
                Step::DeadEnd => {}
                Step::Split(children) => nodes.extend(children),
            }
            steps = steps.wrapping_add(1);
            if steps == 0 {
                tick()?;
            }
        }
        leaves[side * side] = residue;
        Ok(leaves)
    }

    /// About so many nodes whose subtrees have all the leaves between them, the least open first.
    fn subtrees(&self, around: &[Set], root: Node, wanted: usize) -> Vec<Node> {
        let entry = |node: Node| (node.open.count_ones(), Reverse(node));
        let (mut heap, mut ends) = (BinaryHeap::from([entry(root)]), Vec::new());
        while heap.len() + ends.len() < wanted
            && let Some((_, Reverse(node))) = heap.pop()
        {
            match (self.step)(around, node) {
                Step::Split(children) => heap.extend(children.map(entry)),
                _ => ends.push(node),
            }
        }
        ends.into_iter().chain(heap.into_sorted_vec().into_iter().map(|entry| entry.1.0)).collect()
    }

    /// Estimates the nodes of the tree by stratified sampling [Chen 1992].
    fn nodes(&self, around: &[Set], root: Node) -> f64 {
        let (mut strata, mut total) = (vec![Vec::new(); around.len() + 1], 0.0);
        strata[around.len()].push((root, 1.0));
        while let Some(stratum) = strata.pop() {
            let weight: f64 = stratum.iter().map(|entry| entry.1).sum();
            let (share, mut reached) = (weight / SAMPLE as f64, 0.5);
            total += weight;
            for (node, own) in stratum {
                // Each node gets as many shares as there are whole numbers in its stretch of the weight.
                let before: f64 = reached;
                reached = before + own / share;
                let shares = f64::floor(reached) - before.floor();
                if let Some(Step::Split(children)) = (shares > 0.0).then(|| (self.step)(around, node)) {
                    children.into_iter().for_each(|child| {
                        strata[child.open.count_ones() as usize].push((child, shares * share))
                    });
                }
            }
        }
        total
    }
}

impl Subsets for Branching {
    fn quick(&self, graph: &Graph) -> Option<Tally> {
        let (around, root) = (graph.vertices() <= self.quick_vertices).then(|| start(graph))?;
        Some(by_size(around.len(), &self.leaves(&around, vec![root], &|| Ok(())).ok()?))
    }

    fn cost(&self, graph: &Graph) -> Option<Cost> {
        let (around, root) = (graph.vertices() <= MAX_VERTICES).then(|| start(graph))?;
        let bytes = (8 * UNITS * (around.len() + 1).pow(2)) as f64;
        Some(Cost { core_seconds: self.nodes(&around, root) * cost::BRANCHING_NODE, bytes })
    }

    fn count(&self, graph: &Graph, cost: Cost, job: &Job) -> Result<Tally> {
        let ((around, root), n) = (start(graph), graph.vertices());
        let units = if n > UNCUT_VERTICES { UNITS } else { 1 };
        let subtrees = self.subtrees(&around, root, 8 * units);
        let tallies = job.run(&Stage::even("search", units, cost.core_seconds / units as f64), |unit| {
            let own = subtrees.iter().copied().skip(unit.index()).step_by(units).collect();
            self.leaves(&around, own, &|| unit.advance(0.0))
        })?;
        // No search reaches so many leaves that their number would be reduced.
        let leaves =
            (0..=(n + 1).pow(2)).map(|place| tallies.iter().map(|tally| tally[place]).fold(0, spare::sum));
        Ok(by_size(n, &leaves.collect_vec()))
    }
}
