//! The cost of a sweep, and its cut into work units.

use std::fmt;
use std::sync::Mutex;

use itertools::Itertools;

use super::run::{BYTES_PER_TERM, Program, Size, stream};
use super::script::{Network, Operation};
use super::survey::Survey;
use super::transition::MOST_TERMS;
use super::values::Algebra;
use crate::job::{Job, Stage, Unit};
use crate::number::counted;
use crate::parallel::with_buffer;
use crate::plan::Cost;
use crate::plan::cost;
use crate::{Error, Options, Result};

/// The bytes of stored steps, for each visit and for each instruction.
const BYTES_PER_VISIT: f64 = 4.0;
const BYTES_PER_STEP: f64 = 350.0;

/// The search keeps the order that its model flatters most, so the true visits tend to be more.
const UNCOUNTED: f64 = 1.3;

/// So few batches share one pass, which then stores no steps.
const FEW: usize = 4;

/// The values that a sweep has to carry.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Load {
    pub(crate) batches: usize,
    pub(crate) cell_bytes: usize,
    /// The core-seconds of a batch: for each visit in a small table, and beside its visits.
    pub(crate) visit_seconds: f64,
    pub(crate) batch_seconds: f64,
}

impl Load {
    /// The core-seconds of building steps of this size once, and of one batch. Tables are slower as they
    /// outgrow one cache after another.
    pub(crate) fn seconds(self, visits: f64, cells: f64, terms: f64) -> [f64; 2] {
        let slowdown = |bytes: f64, most: f64| (bytes / 8e5).sqrt().clamp(1.0, most);
        let batch = visits * self.visit_seconds * slowdown(cells * self.cell_bytes as f64, 7.0);
        [visits * cost::SWEEP_BUILD * slowdown(8.0 * terms, 2.0), batch + self.batch_seconds]
    }

    /// The core-seconds of all the batches, with the building of their steps.
    pub(crate) fn total(self, visits: f64, cells: f64, terms: f64) -> f64 {
        let [build, batch] = self.seconds(visits, cells, terms);
        build + self.batches as f64 * batch
    }
}

/// An order for one graph, and the way to run it.
pub(crate) struct InPlace {
    pub(super) survey: Survey,
    load: Load,
    /// How many batches share a pass, if the steps are streamed.
    together: Option<usize>,
}

impl InPlace {
    /// A plan, however costly, unless every order found is too wide. The search takes a small share of
    /// the job's time, or of the `time_limit` that a rival engine has set.
    pub(crate) fn new(
        network: &Network,
        load: Load,
        time_limit: f64,
        options: &Options,
    ) -> Result<Option<Self>> {
        let Some(survey) = Survey::new(network, load, time_limit, options)? else { return Ok(None) };
        let mut plan = Self { survey, load, together: None };
        let memory = options.planning_memory() as f64;
        if plan.survey.program.is_none() && (load.batches <= FEW || plan.cost().bytes > 0.9 * memory) {
            let fit = (0.7 * memory - plan.building_bytes()) / plan.table_bytes();
            plan.together = Some(load.batches.div_ceil(load.batches.div_ceil((fit as usize).max(1))));
        }
        Ok(Some(plan))
    }

    fn table_bytes(&self) -> f64 {
        self.survey.cells * self.load.cell_bytes as f64
    }

    fn building_bytes(&self) -> f64 {
        self.survey.terms * BYTES_PER_TERM + self.survey.script.instructions.len() as f64 * 100.0
    }

    fn stored_bytes(&self) -> f64 {
        let Survey { program, visits, script, .. } = &self.survey;
        let predicted = visits * BYTES_PER_VISIT + script.instructions.len() as f64 * BYTES_PER_STEP;
        program.as_ref().map_or(predicted, |program| program.bytes)
    }

    /// The core-seconds of building the steps once, unless the survey has kept them, and of one batch.
    fn seconds(&self) -> [f64; 2] {
        let Survey { visits, cells, terms, counted, ref script, ref program, .. } = self.survey;
        let [build, batch] =
            self.load.seconds(if counted { visits } else { UNCOUNTED * visits }, cells, terms);
        [
            if program.is_some() { 0.0 } else { build + script.instructions.len() as f64 * cost::SWEEP_STEP },
            batch,
        ]
    }

    pub(crate) fn planning_seconds(&self) -> f64 {
        self.survey.seconds
    }

