//! Network reliability: the chance that the terminals stay joined when each edge works with its own
//! probability, independently of the others.

mod bounds;
mod cuts;
mod downtime;
mod importance;
mod relevant;
mod route;
mod system;

pub use bounds::{Ending, FailureBounds};
pub use cuts::Cuts;
pub use downtime::downtime;
pub use importance::Importance;
use itertools::Itertools;
use num_rational::BigRational;
use num_traits::One;
use route::{Probabilities, Route};
use system::System;

use super::declaration::{AT, Declaration, Given, Kind, Parameter, Reads, ZeroFacts};
use super::value::FLOATING_DIGITS;
use super::{Answer, Argument, Invariant, Question, quick};
use crate::graph::Forest;
use crate::plan::Plan;
use crate::{Error, Graph, Options, Polynomial, Result};

pub(super) static DECLARATION: Declaration = Declaration {
    summary: "The chance R(p) that a network stays connected when each edge works with probability p",
    help: "Each edge WORKS with probability p, independently. Vertices fail only with a --node option.
A decimal p also gives the chance of failure, to 12 digits however small it is.
With --directed, the first terminal must reach all the others.

Examples:
  countgraphs reliability --graph cycle:4          # the polynomial in p
  countgraphs reliability --graph grid:4x4 --at 9/10 --terminals 0,15
  countgraphs reliability net.gml --at 0.99 --terminals Oslo,Rome
  countgraphs reliability --graph grid:3x3 --graph grid:5x5 --plot curves.svg
  countgraphs reliability links.csv --weights availability
  countgraphs reliability --graph grid:4x4 --at 0.99 --node-at 0.999 --terminals 0,15 --importance
  countgraphs reliability --graph petersen --cuts 4
  countgraphs reliability --graph grid:24x24 --at 0.9999 --bounds",
    reads: Reads::Either,
    parameters: &[
        Parameter {
            probability: true,
            excludes: &["at", "zeros"],
            ..Parameter::new(
                "weights",
                Kind::Weights,
                "NAME",
                "The column or attribute with the chance that each edge works",
            )
        },
        Parameter::new(
            "terminals",
            Kind::Terminals,
            "A,B,...",
            "The vertices that must stay joined, by id or label [default: all]\n\n\
             Put a name that has a comma in double quotes. Where an id is another vertex's label, write id:NAME or \
             label:NAME.",
        ),
        Parameter { probability: true, ..AT },
        of_vertices(
            "node-at",
            Kind::Number,
            "P",
            "The chance that each vertex works, unless it has its own\n\n\
             A failed vertex takes its edges with it, and a failed terminal is a failure.",
        ),
        of_vertices(
            "node-weights",
            Kind::VertexWeights,
            "NAME",
            "The attribute with the chance that each vertex works",
        ),
        Parameter {
            excludes: &["zeros", "node-weights"],
            ..of_vertices(
                "node-file",
                Kind::VertexFile,
                "FILE",
                "A table of vertices, each with the chance that it works",
            )
        },
        Parameter {
            excludes: &["zeros", "cuts", "bounds"],
            ..Parameter::new(
                "importance",
                Kind::Flag,
                "",
                "Rank the edges, and the vertices that can fail, by how much each matters\n\n\
                 That is the reliability if it is sure to work, less that if it is sure to fail.",
            )
        },
        Parameter {
            excludes: &["zeros", "plot", "bounds"],
            ..Parameter::new(
                "cuts",
                Kind::Count,
                "K",
                "Count the sets of up to K edges whose failure parts the terminals, and list the smallest",
            )
        },
        Parameter {
            excludes: &["zeros", "plot"],
            ..Parameter::new(
                "bounds",
                Kind::Flag,
                "",
                "Give a proved interval for the chance of failure, for a network too wide for its exact value",
            )
        },
        Parameter {
            requires: &["bounds"],
            ..Parameter::new(
                "tolerance",
                Kind::Number,
                "T",
                "The width of that interval, as a share of its lower end [default: 0.01]",
            )
        },
        Parameter {
            requires: &["bounds"],
            ..Parameter::new(
                "time-limit",
                Kind::Number,
                "SECONDS",
                "When to settle for the best interval so far [default: a day]",
            )
        },
    ],
    variables: |_| &["p"],
    columns,
    check,
    small,
    advice,
    zeros: Some(ZeroFacts {
        degree: |graph| graph.edges().len(),
        vanishes: "no path joins the terminals",
        curve: true,
    }),
    remarks,
    caption,
    ..Declaration::new("reliability", plan)
};

