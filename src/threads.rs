//! Fork and join, on rayon with the feature `parallel` and in sequence without it.
//!
//! The work is divided in the same way in both cases, so results never depend on the thread count.

/// The least work that is worth a fork, in bytes of data to transform.
/// Set by the benchmark `threads`.
#[cfg(feature = "parallel")]
const FORK_BYTES: usize = 1 << 18;

/// Tells whether work on `bytes` of data is shared between threads.
#[inline]
pub(crate) fn forks(bytes: usize) -> bool {
    #[cfg(feature = "parallel")]
    return bytes >= FORK_BYTES && rayon::current_num_threads() > 1;
    #[cfg(not(feature = "parallel"))]
    {
        let _ = bytes;
        false
    }
}

/// Runs two tasks that together transform about `bytes` of data.
#[inline]
pub(crate) fn join<A: Send, B: Send>(
    bytes: usize,
    left: impl FnOnce() -> A + Send,
    right: impl FnOnce() -> B + Send,
) -> (A, B) {
    if forks(bytes) {
        #[cfg(feature = "parallel")]
        return rayon::join(left, right);
    }
    (left(), right())
}

/// Runs `task` on every item. Together the tasks transform about `bytes` of data.
#[inline]
pub(crate) fn for_each<T: Send>(
    bytes: usize,
    items: impl Iterator<Item = T>,
    task: impl Fn(T) + Send + Sync,
) {
    if forks(bytes) {
        #[cfg(feature = "parallel")]
        {
            use rayon::iter::{IntoParallelIterator, ParallelIterator};
            return items.collect::<alloc::vec::Vec<T>>().into_par_iter().for_each(&task);
        }
    }
    items.for_each(&task);
}

/// Returns the length of the parts into which one pass over `len` items of `weight` bytes is cut:
/// a multiple of 64, or all of them.
#[inline]
pub(crate) fn part_len(len: usize, weight: usize) -> usize {
    /// Large enough to hide the cost of a task, and small enough to share the work evenly.
    const PART_BYTES: usize = 1 << 16;
    if forks(len.saturating_mul(weight)) { (PART_BYTES / weight + 1).next_multiple_of(64) } else { len.max(1) }
}

/// Runs `task(start, part)` on parts that cover `values`, each of `weight` bytes.
#[inline]
pub(crate) fn in_parts<T: Send>(
    values: &mut [T],
    weight: usize,
    task: impl Fn(usize, &mut [T]) + Send + Sync,
) {
    let (bytes, step) = (values.len().saturating_mul(weight), part_len(values.len(), weight));
    for_each(bytes, values.chunks_mut(step).enumerate(), |(i, part)| task(i * step, part));
}

/// Passes `task(item)` to `sink` for each item in turn. The tasks transform about `bytes` of data.
#[inline]
pub(crate) fn map_in_order<T: Send, U: Send>(
    bytes: usize,
    items: impl Iterator<Item = T>,
    task: impl Fn(T) -> U + Send + Sync,
    sink: impl FnMut(U),
) {
    if forks(bytes) {
        #[cfg(feature = "parallel")]
        {
            use alloc::vec::Vec;
            use rayon::iter::{IntoParallelIterator, ParallelIterator};
            let results: Vec<U> = items.collect::<Vec<T>>().into_par_iter().map(&task).collect();
            return results.into_iter().for_each(sink);
        }
    }
    items.map(task).for_each(sink);
}

/// Returns `task(item)` for each item. The tasks transform about `bytes` of data.
#[inline]
pub(crate) fn map<T: Send, U: Send>(
    bytes: usize,
    items: impl Iterator<Item = T>,
    task: impl Fn(T) -> U + Send + Sync,
) -> alloc::vec::Vec<U> {
    let mut results = alloc::vec::Vec::with_capacity(items.size_hint().0);
    map_in_order(bytes, items, task, |result| results.push(result));
    results
}
