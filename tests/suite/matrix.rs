//! Toeplitz, Hankel and circulant matrices.

use ark_ec::PrimeGroup;
use common::precise::{relative_error, widen};
use common::rings::OwnField;
use common::{Rng, Sample, fp, ints, modulo_each, rng, vector};
use cyclotome::{
    Circulant, Complex, DynFp, Error, F998244353 as F, Field, Hankel, ModuleToeplitz, ModuleVector,
    RootOfUnity, Toeplitz, Zero, reference,
};

const SMALL_SHAPES: [(usize, usize); 8] =
    [(1, 1), (1, 7), (7, 1), (2, 3), (8, 8), (9, 9), (5, 23), (23, 5)];
const LARGE_SHAPES: [(usize, usize); 4] = [(135, 135), (1, 260), (250, 23), (23, 250)];

/// Returns a first column and a first row.
fn sides<R: Sample>(rng: &mut Rng, (rows, columns): (usize, usize)) -> (Vec<R>, Vec<R>) {
    let (column, mut row) = (vector::<R>(rng, rows), vector::<R>(rng, columns));
    row[0] = column[0].clone();
    (column, row)
}

fn matrix<R: Sample>(rng: &mut Rng, shape: (usize, usize)) -> (Toeplitz<R>, Vec<Vec<R>>) {
    let (column, row) = sides::<R>(rng, shape);
    let dense = reference::toeplitz(&column, &row);
    (Toeplitz::new(column, row).unwrap(), dense)
}

fn tabulate<R>(shape: (usize, usize), entry: impl Fn(usize, usize) -> R) -> Vec<Vec<R>> {
    (0..shape.0).map(|i| (0..shape.1).map(|j| entry(i, j)).collect()).collect()
}

#[test]
fn the_worked_rectangular_product_is_right() {
    let matrix = Toeplitz::new(vec![1, 4], vec![1, 2, 3]).unwrap();
    assert_eq!(matrix.mul_vec(&[1, 1, 2]).unwrap(), [9, 9]);
    assert_eq!(Toeplitz::new(vec![1, 4], vec![2, 2, 3]), Err(Error::CornerMismatch));
}

#[test]
fn a_tall_matrix_with_periodic_diagonals_is_not_taken_for_a_circulant() {
    let (period, v) = (vector::<F>(&mut rng(2), 256), vector::<F>(&mut rng(3), 256));
    for rows in [200, 256, 300, 600] {
        let dense = tabulate((rows, 256), |i, j| period[(256 + i - j) % 256]);
        let matrix = Toeplitz::new(dense.iter().map(|row| row[0]).collect(), dense[0].clone());
        assert_eq!(matrix.unwrap().mul_vec(&v).unwrap(), reference::mul_vec(&dense, &v));
    }
}

#[test]
fn a_matrix_of_bare_integers_takes_on_the_modulus_of_the_vector() {
    let entries = ints::<DynFp>(vector(&mut rng(3), 300));
    let (v, dense) = (vector::<DynFp>(&mut rng(4), 300), reference::toeplitz(&entries, &entries));
    let matrix = Toeplitz::new(entries.clone(), entries).unwrap();
    let product = matrix.mul_vec(&v).unwrap();
    assert_eq!(product, reference::mul_vec(&dense, &v));
    assert_eq!(matrix.solve(&product).unwrap(), v);
}

fn check_accuracy<R: Sample + Copy + Into<Complex<f64>>>() {
    let mut rng = rng(5);
    let ((column, row), v) = (sides::<R>(&mut rng, (2000, 3000)), vector::<R>(&mut rng, 3000));
    let (wide_column, wide_row) = (widen(&column), widen(&row));
    let truth = reference::mul_vec(&reference::toeplitz(&wide_column, &wide_row), &widen(&v));
    let a = Toeplitz::new(column, row).unwrap();
    let error = relative_error(&a.mul_vec(&v).unwrap(), &truth);
    assert!(error < 3e-15, "{error:e}");

    // The last column of a product of matrices is the end of the longest running sums.
    let (column, row) = sides::<R>(&mut rng, (3000, 2000));
    let b = Toeplitz::new(column, row).unwrap();
    let last = Vec::from_iter((0..3000).map(|i| b[(i, 1999)]));
    let truth = reference::mul_vec(&reference::toeplitz(&wide_column, &wide_row), &widen(&last));
    let found = Vec::from_iter(a.mul_matrix(&b).unwrap().chunks(2000).map(|row| row[1999]));
    let error = relative_error(&found, &truth);
    assert!(error < 5e-15, "{error:e}");
}

#[test]
fn float_products_are_accurate_at_thousands_of_terms() {
    check_accuracy::<f64>();
    check_accuracy::<Complex<f64>>();
}

#[test]
fn an_integer_product_fails_only_if_an_entry_overflows() {
    let matrix = Toeplitz::new(vec![i32::MAX; 100], vec![i32::MAX; 100]).unwrap();
    let mut v: Vec<i32> = (0..100).map(|i| if i < 50 { 9 } else { -9 }).collect();
    assert_eq!(matrix.mul_vec(&v).unwrap(), [0; 100]);
    v[0] += 2;
    assert_eq!(matrix.mul_vec(&v), Err(Error::Overflow { degree: 0 }));
}

