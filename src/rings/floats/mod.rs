//! Real and complex floating point.

mod hooks;
mod natural;
mod recipe;

use crate::algebra::double::{Wide, is_moderate};
use crate::algebra::unity::circle;
use crate::algebra::{
    Embedding, Field, Kernels, Nature, Ring, RootOfUnity, Structure, quotient_of,
};
use hooks::Floats;
use num_complex::{Complex, Complex64};
use num_traits::Float;

/// Returns `a/b` unless `b` is zero or not finite. Only the result can leave the range of floats.
#[inline]
fn quotient(a: Complex64, b: Complex64) -> Option<Complex64> {
    if !b.is_finite() || b == Complex64::ZERO {
        None
    } else if b.im == 0.0 {
        Some(a.unscale(b.re))
    } else if is_moderate(a) && is_moderate(b) || !a.is_finite() {
        Some(a / b)
    } else {
        Some((Wide::new(a) * Wide::new(b).try_invert()?).rounded())
    }
}

macro_rules! float {
    ($t:ty) => {
        impl Ring for $t {
            const NATURE: Nature<Self> = Nature::FINITE.fixed_by_type().rounding();
            const STRUCTURE: Structure<Self> = Structure::<Self>::OPAQUE
                .floating(Embedding {
                    to_complex: |&x| Complex64::new(x.into(), 0.0),
                    from_complex: |z| z.re as $t,
                    epsilon: <$t>::EPSILON as f64,
                    least: <$t>::MIN_POSITIVE as f64,
                })
                .dividing(|a, b| (*b != 0.0 && b.is_finite()).then(|| a / b));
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
            const NATURE: Nature<Self> = Nature::FINITE.fixed_by_type().rounding();
            const STRUCTURE: Structure<Self> = Structure::<Self>::OPAQUE
                .floating(Embedding {
                    to_complex: |z: &Self| Complex64::new(z.re.into(), z.im.into()),
                    from_complex: |z| Complex::new(z.re as $t, z.im as $t),
                    epsilon: <$t>::EPSILON as f64,
                    least: <$t>::MIN_POSITIVE as f64,
                })
                .dividing(|a, b| {
                    let [a, b] = [a, b].map(|z| Complex64::new(z.re.into(), z.im.into()));
                    quotient(a, b).map(|q| Complex::new(q.re as $t, q.im as $t))
                });
            const KERNELS: Kernels<Self> = Kernels::of::<Floats>();

            fn try_invert(&self) -> Option<Self> {
                quotient_of(&Self::new(1.0, 0.0), self).filter(|inverse| inverse.is_finite())
            }

            #[inline]
            fn from_int(n: i64) -> Self {
                Self::new(n as $t, 0.0)
            }

            fn try_sqrt(&self) -> Option<Self> {
                // The modulus may be out of range where neither part is.
                Some(if self.norm().is_finite() { self.sqrt() } else { (self / 4.0).sqrt() * 2.0 })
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
