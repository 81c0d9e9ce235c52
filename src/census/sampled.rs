//! Series in x and y, held as one series in x for each block of primes and each value of y.
//!
//! Multigraphs have a pole at y = 1. For them a sample is the coefficient of a power of y, not a value.

use std::ops::{Add, Div, Mul, Neg, Sub};

use series::arithmetic::mobius;
use series::{Lanes, Residues, Ring, Series};

use super::truncated::Truncated;
use crate::{Result, parallel};

/// The series at one point, modulo one block of primes.
pub(super) type Sample = Series<Residues>;

/// Fewer samples than this are not worth a thread.
const GRAIN: usize = 16;

/// A generating function. Operators have the lesser precision of their operands.
#[derive(Clone)]
pub(super) struct Sampled {
    /// Block by block, at y = w^0, w^1, ... for a root of unity w.
    samples: Vec<Sample>,
    /// The order of w. Labeled graphs have none: they keep only the identity of each cycle index,
    /// so f(x^k, y^k) stands for zero when k > 1, and the samples do not depend on each other.
    order: Option<usize>,
    /// If the samples of a block are the coefficients of y^0, y^1, ..., how many it has.
    terms: Option<usize>,
}

impl Sampled {
    pub(super) fn new(samples: Vec<Sample>, order: Option<usize>) -> Self {
        Self { samples, order, terms: None }
    }

    /// The series y itself modulo y^`terms`, for each of `rings`.
    pub(super) fn cut_variable(rings: &[&Residues], terms: usize, precision: usize, labeled: bool) -> Self {
        let coefficient =
            |(ring, m): (&&Residues, _)| Series::from_integers(*ring, &[i64::from(m == 1)], precision);
        let samples = itertools::iproduct!(rings, 0..terms).map(coefficient).collect();
        Self { samples, order: (!labeled).then_some(terms), terms: Some(terms) }
    }

    /// Another series that is sampled in the same way.
    pub(super) fn with_samples(&self, samples: Vec<Sample>) -> Self {
        Self { samples, order: self.order, terms: self.terms }
    }

    /// The number of terms in y, if the series is cut there.
    pub(super) fn terms(&self) -> Option<usize> {
        self.terms
    }

    /// One block of a series that is cut at y^`terms`.
    pub(super) fn block(&self, block: usize, terms: usize) -> Series<Truncated> {
        Truncated::gather(&self.samples[block * terms..][..terms])
    }

    fn map_blocks<T: Send>(
        &self,
        terms: usize,
        function: impl Fn(usize, Series<Truncated>) -> T + Sync,
    ) -> Vec<T> {
        parallel::map(0..self.samples.len() / terms, 1, |block| function(block, self.block(block, terms)))
    }

    fn with_blocks(&self, blocks: impl IntoIterator<Item = Series<Truncated>>) -> Self {
        self.with_samples(blocks.into_iter().flat_map(|block| Truncated::scatter(&block)).collect())
    }

    fn try_map_blocks(
        &self,
        terms: usize,
        function: impl Fn(usize, Series<Truncated>) -> Result<Series<Truncated>, series::Error> + Sync,
    ) -> Result<Self> {
        Ok(self.with_blocks(self.map_blocks(terms, function).into_iter().collect::<Result<Vec<_>, _>>()?))
    }

    pub(super) fn samples(&self) -> &[Sample] {
        &self.samples
    }

    pub(super) fn into_samples(self) -> Vec<Sample> {
        self.samples
    }

    pub(super) fn precision(&self) -> usize {
        self.samples.first().map_or(0, Sample::precision)
    }

    /// The least power of x that has a term, or else the precision.
    pub(super) fn valuation(&self) -> usize {
        let first = |f: &Sample| f.coefficients().iter().position(|term| *term != Lanes::ZERO);
        self.samples.iter().filter_map(first).min().unwrap_or(self.precision())
    }

    /// The sample at the same primes as sample `index`, with y^`k` in place of its value of y.
    pub(super) fn at_power(&self, index: usize, k: usize) -> &Sample {
        match self.order {
            Some(order) => &self.samples[index / order * order + index % order * k % order],
            None => &self.samples[index],
        }
    }

    /// The sample that becomes sample `index` when y^`k` replaces y, or `None` if that is zero.
    fn before_adams(&self, index: usize, k: usize) -> Option<&Sample> {
        match self.terms {
            _ if k > 1 && self.order.is_none() => None,
            Some(terms) => {
                let power = index % terms;
                power.is_multiple_of(k).then(|| &self.samples[index - power + power / k])
            }
            None => Some(self.at_power(index, k)),
        }
    }

    fn each<T: Send>(&self, function: impl Fn(usize, &Sample) -> T + Sync) -> Vec<T> {
        parallel::map(self.samples.iter().enumerate(), GRAIN, |(i, sample)| function(i, sample))
    }

    pub(super) fn map(&self, function: &(dyn Fn(usize, &Sample) -> Sample + Sync)) -> Self {
        self.with_samples(self.each(function))
    }

    fn try_map(
        &self,
        function: &(dyn Fn(usize, &Sample) -> Result<Sample, series::Error> + Sync),
    ) -> Result<Self> {
        Ok(self.with_samples(self.each(function).into_iter().collect::<Result<_, _>>()?))
    }

    pub(super) fn resize(&self, precision: usize) -> Self {
        self.map(&|_, f| f.resize(precision))
    }

