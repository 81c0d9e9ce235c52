//! The primes and points at which a polynomial is evaluated, and the way back from its values.

use std::iter::successors;

use num_bigint::BigInt;
use series::Ring;

use super::primes::contradiction;
use super::{Bounds, Exponents, LaurentPolynomial, Modular, Prime, Primes, Stirling};
use crate::{Options, Result, parallel};

/// Each axis is sampled at 2, 3, ..., where neither x - 1 nor y - 1 vanishes.
const FIRST: u64 = 2;

/// The spare sample's point, far from the others.
const SPARE_POINT: [u64; 2] = [11_235_813, 14_142_135];

/// A prime and a point (s, t).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sample {
    pub(crate) prime: Prime,
    pub(crate) point: [u64; 2],
}

/// For each prime, one point for each possible term; and last a spare point modulo a spare prime.
///
/// The spare sample takes no part in the reconstruction, so it checks the engine, the bounds, the
/// interpolation and the remaindering alike.
pub(crate) struct Sampler {
    bounds: Bounds,
    /// The basis of the remaindering, if it is not that of the monomials.
    basis: Option<Stirling>,
    primes: Primes,
    /// Where each row of equal t starts among the points, and where the last ends.
    starts: Vec<usize>,
    /// Terms beyond the bounds, which were found in another way.
    known: LaurentPolynomial,
    /// See [`Self::released`].
    released: bool,
    /// See [`Self::with_extra_lane`].
    pub(super) extra_lane: bool,
}

impl Sampler {
    /// Takes primes of `width` bits that divide none of the `units`, which an engine may invert.
    pub(crate) fn new(bounds: &Bounds, width: u32, units: &[&BigInt]) -> Result<Self> {
        let (bits, basis) = bounds.modulus(width);
        let primes = Primes::exceeding(bits, width, units)?;
        let mut starts = vec![0];
        bounds.rows().for_each(|row| starts.push(starts[starts.len() - 1] + row));
        let known = LaurentPolynomial::integer(0);
        Ok(Self { bounds: bounds.clone(), basis, primes, starts, known, released: false, extra_lane: false })
    }

    /// With the samples that release 0.1.0 stored for spins and matroids: each axis starts at 0, and the
    /// spare prime has all the points instead of one of its own.
    pub(crate) fn released(self, released: bool) -> Self {
        Self { released, ..self }
    }

    /// With a lane past the last sample, for a check of the engine's own.
    pub(crate) fn with_extra_lane(self, extra_lane: bool) -> Self {
        Self { extra_lane, ..self }
    }

    /// The same for a sum that also has these terms, with whole coefficients and no negative power.
    pub(crate) fn beside(self, known: LaurentPolynomial) -> Self {
        Self { known, ..self }
    }

    fn points(&self) -> usize {
        self.starts[self.starts.len() - 1]
    }

    /// The least value of s and of t.
    fn first(&self) -> u64 {
        if self.released { 0 } else { FIRST }
    }

    pub(crate) fn len(&self) -> usize {
        self.primes.crt.primes().len() * self.points() + if self.released { self.points() } else { 1 }
    }

    /// The sample at `index`. Past the end, those of the spare prime repeat.
    pub(crate) fn get(&self, index: usize) -> Sample {
        let (prime, spare) = (self.primes.crt.primes().get(index / self.points()), self.primes.spare);
        if prime.is_none() && !self.released {
            return Sample { prime: spare, point: SPARE_POINT.map(|value| value % spare.0) };
        }
        let point = self.place(index % self.points()).map(|k| self.first() + k as u64);
        Sample { prime: prime.map_or(spare, |&prime| Prime(prime)), point }
    }

    /// The column and the row of a point.
    fn place(&self, index: usize) -> [usize; 2] {
        let row = self.starts.partition_point(|&start| start <= index) - 1;
        [index - self.starts[row], row]
    }

    /// The sum that has these values at the samples.
    pub(crate) fn reconstruct(&self, mut values: Vec<u64>, options: &Options) -> Result<LaurentPolynomial> {
        let (points, corner, denominator) = (self.points(), self.bounds.corner, self.bounds.denominator());
        let (primes, spare) = (self.primes.all(), values.get(self.len() - 1).copied());
        values.resize(self.len() - usize::from(!self.released), 0);
        let interpolate = |(index, values): (usize, &mut [u64])| {
            let prime = Prime(primes[index]);
            self.subtract_known(prime, values);
            let scale = prime.times(prime.big(&denominator));
            for (place, value) in values.iter_mut().enumerate() {
                *value = scale(*value);
                if corner != [0, 0] {
                    let [s, t] = self.get(place).point;
                    let shift =
                        prime.mul(&prime.signed_pow(&s, -corner[0]), &prime.signed_pow(&t, -corner[1]));
                    *value = prime.mul(value, &shift);
                }
            }
            self.interpolate(prime, values, options)
        };
        let term = |values: &[u64], place: usize| {
            let residues: Vec<u64> = values[place..].iter().step_by(points).copied().collect();
            let ([i, j], Primes { crt, .. }) = (self.place(place), &self.primes);
            let integer =
                if self.released { self.primes.reconstruct(&residues)? } else { crt.reconstruct(&residues)? };
            Ok(([corner[0] + i as i64, corner[1] + j as i64], integer))
        };
        let terms: Vec<_> = options.in_pool(|| {
            parallel::try_map(values.chunks_mut(points).enumerate(), 1, interpolate)?;
            match self.basis {
                Some(basis) => self.terms_through(basis, &values, options),
                None => {
                    let found = parallel::try_map(0..points, 64, |k| term(&values, k))?;
                    Ok(found.into_iter().chain(self.known.terms().iter().cloned()).collect())
                }
            }
        })?;
        let sum = LaurentPolynomial::new(terms).over(&denominator);
        let Sample { prime, point } = self.get(self.len() - 1);
        if spare == Some(prime.evaluate(&sum, &point)) { Ok(sum) } else { Err(contradiction()) }
    }

