//! Saving a table in the middle of a work unit.

use crate::job::Unit;
use crate::{Error, Result};

/// The snapshots of one unit. Each starts with a stamp that tells its order and its layout, since a later
/// release may find another order, and a smaller machine may pick another layout.
#[derive(Clone, Copy, Default)]
pub(crate) struct Snapshots<'a> {
    /// There is none where a unit is too short to need snapshots.
    pub(crate) unit: Option<&'a Unit<'a>>,
    pub(crate) stamp: [u64; 2],
}

impl Snapshots<'_> {
    /// The words that were last saved. Those with another stamp are passed over.
    pub(crate) fn resume(&self) -> Result<Option<impl Iterator<Item = u64> + use<>>> {
        let words = self.unit.map_or(Ok(None), Unit::resume)?;
        Ok(words.filter(|words| words.starts_with(&self.stamp)).map(|words| words.into_iter().skip(2)))
    }

    /// Offers a state to go on from. `words` is read only if a snapshot is due.
    pub(crate) fn offer(&self, words: impl IntoIterator<Item = u64>) -> Result<()> {
        self.unit.map_or(Ok(()), |unit| unit.snapshot(self.stamp.into_iter().chain(words)))
    }
}

/// For words that bear the right stamp, and yet cannot be read.
pub(crate) fn damaged() -> Error {
    Error::CheckFailed("a snapshot of the sweep does not fit its job".into())
}
