//! What the cells hold, and the product of a sparse matrix and a row of them.

use series::lanes::{Factor, Native};
use series::{Lanes, Residues, Ring, dispatch};

use super::matrix::{Band, ONE, Sparse};
use crate::frontier::value::{Cell, LongFloat, WideFloat};

/// Doubles are scaled once they are this many binary places away from 1.
pub(super) const DRIFT: i64 = 40;

/// A kind of cell. A number is the same thing in a form that depends on no instruction set.
pub(super) trait Values: Sync {
    type Number: Cell + Sync;
    type Cell: Copy + Default + Send + Sync;
    type Factor: Sync;

    fn one(&self) -> Self::Number;
    fn product(&self, a: &Self::Number, b: &Self::Number) -> Self::Number;
    fn cell(&self, number: &Self::Number) -> Self::Cell;
    fn number(&self, cell: &Self::Cell) -> Self::Number;
    fn factor(&self, number: &Self::Number) -> Self::Factor;
    fn apply(&self, matrix: &Sparse, factors: &[Self::Factor], old: &[Self::Cell], new: &mut [Self::Cell]);

    /// Divides a table by the number that it gives, if the cells are about to leave their range.
    fn rescale(&self, _: &mut [Self::Cell]) -> Option<Self::Number> {
        None
    }
}

/// The two operations of a kernel.
trait Arithmetic<T, F> {
    fn add(&self, a: &T, b: &T) -> T;
    fn scale(&self, a: &T, factor: &F) -> T;
}

#[inline(always)]
fn apply<T: Copy + Default, F>(
    with: &impl Arithmetic<T, F>,
    matrix: &Sparse,
    factors: &[F],
    old: &[T],
    new: &mut [T],
) {
    // Nearly all bands have one or two terms, and get a loop in which the factors stay in registers.
    macro_rules! each {
        ($places:ident, |$($term:ident),*| $value:expr) => {
            for &[target, $($term),*] in $places.as_chunks().0 {
                $(let $term = &old[$term as usize];)*
                new[target as usize] = $value;
            }
        };
    }
    for Band { factors: indices, places } in &matrix.bands {
        match indices[..] {
            [] => places.iter().for_each(|&target| new[target as usize] = T::default()),
            [ONE] => each!(places, |a| *a),
            [ONE, ONE] => each!(places, |a, b| with.add(a, b)),
            [f] => {
                let f = &factors[f as usize];
                each!(places, |a| with.scale(a, f));
            }
            [f, ONE] => {
                let f = &factors[f as usize];
                each!(places, |a, b| with.add(&with.scale(a, f), b));
            }
            [f, g] => {
                let (f, g) = (&factors[f as usize], &factors[g as usize]);
                each!(places, |a, b| with.add(&with.scale(a, f), &with.scale(b, g)));
            }
            [first, ref others @ ..] => {
                for places in places.chunks_exact(indices.len() + 1) {
                    let term = &old[places[1] as usize];
                    let mut sum =
                        if first == ONE { *term } else { with.scale(term, &factors[first as usize]) };
                    for (&f, &source) in others.iter().zip(&places[2..]) {
                        let term = &old[source as usize];
                        sum = if f == ONE {
                            with.add(&sum, term)
                        } else {
                            with.add(&sum, &with.scale(term, &factors[f as usize]))
                        };
                    }
                    new[places[0] as usize] = sum;
                }
            }
        }
    }
}

struct InLanes<N>(N);

impl<N: Native> Arithmetic<Lanes, Factor> for InLanes<N> {
    #[inline(always)]
    fn add(&self, a: &Lanes, b: &Lanes) -> Lanes {
        self.0.add(*a, *b)
    }

    #[inline(always)]
    fn scale(&self, a: &Lanes, factor: &Factor) -> Lanes {
        self.0.scale(*a, factor)
    }
}

/// Eight residues, in the form that suits the back end.
impl Values for Residues {
    type Number = Lanes;
    type Cell = Lanes;
    type Factor = Factor;

    fn one(&self) -> Lanes {
        Ring::one(self)
    }

    fn product(&self, a: &Lanes, b: &Lanes) -> Lanes {
        self.mul(a, b)
    }

    fn cell(&self, number: &Lanes) -> Lanes {
        dispatch!(self, |field| field.native().admit(*number))
    }

    fn number(&self, cell: &Lanes) -> Lanes {
        dispatch!(self, |field| field.native().release(*cell))
    }

    fn factor(&self, number: &Lanes) -> Factor {
        dispatch!(self, |field| field.native().factor(*number))
    }

    fn apply(&self, matrix: &Sparse, factors: &[Factor], old: &[Lanes], new: &mut [Lanes]) {
        dispatch!(self, |field| apply(&InLanes(field.native()), matrix, factors, old, new));
    }
}

/// A kind of floating point. Products of weights are worked out as wide floats, and rounded once.
pub(super) trait Float:
    Copy + Default + Send + Sync + std::ops::Add<Output = Self> + std::ops::Mul<Output = Self>
{
    fn narrowed(number: WideFloat) -> Self;
    fn widened(self) -> WideFloat;

    fn rescale(_: &mut [Self]) -> Option<WideFloat> {
        None
    }
}

impl Float for WideFloat {
    fn narrowed(number: WideFloat) -> Self {
        number
    }

    fn widened(self) -> WideFloat {
        self
    }
}

impl Float for LongFloat {
    fn narrowed(number: WideFloat) -> Self {
        number.into()
    }

    fn widened(self) -> WideFloat {
        self.into()
    }
}

impl Float for f64 {
    fn narrowed(number: WideFloat) -> Self {
        number.to_f64()
    }

    fn widened(self) -> WideFloat {
        WideFloat::from_f64(self)
    }

    /// No cell is far from the first: see [`Load::Floats`](super::Load::Floats).
    fn rescale(cells: &mut [Self]) -> Option<WideFloat> {
        let exponent = Some(cells.first()?.widened().log2()).filter(|exponent| exponent.abs() > DRIFT)?;
        let factor = WideFloat::ONE.shifted(-exponent).to_f64();
        cells.iter_mut().for_each(|cell| *cell *= factor);
        Some(WideFloat::ONE.shifted(exponent))
    }
}

#[derive(Default)]
pub(super) struct Floats<T>(std::marker::PhantomData<T>);

impl<T: Float> Arithmetic<T, T> for Floats<T> {
    #[inline(always)]
    fn add(&self, a: &T, b: &T) -> T {
        *a + *b
    }

    #[inline(always)]
    fn scale(&self, a: &T, factor: &T) -> T {
        *a * *factor
    }
}

impl<T: Float> Values for Floats<T> {
    type Number = WideFloat;
    type Cell = T;
    type Factor = T;

    fn one(&self) -> WideFloat {
        WideFloat::ONE
    }

    fn product(&self, a: &WideFloat, b: &WideFloat) -> WideFloat {
        *a * *b
    }

    fn cell(&self, number: &WideFloat) -> T {
        T::narrowed(*number)
    }

    fn number(&self, cell: &T) -> WideFloat {
        cell.widened()
    }

    fn factor(&self, number: &WideFloat) -> T {
        T::narrowed(*number)
    }

    fn apply(&self, matrix: &Sparse, factors: &[T], old: &[T], new: &mut [T]) {
        apply(self, matrix, factors, old, new);
    }

    fn rescale(&self, cells: &mut [T]) -> Option<WideFloat> {
        T::rescale(cells)
    }
}
