//! The user's view of the cache.

use super::store;

/// Returns the most bytes that the cache keeps: 256 MiB, unless [`set_cache_budget`] has changed it.
///
/// Without the feature `std` there is no cache, and this is always 0.
///
/// ```
/// assert!(cyclotome::cache_size() <= cyclotome::cache_budget());
/// ```
#[must_use]
pub fn cache_budget() -> usize {
    store::budget()
}

/// Sets the most bytes of tables and spare buffers that are kept for later operations, on all
/// threads together. What was used least recently is freed first.
///
/// A table that a live plan holds, such as a [`Domain`](crate::Domain), does not count until that
/// plan is dropped. No result depends on the budget.
///
/// ```
/// cyclotome::set_cache_budget(16 << 20);
/// ```
pub fn set_cache_budget(bytes: usize) {
    store::set_budget(bytes);
}

/// Returns the bytes that count against the [`cache_budget`].
#[must_use]
pub fn cache_size() -> usize {
    store::idle_bytes()
}

/// Frees the cached tables and spare buffers. The next operation that needs one builds it again.
///
/// A table that a live plan has used is freed when that plan is dropped.
///
/// ```
/// cyclotome::clear_twiddle_cache();
/// ```
pub fn clear_twiddle_cache() {
    store::clear();
}
