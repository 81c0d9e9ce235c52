//! Grouping the terms of a step by the state that they flow into.
//!
//! A large step is first dealt into shards by a hash of that state. Each shard's hash table then
//! fits a core's own cache, and threads share nothing. The shards depend on the step's size alone.
//!
//! The work is cut into many short loops on purpose. Where terms often meet in one counter, a processor
//! holds back each load until the addresses of all earlier stores are known, so those must be at hand.

use std::sync::Mutex;

use crate::frontier::rule::partitions::Partition;
use crate::parallel::{self, with_buffer};

/// Set in the cell of a term that is its row's own state.
pub(crate) const OWN: u32 = 1 << 31;

/// Set in the position of the first term that a row gets.
const FIRST: u32 = 1 << 31;

/// The terms that are dealt at a time, and about as many as a shard gets.
const CHUNK: usize = 1 << 12;

/// Chunks grow instead past this many shards, since each chunk has a place for every shard.
const MOST_SHARDS: usize = 1 << 11;

/// How many entries ahead a kernel asks for the cells that it will need.
pub(crate) const AHEAD: usize = 128;

/// The state that a row's sum goes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    /// One that has a value already.
    Old,
    New,
    /// One that can add nothing to the result, and has no cell.
    Pruned,
}

const TARGETS: [Target; 3] = [Target::Old, Target::New, Target::Pruned];

/// Consecutive rows of one shape, so that a kernel's branches are predictable.
#[derive(Clone, Copy, Debug)]
struct Run {
    target: Target,
    sources: u32,
    entries: u32,
}

/// Rows in one flat array. Each is its target's cell and then its sources, each of `N` cells.
#[derive(Clone, Debug)]
pub(crate) struct Rows<const N: usize> {
    runs: Vec<Run>,
    entries: Vec<[u32; N]>,
}

impl<const N: usize> Rows<N> {
    /// For each run, its kind of target, the length of a row, and its rows.
    #[inline(always)]
    pub(crate) fn runs(&self) -> impl Iterator<Item = (Target, usize, &[[u32; N]])> {
        let mut rest = &self.entries[..];
        self.runs.iter().map(move |run| {
            let rows;
            (rows, rest) = rest.split_at(run.entries as usize);
            (run.target, 1 + run.sources as usize, rows)
        })
    }

    /// All the entries, in the order of the runs.
    pub(crate) fn flat(&self) -> &[[u32; N]] {
        &self.entries
    }

    /// Drops the rows of pruned states, which come last.
    pub(crate) fn without_pruned(mut self) -> Self {
        self.runs.retain(|run| run.target != Target::Pruned);
        self.entries.truncate(self.runs.iter().map(|run| run.entries as usize).sum());
        self.entries.shrink_to_fit();
        self
    }

    /// The greatest cell in one column of the entries.
    pub(crate) fn greatest(&self, column: usize) -> u32 {
        self.entries.iter().map(|entry| entry[column]).max().unwrap_or(0)
    }

    pub(crate) fn entries(&self) -> usize {
        self.entries.len()
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&self.runs[..]) + size_of_val(&self.entries[..]) + 32
    }
}

/// A state and what flows into it.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
pub(crate) struct Term<P, const N: usize>(pub(crate) P, pub(crate) [u32; N]);

/// The rows of one shard, whose new states have no cells yet.
pub(crate) struct Shard<P, const N: usize> {
    rows: Rows<N>,
    /// Each new state, and where its row starts.
    new: Vec<(P, u32)>,
}

impl<P: Partition, const N: usize> Shard<P, N> {
    /// Asks `place` for the cell of each new state.
    pub(crate) fn settle(mut self, mut place: impl FnMut(P) -> u32) -> Rows<N> {
        for &(state, start) in &self.new {
            self.rows.entries[start as usize][0] = place(state);
        }
        self.rows
    }
}

/// One chunk's terms in the order of their shards.
#[derive(Default)]
struct Hand<P, const N: usize> {
    terms: Vec<Term<P, N>>,
    ends: Vec<u32>,
}

