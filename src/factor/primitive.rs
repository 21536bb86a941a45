//! Generators of the units of a finite field, and their minimal polynomials.
//!
//! An element of a cyclic group of order `N` generates it unless its power `N/r` is 1 for a prime `r`.

use super::finite;
use crate::algebra::entry::check_known_ring;
use crate::algebra::{Facts, FiniteField, Ring};
use crate::error::{Error, Result};
use crate::num::factoring::{power_less_one, primes_of_power_less_one};
use crate::num::natural::exact_quotient;
use crate::poly::{Divisor, Poly, degree};
use alloc::vec::Vec;
use core::slice::from_ref;
use num_traits::{Float, One, Zero};

/// The most bits in the size of a field whose generators are tested.
const MOST_BITS: f64 = (1 << 13) as f64;

/// The units of an extension of a finite field.
struct Units {
    prime: Vec<u64>,
    /// The degree of the extension over the prime field.
    degree: u32,
}

impl Units {
    /// Takes an element of the base field, and the degree over that.
    fn new<R: FiniteField>(element: &R, degree: usize) -> Result<Self> {
        if check_known_ring(&[from_ref(element)])?.is_empty() && R::CARRIES_MODULUS {
            return Err(Error::NoModulus);
        }
        let (prime, below) = (element.prime_limbs(), element.degree_over_prime());
        let bits = 64.0 * (prime.len() - 1) as f64 + Float::log2(prime[prime.len() - 1] as f64);
        let limit = (MOST_BITS / bits) as usize / below;
        if degree > limit {
            return Err(Error::TooLarge { requested: degree as u128, limit });
        }
        Ok(Self { prime, degree: (degree * below) as u32 })
    }

    /// Returns the order of each maximal subgroup.
    fn subgroup_orders(&self) -> Result<Vec<Vec<u64>>> {
        let order = power_less_one(&self.prime, self.degree);
        let primes = primes_of_power_less_one(&self.prime, self.degree)?;
        Ok(primes.iter().map(|r| exact_quotient(&order, r).expect("it is a factor")).collect())
    }
}

/// Tells whether `a` generates the units modulo an irreducible polynomial.
fn generates<R: Ring>(a: &Poly<R>, modulus: &Poly<R>, orders: &[Vec<u64>]) -> Result<bool> {
    let modulus = Divisor::new(modulus.clone())?;
    for order in orders {
        if modulus.pow_mod_limbs(a, order)?.is_one() {
            return Ok(false);
        }
    }
    Ok(!modulus.reduced(a)?.is_zero())
}

impl<R: Ring> Poly<R> {
    /// Tells whether the polynomial is primitive: it is irreducible, and `x` generates the units
    /// modulo it. Such a polynomial gives a linear feedback shift register (LFSR) its longest
    /// period.
    ///
    /// For the degree `n` and a field of `q` elements, it takes a modular power for each prime factor of
    /// `q^n − 1`.
    ///
    /// # Errors
    ///
    /// - The errors of [`is_irreducible`](Self::is_irreducible).
    /// - [`Error::TooLarge`] if `q^n` has more than `2^13` bits.
    /// - [`Error::Unfactored`] if the prime factors of `q^n − 1` are not found. They always are up to
    ///   64 bits, and past that the feature `bigint` may be needed.
    ///
    /// ```
    /// use cyclotome::{Fp32, Poly};
    ///
    /// let is_primitive = |text: &str| text.parse::<Poly<Fp32<2>>>()?.is_primitive();
    /// assert!(is_primitive("x^8 + x^4 + x^3 + x^2 + 1")?);
    /// assert!(!is_primitive("x^8 + x^4 + x^3 + x + 1")?);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn is_primitive(&self) -> Result<bool>
    where
        R: FiniteField,
    {
        check_known_ring(&[self.terms()])?;
        let units = Units::new(self.leading_coeff().ok_or(Error::ZeroPolynomial)?, degree(self))?;
        Ok(self.is_irreducible()? && generates(&Self::x(), self, &units.subgroup_orders()?)?)
    }

    /// Returns a monic [primitive](Self::is_primitive) polynomial of this degree over the field that
    /// `element` lies in. It is the same in every run.
    ///
    /// # Errors
    ///
    /// The errors are those of [`find_irreducible`](Self::find_irreducible) and
    /// [`is_primitive`](Self::is_primitive).
    ///
    /// ```
    /// use cyclotome::{Fp32, Poly};
    ///
    /// assert!(Poly::find_primitive(&Fp32::<3>::new(1), 5)?.is_primitive()?);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn find_primitive(element: &R, degree: usize) -> Result<Self>
    where
        R: FiniteField,
    {
        let orders = Units::new(element, degree)?.subgroup_orders()?;
        finite::find_irreducible(element, degree, &|f| generates(&Self::x(), f, &orders))
    }
}

#[cfg(feature = "extensions")]
impl<R: Ring> crate::rings::Galois<R> {
    /// Tells whether every unit of the field is a power of this element.
    ///
    /// # Errors
    ///
    /// [`Error::NoModulus`] if the modulus is unknown, and [`Error::TooLarge`] or
    /// [`Error::Unfactored`] as for [`Poly::is_primitive`].
    ///
    /// ```
    /// # #[cfg(feature = "extensions")] {
    /// use cyclotome::{Fp32, IrreducibleModulus, Poly};
    ///
    /// let aes = IrreducibleModulus::new("x^8 + x^4 + x^3 + x + 1".parse::<Poly<Fp32<2>>>()?)?;
    /// assert!(!aes.x().is_primitive()? && aes.parse_element("a + 1")?.is_primitive()?);
    /// # }
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn is_primitive(&self) -> Result<bool>
    where
        R: FiniteField,
    {
        let field = self.modulus().ok_or(Error::NoModulus)?;
        let units = Units::new(&field.poly().ring_one(), degree(field.poly()))?;
        generates(self.value(), field.poly(), &units.subgroup_orders()?)
    }
}
