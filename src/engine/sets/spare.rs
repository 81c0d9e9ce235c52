//! The spare residue of a method that counts in machine integers: its sum at one point, modulo one prime.

use series::Ring;

use crate::Result;
use crate::error::require;
use crate::modular::Prime;

const PRIME: Prime = Prime((1 << 61) - 1);

/// The value of x.
pub(super) const POINT: u64 = 11_235_813;

pub(super) fn sum(a: u64, b: u64) -> u64 {
    PRIME.add(&a, &b)
}

/// As 2^61 is 1, this needs no division.
pub(super) fn product(a: u64, b: u64) -> u64 {
    let whole = u128::from(a) * u128::from(b);
    sum(whole as u64 & PRIME.0, (whole >> 61) as u64)
}

/// The counts by size, and the residue of their polynomial, which was summed apart from them.
pub(crate) struct Tally {
    pub(super) counts: Vec<i128>,
    pub(super) residue: u64,
}

impl Tally {
    /// The counts, if the two agree.
    pub(super) fn confirmed(self) -> Result<Vec<i128>> {
        let residue = |count: i128| count.rem_euclid(PRIME.0.into()) as u64;
        let value = self.counts.iter().rfold(0, |value, &count| sum(product(value, POINT), residue(count)));
        require(value == self.residue, "its spare residue").map(|()| self.counts)
    }
}

#[cfg(test)]
mod tests {
    use super::super::{DOMINATING, INDEPENDENT, SubsetMatchings, Subsets};
    use crate::Graph;

    #[test]
    fn a_wrong_count_of_any_size_is_caught() {
        let graph = Graph::family("petersen").unwrap();
        for method in [&INDEPENDENT as &dyn Subsets, &DOMINATING, &SubsetMatchings] {
            for size in 0..method.quick(&graph).unwrap().confirmed().unwrap().len() {
                let mut tally = method.quick(&graph).unwrap();
                tally.counts[size] += 1;
                assert!(tally.confirmed().is_err());
            }
        }
    }
}
