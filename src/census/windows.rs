//! By edges, which counts need each block of primes.
//!
//! Sparse and dense graphs are far fewer than the others, so the first blocks already determine their counts. A
//! later block needs only as many points as its *window* has numbers of edges. Its exponents of y wrap around,
//! and the known counts are subtracted. An error in those then spoils a count that has the spare prime.

use std::ops::Range;

use series::lanes::{LANES, PRIME_BITS};

use super::plan::CensusPlan;
use super::{Shape, bound};

/// The fewest points of a block, even if it has the spare prime alone.
const LEAST_POINTS: usize = 31;

/// For each block, the numbers of edges for which the blocks before it are too few. Their lengths are odd.
/// There are none unless they save points.
pub(super) fn of(plan: &CensusPlan) -> Option<Vec<Range<usize>>> {
    if plan.census.shape != Shape::NodesAndEdges || plan.is_cut() || plan.blocks() == 1 {
        return None;
    }
    let bits = bound::log2_counts_by_edges(plan.census, plan.nodes)?;
    let window = |block: usize| {
        // The primes fall short of their width by less than one bit, and another covers the rounding.
        let is_long = |bits: &f64| *bits > (block * LANES * PRIME_BITS as usize) as f64 - 2.0;
        let start = bits.iter().position(is_long).unwrap_or(0);
        let length = bits.iter().rposition(is_long).map_or(0, |last| last + 1 - start);
        start..start + if block == 0 { plan.points } else { (length.max(LEAST_POINTS) | 1).min(plan.points) }
    };
    let windows = Vec::from_iter((0..plan.blocks()).map(window));
    windows.iter().any(|window| window.len() < plan.points).then_some(windows)
}
