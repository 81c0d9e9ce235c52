//! The values of an invariant's flags: first as they were typed, and then for one subject.

use std::borrow::Cow;

use itertools::Itertools;
use num_traits::{One, Signed};

use super::flags::Flags;
use super::network::Sites;
use super::point::point;
use crate::cli::stream::Readable;
use crate::cli::terminal::Terminal;
use crate::format::text::at;
use crate::invariant::declaration::{Kind, Parameter};
use crate::number::{Number, quoted};
use crate::{Argument, BigRational, Error, Result};

/// The value of a flag, before any subject is read.
pub(super) enum Typed {
    Flag,
    Count(usize),
    Vertex(String),
    Terminals(Vec<String>),
    Numbers { numbers: Vec<BigRational>, decimal: bool },
    Line { point: Vec<Option<BigRational>>, decimal: bool },
    Weights(String),
    Sites(Sites),
}

/// The same with names looked up in a subject. It owns what an [`Argument`] borrows.
pub(super) enum Resolved<'a> {
    Flag,
    Count(usize),
    Vertices(Vec<usize>),
    Numbers(Cow<'a, [BigRational]>),
    Line(&'a [Option<BigRational>]),
}

impl Parameter {
    pub(super) fn is_in(&self, flags: &Flags) -> bool {
        flags.matches.value_source(self.name) == Some(clap::parser::ValueSource::CommandLine)
    }
}

impl Typed {
    /// The value of a `parameter` that is among the flags.
    pub(super) fn of(
        parameter: &Parameter,
        flags: &Flags,
        variables: &[&str],
        terminal: &Terminal,
    ) -> Result<Self> {
        let name = parameter.name;
        let text = || flags.get::<String>(name).cloned().unwrap_or_default();
        Ok(match parameter.kind {
            Kind::Flag => Self::Flag,
            Kind::Count => Self::Count(flags.get(name).copied().unwrap_or_default()),
            Kind::Vertex => Self::Vertex(text()),
            Kind::Weights => Self::Weights(text()),
            Kind::VertexWeights => Self::Sites(Sites::new(flags, None)?),
            Kind::VertexFile => Self::Sites(Sites::new(flags, Some(text().as_ref()))?),
            Kind::Terminals => {
                let lists = flags.matches.get_many::<String>(name).into_iter().flatten();
                let names: Vec<_> = lists.map(|list| names(list)).flatten_ok().try_collect()?;
                let names = names.into_iter().unique().collect_vec();
                if let [lone] = &names[..] {
                    terminal.warn(format_args!(
                        "{} is the only terminal, so the reliability is 1; part the names by commas, as in --terminals A,B",
                        quoted(lone)
                    ));
                }
                Self::Terminals(names)
            }
            Kind::Number => {
                let number = Number::parse(&text()).map_err(|error| at(format_args!("--{name}"), error))?;
                // A probability can be given exactly, as a fraction.
                let decimal = number.decimal || !parameter.probability;
                Self::numbers(parameter, vec![number.value], decimal)?
            }
            Kind::Point => {
                let (point, decimal) = point(&text(), variables)?;
                let Some(numbers) = point.iter().cloned().collect::<Option<Vec<_>>>() else {
                    return Ok(Self::Line { point, decimal });
                };
                Self::numbers(parameter, numbers, decimal)?
            }
        })
    }

    fn numbers(parameter: &Parameter, numbers: Vec<BigRational>, decimal: bool) -> Result<Self> {
        let name = parameter.name;
        if parameter.probability && numbers.iter().any(|p| p.is_negative() || *p > BigRational::one()) {
            return Err(Error::Invalid(format!(
                "--{name} takes a probability: a number from 0 to 1, or a percentage such as 99.9%"
            )));
        }
        Ok(Self::Numbers { numbers, decimal })
    }

    pub(super) fn resolve(&self, name: &str, subject: &Readable) -> Result<Resolved<'_>> {
        let find =
            |vertex: &String| subject.vertex(vertex).map_err(|error| at(format_args!("--{name}"), error));
        Ok(match self {
            Self::Flag => Resolved::Flag,
            Self::Count(count) => Resolved::Count(*count),
            Self::Vertex(vertex) => Resolved::Count(find(vertex)?),
            Self::Terminals(names) => Resolved::Vertices(names.iter().map(find).try_collect()?),
            Self::Numbers { numbers, .. } => Resolved::Numbers(numbers.into()),
            Self::Line { point, .. } => Resolved::Line(point),
            Self::Sites(sites) => {
                let numbers =
                    subject.network().map(|network| sites.of(network)).transpose()?.unwrap_or_default().0;
                Resolved::Numbers(numbers.into_iter().map(|number| number.value).collect())
            }
            Self::Weights(_) => Resolved::Numbers(
                subject.weights().iter().map(|Number { value, .. }| value.clone()).collect(),
            ),
        })
    }
}

impl Resolved<'_> {
    pub(super) fn argument(&self) -> Argument<'_> {
        match self {
            Self::Flag => Argument::Flag,
            Self::Count(count) => Argument::Count(*count),
            Self::Vertices(vertices) => Argument::Vertices(vertices),
            Self::Numbers(numbers) => Argument::Numbers(numbers),
            Self::Line(point) => Argument::Line(point),
        }
    }
}

/// The names in `Oslo, "Washington, DC"`.
fn names(list: &str) -> Result<Vec<String>> {
    let mut within = false;
    let names = list.split(|char| {
        within ^= char == '"';
        char == ',' && !within
    });
    let names = names.map(|name| name.trim().replace('"', "")).collect_vec();
    if within || names.iter().any(String::is_empty) {
        return Err(Error::Invalid(format!(
            "--terminals: {} is no list of names such as Oslo,Rome",
            quoted(list)
        )));
    }
    Ok(names)
}
