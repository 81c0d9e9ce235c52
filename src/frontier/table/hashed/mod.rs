//! A table for any [`Rule`], which holds just the states that are reached and finds equal ones by hashing.
//!
//! One large hash table would miss the cache at every transition. So the states are dealt into buckets by their
//! family, each bucket goes through a *round* of several steps by itself, and its states are then dealt again
//! for the next round. A bucket is freed as it is read, so the memory is little more than that of one table.

mod part;
#[cfg(test)]
mod tests;

use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use part::{Layout, Part, Stepper, place};

use crate::frontier::rule::Rule;
use crate::frontier::value::Cell;
use crate::graph::scramble;
use crate::parallel::lock;
use crate::{Error, Result, parallel};

/// The states of a bucket, such that a step on it stays in the second cache.
const BUCKET_STATES: usize = if cfg!(test) { 16 } else { 1 << 12 };

/// A piece of a bucket with fewer states is added to, so that allocations stay few.
const PIECE_STATES: usize = 64;

/// The most steps of a round. A table may grow much in a round, and its buckets with it.
const ROUND_STEPS: usize = 6;

/// What the states carry, for transitions with weights of type `W`.
///
/// A value is one coefficient, or a polynomial's coefficients from its lowest power on. A coefficient is some
/// cells, whose default is zero.
pub(crate) trait Values<W>: Sync {
    type Cell: Cell + Sync;

    /// Whether the powers of x are told apart.
    fn polynomial(&self) -> bool {
        false
    }

    /// The cells of a coefficient after so many steps.
    fn cells(&self, _steps: usize) -> usize {
        1
    }

    /// Adds `weight` times each coefficient of `source` to that of `target`, as far as both go. Their
    /// coefficients have so many `cells`, the target's first.
    fn add(&self, target: &mut [Self::Cell], source: &[Self::Cell], weight: W, cells: [usize; 2]);
}

fn layout<W>(values: &impl Values<W>, steps: usize) -> Layout {
    Layout { polynomial: values.polynomial(), cells: values.cells(steps) }
}

/// What a run may use, and whom it tells.
#[derive(Clone, Copy)]
pub(crate) struct Limits<'a> {
    pub(crate) bytes: f64,
    /// More than one must be those of the current `rayon` pool.
    pub(crate) threads: usize,
    /// Is told of further transitions, often and from any thread. Its error ends the run.
    pub(crate) advance: &'a (dyn Fn(usize) -> Result<()> + Sync),
}

type Bucket<S, C> = Vec<Part<S, C>>;

/// The states after some of a rule's steps, with their values.
pub(crate) struct Hashed<'a, R: Rule, V: Values<R::Weight>> {
    rule: &'a R,
    values: &'a V,
    done: usize,
    buckets: Vec<Bucket<R::State, V::Cell>>,
    /// The step up to which states of different buckets cannot meet.
    apart_until: usize,
    steppers: Vec<Stepper<R, V>>,
}

/// The buckets of a round, by the families in these slots.
struct Deal {
    slots: u64,
    buckets: usize,
    until: usize,
}

impl<'a, R: Rule, V: Values<R::Weight>> Hashed<'a, R, V> {
    /// The rule's first state, with the value `one`.
    pub(crate) fn new(rule: &'a R, values: &'a V, one: &[V::Cell]) -> Self {
        let mut part = Part::default();
        part.push(rule.start(), (0, one), layout(values, 0));
        Self { rule, values, done: 0, buckets: vec![vec![part]], apart_until: 1, steppers: Vec::new() }
    }

    /// The steps that are done.
    pub(crate) fn done(&self) -> usize {
        self.done
    }

    pub(crate) fn len(&self) -> usize {
        self.parts().map(|part| part.states.len()).sum()
    }

    /// The cells of all the values.
    pub(crate) fn cells(&self) -> usize {
        self.parts().map(|part| part.cells.len()).sum()
    }

    pub(crate) fn bytes(&self) -> usize {
        self.parts().map(Part::bytes).sum::<usize>() + self.steppers.iter().map(Stepper::bytes).sum::<usize>()
    }

    /// Each state, with the lowest power of its value and the coefficients from there on. With several threads
    /// their order varies. A state comes more than once only if a transition has left its family.
    pub(crate) fn entries(&self) -> impl Iterator<Item = (R::State, u32, &[V::Cell])> {
        let layout = layout(self.values, self.done);
        self.parts().flat_map(move |part| {
            part.states.iter().enumerate().map(move |(index, &state)| {
                let (low, cells) = part.value(index, layout);
                (state, low, cells)
            })
        })
    }

