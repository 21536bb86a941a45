//! Each method that Plonky3 0.4 and 0.8 have in common, against their own DFTs.
//!
//! Both adapters' packages hold this file and `wrapper`: one of them by a link, as with the licences.

use crate::wrapper::{self, RARE, Wrapper};
use crate::{Dft, DftField, WrapperDft};
use p3_baby_bear::BabyBear;
use p3_dft::{NaiveDft, Radix2DitParallel, TwoAdicSubgroupDft};
use p3_field::extension::BinomialExtensionField;
use p3_field::{BasedVectorSpace, Field, PrimeCharacteristicRing, PrimeField32, PrimeField64};
use p3_goldilocks::Goldilocks;
use p3_koala_bear::KoalaBear;
use p3_matrix::Matrix;
use p3_matrix::bitrev::BitReversibleMatrix;
use p3_matrix::dense::RowMajorMatrix;
use rand::rngs::Xoshiro256PlusPlus as Rng;
use rand::{RngExt, SeedableRng};
use std::panic::{AssertUnwindSafe, catch_unwind};

pub fn random<F: Field>(height: usize, width: usize) -> RowMajorMatrix<F> {
    let mut rng = Rng::seed_from_u64((height * 10_000 + width) as u64);
    RowMajorMatrix::new((0..height * width).map(|_| F::from_u64(rng.random())).collect(), width)
}

/// Checks that the same call gives the same result on both.
macro_rules! agree {
    ($ours:ident, $theirs:ident, $method:ident($input:ident $(, $rest:expr)*) $(.$then:ident())?) => {
        assert!(
            $ours.$method($input.clone() $(, $rest)*)$(.$then())?
                == $theirs.$method($input.clone() $(, $rest)*)$(.$then())?,
            "{} differs at {:?}", stringify!($method), ($(&$rest,)*)
        )
    };
}

fn check_batch<F: DftField>(theirs: &impl TwoAdicSubgroupDft<F>, matrix: RowMajorMatrix<F>) {
    println!("{}", matrix.dimensions());
    let ours = Dft::default();
    agree!(ours, theirs, dft_batch(matrix).to_row_major_matrix());
    agree!(ours, theirs, idft_batch(matrix));
    agree!(ours, theirs, lde_batch(matrix, 1).to_row_major_matrix());
    for (bits, shift) in [(0, F::NEG_ONE), (1, F::GENERATOR), (2, F::ZERO), (3, F::from_u8(77))] {
        agree!(ours, theirs, coset_dft_batch(matrix, shift).to_row_major_matrix());
        agree!(ours, theirs, coset_lde_batch(matrix, bits, shift).to_row_major_matrix());
        if shift != F::ZERO {
            agree!(ours, theirs, coset_idft_batch(matrix, shift));
        }
    }
}

fn check_vectors<F: DftField>() {
    let (ours, theirs) = (Dft::<F>::default(), Radix2DitParallel::default());
    for height in [1, 2, 8, 512] {
        let vector = random::<F>(height, 1).values;
        agree!(ours, theirs, dft(vector));
        agree!(ours, theirs, idft(vector));
        agree!(ours, theirs, lde(vector, 2));
        agree!(ours, theirs, coset_idft(vector, F::TWO));
        for shift in [F::ZERO, F::TWO] {
            agree!(ours, theirs, coset_dft(vector, shift));
            agree!(ours, theirs, coset_lde(vector, 1, shift));
        }
    }
}

/// A vector space over any field, which stands in for an extension of a wrapper.
#[derive(Clone, PartialEq)]
struct Pair<F>([F; 2]);

impl<F: Field> BasedVectorSpace<F> for Pair<F> {
    const DIMENSION: usize = 2;

    fn as_basis_coefficients_slice(&self) -> &[F] {
        &self.0
    }

    fn from_basis_coefficients_fn<C: FnMut(usize) -> F>(coefficient: C) -> Self {
        Self(std::array::from_fn(coefficient))
    }

    fn from_basis_coefficients_iter<I: ExactSizeIterator<Item = F>>(items: I) -> Option<Self> {
        Vec::from_iter(items).try_into().ok().map(Self)
    }
}

