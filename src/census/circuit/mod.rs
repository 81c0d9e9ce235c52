//! The sum over all cycle types as an arithmetic circuit.
//!
//! By edges, the same sum is taken at hundreds of values of y. So its arithmetic is recorded once, as a list of
//! gates, and then run at every sample with no recursion and no test for zeros. It needs memory for each
//! partition, where the [walk](super::walk) needs next to none.

mod even_cycles;
mod gates;
mod pieces;
mod recorder;
mod size;
#[cfg(test)]
mod tests;
mod trees;

use std::ops::Range;
use std::sync::{Arc, Mutex};

use itertools::{Itertools, iproduct};
use series::lanes::LANES;

pub(super) use size::Size;

use self::gates::Circuit;
use self::pieces::Pieces;
use self::recorder::Recorder;
use super::long_cycles::short_cycles;
use super::moments::{Moments, Substitution, Varying, pairs};
use super::walk::from_words;
use crate::job::{Job, Stage};
use crate::parallel::{lock, with_buffer};
use crate::{Result, parallel};

/// Up to here the wires can be numbered in 32 bits.
pub(super) const MAX_NODES: usize = 90;

/// So many samples fill whole pairs of vectors, however few primes their block has.
const UNIT_SAMPLES: usize = 2 * LANES;

/// The circuits that a census has recorded. Each serves all its blocks of primes.
#[derive(Default)]
pub(super) struct Circuits(Mutex<Vec<(usize, Varying, Arc<Circuit>)>>);

impl Circuits {
    /// Runs one sum as a stage of `job`, at `points` roots of unity for each block of primes.
    pub(super) fn moments(
        &self,
        job: &Job,
        substitution: &Substitution,
        varying: Varying,
        points: usize,
        at_once: usize,
        last: bool,
    ) -> Result<Moments> {
        let (samples, order) = (substitution.alpha.samples(), substitution.precision() - 1);
        let blocks = (0..samples.len()).step_by(points);
        let units = iproduct!(blocks, (0..points).step_by(UNIT_SAMPLES))
            .map(|(block, first)| block + first..block + points.min(first + UNIT_SAMPLES))
            .collect_vec();
        let seconds = Size::new(order, varying).sample_seconds();
        let cost = |unit: &Range<usize>| {
            (unit.len() * samples[unit.start].ring().primes()) as f64 / LANES as f64 * seconds
        };
        let stage = Stage::new(format!("circuit to {order} nodes"), units.iter().map(cost).collect())
            .covering(units.iter().map(|unit| unit.end as u64))
            .at_once(at_once);
        let spare = Mutex::default();
        let outcomes = job.run(&if last { stage } else { stage.prerequisite() }, |unit| {
            let circuit = self.get(order, varying, &|| unit.advance(0.0))?;
            with_buffer(&spare, Vec::new, |values| {
                circuit.evaluate(substitution, units[unit.index()].clone(), values, unit)
            })
        })?;
        let statistics = varying.statistics(false);
        let length = pairs(statistics).count() * (order + 1) * LANES;
        let sums = parallel::map(units.into_iter().zip(outcomes), 1, |(unit, words)| {
            unit.zip(words.chunks(length))
                .map(|(sample, words)| from_words(samples[sample].ring(), words, order + 1))
                .collect_vec()
        });
        Ok(Moments::from_samples(statistics, sums.into_iter().flatten().collect(), Some(points)))
    }

    /// The first unit that needs a circuit records it, so a job that is only merged records none.
    fn get(
        &self,
        order: usize,
        varying: Varying,
        check_going: &dyn Fn() -> Result<()>,
    ) -> Result<Arc<Circuit>> {
        let mut known = lock(&self.0);
        if let Some((.., circuit)) = known.iter().find(|known| (known.0, known.1) == (order, varying)) {
            return Ok(circuit.clone());
        }
        let circuit = Arc::new(record(order, varying, check_going)?);
        known.push((order, varying, circuit.clone()));
        Ok(circuit)
    }
}

/// The circuit whose outputs are the terms of the moments to `order`.
fn record(order: usize, varying: Varying, check_going: &dyn Fn() -> Result<()>) -> Result<Circuit> {
    let recorder = Recorder::new();
    let pieces = Pieces::new(&recorder, order, varying);
    let trees = trees::sums(&pieces, check_going)?;
    let trees = trees.iter().map(Vec::as_slice).collect_vec();
    let moments =
        short_cycles::sum(&recorder, |variable| pieces.series(variable), varying.statistics(false), &trees);
    recorder.finish(moments.concat(), check_going)
}
