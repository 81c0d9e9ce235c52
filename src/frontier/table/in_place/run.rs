//! Carrying values through the steps, within one work unit.
//!
//! Steps that serve many batches are built once and stored. Steps that serve a few, or that would not
//! fit in memory, are streamed: each is built, applied to all the unit's batches, and dropped.

use std::ops::Range;

use itertools::Itertools;

use super::script::{Instruction, Script};
use super::transition::{MOST_TERMS, Step, Transitions, transitions};
use super::values::{Algebra, Values};
use crate::frontier::snapshot::{Snapshots, damaged};
use crate::job::{Unit, human_bytes};
use crate::{Error, Result, parallel};

/// The visits between two reports of progress, for stored steps and for streamed ones. Tests take
/// short strides, so that small graphs have snapshots.
const STRIDE: f64 = if cfg!(test) { 2e3 } else { 4e6 };
const STREAMED_STRIDE: f64 = if cfg!(test) { 2e3 } else { 5e4 };

/// After so many visits the values catch up with the streamed steps, so that both can be saved.
const CATCH_UP: f64 = if cfg!(test) { 1.0 } else { 1e8 };

/// What building a step takes for each of its terms: the state, its copy in a shard, its row, and a share
/// of the new states.
pub(super) const BYTES_PER_TERM: f64 = 48.0;

/// The stored steps of a script.
#[derive(Clone, Debug, Default)]
pub(super) struct Program {
    pub(super) steps: Vec<Step>,
    pub(super) visits: f64,
    /// The most cells in use at once.
    pub(super) cells: usize,
    pub(super) bytes: f64,
}

impl Program {
    pub(super) fn push(&mut self, step: Step) {
        self.visits += step.visits();
        self.cells = self.cells.max(step.end);
        self.bytes += step.bytes() as f64;
        self.steps.push(step);
    }

    /// All the steps, unless they and one array of `cell_bytes` a cell pass `memory`.
    pub(super) fn build(
        script: &Script,
        cell_bytes: usize,
        memory: f64,
        going: impl Fn() -> Result<()>,
    ) -> Result<Option<Self>> {
        let (mut program, mut builder) = (Self::default(), transitions(script));
        for instruction in &script.instructions {
            going()?;
            let running = program.bytes + (program.cells * cell_bytes) as f64;
            if running > 0.9 * memory || admit(&*builder, instruction, program.bytes, memory).is_err() {
                return Ok(None);
            }
            program.push(builder.step(instruction));
        }
        Ok(Some(program))
    }

    /// The results of `batches`, one after another. `cells` is an array that units hand on.
    pub(super) fn run<A: Algebra>(
        &self,
        script: &Script,
        unit: &Unit,
        batches: Range<usize>,
        algebra: impl Fn(usize) -> A,
        cells: &mut Vec<A::Cell>,
    ) -> Result<Vec<u64>> {
        let snapshots = Snapshots { unit: Some(unit), stamp: [script.digest, 0] };
        let mut saved = snapshots.resume()?;
        let (mut first, mut position, mut results) = (batches.start, 0, Vec::new());
        if let Some(words) = &mut saved {
            let [batch, step, count] = words.next_array().ok_or_else(damaged)?;
            (first, position) = (batch as usize, step as usize);
            results.extend(words.take(count as usize));
        }
        for batch in first..batches.end {
            let mut values = Values { algebra: algebra(batch), cells: std::mem::take(cells) };
            values.grow(self.cells, 0)?;
            if let Some(mut words) = saved.take().filter(|_| position > 0) {
                let step = self.steps.get(position - 1).ok_or_else(damaged)?;
                values.restore(step.end, &mut words).ok_or_else(damaged)?;
            }
            while position < self.steps.len() {
                let (start, mut visits) = (position, 0.0);
                if self.visits <= STRIDE {
                    (position, visits) = (self.steps.len(), self.visits);
                }
                while position < self.steps.len() && visits < STRIDE {
                    visits += self.steps[position].visits();
                    position += 1;
                }
                values.apply(&self.steps[start..position]);
                unit.advance(visits / self.visits / batches.len() as f64)?;
                // The last step holds the result outside the cells.
                if position < self.steps.len() {
                    let words = values.words(self.steps[position - 1].end);
                    snapshots.offer(head([batch, position], &results).chain(words))?;
                }
            }
            results.extend(values.algebra.result());
            snapshots.offer(head([batch + 1, 0], &results))?;
            (*cells, position) = (values.cells, 0);
        }
        Ok(results)
    }
}

