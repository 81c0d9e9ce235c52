//! Sweeps that keep only the states which few failures lead to, and so cross far wider frontiers.

use std::time::{Duration, Instant};

use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::One;

use super::{Growth, Topology};
use crate::engine::sweep::fraction;
use crate::error::require;
use crate::frontier::rule::Rule;
use crate::frontier::rule::network::{Bounded, Frontier, Labels, Outcome, Timing, Trial, Trials};
use crate::frontier::table::hashed::{Hashed, Limits, Values};
use crate::frontier::value::{Cell, Floating, Masses, WideFloat};
use crate::job::{DAY, human_bytes};
use crate::number::significant_bound;
use crate::plan::Plan;
use crate::{Error, Options, Result};

/// The likely states grow far more slowly with the frontier than all states do.
const GROWTH: Growth = Growth { ratio: 1.4, seconds: 1e-6 };

/// The first pass keeps the states of mass at least 2 to this power.
const FIRST_THRESHOLD: i64 = -8;

/// From one pass to the next, the threshold falls by 2 to a power in this range.
const FALL: [i64; 2] = [2, 6];

/// Calls a generic function with the [`Trials`] in the narrowest words that serve a [`Sweep`].
macro_rules! narrowest {
    ($sweep:expr, $function:ident($($argument:expr),*)) => {{
        let Sweep { trials, width, sets } = $sweep;
        match sets {
            None if width <= 32 => $function(Trials::<Labels<32>>::new(trials, width), $($argument),*),
            None => $function(Trials::<Labels<128>>::new(trials, width), $($argument),*),
            Some(..=40) => $function(Trials::<Bounded<40>>::new(trials, width), $($argument),*),
            Some(_) => $function(Trials::<Bounded<160>>::new(trials, width), $($argument),*),
        }
    }};
}

/// The most vertices of a frontier, with edges. With arcs it is fewer.
pub(crate) const WIDEST: usize = Labels::<128>::SLOTS;

struct Sweep {
    trials: Vec<Trial>,
    width: usize,
    /// For arcs, about the most sets in a state.
    sets: Option<usize>,
}

impl Sweep {
    fn new(topology: &Topology) -> Result<Self> {
        let slots = if topology.source.is_some() { Bounded::<160>::SLOTS } else { WIDEST };
        let (trials, width) = topology.sweep(GROWTH, Timing::Early, slots)?;
        let terminals = topology.terminals.iter().filter(|&&is| is).count();
        Ok(Self { trials, width, sets: topology.source.map(|_| width + terminals.min(2 * width + 12)) })
    }

    fn plan(&self, keeping: &str, options: &Options) -> Plan<'static, ()> {
        let line = format!(
            "sweep along a path (frontier {}), keeping {keeping}; its cost is not known beforehand",
            self.width
        );
        Plan::known((), &line, options)
    }
}

/// Why a search for bounds has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// The interval is as narrow as was asked, or as the arithmetic allows.
    Tolerance,
    /// A narrower one needs more memory than the limit.
    Memory,
    /// A narrower one needs more than the time limit, which is a day unless the job is forced.
    Time,
    /// The search was cancelled.
    Interrupted,
}

/// The ends of an interval that holds the chance of failure, and why it is no narrower.
pub(crate) type Interval = ([BigRational; 2], Ending);

/// What a search for bounds is after.
pub(crate) struct Goal {
    /// The chance that the network fails for other reasons, which the interval includes. It may be too low by
    /// 2^-95 of its size.
    pub(crate) elsewhere: BigRational,
    /// The greatest width, as a share of the lower end.
    pub(crate) tolerance: BigRational,
    pub(crate) time: Option<Duration>,
}

/// Narrows an interval around the chance of failure, by passes that keep ever less likely states.
pub(crate) fn bounds(
    topology: &Topology,
    works: &[BigRational],
    goal: Goal,
    options: &Options,
) -> Result<Plan<'static, Interval>> {
    let (sweep, options) = (Sweep::new(topology)?, options.clone());
    let odds = Odds(works.iter().flat_map(|works| Floating.odds(works)).collect());
    Ok(sweep
        .plan("the likeliest states", &options)
        .then(move |()| narrowest!(sweep, tighten(&odds, &goal, &options))))
}

/// A probability that is no less than the true one, for one that was rounded down along so many `states`.
pub(crate) fn rounded_up(chance: &BigRational, states: u64) -> BigRational {
    // An operation loses less than 2^-123 of its result, and a state takes part in fewer than 32.
    let loss = BigRational::new(BigInt::from(states) + (1 << 24), BigInt::one() << 118);
    (chance * (loss + BigInt::one())).min(BigRational::one())
}

