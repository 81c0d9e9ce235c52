//! Readers of graphs. Each reads a file as its author meant it, or names the line and the cause.

pub(crate) mod columns;
mod counts;
mod detect;
mod dimacs;
mod dot;
mod draft;
mod gml;
mod input_format;
mod lists;
mod literal;
mod market;
mod matrix;
mod multig;
mod names;
mod nauty;
mod network;
mod pajek;
pub(crate) mod pd;
mod plantri;
mod reader;
mod showg;
mod sndlib;
mod source;
mod summary;
mod table;
mod tuttepoly;
pub(crate) mod vertex_table;
mod xml;

use std::fmt::Display;

pub(crate) use dimacs::PathQuery;
pub(crate) use input_format::{InputFormat, extension};
pub(crate) use names::Names;
pub use reader::Reader;
pub(crate) use source::{Entry, Source};

use super::text::at;
use crate::graph::{Coin, is_family};
use crate::number::{Number, counted, is_digits, quoted, saturating_count};
use crate::{Error, Graph, Result};

/// The deepest nesting of lists, subgraphs or elements.
const MAX_DEPTH: usize = 100;

/// What a command wants from its input.
#[derive(Clone, Debug, Default)]
pub(crate) struct Reading {
    /// The format, if it is not to be detected.
    pub(crate) format: Option<InputFormat>,
    /// Whether the command takes digraphs.
    pub(crate) directed: bool,
    /// Whether the command would take digraphs with `--directed`.
    pub(crate) could_be_directed: bool,
    /// Whether to read arcs as edges.
    pub(crate) undirected: bool,
    /// Whether to read arcs as edges, and two opposite arcs as one.
    pub(crate) merge_opposite: bool,
    /// Whether to merge parallel edges and drop loops.
    pub(crate) simple: bool,
    pub(crate) dilute: Option<Coin>,
    /// Whether each [`Entry`] keeps the text of its line.
    pub(crate) keep_lines: bool,
    /// The column or attribute that has the weights.
    pub(crate) weights: Option<String>,
    /// The attribute that has the chance that each vertex works.
    pub(crate) vertex_weights: Option<String>,
    /// Whether a weight must lie between 0 and 1.
    pub(crate) probabilities: bool,
    /// Whether a table starts with a header, if that is not to be detected.
    pub(crate) header: Option<bool>,
    /// The columns of a table that have an edge's ends.
    pub(crate) columns: Option<[String; 2]>,
}

impl Reading {
    fn forgets_direction(&self) -> bool {
        self.undirected || self.merge_opposite
    }

    /// Whether the arcs of a file stay arcs.
    fn follows_arcs(&self) -> bool {
        self.directed && !self.forgets_direction()
    }
}

/// A graph with what its file says about it. A [`Reader`] gives these, and `from` makes one of a graph or digraph.
#[derive(Debug)]
pub struct Network {
    pub(crate) graph: Graph,
    /// Whether the graph's edges are arcs, as after a directed [`Reading`].
    pub(crate) directed: bool,
    /// One for each edge if the [`Reading`] named them, and otherwise none.
    pub(crate) weights: Vec<Number>,
    /// The vertices that have the attribute which the [`Reading`] named, with its value. The last one counts.
    pub(crate) vertex_weights: Vec<(usize, Number)>,
    pub(crate) names: Names,
    /// The rules that changed the graph, and the guesses that were made.
    pub(crate) notes: Vec<String>,
    pub(crate) path_query: PathQuery,
}

impl Network {
    /// The graph in one of nauty's formats, if one can hold it.
    pub(crate) fn nauty_line(&self) -> Option<String> {
        super::echo::nauty_line(&self.graph, self.directed)
    }

    /// The graph of [`Graph::family`], or of a line of graph6, sparse6 or digraph6.
    pub(crate) fn family(spec: &str, reading: &Reading) -> Result<Self> {
        // "Heawood" is graph6 too, but nobody means that.
        let is_line =
            |line: &&str| line.starts_with(['&', ':']) || nauty::is_graph(line) || nauty::is_marked(spec);
        if let Some(line) = nauty::payload(spec).filter(is_line).filter(|_| !is_family(spec)) {
            return nauty::Decoder::default().read(line, reading);
        }
        let graph = Graph::family(spec)?;
        let mut draft = draft::Draft::numbered(reading, graph.vertices(), 0)?;
        draft.refuse_weights("a --graph family")?;
        draft.edges = graph.edges().to_vec();
        draft.finish(draft::Direction::Undirected)
    }
}

fn invalid<T>(cause: impl Display) -> Result<T> {
    Err(Error::Invalid(cause.to_string()))
}

/// Puts a line's number in front of an error.
fn on_line(line: usize) -> impl Fn(Error) -> Error {
    move |error| at(format_args!("line {line}"), error)
}

/// As [`on_line`], for the line of a byte. Lines are counted only if there is an error.
fn at_byte(text: &str, offset: usize) -> impl Fn(Error) -> Error {
    move |error| on_line(1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count())(error)
}

fn check_depth(depth: usize) -> Result<()> {
    if depth > MAX_DEPTH {
        return Err(Error::TooLarge(format!("the nesting is past the limit of {MAX_DEPTH} levels")));
    }
    Ok(())
}

/// The lines that are not empty, trimmed, with their numbers.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty())
}

/// The lines that are neither empty nor comments.
fn content(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    lines(text).filter(|(_, line)| !is_comment(line))
}

fn is_comment(line: &str) -> bool {
    line.starts_with(['#', '%'])
}

/// Whether `token` looks like a number, in any notation.
fn is_numeric(token: &str) -> bool {
    let bare = token.trim_start_matches(['-', '+', '\u{2212}', '.']);
    bare.starts_with(|char: char| char.is_ascii_digit())
        && bare.bytes().all(|byte| byte.is_ascii_digit() || b".,/eE+-%".contains(&byte))
}

fn starts_with_word(text: &str, word: &str) -> bool {
    text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
}

/// A count in a header.
fn count(token: &str) -> Result<usize> {
    saturating_count(token)
        .map_or_else(|| invalid(format_args!("{} is not a whole number", quoted(token))), Ok)
}
