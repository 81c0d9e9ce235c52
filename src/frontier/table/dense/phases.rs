//! Cutting the moves into phases, and counting the work that they take.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::frame::{Alphabet, Slots, members};
use super::moves::Moves;
use crate::numbering::Numbering;

/// The most moves of a phase. Progress, snapshots and the scaling of doubles come between phases.
pub(super) const MOST_MOVES: usize = 16;

/// The most labellings of a context. Each class of rows has matrices of its own.
const MOST_CLASSES: usize = 27;

/// The slots that the cells of a row tell apart, and the high ones that they depend on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Split {
    pub(super) low: Slots,
    pub(super) context: Slots,
}

/// For a table that is one row.
pub(super) const WHOLE: Split = Split { low: Slots::MAX, context: 0 };

pub(super) struct Phase {
    pub(super) moves: Range<usize>,
    pub(super) split: Split,
    /// The slots in use that are not low.
    pub(super) high: Slots,
    /// The phase that last wrote its table, unless that is new.
    pub(super) source: Option<usize>,
    /// The rows before it and after, among [`Phases::spaces`].
    pub(super) spaces: [usize; 2],
    /// For each move, its index among [`Phases::matrices`].
    pub(super) matrices: Vec<usize>,
    /// The cells that it writes, with those of the rows between its moves.
    pub(super) visits: f64,
}

/// Estimates of the work in all the phases.
#[derive(Clone, Copy, Default)]
pub(super) struct Work {
    /// In one pass: the cells that the moves write, the cells and the rows that are gathered, and the moves on rows.
    pub(super) visits: f64,
    pub(super) gathered: f64,
    pub(super) rows: f64,
    pub(super) row_moves: f64,
    /// The entries of the distinct matrices, and the states of the distinct spaces.
    pub(super) entries: f64,
    pub(super) states: f64,
    /// The cells of the largest table, of all the tables that are held at once, and the most rows of one.
    pub(super) largest: f64,
    pub(super) held: f64,
    pub(super) most_rows: f64,
}

pub(super) struct Phases {
    pub(super) list: Vec<Phase>,
    /// A frame, or the pattern of a move, and how its slots are split.
    pub(super) spaces: Vec<(usize, Split)>,
    pub(super) matrices: Vec<(usize, Split)>,
    pub(super) work: Work,
    /// A row has at most about this many cells, unless one move needs more.
    pub(super) row_cells: usize,
}

/// Remembers the numbers of labellings of parts of frames.
pub(super) struct Cutter<'a> {
    alphabet: Alphabet,
    moves: &'a Moves,
    /// For each label that a join gives a vertex, the pairs of labels that lead to it.
    pairs: f64,
    counts: FxHashMap<(usize, Slots, bool), f64>,
}

impl<'a> Cutter<'a> {
    pub(super) fn new(alphabet: Alphabet, moves: &'a Moves, pairs: f64) -> Self {
        Self { alphabet, moves, pairs, counts: FxHashMap::default() }
    }

