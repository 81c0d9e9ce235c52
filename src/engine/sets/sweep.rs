//! The engine `sweep` for sets: their rule on the dense table, in residues or in floating point.

use std::num::Wrapping;

use num_rational::BigRational;
use num_traits::Signed;
use series::Ring;
use series::lanes::{LANES, PRIME_BITS};

use super::{Probe, Sets};
use crate::engine::candidates::{ROUNDED_PASSES, Ways};
use crate::engine::sweep::fraction;
use crate::error::require;
use crate::frontier::table::dense::{Dense, LabelRule, Load};
use crate::frontier::value::WideFloat;
use crate::job::Job;
use crate::modular::{Bounds, LaurentPolynomial, Modular, Sample, Sampler};
use crate::plan::Candidate;
use crate::{Engine, Graph, Options, Result};

/// A sweep that lacks only its rule, in which `Own(0)` is x and `Own(1)` is -1.
pub(crate) struct Sweep<'a> {
    /// Whether it is in floating point, so that the rule must do without -1.
    pub(crate) rounded: bool,
    graph: &'a Graph,
    passes: usize,
    time_limit: f64,
    options: &'a Options,
}

impl Sweep<'_> {
    pub(crate) fn by(&self, rule: impl LabelRule + 'static) -> Result<Option<Dense>> {
        let load = if self.rounded { Load::WIDE } else { Load::Residues(self.passes) };
        Dense::new(rule, self.graph.vertices(), self.graph.edges(), load, self.time_limit, self.options)
    }
}

pub(super) fn offer(
    ways: &mut Ways,
    sets: &'static Sets,
    graph: &Graph,
    bounds: &Bounds,
    x: Option<&BigRational>,
    may_round: bool,
    options: &Options,
) -> Result<()> {
    let passes = bounds.passes();
    let sweep = |ways: &Ways, rounded| {
        let sweep = Sweep { rounded, graph, passes, time_limit: ways.time_limit(), options };
        if ways.wants(Engine::Sweep) { (sets.sweep)(&sweep) } else { Ok(None) }
    };
    if let Some(x) = x.filter(|x| may_round && x.is_positive() && passes > ROUNDED_PASSES).map(WideFloat::of)
        && let Some(table) = sweep(ways, true)?
    {
        let (pass, planning, description) =
            (table.pass(), table.planning_seconds(), format!("sweep {table} in floating point"));
        let run = move |job: &Job| {
            Ok(LaurentPolynomial::rational(&fraction(Dense::read(&table.floats(job, |_, _| x)?)?)?))
        };
        let candidate = Candidate::new("sweep in floating point", pass, run);
        ways.offer(candidate.described(description).planned_in(planning));
    }
    if let Some(table) = sweep(ways, false)? {
        let (pass, planning, description) =
            (table.pass(), table.planning_seconds(), format!("sweep {table}"));
        let (cost, peak) = (bounds.cost(pass), bounds.peak_bytes(pass, options));
        let (graph, bounds, x) = (graph.clone(), bounds.clone(), x.map(LaurentPolynomial::rational));
        let run = move |job: &Job| {
            if let Some(x) = x {
                return exact(&table, &bounds, &x, Some((sets.probe)(&graph)), job);
            }
            let sum = exact(&table, &bounds, &LaurentPolynomial::variable(0), None, job)?;
            let count = |size| sum.coefficient([size as i64, 0]).numer().iter_u64_digits().next();
            let counts = (0..bounds.extent[0]).map(|size| Wrapping(count(size).unwrap_or(0)));
            (sets.check)(&graph, &Vec::from_iter(counts))?;
            Ok(sum)
        };
        ways.offer(Candidate::new("sweep", cost, run).described(description).peak(peak).planned_in(planning));
    }
    Ok(())
}

/// The `probe` takes the lane after the last sample.
fn exact(
    table: &Dense,
    bounds: &Bounds,
    x: &LaurentPolynomial,
    probe: Option<Probe>,
    job: &Job,
) -> Result<LaurentPolynomial> {
    let sampler = Sampler::new(bounds, PRIME_BITS, &[x.denominator()])?.with_extra_lane(probe.is_some());
    let extra = sampler.len();
    let values = sampler.evaluate(job, "sweep", table.pass(), |pass| {
        let weights = [pass.ring.evaluate(x, &pass.point), pass.ring.integer(-1)];
        let probe = probe.as_ref().filter(|_| pass.index == extra / LANES);
        table.residues(pass, |owner, index| {
            let mut weight = weights[usize::from(index)];
            if probe.is_some_and(|probe| index == probe.weight && !probe.kept[owner.index()]) {
                weight.0[extra % LANES] = 0;
            }
            weight
        })
    })?;
    if let Some(probe) = probe {
        let Sample { prime, point } = sampler.get(extra);
        require(
            values.get(extra) == Some(&probe.value(prime, prime.evaluate(x, &point))),
            "the sum over a simple part of the graph",
        )?;
    }
    sampler.reconstruct(values, job.options())
}
