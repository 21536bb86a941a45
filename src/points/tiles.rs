//! The points of a domain in either order of rows, a tile at a time.

use super::domain::RowOrder;
use crate::algebra::{Ring, slices};
use crate::fft::reversed;
use alloc::vec::Vec;

/// The values `first·ratio^k` for `k < len`, in some order. Each is a factor of its tile times a factor
/// of its place in that, so the memory is that of `len/tile + tile` values.
pub(super) struct Tiles<R> {
    pub(super) across: Vec<R>,
    pub(super) within: Vec<R>,
}

impl<R: Ring> Tiles<R> {
    /// `tile` is a power of two, and the order suits the length.
    pub(super) fn new(first: &R, ratio: &R, len: usize, tile: usize, order: RowOrder) -> Self {
        let (tile, tiles) = (len.min(tile), len.div_ceil(tile));
        let (across, within) = match order {
            RowOrder::Natural => (ratio.power(tile as u64), ratio.clone()),
            RowOrder::BitReversed => (ratio.clone(), ratio.power(tiles as u64)),
        };
        Self {
            across: in_order(slices::powers(first, &across, tiles), order),
            within: in_order(slices::powers(&ratio.power(0), &within, tile), order),
        }
    }

    /// Writes the values from `start` on, which lie within one tile.
    pub(super) fn write(&self, start: usize, values: &mut [R]) {
        let (tile, place) = (start / self.within.len(), start % self.within.len());
        values.clone_from_slice(&self.within[place..][..values.len()]);
        slices::scale(values, &self.across[tile]);
    }
}

/// Takes values from natural order to `order`, or back.
pub(super) fn in_order<T>(mut values: Vec<T>, order: RowOrder) -> Vec<T> {
    for i in (0..values.len()).filter(|_| order == RowOrder::BitReversed) {
        let partner = reversed(i, values.len());
        if i < partner {
            values.swap(i, partner);
        }
    }
    values
}
