//! A network in full generality: its edges may be arcs, and its vertices may fail.

use std::borrow::Cow;

use itertools::Itertools;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::relevant::{Relevant, terminal_flags};
use super::route::{Probabilities, Route, certain, in_powers};
use super::{Reliability, probabilities};
use crate::engine::network::{Topology, exact, pruned};
use crate::engine::terminals::refuse_if_wide;
use crate::frontier::order::breadth_first;
use crate::frontier::table::in_place::WIDEST;
use crate::frontier::value::WideFloat;
use crate::invariant::Question;
use crate::plan::Plan;
use crate::{Engine, Error, Graph, Options, Polynomial, Result};

pub(super) struct System<'a> {
    pub(super) graph: Cow<'a, Graph>,
    directed: bool,
    terminals: Option<&'a [usize]>,
    /// The chance that each edge works, and each vertex. Without one, it is sure to.
    pub(super) edges: Option<Probabilities<'a>>,
    vertices: Option<Probabilities<'a>>,
    /// If opposite arcs have been merged, the input's index of each edge.
    merged: Option<Vec<usize>>,
}

/// A system, without what has no bearing on it.
pub(super) struct Reduced {
    /// The vertices that may fail, and that the network cannot do without.
    pub(super) essential: Vec<usize>,
    /// What is left to find if those work, or else whether the terminals are then joined.
    pub(super) rest: std::result::Result<Rest, bool>,
}

pub(super) struct Rest {
    pub(super) topology: Topology,
    /// For each of its parts, the chance that it works, and its index among the system's edges or vertices.
    pub(super) works: Vec<BigRational>,
    pub(super) origins: Vec<usize>,
}

impl<'a> System<'a> {
    pub(super) fn of(question: &Question<'a>) -> Result<Self> {
        let own = question.numbers("node-weights").or(question.numbers("node-file")).map(Probabilities::Each);
        let same = question.numbers("node-at").and_then(<[_]>::first).map(Probabilities::Same);
        let vertices = own.or(same).map(|given| given.checked("vertex")).transpose()?;
        let (graph, terminals) = (question.graph()?, question.vertices("terminals"));
        terminal_flags(graph.vertices(), terminals)?;
        let (graph, directed, edges) =
            (Cow::Borrowed(graph), question.is_directed(), probabilities(question)?);
        Ok(Self { graph, directed, terminals, edges, vertices, merged: None })
    }

    /// Whether its edges have no direction and its vertices never fail, so that any engine may serve.
    pub(super) fn is_plain(&self) -> bool {
        !self.directed && self.vertices.is_none()
    }

    /// The widest frontier for one value. Sure edges may be contracted, which can leave any network narrow.
    fn widest(&self) -> usize {
        let is_sure = |edge| self.edges.is_some() && self.edge(edge).is_one();
        if (0..self.graph.edges().len()).any(is_sure) { usize::MAX } else { WIDEST }
    }

    /// Whether some terminal has at most so many edges.
    pub(super) fn has_terminal_of_degree(&self, most: usize) -> bool {
        let degrees = self.graph.degrees();
        match self.terminals {
            Some(terminals) => terminals.iter().any(|&vertex| degrees[vertex] <= most),
            None => degrees.iter().any(|&degree| degree <= most),
        }
    }

    pub(super) fn without_chances(self) -> Self {
        Self { edges: None, vertices: None, ..self }
    }