/// Buffers that last from step to step, since fresh pages cost more than filling them.
#[derive(Default)]
pub(crate) struct Grouper<P, const N: usize> {
    hands: Vec<Hand<P, N>>,
    terms: Vec<Term<P, N>>,
    scratch: Scratch<P>,
}

impl<P: Partition, const N: usize> Grouper<P, N> {
    pub(crate) fn bytes(&self) -> usize {
        self.hands.iter().map(|hand| size_of_val(&hand.terms[..])).sum()
    }

    /// Groups the terms that `produce` appends for ranges of `0..items`, about `each` for an item.
    /// A new state is pruned if it has a pair of `apart` in one block.
    pub(crate) fn group(
        &mut self,
        items: usize,
        each: usize,
        apart: &[[u8; 2]],
        produce: impl Fn(std::ops::Range<usize>, &mut Vec<Term<P, N>>) + Sync,
    ) -> Vec<Shard<P, N>> {
        if items * each <= 4 * CHUNK {
            self.terms.clear();
            produce(0..items, &mut self.terms);
            return vec![self.scratch.group(&self.terms, apart)];
        }
        let shards = (items * each / CHUNK).next_power_of_two().min(MOST_SHARDS);
        let chunk = (CHUNK.max(64 * shards) / each).max(1);
        let count = items.div_ceil(chunk);
        if self.hands.len() < count {
            self.hands.resize_with(count, || Hand { terms: Vec::new(), ends: Vec::new() });
        }
        let hands = &mut self.hands[..count];
        let spare = Mutex::default();
        parallel::map(hands.iter_mut().enumerate(), 1, |(index, hand)| {
            with_buffer(&spare, Default::default, |(terms, places): &mut (Vec<_>, _)| {
                terms.clear();
                produce(index * chunk..items.min((index + 1) * chunk), terms);
                hand.deal(terms, shards, places);
            });
        });
        let (spare, new) = (Mutex::default(), || (Vec::new(), Scratch::default()));
        let group = |(terms, scratch): &mut (Vec<_>, Scratch<P>), shard: usize| {
            terms.clear();
            for hand in &*hands {
                terms
                    .extend_from_slice(&hand.terms[hand.ends[shard] as usize..hand.ends[shard + 1] as usize]);
            }
            scratch.group(terms, apart)
        };
        parallel::map(0..shards, 1, |shard| with_buffer(&spare, new, |buffers| group(buffers, shard)))
    }
}

impl<P: Partition, const N: usize> Hand<P, N> {
    fn deal(&mut self, terms: &[Term<P, N>], shards: usize, places: &mut Vec<[u32; 2]>) {
        places.clear();
        places.extend(terms.iter().map(|&Term(state, _)| [state.hash() as u32 & (shards as u32 - 1), 0]));
        self.ends.clear();
        self.ends.resize(shards + 1, 0);
        if self.terms.len() < terms.len() {
            self.terms = terms.to_vec();
        }
        let (ends, dealt) = (&mut self.ends[..], &mut self.terms[..]);
        for [shard, rank] in places.iter_mut() {
            let count = &mut ends[*shard as usize + 1];
            *rank = std::mem::replace(count, *count + 1);
        }
        (1..ends.len()).for_each(|index| ends[index] += ends[index - 1]);
        for (&term, &[shard, rank]) in terms.iter().zip(&*places) {
            dealt[(ends[shard as usize] + rank) as usize] = term;
        }
    }
}

/// A hash table with one bucket for each row. It is empty between uses.
#[derive(Default)]
struct Scratch<P> {
    /// No partition has all its bits set, so that word marks an empty bucket.
    states: Vec<P>,
    /// First the number of sources and the bit [`OWN`], then the start of the row.
    counts: Vec<u32>,
    rows: Vec<Row>,
    /// For each term, its bucket and its position in the row.
    places: Vec<[u32; 2]>,
    /// For each shape of row, where its run starts.
    starts: Vec<u32>,
}

#[derive(Clone, Copy, Default)]
struct Row {
    bucket: u32,
    /// Its number of sources times 4, plus its index in [`TARGETS`].
    shape: u32,
    /// Its place in the run of its shape.
    offset: u32,
}

