//! The sets of a few edges whose failure parts the terminals.

use num_bigint::BigInt;
use num_traits::Zero;

use super::route::certain;
use super::system::{Rest, System};
use crate::engine::network::min_cuts;
use crate::engine::network::pruned::{WIDEST, binomials, surviving_sets};
use crate::invariant::check;
use crate::plan::{Plan, cost};
use crate::{Engine, Error, Options, Result};

/// The most cuts that are listed.
const LISTED: usize = 100;

/// The transitions that a pruned sweep may take before another method is looked for.
const FIRST_TRY: f64 = 3e6;

/// The numbers of sets of edges whose failure parts the terminals, and the smallest such sets.
///
/// It is the answer to a [`Question`](crate::Question) of reliability with a count for `cuts`. Vertices do not
/// fail, and probabilities play no part.
///
/// # Complexity
/// Polynomial in the width of the graph for a fixed count, and never much more than the reliability polynomial.
///
/// # Examples
/// The Petersen graph falls apart without the three edges of a vertex, and without no other three.
/// ```
/// use countgraphs::{Answer, Argument, Graph, Invariant, Options, Question};
///
/// let petersen = Graph::family("petersen")?;
/// let question = Question::new(Invariant::Reliability, &petersen).with("cuts", Argument::Count(4));
/// let Answer::Cuts(cuts) = question.answer(&Options::new())? else { unreachable!() };
/// assert_eq!(cuts.counts(), [0, 0, 0, 10, 135].map(Into::into));
/// assert_eq!(cuts.smallest().len(), 10);
/// # Ok::<(), countgraphs::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cuts {
    pub(in crate::invariant) counts: Vec<BigInt>,
    pub(in crate::invariant) smallest: Vec<Vec<usize>>,
}

impl Cuts {
    /// Entry k counts the sets of k edges, minimal or not. The last is for the size that was asked, or for all edges.
    pub fn counts(&self) -> &[BigInt] {
        &self.counts
    }

    /// The indices of the edges in each set of the first size that has any. Of more than 100 sets, just 100.
    pub fn smallest(&self) -> &[Vec<usize>] {
        &self.smallest
    }
}

pub(super) fn plan(system: &System, most: usize, options: &Options) -> Result<Plan<'static, Cuts>> {
    let edges = system.graph.edges().len();
    let most = most.min(edges);
    if most as f64 * edges.min(most * 24) as f64 / 8.0 > options.memory_limit() as f64 / 4.0 {
        return Err(Error::TooLarge(format!(
            "the counts of cuts of up to {most} edges are past the memory limit"
        )));
    }
    let none = Cuts { counts: vec![BigInt::ZERO; most + 1], smallest: Vec::new() };
    // Flows alone may show that there is no cut, at any width.
    let widest = if system.has_terminal_of_degree(most) { WIDEST } else { usize::MAX };
    let rest = match system.reduced(true, widest)?.rest {
        Err(true) => return Ok(certain(true, |_| none, options)),
        Err(false) => {
            return Ok(certain(
                false,
                |_| Cuts { counts: binomials(edges, most), smallest: vec![Vec::new()] },
                options,
            ));
        }
        Ok(rest) => rest,
    };
    let line =
        "find the smallest cuts by flows, and count in a sweep of the states that few failures lead to";
    let options = options.clone();
    Ok(Plan::known((), line, &options).then(move |()| {
        let mut smallest = min_cuts::smallest(&rest.topology, most, LISTED, &options)?;
        let Some(size) = smallest.first().map(Vec::len) else { return Ok(none) };
        smallest.iter_mut().flatten().for_each(|edge| *edge = rest.origins[*edge]);
        let own = rest.topology.graph.edges().len();
        let (surviving, others) =
            (surviving(&rest, most.min(own), &options)?, binomials(edges - own, most.min(edges - own)));
        let mut counts = binomials(edges, most);
        for (k, sets) in surviving.iter().enumerate() {
            options.check_cancelled()?;
            counts[k..].iter_mut().zip(&others).for_each(|(count, others)| *count -= sets * others);
        }
        let listed = BigInt::from(smallest.len());
        let agree =
            counts[..size].iter().all(Zero::is_zero) && listed == counts[size].clone().min(LISTED.into());
        check::require(agree, "the number of the smallest cuts")?;
        Ok(Cuts { counts, smallest })
    }))
}

/// For each k up to `most`, the sets of k edges without which the terminals stay joined.
fn surviving(rest: &Rest, most: usize, options: &Options) -> Result<Vec<BigInt>> {
    let pruned = |transitions| surviving_sets(&rest.topology, most, transitions, options)?.run();
    if rest.topology.source.is_some() {
        return super::system::require_sweep(options).and_then(|()| pruned(f64::INFINITY));
    }
    let from_all = |all: Plan<Vec<BigInt>>| Ok(all.run()?.into_iter().rev().take(most + 1).collect());
    let all = || rest.route()?.counts(options);
    if options.chosen_engine() != Engine::Auto && options.chosen_engine() != Engine::Sweep {
        return from_all(all()?);
    }
    match pruned(FIRST_TRY / (1 + most / 8) as f64) {
        Err(Error::TooLarge(_)) => {}
        outcome => return outcome,
    }
    // The pruned sweep's cost is not known beforehand, so it gets about the time that all the counts would take.
    match all().and_then(|all| all.estimate().admit(options).map(|()| all)) {
        Ok(all) => match pruned(all.estimate().core_seconds() / cost::NETWORK_NODE / (1 + most / 8) as f64) {
            Err(Error::TooLarge(_)) => from_all(all),
            outcome => outcome,
        },
        Err(Error::TooLarge(_)) => pruned(f64::INFINITY),
        Err(error) => Err(error),
    }
}
