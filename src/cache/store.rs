//! The one list of tables and spare buffers, from which the least recently used go first.
//!
//! Under the lock, only names are compared and counts changed. Whatever is removed is dropped after
//! the lock is released, since it may hold a user's values.

use super::key::Name;
use alloc::{sync::Arc, vec::Vec};
use core::any::Any;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard};

/// The most idle entries, however small they are. It keeps each insertion quick.
const CAPACITY: usize = 1024;

static BUDGET: AtomicUsize = AtomicUsize::new(256 << 20);
/// The bytes of all entries, idle or not.
static TOTAL: AtomicUsize = AtomicUsize::new(0);
static CLOCK: AtomicUsize = AtomicUsize::new(0);
/// Sorted by name, and then from the newest.
static ENTRIES: RwLock<Vec<Entry>> = RwLock::new(Vec::new());

pub(super) type Item = Arc<dyn Any + Send + Sync>;

/// The time at which an item was last let go.
#[derive(Clone, Default)]
pub(super) struct Stamp(Arc<AtomicUsize>);

struct Entry {
    name: Name,
    bytes: usize,
    stamp: Stamp,
    item: Item,
}

impl Entry {
    fn is_idle(&self) -> bool {
        Arc::strong_count(&self.item) == 1
    }
}

fn read() -> RwLockReadGuard<'static, Vec<Entry>> {
    ENTRIES.read().unwrap_or_else(PoisonError::into_inner)
}

fn write() -> RwLockWriteGuard<'static, Vec<Entry>> {
    ENTRIES.write().unwrap_or_else(PoisonError::into_inner)
}

fn first_at(entries: &[Entry], name: &Name) -> usize {
    entries.partition_point(|entry| entry.name < *name)
}

fn remove_at(entries: &mut Vec<Entry>, index: usize) -> Entry {
    TOTAL.fetch_sub(entries[index].bytes, Relaxed);
    entries.remove(index)
}

/// Returns the `n`th newest item of this name.
pub(super) fn get(name: &Name, n: usize) -> Option<(Item, Stamp)> {
    let entries = read();
    let entry = entries.get(first_at(&entries, name) + n).filter(|entry| entry.name == *name)?;
    Some((entry.item.clone(), entry.stamp.clone()))
}

/// Removes the first item whose name is from `least` to `most`.
pub(super) fn take(least: &Name, most: &Name) -> Option<Item> {
    let mut entries = write();
    let index = first_at(&entries, least);
    (entries.get(index)?.name <= *most).then(|| remove_at(&mut entries, index).item)
}

/// Adds an item, on which [`release`] must follow.
pub(super) fn insert(name: Name, bytes: usize, item: Item) -> Stamp {
    let (stamp, mut entries) = (Stamp::default(), write());
    stamp.0.store(CLOCK.load(Relaxed), Relaxed);
    let index = first_at(&entries, &name);
    entries.insert(index, Entry { name, bytes, stamp: stamp.clone(), item });
    TOTAL.fetch_add(bytes, Relaxed);
    let is_crowded = entries.len() > CAPACITY;
    drop(entries);
    if is_crowded {
        trim();
    }
    stamp
}

/// Forgets the item with this stamp.
pub(super) fn remove(stamp: &Stamp) {
    let mut entries = write();
    let index = entries.iter().position(|entry| Arc::ptr_eq(&entry.stamp.0, &stamp.0));
    let _removed = index.map(|index| remove_at(&mut entries, index));
    drop(entries);
}

/// Notes that an item has just been let go, and so may now count against the budget.
pub(super) fn release(stamp: &Stamp) {
    stamp.0.store(CLOCK.fetch_add(1, Relaxed), Relaxed);
    if TOTAL.load(Relaxed) > budget() {
        trim();
    }
}

/// Keeps the idle entries that were used last, as far as they fit.
fn trim() {
    let (mut entries, now, budget) = (write(), CLOCK.load(Relaxed), budget());
    let age = |entry: &Entry| now.wrapping_sub(entry.stamp.0.load(Relaxed)) as isize;
    let mut removed = Vec::new();
    loop {
        let idle = || entries.iter().enumerate().filter(|(_, entry)| entry.is_idle());
        let (count, bytes) = idle().fold((0, 0), |(n, sum), (_, entry)| (n + 1, sum + entry.bytes));
        // What could never fit goes first, so that it does not push out all the rest.
        match idle().max_by_key(|(_, entry)| (entry.bytes > budget, age(entry))) {
            Some((index, _)) if bytes > budget || count > CAPACITY => {
                removed.push(remove_at(&mut entries, index));
            }
            _ => break,
        }
    }
    drop(entries);
}

pub(super) fn budget() -> usize {
    BUDGET.load(Relaxed)
}

pub(super) fn set_budget(bytes: usize) {
    BUDGET.store(bytes, Relaxed);
    trim();
}

pub(super) fn idle_bytes() -> usize {
    read().iter().filter(|entry| entry.is_idle()).map(|entry| entry.bytes).sum()
}

pub(super) fn clear() {
    let mut entries = write();
    let _removed = core::mem::take(&mut *entries);
    TOTAL.store(0, Relaxed);
    drop(entries);
}
