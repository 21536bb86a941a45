//! The symmetric functions of an element's conjugates: its trace, norm and minimal polynomial.

use super::types::{Galois, IrreducibleModulus};
use crate::algebra::room::{check_work, size_of_sum};
use crate::algebra::size::Method;
use crate::algebra::{Facts, Field};
use crate::error::{Error, Result};
use crate::poly::{LinearRecurrence, Poly, degree};
use alloc::vec::Vec;
use core::iter::{once, successors};
use core::slice::from_ref;

impl<R: Field> Galois<R> {
    /// Returns the trace over `R`, which is the sum of the conjugates, in `O(M(n))` for a modulus of
    /// degree `n`.
    ///
    /// # Errors
    ///
    /// [`Error::NoModulus`] if the modulus is unknown, as it is for `one()`.
    ///
    /// ```
    /// # #[cfg(feature = "bigint")] {
    /// use cyclotome::{IrreducibleModulus, Poly};
    /// use num_rational::BigRational;
    ///
    /// let field = IrreducibleModulus::new("x^2 - 2".parse::<Poly<BigRational>>()?)?;
    /// let a = field.parse_element("3 + a")?;
    /// assert_eq!([a.trace()?, a.norm()?].map(|c| c.to_string()), ["6", "7"]);
    /// assert_eq!(a.minimal_poly()?.to_string(), "x^2 - 6x + 7");
    /// # }
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn trace(&self) -> Result<R> {
        // By Euler's formula, the trace of a/f′ is the top coordinate of a.
        let field = self.field()?;
        let product = self * field.element(field.poly().derivative());
        Ok(product.value().coeff(degree(field.poly()) - 1) * field.poly().ring_one())
    }

    /// Returns the norm over `R`, which is the product of the conjugates, at the cost of a
    /// [`resultant`](Poly::resultant). [`trace`](Self::trace) has an example.
    ///
    /// # Errors
    ///
    /// [`Error::NoModulus`] if the modulus is unknown, and those of the resultant.
    pub fn norm(&self) -> Result<R> {
        self.field()?.poly().resultant(self.value())
    }

    /// Returns the minimal polynomial, the monic one of least degree over `R` of which this is a
    /// root, in `O(n·M(n))` for a modulus of degree `n`. [`trace`](Self::trace) has an example.
    ///
    /// # Errors
    ///
    /// [`Error::NoModulus`] if the modulus is unknown. [`Error::TooLarge`] if `n` exceeds `2^15`
    /// and the element is neither a constant nor `x`, or if its power `2n` would be too large.
    #[doc(alias("minpoly", "minimal_polynomial"))]
    pub fn minimal_poly(&self) -> Result<Poly<R>> {
        let field = self.field()?;
        let (n, one) = (degree(field.poly()), field.poly().ring_one());
        if degree(self.value()) == 0 {
            return Ok(Poly::new(alloc::vec![-self.value().coeff(0), one]));
        }
        if *self == field.x() {
            return Ok(field.poly().clone());
        }
        check_work(n, 256 * n as u64)?;
        if R::VARIES_IN_SIZE {
            size_of_sum(from_ref(self)).power(2.0 * n as f64).check(1, Method::Steps)?;
        }
        // The constant terms of the powers obey the minimal polynomial. It is irreducible, and the
        // first of them is 1, so they obey nothing shorter.
        let powers = successors(Some(self.clone()), |power| Some(power * self));
        let terms = once(one.clone()).chain(powers.map(|power| power.value().coeff(0)));
        let recurrence = LinearRecurrence::shortest(&Vec::from_iter(terms.take(2 * n)))?;
        Ok(recurrence.coeffs().iter().rev().map(|c| -c.clone()).chain([one]).collect())
    }

    fn field(&self) -> Result<IrreducibleModulus<R>> {
        self.modulus().ok_or(Error::NoModulus)
    }
}
