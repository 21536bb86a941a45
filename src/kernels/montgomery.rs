//! Odd moduli that may fill their word, by Montgomery reduction.

use super::arithmetic::{Arithmetic, one_register};
use super::entered::Entered;
use super::isa::{Integers, Register};
use super::modulus::{Unsigned, WordModulus};
use super::sweeps::{Product, Restoring};
use crate::cache::Identity;
use crate::fft::{Lanes, Pace, Pair};
use alloc::vec::Vec;

/// A root is stored as its true value times the radix `2^bits`, which a product removes.
///
/// With `GOLDILOCKS` the modulus is `2^64 − 2^32 + 1`, whose reduction needs only shifts. With
/// `SPLIT` too, a factor is prepared for a product by halves.
#[derive(Clone, Copy)]
pub(super) struct Montgomery<I, W, const GOLDILOCKS: bool, const SPLIT: bool = false> {
    pub(super) isa: I,
    pub(super) p: W,
    /// The inverse of `p` modulo the radix.
    pub(super) inverse: W,
    pub(super) one: W,
    radix_squared: W,
}

impl<I: Integers<W>, W: Unsigned, const GOLDILOCKS: bool, const SPLIT: bool>
    Montgomery<I, W, GOLDILOCKS, SPLIT>
{
    pub(super) fn new(isa: I, modulus: &WordModulus) -> Self {
        let [p, inverse, one, radix_squared] =
            [modulus.value, modulus.inverse, modulus.one, modulus.radix::<W>()[1]].map(W::narrow);
        Self { isa, p, inverse, one, radix_squared }
    }

    const BY_HALVES: bool = GOLDILOCKS && SPLIT && I::HAS_HALVES;

    /// For Goldilocks this is `2^32 − 1`. As a constant, its product would be compiled to three steps.
    #[inline(always)]
    fn minus_p(self) -> W {
        W::narrow(self.p.into().wrapping_neg())
    }

    /// Biases a word for comparisons, or undoes that. A sum of two biased words has no bias.
    #[inline(always)]
    fn bias(self, a: Register<I, W>) -> Register<I, W> {
        self.isa.bias(a, self.isa.splat(self.p))
    }

    /// Does what `sub` does. `b` is biased, and the result is if `BIASED`.
    #[inline(always)]
    fn minus<const BIASED: bool>(self, a: Register<I, W>, b: Register<I, W>) -> Register<I, W> {
        let (isa, biased) = (self.isa, self.bias(a));
        let wrapped = isa.sub(if BIASED { a } else { biased }, b);
        isa.add_if_biased_less(wrapped, isa.splat(self.p), biased, b)
    }

    /// Returns a stored root, over `2^32` if the product is by halves, and then as it is.
    #[inline(always)]
    fn split(self, w: Register<I, W>) -> [Register<I, W>; 2] {
        // 1/2^32 = 1 − 2^32.
        let (isa, mask) = (self.isa, self.isa.splat(self.minus_p()));
        [
            if Self::BY_HALVES {
                self.sub(isa.shift_right(w, 32), isa.mul_halves(w, mask))
            } else {
                w
            },
            w,
        ]
    }

    #[inline(always)]
    pub(super) fn as_factor(self, w: Register<I, W>) -> [Register<I, W>; 2] {
        self.split(self.restore(w))
    }

    /// Returns two words in [0, p) whose difference is `w·a`, for any `a`. The second is biased.
    #[inline(always)]
    fn product_terms(self, a: Register<I, W>, w: [Register<I, W>; 2]) -> [Register<I, W>; 2] {
        if Self::BY_HALVES { self.terms_by_halves(a, w) } else { self.terms(a, w[1]) }
    }

    #[inline(always)]
    fn terms(self, a: Register<I, W>, b: Register<I, W>) -> [Register<I, W>; 2] {
        let (high, low) = self.isa.mul_wide(a, b);
        [high, self.bias(self.cancelling_multiple(low))]
    }

    /// Each half of `a` meets its own multiple of the root, so one step of 32 bits reduces the sum.
    // Each of the three terms is at most (2^32 − 1)·2^32 = p − 1.
    #[inline(always)]
    fn terms_by_halves(
        self,
        a: Register<I, W>,
        [low, high]: [Register<I, W>; 2],
    ) -> [Register<I, W>; 2] {
        let (isa, mask) = (self.isa, self.isa.splat(self.minus_p()));
        let (a_high, other) =
            (isa.shift_right(a, 32), isa.mul_halves(isa.shift_right(a, 32), high));
        let bottom =
            isa.add(isa.mul_halves(a, low), isa.shift_right(isa.shift_left(other, 32), 32));
        let first =
            isa.add(isa.mul_halves(a, isa.shift_right(low, 32)), isa.shift_right(bottom, 32));
        let second =
            isa.add(isa.mul_halves(a_high, isa.shift_right(high, 32)), isa.shift_right(other, 32));
        [first, self.minus::<true>(isa.mul_halves(bottom, mask), self.bias(second))]
    }

    /// Returns the high word of the multiple of `p` whose low word is `low`.
    #[inline(always)]
    fn cancelling_multiple(self, low: Register<I, W>) -> Register<I, W> {
        let isa = self.isa;
        if GOLDILOCKS {
            // 1/p = 1 + 2^32 modulo 2^64, and m·p = (m − m/2^32)·2^64 + m.
            let m = isa.add(low, isa.shift_left(low, 32));
            isa.add_if_less(
                isa.sub(m, isa.shift_right(m, 32)),
                isa.splat(W::narrow(u64::MAX)),
                m,
                low,
            )
        } else {
            isa.mul_wide(isa.mul_low(low, isa.splat(self.inverse)), isa.splat(self.p)).0
        }
    }
}

