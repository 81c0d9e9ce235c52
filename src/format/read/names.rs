//! What a file calls its vertices.

use std::collections::HashMap;

use itertools::Itertools;

use super::{invalid, is_digits, is_numeric};
use crate::Result;
use crate::format::text::composed;
use crate::number::quoted;

/// The ids and labels of a graph's vertices.
#[derive(Debug)]
pub(crate) enum Names {
    /// `count` consecutive numbers.
    Numbered {
        first: usize,
        count: usize,
    },
    Named(Box<Dictionary>),
}

#[derive(Debug, Default)]
pub(crate) struct Dictionary {
    pub(super) ids: HashMap<Box<str>, usize>,
    /// Several vertices may bear the same label.
    pub(super) labels: HashMap<usize, String>,
}

impl Names {
    /// With these ids, which must differ.
    pub(super) fn of(names: Vec<String>) -> Result<Self> {
        let mut dictionary = Dictionary::default();
        for (vertex, name) in names.into_iter().enumerate() {
            if dictionary.ids.insert(name.as_str().into(), vertex).is_some() {
                return invalid(format_args!("two vertices are called {}", quoted(&name)));
            }
        }
        Ok(Self::Named(Box::new(dictionary)))
    }

    /// Gives named vertices labels too.
    pub(crate) fn label(&mut self, labels: Vec<(usize, String)>) {
        if let Self::Named(dictionary) = self {
            dictionary.labels.extend(labels);
        }
    }

    pub(super) fn len(&self) -> usize {
        match self {
            Self::Numbered { count, .. } => *count,
            Self::Named(dictionary) => dictionary.ids.len(),
        }
    }

    /// The vertex that has `name` as its id or label. `id:NAME` and `label:NAME` look at just one.
    /// Vertices that have only numbers also answer to `first` and `last`.
    pub(crate) fn find(&self, name: &str) -> Result<usize> {
        let dictionary = match self {
            Self::Named(dictionary) => dictionary,
            Self::Numbered { count: 1.., .. } if name == "first" => return Ok(0),
            Self::Numbered { count: count @ 1.., .. } if name == "last" => return Ok(count - 1),
            Self::Numbered { .. } => return self.by_id(name.strip_prefix("id:").unwrap_or(name)),
        };
        // Files are read with their accents composed, but an XML entity may bring one apart again.
        let composed = composed(name);
        let name = if dictionary.ids.contains_key(name) { name } else { &composed };
        let with_id = |id| dictionary.ids.get(id).copied();
        let mut found = with_id(name).into_iter().chain(dictionary.labelled(name)).collect_vec();
        if found.is_empty() {
            found.extend(name.strip_prefix("id:").and_then(with_id));
            found
                .extend(name.strip_prefix("label:").into_iter().flat_map(|label| dictionary.labelled(label)));
        }
        match found.into_iter().sorted().dedup().collect_vec()[..] {
            [vertex] => Ok(vertex),
            [] => invalid(format_args!("no vertex is called {}{}", quoted(name), dictionary.advice(name))),
            ref several => {
                let ids = several.iter().take(8).map(|&vertex| quoted(&format!("id:{}", self.id(vertex))));
                invalid(format_args!(
                    "{} is ambiguous, as it names {} vertices: choose one of {}",
                    quoted(name),
                    several.len(),
                    ids.format(", ")
                ))
            }
        }
    }

    /// The vertex that an edge names.
    pub(super) fn by_id(&self, id: &str) -> Result<usize> {
        match *self {
            Self::Named(ref dictionary) => match dictionary.ids.get(id) {
                Some(&vertex) => Ok(vertex),
                None => invalid(format_args!("no node has the id {}", quoted(id))),
            },
            Self::Numbered { first, count } => {
                let number = id.parse::<usize>().ok().filter(|_| is_digits(id));
                match number.and_then(|number| number.checked_sub(first)).filter(|&vertex| vertex < count) {
                    Some(vertex) => Ok(vertex),
                    None if count == 0 => {
                        invalid(format_args!("{} is no vertex: there are none", quoted(id)))
                    }
                    None => invalid(format_args!(
                        "{} is no vertex: they run from {first} to {}",
                        quoted(id),
                        first + count - 1
                    )),
                }
            }
        }
    }

    /// The id of `vertex`, for a message. It takes a search.
    pub(crate) fn id(&self, vertex: usize) -> String {
        match self {
            Self::Numbered { first, .. } => (first + vertex).to_string(),
            Self::Named(dictionary) => {
                dictionary.ids.iter().filter(|entry| *entry.1 == vertex).map(|entry| &**entry.0).collect()
            }
        }
    }

