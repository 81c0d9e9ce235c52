//! The domination polynomial.

use super::declaration::Declaration;
use super::sets::{self, Count, choose};
use super::{Answer, Invariant, Question, check, quick};
use crate::engine::sets::{DOMINATING, Probe, Sets, log_of_one_plus};
use crate::frontier::rule::dominating_sets::{DominatingSets, SignedDominatingSets};
use crate::{Graph, Options, Polynomial, Result};

pub(super) static DECLARATION: Declaration = Declaration {
    summary: "The domination polynomial, which counts sets of vertices that all others are next to",
    help: "The coefficient of x^k counts the dominating sets of k vertices. Loops make no difference.

Examples:
  countgraphs domination --graph petersen           # the lowest power is the domination number
  countgraphs domination --graph grid:10x10 --at 1  # the number of dominating sets",
    small: |question| quick::answer(question, |graph| SETS.quick(graph), Answer::Univariate),
    ..sets::declaration("domination", |question, options| sets::plan(&SETS, question, options))
};

/// The sum of x^size over the sets of vertices in which every other vertex has a neighbour.
///
/// It is 1 for the graph with no vertex. For one value, which costs far less, see [`Question`].
///
/// # Errors
/// [`Error::TooLarge`](crate::Error::TooLarge) if no engine fits the limits of `options`.
///
/// # Complexity
/// For each coefficient, 2.4^w to 3^w states at each vertex for a frontier of w vertices; or far fewer than 2^n
/// steps in all.
///
/// # Examples
/// ```
/// use countgraphs::{Graph, Options, domination};
///
/// let square = Graph::family("cycle:4")?;
/// assert_eq!(domination(&square, &Options::new())?.to_string(), "x^4 + 4*x^3 + 6*x^2");
/// # Ok::<(), countgraphs::Error>(())
/// ```
pub fn domination(graph: &Graph, options: &Options) -> Result<Polynomial<1>> {
    Question::new(Invariant::Domination, graph).ask(options)
}

static SETS: Sets = Sets {
    title: "the domination polynomial",
    reduce: |graph| Graph::from_edges(graph.vertices(), sets::simple_edges(graph.edges().iter().copied())),
    bound: |graph, log_of_x| (graph.vertices(), graph.vertices() as f64 * log_of_one_plus(log_of_x)),
    sweep: |sweep| if sweep.rounded { sweep.by(DominatingSets) } else { sweep.by(SignedDominatingSets) },
    subsets: &DOMINATING,
    check,
    probe: Probe::packing,
};

/// A set can do without one vertex unless that is isolated. The total is odd [Brouwer 2009].
fn check(graph: &Graph, counts: &[Count]) -> Result<()> {
    let spare = graph.degrees().into_iter().filter(|&degree| degree > 0).count();
    let top = sets::starts_with(counts.iter().rev(), &[choose(spare, 0), choose(spare, 1)]);
    check::require(top && counts.iter().sum::<Count>().0 % 2 == 1, "the odd number of dominating sets")
}
