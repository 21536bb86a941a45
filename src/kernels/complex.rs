//! Complex floats, with their parts interleaved as the caller has them.

use super::arithmetic::{Arithmetic, one_register};
use super::entered::Entered;
use super::family::{Family, family};
use super::isa::{Floats, Level, Portable, Register, Short, level, on_level, short};
use super::kernel::Transformer;
use crate::algebra::Natural;
use crate::cache::Identity;
use crate::fft::{Lanes, Pair, in_one_step, in_two_steps};
use alloc::{boxed::Box, sync::Arc};
use bytemuck::Pod;
use core::marker::PhantomData;
use num_complex::Complex;
use num_traits::Float;

/// A float that has complex kernels.
pub(crate) trait ComplexKernels: Float + Pod + Send + Sync {
    type Family: Family<Word = Complex<Self>, Parameters = ()>;

    /// Returns the kernel of one value at a time, for lengths that fill no vectors.
    fn narrow() -> Arc<dyn Transformer<Complex<Self>>>;

    /// Returns the transform with these powers of a root, if that of so few terms is written out.
    fn fixed(powers: &[Complex<Self>]) -> Option<Box<Natural<Complex<Self>>>>;
}

macro_rules! families {
    ($($float:ty),*) => {$(
        impl ComplexKernels for $float {
            type Family = Complex<$float>;

            #[cfg_attr(not(debug_assertions), inline)]
            fn narrow() -> Arc<dyn Transformer<Complex<Self>>> {
                Arc::new(Entered::<_>(Interleaved::<_, Self>(Portable, PhantomData)))
            }

            #[inline]
            fn fixed(powers: &[Complex<Self>]) -> Option<Box<Natural<Complex<Self>>>> {
                fixed::<Self>(powers)
            }
        }

        family!(for Complex<$float>, Self, |_none: &(), task| {
            on_level!(level(), isa => task(&Entered::<_>(Interleaved::<_, $float>(isa, PhantomData))))
        });
    )*};
}

families!(f32, f64);

fn fixed<T: ComplexKernels>(powers: &[Complex<T>]) -> Option<Box<Natural<Complex<T>>>>
where
    Portable: Floats<T>,
    Short: Floats<T>,
{
    let half = &Complex::from((T::one() + T::one()).recip());
    macro_rules! in_two_steps {
        ($lanes:ident; $($a:literal * $b:literal),*) => {$(
            if const { $a >= Interleaved::<Short, T>::WIDTH && $b >= Interleaved::<Short, T>::WIDTH } && powers.len() == $a * $b {
                return Some(Box::new(in_two_steps::<_, _, $a, $b>($lanes, powers, half)));
            }
        )*};
    }
    if let Some(isa) = short(level()) {
        let lanes = Entered::<_>(Interleaved(isa, PhantomData));
        in_two_steps!(lanes; 4 * 2, 2 * 5, 4 * 3, 2 * 7, 3 * 5, 4 * 4, 6 * 3, 4 * 5, 4 * 6, 9 * 3, 4 * 7, 6 * 5, 4 * 8, 4 * 9, 8 * 5, 8 * 6, 6 * 9, 8 * 7, 8 * 8, 8 * 9);
    }
    macro_rules! in_one_step {
        ($($size:literal)*) => {
            match powers.len() {
                $($size => Some(Box::new(in_one_step::<_, _, $size>(Interleaved(Portable, PhantomData), powers, half))),)*
                _ => None,
            }
        };
    }
    in_one_step!(2 3 4 5 6 7 8 9 11)
}

#[derive(Clone, Copy)]
struct Interleaved<I, T>(I, PhantomData<T>);

impl<I: Floats<T>, T: ComplexKernels> Interleaved<I, T> {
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

impl<I: Floats<T>, T: ComplexKernels> Lanes for Interleaved<I, T> {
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
