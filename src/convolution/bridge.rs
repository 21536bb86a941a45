//! The bridge from a ring's elements to the words of a kernel.

use super::copies::OnCopies;
use crate::algebra::{Op, Ring};
use crate::fft::Word;
use crate::kernels::{Kernel, Object};
use alloc::{borrow::Cow, vec, vec::Vec};
use bytemuck::Pod;
use core::ops::Range;

/// How the elements of `R` are the words of a kernel.
pub(crate) trait Bridge<R>: Clone + Send + Sync + 'static {
    type Word: Word;

    /// Whether an element is nothing but its word, so that `view` and `view_mut` answer.
    const IS_VIEW: bool = false;

    /// Whether the word is one of those that [`on_words`] lists.
    const IS_COMMON: bool = false;

    fn visit<K: Object<Self::Word> + ?Sized>(&self, task: &mut dyn FnMut(&K));

    fn word(&self, element: &R) -> Self::Word;

    fn element(&self, word: &Self::Word) -> R;

    /// Converts as many elements as both slices have.
    #[inline]
    fn write(&self, values: &[R], words: &mut [Self::Word]) {
        words.iter_mut().zip(values).for_each(|(word, x)| *word = self.word(x));
    }

    /// Undoes `write`.
    #[inline]
    fn read(&self, words: &[Self::Word], values: &mut [R]) {
        values.iter_mut().zip(words).for_each(|(x, word)| *x = self.element(word));
    }

    /// Returns the same memory as words.
    fn view(_values: &[R]) -> &[Self::Word] {
        unreachable!("the elements are not words")
    }

    fn view_mut(_values: &mut [R]) -> &mut [Self::Word] {
        unreachable!("the elements are not words")
    }

    /// Returns the elements of `words`. Collecting reuses the memory when the sizes agree.
    #[inline]
    fn elements(&self, words: Vec<Self::Word>) -> Vec<R> {
        words.into_iter().map(|word| self.element(&word)).collect()
    }

    #[inline]
    fn words<'a>(&self, values: &'a [R]) -> Cow<'a, [Self::Word]> {
        if Self::IS_VIEW {
            return Cow::Borrowed(Self::view(values));
        }
        let Some(first) = values.first() else { return Cow::Borrowed(&[]) };
        let mut words = vec![self.word(first); values.len()];
        self.write(values, &mut words);
        Cow::Owned(words)
    }

    #[inline]
    fn with<K: Object<Self::Word> + ?Sized, T>(&self, task: impl FnOnce(&K) -> T) -> T {
        let (mut task, mut result) = (Some(task), None);
        self.visit::<K>(&mut |kernel| result = task.take().map(|task| task(kernel)));
        result.expect("a bridge visits its kernel once")
    }
}

/// Returns a function of words `W`, which is precompiled for the most common: those of moduli below
/// `2^32`, and of 256-bit fields. `B` is their bridge.
macro_rules! on_words {
    ($function:expr, $signature:ty) => {
        $crate::algebra::precompiled!($function, $signature, for W: Word in [
            u32,
            #[cfg(any(feature = "ark", feature = "ff"))]
            [u64; 5]
        ] if B::IS_COMMON)
    };
}

pub(super) use on_words;

/// Performs `op` on the kernel, unless converting the elements would cost as much.
#[inline]
pub(crate) fn elementwise<R: Ring, B: Bridge<R, Word: Pod>>(
    bridge: &B,
    op: Op,
    t: &mut [R],
    x: &[R],
    y: &[R],
) -> Option<()> {
    if B::IS_VIEW {
        let (t, x, y) = (B::view_mut(t), B::view(x), B::view(y));
        bridge.visit::<dyn Kernel<_>>(&mut |kernel| kernel.elementwise(op, t, x, y));
        return Some(());
    }
    let pays = !matches!(op, Op::Add | Op::Sub);
    pays.then(|| {
        bridge.visit::<dyn Kernel<_>>(&mut |kernel| {
            let copies = OnCopies {
                write: &|values, words| bridge.write(values, words),
                read: &|words, values| bridge.read(words, values),
                elementwise: &|op, t, x, y| kernel.elementwise(op, t, x, y),
            };
            copies.run(op, t, x, y);
        });
    })
}

/// Returns the coefficients `range`, which all exist, of a product, term by term on the kernel.
pub(crate) fn schoolbook<R, B: Bridge<R>>(
    bridge: &B,
    short: &[R],
    long: &[R],
    range: Range<usize>,
) -> Vec<R> {
    let (short, long) = (bridge.words(short), bridge.words(long));
    bridge.elements(
        bridge.with::<dyn Kernel<_>, _>(|kernel| word_schoolbook(kernel, &short, &long, range)),
    )
}

fn word_schoolbook<W: Word>(
    kernel: &dyn Kernel<W>,
    short: &[W],
    long: &[W],
    range: Range<usize>,
) -> Vec<W> {
    let (zero, width) = (kernel.zero(), kernel.width());
    let mut padded = vec![zero.clone(); long.len() + 2 * width];
    padded[width..][..long.len()].clone_from_slice(long);
    let mut terms = vec![zero; range.len().next_multiple_of(width)];
    kernel.schoolbook(&mut terms, range.start, short, &padded);
    terms.truncate(range.len());
    terms
}
