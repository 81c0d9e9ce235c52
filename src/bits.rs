//! Sets in machine words.

use num_traits::PrimInt;

/// The members of a set, in ascending order.
#[inline(always)]
pub(crate) fn members<T: PrimInt>(mut set: T) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let least = (!set.is_zero()).then(|| set.trailing_zeros() as usize)?;
        set = set & (set - T::one());
        Some(least)
    })
}