    pub(super) fn cut(&mut self, row_cells: usize) -> Phases {
        let Moves { list: moves, frames, .. } = self.moves;
        let (mut list, mut work) = (Vec::<Phase>::new(), Work::default());
        let (mut spaces, mut matrices) = (Numbering::default(), Numbering::default());
        // For each table, the phase that wrote it and the cells up to its own.
        let (mut stack, mut first) = (Vec::<(usize, f64)>::new(), 0);
        while first < moves.len() {
            let joined = self.moves.pattern(first).joined();
            // The table above gives the weights of a join, and must first become one row.
            let scattered = joined.filter(|_| stack.last().is_some_and(|top| list[top.0].high != 0));
            let (end, split) =
                if scattered.is_some() { (first, WHOLE) } else { self.phase(first, row_cells as f64) };
            let before = scattered.unwrap_or(self.moves.pattern(first).frames[0]);
            let held = stack.last().map_or(0.0, |top| top.1);
            if joined.is_some() && scattered.is_none() {
                stack.pop();
            }
            let source = if moves[first].opens { None } else { stack.pop().map(|top| top.0) };
            let high = frames[before].slots() & !split.low;
            let (rows, classes) = (self.count(before, high, true), self.count(before, split.context, true));
            let (mut after, mut row, mut visits) = (before, self.row(before, split), 0.0);
            if high != 0 || source.is_some_and(|source| list[source].high != 0) {
                (work.gathered, work.rows) = (work.gathered + rows * row, work.rows + rows + row);
            }
            let mut indices = Vec::with_capacity(end - first);
            for own in &moves[first..end] {
                let (pattern, known) = (&self.moves.patterns[own.pattern], matrices.len());
                let shared = pattern.touched & frames[after].slots();
                let terms = pattern
                    .joined()
                    .map_or(1.0, |_| num_traits::pow(self.pairs, shared.count_ones() as usize));
                after = pattern.frames[1];
                let written = self.row(after, split);
                let entries = terms * row.max(written);
                indices.push(matrices.index((own.pattern, split)));
                work.entries += if matrices.len() > known { classes * entries } else { 0.0 };
                (row, visits) = (written, visits + rows * entries);
            }
            let ends = [before, after].map(|frame| {
                let (known, index) = (spaces.len(), spaces.index((frame, split)));
                work.states += if index == known { classes * self.row(frame, split) } else { 0.0 };
                index
            });
            (work.visits, work.row_moves) =
                (work.visits + visits, work.row_moves + rows * (end - first) as f64);
            (work.largest, work.most_rows) = (work.largest.max(rows * row), work.most_rows.max(rows));
            work.held = work.held.max(held + rows * row);
            stack.push((list.len(), stack.last().map_or(0.0, |top| top.1) + rows * row));
            list.push(Phase {
                moves: first..end,
                split,
                high,
                source,
                spaces: ends,
                matrices: indices,
                visits,
            });
            first = end;
        }
        Phases { list, spaces: spaces.into_items(), matrices: matrices.into_items(), work, row_cells }
    }

    /// Where the phase that starts at the move `first` ends, and its split.
    fn phase(&mut self, first: usize, row_cells: f64) -> (usize, Split) {
        let moves = self.moves;
        let goes_on = |&index: &usize| !moves.list[index].opens && moves.pattern(index).joined().is_none();
        let limit =
            first + 1 + (first + 1..moves.list.len()).take(MOST_MOVES - 1).take_while(goes_on).count();
        let whole = (first..limit)
            .take_while(|&index| self.longest(index..index + 1, Slots::MAX) <= row_cells)
            .count();
        if whole > 0 {
            return (first + whole, WHOLE);
        }
        let (mut end, mut low) = (first + 1, moves.pattern(first).touched);
        while end < limit && self.longest(first..end + 1, low | moves.pattern(end).touched) <= row_cells {
            (end, low) = (end + 1, low | moves.pattern(end).touched);
        }
        let frames = || frames_of(moves, first..end).map(|frame| &moves.frames[frame]);
        let beside = |low: Slots| frames().fold(0, |all, frame| all | frame.around(low)) & !low;
        // Short rows would cost more to find than to compute.
        let others = moves.frames[moves.pattern(first).frames[0]].slots();
        while self.longest(first..end, low) * f64::from(self.alphabet.labels) <= row_cells / 2.0 {
            let Some(slot) = members(beside(low)).chain(members(others & !low)).next() else { break };
            low |= 1 << slot;
        }
        let room = MOST_CLASSES.ilog(self.alphabet.labels.max(2).into()) as usize;
        (end, Split { low, context: members(beside(low)).take(room).fold(0, |all, slot| all | 1 << slot) })
    }

    /// The most labellings that `slots` have before and after any of the `moves`.
    fn longest(&mut self, moves: Range<usize>, slots: Slots) -> f64 {
        frames_of(self.moves, moves).map(|frame| self.count(frame, slots, false)).fold(0.0, f64::max)
    }

    /// The cells of an average row.
    fn row(&mut self, frame: usize, Split { low, context }: Split) -> f64 {
        self.count(frame, low | context, false) / self.count(frame, context, false)
    }

    fn count(&mut self, frame: usize, slots: Slots, canonical: bool) -> f64 {
        if slots == 0 {
            return 1.0;
        }
        let count = || self.alphabet.count(&self.moves.frames[frame].within(slots), canonical);
        *self.counts.entry((frame, slots, canonical)).or_insert_with(count)
    }
}

/// The frames before and after each move in `range`, which is not empty.
fn frames_of(moves: &Moves, range: Range<usize>) -> impl Iterator<Item = usize> {
    [moves.pattern(range.start).frames[0]]
        .into_iter()
        .chain(range.map(|index| moves.pattern(index).frames[1]))
}
