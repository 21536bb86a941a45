//! The kernels of real and complex floats.

use super::natural;
use crate::algebra::{
    Crossovers, Engine, Facts, Hooks, Natural, Op, Ring, RootOfUnity, Shape, Squares, Transform,
    Unity,
};
use crate::convolution::bridge::{self, Bridge};
use crate::convolution::engines::{direct::Direct, real::Real, twiddles::Roots};
use crate::convolution::{thresholds, transform};
use crate::fft::Powers;
use crate::kernels::{ComplexKernels, Kernel, Object, squares};
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use core::ops::Range;
use num_complex::Complex;

/// Both the hooks of the floats, and the bridge of the complex ones.
#[derive(Clone)]
pub(super) struct Floats;

impl<T: ComplexKernels> Bridge<Complex<T>> for Floats
where
    Complex<T>: Ring,
{
    type Word = Complex<T>;

    const IS_VIEW: bool = true;

    #[inline]
    fn visit<K: Object<Complex<T>> + ?Sized>(&self, task: &mut dyn FnMut(&K)) {
        K::visit::<T::Family>(&(), task);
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
    fn view(values: &[Complex<T>]) -> &[Complex<T>] {
        values
    }

    #[inline(always)]
    fn view_mut(values: &mut [Complex<T>]) -> &mut [Complex<T>] {
        values
    }

    fn elements(&self, words: Vec<Complex<T>>) -> Vec<Complex<T>> {
        words
    }
}

fn with_roots<Z: RootOfUnity, T>(task: impl FnOnce(&Roots<'_, Z>) -> T) -> T {
    task(&Roots {
        of_order: &|order| Some(Powers::of(Unity::named(order).ok()?, Z::clone)),
        nested: true,
    })
}

/// Performs [`Op::Twist`] without drift, unless a factor is not finite.
fn twist<R: Ring>(t: &mut [R], first: &R, ratio: &R) -> Option<()> {
    let floats = R::FLOATS?;
    let is_finite = [first, ratio].iter().all(|x| (floats.to_complex)(x).is_finite());
    is_finite.then(|| floats.twist(t, floats.widen(first), floats.widen(ratio)))
}

impl<T: ComplexKernels + Ring> Hooks<T> for Floats
where
    Complex<T>: RootOfUnity,
{
    const HAS_EVERY_ENGINE: bool = true;

    #[inline]
    fn elementwise(op: Op, t: &mut [T], x: &[T], y: &[T]) -> Option<()> {
        if op == Op::Twist { twist(t, &x[0], &y[0]) } else { None }
    }

    #[inline]
    fn squares(values: &[T], stretch: usize, scale: f64) -> Option<Squares> {
        squares(values, stretch, scale)
    }

    fn crossovers(_: &T) -> Option<Crossovers> {
        Some(thresholds::FLOATS)
    }

    fn engine(shape: Shape, _: &T) -> Option<Arc<dyn Engine<T>>> {
        let real = Bridge::<Complex<T>>::with::<dyn Kernel<_>, _>(&Self, |kernel| {
            with_roots(|roots| Real::new(kernel, shape, roots))
        });
        Some(Arc::new(real?))
    }
}

impl<T: ComplexKernels> Hooks<Complex<T>> for Floats
where
    Complex<T>: RootOfUnity,
{
    const HAS_EVERY_ENGINE: bool = true;

    fn elementwise(op: Op, t: &mut [Complex<T>], x: &[Complex<T>], y: &[Complex<T>]) -> Option<()> {
        match op {
            Op::Twist => twist(t, &x[0], &y[0]),
            _ => bridge::elementwise(&Self, op, t, x, y),
        }
    }

    fn transform(
        root: &Unity<Complex<T>>,
        scale: Option<&Complex<T>>,
    ) -> Option<Box<dyn Transform<Complex<T>>>> {
        transform::on_kernel(Self, root, scale)
    }

    fn natural(
        root: &Unity<Complex<T>>,
        scale: Option<&Complex<T>>,
    ) -> Option<Box<Natural<Complex<T>>>> {
        natural::prepare(root, scale.map(|scale| scale.re))
    }

    fn untangle(
        values: &mut [Complex<T>],
        twiddles: &[Complex<T>],
        conjugate: bool,
    ) -> Option<usize> {
        Some(T::untangle(values, twiddles, conjugate))
    }

    #[inline]
    fn squares(values: &[Complex<T>], stretch: usize, scale: f64) -> Option<Squares> {
        squares::<T>(bytemuck::cast_slice(values), 2 * stretch, scale)
    }

    fn crossovers(_: &Complex<T>) -> Option<Crossovers> {
        Some(thresholds::FLOATS)
    }

    fn engine(shape: Shape, _: &Complex<T>) -> Option<Arc<dyn Engine<Complex<T>>>> {
        with_roots(|roots| Direct::shared(Self, shape, roots))
    }

    fn schoolbook(
        short: &[Complex<T>],
        long: &[Complex<T>],
        range: Range<usize>,
    ) -> Option<Vec<Complex<T>>> {
        Some(bridge::schoolbook(&Self, short, long, range))
    }
}
