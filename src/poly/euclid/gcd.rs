//! Greatest common divisors and modular inverses.

use super::leading::{check_exact, degree, monic_terms};
use super::remainders::{bezout, gcd, inverse_mod};
use crate::algebra::{Context, Facts, GcdDomain, Integers, Ring, shortcut};
use crate::contexts::in_context;
use crate::error::{Error, Result};
use crate::poly::{Divisor, Poly};
use alloc::vec::Vec;
use num_traits::One;

/// A ring whose polynomials have [`gcd`](Poly::gcd), [`extended_gcd`](Poly::extended_gcd) and
/// [`inverse_mod`](Poly::inverse_mod): any [`GcdDomain`], and `Zn`, `DynZn` and `BigZn`.
///
/// The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "polynomials over `{Self}` have no gcd or modular inverse in this crate",
    note = "it takes a `cyclotome::Field`, `Zn`, `DynZn`, or `BigInt` or `BigZn` with the feature `bigint`",
    note = "for machine integers, convert with `map_coeffs(|&c| BigInt::from(c))`",
    note = "for your own type, implement `Field` if every non-zero element is a unit"
)]
#[expect(private_bounds, reason = "it seals the trait")]
pub trait GcdRing: Euclid {}

/// Seals [`GcdRing`]. Each function does what the public method does.
pub(crate) trait Euclid: Ring {
    fn poly_gcd(a: &Poly<Self>, b: &Poly<Self>) -> Result<Poly<Self>>;

    fn poly_extended_gcd(a: &Poly<Self>, b: &Poly<Self>) -> Result<[Poly<Self>; 3]>;

    fn poly_inverse_mod(a: &Poly<Self>, modulus: &Poly<Self>) -> Result<Poly<Self>>;
}

impl<R: Ring> Poly<R> {
    /// Returns the greatest common divisor. That of 0 and 0 is 0.
    ///
    /// Over a field it is monic. Over the integers it has the gcd of the contents, and a positive
    /// leading term. Modulo a composite number it is the monic polynomial that generates the same
    /// ideal as the two.
    ///
    /// The half-gcd algorithm takes `O(M(n) log n)`; integers, fractions and number fields use the
    /// modular gcd, with the Chinese remainder theorem (CRT) over as many primes as the result
    /// needs.
    ///
    /// # Errors
    ///
    /// [`Error::NotExact`] on floats. Modulo a composite number, [`Error::ZeroDivisor`] with a factor
    /// of it if the leading coefficient of a remainder has no inverse.
    ///
    /// ```
    /// use cyclotome::{F998244353 as F, Poly, Zn};
    ///
    /// let (a, b) = (Poly::<F>::from_ints([-1, 0, 1]), Poly::from_ints([2, 4, 2]));
    /// assert_eq!(a.gcd(&b)?, Poly::from_ints([1, 1]));
    ///
    /// let error = Poly::<Zn<15>>::from_ints([1, 0, 1]).gcd(&Poly::from_ints([1, 3])).unwrap_err();
    /// assert_eq!(error.modulus_factor().unwrap().to_u64(), Some(3));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[doc(alias = "half_gcd")]
    #[inline]
    pub fn gcd(&self, other: &Self) -> Result<Self>
    where
        R: GcdRing,
    {
        R::poly_gcd(self, other)
    }

    /// Returns `(g, s, t)` with `g = s·self + t·other`, where `g` is the [`gcd`](Poly::gcd), in
    /// `O(M(n) log n)`. This is the extended Euclidean algorithm, and `s` and `t` are the Bézout
    /// coefficients.
    ///
    /// The cofactors are the smallest: `deg s < deg other − deg g` and `deg t < deg self − deg g`.
    /// Where no such pair exists, because an operand is zero or the two are proportional, they are
    /// constants. Over a field `s` is then 0 unless `other` is, and then `t` is.
    ///
    /// Over the integers the gcd itself need not be such a sum. There `g` is the gcd times the least
    /// positive integer for which cofactors of these degrees exist.
    ///
    /// # Errors
    ///
    /// The errors are those of [`gcd`](Poly::gcd). Over the integers and the rationals,
    /// [`Error::TooLarge`] if the cofactors would be too large.
    ///
    /// ```
    /// # #[cfg(feature = "bigint")] {
    /// use cyclotome::{F998244353 as F, Poly};
    /// use num_bigint::BigInt;
    ///
    /// let (a, b) = (Poly::<F>::from_ints([-1, 0, 0, 1]), Poly::from_ints([-1, 0, 1]));
    /// let (g, s, t) = a.extended_gcd(&b)?;
    /// assert_eq!(g, Poly::from_ints([-1, 1]));
    /// assert_eq!(s * a + t * b, g);
    ///
    /// // 2 = (x² + 1) + (1 − x)·(x + 1)
    /// let (g, s, t) = Poly::<BigInt>::from_ints([1, 0, 1]).extended_gcd(&Poly::from_ints([1, 1]))?;
    /// assert_eq!([g, s, t].map(|f| f.to_string()), ["2", "1", "-x + 1"]);
    /// # }
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[doc(alias("xgcd", "egcd", "gcdex", "bezout"))]
    #[inline]
    pub fn extended_gcd(&self, other: &Self) -> Result<(Self, Self, Self)>
    where
        R: GcdRing,
    {
        R::poly_extended_gcd(self, other).map(Into::into)
    }

