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