/// The chances of failing and of working, for each part in turn.
struct Odds(Vec<WideFloat>);

impl Values<u32> for Odds {
    type Cell = WideFloat;

    #[inline(always)]
    fn add(&self, target: &mut [WideFloat], source: &[WideFloat], weight: u32, _: [usize; 2]) {
        target[0] = target[0] + source[0] * self.0[weight as usize];
    }
}

/// Where the mass of one pass has gone. Every sum is rounded down.
#[derive(Default)]
struct Tally {
    parted: WideFloat,
    /// The mass of the states that were dropped, and the greatest of them.
    dropped: WideFloat,
    heaviest: WideFloat,
    /// The part of that mass which was above the threshold, and went for lack of memory.
    crowded: WideFloat,
    states: u64,
}

fn tighten<F: Frontier + Cell>(
    trials: Trials<F>,
    odds: &Odds,
    goal: &Goal,
    options: &Options,
) -> Result<Interval> {
    let whole = |fails: BigRational| &goal.elsewhere + (BigRational::one() - &goal.elsewhere) * fails;
    let (mut low, mut high) = (goal.elsewhere.clone(), BigRational::one());
    let (mut threshold, start) = (WideFloat::scaled(1, FIRST_THRESHOLD), Instant::now());
    let time =
        goal.time.unwrap_or(if options.is_forced() { Duration::MAX } else { Duration::from_secs_f64(DAY) });
    let _pending = options.saving.pending();
    let shared = options.time_limit().is_finite();
    let ending = loop {
        let stage = format!(
            "failure between {} and {}",
            significant_bound(&low, 4, false),
            significant_bound(&high, 4, true)
        );
        let going = |fraction| {
            options.report(&stage, fraction)?;
            let elapsed = start.elapsed();
            if elapsed > time || elapsed.as_secs_f64() > options.time_limit() {
                Err(needs_the_machine())
            } else {
                Ok(())
            }
        };
        let mut tally = Tally::default();
        let finished = pass(&trials, odds, threshold, &mut tally, options, &going);
        // Even a pass that was cut short has found so much failure.
        low = low.max(whole(fraction(tally.parted).unwrap_or_default()));
        match finished {
            Ok(()) => {}
            Err(Error::Interrupted) => break Ending::Interrupted,
            Err(Error::TooLarge(_)) if start.elapsed() > time => break Ending::Time,
            Err(Error::TooLarge(_)) if !shared => break Ending::Memory,
            Err(error) => return Err(error),
        }
        high = high.min(rounded_up(&whole(fraction(tally.parted + tally.dropped)?), tally.states));
        require(low <= high, "the order of the bounds")?;
        // A little is left for the rounding of the ends in print.
        let (width, wanted) = (&high - &low, &low * &goal.tolerance * BigRational::new(63.into(), 64.into()));
        if width <= wanted || tally.dropped == WideFloat::ZERO {
            break Ending::Tolerance;
        } else if tally.dropped <= tally.crowded + tally.crowded {
            if shared {
                return Err(needs_the_machine());
            }
            break Ending::Memory;
        }
        // The dropped mass falls more slowly than the threshold does.
        let shortfall = WideFloat::of(&width).log2() - WideFloat::of(&wanted).log2();
        threshold =
            tally.heaviest.min(threshold * WideFloat::scaled(1, -(shortfall + 2).clamp(FALL[0], FALL[1])));
    };
    Ok(([low, high], ending))
}

/// The refusal that sends a job from its share of the machine to the whole.
fn needs_the_machine() -> Error {
    Error::TooLarge("this job needs all the memory and time".into())
}

/// One sweep that drops the states below `threshold`, and more if memory is short.
fn pass<F: Frontier + Cell>(
    trials: &Trials<F>,
    odds: &Odds,
    threshold: WideFloat,
    tally: &mut Tally,
    options: &Options,
    going: &(dyn Fn(f64) -> Result<()> + Sync),
) -> Result<()> {
    let bytes = options.memory_limit() as f64 * 0.9;
    // A step may double the states, a list may double its room, and there are two lists and an index.
    let most = ((bytes / (8 * (size_of::<Outcome<F>>() + size_of::<WideFloat>()) + 160) as f64) as usize)
        .min(1 << 29);
    let mut table = Hashed::new(trials, odds, &[WideFloat::ONE]);
    for step in 0..trials.steps() {
        let advance = |_| going(step as f64 / trials.steps() as f64);
        table.round(step + 1, Limits { bytes, threads: 1, advance: &advance })?;
        tally.states += table.len() as u64 + 1;
        let mut crowding = WideFloat::ZERO;
        if table.len() > most {
            let mut masses = table.entries().map(|entry| entry.2[0]).collect_vec();
            crowding = *masses.select_nth_unstable_by(most, |a, b| b.cmp(a)).1;
        }
        table.retain(|state, cells| {
            let mass = cells[0];
            match state {
                Outcome::Open(_) if mass >= threshold && mass > crowding => return true,
                Outcome::Joined => {}
                Outcome::Parted => tally.parted = tally.parted + mass,
                Outcome::Open(_) if mass < threshold => {
                    (tally.dropped, tally.heaviest) = (tally.dropped + mass, tally.heaviest.max(mass));
                }
                _ => (tally.dropped, tally.crowded) = (tally.dropped + mass, tally.crowded + mass),
            }
            false
        });
    }
    Ok(())
}

