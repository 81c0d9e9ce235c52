//! The blocks of a graph of spins, and a method for each.

use std::collections::BTreeMap;
use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::energy::{Block, Bond};
use super::enumerate::Enumeration;
use super::split::Split;
use super::sweep::Sweep;
use super::{Sum, potts};
use crate::engine::candidates::Ways;
use crate::engine::product::product;
use crate::error::require;
use crate::frontier::table::dense::WIDEST;
use crate::graph::{blocks, compact};
use crate::modular::LaurentPolynomial;
use crate::number::counted;
use crate::plan::{Cost, Plan, Planner, cost};
use crate::{Engine, Error, Graph, Options, Result};

/// The engines that can sum over spins.
pub(crate) const ENGINES: &[Engine] = &[Engine::Enumeration, Engine::Subset, Engine::Split, Engine::Sweep];

/// The most that the magnitudes of the couplings may add up to.
const MAX_SPAN: u64 = 10_000_000;

/// The plan for the sum of t^energy over the states, or for its value. A bond's energy is the magnitude of its
/// coupling if it is frustrated. Without `couplings`, each edge has 1; only a table may have them.
pub(crate) fn plan(
    graph: &Graph,
    couplings: Option<&[i64]>,
    sum: &Sum,
    options: &Options,
) -> Result<Plan<'static, LaurentPolynomial>> {
    // A table has been through this test already.
    if sum.point().is_some_and(|w| !w.is_zero()) {
        refuse_if_wide(graph, couplings)?;
    }
    let plan = plan_with(graph, couplings, sum, options, |ways, block| {
        if ways.wants(Engine::Enumeration) || ways.engine() == Engine::Subset {
            ways.offer(Enumeration::new(block, false).candidate(block, sum, options));
        }
        if let Some(split) = ways.wants(Engine::Split).then(|| Split::new(block, sum)).flatten() {
            ways.offer(split.candidate(block, sum, ways.stored(), options));
        }
        if ways.wants(Engine::Sweep)
            && let Some(sweep) = Sweep::new(block, sum, ways.time_limit(), options)?
        {
            ways.offer(sweep.candidate(ways.stored(), options));
        }
        Ok(())
    })?;
    let open = options.chosen_engine() == Engine::Auto && couplings.is_none();
    Ok(plan.or(options, |time_limit| open.then(|| potts::plan(graph, sum, time_limit, options))?))
}

/// The plan for the number of states of each total coupling between differing spins, ascending, without zeros.
pub(crate) fn table(
    graph: &Graph,
    couplings: Option<&[i64]>,
    options: &Options,
) -> Result<Plan<'static, Vec<(i64, BigInt)>>> {
    refuse_if_wide(graph, couplings)?;
    let (blocks, spins) = (distinct_blocks(graph, couplings)?, graph.vertices());
    let total = |of: fn(i64) -> i64| -> i64 {
        let sum = |block: &Block| block.bonds.iter().map(|bond| of(bond.coupling)).sum::<i64>();
        blocks.iter().map(|(block, copies)| sum(block) * *copies as i64).sum()
    };
    let (lowest, first, second) = (total(|j| j.min(0)), total(|j| j), total(|j| j * j));
    Ok(plan(graph, couplings, &Sum::Table, options)?.then(move |sum| {
        let table =
            sum.into_terms().into_iter().map(|([_, energy], count)| (energy + lowest, count)).collect_vec();
        // Each bond is cut in half of the states, and each pair of bonds in a quarter.
        let moment = |k| table.iter().map(|(cut, count)| count * (2 * cut - first).pow(k)).sum::<BigInt>();
        let expected = [1, 0, second].map(|mean| BigInt::from(mean) << spins);
        let holds = [0, 1, 2].map(moment) == expected && !table.iter().any(|(_, count)| count.is_negative());
        require(holds, "the number, mean or variance of the cuts").map(|()| table)
    }))
}

/// Spares a huge graph its blocks and plans. Couplings that are zero or cancel could cut it up.
fn refuse_if_wide(graph: &Graph, couplings: Option<&[i64]>) -> Result<()> {
    if couplings.is_none() && graph.has_wide_part(WIDEST) {
        return Err(Error::TooLarge(format!(
            "a graph of {} spins is past the reach of every engine",
            graph.vertices()
        )));
    }
    Ok(())
}

