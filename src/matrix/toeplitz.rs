//! Toeplitz matrices and their products.

use crate::algebra::carried::{imposed, missing_modulus, share_modulus};
use crate::algebra::entry::{check_known_ring, check_one_ring};
use crate::algebra::room::{check_room, try_pad};
use crate::algebra::size::Method;
use crate::algebra::widening::{narrow, widen};
use crate::algebra::{ByRef, Facts, Ring, carried_one, magnitude, one_among, slices};
use crate::convolution::floats::{Spread, with_sound_ends};
use crate::convolution::rescaled::is_finite;
use crate::convolution::{
    Cyclic, Elements, Transformed, convolve_window, noisy_window, schoolbook_limit,
};
use crate::error::{Error, Result, check_len, check_limit, check_size};
use alloc::{borrow::Cow, sync::Arc, vec::Vec};
use core::fmt;
use core::ops::Range;

/// A matrix, square or not, that is constant along each diagonal.
///
/// It stores `n = rows + columns − 1` entries and their transform, so each product with a vector
/// takes two transforms. A sum, a difference or a product with a scalar takes one transform. `+`
/// and `-` return a [`Result`], since the shapes may differ.
///
/// ```
/// use cyclotome::Toeplitz;
///
/// // 1 2 3
/// // 4 1 2
/// let matrix = Toeplitz::new(vec![1, 4], vec![1, 2, 3])?;
/// assert_eq!(matrix[(1, 2)], 2);
/// assert_eq!(matrix.mul_vec(&[1, 1, 2])?, [9, 9]);
/// assert_eq!((&matrix + &matrix)?, matrix * 2);
/// # Ok::<(), cyclotome::Error>(())
/// ```
#[derive(Clone)]
pub struct Toeplitz<R: Ring> {
    /// From the top right corner to the bottom left: entry `(i, j)` is at `columns − 1 + i − j`.
    /// So the product with a vector is a middle product of polynomials.
    pub(super) diagonals: Vec<R>,
    columns: usize,
    kernel: Option<Arc<Kernel<R>>>,
}

/// The transform of a circulant matrix that holds a Toeplitz one.
struct Kernel<R: Ring> {
    plan: Cyclic<Elements<R>>,
    transformed: Transformed<R>,
    /// Where the product lies in the cyclic one.
    range: Range<usize>,
    /// That of the diagonals, if they are floats.
    spread: Option<Spread>,
}

impl<R: Ring> Kernel<R> {
    /// Returns `None` where a plain product is faster, or must watch for overflow.
    fn new(diagonals: &[R], columns: usize) -> Option<Self> {
        let rows = diagonals.len() + 1 - columns;
        let lacks_modulus = R::CARRIES_MODULUS && carried_one(diagonals).is_none();
        if R::GROWS || lacks_modulus || rows.min(columns) <= schoolbook_limit::<R>() {
            return None;
        }
        let (column, range) = match circulant_column(diagonals, columns) {
            Some(column) => (column, 0..rows),
            None => (diagonals, columns - 1..diagonals.len()),
        };
        let plan = Cyclic::for_sums(&Elements::among(&[diagonals]), column.len(), 1);
        let spread = if R::IS_FLOAT { Some(Spread::of(diagonals)) } else { None };
        Some(Self { transformed: plan.forward(column), plan, range, spread })
    }
}

/// Returns the first column of a matrix that needs no padding: a circulant whose size is a power
/// of two.
fn circulant_column<R: Ring>(diagonals: &[R], columns: usize) -> Option<&[R]> {
    let periodic = diagonals[..columns - 1] == diagonals[columns..];
    (periodic && columns.is_power_of_two()).then(|| &diagonals[columns - 1..])
}

/// Checks that two shapes are equal.
pub(super) fn check_shape(left: (usize, usize), right: (usize, usize)) -> Result<()> {
    if left == right { Ok(()) } else { Err(Error::ShapeMismatch { left, right }) }
}

/// Lists the diagonals of a Toeplitz matrix from its top right corner.
pub(super) fn diagonals_of<T: PartialEq>(
    first_column: Vec<T>,
    first_row: Vec<T>,
) -> Result<Vec<T>> {
    check_size(first_column.len())?;
    check_size(first_row.len())?;
    if first_column[0] != first_row[0] {
        return Err(Error::CornerMismatch);
    }
    Ok(first_row.into_iter().skip(1).rev().chain(first_column).collect())
}

