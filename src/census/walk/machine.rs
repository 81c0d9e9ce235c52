//! Arithmetic on slices in a back end's native form, which a walk keeps from end to end.

use series::Lanes;
use series::lanes::{Backend, Factor, Field, Native};

pub(super) struct Machine<B: Backend> {
    pub(super) backend: B,
    pub(super) native: B::Native,
    pub(super) one: Lanes,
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
    pub(super) fn new(field: &Field<B>) -> Self {
        let native = field.native();
        Self { backend: field.backend, native, one: native.admit(field.one()) }
    }

    pub(super) fn admit(&self, mut values: Vec<Lanes>) -> Vec<Lanes> {
        enabled!(
            self,
            for value in &mut values {
                *value = self.native.admit(*value)
            }
        );
        values
    }

    pub(super) fn release(&self, values: &mut [Lanes]) {
        enabled!(
            self,
            for value in values {
                *value = self.native.release(*value)
            }
        );
    }

    /// Multipliers, from values that are not yet in the native form.
    pub(super) fn factors(&self, values: &[Lanes]) -> Vec<Factor> {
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
    pub(super) fn multiply(&self, series: &mut [Lanes], factor: &[Lanes], gap: usize) {
        enabled!(self, self.native.multiply_series(series, factor, gap));
    }
}
