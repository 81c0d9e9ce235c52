//! The weights of a code by going through its words, or through those of its dual.
//!
//! A long code of small dimension or codimension has far fewer words than minors.

use std::fmt;

use itertools::Itertools;
use num_bigint::BigInt;
use series::{Ring, with_backend};

use super::order::{dual, echelon};
use crate::Result;
use crate::job::{Job, Stage};
use crate::modular::Prime;
use crate::plan::{Cost, cost};

/// The most words in a round, between two reports of progress.
const ROUND_WORDS: u64 = 1 << 22;
const MAX_UNITS: u64 = 4096;

/// Vectors over GF(p), packed. For odd p each entry has a spare bit on top, where comparisons land.
struct Packing {
    p: u64,
    bits: u32,
    /// The lowest bit of each entry.
    ones: u64,
}

impl Packing {
    fn new(p: u64) -> Self {
        let bits = if p == 2 { 1 } else { p.ilog2() + 2 };
        Self { p, bits, ones: (0..64 / bits).map(|entry| 1 << (entry * bits)).sum() }
    }

    fn pack(&self, entries: impl Iterator<Item = u64>) -> Vec<u64> {
        let word = |chunk: &[u64]| chunk.iter().fold(0, |word, entry| word << self.bits | entry);
        entries.collect_vec().chunks((64 / self.bits) as usize).map(word).collect()
    }

    /// A one for each entry that is at least `bound`, for odd p.
    #[inline(always)]
    fn at_least(&self, word: u64, bound: u64) -> u64 {
        (word + self.ones * ((1 << (self.bits - 1)) - bound)) >> (self.bits - 1) & self.ones
    }

    /// Adds `row` to `vector`, and returns the weight of the sum.
    #[inline(always)]
    fn add(&self, vector: &mut [u64], row: &[u64]) -> usize {
        let mut weight = 0;
        for (word, other) in vector.iter_mut().zip(row) {
            if self.p == 2 {
                *word ^= other;
                weight += word.count_ones();
            } else {
                *word += other;
                *word -= self.at_least(*word, self.p) * self.p;
                weight += self.at_least(*word, 1).count_ones();
            }
        }
        weight as usize
    }
}

pub(crate) struct Words {
    packing: Packing,
    columns: usize,
    /// A basis of the code, or of its dual if that is smaller.
    basis: Vec<Vec<u64>>,
    rank: usize,
}

impl Words {
    /// None if the words are too many to be counted in 64 bits.
    pub(crate) fn new(field: Prime, rows: &[Vec<u64>], columns: usize, rank: usize) -> Option<Self> {
        field.0.checked_pow(rank.min(columns - rank) as u32).filter(|_| columns > 0)?;
        let echelon = echelon(field, rows, columns);
        let basis = if 2 * rank > columns { dual(field, &echelon, columns) } else { echelon };
        Some(Self { packing: Packing::new(field.0), columns, basis, rank })
    }

    fn size(&self) -> u64 {
        self.packing.p.pow(self.basis.len() as u32)
    }

    fn seconds(&self) -> f64 {
        let length = self.columns.div_ceil((64 / self.packing.bits) as usize) as f64;
        self.size() as f64 * (4.0 + length) * cost::CODE_WORD
    }

    pub(super) fn cost(&self) -> Cost {
        let bytes = (8 * self.columns) as f64 * self.size().div_ceil(ROUND_WORDS).min(MAX_UNITS) as f64;
        Cost { core_seconds: self.seconds(), bytes }
    }

    /// The number of words of each weight in the code.
    pub(crate) fn weights(&self, job: &Job) -> Result<Vec<BigInt>> {
        let (rounds, backend) = (self.size().div_ceil(ROUND_WORDS), job.options().backend()?);
        let units = rounds.min(MAX_UNITS) as usize;
        let rows = self.basis.iter().map(|row| self.packing.pack(row.iter().copied())).collect_vec();
        let tallies = job.run(&Stage::even("words", units, self.seconds() / units as f64), |unit| {
            let mut tally = vec![0; self.columns + 1];
            for round in (unit.index() as u64..rounds).step_by(units) {
                let first = round * ROUND_WORDS;
                let count = ROUND_WORDS.min(self.size() - first);
                with_backend!(backend, |_backend| self.walk(&rows, first, count, &mut tally));
                unit.advance(units as f64 / rounds as f64)?;
            }
            Ok(tally)
        })?;
        let counts =
            (0..=self.columns).map(|weight| tallies.iter().map(|tally| tally[weight]).sum()).collect_vec();
        Ok(if self.basis.len() == self.rank {
            counts.into_iter().map(BigInt::from).collect()
        } else {
            self.macwilliams(&counts)
        })
    }

    /// Tallies `count` words from number `first` on, in the Gray code in which step t adds row v_p(t).
    #[inline(always)]
    fn walk(&self, rows: &[Vec<u64>], first: u64, count: u64, tally: &mut [u64]) {
        let (p, field) = (self.packing.p, Prime(self.packing.p));
        let mut digits = (0..rows.len() as u32).map(|i| first / p.pow(i) % p).chain([0]).collect_vec();
        let mut entries = vec![0; self.columns];
        for (row, pair) in self.basis.iter().zip(digits.windows(2)) {
            field.add_scaled(&mut entries, row, &((pair[0] + p - pair[1]) % p));
        }
        tally[entries.iter().filter(|&&entry| entry != 0).count()] += 1;
        let mut vector = self.packing.pack(entries.into_iter());
        for step in first + 1..first + count {
            let mut row = step.trailing_zeros() as usize;
            if p > 2 {
                row = digits.iter().take_while(|&&digit| digit == p - 1).count();
                digits.iter_mut().take(row).for_each(|digit| *digit = 0);
                digits[row] += 1;
            }
            tally[self.packing.add(&mut vector, &rows[row])] += 1;
        }
    }

    /// MacWilliams: the enumerator is the mean of (1 - z)^j (1 + (p-1) z)^(n-j) over the weights j of the dual.
    fn macwilliams(&self, counts: &[u64]) -> Vec<BigInt> {
        let times = |f: &[BigInt], slope: i64| {
            let shifted = [BigInt::ZERO].into_iter().chain(f.iter().map(|c| c * slope));
            shifted.zip(f.iter().chain([&BigInt::ZERO])).map(|(a, b)| a + b).collect_vec()
        };
        let (mut sum, mut power) = (Vec::new(), vec![BigInt::from(1)]);
        for &count in counts {
            sum = times(&sum, self.packing.p as i64 - 1);
            sum.iter_mut().zip(&power).for_each(|(sum, c)| *sum += c * count);
            power = times(&power, -1);
        }
        sum.into_iter().map(|total| total / self.size()).collect()
    }
}

impl fmt::Display for Words {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let whose = if self.basis.len() == self.rank { "the code" } else { "the dual code" };
        write!(f, "a walk through the {}^{} words of {whose}", self.packing.p, self.basis.len())
    }
}
