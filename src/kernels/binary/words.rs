//! The five binary fields: their constants, and the kernels that each takes.

use super::logarithms::ByLogarithms;
use super::loops::Loops;
use super::products::{Products, Reduced};
use super::shuffles::{Nibbles, Shuffles};
use super::word::{BinaryKernel, Logarithms, Word, slow_product};
use crate::kernels::isa::binary::{
    Bytes, Carryless, WithBytes, WithCarryless, with_bytes, with_narrowest, with_widest,
};
use crate::kernels::isa::{InstructionSet, instruction_set};
use alloc::boxed::Box;
use bytemuck::{Zeroable, cast_slice, cast_slice_mut};
use core::marker::PhantomData;
use core::slice::{from_mut, from_ref};
use once_cell::race::OnceBox;

/// A kernel has no size, so leaking one costs nothing.
struct Choice<W>(PhantomData<W>);

impl<W: Reduced> WithCarryless for Choice<W> {
    type Output = &'static dyn BinaryKernel<W>;

    #[inline(always)]
    fn run<I: Carryless>(self, isa: I) -> Self::Output {
        Box::leak(Box::new(Loops(Products(isa), PhantomData)))
    }
}

impl<W: Nibbles> WithBytes for Choice<W> {
    type Output = &'static dyn BinaryKernel<W>;

    #[inline(always)]
    fn run<I: Bytes>(self, isa: I) -> Self::Output {
        Box::leak(Box::new(Loops(Shuffles(isa), PhantomData)))
    }
}

struct Product<W>(W, W);

impl<W: Reduced> WithCarryless for Product<W> {
    type Output = W;

    #[inline(always)]
    fn run<I: Carryless>(self, isa: I) -> W {
        isa.enter(
            #[inline(always)]
            move || {
                let [mut a, mut b] = [I::Register::zeroed(); 2];
                (cast_slice_mut(from_mut(&mut a))[0], cast_slice_mut(from_mut(&mut b))[0]) =
                    (self.0, self.1);
                cast_slice(from_ref(&W::product(isa, a, W::prepared(isa, b))))[0]
            },
        )
    }
}

/// `$top` is the last vector of Cantor's basis, which settles the others.
macro_rules! word {
    ($word:ty, $tail:literal, $generator:literal, $top:literal, $($methods:tt)*) => {
        impl Word for $word {
            const TAIL: u8 = $tail;
            const GENERATOR: u8 = $generator;
            const POINTS: &'static [[Self; 256]; 4] = &{
                let (mut points, mut vector, mut i) = ([[0; 256]; 4], $top, <$word>::BITS as usize - 1);
                while i > 0 {
                    let mut byte = 0;
                    while i <= 32 && byte < 256 {
                        points[(i - 1) / 8][byte] ^= vector as $word * (byte >> ((i - 1) % 8) & 1) as $word;
                        byte += 1;
                    }
                    (vector, i) = (slow_product(vector, vector, <$word>::BITS, $tail) ^ vector, i - 1);
                }
                assert!(vector == 1);
                points
            };

            #[inline(always)]
            fn from_low_bits(bits: u128) -> Self {
                bits as Self
            }

            $($methods)*
        }
    };
}

macro_rules! short_words {
    ($($word:ty, $tail:literal, $generator:literal, $top:literal;)*) => {$(
        word! { $word, $tail, $generator, $top,
            #[inline]
            fn times(self, other: Self) -> Self {
                Logarithms::of().product(self, other)
            }

            #[inline]
            fn logarithms() -> Option<&'static Logarithms<Self>> {
                static TABLES: OnceBox<Logarithms<$word>> = OnceBox::new();
                Some(TABLES.get_or_init(|| Box::new(Logarithms::new())))
            }

            #[inline]
            fn kernel_within(cap: InstructionSet) -> &'static dyn BinaryKernel<Self> {
                with_bytes(cap, Choice(PhantomData)).unwrap_or(&Loops(ByLogarithms, PhantomData))
            }
        }
    )*};
}

macro_rules! long_words {
    ($($word:ty, $tail:literal, $generator:literal, $top:literal;)*) => {$(
        word! { $word, $tail, $generator, $top,
            #[inline]
            fn times(self, other: Self) -> Self {
                with_narrowest(instruction_set(), Product(self, other))
            }

            #[inline]
            fn logarithms() -> Option<&'static Logarithms<Self>> {
                None
            }

            #[inline]
            fn kernel_within(cap: InstructionSet) -> &'static dyn BinaryKernel<Self> {
                with_widest(cap, Choice(PhantomData))
            }
        }
    )*};
}

short_words! {
    u8, 0x1b, 3, 0xdf;
    u16, 0x2d, 2, 0x800;
}

long_words! {
    u32, 0x8d, 3, 0x200_0000;
    u64, 0x1b, 2, 0xc517_e9c6_e21d_af4c;
    u128, 0x87, 2, 0x2290_948e_a63c_1979_f88d_ad55_9b9f_e35a;
}