/// The start of a snapshot of stored steps: where to go on, and the results of the batches before.
fn head([batch, step]: [usize; 2], results: &[u64]) -> impl Iterator<Item = u64> {
    let place = [batch, step, results.len()].map(|number| number as u64);
    place.into_iter().chain(results.iter().copied())
}

/// What a streamed run is predicted to meet. The visits measure its progress, and the cells size its arrays.
#[derive(Clone, Copy)]
pub(super) struct Size {
    pub(super) visits: f64,
    pub(super) cells: f64,
}

/// Builds the steps of `script` as it goes, and gives the results of `batches` one after another.
/// It takes snapshots only if they are the `whole` unit.
pub(super) fn stream<A: Algebra>(
    script: &Script,
    unit: &Unit,
    whole: bool,
    batches: impl Iterator<Item = A>,
    Size { visits, cells: peak }: Size,
    memory: f64,
) -> Result<Vec<u64>> {
    let mut batches = Vec::from_iter(batches.map(|algebra| Values { algebra, cells: Vec::new() }));
    let cell_bytes = (size_of::<A::Cell>() * batches.len()) as f64;
    let room = (4.0 * peak).min(memory / cell_bytes) as usize;
    let (mut builder, mut position, mut cells) = (transitions(script), 0, 0);
    let snapshots = Snapshots { unit: whole.then_some(unit), stamp: [script.digest, batches.len() as u64] };
    if let Some(words) = &mut snapshots.resume()? {
        [position, cells] = words.next_array().ok_or_else(damaged)?.map(|word| word as usize);
        builder.restore(words).ok_or_else(damaged)?;
        for values in &mut batches {
            values.grow(cells, room)?;
            values.restore(cells, words).ok_or_else(damaged)?;
        }
    }
    let (mut ready, mut behind) = (Program::default(), 0.0);
    while position < script.instructions.len() || !ready.steps.is_empty() {
        let catching_up = behind >= CATCH_UP;
        cells = cells.max(ready.cells);
        let build = || {
            // The steps before are applied meanwhile.
            let (mut program, held) = (Program::default(), cells as f64 * cell_bytes + ready.bytes);
            while !catching_up && program.visits < STREAMED_STRIDE && position < script.instructions.len() {
                let instruction = &script.instructions[position];
                admit(&*builder, instruction, held, memory)?;
                program.push(builder.step(instruction));
                position += 1;
            }
            within(program.cells as f64 * cell_bytes + program.bytes + builder.bytes(), memory)
                .map(|()| program)
        };
        let apply =
            |values: &mut Values<A>| values.grow(ready.cells, room).map(|()| values.apply(&ready.steps));
        let (built, applied) = rayon::join(build, || parallel::try_map(&mut batches, 1, apply));
        applied?;
        unit.advance(ready.visits / visits)?;
        if let Some(step) = ready.steps.last().filter(|_| catching_up && position < script.instructions.len())
        {
            let head = [position as u64, step.end as u64].into_iter();
            snapshots.offer(
                head.chain(builder.words()).chain(batches.iter().flat_map(|values| values.words(step.end))),
            )?;
        }
        ready = built?;
        behind = if catching_up { 0.0 } else { behind + ready.visits };
    }
    Ok(batches.iter().flat_map(|values| values.algebra.result()).collect())
}

/// Refuses a step that would not fit beside the bytes already `held`.
fn admit(builder: &dyn Transitions, instruction: &Instruction, held: f64, memory: f64) -> Result<()> {
    let terms = builder.terms(instruction);
    if terms > MOST_TERMS {
        return Err(Error::TooLarge(format!("a step of the sweep is past the limit of {MOST_TERMS} states")));
    }
    within(held + (terms * BYTES_PER_TERM).max(builder.bytes()), memory)
}

fn within(bytes: f64, memory: f64) -> Result<()> {
    if bytes > memory {
        let (bytes, memory) = (human_bytes(bytes), human_bytes(memory));
        return Err(Error::TooLarge(format!(
            "the sweep's tables have grown to {bytes}, and the memory limit is {memory}"
        )));
    }
    Ok(())
}
