//! The methods that factor, and the rings that have them.

use super::factors::Factors;
use super::finite;
use crate::algebra::carried::lacks_modulus;
use crate::algebra::entry::check_one_ring;
use crate::algebra::{ByRef, Facts, FiniteField, Flat, GcdDomain, Ring};
use crate::error::{Error, Result};
#[cfg(feature = "extensions")]
use crate::poly::Divisor;
use crate::poly::{Poly, degree};
use alloc::{vec, vec::Vec};
use core::{cmp::Ordering, iter::once};
use num_traits::Zero;

/// A ring whose polynomials can be factored: any [`FiniteField`], `BigInt`, `BigRational`, and a number
/// field `Galois<BigRational>`.
///
/// The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "polynomials over `{Self}` cannot be factored",
    note = "it takes a `cyclotome::FiniteField`, or `BigInt`, `BigRational` or `Galois<BigRational>` with the feature `bigint`",
    note = "for machine integers, convert with `map_coeffs(|&c| BigInt::from(c))`",
    note = "modulo a prime power, factor modulo the prime and use `hensel_lift`",
    note = "for the roots of a polynomial of floats, use `complex_roots`"
)]
#[expect(private_bounds, reason = "it seals the trait")]
pub trait Factorable: GcdDomain + Splitting {}

/// Seals [`Factorable`]. Each function takes a part of a square-free decomposition.
pub(crate) trait Splitting: Ring {
    /// Returns the irreducible factors, in an order that depends on nothing else.
    fn irreducible_factors(part: Poly<Self>) -> Result<Vec<Poly<Self>>>;

    fn simple_roots(part: Poly<Self>) -> Result<Vec<Self>>;

    fn has_one_factor(part: Poly<Self>) -> Result<bool> {
        Ok(Self::irreducible_factors(part)?.len() == 1)
    }

    /// Returns a square root of `a` modulo an irreducible polynomial, if the field is finite.
    #[cfg(feature = "extensions")]
    fn sqrt_modulo(_a: &Poly<Self>, _modulus: &Divisor<Self>) -> Option<Poly<Self>> {
        None
    }

    /// Splits an `f` that is not zero into what is left beside its factors, and their product.
    fn normalised(f: &Poly<Self>) -> Result<(Self, Poly<Self>)> {
        let lead = f[degree(f)].times(&f.ring_one());
        // A root of `±x − c` is the same under every modulus.
        if Self::CARRIES_MODULUS
            && let [constant, _] = f.coeffs()
            && lacks_modulus(constant)
            && let Some(sign) = lead.try_invert()
        {
            return Ok((lead, f * sign));
        }
        Ok((lead, f.monic()?))
    }

    /// Orders the terms of factors of one degree by their values, where those are known.
    fn compare(a: &Self, b: &Self) -> Ordering {
        if Self::IS_FLAT {
            let pair = [a.clone(), b.clone()];
            let limbs = Flat::of(&pair).import::<Self>(&pair);
            return limbs[0].iter().rev().cmp(limbs[1].iter().rev());
        }
        let word = |x: &Self| Self::WORDS.map(|form| (form.word)(x, (form.modulus)(x)));
        word(a).cmp(&word(b))
    }
}

/// A ring in which [`Poly::roots`] finds roots: any that is [`Factorable`], and `Zn`, `DynZn` and `BigZn`.
///
/// The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "the roots of a polynomial over `{Self}` cannot be listed",
    note = "it takes a `cyclotome::FiniteField`, `Zn` or `DynZn`, or with the feature `bigint` `BigInt`, `BigRational`, `BigZn` or `Galois<BigRational>`",
    note = "for machine integers, convert with `map_coeffs(|&c| BigInt::from(c))`",
    note = "for the roots of a polynomial of floats, use `complex_roots`"
)]
#[expect(private_bounds, reason = "it seals the trait")]
pub trait FindRoots: Roots {}

/// Seals [`FindRoots`].
pub(crate) trait Roots: Ring {
    /// Returns what [`Poly::roots`] does.
    fn poly_roots(f: &Poly<Self>) -> Result<Vec<(Self, usize)>>;
}

