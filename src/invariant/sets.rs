//! What the polynomials of independent sets, matchings and dominating sets share.

use std::num::Wrapping;

use itertools::Itertools;

use super::declaration::{Declaration, ZeroFacts};
use super::value::FLOATING_DIGITS;
use super::{Answer, Question, terms};
use crate::engine::sets::Sets;
use crate::plan::Plan;
use crate::{Engine, Graph, Options, Polynomial, Result};

/// A count modulo 2^64, which is enough for a check.
pub(super) type Count = Wrapping<u64>;

/// For a declaration to complete.
pub(super) const fn declaration(
    name: &'static str,
    plan: for<'a> fn(&Question<'a>, &Options) -> Result<Plan<'a, Answer>>,
) -> Declaration {
    Declaration {
        engines: &[Engine::Subset, Engine::Sweep],
        variables: |_| &["x"],
        columns: |given| given.value_or("x,coefficient"),
        zeros: Some(ZeroFacts { degree: Graph::vertices, vanishes: "there is no such set", curve: false }),
        ..Declaration::new(name, plan)
    }
}

pub(super) fn plan(
    sets: &'static Sets,
    question: &Question,
    options: &Options,
) -> Result<Plan<'static, Answer>> {
    let x = question.numbers("at").and_then(<[_]>::first);
    let plan = sets.plan(question.graph()?, x, question.allows_rounding(FLOATING_DIGITS), options)?;
    let radical = x.map(|x| x.denom().clone());
    Ok(plan.then(move |sum| {
        Ok(match radical {
            Some(radical) => Answer::Value(sum.coefficient_over([0, 0], &radical)),
            None => {
                Answer::Univariate(Polynomial::new(["x"], terms(sum).map(|([k, _], count)| ([k], count))))
            }
        })
    }))
}

/// Each edge once with its lesser end first, in order, and no loop.
pub(super) fn simple_edges(edges: impl Iterator<Item = (usize, usize)>) -> Vec<(usize, usize)> {
    edges.filter(|(u, v)| u != v).map(|(u, v)| (u.min(v), u.max(v))).sorted_unstable().dedup().collect()
}

pub(super) fn choose(n: usize, k: usize) -> Count {
    Wrapping((0..k).fold(1, |count, i| count * n.saturating_sub(i) as u128 / (i as u128 + 1)) as u64)
}

/// Whether the `counts`, followed by zeros, start with those `expected`.
pub(super) fn starts_with<'a>(counts: impl IntoIterator<Item = &'a Count>, expected: &[Count]) -> bool {
    counts.into_iter().copied().chain(std::iter::repeat(Wrapping(0))).zip(expected).all(|(a, b)| a == *b)
}
