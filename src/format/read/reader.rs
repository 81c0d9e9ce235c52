//! The library's way to read files.

use std::io::Read;
use std::path::Path;

use super::{Entry, Network, Reading, Source, on_line};
use crate::Result;
use crate::format::text::at;

/// Reads graphs from files, by the rules of the command line.
///
/// It tells the format from the content and the extension: graph6, sparse6, digraph6, edge lists, CSV,
/// TuttePoly's form, adjacency matrices and lists, DIMACS, PACE, METIS, Matrix Market, GML, GraphML,
/// SNDlib, DOT, Pajek, node-link JSON, the text of nauty and plantri, planar code, and lists as Python, Sage
/// and Mathematica print them. Any of them may be in gzip.
///
/// # Examples
/// ```
/// use countgraphs::{BigRational, Options, Reader, reliability_weighted_at};
///
/// let links = "from,to,up\nOslo,Bonn,0.9\nBonn,Rome,0.5\nBonn,Nice,0.1\n";
/// let network = Reader::new().weights("up").read(links.as_bytes()).next().unwrap()?;
/// let terminals = [network.vertex("Oslo")?, network.vertex("Rome")?];
/// let works = reliability_weighted_at(network.graph(), Some(&terminals), &network.weights(), &Options::new())?;
/// assert_eq!(works, BigRational::new(9.into(), 20.into()));
/// # Ok::<(), countgraphs::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Reader(pub(crate) Reading);

impl Reader {
    /// Reads undirected graphs without weights, and refuses directed ones.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes every file to be in the format that `--input-format` calls `name`, such as `"gml"`.
    ///
    /// # Errors
    /// [`Error::Invalid`](crate::Error::Invalid) if there is no such format.
    pub fn format(self, name: &str) -> Result<Self> {
        Ok(Self(Reading { format: Some(name.parse()?), ..self.0 }))
    }

    /// Takes each edge's weight from the column or attribute `name`.
    pub fn weights(self, name: impl Into<String>) -> Self {
        Self(Reading { weights: Some(name.into()), ..self.0 })
    }

    /// Takes the chance that each vertex works from its attribute `name`, for [`Network::vertex_weights`].
    pub fn vertex_weights(self, name: impl Into<String>) -> Self {
        Self(Reading { vertex_weights: Some(name.into()), ..self.0 })
    }

    /// Takes the ends of each edge in a table from these columns, named by heading or by number from 1.
    ///
    /// # Examples
    /// ```
    /// let table = "cable,a,b\nnorth,Oslo,Bonn\nsouth,Bonn,Rome\n";
    /// let reader = countgraphs::Reader::new().columns("a", "3").header(true);
    /// assert_eq!(reader.read(table.as_bytes()).next().unwrap()?.graph().edges(), [(0, 1), (1, 2)]);
    /// # Ok::<(), countgraphs::Error>(())
    /// ```
    pub fn columns(self, from: impl Into<String>, to: impl Into<String>) -> Self {
        Self(Reading { columns: Some([from.into(), to.into()]), ..self.0 })
    }

    /// Says whether a table starts with a header. By default that is told from its words.
    pub fn header(self, header: bool) -> Self {
        Self(Reading { header: Some(header), ..self.0 })
    }

    /// Reads digraphs, for [`Network::digraph`]. An undirected edge becomes two opposite arcs.
    pub fn directed(self, directed: bool) -> Self {
        Self(Reading { directed, ..self.0 })
    }

    /// Reads each arc of a directed file as an edge.
    pub fn forget_directions(self, undirected: bool) -> Self {
        Self(Reading { undirected, ..self.0 })
    }

    /// Reads a directed file as undirected, with each pair of opposite arcs as one edge.
    pub fn merge_opposite(self, merge_opposite: bool) -> Self {
        Self(Reading { merge_opposite, ..self.0 })
    }

    /// Merges parallel edges and drops loops.
    pub fn simple(self, simple: bool) -> Self {
        Self(Reading { simple, ..self.0 })
    }

    /// The graphs in the file at `path`, as [`Self::read`] gives them.
    ///
    /// # Errors
    /// As [`Self::read`]. Each names the file.
    ///
    /// # Examples
    /// ```no_run
    /// for network in countgraphs::Reader::new().open("Abilene.gml") {
    ///     println!("{} links", network?.graph().edges().len());
    /// }
    /// # Ok::<(), countgraphs::Error>(())
    /// ```
    pub fn open<P: AsRef<Path>>(&self, path: P) -> impl Iterator<Item = Result<Network>> + use<'_, P> {
        let networks = networks(Source::file(path.as_ref(), &self.0));
        networks.map(move |network| network.map_err(|error| at(path.as_ref().display(), error)))
    }

    /// The graphs in `input`, in order. A format with one graph a line is read as it comes, in constant
    /// memory, and goes on after a bad line. Any other error is the last item.
    ///
    /// # Errors
    /// An item is [`Error::Invalid`](crate::Error::Invalid) with the line and the cause,
    /// [`Error::TooLarge`](crate::Error::TooLarge) past a limit, or [`Error::Io`](crate::Error::Io).
    pub fn read<'a>(&'a self, input: impl Read + 'a) -> impl Iterator<Item = Result<Network>> {
        networks(Source::open(Box::new(input), "", 0, &self.0))
    }
}

fn networks(source: Result<Source<'_>>) -> impl Iterator<Item = Result<Network>> {
    let mut state = Some(source);
    let mut next = move || {
        let Some(mut source) = state.take().transpose()? else { return Ok(None) };
        let mut found = None;
        while found.is_none() && source.read(|entry| found.replace(entry).is_some())? {}
        let Some(Entry { line, network, .. }) = found else { return Ok(None) };
        state = Some(Ok(source));
        network.map(Some).map_err(|error| line.into_iter().fold(error, |error, line| on_line(line)(error)))
    };
    std::iter::from_fn(move || next().transpose())
}
