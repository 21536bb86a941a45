#![doc = include_str!("../README.md")]

mod columns;
mod field;

pub use field::DftField;

use columns::Domains;
use core::fmt;
use cyclotome::RowOrder::{BitReversed, Natural};
use p3_dft::{Layout, TwoAdicSubgroupDft};
use p3_field::BasedVectorSpace;
use p3_matrix::Matrix;
use p3_matrix::bitrev::{BitReversedMatrixView, BitReversibleMatrix};
use p3_matrix::dense::{RowMajorMatrix, RowMajorMatrixView, RowMajorMatrixViewMut};
use p3_maybe_rayon::prelude::*;
use std::sync::Arc;

/// The most bytes in a block that a consumer is given, unless one row has more.
const BLOCK_BYTES: usize = 1 << 18;

/// Plonky3's [`TwoAdicSubgroupDft`] on cyclotome's kernels, with the results of Plonky3's own.
///
/// It works in the memory of the matrix that it is given. The tables of each height are built on
/// first use, and are shared with its clones.
///
/// # Panics
///
/// As with Plonky3's own types, a transform panics unless the height is a power of two, which that
/// of an empty matrix is not, or if the field has no subgroup as large as the result. An inverse
/// transform panics on a shift of zero. It also panics past [`cyclotome::MAX_LEN`] rows.
#[derive(Clone)]
pub struct Dft<F: DftField>(Arc<Domains<F>>);

impl<F: DftField> Default for Dft<F> {
    fn default() -> Self {
        Self(Arc::new(Domains::new()))
    }
}

impl<F: DftField> fmt::Debug for Dft<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dft").finish_non_exhaustive()
    }
}

// Each method that is left out only forwards to one of these, with no copy and no reordering.
impl<F: DftField> TwoAdicSubgroupDft<F> for Dft<F> {
    type Evaluations = BitReversedMatrixView<RowMajorMatrix<F>>;

    fn dft(&self, vec: Vec<F>) -> Vec<F> {
        self.coset_dft(vec, F::ONE)
    }

    fn dft_batch(&self, mat: RowMajorMatrix<F>) -> Self::Evaluations {
        self.coset_dft_batch(mat, F::ONE)
    }

    fn coset_dft(&self, vec: Vec<F>, shift: F) -> Vec<F> {
        self.0.evaluate(RowMajorMatrix::new_col(vec), 0, shift, Natural).values
    }

    fn coset_dft_batch(&self, mat: RowMajorMatrix<F>, shift: F) -> Self::Evaluations {
        self.0.evaluate(mat, 0, shift, BitReversed).bit_reverse_rows()
    }

    fn idft_batch(&self, mat: RowMajorMatrix<F>) -> RowMajorMatrix<F> {
        self.0.interpolate(mat, F::ONE)
    }

    fn coset_idft_batch(&self, mat: RowMajorMatrix<F>, shift: F) -> RowMajorMatrix<F> {
        self.0.interpolate(mat, shift)
    }

    fn lde(&self, vec: Vec<F>, added_bits: usize) -> Vec<F> {
        self.coset_lde(vec, added_bits, F::ONE)
    }

    fn coset_lde(&self, vec: Vec<F>, added_bits: usize, shift: F) -> Vec<F> {
        self.0.extend(RowMajorMatrix::new_col(vec), added_bits, shift, Natural).values
    }

    fn coset_lde_batch(
        &self,
        mat: RowMajorMatrix<F>,
        added_bits: usize,
        shift: F,
    ) -> Self::Evaluations {
        self.0.extend(mat, added_bits, shift, BitReversed).bit_reverse_rows()
    }

    fn coset_lde_batch_with_transform<T>(
        &self,
        mat: RowMajorMatrix<F>,
        added_bits: usize,
        shift: F,
        transform: T,
    ) -> Self::Evaluations
    where
        T: FnOnce(&mut RowMajorMatrixViewMut<'_, F>, Layout),
    {
        let mut coeffs = self.idft_batch(mat);
        transform(&mut coeffs.as_view_mut(), Layout::Natural);
        self.0.evaluate(coeffs, added_bits, shift, BitReversed).bit_reverse_rows()
    }

    /// The blocks are published once the extension is whole, and on all threads.
    fn coset_lde_batch_with_blocks<T, K, C>(
        &self,
        mat: RowMajorMatrix<F>,
        added_bits: usize,
        shift: F,
        transform: T,
        make_consumer: K,
    ) -> Self::Evaluations
    where
        T: FnOnce(&mut RowMajorMatrixViewMut<'_, F>, Layout),
        K: FnOnce(usize) -> C,
        C: Fn(usize, RowMajorMatrixView<'_, F>) + Sync,
    {
        let extended = self.coset_lde_batch_with_transform(mat, added_bits, shift, transform);
        let RowMajorMatrix { ref values, width, .. } = extended.inner;
        let fitting = (BLOCK_BYTES / (width * size_of::<F>())).clamp(1, extended.height());
        let rows = 1 << fitting.ilog2();
        let consume = make_consumer(rows);
        values.par_chunks(rows * width).enumerate().for_each(|(index, block)| {
            consume(index * rows, RowMajorMatrixView::new(block, width));
        });
        extended
    }

    fn dft_algebra_batch<V: BasedVectorSpace<F> + Clone + Send + Sync>(
        &self,
        mat: RowMajorMatrix<V>,
    ) -> RowMajorMatrix<V> {
        self.coset_dft_algebra_batch(mat, F::ONE)
    }

    fn coset_dft_algebra_batch<V: BasedVectorSpace<F> + Clone + Send + Sync>(
        &self,
        mat: RowMajorMatrix<V>,
        shift: F,
    ) -> RowMajorMatrix<V> {
        on_coordinates(mat, |base| self.0.evaluate(base, 0, shift, Natural))
    }

    fn lde_algebra_batch<V: BasedVectorSpace<F> + Clone + Send + Sync>(
        &self,
        mat: RowMajorMatrix<V>,
        added_bits: usize,
    ) -> RowMajorMatrix<V> {
        self.coset_lde_algebra_batch(mat, added_bits, F::ONE)
    }

    fn coset_lde_algebra_batch<V: BasedVectorSpace<F> + Clone + Send + Sync>(
        &self,
        mat: RowMajorMatrix<V>,
        added_bits: usize,
        shift: F,
    ) -> RowMajorMatrix<V> {
        on_coordinates(mat, |base| self.0.extend(base, added_bits, shift, Natural))
    }
}

/// Runs `transform` with each coordinate as a column. Plonky3's extension fields need no copy.
fn on_coordinates<F: DftField, V: BasedVectorSpace<F> + Clone + Send + Sync>(
    matrix: RowMajorMatrix<V>,
    transform: impl FnOnce(RowMajorMatrix<F>) -> RowMajorMatrix<F>,
) -> RowMajorMatrix<V> {
    let RowMajorMatrix { values, width, .. } = matrix;
    let base = transform(RowMajorMatrix::new(V::flatten_to_base(values), width * V::DIMENSION));
    RowMajorMatrix::new(V::reconstitute_from_base(base.values), width)
}
