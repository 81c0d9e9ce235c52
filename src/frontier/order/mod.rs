//! The search for a good order in which to sum out the vertices.
//!
//! An edge is taken when its first end is summed out, so the frontier of a set of vertices that are
//! gone is its set of neighbours. A beam search and the minimum-degree rule propose orders, and
//! annealing improves the trees that they define. Effort is counted, not timed, so that the result
//! is the same on every machine.

mod beam;
mod greedy;
mod model;
mod sift;
#[cfg(test)]
mod tests;
mod tree;
mod wide_part;

use std::borrow::Cow;

use beam::Beam;
pub(crate) use model::{Model, Shape};
pub(crate) use sift::{Factors, sift};
use tree::Tree;
pub(crate) use tree::Visit;
pub(crate) use wide_part::{has_wide_part, is_too_wide};

use crate::Graph;
use crate::graph::scramble;

/// An order may be this much too wide, since annealing can still narrow it.
const SLACK: usize = 8;

/// The nanoseconds to spend while no order at all is known.
const FIRST_ORDER_NANOSECONDS: f64 = 5e7;

/// For each vertex of a simple graph, its neighbours in ascending order.
pub(crate) type Neighbours = [Vec<usize>];

/// The neighbours on `0..vertices`, without loops and repeated edges.
pub(crate) fn neighbours(
    vertices: usize,
    edges: impl IntoIterator<Item = (usize, usize)>,
) -> Vec<Vec<usize>> {
    let mut lists = vec![Vec::new(); vertices];
    for (u, v) in edges.into_iter().filter(|(u, v)| u != v) {
        lists[u].push(v);
        lists[v].push(u);
    }
    for list in &mut lists {
        list.sort_unstable();
        list.dedup();
    }
    lists
}

/// All the vertices, in an order that keeps the sum of `growth^frontier` over its prefixes small.
///
/// A prefix's frontier is its set of neighbours. In the reverse order it is the set of a prefix's
/// own vertices that have a neighbour outside. The search takes about a twentieth of the time that
/// the sum predicts, at `seconds` for each state, and at most a second for a component.
pub(crate) fn path_order(graph: &Graph, growth: f64, seconds: f64) -> Vec<usize> {
    let whole = neighbours(graph.vertices(), graph.edges().iter().copied());
    by_components(&whole, growth, 64, &|visits, _| (visits * seconds / 20.0).min(1.0)).0
}

/// As [`path_order`], in about so many core-`seconds`, unless it finds no frontiers of about `widest` or less.
pub(crate) fn narrow_path(
    graph: &Neighbours,
    growth: f64,
    widest: usize,
    seconds: f64,
) -> Option<Vec<usize>> {
    let (order, narrow) = by_components(graph, growth, widest, &|_, share| seconds * share);
    narrow.then_some(order)
}

/// An order, and whether each component's search found one. `budget` takes its cost and its share of the graph.
fn by_components(
    whole: &Neighbours,
    growth: f64,
    widest: usize,
    budget: &dyn Fn(f64, f64) -> f64,
) -> (Vec<usize>, bool) {
    let (model, mut narrow) = (Model::powers(growth), true);
    let mut order = Vec::new();
    for (mut members, part) in components(whole) {
        if members.len() > 2 {
            let mut search = Search::new(&part, model.clone(), widest).paths_only();
            search.improve(|visits| budget(visits, part.len() as f64 / whole.len() as f64));
            match search.best {
                Some(best) => members = best.order.iter().map(|&index| members[index]).collect(),
                None => narrow = false,
            }
        }
        order.extend(members);
    }
    (order, narrow)
}

