//! By edges, which counts need each block of primes.
//!
//! Sparse and dense graphs are far fewer than the others, so the first blocks already determine their counts. A
//! later block needs only as many points as its *window* has numbers of edges. Its exponents of y wrap around,
//! and the known counts are subtracted. Those have a spare prime among the first blocks, since the last one
//! could not tell if their bound were too low.

use std::ops::Range;

use series::Crt;
use series::lanes::LANES;

use super::plan::CensusPlan;
use super::{Shape, bound};

/// For each block, the numbers of edges for which the blocks before it are too few. Their lengths are odd.
/// There are none unless they save points.
pub(super) fn of(plan: &CensusPlan) -> Option<Vec<Range<usize>>> {
    if plan.census.shape != Shape::NodesAndEdges || plan.is_cut() || plan.blocks() == 1 {
        return None;
    }
    let bits = bound::log2_counts_by_edges(plan.census, plan.nodes)?;
    let window = |block: usize| {
        let is_long = |bits: &f64| Crt::primes_for(bits.ceil() as u64 + 1) > block * LANES;
        let start = bits.iter().position(is_long).unwrap_or(0);
        let length = bits.iter().rposition(is_long).map_or(0, |last| last + 1 - start);
        start..start + if block == 0 { plan.points } else { (length.max(3) | 1).min(plan.points) }
    };
    let windows = Vec::from_iter((0..plan.blocks()).map(window));
    windows.iter().any(|window| window.len() < plan.points).then_some(windows)
}
