//! `Points`, and the methods of `Poly` that rest on it, over exact rings.

use common::{Sample, fp, fp_poly, ints, poly, rng, vector, zn};
use cyclotome::{
    DynFp, Error, F998244353 as F, One, PointSet, Points, Poly, PrimeModulus, Ring, Zero, reference,
};

#[test]
fn trees_of_every_shape_evaluate_polynomials_of_every_length() {
    let rng = &mut rng(1);
    // Sizes round a leaf, round the switch from Horner's rule, and with a lopsided tree.
    for n in [0, 1, 15, 16, 31, 32, 33, 65, 128, 129, 256, 290] {
        let xs = vector::<F>(rng, n);
        let set = Points::new(xs.clone());
        for terms in [0, 1, 128, 129, 256, 257, n, n + 1, 3 * n + 40] {
            let f = poly::<F>(rng, terms);
            let values = reference::evaluate_many(f.coeffs(), &xs);
            assert_eq!(set.evaluate(&f), values, "{terms} terms at {n} points");
            assert_eq!(f.evaluate_many(&xs), values, "{terms} terms at {n} points");
        }
        assert_eq!(set.vanishing_poly().coeffs(), reference::from_roots(&xs));
        if let Some(node) = xs.last() {
            assert_eq!(set.lagrange_basis_at(node), reference::lagrange_basis_at(&xs, node));
        }
    }
}

#[test]
fn a_long_polynomial_at_few_points_matches_horners_rule() {
    fn check<R: Sample>() {
        let rng = &mut rng(4);
        let f = poly::<R>(rng, 5000);
        for n in [128, 129, 160, 161, 260, 500] {
            let xs = vector::<R>(rng, n);
            assert_eq!(f.evaluate_many(&xs), reference::evaluate_many(f.coeffs(), &xs), "{n}");
        }
    }
    check::<F>();
    check::<cyclotome::Goldilocks>();
}

#[test]
fn trees_over_long_fields_match_horners_rule() {
    fn check<R: Sample + cyclotome::Field>() {
        let rng = &mut rng(2);
        let (xs, f) = (vector::<R>(rng, 290), poly::<R>(rng, 290));
        let (set, values) = (Points::new(xs.clone()), reference::evaluate_many(f.coeffs(), &xs));
        assert!(set.evaluate(&f) == values);
        assert!(set.interpolate(&values) == Ok(f));
    }
    check::<ark_bn254::Fr>();
    check::<common::rings::TwoLimbs>();
}

#[test]
fn a_tree_of_several_batches_is_right() {
    let rng = &mut rng(3);
    let xs: Vec<F> = (0..4096 + 70).map(|i| F::new(i).power(3)).collect();
    let (set, f) = (Points::new(xs.clone()), poly::<F>(rng, xs.len()));
    let values = reference::evaluate_many(f.coeffs(), &xs);
    assert_eq!(set.evaluate(&f), values);
    assert_eq!(set.interpolate(&values), Ok(f));
}

#[test]
fn every_element_of_a_field_can_be_a_point() {
    let (xs, f) = (fp(97, 0..97), fp_poly(97, vector(&mut rng(4), 97)));
    assert_eq!(Poly::interpolate(&xs, &reference::evaluate_many(f.coeffs(), &xs)), Ok(f));
    assert_eq!(Poly::from_roots(&xs), Poly::monomial(DynFp::one(), 97).unwrap() - Poly::x());
}

#[test]
fn the_worked_interpolation_is_right() {
    let f = Poly::<F>::interpolate(&ints(0..4), &ints([1, 0, 5, 22]));
    assert_eq!(f, Ok(Poly::from_ints([1, -2, 0, 1])));
}

#[test]
fn no_points_give_the_empty_product_and_the_zero_polynomial() {
    assert_eq!(Poly::<F>::from_roots(&[]).coeffs(), [F::one()]);
    assert_eq!(Poly::<F>::interpolate(&[], &[]), Ok(Poly::zero()));
    assert_eq!(Poly::<f64>::interpolate(&[], &[]), Ok(Poly::zero()));
    assert_eq!(std::iter::empty::<Poly<F>>().product::<Poly<F>>(), Poly::one());
    assert!(Points::<F>::new(vec![]).is_empty());
}

