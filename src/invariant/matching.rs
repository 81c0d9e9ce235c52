//! The generating polynomial of the matchings.

use itertools::Itertools;

use super::declaration::Declaration;
use super::sets::{self, Count, choose};
use super::{Answer, Invariant, Question, check, quick};
use crate::engine::sets::{Probe, Sets, SubsetMatchings};
use crate::frontier::rule::matchings::Matchings;
use crate::{Graph, Options, Polynomial, Result};

pub(super) static DECLARATION: Declaration = Declaration {
    summary: "The matching polynomial, which counts sets of edges with no end in common",
    help: "The coefficient of x^k counts the matchings of k edges; there are no signs. A loop is in none.

Examples:
  countgraphs matching --graph grid:8x8             # the top coefficient counts domino tilings
  countgraphs matching --graph dodecahedron --at 1  # the Hosoya index",
    small: |question| quick::answer(question, |graph| SETS.quick(graph), Answer::Univariate),
    ..sets::declaration("matching", |question, options| sets::plan(&SETS, question, options))
};

/// The sum of x^size over the sets of edges with no end in common, the empty set included.
///
/// A loop is in none, and parallel edges are distinct. For one value, which costs far less, see [`Question`].
///
/// # Errors
/// [`Error::TooLarge`](crate::Error::TooLarge) if no engine fits the limits of `options`.
///
/// # Complexity
/// For each coefficient, 2^w states at each vertex for a frontier of w vertices; or about 1.62^n states in all.
///
/// # Examples
/// ```
/// use countgraphs::{Graph, Options, matching};
///
/// let square = Graph::family("cycle:4")?;
/// assert_eq!(matching(&square, &Options::new())?.to_string(), "2*x^2 + 4*x + 1");
/// # Ok::<(), countgraphs::Error>(())
/// ```
pub fn matching(graph: &Graph, options: &Options) -> Result<Polynomial<1>> {
    Question::new(Invariant::Matching, graph).ask(options)
}

static SETS: Sets = Sets {
    title: "the matching polynomial",
    reduce: |graph| {
        let edges = graph.edges().iter().filter(|(u, v)| u != v).map(|&(u, v)| (u.min(v), u.max(v)));
        Graph::from_edges(graph.vertices(), edges.sorted_unstable().collect())
    },
    bound: |graph, log_of_x| (graph.vertices() / 2, SubsetMatchings::bits(graph, log_of_x)),
    sweep: |sweep| sweep.by(Matchings),
    subsets: &SubsetMatchings,
    check,
    probe: Probe::stars,
};

/// Two edges are a matching unless they meet, which parallel ones do at both ends.
fn check(graph: &Graph, counts: &[Count]) -> Result<()> {
    let meeting: Count = graph.degrees().into_iter().map(|degree| choose(degree, 2)).sum();
    let parallel: Count = graph.edges().chunk_by(|a, b| a == b).map(|edges| choose(edges.len(), 2)).sum();
    let m = graph.edges().len();
    let expected = [choose(m, 0), choose(m, 1), choose(m, 2) - meeting + parallel];
    check::require(sets::starts_with(counts, &expected), "the number of matchings of up to two edges")
}
