//! Chinese remaindering, with a spare prime as a check.

use std::sync::{Mutex, PoisonError};

use num_bigint::{BigInt, BigUint};

use crate::arithmetic::{is_prime, mul_mod, pow_mod};
use crate::lanes::{LANES, LEAST_MODULUS, PRIME_BITS};
use crate::{Error, Residues, Simd};

/// The largest bound, in bits. Past it the quadratic set-up alone takes minutes.
const MAX_BITS: u64 = 1 << 22;

/// Enough primes to recover any integer within a bound, and one more to check the result.
///
/// The primes are the greatest below 2^50, so they depend on the arguments alone. If any one
/// residue is wrong, the reconstruction is certain to fail: the error would be a multiple of all the
/// other primes, whose product is more than twice the bound.
///
/// ```
/// let crt = countgraphs_series::Crt::new(40)?;
/// let mut residues: Vec<u64> = crt.primes().iter().map(|p| p - 7).collect();
/// assert_eq!(crt.reconstruct(&residues)?, (-7).into());
/// residues[0] -= 1;
/// assert!(crt.reconstruct(&residues).is_err());
/// # Ok::<(), countgraphs_series::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Crt {
    bits: u64,
    primes: Vec<u64>,
    /// For each prime, the inverse of the product of the others.
    cofactors: Vec<u64>,
}

impl Crt {
    /// Primes for the integers of magnitude below 2^`bits`.
    ///
    /// # Errors
    /// [`Error::TooLarge`] for more than 2^22 bits.
    pub fn new(bits: u64) -> Result<Self, Error> {
        Self::with_roots_of_unity(bits, 1)
    }

    /// As [`Crt::new`], with primes that are 1 modulo `order`, and so have roots of unity of it.
    ///
    /// # Errors
    /// [`Error::TooLarge`] for more than 2^22 bits, or if too few such primes fit the lanes.
    pub fn with_roots_of_unity(bits: u64, order: u64) -> Result<Self, Error> {
        Self::with_roots_by_block(bits, &[order])
    }

    /// As [`Self::with_roots_of_unity`], with an order for each eight primes. The last serves for all further ones.
    #[doc(hidden)]
    pub fn with_roots_by_block(bits: u64, orders: &[u64]) -> Result<Self, Error> {
        let (count, mut primes) = (Self::primes_for(bits), Vec::new());
        for (blocks, &order) in (1..).zip(orders) {
            let wanted = if blocks == orders.len() { count } else { count.min(blocks * LANES) };
            let mut found =
                if bits <= MAX_BITS && order > 0 { greatest_primes(order, wanted) } else { Vec::new() };
            if found.len() < wanted {
                return Err(Error::TooLarge(format!(
                    "{bits} bits with roots of unity of order {order} are past the limit of the residue lanes"
                )));
            }
            found.retain(|prime| !primes.contains(prime));
            primes.extend(found.into_iter().take(wanted - primes.len()));
        }
        Ok(Self::of_primes(bits, primes))
    }

    /// The first `count` primes, for the integers that leave one of them spare.
    #[doc(hidden)]
    pub fn first(&self, count: usize) -> Self {
        let bits = (count as u64 * u64::from(PRIME_BITS)).saturating_sub(u64::from(PRIME_BITS) + 2);
        Self::of_primes(bits.min(self.bits), self.primes.iter().copied().take(count).collect())
    }

    /// The fewest of the greatest `usable` primes below 2^`width` that recover `bits`, and apart from
    /// them a spare one, with which the caller checks the result.
    #[doc(hidden)]
    pub fn beside_spare(bits: u64, width: u32, usable: impl Fn(u64) -> bool) -> Result<(Self, u64), Error> {
        // One bit is for the sign, and the margin covers the rounding of the logarithms.
        Self::exceeding(bits as f64 + 1.001, width, usable)
    }

    /// As [`Self::beside_spare`], with primes whose product is above 2^`logarithm`.
    #[doc(hidden)]
    pub fn exceeding(logarithm: f64, width: u32, usable: impl Fn(u64) -> bool) -> Result<(Self, u64), Error> {
        let (bits, mut primes, mut reach) = ((logarithm - 1.0) as u64, Vec::new(), 0.0);
        let candidates: Box<dyn Iterator<Item = u64>> = match width {
            PRIME_BITS => {
                let known = greatest_primes(1, Self::primes_for(bits.min(MAX_BITS)));
                let rest = (LEAST_MODULUS..known[known.len() - 1]).rev().filter(|&p| is_prime(p));
                Box::new(known.into_iter().chain(rest))
            }
            _ => Box::new((1 << (width - 1)..1 << width).rev().filter(|&p| is_prime(p))),
        };
        for prime in candidates.filter(|&p| usable(p)).take_while(|_| bits <= MAX_BITS) {
            if reach > logarithm {
                return Ok((Self::of_primes(bits, primes), prime));
            }
            primes.push(prime);
            reach += (prime as f64).log2();
        }
        Err(Error::TooLarge(format!("a result of {bits} bits is past the limit of {MAX_BITS}")))
    }

    fn of_primes(bits: u64, primes: Vec<u64>) -> Self {
        let cofactor = |&p: &u64| {
            let others = primes.iter().filter(|&&q| q != p);
            pow_mod(others.fold(1, |product, &q| mul_mod(product, q, p)), p - 2, p)
        };
        Self { bits, cofactors: primes.iter().map(cofactor).collect(), primes }
    }