/// The plan among the candidates that `offer` gives for each block.
pub(super) fn plan_with(
    graph: &Graph,
    couplings: Option<&[i64]>,
    sum: &Sum,
    options: &Options,
    offer: impl Fn(&mut Ways, &Arc<Block>) -> Result<()>,
) -> Result<Plan<'static, LaurentPolynomial>> {
    let mut blocks = distinct_blocks(graph, couplings)?;
    // The blocks sum over all their spins but one, and each spin that is left doubles the sum.
    let summed: usize = blocks.iter().map(|(block, copies)| (block.spins - 1) * copies).sum();
    let flips = LaurentPolynomial::integer(BigInt::one() << (graph.vertices() - summed));
    // At w = 0 no edge may be cut, so only those flips are left.
    if sum.point().is_some_and(BigRational::is_zero) && options.chosen_engine() == Engine::Auto {
        blocks.clear();
    }
    let mut planner = Planner::new(options, || {
        let question = graph.fingerprint(sum.title()).text(format!("{sum:?}"));
        let couplings = |block: &Block| block.bonds.iter().map(|bond| bond.coupling).join(" ");
        blocks.keys().fold(question, |question, block| question.text(couplings(block)))
    });
    planner.add(product_cost(graph, &blocks, sum));
    let mut parts = Vec::new();
    for (block, copies) in blocks {
        let (spins, block) = (block.spins, Arc::new(block));
        planner.say(format_args!("{} of {spins} spins", counted(copies, "block")));
        parts.push((
            planner.choose(format_args!("a block of {spins} spins"), |ways| offer(ways, &block))?,
            copies,
        ));
    }
    Ok(planner.finish(move |job| {
        let sums = job.each(parts, |job, (run, copies)| Ok((run(job)?, copies)))?;
        product(sums.into_iter().chain([(flips, 1)]), job.options())
    }))
}

/// Merges parallel edges, drops loops, and counts the blocks that are equal as they stand.
fn distinct_blocks(graph: &Graph, couplings: Option<&[i64]>) -> Result<BTreeMap<Block, usize>> {
    let edges = graph.edges();
    if let Some(couplings) = couplings {
        if couplings.len() != edges.len() {
            return Err(Error::Invalid(format!("{} couplings for {} edges", couplings.len(), edges.len())));
        }
        if couplings.iter().fold(0u64, |sum, j| sum.saturating_add(j.unsigned_abs())) > MAX_SPAN {
            return Err(Error::TooLarge(format!(
                "the couplings add up to more than the limit of {MAX_SPAN}"
            )));
        }
    }
    let coupled =
        edges.iter().enumerate().map(|(i, &(u, v))| ((u.min(v), u.max(v)), couplings.map_or(1, |j| j[i])));
    let merged = coupled
        .sorted_unstable()
        .coalesce(|a, b| if a.0 == b.0 { Ok((a.0, a.1 + b.1)) } else { Err((a, b)) });
    let (pairs, couplings): (Vec<_>, Vec<_>) = merged.filter(|&(_, coupling)| coupling != 0).unzip();
    let mut distinct = BTreeMap::new();
    for members in blocks(graph.vertices(), &pairs) {
        let mut ends = members.iter().map(|&i| pairs[i]).collect_vec();
        let spins = compact(&mut ends);
        let bonds =
            ends.into_iter().zip(members).map(|(ends, i)| Bond { ends: ends.into(), coupling: couplings[i] });
        *distinct.entry(Block { spins, bonds: bonds.collect() }).or_default() += 1;
    }
    Ok(distinct)
}

/// The cost of multiplying the blocks' sums.
fn product_cost(graph: &Graph, blocks: &BTreeMap<Block, usize>, sum: &Sum) -> Cost {
    let spans = blocks.iter().map(|(block, copies)| (block.span() * copies) as f64).collect_vec();
    let span: f64 = spans.iter().sum();
    let words = 1.0 + (graph.vertices() as f64 + span * sum.height() as f64) / 64.0;
    let (steps, bytes) = match sum {
        // Reducing the fraction is quadratic.
        Sum::Exact(w) if !w.is_integer() => (words * words * 50.0, words * 64.0),
        Sum::Exact(_) | Sum::Rounded(_) | Sum::Precise(_) => (words.powf(1.5) * 100.0, words * 64.0),
        Sum::Table => {
            let pairs = (span * span - spans.iter().map(|span| span * span).sum::<f64>()) / 2.0;
            let powers: f64 =
                blocks.iter().map(|(block, copies)| (block.span().pow(2) as f64) * (copies - 1) as f64).sum();
            (
                pairs * (50.0 + words * words / 8.0) + (powers + 4.0 * span) * (50.0 + words),
                span * (100.0 + 24.0 * words),
            )
        }
    };
    Cost { core_seconds: steps * cost::WORD, bytes }
}
