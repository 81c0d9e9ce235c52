//! Residues in the form that suits a back end best, for kernels that multiply far more than they load.

use super::{Backend, Factor, Field, Lanes, Wide};

/// Arithmetic on one back end's own form of a residue. Zero bits are zero in every form.
///
/// The words differ between back ends, so only what [`Native::release`] gives may leave a kernel.
pub trait Native: Copy + Send + Sync {
    /// How many products a sum holds, beside its start and one value that it includes.
    const TERMS: usize;

    /// How many sums are best kept at once, given the registers.
    const SUMS: usize;

    /// Whether products are faster in this form than in the [`Field`]'s own.
    const IS_FASTER: bool;

    /// The form of a loose value of the [`Field`].
    fn admit(&self, a: Lanes) -> Lanes;

    /// The reduced value of the [`Field`] that `a` stands for.
    fn release(&self, a: Lanes) -> Lanes;

    fn add(&self, a: Lanes, b: Lanes) -> Lanes;

    /// Prepares a multiplier for [`Native::scale`], from a loose value of the [`Field`].
    fn factor(&self, value: Lanes) -> Factor;

    fn scale(&self, a: Lanes, factor: &Factor) -> Lanes;

    /// A sum that starts at `start`.
    fn sum(&self, start: Lanes) -> Wide;

    /// `sum + a`.
    fn include(&self, sum: Wide, a: Lanes) -> Wide;

    /// `sum + a b`.
    fn mul_add(&self, sum: Wide, a: Lanes, b: Lanes) -> Wide;

    /// The value of a sum.
    fn reduce(&self, sum: Wide) -> Lanes;

    /// Multiplies the truncated `series` in place by `factor`, a series in the `gap`-th power of its
    /// variable, for `gap > 0`.
    fn multiply_series(&self, series: &mut [Lanes], factor: &[Lanes], gap: usize);
}

/// With integer multipliers, loose Montgomery values are the best form already.
#[derive(Clone, Copy, Debug)]
pub struct Loose<B>(pub(super) Field<B>);

impl<B: Backend> Native for Loose<B> {
    const TERMS: usize = Wide::CAPACITY;
    const SUMS: usize = 8;
    const IS_FASTER: bool = false;

    #[inline(always)]
    fn admit(&self, a: Lanes) -> Lanes {
        a
    }

    #[inline(always)]
    fn release(&self, a: Lanes) -> Lanes {
        self.0.trim(a)
    }

    #[inline(always)]
    fn add(&self, a: Lanes, b: Lanes) -> Lanes {
        let (backend, p) = (self.0.backend, self.0.modulus());
        backend.trim(backend.add(a, b), backend.add(p, p))
    }

    #[inline(always)]
    fn factor(&self, value: Lanes) -> Factor {
        self.0.factor(self.0.trim(value))
    }

    #[inline(always)]
    fn scale(&self, a: Lanes, factor: &Factor) -> Lanes {
        self.0.scale(a, factor)
    }

    #[inline(always)]
    fn sum(&self, start: Lanes) -> Wide {
        Wide::of(start)
    }

    #[inline(always)]
    fn include(&self, sum: Wide, a: Lanes) -> Wide {
        Wide { high: self.0.backend.add(sum.high, a), ..sum }
    }

    #[inline(always)]
    fn mul_add(&self, sum: Wide, a: Lanes, b: Lanes) -> Wide {
        self.0.mul_add(sum, a, b)
    }

    #[inline(always)]
    fn reduce(&self, sum: Wide) -> Lanes {
        self.0.reduce_loose(sum)
    }

    /// Four sums at once hide the multiplier's latency. A place runs off the low end by wrapping.
    #[inline(always)]
    fn multiply_series(&self, series: &mut [Lanes], factor: &[Lanes], gap: usize) {
        let mut end = series.len();
        while end > 0 {
            let (mut sums, mut place, mut room) = ([self.sum(Lanes::ZERO); 4], end - 1, Self::TERMS);
            for term in factor {
                if place >= end {
                    break;
                }
                for (below, sum) in sums.iter_mut().enumerate() {
                    if room == 0 {
                        *sum = self.sum(self.reduce(*sum));
                    }
                    if let Some(other) = series.get(place.wrapping_sub(below)) {
                        *sum = self.mul_add(*sum, *term, *other);
                    }
                }
                (place, room) = (place.wrapping_sub(gap), room.checked_sub(1).unwrap_or(Self::TERMS - 1));
            }
            for sum in &sums {
                if end > 0 {
                    end -= 1;
                    series[end] = self.reduce(*sum);
                }
            }
        }
    }
}
