//! Elimination trees, and their improvement by simulated annealing.
//!
//! Each vertex stands for the connected set of itself and its descendants, whose neighbours, all of
//! them ancestors, are its frontier. This is a tree decomposition, and a chain is a path. Rotating a
//! vertex above its parent changes the cost of those two alone, and rotations reach every tree.

use std::mem::{swap, take};

use super::model::{Model, Shape};
use super::{Neighbours, scramble};

const NONE: usize = usize::MAX;

/// One instruction for a stack of tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Visit {
    /// Pushes a table whose frontier is this one vertex.
    Start(usize),
    /// Merges the top two tables.
    Join,
    /// Takes this vertex's remaining edges into the top table, and sums the vertex out.
    Eliminate(usize),
}

#[derive(Clone, Default)]
struct Node {
    /// The largest table first.
    children: Vec<usize>,
    /// The neighbours that are ancestors.
    above: Vec<usize>,
    frontier: Vec<usize>,
    shape: Shape,
    states: f64,
    cost: f64,
    /// The states of its largest table, and the pairs of its largest join.
    peaks: [f64; 2],
}

/// An elimination tree of a connected graph.
pub(super) struct Tree<'a> {
    graph: &'a Neighbours,
    model: &'a Model,
    nodes: Vec<Node>,
    parents: Vec<usize>,
    /// A vertex is in the frontier under construction if its stamp is the clock.
    stamps: Vec<u64>,
    clock: u64,
    /// The nanoseconds that all work so far should have taken.
    pub(super) spent: f64,
}

impl<'a> Tree<'a> {
    /// The tree that sums out the vertices in `order`, unless a frontier passes `widest`.
    pub(super) fn new(
        graph: &'a Neighbours,
        model: &'a Model,
        order: &[usize],
        widest: usize,
    ) -> Option<Self> {
        let n = graph.len();
        let (nodes, parents) = (vec![Node::default(); n], vec![NONE; n]);
        let mut tree = Self { graph, model, nodes, parents, stamps: vec![0; n], clock: 0, spent: 0.0 };
        let mut position = vec![0; n];
        order.iter().enumerate().for_each(|(index, &vertex)| position[vertex] = index);
        for &vertex in order {
            tree.nodes[vertex]
                .above
                .extend(graph[vertex].iter().filter(|&&w| position[w] > position[vertex]));
            tree.refresh(vertex);
            tree.spent += 150.0;
            let frontier = &tree.nodes[vertex].frontier;
            if frontier.len() > widest {
                return None;
            }
            if let Some(&parent) = frontier.iter().min_by_key(|&&w| position[w]) {
                tree.parents[vertex] = parent;
                tree.nodes[parent].children.push(vertex);
            }
        }
        Some(tree)
    }

    pub(super) fn cost(&self) -> f64 {
        self.nodes.iter().map(|node| node.cost).sum()
    }

    /// The states of the largest table, and the pairs of the largest join.
    pub(super) fn peaks(&self) -> [f64; 2] {
        [0, 1].map(|kind| self.nodes.iter().map(|node| node.peaks[kind]).fold(0.0, f64::max))
    }

    /// The table that summing out `vertex` leaves.
    pub(super) fn shape(&self, vertex: usize) -> Shape {
        self.nodes[vertex].shape
    }

    /// The instructions, which end by eliminating the root.
    pub(super) fn visits(&self) -> Vec<Visit> {
        let mut visits = Vec::with_capacity(2 * self.nodes.len());
        let mut stack =
            Vec::from_iter(self.parents.iter().position(|&parent| parent == NONE).map(|v| (v, 0)));
        while let Some((vertex, done)) = stack.pop() {
            let children = &self.nodes[vertex].children;
            if children.is_empty() {
                visits.push(Visit::Start(vertex));
            } else if done > 1 {
                visits.push(Visit::Join);
            }
            match children.get(done) {
                Some(&child) => stack.extend([(vertex, done + 1), (child, 0)]),
                None => visits.push(Visit::Eliminate(vertex)),
            }
        }
        visits
    }

    /// Offers each vertex `rounds` rotations, while the temperature falls from `heat` to nearly none.
    /// Stops early once `allowed` is spent.
    pub(super) fn anneal(&mut self, rounds: usize, heat: f64, mut seed: u64, allowed: f64) {
        let n = self.nodes.len();
        let mut spares = [Node::default(), Node::default()];
        for round in 0..rounds {
            let temperature = heat * (1.0 - (round + 1) as f64 / rounds as f64);
            // Nodes that cost much less than this may wander freely.
            let slack = 0.3 * self.cost() / n as f64;
            for vertex in 0..n {
                if self.spent > allowed {
                    return;
                }
                seed = scramble(seed);
                let chance = (seed >> 11) as f64 / (1u64 << 53) as f64;
                // A rough, portable stand-in for exp(temperature × an exponential deviate).
                let tolerance = 1.0 + temperature * chance / (1.0 - chance);
                self.rotate(vertex, &mut spares, |old, new| new + slack <= (old + slack) * tolerance);
            }
        }
    }

