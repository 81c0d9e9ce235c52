//! Arithmetic on slices in a back end's native form, which a walk keeps from end to end.

use series::lanes::{Backend, Factor, Field, Native};
use series::{Lanes, Residues, Ring};

pub(in crate::census) struct Machine<B: Backend> {
    pub(in crate::census) backend: B,
    pub(in crate::census) native: B::Native,
    pub(in crate::census) one: Lanes,
}

/// Runs `body` with the back end's instructions enabled.
macro_rules! enabled {
    ($machine:ident, $body:expr) => {
        $machine.backend.enter(
            #[inline(always)]
            || $body,
        )
    };
}

impl<B: Backend> Machine<B> {
    #[inline(always)]
    pub(in crate::census) fn new(field: &Field<B>) -> Self {
        let native = field.native();
        Self { backend: field.backend, native, one: native.admit(field.one()) }
    }

    pub(in crate::census) fn admit(&self, mut values: Vec<Lanes>) -> Vec<Lanes> {
        enabled!(
            self,
            for value in &mut values {
                *value = self.native.admit(*value)
            }
        );
        values
    }

    /// 1/`n`, as a series.
    pub(in crate::census) fn reciprocal(&self, ring: &Residues, n: usize) -> Vec<Lanes> {
        self.admit(vec![ring.div_integer(&ring.one(), n as i64).unwrap_or_default()])
    }

    pub(in crate::census) fn release(&self, values: &mut [Lanes]) {
        enabled!(
            self,
            for value in values {
                *value = self.native.release(*value)
            }
        );
    }

    /// Multipliers, from values that are not yet in the native form.
    pub(in crate::census) fn factors(&self, values: &[Lanes]) -> Vec<Factor> {
        let mut factors = Vec::with_capacity(values.len());
        enabled!(
            self,
            for value in values {
                factors.push(self.native.factor(*value))
            }
        );
        factors
    }

    /// See [`Native::multiply_series`].
    pub(in crate::census) fn multiply(&self, series: &mut [Lanes], factor: &[Lanes], gap: usize) {
        enabled!(self, self.native.multiply_series(series, factor, gap));
    }
}
