//! Registers as arrays, for every other CPU.

use super::primitives::{Floats, Integers, Isa, Moves};
use core::hint::select_unpredictable;
use num_complex::Complex;

#[derive(Clone, Copy)]
pub(in crate::kernels) struct Portable;

impl Isa for Portable {
    const IS_PLAIN: bool = true;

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
    ($isa:ty, $type:ty, $lanes:tt) => {
        impl Moves<$type> for $isa {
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

trait Wide: Sized {
    /// Returns the high and the low word of a product.
    fn times(self, other: Self) -> (Self, Self);
}

impl Wide for u32 {
    #[inline(always)]
    fn times(self, other: Self) -> (Self, Self) {
        let product = u64::from(self) * u64::from(other);
        ((product >> 32) as u32, product as u32)
    }
}

impl Wide for u64 {
    #[inline(always)]
    fn times(self, other: Self) -> (Self, Self) {
        if cfg!(target_family = "wasm") {
            // There a product of 128 bits is a call.
            let ([a, a_high], [b, b_high]) =
                ([self & 0xFFFF_FFFF, self >> 32], [other & 0xFFFF_FFFF, other >> 32]);
            let first = a_high * b + ((a * b) >> 32);
            let second = a * b_high + (first & 0xFFFF_FFFF);
            return (a_high * b_high + (first >> 32) + (second >> 32), self.wrapping_mul(other));
        }
        let product = u128::from(self) * u128::from(other);
        ((product >> 64) as u64, product as u64)
    }
}

macro_rules! integers {
    ($isa:ty, $word:ty, $lanes:tt) => {
        moves!($isa, $word, $lanes);

        impl Integers<$word> for $isa {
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
                (lanes!($lanes, |i| a[i].times(b[i]).0), lanes!($lanes, |i| a[i].times(b[i]).1))
            }
        }
    };
}

macro_rules! floats {
    ($float:ty, $lanes:tt) => {
        moves!(Portable, Complex<$float>, $lanes);

        impl Floats<$float> for Portable {
            lanewise! { $lanes, i;
                fn add(a, b) { a[i] + b[i] }
                fn sub(a, b) { a[i] - b[i] }
                fn mul(a, b) { Complex::new(a[i].re * b[i].re, a[i].im * b[i].im) }
                fn mul_add(a, b, c) { Complex::new(a[i].re * b[i].re, a[i].im * b[i].im) + c[i] }
                fn mul_negated_add(a, b, c) { c[i] - Complex::new(a[i].re * b[i].re, a[i].im * b[i].im) }
                fn swap_parts(a) { Complex::new(a[i].im, a[i].re) }
            }

            #[inline(always)]
            fn splat_part(self, part: $float) -> Self::Register {
                self.splat(Complex::new(part, part))
            }

            #[inline(always)]
            fn spread_parts(self, a: Self::Register) -> (Self::Register, Self::Register) {
                (a.map(|z| Complex::new(z.re, z.re)), a.map(|z| Complex::new(z.im, z.im)))
            }
        }
    };
}

integers!(Portable, u32, [0, 1, 2, 3]);
integers!(Portable, u64, [0]);
// NEON has no product of 64-bit lanes, and the scalar one is quicker than four of halves.
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
integers!(fearless_simd::Neon, u64, [0]);
floats!(f32, [0]);
floats!(f64, [0]);
