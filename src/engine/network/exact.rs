//! A network's chances of working and of failing, and the importance of each part, from all of its states.
//!
//! Undirected edges between sure vertices go through the in-place table, and all else through a diagram. Either
//! is built once, and then carries floats or residues. Every function takes the chance that each part `works`.

use std::hash::BuildHasher;
use std::sync::Mutex;

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};
use rustc_hash::FxBuildHasher;

use super::{Growth, Topology};
pub(crate) use crate::engine::sweep::fraction;
use crate::engine::terminals::checked;
use crate::error::require;
use crate::frontier::rule::network::{Frontier, Packed, Reachability, Timing, Trials};
use crate::frontier::snapshot::Snapshots;
use crate::frontier::table::decisions::Decisions;
use crate::frontier::table::diagram::{Builder, Diagram, Size};
use crate::frontier::table::in_place::{InPlace, LOAD, Network, Steps, Tape};
use crate::frontier::value::{Cell, Fixed, Floating, Masses, Prospects, WideFloat};
use crate::job::{Job, Stage, human_bytes};
use crate::modular::{Modular, Prime, Primes, log2};
use crate::plan::{Candidate, Cost, Plan, Planner, cost};
use crate::{Engine, Error, Options, Result};

/// The bits of a rounded importance that are sure to be right.
const PRECISION: i64 = 60;

/// The words of a prospect at the first try, and at the later ones. Past those, values are found exactly.
const SHORT: usize = 4;
const MEDIUM: usize = 12;
const LONG: usize = 48;

/// About how many times as many states a further slot makes.
const GROWTH: f64 = 4.0;
const DIRECTED_GROWTH: f64 = 6.0;

const PRIME_BITS: u32 = 62;

/// The chances that the network works and that it fails, each within 2^-80 of its own size.
pub(crate) fn chances(
    topology: &Topology,
    works: Vec<BigRational>,
    options: &Options,
) -> Result<Plan<'static, [BigRational; 2]>> {
    let load = Load { title: "the decimal reliability", passes: 1.0, derivatives: false };
    plan(topology, works, load, options, |sweep| {
        let Circuit::Decisions(decisions) = sweep.circuit else { return Err(mismatch()) };
        let words = sweep.job.run(&Stage::even("sweep", 1, sweep.pass_seconds), |unit| {
            let advance = |visits| unit.advance(visits / sweep.circuit.visits());
            let chances =
                decisions.forward(&Floating, &odds(&Floating, sweep.works), &mut |_| (), &advance)?;
            Ok(chances.iter().flat_map(Cell::words).collect())
        })?;
        checked(floats(words).into_iter().next_array().ok_or_else(mismatch)?)
    })
}

/// The exact chance that the network works.
pub(crate) fn reliability(
    topology: &Topology,
    works: Vec<BigRational>,
    options: &Options,
) -> Result<Plan<'static, BigRational>> {
    let load = Load { title: "the exact reliability", passes: primes_needed(&works), derivatives: false };
    plan(topology, works, load, options, |sweep| {
        sweep.exactly(sweep.works, false)?.pop().ok_or_else(mismatch)
    })
}

/// For each part, the derivative of the reliability in its chance of working; and last the reliability itself.
/// If `rounded`, each is within 2^-60 of its own size, and 2^-63 for each part.
pub(crate) fn importance(
    topology: &Topology,
    works: Vec<BigRational>,
    rounded: bool,
    options: &Options,
) -> Result<Plan<'static, Vec<BigRational>>> {
    let (title, passes) = if rounded {
        ("the decimal importance", 1.0)
    } else {
        ("the exact importance", primes_needed(&works))
    };
    // In an undirected core, only a part that is sure to work or to fail can make another useless.
    let may_vanish = topology.source.is_some()
        || tried(topology).any(|part| works[part].is_zero() || works[part].is_one());
    let parts = tried(topology).collect_vec();
    plan(topology, works, Load { title, passes: 4.0 * passes, derivatives: true }, options, move |sweep| {
        if rounded { sweep.rounded(parts, may_vanish) } else { sweep.exactly(sweep.works, true) }
    })
}

