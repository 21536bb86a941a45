//! The type `Series`, and what takes linear time on it.

use super::terms::{antiderivative, derivative, part, valuation};
use crate::algebra::carried::{impose, imposed, share_modulus};
use crate::algebra::entry::{check_one_ring, check_operands};
use crate::algebra::room::try_pad;
use crate::algebra::size::Method;
use crate::algebra::{Facts, Ring, carried_one};
use crate::error::{Result, or_panic};
use alloc::vec::Vec;
use core::fmt;

/// A power series that is known modulo `x^n`: its first `n` coefficients, from low to high.
///
/// `n` is the precision. An operation on two series has the lower of their precisions, and two
/// series are equal if they have the same precision and the same terms. `+`, `-`, `*` and `/` take
/// owned or borrowed operands, series or scalars.
///
/// # Floats and integers
///
/// The costs given are those over a finite ring. Over integers and fractions Newton's iteration
/// would form values far larger than its result, so a method that costs a factor `log n` more takes
/// its place. Floats take that method too where the problem is well conditioned, and otherwise the
/// term-by-term recurrence in `O(n²)`, so the result is about as accurate as the textbook's.
///
/// Over a primitive integer type only a result can overflow. A method then returns
/// [`Error::Overflow`](crate::Error::Overflow), and an operator panics. Each method that returns a
/// `Result` estimates its size first, and gives [`Error::TooLarge`](crate::Error::TooLarge) or
/// [`Error::OutOfMemory`](crate::Error::OutOfMemory) if the result is too large to compute.
///
/// ```
/// use cyclotome::Series;
///
/// let fibonacci = Series::new(vec![1, -1, -1], 6).inverse()?;
/// assert_eq!(fibonacci.to_string(), "1 + x + 2x^2 + 3x^3 + 5x^4 + 8x^5 + O(x^6)");
/// assert_eq!((fibonacci * Series::new(vec![1, -1], 3)).coeffs(), [1, 0, 1]);
/// # Ok::<(), cyclotome::Error>(())
/// ```
#[doc(alias("fps", "power_series"))]
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Series<R> {
    pub(super) coeffs: Vec<R>,
}

/// Writes one line even with `{:#?}`, which proptest uses to print a counterexample.
impl<R: fmt::Debug> fmt::Debug for Series<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.alternate() {
            return write!(f, "Series {{ coeffs: {:?} }}", self.coeffs);
        }
        f.debug_struct("Series").field("coeffs", &self.coeffs).finish()
    }
}

impl<R: Ring> Series<R> {
    /// Returns the series with these coefficients, cut or padded with zeros to `precision`.
    ///
    /// # Panics
    ///
    /// If the precision exceeds [`MAX_LEN`](crate::MAX_LEN) or the allocator refuses it.
    /// [`Series::try_new`] returns an error instead.
    #[must_use]
    #[track_caller]
    pub fn new(coeffs: Vec<R>, precision: usize) -> Self {
        or_panic(Self::try_new(coeffs, precision))
    }

    /// Computes the same as [`Series::new`], but returns an error instead of panicking.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`](crate::Error::TooLarge) if the precision exceeds
    /// [`MAX_LEN`](crate::MAX_LEN), and [`Error::OutOfMemory`](crate::Error::OutOfMemory) if the
    /// allocator refuses it.
    ///
    /// ```
    /// assert!(cyclotome::Series::try_new(vec![1], usize::MAX).is_err());
    /// ```
    pub fn try_new(mut coeffs: Vec<R>, precision: usize) -> Result<Self> {
        if R::CARRIES_MODULUS {
            check_one_ring(&[&coeffs])?;
            share_modulus(&mut coeffs, &[]);
        }
        try_pad(&mut coeffs, precision, &[])?;
        Ok(Self { coeffs })
    }