    /// The quotient by x^`k`, padded to the same precision.
    pub(super) fn over_x(&self, k: usize) -> Self {
        self.map(&|_, f| f.shift_down(k).resize(f.precision()))
    }

    pub(super) fn divide(&self, divisor: &Self) -> Result<Self> {
        match self.terms {
            Some(terms) => self.try_map_blocks(terms, |i, f| f.divide(&divisor.block(i, terms))),
            None => self.try_map(&|i, f| f.divide(&divisor.samples[i])),
        }
    }

    pub(super) fn exp(&self) -> Result<Self> {
        match self.terms {
            Some(terms) => self.try_map_blocks(terms, |_, f| f.exp()),
            None => self.try_map(&|_, f| f.exp()),
        }
    }

    pub(super) fn log(&self) -> Result<Self> {
        match self.terms {
            Some(terms) => self.try_map_blocks(terms, |_, f| f.log()),
            None => self.try_map(&|_, f| f.log()),
        }
    }

    /// The Adams operation f(x^k, y^k), which the paper writes with the subscript (k).
    pub(super) fn adams(&self, k: usize) -> Self {
        self.map(&|i, f| {
            let source = self.before_adams(i, k).map(Sample::coefficients);
            let term =
                |n: usize| source.filter(|_| n.is_multiple_of(k)).map_or(Lanes::ZERO, |source| source[n / k]);
            Series::from_fn(f.ring(), f.precision(), term)
        })
    }

    /// The sum of weight(k)/k f(x^k, y^k) over k >= 1, for an f that vanishes at x = 0.
    pub(super) fn adams_sum(&self, weight: impl Fn(usize) -> i64) -> Result<Self> {
        let last = if self.order.is_some() { self.precision() } else { 1 };
        let weights: Vec<_> = (1..=last).map(|k| (k, weight(k))).filter(|&(_, weight)| weight != 0).collect();
        self.try_map(&|i, f| {
            let ring = f.ring();
            let mut sum = vec![Lanes::ZERO; f.precision()];
            for &(k, weight) in &weights {
                let Some(source) = self.before_adams(i, k) else { continue };
                let factor =
                    ring.div_integer(&ring.integer(weight), k as i64).ok_or(series::Error::NotDivisible)?;
                for (total, term) in sum.iter_mut().step_by(k).zip(source.coefficients()).skip(1) {
                    *total = ring.add(total, &ring.mul(term, &factor));
                }
            }
            Ok(Series::new(ring, sum))
        })
    }

    /// The Euler transform, which counts multisets of objects: exp of the sum of f(x^k, y^k)/k.
    pub(super) fn euler(&self) -> Result<Self> {
        self.adams_sum(|_| 1)?.exp()
    }

    /// The inverse Euler transform: the sum of mu(k)/k ln f(x^k, y^k).
    pub(super) fn inverse_euler(&self) -> Result<Self> {
        self.log()?.adams_sum(mobius)
    }

    /// The constant `n`, on the same samples.
    pub(super) fn integer(&self, n: i64) -> Self {
        let constant = |i: usize| if i.is_multiple_of(self.terms.unwrap_or(1)) { n } else { 0 };
        self.map(&|i, f| Series::from_integers(f.ring(), &[constant(i)], f.precision()))
    }

    /// The terms in those powers of x that `kept` picks.
    pub(super) fn select(&self, kept: impl Fn(usize) -> bool + Sync) -> Self {
        self.map(&|_, f| {
            Series::from_fn(
                f.ring(),
                f.precision(),
                |n| if kept(n) { f.coefficients()[n] } else { Lanes::ZERO },
            )
        })
    }

    fn sum(&self, other: &Self) -> Self {
        self.map(&|i, f| f + &other.samples[i])
    }

    fn difference(&self, other: &Self) -> Self {
        self.map(&|i, f| f - &other.samples[i])
    }

    fn product(&self, other: &Self) -> Self {
        match self.terms {
            Some(terms) => self.with_blocks(self.map_blocks(terms, |i, f| f * other.block(i, terms))),
            None => self.map(&|i, f| f * &other.samples[i]),
        }
    }
}

/// An operator between series, owned or borrowed, and with an integer on the left.
macro_rules! operators {
    ($($operator:ident $method:ident $function:ident),*) => {$(
        impl<T: std::borrow::Borrow<Sampled>> $operator<T> for &Sampled {
            type Output = Sampled;

            fn $method(self, other: T) -> Sampled {
                self.$function(other.borrow())
            }
        }

        impl<T: std::borrow::Borrow<Sampled>> $operator<T> for Sampled {
            type Output = Sampled;

            fn $method(self, other: T) -> Sampled {
                (&self).$method(other)
            }
        }

        impl $operator<&Sampled> for i64 {
            type Output = Sampled;

            fn $method(self, other: &Sampled) -> Sampled {
                other.integer(self).$method(other)
            }
        }

        impl $operator<Sampled> for i64 {
            type Output = Sampled;

            fn $method(self, other: Sampled) -> Sampled {
                self.$method(&other)
            }
        }
    )*};
}

operators!(Add add sum, Sub sub difference, Mul mul product);

impl Neg for Sampled {
    type Output = Self;

    fn neg(self) -> Self {
        self.map(&|_, f| -f)
    }
}

/// Division by a small positive integer, which is a unit modulo every prime.
impl Div<i64> for Sampled {
    type Output = Self;

    fn div(self, n: i64) -> Self {
        self.map(&|_, f| f.scale(&f.ring().div_integer(&f.ring().one(), n).unwrap_or_default()))
    }
}
