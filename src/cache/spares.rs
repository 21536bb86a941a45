//! Large working buffers that are kept for the next operation.
//!
//! The allocator returns a large block to the system, and mapping its pages again can take longer
//! than the transform that uses them.

use super::key::{Identity, Key};
use super::store;
use alloc::{sync::Arc, vec, vec::Vec};
use bytemuck::Pod;

/// The least bytes of a buffer that is kept.
const LEAST_BYTES: usize = 1 << 15;

/// Returns the key of `len` words, if such a buffer is worth keeping.
#[inline]
fn key<W: 'static>(len: usize) -> Option<Key<Vec<W>>> {
    let is_kept =
        len.saturating_mul(size_of::<W>()) >= LEAST_BYTES && !core::mem::needs_drop::<W>();
    is_kept.then(|| Key::new(Identity::of::<W>(), len))
}

/// Returns at least `len` words of no particular value, and not many more.
#[inline]
pub(crate) fn take<W: Send + Sync + 'static>(len: usize) -> Option<Vec<W>> {
    let spare = store::take(&key::<W>(len)?.0, &key::<W>(len.saturating_add(len / 2))?.0)?;
    Arc::into_inner(spare.downcast().ok()?)
}

#[inline]
pub(crate) fn give<W: Send + Sync + 'static>(words: Vec<W>) {
    if let Some(key) = key::<W>(words.len()) {
        let bytes = words.capacity() * size_of::<W>();
        store::release(&store::insert(key.0, bytes, Arc::new(words)));
    }
}

/// Runs `task` on `len` words of no particular value, which start on a line of the cache.
///
/// Each thread keeps a small buffer of its own, since a short transform takes less time than a lock.
#[inline]
pub(crate) fn with_room<W: Pod>(len: usize, task: impl FnOnce(&mut [W])) {
    const MOST_OWN_WORDS: usize = 1 << 14;
    #[cfg(feature = "std")]
    std::thread_local! {
        static OWN: core::cell::Cell<Vec<u64>> = const { core::cell::Cell::new(Vec::new()) };
    }
    let words = (len * size_of::<W>()).div_ceil(8);
    let is_own = cfg!(feature = "std") && words <= MOST_OWN_WORDS;
    let mut buffer = None;
    #[cfg(feature = "std")]
    if is_own {
        buffer = OWN.try_with(core::cell::Cell::take).ok().filter(|own| own.len() >= words + 8);
    }
    let fresh =
        || (if is_own { None } else { take(words + 8) }).unwrap_or_else(|| vec![0; words + 8]);
    let mut buffer: Vec<u64> = buffer.take().unwrap_or_else(fresh);
    let start = buffer.as_ptr().align_offset(64).min(8);
    task(bytemuck::cast_slice_mut(&mut buffer[start..][..words]));
    #[cfg(feature = "std")]
    if is_own {
        return OWN.try_with(|own| own.set(buffer)).unwrap_or(());
    }
    give(buffer);
}
