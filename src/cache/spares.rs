//! Large working buffers that are kept for the next operation.
//!
//! The allocator returns a large block to the system, and mapping its pages again can take longer
//! than the transform that uses them.

use super::key::{Identity, Key};
use super::store;
use alloc::{sync::Arc, vec::Vec};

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
