//! The ways to sum over all cycle types, and the choice between them.

use std::ops::Range;

use itertools::Itertools;
use series::Crt;
use series::lanes::LANES;

use super::Kind;
use super::circuit::{self, Circuits};
use super::elimination::{self, Size};
use super::long_cycles::bound::Magnitudes;
use super::moments::{Moments, Substitution, Varying, pairs};
use super::plan::CensusPlan;
use super::walk::{self, Split};
use crate::job::Job;
use crate::plan::cost::RESERVE;
use crate::plan::{Candidate, Candidates, Cost};
use crate::{Options, Result};

/// How the sums over cycle types are taken, if a census has any.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    /// One cycle type after another. `in_windows` takes one block of primes after another, each at the points
    /// of its [window](super::windows).
    Walk { in_windows: bool },
    /// The same from a circuit that is recorded once. Only with y as a variable. At most `at_once` threads run it,
    /// since each needs a table of values.
    Circuit { in_windows: bool, at_once: usize },
    /// One cycle length after another, with this many primes in memory at a time. Only at y = 1.
    Elimination { width: usize },
}

/// The share of Newton's steps before the last, which have half its order or less.
const EARLIER_STEPS: f64 = 0.05;

/// What comes before the width in the key of an elimination.
const WIDTH_LABEL: &str = "elimination by ";

/// The sums over cycle types of one census, each a stage of its job.
pub(super) struct Sums<'a> {
    method: Method,
    crt: &'a Crt,
    circuits: Circuits,
}

impl<'a> Sums<'a> {
    pub(super) fn new(method: Method, crt: &'a Crt) -> Self {
        Self { method, crt, circuits: Circuits::default() }
    }

    /// Runs one, at `points` roots of unity for each block of primes.
    pub(super) fn moments(
        &self,
        job: &Job,
        substitution: &Substitution,
        varying: Varying,
        points: usize,
        last: bool,
    ) -> Result<Moments> {
        let Self { method, crt, circuits } = self;
        match *method {
            Method::Walk { .. } => walk::moments(job, crt, substitution, varying, points, last),
            Method::Circuit { at_once, .. } => {
                circuits.moments(job, substitution, varying, points, at_once, last)
            }
            Method::Elimination { width } => {
                elimination::moments(job, crt, substitution, varying, width, last)
            }
        }
    }
}

impl Method {
    /// The windows of `plan`, if this method uses them.
    pub(super) fn windows(self, plan: &CensusPlan) -> Option<&[Range<usize>]> {
        let uses = matches!(self, Self::Walk { in_windows: true } | Self::Circuit { in_windows: true, .. });
        plan.windows.as_deref().filter(|_| uses)
    }

    /// Offers each method that can serve `plan`.
    pub(super) fn offer(plan: &CensusPlan, options: &Options, candidates: &mut Candidates<Self>) {
        if plan.can_eliminate() && !options.insists_on_walk() {
            let widths = || std::iter::successors(Some(LANES), |&width| (width > 1).then_some(width / 2));
            let fits = |&width: &usize| {
                Self::Elimination { width }.cost(plan, options).0.bytes <= candidates.memory()
            };
            let stored = widths().find(|&width| candidates.stored_number(WIDTH_LABEL) == Some(width));
            let width = stored.or_else(|| widths().find(fits)).unwrap_or(1);
            candidates.offer(Self::Elimination { width }.candidate(plan, options));
        }
        if !plan.walks() || plan.nodes <= walk::MAX_NODES {
            let in_windows = plan.windows.is_some();
            candidates.offer(Self::Walk { in_windows: false }.candidate(plan, options));
            if in_windows {
                candidates.offer(Self::Walk { in_windows }.candidate(plan, options));
            }
            if plan.can_record() && !options.insists_on_walk() {
                let on = |at_once| Self::Circuit { in_windows, at_once };
                let [one, two] = [1, 2].map(|threads| on(threads).cost(plan, options).1);
                let others = ((options.memory_limit() as f64 - RESERVE - one) / (two - one)) as usize;
                candidates.offer(on(1 + others.min(options.thread_count() - 1)).candidate(plan, options));
            }
        }
    }

