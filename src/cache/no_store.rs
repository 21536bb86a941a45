//! The store without `std`, which has no lock and so keeps nothing.

use super::key::Name;
use alloc::sync::Arc;
use core::any::Any;

pub(super) type Item = Arc<dyn Any + Send + Sync>;

#[derive(Clone)]
pub(super) struct Stamp;

pub(super) fn get(_: &Name, _: usize) -> Option<(Item, Stamp)> {
    None
}

pub(super) fn take(_: &Name, _: &Name) -> Option<Item> {
    None
}

pub(super) fn insert(_: Name, _: usize, _: Item) -> Stamp {
    Stamp
}

pub(super) fn remove(_: &Stamp) {}

pub(super) fn release(_: &Stamp) {}

pub(super) fn budget() -> usize {
    0
}

pub(super) fn set_budget(_: usize) {}

pub(super) fn idle_bytes() -> usize {
    0
}

pub(super) fn clear() {}
