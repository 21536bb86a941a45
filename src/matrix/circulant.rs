//! Circulant matrices.

use super::Toeplitz;
use super::toeplitz::check_shape;
use crate::algebra::entry::check_one_ring;
use crate::algebra::{Facts, Field, Module, Ring, RootOfUnity};
use crate::convolution::floats::Spread;
use crate::convolution::{convolve_cyclic, schoolbook_limit};
use crate::error::{Result, check_size};
use alloc::vec::Vec;

/// A square matrix in which each column is the one before it, rotated down by one place.
///
/// Its product with a vector is a cyclic convolution. It is a [`Toeplitz`] matrix, with the same
/// costs, except that `mul_vec` takes half as long if the size is a power of two.
///
/// ```
/// use cyclotome::Circulant;
///
/// // 1 3 2
/// // 2 1 3
/// // 3 2 1
/// let matrix = Circulant::new(vec![1, 2, 3])?;
/// assert_eq!(matrix.mul_vec(&[1, 10, 0])?, [31, 12, 23]);
/// # Ok::<(), cyclotome::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Circulant<R: Ring> {
    pub(super) core: Toeplitz<R>,
}

impl<R: Ring> Circulant<R> {
    /// Returns the matrix with this first column.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroLength`](crate::Error::ZeroLength) or
    /// [`Error::TooLarge`](crate::Error::TooLarge) unless its length is from 1 to
    /// [`MAX_LEN`](crate::MAX_LEN).
    pub fn new(first_column: Vec<R>) -> Result<Self> {
        let size = first_column.len();
        check_size(size)?;
        check_one_ring(&[&first_column])?;
        let mut diagonals = first_column[1..].to_vec();
        diagonals.extend(first_column);
        Ok(Self { core: Toeplitz::from_diagonals(diagonals, size) })
    }

    /// Returns the numbers of rows and of columns, which are equal.
    #[must_use]
    pub fn shape(&self) -> (usize, usize) {
        self.core.shape()
    }

    /// Returns the entry in this row and column, or `None` outside the matrix.
    #[must_use]
    pub fn get(&self, row: usize, column: usize) -> Option<&R> {
        self.core.get(row, column)
    }

    /// Returns the first column, from the top.
    #[must_use]
    pub fn first_column(&self) -> Vec<R> {
        self.core.first_column()
    }

    /// Returns the transpose, in `O(M(n))`.
    #[must_use]
    pub fn transpose(&self) -> Self {
        Self { core: self.core.transpose() }
    }

    /// Returns the product with a column vector, in `O(M(n))`.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Toeplitz::mul_vec`].
    pub fn mul_vec(&self, vector: &[R]) -> Result<Vec<R>> {
        if R::IS_FLOAT {
            // The diagonals repeat the column, so their Newton polygon passes above its small ends.
            let column = &self.core.diagonals[self.shape().0 - 1..];
            if column.len() > schoolbook_limit::<R>()
                && !Spread::of(column).can_wrap::<R>(&Spread::of(vector))
            {
                return convolve_cyclic(column, vector);
            }
        }
        self.core.mul_vec(vector)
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
        self.core.mul_module_vec(vector)
    }

    /// Returns the product of two circulant matrices, which is circulant, in `O(M(n))`.
    ///
    /// # Errors
    ///
    /// [`Error::ShapeMismatch`](crate::Error::ShapeMismatch) if the sizes differ, and
    /// [`Error::Overflow`](crate::Error::Overflow) as for [`Toeplitz::mul_vec`].
    ///
    /// ```
    /// let rotation = cyclotome::Circulant::new(vec![0, 1, 0])?;
    /// assert_eq!(rotation.mul_matrix(&rotation)?.first_column(), [0, 0, 1]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn mul_matrix(&self, other: &Self) -> Result<Self> {
        check_shape(self.shape(), other.shape())?;
        Self::new(self.mul_vec(&other.first_column())?)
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
        self.core.solve(right_side)
    }
}

impl<R: Ring> From<Circulant<R>> for Toeplitz<R> {
    fn from(matrix: Circulant<R>) -> Self {
        matrix.core
    }
}
