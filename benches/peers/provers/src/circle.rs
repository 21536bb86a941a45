//! The circle FFT.

use crate::Source;
use cyclotome::{CircleDomain, Mersenne31, RowOrder};
use p3_circle::CircleEvaluations;
use p3_field::{PrimeCharacteristicRing, PrimeField32};
use p3_matrix::{Matrix, dense::RowMajorMatrix};
use protocol::Table;

type Theirs = p3_mersenne_31::Mersenne31;

fn assert_same(ours: &[Mersenne31], theirs: &[Theirs]) {
    assert!(ours.iter().map(|x| x.value()).eq(theirs.iter().map(Theirs::as_canonical_u32)));
}

pub fn tables() {
    Table::run("Circle FFT", "0.9 at worst, 1.2 in the mean", |table| {
        let mut source = Source::new();
        for _ in 0..8 {
            let ((height, width), blow_up) = (source.matrix(22), source.power_of_two(1, 2));
            let words = source.words(height * width);
            let x = Vec::from_iter(words.iter().map(|&word| Mersenne31::new(word as u32)));
            let y = Vec::from_iter(words.iter().map(|&word| Theirs::from_u32(word as u32)));
            let y = RowMajorMatrix::new(y, width);
            let lens = [height, height * blow_up];
            let [domain, target] = lens.map(|len| CircleDomain::new(len).unwrap());
            let [their_domain, their_target] =
                lens.map(|len| p3_circle::CircleDomain::standard(len.ilog2() as usize));

            let (ours, theirs) = table.row(
                &format!("evaluation, {height} × {width}"),
                || {
                    let mut x = x.clone();
                    domain.fft_columns_bit_reversed(&mut x, width).unwrap();
                    x
                },
                || CircleEvaluations::evaluate(their_domain, y.clone()).to_cfft_order(),
            );
            assert_same(&ours, &theirs.values);

            let (ours, theirs) = table.row(
                &format!("extension by {blow_up}, {height} × {width}"),
                || {
                    let (mut x, from, to) = (x.clone(), RowOrder::Natural, RowOrder::BitReversed);
                    domain.extend_columns_in_place(&mut x, width, &target, from, to).unwrap();
                    x
                },
                || {
                    CircleEvaluations::from_natural_order(their_domain, y.clone())
                        .extrapolate(their_target)
                        .to_cfft_order()
                },
            );
            assert_same(&ours, &theirs.to_row_major_matrix().values);
        }
    });
}
