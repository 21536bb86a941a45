//! What a kind of lane must add to be a whole kernel.

use super::points::Points;
use crate::algebra::Ring;
use crate::cache::Identity;
use crate::fft::{Lanes, Scalar, Word, ring_identity};
use alloc::vec::Vec;

/// Lanes whose values and roots are the same kind of number, so that values can be multiplied.
pub(super) trait Arithmetic:
    Lanes<Word: Word, Root = <Self as Lanes>::Word> + 'static
{
    /// The number of words that a root takes in a table.
    const ENTRY_LEN: usize = 1;
    /// Whether a product is quicker if its transforms stop at whole vectors.
    const STOPS_EARLY: bool = false;

    /// Multiplies the points of such transforms.
    fn multiply_points(self, _t: &mut [Self::Word], _points: &Points<'_, Self::Word>) {
        unreachable!("it needs `STOPS_EARLY`");
    }

    /// Returns the same lanes for slices of whole vectors that are always packed.
    fn packed(self) -> Self {
        self
    }

    /// Returns what other lanes must share with these to share their tables.
    fn identity(self) -> Option<Identity>;

    /// Returns the words for 0 and 1.
    fn zero_and_one(self) -> [Self::Word; 2];

    fn splat(self, word: &Self::Word) -> Self::Vector;

    /// Returns the value in lane 0.
    fn first(self, vector: Self::Vector) -> Self::Word;

    /// Returns `a·b/radix`, for a constant `radix` that makes it cheap. `a` may be lazy.
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// Returns `a·radix`.
    #[inline(always)]
    fn restore(self, a: Self::Vector) -> Self::Vector {
        a
    }

    /// Lays out a whole number of vectors of roots as a table.
    fn tabulate(self, roots: Vec<Self::Word>) -> Vec<Self::Word> {
        roots
    }
}

impl<R: Ring> Arithmetic for Scalar<R> {
    fn identity(self) -> Option<Identity> {
        ring_identity::<R>()
    }

    fn zero_and_one(self) -> [R; 2] {
        [R::zero(), R::one()]
    }

    #[inline(always)]
    fn splat(self, word: &R) -> R {
        word.clone()
    }

    #[inline(always)]
    fn first(self, vector: R) -> R {
        vector
    }

    #[inline]
    fn mul(self, a: R, b: R) -> R {
        a * b
    }
}

/// The items of [`Lanes`] that only move words, for lanes that are one register.
macro_rules! one_register {
    ($word:ty, |$this:ident| $isa:expr) => {
        one_register!($word, |$this| $isa, Self, $this);
    };
    ($word:ty, |$this:ident| $isa:expr, $reusing:ty, $value:expr) => {
        type Word = $word;
        type Root = $word;
        type Vector = Register<I, $word>;
        type Reusing = $reusing;

        const WIDTH: usize = I::LANES;

        #[inline(always)]
        fn reusing($this) -> $reusing {
            $value
        }

        #[inline(always)]
        fn enter<U>($this, work: impl FnOnce() -> U) -> U {
            $isa.enter(work)
        }

        #[inline(always)]
        fn copies<const N: usize>(vector: Self::Vector) -> [Self::Vector; N] {
            [vector; N]
        }

        #[inline(always)]
        fn load($this, words: &[$word]) -> Self::Vector {
            $isa.load(words)
        }

        #[inline(always)]
        fn store($this, vector: Self::Vector, words: &mut [$word]) {
            $isa.store(vector, words);
        }

        #[inline(always)]
        fn zip($this, (a, b): Pair<Self>) -> Pair<Self> {
            $isa.zip(a, b)
        }

        #[inline(always)]
        fn unzip($this, (a, b): Pair<Self>) -> Pair<Self> {
            $isa.unzip(a, b)
        }

        #[inline(always)]
        fn trade($this, (a, b): Pair<Self>, span: usize) -> Pair<Self> {
            $isa.trade(a, b, span)
        }
    };
}

pub(super) use one_register;
