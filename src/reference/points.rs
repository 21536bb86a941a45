//! Evaluation and interpolation, by their definitions.

use super::{convolve, evaluate};
use crate::algebra::{ByRef, Ring};
use crate::error::{Error, Result, check_len};
use alloc::{vec, vec::Vec};

/// Returns the coefficients of `Π (x − root)`, one factor at a time, in `O(n²)`.
///
/// ```
/// assert_eq!(cyclotome::reference::from_roots(&[1, 2]), [2, -3, 1]);
/// ```
#[must_use]
pub fn from_roots<R: Ring>(roots: &[R]) -> Vec<R> {
    roots
        .iter()
        .fold(vec![R::one()], |product, root| convolve(&product, &[root.negated(), R::one()]))
}

/// Returns the value of `a` at each point, in `O(n²)`.
///
/// ```
/// assert_eq!(cyclotome::reference::evaluate_many(&[1, 0, 1], &[2, 3]), [5, 10]);
/// ```
#[must_use]
pub fn evaluate_many<R: Ring>(a: &[R], points: &[R]) -> Vec<R> {
    points.iter().map(|x| evaluate(a, x)).collect()
}

/// Returns the values of `a` at `start·ratio^k` for `k < len`, in `O(n²)`.
///
/// ```
/// assert_eq!(cyclotome::reference::chirp_z(&[9, -10, 7, 6], &1, &2, 4), [12, 65, 465, 3449]);
/// ```
#[must_use]
pub fn chirp_z<R: Ring>(a: &[R], start: &R, ratio: &R, len: usize) -> Vec<R> {
    (0..len).map(|k| evaluate(a, &start.times(&ratio.power(k as u64)))).collect()
}

/// Returns `L_i(x) = Π_(j≠i) (x − xs[j])/(xs[i] − xs[j])` for each `i`, in `O(n²)`.
///
/// # Errors
///
/// [`Error::DuplicatePoint`] if two points are equal, and [`Error::NotInvertible`] if their
/// difference is not a unit for another reason.
///
/// ```
/// assert_eq!(cyclotome::reference::lagrange_basis_at(&[0, 1], &5)?, [-4, 5]);
/// # Ok::<(), cyclotome::Error>(())
/// ```
pub fn lagrange_basis_at<R: Ring>(xs: &[R], x: &R) -> Result<Vec<R>> {
    (0..xs.len()).map(|i| Ok(product_without(xs, i, x) * weight(xs, i)?)).collect()
}

/// Returns the `n` coefficients of `Σ ys[i]·L_i`, which is Lagrange's formula, in `O(n²)`.
///
/// # Errors
///
/// [`Error::LengthMismatch`] if the lengths differ, and those of [`lagrange_basis_at`].
///
/// ```
/// assert_eq!(cyclotome::reference::interpolate(&[0.0, 2.0], &[1.0, 7.0])?, [1.0, 3.0]);
/// # Ok::<(), cyclotome::Error>(())
/// ```
pub fn interpolate<R: Ring>(xs: &[R], ys: &[R]) -> Result<Vec<R>> {
    check_len(xs.len(), ys.len())?;
    let vanishing = from_roots(xs);
    let mut sum = vec![R::zero(); xs.len()];
    for i in 0..xs.len() {
        // Horner's rule at xs[i] passes through each coefficient of vanishing/(x − xs[i]).
        let (factor, mut coefficient) = (ys[i].times(&weight(xs, i)?), R::zero());
        for k in (0..xs.len()).rev() {
            coefficient = coefficient.times(&xs[i]).plus(&vanishing[k + 1]);
            sum[k] = sum[k].plus(&factor.times(&coefficient));
        }
    }
    Ok(sum)
}

/// Returns `f(start), …, f(start + len − 1)` from `f(0), …, f(n − 1)`, by interpolation in `O(n²)`.
///
/// # Errors
///
/// The errors are those of [`lagrange_basis_at`] for the points `0, …, n − 1`.
///
/// ```
/// assert_eq!(cyclotome::reference::shift_samples(&[1, 3], &10, 2)?, [21, 23]);
/// # Ok::<(), cyclotome::Error>(())
/// ```
pub fn shift_samples<R: Ring>(values: &[R], start: &R, len: usize) -> Result<Vec<R>> {
    let integer = |i: usize| start.power(0).times_int(i);
    let f = interpolate(&(0..values.len()).map(integer).collect::<Vec<R>>(), values)?;
    Ok((0..len).map(|k| evaluate(&f, &start.plus(&integer(k)))).collect())
}

/// Returns `Π_(j≠i) (x − xs[j])`.
fn product_without<R: Ring>(xs: &[R], i: usize, x: &R) -> R {
    (0..xs.len()).filter(|&j| j != i).fold(R::one(), |product, j| product * x.minus(&xs[j]))
}

/// Returns `1/Π_(j≠i) (xs[i] − xs[j])`.
fn weight<R: Ring>(xs: &[R], i: usize) -> Result<R> {
    if let Some(second) = (i + 1..xs.len()).find(|&j| xs[j] == xs[i]) {
        return Err(Error::DuplicatePoint { first: i, second });
    }
    product_without(xs, i, &xs[i]).try_invert().ok_or(Error::NotInvertible { index: i })
}