impl<R: Ring> Toeplitz<R> {
    /// Returns the matrix with this first column and first row, in `O(M(n))`.
    ///
    /// # Errors
    ///
    /// [`Error::CornerMismatch`] if they start with different entries, [`Error::ZeroLength`] if
    /// either is empty, and [`Error::TooLarge`] if either is longer than
    /// [`MAX_LEN`](crate::MAX_LEN).
    pub fn new(mut first_column: Vec<R>, mut first_row: Vec<R>) -> Result<Self> {
        check_one_ring(&[&first_column, &first_row])?;
        share_modulus(&mut first_column, &first_row);
        share_modulus(&mut first_row, &first_column);
        let columns = first_row.len();
        Ok(Self::from_diagonals(diagonals_of(first_column, first_row)?, columns))
    }

    pub(super) fn from_diagonals(mut diagonals: Vec<R>, columns: usize) -> Self {
        share_modulus(&mut diagonals, &[]);
        Self { kernel: Kernel::new(&diagonals, columns).map(Arc::new), diagonals, columns }
    }

    /// Returns the numbers of rows and of columns.
    #[must_use]
    pub fn shape(&self) -> (usize, usize) {
        (self.diagonals.len() + 1 - self.columns, self.columns)
    }

    /// Returns the entry in this row and column, or `None` outside the matrix.
    #[must_use]
    pub fn get(&self, row: usize, column: usize) -> Option<&R> {
        let (rows, columns) = self.shape();
        (row < rows && column < columns).then(|| &self.diagonals[columns - 1 - column + row])
    }

    /// Returns the first column, from the top.
    #[must_use]
    pub fn first_column(&self) -> Vec<R> {
        self.diagonals[self.columns - 1..].to_vec()
    }

    /// Returns the first row, from the left.
    #[must_use]
    pub fn first_row(&self) -> Vec<R> {
        self.row(0)
    }

    fn row(&self, index: usize) -> Vec<R> {
        reversed(&self.diagonals[index..index + self.columns])
    }

    /// Returns the transpose, in `O(M(n))`.
    ///
    /// ```
    /// use cyclotome::Toeplitz;
    ///
    /// let matrix = Toeplitz::new(vec![1, 4], vec![1, 2, 3])?;
    /// assert_eq!(matrix.transpose(), Toeplitz::new(vec![1, 2, 3], vec![1, 4])?);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[must_use]
    pub fn transpose(&self) -> Self {
        Self::from_diagonals(reversed(&self.diagonals), self.shape().0)
    }

    /// Returns the product with a column vector, in `O(M(n))`.
    ///
    /// On floats the error is that of [`convolve_window`] on the diagonals and the vector.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`] unless the vector has an entry for each column, and
    /// [`Error::Overflow`], with the row as its degree, if an entry of the product does not fit a
    /// primitive integer type.
    pub fn mul_vec(&self, vector: &[R]) -> Result<Vec<R>> {
        check_len(self.columns, vector.len())?;
        check_known_ring(&[&self.diagonals, vector])?;
        let start = self.columns - 1;
        if let Some(product) = self.by_kernel(vector) {
            return Ok(product);
        }
        convolve_window(&self.diagonals, vector, start..self.diagonals.len()).map_err(|error| {
            let Error::Overflow { degree } = error else { return error };
            Error::Overflow { degree: degree.saturating_sub(start) }
        })
    }

    /// Returns the product by the kept transform, unless there is none or floats would lose
    /// accuracy.
    fn by_kernel(&self, vector: &[R]) -> Option<Vec<R>> {
        let Kernel { plan, transformed, range, spread } = self.kernel.as_deref()?;
        if R::CARRIES_MODULUS {
            let vector = imposed(vector, &one_among(&[&self.diagonals]));
            return Some(plan.apply(&vector, transformed, range.clone()));
        }
        let product = || plan.apply(vector, transformed, range.clone());
        if !R::IS_FLOAT {
            return Some(product());
        }
        let trusted = spread.as_ref()?.trusted::<R>(&Spread::of(vector))?;
        let rows = self.columns - 1..self.diagonals.len();
        with_sound_ends(&self.diagonals, vector, rows, trusted, product, noisy_window)
    }

