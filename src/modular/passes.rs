//! Evaluating at all the samples, eight at a time, as a stage of a job.

use series::lanes::{AnyBackend, LANES, PRIME_BITS};
use series::{Lanes, Residues};

use super::{Bounds, Sample, Sampler};
use crate::job::{Job, Stage, Unit, most_units};
use crate::plan::Cost;
use crate::{Options, Result};

/// The least core-seconds of a unit of several passes.
const UNIT_SECONDS: f64 = 0.02;

/// Eight samples to compute.
pub(crate) struct Pass<'a> {
    /// Its place among the passes.
    pub(crate) index: usize,
    /// Each lane has its own prime.
    pub(crate) ring: Residues,
    /// The values of s and t.
    pub(crate) point: [Lanes; 2],
    /// Takes the further share of the pass that is done.
    pub(crate) advance: &'a (dyn Fn(f64) -> Result<()> + Sync),
    /// The unit, for snapshots, if it has no other pass.
    pub(crate) unit: Option<&'a Unit<'a>>,
}

impl Bounds {
    /// The cost of [`Sampler::evaluate`] and of the reconstruction, if one pass costs so much.
    pub(crate) fn cost(&self, pass: Cost) -> Cost {
        let passes = Cost { core_seconds: self.passes() as f64 * pass.core_seconds, ..pass };
        passes.beside(self.reconstruction(PRIME_BITS))
    }

    /// The memory that they take when passes run side by side.
    pub(crate) fn peak_bytes(&self, pass: Cost, options: &Options) -> f64 {
        self.cost(pass).bytes + pass.bytes * (pass.at_once(options).min(self.passes()) - 1) as f64
    }
}

impl Sampler {
    /// How many groups of eight the samples make.
    pub(crate) fn passes(&self) -> usize {
        (self.len() + usize::from(self.extra_lane)).div_ceil(LANES)
    }

    /// The ring and the point of a group of eight samples.
    pub(crate) fn pass(&self, index: usize, backend: AnyBackend) -> (Residues, [Lanes; 2]) {
        let samples: [Sample; LANES] = std::array::from_fn(|lane| self.get(index * LANES + lane));
        let ring = Residues::of_known_primes(&samples.map(|sample| sample.prime.0), backend);
        let point = [0, 1].map(|axis| ring.encode(samples.map(|sample| sample.point[axis])));
        (ring, point)
    }

    /// The values at the samples, for [`Self::reconstruct`], from a stage of this `name`. Each call of
    /// `compute` has the cost `pass`.
    pub(crate) fn evaluate(
        &self,
        job: &Job,
        name: &str,
        pass: Cost,
        compute: impl Fn(&Pass) -> Result<Lanes> + Sync,
    ) -> Result<Vec<u64>> {
        let (passes, backend) = (self.passes(), job.options().backend()?);
        let least = passes.div_ceil(most_units(passes as f64 * pass.core_seconds));
        let units = job.ranges(passes, LANES, ((UNIT_SECONDS / pass.core_seconds) as usize).max(least))?;
        let stage = Stage::of_ranges(name, &units, |length| length as f64 * pass.core_seconds);
        let words = job.run(&stage.at_once(pass.at_once(job.options())), |unit| {
            let (mut words, range) = (Vec::new(), &units[unit.index()]);
            let advance = |share| unit.advance(share / range.len() as f64);
            for index in range.clone() {
                let (ring, point) = self.pass(index, backend);
                let pass =
                    Pass { index, ring, point, advance: &advance, unit: (range.len() == 1).then_some(unit) };
                words.extend(pass.ring.decode(&compute(&pass)?));
            }
            Ok(words)
        })?;
        Ok(words.concat())
    }
}