    /// Lifts `lower` above its parent, if `accept` takes the old and new costs of the two.
    fn rotate(&mut self, lower: usize, spares: &mut [Node; 2], accept: impl Fn(f64, f64) -> bool) {
        let upper = self.parents[lower];
        if upper == NONE {
            return;
        }
        let [sunk, lifted] = spares;
        let (nodes, without) = (&self.nodes, |vertex: usize| move |other: &&usize| **other != vertex);
        sunk.children.clear();
        sunk.children.extend(nodes[upper].children.iter().filter(without(lower)));
        lifted.children.clear();
        lifted.children.push(upper);
        for &child in &nodes[lower].children {
            let heir = if nodes[child].frontier.contains(&upper) { &mut *sunk } else { &mut *lifted };
            heir.children.push(child);
        }
        lifted.above.clear();
        lifted.above.extend(nodes[lower].above.iter().filter(without(upper)));
        sunk.above.clone_from(&nodes[upper].above);
        if lifted.above.len() < nodes[lower].above.len() {
            sunk.above.push(lower);
        }
        swap(&mut self.nodes[upper], sunk);
        swap(&mut self.nodes[lower], lifted);
        self.refresh(upper);
        self.refresh(lower);
        if !accept(sunk.cost + lifted.cost, self.nodes[upper].cost + self.nodes[lower].cost) {
            swap(&mut self.nodes[upper], sunk);
            swap(&mut self.nodes[lower], lifted);
            return;
        }
        let grandparent = self.parents[upper];
        if let Some(node) = self.nodes.get_mut(grandparent) {
            node.children.iter_mut().filter(|child| **child == upper).for_each(|child| *child = lower);
        }
        self.parents[lower] = grandparent;
        for vertex in [lower, upper] {
            self.nodes[vertex].children.iter().for_each(|&child| self.parents[child] = vertex);
        }
    }

    /// Works out the table and the cost of `vertex` from its children and its neighbours above.
    fn refresh(&mut self, vertex: usize) {
        let (mut children, above) =
            (take(&mut self.nodes[vertex].children), take(&mut self.nodes[vertex].above));
        let mut frontier = take(&mut self.nodes[vertex].frontier);
        let Self { graph, model, nodes, stamps, clock, .. } = self;
        children.sort_by(|&a, &b| nodes[b].states.total_cmp(&nodes[a].states));
        *clock += 1;
        frontier.clear();
        let (mut shape, mut states, mut cost) = (Shape { width: 1, ..Shape::default() }, 1.0, 0.0);
        if let Some(&largest) = children.first() {
            (shape, states) = (nodes[largest].shape, nodes[largest].states);
            frontier.reserve(shape.width + above.len());
            frontier.extend(nodes[largest].frontier.iter().filter(|&&w| w != vertex));
            frontier.iter().for_each(|&w| stamps[w] = *clock);
        }
        stamps[vertex] = *clock;
        let mut admit = |vertices: &[usize], shape: &mut Shape| {
            for &w in vertices {
                if stamps[w] != *clock {
                    stamps[w] = *clock;
                    frontier.push(w);
                    shape.width += 1;
                    if model.prunes() {
                        shape.pending += graph[w].iter().filter(|&&x| stamps[x] == *clock).count();
                    }
                }
            }
        };
        let mut pairs = 0f64;
        for child in children.iter().skip(1).map(|&child| &nodes[child]) {
            admit(&child.frontier, &mut shape);
            shape.inside += child.shape.inside;
            cost += model.join(states, child.states);
            pairs = pairs.max(states * child.states);
            states = model.states(shape).min(states * child.states);
        }
        let before = shape;
        admit(&above, &mut shape);
        let new = shape.width - before.width;
        let pending = shape.pending.saturating_sub(above.len());
        shape = Shape { width: shape.width - 1, pending, inside: shape.inside + above.len() };
        let after = model.states(shape);
        let (edges, largest) = model.elimination(before, [above.len() - new, new], states, after);
        self.spent += (40 + 20 * children.len() + 2 * shape.width) as f64;
        nodes[vertex] = Node {
            children,
            above,
            frontier,
            shape,
            states: after,
            cost: cost + edges,
            peaks: [largest, pairs],
        };
    }
}
