//! Any invariant of any subject: the question from Python's data, and the answer as such data.

use std::collections::BTreeMap;

use countgraphs::{
    Answer, Argument, BigInt, BigRational, Digraph, Ending, Graph, Invariant, Link, Matroid, Options,
    Polynomial, Question, Result, Subject, binding,
};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyNotImplementedError;
use pyo3::prelude::*;

use crate::call::{Settings, exception, planned};

#[derive(FromPyObject)]
pub(crate) enum Data {
    /// The number of vertices, the edges, and whether they are arcs.
    Graph(usize, Vec<(usize, usize)>, bool),
    /// The rows, and the name of their field.
    Matrix(Vec<Vec<BigRational>>, String),
    Link(Vec<[u64; 4]>),
}

/// The arguments of a question by their kind, each under its parameter's name.
#[derive(FromPyObject)]
pub(crate) struct Arguments(
    Vec<String>,
    BTreeMap<String, usize>,
    BTreeMap<String, Vec<usize>>,
    BTreeMap<String, Vec<BigRational>>,
    BTreeMap<String, Vec<Option<BigRational>>>,
);

/// The name of the answer's form, and its contents.
#[pyfunction]
pub(crate) fn ask(
    py: Python<'_>,
    name: &str,
    data: Data,
    arguments: Arguments,
    digits: Option<usize>,
    s: Settings,
) -> PyResult<Py<PyAny>> {
    let asked = Asked { invariant: name.parse().map_err(exception)?, arguments, digits };
    if s.dry_run {
        return Err(s.watch(py, |options| asked.about(data, &|question| plan(&question, options)))?);
    }
    let mut best = None;
    let answer = s.watch(py, |options| {
        let answer = asked.about(data, &|question| question.answer(options))?;
        if let Answer::Bounds(bounds) = &answer {
            best = Some((bounds.low().clone(), bounds.high().clone()));
        }
        Ok(answer)
    });
    // A cancelled search still has an interval, which leaves on the exception that cancelled it.
    if let (Err(stop), Some(best)) = (&answer, best) {
        drop(stop.value(py).setattr("bounds", best));
    }
    match answer? {
        Answer::Value(value) => ("value", value).into_py_any(py),
        Answer::Univariate(polynomial) => ("polynomial", terms(&polynomial)).into_py_any(py),
        Answer::Bivariate(polynomial) => ("polynomial", terms(&polynomial)).into_py_any(py),
        Answer::Coefficients(coefficients) => ("coefficients", coefficients).into_py_any(py),
        Answer::Counts(counts) => ("counts", counts).into_py_any(py),
        Answer::Reliability(chances) => ("pair", (chances.works(), chances.fails())).into_py_any(py),
        Answer::Importance(parts) => ("importance", (parts.edges(), parts.vertices())).into_py_any(py),
        Answer::Cuts(cuts) => ("cuts", (cuts.counts(), cuts.smallest())).into_py_any(py),
        Answer::Bounds(bounds) => {
            let is_tight = bounds.ending() == Ending::Tolerance;
            ("bounds", (bounds.low(), bounds.high(), is_tight)).into_py_any(py)
        }
        Answer::Jones(jones) => ("jones", jones.terms()).into_py_any(py),
        _ => Err(PyNotImplementedError::new_err("this answer has no form in Python")),
    }
}

/// Whether the invariant passes over this engine, rather than use it or refuse it.
#[pyfunction]
pub(crate) fn ignores_engine(name: &str, engine: &str) -> PyResult<bool> {
    Ok(binding::ignores_engine(name.parse().map_err(exception)?, engine.parse().map_err(exception)?))
}

struct Asked {
    invariant: Invariant,
    arguments: Arguments,
    digits: Option<usize>,
}

impl Asked {
    fn about<T>(&self, data: Data, put: &dyn Fn(Question<'_>) -> Result<T>) -> Result<T> {
        match data {
            Data::Graph(vertices, edges, false) => put(self.question((&Graph::new(vertices, edges)?).into())),
            Data::Graph(vertices, arcs, true) => put(self.question((&Digraph::new(vertices, arcs)?).into())),
            Data::Matrix(rows, field) => put(self.question((&Matroid::new(&rows, field.parse()?)?).into())),
            Data::Link(crossings) => put(self.question((&Link::new(&crossings)?).into())),
        }
    }

    fn question<'a>(&'a self, subject: Subject<'a>) -> Question<'a> {
        let Arguments(flags, counts, vertices, numbers, lines) = &self.arguments;
        let arguments = (flags.iter().map(|name| (name, Argument::Flag)))
            .chain(counts.iter().map(|(name, count)| (name, Argument::Count(*count))))
            .chain(vertices.iter().map(|(name, list)| (name, Argument::Vertices(list))))
            .chain(numbers.iter().map(|(name, list)| (name, Argument::Numbers(list))))
            .chain(lines.iter().map(|(name, list)| (name, Argument::Line(list))));
        let question = self.digits.into_iter().fold(Question::new(self.invariant, subject), Question::digits);
        arguments.fold(question, |question, (name, argument)| question.with(name, argument))
    }
}

fn plan(question: &Question<'_>, options: &Options) -> Result<PyErr> {
    let plan = question.plan(options)?;
    Ok(planned(plan.estimate(), plan.explanation(), options))
}

fn terms<const N: usize>(polynomial: &Polynomial<N>) -> ([&str; N], Vec<([usize; N], &BigInt)>) {
    (polynomial.variables(), polynomial.terms().collect())
}
