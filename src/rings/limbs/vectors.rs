//! A long field on the wide kernels.

use super::Limbed;
use super::hooks::{Layout, Vectors};
use crate::algebra::{Engine, Op, Shape, Transform, Unity};
use crate::convolution::binding::{self, Binding};
use crate::convolution::engines::{direct::Direct, tower::Roots};
use crate::fft::Powers;
use crate::kernels::{Kernel, Level, WideKernels};
use alloc::{boxed::Box, sync::Arc};
use core::any::TypeId;
use core::array::from_fn;

/// Returns the hooks of the narrowest kernel that holds the field.
pub(super) fn hooks<R: Limbed>(modulus: &[u64], layout: &Layout<R>) -> Option<Box<dyn Vectors<R>>> {
    if const { R::WORDS <= <[u64; 5]>::WORDS } {
        Some(Box::new(InLimbs::<5>::new(modulus, layout)?))
    } else if const { R::WORDS <= <[u64; 8]>::WORDS } {
        Some(Box::new(InLimbs::<8>::new(modulus, layout)?))
    } else {
        None
    }
}

#[derive(Clone)]
struct InLimbs<const N: usize> {
    kernel: Arc<dyn Kernel<[u64; N]>>,
    big_endian: bool,
}

impl<const N: usize> InLimbs<N>
where
    [u64; N]: WideKernels,
{
    fn new<R: Limbed>(modulus: &[u64], layout: &Layout<R>) -> Option<Self> {
        let word = |limbs: &[u64]| from_fn(|i| limbs.get(i).copied().unwrap_or(0));
        let over_one = |bits| word(&layout.limbs(&layout.over_one(bits)));
        let kernel = WideKernels::kernel(
            Level::current(),
            word(modulus),
            word(&layout.limbs(&R::one())),
            &over_one,
        )?;
        Some(Self { kernel, big_endian: layout.big_endian })
    }
}

impl<R: Limbed, const N: usize> Binding<R> for InLimbs<N> {
    type Word = [u64; N];

    fn visit(&self, task: &mut dyn FnMut(&dyn Kernel<[u64; N]>)) {
        task(&*self.kernel);
    }

    #[inline(always)]
    fn word(&self, element: &R) -> [u64; N] {
        let mut limbs = [0; N];
        element.write(self.big_endian, &mut limbs);
        limbs
    }

    #[inline(always)]
    fn element(&self, word: &[u64; N]) -> R {
        R::read(self.big_endian, word)
    }
}

impl<R: Limbed, const N: usize> Vectors<R> for InLimbs<N> {
    fn elementwise(&self, op: Op, t: &mut [R], x: &[R], y: &[R]) -> Option<()> {
        binding::elementwise(self, op, t, x, y)
    }

    fn transform(&self, root: &Unity<R>, scale: Option<&R>) -> Option<Box<dyn Transform<R>>> {
        binding::transform(self.clone(), root, scale)
    }

    fn engine(&self, shape: Shape) -> Option<Arc<dyn Engine<R>>> {
        let of_order = |order| Some(Powers::of(Unity::<R>::named(order).ok()?, |x| self.word(x)));
        Direct::shared(
            self.clone(),
            shape,
            &Roots { of_order: &of_order, nested: true, owner: TypeId::of::<R>() },
        )
    }
}
