//! The logarithm and the exponential.
//!
//! With `D = x·d/dx`, `g = exp f` means `Dg = Df·g`. Solving that for `f` is a quotient, and solving
//! it for `g` is the recurrence `k·g[k] = Σ Df[i]·g[k−i]`.

use super::blocks::Blocks;
use super::recurrence::{by_halves, by_terms, recurrence_limit};
use super::stability::{is_tolerable, norm};
use super::terms::{Pivot, euler_derivative, head};
use super::{Series, inverse};
use crate::algebra::factorials::reciprocals;
use crate::algebra::{ByRef, Facts, Ring, slices};
use crate::error::{Error, Result};
use alloc::vec::Vec;

impl<R: Ring> Series<R> {
    /// Returns the logarithm `∫ self′/self`, to the same precision `n`, in `O(M(n))`.
    ///
    /// # Errors
    ///
    /// [`Error::ConstantTermNotOne`], and [`Error::IntegerNotInvertible`] unless every integer from
    /// 1 to `n − 1` is a unit.
    ///
    /// ```
    /// let log = cyclotome::Series::new(vec![1.0, 1.0], 3).log()?;
    /// assert_eq!(log.coeffs(), [0.0, 1.0, -0.5]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn log(&self) -> Result<Self> {
        let (f, len, one) = (self.coeffs(), self.precision(), self.ring_one());
        let Some(constant) = f.first() else { return Ok(self.clone()) };
        if *constant != one {
            return Err(Error::ConstantTermNotOne);
        }
        let reciprocals = reciprocals(len - 1, &one)?;
        let mut coeffs = inverse::quotient(&euler_derivative(f, &one), f, len)?;
        slices::mul(&mut coeffs[1..], &reciprocals);
        coeffs[0] = R::zero() * one;
        Ok(Self { coeffs })
    }

    /// Returns the exponential `Σ self^k/k!`, to the same precision `n`, in `O(M(n))`.
    ///
    /// # Errors
    ///
    /// [`Error::ConstantTermNotZero`], and [`Error::IntegerNotInvertible`] unless every integer
    /// from 1 to `n − 1` is a unit.
    ///
    /// ```
    /// let exp = cyclotome::Series::new(vec![0.0, 1.0], 3).exp()?;
    /// assert_eq!(exp.coeffs(), [1.0, 1.0, 0.5]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn exp(&self) -> Result<Self> {
        self.check_constant_is_zero()?;
        let Some(top) = self.precision().checked_sub(1) else { return Ok(self.clone()) };
        let (f, one) = (self.coeffs(), self.ring_one());
        let (h, reciprocals) = (euler_derivative(f, &one), reciprocals(top, &one)?);
        let (h, next) = (head(&h, f.len()), next_term(&reciprocals, &one));
        if R::EXACT || h.len() <= recurrence_limit::<R>() {
            return Ok(Self { coeffs: solve(h, &reciprocals, &one) });
        }
        // The noise of fast products is magnified by about ‖f‖·‖exp f‖·‖exp −f‖.
        let g = by_halves(h, f.len(), &next);
        let inverse = by_halves(h, f.len(), |k, sum| next(k, -sum));
        let stable = is_tolerable(norm(f) * norm(&g) * norm(&inverse));
        Ok(Self { coeffs: if stable { g } else { by_terms(h, f.len(), next) } })
    }
}

/// Returns the `g` with `Dg = h·g` and `g[0] = 1`, to one term more than there are `reciprocals`.
pub(super) fn solve<R: Ring>(h: &[R], reciprocals: &[R], one: &R) -> Vec<R> {
    let len = reciprocals.len() + 1;
    let h = head(h, len);
    if R::FINITE && h.len() > recurrence_limit::<R>() {
        by_blocks(h, reciprocals, one)
    } else {
        by_halves(h, len, next_term(reciprocals, one))
    }
}

/// The recurrence of the exponential.
fn next_term<R: Ring>(reciprocals: &[R], one: &R) -> impl Fn(usize, R) -> R {
    |k, sum| if k == 0 { one.clone() } else { sum.times(&reciprocals[k - 1]) }
}

/// The block that starts at `s` is `g_0·w`, where `(s + D)·w = carry/g_0`: seven transforms a block.
fn by_blocks<R: Ring>(h: &[R], reciprocals: &[R], one: &R) -> Vec<R> {
    let len = reciprocals.len() + 1;
    let blocks = Blocks::new(len, h.len(), one);
    let first = solve(h, &reciprocals[..blocks.size() - 1], one);
    let inverse = inverse::divide(&[R::one()], &first, &Pivot::ONE, blocks.size(), one);
    let (factor, inverse) = (blocks.forward(&first), blocks.forward(&inverse));
    blocks.extend(h, first, len, |start, carry| {
        let mut w = blocks.low_product(&carry, &inverse);
        slices::mul(&mut w, &reciprocals[start - 1..]);
        blocks.low_product(&w, &factor)
    })
}