/// What it takes to carry a polynomial in the number of failed arcs through all the states.
pub(crate) fn polynomial_cost(topology: &Topology, options: &Options) -> Result<Cost> {
    let (_, size, _) = pilot::<Reachability>(topology, DIRECTED_GROWTH, options)?;
    // Halfway through, a state has a term for about a quarter of the arcs.
    let arcs = topology.graph.edges().len() as f64;
    let words = arcs / 4.0 * (arcs / 64.0).ceil();
    let core_seconds = size.nodes * (cost::DIRECTED_NETWORK_NODE + 2.0 * words * cost::WORD);
    Ok(Cost { core_seconds, bytes: size.width * (1200.0 + 16.0 * words) })
}

/// The parts that have a trial.
fn tried(topology: &Topology) -> impl Iterator<Item = usize> {
    let edges = topology.graph.edges().len();
    (0..edges).chain(topology.fallible.iter().positions(|&is| is).map(move |vertex| edges + vertex))
}

fn denominator_bits(works: &[BigRational]) -> f64 {
    works.iter().map(|p| log2(p.denom())).sum::<f64>() + 2.0
}

fn primes_needed(works: &[BigRational]) -> f64 {
    (denominator_bits(works) / f64::from(PRIME_BITS - 1)).ceil() + 1.0
}

fn odds<M: Masses>(masses: &M, works: &[BigRational]) -> Vec<[M::Mass; 2]> {
    let runs = works.iter().dedup_with_count();
    runs.flat_map(|(count, works)| std::iter::repeat_n(masses.odds(works), count)).collect()
}

fn floats(words: Vec<Vec<u64>>) -> Vec<WideFloat> {
    let mut words = words.into_iter().flatten();
    std::iter::from_fn(|| WideFloat::read(&mut words)).collect()
}

fn mismatch() -> Error {
    Error::CheckFailed("a sweep's result has the wrong form".into())
}

/// What a job will carry through the states.
#[derive(Clone, Copy)]
struct Load {
    title: &'static str,
    /// Its time, in forward passes.
    passes: f64,
    derivatives: bool,
}

type Advance<'a> = &'a (dyn Fn(usize) -> Result<()> + Sync);
type Finish = Box<dyn FnOnce(Snapshots, &Options, Advance) -> Result<Diagram> + Send>;

/// States that are planned, and not yet built.
enum Blueprint {
    InPlace(Box<InPlace>),
    Diagram { finish: Finish, parts: Vec<usize> },
}

/// Begins the diagram, and predicts its size and its width.
fn pilot<F: Frontier + 'static>(
    topology: &Topology,
    ratio: f64,
    options: &Options,
) -> Result<(Blueprint, Size, usize)> {
    let (trials, width) = topology.sweep(
        Growth { ratio, seconds: 4.0 * cost::NETWORK_NODE },
        Timing::Late,
        F::SLOTS.min(Packed::SLOTS),
    )?;
    let parts = trials.iter().map(|trial| trial.part).collect();
    let mut builder = Builder::new(Trials::<F>::new(trials, width));
    let size = builder.pilot(options)?;
    let finish = Box::new(move |snapshots: Snapshots, options: &Options, advance: Advance| {
        builder.finish(snapshots, options, advance)
    });
    Ok((Blueprint::Diagram { finish, parts }, size, width))
}

