//! What the packed loops need of a prime field.

use crate::fft::Lanes;

pub(super) type Vector<P> = <<P as Prime>::Lanes as Lanes>::Vector;

pub(super) type Factor<P> = <<P as Prime>::Lanes as Lanes>::Factor;

/// The products that are best added to a sum at a time.
pub(super) const GROUP: usize = 4;

/// A field's vectors, all reduced, and its sums of products, which are not.
pub(crate) trait Prime: Copy {
    /// One value in a slice.
    type Word: Clone;
    /// Supplies sums, differences, shuffles, and products with a constant.
    type Lanes: Lanes<Vector: Copy>;
    type Sum: Copy;

    const WIDTH: usize = <Self::Lanes as Lanes>::WIDTH;
    /// The most products that a sum holds. It is a multiple of 64.
    const CAPACITY: usize;

    fn lanes(self) -> Self::Lanes;

    fn zero(self) -> Vector<Self>;

    /// Reads the first `WIDTH` words.
    fn load(self, words: &[Self::Word]) -> Vector<Self>;

    fn store(self, vector: Vector<Self>, words: &mut [Self::Word]);

    fn splat(self, word: &Self::Word) -> Vector<Self>;

    fn factor(self, word: &Self::Word) -> Factor<Self>;

    /// Returns `a + w·(b − a)`, which only `settle` accepts.
    #[inline(always)]
    fn lerp(self, a: Vector<Self>, b: Vector<Self>, w: &Factor<Self>) -> Vector<Self> {
        let lanes = self.lanes();
        lanes.add(a, lanes.scale(lanes.sub(b, a), w))
    }

    /// Finishes `lerp`.
    #[inline(always)]
    fn settle(self, a: Vector<Self>) -> Vector<Self> {
        a
    }

    /// Returns `b` as a factor, if that is worth its cost for the coordinates of one element.
    #[inline(always)]
    fn shared_factor(self, _b: Vector<Self>) -> Option<Factor<Self>> {
        None
    }

    /// Returns the form that the second factors of `dot` take.
    #[inline(always)]
    fn prepared(self, b: Vector<Self>) -> Vector<Self> {
        b
    }

    /// Returns `Σ a·b` over `pair(i)` for `0 < count ≤ 8`, with each `b` prepared.
    fn dot(self, count: usize, pair: impl Fn(usize) -> [Vector<Self>; 2]) -> Vector<Self>;

    fn empty_sum(self) -> Self::Sum;

    /// Adds the products of `pair(i)` for `i < count`. Neither factor is prepared.
    fn add_products(
        self,
        sum: &mut Self::Sum,
        count: usize,
        pair: impl Fn(usize) -> [Vector<Self>; 2],
    );

    fn total(self, sum: &Self::Sum) -> Vector<Self>;
}

/// A field of one word, which an extension can be built on.
pub(crate) trait WordPrime: Prime {
    /// Returns `n·a`, for an `n` that the compiler knows.
    #[cfg_attr(not(feature = "extensions"), expect(dead_code))]
    fn multiple(self, a: Vector<Self>, n: u64) -> Vector<Self>;

    /// Returns a constant as a factor, if a sum of products with such factors is faster than `dot`.
    #[cfg_attr(not(feature = "extensions"), expect(dead_code))]
    #[inline(always)]
    fn constant_factor(self, _b: Vector<Self>) -> Option<Factor<Self>> {
        None
    }
}

/// The items of [`Prime`] that its field `lanes` has already.
macro_rules! on_own_lanes {
    ($word:ty) => {
        type Word = $word;

        #[inline(always)]
        fn lanes(self) -> Self::Lanes {
            self.lanes
        }

        #[inline(always)]
        fn zero(self) -> Vector<Self> {
            self.lanes.splat(&0)
        }

        #[inline(always)]
        fn load(self, words: &[$word]) -> Vector<Self> {
            self.lanes.load(words)
        }

        #[inline(always)]
        fn store(self, vector: Vector<Self>, words: &mut [$word]) {
            self.lanes.store(vector, words);
        }

        #[inline(always)]
        fn splat(self, word: &$word) -> Vector<Self> {
            self.lanes.splat(word)
        }

        #[inline(always)]
        fn factor(self, word: &$word) -> Factor<Self> {
            self.lanes.factor(word)
        }
    };
}

pub(super) use on_own_lanes;