    /// Drops the states that `keep` turns down.
    pub(crate) fn retain(&mut self, mut keep: impl FnMut(R::State, &[V::Cell]) -> bool) {
        let layout = layout(self.values, self.done);
        for part in self.buckets.iter_mut().flatten() {
            let all = std::mem::take(part);
            for (index, &state) in all.states.iter().enumerate() {
                let value = all.value(index, layout);
                if keep(state, value.1) {
                    part.push(state, value, layout);
                }
            }
        }
    }

    /// Takes one step or more, but none past the first `most`. After an error the table is of no use.
    pub(crate) fn round(&mut self, most: usize, limits: Limits) -> Result<()> {
        let steps = self.done..self.apart_until.min(most).max(self.done + 1);
        let (deal, held) = (self.deal(steps.end), AtomicUsize::new(self.bytes()));
        let dealt = Vec::from_iter((0..deal.buckets).map(|_| Mutex::new(Vec::new())));
        let threads = limits.threads.clamp(1, self.buckets.len());
        self.steppers.resize_with(threads.max(self.steppers.len()), Stepper::new);
        // The largest go first, so that the threads end together.
        self.buckets.sort_by_cached_key(|bucket| bucket.iter().map(|part| part.states.len()).sum::<usize>());
        let waiting = Mutex::new(std::mem::take(&mut self.buckets));
        let round = Round { rule: self.rule, values: self.values, steps, deal, dealt, held, limits };
        let work = |stepper: &mut Stepper<R, V>| {
            let next = || lock(&waiting).pop();
            std::iter::from_fn(next)
                .try_for_each(|bucket| round.take(bucket, stepper))
                .inspect_err(|_| lock(&waiting).clear())
        };
        match &mut self.steppers[..threads] {
            [only] => work(only)?,
            steppers => drop(parallel::try_map(steppers, 1, work)?),
        }
        self.buckets = round.dealt.iter().map(|bucket| std::mem::take(&mut *lock(bucket))).collect();
        (self.done, self.apart_until) = (round.steps.end, round.deal.until);
        Ok(())
    }

    /// The table as words, for a snapshot.
    pub(crate) fn words(&self) -> impl Iterator<Item = u64> {
        let layout = layout(self.values, self.done);
        let entries = self.parts().flat_map(move |part| {
            part.states.iter().enumerate().flat_map(move |(index, state)| {
                let (low, cells) = part.value(index, layout);
                let window =
                    layout.polynomial.then(|| u64::from(low) << 32 | (cells.len() / layout.cells) as u64);
                state.words().chain(window).chain(cells.iter().flat_map(Cell::words))
            })
        });
        [self.done as u64, self.len() as u64].into_iter().chain(entries)
    }

    /// The table that gave these [`words`](Self::words).
    pub(crate) fn read(rule: &'a R, values: &'a V, mut words: impl Iterator<Item = u64>) -> Option<Self> {
        let (done, states) =
            (words.next().filter(|&done| done <= rule.steps() as u64)? as usize, words.next()?);
        let (layout, deal) = (layout(values, done), Deal::new(rule, done, states as usize));
        let (mut parts, mut cells) = (Vec::from_iter((0..deal.buckets).map(|_| Part::default())), Vec::new());
        for _ in 0..states {
            let (state, window) =
                (R::State::read(&mut words)?, if layout.polynomial { words.next()? } else { 1 });
            cells.clear();
            for _ in 0..window as u32 as usize * layout.cells {
                cells.push(V::Cell::read(&mut words)?);
            }
            parts[deal.bucket(rule, state)].push(state, ((window >> 32) as u32, &cells), layout);
        }
        let buckets = parts.into_iter().map(|part| vec![part]).collect();
        Some(Self { rule, values, done, buckets, apart_until: deal.until, steppers: Vec::new() })
    }

    fn parts(&self) -> impl Iterator<Item = &Part<R::State, V::Cell>> {
        self.buckets.iter().flatten()
    }

    fn deal(&self, step: usize) -> Deal {
        Deal::new(self.rule, step, self.len())
    }
}

