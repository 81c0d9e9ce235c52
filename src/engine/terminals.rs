//! The two sums that the sweep alone computes: exact ones between chosen terminals, and decimal
//! reliability. Both take a whole connected graph with an edge and no loop, since the reductions of
//! the other sums know nothing of terminals, and a tree decomposition needs none of them.

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::candidates::Problem;
use super::sweep::{Sweep, floating, fraction};
use super::{Block, Edge, Model};
use crate::error::require;
use crate::frontier::rule::partitions::Weights;
use crate::frontier::table::in_place::{InPlace, LOAD, Network, WIDEST};
use crate::frontier::value::{Cell, WideFloat};
use crate::job::Fingerprint;
use crate::modular::LaurentPolynomial;
use crate::numbering::Numbering;
use crate::plan::{Plan, Planner};
use crate::{Engine, Error, Graph, Options, Result};

/// The sum of `model` over the edge sets that join all `terminals`. Its weight of a component goes to each one
/// without a terminal. No term of `model` may cancel another in W, so that the bounds on W hold for a part of it.
pub(crate) fn joining(
    graph: &Graph,
    terminals: &[bool],
    model: &Model,
    options: &Options,
) -> Result<Plan<'static, LaurentPolynomial>> {
    refuse_if_wide(graph, WIDEST)?;
    let edges =
        graph.edges().iter().enumerate().map(|(index, &ends)| Edge { ends, class: model.kind(index) });
    let (block, scale) = Block::new(model, graph.vertices(), &edges.collect_vec());
    let problem = Problem::new(block, false, options);
    let question = || model.add_to_fingerprint(question(graph, Some(terminals), "the exact reliability"));
    let mut planner = Planner::new(options, question).engine(Engine::Sweep);
    let run = planner.choose(too_wide(WIDEST), |ways| {
        let sweep =
            Sweep::new(&problem.whole, Some(terminals), problem.bounds.passes(), f64::INFINITY, options)?;
        problem.offer_exact(ways, sweep, None);
        Ok(())
    })?;
    Ok(planner.finish(move |job| Ok(run(job)?.over(&scale))))
}

/// The chances that the terminals stay joined and that they do not, each within 2^-80 of its own size.
/// Edge e works with the chance `works(e)`. With no `terminals`, every vertex is one.
pub(crate) fn chances<'a>(
    graph: &Graph,
    terminals: Option<&[bool]>,
    works: impl Fn(usize) -> &'a BigRational,
    options: &Options,
) -> Result<Plan<'static, [BigRational; 2]>> {
    refuse_if_wide(graph, WIDEST)?;
    let mut classes = Numbering::default();
    let class = |p: &'a BigRational| (p.numer(), p.denom());
    let edge = |(index, &(u, v))| (u, v, classes.index(class(works(index))));
    let edges = graph.edges().iter().enumerate().map(edge).collect_vec();
    let complement = |(works, all): (&BigInt, &BigInt)| {
        [all - works, works.clone()].map(|part| WideFloat::of(&BigRational::new_raw(part, all.clone())))
    };
    let classes = classes.into_items().into_iter().map(complement).collect_vec();
    let question = || {
        let words = classes.iter().flatten().flat_map(Cell::words).map(|word| word as usize);
        question(graph, terminals, "the decimal reliability")
            .numbers(words)
            .numbers(edges.iter().map(|edge| edge.2))
    };
    let mut planner = Planner::new(options, question).engine(Engine::Sweep);
    // A component without a terminal does no harm.
    let component = if terminals.is_some() { WideFloat::ONE } else { WideFloat::ZERO };
    let (proper, terminals) = (vec![false; classes.len()], terminals.map(<[_]>::to_vec));
    let network = Network { vertices: graph.vertices(), edges, proper, terminals };
    let weights = Weights { component, cycle: WideFloat::ONE, classes };
    let run = planner.choose(too_wide(WIDEST), |ways| {
        let table = InPlace::new(&network, LOAD, f64::INFINITY, options)?;
        table.into_iter().for_each(|table| ways.offer(floating("sweep", table, weights.clone(), checked)));
        Ok(())
    })?;
    Ok(planner.finish(run))
}

pub(super) fn checked([works, fails]: [WideFloat; 2]) -> Result<[BigRational; 2]> {
    let error = (works + fails).to_rational(1).map(|total| (total - BigInt::one()).abs());
    let close = error.is_some_and(|error| error * (BigInt::one() << 80) <= BigRational::one());
    require(close, "that the chances of success and failure add up to 1")?;
    Ok([fraction(works)?, fraction(fails)?])
}

fn question(graph: &Graph, terminals: Option<&[bool]>, title: &str) -> Fingerprint {
    graph.fingerprint(title).numbers(terminals.into_iter().flatten().positions(|&terminal| terminal))
}

pub(crate) fn refuse_if_wide(graph: &Graph, widest: usize) -> Result<()> {
    if graph.has_wide_part(widest) {
        return Err(past_reach(widest));
    }
    Ok(())
}

pub(super) fn past_reach(widest: usize) -> Error {
    Error::TooLarge(format!("{} is past the reach of the engine 'sweep'", too_wide(widest)))
}

fn too_wide(widest: usize) -> String {
    format!("a network with no order found that keeps the frontier within {widest} vertices")
}