fn check_algebra<F: DftField, V: BasedVectorSpace<F> + Clone + PartialEq + Send + Sync>() {
    let (ours, theirs) = (Dft::<F>::default(), Radix2DitParallel::<F>::default());
    for (height, width) in [(1, 1), (4, 2), (64, 3)] {
        let vector = V::reconstitute_from_base(random(height, width * V::DIMENSION).values);
        let (matrix, vector) =
            (RowMajorMatrix::new(vector.clone(), width), vector[..height].to_vec());
        agree!(ours, theirs, dft_algebra(vector));
        agree!(ours, theirs, idft_algebra(vector));
        agree!(ours, theirs, lde_algebra(vector, 2));
        agree!(ours, theirs, coset_dft_algebra(vector, F::TWO));
        agree!(ours, theirs, coset_idft_algebra(vector, F::TWO));
        agree!(ours, theirs, coset_lde_algebra(vector, 1, F::TWO));
        agree!(ours, theirs, dft_algebra_batch(matrix));
        agree!(ours, theirs, idft_algebra_batch(matrix));
        agree!(ours, theirs, lde_algebra_batch(matrix, 2));
        agree!(ours, theirs, coset_dft_algebra_batch(matrix, F::TWO));
        agree!(ours, theirs, coset_idft_algebra_batch(matrix, F::TWO));
        agree!(ours, theirs, coset_lde_algebra_batch(matrix, 1, F::TWO));
    }
}

fn check_spare_capacity<F: DftField>() {
    let mut matrix = random::<F>(64, 5);
    matrix.values.reserve_exact(3 * 64 * 5);
    let address = matrix.values.as_ptr();
    let extended = Dft::default().coset_lde_batch(matrix, 2, F::GENERATOR);
    assert_eq!(extended.bit_reverse_rows().to_row_major_matrix().values.as_ptr(), address);
}

macro_rules! field_tests {
    ($($module:ident: $field:ty, $extension:ty, $shapes:expr;)*) => {$(
        mod $module {
            use super::*;

            #[test]
            fn short_columns_match_the_definition() {
                for height in [1, 2, 4, 8] {
                    for width in [1, 2, 3, 8, 9, 21] {
                        check_batch(&NaiveDft, random::<$field>(height, width));
                    }
                }
            }

            #[test]
            fn columns_of_any_width_match_plonky3() {
                let theirs = Radix2DitParallel::default();
                for (height, width) in $shapes {
                    check_batch(&theirs, random::<$field>(height, width));
                }
            }

            #[test]
            fn vectors_match_plonky3() {
                check_vectors::<$field>();
            }

            #[test]
            fn extension_fields_match_plonky3() {
                check_algebra::<$field, $extension>();
            }

            #[test]
            fn an_extension_uses_the_spare_capacity_of_its_input() {
                check_spare_capacity::<$field>();
            }
        }
    )*};
}

/// Heights and widths. A wrapper runs the kernels of its base, so it skips the largest two.
const SHAPES: [(usize, usize); 7] =
    [(32, 7), (64, 100), (128, 16), (256, 3), (4096, 1), (16, 2633), (1024, 21)];

field_tests! {
    baby_bear: BabyBear, BinomialExtensionField<BabyBear, 5>, SHAPES;
    koala_bear: KoalaBear, BinomialExtensionField<KoalaBear, 4>, SHAPES;
    goldilocks: Goldilocks, BinomialExtensionField<Goldilocks, 2>, SHAPES;
    wrapped_baby_bear: Wrapper<BabyBear>, Pair<Wrapper<BabyBear>>, SHAPES.into_iter().take(5);
    wrapped_koala_bear: Wrapper<KoalaBear>, Pair<Wrapper<KoalaBear>>, SHAPES.into_iter().take(5);
    wrapped_goldilocks: Wrapper<Goldilocks>, Pair<Wrapper<Goldilocks>>, SHAPES.into_iter().take(5);
}

#[test]
#[expect(unsafe_code)]
fn stored_words_are_multiples_of_the_values() {
    use std::mem::transmute;
    macro_rules! check_montgomery {
        ($field:ty) => {
            let p = <$field>::ORDER_U32;
            for value in [0, 1, 31, 1 << 30, p - 1] {
                // SAFETY: The sizes are equal, and the type has no padding.
                let word = unsafe { transmute::<$field, u32>(<$field>::from_u32(value)) };
                assert_eq!(u64::from(word), (u64::from(value) << 32) % u64::from(p));
            }
        };
    }
    check_montgomery!(BabyBear);
    check_montgomery!(KoalaBear);
    for value in [0, 1, Goldilocks::ORDER_U64 - 1, Goldilocks::ORDER_U64, u64::MAX] {
        // SAFETY: As above.
        assert_eq!(unsafe { transmute::<Goldilocks, u64>(Goldilocks::new(value)) }, value);
    }
}

