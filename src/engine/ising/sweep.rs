//! A sweep over the spins, with a table for the states of its frontier.
//!
//! The frontier's 2^k states are far fewer than its partitions, which the sweep for Potts sums needs.

use std::sync::Arc;

use itertools::Itertools;
use num_traits::{One, Signed};
use series::Ring;
use series::lanes::{LANES, PRIME_BITS};

use super::energy::{Block, Bond};
use super::sum::Sum;
use crate::engine::sweep::fraction;
use crate::frontier::rule::spins::{DIFFER, Known, Spins};
use crate::frontier::table::dense::{Dense, Load, Owner};
use crate::frontier::value::WideFloat;
use crate::job::Job;
use crate::modular::{Bounds, LaurentPolynomial, Modular, Sampler};
use crate::plan::Candidate;
use crate::{Options, Result};

/// The relative error that [`Sum::Rounded`] allows in a block.
const ROUNDED_ERROR: f64 = 4e-13;

pub(super) struct Sweep {
    block: Arc<Block>,
    sum: Sum,
    table: Dense,
    bounds: Bounds,
    /// The value of w, if the sum is rounded.
    rounded: Option<WideFloat>,
}

impl Sweep {
    /// None if the frontier is hopeless. The search for an order takes a small part of the time of the
    /// sweep, or of the `time_limit` that another method has set.
    pub(super) fn new(
        block: &Arc<Block>,
        sum: &Sum,
        time_limit: f64,
        options: &Options,
    ) -> Result<Option<Self>> {
        // Each state is met with its opposite.
        let bounds = Bounds { bits: sum.bounds(block).bits + 1.0, ..sum.bounds(block) };
        let load = match sum {
            Sum::Rounded(w) if w.is_positive() => {
                let mut degrees = vec![0; block.spins];
                block.bonds.iter().flat_map(|bond| bond.ends).for_each(|end| degrees[end] += 1);
                let most = degrees.into_iter().max();
                let strongest = block.bonds.iter().map(Bond::strength).max();
                let places = sum.log_of_rounded().map_or(f64::INFINITY, f64::abs);
                Load::Floats {
                    error: ROUNDED_ERROR,
                    spread: places * (most.unwrap_or(1) * strongest.unwrap_or(1)) as f64,
                }
            }
            Sum::Precise(w) if w.is_positive() => Load::WIDE,
            _ => Load::Residues(bounds.passes()),
        };
        let rounded = sum.point().filter(|_| matches!(load, Load::Floats { .. })).map(WideFloat::of);
        // A bond that is not frustrated weighs a power of the denominator of w, unless the sum is rounded.
        let whole = sum.point().is_none_or(|w| w.denom().is_one()) || rounded.is_some();
        let edges = block.bonds.iter().map(|bond| bond.ends.into()).collect_vec();
        let table = Dense::new(rule(block, whole), block.spins, &edges, load, time_limit, options)?;
        Ok(table.map(|table| Self { block: block.clone(), sum: sum.clone(), table, bounds, rounded }))
    }

    /// `stored` is the key of a work directory that is to go on, which may have the released samples.
    pub(super) fn candidate(
        self,
        stored: Option<&str>,
        options: &Options,
    ) -> Candidate<'static, LaurentPolynomial> {
        let (pass, planning) = (self.table.pass(), self.table.planning_seconds());
        let (key, cost, peak) = match self.rounded {
            Some(_) => ("sweep of spins in floating point", pass, pass.bytes),
            None => ("sweep of spins", self.bounds.cost(pass), self.bounds.peak_bytes(pass, options)),
        };
        let released = stored.filter(|key| key.starts_with("sweep with a frontier of"));
        let (description, key, released) =
            (format!("{key} {}", self.table), released.unwrap_or(key), released.is_some());
        Candidate::new(key, cost, move |job| self.run(released, job))
            .described(description)
            .peak(peak)
            .planned_in(planning)
    }

    fn run(&self, released: bool, job: &Job) -> Result<LaurentPolynomial> {
        let sampler =
            || Ok::<_, crate::Error>(Sampler::new(&self.bounds, PRIME_BITS, &[])?.released(released));
        let exact = |values| {
            let twice = sampler()?.reconstruct(values, job.options())?.into_terms();
            let halves = twice.into_iter().map(|(power, twice)| (power, twice / 2));
            Ok(LaurentPolynomial::new(halves).over(&self.sum.denominator(&self.block)))
        };
        // Under one key, release 0.1.0 kept a rounded sum as residues or as a double and an exponent.
        let in_residues = released && job.stored_units()?.is_some_and(|units| units > 1);
        let Some(w) = self.rounded.filter(|_| !in_residues) else {
            return exact(self.residues(&sampler()?, job)?);
        };
        let words = self.table.floats(job, |owner, _| num_traits::pow(w, self.bond(owner).strength()))?;
        let half = match words[..] {
            [double, exponent] => WideFloat::from_f64(f64::from_bits(double)).shifted(exponent as i64),
            _ if words.len() >= LANES => return exact(words),
            _ => Dense::read(&words)?.shifted(-1),
        };
        Ok(LaurentPolynomial::rational(&fraction(half)?))
    }

    /// The numerator of the sum over all states, at each sample.
    fn residues(&self, sampler: &Sampler, job: &Job) -> Result<Vec<u64>> {
        let strengths = self.block.bonds.iter().map(Bond::strength).sorted().dedup().collect_vec();
        sampler.evaluate(job, "sweep", self.table.pass(), |pass| {
            let ring = &pass.ring;
            let (mut w, mut scale) = match self.sum.point() {
                Some(w) => (ring.big_integer(w.numer()), ring.big_integer(w.denom())),
                None => (pass.point[1], ring.one()),
            };
            // The rule for a rounded sum has no place for the denominator.
            let mut divisor = ring.one();
            if self.rounded.is_some() {
                (w, divisor, scale) = (ring.mul(&w, &ring.reciprocal(&scale)), scale, ring.one());
            }
            let powers =
                strengths.iter().map(|&k| [scale, w].map(|base| ring.pow(&base, k as u64))).collect_vec();
            let sum = self.table.residues(pass, |owner, index| {
                let bond = self.bond(owner);
                let frustrated = bond.energy(index == DIFFER) > 0;
                powers[strengths.partition_point(|&k| k < bond.strength())][usize::from(frustrated)]
            })?;
            Ok(ring.mul(&sum, &ring.pow(&divisor, self.block.span() as u64)))
        })
    }

    fn bond(&self, owner: Owner) -> &Bond {
        &self.block.bonds[owner.index()]
    }
}

/// The rule for a block. If `whole`, a bond that is not frustrated weighs 1.
fn rule(block: &Block, whole: bool) -> Spins {
    let known = |bond: &Bond| if whole { Known::frustrated_if(bond.coupling > 0) } else { Known::default() };
    Spins::new(2, block.bonds.iter().map(known))
}