    pub(super) fn edge(&self, edge: usize) -> Cow<'a, BigRational> {
        let edge = self.merged.as_ref().map_or(edge, |origins| origins[edge]);
        self.edges.map_or(Cow::Owned(BigRational::one()), |given| Cow::Borrowed(given.of(edge)))
    }

    pub(super) fn vertex(&self, vertex: usize) -> Cow<'a, BigRational> {
        self.vertices.map_or(Cow::Owned(BigRational::one()), |given| Cow::Borrowed(given.of(vertex)))
    }

    /// The same reliability from edges, if every arc has an opposite that is as likely to work. A search from the
    /// source tries at most one arc of such a pair, so they may as well fail together.
    pub(super) fn undirected_if_symmetric(self) -> Result<Self> {
        if !self.directed {
            return Ok(self);
        }
        let arcs = self.graph.edges();
        let key = |&arc: &usize| (arcs[arc].0.min(arcs[arc].1), arcs[arc].0.max(arcs[arc].1), self.edge(arc));
        let up = (0..arcs.len()).filter(|&arc| arcs[arc].0 < arcs[arc].1).sorted_by_key(key).collect_vec();
        let down = (0..arcs.len()).filter(|&arc| arcs[arc].0 > arcs[arc].1).sorted_by_key(key);
        if !up.iter().map(key).eq(down.map(|arc| key(&arc))) {
            return Ok(self);
        }
        let graph = Graph::new(self.graph.vertices(), up.iter().map(|&arc| arcs[arc]))?;
        Ok(Self { graph: Cow::Owned(graph), directed: false, merged: Some(up), ..self })
    }

    /// With `hopeless`, the parts that never work stay too, for the question of what they would bring. A huge
    /// network is refused at once if its frontier would be far more than the `widest`.
    pub(super) fn reduced(&self, hopeless: bool, widest: usize) -> Result<Reduced> {
        let (n, edges) = (self.graph.vertices(), self.graph.edges());
        let is_terminal = terminal_flags(n, self.terminals)?;
        let can_work = |(edge, &(u, v)): (usize, &(usize, usize))| {
            hopeless || ![self.edge(edge), self.vertex(u), self.vertex(v)].iter().any(|p| p.is_zero())
        };
        let mut usable = edges.iter().enumerate().map(can_work).collect_vec();
        let source = source(n, self.terminals).filter(|_| self.directed);
        let reached = source.is_none_or(|source| keep_on_walks(edges, source, &is_terminal, &mut usable));
        let fallible = |vertex: &usize| !self.vertex(*vertex).is_one();
        let mut essential = is_terminal.iter().positions(|&is| is).filter(fallible).collect_vec();
        let core = match Relevant::of(&self.graph, self.terminals, |edge| usable[edge])? {
            Relevant::Core(core) if reached => core,
            relevant => {
                return Ok(Reduced {
                    essential,
                    rest: Err(reached && matches!(relevant, Relevant::Certain(true))),
                });
            }
        };
        refuse_if_wide(&core.graph, widest)?;
        let terminals = core.terminals.unwrap_or_else(|| vec![true; core.vertices.len()]);
        let vertices = || core.vertices.iter().copied().zip(terminals.iter().copied());
        essential = vertices().filter(|pair| pair.1).map(|pair| pair.0).filter(fallible).collect();
        let fallible = vertices().map(|(vertex, terminal)| !terminal && fallible(&vertex)).collect();
        let of_vertices = vertices()
            .map(|(v, terminal)| if terminal { BigRational::one() } else { self.vertex(v).into_owned() });
        let works =
            core.origins.iter().map(|&edge| self.edge(edge).into_owned()).chain(of_vertices).collect();
        let source = source.and_then(|source| core.vertices.binary_search(&source).ok());
        let topology = Topology { graph: core.graph, terminals, fallible, source };
        Ok(Reduced {
            essential,
            rest: Ok(Rest { topology, works, origins: [core.origins, core.vertices].concat() }),
        })
    }

    pub(super) fn polynomial(&self, options: &Options) -> Result<Plan<'static, Polynomial<1>>> {
        let rest = match self.reduced(false, self.widest())?.rest {
            Err(joined) => return Ok(certain(joined, |r| Polynomial::new(["p"], [([0], r)]), options)),
            Ok(rest) if rest.topology.source.is_none() => return rest.route()?.polynomial(options),
            Ok(rest) => rest,
        };
        require_sweep(options)?;
        let (edges, options) = (rest.topology.graph.edges().len(), options.clone());
        let counts = pruned::surviving_sets(&rest.topology, edges, f64::INFINITY, &options)?;
        let counts = counts.estimated(exact::polynomial_cost(&rest.topology, &options)?, &options);
        Ok(counts.then(move |counts| in_powers(counts.into_iter().rev().collect(), &options)))
    }

    pub(super) fn exact(&self, options: &Options) -> Result<Plan<'static, BigRational>> {
        let Reduced { essential, rest } = self.reduced(false, self.widest())?;
        let plan = match rest {
            Err(joined) => certain(joined, BigRational::from, options),
            Ok(rest) if rest.is_plain() => rest.route()?.exact(Probabilities::Each(&rest.works), options)?,
            Ok(rest) => require_sweep(options)
                .and_then(|()| exact::reliability(&rest.topology, rest.works, options))?,
        };
        let factors = essential.into_iter().map(|vertex| self.vertex(vertex).into_owned()).collect_vec();
        Ok(plan.then(|works| Ok(product(factors.into_iter().chain([works])))))
    }

    pub(super) fn decimal(&self, options: &Options) -> Result<Plan<'static, Reliability>> {
        let Reduced { essential, rest } = self.reduced(false, self.widest())?;
        let plan = match rest {
            Err(joined) => certain(joined, |works| Reliability::of(works.into()), options),
            Ok(rest) if rest.is_plain() => {
                rest.route()?.decimal(Probabilities::Each(&rest.works), options)?
            }
            Ok(rest) => {
                require_sweep(options)?;
                exact::chances(&rest.topology, rest.works, options)?
                    .then(|[works, fails]| Ok(Reliability { works, fails }))
            }
        };
        let [all, not_all] = self.in_series(&essential)?;
        Ok(plan.then(move |rest| {
            Ok(Reliability { works: &all * rest.works, fails: not_all + all * rest.fails })
        }))
    }

    /// The chances that these `vertices` all work and that they do not, each too low by less than 2^-95 of it.
    pub(super) fn in_series(&self, vertices: &[usize]) -> Result<[BigRational; 2]> {
        let [all, not_all] =
            vertices.iter().fold([WideFloat::ONE, WideFloat::ZERO], |[all, not_all], &vertex| {
                let Reliability { works, fails } = Reliability::of(self.vertex(vertex).into_owned());
                [all * WideFloat::of(&works), not_all + all * WideFloat::of(&fails)]
            });
        Ok([exact::fraction(all)?, exact::fraction(not_all)?])
    }
}

