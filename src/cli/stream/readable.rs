//! What a stream can carry: graphs, links or matrices.

use std::io::Read;

use crate::format::read::columns::Columns;
use crate::format::read::pd::Codes;
use crate::format::read::{Entry, Network, Reading, Source};
use crate::format::text::{Text, check_size};
use crate::number::Number;
use crate::{Error, Field, Link, Result, Subject};

/// An open file. A call does what [`Source::read`] does.
pub(super) type Entries<'a> = Box<dyn FnMut(&mut dyn FnMut(Entry<Readable>) -> bool) -> Result<bool> + 'a>;

/// What a stream carries, with the options that say how to read it.
pub(in crate::cli) enum Contents {
    Graphs(Reading),
    Links,
    Matrices(Field),
}

pub(in crate::cli) enum Readable {
    Graph(Network),
    Link(Link),
    Matrix(Columns),
}

impl Contents {
    pub(super) fn noun(&self) -> &'static str {
        match self {
            Self::Graphs(_) => "graph",
            Self::Links => "link",
            Self::Matrices(_) => "matrix",
        }
    }

    /// The error when there is no file, and stdin is a terminal.
    pub(super) fn missing(&self) -> Error {
        let advice = match self {
            Self::Graphs(_) => "name a file, pipe graphs in, or pass --graph, as in --graph petersen",
            Self::Links => "name a file with a PD code on each line, or pipe the codes in",
            Self::Matrices(_) => "name a file with a row of numbers on each line, or pipe the rows in",
        };
        Error::Invalid(format!("no {}: {advice}", self.noun()))
    }

    /// What `--graph` names.
    pub(super) fn named(&self, spec: &str) -> Result<Readable> {
        let Self::Graphs(reading) = self else { return Err(self.missing()) };
        Network::family(spec, reading).map(Readable::Graph)
    }

    /// `size` is that of the file, if it is known.
    pub(super) fn open(&self, file: Box<dyn Read>, extension: &str, size: u64) -> Result<Entries<'_>> {
        fn wrap<S>(Entry { line, text, network }: Entry<S>, variant: fn(S) -> Readable) -> Entry<Readable> {
            Entry { line, text, network: network.map(variant) }
        }
        Ok(match self {
            Self::Graphs(reading) => {
                let mut source = Source::open(file, extension, size, reading)?;
                Box::new(move |take| source.read(|entry| take(wrap(entry, Readable::Graph))))
            }
            Self::Links => {
                let mut codes = Codes::new(file);
                Box::new(move |take| codes.read(|entry| take(wrap(entry, Readable::Link))))
            }
            Self::Matrices(field) => {
                // UTF-16 may shrink by half.
                check_size(size / 2)?;
                let mut matrix =
                    Some(Readable::Matrix(Columns::read(&Text::new(file).rest(String::new())?, *field)?));
                Box::new(move |take| {
                    matrix.take().map(|matrix| take(Entry { line: None, text: None, network: Ok(matrix) }));
                    Ok(false)
                })
            }
        })
    }
}

impl Readable {
    /// Two named sizes, of which the second tells how much memory it takes.
    pub(super) fn sizes(&self) -> [(&'static str, usize); 2] {
        match self {
            Self::Graph(Network { graph, .. }) => {
                [("vertices", graph.vertices()), ("edges", graph.edges().len())]
            }
            Self::Link(link) => [("components", link.components()), ("crossings", link.crossings())],
            Self::Matrix(matrix) => [("rows", matrix.shape[0]), ("columns", matrix.shape[1])],
        }
    }

    pub(in crate::cli) fn subject(&self) -> Subject<'_> {
        match self {
            Self::Graph(network) => network.into(),
            Self::Link(link) => link.into(),
            Self::Matrix(matrix) => (&matrix.matroid).into(),
        }
    }

    pub(in crate::cli) fn network(&self) -> Option<&Network> {
        if let Self::Graph(network) = self { Some(network) } else { None }
    }

    /// The vertex of this name.
    pub(in crate::cli) fn vertex(&self, name: &str) -> Result<usize> {
        self.network().ok_or_else(|| Error::Invalid("only a graph has vertices".into()))?.vertex(name)
    }

    /// The weights of the edges, if the reading named them.
    pub(in crate::cli) fn weights(&self) -> &[Number] {
        self.network().map_or(&[], |network| &network.weights)
    }

    /// What the reader has to say.
    pub(super) fn notes(&self) -> &[String] {
        match self {
            Self::Graph(Network { notes, .. }) | Self::Matrix(Columns { notes, .. }) => notes,
            Self::Link(_) => &[],
        }
    }

    pub(super) fn take_notes(&mut self) -> Vec<String> {
        match self {
            Self::Graph(Network { notes, .. }) | Self::Matrix(Columns { notes, .. }) => std::mem::take(notes),
            Self::Link(_) => Vec::new(),
        }
    }
}
