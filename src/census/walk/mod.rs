//! The sum over all cycle types, one after another and in little memory.
//!
//! Cycles are added shortest first, and the sum is nested by Horner's rule. The *weight* of a length
//! j is the factor that one more j-cycle would bring to t(s), without its x^j. It is a series in
//! x^j, or in x^(j/2) for even j, so the long cycles near the leaves have almost bare scalars.
//!
//! Cycle types with k fixed nodes and l 2-cycles have the same tree whenever k + 2l agrees, so up to
//! [`WIDTH`] of them are walked together. They even share the weights of all even lengths, since a
//! cycle of even length meets one 2-cycle exactly as it meets two fixed nodes.
//!
//! At y = 1 a tree's sum has under half the digits of a count, so only the first primes walk the trees.

mod kernel;
mod machine;
mod roots;
mod sizes;
mod split;
mod tape;
mod walker;

use series::lanes::LANES;
use series::{Crt, Lanes, Residues, Ring, Series};

pub(super) use sizes::Sizes;
pub(super) use split::{Split, labeled_steps, scratch_bytes};

use self::split::Piece;
use super::long_cycles::bound::Magnitudes;
use super::long_cycles::{self, SHORTEST, short_cycles};
use super::moments::{Moments, Substitution, Varying, pairs};
use super::sampled::Sample;
use crate::Result;
use crate::job::{Job, Stage};

/// Up to here the kernel's unreduced sums are known to fit.
pub(super) const MAX_NODES: usize = 200;

/// How many cycle types are walked together.
const WIDTH: usize = 8;

/// Runs one walk as a stage of `job`, at `points` roots of unity for each block of the primes of `crt`.
pub(super) fn moments(
    job: &Job,
    crt: &Crt,
    substitution: &Substitution,
    varying: Varying,
    points: usize,
    last: bool,
) -> Result<Moments> {
    let samples = substitution.alpha.samples();
    let (order, statistics) = (substitution.precision() - 1, varying.statistics(false));
    let split = Split::new(order, varying, samples.len() / points, points, || {
        Magnitudes::of(substitution, crt, SHORTEST)
    });
    let tapes = tape::Tapes::new(order, varying);
    let (pieces, costs): (Vec<_>, _) = split.pieces().unzip();
    let extents = pieces.iter().flat_map(Piece::extent).chain([split.walkers.is_some().into()]);
    let stage =
        Stage::new(format!("cycle types to {order} nodes"), costs).covering(extents.chain([order as u64]));
    let stage = if last { stage } else { stage.prerequisite() };
    let outcomes = job.run(&stage, |unit| {
        let piece = &pieces[unit.index()];
        let mut walker = walker::Walker::new(&tapes, &split.sizes, piece, unit);
        let mut words = Vec::new();
        for sample in piece.samples.clone() {
            let trees = roots::trees(&mut walker, substitution, sample)?;
            if split.walkers.is_some() {
                words.extend(trees.iter().flat_map(|lanes| lanes.0));
            } else {
                let trees = split.sizes.by_short(&piece.window, &trees);
                words.extend(to_words(&short_cycles::at_sample(substitution, sample, statistics, &trees)));
            }
        }
        Ok(words)
    })?;

    let outcomes = pieces.iter().zip(outcomes);
    let sums = match split.walkers {
        Some(_) => from_trees(substitution, statistics, &split.sizes, outcomes)?,
        None => add_moments(samples, statistics, outcomes),
    };
    Ok(Moments::from_samples(statistics, sums, Some(points)))
}

/// The pieces of one sample are neighbours, and their moments add up.
fn add_moments<'a>(
    samples: &[Sample],
    statistics: usize,
    outcomes: impl Iterator<Item = (&'a Piece, Vec<u64>)>,
) -> Vec<Vec<Sample>> {
    let precision = samples[0].precision();
    let mut sums: Vec<Vec<Sample>> = Vec::with_capacity(samples.len());
    for (piece, words) in outcomes {
        for (sample, words) in
            piece.samples.clone().zip(words.chunks(pairs(statistics).count() * precision * LANES))
        {
            let part = from_words(samples[sample].ring(), words, precision);
            match sums.get_mut(sample) {
                Some(sum) => sum.iter_mut().zip(part).for_each(|(sum, part)| *sum = &*sum + part),
                None => sums.push(part),
            }
        }
    }
    sums
}

/// The moments at every sample, from pieces of the trees' sums at the first few.
fn from_trees<'a>(
    substitution: &Substitution,
    statistics: usize,
    sizes: &Sizes,
    outcomes: impl Iterator<Item = (&'a Piece, Vec<u64>)>,
) -> Result<Vec<Vec<Sample>>> {
    let rings: Vec<_> = substitution.alpha.samples().iter().map(Sample::ring).collect();
    let mut trees: Vec<Vec<Vec<Lanes>>> = vec![Vec::new(); sizes.order + 1];
    for (piece, words) in outcomes {
        let terms: Vec<_> = words.as_chunks::<LANES>().0.iter().copied().map(Lanes).collect();
        let (sample, parts) = (piece.samples.start, sizes.by_short(&piece.window, &terms));
        for (sums, part) in trees.iter_mut().zip(parts).filter(|(_, part)| !part.is_empty()) {
            match sums.get_mut(sample) {
                Some(sum) => rings[sample].add_each(sum, part),
                None => sums.push(part.to_vec()),
            }
        }
    }
    long_cycles::complete(substitution, statistics, trees)
}

/// Series as a unit's result.
pub(super) fn to_words(series: &[Sample]) -> Vec<u64> {
    series.iter().flat_map(Sample::coefficients).flat_map(|lanes| lanes.0).collect()
}

/// The inverse of [`to_words`], for series of one ring and precision.
pub(super) fn from_words(ring: &Residues, words: &[u64], precision: usize) -> Vec<Sample> {
    let series = words.as_chunks::<LANES>().0.chunks(precision);
    series.map(|series| Series::new(ring, series.iter().copied().map(Lanes).collect())).collect()
}
