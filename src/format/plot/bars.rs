//! An SVG chart of ranked bars, for the importance of a network's parts.

use plotters::prelude::*;

use super::canvas::{COLOURS, FINE, decade, fitted, logarithm, picture};
use crate::Result;
use crate::format::network::{Part, Parts, Ranked};
use crate::number::significant;

/// The bars that are drawn. The rest are in the table.
const MOST_BARS: usize = 30;

/// The pitch of the bars, the length of the longest, and the room around them.
const ROW: u32 = 22;
const LENGTH: u32 = 440;
const MARGIN: u32 = 16;
const VALUE: u32 = 96;
const BELOW: u32 = 56;

#[derive(Clone, Debug)]
struct Bar {
    /// The position of the graph in the input, and the rank within it.
    place: (usize, usize),
    name: String,
    is_vertex: bool,
    /// The value in three digits, and its logarithm to base 10.
    shown: String,
    logarithm: f64,
}

/// The greatest bars of all the graphs.
#[derive(Clone, Debug)]
pub(super) struct Bars {
    pub(super) logarithmic: bool,
    bars: Vec<Bar>,
    several: bool,
}

impl Bars {
    pub(super) fn new(logarithmic: bool) -> Self {
        Self { logarithmic, bars: Vec::new(), several: false }
    }

    pub(super) fn of(rows: &[Ranked], parts: &Parts, logarithmic: bool) -> Self {
        let bar = |(rank, (part, value, _)): (usize, &Ranked)| Bar {
            place: (1, rank),
            name: parts.name(*part),
            is_vertex: matches!(part, Part::Vertex(_)),
            shown: significant(value, 3),
            logarithm: logarithm(value),
        };
        Self { bars: rows.iter().take(MOST_BARS).enumerate().map(bar).collect(), ..Self::new(logarithmic) }
    }

    /// Takes the bars of `other`, whose positions count from `before`.
    pub(super) fn add(&mut self, before: usize, other: Self) {
        self.several |= other.several || !self.bars.is_empty();
        let shifted = |bar: Bar| Bar { place: (before + bar.place.0, bar.place.1), ..bar };
        self.bars.extend(other.bars.into_iter().map(shifted));
        self.bars.sort_by(|a, b| b.logarithm.total_cmp(&a.logarithm).then(a.place.cmp(&b.place)));
        self.bars.truncate(MOST_BARS);
    }

    pub(super) fn svg(&self) -> Result<String> {
        let logarithmic = self.logarithmic;
        let label = |bar: &Bar| {
            fitted(&if self.several { format!("{} #{}", bar.name, bar.place.0) } else { bar.name.clone() })
        };
        let left =
            2 * MARGIN + 8 * self.bars.iter().map(|bar| label(bar).chars().count() as u32).max().unwrap_or(0);
        let bottom = MARGIN + ROW * self.bars.len() as u32;
        let positive = || self.bars.iter().map(|bar| bar.logarithm).filter(|logarithm| logarithm.is_finite());
        let (top, least) = (positive().next().unwrap_or(0.0), positive().next_back().unwrap_or(0.0));
        let (first, last) = (least.ceil() - 1.0, top.ceil());
        let share = |logarithm: f64| match logarithmic {
            true => ((logarithm - first) / (last - first)).max(0.0),
            false => 10f64.powf(logarithm - top),
        };
        let at = |x: f64, y: u32| ((f64::from(FINE) * x) as i32, (FINE * y) as i32);
        let x = |share: f64| f64::from(left) + share * f64::from(LENGTH);
        picture((left + LENGTH + VALUE, bottom + BELOW), |canvas| {
            use plotters::style::text_anchor::{HPos, Pos, VPos};
            let font = |across| {
                TextStyle::from(("sans-serif", 17 * FINE).into_font()).pos(Pos::new(across, VPos::Center))
            };
            let step = ((last - first) / 8.0).ceil() as usize;
            for power in (first as i64..=last as i64).step_by(step).filter(|_| logarithmic) {
                let (x, pen) = (x(share(power as f64)), RGBColor(225, 225, 225).stroke_width(FINE));
                canvas.draw(&PathElement::new([at(x, MARGIN), at(x, bottom)], pen))?;
                canvas.draw(&Text::new(decade(power as f64), at(x, bottom + 14), font(HPos::Center)))?;
            }
            for (bar, y) in self.bars.iter().zip((MARGIN..).step_by(ROW as usize)) {
                let (end, colour) = (x(share(bar.logarithm)), COLOURS[usize::from(bar.is_vertex)]);
                canvas.draw(&Rectangle::new([at(x(0.0), y + 3), at(end, y + ROW - 3)], colour.filled()))?;
                canvas.draw(&Text::new(label(bar), at(x(0.0) - 8.0, y + ROW / 2), font(HPos::Right)))?;
                canvas.draw(&Text::new(bar.shown.as_str(), at(end + 6.0, y + ROW / 2), font(HPos::Left)))?;
            }
            canvas.draw(&PathElement::new(
                [at(x(0.0), MARGIN), at(x(0.0), bottom)],
                BLACK.stroke_width(FINE),
            ))?;
            let both = self.bars.iter().any(|bar| bar.is_vertex);
            let title = if both { "importance of links (blue) and sites (orange)" } else { "importance" };
            canvas.draw(&Text::new(title, at(x(0.5), bottom + 38), font(HPos::Center)))
        })
    }
}
