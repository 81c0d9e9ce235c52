//! What the walk and elimination share: the sums over the cycles longer than 2, and their completion.
//!
//! There is one such sum for each number k of fixed nodes and l of 2-cycles, and k + 2l is its number of
//! *short* nodes. The sums have under half the digits of a count, so only the first primes compute them.

pub(super) mod bound;
pub(super) mod lift;
pub(super) mod short_cycles;

use series::Lanes;

use super::moments::Substitution;
use super::sampled::Sample;
use crate::{Result, parallel};

/// The shortest long cycle.
pub(super) const SHORTEST: usize = 3;

/// How many terms the sums for `short` nodes have together. They stand one after another, by l.
pub(super) fn terms(order: usize, short: usize) -> usize {
    (short / 2 + 1) * (order - short + 1)
}

/// The moments at every sample, at y = 1. `sums[short]` has the terms for some first blocks of primes.
pub(super) fn complete(
    substitution: &Substitution,
    statistics: usize,
    mut sums: Vec<Vec<Vec<Lanes>>>,
) -> Result<Vec<Vec<Sample>>> {
    let rings: Vec<_> = substitution.alpha.samples().iter().map(Sample::ring).collect();
    let order = sums.len() - 1;
    lift::extend(&rings, &mut sums, |short| order - short)?;
    Ok(parallel::map(0..rings.len(), 1, |sample| {
        let sums: Vec<_> = sums.iter().map(|sums| &sums[sample][..]).collect();
        short_cycles::at_sample(substitution, sample, statistics, &sums)
    }))
}