    fn candidate<'a>(self, plan: &CensusPlan, options: &Options) -> Candidate<'a, Self> {
        let CensusPlan { nodes, bits, points, .. } = plan;
        let (key, description) = match self {
            Self::Walk { .. } | Self::Circuit { .. } => {
                let (label, sum) = if matches!(self, Self::Walk { .. }) {
                    ("", "a sum over")
                } else {
                    ("circuit, ", "a circuit for")
                };
                let types =
                    if plan.marks_cycles() { "partitions, with two sorts of part," } else { "partitions" };
                let description = match plan.partitions() {
                    0 => format!("series equations to {nodes} nodes, in polynomial time"),
                    count => format!("{sum} the {count} {types} of 0 to {nodes}"),
                };
                match self.windows(plan) {
                    Some(windows) => {
                        let points = windows.iter().map(|window| window.len()).join(", ");
                        let blocks = format!("blocks of primes at {points} points");
                        (format!("{label}{blocks}, {bits} bits"), format!("{description}, with {blocks}"))
                    }
                    None => (format!("{label}{bits} bits, {points} points"), description),
                }
            }
            Self::Elimination { width } => (
                format!("{WIDTH_LABEL}{width} primes, {bits} bits"),
                format!("elimination of the cycle lengths, {width} of the primes at a time"),
            ),
        };
        let (cost, peak) = self.cost(plan, options);
        Candidate::new(key, cost, move |_| Ok(self)).described(description).peak(peak)
    }

    /// The cost of the whole census, and its bytes at their peak under `options`.
    fn cost(self, plan: &CensusPlan, options: &Options) -> (Cost, f64) {
        let (order, blocks) = (plan.precision() - 1, plan.blocks());
        let magnitudes = Magnitudes::plain(if plan.family.kind == Kind::Simple { 1.0 } else { 2.0 });
        let sum = |&varying: &Varying| match self {
            Self::Elimination { width } => {
                Size::new(order, varying).cost(blocks, &magnitudes, width, options)
            }
            Self::Circuit { .. } => {
                let samples = (blocks * plan.points) as f64;
                let series = pairs(varying.statistics(false)).count() as f64 * samples;
                let full = (plan.primes() * plan.points) as f64 / LANES as f64;
                let core_seconds = full * circuit::Size::new(order, varying).sample_seconds();
                let bytes = series * plan.series_bytes();
                (Cost { core_seconds, bytes }, bytes)
            }
            Self::Walk { .. } => {
                let split = Split::new(plan.nodes, varying, blocks, plan.points, || magnitudes.clone());
                let bytes = |threads| split.bytes() + walk::scratch_bytes(plan.nodes, threads);
                (Cost { core_seconds: split.seconds(), bytes: bytes(1) }, bytes(options.thread_count()))
            }
        };
        let sums = if plan.walks() && plan.direct_sums().is_empty() { plan.recipe.walks } else { &[] };
        let (mut cost, peak) =
            sums.iter().map(sum).fold((Cost::default(), 0f64), |a, b| (a.0.then(b.0), a.1.max(b.1)));
        cost.core_seconds *= 1.0 + EARLIER_STEPS;
        let (cost, peak) =
            (cost.beside(plan.equations_cost(1)), peak + plan.equations_cost(options.thread_count()).bytes);
        // In windows, only one block is at work at a time.
        let (share, parts) = self.windows(plan).map_or((1.0, 1.0), |windows| {
            let points: usize = windows.iter().map(|window| window.len()).sum();
            (points as f64 / (blocks * plan.points) as f64, blocks as f64)
        });
        let held = |bytes: f64| plan.result_bytes() + (bytes - plan.result_bytes()) / parts;
        // The circuits are kept from one block to the next.
        let (recorded, at_once) =
            if let Self::Circuit { at_once, .. } = self { (sums, at_once) } else { (&[][..], 0) };
        let circuits = |threads| {
            let costs =
                recorded.iter().map(|&varying| circuit::Size::new(order, varying).fixed_cost(threads));
            costs.fold(Cost::default(), Cost::beside)
        };
        let cost = Cost { core_seconds: share * cost.core_seconds, bytes: held(cost.bytes) };
        (cost.beside(circuits(1)), held(peak) + circuits(at_once).bytes)
    }
}
