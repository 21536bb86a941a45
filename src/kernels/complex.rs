//! Complex floats, with their parts interleaved as the caller has them.

use super::arithmetic::{Arithmetic, one_register};
use super::entered::Entered;
use super::family::{Family, family};
use super::isa::{Floats, Level, Register, level, on_level};
use crate::cache::Identity;
use crate::fft::{Lanes, Pair};
use bytemuck::Pod;
use core::marker::PhantomData;
use num_complex::Complex;
use num_traits::Float;

/// A float that has complex kernels.
pub(crate) trait ComplexKernels: Float + Pod + Send + Sync {
    type Family: Family<Word = Complex<Self>, Parameters = ()>;
}

macro_rules! families {
    ($($float:ty),*) => {$(
        impl ComplexKernels for $float {
            type Family = Complex<$float>;
        }

        family!(for Complex<$float>, Self, |_none: &(), task| {
            on_level!(level(), isa => task(&Entered::<_>(Interleaved::<_, $float>(isa, PhantomData))))
        });
    )*};
}

families!(f32, f64);

#[derive(Clone, Copy)]
struct Interleaved<I, T>(I, PhantomData<T>);

impl<I: Floats<T>, T: ComplexKernels> Interleaved<I, T> {
    /// Returns `(re, re)` and `(−im, im)`.
    #[inline(always)]
    fn spread(self, w: Register<I, Complex<T>>) -> [Register<I, Complex<T>>; 2] {
        let (re, im) = self.0.spread_parts(w);
        [re, self.0.mul(im, self.0.splat(Complex::new(-T::one(), T::one())))]
    }
}

impl<I: Floats<T>, T: ComplexKernels> Lanes for Interleaved<I, T> {
    one_register!(Complex<T>, |self| self.0);

    type Factor = [Self::Vector; 2];

    #[inline(always)]
    fn factor(self, root: &Complex<T>) -> Self::Factor {
        self.spread(self.0.splat(*root))
    }

    #[inline(always)]
    fn roots(self, table: &[Complex<T>], start: usize, count: usize) -> Self::Factor {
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
    fn scale(self, a: Self::Vector, w: &Self::Factor) -> Self::Vector {
        self.add_cosine(self.scale_sine(a, w), a, w)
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
    fn scale_sine(self, a: Self::Vector, [_, im]: &Self::Factor) -> Self::Vector {
        self.0.mul(self.0.swap_parts(a), *im)
    }

    #[inline(always)]
    fn add_sine(self, sum: Self::Vector, a: Self::Vector, [_, im]: &Self::Factor) -> Self::Vector {
        self.0.mul_add(self.0.swap_parts(a), *im, sum)
    }
}

impl<I: Floats<T>, T: ComplexKernels> Arithmetic for Interleaved<I, T> {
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
