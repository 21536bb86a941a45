//! Working memory that starts on a cache line, and is used again.

use crate::cache::spares;
use crate::fft::Word;
use crate::num::word;
use crate::threads;
use alloc::vec::Vec;
use core::ops::{Deref, DerefMut, Range};

const LINE: usize = 64;

/// Fills a part of some words, given the index at which it starts.
pub(crate) type Write<'a, W> = dyn Fn(usize, &mut [W]) + Sync + 'a;

/// A slice of words, aligned if their size allows, so that no vector straddles two lines.
pub(crate) struct Buffer<W: Word> {
    words: Vec<W>,
    range: Range<usize>,
}

impl<W: Word> Buffer<W> {
    /// The most words that may lie before the aligned one.
    const SLACK: usize =
        if size_of::<W>() == 0 { 0 } else { LINE >> size_of::<W>().trailing_zeros() };

    /// Returns `live` words, followed by zeros up to the length `len`.
    pub(crate) fn filled(len: usize, zero: W, live: usize, write: &Write<'_, W>) -> Self {
        let spare = spares::take(len + Self::SLACK);
        // New zeros come untouched from the system, so each thread maps the part that it fills.
        let written = if spare.is_some() { len } else { live };
        let mut words = spare.unwrap_or_else(|| word::copies(zero.clone(), len + Self::SLACK));
        let start = Some(words.as_ptr().align_offset(LINE))
            .filter(|&start| start <= Self::SLACK)
            .unwrap_or(0);
        threads::in_parts(&mut words[start..][..written], size_of::<W>(), &|from, part| {
            let (live, rest) = part.split_at_mut(live.saturating_sub(from).min(part.len()));
            if !live.is_empty() {
                write(from, live);
            }
            rest.fill(zero.clone());
        });
        Self { words, range: start..start + len }
    }

    pub(crate) fn zeroed(len: usize, zero: W) -> Self {
        Self::filled(len, zero, 0, &|_, _| {})
    }

    pub(crate) fn truncated(mut self, len: usize) -> Self {
        self.range.end = self.range.start + len;
        self
    }

    /// Returns the words `range`, in the same memory unless most of it would lie idle.
    pub(crate) fn into_range(mut self, range: Range<usize>) -> Vec<W> {
        if 2 * range.len() <= self.words.len() {
            return self[range].to_vec();
        }
        let mut words = core::mem::take(&mut self.words);
        words.truncate(self.range.start + range.end);
        words.drain(..self.range.start + range.start);
        words
    }
}

impl<W: Word> Drop for Buffer<W> {
    fn drop(&mut self) {
        spares::give(core::mem::take(&mut self.words));
    }
}

impl<W: Word> Clone for Buffer<W> {
    fn clone(&self) -> Self {
        Self::filled(self.len(), self[0].clone(), self.len(), &|from, part| {
            part.clone_from_slice(&self[from..][..part.len()])
        })
    }
}

impl<W: Word> Deref for Buffer<W> {
    type Target = [W];

    #[inline]
    fn deref(&self) -> &[W] {
        &self.words[self.range.clone()]
    }
}

impl<W: Word> DerefMut for Buffer<W> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [W] {
        &mut self.words[self.range.clone()]
    }
}
