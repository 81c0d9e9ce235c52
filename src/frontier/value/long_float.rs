//! Numbers that are not negative, with 63 significant bits and an exponent that cannot run out.
//!
//! They serve where doubles have too few digits or too little range, and are several times as fast as
//! [`WideFloat`]s. Each operation rounds down by less than [`LongFloat::ERROR`] of its result.

use std::hint::select_unpredictable as select;
use std::ops::{Add, Mul};

use super::WideFloat;

/// The exponent of zero: below all others, and safe to add to itself.
const FLOOR: i64 = i64::MIN / 4;

/// `mantissa 2^exponent`, where the mantissa is zero or has bit 62 as its highest.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LongFloat {
    mantissa: u64,
    exponent: i64,
}

impl LongFloat {
    pub(crate) const ERROR: f64 = 1.0 / (1u64 << 61) as f64;

    /// From a mantissa that may be one bit too long.
    #[inline(always)]
    fn normal(mantissa: u64, exponent: i64) -> Self {
        let excess = mantissa >> 63;
        Self { mantissa: mantissa >> excess, exponent: exponent + excess as i64 }
    }
}

impl Default for LongFloat {
    fn default() -> Self {
        Self { mantissa: 0, exponent: FLOOR }
    }
}

impl From<WideFloat> for LongFloat {
    fn from(number: WideFloat) -> Self {
        let (mantissa, exponent) = number.leading();
        Self::normal(mantissa, exponent)
    }
}

impl From<LongFloat> for WideFloat {
    fn from(number: LongFloat) -> Self {
        Self::scaled(number.mantissa.into(), number.exponent)
    }
}

impl Add for LongFloat {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let (first, gap) = (self.exponent >= other.exponent, self.exponent.abs_diff(other.exponent));
        let (large, small) = select(first, (self.mantissa, other.mantissa), (other.mantissa, self.mantissa));
        Self::normal(large + (small >> gap.min(63)), self.exponent.max(other.exponent))
    }
}

impl Mul for LongFloat {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let mantissa = (u128::from(self.mantissa << 1) * u128::from(other.mantissa << 1)) >> 64;
        // The exponent of a zero stays far below all others, and cannot sink until it overflows.
        Self::normal(mantissa as u64, (self.exponent + other.exponent + 62).max(FLOOR))
    }
}

#[cfg(test)]
mod tests {
    use num_rational::BigRational;
    use num_traits::{Pow, Zero};

    use super::*;

    #[test]
    fn operations_round_down_in_the_last_bits() {
        let mut numbers =
            Vec::from(["0", "1", "1/3", "99/100", "7", "1/1024"].map(|text| text.parse().unwrap()));
        numbers.extend([70, 900, -900].map(|power| Pow::pow(&BigRational::new(1.into(), 3.into()), power)));
        let exact = |number: LongFloat| WideFloat::from(number).to_rational(10_000).unwrap();
        let numbers = Vec::from_iter(numbers.iter().map(|number| LongFloat::from(WideFloat::of(number))));
        let error = BigRational::from_float(LongFloat::ERROR).unwrap();
        for (&a, &b) in itertools::iproduct!(&numbers, &numbers) {
            for (near, truth) in [(a + b, exact(a) + exact(b)), (a * b, exact(a) * exact(b))] {
                assert!(exact(near) <= truth && &truth - exact(near) <= truth * &error, "{a:?} and {b:?}");
            }
        }
        let zero = (0..100).fold(numbers[0], |zero, _| zero * zero);
        assert!(exact(zero).is_zero() && exact(zero * numbers[8] + numbers[7]) == exact(numbers[7]));
    }
}
