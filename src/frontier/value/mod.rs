//! What a state can carry.

mod chance;
pub(crate) mod counts;
pub(crate) mod digits;
mod long_float;
mod wide_float;
mod words;

pub(crate) use chance::{Fixed, Floating, Masses, Prospects};
pub(crate) use long_float::LongFloat;
use series::Lanes;
pub(crate) use wide_float::WideFloat;

/// A value that a snapshot can hold.
pub(crate) trait Cell: Copy + Default + Send {
    fn words(&self) -> impl Iterator<Item = u64>;

    fn read(words: &mut impl Iterator<Item = u64>) -> Option<Self>;
}

impl Cell for Lanes {
    fn words(&self) -> impl Iterator<Item = u64> {
        self.0.into_iter()
    }

    fn read(words: &mut impl Iterator<Item = u64>) -> Option<Self> {
        itertools::Itertools::next_array(words).map(Self)
    }
}
