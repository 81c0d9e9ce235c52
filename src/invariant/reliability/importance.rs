//! Which edge or vertex matters most.

use itertools::Itertools;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::route::certain;
use super::system::{Reduced, System, require_sweep};
use crate::engine::network::exact;
use crate::frontier::table::in_place::WIDEST;
use crate::frontier::value::WideFloat;
use crate::plan::Plan;
use crate::{Options, Result};

/// The most digits for which an importance may be found in floating point.
pub(super) const DIGITS: usize = 15;

/// The importance [Birnbaum 1969] of each part of a network: the reliability if the part is sure to work,
/// less that if it is sure to fail.
///
/// It is the answer to a [`Question`](crate::Question) of reliability with the flag `importance`. If the question
/// asks for at most 15 digits, the values are rounded, and keep those digits however small they are.
///
/// # Complexity
/// A few times that of the reliability by the sweep, and memory for all of its states at once.
///
/// # Examples
/// The middle of Wheatstone's bridge hardly matters.
/// ```
/// use countgraphs::{Answer, Argument, Graph, Invariant, Options, Question};
///
/// let bridge = Graph::new(4, [(0, 1), (0, 2), (1, 2), (1, 3), (2, 3)])?;
/// let p = ["9/10".parse().unwrap()];
/// let question = Question::new(Invariant::Reliability, &bridge)
///     .with("terminals", Argument::Vertices(&[0, 3]))
///     .with("at", Argument::Numbers(&p))
///     .with("importance", Argument::Flag);
/// let Answer::Importance(importance) = question.answer(&Options::new())? else { unreachable!() };
/// assert_eq!([0, 2].map(|edge| importance.edges()[edge].to_string()), ["531/5000", "81/5000"]);
/// # Ok::<(), countgraphs::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Importance {
    pub(in crate::invariant) edges: Vec<BigRational>,
    pub(in crate::invariant) vertices: Vec<(usize, BigRational)>,
}

impl Importance {
    /// The importance of each edge, in their order.
    pub fn edges(&self) -> &[BigRational] {
        &self.edges
    }

    /// Each vertex that can fail, ascending, with its importance.
    pub fn vertices(&self) -> &[(usize, BigRational)] {
        &self.vertices
    }
}

pub(super) fn plan(system: &System, rounded: bool, options: &Options) -> Result<Plan<'static, Importance>> {
    let Reduced { essential, rest } = system.reduced(true, WIDEST)?;
    let (edges, origins, plan) = match rest {
        Err(joined) => (0, Vec::new(), certain(joined, |works| vec![works.into()], options)),
        Ok(rest) => {
            require_sweep(options)?;
            let plan = exact::importance(&rest.topology, rest.works, rounded, options)?;
            (rest.topology.graph.edges().len(), rest.origins, plan)
        }
    };
    let factors = essential.iter().map(|&vertex| system.vertex(vertex).into_owned()).collect_vec();
    let fallible = (0..system.graph.vertices()).filter(|&vertex| !system.vertex(vertex).is_one());
    let mut importance = Importance {
        edges: vec![BigRational::zero(); system.graph.edges().len()],
        vertices: fallible.map(|vertex| (vertex, BigRational::zero())).collect(),
    };
    Ok(plan.then(move |mut values| {
        let times = |a: &BigRational, b: &BigRational| match rounded {
            true => exact::fraction(WideFloat::of(a) * WideFloat::of(b)),
            false if b.is_one() => Ok(a.clone()),
            false => Ok(a * b),
        };
        // The reliability is that of the rest, times the chances of the essential vertices.
        let mut others = values.pop().unwrap_or_default();
        let mut before = vec![BigRational::one()];
        for (place, factor) in factors.iter().enumerate() {
            before.push(times(&before[place], factor)?);
        }
        let mut of_vertex = |vertex: usize, value: BigRational| {
            let place = importance.vertices.binary_search_by_key(&vertex, |pair| pair.0);
            place.into_iter().for_each(|place| importance.vertices[place].1 = value.clone());
        };
        for (part, (value, origin)) in values.iter().zip(origins).enumerate() {
            let value = times(value, &before[factors.len()])?;
            if part < edges { importance.edges[origin] = value } else { of_vertex(origin, value) }
        }
        for (place, factor) in factors.iter().enumerate().rev() {
            of_vertex(essential[place], times(&others, &before[place])?);
            others = times(&others, factor)?;
        }
        Ok(importance)
    }))
}
