//! What a program may ask of a [`Network`], and how it makes one without a file.

use std::io::Read;

use num_rational::BigRational;

use super::vertex_table::VertexTable;
use super::{Names, Network, PathQuery, invalid};
use crate::number::{Number, counted};
use crate::{Digraph, Graph, Result};

/// Its vertices go by their numbers, unless it is [named](Network::named).
impl From<Graph> for Network {
    fn from(graph: Graph) -> Self {
        Self {
            names: Names::Numbered { first: 0, count: graph.vertices() },
            graph,
            directed: false,
            weights: Vec::new(),
            vertex_weights: Vec::new(),
            notes: Vec::new(),
            path_query: PathQuery::default(),
        }
    }
}

/// As for a graph.
impl From<Digraph> for Network {
    fn from(digraph: Digraph) -> Self {
        Self { directed: true, ..digraph.0.into() }
    }
}

/// It is a digraph if it was read as one.
impl<'a> From<&'a Network> for crate::Subject<'a> {
    fn from(network: &'a Network) -> Self {
        Self::of_edges(&network.graph, network.directed)
    }
}

impl Network {
    /// The graph. Its vertices are numbered as the file numbers them, less the first number, or else in
    /// the order in which the file names them. After a [directed](super::Reader::directed) reader it has an
    /// edge for each arc.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The digraph that a [directed](super::Reader::directed) reader found. After any other, each edge but a
    /// loop is two opposite arcs: first the edges as they are, and then their reverses.
    ///
    /// # Errors
    /// [`Error::TooLarge`](crate::Error::TooLarge) if that passes the limit on edges.
    pub fn digraph(&self) -> Result<Digraph> {
        let edges = self.graph.edges().iter().copied();
        let reverses = edges.clone().filter(|(u, v)| !self.directed && u != v).map(|(u, v)| (v, u));
        Digraph::new(self.graph.vertices(), edges.chain(reverses))
    }

    /// The exact weight of each edge, or none if the reader was given no [name](super::Reader::weights).
    pub fn weights(&self) -> Vec<BigRational> {
        self.weights.iter().map(|weight| weight.value.clone()).collect()
    }

    /// The chance that each vertex works, if it has one from an [attribute](super::Reader::vertex_weights) or a
    /// [table](Self::read_vertex_weights). With the gaps filled, these are the `node-weights` of a
    /// [`Question`](crate::Question).
    pub fn vertex_weights(&self) -> Vec<Option<BigRational>> {
        self.vertex_numbers().into_iter().map(|number| Some(number?.value.clone())).collect()
    }

    pub(crate) fn vertex_numbers(&self) -> Vec<Option<&Number>> {
        let mut numbers = vec![None; self.graph.vertices()];
        self.vertex_weights.iter().for_each(|(vertex, number)| numbers[*vertex] = Some(number));
        numbers
    }

    /// Replaces the [`Self::vertex_weights`] by those in a `table` as `--node-file` takes it: a name and a
    /// probability on each row, with or without a header.
    ///
    /// # Errors
    /// [`Error::Invalid`](crate::Error::Invalid) with the line of an unknown name, a bad probability or a second
    /// one, and [`Error::Io`](crate::Error::Io).
    ///
    /// # Examples
    /// ```
    /// use countgraphs::{Graph, Network};
    ///
    /// let mut network = Network::from(Graph::new(2, [(0, 1)])?).named(vec!["Oslo".into(), "Rome".into()])?;
    /// network.read_vertex_weights("site,up\nRome,99%\n".as_bytes())?;
    /// assert_eq!(network.vertex_weights(), [None, "99/100".parse().ok()]);
    /// # Ok::<(), countgraphs::Error>(())
    /// ```
    pub fn read_vertex_weights(&mut self, mut table: impl Read) -> Result<()> {
        let table = VertexTable::from_reader(&mut table)?;
        let given = table.by_vertex(&self.names)?;
        self.vertex_weights = given.into_iter().map(|(vertex, number)| (vertex, number.clone())).collect();
        Ok(())
    }

    /// Gives the vertices these `names`, in their order, in place of all ids and labels.
    ///
    /// # Errors
    /// [`Error::Invalid`](crate::Error::Invalid) unless each vertex gets a name of its own.
    pub fn named(self, names: Vec<String>) -> Result<Self> {
        if names.len() != self.graph.vertices() {
            let (names, vertices) = (counted(names.len(), "name"), counted(self.graph.vertices(), "vertex"));
            return invalid(format_args!("{names} for {vertices}"));
        }
        Ok(Self { names: Names::of(names)?, ..self })
    }

    /// What results call each vertex: its label if that names no other vertex, and else its id.
    pub fn names(&self) -> Vec<String> {
        self.names.shown()
    }

    /// The vertex that has `name` as its id or label. `id:NAME` and `label:NAME` look at just one.
    ///
    /// # Errors
    /// [`Error::Invalid`](crate::Error::Invalid) if no vertex has that name, or several have.
    pub fn vertex(&self, name: &str) -> Result<usize> {
        self.names.find(name)
    }

    /// Each rule that changed the graph and each guess that was made, as a sentence for the user.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}
