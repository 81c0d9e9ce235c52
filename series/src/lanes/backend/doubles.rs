//! The native form of AVX2: plain residues of either sign, as doubles of size at most 0.534 p.
//!
//! Every double here is an integer, and every step but the estimate of a quotient is exact.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::{Avx2, Backend, Factor, Field, LIMB_BITS, Lanes, Native, Wide};

/// Adding this rounds anything within 2^51 to an integer.
const UNITS: f64 = 1.5 * (1u64 << LIMB_BITS) as f64;

/// Adding this rounds anything within 2^101 to a multiple of 2^50.
const BIAS: f64 = 1.5 * (1u128 << 102) as f64;

#[derive(Clone, Copy, Debug)]
pub struct Doubles {
    backend: Avx2,
    p: Lanes,
    reciprocal: Lanes,
    /// The Montgomery radix R, and 1/R.
    radix: Factor,
    unradix: Factor,
}

/// Evaluates intrinsics on both halves of the named lanes. Only for methods of [`Doubles`].
macro_rules! halves {
    (|$($name:ident),*| $body:expr) => {
        // SAFETY: `Doubles` holds an `Avx2`, which proves the instructions present, and both types are
        // 64 bytes in which every bit pattern is valid.
        unsafe {
            $(let $name = transmute::<Lanes, [__m256d; 2]>($name);)*
            transmute::<[__m256d; 2], Lanes>([
                { $(let $name = $name[0];)* $body },
                { $(let $name = $name[1];)* $body },
            ])
        }
    };
}

impl Doubles {
    #[inline(always)]
    pub(super) fn new(field: &Field<Avx2>) -> Self {
        let (backend, none) = (field.backend, Factor::default());
        let p = backend.doubles(field.modulus());
        let reciprocal = halves!(|p| _mm256_div_pd(_mm256_set1_pd(1.0), p));
        let bare = Self { backend, p, reciprocal, radix: none, unradix: none };
        let radix = bare.prepare(bare.centre(backend.doubles(field.one())));
        let unradix = bare.prepare(bare.centre(backend.doubles(field.decode(Lanes::splat(1)))));
        Self { radix, unradix, ..bare }
    }

    /// `a - q p`, where q is `b c` rounded.
    #[inline(always)]
    fn less_multiple(&self, a: Lanes, b: Lanes, c: Lanes) -> Lanes {
        let p = self.p;
        halves!(|a, b, c, p| {
            let units = _mm256_set1_pd(UNITS);
            _mm256_fnmadd_pd(_mm256_sub_pd(_mm256_fmadd_pd(b, c, units), units), p, a)
        })
    }

    /// The residue of an `a` within 2^101. It is within p/2 + |a| 2^-53, from the error of 1/p.
    #[inline(always)]
    fn centre(&self, a: Lanes) -> Lanes {
        self.less_multiple(a, a, self.reciprocal)
    }

    #[inline(always)]
    fn prepare(&self, value: Lanes) -> Factor {
        let p = self.p;
        Factor { value, quotient: halves!(|value, p| _mm256_div_pd(value, p)) }
    }
}

impl Native for Doubles {
    /// 7 (0.534 p)^2 is below both 2^101 and 2^51 p.
    const TERMS: usize = 7;
    const SUMS: usize = 2;
    const IS_FASTER: bool = true;

    #[inline(always)]
    fn admit(&self, a: Lanes) -> Lanes {
        self.scale(self.centre(self.backend.doubles(a)), &self.unradix)
    }

    #[inline(always)]
    fn release(&self, a: Lanes) -> Lanes {
        let (a, p, limb) = (self.scale(a, &self.radix), self.p, (1u64 << LIMB_BITS) as f64);
        let word = |a: Lanes| self.backend.split::<LIMB_BITS>(a).1;
        let shifted = halves!(|p| _mm256_add_pd(p, _mm256_set1_pd(limb)));
        self.backend.trim(word(halves!(|a, shifted| _mm256_add_pd(a, shifted))), word(shifted))
    }

    #[inline(always)]
    fn add(&self, a: Lanes, b: Lanes) -> Lanes {
        self.centre(halves!(|a, b| _mm256_add_pd(a, b)))
    }

    #[inline(always)]
    fn factor(&self, value: Lanes) -> Factor {
        self.prepare(self.admit(value))
    }

    /// The stored w/p is off by at most 2^-54, so q is off by 1/2 + 0.534 / 16 < 0.534.
    #[inline(always)]
    fn scale(&self, a: Lanes, &Factor { value, quotient }: &Factor) -> Lanes {
        let rounded = halves!(|a, value| _mm256_mul_pd(a, value));
        let rest = self.less_multiple(rounded, a, quotient);
        halves!(|a, value, rounded, rest| _mm256_add_pd(rest, _mm256_fmsub_pd(a, value, rounded)))
    }

    #[inline(always)]
    fn sum(&self, start: Lanes) -> Wide {
        Wide { low: start, high: Lanes::splat(BIAS.to_bits()) }
    }

    #[inline(always)]
    fn include(&self, Wide { low, high }: Wide, a: Lanes) -> Wide {
        Wide { low: halves!(|low, a| _mm256_add_pd(low, a)), high }
    }

    /// The high half takes the product to a multiple of 2^50, and the low half the rest, within 2^49.
    #[inline(always)]
    fn mul_add(&self, Wide { low, high: before }: Wide, a: Lanes, b: Lanes) -> Wide {
        let high = halves!(|a, b, before| _mm256_fmadd_pd(a, b, before));
        let lost = halves!(|a, b, before, high| _mm256_fmadd_pd(a, b, _mm256_sub_pd(before, high)));
        Wide { low: halves!(|low, lost| _mm256_add_pd(low, lost)), high }
    }

    #[inline(always)]
    fn reduce(&self, Wide { low, high }: Wide) -> Lanes {
        self.add(low, self.centre(halves!(|high| _mm256_sub_pd(high, _mm256_set1_pd(BIAS)))))
    }

    /// Two coefficients at a time, which is all that the registers hold, from the top down.
    #[inline(always)]
    fn multiply_series(&self, series: &mut [Lanes], factor: &[Lanes], gap: usize) {
        let (mut end, zero) = (series.len(), self.sum(Lanes::ZERO));
        while end >= 2 {
            // These terms reach both. The next may reach the upper one alone, from the constant term.
            let both = factor.len().min((end - 2) / gap + 1);
            let (whole, rest) = factor[..both].as_chunks::<{ Self::TERMS }>();
            let ([mut lower, mut upper], mut place) = ([zero; 2], end - 1);
            macro_rules! add {
                ($term:expr) => {{
                    (upper, lower) = (
                        self.mul_add(upper, $term, series[place]),
                        self.mul_add(lower, $term, series[place - 1]),
                    );
                    place = place.wrapping_sub(gap);
                }};
            }
            for terms in whole {
                for term in terms {
                    add!(*term);
                }
                (lower, upper) = (self.sum(self.reduce(lower)), self.sum(self.reduce(upper)));
            }
            for term in rest {
                add!(*term);
            }
            if let (0, Some(term)) = (place, factor.get(both)) {
                upper = self.mul_add(upper, *term, series[0]);
            }
            (series[end - 2], series[end - 1]) = (self.reduce(lower), self.reduce(upper));
            end -= 2;
        }
        if end == 1 {
            series[0] =
                self.reduce(self.mul_add(zero, series[0], factor.first().copied().unwrap_or_default()));
        }
    }
}
