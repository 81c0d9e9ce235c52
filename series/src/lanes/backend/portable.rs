//! Lanes in plain 64-bit words.

use super::{Backend, Factor, Field, LIMB_BITS, LIMB_MASK, Lanes, Loose, Wide};
use crate::lanes::LANES;

/// The back end that every processor has.
#[derive(Clone, Copy, Debug)]
pub struct Portable;

#[inline(always)]
fn each(a: Lanes, b: Lanes, operation: impl Fn(u64, u64) -> u64) -> Lanes {
    let mut result = Lanes::ZERO;
    for lane in 0..LANES {
        result.0[lane] = operation(a.0[lane], b.0[lane]);
    }
    result
}

/// The high and low 52 bits of a product.
#[inline(always)]
fn product(a: u64, b: u64) -> (u64, u64) {
    let product = u128::from(a) * u128::from(b);
    ((product >> LIMB_BITS) as u64, product as u64 & LIMB_MASK)
}

// Eight scalar lanes in every kernel are slow to compile, so only release builds inline them.
impl Backend for Portable {
    type Native = Loose<Self>;

    #[inline(always)]
    fn native(field: &Field<Self>) -> Loose<Self> {
        Loose(*field)
    }

    #[inline]
    fn enter<T>(self, kernel: impl FnOnce() -> T) -> T {
        kernel()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add(self, a: Lanes, b: Lanes) -> Lanes {
        each(a, b, u64::wrapping_add)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sub(self, a: Lanes, b: Lanes) -> Lanes {
        each(a, b, u64::wrapping_sub)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn trim(self, a: Lanes, m: Lanes) -> Lanes {
        each(a, m, |a, m| a.min(a.wrapping_sub(m)))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn split<const BITS: u32>(self, a: Lanes) -> (Lanes, Lanes) {
        (each(a, a, |a, _| a >> BITS), each(a, a, |a, _| a & ((1 << BITS) - 1)))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul_small(self, a: Lanes, b: Lanes) -> Lanes {
        each(a, b, u64::wrapping_mul)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul_low(self, a: Lanes, b: Lanes) -> Lanes {
        each(a, b, |a, b| a.wrapping_mul(b) & LIMB_MASK)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul_high(self, a: Lanes, b: Lanes) -> Lanes {
        each(a, b, |a, b| product(a, b).0)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul_add(self, sum: Wide, a: Lanes, b: Lanes) -> Wide {
        let mut result = Wide::ZERO;
        for lane in 0..LANES {
            let (high, low) = product(a.0[lane], b.0[lane]);
            result.high.0[lane] = sum.high.0[lane].wrapping_add(high);
            result.low.0[lane] = sum.low.0[lane].wrapping_add(low);
        }
        result
    }

    /// The plain residue w, and w 2^52 / p rounded down, which is (w R - value) / p exactly.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn factor(field: &Field<Self>, value: Lanes) -> Factor {
        let quotient = each(field.trim(value), field.modulus_inverse(), |value, inverse| {
            value.wrapping_mul(inverse).wrapping_neg() << (u64::BITS - LIMB_BITS)
        });
        Factor { value: field.decode(value), quotient }
    }

    /// Shoup's multiplication: the estimate of the quotient is short by at most one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scale(self, a: Lanes, factor: &Factor, p: Lanes) -> Lanes {
        let mut result = Lanes::ZERO;
        for lane in 0..LANES {
            let q = ((u128::from(a.0[lane]) * u128::from(factor.quotient.0[lane])) >> u64::BITS) as u64;
            result.0[lane] =
                a.0[lane].wrapping_mul(factor.value.0[lane]).wrapping_sub(q.wrapping_mul(p.0[lane]));
        }
        result
    }
}
