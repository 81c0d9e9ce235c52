//! Running a computation: limits, threads, progress, cancellation, work directories and shards.
//!
//! A job is a sequence of stages, and a stage is a list of independent work units. A unit's result
//! is a list of words that depends on neither the thread count nor the SIMD level.

mod cut;
mod engine;
mod estimate;
mod fingerprint;
mod machine;
mod options;
mod progress;
mod run;
mod saving;
mod share;
mod stage;
mod store;
#[cfg(test)]
mod tests;

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

pub use engine::Engine;
pub use estimate::Estimate;
pub(crate) use estimate::{DAY, human_bytes, human_seconds};
pub(crate) use fingerprint::Fingerprint;
pub use options::Options;
pub use progress::Progress;
use run::Run;
pub(crate) use saving::Saving;
pub(crate) use share::Share;
pub(crate) use stage::{Stage, Unit, most_units};
pub(crate) use store::Survey;

use crate::parallel::lock;
use crate::{Error, Result};

const RELEASE: &str = env!("CARGO_PKG_VERSION");

type Work<'a> = dyn Fn(&Unit) -> Result<Vec<u64>> + Sync + 'a;

/// One computation that has been admitted to run, or an independent part of one.
pub(crate) struct Job<'a> {
    run: Arc<Run<'a>>,
    /// The steps that lead to this part. They name its stages in a work directory.
    place: Vec<usize>,
    steps: AtomicUsize,
}

impl<'a> Job<'a> {
    /// Admits a job, or refuses it for its estimate or because the work directory holds another.
    pub(crate) fn start(
        options: &'a Options,
        estimate: Estimate,
        fingerprint: impl FnOnce() -> Fingerprint,
    ) -> Result<Self> {
        let run = Run::start(options, estimate, options.directory().map(|_| fingerprint()))?;
        Ok(Self { run: Arc::new(run), place: Vec::new(), steps: AtomicUsize::new(0) })
    }

    pub(crate) fn options(&self) -> &'a Options {
        self.run.options
    }

    /// Runs `work` on every unit of `stage`, and returns the results in the units' order.
    ///
    /// The costliest units start first. `work` runs inside the thread pool, so it may share itself
    /// among the threads with `rayon`. Stages are known by their order, so run one at a time.
    ///
    /// A shard computes its share and fails with [`Error::ShareDone`], unless the stage is a
    /// [`Stage::prerequisite`].
    pub(crate) fn run(
        &self,
        stage: &Stage,
        work: impl Fn(&Unit) -> Result<Vec<u64>> + Sync,
    ) -> Result<Vec<Vec<u64>>> {
        self.run.stage(&self.next_place(), stage, &work)
    }

    /// Computes independent parts in turn, each with stages of its own.
    ///
    /// A shard computes its share of every part before it fails with [`Error::ShareDone`].
    pub(crate) fn each<P, T>(
        &self,
        parts: impl IntoIterator<Item = P>,
        mut compute: impl FnMut(&Self, P) -> Result<T>,
    ) -> Result<Vec<T>> {
        let place = self.next_place();
        let (mut results, mut whole) = (Vec::new(), true);
        for (index, part) in parts.into_iter().enumerate() {
            let place = [&place[..], &[index]].concat();
            match compute(&Self { run: self.run.clone(), place, steps: AtomicUsize::new(0) }, part) {
                Ok(result) => results.push(result),
                Err(Error::ShareDone) => whole = false,
                Err(error) => return Err(self.run.fail(error)),
            }
        }
        if whole { Ok(results) } else { Err(Error::ShareDone) }
    }

    fn coming_place(&self) -> Vec<usize> {
        [&self.place[..], &[self.steps.load(Ordering::Relaxed)]].concat()
    }

    fn next_place(&self) -> Vec<usize> {
        [&self.place[..], &[self.steps.fetch_add(1, Ordering::Relaxed)]].concat()
    }
}
