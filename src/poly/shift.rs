//! The Taylor shift, all derivatives at a point, and the integral.

use super::Poly;
use super::compose::{HORNER_LIMIT, substitute};
use crate::algebra::factorials::{factorials, inverse_factorials};
use crate::algebra::{ByRef, Facts, Ring, one_among, slices};
use crate::convolution::window;
use crate::error::Result;
use crate::series::terms::{antiderivative, padded};
use alloc::vec::Vec;
use core::slice::from_ref;

impl<R: Ring> Poly<R> {
    /// Returns `self(x + c)`.
    ///
    /// The cost is `O(M(n))` over a finite ring in which the integers below `n` are units, and
    /// `O(M(n) log n)` over any other exact ring. Floats take Horner's rule, in `O(n²)`.
    ///
    /// # Panics
    ///
    /// If a product of polynomials overflows a primitive integer type. Any other step overflows as
    /// Rust's integers do.
    ///
    /// ```
    /// let f = cyclotome::Poly::new(vec![9, -10, 7, 6]);
    /// assert_eq!(f.taylor_shift(&2).coeffs(), [65, 90, 43, 6]);
    /// ```
    #[must_use]
    pub fn taylor_shift(&self, c: &R) -> Self {
        if c.is_zero() {
            return self.clone();
        }
        Self::new(match derivatives_by_product(self.coeffs(), c) {
            Some((mut derivatives, inverse_factorials)) => {
                slices::mul(&mut derivatives, &inverse_factorials);
                derivatives
            }
            None => substitute(self.coeffs(), &[c.clone(), R::one()]),
        })
    }

    /// Returns `f(c), f′(c), f″(c), …` for `f = self`: one value for each coefficient.
    ///
    /// It costs what [`Poly::taylor_shift`] does. On floats a value is infinite only if it is too
    /// large itself, and not because a factorial is.
    ///
    /// # Panics
    ///
    /// As [`Poly::taylor_shift`] does.
    ///
    /// ```
    /// let f = cyclotome::Poly::new(vec![9, -10, 7, 6]);
    /// assert_eq!(f.derivatives_at(&2), [65, 90, 86, 36]);
    /// ```
    #[must_use]
    pub fn derivatives_at(&self, c: &R) -> Vec<R> {
        if let Some((derivatives, _)) = derivatives_by_product(self.coeffs(), c) {
            return derivatives;
        }
        let (len, one) = (self.coeffs().len(), one_among(&[self.coeffs(), from_ref(c)]));
        let mut values = padded(self.taylor_shift(c).coeffs(), len);
        if R::EXACT {
            slices::mul(&mut values, &factorials(len, &one));
        } else {
            (2..len).for_each(|k| slices::scale(&mut values[k..], &one.times_int(k)));
        }
        values
    }

    /// Returns the integral with the constant term 0, in `O(n)`.
    ///
    /// # Errors
    ///
    /// [`Error::IntegerNotInvertible`](crate::Error::IntegerNotInvertible) if there is a term of
    /// degree `k − 1` and the integer `k` is not a unit.
    ///
    /// ```
    /// assert_eq!(cyclotome::Poly::new(vec![3.0, 1.0]).integral()?.coeffs(), [0.0, 3.0, 0.5]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn integral(&self) -> Result<Self> {
        antiderivative(self.coeffs()).map(Self::new)
    }
}

/// Returns the derivatives `Σ (k + j)!·f[k+j] · c^j/j!` and the inverse factorials, if those exist
/// and one product is the faster way.
fn derivatives_by_product<R: Ring>(f: &[R], c: &R) -> Option<(Vec<R>, Vec<R>)> {
    if !R::FINITE || f.len() <= HORNER_LIMIT {
        return None;
    }
    let one = one_among(&[f, from_ref(c)]);
    let mut weighted = factorials(f.len(), &one);
    let inverses = inverse_factorials(&weighted)?;
    slices::mul(&mut weighted, f);
    let mut exponential = inverses.clone();
    slices::twist(&mut exponential, &one, &c.times(&one));
    exponential.reverse();
    Some((window(&weighted, &exponential, f.len() - 1..2 * f.len() - 1), inverses))
}
