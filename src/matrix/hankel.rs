//! Hankel matrices.

use super::Toeplitz;
use super::toeplitz::{diagonals_of, reversed};
use crate::algebra::carried::share_modulus;
use crate::algebra::entry::check_one_ring;
use crate::algebra::{Field, Module, Ring, RootOfUnity};
use crate::error::Result;
use alloc::vec::Vec;
use core::fmt;

/// A matrix, square or not, whose entry `(i, j)` depends only on `i + j`.
///
/// It is a [`Toeplitz`] matrix with its columns in reverse order, and has the same costs.
///
/// ```
/// use cyclotome::Hankel;
///
/// // 1 2 3
/// // 2 3 4
/// let matrix = Hankel::new(vec![1, 2], vec![2, 3, 4])?;
/// assert_eq!(matrix.mul_vec(&[1, 0, 10])?, [31, 42]);
/// # Ok::<(), cyclotome::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Hankel<R: Ring> {
    /// The mirror image, whose diagonals are this matrix's antidiagonals in the same order.
    pub(super) mirror: Toeplitz<R>,
}

impl<R: Ring> Hankel<R> {
    /// Returns the matrix with this first column and last row.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Toeplitz::new`]. The shared corner is the end of the column
    /// and the start of the row.
    pub fn new(mut first_column: Vec<R>, mut last_row: Vec<R>) -> Result<Self> {
        check_one_ring(&[&first_column, &last_row])?;
        let columns = last_row.len();
        first_column.reverse();
        share_modulus(&mut last_row, &first_column);
        share_modulus(&mut first_column, &last_row);
        let antidiagonals = diagonals_of(last_row, first_column)?;
        Ok(Self { mirror: Toeplitz::from_diagonals(antidiagonals, columns) })
    }

    /// Returns the numbers of rows and of columns.
    #[must_use]
    pub fn shape(&self) -> (usize, usize) {
        self.mirror.shape()
    }

    /// Returns the entry in this row and column, or `None` outside the matrix.
    #[must_use]
    pub fn get(&self, row: usize, column: usize) -> Option<&R> {
        self.mirror.get(row, (self.shape().1 - 1).checked_sub(column)?)
    }

    /// Returns the first column, from the top.
    #[must_use]
    pub fn first_column(&self) -> Vec<R> {
        self.mirror.diagonals[..self.shape().0].to_vec()
    }

    /// Returns the last row, from the left.
    #[must_use]
    pub fn last_row(&self) -> Vec<R> {
        self.mirror.diagonals[self.shape().0 - 1..].to_vec()
    }

    /// Returns the transpose, in `O(M(n))`.
    #[must_use]
    pub fn transpose(&self) -> Self {
        Self { mirror: Toeplitz::from_diagonals(self.mirror.diagonals.clone(), self.shape().0) }
    }

    /// Returns the product with a column vector, in `O(M(n))`.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Toeplitz::mul_vec`].
    pub fn mul_vec(&self, vector: &[R]) -> Result<Vec<R>> {
        self.mirror.mul_vec(&reversed(vector))
    }

    /// Returns the product with a vector of module elements, such as curve points.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Toeplitz::mul_module_vec`].
    pub fn mul_module_vec<M: Module<R, Via>, Via>(&self, vector: &[M]) -> Result<Vec<M>>
    where
        R: RootOfUnity,
    {
        self.mirror.mul_module_vec(&reversed(vector))
    }

    /// Returns the `x` with `self·x = right_side`, in `O(M(n) log n)`.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Toeplitz::solve`].
    pub fn solve(&self, right_side: &[R]) -> Result<Vec<R>>
    where
        R: Field,
    {
        Ok(reversed(&self.mirror.solve(right_side)?))
    }
}

impl<R: Ring> fmt::Debug for Hankel<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Hankel")
            .field("first_column", &self.first_column())
            .field("last_row", &self.last_row())
            .finish()
    }
}
