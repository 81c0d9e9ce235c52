//! What the sums over short cycles are written in, so that they can be computed or [recorded](super::circuit).

use series::{Lanes, Residues, Ring};

pub(super) trait Arithmetic {
    /// A coefficient. The default is zero.
    type Term: Copy + Default + PartialEq;

    /// A quotient of small numbers, whose denominator is a unit modulo every prime.
    fn fraction(&self, numerator: usize, denominator: usize) -> Self::Term;

    /// Multiplies the truncated `series` by `factor`, a series in the `gap`-th power of its variable.
    fn multiply(&self, series: &mut [Self::Term], factor: &[Self::Term], gap: usize);

    /// Adds `times` each term to its sum, to the end of the shorter slice.
    fn add_multiple(&self, sums: &mut [Self::Term], terms: &[Self::Term], times: usize);

    /// The series 1, with so many terms.
    fn unit(&self, precision: usize) -> Vec<Self::Term> {
        let mut series = vec![self.fraction(1, 1)];
        series.resize(precision, Self::Term::default());
        series
    }
}

/// The terms up to the last that is not zero.
pub(super) fn support<T: Default + PartialEq>(series: &[T]) -> &[T] {
    &series[..series.iter().rposition(|term| *term != T::default()).map_or(0, |last| last + 1)]
}

impl Arithmetic for Residues {
    type Term = Lanes;

    fn fraction(&self, numerator: usize, denominator: usize) -> Lanes {
        self.div_integer(&self.integer(numerator as i64), denominator as i64).unwrap_or_default()
    }

    fn multiply(&self, series: &mut [Lanes], factor: &[Lanes], gap: usize) {
        self.multiply_series(series, support(factor), gap);
    }

    fn add_multiple(&self, sums: &mut [Lanes], terms: &[Lanes], times: usize) {
        match times {
            1 => self.add_each(sums, terms),
            _ => self.add_scaled(sums, terms, &self.integer(times as i64)),
        }
    }
}
