//! What all plots share: the canvas, the colours and the labels.

use num_rational::BigRational;
use num_traits::Zero;
use plotters::coord::Shift;
use plotters::prelude::*;

use crate::modular::log2;
use crate::{Error, Result};

/// The library draws on whole pixels, so the canvas is this many times finer than the picture.
pub(super) const FINE: u32 = 5;

/// More graphs than colours get neither a legend nor colours of their own.
pub(super) const COLOURS: [RGBColor; 12] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
    RGBColor(120, 70, 190),
    RGBColor(140, 140, 30),
    RGBColor(170, 20, 60),
    RGBColor(130, 130, 130),
    RGBColor(110, 70, 40),
];

const MAX_LABEL: usize = 40;

/// The logarithm to base 10 of a number that is not negative, however small.
pub(super) fn logarithm(value: &BigRational) -> f64 {
    if value.is_zero() {
        f64::NEG_INFINITY
    } else {
        (log2(value.numer()) - log2(value.denom())) * std::f64::consts::LOG10_2
    }
}

/// The label of 10 to this `power`, if that is whole.
pub(super) fn decade(power: f64) -> String {
    match power.round() as i64 {
        _ if (power - power.round()).abs() > 1e-6 => String::new(),
        0 => "1".into(),
        power => format!("1e{power}"),
    }
}

/// The end of a label, as far as it fits and XML can hold it.
pub(super) fn fitted(label: &str) -> String {
    let unfit = |char: char| char.is_control() || matches!(char, '\u{fffe}' | '\u{ffff}');
    let skipped = label.chars().count().saturating_sub(MAX_LABEL);
    let label: String = label.replace(unfit, "\u{fffd}").chars().skip(skipped).collect();
    if skipped > 0 { format!("...{label}") } else { label }
}

pub(super) type Canvas<'a> = DrawingArea<SVGBackend<'a>, Shift>;
pub(super) type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;

/// The SVG of this size that `draw` makes, on a white canvas [`FINE`] times as large.
pub(super) fn picture((width, height): (u32, u32), draw: impl FnOnce(&Canvas) -> Drawn) -> Result<String> {
    let mut svg = String::new();
    let canvas = SVGBackend::with_string(&mut svg, (FINE * width, FINE * height)).into_drawing_area();
    let drawn = canvas.fill(&WHITE).and_then(|()| draw(&canvas)).and_then(|()| canvas.present());
    drop(canvas);
    drawn.map_err(|cause| Error::Io(format!("cannot draw the plot: {cause}")))?;
    let size = |scale| format!("width=\"{}\" height=\"{}\"", scale * width, scale * height);
    Ok(svg.replacen(&size(FINE), &size(1), 1))
}