    /// Returns the `h` of lower degree than `modulus` with `self·h ≡ 1`, in `O(M(n) log n)`.
    ///
    /// The leading coefficient of the modulus must be a unit. Modulo such a constant every polynomial
    /// is 0, and so is the result.
    ///
    /// Modulo a composite number every unit is inverted. The number is split wherever Euclid's
    /// algorithm encounters a zero divisor, and Newton's iteration lifts the inverse to prime
    /// powers.
    ///
    /// # Errors
    ///
    /// - [`Error::NotCoprime`] if there is none, because the two have a common factor.
    /// - [`Error::DivisionByZero`] if the modulus is zero, and [`Error::NotExact`] on floats.
    /// - Modulo a composite number there are two errors that hold a factor of it:
    ///   [`Error::NotUnit`] if there is no inverse modulo that, and [`Error::ZeroDivisor`] for the
    ///   modulus's leading coefficient.
    /// - Over the integers, [`Error::NoIntegerInverse`] and [`Error::LeadingNotInvertible`].
    ///
    /// ```
    /// use cyclotome::{F998244353 as F, Poly, Zn};
    ///
    /// let modulus = Poly::<F>::from_ints([1, 0, 1]);
    /// assert_eq!(Poly::x().inverse_mod(&modulus)?, -Poly::x());
    ///
    /// let unit = Poly::<Zn<4>>::from_ints([1, 2]);
    /// assert_eq!(unit.inverse_mod(&Poly::from_ints([1, 0, 1]))?, unit);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[doc(alias = "invmod")]
    #[inline]
    pub fn inverse_mod(&self, modulus: &Self) -> Result<Self>
    where
        R: GcdRing,
    {
        R::poly_inverse_mod(self, modulus)
    }
}

#[diagnostic::do_not_recommend]
impl<R: GcdDomain> GcdRing for R {}

impl<R: GcdDomain> Euclid for R {
    fn poly_gcd(a: &Poly<R>, b: &Poly<R>) -> Result<Poly<R>> {
        let like = a.check_pair(b)?;
        let (a, b) = (a.coeffs(), b.coeffs());
        if let Some(gcd) = shortcut!(R::gcd(a, b)) {
            return Ok(Poly::new(gcd));
        }
        check_exact::<R>("a gcd")?;
        Ok(Poly::of_terms(in_context!(like, |ring, a, b| ring.export(gcd(ring, a, b)?)), like))
    }

    fn poly_extended_gcd(a: &Poly<R>, b: &Poly<R>) -> Result<[Poly<R>; 3]> {
        let like = a.check_pair(b)?;
        let (a, b) = (a.coeffs(), b.coeffs());
        if let Some(row) = shortcut!(R::extended_gcd(a, b)) {
            return Ok(row?.map(Poly::new));
        }
        check_exact::<R>("an extended gcd")?;
        in_context!(like, |ring, a, b| {
            let [gcd, s, t] = bezout(ring, a, b)?;
            let (factor, s) =
                (monic_terms(ring, &gcd)?, if gcd.is_empty() { Vec::new() } else { s });
            Ok([gcd, s, t].map(|f| Poly::of_terms(ring.export(ring.scaled(f, &factor)), like)))
        })
    }

    fn poly_inverse_mod(a: &Poly<R>, modulus: &Poly<R>) -> Result<Poly<R>> {
        let like = a.check_pair(modulus)?;
        if const { matches!(R::STRUCTURE.integers, Some(Integers::All(_))) } {
            let a = Divisor::new(modulus.clone())?.reduced(a)?;
            return if degree(modulus) == 0 { Ok(a) } else { by_cofactors(&a, modulus) };
        }
        if R::IS_FRACTION && degree(modulus) > 0 {
            return by_cofactors(a, modulus);
        }
        check_exact::<R>("a modular inverse")?;
        let (a, b) = (a.coeffs(), modulus.coeffs());
        Ok(Poly::of_terms(
            in_context!(like, |ring, a, b| ring.export(inverse_mod(ring, a, b)?)),
            like,
        ))
    }
}

/// Inverts over the integers or the fractions, modulo a polynomial that is not constant.
fn by_cofactors<R: GcdDomain>(a: &Poly<R>, modulus: &Poly<R>) -> Result<Poly<R>> {
    let (gcd, inverse, _) = a.extended_gcd(modulus)?;
    match degree(&gcd) {
        0 if gcd.is_one() => Ok(inverse),
        0 => Err(Error::NoIntegerInverse),
        gcd_degree => Err(Error::NotCoprime { gcd_degree }),
    }
}
