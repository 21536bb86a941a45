//! Powers of a polynomial.

use super::Poly;
use crate::algebra::carried::lacks_modulus;
use crate::algebra::entry::{check_arithmetic, check_known_ring};
use crate::algebra::power::{power, try_power};
use crate::algebra::room::{Doubling, check_room_like, size_of_sum};
use crate::algebra::size::Method;
use crate::algebra::{Context, Facts, Ring, shortcut};
use crate::contexts::in_context;
use crate::convolution::accurate::careful_product;
use crate::convolution::{Elements, product_len, user_product};
use crate::error::{Error, Result, check_limit};
use crate::series::terms::{raised, valuation};
use alloc::{borrow::Cow, vec};

impl<R: Ring> Poly<R> {
    /// Returns `self` to the power `exponent`, in `O(M(n))` for a result of `n` terms.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if the result could have more than [`MAX_LEN`](crate::MAX_LEN)
    /// coefficients, or coefficients of too many bits; [`Error::OutOfMemory`] if the allocator would
    /// refuse the space to compute it; and the errors of [`Poly::checked_mul`]. A power of `x` needs
    /// no run-time modulus.
    ///
    /// ```
    /// assert_eq!(cyclotome::Poly::new(vec![1, 1]).pow(3)?.coeffs(), [1, 3, 3, 1]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        if !self.is_power_of_x() {
            check_known_ring(&[self.terms()])?;
        }
        self.raised_to(exponent)
    }

    fn is_power_of_x(&self) -> bool {
        let is_plain_zero = |c: &R| lacks_modulus(c) && c.is_zero();
        let parts = self.terms().split_last().filter(|_| R::CARRIES_MODULUS);
        parts.is_some_and(|(top, rest)| top.is_one() && rest.iter().all(is_plain_zero))
    }

    /// Does what [`Poly::pow`] does, even if the modulus is unknown.
    pub(crate) fn raised_to(&self, exponent: u64) -> Result<Self> {
        check_arithmetic::<R>()?;
        if R::WIDENS && R::CARRIES_MODULUS {
            // In a quotient ring a power can be far smaller than those on the way to it.
            let power = Self::narrowed(&self.checked_widened()?.raised_to(exponent)?)?;
            return Ok(power.in_ring_of(self.terms()));
        }
        let len = check_limit(self.degree().unwrap_or(0) as u128 * u128::from(exponent) + 1)?;
        check_room_like(self.terms(), len, Method::Steps)?;
        // (x^v·f)^k = x^(v·k)·f^k
        let valuation = valuation(self.coeffs()).unwrap_or(0);
        let (f, shift) = (&self.terms()[valuation..], valuation * exponent as usize);
        if R::FINITE && !f.first().is_none_or(|c| R::CARRIES_MODULUS && lacks_modulus(c)) {
            check_room_like(f, len - shift, Method::Products)?;
            let like = &f[..1];
            return Ok(in_context!(like, |ring, f| {
                let power = power(&Cow::Borrowed(f), &[exponent], |a, b| {
                    ring.trimmed(ring.product(a, b)).into()
                });
                let power = ring.trimmed(power.map_or_else(|| vec![ring.one()], Cow::into_owned));
                let len = if power.is_empty() { 0 } else { power.len() + shift };
                Self::of_terms(ring.export(raised(ring, power, shift, len)), like)
            }));
        }
        if R::VARIES_IN_SIZE && f.len() > 1 {
            size_of_sum(f).power(exponent as f64).check(len - shift, Method::Products)?;
        }
        check_room_like(self.terms(), len - shift, Method::Products)?;
        if exponent > 1
            && f.len() > 1
            && let Some(terms) = shortcut!(R::power(f, exponent))
        {
            return Ok(Self::new(raised(&Elements::among(&[]), terms, shift, len)));
        }
        let f = Self::new(f.to_vec());
        // A constant may be a root of unity, whose powers stay small.
        let watched =
            (R::VARIES_IN_SIZE && f.degree() == Some(0)).then(|| Doubling::new(&[f.terms()], 1));
        let power = if R::VARIES_IN_SIZE
            && let Some(doubling) = watched.filter(|_| exponent > 0)
        {
            let product = |a: &[R], b: &[R]| careful_product(a, b, product_len(a, b));
            let power = doubling.power(f.into_coeffs(), &[exponent], 1, product);
            power.map(|power| Some(Self::new(power)))
        } else {
            try_power(&f, &[exponent], Self::careful_mul)
        };
        let power = power.map_err(|error| match error {
            Error::Overflow { degree } => Error::Overflow { degree: degree + shift },
            other => other,
        })?;
        let mut power = power.unwrap_or_else(|| Self::constant(self.ring_one()));
        power.edit(|coeffs| drop(coeffs.splice(..0, core::iter::repeat_n(R::zero(), shift))));
        Ok(power)
    }

    /// Returns `self · other`, as a step of a longer product.
    #[inline]
    pub(super) fn careful_mul(&self, other: &Self) -> Result<Self> {
        let (a, b) = (self.terms(), other.terms());
        let terms =
            if R::EXACT { user_product(a, b) } else { careful_product(a, b, product_len(a, b)) };
        Ok(self.product_from(terms?, other))
    }
}
