//! Two registers as one, so that the steps of two independent computations alternate.
//!
//! A CPU looks only so far ahead. One long butterfly after another leaves its units waiting.

use super::primitives::{Integers, Isa, Moves};
use bytemuck::Pod;

/// The set `I`, on pairs of its registers. Only the arithmetic is of use.
#[derive(Clone, Copy)]
pub(in crate::kernels) struct Twice<I>(pub(in crate::kernels) I);

impl<I: Isa> Isa for Twice<I> {
    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        self.0.enter(work)
    }
}

impl<T: Pod, I: Moves<T>> Moves<T> for Twice<I> {
    type Register = [I::Register; 2];

    #[inline(always)]
    fn cycle(self, values: &[T]) -> Self::Register {
        [self.0.cycle(values); 2]
    }

    #[inline(always)]
    fn zip(self, a: Self::Register, b: Self::Register) -> (Self::Register, Self::Register) {
        (self.0.zip(a[0], b[0]).into(), self.0.zip(a[1], b[1]).into())
    }

    #[inline(always)]
    fn unzip(self, a: Self::Register, b: Self::Register) -> (Self::Register, Self::Register) {
        let (low, high) = (self.0.unzip(a[0], a[1]), self.0.unzip(b[0], b[1]));
        ([low.0, high.0], [low.1, high.1])
    }
}

macro_rules! on_both {
    ($($name:ident($($register:ident),* $(; $bits:ident)?)),*) => {$(
        #[inline(always)]
        fn $name(self, $($register: Self::Register),* $(, $bits: u32)?) -> Self::Register {
            [self.0.$name($($register[0]),* $(, $bits)?), self.0.$name($($register[1]),* $(, $bits)?)]
        }
    )*};
}

impl<T: Pod, I: Integers<T>> Integers<T> for Twice<I> {
    const HAS_HALVES: bool = I::HAS_HALVES;

    on_both!(add(a, b), sub(a, b), mul_low(a, b), mul_halves(a, b), add_if_less(x, y, a, b));
    on_both!(reduce_once(a, m), shift_left(a; bits), shift_right(a; bits));

    #[inline(always)]
    fn mul_wide(self, a: Self::Register, b: Self::Register) -> (Self::Register, Self::Register) {
        let (first, second) = (self.0.mul_wide(a[0], b[0]), self.0.mul_wide(a[1], b[1]));
        ([first.0, second.0], [first.1, second.1])
    }
}
