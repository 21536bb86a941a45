//! Greatest common divisors and modular inverses.

use super::leading::{check_exact, degree, monic_terms};
use super::remainders::{bezout, gcd, inverse_mod};
use crate::algebra::entry::check_operands;
use crate::algebra::size::Method;
use crate::algebra::{Context, Facts, Field, GcdDomain, shortcut};
use crate::contexts::in_context;
use crate::error::{Error, Result};
use crate::poly::Poly;
use alloc::vec::Vec;

impl<R: GcdDomain> Poly<R> {
    /// Returns the greatest common divisor. That of 0 and 0 is 0.
    ///
    /// Over a field it is monic. Over the integers it has the gcd of the contents, and a positive
    /// leading term. The half-gcd algorithm takes `O(M(n) log n)`; integers and fractions take it
    /// modulo as many primes as the result needs.
    ///
    /// # Errors
    ///
    /// [`Error::NotExact`] on floats.
    ///
    /// ```
    /// use cyclotome::{F998244353 as F, Poly};
    ///
    /// let (a, b) = (Poly::<F>::from_ints([-1, 0, 1]), Poly::from_ints([2, 4, 2]));
    /// assert_eq!(a.gcd(&b)?, Poly::from_ints([1, 1]));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        let like = self.check_pair(other)?;
        if let Some(gcd) = shortcut!(R::gcd(self.coeffs(), other.coeffs())) {
            return Ok(Self::new(gcd));
        }
        check_exact::<R>("a gcd")?;
        let (a, b) = (self.coeffs(), other.coeffs());
        Ok(Self::of_terms(in_context!(like, |ring, a, b| ring.export(gcd(ring, a, b)?)), like))
    }

    /// Checks the operands of Euclid's algorithm, and returns an element with their run-time modulus.
    #[inline]
    pub(crate) fn check_pair<'a>(&'a self, other: &'a Self) -> Result<&'a [R]> {
        check_operands(&[self.terms(), other.terms()], Method::Products)
    }
}

impl<R: Field> Poly<R> {
    /// Returns `(g, s, t)` with `g = s·self + t·other`, where `g` is the [`gcd`](Poly::gcd), in
    /// `O(M(n) log n)`.
    ///
    /// The cofactors are the smallest: `deg s < deg other − deg g` and `deg t < deg self − deg g`.
    /// Where no such pair exists, because an operand is zero or the two are proportional, `s` is 0
    /// unless `other` is, and then `t` is.
    ///
    /// # Errors
    ///
    /// [`Error::NotExact`] on floats.
    ///
    /// ```
    /// use cyclotome::{F998244353 as F, Poly};
    ///
    /// let (a, b) = (Poly::<F>::from_ints([-1, 0, 0, 1]), Poly::from_ints([-1, 0, 1]));
    /// let (g, s, t) = a.extended_gcd(&b)?;
    /// assert_eq!(g, Poly::from_ints([-1, 1]));
    /// assert_eq!(s * a + t * b, g);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn extended_gcd(&self, other: &Self) -> Result<(Self, Self, Self)> {
        let like = self.check_pair(other)?;
        if let Some(row) = shortcut!(R::extended_gcd(self.coeffs(), other.coeffs())) {
            return Ok(row?.map(Self::new).into());
        }
        check_exact::<R>("an extended gcd")?;
        let (a, b) = (self.coeffs(), other.coeffs());
        in_context!(like, |ring, a, b| {
            let [gcd, s, t] = bezout(ring, a, b)?;
            let (factor, s) =
                (monic_terms(ring, &gcd)?, if gcd.is_empty() { Vec::new() } else { s });
            Ok([gcd, s, t]
                .map(|f| Self::of_terms(ring.export(ring.scaled(f, &factor)), like))
                .into())
        })
    }

    /// Returns the `h` of lower degree than `modulus` with `self·h ≡ 1`, in `O(M(n) log n)`.
    ///
    /// Modulo a constant every polynomial is 0, and so is the result.
    ///
    /// # Errors
    ///
    /// [`Error::NotCoprime`] if there is none, [`Error::DivisionByZero`] if the modulus is zero,
    /// and [`Error::NotExact`] on floats.
    ///
    /// ```
    /// use cyclotome::{F998244353 as F, Poly};
    ///
    /// let modulus = Poly::<F>::from_ints([1, 0, 1]);
    /// assert_eq!(Poly::x().inverse_mod(&modulus)?, -Poly::x());
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn inverse_mod(&self, modulus: &Self) -> Result<Self> {
        let like = self.check_pair(modulus)?;
        if R::IS_FRACTION && degree(modulus) > 0 {
            let (gcd, inverse, _) = self.extended_gcd(modulus)?;
            return if degree(&gcd) == 0 {
                Ok(inverse)
            } else {
                Err(Error::NotCoprime { gcd_degree: degree(&gcd) })
            };
        }
        check_exact::<R>("a modular inverse")?;
        let (a, b) = (self.coeffs(), modulus.coeffs());
        Ok(Self::of_terms(
            in_context!(like, |ring, a, b| ring.export(inverse_mod(ring, a, b)?)),
            like,
        ))
    }
}
