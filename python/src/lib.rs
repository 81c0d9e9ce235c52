//! The module `countgraphs._core`: the library, on plain Python data.

mod algebra;
mod ask;
mod call;
mod files;
mod network;
mod plot;

#[pyo3::pymodule]
mod _core {
    use std::ffi::OsString;

    use countgraphs::{self as cg, BigInt};
    use pyo3::prelude::*;

    #[pymodule_export]
    use super::algebra::{CycleIndexData, SeriesData};
    #[pymodule_export]
    use super::ask::{ask, ignores_engine};
    #[pymodule_export]
    use super::call::{Lane, Planned, ShareDone, TooLargeError, lanes};
    use super::call::{Settings, exception, planned};
    #[pymodule_export]
    use super::files::{read, read_links, read_matrix, read_sites, undiluted};
    #[pymodule_export]
    use super::network::{downtime, summary};
    #[pymodule_export]
    use super::plot::{plot_importance, plot_reliability, plot_zeros};

    /// The number of vertices, and the edges.
    type Plain = (usize, Vec<(usize, usize)>);
    type Terms = Vec<(Vec<usize>, BigInt)>;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| cg::cli::main(arguments))
    }

    #[pyfunction]
    fn family(spec: &str) -> PyResult<Plain> {
        cg::Graph::family(spec).map(|g| (g.vertices(), g.edges().to_vec())).map_err(exception)
    }

    #[pyfunction]
    fn graph6(line: &str) -> PyResult<Plain> {
        cg::Graph::from_graph6(line).map(|g| (g.vertices(), g.edges().to_vec())).map_err(exception)
    }

    #[pyfunction]
    fn digraph6(line: &str) -> PyResult<Plain> {
        cg::Digraph::from_digraph6(line).map(|g| (g.vertices(), g.arcs().to_vec())).map_err(exception)
    }

    /// Each row has the nodes, the edges, or both.
    #[pyfunction]
    fn count(
        py: Python<'_>,
        name: &str,
        size: usize,
        by: (bool, bool),
        graphs: (bool, Option<String>, bool),
        s: Settings,
    ) -> PyResult<Terms> {
        let ((by_nodes, triangle), (labeled, kind, unions)) = (by, graphs);
        let kind = kind.as_deref().map(str::parse).transpose().map_err(exception)?;
        let query = cg::Query { name, kind, unions, labeled, leads_with_edges: !by_nodes, triangle };
        let (census, first) = query.census(size).map_err(exception)?;
        if s.dry_run {
            return Err(s.watch(py, |o| Ok(planned(census.estimate(o)?, &[census.to_string()], o)))?);
        }
        let table = s.watch(py, |o| census.count(o))?.starting_at(first);
        let row = |row: &cg::Row| (row.nodes.into_iter().chain(row.edges).collect(), row.count.clone());
        Ok(table.rows().iter().map(row).collect())
    }

    /// Each zero's real part, imaginary part and multiplicity.
    #[pyfunction]
    fn zeros(
        py: Python<'_>,
        coefficients: Vec<BigInt>,
        digits: usize,
        s: Settings,
    ) -> PyResult<Vec<([String; 2], usize)>> {
        let zeros =
            s.run(py, |o| cg::zeros(&cg::Polynomial::from_coefficients("x", coefficients), digits, o))?;
        Ok(zeros.iter().map(|zero| (zero.digits().map(String::from), zero.multiplicity())).collect())
    }
}
