//! Odd moduli below `2^31`. The even and the odd lanes are multiplied apart, into 64 bits.
//!
//! With IFMA a sum is reduced by Barrett's method, which keeps plain residues plain. Otherwise it
//! is by Montgomery's, and a prepared factor holds the radix.

use super::prime::{Factor, GROUP, Prime, Vector, WordPrime, on_own_lanes};
use crate::fft::Lanes;
use crate::kernels::arithmetic::Arithmetic;
use crate::kernels::isa::{Integers, Limbs, Register};
use crate::kernels::modulus::WordModulus;
use crate::kernels::shoup::Shoup;
use bytemuck::cast;

/// `I` and `J` are one instruction set, on words of 64 and of 32 bits.
#[derive(Clone, Copy)]
pub(super) struct Narrow<I, J> {
    isa: I,
    words: J,
    lanes: Shoup<J, u32, false>,
    p: u64,
    /// `⌊2^(52 + shift)/p⌋` with IFMA, and otherwise `−1/p` modulo `2^32`.
    reciprocal: u64,
    shift: u32,
    /// `2^32` and `2^64`, modulo `p`.
    radix: [u64; 2],
}

/// The even lanes and the odd ones.
type Wide<I> = [Register<I, u64>; 2];

impl<I: Limbs, J: Integers<u32>> Narrow<I, J> {
    const HAS_IFMA: bool = I::LIMB_BITS == 52;

    #[inline(always)]
    pub(super) fn new(isa: I, words: J, modulus: &WordModulus) -> Self {
        let (p, shift) = (modulus.value, modulus.value.ilog2() - 1);
        let reciprocal = if Self::HAS_IFMA {
            ((1 << (52 + shift)) / u128::from(p)) as u64
        } else {
            modulus.inverse.wrapping_neg()
        };
        let (lanes, radix) = (Shoup::new(words, modulus), modulus.radix::<u32>());
        Self { isa, words, lanes, p, reciprocal, shift, radix }
    }

    /// Moves the odd lanes down. The compiler drops a shuffle of a broadcast, but not a shift.
    #[inline(always)]
    fn odd(self, a: Vector<Self>) -> Register<I, u64> {
        if Self::HAS_IFMA {
            cast(self.words.trade(a, a, 1).1)
        } else {
            self.isa.shift_right(cast(a), 32)
        }
    }

    /// Returns a constant for `mul_halves`. Of one that is spread as 64-bit words, the compiler forgets
    /// the size, and takes three products for one.
    #[inline(always)]
    fn half(self, n: u64) -> Register<I, u64> {
        cast(self.words.splat(n as u32))
    }

    /// Sums the group of products from `start` on, which cannot overflow.
    #[inline(always)]
    fn group(
        self,
        start: usize,
        count: usize,
        pair: &impl Fn(usize) -> [Vector<Self>; 2],
    ) -> Wide<I> {
        let (isa, mut sums) = (self.isa, [self.isa.splat(0); 2]);
        for i in start..count.min(start + GROUP) {
            let [a, b] = pair(i);
            sums[0] = isa.add(sums[0], isa.mul_halves(cast(a), cast(b)));
            sums[1] = isa.add(sums[1], isa.mul_halves(self.odd(a), self.odd(b)));
        }
        sums
    }

    // x in [0, 2p·2^32), and below half of that unless it is large -> x/radix in [0, p).
    #[inline(always)]
    fn reduce(self, mut sums: Wide<I>, is_large: bool) -> Vector<Self> {
        let (isa, zero) = (self.isa, self.isa.splat(0));
        for x in &mut sums {
            *x = if Self::HAS_IFMA {
                // The estimate is less than 2 short of x/p.
                let top = isa.shift_right(*x, self.shift);
                let estimate = isa.mul_add_limbs(zero, zero, top, isa.splat(self.reciprocal)).1;
                isa.mul_add_limbs(*x, zero, estimate, isa.splat(self.p.wrapping_neg())).0
            } else {
                let x = if is_large { isa.reduce_once(*x, isa.splat(self.p << 32)) } else { *x };
                let quotient = isa.mul_halves(x, self.half(self.reciprocal));
                isa.add(x, isa.mul_halves(quotient, self.half(self.p)))
            };
        }
        let (low, high) = self.words.trade(cast(sums[0]), cast(sums[1]), 1);
        self.lanes.reduce(if Self::HAS_IFMA { low } else { high })
    }
}

impl<I: Limbs, J: Integers<u32>> Prime for Narrow<I, J> {
    type Lanes = Shoup<J, u32, false>;
    /// The sum modulo `2^64`, and that of the high halves of its groups.
    type Sum = [Wide<I>; 2];

    const CAPACITY: usize = 1 << 20;

    on_own_lanes!(u32);

    #[inline(always)]
    fn shared_factor(self, b: Vector<Self>) -> Option<Factor<Self>> {
        Some(self.lanes.with_quotient(b))
    }

    #[inline(always)]
    fn prepared(self, b: Vector<Self>) -> Vector<Self> {
        if Self::HAS_IFMA { b } else { self.lanes.restore(b) }
    }

    #[inline(always)]
    fn dot(self, count: usize, pair: impl Fn(usize) -> [Vector<Self>; 2]) -> Vector<Self> {
        let first = self.reduce(self.group(0, count, &pair), count > 2);
        if count <= GROUP {
            return first;
        }
        self.lanes.add(first, self.reduce(self.group(GROUP, count, &pair), count > GROUP + 2))
    }

    #[inline(always)]
    fn empty_sum(self) -> Self::Sum {
        [[self.isa.splat(0); 2]; 2]
    }

    #[inline(always)]
    fn add_products(
        self,
        [wrapped, high]: &mut Self::Sum,
        count: usize,
        pair: impl Fn(usize) -> [Vector<Self>; 2],
    ) {
        for group in 0..count.div_ceil(GROUP) {
            let sums = self.group(group * GROUP, count, &pair);
            for half in 0..2 {
                wrapped[half] = self.isa.add(wrapped[half], sums[half]);
                high[half] = self.isa.add(high[half], self.isa.shift_right(sums[half], 32));
            }
        }
    }

    #[inline(always)]
    fn total(self, &[mut sums, high]: &Self::Sum) -> Vector<Self> {
        let isa = self.isa;
        for half in 0..2 {
            let low = isa.sub(sums[half], isa.shift_left(high[half], 32));
            let top = isa.add(high[half], isa.shift_right(low, 32));
            let folded = isa.add(
                isa.mul_halves(top, self.half(self.radix[0])),
                isa.mul_halves(isa.shift_right(top, 32), self.half(self.radix[1])),
            );
            sums[half] = isa.add(folded, isa.and(low, isa.splat(u32::MAX.into())));
        }
        self.prepared(self.reduce(sums, true))
    }
}

impl<I: Limbs, J: Integers<u32>> WordPrime for Narrow<I, J> {
    #[inline(always)]
    fn multiple(self, a: Vector<Self>, n: u64) -> Vector<Self> {
        match n {
            3 => self.lanes.add(self.lanes.add(a, a), a),
            _ => self.lanes.scale(a, &self.factor(&((n % self.p) as u32))),
        }
    }
}
