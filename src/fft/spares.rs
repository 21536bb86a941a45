//! Large working buffers that are kept for the next operation. Without `std`, none is.
//!
//! The allocator returns a large block to the system, and mapping its pages again can take longer
//! than the transform that uses them.

use super::Word;
use alloc::vec::Vec;

/// The least and the most bytes of a buffer that is kept. The second also bounds their sum.
const BYTES: core::ops::RangeInclusive<usize> = 1 << 15..=1 << 28;

#[cfg(feature = "std")]
mod store {
    use alloc::{boxed::Box, vec::Vec};
    use core::any::{Any, TypeId};
    use std::sync::{Mutex, MutexGuard, PoisonError};

    /// The oldest buffer is dropped when there are more than this many.
    const CAPACITY: usize = 128;

    type Spares = Vec<(TypeId, usize, Box<dyn Any + Send>)>;

    pub(super) fn lock() -> MutexGuard<'static, Spares> {
        static SPARES: Mutex<Spares> = Mutex::new(Vec::new());
        SPARES.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Returns the latest buffer of this type that has `bytes` bytes, and not many more.
    pub(super) fn take(kind: TypeId, bytes: usize) -> Option<Box<dyn Any + Send>> {
        let mut spares = lock();
        let index = spares
            .iter()
            .rposition(|spare| spare.0 == kind && (bytes..bytes + bytes / 2).contains(&spare.1))?;
        Some(spares.remove(index).2)
    }

    pub(super) fn give(kind: TypeId, bytes: usize, buffer: Box<dyn Any + Send>) {
        let mut spares = lock();
        spares.push((kind, bytes, buffer));
        while spares.len() > CAPACITY
            || spares.iter().map(|spare| spare.1).sum::<usize>() > *super::BYTES.end()
        {
            spares.remove(0);
        }
    }
}

/// Returns the size of `len` words, if such a buffer is worth keeping.
#[inline]
fn kept_bytes<W>(len: usize) -> Option<usize> {
    len.checked_mul(size_of::<W>())
        .filter(|bytes| BYTES.contains(bytes) && !core::mem::needs_drop::<W>())
}

/// Returns at least `len` words of no particular value.
#[inline]
pub(crate) fn take<W: Word>(len: usize) -> Option<Vec<W>> {
    match kept_bytes::<W>(len) {
        #[cfg(feature = "std")]
        Some(bytes) => {
            store::take(core::any::TypeId::of::<W>(), bytes)?.downcast().ok().map(|words| *words)
        }
        _ => None,
    }
}

#[inline]
#[cfg_attr(not(feature = "std"), expect(unused_variables))]
pub(crate) fn give<W: Word>(words: Vec<W>) {
    if let Some(bytes) = kept_bytes::<W>(words.len()) {
        #[cfg(feature = "std")]
        store::give(core::any::TypeId::of::<W>(), bytes, alloc::boxed::Box::new(words));
    }
}

pub(super) fn clear() {
    #[cfg(feature = "std")]
    store::lock().clear();
}
