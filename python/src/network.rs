//! A network with its names, and what is said of one besides its reliability.

use countgraphs::{BigRational, Digraph, Graph, Network, Result, binding};
use pyo3::prelude::*;

use crate::call::exception;

/// The vertices' ids, their labels, the edges, and whether those are arcs.
#[derive(FromPyObject)]
pub(crate) struct Named(Vec<String>, Vec<(usize, String)>, Vec<(usize, usize)>, bool);

impl Named {
    pub(crate) fn build(self) -> Result<Network> {
        let Self(ids, labels, edges, directed) = self;
        let network: Network = if directed {
            Digraph::new(ids.len(), edges)?.into()
        } else {
            Graph::new(ids.len(), edges)?.into()
        };
        Ok(binding::labelled(network.named(ids)?, labels))
    }
}

/// The sites with a single link, and the notes.
#[pyfunction]
pub(crate) fn summary(network: Named) -> PyResult<(Vec<usize>, Vec<String>)> {
    network.build().map(|network| (network.single_link_sites(), network.summary())).map_err(exception)
}

#[pyfunction]
pub(crate) fn downtime(failure: BigRational) -> PyResult<BigRational> {
    countgraphs::downtime(&failure).map_err(exception)
}
