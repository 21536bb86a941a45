//! The adapter for Plonky3 0.4. Copy this file to serve another version.

use cyclotome_plonky3_core::RowOrder::{BitReversed, Natural};
use cyclotome_plonky3_core::{Binding, Columns, Residue, residues};
use p3_dft::TwoAdicSubgroupDft;
use p3_field::{PrimeField64, TwoAdicField};
use p3_matrix::bitrev::{BitReversedMatrixView, BitReversibleMatrix};
use p3_matrix::dense::RowMajorMatrix;

/// A field that [`Dft`] serves: BabyBear, KoalaBear, Goldilocks, or a wrapper of one of them.
#[diagnostic::on_unimplemented(
    note = "the adapter serves BabyBear, KoalaBear and Goldilocks, of Plonky3 0.4 from crates.io",
    note = "for a wrapper of one, implement `DftField` or use `WrapperDft<{Self}, TheBaseField>`"
)]
pub trait DftField: TwoAdicField + PrimeField64 {
    /// The field that this one is, or wraps. Both conversions must keep `as_canonical_u64`.
    type DftBase: BaseField + From<Self> + Into<Self>;
}

/// Plonky3's own BabyBear, KoalaBear or Goldilocks. A wrapper needs only the safe [`DftField`].
///
/// # Safety
///
/// The type must be laid out as [`Binding`] requires of its `Base`.
#[expect(unsafe_code)]
pub unsafe trait BaseField: PrimeField64 {
    /// The same field in cyclotome.
    type Residue: Residue;
}

macro_rules! base_fields {
    ($($package:ident::$field:ident),*) => {$(
        impl DftField for $package::$field {
            type DftBase = Self;
        }

        #[expect(unsafe_code)]
        // SAFETY: Each is `repr(transparent)`. Goldilocks holds any `u64`, and the others any `u32`
        // below `p`. The test `stored_words_are_multiples_of_the_values` pins this.
        unsafe impl BaseField for $package::$field {
            type Residue = residues::$field;
        }
    )*};
}

base_fields!(p3_baby_bear::BabyBear, p3_koala_bear::KoalaBear, p3_goldilocks::Goldilocks);

struct Bound<F, B>(F, B);

#[expect(unsafe_code)]
// SAFETY: `BaseField` has the same contract.
unsafe impl<F, B> Binding for Bound<F, B>
where
    F: TwoAdicField + PrimeField64,
    B: BaseField + From<F> + Into<F>,
{
    type Field = F;
    type Base = B;
    type Residue = B::Residue;

    const ORDER: u64 = F::ORDER_U64;
    const TWO_ADICITY: usize = F::TWO_ADICITY;

    fn generator() -> F {
        F::GENERATOR
    }

    fn two_adic_generator(bits: usize) -> F {
        F::two_adic_generator(bits)
    }

    fn value(x: F) -> u64 {
        x.as_canonical_u64()
    }

    fn base_value(x: B) -> u64 {
        x.as_canonical_u64()
    }
}

/// Plonky3's [`TwoAdicSubgroupDft`] on cyclotome's kernels, with the results of Plonky3's own.
///
/// It panics on bad input, as Plonky3's own types do, and on a wrong wrapper: see [`Columns`].
pub type Dft<F> = WrapperDft<F, <F as DftField>::DftBase>;

/// [`Dft`] for a field `F` that wraps `B` and need not implement [`DftField`], as one from another
/// crate cannot. Both conversions must keep `as_canonical_u64`.
#[derive(Clone, Debug, Default)]
pub struct WrapperDft<F, B>(Columns<Bound<F, B>>)
where
    F: TwoAdicField + PrimeField64,
    B: BaseField + From<F> + Into<F>;

// Each method that is left out forwards to one of these.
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

    fn coset_lde_batch(&self, mat: RowMajorMatrix<F>, bits: usize, shift: F) -> Self::Evaluations {
        let values = self.0.extend(mat.values, mat.width, bits, shift, BitReversed);
        RowMajorMatrix::new(values, mat.width).bit_reverse_rows()
    }
}
