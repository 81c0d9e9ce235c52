//! Telling at once that a huge graph is too wide, from a small part of it.

use rustc_hash::FxHashMap;

use super::{Model, Neighbours, Search, neighbours};
use crate::Graph;

/// The fewest vertices of a part. A graph of less than twice as many is searched whole within a second.
const PART: usize = 4000;

/// On a plane lattice, a part has so many vertices for the square of a width that it exceeds.
const AREA: f64 = 2.3;

/// A wide part with no greater degree has many vertices and few twins, so no engine but a sweep could take it.
const DEGREE: usize = 12;

/// An order of the whole graph may do better by a few vertices than the quick search of a part.
const MARGIN: usize = 5;

/// Whether the graph is huge, and the search finds no order for some part of it with a frontier near `widest`.
pub(crate) fn has_wide_part(
    vertices: usize,
    edges: impl IntoIterator<Item = (usize, usize)>,
    widest: usize,
) -> bool {
    part_size(vertices, widest).is_some() && is_too_wide(&neighbours(vertices, edges), widest)
}

/// The vertices of a part, if the graph is huge.
fn part_size(vertices: usize, widest: usize) -> Option<usize> {
    Some(PART.max((AREA * (widest as f64 + MARGIN as f64).powi(2)) as usize))
        .filter(|&size| size <= vertices / 2)
}

/// As [`has_wide_part`], for a caller who has the neighbours.
pub(crate) fn is_too_wide(whole: &Neighbours, widest: usize) -> bool {
    let vertices = whole.len();
    let Some(size) = part_size(vertices, widest) else { return false };
    [0, vertices / 2, vertices - 1].into_iter().any(|centre| {
        let (mut members, mut places, mut edges) =
            (vec![centre], FxHashMap::from_iter([(centre, 0)]), Vec::new());
        // The queue is the frontier of one order, which may be narrow enough as it is.
        let mut longest_queue = 0;
        for place in 0..size {
            longest_queue = longest_queue.max(members.len().saturating_sub(place));
            let Some(&vertex) = members.get(place) else { break };
            for &other in whole[vertex].iter().filter(|&&other| whole[other].len() <= DEGREE) {
                if members.len() < size && !places.contains_key(&other) {
                    places.insert(other, members.len());
                    members.push(other);
                }
                edges.extend(places.get(&other).map(|&other| (place, other)));
            }
        }
        if longest_queue <= widest + MARGIN {
            return false;
        }
        let part = neighbours(members.len(), edges);
        let mut search = Search::new(&part, Model::powers(2.0), widest + MARGIN);
        let is_wide = |search: &Search| {
            search
                .best
                .as_ref()
                .is_none_or(|best| best.shapes.iter().any(|shape| shape.width > widest + MARGIN))
        };
        [0.0, 0.05].into_iter().all(|seconds| {
            search.improve(|_| seconds);
            is_wide(&search)
        })
    })
}

impl Graph {
    /// See [`has_wide_part`].
    pub(crate) fn has_wide_part(&self, widest: usize) -> bool {
        has_wide_part(self.vertices(), self.edges().iter().copied(), widest)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_square_is_wide_and_a_strip_is_not() {
        for (spec, wide) in [("grid:100x100", true), ("grid:20x500", false), ("cylinder:9x1000", false)] {
            assert_eq!(Graph::family(spec).unwrap().has_wide_part(21), wide, "{spec}");
        }
    }
}
