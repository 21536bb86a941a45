//! Fork and join, on rayon with the feature `parallel` and in sequence without it.
//!
//! No result depends on how the work is divided, so none depends on the number of threads.

use alloc::vec::Vec;

/// The least work that is worth a fork, in bytes of data to transform.
/// Timed by the benchmark `threads`.
const FORK_BYTES: usize = 1 << 18;

/// Rayon behind trait objects, so that it is compiled once and not for each closure and ring.
#[cfg(feature = "parallel")]
mod pool {
    pub(super) fn has_threads() -> bool {
        rayon::current_num_threads() > 1
    }

    pub(super) fn join(left: &mut (dyn FnMut() + Send), right: &mut (dyn FnMut() + Send)) {
        rayon::join(left, right);
    }

    pub(super) fn for_each<T: Send>(items: &mut [T], task: &(dyn Fn(&mut T) + Sync)) {
        if items.len() <= 1 {
            return items.iter_mut().for_each(task);
        }
        let (low, high) = items.split_at_mut(items.len() / 2);
        join(&mut || for_each(low, task), &mut || for_each(high, task));
    }
}

/// Tells whether work on `bytes` of data is shared between threads.
#[inline]
pub(crate) fn forks(bytes: usize) -> bool {
    #[cfg(feature = "parallel")]
    let has_threads = pool::has_threads;
    #[cfg(not(feature = "parallel"))]
    let has_threads = || false;
    bytes >= FORK_BYTES && has_threads()
}

/// Runs two tasks that together transform about `bytes` of data.
#[inline]
#[cfg_attr(not(feature = "parallel"), expect(unused_variables))]
pub(crate) fn join<A: Send, B: Send>(
    bytes: usize,
    left: impl FnOnce() -> A + Send,
    right: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(feature = "parallel")]
    if forks(bytes) {
        let (mut left, mut right, mut a, mut b) = (Some(left), Some(right), None, None);
        pool::join(&mut || a = left.take().map(|task| task()), &mut || {
            b = right.take().map(|task| task())
        });
        return a.zip(b).expect("each task runs once");
    }
    (left(), right())
}

/// Runs `task` on every item. Together the tasks transform about `bytes` of data.
#[inline]
#[cfg_attr(not(feature = "parallel"), expect(unused_variables))]
pub(crate) fn for_each<T: Send>(
    bytes: usize,
    items: impl Iterator<Item = T>,
    task: impl Fn(T) + Send + Sync,
) {
    #[cfg(feature = "parallel")]
    if forks(bytes) {
        let mut slots: Vec<Option<T>> = items.map(Some).collect();
        return pool::for_each(&mut slots, &|item| {
            task(item.take().expect("each item comes once"))
        });
    }
    for item in items {
        task(item);
    }
}

/// Passes `task(item)` to `sink` for each item in turn. The tasks transform about `bytes` of data.
#[inline]
#[cfg_attr(not(feature = "parallel"), expect(unused_variables))]
pub(crate) fn map_in_order<T: Send, U: Send>(
    bytes: usize,
    items: impl Iterator<Item = T>,
    task: impl Fn(T) -> U + Send + Sync,
    mut sink: impl FnMut(U),
) {
    #[cfg(feature = "parallel")]
    if forks(bytes) {
        let mut slots: Vec<(Option<T>, Option<U>)> = items.map(|item| (Some(item), None)).collect();
        pool::for_each(&mut slots, &|(item, result)| *result = item.take().map(&task));
        return slots.into_iter().for_each(|(_, result)| sink(result.expect("each task has run")));
    }
    for item in items {
        sink(task(item));
    }
}

/// Returns `task(item)` for each item. The tasks transform about `bytes` of data.
#[inline]
pub(crate) fn map<T: Send, U: Send>(
    bytes: usize,
    items: impl Iterator<Item = T>,
    task: impl Fn(T) -> U + Send + Sync,
) -> Vec<U> {
    let mut results = Vec::with_capacity(items.size_hint().0);
    map_in_order(bytes, items, task, |result| results.push(result));
    results
}

/// Returns the length of the parts into which one pass over `len` items of `weight` bytes is cut:
/// a multiple of 64, or all of them.
#[inline]
pub(crate) fn part_len(len: usize, weight: usize) -> usize {
    /// Large enough to hide the cost of a task, and small enough to share the work evenly.
    const PART_BYTES: usize = 1 << 16;
    if forks(len.saturating_mul(weight)) {
        (PART_BYTES / weight + 1).next_multiple_of(64)
    } else {
        len.max(1)
    }
}

/// Runs `task(start, part)` on parts that cover `values`, each of `weight` bytes.
#[inline]
pub(crate) fn in_parts<T: Send>(
    values: &mut [T],
    weight: usize,
    task: &(dyn Fn(usize, &mut [T]) + Sync),
) {
    if !cfg!(feature = "parallel") {
        return task(0, values);
    }
    let (bytes, step) = (values.len().saturating_mul(weight), part_len(values.len(), weight));
    for_each(bytes, values.chunks_mut(step).enumerate(), |(i, part)| task(i * step, part));
}

/// Makes room for exactly `len` values, and tells whether there was memory for them.
pub(crate) fn reserve<T: Clone + Send + Sync>(values: &mut Vec<T>, len: usize) -> bool {
    #[cfg(feature = "parallel")]
    {
        use rayon::iter::{
            IndexedParallelIterator, IntoParallelRefIterator, ParallelExtend, ParallelIterator,
        };
        /// From this size on, allocators grow a block by moving its pages. They copy a smaller one,
        /// on one thread.
        const REMAPPED_BYTES: usize = 1 << 25;
        let (bytes, mut room) = (size_of_val(&values[..]), Vec::new());
        if len > values.capacity()
            && bytes < REMAPPED_BYTES
            && forks(bytes)
            && room.try_reserve_exact(len).is_ok()
        {
            room.par_extend(values.par_iter().with_min_len(FORK_BYTES / size_of::<T>()).cloned());
            *values = room;
        }
    }
    values.try_reserve_exact(len - values.len()).is_ok()
}

/// Lengthens `values`. Mapping the new pages is most of the cost, and the threads share it.
pub(crate) fn resize<T: Clone + Send + Sync>(values: &mut Vec<T>, len: usize, filler: T) {
    #[cfg(feature = "parallel")]
    if forks(len * size_of::<T>()) {
        use rayon::iter::{IndexedParallelIterator, ParallelExtend};
        let fillers = rayon::iter::repeat_n(filler, len - values.len());
        return values.par_extend(fillers.with_min_len(FORK_BYTES / size_of::<T>()));
    }
    values.resize(len, filler);
}

/// Makes `values` so many times as long, by copies of itself.
pub(crate) fn repeat<T: Clone + Send + Sync>(values: &mut Vec<T>, times: usize) {
    let len = values.len();
    #[cfg(feature = "parallel")]
    if times > 1 && forks(size_of_val(&values[..]) * times) {
        resize(values, len * times, values[0].clone());
        let (first, rest) = values.split_at_mut(len);
        for copy in rest.chunks_mut(len) {
            in_parts(copy, size_of::<T>(), &|from, part| {
                part.clone_from_slice(&first[from..][..part.len()])
            });
        }
        return;
    }
    (1..times).for_each(|_| values.extend_from_within(..len));
}
