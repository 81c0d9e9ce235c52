//! Arithmetic that computes nothing, and writes down the gates that would.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::gates::{Circuit, Gate, Input, MOST_PRODUCTS, Wire};
use crate::Result;
use crate::census::arithmetic::{Arithmetic, support};

pub(super) struct Recorder(RefCell<Recording>);

struct Recording {
    circuit: Circuit,
    inputs: FxHashMap<Input, Wire>,
}

/// The constant 1, which is the first input to be recorded.
const ONE: Wire = Wire(1);

impl Recorder {
    pub(super) fn new() -> Self {
        let circuit = Circuit { wires: 1, ..Circuit::default() };
        let recorder = Self(RefCell::new(Recording { circuit, inputs: FxHashMap::default() }));
        recorder.fraction(1, 1);
        recorder
    }

    pub(super) fn input(&self, input: Input) -> Wire {
        let Recording { circuit, inputs } = &mut *self.0.borrow_mut();
        *inputs.entry(input).or_insert_with(|| {
            let wire = circuit.new_wire();
            circuit.inputs.push((input, wire));
            wire
        })
    }

    /// `start` plus the `products`. A product with 0 costs nothing, nor does one with 1 that can be the start.
    pub(super) fn sum(&self, mut start: Wire, products: impl IntoIterator<Item = [Wire; 2]>) -> Wire {
        let (circuit, mut count) = (&mut self.0.borrow_mut().circuit, 0);
        products.into_iter().for_each(|product| match (start, product) {
            (_, [Wire::ZERO, _] | [_, Wire::ZERO]) => {}
            (Wire::ZERO, [ONE, other] | [other, ONE]) => start = other,
            _ => {
                circuit.products.push(product);
                count += 1;
                if count == MOST_PRODUCTS {
                    (start, count) = (circuit.new_gate(start, count), 0);
                }
            }
        });
        if count > 0 { circuit.new_gate(start, count) } else { start }
    }

    /// The first `terms` of a product of series.
    pub(super) fn product(&self, series: &[Wire], factor: &[Wire], terms: usize) -> Vec<Wire> {
        let mut product = series[..terms].to_vec();
        self.multiply(&mut product, factor, 1);
        product
    }

    /// The circuit that gives `outputs`.
    pub(super) fn finish(self, outputs: Vec<Wire>, check_going: &dyn Fn() -> Result<()>) -> Result<Circuit> {
        let mut circuit = Circuit { outputs, ..self.0.into_inner().circuit };
        circuit.reuse_wires(check_going).map(|()| circuit)
    }
}

impl Arithmetic for Recorder {
    type Term = Wire;

    fn fraction(&self, numerator: usize, denominator: usize) -> Wire {
        if numerator == 0 { Wire::ZERO } else { self.input(Input::Fraction(numerator, denominator)) }
    }

    fn multiply(&self, series: &mut [Wire], factor: &[Wire], gap: usize) {
        let factor = support(factor);
        for n in (0..series.len()).rev() {
            let products = factor.iter().zip(series[..=n].iter().rev().step_by(gap));
            series[n] = self.sum(Wire::ZERO, products.map(|(&a, &b)| [a, b]));
        }
    }

    fn add_multiple(&self, sums: &mut [Wire], terms: &[Wire], times: usize) {
        let times = self.fraction(times, 1);
        sums.iter_mut().zip(terms).for_each(|(sum, &term)| *sum = self.sum(*sum, [[term, times]]));
    }
}

impl Circuit {
    fn new_wire(&mut self) -> Wire {
        self.wires += 1;
        Wire(self.wires - 1)
    }

    fn new_gate(&mut self, start: Wire, products: usize) -> Wire {
        let target = self.new_wire();
        self.gates.push(Gate { target, start, products: products as u32 });
        target
    }

    /// Renames the wires, so that values which are never alive together share one, and so stay in the cache.
    ///
    /// Read backwards, a value takes a wire at its first mention, and gives it up at the gate that makes it.
    fn reuse_wires(&mut self, check_going: &dyn Fn() -> Result<()>) -> Result<()> {
        let (mut names, mut free) = (vec![Wire::ZERO; self.wires as usize], Vec::new());
        self.wires = 1;
        let mut rename = |wire: &mut Wire, free: &mut Vec<Wire>| {
            let name = &mut names[wire.0 as usize];
            if *name == Wire::ZERO && *wire != Wire::ZERO {
                *name = free.pop().unwrap_or(Wire(self.wires));
                self.wires = self.wires.max(name.0 + 1);
            }
            *wire = *name;
        };
        self.outputs.iter_mut().for_each(|wire| rename(wire, &mut free));
        let mut products = self.products.iter_mut().rev();
        for (index, gate) in self.gates.iter_mut().enumerate().rev() {
            if index % (1 << 20) == 0 {
                check_going()?;
            }
            rename(&mut gate.target, &mut free);
            free.push(gate.target);
            let factors = products.by_ref().take(gate.products as usize).flatten();
            factors.chain([&mut gate.start]).for_each(|wire| rename(wire, &mut free));
        }
        self.inputs.iter_mut().for_each(|(_, wire)| rename(wire, &mut free));
        Ok(())
    }
}
