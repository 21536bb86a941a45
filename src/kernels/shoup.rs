//! Odd moduli with a spare bit, by Shoup's product; with two spare bits, by Harvey's butterflies.

use super::arithmetic::{Arithmetic, one_register};
use super::isa::{Integers, Register};
use super::modulus::{Unsigned, WordModulus};
use super::montgomery::Montgomery;
use super::points::{self, Points};
use crate::cache::Identity;
use crate::fft::{Lanes, Pace, Pair};
use alloc::vec::Vec;

/// A root `w` comes with its quotient `⌊w·2^bits/p⌋`, in the second half of a table.
///
/// Needs `2p` to fit the word, and `4p` if `LAZY`. `SHORT` is for `p < 2^50` in a 64-bit word, whose
/// products take only values below `4p`.
#[derive(Clone, Copy)]
pub(super) struct Shoup<I, W, const LAZY: bool, const SHORT: bool = false> {
    /// Multiplies two values, neither of which has a quotient.
    pub(super) general: Montgomery<I, W, false>,
    radix: [W; 2],
}

impl<I: Integers<W>, W: Unsigned, const LAZY: bool, const SHORT: bool> Shoup<I, W, LAZY, SHORT> {
    pub(super) fn new(isa: I, modulus: &WordModulus) -> Self {
        // w·2^bits = quotient·p + rest, so the quotient is −rest/p modulo 2^bits.
        let [radix, rest] = modulus.radix::<W>();
        let quotient = rest.wrapping_neg().wrapping_mul(modulus.inverse);
        Self { general: Montgomery::new(isa, modulus), radix: [radix, quotient].map(W::narrow) }
    }

    /// Returns the instruction set, `p` and `2p`.
    #[inline(always)]
    fn constants(self) -> (I, Register<I, W>, Register<I, W>) {
        let (isa, p) = (self.general.isa, self.general.isa.splat(self.general.p));
        (isa, p, isa.add(p, p))
    }

    /// Returns the true value of a word, and its quotient.
    #[inline(always)]
    pub(super) fn with_quotient(self, word: Register<I, W>) -> [Register<I, W>; 2] {
        let (general, one, rest) = (self.general, W::narrow(1), self.restore(word));
        let minus_inverse = W::narrow(general.inverse.into().wrapping_neg());
        let value = if general.one == one { word } else { general.mul(rest, self.splat(&one)) };
        self.prepared(value, general.isa.mul_low(rest, self.splat(&minus_inverse)))
    }

    #[inline(always)]
    fn prepared(self, value: Register<I, W>, quotient: Register<I, W>) -> [Register<I, W>; 2] {
        let (isa, p, _) = self.constants();
        if SHORT { isa.short_factor(value, quotient, p) } else { [value, quotient] }
    }

    // Any a -> w·a in [0, 2p).
    #[inline(always)]
    fn scale_lazily(self, a: Register<I, W>, [w, quotient]: [Register<I, W>; 2]) -> Register<I, W> {
        let (isa, p, twice) = self.constants();
        if SHORT {
            isa.short_product(a, [w, quotient], p)
        } else if const { LAZY && I::HAS_HALVES } {
            // Without the product of the low halves and the carries, the estimate is at most 2 less.
            let (top, quotient_top) = (isa.shift_right(a, 32), isa.shift_right(quotient, 32));
            let middle = isa.add(
                isa.shift_right(isa.mul_halves(top, quotient), 32),
                isa.shift_right(isa.mul_halves(a, quotient_top), 32),
            );
            let estimate = isa.add(isa.mul_halves(top, quotient_top), middle);
            isa.reduce_once(isa.mul_sub_low([a, w], [estimate, p]), twice)
        } else {
            isa.mul_sub_low([a, w], [isa.mul_high(a, quotient, p), p])
        }
    }
}

