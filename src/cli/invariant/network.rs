//! What the command does for a network engineer: the chances of the vertices, the notes, and the named parts.

use std::path::{Path, PathBuf};

use itertools::Itertools;
use num_traits::{One, ToPrimitive};

use super::Flags;
use super::plot_file::PlotFile;
use super::point::DIGITS;
use crate::format::Format;
use crate::format::network::{Parts, ranked};
use crate::format::read::vertex_table::VertexTable;
use crate::format::read::{Names, Network};
use crate::format::record::Record;
use crate::format::text::at;
use crate::number::{Number, counted, quoted, significant};
use crate::{Answer, BigRational, Ending, Error, Plot, Result, downtime};

/// Where the vertices get probabilities of their own.
pub(super) struct Sites {
    /// Without a file, they come with the graph.
    file: Option<(PathBuf, VertexTable)>,
    /// For the vertices that have none.
    default: Option<Number>,
}

impl Sites {
    pub(super) fn new(flags: &Flags, file: Option<&Path>) -> Result<Self> {
        let read = |path: &Path| {
            let file =
                std::fs::File::open(path).map_err(|cause| Error::Io(format!("cannot read it: {cause}")));
            let table = file.and_then(|mut file| VertexTable::from_reader(&mut file));
            Ok::<_, Error>((path.into(), table.map_err(|error| at(path.display(), error))?))
        };
        let default = flags.get::<String>("node-at").and_then(|text| Number::parse(text).ok());
        Ok(Self { file: file.map(read).transpose()?, default })
    }

    /// The probability of each vertex, and how many have none of their own.
    pub(super) fn of(&self, network: &Network) -> Result<(Vec<Number>, usize)> {
        let given = match &self.file {
            Some((path, table)) => {
                table.by_vertex(&network.names).map_err(|error| at(path.display(), error))?
            }
            None => network.vertex_weights.iter().map(|(vertex, number)| (*vertex, number)).collect(),
        };
        let (vertices, sure) =
            (0..network.graph.vertices(), Number { value: BigRational::one(), decimal: false });
        let missing = vertices.clone().find(|vertex| !given.contains_key(vertex));
        if let (None, Some(vertex)) = (&self.file, missing) {
            if given.is_empty() {
                let cause =
                    "--node-weights: no vertex has that attribute; for a table of links, use --node-file";
                return Err(Error::Invalid(cause.into()));
            } else if self.default.is_none() {
                return Err(Error::Invalid(format!(
                    "--node-weights: the vertex {} has no such attribute; --node-at P gives all those a probability",
                    quoted(&network.names.id(vertex))
                )));
            }
        }
        let default = self.default.as_ref().unwrap_or(&sure);
        let numbers = vertices.clone().map(|vertex| given.get(&vertex).copied().unwrap_or(default).clone());
        Ok((numbers.collect(), vertices.len() - given.len()))
    }

    pub(super) fn note(&self, network: &Network) -> Option<String> {
        let (path, _) = self.file.as_ref().filter(|_| self.default.is_none())?;
        let missing = self.of(network).ok()?.1;
        (missing > 0).then(|| {
            format!("{} leaves out {}, taken never to fail", path.display(), counted(missing, "site"))
        })
    }
}

/// The answers and notes of `reliability` that need the network's names.
pub(super) struct Report {
    /// With `--importance --plot`, unless nothing is to be drawn.
    pub(super) chart: Option<PlotFile>,
    logarithmic: bool,
}

impl Report {
    pub(super) fn new(flags: &Flags, chart: Option<&Path>) -> Self {
        let logarithmic = flags.is_set("log");
        Self { chart: chart.map(|path| PlotFile::new(path, Plot::empty_ranking(logarithmic))), logarithmic }
    }

    /// Whether a person is likely to want notes on this network, which a long stream of numbered graphs is not.
    fn is_watched(network: &Network, record: &Record) -> bool {
        record.position == 1 || matches!(network.names, Names::Named(_))
    }

    /// What was read, where a slip of the hand could have changed it.
    pub(super) fn summary(network: &Network) -> Vec<String> {
        if let Names::Named(_) = network.names { network.summary() } else { Vec::new() }
    }

    /// Writes an answer that names parts, and gives any other back.
    pub(super) fn write(
        &self,
        answer: Answer,
        network: &Network,
        digits: Option<usize>,
        record: &mut Record,
        notes: &mut Vec<String>,
    ) -> Result<Option<Answer>> {
        let downtime = match &answer {
            Answer::Importance(importance) => {
                let (rows, parts) =
                    (ranked(importance.edges(), importance.vertices(), digits), Parts::of(network));
                record.importance(&rows, &parts)?;
                if let Some(file) = &self.chart {
                    file.add(record.position, Plot::ranking(&rows, &parts, self.logarithmic))?;
                }
                return Ok(None);
            }
            Answer::Cuts(cuts) => {
                return record.cuts(cuts, &Parts::of(network)).map(|()| None);
            }
            Answer::Bounds(bounds) => {
                let cause = match bounds.ending() {
                    Ending::Memory => Some("the memory limit ended the search"),
                    Ending::Time => Some("the limit of time ended the search"),
                    Ending::Interrupted => Some("the search was interrupted"),
                    _ => None,
                };
                notes.extend(cause.map(|cause| format!("{cause}, so this is the best interval so far")));
                Some(bounds.downtime().map(minutes).into_iter().dedup().join(" to "))
            }
            Answer::Reliability(chances) => Some(minutes(chances.downtime())),
            Answer::Value(works) if digits.is_some_and(|digits| digits > DIGITS) => {
                Some(minutes(downtime(&(BigRational::one() - works))?))
            }
            _ => None,
        };
        if record.format == Format::Text && Self::is_watched(network, record) {
            notes.extend(downtime.map(|minutes| format!("that is a downtime of {minutes} minutes a year")));
        }
        Ok(Some(answer))
    }
}

fn minutes(minutes: BigRational) -> String {
    match minutes.to_f64() {
        Some(whole @ 1000.0..) => format!("{whole:.0}"),
        _ => significant(&minutes, 3),
    }
}
