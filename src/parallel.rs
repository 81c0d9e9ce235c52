//! Parallel loops whose scheduling is compiled once. Each use of a parallel iterator would compile it anew.
//! Items that take under a microsecond should come in chunks.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use rayon::prelude::*;

use crate::Result;

/// The `function` of each item, in order. A thread of the current pool takes at least `grain` at a time.
pub(crate) fn map<T: Send, U: Send>(
    items: impl IntoIterator<Item = T>,
    grain: usize,
    function: impl Fn(T) -> U + Sync,
) -> Vec<U> {
    let slots = Vec::from_iter(items.into_iter().map(|item| Mutex::new((Some(item), None))));
    for_each(slots.len(), grain, &|index| {
        let (item, result) = &mut *lock(&slots[index]);
        *result = item.take().map(&function);
    });
    slots.into_iter().filter_map(|slot| slot.into_inner().unwrap_or_else(PoisonError::into_inner).1).collect()
}

/// As [`map`], or an error, after which no further item is begun.
pub(crate) fn try_map<T: Send, U: Send>(
    items: impl IntoIterator<Item = T>,
    grain: usize,
    function: impl Fn(T) -> Result<U> + Sync,
) -> Result<Vec<U>> {
    let failed = AtomicBool::new(false);
    let attempt =
        |item| (!failed.load(Relaxed)).then(|| function(item).inspect_err(|_| failed.store(true, Relaxed)));
    map(items, grain, attempt).into_iter().flatten().collect()
}

/// Runs `work` with one of the `spare` buffers, or with a `new` one if other threads have them all.
pub(crate) fn with_buffer<B, T>(
    spare: &Mutex<Vec<B>>,
    new: impl FnOnce() -> B,
    work: impl FnOnce(&mut B) -> T,
) -> T {
    let known = lock(spare).pop();
    let mut buffer = known.unwrap_or_else(new);
    let result = work(&mut buffer);
    lock(spare).push(buffer);
    result
}

/// A panic ends the job anyway, so poisoning is ignored.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[inline(never)]
fn for_each(count: usize, grain: usize, work: &(dyn Fn(usize) + Sync)) {
    (0..count).into_par_iter().with_min_len(grain).for_each(work);
}
