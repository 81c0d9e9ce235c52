//! Components and blocks.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::Graph;

/// Disjoint sets of vertices, merged one edge at a time.
pub(crate) struct Forest(Vec<usize>);

impl Forest {
    pub(crate) fn new(vertices: usize) -> Self {
        Self((0..vertices).collect())
    }

    /// The vertex that stands for the set of `v`.
    pub(crate) fn root(&mut self, mut v: usize) -> usize {
        while self.0[v] != v {
            self.0[v] = self.0[self.0[v]];
            v = self.0[v];
        }
        v
    }

    /// Merges the sets of `u` and `v`, and tells whether they were apart.
    pub(crate) fn join(&mut self, u: usize, v: usize) -> bool {
        let (u, v) = (self.root(u), self.root(v));
        self.0[u.max(v)] = u.min(v);
        u != v
    }
}

impl super::Graph {
    /// The edges of a spanning forest: the vertices, less the components.
    pub(crate) fn rank(&self) -> usize {
        let mut forest = Forest::new(self.vertices());
        self.edges.iter().filter(|&&(u, v)| forest.join(u, v)).count()
    }

    /// A loop counts twice.
    pub(crate) fn degrees(&self) -> Vec<usize> {
        let mut degrees = vec![0; self.vertices()];
        self.edges.iter().flat_map(|&(u, v)| [u, v]).for_each(|end| degrees[end] += 1);
        degrees
    }

    /// Each component, smallest first, and how many are equal to it as they stand. Vertices and edges keep
    /// their order.
    pub(crate) fn components(&self) -> Vec<(Self, usize)> {
        let (mut forest, mut components) = (Forest::new(self.vertices()), BTreeMap::<_, usize>::new());
        self.edges.iter().for_each(|&(u, v)| _ = forest.join(u, v));
        let mut isolated = self.vertices();
        for mut edges in
            self.edges.iter().copied().into_group_map_by(|edge| forest.root(edge.0)).into_values()
        {
            let vertices = compact(&mut edges);
            *components.entry((vertices, edges)).or_default() += 1;
            isolated -= vertices;
        }
        components.extend((isolated > 0).then_some(((1, Vec::new()), isolated)));
        components.into_iter().map(|((vertices, edges), copies)| (Self { vertices, edges }, copies)).collect()
    }
}

/// The indices of the edges of each block, ascending. A bridge is a block, and a loop is in none.
///
/// This is the search of [Hopcroft-Tarjan 1973], in linear time.
pub(crate) fn blocks(vertices: usize, edges: &[(usize, usize)]) -> Vec<Vec<usize>> {
    const NONE: usize = usize::MAX;
    // Edge e has the halves 2e and 2e + 1, and each vertex has a linked list of its halves.
    let (mut first, mut next) = (vec![NONE; vertices], vec![NONE; 2 * edges.len()]);
    for (edge, &(u, v)) in edges.iter().enumerate().filter(|(_, (u, v))| u != v) {
        next[2 * edge] = std::mem::replace(&mut first[u], 2 * edge);
        next[2 * edge + 1] = std::mem::replace(&mut first[v], 2 * edge + 1);
    }
    struct Visit {
        vertex: usize,
        /// The edge that led here, and its place among the open edges.
        entry: (usize, usize),
        /// The least depth that the subtree reaches.
        low: usize,
    }
    let (mut depth, mut open, mut blocks) = (vec![NONE; vertices], Vec::new(), Vec::new());
    let mut path = Vec::new();
    for root in 0..vertices {
        if depth[root] == NONE {
            depth[root] = 0;
            path.push(Visit { vertex: root, entry: (NONE, 0), low: 0 });
        }
        while let Some(visit) = path.last_mut() {
            let (u, half) = (visit.vertex, first[visit.vertex]);
            if half == NONE {
                let (start, low) = (visit.entry.1, visit.low);
                path.pop();
                if let Some(parent) = path.last_mut() {
                    parent.low = parent.low.min(low);
                    if low >= depth[parent.vertex] {
                        let mut block: Vec<usize> = open.drain(start..).collect();
                        block.sort_unstable();
                        blocks.push(block);
                    }
                }
                continue;
            }
            first[u] = next[half];
            let edge = half / 2;
            let v = edges[edge].0 ^ edges[edge].1 ^ u;
            if depth[v] == NONE {
                depth[v] = depth[u] + 1;
                path.push(Visit { vertex: v, entry: (edge, open.len()), low: depth[v] });
                open.push(edge);
            } else if depth[v] < depth[u] && edge != visit.entry.0 {
                visit.low = visit.low.min(depth[v]);
                open.push(edge);
            }
        }
    }
    blocks
}

/// Renames the ends of `edges` to 0, 1, ... in their order, and returns how many there are.
pub(crate) fn compact(edges: &mut [(usize, usize)]) -> usize {
    let mut ends: Vec<usize> = edges.iter().flat_map(|&(u, v)| [u, v]).collect();
    ends.sort_unstable();
    ends.dedup();
    let name = |v: usize| ends.partition_point(|&end| end < v);
    edges.iter_mut().for_each(|(u, v)| (*u, *v) = (name(*u), name(*v)));
    ends.len()
}

impl Graph {
    /// The vertices and the edges of its blocks, where those that are equal as they stand count once. A polynomial
    /// that is a product over the blocks has no more distinct zeros than these allow.
    pub(crate) fn distinct_size(&self) -> [usize; 2] {
        let local = |members: Vec<usize>| {
            let mut ends = Vec::from_iter(members.into_iter().map(|edge| self.edges()[edge]));
            (compact(&mut ends), ends)
        };
        let distinct = blocks(self.vertices(), self.edges()).into_iter().map(local).unique();
        distinct.fold([0, 0], |[n, m], (vertices, ends)| [n + vertices, m + ends.len()])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_meet_at_cut_vertices() {
        let edges = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 3), (3, 4), (4, 3), (6, 7)];
        let mut found = blocks(8, &edges);
        found.sort();
        assert_eq!(found, [vec![0, 1, 2], vec![3], vec![5, 6], vec![7]]);
    }
}
