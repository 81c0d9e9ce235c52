//! Questions about a network whose edges may be arcs, and whose vertices may fail too.
//!
//! `exact` gives its chances and the importance of each part, `pruned` sweeps only the states that few failures
//! lead to, and `min_cuts` finds the smallest cuts by flows.

pub(crate) mod exact;
pub(crate) mod min_cuts;
pub(crate) mod pruned;

use itertools::Itertools;
use num_rational::BigRational;

use super::terminals::{past_reach, refuse_if_wide};
use crate::Result;
use crate::frontier::order::path_order;
pub(crate) use crate::frontier::rule::network::Topology;
use crate::frontier::rule::network::{Timing, Trial};
use crate::job::Fingerprint;

/// For the search for an order: how a table grows with each slot, and the seconds for a state at each vertex.
#[derive(Clone, Copy)]
struct Growth {
    ratio: f64,
    seconds: f64,
}

impl Topology {
    /// The trials along a narrow order and their width, which must not pass `slots`.
    fn sweep(&self, growth: Growth, timing: Timing, slots: usize) -> Result<(Vec<Trial>, usize)> {
        refuse_if_wide(&self.graph, slots)?;
        let order = path_order(&self.graph, growth.ratio, growth.seconds);
        let mut best = self.trials(&order, timing, slots);
        // States merge as the source reaches their vertices, so it pays to meet the source soon.
        if let Some(place) = order.iter().position(|&vertex| Some(vertex) == self.source)
            && (2 * place > order.len()) == (timing == Timing::Late)
        {
            let width = best.as_ref().map_or(slots, |best| slots.min(best.1 + 1));
            best = self.trials(&order.into_iter().rev().collect_vec(), timing, width).or(best);
        }
        best.ok_or_else(|| past_reach(slots))
    }

    fn fingerprint(&self, title: &str, works: &[BigRational]) -> Fingerprint {
        let graph = self.graph.fingerprint(title).numbers(self.terminals.iter().positions(|&is| is));
        graph
            .numbers(self.fallible.iter().positions(|&is| is))
            .numbers(self.source)
            .text(works.iter().format(" "))
    }
}
