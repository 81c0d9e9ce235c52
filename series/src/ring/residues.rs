//! The integers modulo up to eight primes at once.

use std::array::from_fn;
use std::sync::{Arc, OnceLock};

use num_bigint::{BigInt, Sign};

use super::Ring;
use crate::arithmetic::is_prime;
use crate::lanes::{AnyBackend, LANES, LEAST_MODULUS, Lanes, Moduli, PRIME_BITS, Simd};
use crate::{Error, dispatch};

/// Exponentials divide by 1, 2, 3, ... over and over, so reciprocals below this are remembered.
const RECIPROCALS: usize = 256;

/// The integers modulo up to eight primes, one in each SIMD lane.
///
/// Compute in this ring, and recover the integers with the [`Crt`](crate::Crt) that chose the primes.
///
/// ```
/// use countgraphs_series::{Crt, Residues, Ring, Simd};
///
/// let crt = Crt::new(200)?;
/// let ring = Residues::new(crt.primes(), Simd::Auto)?;
/// let power = ring.pow(&ring.integer(-3), 101);
/// assert_eq!(crt.reconstruct(&ring.residues(&power))?, num_bigint::BigInt::from(-3).pow(101));
/// # Ok::<(), countgraphs_series::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Residues(Arc<Context>);

#[derive(Debug)]
struct Context {
    moduli: Moduli,
    backend: AnyBackend,
    primes: usize,
    reciprocals: OnceLock<Vec<Lanes>>,
}

impl Residues {
    /// The ring modulo `primes`. Fewer than eight are repeated to fill the lanes.
    ///
    /// # Errors
    /// [`Error::Invalid`] unless there are one to eight primes, each within 2^32 below 2^50, as
    /// those of a [`Crt`](crate::Crt) are. [`Error::Unsupported`] if the processor lacks `simd`.
    pub fn new(primes: &[u64], simd: Simd) -> Result<Self, Error> {
        let fits = |p: &u64| (LEAST_MODULUS..1 << PRIME_BITS).contains(p) && is_prime(*p);
        if !(1..=LANES).contains(&primes.len()) || !primes.iter().all(fits) {
            return Err(Error::Invalid(
                "residue lanes need one to eight primes within 2^32 below 2^50".into(),
            ));
        }
        Ok(Self::of_known_primes(primes, simd.backend()?))
    }

    #[doc(hidden)]
    pub fn of_known_primes(primes: &[u64], backend: AnyBackend) -> Self {
        let moduli = Moduli::new(from_fn(|lane| primes[lane % primes.len()]));
        Self(Arc::new(Context { moduli, backend, primes: primes.len(), reciprocals: OnceLock::new() }))
    }

    /// The image of a big integer.
    pub fn big_integer(&self, n: &BigInt) -> Lanes {
        let radix = self.add(&self.encode([u64::MAX; LANES]), &self.one());
        let digits = n.iter_u64_digits().rev();
        let magnitude = digits.fold(Lanes::ZERO, |high, digit| {
            self.add(&self.mul(&high, &radix), &self.encode([digit; LANES]))
        });
        if n.sign() == Sign::Minus { self.neg(&magnitude) } else { magnitude }
    }

    /// The least non-negative residue of `a` for each prime, in the order of the primes.
    pub fn residues(&self, a: &Lanes) -> Vec<u64> {
        self.decode(a)[..self.0.primes].to_vec()
    }

    /// The element with one plain word in each lane.
    #[doc(hidden)]
    pub fn encode(&self, words: [u64; LANES]) -> Lanes {
        dispatch!(self, |field| field.encode(Lanes(words)))
    }

    /// The plain residue in each lane.
    #[doc(hidden)]
    pub fn decode(&self, a: &Lanes) -> [u64; LANES] {
        dispatch!(self, |field| field.decode(*a)).0
    }

    /// See [`Field::multiply_series`](crate::lanes::Field::multiply_series).
    #[doc(hidden)]
    pub fn multiply_series(&self, series: &mut [Lanes], factor: &[Lanes], gap: usize) {
        dispatch!(self, |field| field.multiply_series(series, factor, gap));
    }

    /// How many primes it has. Further lanes repeat them.
    #[doc(hidden)]
    pub fn primes(&self) -> usize {
        self.0.primes
    }

