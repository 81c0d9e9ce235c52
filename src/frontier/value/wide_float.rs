//! Numbers that are not negative, with 127 significant bits and an exponent that cannot run out.
//!
//! Each operation rounds down by less than 2^-123 of its result. Since nothing is subtracted, a
//! value that took k operations in a row is within k 2^-123 of the truth, however small it is.

use std::cmp::Ordering;
use std::hint::select_unpredictable as select;
use std::ops::{Add, Mul};

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::float::FloatCore;
use num_traits::{One, ToPrimitive, Zero};
use series::lanes::prefetch;

use super::Cell;

/// The exponent of zero: below all others, and safe to add to itself.
const FLOOR: i64 = i64::MIN / 4;

/// `mantissa 2^exponent`, where the mantissa is zero or has bit 126 as its highest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct WideFloat {
    high: u64,
    low: u64,
    exponent: i64,
}

impl WideFloat {
    pub(crate) const ZERO: Self = Self { high: 0, low: 0, exponent: FLOOR };
    pub(crate) const ONE: Self = Self { high: 1 << 62, low: 0, exponent: -126 };

    /// The magnitude of `value`, rounded down.
    pub(crate) fn of(value: &BigRational) -> Self {
        let (numerator, denominator) = (value.numer().magnitude(), value.denom().magnitude());
        if numerator.is_zero() {
            return Self::ZERO;
        }
        // The quotient lies between 2^126 and 2^128.
        let shift = 127 + denominator.bits() as i64 - numerator.bits() as i64;
        let quotient = (numerator << shift.max(0)) / (denominator << (-shift).max(0));
        Self::normal(quotient.to_u128().unwrap_or(u128::MAX), -shift)
    }

    /// `integer 2^exponent`, rounded down.
    #[inline(always)]
    pub(crate) fn scaled(integer: u128, exponent: i64) -> Self {
        let zeros = integer.leading_zeros();
        if integer == 0 { Self::ZERO } else { Self::normal(integer << zeros, exponent - i64::from(zeros)) }
    }

    /// The first 64 bits as an integer, and the power of 2 that they stand for.
    #[inline(always)]
    pub(crate) fn leading(self) -> (u64, i64) {
        ((self.mantissa() >> 63) as u64, self.exponent + 63)
    }

    /// The same number, unless it is below 2^-`bits`, which is too long to write out.
    pub(crate) fn to_rational(self, bits: i64) -> Option<BigRational> {
        if self.high == 0 {
            return Some(BigRational::zero());
        }
        let zeros = self.mantissa().trailing_zeros();
        let (odd, exponent) = (BigInt::from(self.mantissa() >> zeros), self.exponent + i64::from(zeros));
        (self.exponent + 126 >= -bits)
            .then(|| BigRational::new_raw(odd << exponent.max(0), BigInt::one() << (-exponent).max(0)))
    }

    /// A double that is zero, or positive and normal.
    pub(crate) fn from_f64(value: f64) -> Self {
        let (mantissa, exponent, _) = FloatCore::integer_decode(value);
        if value == 0.0 {
            Self::ZERO
        } else {
            Self { high: mantissa << 10, low: 0, exponent: i64::from(exponent) - 74 }
        }
    }

    /// The nearest double, if that is zero or normal.
    pub(crate) fn to_f64(self) -> f64 {
        let power = f64::from_bits(((self.log2() + 1023).clamp(0, 2047) as u64) << 52);
        self.high as f64 / (1u64 << 62) as f64 * power
    }

    /// The binary logarithm, rounded down. That of zero is below all others.
    pub(crate) fn log2(self) -> i64 {
        self.exponent + 126
    }

    /// `self 2^places`.
    pub(crate) fn shifted(self, places: i64) -> Self {
        if self.high == 0 { self } else { Self { exponent: self.exponent + places, ..self } }
    }

