//! Odd moduli with a spare bit, by Shoup's product; with two spare bits, by Harvey's butterflies.

use super::arithmetic::{Arithmetic, one_register};
use super::entered::Entered;
use super::isa::{Integers, Limbs, Register};
use super::modulus::{Unsigned, WordModulus};
use super::montgomery::Montgomery;
use super::points::{self, Points};
use super::sweeps::{Product, Restoring};
use crate::cache::Identity;
use crate::fft::{Lanes, Pace, Pair};
use alloc::vec::Vec;
use core::marker::PhantomData;

/// A root `w` comes with its quotient `⌊w·2^bits/p⌋`, in the second half of a table.
///
/// Needs `2p` to fit the word, and `4p` if `LAZY`. `SHORT` is for a 64-bit word where that multiple
/// fits 52 bits, and its products take only values below the multiple.
///
/// `APART` runs each layer by itself on the widest vectors. On whole 64-bit words that is quicker
/// from about 2^10 values, as most lattice rings have, and slower below.
#[derive(Clone, Copy)]
pub(super) struct Shoup<
    I,
    W,
    const LAZY: bool,
    const SHORT: bool = false,
    const APART: bool = false,
> {
    /// Multiplies two values, neither of which has a quotient.
    pub(super) general: Montgomery<I, W, false>,
    radix: [W; 2],
}