/// The visits that sum over any graph and leave one table, and the core-seconds of the search for them. There
/// are none if a component has no order within the `widest` frontier. Each has the `budget` of [`Search::improve`].
pub(crate) fn forest_order(
    graph: &Neighbours,
    model: &Model,
    widest: usize,
    budget: impl Fn(f64) -> f64,
) -> Option<(Vec<Visit>, f64)> {
    let (mut visits, mut seconds) = (Vec::new(), 0.0);
    for (members, part) in components(graph) {
        let joins = !visits.is_empty();
        let mut search = Search::new(&part, model.clone(), widest);
        search.improve(&budget);
        seconds += search.seconds();
        visits.extend(search.best?.visits.into_iter().map(|visit| match visit {
            Visit::Start(vertex) => Visit::Start(members[vertex]),
            Visit::Eliminate(vertex) => Visit::Eliminate(members[vertex]),
            Visit::Join => Visit::Join,
        }));
        visits.extend(joins.then_some(Visit::Join));
    }
    Some((visits, seconds))
}

/// Each component: its vertices in ascending order, and the graph on their places in that list.
fn components(graph: &Neighbours) -> impl Iterator<Item = (Vec<usize>, Cow<'_, Neighbours>)> {
    let (mut seen, mut local) = (vec![false; graph.len()], vec![0; graph.len()]);
    (0..graph.len()).filter_map(move |start| {
        let mut members =
            Some(breadth_first(graph, start, &mut seen)).filter(|members| !members.is_empty())?;
        if members.len() == graph.len() {
            return Some(((0..graph.len()).collect(), Cow::Borrowed(graph)));
        }
        members.sort_unstable();
        members.iter().enumerate().for_each(|(index, &vertex)| local[vertex] = index);
        let part = members.iter().map(|&v| graph[v].iter().map(|&w| local[w]).collect()).collect();
        Some((members, part))
    })
}

/// The visits that sum out a connected graph's vertices in `order`, but for swapping independent ones.
#[cfg(test)]
pub(crate) fn visits_in_order(graph: &Neighbours, order: &[usize]) -> Vec<Visit> {
    Tree::new(graph, &Model::powers(2.0), order, usize::MAX).unwrap().visits()
}

/// The best way found so far to sum over a graph.
#[derive(Clone, Debug)]
pub(crate) struct Decomposition {
    pub(crate) visits: Vec<Visit>,
    /// The vertices as they are eliminated.
    pub(crate) order: Vec<usize>,
    /// The table that each elimination leaves.
    pub(crate) shapes: Vec<Shape>,
    /// The visits to states that the model predicts.
    pub(crate) cost: f64,
    /// The predicted states of the largest table, and pairs of the largest join.
    pub(crate) peaks: [f64; 2],
}

/// A search on a connected graph, which can be given more time again and again.
pub(crate) struct Search<'a> {
    graph: &'a Neighbours,
    model: Model,
    widest: usize,
    trees: bool,
    attempts: usize,
    /// In nanoseconds.
    spent: f64,
    /// The cost and the last vertex of the best path.
    path: (f64, usize),
    pub(crate) best: Option<Decomposition>,
}

impl<'a> Search<'a> {
    /// A search for a user who cannot take a frontier of more than `widest` vertices.
    pub(crate) fn new(graph: &'a Neighbours, model: Model, widest: usize) -> Self {
        Self { graph, model, widest, trees: true, attempts: 0, spent: 0.0, path: (f64::MAX, 0), best: None }
    }

    fn paths_only(self) -> Self {
        Self { trees: false, ..self }
    }

    /// The core-seconds that it should have taken so far.
    pub(crate) fn seconds(&self) -> f64 {
        self.spent * 1e-9
    }

    /// Goes on with another model.
    pub(crate) fn remodel(&mut self, model: Model) {
        (self.model, self.path.0) = (model, f64::MAX);
        if let Some(best) = self.best.take() {
            self.consider(&best.order, 0, 0.0, 0.0);
        }
    }

    /// Searches until it has used the core-seconds that `budget` allows for the best cost so far.
    pub(crate) fn improve(&mut self, budget: impl Fn(f64) -> f64) {
        loop {
            let allowed = self.best.as_ref().map(|best| budget(best.cost) * 1e9);
            // With nothing narrow enough after every kind of attempt, there is little hope.
            let hopeless = self.attempts >= 8 || self.attempts >= 4 && self.spent > FIRST_ORDER_NANOSECONDS;
            if allowed.map_or(hopeless, |allowed| self.spent >= allowed) {
                return;
            }
            self.attempt(allowed.map_or(FIRST_ORDER_NANOSECONDS, |allowed| 1.5 * allowed));
        }
    }