impl<P: Partition> Scratch<P> {
    fn group<const N: usize>(&mut self, terms: &[Term<P, N>], apart: &[[u8; 2]]) -> Shard<P, N> {
        let count = self.find_rows(terms);
        let (states, counts, rows) = (&mut self.states[..], &mut self.counts[..], &mut self.rows[..count]);
        let (mut greatest, mut fresh) = (0, 0);
        for Row { bucket, shape, .. } in rows.iter_mut() {
            let (count, pruned) = (counts[*bucket as usize], states[*bucket as usize].joins_any(apart));
            *shape = (count << 2) | (u32::from(count & OWN == 0) << u32::from(pruned));
            (greatest, fresh) = (greatest.max(*shape), fresh + (*shape & 1) as usize);
        }
        // A counting sort of the rows by shape.
        self.starts.clear();
        self.starts.resize(greatest as usize + 1, 0);
        let starts = &mut self.starts[..];
        for Row { shape, offset, .. } in rows.iter_mut() {
            let start = &mut starts[*shape as usize];
            *offset = std::mem::replace(start, *start + 1 + (*shape >> 2));
        }
        let (mut runs, mut total) = (Vec::new(), 0);
        for (kind, target) in TARGETS.into_iter().enumerate() {
            for (sources, start) in
                (0..).zip(starts.iter_mut().skip(kind).step_by(4)).filter(|run| *run.1 > 0)
            {
                runs.push(Run { target, sources, entries: *start });
                total += std::mem::replace(start, total);
            }
        }
        // Every row is written to the list of new ones, and only those stay, which spares a branch.
        let (mut new, mut kept) = (vec![(P::zero(), 0); fresh + 1], 0);
        for &Row { bucket, shape, offset } in &*rows {
            let start = starts[shape as usize] + offset;
            counts[bucket as usize] = start;
            new[kept] = (std::mem::replace(&mut states[bucket as usize], P::max_value()), start);
            kept += shape as usize & 1;
        }
        new.pop();
        let mut entries = vec![[0; N]; total as usize];
        for (&Term(_, mut cells), &[bucket, position]) in terms.iter().zip(&self.places) {
            cells[0] &= !OWN;
            entries[(counts[bucket as usize] + (position & !FIRST)) as usize] = cells;
        }
        rows.iter().for_each(|row| counts[row.bucket as usize] = 0);
        Shard { rows: Rows { runs, entries }, new }
    }

    /// Makes a row for each distinct state, and returns how many there are.
    fn find_rows<const N: usize>(&mut self, terms: &[Term<P, N>]) -> usize {
        let size = (3 * terms.len()).max(2).next_power_of_two();
        if self.states.len() < size {
            (self.states, self.counts) = (vec![P::max_value(); size], vec![0; size]);
            self.rows = vec![Row::default(); size / 2];
        }
        let shift = u64::BITS - size.trailing_zeros();
        self.places.clear();
        self.places.extend(terms.iter().map(|&Term(state, _)| [(state.hash() >> shift) as u32, 0]));
        let (states, counts, rows) = (&mut self.states[..size], &mut self.counts[..size], &mut self.rows[..]);
        for (&Term(state, cells), place) in terms.iter().zip(&mut self.places) {
            let mut bucket = place[0] as usize;
            // One test for a match or an empty bucket, so that only a collision is hard to predict.
            while (states[bucket] ^ state).min(!states[bucket]) > P::zero() {
                bucket = (bucket + 1) & (size - 1);
            }
            let (before, source) = (counts[bucket], u32::from(cells[0] & OWN == 0));
            let after = (before | cells[0] & OWN) + source;
            (states[bucket], counts[bucket]) = (state, after);
            *place = [bucket as u32, ((after & !OWN) * source) | (FIRST * u32::from(before == 0))];
        }
        self.places.iter().fold(0, |used, &[bucket, position]| {
            rows[used].bucket = bucket;
            used + (position / FIRST) as usize
        })
    }
}
