//! Whole numbers as people print them.

use std::fmt;

use crate::number::{is_digits, quoted};

/// An integer in its plain decimal form. It is only ever compared, so it is never converted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Numeral(String);

impl Numeral {
    /// Reads digits that may be grouped in any way by spaces, or in threes by commas, points or apostrophes.
    pub(super) fn parse(cell: &str) -> Result<Self, String> {
        let bare = cell.trim_matches(['"', '\'', '=', '$', ' ']);
        let (negative, bare) = match bare.strip_prefix(['-', '−']) {
            Some(rest) => (true, rest),
            None => (false, bare.trim_start_matches('+')),
        };
        let whole = [".0", ".00", ",0", ",00", "."].iter().find_map(|zeros| bare.strip_suffix(zeros));
        let text = whole.unwrap_or(bare).replace([' ', '_'], "");
        let groups: Vec<&str> = text.split([',', '.', '\'', '’']).collect();
        let digits = groups.concat();
        let cell = quoted(cell);
        if !is_digits(&digits) {
            let rounded = text.replace(',', ".").parse::<f64>().is_ok() && text.contains(['e', 'E']);
            let advice = if rounded { ": it is rounded, so store the counts as text" } else { "" };
            return Err(format!("{cell} is not a whole number in digits{advice}"));
        }
        let in_threes =
            (1..=3).contains(&groups[0].len()) && groups[1..].iter().all(|group| group.len() == 3);
        if groups.len() > 1 && (!in_threes || groups[0].starts_with('0')) {
            return Err(format!("{cell} is not a whole number"));
        }
        Ok(Self(match digits.trim_start_matches('0') {
            "" => "0".into(),
            digits => format!("{}{digits}", if negative { "-" } else { "" }),
        }))
    }

    pub(crate) fn of(number: impl fmt::Display) -> Self {
        Self(number.to_string())
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for Numeral {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
