//! The kernels of real and complex floats.

use crate::algebra::{
    Crossovers, Engine, Facts, Hooks, Op, Ring, RootOfUnity, Shape, Transform, Unity,
};
use crate::convolution::binding::{self, Binding};
use crate::convolution::engines::{direct::Direct, real::Real, tower::Roots};
use crate::convolution::thresholds;
use crate::fft::Powers;
use crate::kernels::{ComplexKernels, Kernel, Level};
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use core::any::TypeId;
use core::ops::Range;
use num_complex::Complex;

/// Both the hooks of the floats, and the binding of the complex ones.
#[derive(Clone)]
pub(super) struct Floats;

impl<T: ComplexKernels> Binding<Complex<T>> for Floats
where
    Complex<T>: Ring,
{
    type Word = Complex<T>;

    #[inline]
    fn visit(&self, task: &mut dyn FnMut(&dyn Kernel<Complex<T>>)) {
        T::visit(Level::current(), task);
    }

    #[inline(always)]
    fn word(&self, element: &Complex<T>) -> Complex<T> {
        *element
    }

    #[inline(always)]
    fn element(&self, word: &Complex<T>) -> Complex<T> {
        *word
    }

    #[inline(always)]
    fn view(values: &[Complex<T>]) -> Option<&[Complex<T>]> {
        Some(values)
    }

    #[inline(always)]
    fn view_mut(values: &mut [Complex<T>]) -> Option<&mut [Complex<T>]> {
        Some(values)
    }

    fn elements(&self, words: Vec<Complex<T>>) -> Vec<Complex<T>> {
        words
    }
}

fn with_roots<Z: RootOfUnity, T>(task: impl FnOnce(&Roots<'_, Z>) -> T) -> T {
    task(&Roots {
        of_order: &|order| Some(Powers::of(Unity::named(order).ok()?, Z::clone)),
        nested: true,
        owner: TypeId::of::<Z>(),
    })
}

/// Performs [`Op::Twist`] without drift, unless a factor is not finite.
fn twist<R: Ring>(t: &mut [R], first: &R, ratio: &R) -> Option<()> {
    let floats = R::FLOATS?;
    let is_finite = [first, ratio].iter().all(|x| (floats.to_complex)(x).is_finite());
    is_finite.then(|| floats.twist(t, floats.widen(first), floats.widen(ratio)))
}

macro_rules! float {
    ($t:ty) => {
        impl Hooks<$t> for Floats {
            #[inline]
            fn elementwise(op: Op, t: &mut [$t], x: &[$t], y: &[$t]) -> Option<()> {
                (op == Op::Twist).then(|| twist(t, &x[0], &y[0]))?
            }

            fn crossovers(_: &$t) -> Option<Crossovers> {
                Some(thresholds::REAL_FLOATS)
            }

            fn engine(shape: Shape, _: &$t) -> Option<Arc<dyn Engine<$t>>> {
                let build = |kernel: &dyn Kernel<_>| {
                    with_roots(|roots| Real::<$t>::new(kernel, shape, roots))
                };
                Some(Arc::new(Binding::<Complex<$t>>::with_kernel(&Self, build)?))
            }
        }

        impl Hooks<Complex<$t>> for Floats {
            fn elementwise(
                op: Op,
                t: &mut [Complex<$t>],
                x: &[Complex<$t>],
                y: &[Complex<$t>],
            ) -> Option<()> {
                match op {
                    Op::Twist => twist(t, &x[0], &y[0]),
                    _ => binding::elementwise(&Self, op, t, x, y),
                }
            }

            fn transform(
                root: &Unity<Complex<$t>>,
                scale: Option<&Complex<$t>>,
            ) -> Option<Box<dyn Transform<Complex<$t>>>> {
                binding::transform(Self, root, scale)
            }

            fn crossovers(_: &Complex<$t>) -> Option<Crossovers> {
                Some(thresholds::COMPLEX_FLOATS)
            }

            fn engine(shape: Shape, _: &Complex<$t>) -> Option<Arc<dyn Engine<Complex<$t>>>> {
                with_roots(|roots| Direct::shared(Self, shape, roots))
            }

            fn schoolbook(
                short: &[Complex<$t>],
                long: &[Complex<$t>],
                range: Range<usize>,
            ) -> Option<Vec<Complex<$t>>> {
                Some(binding::schoolbook(&Self, short, long, range))
            }
        }
    };
}

float!(f32);
float!(f64);
