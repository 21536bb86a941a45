//! Complex floats, with their parts interleaved as the caller has them.

mod dense;
mod interleaved;
mod real;
mod short;
mod squares;

use super::entered::Entered;
use super::family::{Family, family};
use super::isa::{Level, Portable, Short, level, on_level, short as short_vectors};
use super::kernel::Transformer;
use crate::algebra::Natural;
use crate::fft::Lanes;
use alloc::{boxed::Box, sync::Arc};
use core::marker::PhantomData;
use interleaved::{Interleaved, Part};
use num_complex::Complex;
pub(crate) use short::LONGEST_FIXED;
pub(crate) use squares::squares;

/// A float that has complex kernels.
pub(crate) trait ComplexKernels: Part {
    type Family: Family<Word = Complex<Self>, Parameters = ()>;

    /// Returns a kernel with at most so many lanes, for a length that fills no wider vectors.
    fn narrow(lanes: usize) -> Arc<dyn Transformer<Complex<Self>>>;

    /// Returns the transform with these powers of a root, if one so short has a method of its own.
    fn fixed(powers: &[Complex<Self>]) -> Option<Box<Natural<Complex<Self>>>>;

    /// Does the work of the hook `untangle`.
    fn untangle(values: &mut [Complex<Self>], twiddles: &[Complex<Self>], conjugate: bool)
    -> usize;
}

macro_rules! families {
    ($($float:ty),*) => {$(
        impl ComplexKernels for $float {
            type Family = Complex<$float>;

            #[cfg_attr(not(debug_assertions), inline)]
            fn narrow(lanes: usize) -> Arc<dyn Transformer<Complex<Self>>> {
                match short_vectors(level()).filter(|_| Interleaved::<Short, Self>::WIDTH <= lanes) {
                    Some(isa) => Arc::new(Entered::<_>(Interleaved::<_, Self>(isa, PhantomData))),
                    None => Arc::new(Entered::<_>(Interleaved::<_, Self>(Portable, PhantomData))),
                }
            }

            #[inline]
            fn fixed(powers: &[Complex<Self>]) -> Option<Box<Natural<Complex<Self>>>> {
                short::transform::<Self>(powers)
            }

            #[inline]
            fn untangle(values: &mut [Complex<Self>], twiddles: &[Complex<Self>], conjugate: bool) -> usize {
                short_vectors(level()).map_or(0, |isa| real::untangle(isa, values, twiddles, conjugate))
            }
        }

        family!(for Complex<$float>, Self, |_none: &(), task| {
            on_level!(level(), isa => task(&Entered::<_>(Interleaved::<_, $float>(isa, PhantomData))))
        });
    )*};
}

families!(f32, f64);
