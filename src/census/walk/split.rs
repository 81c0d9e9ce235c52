//! What a walk costs, and its cut into work units.

use std::ops::Range;

use series::Lanes;

use super::Sizes;
use crate::census::long_cycles::bound::Magnitudes;
use crate::census::long_cycles::lift;
use crate::census::moments::{Varying, pairs};
use crate::census::plan::SERIES_STEP;

/// A stage is cut into about this many units, if they then last between these many seconds.
const UNITS: f64 = 256.0;
const UNIT_SECONDS: (f64, f64) = (0.01, 20.0);

/// One work unit: whole samples, or some of the partitions at one sample.
pub(super) struct Piece {
    pub(super) samples: Range<usize>,
    /// The partitions, by their numbers in [`Sizes`].
    pub(super) window: Range<u64>,
}

impl Piece {
    pub(super) fn extent(&self) -> [u64; 4] {
        [self.samples.start as u64, self.samples.end as u64, self.window.start, self.window.end]
    }
}

pub(in crate::census) struct Split {
    pub(super) sizes: Sizes,
    /// For each number of short nodes, how many samples walk its trees, if the others follow by [`lift`].
    pub(super) walkers: Option<Vec<usize>>,
    varying: Varying,
    samples: usize,
}

impl Split {
    pub(in crate::census) fn new(
        order: usize,
        varying: Varying,
        blocks: usize,
        points: usize,
        magnitudes: impl FnOnce() -> Magnitudes,
    ) -> Self {
        // At other roots of unity the sums are no small integers.
        let walkers = (points == 1 && blocks > 1).then(|| lift::blocks_needed(&magnitudes(), order, blocks));
        Self { sizes: Sizes::new(order), walkers, varying, samples: blocks * points }
    }

    fn partition_seconds(&self) -> f64 {
        match self.varying {
            Varying::Nothing => 2.5e-9,
            Varying::KnownAlpha | Varying::Alpha => 3.5e-9,
            Varying::KnownAlphaAndEdges | Varying::AlphaWithKnownEdges | Varying::Everything => 5.0e-9,
        }
    }

    /// The seconds for the sums outside the trees, at one sample.
    fn root_seconds(&self) -> f64 {
        (self.sizes.order as f64 + 8.0).powi(4) / 14.0 * SERIES_STEP
    }

    /// How many of the first partitions `sample` walks.
    fn end(&self, sample: usize) -> u64 {
        let walked =
            |walkers: &Vec<usize>| self.sizes.first(walkers.partition_point(|&count| count > sample));
        self.walkers.as_ref().map_or(self.sizes.total(), walked)
    }

    pub(in crate::census) fn seconds(&self) -> f64 {
        let partitions = match self.walkers {
            Some(_) => (0..self.samples).map(|sample| self.end(sample) as f64).sum(),
            None => self.samples as f64 * self.sizes.total() as f64,
        };
        partitions * self.partition_seconds() + self.samples as f64 * self.root_seconds()
    }

    fn unit_seconds(&self) -> f64 {
        (self.seconds() / UNITS).clamp(UNIT_SECONDS.0, UNIT_SECONDS.1)
    }

    /// Into how many windows so many partitions are cut. Each repeats part of the work at the roots.
    fn windows(&self, partitions: u64) -> u64 {
        let least = self.root_seconds() * if self.walkers.is_some() { 4.0 } else { 20.0 };
        (partitions as f64 * self.partition_seconds() / self.unit_seconds().max(least)).ceil() as u64
    }

    /// The size of all the units' results, and of what is made from them.
    pub(in crate::census) fn bytes(&self) -> f64 {
        let (n, windows) = (self.sizes.order as f64 + 1.0, self.windows(self.sizes.total()) as f64);
        let series = match &self.walkers {
            // A window has about sqrt(n) trees.
            Some(walkers) => (self.samples as f64 * n * n / 12.0) + walkers[0] as f64 * windows * n.sqrt(),
            None => pairs(self.varying.statistics(false)).count() as f64 * self.samples as f64 * windows,
        };
        series * n * size_of::<Lanes>() as f64
    }

    /// The units, ascending by sample, each with its cost.
    pub(super) fn pieces(&self) -> impl Iterator<Item = (Piece, f64)> {
        let whole = self.sizes.total() as f64 * self.partition_seconds() + self.root_seconds();
        let width = if self.walkers.is_some() { 1 } else { ((self.unit_seconds() / whole) as usize).max(1) };
        (0..self.samples).step_by(width).flat_map(move |first| {
            let (samples, end) = (first..self.samples.min(first + width), self.end(first));
            let windows = self.windows(end);
            let boundary = move |i: u64| (u128::from(end) * u128::from(i) / u128::from(windows)) as u64;
            let cost = whole * samples.len() as f64 * end as f64 / self.sizes.total() as f64 / windows as f64;
            (0..windows).map(move |i| {
                (Piece { samples: samples.clone(), window: boundary(i)..boundary(i + 1) }, cost)
            })
        })
    }
}

/// The multiplications that stand for a walk when the graphs are labeled, over n^3.
pub(in crate::census) fn labeled_steps(varying: Varying) -> f64 {
    match varying {
        Varying::Nothing => 0.0,
        Varying::KnownAlpha | Varying::Alpha => 0.2,
        Varying::KnownAlphaAndEdges | Varying::AlphaWithKnownEdges | Varying::Everything => 0.35,
    }
}

/// The tapes, and each thread's tables and sums.
pub(in crate::census) fn scratch_bytes(order: usize, threads: usize) -> f64 {
    (order as f64).powi(3) * (20.0 + 11.0 * threads as f64)
}
