//! What the Python package needs beyond the public API. It may change in any release.

use std::path::Path;
use std::time::Duration;

#[cfg(feature = "plot")]
use crate::Plot;
use crate::format::read::columns::Columns;
use crate::format::read::pd::Codes;
use crate::format::read::{Entry, Names, Network, Reading, Source, extension};
use crate::format::text::{Text, at};
use crate::graph::Coin;
use crate::number::Number;
use crate::{BigRational, Engine, Estimate, Field, Invariant, Link, Options, Reader, Result};

/// A graph that is estimated at more seconds on one thread gets all the threads.
const SHORT_JOB_SECONDS: f64 = 1.0;

/// A graph with all that its file says about it.
pub struct Description {
    pub ids: Ids,
    pub edges: Vec<(usize, usize)>,
    pub labels: Vec<(usize, String)>,
    pub notes: Vec<String>,
    /// Those of the vertices if the reader names such an attribute, and else those of the edges.
    pub weights: Vec<Option<Weight>>,
    /// The most edges in a path and its two ends, as far as the file asks for paths.
    pub path_query: (Option<usize>, Option<[usize; 2]>),
}

/// A number, and whether it was written as a decimal.
pub type Weight = (BigRational, bool);

pub enum Ids {
    Numbered { count: usize, first: usize },
    Named(Vec<String>),
}

/// The graphs in the `contents` of the file `name`.
pub fn read(contents: &[u8], name: &str, Reader(reading): &Reader) -> Result<Vec<Description>> {
    in_file(name, || {
        let mut source =
            Source::open(Box::new(contents), &extension(Path::new(name)), contents.len() as u64, reading)?;
        all(|take| source.read(take), &|network| describe(network, reading))
    })
}

fn describe(network: Network, reading: &Reading) -> Description {
    let weights = match reading.vertex_weights {
        Some(_) => vertex_weights(&network),
        None => network.weights.iter().map(|number| Some(weight(number))).collect(),
    };
    let Network { graph, names, notes, path_query, .. } = network;
    let (ids, labels) = match names {
        Names::Numbered { first, count } => (Ids::Numbered { count, first }, Vec::new()),
        Names::Named(dictionary) => {
            let (ids, labels) = dictionary.into_lists();
            (Ids::Named(ids), labels)
        }
    };
    let path_query = (path_query.max_length, path_query.ends);
    Description { ids, edges: graph.edges().to_vec(), labels, notes, weights, path_query }
}

fn weight(number: &Number) -> Weight {
    (number.value.clone(), number.decimal)
}

fn vertex_weights(network: &Network) -> Vec<Option<Weight>> {
    network.vertex_numbers().into_iter().map(|number| number.map(weight)).collect()
}

/// The chance that each vertex works, as far as the table in the file `name` has it.
pub fn read_sites(mut network: Network, contents: &[u8], name: &str) -> Result<Vec<Option<Weight>>> {
    in_file(name, || network.read_vertex_weights(contents))?;
    Ok(vertex_weights(&network))
}

/// A [named](Network::named) network with labels for some vertices.
pub fn labelled(mut network: Network, labels: Vec<(usize, String)>) -> Network {
    network.names.label(labels);
    network
}

/// [`Plot::zeros`], from their real and imaginary parts.
#[cfg(feature = "plot")]
pub fn plot_zeros(label: &str, variable: &str, points: Vec<(f64, f64)>) -> Result<Plot> {
    Plot::scatter(label, variable, points)
}

/// [`Plot::importance`], from its values.
#[cfg(feature = "plot")]
pub fn plot_importance(
    network: &Network,
    edges: &[BigRational],
    vertices: &[(usize, BigRational)],
    logarithmic: bool,
) -> Result<Plot> {
    Plot::of_parts(network, edges, vertices, logarithmic)
}

/// The rows of the matrix in a file, and the guesses that were made.
pub fn read_matrix(
    contents: &[u8],
    name: &str,
    field: Field,
) -> Result<(Vec<Vec<BigRational>>, Vec<String>)> {
    let matrix = in_file(name, || Columns::read(&Text::new(contents).rest(String::new())?, field))?;
    Ok((matrix.entries, matrix.notes))
}

/// The PD codes in a file.
pub fn read_links(contents: &[u8], name: &str) -> Result<Vec<Vec<[u64; 4]>>> {
    let mut codes = Codes::new(contents);
    in_file(name, || all(|take| codes.read(take), &|link: Link| link.code))
}

fn in_file<T>(name: &str, read: impl FnOnce() -> Result<T>) -> Result<T> {
    read().map_err(|error| if name.is_empty() { error } else { at(name, error) })
}

/// Collects what `read` hands on, as far as the first bad entry.
fn all<S, T>(
    mut read: impl FnMut(&mut dyn FnMut(Entry<S>) -> bool) -> Result<bool>,
    convert: &dyn Fn(S) -> T,
) -> Result<Vec<T>> {
    let (mut items, mut failure) = (Vec::new(), None);
    while failure.is_none()
        && read(&mut |Entry { line, network, .. }| {
            match network {
                Ok(item) => items.push(convert(item)),
                Err(error) => {
                    failure = Some(
                        line.into_iter().fold(error, |error, line| at(format_args!("line {line}"), error)),
                    );
                }
            }
            failure.is_none()
        })?
    {}
    failure.map_or(Ok(items), Err)
}

/// The positions of the edges that `--dilute` keeps, given its value.
pub fn undiluted(edges: usize, dilute: &str) -> Result<Vec<usize>> {
    let mut kept = (0..edges).collect();
    Coin::parse(dilute)?.dilute(&mut kept);
    Ok(kept)
}

pub fn snapshot_every(options: Options, interval: Duration) -> Options {
    options.snapshot_every(interval)
}

/// Options for each thread that works through many graphs. They refuse a job that should have all threads.
pub fn lanes(options: &Options, graphs: usize) -> Result<Vec<Options>> {
    Ok((0..options.checked_threads()?.min(graphs)).map(|_| options.side_by_side(SHORT_JOB_SECONDS)).collect())
}

/// Fails as a run with this estimate would.
pub fn admit(estimate: Estimate, options: &Options) -> Result<()> {
    estimate.admit(options)
}

pub fn ignores_engine(invariant: Invariant, engine: Engine) -> bool {
    let declaration = invariant.declaration();
    engine == Engine::Walk || declaration.ignores_other_engines && !declaration.engines.contains(&engine)
}
