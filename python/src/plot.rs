//! Plots. Each function takes a list with an item for each graph, and gives the text of the SVG.

use countgraphs::{BigInt, BigRational, Error, Plot, Polynomial, Result, binding};
use pyo3::prelude::*;

use crate::call::exception;
use crate::network::Named;

type Terms = Vec<([usize; 1], BigInt)>;

/// A network, with the importance of its edges and of its vertices.
type Ranking = (Named, Vec<BigRational>, Vec<(usize, BigRational)>);

#[pyfunction]
pub(crate) fn plot_zeros(
    py: Python<'_>,
    graphs: Vec<(String, Vec<(f64, f64)>)>,
    variable: &str,
) -> PyResult<String> {
    svg(py, &mut graphs.into_iter().map(|(label, points)| binding::plot_zeros(&label, variable, points)))
}

#[pyfunction]
pub(crate) fn plot_reliability(py: Python<'_>, graphs: Vec<(String, Terms)>, log: bool) -> PyResult<String> {
    let draw = if log { Plot::failure } else { Plot::reliability };
    svg(py, &mut graphs.into_iter().map(|(label, terms)| draw(&label, &Polynomial::new(["p"], terms))))
}

#[pyfunction]
pub(crate) fn plot_importance(py: Python<'_>, graphs: Vec<Ranking>, log: bool) -> PyResult<String> {
    let draw = |(network, edges, vertices): Ranking| {
        binding::plot_importance(&network.build()?, &edges, &vertices, log)
    };
    svg(py, &mut graphs.into_iter().map(draw))
}

/// Ctrl-C is heard between two graphs.
fn svg(py: Python<'_>, plots: &mut (dyn Iterator<Item = Result<Plot>> + Send)) -> PyResult<String> {
    let nothing = || Err(Error::Invalid("there is nothing to plot".into()));
    let mut all = py.detach(|| plots.next()).unwrap_or_else(nothing).map_err(exception)?;
    while let Some(plot) = py.detach(|| plots.next()) {
        py.check_signals()?;
        plot.and_then(|plot| all.add(plot)).map_err(exception)?;
    }
    py.detach(|| all.svg()).map_err(exception)
}
