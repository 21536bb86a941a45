//! Products in the three longest fields, from carry-less ones.

use super::lanes::{BinaryLanes, splat};
use super::word::Word;
use crate::kernels::isa::binary::Carryless;
use bytemuck::Zeroable;

type Two<I> = [<I as crate::kernels::isa::binary::Registers>::Register; 2];

pub(super) trait Reduced: Word {
    /// Returns what `product` takes for the factors `b`.
    #[inline(always)]
    fn prepared<I: Carryless>(_: I, b: I::Register) -> Two<I> {
        [b, b]
    }

    fn product<I: Carryless>(isa: I, a: I::Register, b: Two<I>) -> I::Register;
}

/// Returns the low and the high words of the product of each pair of words.
#[inline(always)]
pub(super) fn words_product<I: Carryless>(isa: I, a: I::Register, b: I::Register) -> Two<I> {
    let (even, odd) = (isa.low_product(a, b), isa.high_product(a, b));
    [isa.lows(even, odd), isa.highs(even, odd)]
}

/// Returns `low + high·TAIL`. What that product pushes past the top is first added to `high`.
#[inline(always)]
fn reduce<W: Word, I: Carryless>(isa: I, [mut low, high]: Two<I>) -> I::Register {
    let mut sum = high;
    for bit in 1..8 {
        if W::TAIL >> bit & 1 == 1 {
            sum = isa.xor(sum, isa.shift(high, W::BITS, bit - W::BITS as i32));
        }
    }
    for bit in 1..8 {
        if W::TAIL >> bit & 1 == 1 {
            low = isa.xor(low, isa.shift(sum, W::BITS, bit));
        }
    }
    isa.xor(low, sum)
}

/// Returns the low and the high half of each word.
#[inline(always)]
fn halves<I: Carryless>(isa: I, a: I::Register) -> Two<I> {
    [isa.and(a, splat(u64::from(u32::MAX))), isa.shift(a, 64, -32)]
}

impl Reduced for u32 {
    #[inline(always)]
    fn prepared<I: Carryless>(isa: I, b: I::Register) -> Two<I> {
        halves(isa, b)
    }

    #[inline(always)]
    fn product<I: Carryless>(isa: I, a: I::Register, b: Two<I>) -> I::Register {
        let a = halves(isa, a);
        let [even_low, even_high] = halves(isa, words_product(isa, a[0], b[0])[0]);
        let odd = words_product(isa, a[1], b[1])[0];
        let (odd_low, odd_high) = (isa.shift(odd, 64, 32), isa.and(odd, splat(u64::MAX << 32)));
        reduce::<Self, I>(isa, [isa.xor(even_low, odd_low), isa.xor(even_high, odd_high)])
    }
}

impl Reduced for u64 {
    #[inline(always)]
    fn product<I: Carryless>(isa: I, a: I::Register, [b, _]: Two<I>) -> I::Register {
        reduce::<Self, I>(isa, words_product(isa, a, b))
    }
}

/// Multiplies an element of 128 bits by `x^64`.
#[inline(always)]
fn raised<I: Carryless>(isa: I, a: I::Register) -> I::Register {
    isa.xor(isa.lows(Zeroable::zeroed(), a), isa.high_product(a, splat(u64::from(u128::TAIL))))
}

/// `a·b` is `a₀·b + a₁·(x^64·b)`. A factor is the low words of those two, and their high words.
impl Reduced for u128 {
    #[inline(always)]
    fn prepared<I: Carryless>(isa: I, b: I::Register) -> Two<I> {
        let above = raised(isa, b);
        [isa.lows(b, above), isa.highs(b, above)]
    }

    #[inline(always)]
    fn product<I: Carryless>(isa: I, a: I::Register, [lows, highs]: Two<I>) -> I::Register {
        let low = isa.xor(isa.low_product(a, lows), isa.high_product(a, lows));
        let high = isa.xor(isa.low_product(a, highs), isa.high_product(a, highs));
        isa.xor(low, raised(isa, high))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Products<I>(pub(super) I);

impl<W: Reduced, I: Carryless> BinaryLanes<W> for Products<I> {
    type Vector = I::Register;
    type Factor = Two<I>;

    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        self.0.enter(work)
    }

    #[inline(always)]
    fn add(self, a: I::Register, b: I::Register) -> I::Register {
        self.0.xor(a, b)
    }

    #[inline(always)]
    fn mul(self, a: I::Register, b: I::Register) -> I::Register {
        W::product(self.0, a, W::prepared(self.0, b))
    }

    #[inline(always)]
    fn factor(self, word: W) -> Two<I> {
        W::prepared(self.0, splat(word))
    }

    #[inline(always)]
    fn scale(self, a: I::Register, factor: &Two<I>) -> I::Register {
        W::product(self.0, a, *factor)
    }
}