impl<I: Integers<W>, W: Unsigned, const GOLDILOCKS: bool, const SPLIT: bool> Lanes
    for Montgomery<I, W, GOLDILOCKS, SPLIT>
{
    one_register!(W, |self| self.isa, Montgomery<I, W, GOLDILOCKS, GOLDILOCKS>, {
        let Self { isa, p, inverse, one, radix_squared } = self;
        Montgomery { isa, p, inverse, one, radix_squared }
    });

    type Factor = [Self::Vector; 2];

    const IS_LAZY: bool = GOLDILOCKS;
    const RADIX: usize = 3;
    const PACE: Pace = if Self::BY_HALVES { Pace::Apart } else { Pace::Together };

    #[inline(always)]
    fn factor(self, root: &W) -> Self::Factor {
        self.as_factor(self.isa.splat(*root))
    }

    #[inline(always)]
    fn roots(self, table: &[W], start: usize, count: usize) -> Self::Factor {
        self.split(self.isa.cycle(&table[start..][..count]))
    }

    #[inline(always)]
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.minus::<false>(a, self.isa.sub(self.isa.splat(self.p), self.bias(b)))
    }

    // a in [0, p), b in [0, p] -> [0, p).
    #[inline(always)]
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.minus::<false>(a, self.bias(b))
    }

    #[inline(always)]
    fn scale(self, a: Self::Vector, w: &Self::Factor) -> Self::Vector {
        let [x, y] = self.product_terms(a, *w);
        self.minus::<false>(x, y)
    }

    // With GOLDILOCKS, any a, b -> any results.
    #[inline(always)]
    fn forward(&self, (a, b): Pair<Self>, w: &Self::Factor) -> Pair<Self> {
        let (isa, [x, y]) = (self.isa, self.product_terms(b, *w));
        let product = self.minus::<true>(x, y);
        let sum = if GOLDILOCKS {
            let (wrapped, minus_p) = (isa.add(self.bias(a), product), isa.splat(self.minus_p()));
            isa.add_if_biased_less(wrapped, minus_p, isa.add(a, product), product)
        } else {
            self.minus::<false>(a, isa.sub(isa.splat(self.p), product))
        };
        (sum, self.minus::<false>(a, product))
    }

    #[inline(always)]
    fn reduce(self, a: Self::Vector) -> Self::Vector {
        if GOLDILOCKS { self.sub(a, self.isa.splat(self.p)) } else { a }
    }
}

impl<I: Integers<W>, W: Unsigned, const GOLDILOCKS: bool, const SPLIT: bool> Arithmetic
    for Montgomery<I, W, GOLDILOCKS, SPLIT>
{
    fn identity(self) -> Option<Identity> {
        Some(Identity::with::<Self>([self.p.into(), self.one.into()]))
    }

    fn zero_and_one(self) -> [W; 2] {
        [W::narrow(0), self.one]
    }

    #[inline(always)]
    fn splat(self, word: &W) -> Self::Vector {
        self.isa.splat(*word)
    }

    #[inline(always)]
    fn first(self, vector: Self::Vector) -> W {
        bytemuck::cast_slice(&[vector])[0]
    }

    // Any a, b in [0, p) -> a·b/radix in [0, p).
    #[inline(always)]
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        let [x, y] = self.terms(a, b);
        self.minus::<false>(x, y)
    }

    #[inline(always)]
    fn restore(self, a: Self::Vector) -> Self::Vector {
        self.mul(a, self.isa.splat(self.radix_squared))
    }

    fn tabulate(self, mut roots: Vec<W>) -> Vec<W> {
        self.enter(
            #[inline(always)]
            || {
                for words in roots.chunks_exact_mut(I::LANES) {
                    self.store(self.restore(self.load(words)), words);
                }
            },
        );
        roots
    }
}

/// The product of plain residues. That of Goldilocks needs no radix, as `2^64 = 2^32 − 1` and `2^96 = −1`.
#[derive(Clone, Copy)]
pub(super) struct PlainProduct;

impl<I: Integers<W>, W: Unsigned, const GOLDILOCKS: bool>
    Product<Entered<Montgomery<I, W, GOLDILOCKS>>> for PlainProduct
{
    #[inline(always)]
    fn mul_add(
        self,
        lanes: Entered<Montgomery<I, W, GOLDILOCKS>>,
        a: Register<I, W>,
        b: Register<I, W>,
        c: Option<Register<I, W>>,
    ) -> Register<I, W> {
        if !GOLDILOCKS {
            return Restoring.mul_add(lanes, a, b, c);
        }
        let Entered(lanes) = lanes;
        lanes.enter(
            #[inline(always)]
            || {
                let (isa, (high, low)) = (lanes.isa, lanes.isa.mul_wide(a, b));
                let outer = lanes.sub(lanes.reduce(low), isa.shift_right(high, 32));
                // It is at most (2^32 − 1)², which is below p.
                let middle = isa.mul_halves(high, isa.splat(lanes.minus_p()));
                lanes.add(outer, if let Some(c) = c { lanes.add(c, middle) } else { middle })
            },
        )
    }
}