    /// What to call each vertex in a result: its label if that names no other vertex, and else its id.
    pub(crate) fn shown(&self) -> Vec<String> {
        let Self::Named(dictionary) = self else {
            return (0..self.len()).map(|vertex| self.id(vertex)).collect();
        };
        let (mut names, uses) = (vec![String::new(); self.len()], dictionary.labels.values().counts());
        for (id, &vertex) in &dictionary.ids {
            let is_own = |label: &&String| {
                !label.is_empty() && uses[label] == 1 && !dictionary.ids.contains_key(&***label)
            };
            names[vertex] =
                dictionary.labels.get(&vertex).filter(is_own).map_or(&**id, String::as_str).into();
        }
        names
    }

    /// The first id that is a word, such as `NaN` or `n/a`, where at least three in four are numbers.
    pub(super) fn stray_word(&self) -> Option<&str> {
        let Self::Named(dictionary) = self else { return None };
        let words = dictionary.ids.iter().filter(|entry| !is_numeric(entry.0));
        let few = 4 * words.clone().count() <= dictionary.ids.len();
        words.min_by_key(|entry| entry.1).filter(|_| few).map(|entry| &**entry.0)
    }

    /// The first id with a control character, which an editor may not show.
    pub(super) fn unprintable(&self) -> Option<&str> {
        let Self::Named(dictionary) = self else { return None };
        let is_hidden = |char: char| char.is_control() && !char.is_whitespace();
        let ids = dictionary.ids.iter().filter(|entry| entry.0.contains(is_hidden));
        ids.min_by_key(|entry| entry.1).map(|entry| &**entry.0)
    }

    /// Two ids that may be one name spelt in two ways, such as `Rome` and `rome`, or `7` and `7.0`.
    pub(super) fn near_twins(&self) -> Option<[&str; 2]> {
        let Self::Named(dictionary) = self else { return None };
        let plain = |id: &str| match id.parse::<f64>() {
            _ if is_digits(id) => id.trim_start_matches('0').to_owned(),
            Ok(number) if number.fract() == 0.0 && (0.0..1e15).contains(&number) => {
                number.to_string().trim_start_matches('0').to_owned()
            }
            _ => outline(id),
        };
        let mut seen = HashMap::new();
        let mut ids = dictionary.ids.iter().sorted_unstable_by_key(|entry| entry.1);
        ids.find_map(|(id, _)| Some([seen.insert(plain(id), &**id)?, id]))
    }
}

/// A name without its letter case, its spacing, its soft hyphens and joiners, its full-width forms and a
/// last full stop.
fn outline(name: &str) -> String {
    let plain = |char| match char {
        '\u{ad}' | '\u{200c}' | '\u{200d}' => None,
        '\u{ff01}'..='\u{ff5e}' => Some(char::from((u32::from(char) - 0xfee0) as u8)),
        _ => Some(char),
    };
    name.trim_end_matches('.').split_whitespace().join(" ").to_lowercase().chars().filter_map(plain).collect()
}

impl Dictionary {
    /// The id of each vertex, and the labels with their vertices.
    pub(crate) fn into_lists(self) -> (Vec<String>, Vec<(usize, String)>) {
        let ids = self.ids.into_iter().sorted_unstable_by_key(|entry| entry.1).map(|entry| entry.0.into());
        (ids.collect(), self.labels.into_iter().sorted_unstable().collect())
    }

    fn labelled(&self, label: &str) -> impl Iterator<Item = usize> {
        self.labels.iter().filter(move |entry| entry.1 == label).map(|entry| *entry.0)
    }

    fn advice(&self, name: &str) -> String {
        let name = name.to_lowercase();
        let known = self.labels.values().map(String::as_str).chain(self.ids.keys().map(|id| &**id));
        let distance = |known: &str| match known.to_lowercase() {
            known if known.split(',').next() == Some(&name) => 0,
            known => strsim::damerau_levenshtein(&known, &name),
        };
        let near = known.filter(|known| known.len() < 100).map(|known| (distance(known), known)).min();
        match near.filter(|&(distance, _)| 3 * distance <= name.len()) {
            Some((_, near)) if near.contains(',') => format!(": try {}, with the quotes", quoted(near)),
            Some((_, near)) => format!(": try {}", quoted(near)),
            None => ": give an id or a label from the file".into(),
        }
    }
}