#[test]
fn unreduced_goldilocks_words_count_as_their_values() {
    let words = [u64::MAX, Goldilocks::ORDER_U64, 5, Goldilocks::ORDER_U64 + 1, u64::MAX - 1];
    let values = words.into_iter().cycle().take(32 * 9).map(Goldilocks::new).collect();
    let (ours, matrix) = (Dft::default(), RowMajorMatrix::new(values, 9));
    for shift in [Goldilocks::ORDER_U64, Goldilocks::ORDER_U64 + 1, u64::MAX].map(Goldilocks::new) {
        agree!(ours, NaiveDft, coset_lde_batch(matrix, 1, shift).to_row_major_matrix());
    }
    let wrapped = matrix.values.iter().copied().map(Wrapper::<Goldilocks>).collect();
    check_batch(&Radix2DitParallel::default(), matrix);
    check_batch(&Radix2DitParallel::default(), RowMajorMatrix::new(wrapped, 9));
}

fn panic_message<T>(task: impl FnOnce() -> T) -> String {
    let payload = catch_unwind(AssertUnwindSafe(task)).err().expect("it should panic");
    payload.downcast::<String>().map_or_else(|_| String::new(), |message| *message)
}

#[test]
fn bad_input_panics_as_it_does_in_plonky3() {
    type F = KoalaBear;
    let (ours, theirs) = (Dft::<F>::default(), Radix2DitParallel::<F>::default());
    macro_rules! both_panic {
        ($method:ident($($argument:expr),*), $message:literal) => {
            panic_message(|| theirs.$method($($argument),*));
            let message = panic_message(|| ours.$method($($argument),*));
            assert!(message.contains($message), "{message}");
        };
    }
    for (height, width) in [(0, 0), (0, 3), (3, 1), (12, 8)] {
        both_panic!(dft_batch(random(height, width)), "Not a power of two");
        both_panic!(idft_batch(random(height, width)), "Not a power of two");
        both_panic!(coset_lde_batch(random(height, width), 1, F::ZERO), "Not a power of two");
    }
    both_panic!(dft(Vec::new()), "Not a power of two");
    both_panic!(coset_idft_batch(random(1, 2), F::ZERO), "cannot be 0");
    both_panic!(coset_idft_batch(random(4, 2), F::ZERO), "cannot be 0");
    both_panic!(lde_batch(random(4, 1), 23), "no subgroup of 2^25 points");
    assert!(panic_message(|| ours.lde_batch(random(4, 1), usize::MAX)).contains("no subgroup"));

    let mut ragged = random(4, 2);
    ragged.values.push(F::ONE);
    assert_eq!(panic_message(|| ours.dft_batch(ragged)), "9 values do not fill rows of 2");
}

/// A wrapper that does not implement `DftField`, as one from another crate would not.
type Foreign<const KIND: u8> = Wrapper<KoalaBear, KIND>;
type ForeignDft<const KIND: u8> = WrapperDft<Foreign<KIND>, KoalaBear>;

#[test]
fn a_foreign_wrapper_is_transformed_on_its_own_roots() {
    type F = Foreign<{ wrapper::OTHER_ROOTS }>;
    let (ours, matrix) = (WrapperDft::<F, KoalaBear>::default(), random(16, 3));
    agree!(ours, NaiveDft, dft_batch(matrix).to_row_major_matrix());
    agree!(ours, NaiveDft, coset_idft_batch(matrix, F::TWO));
    agree!(ours, NaiveDft, coset_lde_batch(matrix, 2, F::GENERATOR).to_row_major_matrix());
}

#[track_caller]
fn assert_refused<T>(task: impl FnOnce() -> T, expected: &str) {
    let message = panic_message(task);
    assert!(message.contains(expected) && message.contains("Wrapper<"), "{message}");
}

#[test]
fn a_conversion_that_is_wrong_for_one_value_is_refused() {
    let inward = ForeignDft::<{ wrapper::WRONG_INWARD }>::default();
    let mut matrix = random(64, 3);
    matrix.values[100] = Foreign::from_u64(RARE);
    assert_refused(|| inward.dft_batch(matrix), "changes a value");

    // The value occurs only in the result.
    let outward = ForeignDft::<{ wrapper::WRONG_OUTWARD }>::default();
    let coeffs = vec![Foreign::from_u64(RARE - 1), Foreign::ONE];
    assert_refused(|| outward.dft(coeffs), "changes a value");
}

#[test]
fn a_wrapper_with_wrong_constants_is_refused() {
    assert_refused(ForeignDft::<{ wrapper::WRONG_ORDER }>::default, "its order is 4261412866");

    let roots = ForeignDft::<{ wrapper::WRONG_ROOTS }>::default();
    assert_refused(|| roots.dft_batch(random(8, 1)), "`two_adic_generator(3)`");

    let adicity = ForeignDft::<{ wrapper::WRONG_ADICITY }>::default();
    assert!(panic_message(|| adicity.lde_batch(random(4, 1), 23)).contains("no subgroup of 2^25"));
}