const fn of_vertices(
    name: &'static str,
    kind: Kind,
    placeholder: &'static str,
    help: &'static str,
) -> Parameter {
    Parameter { probability: true, excludes: &["zeros"], ..Parameter::new(name, kind, placeholder, help) }
}

fn has_chances(given: &Given) -> bool {
    given.has("at") || given.has("weights")
}

fn vertices_fail(given: &Given) -> bool {
    given.names.iter().any(|name| name.starts_with("node-"))
}

fn columns(given: &Given) -> &'static str {
    if given.has("importance") {
        "from,to,importance"
    } else if given.has("cuts") {
        "edges,count"
    } else if given.has("bounds") {
        "failure_low,failure_high"
    } else if given.decimal
        || given.has("weights")
        || given.has("at") && (vertices_fail(given) || given.has("directed"))
    {
        "value,failure"
    } else {
        given.value_or("p,coefficient")
    }
}

fn check(given: &Given) -> Result<()> {
    let needy =
        given.names.iter().find(|name| name.starts_with("node-") || ["importance", "bounds"].contains(name));
    match needy.filter(|_| !has_chances(given) && !given.has("cuts")) {
        Some(name) => Err(Error::Invalid(format!(
            "--{name} needs the chance that each edge works: pass --at P, with 1 if edges never fail, or --weights NAME"
        ))),
        None => Ok(()),
    }
}

fn advice(given: &Given) -> Option<&'static str> {
    if given.has("bounds") {
        None
    } else if given.has("cuts") {
        Some("a smaller --cuts costs far less")
    } else if given.has("importance") {
        Some("--bounds gives the chance of failure of a far wider network, and --cuts its weakest links")
    } else if given.decimal {
        Some("--bounds gives a proved interval for a far wider network")
    } else {
        Some(
            "a decimal probability, as in --at 0.99, costs far less, and with --bounds it reaches far wider networks",
        )
    }
}

fn caption(given: &Given) -> Option<String> {
    let event = match (given.has("directed"), given.has("terminals")) {
        (false, true) => "the terminals stay joined",
        (false, false) => "all vertices stay joined",
        (true, true) => "the first terminal reaches the others",
        (true, false) => "the first vertex reaches all others",
    };
    let parts = if vertices_fail(given) { "each edge and vertex" } else { "each edge" };
    Some(if given.has("cuts") {
        let unused =
            if has_chances(given) || vertices_fail(given) { "; probabilities play no part" } else { "" };
        format!("a cut is a set of edges without which it is false that {event}{unused}")
    } else if given.has("importance") {
        format!("this is how much likelier it is that {event} when a part works than when it fails")
    } else if given.has("bounds") {
        format!("this bounds one minus the chance that {event}, given the chance that {parts} works")
    } else {
        format!("this is the chance that {event}, given the chance that {parts} works")
    })
}

/// The chances that a network works and that it fails.
///
/// Each is within 10^-24 of its own size, however small it is. So the chance of failure keeps all its
/// digits where `1 - works` would have none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reliability {
    pub(super) works: BigRational,
    pub(super) fails: BigRational,
}

impl Reliability {
    /// From the exact chance of success.
    pub(crate) fn of(works: BigRational) -> Self {
        // A reduced fraction's complement is reduced, and a gcd of long numbers is slow.
        let fails = BigRational::new_raw(works.denom() - works.numer(), works.denom().clone());
        Self { fails: if works.is_one() { BigRational::default() } else { fails }, works }
    }

    /// The chance that the terminals stay joined.
    pub fn works(&self) -> &BigRational {
        &self.works
    }

    /// The chance that they do not.
    pub fn fails(&self) -> &BigRational {
        &self.fails
    }
}

