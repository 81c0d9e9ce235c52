//! Counting matchings over the sets of later vertices that the earlier ones have taken.
//!
//! After i vertices at most i later ones are taken. So even the complete graph has only a Fibonacci number of
//! such sets, about 1.62^n, where the sweep's table has 2^n.

use rustc_hash::FxHashMap;

use super::Subsets;
use super::spare::{self, POINT, Tally};
use crate::job::{Job, Stage};
use crate::plan::{Cost, cost};
use crate::{Graph, Result};

/// A state has a bit for each vertex, and above those the number of edges so far.
const MAX_VERTICES: usize = 58;
const EDGE: u64 = 1 << MAX_VERTICES;

/// The most vertices on which it never takes as long as a plan.
const QUICK_VERTICES: usize = 16;

/// The bytes of a state, in two tables that may be half empty.
const STATE_BYTES: f64 = 190.0;

pub(crate) struct SubsetMatchings;

/// For each vertex, the later neighbours as bits, each with its number of edges.
type Later = Vec<Vec<(u64, i128)>>;

/// None unless the vertices and the counts fit their words.
fn later(graph: &Graph, most: usize) -> Option<Later> {
    let mut lists: Later = (graph.vertices() <= most).then(|| vec![Vec::new(); graph.vertices()])?;
    for &(u, v) in graph.edges() {
        let (list, bit) = (&mut lists[u.min(v)], 1 << u.max(v));
        match list.iter_mut().find(|other| other.0 == bit) {
            Some(parallel) => parallel.1 += 1,
            None => list.push((bit, 1)),
        }
    }
    (SubsetMatchings::bits(graph, 0.0) < 126.0).then_some(lists)
}

fn count(lists: &Later, tick: &dyn Fn() -> Result<()>) -> Result<Tally> {
    // Each state has its count, and its term of the spare residue.
    let (mut table, mut next) = (FxHashMap::from_iter([(0, (1, 1))]), FxHashMap::default());
    for (v, later) in lists.iter().enumerate() {
        for (index, (state, (count, residue))) in table.drain().enumerate() {
            let mut add = |state: u64, count: i128, residue: u64| {
                let entry: &mut (i128, u64) = next.entry(state).or_default();
                *entry = (entry.0 + count, spare::sum(entry.1, residue));
            };
            add(state & !(1 << v), count, residue);
            if state >> v & 1 == 0 {
                for &(bit, edges) in later.iter().filter(|(bit, _)| state & bit == 0) {
                    add(state + bit + EDGE, count * edges, spare::product(residue, edges as u64 * POINT));
                }
            }
            if index as u16 == u16::MAX {
                tick()?;
            }
        }
        std::mem::swap(&mut table, &mut next);
    }
    let mut counts = vec![0; lists.len() / 2 + 1];
    table.iter().for_each(|(state, entry)| counts[(state / EDGE) as usize] = entry.0);
    Ok(Tally { counts, residue: table.values().map(|entry| entry.1).fold(0, spare::sum) })
}

impl SubsetMatchings {
    /// For log2 |x|, the binary logarithm of a bound on the sum of |x|^size.
    ///
    /// That sum is the product of sqrt(1 + |x| r^2) over n real numbers r whose squares add up to 2m
    /// [Heilmann-Lieb 1972], so it is greatest if they are equal.
    pub(crate) fn bits(graph: &Graph, log_of_x: f64) -> f64 {
        let half = graph.vertices().max(1) as f64 / 2.0;
        half * super::log_of_one_plus(log_of_x + (graph.edges().len() as f64 / half).log2())
    }
}

impl Subsets for SubsetMatchings {
    fn quick(&self, graph: &Graph) -> Option<Tally> {
        count(&later(graph, QUICK_VERTICES)?, &|| Ok(())).ok()
    }

    fn cost(&self, graph: &Graph) -> Option<Cost> {
        let (mut reached, mut steps, mut most) = (0u64, 0.0, 1f64);
        for (v, later) in later(graph, MAX_VERTICES)?.iter().enumerate() {
            let (width, mut sets, mut states) = (f64::from((reached >> v).count_ones()), 1.0, 0.0);
            for taken in 0..=v {
                // The earlier vertices that took no later one may be matched among themselves.
                states += sets * (1 + (v - taken) / 2) as f64;
                sets *= (width - taken as f64) / (taken + 1) as f64;
            }
            (steps, most) = (steps + states * (1.0 + later.len() as f64 / 3.0), most.max(states));
            reached = later.iter().fold(reached, |reached, (bit, _)| reached | bit);
        }
        Some(Cost { core_seconds: steps * cost::MATCHING_STEP, bytes: most * STATE_BYTES })
    }

    fn count(&self, graph: &Graph, cost: Cost, job: &Job) -> Result<Tally> {
        let lists = later(graph, MAX_VERTICES).unwrap_or_default();
        let words = job.run(&Stage::even("subsets", 1, cost.core_seconds), |unit| {
            let Tally { counts, residue } = count(&lists, &|| unit.advance(0.0))?;
            let counts = counts.into_iter().flat_map(|count| [count as u64, (count >> 64) as u64]);
            Ok(counts.chain([residue]).collect())
        })?;
        let (counts, residue) = words[0].as_chunks();
        let counts = counts.iter().map(|&[low, high]| i128::from(high) << 64 | i128::from(low)).collect();
        Ok(Tally { counts, residue: residue.first().copied().unwrap_or(0) })
    }
}
