//! The independence polynomial.

use itertools::Itertools;

use super::declaration::Declaration;
use super::sets::{self, Count, choose};
use super::{Answer, Invariant, Question, check, quick};
use crate::engine::sets::{INDEPENDENT, Probe, Sets, log_of_one_plus};
use crate::frontier::order::neighbours;
use crate::frontier::rule::independent_sets::IndependentSets;
use crate::{Graph, Options, Polynomial, Result};

pub(super) static DECLARATION: Declaration = Declaration {
    summary: "The independence polynomial, which counts sets of vertices with no edge inside",
    help: "The coefficient of x^k counts the independent sets of k vertices. A vertex with a loop is in none.

Examples:
  countgraphs independence --graph petersen
  countgraphs independence --graph grid:12x12 --at 1    # the number of independent sets
  countgraphs independence --graph king:8x8 --zeros --plot zeros.svg",
    small: |question| quick::answer(question, |graph| SETS.quick(graph), Answer::Univariate),
    ..sets::declaration("independence", |question, options| sets::plan(&SETS, question, options))
};

/// The sum of x^size over the sets of vertices with no edge inside, the empty set included.
///
/// A vertex with a loop is in none. For one value, which costs far less, see [`Question`].
///
/// # Errors
/// [`Error::TooLarge`](crate::Error::TooLarge) if no engine fits the limits of `options`.
///
/// # Complexity
/// For each coefficient, 1.6^w to 2^w states at each vertex for a frontier of w vertices; or at most 1.39^n
/// steps in all, and far fewer in a dense graph.
///
/// # Examples
/// ```
/// use countgraphs::{Graph, Options, independence};
///
/// let square = Graph::family("cycle:4")?;
/// assert_eq!(independence(&square, &Options::new())?.to_string(), "2*x^2 + 4*x + 1");
/// # Ok::<(), countgraphs::Error>(())
/// ```
pub fn independence(graph: &Graph, options: &Options) -> Result<Polynomial<1>> {
    Question::new(Invariant::Independence, graph).ask(options)
}

static SETS: Sets = Sets {
    title: "the independence polynomial",
    reduce,
    bound,
    sweep: |sweep| sweep.by(IndependentSets),
    subsets: &INDEPENDENT,
    check,
    probe: Probe::induced_matching,
};

/// Deletes the vertices that have loops.
fn reduce(graph: &Graph) -> Result<Graph> {
    let looped =
        graph.edges().iter().filter(|(u, v)| u == v).map(|edge| edge.0).sorted().dedup().collect_vec();
    let name = |v: usize| looped.binary_search(&v).err().map(|before| v - before);
    let edges = graph.edges().iter().filter_map(|&(u, v)| name(u).zip(name(v)));
    Graph::from_edges(graph.vertices() - looped.len(), sets::simple_edges(edges))
}

/// Covers the vertices with cliques, each of which has at most one member.
fn bound(graph: &Graph, log_of_x: f64) -> (usize, f64) {
    let around = neighbours(graph.vertices(), graph.edges().iter().copied());
    let (mut covered, mut cliques, mut bits) = (vec![false; around.len()], 0, 0.0);
    for (v, others) in around.iter().enumerate() {
        if covered[v] {
            continue;
        }
        let mut clique = vec![v];
        for &u in others.iter().filter(|&&u| !covered[u]) {
            clique.extend(clique.iter().all(|w| around[u].binary_search(w).is_ok()).then_some(u));
        }
        clique.iter().for_each(|&u| covered[u] = true);
        (cliques, bits) = (cliques + 1, bits + log_of_one_plus(log_of_x + (clique.len() as f64).log2()));
    }
    (cliques, bits)
}

/// Inclusion and exclusion over the edges inside gives the sets of up to three vertices.
fn check(graph: &Graph, counts: &[Count]) -> Result<()> {
    let (n, edges) = (graph.vertices(), graph.edges());
    let from = |u: usize| &edges[edges.partition_point(|edge| edge.0 < u)..];
    let at = |(u, v): (usize, usize)| {
        let (own, others) = (from(v).iter().take_while(|edge| edge.0 == v), from(u));
        own.filter(|edge| others.binary_search(&(u, edge.1)).is_ok()).count()
    };
    let triangles = choose(edges.iter().copied().map(at).sum(), 1);
    let paths: Count = graph.degrees().into_iter().map(|degree| choose(degree, 2)).sum();
    let m = choose(edges.len(), 1);
    let triples = choose(n, 3) - m * choose(n.saturating_sub(2), 1) + paths - triangles;
    let expected = [choose(n, 0), choose(n, 1), choose(n, 2) - m, triples];
    check::require(sets::starts_with(counts, &expected), "the number of sets of up to three vertices")
}
