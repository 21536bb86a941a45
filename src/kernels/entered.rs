//! A boundary round each operation of a vector kernel, for the sake of compile time.
//!
//! An intrinsic can be inlined only into a function that has its instruction set. Without this
//! boundary every loop is first flattened into thousands of calls, which are then optimised at each
//! use. With it, an operation is optimised once, to a few instructions, and inlined after that.

use super::arithmetic::Arithmetic;
use super::points::Points;
use crate::cache::Identity;
use crate::fft::{Lanes, Pace, Pair};
use alloc::vec::Vec;

/// The lanes `L`, each of whose operations enters the instruction set by itself.
///
/// With `FLAT` the butterflies do not, for lanes whose butterflies are too long to be inlined later.
/// The unit tests inline nothing, and so compile each butterfly once.
#[derive(Clone, Copy)]
pub(super) struct Entered<L, const FLAT: bool = false>(pub(super) L);

macro_rules! entered {
    ($(fn $name:ident($($arg:ident: $type:ty),*) -> $result:ty;)*) => {$(
        #[inline(always)]
        fn $name(self, $($arg: $type),*) -> $result {
            self.0.enter(#[inline(always)] || self.0.$name($($arg),*))
        }
    )*};
}

impl<L: Lanes, const FLAT: bool> Lanes for Entered<L, FLAT> {
    type Word = L::Word;
    type Root = L::Root;
    type Vector = L::Vector;
    type Factor = L::Factor;
    type Reusing = Entered<L::Reusing, FLAT>;

    const WIDTH: usize = L::WIDTH;
    const PACKS: bool = L::PACKS;
    const IS_LAZY: bool = L::IS_LAZY;
    const RADIX: usize = L::RADIX;
    const PACE: Pace = L::PACE;

    #[inline(always)]
    fn reusing(self) -> Self::Reusing {
        Entered(self.0.reusing())
    }

    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        self.0.enter(work)
    }

    #[inline(always)]
    fn copies<const N: usize>(vector: Self::Vector) -> [Self::Vector; N] {
        L::copies(vector)
    }

    #[inline(always)]
    fn forward(&self, pair: Pair<L>, w: &L::Factor) -> Pair<L> {
        if const { FLAT && !cfg!(test) } {
            self.0.forward(pair, w)
        } else {
            self.0.enter(
                #[inline(always)]
                || self.0.forward(pair, w),
            )
        }
    }

    #[inline(always)]
    fn inverse(&self, pair: Pair<L>, w: &L::Factor) -> Pair<L> {
        if const { FLAT && !cfg!(test) } {
            self.0.inverse(pair, w)
        } else {
            self.0.enter(
                #[inline(always)]
                || self.0.inverse(pair, w),
            )
        }
    }

    /// Each count has a boundary of its own. One for all counts is too long to be inlined.
    #[inline(always)]
    fn roots(self, table: &[L::Root], start: usize, count: usize) -> L::Factor {
        macro_rules! fewer_than_lanes {
            ($($count:literal)*) => {$(
                if const { $count < L::WIDTH } && count == $count {
                    return self.0.enter(#[inline(always)] || self.0.roots(table, start, $count));
                }
            )*};
        }
        fewer_than_lanes!(1 2 4 8);
        debug_assert!(count == L::WIDTH);
        self.0.enter(
            #[inline(always)]
            || self.0.roots(table, start, L::WIDTH),
        )
    }

    entered! {
        fn load(words: &[L::Word]) -> L::Vector;
        fn store(vector: L::Vector, words: &mut [L::Word]) -> ();
        fn load_packed(words: &[L::Word]) -> L::Vector;
        fn store_packed(vector: L::Vector, words: &mut [L::Word]) -> ();
        fn factor(root: &L::Root) -> L::Factor;
        fn add(a: L::Vector, b: L::Vector) -> L::Vector;
        fn sub(a: L::Vector, b: L::Vector) -> L::Vector;
        fn scale(a: L::Vector, w: &L::Factor) -> L::Vector;
        fn reduce(a: L::Vector) -> L::Vector;
        fn zip(pair: Pair<L>) -> Pair<L>;
        fn unzip(pair: Pair<L>) -> Pair<L>;
        fn trade(pair: Pair<L>, span: usize) -> Pair<L>;
        fn add_cosine(sum: L::Vector, a: L::Vector, c: &L::Factor) -> L::Vector;
        fn before_sine(a: L::Vector) -> L::Vector;
        fn sine_butterfly(pair: Pair<L>, s: &L::Factor) -> Pair<L>;
        fn scale_sine(a: L::Vector, s: &L::Factor) -> L::Vector;
        fn add_sine(sum: L::Vector, a: L::Vector, s: &L::Factor) -> L::Vector;
    }
}

impl<L: Arithmetic, const FLAT: bool> Arithmetic for Entered<L, FLAT> {
    const ENTRY_LEN: usize = L::ENTRY_LEN;
    const STOPS_EARLY: bool = L::STOPS_EARLY;

    fn multiply_points(self, t: &mut [L::Word], points: &Points<'_, L::Word>) {
        self.0.multiply_points(t, points);
    }

    fn packed(self) -> Self {
        Self(self.0.packed())
    }

    fn identity(self) -> Option<Identity> {
        self.0.identity()
    }

    #[inline(always)]
    fn zero_and_one(self) -> [L::Word; 2] {
        self.0.zero_and_one()
    }

    entered! {
        fn splat(word: &L::Word) -> L::Vector;
        fn first(vector: L::Vector) -> L::Word;
        fn mul(a: L::Vector, b: L::Vector) -> L::Vector;
        fn restore(a: L::Vector) -> L::Vector;
    }

    fn tabulate(self, roots: Vec<L::Word>) -> Vec<L::Word> {
        self.0.tabulate(roots)
    }
}