impl Deal {
    /// For about so many `states`, from `step` on.
    fn new(rule: &impl Rule, step: usize, states: usize) -> Self {
        let (mut slots, mut until) = (if step < rule.steps() { rule.untouched(step) } else { 0 }, step + 1);
        if slots == 0 || states < 4 * BUCKET_STATES {
            return Self { slots: 0, buckets: 1, until };
        }
        let buckets = (states / BUCKET_STATES).next_power_of_two().min(1 << 20);
        while until < rule.steps().min(step + ROUND_STEPS)
            && (slots & rule.untouched(until)).count_ones() > buckets.ilog2()
        {
            (slots, until) = (slots & rule.untouched(until), until + 1);
        }
        Self { slots, buckets, until }
    }

    #[inline]
    fn bucket<R: Rule>(&self, rule: &R, state: R::State) -> usize {
        scramble(rule.family(state, self.slots)) as usize & (self.buckets - 1)
    }
}

/// What the threads of a round share.
struct Round<'a, R: Rule, V: Values<R::Weight>> {
    rule: &'a R,
    values: &'a V,
    steps: Range<usize>,
    deal: Deal,
    dealt: Vec<Mutex<Bucket<R::State, V::Cell>>>,
    /// The bytes in use.
    held: AtomicUsize,
    limits: Limits<'a>,
}

impl<R: Rule, V: Values<R::Weight>> Round<'_, R, V> {
    fn take(&self, mut bucket: Bucket<R::State, V::Cell>, stepper: &mut Stepper<R, V>) -> Result<()> {
        let mut own = stepper.bytes() + bucket.iter().map(Part::bytes).sum::<usize>();
        place(bucket.iter().map(|piece| piece.terms() as usize).sum())?;
        stepper.part.clear();
        if let [only] = &mut bucket[..] {
            std::mem::swap(&mut stepper.part, only);
            bucket.clear();
        }
        bucket.into_iter().for_each(|piece| stepper.part.append(&piece));
        let mut report = |transitions, bytes| {
            self.change(std::mem::replace(&mut own, bytes), bytes)?;
            if transitions > 0 { (self.limits.advance)(transitions) } else { Ok(()) }
        };
        for step in self.steps.clone() {
            stepper.step((self.rule, self.values), step, &mut report)?;
        }
        if let [only] = &self.dealt[..] {
            let part = std::mem::take(&mut stepper.part);
            self.held.fetch_add(part.bytes(), Relaxed);
            lock(only).push(part);
            return report(0, stepper.bytes());
        }
        report(0, stepper.bytes())?;
        self.deal_out(&stepper.part)
    }

    fn deal_out(&self, part: &Part<R::State, V::Cell>) -> Result<()> {
        let layout = layout(self.values, self.steps.end);
        // A part's states go to few of the buckets, which a short list of chains tells apart.
        let (mut chains, mut links) =
            (rustc_hash::FxHashMap::default(), Vec::with_capacity(part.states.len()));
        for (index, &state) in part.states.iter().enumerate() {
            let (last, states, cells) = chains.entry(self.deal.bucket(self.rule, state)).or_insert((0, 0, 0));
            links.push(std::mem::replace(last, index as u32));
            (*states, *cells) = (*states + 1, *cells + part.value(index, layout).1.len());
        }
        for (bucket, (mut index, states, cells)) in chains {
            let mut bucket = lock(&self.dealt[bucket]);
            let short = bucket.pop_if(|piece| piece.states.len().max(states) < PIECE_STATES);
            let before = short.as_ref().map_or(0, Part::bytes);
            let mut piece = short.unwrap_or_else(|| Part::with_capacity(states, cells, layout));
            for _ in 0..states {
                piece.push(part.states[index as usize], part.value(index as usize, layout), layout);
                index = links[index as usize];
            }
            self.change(before, piece.bytes())?;
            bucket.push(piece);
        }
        Ok(())
    }

    /// Records that something has gone from one size to another.
    fn change(&self, before: usize, after: usize) -> Result<()> {
        let growth = after.wrapping_sub(before);
        if self.held.fetch_add(growth, Relaxed).wrapping_add(growth) as f64 <= self.limits.bytes {
            return Ok(());
        }
        let (step, steps) = (self.steps.end, self.rule.steps());
        Err(Error::TooLarge(format!(
            "the sweep's table has outgrown the memory limit at step {step} of {steps}"
        )))
    }
}