    /// Returns the entries of the product of two Toeplitz matrices, row after row, in `O(n²)`.
    ///
    /// The product is not Toeplitz, but each entry differs from its upper left neighbour by only
    /// two terms. Floats of very different sizes take a product with a vector for each row instead.
    ///
    /// # Errors
    ///
    /// [`Error::ShapeMismatch`] unless `other` has a row for each column of `self`,
    /// [`Error::TooLarge`] if the product has more than [`MAX_LEN`](crate::MAX_LEN) entries, and
    /// [`Error::Overflow`] with the index of the first entry that does not fit a primitive integer
    /// type.
    ///
    /// ```
    /// let matrix = cyclotome::Toeplitz::new(vec![1, 3], vec![1, 2])?;
    /// assert_eq!(matrix.mul_matrix(&matrix)?, [7, 4, 6, 7]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn mul_matrix(&self, other: &Self) -> Result<Vec<R>> {
        let (left @ (rows, inner), right @ (_, columns)) = (self.shape(), other.shape());
        if inner != right.0 {
            return Err(Error::ShapeMismatch { left, right });
        }
        let like = check_known_ring(&[&self.diagonals, &other.diagonals])?;
        if R::WIDENS {
            let [a, b] =
                [self, other].map(|x| Toeplitz::from_diagonals(widen(&x.diagonals), x.columns));
            check_room::<R>(check_limit(rows as u128 * columns as u128)?, Method::Products)?;
            return narrow(&a.mul_matrix(&b)?);
        }
        if R::CARRIES_MODULUS
            && let Some(one) = missing_modulus(&self.diagonals, &other.diagonals)
            && let Cow::Owned(residues) = imposed(&self.diagonals, &one)
        {
            return Self::from_diagonals(residues, inner).mul_matrix(other);
        }
        let mut product = dense_zeros(rows, columns, like)?;
        if !R::EXACT && [self, other].iter().any(|x| !is_level(&x.diagonals, inner)) {
            return self.mul_by_rows(other, product);
        }
        product[..columns].swap_with_slice(&mut other.transpose().mul_vec(&self.first_row())?);
        let first_column = self.mul_vec(&other.first_column())?;
        // c[i][j] = c[i−1][j−1] − a[i−1][last]·b[last][j−1] + a[i][0]·b[0][j]
        let (top_row, bottom_row) = (other.first_row(), other.row(inner - 1));
        for (i, first) in first_column.into_iter().enumerate().skip(1) {
            let (above, row) = product[(i - 1) * columns..(i + 1) * columns].split_at_mut(columns);
            row[0] = first;
            row[1..].clone_from_slice(&above[..columns - 1]);
            slices::add_scaled(&mut row[1..], &bottom_row, &self.diagonals[i - 1].negated());
            slices::add_scaled(&mut row[1..], &top_row[1..], &self.diagonals[inner - 1 + i]);
        }
        if R::IS_FLOAT && !is_finite(&product) {
            // An entry that is not finite has spoilt the rest of its diagonal.
            return self.mul_by_rows(other, product);
        }
        Ok(product)
    }

    /// Fills each row of `product` by a product with a vector.
    fn mul_by_rows(&self, other: &Self, mut product: Vec<R>) -> Result<Vec<R>> {
        let transpose = other.transpose();
        for (i, row) in product.chunks_mut(other.columns).enumerate() {
            row.swap_with_slice(&mut transpose.mul_vec(&self.row(i))?);
        }
        Ok(product)
    }
}

/// Tells whether every run of `len` floats has entries of about the largest size, or only zeros.
/// Otherwise a running sum of products could keep the rounding of terms that dwarf its later ones.
fn is_level<R: Ring>(entries: &[R], len: usize) -> bool {
    const MOST_CONTRAST: f64 = 128.0;
    let run = (len / 4).clamp(1, 16);
    let sizes = || entries.windows(run).map(magnitude);
    let most = sizes().fold(0.0, f64::max);
    sizes().all(|size| size == 0.0 || MOST_CONTRAST * size >= most)
}

pub(super) fn reversed<T: Clone>(values: &[T]) -> Vec<T> {
    values.iter().rev().cloned().collect()
}

/// Allocates a dense matrix, or fails at once if it is too large.
pub(super) fn dense_zeros<R: Ring>(rows: usize, columns: usize, like: &[R]) -> Result<Vec<R>> {
    let mut entries = Vec::new();
    try_pad(&mut entries, check_limit(rows as u128 * columns as u128)?, like)?;
    Ok(entries)
}

impl<R: Ring> PartialEq for Toeplitz<R> {
    fn eq(&self, other: &Self) -> bool {
        self.columns == other.columns && self.diagonals == other.diagonals
    }
}

impl<R: Ring + Eq> Eq for Toeplitz<R> {}

impl<R: Ring> fmt::Debug for Toeplitz<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Toeplitz")
            .field("first_column", &self.first_column())
            .field("first_row", &self.first_row())
            .finish()
    }
}
