//! Arithmetic on several elements of a binary field at once.

use super::word::Word;
use bytemuck::{Pod, Zeroable, bytes_of, cast_slice, cast_slice_mut, pod_read_unaligned};
use core::slice::from_mut;

pub(super) trait BinaryLanes<W: Word>: Copy + Send + Sync + 'static {
    type Vector: Pod;
    /// One element, ready to multiply by.
    type Factor: Copy;

    const WIDTH: usize = size_of::<Self::Vector>() / size_of::<W>();

    /// Runs `work`, which must be inlined, with the instructions that the other methods need.
    fn enter<T>(self, work: impl FnOnce() -> T) -> T;

    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn factor(self, word: W) -> Self::Factor;

    fn scale(self, a: Self::Vector, factor: &Self::Factor) -> Self::Vector;
}

/// Reads the first words.
#[inline(always)]
pub(super) fn load<V: Pod, W: Pod>(words: &[W]) -> V {
    pod_read_unaligned(&cast_slice(words)[..size_of::<V>()])
}

#[inline(always)]
pub(super) fn store<V: Pod, W: Pod>(vector: V, words: &mut [W]) {
    cast_slice_mut(words)[..size_of::<V>()].copy_from_slice(bytes_of(&vector));
}

#[inline(always)]
pub(super) fn words_of<V: Pod, W: Pod>(vector: &mut V) -> &mut [W] {
    cast_slice_mut(from_mut(vector))
}

#[inline(always)]
pub(super) fn splat<V: Pod, W: Pod>(word: W) -> V {
    let mut vector = Zeroable::zeroed();
    words_of(&mut vector).fill(word);
    vector
}