/// The chance that the `terminals` stay joined, as a polynomial in the probability p that an edge
/// **works**.
///
/// With `None`, every vertex is a terminal. Fewer than two terminals are always joined, and terminals
/// in different components never.
///
/// # Errors
/// [`Error::Invalid`](crate::Error::Invalid) if a terminal is not a vertex, and
/// [`Error::TooLarge`](crate::Error::TooLarge) if no engine fits the limits of `options`.
///
/// # Complexity
/// With every vertex a terminal, that of [`spanning`](crate::spanning()). Otherwise the sweep alone
/// serves, in a time that is exponential in the width of the graph.
///
/// # Examples
/// Wheatstone's bridge, from end to end.
/// ```
/// use countgraphs::{Graph, Options, reliability};
///
/// let bridge = Graph::new(4, [(0, 1), (0, 2), (1, 2), (1, 3), (2, 3)])?;
/// let polynomial = reliability(&bridge, Some(&[0, 3]), &Options::new())?;
/// assert_eq!(polynomial.to_string(), "2*p^5 - 5*p^4 + 2*p^3 + 2*p^2");
/// # Ok::<(), countgraphs::Error>(())
/// ```
pub fn reliability(graph: &Graph, terminals: Option<&[usize]>, options: &Options) -> Result<Polynomial<1>> {
    question(graph, terminals).ask(options)
}

/// The exact [`reliability`] when every edge works with probability `p`.
///
/// # Errors
/// As [`reliability`], and [`Error::Invalid`](crate::Error::Invalid) unless `p` is between 0 and 1.
///
/// # Examples
/// ```
/// use countgraphs::{Graph, Options, reliability_at};
///
/// let triangle = Graph::family("cycle:3")?;
/// let chance = reliability_at(&triangle, None, &"9/10".parse().unwrap(), &Options::new())?;
/// assert_eq!(chance.to_string(), "243/250");
/// # Ok::<(), countgraphs::Error>(())
/// ```
pub fn reliability_at(
    graph: &Graph,
    terminals: Option<&[usize]>,
    p: &BigRational,
    options: &Options,
) -> Result<BigRational> {
    question(graph, terminals).at(std::slice::from_ref(p)).ask(options)
}

/// The exact [`reliability`] when each edge works with its own probability, in the order of the edges.
///
/// # Errors
/// As [`reliability`], and [`Error::Invalid`](crate::Error::Invalid) unless there is one probability
/// for each edge, between 0 and 1.
///
/// # Examples
/// ```
/// use countgraphs::{Graph, Options, reliability_weighted_at};
///
/// let twins = Graph::new(2, [(0, 1), (0, 1)])?;
/// let works = ["1/2", "2/3"].map(|text| text.parse().unwrap());
/// assert_eq!(reliability_weighted_at(&twins, None, &works, &Options::new())?.to_string(), "5/6");
/// # Ok::<(), countgraphs::Error>(())
/// ```
pub fn reliability_weighted_at(
    graph: &Graph,
    terminals: Option<&[usize]>,
    probabilities: &[BigRational],
    options: &Options,
) -> Result<BigRational> {
    question(graph, terminals).with("weights", Argument::Numbers(probabilities)).ask(options)
}

/// As [`reliability_at`], but in floating point, and with the chance of failure too.
///
/// # Errors
/// As [`reliability_at`]. A chance below 2^-16777216 is [`Error::TooLarge`](crate::Error::TooLarge).
///
/// # Complexity
/// One pass of the sweep, where the exact value takes one for every 400 bits of its denominator.
///
/// # Examples
/// A ring of four links fails when two of them do.
/// ```
/// use countgraphs::{BigRational, Graph, Options, reliability_decimal};
/// use num_traits::ToPrimitive;
///
/// let works = BigRational::new(999_999_999.into(), 1_000_000_000.into());
/// let ring = reliability_decimal(&Graph::family("cycle:4")?, None, &works, &Options::new())?;
/// assert_eq!(format!("{:.9e}", ring.fails().to_f64().unwrap()), "5.999999992e-18");
/// # Ok::<(), countgraphs::Error>(())
/// ```
pub fn reliability_decimal(
    graph: &Graph,
    terminals: Option<&[usize]>,
    p: &BigRational,
    options: &Options,
) -> Result<Reliability> {
    question(graph, terminals).at(std::slice::from_ref(p)).digits(FLOATING_DIGITS).ask(options)
}

