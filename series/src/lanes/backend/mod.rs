//! Word operations on eight lanes, once for each instruction set. All `unsafe` code is here.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(target_arch = "x86_64")]
mod doubles;
mod portable;
mod reals;

pub use portable::Portable;
pub use reals::{Floating, Ints, Reals};
#[cfg(target_arch = "x86_64")]
pub use {avx2::Avx2, avx512::Avx512, doubles::Doubles};

use super::{Factor, Field, Lanes, Loose, Native, Wide};

/// The width of a multiplier, and the exponent of the Montgomery radix.
pub(super) const LIMB_BITS: u32 = 52;
pub(super) const LIMB_MASK: u64 = (1 << LIMB_BITS) - 1;

/// An instruction set. A value of the type is proof that the processor has it.
pub trait Backend: Copy + Send + Sync + 'static {
    type Native: Native;

    /// See [`Field::native`].
    fn native(field: &Field<Self>) -> Self::Native;

    /// Calls `kernel` with these instructions enabled for all that is inlined into it.
    fn enter<T>(self, kernel: impl FnOnce() -> T) -> T;

    /// `a + b` modulo 2^64.
    fn add(self, a: Lanes, b: Lanes) -> Lanes;

    /// `a - b` modulo 2^64.
    fn sub(self, a: Lanes, b: Lanes) -> Lanes;

    /// `a - m` where `a >= m`, else `a`. Both are below 2^63.
    fn trim(self, a: Lanes, m: Lanes) -> Lanes;

    /// The quotient and remainder of `a` by 2^`BITS`.
    fn split<const BITS: u32>(self, a: Lanes) -> (Lanes, Lanes);

    /// `a b`, for factors below 2^32.
    fn mul_small(self, a: Lanes, b: Lanes) -> Lanes;

    /// `a b` modulo 2^52, for factors below 2^52.
    fn mul_low(self, a: Lanes, b: Lanes) -> Lanes;

    /// `a b / 2^52` rounded down, for factors below 2^52.
    fn mul_high(self, a: Lanes, b: Lanes) -> Lanes;

    /// `sum + a b`, for factors below 2^52.
    fn mul_add(self, sum: Wide, a: Lanes, b: Lanes) -> Wide;

    /// See [`Field::factor`].
    fn factor(field: &Field<Self>, value: Lanes) -> Factor;

    /// See [`Field::scale`].
    fn scale(self, a: Lanes, factor: &Factor, p: Lanes) -> Lanes;
}

/// Asks for the cache line of `value` ahead of its use. It comes only as far as the second level, which
/// can wait for more lines at once than the first.
#[inline(always)]
pub fn prefetch<T>(value: &T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: SSE is part of x86-64, and a prefetch has no effect that the program can see.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T1>(std::ptr::from_ref(value).cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = value;
}

/// Asks the system to back `table` with huge pages, so that scattered reads miss the TLB less often.
/// Call it before the table is first written.
pub fn prefer_huge_pages<T>(table: &[T]) {
    #[cfg(all(target_os = "linux", any(target_arch = "x86_64", target_arch = "aarch64")))]
    {
        use std::ffi::{c_int, c_void};
        unsafe extern "C" {
            fn madvise(start: *mut c_void, length: usize, advice: c_int) -> c_int;
        }
        const MADV_HUGEPAGE: c_int = 14;
        const PAGE: usize = 2 << 20;
        let start = table.as_ptr().cast::<u8>();
        let skipped = start.addr().wrapping_neg() % PAGE;
        let length = size_of_val(table).saturating_sub(skipped) / PAGE * PAGE;
        if length > 0 {
            // SAFETY: the range lies inside `table`, and this advice changes no byte of it.
            unsafe { madvise(start.add(skipped).cast_mut().cast(), length, MADV_HUGEPAGE) };
        }
    }
    let _ = table;
}
