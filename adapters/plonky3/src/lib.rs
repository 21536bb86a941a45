#![doc = include_str!("../README.md")]

mod field;

pub use field::{BaseField, DftField};

use cyclotome::RowOrder::{BitReversed, Natural};
use cyclotome_plonky3_core::Columns;
use field::Bound;
use p3_dft::{Layout, TwoAdicSubgroupDft};
use p3_field::{BasedVectorSpace, PrimeField64, TwoAdicField};
use p3_matrix::Matrix;
use p3_matrix::bitrev::{BitReversedMatrixView, BitReversibleMatrix};
use p3_matrix::dense::{RowMajorMatrix, RowMajorMatrixView, RowMajorMatrixViewMut};
use p3_maybe_rayon::prelude::*;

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
///
/// A wrapper is refused with a panic if its order is not that of its base, if one of its roots of
/// unity has the wrong order, or if a conversion changes any value that goes in or comes out.
pub type Dft<F> = WrapperDft<F, <F as DftField>::DftBase>;

/// [`Dft`] for a field `F` that wraps `B` and need not implement [`DftField`], as one from another
/// crate cannot. Both conversions must keep `as_canonical_u64`.
#[derive(Clone, Debug, Default)]
pub struct WrapperDft<F, B>(Columns<Bound<F, B>>)
where
    F: TwoAdicField + PrimeField64,
    B: BaseField + From<F> + Into<F>;

// Each method that is left out only forwards to one of these, with no copy and no reordering.
impl<F, B> TwoAdicSubgroupDft<F> for WrapperDft<F, B>
where
    F: TwoAdicField + PrimeField64,
    B: BaseField + From<F> + Into<F>,
{
    type Evaluations = BitReversedMatrixView<RowMajorMatrix<F>>;

    fn dft(&self, vec: Vec<F>) -> Vec<F> {
        self.coset_dft(vec, F::ONE)
    }

    fn dft_batch(&self, mat: RowMajorMatrix<F>) -> Self::Evaluations {
        self.coset_dft_batch(mat, F::ONE)
    }

    fn coset_dft(&self, vec: Vec<F>, shift: F) -> Vec<F> {
        self.0.evaluate(vec, 1, 0, shift, Natural)
    }

    fn coset_dft_batch(&self, mat: RowMajorMatrix<F>, shift: F) -> Self::Evaluations {
        let values = self.0.evaluate(mat.values, mat.width, 0, shift, BitReversed);
        RowMajorMatrix::new(values, mat.width).bit_reverse_rows()
    }

    fn idft_batch(&self, mat: RowMajorMatrix<F>) -> RowMajorMatrix<F> {
        self.coset_idft_batch(mat, F::ONE)
    }

    fn coset_idft_batch(&self, mat: RowMajorMatrix<F>, shift: F) -> RowMajorMatrix<F> {
        RowMajorMatrix::new(self.0.interpolate(mat.values, mat.width, shift), mat.width)
    }

    fn lde(&self, vec: Vec<F>, added_bits: usize) -> Vec<F> {
        self.coset_lde(vec, added_bits, F::ONE)
    }

    fn coset_lde(&self, vec: Vec<F>, added_bits: usize, shift: F) -> Vec<F> {
        self.0.extend(vec, 1, added_bits, shift, Natural)
    }

    fn coset_lde_batch(
        &self,
        mat: RowMajorMatrix<F>,
        added_bits: usize,
        shift: F,
    ) -> Self::Evaluations {
        let values = self.0.extend(mat.values, mat.width, added_bits, shift, BitReversed);
        RowMajorMatrix::new(values, mat.width).bit_reverse_rows()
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
        let values = self.0.evaluate(coeffs.values, coeffs.width, added_bits, shift, BitReversed);
        RowMajorMatrix::new(values, coeffs.width).bit_reverse_rows()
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
        on_coordinates(mat, |values, width| self.0.evaluate(values, width, 0, shift, Natural))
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
        on_coordinates(mat, |values, width| {
            self.0.extend(values, width, added_bits, shift, Natural)
        })
    }
}

/// Runs `transform` with each coordinate as a column. Plonky3's extension fields need no copy.
fn on_coordinates<F: TwoAdicField, V: BasedVectorSpace<F> + Clone + Send + Sync>(
    matrix: RowMajorMatrix<V>,
    transform: impl FnOnce(Vec<F>, usize) -> Vec<F>,
) -> RowMajorMatrix<V> {
    let RowMajorMatrix { values, width, .. } = matrix;
    let base = transform(V::flatten_to_base(values), width * V::DIMENSION);
    RowMajorMatrix::new(V::reconstitute_from_base(base), width)
}
