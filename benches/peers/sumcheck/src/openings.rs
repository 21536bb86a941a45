//! Beside the steps that p3-fri's `open` takes on one matrix.

use crate::Source;
use crate::pair::Pair;
use crate::race::{Race, timed};
use cyclotome::{Domain, ExtensionModulus, RowOrder, slices};
use p3_field::coset::TwoAdicMultiplicativeCoset;
use p3_field::{
    ExtensionField, PackedFieldExtension, PrimeField64, TwoAdicField, batch_multiplicative_inverse,
};
use p3_matrix::interpolation::Interpolate;
use p3_matrix::{Matrix, dense::RowMajorMatrix};
use protocol::Table;
use rand::RngExt;

fn combined<F: TwoAdicField, E: ExtensionField<F>>(matrix: &RowMajorMatrix<F>, alpha: E) -> Vec<E> {
    let powers = Vec::from_iter(E::ExtensionPacking::packed_ext_powers_capped(alpha, matrix.width));
    matrix.rowwise_packed_dot_product::<E>(&powers).collect()
}

fn deep_quotient<F: TwoAdicField, E: ExtensionField<F>>(
    matrix: &RowMajorMatrix<F>,
    openings: &[(E, Vec<E>)],
    alpha: E,
) -> Vec<E> {
    let coset = TwoAdicMultiplicativeCoset::new(F::GENERATOR, matrix.height().ilog2() as usize);
    let mut points: Vec<F> = coset.unwrap().iter().collect();
    p3_util::reverse_slice_index_bits(&mut points);
    let (column, mut quotient) = (combined(matrix, alpha), E::zero_vec(points.len()));
    for (k, (z, values)) in openings.iter().enumerate() {
        let inverses =
            batch_multiplicative_inverse(&Vec::from_iter(points.iter().map(|&x| *z - x)));
        let weight = alpha.exp_u64((k * matrix.width) as u64);
        let claim = weight * alpha.powers().zip(values).map(|(power, &y)| power * y).sum::<E>();
        for ((sum, &value), inverse) in quotient.iter_mut().zip(&column).zip(inverses) {
            *sum += (claim - if k == 0 { value } else { weight * value }) * inverse;
        }
    }
    quotient
}

impl<M: ExtensionModulus<D>, const D: usize, F: PrimeField64 + TwoAdicField, E: ExtensionField<F>>
    Pair<M, D, F, E>
{
    pub fn openings(&self, race: &mut Race, table: &mut Table, source: &mut Source) {
        for log in [source.logs(), source.logs()].concat() {
            let width = source.0.random_range(0.0..(log as f64 - 4.0).min(9.0)).exp2() as usize;
            let height = 1 << (log - width.ilog2() as usize);
            let name = |what: &str| format!("{}, {what}, {height} by {width}", self.0);
            let ((matrix, theirs), (z, their_z)) =
                (Self::scalars(source, height * width), Self::elements(source, 3));
            let (their_matrix, alpha, their_alpha) =
                (RowMajorMatrix::new(theirs, width), z[2], their_z[2]);
            let root = Self::our_scalar(&F::two_adic_generator(height.ilog2() as usize));
            let domain = Domain::with_root(height, root)
                .unwrap()
                .coset(Self::our_scalar(&F::GENERATOR))
                .unwrap();

            let ours =
                || domain.evaluate_columns_at(&matrix, width, &z[0], RowOrder::Natural).unwrap();
            let theirs = || their_matrix.interpolate_coset(F::GENERATOR, their_z[0]);
            assert!(ours() == Self::ours(&theirs()));
            race.row(table, &name("opening"), || timed(ours), || timed(theirs));

            let ours = || {
                slices::combine_columns(&matrix, &slices::powers(&alpha, width).unwrap()).unwrap()
            };
            let theirs = || combined(&their_matrix, their_alpha);
            assert!(ours() == Self::ours(&theirs()));
            race.row(table, &name("combination"), || timed(ours), || timed(theirs));

            let claims = [(); 2].map(|()| Self::elements(source, width));
            let openings = [0, 1].map(|k| (z[k], &claims[k].0[..]));
            let their_openings = [0, 1].map(|k| (their_z[k], claims[k].1.clone()));
            let ours = || {
                domain
                    .deep_quotient(&matrix, width, &openings, &alpha, RowOrder::BitReversed)
                    .unwrap()
            };
            let theirs = || deep_quotient(&their_matrix, &their_openings, their_alpha);
            assert!(ours() == Self::ours(&theirs()));
            race.row(table, &name("DEEP quotient"), || timed(ours), || timed(theirs));
        }
    }
}
