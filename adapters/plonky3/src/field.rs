//! The fields that the adapter serves.

use cyclotome_plonky3_core::{Binding, Residue, residues};
use p3_field::{PrimeField64, TwoAdicField};

/// A field that [`Dft`](crate::Dft) serves: BabyBear, KoalaBear, Goldilocks, or a wrapper of one of them.
#[diagnostic::on_unimplemented(
    note = "the adapter serves BabyBear, KoalaBear and Goldilocks, of Plonky3 0.8 from crates.io",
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

pub(crate) struct Bound<F, B>(F, B);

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
