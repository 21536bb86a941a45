//! Tables that are built once and shared between threads. Without `std`, nothing is kept.
//!
//! A table is always built outside any lock. So a build may use rayon, or be stolen by it, and two
//! threads that start cold at worst build the same table twice.

use alloc::sync::Arc;
use core::any::Any;

#[cfg(feature = "std")]
mod store {
    use super::{Any, Arc};
    use alloc::vec::Vec;
    use core::any::TypeId;
    use std::sync::{PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard};

    /// The oldest table is dropped when there are more than this many.
    pub(super) const CAPACITY: usize = 256;

    type Entries = Vec<(TypeId, Arc<dyn Any + Send + Sync>)>;

    static ENTRIES: RwLock<Entries> = RwLock::new(Vec::new());

    pub(super) fn read() -> RwLockReadGuard<'static, Entries> {
        ENTRIES.read().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn write() -> RwLockWriteGuard<'static, Entries> {
        ENTRIES.write().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Frees the cached tables of roots of unity. The next operation that needs one builds it again.
///
/// Each field keeps tables for the longest transform that it has run, which are about as large as
/// that transform's data. A table that a live plan has used is freed when that plan is dropped.
/// This also frees the working buffers, 256 MiB at most, that are kept for the next operation.
///
/// ```
/// cyclotome::clear_twiddle_cache();
/// ```
pub fn clear_twiddle_cache() {
    #[cfg(feature = "std")]
    store::write().clear();
    super::spares::clear();
}

/// Returns a stored table that `serves`.
#[cfg_attr(not(feature = "std"), expect(unused_variables))]
pub(crate) fn find<T: Any + Send + Sync>(serves: impl Fn(&T) -> bool) -> Option<Arc<T>> {
    #[cfg(feature = "std")]
    for (kind, entry) in store::read().iter().rev() {
        if *kind == core::any::TypeId::of::<T>() && entry.downcast_ref().is_some_and(&serves) {
            return entry.clone().downcast().ok();
        }
    }
    None
}

/// Stores `table`, and drops each old one that it `replaces`.
#[cfg_attr(not(feature = "std"), expect(unused_variables))]
pub(crate) fn insert<T: Any + Send + Sync>(table: T, replaces: impl Fn(&T, &T) -> bool) -> Arc<T> {
    let table = Arc::new(table);
    #[cfg(feature = "std")]
    {
        let mut entries = store::write();
        entries.retain(|(_, old)| !old.downcast_ref().is_some_and(|old| replaces(&table, old)));
        if entries.len() == store::CAPACITY {
            entries.remove(0);
        }
        entries.push((core::any::TypeId::of::<T>(), table.clone()));
    }
    table
}
