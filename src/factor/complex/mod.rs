//! All complex roots of a polynomial of floats.

mod aberth;
mod bounds;

use crate::algebra::{Facts, Ring};
use crate::error::{Error, Result};
use crate::poly::Poly;
use alloc::vec::Vec;
use num_complex::{Complex, Complex64};
use num_traits::Zero;

/// `f32`, `f64`, and the complex numbers over them. There is nothing to implement.
pub trait FloatRing: Ring + IsFloat {}

/// Seals [`FloatRing`].
pub trait IsFloat {}

macro_rules! float_rings {
    ($($type:ty),*) => {$(
        impl IsFloat for $type {}

        impl FloatRing for $type {}
    )*};
}

float_rings!(f32, f64, Complex<f32>, Complex<f64>);

/// A root from [`Poly::complex_roots`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ComplexRoot {
    /// The approximation.
    pub value: Complex64,
    /// A bound on its distance from the true root.
    pub error: f64,
}

impl<R: FloatRing> Poly<R> {
    /// Returns all complex roots, each as often as its multiplicity, sorted by their real parts.
    ///
    /// The coefficients are taken as exact. The true roots can be matched one to one with those
    /// returned, so that each lies within its [`error`](ComplexRoot::error). Aberth's iteration is
    /// finished in twice the precision of `f64`, so a simple root is mostly right to its last digit,
    /// and one of multiplicity `m` to about `32/m` digits. The cost is `O(n²)` for each sweep.
    ///
    /// # Errors
    ///
    /// - [`Error::ZeroPolynomial`] for zero.
    /// - [`Error::NotFinite`] if a coefficient is infinite or not a number.
    /// - [`Error::TooLarge`] past 2^16 terms, since each step takes quadratic time.
    /// - [`Error::NoConvergence`] if the iteration does not settle, as when a root is outside the
    ///   range of `f64`.
    ///
    /// ```
    /// use cyclotome::{Complex, Poly};
    ///
    /// let roots = Poly::new(vec![5.0, -2.0, 1.0]).complex_roots()?;
    /// let upper = roots.iter().find(|root| root.value.im > 0.0).unwrap();
    /// assert!((upper.value - Complex::new(1.0, 2.0)).norm() <= upper.error && upper.error < 1e-14);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn complex_roots(&self) -> Result<Vec<ComplexRoot>> {
        let floats = R::FLOATS.expect("the ring is one of floats");
        roots(&Vec::from_iter(self.coeffs().iter().map(floats.to_complex)))
    }
}

#[inline]
fn roots(f: &[Complex64]) -> Result<Vec<ComplexRoot>> {
    if let Some(degree) = f.iter().position(|c| !c.is_finite()) {
        return Err(Error::NotFinite { degree });
    }
    let zeros = f.iter().position(|c| !c.is_zero()).ok_or(Error::ZeroPolynomial)?;
    crate::algebra::room::check_work(f.len() - zeros, 64 * (f.len() - zeros) as u64)?;
    let mut roots = alloc::vec![ComplexRoot { value: Complex64::zero(), error: 0.0 }; zeros];
    if f.len() > zeros + 1 {
        let precise = aberth::Precise::new(&f[zeros..]);
        let values = aberth::roots(&f[zeros..], &precise)?;
        let errors = bounds::errors(&precise, &values);
        roots.extend(
            values.into_iter().zip(errors).map(|(value, error)| ComplexRoot { value, error }),
        );
    }
    roots.sort_by(|a, b| a.value.re.total_cmp(&b.value.re).then(a.value.im.total_cmp(&b.value.im)));
    Ok(roots)
}
