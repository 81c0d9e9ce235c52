//! The cycle types whose lengths are all even and above 2, beside any short cycles.
//!
//! A cycle of even length meets a 2-cycle exactly as it meets two fixed nodes. So the term of such a type depends
//! only on the number of *short* nodes, those in cycles of length 1 or 2.

use super::gates::Wire;
use super::pieces::Pieces;
use crate::census::arithmetic::Arithmetic;
use crate::census::moments::Variable;

/// The shortest even cycle that is long.
const SHORTEST: usize = 4;

pub(super) struct EvenType {
    pub(super) nodes: usize,
    /// The place of the type that lacks one of its longest cycles, and that length. The empty type has none.
    pub(super) parent: Option<(usize, usize)>,
    /// By the number of short nodes: its t(s) with the edges to those, and without its power of x.
    pub(super) terms: Vec<Vec<Wire>>,
}

/// What extends a type.
struct Extension {
    /// How many cycles it has of its greatest length.
    repeats: usize,
    /// The edges from one more short node to its cycles.
    to_short_node: Vec<Wire>,
    /// By length, the factor that one more cycle brings.
    steps: Vec<Vec<Wire>>,
}

/// All the types, in ascending order of their nodes.
pub(super) fn all(pieces: &Pieces) -> Vec<EvenType> {
    let Pieces { recorder, order, .. } = *pieces;
    let beside_short_nodes = |alone: Vec<Wire>, to_short_node: &[Wire]| {
        let next = |term: &Vec<Wire>| {
            (term.len() > 1).then(|| recorder.product(term, to_short_node, term.len() - 1))
        };
        Vec::from_iter(std::iter::successors(Some(alone), next))
    };
    let one = recorder.unit(order + 1);
    let mut types = vec![EvenType { nodes: 0, parent: None, terms: beside_short_nodes(one.clone(), &one) }];
    let steps =
        (0..=order).map(|j| if j >= SHORTEST && j.is_multiple_of(2) { pieces.cycle(j) } else { Vec::new() });
    let mut extensions = vec![Extension { repeats: 0, to_short_node: one, steps: steps.collect() }];
    for nodes in (SHORTEST..=order).step_by(2) {
        for parent in 0..types.len() {
            let (j, longest) =
                (nodes - types[parent].nodes, types[parent].parent.map_or(SHORTEST, |(_, j)| j));
            if j < longest {
                continue;
            }
            let (before, terms) = (&extensions[parent], order - nodes + 1);
            let repeats = if j == longest { before.repeats + 1 } else { 1 };
            let step = |i: usize| match i >= j && i.is_multiple_of(2) {
                true if i == j => {
                    pieces.for_next_repeat(&pieces.with_edges(&before.steps[i][..terms - i], i, j), repeats)
                }
                true => pieces.with_edges(&before.steps[i][..terms - i], i, j),
                false => Vec::new(),
            };
            let mut to_short_node = before.to_short_node[..terms].to_vec();
            recorder.multiply(&mut to_short_node, &pieces.series(Variable::B(j)), j);
            let alone = recorder.product(&types[parent].terms[0], &before.steps[j], terms);
            let steps = (0..terms).map(step).collect();
            types.push(EvenType {
                nodes,
                parent: Some((parent, j)),
                terms: beside_short_nodes(alone, &to_short_node),
            });
            extensions.push(Extension { repeats, to_short_node, steps });
        }
    }
    types
}
