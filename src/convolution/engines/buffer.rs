//! Working memory that starts on a cache line.

use crate::fft::Word;
use crate::threads;
use alloc::{vec, vec::Vec};
use core::ops::{Deref, DerefMut, Range};

const LINE: usize = 64;

/// A slice of words, aligned if their size allows, so that no vector straddles two lines.
pub(crate) struct Buffer<W> {
    words: Vec<W>,
    start: usize,
}

impl<W: Word> Buffer<W> {
    /// The most words that may lie before the aligned one.
    const SLACK: usize = if size_of::<W>() == 0 { 0 } else { LINE >> size_of::<W>().trailing_zeros() };

    fn start_of(words: &[W]) -> usize {
        Some(words.as_ptr().align_offset(LINE)).filter(|&start| start <= Self::SLACK).unwrap_or(0)
    }

    /// Returns the words of `values`, followed by zeros up to the length `len`.
    pub(crate) fn filled<T: Sync>(len: usize, zero: W, values: &[T], word: impl Fn(&T) -> W + Sync) -> Self {
        if threads::forks(len * size_of::<W>()) {
            // Zeroed memory comes untouched from the system, so each thread maps its own part.
            let mut words = vec![zero; len + Self::SLACK];
            let start = Self::start_of(&words);
            words.truncate(start + len);
            threads::in_parts(&mut words[start..][..values.len()], size_of::<W>(), &|from, part| {
                part.iter_mut().zip(&values[from..]).for_each(|(slot, x)| *slot = word(x));
            });
            return Self { words, start };
        }
        let mut words = Vec::with_capacity(len + Self::SLACK);
        let start = Self::start_of(&words);
        words.resize(start, zero.clone());
        words.extend(values.iter().map(word));
        words.resize(start + len, zero);
        Self { words, start }
    }

    pub(crate) fn zeroed(len: usize, zero: W) -> Self {
        Self::filled(len, zero, &[], W::clone)
    }

    /// Returns the words `range`, in the same memory unless most of it would lie idle.
    pub(crate) fn into_range(mut self, range: Range<usize>) -> Vec<W> {
        if 2 * range.len() <= self.len() {
            return self[range].to_vec();
        }
        self.words.truncate(self.start + range.end);
        self.words.drain(..self.start + range.start);
        self.words
    }
}

impl<W: Word> Clone for Buffer<W> {
    fn clone(&self) -> Self {
        Self::filled(self.len(), self[0].clone(), self, W::clone)
    }
}

impl<W> Deref for Buffer<W> {
    type Target = [W];

    #[inline]
    fn deref(&self) -> &[W] {
        &self.words[self.start..]
    }
}

impl<W> DerefMut for Buffer<W> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [W] {
        &mut self.words[self.start..]
    }
}
