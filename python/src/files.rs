//! The contents of files, as plain Python data.

use countgraphs::binding::{self, Description, Ids, Weight};
use countgraphs::{BigRational, Reader};
use pyo3::prelude::*;

use crate::call::exception;
use crate::network::Named;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Rules {
    format: Option<String>,
    directed: bool,
    undirected: bool,
    merge_opposite: bool,
    simple: bool,
    columns: Option<[String; 2]>,
    header: Option<bool>,
    weights: Option<String>,
    vertex_weights: Option<String>,
}

impl Rules {
    fn reader(self) -> countgraphs::Result<Reader> {
        let reader = Reader::new().directed(self.directed).forget_directions(self.undirected);
        let reader = reader.merge_opposite(self.merge_opposite).simple(self.simple);
        let reader = self.columns.into_iter().fold(reader, |reader, [from, to]| reader.columns(from, to));
        let reader = self.header.into_iter().fold(reader, Reader::header);
        let reader = self.weights.into_iter().fold(reader, Reader::weights);
        let reader = self.vertex_weights.into_iter().fold(reader, Reader::vertex_weights);
        self.format.iter().try_fold(reader, |reader, name| reader.format(name))
    }
}

#[derive(IntoPyObject)]
pub(crate) enum Names {
    /// The count, and the first.
    Numbered((usize, usize)),
    Named(Vec<String>),
}

/// The fields of a [`Description`].
type Network =
    (Names, Vec<(usize, usize)>, Vec<(usize, String)>, Vec<String>, Vec<Option<Weight>>, PathQuery);
type PathQuery = (Option<usize>, Option<[usize; 2]>);

#[pyfunction]
pub(crate) fn read(py: Python<'_>, contents: &[u8], name: &str, rules: Rules) -> PyResult<Vec<Network>> {
    let reader = rules.reader().map_err(exception)?;
    let plain = |Description { ids, edges, labels, notes, weights, path_query }| {
        let names = match ids {
            Ids::Numbered { count, first } => Names::Numbered((count, first)),
            Ids::Named(ids) => Names::Named(ids),
        };
        (names, edges, labels, notes, weights, path_query)
    };
    Ok(py
        .detach(|| binding::read(contents, name, &reader))
        .map_err(exception)?
        .into_iter()
        .map(plain)
        .collect())
}

#[pyfunction]
pub(crate) fn read_sites(contents: &[u8], name: &str, network: Named) -> PyResult<Vec<Option<Weight>>> {
    network.build().and_then(|network| binding::read_sites(network, contents, name)).map_err(exception)
}

#[pyfunction]
pub(crate) fn read_matrix(
    contents: &[u8],
    name: &str,
    field: &str,
) -> PyResult<(Vec<Vec<BigRational>>, Vec<String>)> {
    field.parse().and_then(|field| binding::read_matrix(contents, name, field)).map_err(exception)
}

#[pyfunction]
pub(crate) fn read_links(contents: &[u8], name: &str) -> PyResult<Vec<Vec<[u64; 4]>>> {
    binding::read_links(contents, name).map_err(exception)
}

#[pyfunction]
pub(crate) fn undiluted(edges: usize, dilute: &str) -> PyResult<Vec<usize>> {
    binding::undiluted(edges, dilute).map_err(exception)
}
