//! How a ring's elements are the residues of a modulus of one word.

use crate::convolution::bridge::Bridge;
use crate::kernels::{Moduli, Object, Unsigned, WordKernels, WordModulus};
use bytemuck::Pod;
use core::marker::PhantomData;

/// A modulus of at most 64 bits, with the conversion between its words and the elements of `R`.
pub(crate) trait Residues<R>: Moduli + Clone + Send + Sync + 'static {
    /// Whether converting an element costs much less than a product.
    const IS_COPY: bool = true;
    /// Whether an element is nothing but its word, so that `view` and `view_mut` answer.
    const IS_VIEW: bool = false;

    /// Returns `None` if the modulus is chosen at run time and none of these elements has it, or
    /// if the words cannot be trusted.
    fn among(operands: &[&[R]]) -> Option<Self>;

    fn modulus(&self) -> &WordModulus;

    /// Returns a reduced word.
    fn word(&self, element: &R) -> u64;

    /// Takes a reduced word.
    fn element(&self, word: u64) -> R;

    /// See [`Bridge::write`].
    #[inline]
    fn write<W: Unsigned>(&self, values: &[R], words: &mut [W]) {
        words.iter_mut().zip(values).for_each(|(word, x)| *word = W::narrow(self.word(x)));
    }

    /// Undoes `write`.
    #[inline]
    fn read<W: Unsigned>(&self, words: &[W], values: &mut [R]) {
        values.iter_mut().zip(words).for_each(|(x, &word)| *x = self.element(word.into()));
    }

    /// See [`Bridge::view`]. A `W` is as large as an element.
    fn view<W: Pod>(_values: &[R]) -> &[W] {
        unreachable!("the elements are not words")
    }

    fn view_mut<W: Pod>(_values: &mut [R]) -> &mut [W] {
        unreachable!("the elements are not words")
    }
}

/// An odd modulus that fits the word `W`.
#[derive(Clone)]
pub(crate) struct InWords<M, W>(pub(crate) M, pub(crate) PhantomData<W>);

impl<R, M: Residues<R>, W: WordKernels> Bridge<R> for InWords<M, W> {
    type Word = W;

    const IS_VIEW: bool = M::IS_VIEW && size_of::<R>() == size_of::<W>();
    const IS_COMMON: bool = size_of::<W>() == 4;

    #[inline]
    fn visit<K: Object<W> + ?Sized>(&self, task: &mut dyn FnMut(&K)) {
        W::visit::<M, K>(self.0.modulus(), task);
    }

    #[inline(always)]
    fn word(&self, element: &R) -> W {
        W::narrow(self.0.word(element))
    }

    #[inline(always)]
    fn element(&self, word: &W) -> R {
        self.0.element((*word).into())
    }

    #[inline]
    fn write(&self, values: &[R], words: &mut [W]) {
        self.0.write(values, words);
    }

    #[inline]
    fn read(&self, words: &[W], values: &mut [R]) {
        self.0.read(words, values);
    }

    #[inline(always)]
    fn view(values: &[R]) -> &[W] {
        M::view(values)
    }

    #[inline(always)]
    fn view_mut(values: &mut [R]) -> &mut [W] {
        M::view_mut(values)
    }
}

/// Evaluates `$body`, an `Option`, with the narrowest bridge for `$residues`, if the modulus is odd.
macro_rules! in_words {
    ($residues:expr, $bridge:ident => $body:expr) => {{
        let residues: M = $residues;
        if const { M::LEAST == M::MOST && M::MOST.is_multiple_of(2) }
            || !residues.modulus().is_odd()
        {
            None
        } else if const { M::LEAST >> 32 == 0 } && residues.modulus().value >> 32 == 0 {
            let $bridge =
                $crate::convolution::words::InWords::<M, u32>(residues, core::marker::PhantomData);
            $body
        } else if const { M::MOST >> 32 != 0 } {
            let $bridge =
                $crate::convolution::words::InWords::<M, u64>(residues, core::marker::PhantomData);
            $body
        } else {
            None
        }
    }};
}

pub(crate) use in_words;
