//! A domain as a set of points.
//!
//! The `n` points `x_k = g·ω^k` are the roots of `Z = x^n − g^n`, and `Z′(x_k) = n·g^n/x_k`.

use super::barycentric::Weights;
use super::direct;
use super::set::check_set;
use super::widened::Widened;
use super::{Domain, PointSet};
use crate::algebra::carried::share_modulus;
use crate::algebra::double::Wide;
use crate::algebra::room::check_room;
use crate::algebra::size::Method;
use crate::algebra::{ByRef, Facts, Ring, slices};
use crate::convolution::rescaled::is_finite;
use crate::error::{Result, or_panic};
use crate::poly::Poly;
use alloc::{vec, vec::Vec};
use core::slice::from_ref;

/// Evaluation and interpolation are one FFT each. A polynomial longer than the domain is first
/// reduced modulo the vanishing polynomial `x^n − offset^n`.
impl<R: Ring> PointSet<R> for Domain<R> {
    fn len(&self) -> usize {
        Domain::len(self)
    }

    fn points(&self) -> Vec<R> {
        Domain::points(self)
    }

    fn ring_sample(&self) -> Vec<R> {
        vec![self.root().clone()]
    }

    fn evaluate(&self, poly: &Poly<R>) -> Vec<R> {
        if R::WIDENS {
            return or_panic(self.checked_evaluate(poly));
        }
        let (poly, wrap) = (poly.beside(from_ref(self.root())), self.nth_power(self.offset()));
        let mut values = slices::fold(poly.coeffs(), self.len(), &wrap);
        if R::IS_FLOAT && !is_finite(from_ref(&wrap)) && poly.coeffs().len() > self.len() {
            return direct::evaluate(poly.coeffs(), &self.points());
        }
        values.resize(self.len(), R::zero());
        self.fft(&mut values).expect("there is a term for each point");
        values
    }

    fn checked_evaluate(&self, poly: &Poly<R>) -> Result<Vec<R>> {
        check_set(self, &[poly.terms()])?;
        self.check_room(self.transform_method())?;
        if R::WIDENS {
            Widened::new(&self.points()).evaluate(poly)
        } else {
            Ok(self.evaluate(poly))
        }
    }

    fn interpolate(&self, values: &[R]) -> Result<Poly<R>> {
        check_set(self, &[values])?;
        let mut coeffs = values.to_vec();
        share_modulus(&mut coeffs, from_ref(self.root()));
        self.ifft(&mut coeffs)?;
        Ok(Poly::new(coeffs))
    }

    fn vanishing_poly(&self) -> Poly<R> {
        let mut coeffs = vec![R::zero(); self.len() + 1];
        coeffs[0] = -self.nth_power(self.offset());
        coeffs[self.len()] = self.root().power(0);
        Poly::new(coeffs)
    }

    fn checked_vanishing_poly(&self) -> Result<Poly<R>> {
        self.check_room(Method::Steps).map(|()| self.vanishing_poly())
    }

    fn vanishing_at(&self, x: &R) -> R {
        if R::WIDENS {
            return or_panic(self.checked_vanishing_at(x));
        }
        self.nth_power(x) - self.nth_power(self.offset())
    }

    fn lagrange_basis_at(&self, x: &R) -> Result<Vec<R>> {
        check_set(self, &[from_ref(x)])?;
        if R::WIDENS {
            return Widened::new(&self.points()).lagrange_basis_at(x);
        }
        self.check_room(Method::Products)?;
        if R::IS_FLOAT {
            check_room::<Wide>(self.len(), Method::Steps)?;
        }
        let points = self.points();
        let weights = if !R::EXACT
            && let Some(floats) = R::FLOATS
        {
            Weights::Wide(weights(points.iter().map(|x| floats.widen(x)).collect()))
        } else {
            Weights::Plain(weights(points.clone()))
        };
        Ok(weights.basis_at(&points, x))
    }
}

/// Turns the points of a domain into their weights `x_k/(n·g^n)`.
fn weights<R: Ring>(mut points: Vec<R>) -> Vec<R> {
    let n = points.len();
    let scale = points[0].power(n as u64).times_int(n).try_invert();
    slices::scale(&mut points, &scale.expect("the size and the offset of a domain are units"));
    points
}

impl<R: Ring> Domain<R> {
    /// Returns `x^n`. On floats the squarings do not magnify each other's rounding.
    pub(super) fn nth_power(&self, x: &R) -> R {
        let n = self.len() as u64;
        if !R::EXACT
            && let Some(floats) = R::FLOATS
        {
            return (floats.from_complex)(floats.widen(x).power(n).rounded());
        }
        x.times(&self.root().power(0)).power(n)
    }
}