    /// The prime of each lane.
    #[doc(hidden)]
    pub fn lane_primes(&self) -> [u64; LANES] {
        self.0.moduli.primes()
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn moduli(&self) -> &Moduli {
        &self.0.moduli
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn backend(&self) -> AnyBackend {
        self.0.backend
    }

    /// 0, then 1/1, 1/2, ..., from one inversion: 1/n = (n-1)! / n!.
    fn reciprocals(&self) -> Vec<Lanes> {
        let mut table = vec![Lanes::ZERO; RECIPROCALS];
        let mut factorial = self.one();
        for (n, entry) in table.iter_mut().enumerate().skip(1) {
            *entry = factorial;
            factorial = self.mul(&factorial, &self.integer(n as i64));
        }
        let mut inverse = self.inverse(&factorial).unwrap_or_default();
        for (n, entry) in table.iter_mut().enumerate().skip(1).rev() {
            *entry = self.mul(entry, &inverse);
            inverse = self.mul(&inverse, &self.integer(n as i64));
        }
        table
    }
}

impl Ring for Residues {
    type Element = Lanes;

    fn integer(&self, n: i64) -> Lanes {
        let magnitude = self.encode([n.unsigned_abs(); LANES]);
        if n < 0 { self.neg(&magnitude) } else { magnitude }
    }

    fn add(&self, a: &Lanes, b: &Lanes) -> Lanes {
        dispatch!(self, |field| field.add(*a, *b))
    }

    fn sub(&self, a: &Lanes, b: &Lanes) -> Lanes {
        dispatch!(self, |field| field.sub(*a, *b))
    }

    fn mul(&self, a: &Lanes, b: &Lanes) -> Lanes {
        dispatch!(self, |field| field.mul(*a, *b))
    }

    fn div(&self, a: &Lanes, b: &Lanes) -> Option<Lanes> {
        if *b == self.one() {
            return Some(*a);
        }
        (!b.0.contains(&0)).then(|| dispatch!(self, |field| field.mul(*a, field.inverse(*b))))
    }

    fn zero(&self) -> Lanes {
        Lanes::ZERO
    }

    fn one(&self) -> Lanes {
        dispatch!(self, |field| field.one())
    }

    fn div_integer(&self, a: &Lanes, n: i64) -> Option<Lanes> {
        match usize::try_from(n) {
            Ok(n @ 1..RECIPROCALS) => {
                Some(self.mul(a, &self.0.reciprocals.get_or_init(|| self.reciprocals())[n]))
            }
            _ => self.div(a, &self.integer(n)),
        }
    }

    fn pow(&self, base: &Lanes, exponent: u64) -> Lanes {
        dispatch!(self, |field| field.pow(*base, exponent))
    }

    fn convolve(&self, a: &[Lanes], b: &[Lanes]) -> Lanes {
        dispatch!(self, |field| field.dot(a.iter().zip(b.iter().rev())))
    }

    fn product(&self, a: &[Lanes], b: &[Lanes]) -> Vec<Lanes> {
        // A step of Newton's method multiplies by series whose first half is zero.
        let [in_a, in_b] = [a, b].map(|f| f.iter().take_while(|term| self.is_zero(term)).count());
        let zeros = (in_a + in_b).min(b.len());
        let mut product = Vec::with_capacity(b.len());
        product.resize(zeros, Lanes::ZERO);
        product.extend(&b[in_b..][..b.len() - zeros]);
        self.multiply_series(&mut product[zeros..], &a[in_a..], 1);
        product
    }

    #[inline]
    fn is_zero(&self, a: &Lanes) -> bool {
        a.0.iter().all(|&word| word == 0)
    }

    fn add_each(&self, target: &mut [Lanes], source: &[Lanes]) {
        dispatch!(self, |field| for (target, &source) in target.iter_mut().zip(source) {
            *target = field.add(*target, source);
        });
    }

    fn sub_each(&self, target: &mut [Lanes], source: &[Lanes]) {
        dispatch!(self, |field| for (target, &source) in target.iter_mut().zip(source) {
            *target = field.sub(*target, source);
        });
    }

    fn add_scaled(&self, target: &mut [Lanes], source: &[Lanes], factor: &Lanes) {
        dispatch!(self, |field| {
            let factor = field.factor(*factor);
            for (target, &source) in target.iter_mut().zip(source) {
                *target = field.add(*target, field.trim(field.scale(source, &factor)));
            }
        });
    }
}