impl<I: Integers<W>, W: Unsigned, const LAZY: bool, const SHORT: bool> Lanes
    for Shoup<I, W, LAZY, SHORT>
{
    one_register!(W, |self| self.general.isa);

    type Factor = [Self::Vector; 2];

    const IS_LAZY: bool = true;
    const PACE: Pace = match size_of::<W>() {
        4 if I::LANES >= 8 => Pace::Staggered,
        4 if I::IS_PLAIN && !LAZY => Pace::Apart,
        _ => Pace::Together,
    };
    const RADIX: usize = if I::LANES > 4 { 5 } else { 3 };

    #[inline(always)]
    fn factor(self, root: &W) -> Self::Factor {
        self.with_quotient(self.splat(root))
    }

    #[inline(always)]
    fn roots(self, table: &[W], start: usize, count: usize) -> Self::Factor {
        let (isa, half) = (self.general.isa, table.len() / 2);
        let (roots, quotients) = (&table[..half], &table[half..][..half]);
        [isa.cycle(&roots[start..start + count]), isa.cycle(&quotients[start..start + count])]
    }

    #[inline(always)]
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        let (isa, p, _) = self.constants();
        isa.reduce_once(isa.add(a, b), p)
    }

    #[inline(always)]
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.general.sub(a, b)
    }

    #[inline(always)]
    fn scale(self, a: Self::Vector, w: &Self::Factor) -> Self::Vector {
        let (isa, p, _) = self.constants();
        isa.reduce_once(self.scale_lazily(a, *w), p)
    }

    // a, b in [0, 2m) -> both results in [0, 2m), for m = 2p if LAZY and p if not.
    #[inline(always)]
    fn forward(&self, (a, b): Pair<Self>, w: &Self::Factor) -> Pair<Self> {
        let (isa, p, twice) = self.constants();
        let (m, product) =
            if LAZY { (twice, self.scale_lazily(b, *w)) } else { (p, self.scale(b, w)) };
        let a = isa.reduce_once(a, m);
        (isa.add(a, product), isa.sub(isa.add(a, m), product))
    }

    // a, b in [0, m) -> both results in [0, m), for the same m.
    #[inline(always)]
    fn inverse(&self, (a, b): Pair<Self>, w: &Self::Factor) -> Pair<Self> {
        let (isa, p, twice) = self.constants();
        let m = if LAZY { twice } else { p };
        let difference = isa.sub(isa.add(a, m), b);
        let product =
            if LAZY { self.scale_lazily(difference, *w) } else { self.scale(difference, w) };
        (isa.reduce_once(isa.add(a, b), m), product)
    }

    #[inline(always)]
    fn reduce(self, a: Self::Vector) -> Self::Vector {
        let (isa, p, twice) = self.constants();
        isa.reduce_once(if LAZY { isa.reduce_once(a, twice) } else { a }, p)
    }
}

impl<I: Integers<W>, W: Unsigned, const LAZY: bool, const SHORT: bool> Arithmetic
    for Shoup<I, W, LAZY, SHORT>
{
    const ENTRY_LEN: usize = 2;
    const STOPS_EARLY: bool = I::HAS_PAIRS;

    fn multiply_points(self, t: &mut [W], points: &Points<'_, W>) {
        if const { I::HAS_PAIRS } {
            points::multiply(self, t, points);
        }
    }

    fn identity(self) -> Option<Identity> {
        Some(Identity::with::<Self>([self.general.p.into(), self.general.one.into()]))
    }

    fn zero_and_one(self) -> [W; 2] {
        self.general.zero_and_one()
    }

    #[inline(always)]
    fn splat(self, word: &W) -> Self::Vector {
        self.general.splat(word)
    }

    #[inline(always)]
    fn first(self, vector: Self::Vector) -> W {
        self.general.first(vector)
    }

    #[inline(always)]
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.general.mul(a, b)
    }

    #[inline(always)]
    fn restore(self, a: Self::Vector) -> Self::Vector {
        self.scale(a, &self.prepared(self.splat(&self.radix[0]), self.splat(&self.radix[1])))
    }

    fn tabulate(self, mut roots: Vec<W>) -> Vec<W> {
        let len = roots.len();
        roots.reserve_exact(len);
        roots.extend_from_within(..);
        self.enter(
            #[inline(always)]
            || {
                let (values, quotients) = roots.split_at_mut(len);
                for (value, quotient) in
                    values.chunks_exact_mut(I::LANES).zip(quotients.chunks_exact_mut(I::LANES))
                {
                    let factor = self.with_quotient(self.load(value));
                    self.store(factor[0], value);
                    self.store(factor[1], quotient);
                }
            },
        );
        roots
    }
}
