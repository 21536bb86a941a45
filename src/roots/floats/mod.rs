//! All complex roots of a polynomial of floats.

mod aberth;
mod bounds;
mod guess;
mod polish;
mod precise;

use crate::algebra::double::Wide;
use crate::algebra::{Facts, Ring};
use crate::error::{Error, Result};
use crate::poly::Poly;
use alloc::vec::Vec;
use num_complex::{Complex, Complex64};
use num_traits::Zero;

pub(super) use precise::Precise;
#[cfg(feature = "bigint")]
pub(super) use {aberth::quotient, aberth::rough_roots, bounds::connected, guess::Guess};

/// `f32`, `f64`, and the complex numbers over them. The trait is sealed.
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
    /// Returns all complex roots, each as often as its multiplicity, sorted by their real parts and
    /// then by their imaginary parts.
    ///
    /// The coefficients are taken as exact. The true roots can be matched one to one with those
    /// returned, so that each lies within its [`error`](ComplexRoot::error). If the coefficients are
    /// real, each root is exactly real or one of an exact conjugate pair.
    ///
    /// Aberth's iteration is finished in twice the precision of `f64`, so a root is mostly right to
    /// its last digit, even a multiple one. A tight cluster of `m` distinct roots has about `32/m`
    /// digits, and so has the bound on a root of multiplicity `m`. The cost is `O(n²)` for each sweep.
    ///
    /// # Errors
    ///
    /// - [`Error::ZeroPolynomial`] for zero.
    /// - [`Error::NotFinite`] if a coefficient is infinite or not a number.
    /// - [`Error::TooLarge`] beyond 2^16 terms, since each step takes quadratic time.
    /// - [`Error::NoConvergence`] if the iteration does not settle, or a root is too large for `f64`.
    ///   One that is too small is rounded to zero.
    ///
    /// ```
    /// use cyclotome::{Complex, Poly};
    ///
    /// let roots = Poly::new(vec![5.0, -2.0, 1.0]).complex_roots()?;
    /// assert_eq!([roots[0].value, roots[1].value], [Complex::new(1.0, -2.0), Complex::new(1.0, 2.0)]);
    /// assert!(roots[0].error < 1e-14);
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
        roots.extend(nonzero_roots(&f[zeros..])?);
    }
    Ok(sorted(roots))
}

#[inline]
pub(super) fn sorted(mut roots: Vec<ComplexRoot>) -> Vec<ComplexRoot> {
    roots.sort_by(|a, b| a.value.re.total_cmp(&b.value.re).then(a.value.im.total_cmp(&b.value.im)));
    roots
}

/// Returns the roots of an `f` that is not constant, and has neither end zero.
#[inline]
fn nonzero_roots(f: &[Complex64]) -> Result<Vec<ComplexRoot>> {
    let precise = Precise::new(f.iter().map(|&c| Wide::new(c)).collect());
    let discs = bounds::discs(&precise, &aberth::roots(&precise)?);
    let unsettled = discs.iter().filter(|disc| !disc.centre.is_finite()).count();
    if unsettled > 0 {
        return Err(Error::NoConvergence { unsettled });
    }
    let mut values = polish::values(&precise, &discs);
    let is_real = f.iter().all(|c| c.im == 0.0);
    let partners = if is_real { polish::pair(&mut values) } else { (0..values.len()).collect() };
    let errors = bounds::errors(&discs, &values);
    // Adding zero turns −0 into 0, which would otherwise sort apart.
    let root = |(i, partner): (usize, usize)| ComplexRoot {
        value: values[i] + Complex64::zero(),
        error: errors[i].max(errors[partner]),
    };
    Ok(partners.into_iter().enumerate().map(root).collect())
}
