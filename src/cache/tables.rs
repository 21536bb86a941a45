//! Tables that are built once and shared between threads.
//!
//! A table is built and examined outside the lock. So that may use rayon or a user's operators, and
//! two threads that start cold at worst build the same table twice.

use super::key::Key;
use super::store::{self, Stamp};
use alloc::sync::Arc;
use core::any::Any;
use core::ops::Deref;

pub(crate) trait Table: Any + Send + Sync {
    /// Returns the memory that it holds outside itself.
    fn bytes(&self) -> usize;

    /// Tells whether it can do all that `other`, of the same key, can.
    fn replaces(&self, other: &Self) -> bool;
}

/// A hold on a table. While there is one, the table stays and does not count against the budget.
pub(crate) struct Shared<T> {
    // The fields are dropped in this order, so the table is idle by the time of its release.
    table: Arc<T>,
    hold: Option<Hold>,
}

struct Hold(Stamp);

impl Drop for Hold {
    fn drop(&mut self) {
        store::release(&self.0);
    }
}

impl<T: Table> Shared<T> {
    /// Returns a stored table that `serves`, or else stores what `build` returns. A table without a
    /// key is built for the caller alone.
    #[inline]
    pub(crate) fn find_or_build(
        key: Option<Key<T>>,
        serves: impl Fn(&T) -> bool,
        build: impl FnOnce() -> Option<T>,
    ) -> Option<Self> {
        let found = key.as_ref().and_then(|key| Self::find(key, &serves));
        found.or_else(|| Some(Self::store(key, build()?)))
    }

    fn find(key: &Key<T>, is_wanted: &dyn Fn(&T) -> bool) -> Option<Self> {
        for n in 0.. {
            let (item, stamp) = store::get(&key.0, n)?;
            let stored = Self { table: item.downcast().ok()?, hold: Some(Hold(stamp)) };
            if is_wanted(&stored) {
                return Some(stored);
            }
        }
        None
    }

    fn store(key: Option<Key<T>>, table: T) -> Self {
        let (bytes, table) = (size_of::<T>() + table.bytes(), Arc::new(table));
        let hold = key.map(|key| {
            while let Some(Self { hold: Some(old), .. }) =
                Self::find(&key, &|old| table.replaces(old))
            {
                store::remove(&old.0);
            }
            Hold(store::insert(key.0, bytes, table.clone()))
        });
        Self { table, hold }
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.table
    }
}
