//! Resultants and discriminants, which eliminate a variable.

#[cfg(feature = "bigint")]
mod images;
mod rings;
mod subresultants;
mod values;

pub use rings::ResultantRing;

use crate::algebra::{ByRef, Ring, quotient_of};
use crate::error::{Error, Result};
use crate::poly::{Poly, degree};

impl<R: Ring> Poly<R> {
    /// Returns the resultant: the determinant of the Sylvester matrix, in `O(M(n) log n)`.
    ///
    /// It equals `lead(self)^deg(other) · Π other(α)` over the roots `α` of `self`, and so is zero
    /// exactly when the two have a common root in some extension. It is 0 if either polynomial is
    /// zero, and otherwise 1 if both are constants.
    ///
    /// Over `Poly<R>` it eliminates the outer variable. It uses evaluation and interpolation over a
    /// finite field with enough points, and the Chinese remainder theorem (CRT) over the integers
    /// and the rationals. Other integral domains use the subresultant remainder sequence. Modulo a
    /// composite number, a division-free determinant in `O(n⁴)` is used if Euclid's algorithm
    /// encounters a zero divisor.
    ///
    /// # Errors
    ///
    /// [`Error::NotExact`] on floats. Over the integers and the rationals, [`Error::TooLarge`] if
    /// the number of terms times Hadamard's bound on the result's bits exceeds `2^38`, and likewise
    /// for the work in several variables.
    ///
    /// ```
    /// use cyclotome::{F998244353 as F, Poly};
    ///
    /// let (a, b) = (Poly::<F>::from_ints([-2, 1]), Poly::from_ints([1, 0, 1]));
    /// assert_eq!(a.resultant(&b)?, F::new(5));
    ///
    /// let circle: Poly<Poly<F>> = "x^2 + y^2 - 5".parse()?;
    /// assert_eq!(circle.resultant(&"x*y - 2".parse()?)?, "y^4 - 5y^2 + 4".parse()?);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn resultant(&self, other: &Self) -> Result<R>
    where
        R: ResultantRing,
    {
        R::resultant(self, other)
    }

    /// Returns the discriminant, `lead^(2n−2) · Π (α − β)²` over the pairs of roots, at the cost of
    /// a [`resultant`](Poly::resultant). It is zero exactly when a root is repeated.
    ///
    /// It is 1 for a linear polynomial, and 0 for a constant.
    ///
    /// # Errors
    ///
    /// The errors are those of the resultant. Modulo a composite number,
    /// [`Error::LeadingNotInvertible`] unless the leading coefficient is a unit.
    ///
    /// ```
    /// use cyclotome::{F998244353 as F, Poly};
    ///
    /// assert_eq!(Poly::<F>::from_ints([1, 5, 2]).discriminant()?, F::new(17));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn discriminant(&self) -> Result<R>
    where
        R: ResultantRing,
    {
        self.check_pair(self)?;
        let (n, slope) = (degree(self), self.derivative());
        let resultant = self.resultant(&slope)?;
        let Some(lead) = self.leading_coeff().filter(|_| n > 0) else { return Ok(resultant) };
        let refusal = Error::LeadingNotInvertible { degree: n };
        if !R::IS_DOMAIN && lead.try_invert().is_none() {
            return Err(refusal);
        }
        // The formula takes the derivative to have the degree n − 1, whatever the characteristic.
        let padded = resultant.times(&lead.power((n - 1 - degree(&slope)) as u64));
        let magnitude = quotient_of(&padded, lead).ok_or(refusal)?;
        Ok(if n % 4 < 2 { magnitude } else { -magnitude })
    }
}