    /// How many primes `bits` take, the spare one included.
    #[doc(hidden)]
    pub fn primes_for(bits: u64) -> usize {
        // A prime has over 50 - 2^-17 bits, so all of them together lose less than one bit.
        // Another bit is for the sign.
        (bits.saturating_add(2).div_ceil(PRIME_BITS.into()) + 1) as usize
    }

    /// The primes, descending.
    pub fn primes(&self) -> &[u64] {
        &self.primes
    }

    /// One ring for each eight primes, in order.
    ///
    /// # Errors
    /// [`Error::Unsupported`] if the processor lacks `simd`.
    pub fn rings(&self, simd: Simd) -> Result<Vec<Residues>, Error> {
        let backend = simd.backend()?;
        Ok(self.primes.chunks(LANES).map(|primes| Residues::of_known_primes(primes, backend)).collect())
    }

    /// The integer within the bound that has these residues, one for each prime.
    ///
    /// # Errors
    /// [`Error::Inconsistent`] if there is none, and [`Error::Invalid`] for a wrong number of residues.
    ///
    /// # Complexity
    /// Quadratic in the number of primes.
    pub fn reconstruct(&self, residues: &[u64]) -> Result<BigInt, Error> {
        if residues.len() != self.primes.len() {
            return Err(Error::Invalid(format!(
                "{} residues for {} primes",
                residues.len(),
                self.primes.len()
            )));
        }
        if residues.iter().all(|&residue| residue == 0) {
            return Ok(BigInt::ZERO);
        }
        let (sum, modulus) = self.least_residue(residues);
        if sum.bits() <= self.bits {
            return Ok(sum.into());
        }
        let negated = modulus - sum;
        if negated.bits() <= self.bits { Ok(-BigInt::from(negated)) } else { Err(Error::Inconsistent) }
    }

    /// The least natural number with these residues, and the product of the primes.
    #[doc(hidden)]
    pub fn least_residue(&self, residues: &[u64]) -> (BigUint, BigUint) {
        let (mut sum, mut modulus) = (BigUint::ZERO, BigUint::from(1u8));
        for ((&p, &cofactor), &residue) in self.primes.iter().zip(&self.cofactors).zip(residues) {
            sum *= p;
            sum += &modulus * mul_mod(residue, cofactor, p);
            modulus *= p;
        }
        (sum % &modulus, modulus)
    }
}

/// Up to `count` of the greatest lane primes that are 1 modulo `order`.
fn greatest_primes(order: u64, count: usize) -> Vec<u64> {
    // A stream of graphs asks for the same few primes again and again.
    static PLAIN: Mutex<Vec<u64>> = Mutex::new(Vec::new());
    let below = |limit: u64| {
        let candidates = (0..=(limit - 2) / order).rev().map(move |k| k * order + 1);
        candidates.take_while(|&p| p >= LEAST_MODULUS).filter(|&p| is_prime(p))
    };
    if order > 1 {
        return below(1 << PRIME_BITS).take(count).collect();
    }
    let mut known = PLAIN.lock().unwrap_or_else(PoisonError::into_inner);
    let (limit, missing) =
        (known.last().copied().unwrap_or(1 << PRIME_BITS), count.saturating_sub(known.len()));
    known.extend(below(limit).take(missing));
    known.iter().copied().take(count).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn residues(crt: &Crt, n: &BigInt) -> Vec<u64> {
        let rings = crt.rings(Simd::Auto).unwrap();
        rings.iter().flat_map(|ring| ring.residues(&ring.big_integer(n))).collect()
    }

    #[test]
    fn recovers_both_ends_of_the_range_and_nothing_beyond() {
        for bits in [0, 1, 47, 48, 49, 50, 98, 99, 1000] {
            let crt = Crt::with_roots_of_unity(bits, 1 + bits).unwrap();
            assert!(crt.primes().iter().all(|p| (p - 1) % (1 + bits) == 0));
            let bound = BigInt::from(1) << bits;
            for n in [&bound - 1, 1 - &bound, BigInt::ZERO] {
                assert_eq!(crt.reconstruct(&residues(&crt, &n)), Ok(n));
            }
            assert_eq!(crt.reconstruct(&residues(&crt, &bound)), Err(Error::Inconsistent));
        }
    }

    #[test]
    fn the_spare_prime_catches_any_one_corrupted_residue() {
        let crt = Crt::new(498).unwrap();
        let right = residues(&crt, &BigInt::from(7).pow(177));
        for (index, bit) in (0..right.len()).flat_map(|index| (0..50).map(move |bit| (index, bit))) {
            let mut wrong = right.clone();
            wrong[index] ^= 1 << bit;
            assert_eq!(crt.reconstruct(&wrong), Err(Error::Inconsistent));
        }
    }

    #[test]
    fn impossible_requests_are_errors() {
        assert!(Crt::new(u64::MAX).is_err());
        assert!(Crt::with_roots_of_unity(10, 0).is_err());
        assert!(Crt::with_roots_of_unity(10, u64::MAX).is_err());
        assert!(Crt::new(10).unwrap().reconstruct(&[1]).is_err());
    }
}