/// For each k up to `most`, the sets of k edges whose failure leaves the terminals joined. No vertex may fail.
/// The run is refused once it has made more than so many `transitions`.
pub(crate) fn surviving_sets(
    topology: &Topology,
    most: usize,
    transitions: f64,
    options: &Options,
) -> Result<Plan<'static, Vec<BigInt>>> {
    let (sweep, options) = (Sweep::new(topology)?, options.clone());
    let plan = sweep.plan(&format!("the states of at most {most} failures"), &options);
    Ok(plan.then(move |()| narrowest!(sweep, count(most, transitions, &options))))
}

/// The binomial coefficients of `n`, from that of 0 to that of `most`.
pub(crate) fn binomials(n: usize, most: usize) -> Vec<BigInt> {
    let mut row = vec![BigInt::one()];
    (0..most).for_each(|k| row.push(&row[k] * n.saturating_sub(k) / (k + 1)));
    row
}

/// Counts of so many words, by the number of failures.
struct Counts(usize);

impl Values<u32> for Counts {
    type Cell = u64;

    fn polynomial(&self) -> bool {
        true
    }

    fn cells(&self, _: usize) -> usize {
        self.0
    }

    #[inline(always)]
    fn add(&self, target: &mut [u64], source: &[u64], _: u32, _: [usize; 2]) {
        // No count overflows, so no carry passes from one to the next.
        let mut carry = 0;
        for (sum, &word) in target.iter_mut().zip(source) {
            let total = u128::from(*sum) + u128::from(word) + carry;
            (*sum, carry) = (total as u64, total >> 64);
        }
    }
}

fn count<F: Frontier + Cell>(
    mut trials: Trials<F>,
    most: usize,
    transitions: f64,
    options: &Options,
) -> Result<Vec<BigInt>> {
    trials.most_failures = most as u32;
    let (all, start) = (binomials(trials.steps(), most), Instant::now());
    let counts = Counts(all.iter().map(|count| count.bits().div_ceil(64)).max().unwrap_or(1) as usize);
    let one = Vec::from_iter((0..counts.0).map(|word| u64::from(word == 0)));
    let (mut table, mut made) = (Hashed::new(&trials, &counts, &one), 0.0);
    let bytes = options.memory_limit() as f64 * 0.9;
    for step in 0..trials.steps() {
        made += 2.0 * table.len() as f64;
        if made > transitions || start.elapsed().as_secs_f64() > options.time_limit() {
            return Err(needs_the_machine());
        }
        let advance = |_| options.report("sweep", step as f64 / trials.steps() as f64);
        table.round(step + 1, Limits { bytes, threads: 1, advance: &advance }).map_err(
            |error| match error {
                Error::TooLarge(_) => Error::TooLarge(format!(
                    "the sets of {most} failed links are past the reach of {}",
                    human_bytes(bytes / 0.9)
                )),
                error => error,
            },
        )?;
    }
    let [mut joined, mut parted] = [(); 2].map(|()| vec![BigInt::ZERO; most + 1]);
    for (state, low, words) in table.entries() {
        let sums = match state {
            Outcome::Joined => &mut joined,
            Outcome::Parted => &mut parted,
            _ => return Err(Error::TooLarge("too many terminals wait to be reached at one frontier".into())),
        };
        for (sum, words) in sums[low as usize..].iter_mut().zip(words.chunks(counts.0)) {
            *sum += BigInt::from(words.iter().rfold(BigUint::ZERO, |count, &word| (count << 64u8) + word));
        }
    }
    require(
        itertools::izip!(&joined, parted, all).all(|(a, b, all)| a + b == all),
        "the number of all sets of edges",
    )?;
    Ok(joined)
}