fn plan<T: 'static>(
    topology: &Topology,
    works: Vec<BigRational>,
    load: Load,
    options: &Options,
    compute: impl FnOnce(&Sweep) -> Result<T> + Send + 'static,
) -> Result<Plan<'static, T>> {
    let mut planner =
        Planner::new(options, || topology.fingerprint(load.title, &works)).engine(Engine::Sweep);
    let mass = size_of::<WideFloat>() as f64;
    let prospect = mass + size_of::<Fixed<SHORT>>() as f64;
    let table = if load.derivatives && topology.source.is_none() && !topology.fallible.contains(&true) {
        let edges =
            topology.graph.edges().iter().zip(0..).map(|(&(u, v), class)| (u, v, class)).collect_vec();
        let (proper, terminals) = (
            vec![false; edges.len()],
            topology.terminals.contains(&false).then(|| topology.terminals.clone()),
        );
        let network = Network { vertices: topology.graph.vertices(), edges, proper, terminals };
        InPlace::new(&network, LOAD, f64::INFINITY, options)?
    } else {
        None
    };
    let (blueprint, description, visits, [build, pass], bytes) = match table {
        Some(table) => {
            let ([visits, cells, building], description) = (table.size(), table.to_string());
            // A third of the visits are to targets, whose masses go on the tape.
            let bytes = visits * (4.0 + mass / 3.0) + building.max(cells * (mass + prospect));
            let rates = [cost::SWEEP_BUILD, cost::SWEEP_FLOAT_VISIT];
            (Blueprint::InPlace(Box::new(table)), description, visits, rates, bytes)
        }
        None => {
            let ((blueprint, size, width), node) = match topology.source {
                None => (pilot::<Packed>(topology, GROWTH, options)?, cost::NETWORK_NODE),
                Some(_) => {
                    (pilot::<Reachability>(topology, DIRECTED_GROWTH, options)?, cost::DIRECTED_NETWORK_NODE)
                }
            };
            let tape = if load.derivatives { size.nodes * mass } else { 0.0 };
            let bytes = size.bytes.max(8.0 * size.nodes + tape + 2.0 * size.width * prospect);
            let description = format!(
                "sweep along a path (frontier {width}, about {:.1e} states in a diagram)",
                size.nodes
            );
            (blueprint, description, size.nodes, [node, cost::NETWORK_PASS], bytes)
        }
    };
    let (building, pass_seconds) = (visits * build, visits * pass);
    let run = move |job: &Job| {
        let table;
        let circuit = match blueprint {
            Blueprint::InPlace(planned) => {
                table = planned;
                Circuit::Steps(table.steps(job.options(), &|_| job.options().report_planning())?)
            }
            Blueprint::Diagram { finish, parts } => {
                Circuit::Decisions(decisions(job, finish, &parts, building, visits)?)
            }
        };
        compute(&Sweep { job, circuit: &circuit, works: &works, pass_seconds })
    };
    let cost = Cost { core_seconds: building + load.passes * pass_seconds, bytes };
    let only = Mutex::new(Some(Candidate::new("sweep", cost, run).described(description)));
    let run = planner.choose("the network", |ways| {
        only.lock().ok().and_then(|mut only| only.take()).into_iter().for_each(|only| ways.offer(only));
        Ok(())
    })?;
    Ok(planner.finish(run))
}

/// Builds a diagram of about so many `nodes` as a stage of `job`. The stage keeps the order of the `parts` too,
/// since a later release may find another.
fn decisions(job: &Job, finish: Finish, parts: &[usize], seconds: f64, nodes: f64) -> Result<Decisions> {
    let (finish, stamp) = (Mutex::new(Some(finish)), [FxBuildHasher.hash_one(parts), 0]);
    let stage = Stage::even("diagram", 1, seconds).covering([parts.len() as u64]).prerequisite();
    let mut built = job.run(&stage, |unit| {
        let finish = finish.lock().ok().and_then(|mut finish| finish.take()).ok_or_else(mismatch)?;
        let advance = |done| unit.advance(done as f64 / nodes);
        let Diagram(mut words) = finish(Snapshots { unit: Some(unit), stamp }, job.options(), &advance)?;
        words.extend(parts.iter().map(|&part| part as u64));
        Ok(words)
    })?;
    let mut words = built.swap_remove(0);
    let stored = words.split_off(words.len().checked_sub(parts.len()).ok_or_else(mismatch)?);
    Ok(Decisions { diagram: Diagram(words), parts: stored.into_iter().map(|part| part as usize).collect() })
}

/// All the states of a sweep, and the ways between them.
enum Circuit<'a> {
    Steps(Steps<'a>),
    Decisions(Decisions),
}

/// A circuit after its forward pass.
enum Recorded<'a, T> {
    Steps(&'a Steps<'a>, Tape<T>),
    Decisions(&'a Decisions, Vec<T>),
}

