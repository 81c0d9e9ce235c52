//! The recursion over the tree. All values in a frame have the back end's native form.

use std::ops::Range;

use series::Lanes;
use series::lanes::{Backend, Factor};

use super::kernel::Kernel;
use super::machine::Machine;
use super::split::Piece;
use super::tape::Tapes;
use super::{SHORTEST, Sizes, WIDTH};
use crate::Result;
use crate::job::Unit;

/// Progress is reported, and cancellation noticed, after about this many partitions.
const PULSE: u64 = 1 << 22;

/// One unit's part in a walk, with its tables and scratch space.
pub(super) struct Walker<'a> {
    pub(super) tapes: &'a Tapes,
    pub(super) sizes: &'a Sizes,
    pub(super) window: Range<u64>,
    unit: &'a Unit<'a>,
    /// The share of the unit that one partition is.
    share: f64,
    /// The series of the edges between two cycles, halved if they have the same length.
    pub(super) edges: Vec<Factor>,
    /// Entry m turns that half into 1/(m + 1), given the weight that made the m-th such cycle.
    pub(super) repeats: Vec<Factor>,
    /// The frames of the nodes from the root down. The root's weights come first.
    pub(super) frames: Vec<Lanes>,
}

/// A node of the tree.
#[derive(Clone, Copy)]
struct Node {
    least: usize,
    budget: usize,
    /// How many cycles of the least length there are already.
    repeats: usize,
    /// The number of its first partition. Each member of the batch takes a number.
    first: u64,
}

impl<'a> Walker<'a> {
    pub(super) fn new(tapes: &'a Tapes, sizes: &'a Sizes, piece: &Piece, unit: &'a Unit<'a>) -> Self {
        let share = 1.0 / ((piece.window.end - piece.window.start) as f64 * piece.samples.len() as f64);
        let (edges, repeats, frames) = (Vec::new(), Vec::new(), vec![Lanes::ZERO; tapes.room()]);
        Self { tapes, sizes, window: piece.window.clone(), unit, share, edges, repeats, frames }
    }

    /// Sums over the cycles longer than 2 for a batch of `members`, whose partitions are numbered
    /// from `first`. Member m's coefficient of x^(SHORTEST + n) is left in `sums[n WIDTH + m]`.
    pub(super) fn walk<B: Backend>(
        &mut self,
        machine: &Machine<B>,
        members: usize,
        budget: usize,
        first: u64,
        sums: &mut [Lanes],
    ) -> Result<()> {
        let mut frames = std::mem::take(&mut self.frames);
        let root = Node { least: SHORTEST, budget, repeats: 0, first };
        let node = match members {
            1 => Self::node::<B, 1>,
            2 => Self::node::<B, 2>,
            3 => Self::node::<B, 3>,
            4 => Self::node::<B, 4>,
            5 => Self::node::<B, 5>,
            6 => Self::node::<B, 6>,
            7 => Self::node::<B, 7>,
            _ => Self::node::<B, WIDTH>,
        };
        let outcome = node(self, machine, root, &mut frames, sums);
        self.frames = frames;
        let size = members as u64 * self.sizes.subtree(SHORTEST, budget);
        outcome.and_then(|()| if size <= PULSE { self.pulse(first, size) } else { Ok(()) })
    }

    /// How many of `size` partitions from `first` are this unit's.
    pub(super) fn overlap(&self, first: u64, size: u64) -> u64 {
        (first + size).min(self.window.end).saturating_sub(first.max(self.window.start))
    }

    fn pulse(&self, first: u64, size: u64) -> Result<()> {
        // Tiny subtrees are not worth the lock; the end of the unit makes up for them.
        if size < PULSE / 256 {
            Ok(())
        } else {
            self.unit.advance(self.overlap(first, size) as f64 * self.share)
        }
    }

    /// Writes the node's sum, less its constant 1, from x^least up. Its weights open `frame`.
    fn node<B: Backend, const W: usize>(
        &self,
        machine: &Machine<B>,
        node: Node,
        frame: &mut [Lanes],
        sums: &mut [Lanes],
    ) -> Result<()> {
        machine.backend.enter(
            #[inline(always)]
            || {
                let (tape, kernel) = (&self.tapes.by_budget[node.budget], Kernel::<_, W>(machine.native));
                let prefix = &tape.prefixes[node.least];
                let (weights, cells) = frame.split_at_mut(tape.prefixes[SHORTEST].weights);

                // The unit that has a node's first partition takes its leaves and twigs too.
                let own = self.window.contains(&node.first);
                weights[0] = if own { machine.one } else { Lanes::ZERO };
                if own {
                    kernel.set::<1>(&tape.twigs.shared[..prefix.shared_twigs], weights, cells, &self.edges);
                    kernel.set::<W>(&tape.twigs.own[..prefix.own_twigs], weights, cells, &self.edges);
                    if node.repeats > 0 {
                        kernel.rescale(&mut cells[prefix.repeated.clone()], &self.repeats[node.repeats + 1]);
                    }
                } else {
                    cells[..prefix.cells].fill(Lanes::ZERO);
                }

                let (cells, below) = cells.split_at_mut(prefix.cells);
                let size = W as u64 * self.sizes.subtree(node.least, node.budget);
                let mut end = node.first + size;
                for j in node.least..=node.budget / 3 {
                    let (budget, child) = (node.budget - j, &tape.prefixes[j]);
                    let child_size = W as u64 * self.sizes.subtree(j, budget);
                    end -= child_size;
                    let sums = &mut cells[tape.prefixes[j + 1].cells..child.cells];
                    if self.overlap(end, child_size) == 0 {
                        sums.fill(Lanes::ZERO);
                        continue;
                    }
                    kernel.multiply(&child.set, &child.add, weights, below, &self.edges);
                    let repeats = if j == node.least { node.repeats + 1 } else { 1 };
                    if repeats > 1 {
                        let layout = &self.tapes.by_budget[budget].prefixes;
                        kernel.rescale(
                            &mut below[layout[j + 1].weights..layout[j].weights],
                            &self.repeats[repeats],
                        );
                    }
                    self.node::<B, W>(machine, Node { least: j, budget, repeats, first: end }, below, sums)?;
                    if size > PULSE && child_size <= PULSE {
                        self.pulse(end, child_size)?;
                    }
                }
                kernel.gather(tape, node.least, frame, own, sums);
                Ok(())
            },
        )
    }
}