#[diagnostic::do_not_recommend]
impl<R: Factorable> FindRoots for R {}

impl<R: Factorable> Roots for R {
    fn poly_roots(f: &Poly<R>) -> Result<Vec<(R, usize)>> {
        let mut roots = Vec::new();
        for (part, multiplicity) in f.parts()?.1 {
            roots.extend(R::simple_roots(part)?.into_iter().map(|root| (root, multiplicity)));
        }
        Ok(roots)
    }
}

#[diagnostic::do_not_recommend]
impl<R: FiniteField> Factorable for R {}

impl<R: FiniteField> Splitting for R {
    fn irreducible_factors(part: Poly<R>) -> Result<Vec<Poly<R>>> {
        finite::factors(part)
    }

    fn simple_roots(part: Poly<R>) -> Result<Vec<R>> {
        finite::roots(part)
    }

    fn has_one_factor(part: Poly<R>) -> Result<bool> {
        finite::is_irreducible(part)
    }

    #[cfg(feature = "extensions")]
    fn sqrt_modulo(a: &Poly<R>, modulus: &Divisor<R>) -> Option<Poly<R>> {
        finite::square_root(a, modulus)
    }
}

impl<R: Ring> Poly<R> {
    /// Returns the irreducible factors, with their multiplicities.
    ///
    /// Over a finite field it uses Kaltofen–Shoup distinct-degree factorisation and
    /// Cantor–Zassenhaus equal-degree splitting. Over the integers and the rationals it factors
    /// modulo a prime, applies Hensel lifting, and recombines the factors by van Hoeij's algorithm
    /// with LLL lattice reduction. Over a number field, Trager's algorithm factors a norm over the
    /// rationals. Random choices affect only the running time, and never the result.
    ///
    /// # Errors
    ///
    /// - [`Error::ZeroPolynomial`] for zero.
    /// - [`Error::NoModulus`] if the run-time modulus is unknown, as after `from_ints`.
    /// - [`Error::NotPrimeField`] for a user's extension field that gives no
    ///   [`prime_basis`](FiniteField::prime_basis).
    /// - [`Error::TooLarge`] if the degree of a square-free part, times the words in the field's
    ///   size, exceeds `2^17`; over the integers `x^n ± 1` has no such limit. It is also returned
    ///   if LLL runs out of precision, which takes many hundreds of factors modulo every prime.
    ///   Over a number field it is returned if that degree times the field's exceeds `2^11`.
    ///
    /// ```
    /// # #[cfg(feature = "bigint")] {
    /// use cyclotome::{Fp32, Poly};
    /// use num_bigint::BigInt;
    ///
    /// let f: Poly<BigInt> = "18 - 2x^2".parse()?;
    /// assert_eq!(f.factor()?.to_string(), "-2 * (x - 3) * (x + 3)");
    ///
    /// let g: Poly<Fp32<7>> = "x^9 + x^2".parse()?;
    /// assert_eq!(g.factor()?.to_string(), "x^2 * (x + 1)^7");
    /// # }
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[doc(alias("factorize", "factorise", "lll", "van_hoeij", "cantor_zassenhaus"))]
    pub fn factor(&self) -> Result<Factors<R>>
    where
        R: Factorable,
    {
        let ((constant, parts), mut powers) = (self.parts()?, Vec::new());
        for (part, multiplicity) in parts {
            if degree(&part) == 1 {
                powers.push((part, multiplicity));
                continue;
            }
            powers.extend(
                R::irreducible_factors(part)?.into_iter().map(|factor| (factor, multiplicity)),
            );
        }
        powers.sort_by(|(a, _), (b, _)| {
            let terms = a.coeffs().iter().zip(b.coeffs()).map(|(a, b)| R::compare(a, b));
            let mut orders = once(a.degree().cmp(&b.degree())).chain(terms);
            orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
        });
        Ok(Factors { constant, powers })
    }

