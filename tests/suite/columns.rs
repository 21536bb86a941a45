//! Transforms and extensions of the columns of a matrix, at every kind of width.

use common::{Sample, rng, vector};
use cyclotome::RowOrder::{self, BitReversed, Natural};
use cyclotome::{
    Complex, Domain, DynFp, Error, F998244353, Goldilocks, PrimeModulus, Ring, RootOfUnity,
    bit_reverse, reference,
};
use rand::RngExt;

/// Below, at and past each number of lanes, and of its divisors and multiples.
const WIDTHS: [usize; 16] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 15, 16, 17, 21, 32, 100];

fn in_order<R: Ring>(matrix: &[R], width: usize, order: RowOrder) -> Vec<R> {
    let mut rows: Vec<&[R]> = matrix.chunks(width).collect();
    if order == BitReversed {
        bit_reverse(&mut rows).unwrap();
    }
    rows.concat()
}

/// Evaluates each column of coefficients by the textbook's transform.
fn values_of<R: Ring>(coeffs: &[R], width: usize, domain: &Domain<R>) -> Vec<R> {
    let mut values = vec![R::zero(); domain.len() * width];
    for j in 0..width {
        let (mut column, mut power) = (vec![R::zero(); domain.len()], domain.root().power(0));
        for (slot, c) in column.iter_mut().zip(coeffs[j..].iter().step_by(width)) {
            *slot = c.clone() * power.clone();
            power = power * domain.offset().clone();
        }
        let column = reference::fft_iterative(&column, domain.root())
            .unwrap_or_else(|_| reference::dft(&column, domain.root()));
        values[j..].iter_mut().step_by(width).zip(column).for_each(|(slot, y)| *slot = y);
    }
    values
}

/// Checks every operation from one domain to another, on one matrix of coefficients.
pub fn check<R: Ring>(
    coeffs: &[R],
    small: &Domain<R>,
    large: &Domain<R>,
    agree: fn(&R, &R) -> bool,
) {
    let width = coeffs.len() / small.len();
    let (on_small, on_large) = (values_of(coeffs, width, small), values_of(coeffs, width, large));
    let expect = |found: &[R], truth: &[R], what: &str| {
        let agrees =
            found.len() == truth.len() && found.iter().zip(truth).all(|(x, y)| agree(x, y));
        assert!(agrees, "{what}, {width} columns from {small:?} to {large:?}");
    };
    let is_binary = small.len().is_power_of_two() && large.len().is_power_of_two();
    let orders = &[Natural, BitReversed][..1 + usize::from(is_binary)];
    for &order in orders {
        let (mut matrix, is_natural) = (coeffs.to_vec(), order == Natural);
        let forward =
            if is_natural { Domain::fft_columns } else { Domain::fft_columns_bit_reversed };
        let inverse =
            if is_natural { Domain::ifft_columns } else { Domain::ifft_columns_bit_reversed };
        forward(small, &mut matrix, width).unwrap();
        expect(&matrix, &in_order(&on_small, width, order), "the transform");
        inverse(small, &mut matrix, width).unwrap();
        expect(&matrix, coeffs, "the inverse");
        large.evaluate_columns_in_place(&mut matrix, width, order).unwrap();
        expect(&matrix, &in_order(&on_large, width, order), "the evaluation");
        for &to in orders {
            let mut matrix = in_order(&on_small, width, order);
            small.extend_columns_in_place(&mut matrix, width, large, order, to).unwrap();
            expect(&matrix, &in_order(&on_large, width, to), "the extension in place");
        }
    }
    expect(&small.extend_columns(&on_small, width, large).unwrap(), &on_large, "the extension");
}

fn check_shapes<R: RootOfUnity + Sample>(
    shapes: &[(usize, usize, usize)],
    offset: R,
    agree: fn(&R, &R) -> bool,
) {
    for (i, &(rows, width, blow_up)) in shapes.iter().enumerate() {
        let on = |len, power| Domain::new(len).unwrap().coset(offset.power(power)).unwrap();
        let (from, to) = [(0, 1), (1, 2), (0, 0), (1, 1), (0, 1)][i % 5];
        check(
            &vector(&mut rng(i as u64), rows * width),
            &on(rows, from),
            &on(rows * blow_up, to),
            agree,
        );
    }
}

/// Returns each width at each of these heights, with every blow-up in turn.
fn shapes(heights: &[usize]) -> Vec<(usize, usize, usize)> {
    let pairs = heights.iter().flat_map(|&rows| WIDTHS.map(|width| (rows, width)));
    pairs
        .enumerate()
        .map(|(i, (rows, width))| (rows, width, [2, 4, 1, 16, 2, 8, 2][i % 7]))
        .collect()
}

#[test]
fn word_fields_match_the_textbook_at_every_width() {
    let shapes = shapes(&[1, 2, 4, 8, 16, 32, 64, 128, 256]);
    check_shapes(&shapes, F998244353::new(3), PartialEq::eq);
    check_shapes(&shapes, Goldilocks::new(7), PartialEq::eq);
}