#[test]
fn linear_operations_act_on_each_entry() {
    let mut rng = rng(6);
    for shape in [(1, 1), (2, 3), (150, 140)] {
        let ((a, x), (b, y)) = (matrix::<F>(&mut rng, shape), matrix::<F>(&mut rng, shape));
        let found = ((&a * F::new(5) - -&b).unwrap() + &a).unwrap();
        let expected = tabulate(shape, |i, j| F::new(6) * x[i][j] + y[i][j]);
        assert_eq!(found.to_dense().unwrap(), expected.concat());
        let v = vector(&mut rng, shape.1);
        assert_eq!(found.mul_vec(&v).unwrap(), reference::mul_vec(&expected, &v));
        let transpose = tabulate((shape.1, shape.0), |i, j| x[j][i]);
        assert_eq!(a.transpose().to_dense().unwrap(), transpose.concat());
        assert_eq!((a.first_row(), a.first_column()), (x[0].clone(), transpose[0].clone()));
        assert_eq!([a.get(shape.0, 0), a.get(0, shape.1), a.get(usize::MAX, 0)], [None; 3]);
    }

    let hankel = Hankel::new(vec![1, 2], vec![2, 3, 4]).unwrap();
    assert_eq!((hankel.first_column(), hankel.last_row()), (vec![1, 2], vec![2, 3, 4]));
    assert_eq!(hankel.transpose().to_dense().unwrap(), [1, 2, 2, 3, 3, 4]);
    assert_eq!((&hankel * 3 - &hankel).unwrap().to_dense().unwrap(), [2, 4, 6, 4, 6, 8]);
    assert_eq!([hankel.get(0, 3), hankel.get(2, 0)], [None; 2]);
    let circulant = Circulant::new(vec![1, 2, 3]).unwrap();
    assert_eq!((-circulant.transpose()).first_column(), [-1, -3, -2]);
    assert_eq!(circulant.mul_matrix(&circulant).unwrap().first_column(), [13, 13, 10]);
}

#[test]
fn every_small_system_over_f3_is_solved_or_singular_as_by_elimination() {
    let mut rng = rng(7);
    for n in 1..=4 {
        for code in 0..3i64.pow(2 * n as u32 - 1) {
            let digits = fp(3, (0..2 * n as u32 - 1).map(|i| code / 3i64.pow(i)));
            let (column, row) = (digits[..n].to_vec(), [&digits[..1], &digits[n..]].concat());
            let b = fp(3, vector(&mut rng, n));
            let expected = reference::solve(&reference::toeplitz(&column, &row), &b);
            assert_eq!(Toeplitz::new(column, row).unwrap().solve(&b), expected);
        }
    }
}

fn check_solving<R: Field + Sample>(sizes: &[usize]) {
    let mut rng = rng(8);
    for &n in sizes {
        // A band of zeros makes the first leading minors vanish.
        for band in [0, 1, n / 3] {
            let (mut column, mut row) = sides::<R>(&mut rng, (n, n));
            column[..band].fill(R::zero());
            row[..band].fill(R::zero());
            let b = vector(&mut rng, n);
            let expected = reference::solve(&reference::toeplitz(&column, &row), &b);
            assert_eq!(Toeplitz::new(column, row).unwrap().solve(&b), expected);
        }
    }
}

#[test]
fn solving_matches_elimination_also_when_leading_minors_vanish() {
    check_solving::<F>(&[1, 2, 64, 200]);
    modulo_each(&[2], || check_solving::<DynFp>(&[30, 31, 32, 33, 200, 201]));
    check_solving::<DynFp>(&[1, 40]);
    check_solving::<ark_bn254::Fr>(&[50]);
}

#[test]
fn hankel_and_circulant_systems_are_solved_unless_singular() {
    let mut rng = rng(9);
    let (h, b) = (vector::<F>(&mut rng, 39), vector::<F>(&mut rng, 20));
    let hankel = Hankel::new(h[..20].to_vec(), h[19..].to_vec()).unwrap();
    assert_eq!(hankel.solve(&b), reference::solve(&tabulate((20, 20), |i, j| h[i + j]), &b));
    let dense = tabulate((20, 20), |i, j| h[(20 + i - j) % 20]);
    assert_eq!(Circulant::new(h[..20].to_vec()).unwrap().solve(&b), reference::solve(&dense, &b));

    let mut difference = vec![F::zero(); 600];
    difference[..2].copy_from_slice(&ints([1, -1]));
    let singular = Circulant::new(difference.clone()).unwrap();
    assert_eq!(singular.solve(&difference), Err(Error::Singular { size: 600 }));
}

