//! Real and complex floating point.

use crate::algebra::slices::Op;
use crate::algebra::unity::circle;
use crate::algebra::{
    Crossovers, Embedding, Engine, Field, Hooks, Kernels, Ring, RootOfUnity, Shape, Transform,
    Unity,
};
use crate::convolution::binding::{self, Binding};
use crate::convolution::engines::{direct::Direct, real::Real, tower::Roots};
use crate::convolution::thresholds;
use crate::fft::Powers;
use crate::kernels::{ComplexKernels, Kernel, Level};
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use core::any::TypeId;
use core::ops::Range;
use num_complex::{Complex, Complex64};
use num_traits::Float;

/// Both the hooks of the floats, and the binding of the complex ones.
#[derive(Clone)]
struct Floats;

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
fn twist<R: Ring>(embedding: &Embedding<R>, t: &mut [R], first: &R, ratio: &R) -> bool {
    let is_finite = [first, ratio].iter().all(|x| (embedding.to_complex)(x).is_finite());
    if is_finite {
        embedding.twist(t, embedding.widen(first), embedding.widen(ratio));
    }
    is_finite
}

macro_rules! float {
    ($t:ty) => {
        impl Ring for $t {
            const EXACT: bool = false;
            const KERNELS: Kernels<Self> = Kernels::new(&Floats);

            fn try_invert(&self) -> Option<Self> {
                Some(1.0 / self).filter(|inverse| inverse.is_finite() && self.is_finite())
            }

            #[inline]
            fn from_int(n: i64) -> Self {
                n as $t
            }

            fn try_sqrt(&self) -> Option<Self> {
                (*self >= 0.0).then(|| Float::sqrt(*self))
            }
        }

        impl Field for $t {}

        impl Hooks<$t> for Floats {
            #[inline]
            fn embedding(&self) -> Option<Embedding<$t>> {
                Some(Embedding {
                    to_complex: |&x| Complex64::new(x.into(), 0.0),
                    from_complex: |z| z.re as $t,
                    epsilon: <$t>::EPSILON.into(),
                })
            }

            #[inline]
            fn elementwise(&self, op: Op, t: &mut [$t], x: &[$t], y: &[$t]) -> bool {
                op == Op::Twist
                    && self.embedding().is_some_and(|embedding| twist(&embedding, t, &x[0], &y[0]))
            }

            fn crossovers(&self, _: &$t) -> Option<Crossovers> {
                Some(thresholds::REAL_FLOATS)
            }

            fn engine(&self, shape: Shape, _: &$t) -> Option<Arc<dyn Engine<$t>>> {
                let build = |kernel: &dyn Kernel<_>| {
                    with_roots(|roots| Real::<$t>::new(kernel, shape, roots))
                };
                Some(Arc::new(Binding::<Complex<$t>>::with_kernel(self, build)?))
            }
        }

        impl Ring for Complex<$t> {
            const EXACT: bool = false;
            const KERNELS: Kernels<Self> = Kernels::new(&Floats);

            fn try_invert(&self) -> Option<Self> {
                Some(self.finv()).filter(|inverse| inverse.is_finite())
            }

            #[inline]
            fn from_int(n: i64) -> Self {
                Self::new(n as $t, 0.0)
            }

            fn try_sqrt(&self) -> Option<Self> {
                Some(self.sqrt())
            }
        }

        impl Field for Complex<$t> {}

        impl RootOfUnity for Complex<$t> {
            fn root_of_unity(n: usize) -> Option<Self> {
                (n > 0).then(|| circle(1, n as u64)).map(|z| Self::new(z.re as $t, z.im as $t))
            }
        }

        impl Hooks<Complex<$t>> for Floats {
            #[inline]
            fn embedding(&self) -> Option<Embedding<Complex<$t>>> {
                Some(Embedding {
                    to_complex: |z| Complex64::new(z.re.into(), z.im.into()),
                    from_complex: |z| Complex::new(z.re as $t, z.im as $t),
                    epsilon: <$t>::EPSILON.into(),
                })
            }

            fn elementwise(
                &self,
                op: Op,
                t: &mut [Complex<$t>],
                x: &[Complex<$t>],
                y: &[Complex<$t>],
            ) -> bool {
                match self.embedding().filter(|_| op == Op::Twist) {
                    Some(embedding) => twist(&embedding, t, &x[0], &y[0]),
                    None => binding::elementwise(self, op, t, x, y),
                }
            }

            fn transform(
                &self,
                root: &Unity<Complex<$t>>,
                scale: Option<&Complex<$t>>,
            ) -> Option<Box<dyn Transform<Complex<$t>>>> {
                binding::transform(Self, root, scale)
            }

            fn crossovers(&self, _: &Complex<$t>) -> Option<Crossovers> {
                Some(thresholds::COMPLEX_FLOATS)
            }

            fn engine(
                &self,
                shape: Shape,
                _: &Complex<$t>,
            ) -> Option<Arc<dyn Engine<Complex<$t>>>> {
                with_roots(|roots| Direct::shared(Self, shape, roots))
            }

            fn schoolbook(
                &self,
                short: &[Complex<$t>],
                long: &[Complex<$t>],
                range: Range<usize>,
            ) -> Option<Vec<Complex<$t>>> {
                Some(binding::schoolbook(self, short, long, range))
            }
        }
    };
}

float!(f32);
float!(f64);
