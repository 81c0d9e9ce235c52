//! Writes the answers that name a network's edges and vertices, so that a name stays text in every format.

use std::borrow::Cow;
use std::cmp::Reverse;

use itertools::Itertools;
use serde_json::json;

use super::Format;
use super::grid::Grid;
use super::read::Network;
use super::record::{Record, latex_number};
use crate::number::{Number, counted, significant, significant_bound};
use crate::{BigRational, Cuts, Error, FailureBounds, Result};

/// What a network's parts are called.
pub(crate) struct Parts<'a> {
    edges: &'a [(usize, usize)],
    directed: bool,
    names: Vec<String>,
    /// Whether each edge has the same ends as another.
    parallel: Vec<bool>,
}

/// An edge or a vertex, by its index.
#[derive(Clone, Copy)]
pub(crate) enum Part {
    Edge(usize),
    Vertex(usize),
}

/// A part with its importance, and that as it is shown.
pub(crate) type Ranked = (Part, BigRational, String);

/// The parts of an [`Importance`](crate::Importance), the greatest first.
pub(crate) fn ranked(
    edges: &[BigRational],
    vertices: &[(usize, BigRational)],
    digits: Option<usize>,
) -> Vec<Ranked> {
    let edges = edges.iter().enumerate().map(|(edge, value)| (Part::Edge(edge), value));
    let vertices = vertices.iter().map(|(vertex, value)| (Part::Vertex(*vertex), value));
    let rows = edges.chain(vertices).map(|(part, value)| {
        // Values that print alike stay in the order of the input.
        let shown = digits.map_or_else(|| value.to_string(), |digits| significant(value, digits));
        let rounded = digits.and_then(|_| Number::parse(&shown).ok());
        (part, rounded.map_or_else(|| value.clone(), |number| number.value), shown)
    });
    rows.sorted_by(|a, b| Reverse(&a.1).cmp(&Reverse(&b.1))).collect()
}

impl<'a> Parts<'a> {
    pub(crate) fn of(network: &'a Network) -> Self {
        let (edges, directed) = (network.graph.edges(), network.directed);
        let key = |&(u, v): &(usize, usize)| if directed || u < v { (u, v) } else { (v, u) };
        let counts = edges.iter().map(key).counts();
        let parallel = edges.iter().map(|edge| counts[&key(edge)] > 1).collect();
        Self { edges, directed, names: network.names.shown(), parallel }
    }

    /// In words, with the position in the input where the ends do not tell an edge from another.
    pub(crate) fn name(&self, part: Part) -> String {
        let edge = match part {
            Part::Vertex(vertex) => return printable(&self.names[vertex]),
            Part::Edge(edge) => edge,
        };
        let [from, to] = self.ends(part).map(printable);
        let which = if self.parallel[edge] { format!(" (link {})", edge + 1) } else { String::new() };
        format!("{from} {} {to}{which}", if self.directed { "->" } else { "--" })
    }

    /// A vertex has just a first end.
    fn ends(&self, part: Part) -> [&str; 2] {
        match part {
            Part::Edge(edge) => <[usize; 2]>::from(self.edges[edge]).map(|end| &*self.names[end]),
            Part::Vertex(vertex) => [&self.names[vertex], ""],
        }
    }

    fn json(&self, part: Part) -> serde_json::Value {
        match (part, self.ends(part)) {
            (Part::Edge(edge), [from, to]) => json!({"edge": edge + 1, "from": from, "to": to}),
            (Part::Vertex(_), [from, _]) => json!({"edge": null, "from": from, "to": null}),
        }
    }
}

/// Without what would move a terminal's cursor.
fn printable(name: &str) -> String {
    name.replace(char::is_control, "\u{fffd}")
}

/// A cell of CSV. An apostrophe goes before text that a spreadsheet would run as a formula.
fn cell(name: &str) -> Cow<'_, str> {
    let is_number =
        name.bytes().skip(1).all(|byte| byte.is_ascii_digit() || byte == b'.') && name.parse::<f64>().is_ok();
    let signs = ['=', '+', '-', '@', '\u{ff1d}', '\u{ff0b}', '\u{ff0d}', '\u{ff20}'];
    let formula =
        (name.trim_start().starts_with(signs) || name.starts_with(['\t', '\r', '\n'])) && !is_number;
    let text = if formula { Cow::Owned(format!("'{name}")) } else { Cow::Borrowed(name) };
    // Where the decimal mark is a comma, a spreadsheet parts cells at semicolons.
    if text.contains([',', ';', '"', '\t', '\r', '\n']) {
        format!("\"{}\"", text.replace('"', "\"\"")).into()
    } else {
        text
    }
}

