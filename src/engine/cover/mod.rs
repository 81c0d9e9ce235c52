//! Covers of a digraph by directed paths and cycles.

mod walk;

use std::collections::BTreeMap;

use itertools::Itertools;
use series::lanes::{LANES, NARROW_BITS, Narrow, PAD, Reals};
use series::with_backend;

use super::product::product;
use crate::job::{Job, Stage};
use crate::modular::{LaurentPolynomial, Primes};
use crate::number::counted;
use crate::plan::{Cost, Plan, Planner, cost};
use crate::{Error, Estimate, Graph, Options, Result};
use walk::{TICK, Walk, row};

/// No estimate past this size could be admitted, even as a share.
const MAX_VERTICES: usize = 63;

/// A weak component.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Component {
    pub(crate) vertices: usize,
    pub(crate) arcs: Vec<(usize, usize)>,
}

impl Component {
    /// In a cover, each vertex has one of its arcs or none.
    fn bits(&self) -> u64 {
        let degrees = self.arcs.iter().counts_by(|arc| arc.0).into_values().sorted_unstable();
        (degrees.map(|degree| (degree as f64 + 1.0).log2()).sum::<f64>() + 1e-6).ceil() as u64
    }

    /// The core-seconds for eight primes.
    fn seconds(&self) -> f64 {
        let n = self.vertices as f64;
        n.exp2() * 6.0 * n * (n + 8.0) * cost::COVER_STEP
    }

    fn batches(&self) -> f64 {
        ((self.bits() / u64::from(NARROW_BITS) + 2) as usize).div_ceil(LANES) as f64
    }

    /// The number of covers by i paths and j cycles, as the coefficient of s^i t^j.
    fn count(&self, job: &Job) -> Result<LaurentPolynomial> {
        let (n, backend) = (self.vertices, job.options().backend()?);
        let moduli = Primes::new(self.bits(), NARROW_BITS)?;
        let primes = moduli.all();
        // A unit takes a few seconds at most, unless there would be over a million.
        let chosen = n.saturating_sub(TICK).min(6).max(n.saturating_sub(22)).min(20);
        let (units, cost) = (primes.len().div_ceil(LANES) << chosen, self.seconds() / f64::from(1 << chosen));
        let units = job.run(&Stage::even("path and cycle covers", units, cost), |unit| {
            let first = (unit.index() >> chosen) * LANES;
            let primes = std::array::from_fn(|lane| primes[(first + lane).min(primes.len() - 1)]);
            let choices: Vec<_> = (0..chosen).map(|depth| unit.index() >> depth & 1 == 1).collect();
            let tick = || unit.advance((TICK as f64 + chosen as f64 - n as f64).exp2());
            with_backend!(backend, |backend| {
                let field = Narrow::new(backend, primes);
                let counts = Walk { field, vertices: n, choices: &choices, tick: &tick }.count(&self.arcs)?;
                Ok(counts.into_iter().flat_map(|count| field.decode(count)).collect())
            })
        })?;
        let term = |(paths, cycles): (usize, usize)| {
            let residue = |(index, prime): (usize, &u64)| {
                let units = &units[(index / LANES) << chosen..][..1 << chosen];
                units.iter().map(|words| words[row(paths, cycles) * LANES + index % LANES]).sum::<u64>()
                    % prime
            };
            let count = moduli.reconstruct(&primes.iter().enumerate().map(residue).collect_vec())?;
            Ok(([paths as i64, cycles as i64], count))
        };
        let terms = (0..=n).flat_map(|paths| (0..=n - paths).map(move |cycles| (paths, cycles)));
        Ok(LaurentPolynomial::new(terms.map(term).collect::<Result<Vec<_>>>()?))
    }
}

/// The plan for the number of covers by i paths and j cycles, as the coefficient of s^i t^j. It reads each edge
/// of `graph` as an arc. Each component's own counts must pass `check`.
pub(crate) fn plan(
    graph: &Graph,
    check: fn(&Component, &LaurentPolynomial) -> Result<()>,
    options: &Options,
) -> Result<Plan<'static, LaurentPolynomial>> {
    let parts = graph.components().into_iter().filter(|(part, _)| !part.edges().is_empty());
    let components = BTreeMap::from_iter(parts.map(|(part, copies)| {
        (Component { vertices: part.vertices(), arcs: part.edges().to_vec() }, copies)
    }));
    let cost = total_cost(graph, &components, options);
    if let Some((&Component { vertices, .. }, _)) = components.last_key_value()
        && vertices > MAX_VERTICES
    {
        let estimate = Estimate::new(cost.core_seconds, cost.bytes, options);
        return Err(Error::TooLarge(format!(
            "a component of {vertices} vertices is past the limit of {MAX_VERTICES}: it needs {estimate}"
        )));
    }
    let mut planner = Planner::new(options, || graph.fingerprint("the cover polynomial"));
    planner.add(cost);
    let mut isolated = graph.vertices();
    for (part, &copies) in &components {
        let (vertices, arcs) = (counted(part.vertices, "vertex"), counted(part.arcs.len(), "arc"));
        let parts = counted(copies, "component");
        planner.say(format_args!("{parts} of {vertices} and {arcs}: use subset, in polynomial space"));
        isolated -= part.vertices * copies;
    }
    Ok(planner.finish(move |job| {
        let counts = job.each(components, |job, (component, copies)| {
            let counts = component.count(job)?;
            check(&component, &counts).map(|()| (counts, copies))
        })?;
        product(counts.into_iter().chain([(LaurentPolynomial::variable(0), isolated)]), job.options())
    }))
}

fn total_cost(graph: &Graph, components: &BTreeMap<Component, usize>, options: &Options) -> Cost {
    let parts = || components.iter().map(|(part, &copies)| (part, part.vertices as f64, copies as f64));
    let walks: f64 = parts().map(|(part, ..)| part.seconds() * part.batches()).sum();
    let largest = parts().map(|part| part.1).fold(0.0, f64::max);
    let series = (largest + 2.0 * PAD as f64) * size_of::<Reals>() as f64;
    let tables = (largest + 4.0).powi(3) / 2.0 * series * options.thread_count() as f64;
    let results = (largest - 22.0).clamp(6.0, 20.0).exp2() * largest * largest * 32.0;
    // Falling factorials have coefficients near n!, and each cycle has a vertex and an arc of its own.
    let n = graph.vertices() as f64;
    let cycles =
        parts().map(|(part, size, copies)| copies * size.min((part.arcs.len() as f64 - size + 1.0).max(0.0)));
    let (terms, words) = (n * (cycles.sum::<f64>() + 1.0), n * (n + 2.0).log2() / 64.0 + 8.0);
    Cost {
        core_seconds: walks + terms * n * words * cost::WORD / 2.0,
        bytes: tables + results + terms * words * 16.0,
    }
}
