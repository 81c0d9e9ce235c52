//! Products of short series.
//!
//! The series of a ranked transform have about ten terms, and their lengths change from one product to
//! the next. Loops over them spend more on branches and padding than on arithmetic, so each length has
//! straight code of its own.

use crate::lanes::{Floating, Narrow, Reals};
use crate::unrolled;

/// Sets `target` to the first terms of `a b`.
#[inline(always)]
pub(super) fn multiply<B: Floating>(field: &Narrow<B>, target: &mut [Reals], a: &[Reals], b: &[Reals]) {
    field.enter(
        #[inline(always)]
        || by_length::<B, false>(field, target, &[], a, b),
    );
}

/// Sets `target` to `minuend - target + a b`. The first two have the same length.
#[inline(always)]
pub(super) fn subtract_and_add<B: Floating>(
    field: &Narrow<B>,
    target: &mut [Reals],
    minuend: &[Reals],
    a: &[Reals],
    b: &[Reals],
) {
    field.enter(
        #[inline(always)]
        || by_length::<B, true>(field, target, minuend, a, b),
    );
}

#[inline(always)]
fn by_length<B: Floating, const SUBTRACT: bool>(
    field: &Narrow<B>,
    target: &mut [Reals],
    minuend: &[Reals],
    a: &[Reals],
    b: &[Reals],
) {
    let minuend = if SUBTRACT { &minuend[..target.len()] } else { minuend };
    let mut sums = Sums::<B, SUBTRACT> { field: *field, target, minuend };
    let b = &b[..b.len().min(sums.target.len())];
    macro_rules! lengths {
        ($($length:literal)*) => {
            match a.len() {
                $($length if b.len() >= $length => sums.fixed::<$length>(a, b),)*
                _ => sums.any(a, b),
            }
        };
    }
    if B::VECTORS {
        lengths!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18);
    } else {
        sums.any(a, b);
    }
}

/// Where the coefficients of a product start, and where they go.
struct Sums<'a, B, const SUBTRACT: bool> {
    field: Narrow<B>,
    target: &'a mut [Reals],
    minuend: &'a [Reals],
}

impl<B: Floating, const SUBTRACT: bool> Sums<'_, B, SUBTRACT> {
    #[inline(always)]
    fn start(&self, degree: usize) -> Reals {
        if SUBTRACT {
            self.field.backend.minus(self.minuend[degree], self.target[degree])
        } else {
            Reals::ZERO
        }
    }

    /// One coefficient, from as many terms of `b` as `a` has.
    #[inline(always)]
    fn put(&mut self, degree: usize, a: &[Reals], b: &[Reals]) {
        let mut sum = self.start(degree);
        for i in 0..a.len() {
            sum = self.field.backend.fused(a[a.len() - 1 - i], b[i], sum);
        }
        self.target[degree] = self.field.reduce(sum);
    }

    /// This coefficient and the next. They share each load, and loads are what limits AVX2. `b` has one term more
    /// than `a`, or as many if it starts at its constant term.
    #[inline(always)]
    fn put_two(&mut self, degree: usize, a: &[Reals], b: &[Reals]) {
        let (backend, offset) = (self.field.backend, b.len() - a.len());
        let (mut lower, mut upper) = (self.start(degree), self.start(degree + 1));
        for i in 0..a.len() {
            let term = a[a.len() - 1 - i];
            if i + offset > 0 {
                lower = backend.fused(term, b[i + offset - 1], lower);
            }
            upper = backend.fused(term, b[i + offset], upper);
        }
        (self.target[degree], self.target[degree + 1]) = (self.field.reduce(lower), self.field.reduce(upper));
    }

    /// For `R` terms of `a`, and at least as many of `b` and of the target.
    #[inline(always)]
    fn fixed<const R: usize>(&mut self, a: &[Reals], b: &[Reals]) {
        let (Some(a), Some(first)) = (a.first_chunk::<R>(), b.first_chunk::<R>()) else { return };
        unrolled!(k < R / 2, { self.put_two(2 * k, &a[..2 * k + 2], &first[..2 * k + 2]) });
        if R % 2 == 1 {
            self.put(R - 1, a, first);
        }
        let mut degree = R;
        while degree + 1 < b.len() {
            self.put_two(degree, a, &b[degree + 1 - R..][..R + 1]);
            degree += 2;
        }
        if degree < b.len() {
            self.put(degree, a, &b[degree + 1 - R..][..R]);
        }
        let Some(last) = b.last_chunk::<R>() else { return };
        unrolled!(k < R - 1, {
            if b.len() + k >= self.target.len() {
                return;
            }
            self.put(b.len() + k, &a[k + 1..], &last[k + 1..]);
        });
        for degree in b.len() + R - 1..self.target.len() {
            self.put(degree, &[], &[]);
        }
    }

    #[inline(always)]
    fn any(&mut self, a: &[Reals], b: &[Reals]) {
        for degree in 0..self.target.len() {
            let b = &b[..b.len().min(degree + 1)];
            let product = self.field.dot(a.iter().skip(degree + 1 - b.len()).zip(b.iter().rev()));
            self.target[degree] = self.field.add(self.start(degree), product);
        }
    }
}
