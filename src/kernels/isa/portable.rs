//! Registers as arrays, for every other CPU.

use super::primitives::{Floats, Integers, Isa, Moves};
use core::hint::select_unpredictable;
use num_complex::Complex;

#[derive(Clone, Copy)]
pub(in crate::kernels) struct Portable;

impl Isa for Portable {
    // Not forced: see `Entered`.
    #[inline]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }
}

/// Returns the array of `$lane` for each index `$i`.
macro_rules! lanes {
    ([$($index:literal),*], |$i:ident| $lane:expr) => {
        [$({
            let $i: usize = $index;
            $lane
        }),*]
    };
}

macro_rules! moves {
    ($type:ty, $lanes:tt) => {
        impl Moves<$type> for Portable {
            type Register = [$type; $lanes.len()];

            #[inline(always)]
            fn cycle(self, values: &[$type]) -> Self::Register {
                lanes!($lanes, |i| values[i % values.len()])
            }

            #[inline(always)]
            fn zip(self, a: Self::Register, b: Self::Register) -> (Self::Register, Self::Register) {
                let at = |i: usize| [a, b][i % 2][i / 2];
                (lanes!($lanes, |i| at(i)), lanes!($lanes, |i| at(a.len() + i)))
            }

            #[inline(always)]
            fn unzip(
                self,
                a: Self::Register,
                b: Self::Register,
            ) -> (Self::Register, Self::Register) {
                let at = |i: usize| [a, b].as_flattened()[i];
                (lanes!($lanes, |i| at(2 * i)), lanes!($lanes, |i| at(2 * i + 1)))
            }
        }
    };
}

/// Defines each method by what it does in lane `$i`.
macro_rules! lanewise {
    ($lanes:tt, $i:ident; $(fn $name:ident($($register:ident),* $(; $bits:ident)?) $lane:block)*) => {$(
        #[inline(always)]
        fn $name(self, $($register: Self::Register),* $(, $bits: u32)?) -> Self::Register {
            lanes!($lanes, |$i| $lane)
        }
    )*};
}

macro_rules! integers {
    ($word:ty, $double:ty, $lanes:tt) => {
        moves!($word, $lanes);

        impl Integers<$word> for Portable {
            lanewise! { $lanes, i;
                fn add(a, b) { a[i].wrapping_add(b[i]) }
                fn sub(a, b) { a[i].wrapping_sub(b[i]) }
                fn mul_low(a, b) { a[i].wrapping_mul(b[i]) }
                fn add_if_less(x, y, a, b) { x[i].wrapping_add(select_unpredictable(a[i] < b[i], y[i], 0)) }
                fn reduce_once(a, m) { a[i].min(a[i].wrapping_sub(m[i])) }
                fn shift_left(a; bits) { a[i] << bits }
                fn shift_right(a; bits) { a[i] >> bits }
            }

            #[inline(always)]
            fn mul_wide(self, a: Self::Register, b: Self::Register) -> (Self::Register, Self::Register) {
                let product = |i: usize| <$double>::from(a[i]) * <$double>::from(b[i]);
                (lanes!($lanes, |i| (product(i) >> <$word>::BITS) as $word), lanes!($lanes, |i| product(i) as $word))
            }
        }
    };
}

macro_rules! floats {
    ($float:ty, $lanes:tt) => {
        moves!(Complex<$float>, $lanes);

        impl Floats<$float> for Portable {
            lanewise! { $lanes, i;
                fn add(a, b) { a[i] + b[i] }
                fn sub(a, b) { a[i] - b[i] }
                fn mul(a, b) { Complex::new(a[i].re * b[i].re, a[i].im * b[i].im) }
                fn mul_add(a, b, c) { Complex::new(a[i].re * b[i].re, a[i].im * b[i].im) + c[i] }
                fn swap_parts(a) { Complex::new(a[i].im, a[i].re) }
            }

            #[inline(always)]
            fn spread_parts(self, a: Self::Register) -> (Self::Register, Self::Register) {
                (a.map(|z| Complex::new(z.re, z.re)), a.map(|z| Complex::new(z.im, z.im)))
            }
        }
    };
}

integers!(u32, u64, [0, 1, 2, 3]);
integers!(u64, u128, [0]);
floats!(f32, [0]);
floats!(f64, [0]);

/// The platform of a CPU that has no other instruction set.
#[allow(dead_code, unused_imports, unused_macros, reason = "other platforms have more")]
pub(super) mod alone {
    use crate::kernels::isa::primitives::InstructionSet;

    pub(in crate::kernels) type Level = super::Portable;

    impl Level {
        pub(in crate::kernels::isa) fn name(self) -> InstructionSet {
            InstructionSet::Portable
        }
    }

    pub(in crate::kernels::isa) fn available() -> impl Iterator<Item = Level> {
        [super::Portable].into_iter()
    }

    macro_rules! on_level {
        ($level:expr, $isa:ident => $body:expr) => {{
            let $isa: Level = $level;
            $body
        }};
    }

    macro_rules! on_limbs {
        ($level:expr, $isa:ident => $body:expr) => {{
            let _: Level = $level;
            None
        }};
    }

    pub(in crate::kernels) use {on_level, on_limbs};
}
