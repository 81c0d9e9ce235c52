//! Zeros and curves of reliability, with several graphs on one pair of axes.

use std::collections::BTreeMap;
use std::ops::Range;

use itertools::Itertools;
use num_rational::BigRational;
use num_traits::{One, Pow, Signed, ToPrimitive};
use plotters::prelude::*;

use super::canvas::{COLOURS, Canvas, Drawn, FINE, decade, fitted, logarithm, picture};
use crate::graph::check_edges;
use crate::{Error, Polynomial, Result};

/// The plotting area, and the margins on its left and below it.
const WIDTH: u32 = 560;
const HEIGHT: u32 = 480;
const LEFT: u32 = 64;
const BELOW: u32 = 48;
const MARGIN: u32 = 16;

const CURVE_STEPS: i32 = 256;
/// A curve of failure covers so many powers of ten, each in so many steps.
const DECADES: u32 = 6;
const DECADE_STEPS: u32 = 12;
const MAX_POINTS: usize = 1_000_000;

/// What the axes show.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Picture {
    /// Zeros in the plane of this variable.
    Zeros(String),
    Reliability,
    /// The chance of failure against that of an edge, both as logarithms to base 10.
    Failure,
}

pub(super) type Points = Vec<(f64, f64)>;

#[derive(Clone, Debug)]
pub(super) struct Axes {
    pub(super) picture: Picture,
    /// The source and the points of each graph, by its position in the input.
    graphs: BTreeMap<usize, (String, Points)>,
    points: usize,
}

/// The value of a reliability polynomial, not in lowest terms. Its terms cancel, so it is found exactly.
fn chance(polynomial: &Polynomial<1>, p: &BigRational) -> Result<BigRational> {
    check_edges(polynomial.degree().unwrap_or(0))?;
    let value = polynomial.unreduced([p]);
    if value.is_negative() || value.numer() > value.denom() {
        let cause = format!("this is no reliability polynomial: its value at {p} is not between 0 and 1");
        return Err(Error::Invalid(cause));
    }
    Ok(value)
}

/// Points for [`Picture::Reliability`].
pub(super) fn curve(polynomial: &Polynomial<1>) -> Result<Points> {
    let point = |step: i32| {
        let value = chance(polynomial, &BigRational::new(step.into(), CURVE_STEPS.into()))?;
        Ok((f64::from(step) / f64::from(CURVE_STEPS), value.to_f64().unwrap_or(0.0)))
    };
    (0..=CURVE_STEPS).map(point).collect()
}

/// Points for [`Picture::Failure`], from a reliability polynomial.
pub(super) fn failure_curve(polynomial: &Polynomial<1>) -> Result<Points> {
    let mut points = Vec::new();
    for step in 0..=DECADES * DECADE_STEPS {
        let digits = (1000.0 * 0.1f64.powf(f64::from(step % DECADE_STEPS) / f64::from(DECADE_STEPS))) as u32;
        let fails =
            BigRational::new(digits.into(), Pow::pow(crate::BigInt::from(10), 3 + step / DECADE_STEPS));
        let (works, all) = chance(polynomial, &(BigRational::one() - &fails))?.into_raw();
        if works != all {
            points.push((logarithm(&fails), logarithm(&BigRational::new_raw(&all - works, all))));
        }
    }
    Ok(points)
}

impl Axes {
    pub(super) fn new(picture: Picture) -> Self {
        Self { picture, graphs: BTreeMap::new(), points: 0 }
    }

    pub(super) fn of(picture: Picture, label: &str, points: Points) -> Result<Self> {
        let count = within_limit(points.len().max(1))?;
        Ok(Self { picture, graphs: BTreeMap::from([(1, (fitted(label), points))]), points: count })
    }

    /// Takes the graphs of `other`, whose positions count from `before`.
    pub(super) fn add(&mut self, before: usize, other: Self) -> Result<()> {
        self.points = within_limit(self.points + other.points)?;
        for (position, graph) in other.graphs {
            self.graphs.insert(before + position, graph);
        }
        Ok(())
    }

    pub(super) fn svg(&self) -> Result<String> {
        let labels = self.legend().into_iter().filter(|label| !label.is_empty());
        let labels = labels.map(|label| 48 + 8 * label.chars().count() as u32);
        let (width, height) =
            (LEFT + WIDTH + 2 * MARGIN + labels.max().unwrap_or(0), HEIGHT + BELOW + 2 * MARGIN);
        picture((width, height), |canvas| self.draw(canvas))
    }