#[test]
fn matrices_past_the_caches_and_the_threads_threshold_match_it() {
    let shapes = [
        (1 << 15, 1, 4),
        (1 << 14, 3, 2),
        (1 << 8, 2, 8),
        (1 << 13, 4, 8),
        (1 << 12, 21, 2),
        (1 << 11, 64, 2),
        (64, 2633, 2),
        (4, 9001, 4),
        (16, 2049, 1),
        (2, 40_001, 2),
    ];
    check_shapes(&shapes, F998244353::new(3), PartialEq::eq);
    check_shapes(&shapes[1..7], Goldilocks::new(7), PartialEq::eq);
}

#[test]
fn an_extension_in_many_blocks_is_an_inverse_and_an_evaluation() {
    for (rows, width, blow_up) in [(64, 8209, 4), (1 << 17, 5, 2), (4, 131_075, 2)] {
        let small = Domain::new(rows).unwrap();
        let large = Domain::new(rows * blow_up).unwrap().coset(Goldilocks::new(7)).unwrap();
        let mut found: Vec<Goldilocks> = vector(&mut rng(0), rows * width);
        let mut truth = found.clone();
        small.extend_columns_in_place(&mut found, width, &large, Natural, BitReversed).unwrap();
        small.ifft_columns(&mut truth, width).unwrap();
        large.evaluate_columns_in_place(&mut truth, width, BitReversed).unwrap();
        assert!(found == truth, "{rows} rows of {width}");
    }
}

#[test]
fn every_kind_of_word_matches_it() {
    // Primes of 31, 32, 50, 62 and 64 bits, which have 2^20 roots of unity.
    for p in [2013265921, 3221225473, 1125899865948161, 4611686018326724609, 18446744073692774401] {
        let (modulus, mut rng) = (PrimeModulus::new(p).unwrap(), rng(p));
        let root = |len: usize| {
            let roots = (2..).map(|g| modulus.element(g).power((p - 1) / len as u64));
            roots.filter_map(|root| Domain::with_root(len, root).ok()).next().unwrap()
        };
        for (rows, width, blow_up) in
            shapes(&[4, 64]).into_iter().chain([(1 << 11, 5, 2), (256, 40, 4), (128, 259, 2)])
        {
            // The ends of the range are where a lazy reduction fails.
            let draw = |_| modulus.element(if rng.random() { p - 1 } else { rng.random() });
            let coeffs: Vec<DynFp> = (0..rows * width).map(draw).collect();
            check(
                &coeffs,
                &root(rows),
                &root(rows * blow_up).coset(modulus.element(5)).unwrap(),
                PartialEq::eq,
            );
        }
    }
}

#[test]
fn long_fields_floats_and_other_lengths_match_it() {
    let few: Vec<_> = shapes(&[2, 32]).into_iter().filter(|&(_, width, _)| width < 20).collect();
    check_shapes(
        &[&few[..], &[(512, 1, 2), (256, 8, 2), (6, 2, 3), (4096, 1, 1), (512, 8, 2)]].concat(),
        ark_bn254::Fr::from(5),
        PartialEq::eq,
    );
    let other = [(7, 3, 2), (14, 8, 17), (16, 5, 7), (119, 2, 4), (56, 17, 1)];
    check_shapes(&other, F998244353::new(3), PartialEq::eq);
    check_shapes(
        &[&few[..], &other].concat(),
        Complex::from_polar(1.0, 0.3),
        |x: &Complex<f64>, y| (x - y).norm() < 1e-9,
    );
}

#[test]
fn a_refused_matrix_is_left_as_it_was() {
    let [small, odd, large] = [4, 7, 8].map(|len| Domain::<F998244353>::new(len).unwrap());
    let original: Vec<F998244353> = vector(&mut rng(0), 8);
    let mut matrix = original.clone();
    let mut extend = |from: &Domain<_>, width, to, order| {
        from.extend_columns_in_place(&mut matrix, width, to, Natural, order)
    };
    assert_eq!(extend(&small, 0, &large, Natural), Err(Error::ZeroLength));
    assert!(matches!(extend(&small, 3, &large, Natural), Err(Error::LengthMismatch { .. })));
    assert!(matches!(extend(&large, 1, &small, Natural), Err(Error::DegreeTooHigh { .. })));
    assert_eq!(extend(&small, 2, &odd, BitReversed), Err(Error::NotPowerOfTwo { len: 7 }));
    assert!(matches!(
        large.evaluate_columns_in_place(&mut matrix, 3, Natural),
        Err(Error::LengthMismatch { .. })
    ));
    assert!(matches!(
        small.evaluate_columns_in_place(&mut matrix, 1, Natural),
        Err(Error::DegreeTooHigh { .. })
    ));
    assert_eq!(matrix, original);
}

#[test]
fn no_coefficients_evaluate_to_zero() {
    let mut matrix: Vec<F998244353> = Vec::new();
    Domain::new(64).unwrap().evaluate_columns_in_place(&mut matrix, 3, BitReversed).unwrap();
    assert_eq!(matrix, [F998244353::new(0); 192]);
}
