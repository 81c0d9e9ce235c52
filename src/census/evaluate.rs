//! Evaluates a class's series at every point, modulo every prime.

use std::ops::Range;

use series::arithmetic::{pow_mod, prime_factors};
use series::{Crt, Lanes, Residues, Ring, Series};

use super::method::{Method, Sums};
use super::plan::CensusPlan;
use super::sampled::{Sample, Sampled};
use super::universe::{Source, Universe};
use super::walk::{from_words, to_words};
use crate::Result;
use crate::job::{Job, Stage};

/// Labeled points are gathered into units of about this many seconds.
const UNIT_SECONDS: f64 = 0.05;

/// The values from which the counts are reconstructed.
pub(super) struct Evaluation {
    pub(super) crt: Crt,
    pub(super) blocks: Vec<Block>,
    /// Block by block, at each of its roots.
    pub(super) samples: Vec<Sample>,
}

/// Up to eight primes.
pub(super) struct Block {
    pub(super) ring: Residues,
    /// The powers of a root of unity whose order is the number of points.
    pub(super) roots: Vec<Lanes>,
    /// Where its [window](super::windows) starts.
    pub(super) fewest_edges: usize,
}

impl Block {
    fn new(ring: Residues, window: &Range<usize>) -> Self {
        let order = window.len();
        let factors = prime_factors(order);
        let root = ring.encode(ring.lane_primes().map(|p| {
            let primitive =
                |&w: &u64| factors.iter().all(|factor| pow_mod(w, (order / factor) as u64, p) != 1);
            (2..p).map(|g| pow_mod(g, (p - 1) / order as u64, p)).find(primitive).unwrap_or(1)
        }));
        let roots = std::iter::successors(Some(ring.one()), |power| Some(ring.mul(power, &root)));
        Self { roots: roots.take(order).collect(), ring, fewest_edges: window.start }
    }
}

/// The series y modulo each of `blocks`, at some of the points, or cut.
fn variable(plan: &CensusPlan, blocks: &[Block], points: Range<usize>) -> Sampled {
    let (labeled, precision) = (plan.census.labeled, plan.precision());
    if plan.is_cut() {
        let rings: Vec<_> = blocks.iter().map(|block| &block.ring).collect();
        return Sampled::cut_variable(&rings, plan.points, precision, labeled);
    }
    let samples = blocks.iter().flat_map(|Block { ring, roots, .. }| {
        roots[points.clone()].iter().map(move |root| Series::monomial(ring, root, 0, precision))
    });
    Sampled::new(samples.collect(), (!labeled).then_some(blocks[0].roots.len()))
}

pub(super) fn evaluate(plan: &CensusPlan, method: Method, job: &Job) -> Result<Evaluation> {
    let options = job.options();
    let whole = [Range { start: 0, end: if plan.is_cut() { 1 } else { plan.points } }];
    let windows = method.windows(plan).unwrap_or(&whole);
    let crt = Crt::with_roots_by_block(
        plan.bits,
        &Vec::from_iter(windows.iter().map(|window| window.len() as u64)),
    )?;
    let rings = crt.rings(options.simd_level())?.into_iter();
    let blocks: Vec<_> =
        rings.zip(windows.iter().cycle()).map(|(ring, window)| Block::new(ring, window)).collect();
    let sums = Sums::new(method, &crt);
    let solve = |job: &Job, blocks: &[Block]| {
        let points = if plan.is_cut() { plan.points } else { blocks[0].roots.len() };
        options.in_pool(|| match plan.walks() {
            true => all_together(plan, &sums, blocks, points, job),
            false => unit_by_unit(plan, blocks, points, job),
        })
    };
    let samples = match windows.len() {
        1 => solve(job, &blocks)?,
        _ => job.each(blocks.chunks(1), solve)?.into_iter().flatten().collect(),
    };
    Ok(Evaluation { crt, blocks, samples })
}

/// Solves the equations for all samples in step, so that each sum over cycle types is one stage.
fn all_together(
    plan: &CensusPlan,
    sums: &Sums,
    blocks: &[Block],
    points: usize,
    job: &Job,
) -> Result<Vec<Sample>> {
    let y = variable(plan, blocks, 0..points);
    let universe = Universe::new(y, plan.family.kind, false, points, Source::Stages(job, sums))?;
    Ok(plan.series(&universe)?.into_samples())
}

/// Solves the equations whole inside each unit. Unlabeled graphs need all of a block's points at once.
fn unit_by_unit(plan: &CensusPlan, blocks: &[Block], points: usize, job: &Job) -> Result<Vec<Sample>> {
    let (labeled, precision) = (plan.census.labeled, plan.precision());
    let width = if labeled && !plan.is_cut() {
        ((UNIT_SECONDS / plan.sample_seconds()) as usize).clamp(1, 16)
    } else {
        points
    };
    let ranges = || (0..points).step_by(width).map(|first| first..points.min(first + width));
    let units: Vec<_> = blocks.iter().flat_map(|block| ranges().map(move |range| (block, range))).collect();
    let costs = units.iter().map(|(_, range)| range.len() as f64 * plan.sample_seconds()).collect();
    let stage = Stage::new(format!("series to {} nodes", plan.nodes), costs);
    let outcomes = job.run(&stage.covering(ranges().map(|range| range.end as u64)), |unit| {
        let (block, range) = &units[unit.index()];
        let y = variable(plan, std::slice::from_ref(block), range.clone());
        let universe = Universe::new(y, plan.family.kind, labeled, points, Source::Identity(unit))?;
        Ok(to_words(plan.series(&universe)?.samples()))
    })?;
    let samples =
        units.iter().zip(outcomes).flat_map(|((block, _), words)| from_words(&block.ring, &words, precision));
    Ok(samples.collect())
}
