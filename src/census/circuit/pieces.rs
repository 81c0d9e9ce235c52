//! The factors of a term t(s) of Robinson-Walsh (1), as wires.

use num_integer::Integer;

use super::gates::{Input, Wire};
use super::recorder::Recorder;
use crate::census::arithmetic::Arithmetic;
use crate::census::long_cycles::SHORTEST;
use crate::census::moments::{Variable, Varying};

pub(super) struct Pieces<'a> {
    pub(super) recorder: &'a Recorder,
    pub(super) order: usize,
    varying: Varying,
    /// For the lengths i >= j of two long cycles, the edges between them, as a series in x^lcm(i, j).
    edges: Vec<Vec<Vec<Wire>>>,
}

impl<'a> Pieces<'a> {
    pub(super) fn new(recorder: &'a Recorder, order: usize, varying: Varying) -> Self {
        let pieces = Self { recorder, order, varying, edges: Vec::new() };
        let between = |i: usize, j: usize| {
            let (gcd, lcm) = i.gcd_lcm(&j);
            let (mut edges, b) = (recorder.unit((order - i - j) / lcm + 1), pieces.series(Variable::B(lcm)));
            (0..gcd).for_each(|_| recorder.multiply(&mut edges, &b, 1));
            edges
        };
        let row = |i: usize| (SHORTEST..=i.min(order - i)).map(|j| between(i, j)).collect();
        Self { edges: (0..=order).map(row).collect(), ..pieces }
    }

    /// What a `variable` stands for, as a series in its own power of x.
    pub(super) fn series(&self, variable: Variable) -> Vec<Wire> {
        let term = |n| match n == 0 || self.varying.includes(variable) {
            true => self.recorder.input(Input::Term(variable, n)),
            false => Wire::ZERO,
        };
        (0..=self.order / variable.power()).map(term).collect()
    }

    /// One `j`-cycle with its own edges, without its factor x^j.
    pub(super) fn cycle(&self, j: usize) -> Vec<Wire> {
        let (recorder, b) = (self.recorder, self.series(Variable::B(j)));
        let mut cycle = recorder.unit(self.order - j + 1);
        cycle[0] = recorder.fraction(1, j);
        recorder.multiply(&mut cycle, &self.series(Variable::A(j)), j);
        (0..(j - 1) / 2).for_each(|_| recorder.multiply(&mut cycle, &b, j));
        if j.is_even() {
            recorder.multiply(&mut cycle, &self.series(Variable::C(j / 2)), j / 2);
        }
        cycle
    }

    /// A `series` times the edges between an `i`-cycle and a `j`-cycle.
    pub(super) fn with_edges(&self, series: &[Wire], i: usize, j: usize) -> Vec<Wire> {
        let mut product = series.to_vec();
        self.recorder.multiply(&mut product, &self.edges[i.max(j)][i.min(j) - SHORTEST], i.lcm(&j));
        product
    }

    /// A `series` that had the factor 1/m for an m-th cycle of one length, with that for the next.
    pub(super) fn for_next_repeat(&self, series: &[Wire], m: usize) -> Vec<Wire> {
        self.recorder.product(series, &[self.recorder.fraction(m, m + 1)], series.len())
    }
}
