//! A domain as a set of points, and the linear-time steps of a prover on it.
//!
//! The `n` points `x_k = g·ω^k` are the roots of `Z = x^n − g^n`, and `Z′(x_k) = n·g^n/x_k`.

use super::barycentric::Weights;
use super::direct::{self, differences};
use super::set::check_set;
use super::widened::Widened;
use super::{Domain, PointSet};
use crate::algebra::carried::share_modulus;
use crate::algebra::double::Wide;
use crate::algebra::room::check_room;
use crate::algebra::size::Method;
use crate::algebra::{ByRef, Facts, Ring, slices};
use crate::contexts::{batch_invert, divide_each};
use crate::convolution::rescaled::is_finite;
use crate::error::{Error, Result, check_len, or_panic};
use crate::num::word::gcd;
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
    /// Returns the quotient and the remainder of `poly` by `x^n − offset^n`, in linear time.
    ///
    /// The remainder is zero just when `poly` is zero on the whole domain.
    ///
    /// # Panics
    ///
    /// Where [`Poly::div_rem`] by the vanishing polynomial returns an error.
    ///
    /// ```
    /// use cyclotome::{Domain, Fp32, Poly, Zero};
    ///
    /// let coset = Domain::<Fp32<17>>::new(4)?.coset(Fp32::new(3))?;
    /// let (quotient, remainder) = coset.div_rem_vanishing(&Poly::from_ints([8, 4, 0, 0, 2, 1]));
    /// assert_eq!((quotient, remainder), (Poly::from_ints([2, 1]), Poly::zero()));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[must_use]
    pub fn div_rem_vanishing(&self, poly: &Poly<R>) -> (Poly<R>, Poly<R>) {
        or_panic(poly.div_rem(&self.vanishing_poly()))
    }

    /// Divides `values`, which lie on `self`, by those of the vanishing polynomial of `other`.
    ///
    /// That polynomial repeats along `self`, so the cost is one product for each value, and a few
    /// more for each distinct divisor.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`] unless there is a value for each point, and [`Error::DomainsOverlap`]
    /// if a point lies in `other` too. Outside a field, [`Error::NotInvertible`] with the index of the
    /// first point at which the divisor is not a unit.
    ///
    /// ```
    /// use cyclotome::{BabyBear as F, Domain, PointSet, Poly};
    ///
    /// let (trace, coset) = (Domain::<F>::new(4)?, Domain::new(8)?.coset(F::new(31))?);
    /// let quotient = Poly::from_ints([1, 2, 3]);
    /// let mut values = coset.evaluate(&(&quotient * trace.vanishing_poly()));
    /// coset.div_values_by_vanishing(&mut values, &trace)?;
    /// assert_eq!(values, coset.evaluate(&quotient));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn div_values_by_vanishing(&self, values: &mut [R], other: &Self) -> Result<()> {
        /// The least length of a row of divisors that keeps the vector kernels busy.
        const ROW: usize = 256;
        check_len(self.len(), values.len())?;
        check_set(self, &[values, from_ref(other.root())])?;
        let period = self.len() / gcd(self.len() as u64, other.len() as u64) as usize;
        let mut divisors = if R::EXACT {
            let (first, step) = (other.nth_power(self.offset()), other.nth_power(self.root()));
            let mut powers = slices::powers(&first, &step, period);
            slices::sub(&mut powers, &vec![other.nth_power(other.offset()); period]);
            powers
        } else {
            (0..period).map(|k| other.rounded_vanishing_at(&self.point(k))).collect()
        };
        if let Some(index) = divisors.iter().position(R::is_zero) {
            return Err(Error::DomainsOverlap { index });
        }
        if R::DIVIDES {
            let divisors = divisors.iter().cycle().take(values.len()).cloned().collect();
            let mut quotients = divide_each(values, divisors)?;
            values.swap_with_slice(&mut quotients);
            return Ok(());
        }
        batch_invert(&mut divisors)?;
        let row: Vec<R> =
            divisors.iter().cycle().take(ROW.next_multiple_of(period)).cloned().collect();
        values.chunks_mut(row.len()).for_each(|values| slices::mul(values, &row));
        Ok(())
    }

    /// Given the values of `f`, returns those of `q = (f − f(z))/(x − z)`, and `f(z)`.
    ///
    /// This is the quotient of a KZG opening. `z` may be a point of the domain. The cost is `O(n)`
    /// over a finite field, and two FFTs on floats and fractions or where some `z − x_k` is not a unit.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`] unless there is a value for each point.
    ///
    /// ```
    /// use cyclotome::{BabyBear as F, Domain, PointSet, Poly};
    ///
    /// let domain = Domain::<F>::new(4)?;
    /// let square = domain.evaluate(&Poly::from_ints([0, 0, 1]));
    /// let (quotient, value) = domain.div_values_by_linear(&square, &F::new(5))?;
    /// assert_eq!((quotient, value), (domain.evaluate(&Poly::from_ints([5, 1])), F::new(25)));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn div_values_by_linear(&self, values: &[R], z: &R) -> Result<(Vec<R>, R)> {
        check_len(self.len(), values.len())?;
        check_set(self, &[values, from_ref(z)])?;
        if !R::FINITE {
            return self.div_coeffs_by_linear(values, z);
        }
        let (points, one) = (self.points(), self.root().power(0));
        let node = points.iter().position(|x| x == z);
        let mut inverses = differences(z, &points);
        if let Some(m) = node {
            inverses[m] = one.clone();
        }
        if batch_invert(&mut inverses).is_err() {
            return self.div_coeffs_by_linear(values, z);
        }
        let quotient_by = |value: &R| {
            let mut quotient = differences(value, values);
            slices::mul(&mut quotient, &inverses);
            quotient
        };
        let Some(m) = node else {
            // f(z) = Z(z)·Σ f(x_k)·w_k/(z − x_k)
            let mut basis = weights(points);
            slices::mul(&mut basis, &inverses);
            let value = self.vanishing_at(z) * slices::dot(values, &basis);
            return Ok((quotient_by(&value), value));
        };
        // q has no term of degree n − 1, so Σ q(x_k)·x_k = 0, which gives the missing value.
        let value = values[m].times(&one);
        let mut quotient = quotient_by(&value);
        let unit = points[m].try_invert().expect("the points of a domain are units");
        quotient[m] = -slices::dot(&quotient, &points) * unit;
        Ok((quotient, value))
    }

    /// Does what [`Domain::div_values_by_linear`] does, by way of the coefficients.
    fn div_coeffs_by_linear(&self, values: &[R], z: &R) -> Result<(Vec<R>, R)> {
        let f = self.interpolate(values)?;
        if f.coeffs().len() <= 1 {
            return Ok((self.evaluate(&Poly::default()), f.evaluate(z)));
        }
        let (quotient, remainder) = f.div_rem(&Poly::new(vec![z.negated(), R::one()]))?;
        Ok((self.evaluate(&quotient), remainder.coeff(0)))
    }

    /// Returns `x^n`. On floats the squarings do not magnify each other's rounding.
    fn nth_power(&self, x: &R) -> R {
        let n = self.len() as u64;
        if !R::EXACT
            && let Some(floats) = R::FLOATS
        {
            return (floats.from_complex)(floats.widen(x).power(n).rounded());
        }
        x.times(&self.root().power(0)).power(n)
    }

    /// Returns `Z(x)`, or zero if the rounding of `x` accounts for it.
    fn rounded_vanishing_at(&self, x: &R) -> R {
        let value = self.vanishing_at(x);
        let is_noise = !R::EXACT
            && R::FLOATS.is_some_and(|floats| {
                let size = |x: &R| (floats.to_complex)(x).l1_norm();
                size(&value) <= 4.0 * self.len() as f64 * floats.epsilon * size(&self.nth_power(x))
            });
        if is_noise { R::zero() } else { value }
    }
}
