//! The leading term of a polynomial, and division by it.

use crate::algebra::entry::check_operands;
use crate::algebra::size::Method;
use crate::algebra::{Context, Facts, Ring};
use crate::contexts::in_context;
use crate::convolution::Elements;
use crate::error::{Error, Result};
use crate::poly::Poly;

/// Refuses floats, on which no remainder is ever exactly zero.
pub(crate) fn check_exact<R: Ring>(operation: &'static str) -> Result<()> {
    if R::EXACT { Ok(()) } else { Err(Error::NotExact { operation }) }
}

/// Returns the degree, taking that of zero to be 0.
pub(crate) fn degree<R: Ring>(f: &Poly<R>) -> usize {
    f.degree().unwrap_or(0)
}

/// Returns the factor that makes `f` monic, which for zero is 1.
pub(crate) fn monic_factor<R: Ring>(f: &Poly<R>) -> Result<R> {
    monic_terms(&Elements::among(&[f.terms()]), f.coeffs())
}

/// Does the same on a context.
#[inline]
pub(crate) fn monic_terms<C: Context>(ring: &C, f: &[C::Term]) -> Result<C::Term> {
    let Some(lead) = f.last() else { return Ok(ring.one()) };
    ring.invert(lead).ok_or(Error::LeadingNotInvertible { degree: f.len() - 1 })
}

impl<R: Ring> Poly<R> {
    /// Checks the operands of Euclid's algorithm, and returns an element with their run-time modulus.
    #[inline]
    pub(crate) fn check_pair<'a>(&'a self, other: &'a Self) -> Result<&'a [R]> {
        check_operands(&[self.terms(), other.terms()], Method::Products)
    }

    /// Returns the polynomial divided by its leading coefficient. The zero polynomial stays zero.
    ///
    /// # Errors
    ///
    /// [`Error::LeadingNotInvertible`] unless that coefficient is a unit, and [`Error::Overflow`] if
    /// the result does not fit a machine integer.
    ///
    /// ```
    /// use cyclotome::{Fp32, Poly};
    ///
    /// assert_eq!(Poly::<Fp32<7>>::from_ints([1, 2]).monic()?.to_string(), "x + 4");
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn monic(&self) -> Result<Self> {
        let like = check_operands(&[self.terms()], Method::Steps)?;
        if !R::EXACT
            && let Some(lead) = self.leading_coeff()
        {
            // A product with a rounded inverse could miss 1.
            return self.checked_div(&Self::constant(lead.clone()));
        }
        if R::WIDENS {
            return Ok(Self::narrowed(&self.checked_widened()?.monic()?)?.in_ring_of(like));
        }
        if R::IS_FLAT && !like.is_empty() {
            let f = self.coeffs();
            let monic = in_context!(like, |ring, f| ring
                .export(ring.scaled(f.to_vec(), &monic_terms(ring, f)?)));
            return Ok(Self::of_terms(monic, like));
        }
        let factor = monic_factor(self)?;
        if R::OVERFLOWS { self.checked_mul(&Self::constant(factor)) } else { Ok(self * factor) }
    }
}
