//! The lanes of complex floats.

use crate::cache::Identity;
use crate::fft::{Lanes, Pair};
use crate::kernels::arithmetic::{Arithmetic, one_register};
use crate::kernels::isa::{Floats, Register};
use bytemuck::Pod;
use core::marker::PhantomData;
use num_complex::Complex;
use num_traits::Float;

/// The real or the imaginary part of a complex float.
pub(crate) trait Part: Float + Default + Pod + Send + Sync {}

impl<T: Float + Default + Pod + Send + Sync> Part for T {}

#[derive(Clone, Copy)]
pub(super) struct Interleaved<I, T>(pub(super) I, pub(super) PhantomData<T>);

impl<I: Floats<T>, T: Part> Interleaved<I, T> {
    /// Returns `(re, re)` and `(im, im)`.
    #[inline(always)]
    fn spread(self, w: Register<I, Complex<T>>) -> [Register<I, Complex<T>>; 2] {
        self.0.spread_parts(w).into()
    }

    /// Returns `(−re, im)`.
    #[inline(always)]
    fn signed(self, a: Register<I, Complex<T>>) -> Register<I, Complex<T>> {
        self.0.mul(a, self.0.splat(Complex::new(-T::one(), T::one())))
    }
}

impl<I: Floats<T>, T: Part> Lanes for Interleaved<I, T> {
    one_register!(Complex<T>, |self| self.0);

    type Factor = [Self::Vector; 2];

    const RADIX: usize = 9;

    #[inline(always)]
    fn factor(self, root: &Complex<T>) -> Self::Factor {
        self.spread(self.0.splat(*root))
    }

    #[inline(always)]
    fn roots(self, table: &[Complex<T>], start: usize, count: usize) -> Self::Factor {
        if count == 1 {
            // Each part is one load, with no shuffle.
            let Complex { re, im } = table[start];
            return [self.0.splat_part(re), self.0.splat_part(im)];
        }
        self.spread(self.0.cycle(&table[start..][..count]))
    }

    #[inline(always)]
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.0.add(a, b)
    }

    #[inline(always)]
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.0.sub(a, b)
    }

    #[inline(always)]
    fn scale(self, a: Self::Vector, &[re, im]: &Self::Factor) -> Self::Vector {
        let (isa, swapped) = (self.0, self.0.swap_parts(a));
        let alternating = isa.mul_sub_add(a, re, isa.mul(swapped, im));
        alternating.unwrap_or(isa.mul_add(a, re, isa.mul(swapped, self.signed(im))))
    }

    #[inline(always)]
    fn add_cosine(
        self,
        sum: Self::Vector,
        a: Self::Vector,
        [re, _]: &Self::Factor,
    ) -> Self::Vector {
        self.0.mul_add(a, *re, sum)
    }

    #[inline(always)]
    fn before_sine(self, a: Self::Vector) -> Self::Vector {
        self.signed(self.0.swap_parts(a))
    }

    #[inline(always)]
    fn scale_sine(self, a: Self::Vector, [_, im]: &Self::Factor) -> Self::Vector {
        self.0.mul(a, *im)
    }

    #[inline(always)]
    fn add_sine(self, sum: Self::Vector, a: Self::Vector, [_, im]: &Self::Factor) -> Self::Vector {
        self.0.mul_add(a, *im, sum)
    }

    #[inline(always)]
    fn sine_butterfly(self, (a, b): Pair<Self>, &[_, im]: &Self::Factor) -> Pair<Self> {
        let (swapped, sine) = (self.0.swap_parts(b), self.signed(im));
        (self.0.mul_add(swapped, sine, a), self.0.mul_negated_add(swapped, sine, a))
    }
}

impl<I: Floats<T>, T: Part> Arithmetic for Interleaved<I, T> {
    fn identity(self) -> Option<Identity> {
        Some(Identity::of::<Self>())
    }

    fn zero_and_one(self) -> [Complex<T>; 2] {
        [T::zero(), T::one()].map(Complex::from)
    }

    #[inline(always)]
    fn splat(self, word: &Complex<T>) -> Self::Vector {
        self.0.splat(*word)
    }

    #[inline(always)]
    fn first(self, vector: Self::Vector) -> Complex<T> {
        bytemuck::cast_slice(&[vector])[0]
    }

    #[inline(always)]
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.scale(a, &self.spread(b))
    }
}