    /// Returns the series whose coefficients are the images of these integers. No more than
    /// `precision` of them are read.
    ///
    /// # Panics
    ///
    /// Where [`Series::new`] panics.
    ///
    /// ```
    /// assert_eq!(cyclotome::Series::<f64>::from_ints(1.., 3).coeffs(), [1.0, 2.0, 3.0]);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn from_ints(coeffs: impl IntoIterator<Item = i64>, precision: usize) -> Self {
        let mut series = Self::new(Vec::new(), precision);
        series.coeffs.iter_mut().zip(coeffs).for_each(|(c, n)| *c = R::from_int(n));
        series
    }

    /// Returns the coefficients from low to high: exactly [`Series::precision`] of them.
    #[inline]
    #[must_use]
    pub fn coeffs(&self) -> &[R] {
        &self.coeffs
    }

    /// Returns the coefficients from low to high, without a copy.
    #[inline]
    #[must_use]
    pub fn into_coeffs(self) -> Vec<R> {
        self.coeffs
    }

    /// Returns the number of terms that are known.
    #[inline]
    #[must_use]
    pub fn precision(&self) -> usize {
        self.coeffs.len()
    }

    /// Returns the degree of the lowest term that is not zero, or `None` if none is known.
    ///
    /// ```
    /// assert_eq!(cyclotome::Series::new(vec![0, 0, 7], 5).valuation(), Some(2));
    /// ```
    #[must_use]
    pub fn valuation(&self) -> Option<usize> {
        if R::CARRIES_MODULUS
            && let Some(one) = carried_one(&self.coeffs)
        {
            return valuation(&imposed(&self.coeffs, &one));
        }
        valuation(&self.coeffs)
    }

    /// Returns the series to at most this precision.
    ///
    /// ```
    /// assert_eq!(cyclotome::Series::new(vec![1, 2, 3], 3).truncated(2).coeffs(), [1, 2]);
    /// ```
    #[must_use]
    pub fn truncated(&self, precision: usize) -> Self {
        let mut coeffs = part(&self.coeffs, 0..precision).to_vec();
        share_modulus(&mut coeffs, &self.coeffs);
        Self { coeffs }
    }

    /// Applies `image` to each coefficient. The results may lie in another ring.
    ///
    /// ```
    /// use cyclotome::{Fp32, Ring, Series};
    ///
    /// let f = Series::<i64>::from_ints([-1, 3, 7], 3);
    /// assert_eq!(f.map_coeffs(|&c| Fp32::<7>::from_int(c)).to_string(), "6 + 3x + O(x^3)");
    /// ```
    #[must_use]
    pub fn map_coeffs<S: Ring>(&self, image: impl FnMut(&R) -> S) -> Series<S> {
        let mut coeffs = match carried_one(&self.coeffs) {
            Some(one) => {
                let mut residues = self.coeffs.clone();
                impose(&mut residues, &one);
                Vec::from_iter(residues.iter().map(image))
            }
            None => Vec::from_iter(self.coeffs.iter().map(image)),
        };
        share_modulus(&mut coeffs, &[]);
        Series { coeffs }
    }

    /// Returns the derivative, in `O(n)`. Its precision is lower by one, unless that is 0 already.
    ///
    /// # Panics
    ///
    /// Where [`Series::checked_derivative`] returns an error.
    ///
    /// ```
    /// assert_eq!(cyclotome::Series::new(vec![1, 1, 1], 3).derivative().coeffs(), [1, 2]);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn derivative(&self) -> Self {
        Self::of(or_panic(derivative(&self.coeffs)))
    }

    /// Computes the same as [`Series::derivative`], but returns an error instead of panicking.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`](crate::Error::Overflow) if a coefficient does not fit a primitive integer type.
    ///
    /// ```
    /// assert!(cyclotome::Series::new(vec![0, 0, i32::MAX], 3).checked_derivative().is_err());
    /// ```
    pub fn checked_derivative(&self) -> Result<Self> {
        check_operands(&[&self.coeffs], Method::Steps)?;
        derivative(&self.coeffs).map(Self::of)
    }

    /// Returns the integral with the constant term 0, in `O(n)`. Its precision is higher by one.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Poly::integral`](crate::Poly::integral).
    ///
    /// ```
    /// let integral = cyclotome::Series::new(vec![1.0, 1.0], 2).integral()?;
    /// assert_eq!(integral.coeffs(), [0.0, 1.0, 0.5]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn integral(&self) -> Result<Self> {
        antiderivative(&self.coeffs).map(Self::of)
    }

    /// Returns the series whose precision is the number of these coefficients.
    pub(super) fn of(coeffs: Vec<R>) -> Self {
        Self { coeffs }
    }
}

impl<R> From<Series<R>> for Vec<R> {
    fn from(series: Series<R>) -> Self {
        series.coeffs
    }
}

impl<R> AsRef<[R]> for Series<R> {
    fn as_ref(&self) -> &[R] {
        &self.coeffs
    }
}

/// The precision is the number of coefficients.
impl<R> FromIterator<R> for Series<R> {
    fn from_iter<I: IntoIterator<Item = R>>(coeffs: I) -> Self {
        Self { coeffs: coeffs.into_iter().collect() }
    }
}

/// # Panics
///
/// If the term is not known. `coeffs().get(degree)` returns `None` instead.
impl<R> core::ops::Index<usize> for Series<R> {
    type Output = R;

    fn index(&self, degree: usize) -> &R {
        &self.coeffs[degree]
    }
}
