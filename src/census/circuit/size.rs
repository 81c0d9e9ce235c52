//! How large a circuit will be, without recording it.

use super::gates::Pair;
use crate::census::moments::Varying;
use crate::census::walk::Sizes;
use crate::plan::Cost;
use crate::plan::cost::{CIRCUIT_PRODUCT, CIRCUIT_RECORDING};

/// The formulas are fitted to the circuits for 20 to 60 nodes.
pub(in crate::census) struct Size {
    /// A gate counts as two more, since its reduction takes that long.
    pub(super) products: f64,
    pub(super) wires: f64,
}

impl Size {
    pub(in crate::census) fn new(order: usize, varying: Varying) -> Self {
        let (partitions, n) = (Sizes::new(order).total() as f64, order as f64);
        let share = match varying {
            Varying::Nothing => 0.45,
            _ if varying.edges() => 1.0,
            _ => 0.66,
        };
        Self {
            products: share * partitions * (1.5 + 5500.0 / (n * n).max(100.0)),
            wires: share * 10.5 * partitions.powf(2.0 / 3.0),
        }
    }

    pub(in crate::census) fn sample_seconds(&self) -> f64 {
        self.products * CIRCUIT_PRODUCT
    }

    /// Of recording the circuit, and of holding it with the values of so many `threads`.
    pub(in crate::census) fn fixed_cost(&self, threads: usize) -> Cost {
        // A product takes 8 bytes, and a gate 16 with the new name of its wire. Half as much again is for growing lists.
        let bytes = 12.0 * self.products + (threads * size_of::<Pair>()) as f64 * self.wires;
        Cost { core_seconds: self.products * CIRCUIT_RECORDING, bytes }
    }
}
