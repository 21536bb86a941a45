//! Powers of a polynomial.

use super::Poly;
use crate::algebra::power::try_power;
use crate::algebra::room::{check_room, size_of_sum};
use crate::algebra::size::Method;
use crate::algebra::{Facts, Ring};
use crate::convolution::accurate::graded_product;
use crate::convolution::product_len;
use crate::error::{Error, Result, check_limit};
use crate::series::terms::valuation;

impl<R: Ring> Poly<R> {
    /// Returns `self` to the power `exponent`, in `O(M(n))` for a result of `n` terms.
    ///
    /// On floats the small terms are summed directly, in up to `O(n²)`, and so keep their digits.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if the result could have more than [`MAX_LEN`](crate::MAX_LEN)
    /// coefficients, or coefficients of too many bits; [`Error::OutOfMemory`] if the allocator would
    /// refuse the space to compute it; and the error of [`Poly::checked_mul`].
    ///
    /// ```
    /// assert_eq!(cyclotome::Poly::new(vec![1, 1]).pow(3)?.coeffs(), [1, 3, 3, 1]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        let len = check_limit(self.degree().unwrap_or(0) as u128 * u128::from(exponent) + 1)?;
        check_room::<R>(len, Method::Steps)?;
        // (x^v·f)^k = x^(v·k)·f^k
        let valuation = valuation(self.coeffs()).unwrap_or(0);
        let (f, shift) =
            (Self::new(self.coeffs()[valuation..].to_vec()), valuation * exponent as usize);
        if R::VARIES_IN_SIZE {
            size_of_sum(f.coeffs()).power(exponent as f64).check(len - shift, Method::Products)?;
        }
        check_room::<R>(len - shift, Method::Products)?;
        let power = try_power(&f, &[exponent], Self::graded_mul).map_err(|error| match error {
            Error::Overflow { degree } => Error::Overflow { degree: degree + shift },
            other => other,
        })?;
        let mut power = power.unwrap_or_else(|| Self::constant(self.ring_one()));
        power.edit(|coeffs| drop(coeffs.splice(..0, core::iter::repeat_n(R::zero(), shift))));
        Ok(power)
    }

    /// Returns `self · other`, on floats with each term as accurate as its own sum.
    #[inline]
    pub(super) fn graded_mul(&self, other: &Self) -> Result<Self> {
        if R::EXACT {
            return self.checked_mul(other);
        }
        let (a, b) = (self.coeffs(), other.coeffs());
        graded_product(a, b, product_len(a, b)).map(Self::new)
    }
}