impl Rest {
    fn is_plain(&self) -> bool {
        self.topology.source.is_none() && !self.topology.fallible.contains(&true)
    }

    /// The question without direction and without failing vertices.
    pub(super) fn route(&self) -> Result<Route> {
        let terminals = self.topology.terminals.iter().positions(|&is| is).collect_vec();
        Route::new(&self.topology.graph, Some(&terminals), None)
    }
}

/// Refuses another engine where the sweep alone serves.
pub(super) fn require_sweep(options: &Options) -> Result<()> {
    match options.chosen_engine() {
        Engine::Auto | Engine::Sweep => Ok(()),
        engine => Err(Error::Invalid(format!(
            "the engine '{engine}' cannot answer this question; use auto or sweep"
        ))),
    }
}

/// The product, reduced just once.
pub(super) fn product(factors: impl Iterator<Item = BigRational>) -> BigRational {
    let product = factors.map(BigRational::into_raw).tree_reduce(|a, b| (a.0 * b.0, a.1 * b.1));
    product.map_or(BigRational::one(), |(numerator, denominator)| BigRational::new(numerator, denominator))
}

/// The vertex from which arcs must reach the other `terminals`, in a digraph of `n` vertices.
fn source(n: usize, terminals: Option<&[usize]>) -> Option<usize> {
    terminals.map_or(Some(0), |list| list.first().copied()).filter(|_| n > 0)
}

/// Leaves `usable` only the arcs on walks from the source to other terminals. Returns whether all are reached.
fn keep_on_walks(arcs: &[(usize, usize)], source: usize, is_terminal: &[bool], usable: &mut [bool]) -> bool {
    let n = is_terminal.len();
    let (mut heads, mut tails) = (vec![Vec::new(); n], vec![Vec::new(); n]);
    for (&(tail, head), _) in arcs.iter().zip(&*usable).filter(|(arc, usable)| **usable && arc.1 != source) {
        heads[tail].push(head);
        tails[head].push(tail);
    }
    let (mut reached, mut reaching) = (vec![false; n], vec![false; n]);
    breadth_first(&heads, source, &mut reached);
    for terminal in (0..n).filter(|&v| is_terminal[v] && v != source) {
        breadth_first(&tails, terminal, &mut reaching);
    }
    for (&(tail, head), usable) in arcs.iter().zip(usable) {
        *usable &= reached[tail] && reaching[head] && head != source;
    }
    (0..n).all(|v| reached[v] || !is_terminal[v])
}

/// Whether arcs lead from the first of the `terminals` to all the others.
pub(super) fn all_are_reached(graph: &Graph, terminals: Option<&[usize]>) -> bool {
    let source = source(graph.vertices(), terminals);
    source.zip(terminal_flags(graph.vertices(), terminals).ok()).is_none_or(|(source, is_terminal)| {
        keep_on_walks(graph.edges(), source, &is_terminal, &mut vec![true; graph.edges().len()])
    })
}
