//! Readers and writers.

pub(crate) mod answer;
pub(crate) mod read;
pub(crate) mod text;
mod unpack;

pub(crate) mod counts;
pub(crate) mod echo;
pub(crate) mod grid;
mod jones;
pub(crate) mod listing;
#[cfg(test)]
mod mutations;
pub(crate) mod network;
pub(crate) mod oeis;
#[cfg(feature = "plot")]
pub(crate) mod plot;
pub(crate) mod record;
pub(crate) mod zeros;

/// A way to write results.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Format {
    #[default]
    Text,
    Csv,
    Json,
    Bfile,
    Latex,
}