/// A ring is a module over itself, which makes every shape cheap to check.
fn check_module_products<R: RootOfUnity + Sample>() {
    let mut rng = rng(10);
    for shape in SMALL_SHAPES.into_iter().chain([(63, 63), (12, 70)]).chain(LARGE_SHAPES) {
        let mut expected = vec![R::zero(); shape.0];
        let (mut scalar_matrices, mut module_matrices) = (Vec::new(), Vec::new());
        for _ in 0..3 {
            let ((a, dense), v) = (matrix::<R>(&mut rng, shape), vector::<R>(&mut rng, shape.1));
            let product = reference::mul_vec(&dense, &v);
            assert_eq!(a.mul_module_vec(&v).unwrap(), product);
            expected = expected.into_iter().zip(product).map(|(sum, term)| sum + term).collect();
            let module_matrix = ModuleToeplitz::<R, R>::new(a.first_column(), a.first_row());
            module_matrices.push((module_matrix.unwrap(), v.clone()));
            scalar_matrices.push((a, ModuleVector::new(v, shape.0).unwrap()));
        }
        let sum = Toeplitz::sum_of_products(scalar_matrices.iter().map(|(a, v)| (a, v)));
        assert_eq!(sum.unwrap(), expected);
        let sum = ModuleToeplitz::sum_of_products(module_matrices.iter().map(|(a, v)| (a, v)));
        assert_eq!(sum.unwrap(), expected);
    }
}

#[test]
fn module_products_and_their_sums_match_dense_ones_with_or_without_roots() {
    check_module_products::<F>();
    // Its roots do not reach the last four shapes, but for a costly radix of 37.
    check_module_products::<OwnField>();
}

#[test]
fn products_with_curve_points_match_those_of_their_logarithms() {
    use ark_bn254::{Fr, G1Projective};
    let lift = |logs: &[Fr]| Vec::from_iter(logs.iter().map(|x| G1Projective::generator() * x));
    let mut rng = rng(11);
    let ((a, dense), v) = (matrix::<Fr>(&mut rng, (3, 5)), vector::<Fr>(&mut rng, 5));
    let expected = lift(&reference::mul_vec(&dense, &v));
    assert_eq!(a.mul_module_vec(&lift(&v)).unwrap(), expected);
    let points = ModuleToeplitz::new(lift(&a.first_column()), lift(&a.first_row())).unwrap();
    assert_eq!(points.mul_vec(&v).unwrap(), expected);

    let hankel = Hankel::new(v[..2].to_vec(), v[1..3].to_vec()).unwrap();
    let circulant = Circulant::new(v[..2].to_vec()).unwrap();
    assert_eq!(hankel.mul_module_vec(&lift(&v[3..])), hankel.mul_vec(&v[3..]).map(|x| lift(&x)));
    let expected = lift(&circulant.mul_vec(&v[3..]).unwrap());
    assert_eq!(circulant.mul_module_vec(&lift(&v[3..])).unwrap(), expected);
}

#[test]
fn shapes_that_do_not_fit_are_errors() {
    let (a, _) = matrix::<F>(&mut rng(12), (2, 3));
    let (short, long) = (ints::<F>([1, 2]), ints::<F>([1, 2, 3]));
    let mismatch = |left, right| Error::ShapeMismatch { left, right };
    assert_eq!(a.mul_vec(&short), Err(Error::LengthMismatch { expected: 3, found: 2 }));
    assert_eq!(a.mul_module_vec(&short), a.mul_vec(&short));
    assert_eq!(a.mul_matrix(&a), Err(mismatch((2, 3), (2, 3))));
    assert_eq!(&a + a.transpose(), Err(mismatch((2, 3), (3, 2))));
    assert_eq!(a.solve(&short), Err(Error::NotSquare { rows: 2, columns: 3 }));
    let square = Circulant::new(short.clone()).unwrap();
    assert_eq!(square.solve(&long), Err(Error::LengthMismatch { expected: 2, found: 3 }));
    assert_eq!(Toeplitz::new(vec![], short.clone()), Err(Error::ZeroLength));
    assert_eq!(Hankel::new(short.clone(), vec![]), Err(Error::ZeroLength));
    assert_eq!(Hankel::new(short.clone(), short.clone()), Err(Error::CornerMismatch));
    assert_eq!(Circulant::<F>::new(vec![]), Err(Error::ZeroLength));

    let prepared = |rows| ModuleVector::<F, F>::new(long.clone(), rows);
    let tall = prepared(4).unwrap();
    assert_eq!(Toeplitz::sum_of_products([(&a, &tall)]), Err(mismatch((2, 3), (4, 3))));
    assert_eq!(Toeplitz::<F>::sum_of_products::<F, _>([]), Err(Error::ZeroLength));
    assert!(matches!(prepared(usize::MAX), Err(Error::TooLarge { .. })));
    let points = ModuleToeplitz::<F, F>::new(short.clone(), long.clone()).unwrap();
    assert_eq!(points.mul_vec(&short), a.mul_vec(&short));
}

#[test]
fn a_huge_dense_result_and_a_float_system_are_refused() {
    let column = Toeplitz::new(vec![1; 1 << 16], vec![1]).unwrap();
    assert!(matches!(column.mul_matrix(&column.transpose()), Err(Error::TooLarge { .. })));
    let floats = Toeplitz::new(vec![2.0], vec![2.0]).unwrap();
    assert!(matches!(floats.solve(&[1.0]), Err(Error::NotExact { .. })));
}