    /// Tells whether the polynomial is irreducible: it is not constant, and is not a product of two
    /// polynomials of positive degree. So the content does not count, and `2x + 2` is irreducible
    /// over the integers.
    ///
    /// # Errors
    ///
    /// The errors are those of [`factor`](Self::factor).
    ///
    /// ```
    /// use cyclotome::{Fp32, Poly};
    ///
    /// assert!(Poly::<Fp32<7>>::from_ints([1, 0, 1]).is_irreducible()?);
    /// assert!(!Poly::<Fp32<7>>::from_ints([3, 0, 1]).is_irreducible()?);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn is_irreducible(&self) -> Result<bool>
    where
        R: Factorable,
    {
        match <[_; 1]>::try_from(self.parts()?.1) {
            Ok([(part, 1)]) => R::has_one_factor(part),
            _ => Ok(false),
        }
    }

    /// Returns the distinct roots that lie in the ring, each with its multiplicity.
    ///
    /// They come in increasing order of multiplicity, and otherwise in an order that is arbitrary
    /// but the same in every run. In a field of `q` elements the expected cost is
    /// `O(M(n) log n log(nq))`.
    ///
    /// Modulo a composite number, the roots modulo each prime factor go through Hensel lifting and
    /// the Chinese remainder theorem (CRT). There may be more of them than the degree, and each
    /// costs `O(n)` more for each time that `x − root` divides, which is its multiplicity.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroPolynomial`] for zero, and [`Error::NoModulus`] or [`Error::NotPrimeField`] as
    /// for [`factor`](Self::factor), whose limits also hold over a number field. Modulo a composite
    /// number, [`Error::TooLarge`] beyond `2^22` roots, and [`Error::Unfactored`] if its prime
    /// factors are not found, which never happens for a modulus of up to 64 bits.
    ///
    /// ```
    /// use cyclotome::{Fp32, Poly, Zn};
    ///
    /// let roots = Poly::<Zn<16>>::from_ints([-1, 0, 1]).roots()?;
    /// assert_eq!(roots, [1, 7, 9, 15].map(|root| (Zn::new(root), 1)));
    ///
    /// let [two, five] = [2, 5].map(Fp32::<7>::new);
    /// let f = Poly::from_roots(&[two, five, two]) * Poly::from_ints([1, 0, 1]);
    /// assert_eq!(f.roots()?, [(five, 1), (two, 2)]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn roots(&self) -> Result<Vec<(R, usize)>>
    where
        R: FindRoots,
    {
        R::poly_roots(self)
    }

    /// Returns the constant factor and the square-free decomposition.
    fn parts(&self) -> Result<(R, Vec<(Self, usize)>)>
    where
        R: Factorable,
    {
        check_one_ring(&[self.terms()])?;
        if self.is_zero() {
            return Err(Error::ZeroPolynomial);
        }
        let (constant, f) = R::normalised(self)?;
        let is_square_free = match f.coeffs() {
            [_, _] => true,
            [c, b, a] => b.times(b) != a.times(c).times_int(4),
            _ => false,
        };
        Ok((constant, if is_square_free { vec![(f, 1)] } else { f.square_free_decomposition()? }))
    }

    /// Returns a monic irreducible polynomial of this degree over the field that `element` lies in.
    ///
    /// It is the same in every run, and all but its lowest few coefficients are zero. About
    /// `degree` candidates are tried, most of which fail early.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroLength`] for the degree 0, [`Error::TooLarge`] if the degree times the words in
    /// the field's size exceeds `2^14`, [`Error::NoModulus`] if the modulus is unknown, and
    /// [`Error::NotPrimeField`] as for [`factor`](Self::factor).
    ///
    /// ```
    /// use cyclotome::{Poly, PrimeModulus};
    ///
    /// let f = Poly::find_irreducible(&PrimeModulus::new(2)?.element(1), 16)?;
    /// assert_eq!((f.degree(), f.is_irreducible()?), (Some(16), true));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn find_irreducible(element: &R, degree: usize) -> Result<Self>
    where
        R: FiniteField,
    {
        finite::find_irreducible(element, degree, &|_| Ok(true))
    }
}
