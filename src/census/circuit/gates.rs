//! A circuit, and its evaluation on SIMD lanes.

use std::array::from_fn;
use std::iter::repeat_n;
use std::ops::Range;

use itertools::{Itertools, iproduct};
use series::lanes::{LANES, Native};
use series::{Lanes, Residues, dispatch};

use crate::Result;
use crate::census::arithmetic::Arithmetic;
use crate::census::moments::{Substitution, Variable};
use crate::job::Unit;

/// The most products of a gate, which every back end can add before it reduces.
pub(super) const MOST_PRODUCTS: usize = 7;

/// A wire's value at two samples, which share the work of reading the gates.
pub(super) type Pair = [Lanes; 2];

/// The place of a value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Wire(pub(super) u32);

impl Wire {
    pub(super) const ZERO: Self = Self(0);
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Input {
    Fraction(usize, usize),
    /// A term of the series that a variable stands for.
    Term(Variable, usize),
}

/// `target` is `start` plus so many of the circuit's next `products`.
pub(super) struct Gate {
    pub(super) target: Wire,
    pub(super) start: Wire,
    pub(super) products: u32,
}

#[derive(Default)]
pub(super) struct Circuit {
    pub(super) wires: u32,
    pub(super) inputs: Vec<(Input, Wire)>,
    pub(super) gates: Vec<Gate>,
    pub(super) products: Vec<[Wire; 2]>,
    pub(super) outputs: Vec<Wire>,
}

impl Circuit {
    /// The words of the outputs at some `samples` of one block. `values` is scratch space, and empty at first.
    ///
    /// A block may have fewer primes than there are lanes. So each lane takes one prime at two samples.
    pub(super) fn evaluate(
        &self,
        substitution: &Substitution,
        samples: Range<usize>,
        values: &mut Vec<Pair>,
        unit: &Unit,
    ) -> Result<Vec<u64>> {
        let block = substitution.alpha.samples()[samples.start].ring();
        let (inputs, last) = (self.inputs_at(substitution, samples.clone()), samples.len() - 1);
        let twos = (0..=last).step_by(2).map(|first| [first, last.min(first + 1)]);
        let tasks = iproduct!(twos, 0..block.primes()).collect_vec();
        let mut outputs = vec![Lanes::ZERO; samples.len() * self.outputs.len()];
        values.resize(self.wires as usize, Pair::default());
        for tasks_at_once in tasks.chunks(LANES) {
            let lanes: [_; LANES] = from_fn(|lane| tasks_at_once[lane % tasks_at_once.len()]);
            let ring = Residues::of_known_primes(
                &lanes.map(|(_, prime)| block.lane_primes()[prime]),
                block.backend(),
            );
            dispatch!(ring, |field| {
                let native = field.native();
                for ((_, wire), at) in self.inputs.iter().zip(inputs.chunks(samples.len())) {
                    for (place, value) in values[wire.0 as usize].iter_mut().enumerate() {
                        for (word, (two, prime)) in value.0.iter_mut().zip(&lanes) {
                            *word = at[two[place]].0[*prime];
                        }
                        *value = native.admit(*value);
                    }
                }
                self.run_gates(&native, values);
                for ((index, wire), place) in iproduct!(self.outputs.iter().enumerate(), 0..2) {
                    for ((two, prime), word) in
                        lanes.into_iter().zip(native.release(values[wire.0 as usize][place]).0)
                    {
                        outputs[two[place] * self.outputs.len() + index].0[prime] = word;
                    }
                }
            });
            unit.advance(tasks_at_once.len() as f64 / tasks.len() as f64)?;
        }
        // The further lanes of the block repeat its primes.
        let primes: [_; LANES] = from_fn(|lane| lane % block.primes());
        Ok(outputs.iter().flat_map(|output| primes.map(|prime| output.0[prime])).collect())
    }

    /// The values of each input in turn, at all the `samples`.
    fn inputs_at(&self, substitution: &Substitution, samples: Range<usize>) -> Vec<Lanes> {
        let (ring, mut values, mut series) =
            (substitution.alpha.samples()[samples.start].ring(), Vec::new(), Vec::new());
        for &(input, _) in &self.inputs {
            match input {
                Input::Fraction(numerator, denominator) => {
                    values.extend(repeat_n(ring.fraction(numerator, denominator), samples.len()));
                }
                Input::Term(variable, n) => {
                    // The terms of a series are recorded together.
                    if n == 0 {
                        series = samples.clone().map(|sample| substitution.at(sample, variable)).collect();
                    }
                    values.extend(series.iter().map(|series| series[n]));
                }
            }
        }
        values
    }

    #[inline(always)]
    fn run_gates<N: Native>(&self, native: &N, values: &mut [Pair]) {
        const { assert!(MOST_PRODUCTS <= N::TERMS) };
        let mut products = &self.products[..];
        for gate in &self.gates {
            let start = &values[gate.start.0 as usize];
            let mut sums = [native.sum(start[0]), native.sum(start[1])];
            for [a, b] in products.split_off(..gate.products as usize).unwrap_or_default() {
                let (a, b) = (&values[a.0 as usize], &values[b.0 as usize]);
                sums = [native.mul_add(sums[0], a[0], b[0]), native.mul_add(sums[1], a[1], b[1])];
            }
            values[gate.target.0 as usize] = [native.reduce(sums[0]), native.reduce(sums[1])];
        }
    }
}