    /// One more attempt, which cuts corners once `allowed` is spent. The kinds take turns, and each
    /// turn works harder than the last.
    fn attempt(&mut self, allowed: f64) {
        let (turn, kind, seed) = (self.attempts / 4, self.attempts % 4, scramble(self.attempts as u64));
        self.attempts += 1;
        let effort = (1 + turn) * (8 + turn) / 8;
        let rounds = if self.trees && self.attempts > 2 { 6 * effort } else { 0 };
        if kind == 1 && self.trees {
            if let Some(order) =
                greedy::minimum_degree(self.graph, self.widest + SLACK, seed, &mut self.spent)
            {
                self.consider(&order, rounds, 0.1, allowed);
            }
        } else if kind == 3 && self.trees {
            // The caller's own numbering is often good.
            let order = match &self.best {
                Some(best) if turn > 0 => best.order.clone(),
                _ => (0..self.graph.len()).collect(),
            };
            self.consider(&order, rounds, 0.1, allowed);
        } else {
            let anywhere = (seed % self.graph.len() as u64) as usize;
            let start = match (kind, turn % 2) {
                (0, _) => self.farthest(self.farthest(anywhere)),
                (2, 0) => self.path.1,
                _ => anywhere,
            };
            let horizon = [1000, 4, 16][turn % 3];
            let size = if self.attempts == 1 { 1 } else { 6 * effort };
            let eager = !self.model.prunes() || turn % 2 == 0;
            let beam = Beam { start, size, eager, horizon, seed, allowed };
            let widest = self.model.states(Shape { width: self.widest + 4, pending: 0, inside: usize::MAX });
            let ceiling = self.path.0.min(widest * self.graph.len() as f64) * 2.0;
            if let Some(order) = beam.search(self.graph, &self.model, ceiling, &mut self.spent) {
                let cost = self.consider(&order, rounds / 2, 0.05, allowed);
                if cost < self.path.0 {
                    self.path = (cost, order[order.len() - 1]);
                }
            }
        }
        self.spent += 20.0 * self.graph.len() as f64;
    }

    /// Keeps `order`, or what annealing makes of it, if that is the best so far. Returns its first cost.
    fn consider(&mut self, order: &[usize], rounds: usize, heat: f64, allowed: f64) -> f64 {
        let Some(mut tree) = Tree::new(self.graph, &self.model, order, self.widest + SLACK) else {
            return f64::MAX;
        };
        let first = tree.cost();
        for rounds in [0, rounds] {
            tree.anneal(rounds, heat, self.attempts as u64, allowed - self.spent);
            let cost = tree.cost();
            if self.best.as_ref().is_none_or(|best| cost < best.cost) {
                let visits = tree.visits();
                let eliminated =
                    |visit: &Visit| if let Visit::Eliminate(v) = visit { Some(*v) } else { None };
                let order: Vec<_> = visits.iter().filter_map(eliminated).collect();
                let shapes = order.iter().map(|&vertex| tree.shape(vertex)).collect();
                self.best = Some(Decomposition { visits, order, shapes, cost, peaks: tree.peaks() });
            }
        }
        self.spent += tree.spent;
        first
    }

    fn farthest(&self, start: usize) -> usize {
        breadth_first(self.graph, start, &mut vec![false; self.graph.len()]).pop().unwrap_or(start)
    }
}

/// The vertices not yet `seen` that `start` reaches, nearest first.
pub(crate) fn breadth_first(graph: &Neighbours, start: usize, seen: &mut [bool]) -> Vec<usize> {
    let mut queue = Vec::from_iter((!std::mem::replace(&mut seen[start], true)).then_some(start));
    let mut done = 0;
    while let Some(&vertex) = queue.get(done) {
        queue.extend(graph[vertex].iter().filter(|&&w| !std::mem::replace(&mut seen[w], true)));
        done += 1;
    }
    queue
}
