//! Registers as arrays, for every other CPU.

use super::{Floats, Integers, Isa, Moves};
use core::array::from_fn;
use core::hint::select_unpredictable;
use num_complex::Complex;

#[derive(Clone, Copy)]
pub(in crate::kernels) struct Portable;

impl Isa for Portable {
    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }
}

macro_rules! moves {
    ($type:ty, $lanes:literal) => {
        impl Moves<$type> for Portable {
            type Register = [$type; $lanes];

            #[inline(always)]
            fn cycle(self, values: &[$type]) -> Self::Register {
                from_fn(|i| values[i % values.len()])
            }

            #[inline(always)]
            fn zip(self, a: Self::Register, b: Self::Register) -> (Self::Register, Self::Register) {
                let at = |i: usize| [a, b][i % 2][i / 2];
                (from_fn(at), from_fn(|i| at($lanes + i)))
            }

            #[inline(always)]
            fn unzip(self, a: Self::Register, b: Self::Register) -> (Self::Register, Self::Register) {
                let at = |i: usize| [a, b].as_flattened()[i];
                (from_fn(|i| at(2 * i)), from_fn(|i| at(2 * i + 1)))
            }
        }
    };
}

/// Defines each method by what it does in lane `$i`.
macro_rules! lanewise {
    ($i:ident; $(fn $name:ident($($register:ident),* $(; $bits:ident)?) $lane:block)*) => {$(
        #[inline(always)]
        fn $name(self, $($register: Self::Register),* $(, $bits: u32)?) -> Self::Register {
            from_fn(|$i| $lane)
        }
    )*};
}

macro_rules! integers {
    ($word:ty, $double:ty, $lanes:literal) => {
        moves!($word, $lanes);

        impl Integers<$word> for Portable {
            lanewise! { i;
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
                (from_fn(|i| (product(i) >> <$word>::BITS) as $word), from_fn(|i| product(i) as $word))
            }
        }
    };
}

macro_rules! floats {
    ($float:ty, $lanes:literal) => {
        moves!(Complex<$float>, $lanes);

        impl Floats<$float> for Portable {
            lanewise! { i;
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

integers!(u32, u64, 4);
integers!(u64, u128, 1);
floats!(f32, 1);
floats!(f64, 1);
