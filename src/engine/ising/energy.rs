//! A block of spins, and its energy as a quadratic function of their bits.

use crate::bits::members;
use crate::{Error, Result};

/// Two spins and their coupling J. Its energy is |J| if it is frustrated, and 0 if not: a positive
/// coupling is frustrated when the spins differ, and a negative one when they agree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Bond {
    pub(super) ends: [usize; 2],
    pub(super) coupling: i64,
}

impl Bond {
    pub(super) fn strength(&self) -> usize {
        self.coupling.unsigned_abs() as usize
    }

    pub(super) fn energy(&self, differ: bool) -> usize {
        if differ == (self.coupling > 0) { self.strength() } else { 0 }
    }
}

/// A 2-connected graph of bonds, or one bond. Flipping all spins changes no energy, so the methods
/// sum over the states in which one spin is 0.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Block {
    pub(super) spins: usize,
    pub(super) bonds: Vec<Bond>,
}

impl Block {
    /// The greatest conceivable energy.
    pub(super) fn span(&self) -> usize {
        self.bonds.iter().map(Bond::strength).sum()
    }

    /// Refuses a block whose states do not fit a word.
    pub(super) fn check_dense(&self) -> Result<()> {
        if self.spins > 64 {
            return Err(Error::TooLarge(format!(
                "a dense block of {} spins is past the limit of 64",
                self.spins
            )));
        }
        Ok(())
    }
}

/// A quadratic function of at most 64 bits, whose values fit 31 bits. Parts may wrap.
pub(super) struct Quadratic {
    constant: i32,
    /// Symmetric, with the linear terms on the diagonal.
    terms: Vec<[i32; 64]>,
}

impl Quadratic {
    /// The sum of the energies of the bonds, each times its factor.
    pub(super) fn new(bonds: impl IntoIterator<Item = (Bond, usize)>) -> Self {
        let (mut constant, mut terms) = (0, vec![[0i32; 64]; 64]);
        for (bond, factor) in bonds {
            // [x != y] = x + y - 2xy.
            let ([u, v], weight) = (bond.ends, bond.coupling as i32 * factor as i32);
            constant += (bond.energy(false) * factor) as i32;
            for (i, j, times) in [(u, u, 1), (v, v, 1), (u, v, -2), (v, u, -2)] {
                terms[i][j] = terms[i][j].wrapping_add(weight.wrapping_mul(times));
            }
        }
        Self { constant, terms }
    }

    /// Fills `table` with the values at all settings of the spins `free`, the first as the lowest bit.
    /// The other spins are as in `fixed`. Each value takes two additions.
    #[inline(always)]
    pub(super) fn tabulate(&self, free: &[usize], fixed: u64, table: &mut Vec<i32>) {
        let slope = |spin: usize, mask: u64| {
            members(mask).fold(self.terms[spin][spin], |sum, other| sum.wrapping_add(self.terms[spin][other]))
        };
        table.resize(1 << free.len(), 0);
        table[0] =
            members(fixed).fold(self.constant, |sum, u| sum.wrapping_add(slope(u, fixed & ((1 << u) - 1))));
        for (k, &spin) in free.iter().enumerate() {
            // The upper half first holds what setting this spin adds.
            let (lower, upper) = table[..2 << k].split_at_mut(1 << k);
            upper[0] = slope(spin, fixed);
            for (j, &other) in free[..k].iter().enumerate() {
                let (known, new) = upper[..2 << j].split_at_mut(1 << j);
                let term = self.terms[spin][other];
                for (new, known) in new.iter_mut().zip(known) {
                    *new = known.wrapping_add(term);
                }
            }
            for (upper, lower) in upper.iter_mut().zip(lower) {
                *upper = upper.wrapping_add(*lower);
            }
        }
    }
}
