//! A circuit, and its evaluation on SIMD lanes.

use itertools::iproduct;
use series::lanes::Native;
use series::{Lanes, dispatch, unrolled};

use crate::census::arithmetic::Arithmetic;
use crate::census::moments::{Substitution, Variable};

/// The most products of a gate, which every back end can add before it reduces.
pub(super) const MOST_PRODUCTS: usize = 7;

/// A wire's value at two samples, which share the work of reading the gates. A third would not fit in the
/// registers of AVX2.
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
    /// The outputs at two `samples` that have the same primes. `values` is scratch space, and empty at first.
    pub(super) fn evaluate(
        &self,
        substitution: &Substitution,
        samples: [usize; 2],
        values: &mut Vec<Pair>,
    ) -> [Vec<Lanes>; 2] {
        let (ring, mut outputs) = (substitution.alpha.samples()[samples[0]].ring(), [Vec::new(), Vec::new()]);
        values.resize(self.wires as usize, Pair::default());
        for &(input, wire) in &self.inputs {
            values[wire.0 as usize] = match input {
                Input::Fraction(numerator, denominator) => [ring.fraction(numerator, denominator); 2],
                Input::Term(variable, n) => samples.map(|sample| substitution.at(sample, variable)[n]),
            };
        }
        dispatch!(ring, |field| {
            let native = field.native();
            for ((_, wire), place) in iproduct!(&self.inputs, 0..2) {
                values[wire.0 as usize][place] = native.admit(values[wire.0 as usize][place]);
            }
            self.run_gates(&native, values);
            for (wire, place) in iproduct!(&self.outputs, 0..2) {
                outputs[place].push(native.release(values[wire.0 as usize][place]));
            }
        });
        outputs
    }

    #[inline(always)]
    fn run_gates<N: Native>(&self, native: &N, values: &mut [Pair]) {
        const { assert!(MOST_PRODUCTS <= N::TERMS) };
        let mut products = &self.products[..];
        for gate in &self.gates {
            let start = &values[gate.start.0 as usize];
            let mut sums = [native.sum(start[0]), native.sum(start[1])];
            let products = products.split_off(..gate.products as usize).unwrap_or_default();
            // A loop here spends a fifth of its instructions on moving the sums between registers.
            'gate: {
                unrolled!(index < MOST_PRODUCTS, {
                    let Some([a, b]) = products.get(index) else { break 'gate };
                    let (a, b) = (&values[a.0 as usize], &values[b.0 as usize]);
                    sums = [native.mul_add(sums[0], a[0], b[0]), native.mul_add(sums[1], a[1], b[1])];
                });
            }
            values[gate.target.0 as usize] = [native.reduce(sums[0]), native.reduce(sums[1])];
        }
    }
}