/// As [`reliability_decimal`], when each edge works with its own probability.
///
/// # Errors
/// As [`reliability_decimal`] and [`reliability_weighted_at`].
///
/// # Examples
/// ```
/// use countgraphs::{Graph, Options, reliability_weighted_decimal};
/// use num_traits::ToPrimitive;
///
/// let twins = Graph::new(2, [(0, 1), (0, 1)])?;
/// let works = ["1/2", "3/4"].map(|text| text.parse().unwrap());
/// let chances = reliability_weighted_decimal(&twins, None, &works, &Options::new())?;
/// assert_eq!(chances.fails().to_f64(), Some(0.125));
/// # Ok::<(), countgraphs::Error>(())
/// ```
pub fn reliability_weighted_decimal(
    graph: &Graph,
    terminals: Option<&[usize]>,
    probabilities: &[BigRational],
    options: &Options,
) -> Result<Reliability> {
    question(graph, terminals)
        .with("weights", Argument::Numbers(probabilities))
        .digits(FLOATING_DIGITS)
        .ask(options)
}

fn question<'a>(graph: &'a Graph, terminals: Option<&'a [usize]>) -> Question<'a> {
    Question::new(Invariant::Reliability, graph).with_some("terminals", terminals.map(Argument::Vertices))
}

/// The chance that each edge works, unless the polynomial is wanted.
fn probabilities<'a>(question: &Question<'a>) -> Result<Option<Probabilities<'a>>> {
    let same = question.numbers("at").and_then(<[_]>::first).map(Probabilities::Same);
    same.or(question.numbers("weights").map(Probabilities::Each))
        .map(|given| given.checked("edge"))
        .transpose()
}

fn small(question: &Question) -> Result<Option<Answer>> {
    probabilities(question)?;
    if question.is_directed() {
        return Ok(None);
    }
    Ok(match quick::answer(question, quick::reliability, Answer::Univariate)? {
        Some(Answer::Value(works)) if question.allows_rounding(FLOATING_DIGITS) => {
            Some(Answer::Reliability(Reliability::of(works)))
        }
        other => other,
    })
}

fn plan<'a>(question: &Question<'a>, options: &Options) -> Result<Plan<'a, Answer>> {
    let system = System::of(question)?;
    if question.has("importance") {
        let rounded = question.allows_rounding(importance::DIGITS);
        return Ok(importance::plan(&system, rounded, options)?.then(|values| Ok(Answer::Importance(values))));
    } else if let Some(most) = question.count("cuts") {
        return Ok(cuts::plan(&system.without_chances(), most, options)?.then(|cuts| Ok(Answer::Cuts(cuts))));
    }
    let plain = system.is_plain();
    let system = system.undirected_if_symmetric()?;
    if question.has("bounds") {
        return Ok(bounds::plan(&system, question, options)?.then(|bounds| Ok(Answer::Bounds(bounds))));
    }
    let route =
        plain.then(|| Route::new(&system.graph, question.vertices("terminals"), system.edges)).transpose()?;
    Ok(match system.edges {
        None => {
            let plan = route.map_or_else(|| system.polynomial(options), |route| route.polynomial(options))?;
            plan.then(|polynomial| Ok(Answer::Univariate(polynomial)))
        }
        Some(given) if question.allows_rounding(FLOATING_DIGITS) => {
            let plan =
                route.map_or_else(|| system.decimal(options), |route| route.decimal(given, options))?;
            plan.then(|chances| Ok(Answer::Reliability(chances)))
        }
        Some(given) => {
            let plan = route.map_or_else(|| system.exact(options), |route| route.exact(given, options))?;
            plan.then(|works| Ok(Answer::Value(works)))
        }
    })
}

fn remarks(question: &Question) -> Vec<String> {
    let Ok(graph) = question.graph() else { return Vec::new() };
    let mut forest = Forest::new(graph.vertices());
    graph.edges().iter().for_each(|&(u, v)| _ = forest.join(u, v));
    let remark = match question.vertices("terminals") {
        Some(terminals @ [_, _, ..]) if terminals.iter().all_equal() => {
            if vertices_fail(&question.given()) {
                "the terminals are names of one vertex"
            } else {
                "the terminals are names of one vertex, so the reliability is 1"
            }
        }
        Some(terminals) if !terminals.iter().map(|&v| forest.root(v)).all_equal() => {
            "the terminals are disconnected even when every edge works, so the reliability is 0"
        }
        None if !(0..graph.vertices()).map(|v| forest.root(v)).all_equal() => {
            "the graph is disconnected, so the reliability is 0; --terminals asks about a part of it"
        }
        _ if question.is_directed() && !system::all_are_reached(graph, question.vertices("terminals")) => {
            "no arcs lead from the first terminal to one of the others, so the reliability is 0"
        }
        _ => return Vec::new(),
    };
    vec![remark.into()]
}
