//! The states of the elimination, which are the same for every prime.

use std::sync::Arc;

use rayon::prelude::*;
use series::arithmetic::totient;

use super::counts::{Counts, Packing, choose_two};
use super::marks::{Marks, Move};
use crate::{Result, parallel};

/// A table: one sheet for each vector of counts.
pub(super) struct Layout {
    pub(super) marks: Arc<Marks>,
    pub(super) budgets: Vec<u16>,
}

/// One sheet's part in a sheet of the next table.
#[derive(Clone, Copy)]
pub(super) struct Input {
    pub(super) sheet: u32,
    /// How many cycles of the step's length are added.
    pub(super) cycles: u16,
    /// The edge cycles that the forgotten counts stand for.
    pub(super) edge_cycles: u16,
}

/// The elimination of one length.
pub(super) struct Step {
    pub(super) length: usize,
    pub(super) moves: Vec<Move>,
    /// Those of each new sheet in turn, descending by their cycles.
    inputs: Vec<Input>,
    starts: Vec<u32>,
}

pub(super) struct Script {
    pub(super) order: usize,
    /// Whether b varies with x. If not, there are no marks.
    pub(super) marked: bool,
    pub(super) steps: Vec<Step>,
    /// The table before each step, and after the last.
    pub(super) layouts: Vec<Layout>,
    /// M_1 and M_2 for each sheet of the last table.
    pub(super) last_counts: Vec<[usize; 2]>,
}

/// The lengths from 1 to `order`, of which the last is eliminated first.
///
/// They ascend by their prime factors, greatest first. So a length goes before its divisors, and a
/// count lives only while the multiples of one prime, or the smooth lengths, are under way.
///
/// A length above a third of the order adds few states, but its step copies the table. So those with
/// no prime factor above 5 go ahead of the other such lengths, while the table is still small.
pub(super) fn lengths(order: usize) -> Vec<usize> {
    let key = |&length: &usize| {
        let (mut rest, mut factors) = (length, Vec::new());
        for p in 2..=length {
            while rest.is_multiple_of(p) {
                rest /= p;
                factors.insert(0, p);
            }
        }
        let smooth = factors.first() <= Some(&5);
        (!smooth, smooth && length > 2 && 3 * length > order, factors)
    };
    let mut lengths: Vec<_> = (1..=order).collect();
    lengths.sort_by_cached_key(key);
    lengths
}

impl Step {
    pub(super) fn inputs(&self, sheet: usize) -> &[Input] {
        &self.inputs[self.starts[sheet] as usize..self.starts[sheet + 1] as usize]
    }
}

impl Script {
    /// Eliminates the lengths above 2 if there are marks, and else all but 1. `going` may stop it.
    pub(super) fn new(order: usize, marked: bool, going: impl Fn() -> Result<()>) -> Result<Self> {
        let marks = Arc::new(Marks::new(order, Vec::new()));
        let layouts = vec![Layout { marks, budgets: vec![order as u16] }];
        let mut script = Self { order, marked, steps: Vec::new(), layouts, last_counts: Vec::new() };
        let (mut remaining, mut packing, mut counts) = (lengths(order.max(2)), Packing::default(), vec![0]);
        while let Some(j) = remaining.pop().filter(|&j| j > 1 + usize::from(marked)) {
            going()?;
            let before = &script.layouts[script.steps.len()];
            let axes = if marked { before.marks.axes_after(j, &remaining) } else { Vec::new() };
            let marks = if axes == before.marks.axes {
                before.marks.clone()
            } else {
                Arc::new(Marks::new(order, axes))
            };
            let after = packing.after(j, &remaining, order);
            let arrivals = arrivals(j, &before.budgets, &counts, &packing, &after);

            let (mut budgets, mut starts) = (Vec::new(), vec![0]);
            counts.clear();
            for same in arrivals.chunk_by(|a, b| a.0 == b.0) {
                let left = |input: Input| before.budgets[input.sheet as usize] - j as u16 * input.cycles;
                budgets.extend(same.iter().map(|arrival| left(arrival.1)).max());
                starts.push(starts[starts.len() - 1] + same.len() as u32);
                counts.push(same[0].0);
            }
            let inputs = arrivals.iter().map(|arrival| arrival.1).collect();
            script.steps.push(Step { length: j, moves: before.marks.moves(j, &marks), inputs, starts });
            script.layouts.push(Layout { marks, budgets });
            packing = after;
        }
        script.last_counts = counts.iter().map(|&counts| [1, 2].map(|d| packing.count(counts, d))).collect();
        Ok(script)
    }

    pub(super) fn last(&self) -> &Layout {
        &self.layouts[self.steps.len()]
    }
}

/// Each sheet with each number of j-cycles that fits, sorted by the counts that result.
fn arrivals(
    j: usize,
    budgets: &[u16],
    counts: &[Counts],
    before: &Packing,
    after: &Packing,
) -> Vec<(Counts, Input)> {
    let convert = before.conversion(after);
    let convert_all = |counts: &[Counts]| Vec::from_iter(counts.iter().map(|&counts| convert(counts)));
    let converted = parallel::map(counts.chunks(1 << 12), 1, convert_all).concat();
    let most = budgets.iter().max().map_or(0, |&budget| usize::from(budget));
    // A count is of no more use if no cycle that its divisor divides can fit. M_1 and M_2 are kept, so
    // that their powers of the constant stay out of the digits until the end.
    let useless: Vec<_> = (0..=most).map(|budget| after.above(budget.max(2))).collect();
    let (cycle, totient) = (after.cycle(j), totient(j));
    let mut arrivals = Vec::with_capacity(budgets.iter().map(|&budget| usize::from(budget) / j + 1).sum());
    for cycles in (0..=most / j).rev() {
        for (sheet, (&budget, &(kept, own))) in budgets.iter().zip(&converted).enumerate() {
            if let Some(left) = usize::from(budget).checked_sub(j * cycles) {
                let counts = kept + cycle * cycles as Counts;
                let edge_cycles =
                    totient * choose_two(own + cycles) + after.edge_cycles(counts & useless[left]);
                let input =
                    Input { sheet: sheet as u32, cycles: cycles as u16, edge_cycles: edge_cycles as u16 };
                arrivals.push((counts & !useless[left], input));
            }
        }
    }
    // The sort is stable, and gains from the long runs that are in order already.
    if arrivals.len() < 1 << 16 {
        arrivals.sort_by_key(|arrival| arrival.0);
    } else {
        arrivals.par_sort_by_key(|arrival| arrival.0);
    }
    arrivals
}
