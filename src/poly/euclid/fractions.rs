//! Fractions of low degree that match a residue or a series.

use super::leading::{check_exact, degree, monic_factor};
use super::remainders::remainder_row;
use crate::algebra::entry::check_operands;
use crate::algebra::size::Method;
use crate::algebra::{Field, Ring, one_among};
use crate::error::{Error, Result};
use crate::poly::Poly;
use crate::series::Series;

impl<R: Ring> Poly<R> {
    /// Returns the fraction `(p, q)` with `p/q ≡ self` modulo `modulus`, `deg p ≤ numerator` and
    /// `deg q ≤ denominator`, in `O(M(n) log n)`.
    ///
    /// `q` is monic, and coprime to `p` and to the modulus. The bounds must sum to less than the
    /// degree of the modulus, which makes the fraction unique. With `Π (x − x_i)` as the modulus
    /// this is rational interpolation.
    ///
    /// # Errors
    ///
    /// [`Error::NoApproximant`] if there is no such fraction, [`Error::TooFewTerms`] if the bounds
    /// are too large, [`Error::DivisionByZero`] if the modulus is zero, and [`Error::NotExact`] on
    /// floats.
    ///
    /// ```
    /// use cyclotome::{F998244353 as F, Poly};
    ///
    /// let (p, q) = (Poly::<F>::from_ints([3, 2]), Poly::from_ints([5, 1]));
    /// let modulus = Poly::from_ints([1, 0, 0, 1]);
    /// let residue = &p * q.inverse_mod(&modulus)?;
    /// assert_eq!(residue.rational_reconstruction(&modulus, 1, 1)?, (p, q));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn rational_reconstruction(
        &self,
        modulus: &Self,
        numerator: usize,
        denominator: usize,
    ) -> Result<(Self, Self)>
    where
        R: Field,
    {
        check_exact::<R>("rational reconstruction")?;
        let like = self.check_pair(modulus)?;
        let modulus = modulus.beside(like);
        terms_needed(numerator, denominator, modulus.degree().ok_or(Error::DivisionByZero)?)?;
        let (p, q) = least_fraction(&self.div_rem(&modulus)?.1, &modulus, numerator)?;
        // A factor that q shares with the modulus is one that it shares with p, and conversely.
        if degree(&q) > denominator || degree(&q.gcd(&p)?) > 0 {
            return Err(Error::NoApproximant { numerator, denominator });
        }
        let factor = monic_factor(&q)?;
        Ok(((p * &factor).in_ring_of(like), q * &factor))
    }
}

impl<R: Ring> Series<R> {
    /// Returns the Padé approximant `(p, q)` with `deg p ≤ numerator` and `deg q ≤ denominator`,
    /// in `O(M(n) log n)`.
    ///
    /// `p/q` agrees with the first `n = numerator + denominator + 1` terms of the series. It is in
    /// lowest terms, with `q(0) = 1`.
    ///
    /// # Errors
    ///
    /// [`Error::NoApproximant`] if there is no such fraction, [`Error::TooFewTerms`] if the
    /// precision is below `n`, and [`Error::NotExact`] on floats.
    ///
    /// ```
    /// use cyclotome::{F998244353 as F, Poly, Series};
    ///
    /// let fibonacci = Series::new([0, 1, 1, 2, 3].map(F::new).to_vec(), 5);
    /// assert_eq!(fibonacci.pade(1, 2)?, (Poly::x(), Poly::from_ints([1, -1, -1])));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn pade(&self, numerator: usize, denominator: usize) -> Result<(Poly<R>, Poly<R>)>
    where
        R: Field,
    {
        check_exact::<R>("a Padé approximant")?;
        let len = terms_needed(numerator, denominator, self.coeffs().len())?;
        let like = check_operands(&[self.coeffs()], Method::Products)?;
        let modulus = Poly::monomial(one_among(&[like]), len)?;
        let (p, q) =
            least_fraction(&Poly::new(self.coeffs()[..len].to_vec()), &modulus, numerator)?;
        let factor = q[0].try_invert().ok_or(Error::NoApproximant { numerator, denominator })?;
        Ok(((p * &factor).in_ring_of(like), q * &factor))
    }
}

/// Returns the number of terms that determine a fraction, if that many are known.
fn terms_needed(numerator: usize, denominator: usize, known: usize) -> Result<usize> {
    let needed = numerator.saturating_add(denominator).saturating_add(1);
    if needed <= known { Ok(needed) } else { Err(Error::TooFewTerms { needed, known }) }
}

/// Returns the solution of `p ≡ q·residue` with `deg p ≤ numerator` and
/// `deg q < deg modulus − numerator` of which every other is a multiple.
fn least_fraction<R: Field>(
    residue: &Poly<R>,
    modulus: &Poly<R>,
    numerator: usize,
) -> Result<(Poly<R>, Poly<R>)> {
    remainder_row(modulus, residue, numerator + 1).map(|[p, _, q]| (p, q))
}