    /// `1 / self`, unless that is zero.
    pub(crate) fn reciprocal(self) -> Option<Self> {
        let quotient = (self.high != 0).then(|| (BigUint::one() << 253u8) / self.mantissa())?;
        Some(Self::normal(quotient.to_u128()?, -253 - self.exponent))
    }

    /// Asks for both ends, which may lie in different cache lines.
    #[inline(always)]
    pub(crate) fn prefetch(&self) {
        prefetch(&self.high);
        prefetch(&self.exponent);
    }

    #[inline(always)]
    fn mantissa(self) -> u128 {
        u128::from(self.high) << 64 | u128::from(self.low)
    }

    /// From a mantissa that may be one bit too long.
    #[inline(always)]
    fn normal(mantissa: u128, exponent: i64) -> Self {
        let excess = mantissa >> 127 == 1;
        let mantissa = select(excess, mantissa >> 1, mantissa);
        Self { high: (mantissa >> 64) as u64, low: mantissa as u64, exponent: exponent + i64::from(excess) }
    }
}

impl Default for WideFloat {
    fn default() -> Self {
        Self::ZERO
    }
}

impl One for WideFloat {
    fn one() -> Self {
        Self::ONE
    }
}

impl Ord for WideFloat {
    #[inline(always)]
    fn cmp(&self, other: &Self) -> Ordering {
        (self.exponent, self.high, self.low).cmp(&(other.exponent, other.high, other.low))
    }
}

impl PartialOrd for WideFloat {
    #[inline(always)]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Cell for WideFloat {
    fn words(&self) -> impl Iterator<Item = u64> {
        [self.high, self.low, self.exponent as u64].into_iter()
    }

    fn read(words: &mut impl Iterator<Item = u64>) -> Option<Self> {
        Some(Self { high: words.next()?, low: words.next()?, exponent: words.next()? as i64 })
    }
}

impl Add for WideFloat {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let (first, gap) = (self.exponent >= other.exponent, self.exponent.abs_diff(other.exponent));
        let large = select(first, self.mantissa(), other.mantissa());
        let small = select(first, other.mantissa(), self.mantissa());
        Self::normal(large + (small >> gap.min(127)), self.exponent.max(other.exponent))
    }
}

impl Mul for WideFloat {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let (a, b) = (self.mantissa() << 1, other.mantissa() << 1);
        let cross = |a: u128, b: u128| ((a >> 64) * u128::from(b as u64)) >> 64;
        let mantissa = (a >> 64) * (b >> 64) + cross(a, b) + cross(b, a);
        if mantissa == 0 { Self::ZERO } else { Self::normal(mantissa, self.exponent + other.exponent + 126) }
    }
}

#[cfg(test)]
mod tests {
    use num_traits::Pow;

    use super::*;

    #[test]
    fn operations_round_down_in_the_last_bits() {
        let mut numbers = ["0", "1", "1/3", "99/100", "7", "1/1024"]
            .map(|text| text.parse::<BigRational>().unwrap())
            .to_vec();
        numbers.extend([Pow::pow(&numbers[2], 70), Pow::pow(&numbers[2], 900)]);
        for (a, b) in itertools::iproduct!(&numbers, &numbers) {
            for (near, exact) in
                [(WideFloat::of(a) + WideFloat::of(b), a + b), (WideFloat::of(a) * WideFloat::of(b), a * b)]
            {
                let near = near.to_rational(10_000).unwrap();
                assert!(near <= exact && (&exact - near) * (BigInt::one() << 122) <= exact, "{a} and {b}");
            }
        }
        for number in &numbers[1..] {
            let one = WideFloat::of(number).reciprocal().unwrap().to_rational(10_000).unwrap() * number;
            assert!(num_traits::abs(one - BigInt::one()) * (BigInt::one() << 124) < BigRational::one());
        }
        assert_eq!((WideFloat::of(&numbers[1]), WideFloat::ZERO.reciprocal()), (WideFloat::ONE, None));
        assert_eq!(WideFloat::of(&numbers[7]).to_rational(1000), None);
    }
}