impl<I: Integers<W>, W: Unsigned, const LAZY: bool, const SHORT: bool, const APART: bool>
    Shoup<I, W, LAZY, SHORT, APART>
{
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

impl<I: Integers<W>, W: Unsigned, const LAZY: bool, const SHORT: bool, const APART: bool> Lanes
    for Shoup<I, W, LAZY, SHORT, APART>
{
    one_register!(W, |self| self.general.isa);

    type Factor = [Self::Vector; 2];

    const IS_LAZY: bool = true;
    const PACE: Pace = match size_of::<W>() {
        4 if I::LANES >= 8 => Pace::Staggered,
        4 if I::IS_PLAIN && !LAZY => Pace::Apart,
        8 if I::LANES >= 8 && APART => Pace::Apart,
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

impl<I: Integers<W>, W: Unsigned, const LAZY: bool, const SHORT: bool, const APART: bool> Arithmetic
    for Shoup<I, W, LAZY, SHORT, APART>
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

/// The products in Barrett's reduction, on numbers of `BITS` bits.
pub(super) trait Digits<I: Integers<W>, W: Unsigned>: Copy + Send + Sync + 'static {
    const BITS: u32;

    /// Returns `⌊a·b/2^BITS⌋`. The modulus is for [`Integers::mul_high`].
    fn high(isa: I, a: Register<I, W>, b: Register<I, W>, p: Register<I, W>) -> Register<I, W>;

    /// Returns `a·b − q·p` modulo `2^BITS`.
    fn rest(isa: I, ab: [Register<I, W>; 2], qp: [Register<I, W>; 2]) -> Register<I, W>;
}

#[derive(Clone, Copy)]
pub(super) struct WholeWords;

impl<I: Integers<W>, W: Unsigned> Digits<I, W> for WholeWords {
    const BITS: u32 = 8 * size_of::<W>() as u32;

    #[inline(always)]
    fn high(isa: I, a: Register<I, W>, b: Register<I, W>, p: Register<I, W>) -> Register<I, W> {
        isa.mul_high(a, b, p)
    }

    #[inline(always)]
    fn rest(isa: I, ab: [Register<I, W>; 2], qp: [Register<I, W>; 2]) -> Register<I, W> {
        isa.mul_sub_low(ab, qp)
    }
}

/// The limbs of IFMA.
#[derive(Clone, Copy)]
#[allow(dead_code, reason = "some platforms have no such limbs")]
pub(super) struct Ifma;

impl<I: Limbs> Digits<I, u64> for Ifma {
    const BITS: u32 = 52;

    #[inline(always)]
    fn high(isa: I, a: I::Register, b: I::Register, _: I::Register) -> I::Register {
        isa.mul_add_limbs(isa.splat(0), isa.splat(0), a, b).1
    }

    #[inline(always)]
    fn rest(isa: I, [a, b]: [I::Register; 2], [q, p]: [I::Register; 2]) -> I::Register {
        let (zero, mask) = (isa.splat(0), isa.splat((1 << 52) - 1));
        isa.and(isa.mul_add_limbs(isa.mul_low_limb(a, b), zero, q, isa.sub(zero, p)).0, mask)
    }
}

/// Barrett's product, for a modulus of `k < BITS` bits.
///
/// The quotient is estimated as `⌊⌊a·b/2^(k−1)⌋·reciprocal/2^BITS⌋`, which is at most 2 too small.
#[derive(Clone, Copy)]
pub(super) struct Barrett<W, D> {
    /// `⌊2^(BITS + k − 1)/p⌋`.
    reciprocal: W,
    /// `BITS − k`.
    shift: u32,
    /// Whether the estimate is at most 1 too small.
    is_tight: bool,
    /// Whether what the estimate leaves fits `BITS` bits, as it does whenever `3p` does.
    fits: bool,
    digits: PhantomData<D>,
}

impl<W: Unsigned, D> Barrett<W, D> {
    pub(super) fn new<I: Integers<W>>(p: u64) -> Self
    where
        D: Digits<I, W>,
    {
        let (k, p) = (p.ilog2() + 1, u128::from(p));
        let power = 1 << (D::BITS + k - 1);
        // The three roundings each leave a part of the remainder, in the order of the formula.
        let lost = (((p * p) >> (k - 1)) * (power % p)) >> D::BITS;
        let bound = (1 << (k - 1)) + (lost + 1) + p;
        Self {
            reciprocal: W::narrow((power / p) as u64),
            shift: D::BITS - k,
            is_tight: bound <= 2 * p,
            fits: bound <= 1 << D::BITS,
            digits: PhantomData,
        }
    }
}

impl<
    I: Integers<W>,
    W: Unsigned,
    D: Digits<I, W>,
    const LAZY: bool,
    const SHORT: bool,
    const APART: bool,
> Product<Entered<Shoup<I, W, LAZY, SHORT, APART>>> for Barrett<W, D>
{
    #[inline(always)]
    fn specialised<T>(self, work: impl FnOnce(Self) -> T) -> T {
        if const { LAZY || D::BITS < 8 * size_of::<W>() as u32 } || !self.fits {
            work(self)
        } else if self.is_tight {
            work(Self { is_tight: true, fits: true, ..self })
        } else {
            work(Self { is_tight: false, fits: true, ..self })
        }
    }

    #[inline(always)]
    fn mul_add(
        self,
        lanes: Entered<Shoup<I, W, LAZY, SHORT, APART>>,
        a: Register<I, W>,
        b: Register<I, W>,
        c: Option<Register<I, W>>,
    ) -> Register<I, W> {
        // Whether the word holds 4p.
        let has_room = const { LAZY || D::BITS < 8 * size_of::<W>() as u32 };
        if !has_room && !self.fits {
            return Restoring.mul_add(lanes, a, b, c);
        }
        lanes.enter(
            #[inline(always)]
            || {
                let (isa, p, twice) = lanes.0.constants();
                let top = D::high(isa, isa.shift_left(a, self.shift), isa.add(b, b), p);
                let estimate = D::high(isa, top, isa.splat(self.reciprocal), p);
                let mut rest = if LAZY || !has_room || self.fits {
                    D::rest(isa, [a, b], [estimate, p])
                } else {
                    isa.mul_sub_low([a, b], [estimate, p])
                };
                if has_room {
                    let sum = if let Some(c) = c { isa.add(rest, c) } else { rest };
                    return isa.reduce_once(isa.reduce_once(sum, twice), p);
                }
                if !self.is_tight {
                    // rest in [0, 3p) may exceed what `reduce_once` takes. This is a minimum too.
                    let less = isa.sub(rest, p);
                    rest = isa.add_if_less(less, p, rest, less);
                }
                let product = isa.reduce_once(rest, p);
                if let Some(c) = c { lanes.0.add(product, c) } else { product }
            },
        )
    }
}