    /// The terms that have these residues, by remaindering in `basis`.
    fn terms_through(
        &self,
        basis: Stirling,
        residues: &[u64],
        options: &Options,
    ) -> Result<Vec<(Exponents, BigInt)>> {
        let width = basis.width();
        let convert = |(residues, &prime): (&[u64], &u64)| {
            let mut rows = vec![0; basis.terms()];
            for (j, row) in self.starts.windows(2).enumerate() {
                residues[row[0]..row[1]].iter().enumerate().for_each(|(i, &term)| rows[i * width + j] = term);
            }
            for ([i, j], term) in self.known.terms() {
                rows[*i as usize * width + *j as usize] = Prime(prime).big(term);
            }
            basis.of_tutte(Prime(prime), &mut rows);
            rows
        };
        let tables = parallel::map(residues.chunks(self.points()).zip(self.primes.crt.primes()), 1, convert);
        let combine =
            |k: usize| self.primes.crt.least_residue(&Vec::from_iter(tables.iter().map(|rows| rows[k])));
        let mut rows: Vec<BigInt> = (0..basis.terms()).map(|k| combine(k).0.into()).collect();
        basis.lift(&mut rows, &combine(0).1.into());
        Ok(basis.to_tutte(rows, options)?.collect())
    }

    fn subtract_known(&self, prime: Prime, values: &mut [u64]) {
        let terms = Vec::from_iter(self.known.terms().iter().map(|(exponents, c)| (exponents, prime.big(c))));
        let lengths = [0, 1].map(|axis| self.known.span(axis)[1] as usize + 1);
        for (row, t) in self.starts.windows(2).zip(FIRST..).filter(|_| !terms.is_empty()) {
            let powers =
                Vec::from_iter(successors(Some(1), |power| Some(prime.mul(power, &t))).take(lengths[1]));
            let mut line = vec![0; lengths[0]];
            for &(&[i, j], c) in &terms {
                line[i as usize] = prime.add(&line[i as usize], &prime.mul(&c, &powers[j as usize]));
            }
            for (value, s) in values[row[0]..row[1]].iter_mut().zip(FIRST..) {
                *value = prime.sub(value, &line.iter().rfold(0, |sum, c| prime.add(&prime.mul(&sum, &s), c)));
            }
        }
    }

    /// Turns values into coefficients. Newton's form suits a staircase, since the coefficient of each
    /// basis polynomial depends only on the points below and to the left of its own.
    fn interpolate(&self, prime: Prime, values: &mut [u64], options: &Options) -> Result<()> {
        let longest = self.bounds.extent[0].max(self.bounds.extent[1]);
        let inverses = prime.inverse_factorials(longest);
        let divide: Vec<_> = inverses.into_iter().map(|inverse| prime.times(inverse)).collect();
        let times_point: Vec<_> = (0..longest as u64).map(|k| prime.times(self.first() + k)).collect();
        let to_newton = |line: &mut [u64]| {
            for order in 1..line.len() {
                (order..line.len()).rev().for_each(|k| line[k] = prime.sub(&line[k], &line[k - 1]));
            }
            line.iter_mut().zip(&divide).for_each(|(value, divide)| *value = divide(*value));
        };
        let to_powers = |line: &mut [u64]| {
            for (order, times) in times_point[..line.len()].iter().enumerate().rev() {
                (order + 1..line.len()).for_each(|k| line[k - 1] = prime.sub(&line[k - 1], &times(line[k])));
            }
        };
        let mut column = Vec::new();
        for pass in [&to_newton as &dyn Fn(&mut [u64]), &to_powers] {
            for row in self.starts.windows(2) {
                options.check_cancelled()?;
                pass(&mut values[row[0]..row[1]]);
            }
            for i in 0..self.bounds.extent[0] {
                let places =
                    self.starts.windows(2).take_while(|row| row[0] + i < row[1]).map(|row| row[0] + i);
                column.clear();
                column.extend(places.clone().map(|place| values[place]));
                pass(&mut column);
                places.zip(&column).for_each(|(place, &value)| values[place] = value);
            }
        }
        Ok(())
    }
}
