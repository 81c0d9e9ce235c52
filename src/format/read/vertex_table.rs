//! A table that gives vertices their chances of working: a name and a probability on each row.

use std::collections::HashMap;
use std::io::Read;

use super::draft::probability;
use super::{Names, invalid, is_comment, lines, on_line};
use crate::Result;
use crate::format::text::Text;
use crate::number::{Number, quoted};

pub(crate) struct VertexTable {
    /// Each with its line.
    rows: Vec<(usize, String, Number)>,
    /// The first cell of a first row that has no number.
    heading: Option<(usize, String)>,
}

impl VertexTable {
    pub(crate) fn from_reader(input: &mut dyn Read) -> Result<Self> {
        Self::read(&Text::new(Box::new(input) as Box<dyn Read>).rest(String::new())?)
    }

    /// The cells are parted by tabs, semicolons or commas, or else by the last spaces of the line.
    pub(crate) fn read(text: &str) -> Result<Self> {
        // A spreadsheet writes its empty rows and last columns as bare separators.
        let rows = lines(text).map(|(number, line)| (number, line.trim_end_matches(['\t', ';', ',', ' '])));
        let rows = rows.filter(|(_, line)| !line.is_empty() && !is_comment(line));
        let has_two = |delimiter: &u8| rows.clone().all(|(_, line)| cells(line, Some(*delimiter)).len() == 2);
        let first =
            |delimiter: &u8| rows.clone().next().is_some_and(|(_, line)| line.as_bytes().contains(delimiter));
        let delimiter = b"\t;,".iter().copied().find(has_two).or_else(|| b"\t;,".iter().copied().find(first));
        let (mut table, mut percent) = (Self { rows: Vec::new(), heading: None }, false);
        for (index, (line, row)) in rows.clone().enumerate() {
            let Ok([name, value]) = <[String; 2]>::try_from(cells(row, delimiter)) else {
                return invalid("a row needs two cells, a name and a probability").map_err(on_line(line));
            };
            if index == 0 && value.starts_with(|char: char| char.is_alphabetic() || matches!(char, '%' | '('))
            {
                (table.heading, percent) = (Some((line, name)), value.contains('%'));
            } else {
                let value = if percent && !value.ends_with('%') { value + "%" } else { value };
                table.rows.push((line, name, probability(&value).map_err(on_line(line))?));
            }
        }
        if table.rows.is_empty() { invalid("it has no row with a name and a probability") } else { Ok(table) }
    }

    /// The probability of each vertex that has one.
    pub(crate) fn by_vertex(&self, names: &Names) -> Result<HashMap<usize, &Number>> {
        if let Some((line, name)) = self.heading.as_ref().filter(|(_, name)| names.find(name).is_ok()) {
            return invalid(format_args!("the vertex {} has no probability", quoted(name)))
                .map_err(on_line(*line));
        }
        let mut given = HashMap::new();
        for (line, name, number) in &self.rows {
            let earlier = given.insert(names.find(name).map_err(on_line(*line))?, number);
            if earlier.is_some_and(|earlier| earlier.value != number.value) {
                return invalid(format_args!("{} has a second probability: keep one", quoted(name)))
                    .map_err(on_line(*line));
            }
        }
        Ok(given)
    }
}

fn cells(line: &str, delimiter: Option<u8>) -> Vec<String> {
    let Some(delimiter) = delimiter else {
        let pair = line.rsplit_once(char::is_whitespace);
        return pair
            .map_or(Vec::new(), |(name, value)| vec![name.trim().trim_matches('"').into(), value.into()]);
    };
    let mut builder = csv::ReaderBuilder::new();
    let mut reader =
        builder.has_headers(false).delimiter(delimiter).trim(csv::Trim::All).from_reader(line.as_bytes());
    reader.records().flatten().next().map_or(Vec::new(), |record| record.iter().map(String::from).collect())
}
