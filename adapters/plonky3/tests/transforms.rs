//! Each method of the trait against Plonky3's own DFTs.

use cyclotome_plonky3::{Dft, DftField};
use p3_baby_bear::BabyBear;
use p3_dft::{Layout, NaiveDft, Radix2DitParallel, TwoAdicSubgroupDft};
use p3_field::extension::BinomialExtensionField;
use p3_field::{BasedVectorSpace, Field, PrimeCharacteristicRing, PrimeField64};
use p3_goldilocks::Goldilocks;
use p3_koala_bear::KoalaBear;
use p3_matrix::Matrix;
use p3_matrix::bitrev::BitReversibleMatrix;
use p3_matrix::dense::{RowMajorMatrix, RowMajorMatrixView, RowMajorMatrixViewMut};
use rand::rngs::Xoshiro256PlusPlus as Rng;
use rand::{RngExt, SeedableRng};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Mutex;

fn random<F: Field>(height: usize, width: usize) -> RowMajorMatrix<F> {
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

fn check_algebra<F: DftField, V: BasedVectorSpace<F> + Field>() {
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

/// Adds `i` to the coefficients of degree `i`, which is not linear.
fn add_degrees<F: Field>(coeffs: &mut RowMajorMatrixViewMut<'_, F>, layout: Layout) {
    let mut degrees: Vec<usize> = (0..coeffs.height()).collect();
    if layout == Layout::BitReversed {
        cyclotome::bit_reverse(&mut degrees).unwrap();
    }
    for (row, degree) in coeffs.rows_mut().zip(degrees) {
        row.iter_mut().for_each(|x| *x += F::from_usize(degree));
    }
}

fn check_closures<F: DftField>() {
    let (ours, theirs) = (Dft::<F>::default(), Radix2DitParallel::default());
    for (height, width, shift) in [(1, 3, F::TWO), (8, 5, F::ZERO), (1024, 21, F::GENERATOR)] {
        let matrix = random::<F>(height, width);
        let expected = theirs.coset_lde_batch_with_transform(matrix.clone(), 2, shift, add_degrees);
        let expected = expected.bit_reverse_rows();
        let found = ours.coset_lde_batch_with_transform(matrix.clone(), 2, shift, add_degrees);
        assert!(found.bit_reverse_rows() == expected);

        let blocks = &Mutex::new(Vec::new());
        let found = ours.coset_lde_batch_with_blocks(matrix, 2, shift, add_degrees, |rows| {
            assert!(rows.is_power_of_two());
            move |start, block: RowMajorMatrixView<'_, F>| {
                assert_eq!((block.height(), block.width), (rows, width));
                blocks.lock().unwrap().push((start, block.values.to_vec()));
            }
        });
        assert!(found.bit_reverse_rows() == expected);
        let mut blocks = blocks.lock().unwrap();
        blocks.sort();
        let mut seen = Vec::new();
        for (start, block) in blocks.drain(..) {
            assert_eq!(start * width, seen.len());
            seen.extend(block);
        }
        assert!(seen == expected.values);
    }
}

macro_rules! field_tests {
    ($($module:ident: $field:ty, $degree:literal;)*) => {$(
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
                for (height, width) in
                    [(16, 2633), (32, 7), (64, 100), (128, 16), (256, 3), (1024, 21), (4096, 1)]
                {
                    check_batch(&theirs, random::<$field>(height, width));
                }
            }

            #[test]
            fn vectors_match_plonky3() {
                check_vectors::<$field>();
            }

            #[test]
            fn extension_fields_match_plonky3() {
                check_algebra::<$field, BinomialExtensionField<$field, $degree>>();
            }

            #[test]
            fn closures_see_true_coefficients_and_every_row_once() {
                check_closures::<$field>();
            }
        }
    )*};
}

field_tests! {
    baby_bear: BabyBear, 5;
    koala_bear: KoalaBear, 4;
    goldilocks: Goldilocks, 2;
}

#[test]
fn unreduced_goldilocks_words_count_as_their_values() {
    let words = [u64::MAX, Goldilocks::ORDER_U64, 5, Goldilocks::ORDER_U64 + 1, u64::MAX - 1];
    let values = words.into_iter().cycle().take(32 * 9).map(Goldilocks::new).collect();
    let (ours, matrix) = (Dft::default(), RowMajorMatrix::new(values, 9));
    for shift in [Goldilocks::ORDER_U64, Goldilocks::ORDER_U64 + 1, u64::MAX].map(Goldilocks::new) {
        agree!(ours, NaiveDft, coset_lde_batch(matrix, 1, shift).to_row_major_matrix());
    }
    check_batch(&Radix2DitParallel::default(), matrix);
}

#[test]
fn an_extension_uses_the_spare_capacity_of_its_input() {
    let mut matrix = random::<KoalaBear>(64, 5);
    matrix.values.reserve_exact(3 * 64 * 5);
    let address = matrix.values.as_ptr();
    let extended = Dft::default().coset_lde_batch(matrix, 2, KoalaBear::GENERATOR);
    assert_eq!(extended.bit_reverse_rows().to_row_major_matrix().values.as_ptr(), address);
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
