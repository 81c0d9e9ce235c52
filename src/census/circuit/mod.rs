//! The sum over all cycle types as an arithmetic circuit.
//!
//! By edges, the same sum is taken at hundreds of values of y. So its arithmetic is recorded once, as a list of
//! gates, and then run at every sample with no recursion and no test for zeros. It needs memory for each
//! partition, where the [walk](super::walk) needs next to none.

mod gates;
mod recorder;
mod size;
#[cfg(test)]
mod tests;
mod trees;

use std::sync::{Arc, Mutex};

use itertools::{Itertools, iproduct};
use series::lanes::LANES;

pub(super) use size::Size;

use self::gates::{Circuit, Input, Wire};
use self::recorder::Recorder;
use self::trees::Trees;
use super::long_cycles::short_cycles;
use super::moments::{Moments, Substitution, Variable, Varying, pairs};
use super::walk::{from_words, unit_seconds};
use crate::job::{Job, Stage};
use crate::parallel::lock;
use crate::{Result, parallel};

/// Up to here the wires can be numbered in 32 bits.
pub(super) const MAX_NODES: usize = 90;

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
        // A block has an odd number of points, so its last one is paired with itself.
        let twos = iproduct!((0..samples.len()).step_by(points), (0..points).step_by(2))
            .map(|(block, point)| [block + point, block + (point + 1).min(points - 1)])
            .collect_vec();
        let seconds = 2.0 * Size::new(order, varying).sample_seconds();
        let statistics = varying.statistics(false);
        let length = pairs(statistics).count() * (order + 1) * LANES;
        let ranges = job.ranges(
            twos.len(),
            2 * length,
            (unit_seconds(twos.len() as f64 * seconds) / seconds) as usize,
        )?;
        let stage =
            Stage::of_ranges(&format!("circuit to {order} nodes"), &ranges, |twos| twos as f64 * seconds)
                .at_once(at_once);
        let outcomes = job.run(&if last { stage } else { stage.prerequisite() }, |unit| {
            let (circuit, range) = (self.get(order, varying, &|| unit.advance(0.0))?, &ranges[unit.index()]);
            let (mut values, mut words) = (Vec::new(), Vec::new());
            for &two in &twos[range.clone()] {
                circuit
                    .evaluate(substitution, two, &mut values)
                    .iter()
                    .flatten()
                    .for_each(|term| words.extend(term.0));
                unit.advance(1.0 / range.len() as f64)?;
            }
            Ok(words)
        })?;
        let parts = outcomes.iter().flat_map(|words| words.chunks(length)).zip(twos.iter().flatten());
        let sums = parallel::map(parts.dedup_by(|a, b| a.1 == b.1), 16, |(words, &sample)| {
            from_words(samples[sample].ring(), words, order + 1)
        });
        Ok(Moments::from_samples(statistics, sums, Some(points)))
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
    let series = |variable: Variable| {
        let term = |n| match n == 0 || varying.includes(variable) {
            true => recorder.input(Input::Term(variable, n)),
            false => Wire::ZERO,
        };
        (0..=order / variable.power()).map(term).collect()
    };
    let trees = Trees::new(&recorder, order, &series, check_going).sums()?;
    let trees = trees.iter().map(Vec::as_slice).collect_vec();
    let moments = short_cycles::sum(&recorder, series, varying.statistics(false), &trees);
    recorder.finish(moments.concat(), check_going)
}