fn latex_text(name: &str) -> String {
    let escape = |char: char| match char {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{char}"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '<' => "\\textless{}".into(),
        '>' => "\\textgreater{}".into(),
        '|' => "\\textbar{}".into(),
        // After the end of a row, a bracket or a star would be read as its option. Dashes would merge.
        '[' | ']' | '*' | '-' => format!("{{{char}}}"),
        _ => char.into(),
    };
    printable(name).chars().map(escape).collect()
}

pub(crate) fn no_bfile() -> Error {
    Error::Invalid("a b-file holds integers, and this result is none: use --format text or csv".into())
}

impl Record<'_> {
    pub(crate) fn importance(&mut self, rows: &[Ranked], parts: &Parts) -> Result<()> {
        match self.format {
            Format::Text => {
                let row = |(part, _, shown): &(Part, _, String)| {
                    vec![
                        if let Part::Edge(_) = part { "link" } else { "site" }.into(),
                        parts.name(*part),
                        shown.clone(),
                    ]
                };
                drop(
                    Grid { header: vec!["part", "name", "importance"], rows: rows.iter().map(row).collect() }
                        .write_text(self.out),
                );
            }
            Format::Latex => {
                let row = |(part, _, shown): &(Part, _, String)| {
                    parts
                        .ends(*part)
                        .map(latex_text)
                        .into_iter()
                        .chain([format!("${}$", latex_number(shown))])
                        .collect()
                };
                drop(
                    Grid { header: vec!["from", "to", "importance"], rows: rows.iter().map(row).collect() }
                        .write_latex(self.out),
                );
            }
            Format::Csv => {
                for (part, _, shown) in rows {
                    let [from, to] = parts.ends(*part).map(cell);
                    self.out.extend(format!("{},{from},{to},{shown}\n", self.position).bytes());
                }
            }
            Format::Json => {
                let row = |(part, _, shown): &(Part, _, String)| {
                    let mut row = parts.json(*part);
                    row["importance"] = json!(shown);
                    row
                };
                self.json(json!({ "rows": rows.iter().map(row).collect_vec() }));
            }
            Format::Bfile => return Err(no_bfile()),
        }
        Ok(())
    }

    pub(crate) fn cuts(&mut self, cuts: &Cuts, parts: &Parts) -> Result<()> {
        let counts = cuts.counts().iter().enumerate().map(|(size, count)| ([size], count)).collect_vec();
        if self.format == Format::Json {
            let rows =
                counts.iter().map(|([size], count)| json!({"edges": size, "count": count.to_string()}));
            let edges = |cut: &Vec<usize>| cut.iter().map(|&edge| parts.json(Part::Edge(edge))).collect_vec();
            self.json(json!({"rows": rows.collect_vec(), "smallest": cuts.smallest().iter().map(edges).collect_vec()}));
            return Ok(());
        }
        self.counts(["edges"], &counts)?;
        if let Some(first) =
            cuts.smallest().first().filter(|cut| self.format == Format::Text && !cut.is_empty())
        {
            let (all, listed) = (&cuts.counts()[first.len()], cuts.smallest().len());
            let which = if *all > listed.into() { format!(" ({listed} of {all})") } else { String::new() };
            let mut text = format!("\nthe smallest cuts, of {}{which}:\n", counted(first.len(), "link"));
            for cut in cuts.smallest() {
                text += &format!("  {}\n", cut.iter().map(|&edge| parts.name(Part::Edge(edge))).format(", "));
            }
            self.out.extend(text.bytes());
        }
        Ok(())
    }

    /// The ends are rounded outward.
    pub(super) fn bounds(&mut self, bounds: &FailureBounds, digits: usize) -> Result<()> {
        let (low, high) =
            (significant_bound(bounds.low(), digits, false), significant_bound(bounds.high(), digits, true));
        match self.format {
            Format::Text => self.out.extend(format!("failure between {low} and {high}\n").bytes()),
            Format::Latex => {
                let [low, high] = [low, high].map(|end| latex_number(&end));
                self.out.extend(format!("{low} \\le \\textrm{{failure}} \\le {high}\n").bytes());
            }
            Format::Csv => self.row(&[], &[&*low, &*high]),
            Format::Json => self.json(json!({"failure_low": low, "failure_high": high})),
            Format::Bfile => return Err(no_bfile()),
        }
        Ok(())
    }
}
