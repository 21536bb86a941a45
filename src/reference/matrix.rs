//! Dense matrices, as lists of rows.

use crate::algebra::{ByRef, Field, Ring, one_among};
use crate::error::{Error, Result};
use alloc::vec::Vec;

/// Returns the rows of the Toeplitz matrix with this first column and first row.
///
/// The corner is taken from the column.
///
/// ```
/// assert_eq!(cyclotome::reference::toeplitz(&[1, 4], &[1, 2, 3]), [[1, 2, 3], [4, 1, 2]]);
/// ```
#[must_use]
pub fn toeplitz<T: Clone>(first_column: &[T], first_row: &[T]) -> Vec<Vec<T>> {
    let entry = |i: usize, j: usize| if i >= j { &first_column[i - j] } else { &first_row[j - i] };
    let row = |i: usize| (0..first_row.len()).map(|j| entry(i, j).clone()).collect();
    (0..first_column.len()).map(row).collect()
}

/// Returns the product of a matrix and a column vector, in `O(n²)`.
///
/// ```
/// assert_eq!(cyclotome::reference::mul_vec(&[vec![1, 2], vec![3, 4]], &[10, 1]), [12, 34]);
/// ```
#[must_use]
pub fn mul_vec<R: Ring>(rows: &[Vec<R>], vector: &[R]) -> Vec<R> {
    let dot = |row: &Vec<R>| row.iter().zip(vector).fold(R::zero(), |sum, (a, v)| sum + a.times(v));
    rows.iter().map(dot).collect()
}

/// Returns the product of two matrices, in `O(n³)`.
///
/// ```
/// assert_eq!(cyclotome::reference::mul_matrix(&[vec![1, 2]], &[vec![10], vec![1]]), [[12]]);
/// ```
#[must_use]
pub fn mul_matrix<R: Ring>(left: &[Vec<R>], right: &[Vec<R>]) -> Vec<Vec<R>> {
    let column = |j: usize| right.iter().filter_map(|row| row.get(j).cloned()).collect();
    let columns: Vec<Vec<R>> = (0..right.first().map_or(0, Vec::len)).map(column).collect();
    left.iter().map(|row| mul_vec(&columns, row)).collect()
}

/// Returns the determinant over an exact field, by Gauss–Jordan elimination in `O(n³)`.
///
/// # Errors
///
/// [`Error::NotSquare`] unless each row has as many entries as there are rows.
pub fn determinant<R: Field>(rows: &[Vec<R>]) -> Result<R> {
    check_square(rows)?;
    Ok(eliminate(&mut rows.to_vec()).unwrap_or_else(R::zero))
}

/// Returns the `x` with `rows·x = right_side` over an exact field, by Gauss–Jordan elimination in
/// `O(n³)`.
///
/// # Errors
///
/// [`Error::Singular`], [`Error::NotSquare`] and [`Error::LengthMismatch`].
pub fn solve<R: Field>(rows: &[Vec<R>], right_side: &[R]) -> Result<Vec<R>> {
    let size = check_square(rows)?;
    crate::error::check_len(size, right_side.len())?;
    let mut augmented = rows.to_vec();
    augmented.iter_mut().zip(right_side).for_each(|(row, b)| row.push(b.clone()));
    eliminate(&mut augmented).ok_or(Error::Singular { size })?;
    Ok(augmented.iter().map(|row| row[size].clone()).collect())
}

fn check_square<R>(rows: &[Vec<R>]) -> Result<usize> {
    match rows.iter().find(|row| row.len() != rows.len()) {
        Some(row) => Err(Error::NotSquare { rows: rows.len(), columns: row.len() }),
        None => Ok(rows.len()),
    }
}

/// Turns the leading square into the identity and returns its determinant, unless that is zero.
fn eliminate<R: Field>(rows: &mut [Vec<R>]) -> Option<R> {
    let one = one_among(&rows.iter().map(Vec::as_slice).collect::<Vec<_>>());
    let mut determinant = one.clone();
    for j in 0..rows.len() {
        let (i, inverse) =
            (j..rows.len()).find_map(|i| Some((i, rows[i][j].times(&one).try_invert()?)))?;
        rows.swap(i, j);
        determinant = if i == j { determinant } else { -determinant }.times(&rows[j][j]);
        let pivot_row: Vec<R> = rows[j].iter().map(|entry| entry.times(&inverse)).collect();
        for row in rows.iter_mut() {
            let factor = row[j].clone();
            row.iter_mut().zip(&pivot_row).for_each(|(a, p)| *a = a.minus(&factor.times(p)));
        }
        rows[j] = pivot_row;
    }
    Some(determinant)
}