    pub(crate) fn cost(&self) -> Cost {
        let ([build, batch], batches) = (self.seconds(), self.load.batches);
        let (table, building) = (self.table_bytes(), self.building_bytes());
        let (passes, bytes) = match self.together {
            Some(together) => (batches.div_ceil(together), together as f64 * table + building),
            // Most of the builder's memory is given back before the first value is written.
            None => (1, self.stored_bytes() + building.max(table + building / 3.0)),
        };
        Cost { core_seconds: passes as f64 * build + batches as f64 * batch, bytes }
    }

    /// The memory in use when as many batches as the threads and the limit allow run side by side.
    pub(crate) fn peak_bytes(&self, options: &Options) -> f64 {
        let least = self.cost().bytes;
        let spare = ((options.memory_limit() as f64 * 0.9 - least) / self.table_bytes()) as usize;
        let others = spare.min(options.thread_count().min(self.load.batches) - 1);
        if self.together.is_some() { least } else { least + others as f64 * self.table_bytes() }
    }

    /// The results of `batches` batches, one after another. `algebra` gives the weights of a batch.
    pub(crate) fn run<A: Algebra>(
        &self,
        job: &Job,
        batches: usize,
        algebra: impl Fn(usize) -> A + Sync,
    ) -> Result<Vec<u64>> {
        let (options, Survey { script, program, visits, terms, cells, .. }) = (job.options(), &self.survey);
        if *terms > 4.0 * MOST_TERMS {
            return Err(Error::TooLarge(format!(
                "a step of the sweep is past the limit of {MOST_TERMS} states"
            )));
        }
        let (memory, [build, batch]) = (options.memory_limit() as f64, self.seconds());
        // Enough units to keep many threads busy, and for a long job one every few seconds.
        let seconds = batches as f64 * batch;
        let units = (seconds / 1e-4).min(64.0).max(seconds / 2.0).clamp(1.0, 65_536.0) as usize;
        let wanted = self.together.unwrap_or(batches.div_ceil(units));
        let ranges = job.ranges(batches, A::WORDS, wanted)?;
        let share = |index: usize| ranges[index].clone();
        let each = if self.together.is_some() { build } else { 0.0 };
        let stage = Stage::of_ranges("sweep", &ranges, |length| each + length as f64 * batch);

        let mut built = None;
        if program.is_none() && self.together.is_none() {
            built = options.in_pool(|| {
                Program::build(script, size_of::<A::Cell>(), memory, || options.check_cancelled())
            })?;
        }
        let results = match program.as_ref().or(built.as_ref()) {
            Some(program) => {
                let fit = (0.9 * memory - program.bytes) / (program.cells * size_of::<A::Cell>()) as f64;
                // Fresh pages would cost a short unit more than its sums do.
                let arrays = Mutex::new(Vec::new());
                job.run(&stage.at_once((fit as usize).max(1)), |unit| {
                    with_buffer(&arrays, Vec::new, |cells| {
                        program.run(script, unit, share(unit.index()), &algebra, cells)
                    })
                })
            }
            None => job.run(&stage.at_once(1), |unit: &Unit| {
                // A unit that another release cut may have more batches than fit in memory together.
                let groups = Vec::from_iter(share(unit.index()));
                let whole = groups.len() <= wanted || groups.len() as f64 * self.table_bytes() < 0.7 * memory;
                let groups = groups.chunks(if whole { groups.len() } else { wanted });
                let size = Size { visits: visits * groups.len() as f64, cells: *cells };
                let results = groups.map(|group| {
                    stream(script, unit, whole, group.iter().map(|&batch| algebra(batch)), size, memory)
                });
                results.flatten_ok().collect()
            }),
        };
        Ok(results?.concat())
    }
}

impl fmt::Display for InPlace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Survey { script, cells, visits, .. } = &self.survey;
        write!(f, "sweep along a ")?;
        match script.instructions.iter().filter(|line| matches!(line.operation, Operation::Join(_))).count() {
            0 => write!(f, "path")?,
            joins => write!(f, "tree with {}", counted(joins, "join"))?,
        }
        let about = if self.survey.counted { "" } else { "about " };
        write!(f, " (frontier {}, {about}{cells:.1e} states, {visits:.1e} visits", script.width)?;
        match self.together {
            Some(together) => write!(f, ", streamed {together} at a time)"),
            None => write!(f, ")"),
        }
    }
}