impl Circuit<'_> {
    fn visits(&self) -> f64 {
        match self {
            Self::Steps(steps) => steps.visits(),
            Self::Decisions(decisions) => decisions.diagram.0.len() as f64,
        }
    }

    /// Its own bytes, the cells in use at once, and the masses on its tape.
    fn size(&self, works: &[BigRational]) -> (f64, usize, usize) {
        match self {
            Self::Steps(steps) => steps.size(|edge| works[edge].is_zero() || works[edge].is_one()),
            Self::Decisions(decisions) => {
                let [nodes, width] = decisions.size();
                (8.0 * nodes as f64, 2 * width, nodes)
            }
        }
    }

    /// The chance that the network works, and a tape of so many masses, if any.
    fn forward<M: Masses>(
        &self,
        masses: &M,
        odds: &[[M::Mass; 2]],
        tape: Option<usize>,
        advance: &dyn Fn(f64) -> Result<()>,
    ) -> Result<(M::Mass, Recorded<'_, M::Mass>)> {
        match self {
            Self::Steps(steps) => {
                let (works, tape) = steps.forward(masses, odds, tape.unwrap_or(0), advance)?;
                Ok((works, Recorded::Steps(steps, tape)))
            }
            Self::Decisions(decisions) => {
                let mut kept = Vec::with_capacity(tape.unwrap_or(0));
                let mut keep =
                    |level: &[M::Mass]| kept.extend_from_slice(if tape.is_some() { level } else { &[] });
                let [works, _] = decisions.forward(masses, odds, &mut keep, advance)?;
                Ok((works, Recorded::Decisions(decisions, kept)))
            }
        }
    }
}

impl<T> Recorded<'_, T> {
    fn backward<M: Masses<Mass = T>, P: Prospects<M>>(
        &self,
        masses: &M,
        odds: &[[T; 2]],
        advance: &dyn Fn(f64) -> Result<()>,
    ) -> Result<Vec<T>> {
        match self {
            Self::Steps(steps, tape) => steps.backward::<M, P>(masses, odds, tape, advance),
            Self::Decisions(decisions, tape) => decisions.backward::<M, P>(masses, odds, tape, advance),
        }
    }
}

/// A job whose circuit is built.
struct Sweep<'a> {
    job: &'a Job<'a>,
    circuit: &'a Circuit<'a>,
    works: &'a [BigRational],
    /// The core-seconds of a forward pass.
    pass_seconds: f64,
}