#[test]
fn bad_points_are_named() {
    let duplicate = Error::DuplicatePoint { first: 0, second: 2 };
    assert_eq!(Poly::interpolate(&fp(97, [1, 5, 98]), &ints(0..3)), Err(duplicate.clone()));
    assert_eq!(Poly::interpolate(&[1.0, 5.0, 1.0], &[0.0; 3]), Err(duplicate.clone()));
    assert_eq!(Poly::<i64>::interpolate(&[1, 5, 1], &[0; 3]), Err(duplicate));
    let by_three = Poly::interpolate(&zn(15, [0, 1, 4]), &ints(0..3));
    assert_eq!(by_three, Err(Error::NotInvertible { index: 1 }));
    let short = Error::LengthMismatch { expected: 3, found: 2 };
    assert_eq!(Poly::<F>::interpolate(&ints(0..3), &ints(0..2)), Err(short.clone()));
    assert_eq!(Points::<F>::new(ints(0..3)).evaluate_at(&ints(0..2), &F::zero()), Err(short));
}

#[test]
fn integers_do_not_overflow_where_the_textbook_would_not() {
    let rng = &mut rng(5);
    let (xs, f) = (ints::<i64>((0..300).map(|i| i % 3 - 1)), poly::<i64>(rng, 400));
    assert_eq!(f.evaluate_many(&xs), reference::evaluate_many(f.coeffs(), &xs));
    assert_eq!(Poly::from_roots(&xs[..150]).coeffs(), reference::from_roots(&xs[..150]));
    let many = ints::<i64>(0..100_000);
    assert_eq!(Poly::interpolate(&many, &many), Err(Error::NotInvertible { index: 0 }));
    assert_eq!(Points::new(many).vanishing_at(&99_999), 0);
    assert_eq!(Poly::<i64>::interpolate(&[4, 3], &[9, 7]).unwrap().coeffs(), [1, 2]);
}

#[test]
fn bare_points_take_on_the_modulus_of_the_values() {
    let p = PrimeModulus::new(998_244_353).unwrap();
    let (bare, f) = (Points::new(ints::<DynFp>(0..200)), poly::<DynFp>(&mut rng(6), 200));
    let values = reference::evaluate_many(f.coeffs(), &p.elements(0..200));
    assert_eq!(bare.evaluate(&f), values);
    assert_eq!(bare.evaluate_at(&values, &p.element(999)), Ok(f.evaluate(&p.element(999))));
    assert_eq!(bare.evaluate_at(&values, &DynFp::from_int(999)), Ok(f.evaluate(&p.element(999))));
    assert_eq!(bare.interpolate(&values), Ok(f));
}

#[test]
fn a_product_of_unequal_factors_matches_the_schoolbook() {
    fn check<R: Sample>(lens: &[usize]) {
        let rng = &mut rng(7);
        let factors: Vec<Poly<R>> = lens.iter().map(|&len| poly(rng, len)).collect();
        let expected =
            factors.iter().fold(vec![R::one()], |p, f| reference::convolve(&p, f.coeffs()));
        assert_eq!(factors.iter().product::<Poly<R>>(), Poly::new(expected.clone()));
        assert_eq!(factors.into_iter().product::<Poly<R>>(), Poly::new(expected));
    }
    for lens in [&[5][..], &[300, 2, 2, 1, 3], &[1, 1, 2, 300], &[2, 70, 0, 9], &[3; 100]] {
        check::<F>(lens);
        check::<DynFp>(lens);
    }
}

#[test]
fn a_product_of_integers_survives_a_run_of_factors_that_overflows() {
    let power = |c: i64, exponent| Poly::new(vec![1, c]).pow(exponent).unwrap();
    let factors = [power(-1, 60), power(1, 35), power(1, 35)];
    let even = Poly::new(vec![1, 0, -1]).pow(60).unwrap();
    assert_eq!(factors.iter().product::<Poly<i64>>(), even * power(1, 10));
}

#[test]
fn a_set_is_shared_between_threads() {
    let rng = &mut rng(8);
    let (set, f) = (Points::new(vector::<F>(rng, 300)), poly::<F>(rng, 300));
    let values = reference::evaluate_many(f.coeffs(), set.as_slice());
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| assert_eq!(set.clone().interpolate(&values).as_ref(), Ok(&f)));
        }
    });
}
