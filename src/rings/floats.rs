//! Real and complex floating point.

use crate::algebra::{Embedding, Field, Hooks, Kernels, Ring, RootOfUnity};
use num_complex::{Complex, Complex64};

struct FloatHooks;

macro_rules! float {
    ($t:ty) => {
        impl Ring for $t {
            const EXACT: bool = false;
            const KERNELS: Kernels<Self> = Kernels::new(&FloatHooks);
            fn try_invert(&self) -> Option<Self> {
                Some(1.0 / self).filter(|inverse| inverse.is_finite() && self.is_finite())
            }
            fn from_int(n: i64) -> Self {
                n as $t
            }
            fn try_sqrt(&self) -> Option<Self> {
                (*self >= 0.0).then(|| num_traits::Float::sqrt(*self))
            }
        }
        impl Field for $t {}
        impl Hooks<$t> for FloatHooks {
            fn embedding(&self) -> Option<Embedding<$t>> {
                Some(Embedding {
                    to_complex: |&x| Complex64::new(x.into(), 0.0),
                    from_complex: |z| z.re as $t,
                    epsilon: <$t>::EPSILON.into(),
                })
            }
        }
        impl Ring for Complex<$t> {
            const EXACT: bool = false;
            const KERNELS: Kernels<Self> = Kernels::new(&FloatHooks);
            fn try_invert(&self) -> Option<Self> {
                Some(self.finv()).filter(|inverse| inverse.is_finite())
            }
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
                let z = Complex64::cis(core::f64::consts::TAU / n as f64);
                (n > 0).then(|| Self::new(z.re as $t, z.im as $t))
            }
        }
        impl Hooks<Complex<$t>> for FloatHooks {
            fn embedding(&self) -> Option<Embedding<Complex<$t>>> {
                Some(Embedding {
                    to_complex: |z| Complex64::new(z.re.into(), z.im.into()),
                    from_complex: |z| Complex::new(z.re as $t, z.im as $t),
                    epsilon: <$t>::EPSILON.into(),
                })
            }
        }
    };
}

float!(f32);
float!(f64);
