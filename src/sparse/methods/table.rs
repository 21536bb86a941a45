//! A hash table from keys to sums, with linear probing.

use super::accumulator::Accumulator;
use super::keys::{Terms, compare_sum};
use crate::error::{Result, check_limit, check_memory};
use alloc::{vec, vec::Vec};

/// The slots for each entry. With fewer, more probes would be mispredicted.
const SLOTS: usize = 4;

/// The entries lie in the order of their arrival. `W` is the length of a key, or 0 for any length.
pub(super) struct Table<S, const W: usize> {
    words: usize,
    /// One more than the index of an entry, or 0.
    slots: Vec<u32>,
    /// These two are as long as the capacity, and the spare sums are 0.
    keys: Vec<u64>,
    pub(super) sums: Vec<S>,
    pub(super) len: usize,
}

impl<S: Accumulator, const W: usize> Table<S, W> {
    pub(super) fn new(words: usize, capacity: usize) -> Result<Self> {
        let mut table =
            Self { words, slots: Vec::new(), keys: Vec::new(), sums: Vec::new(), len: 0 };
        table.resize(capacity.next_power_of_two()).map(|()| table)
    }

    #[inline(always)]
    pub(super) fn words(&self) -> usize {
        if W == 0 { self.words } else { W }
    }

    /// Returns one of a list of keys.
    #[inline(always)]
    pub(super) fn key_of<'a>(&self, keys: &'a [u64], index: usize) -> &'a [u64] {
        &keys[index * self.words()..][..self.words()]
    }

    pub(super) fn keys(&self) -> &[u64] {
        &self.keys[..self.len * self.words()]
    }

    /// Forgets the keys. Every sum must have been taken.
    pub(super) fn clear(&mut self) {
        self.slots.fill(0);
        self.len = 0;
    }

    #[inline(always)]
    fn hash(key: impl Iterator<Item = u64>) -> usize {
        let mix = |hash: u64, word: u64| {
            let product = u128::from(hash ^ word) * 0x9e37_79b9_7f4a_7c15;
            (product >> 64) as u64 ^ product as u64
        };
        let hash = key.fold(0, mix);
        (hash ^ hash >> 32) as usize
    }

    #[cold]
    fn resize(&mut self, capacity: usize) -> Result<()> {
        check_limit(capacity as u128)?;
        check_memory(capacity, 2 * (4 * SLOTS + 8 * self.words + size_of::<S>()))?;
        self.keys.resize(capacity * self.words, 0);
        self.sums.resize_with(capacity, S::default);
        self.slots = vec![0; SLOTS * capacity];
        for (key, entry) in self.keys.chunks_exact(self.words).take(self.len).zip(1..) {
            let mut slot = Self::hash(key.iter().copied()) & (self.slots.len() - 1);
            while self.slots[slot] != 0 {
                slot = (slot + 1) & (self.slots.len() - 1);
            }
            self.slots[slot] = entry;
        }
        Ok(())
    }

    /// Returns the sum of a key, which is 0 if the key is new.
    #[inline(always)]
    pub(super) fn entry(&mut self, key: impl Iterator<Item = u64> + Clone) -> Result<&mut S> {
        if self.len == self.sums.len() {
            self.resize(2 * self.len)?;
        }
        let (words, mask) = (self.words(), self.slots.len() - 1);
        let mut slot = Self::hash(key.clone()) & mask;
        while let Some(index) = (self.slots[slot] as usize).checked_sub(1) {
            if key.clone().zip(self.key_of(&self.keys, index)).all(|(a, &b)| a == b) {
                return Ok(&mut self.sums[index]);
            }
            slot = (slot + 1) & mask;
        }
        self.keys[self.len * words..][..words]
            .iter_mut()
            .zip(key)
            .for_each(|(own, word)| *own = word);
        self.len += 1;
        self.slots[slot] = self.len as u32;
        Ok(&mut self.sums[self.len - 1])
    }

    /// Adds the products of one term and those of `others` from `cursor` on, as far as their keys are
    /// at least `floor`. Returns the index of the first that is left.
    #[inline(always)]
    pub(super) fn add_row(
        &mut self,
        (key, factor): (&[u64], &S::Factor),
        others: Terms<'_, S::Factor>,
        mut cursor: usize,
        floor: &[u64],
    ) -> Result<usize> {
        let words = self.words();
        let (key, floor) = (&key[..words], &floor[..words]);
        let rest = others.keys[cursor * words..].chunks_exact(words).zip(&others.factors[cursor..]);
        for (other, y) in rest {
            if compare_sum(key, other, floor).is_lt() {
                break;
            }
            self.entry(key.iter().zip(other).map(|(a, b)| a + b))?.add_product(factor, y);
            cursor += 1;
        }
        Ok(cursor)
    }

    /// Does the same for each of `rows`, and advances its cursor.
    #[inline(never)]
    pub(super) fn add_rows(
        &mut self,
        [rows, others]: [Terms<'_, S::Factor>; 2],
        cursors: &mut [usize],
        floor: &[u64],
    ) -> Result<()> {
        // The cursors descend, since a later row has smaller keys.
        let finished = cursors.partition_point(|&cursor| cursor == others.factors.len());
        for (row, cursor) in cursors.iter_mut().enumerate().skip(finished) {
            let term = (self.key_of(rows.keys, row), &rows.factors[row]);
            *cursor = self.add_row(term, others, *cursor, floor)?;
            if *cursor == 0 {
                break;
            }
        }
        Ok(())
    }
}
