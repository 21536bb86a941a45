//! Real and complex floating point.

mod hooks;

use crate::algebra::unity::circle;
use crate::algebra::{Embedding, Field, Kernels, Nature, Ring, RootOfUnity};
use hooks::Floats;
use num_complex::{Complex, Complex64};
use num_traits::Float;

macro_rules! float {
    ($t:ty) => {
        impl Ring for $t {
            const NATURE: Nature<Self> = Nature::FINITE.fixed_by_type().floating(Embedding {
                to_complex: |&x| Complex64::new(x.into(), 0.0),
                from_complex: |z| z.re as $t,
                epsilon: <$t>::EPSILON as f64,
            });
            const KERNELS: Kernels<Self> = Kernels::of::<Floats>();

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

        impl Ring for Complex<$t> {
            const NATURE: Nature<Self> = Nature::FINITE.fixed_by_type().floating(Embedding {
                to_complex: |z: &Self| Complex64::new(z.re.into(), z.im.into()),
                from_complex: |z| Complex::new(z.re as $t, z.im as $t),
                epsilon: <$t>::EPSILON as f64,
            });
            const KERNELS: Kernels<Self> = Kernels::of::<Floats>();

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
    };
}

float!(f32);
float!(f64);
