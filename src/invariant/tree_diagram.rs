//! The decision diagram of a graph's spanning trees.

use num_bigint::BigInt;
use num_traits::Signed;

use crate::frontier::rule::graph_minors::Partitions;
use crate::frontier::snapshot::Snapshots;
use crate::frontier::table::diagram::{Builder, Diagram, children};
use crate::plan::cost;
use crate::{Estimate, Graph, Options, Result};

/// The decision diagram of all spanning trees of a graph ([Imai-Sekine], section 3).
///
/// Level `i` has a node for each distinct minor that is left when the first `i` edges are deleted or
/// contracted. No loop is contracted and no bridge deleted, so each path from the root to the sink
/// contracts one spanning tree. A graph that is disconnected, or has no vertex, has no node.
///
/// # Examples
/// The complete graph on six vertices has width 42 ([Imai-Sekine], Table 1).
/// ```
/// use countgraphs::{Graph, Options, TreeDiagram};
///
/// let edges = (0..6).flat_map(|u| (u + 1..6).map(move |v| (u, v)));
/// let diagram = TreeDiagram::new(&Graph::new(6, edges)?, &Options::new())?;
/// assert_eq!((diagram.width(), diagram.count()), (42, 1296.into()));
/// assert_eq!(diagram.tree(&1295.into()), Some(vec![0, 1, 2, 3, 4]));
/// # Ok::<(), countgraphs::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct TreeDiagram(Option<Diagram>);

impl TreeDiagram {
    /// Builds the diagram for the edges in the order in which `graph` lists them.
    ///
    /// # Errors
    /// [`Error::TooLarge`](crate::Error::TooLarge) if the diagram is estimated, or turns out, to be past
    /// the limits of `options`.
    ///
    /// # Complexity
    /// The number of nodes times the size of the front: the vertices with edges on both sides of a level.
    pub fn new(graph: &Graph, options: &Options) -> Result<Self> {
        if graph.rank() + 1 != graph.vertices() {
            return Ok(Self(None));
        }
        let mut builder = Builder::new(Partitions::new(graph, options)?);
        let size = builder.pilot(options)?;
        Estimate::new(size.nodes * cost::GRAPH_MINOR, size.bytes, options).admit(options)?;
        Ok(Self(Some(builder.finish(Snapshots::default(), options, &|_| options.check_cancelled())?)))
    }

    /// The number of nodes on each level, from the root to the sink.
    pub fn widths(&self) -> Vec<usize> {
        self.0.iter().flat_map(|diagram| diagram.levels().into_iter().map(<[_]>::len).chain([1])).collect()
    }

    /// The most nodes on one level.
    pub fn width(&self) -> usize {
        self.widths().into_iter().max().unwrap_or(0)
    }

    /// The number of spanning trees, by one addition for each node.
    pub fn count(&self) -> BigInt {
        let Some(diagram) = &self.0 else { return BigInt::ZERO };
        let levels = diagram.levels().into_iter().rev();
        levels.fold(vec![1.into()], |below, level| paths_from(level, &below)).swap_remove(0)
    }

    /// The positions of the edges of tree number `index`, for an index from 0 and below the count.
    ///
    /// Trees that lack an edge come before those that have it, so a uniform index gives a uniform
    /// tree. A call holds one count for each node.
    pub fn tree(&self, index: &BigInt) -> Option<Vec<usize>> {
        let levels = self.0.as_ref()?.levels();
        let mut counts = vec![vec![BigInt::from(1)]];
        for level in levels.iter().rev() {
            counts.push(paths_from(level, counts.last()?));
        }
        if index.is_negative() || *index >= counts.pop()?[0] {
            return None;
        }
        let (mut index, mut node, mut tree) = (index.clone(), 0, Vec::new());
        for (edge, (level, below)) in levels.iter().zip(counts.iter().rev()).enumerate() {
            node = match children(level[node]) {
                [Some(deleted), _] if index < below[deleted] => deleted,
                [deleted, contracted] => {
                    index -= deleted.map_or(&BigInt::ZERO, |deleted| &below[deleted]);
                    tree.push(edge);
                    contracted?
                }
            };
        }
        Some(tree)
    }
}

/// The number of paths to the sink from each node of `level`.
fn paths_from(level: &[u64], below: &[BigInt]) -> Vec<BigInt> {
    level.iter().map(|&node| children(node).into_iter().flatten().map(|child| &below[child]).sum()).collect()
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::Error;
    use crate::graph::split_mix;

    #[test]
    fn the_trees_are_all_sets_of_edges_that_span_without_a_cycle() {
        let mut draws = (0..).map(split_mix);
        let mut below = |limit: usize| draws.next().unwrap() as usize % limit;
        for _ in 0..200 {
            let n = 1 + below(6);
            let edges = (0..below(10)).map(|_| (below(n), below(n))).collect_vec();
            let diagram = TreeDiagram::new(&Graph::new(n, edges.clone()).unwrap(), &Options::new()).unwrap();
            let spans =
                |set: &Vec<usize>| Graph::new(n, set.iter().map(|&e| edges[e])).unwrap().rank() == n - 1;
            let mut expected = (0..edges.len()).combinations(n - 1).filter(spans).collect_vec();
            expected.reverse();
            assert_eq!(diagram.count(), expected.len().into());
            assert_eq!((0..).map_while(|index: u32| diagram.tree(&index.into())).collect_vec(), expected);
        }
    }

    #[test]
    fn a_hopeless_diagram_is_refused_by_its_estimate() {
        let refusal = TreeDiagram::new(&Graph::family("complete:40").unwrap(), &Options::new());
        assert!(matches!(refusal, Err(Error::TooLarge(message)) if message.contains("needs about")));
    }
}
