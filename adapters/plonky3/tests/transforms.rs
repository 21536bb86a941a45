//! Each method of the trait against Plonky3's own DFTs. Those that 0.4 has too are in `checks`.

mod checks;
mod wrapper;

use checks::random;
use cyclotome_plonky3::{Dft, DftField, WrapperDft};
use p3_baby_bear::BabyBear;
use p3_dft::{Layout, Radix2DitParallel, TwoAdicSubgroupDft};
use p3_field::Field;
use p3_goldilocks::Goldilocks;
use p3_koala_bear::KoalaBear;
use p3_matrix::Matrix;
use p3_matrix::bitrev::BitReversibleMatrix;
use p3_matrix::dense::{RowMajorMatrixView, RowMajorMatrixViewMut};
use std::sync::Mutex;
use wrapper::Wrapper;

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

#[test]
fn closures_see_true_coefficients_and_every_row_once() {
    check_closures::<BabyBear>();
    check_closures::<KoalaBear>();
    check_closures::<Goldilocks>();
}

#[test]
fn closures_see_the_same_of_a_wrapper() {
    check_closures::<Wrapper<KoalaBear>>();
    check_closures::<Wrapper<Goldilocks>>();
}