    /// Graphs that share a source, or have none, are told apart by their positions.
    fn legend(&self) -> Vec<String> {
        if self.graphs.len() > COLOURS.len() {
            return Vec::new();
        }
        let shared = |source: &str| {
            self.graphs.values().filter(|other| other.0 == source || source.is_empty()).count() > 1
        };
        let label = |(position, (source, _)): (_, &(String, _))| match shared(source) {
            true => format!("{source} #{position}"),
            false => source.clone(),
        };
        self.graphs.iter().map(label).collect()
    }

    /// The ranges of the axes. Zeros get one scale on both, so that circles stay round.
    fn ranges(&self) -> [Range<f64>; 2] {
        if self.picture == Picture::Reliability {
            return [0.0..1.0, 0.0..1.0];
        }
        let points = || self.graphs.values().flat_map(|graph| &graph.1);
        if self.picture == Picture::Failure {
            return [
                -f64::from(DECADES)..0.0,
                (points().map(|point| point.1).fold(-1.0, f64::min) + 1e-6).floor()..0.0,
            ];
        }
        let (left, right) = points().map(|point| point.0).minmax().into_option().unwrap_or((0.0, 0.0));
        let top = points().map(|point| point.1.abs()).fold(0.0, f64::max);
        let (middle, shape) = (left.midpoint(right), f64::from(WIDTH) / f64::from(HEIGHT));
        let half = 1.08 * top.max((right - left) / 2.0 / shape).max(0.5).max(middle.abs() / 100.0);
        [middle - half * shape..middle + half * shape, -half..half]
    }

    fn draw(&self, canvas: &Canvas) -> Drawn {
        let (main, side) = canvas.split_horizontally(FINE * (LEFT + WIDTH + 2 * MARGIN));
        let ([x, y], font) = (self.ranges(), ("sans-serif", 17 * FINE).into_font());
        let mut chart = ChartBuilder::on(&main)
            .margin(FINE * MARGIN)
            .y_label_area_size(FINE * LEFT)
            .x_label_area_size(FINE * BELOW)
            .build_cartesian_2d(x, y)?;
        let [across, up] = match &self.picture {
            Picture::Zeros(variable) => ["Re", "Im"].map(|part| format!("{part} {}", fitted(variable))),
            Picture::Reliability => ["p, the chance that an edge works".into(), "reliability".into()],
            Picture::Failure => ["1 - p, the chance that an edge fails".into(), "chance of failure".into()],
        };
        // Adding zero drops the sign of -0.
        let tick = |value: &f64| match self.picture {
            Picture::Failure => decade(*value),
            _ => format!("{}", (value * 1e6).round() / 1e6 + 0.0),
        };
        chart
            .configure_mesh()
            .max_light_lines(0)
            .bold_line_style(RGBColor(225, 225, 225).stroke_width(FINE))
            .axis_style(BLACK.stroke_width(FINE))
            .set_all_tick_mark_size(4 * FINE)
            .label_style(font.clone())
            .x_label_formatter(&tick)
            .y_label_formatter(&tick)
            .x_desc(across)
            .y_desc(up)
            .draw()?;
        let many = self.legend().is_empty();
        let colour = |index: usize| if many { COLOURS[0].mix(0.5) } else { COLOURS[index].mix(0.9) };
        let radius = if self.points > 400 { 2 * FINE } else { 3 * FINE };
        for (index, (_, points)) in self.graphs.values().enumerate() {
            if !matches!(self.picture, Picture::Zeros(_)) {
                let pen = colour(index).stroke_width(if many { FINE } else { 2 * FINE });
                chart.draw_series(LineSeries::new(points.iter().copied(), pen))?;
            } else {
                chart
                    .draw_series(points.iter().map(|&at| Circle::new(at, radius, colour(index).filled())))?;
            }
        }
        for (index, label) in self.legend().iter().enumerate().filter(|entry| !entry.1.is_empty()) {
            let at = |x: u32, y: u32| ((FINE * x) as i32, (FINE * (MARGIN + 22 * index as u32 + y)) as i32);
            if !matches!(self.picture, Picture::Zeros(_)) {
                side.draw(&PathElement::new([at(0, 6), at(20, 6)], colour(index).stroke_width(2 * FINE)))?;
            } else {
                side.draw(&Circle::new(at(14, 6), 4 * FINE, colour(index).filled()))?;
            }
            side.draw(&Text::new(label.as_str(), at(28, 0), font.clone()))?;
        }
        Ok(())
    }
}

fn within_limit(points: usize) -> Result<usize> {
    if points > MAX_POINTS {
        return Err(Error::TooLarge(format!("the plot is past the limit of {MAX_POINTS} points")));
    }
    Ok(points)
}