impl Sweep<'_> {
    /// How many passes fit side by side, with so many bytes for each cell and for each mass on the tape.
    fn room(&self, cell: usize, mass: usize) -> Result<usize> {
        let (own, cells, tape) = self.circuit.size(self.works);
        let (each, memory) = ((cells * cell + tape * mass) as f64, self.job.options().memory_limit() as f64);
        if own + each > memory {
            let (bytes, memory) = (human_bytes(own + each), human_bytes(memory));
            return Err(Error::TooLarge(format!(
                "the sweep needs about {bytes}, and the memory limit is {memory}"
            )));
        }
        Ok((0.9 * (memory - own) / each).max(1.0) as usize)
    }

    /// The derivatives, if they are wanted, and then the reliability, when the parts work with these chances.
    fn exactly(&self, works: &[BigRational], derivatives: bool) -> Result<Vec<BigRational>> {
        let denominators = works.iter().map(BigRational::denom).collect_vec();
        let primes = Primes::exceeding(denominator_bits(works), PRIME_BITS, &denominators)?;
        let (all, denominator) = (primes.all(), denominators.into_iter().product::<BigInt>());
        let (passes, tape) = if derivatives { (2.0, Some(self.circuit.size(works).2)) } else { (1.0, None) };
        let stage = Stage::even("sweep", all.len(), passes * self.pass_seconds);
        let residues =
            self.job.run(&stage.at_once(self.room(24, 8 * usize::from(derivatives))?), |unit| {
                let advance = |visits| unit.advance(visits / passes / self.circuit.visits());
                let prime = Prime(all[unit.index()]);
                let (odds, scale) = (odds(&prime, works), prime.times(prime.big(&denominator)));
                let (reliability, recorded) = self.circuit.forward(&prime, &odds, tape, &advance)?;
                let values = if derivatives {
                    recorded.backward::<_, u64>(&prime, &odds, &advance)?
                } else {
                    Vec::new()
                };
                Ok(values.into_iter().chain([reliability]).map(scale).collect())
            })?;
        let value = |index: usize| {
            self.job.options().check_cancelled()?;
            let numerator = primes.reconstruct(&residues.iter().map(|words| words[index]).collect_vec())?;
            require((&BigInt::ZERO..=&denominator).contains(&&numerator), "the range of a probability")?;
            Ok(BigRational::new(numerator, denominator.clone()))
        };
        (0..residues[0].len()).map(value).collect()
    }

    /// As [`Self::exactly`] with derivatives, but rounded. The prospects grow longer until the derivatives in all
    /// `parts` stand clear of the rounding.
    fn rounded(&self, mut parts: Vec<usize>, may_vanish: bool) -> Result<Vec<BigRational>> {
        let is_lost = |value: WideFloat, bits: i64| {
            // A prospect errs by less than a unit for each visit, and the masses of a step add up to at most 1.
            value < WideFloat::scaled(2 * self.circuit.visits() as u128 + 2, PRECISION - bits)
        };
        let bits = [Fixed::<SHORT>::BITS, Fixed::<MEDIUM>::BITS, Fixed::<LONG>::BITS];
        let mut tries = if may_vanish { 0..1 } else { 0..bits.len() };
        loop {
            let odds = odds(&Floating, self.works);
            let stage = Stage::even("sweep", 1, 4.0 * self.pass_seconds).prerequisite();
            let mut values = floats(self.job.run(&stage, |unit| {
                let advance = |visits| unit.advance(visits / 2.0 / self.circuit.visits());
                let mass = size_of::<WideFloat>();
                self.room(2 * mass + 8 * SHORT, mass)?;
                let tape = Some(self.circuit.size(self.works).2);
                let (reliability, recorded) = self.circuit.forward(&Floating, &odds, tape, &advance)?;
                for length in tries.clone() {
                    self.room(2 * mass + bits[length] as usize / 8, mass)?;
                    let values = match length {
                        0 => recorded.backward::<_, Fixed<SHORT>>(&Floating, &odds, &advance)?,
                        1 => recorded.backward::<_, Fixed<MEDIUM>>(&Floating, &odds, &advance)?,
                        _ => recorded.backward::<_, Fixed<LONG>>(&Floating, &odds, &advance)?,
                    };
                    if length + 1 == tries.end
                        || !parts.iter().any(|&part| is_lost(values[part], bits[length]))
                    {
                        let last = WideFloat::scaled(1, -bits[length]);
                        return Ok(values
                            .iter()
                            .chain([&reliability, &last])
                            .flat_map(Cell::words)
                            .collect());
                    }
                }
                Err(mismatch())
            })?);
            let used = -values.pop().ok_or_else(mismatch)?.log2();
            let mut lost = parts.iter().copied().filter(|&part| is_lost(values[part], used)).collect_vec();
            if !lost.is_empty() && tries.end < bits.len() {
                // Which derivatives vanish depends only on which parts are sure, and halves need few primes.
                let half = BigRational::new(1.into(), 2.into());
                let halves =
                    self.works.iter().map(|p| if p.is_integer() { p } else { &half }.clone()).collect_vec();
                let exact = self.exactly(&halves, true)?;
                parts.retain(|&part| !exact[part].is_zero());
                lost.retain(|&part| !exact[part].is_zero());
            }
            if lost.is_empty() {
                let mut kept = vec![WideFloat::ZERO; values.len() - 1];
                parts.iter().for_each(|&part| kept[part] = values[part]);
                return kept.into_iter().chain(values.pop()).map(fraction).collect();
            } else if tries.end == bits.len() {
                return self.exactly(self.works, true);
            }
            tries = 1..bits.len();
        }
    }
}
