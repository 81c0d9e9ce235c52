//! A chance of failure in minutes a year.

use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::{FailureBounds, Reliability};
use crate::{BigInt, Error, Result};

/// 365.25 days.
const MINUTES_A_YEAR: u32 = 525_960;

/// The minutes a year that a network is down: its chance of `failure` times the 525,960 minutes of an average year.
///
/// # Errors
/// [`Error::Invalid`] unless `failure` is between 0 and 1.
///
/// # Examples
/// "Five nines" are about five minutes.
/// ```
/// let minutes = countgraphs::downtime(&"1/100000".parse().unwrap())?;
/// assert_eq!(minutes, "52596/10000".parse().unwrap());
/// # Ok::<(), countgraphs::Error>(())
/// ```
pub fn downtime(failure: &BigRational) -> Result<BigRational> {
    if failure.is_negative() || *failure > BigRational::one() {
        return Err(Error::Invalid("a chance of failure must be between 0 and 1".into()));
    }
    Ok(minutes(failure))
}

fn minutes(failure: &BigRational) -> BigRational {
    // Only the year's factors can cancel, and a gcd of long numbers is slow.
    let year = BigInt::from(MINUTES_A_YEAR);
    let common = (failure.denom() % &year).gcd(&year);
    BigRational::new_raw(failure.numer() * (year / &common), failure.denom() / common)
}

impl Reliability {
    /// The [`downtime`] in minutes a year.
    pub fn downtime(&self) -> BigRational {
        minutes(self.fails())
    }
}

impl FailureBounds {
    /// The least and the greatest [`downtime`] in minutes a year.
    pub fn downtime(&self) -> [BigRational; 2] {
        [self.low(), self.high()].map(minutes)
    }
}
