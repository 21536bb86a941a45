//! Division with remainder, exact division and the prepared divisor.

use common::precise::{relative_error, widen};
use common::{Rng, Sample, poly, rng, vector, zn_poly};
use cyclotome::{
    Complex, Divisor, DynFp, Error, F998244353 as F, One, Poly, PrimeModulus, Zero, reference,
};

/// Returns a polynomial of this degree whose leading coefficient is a unit.
fn divisor<R: Sample>(rng: &mut Rng, degree: usize) -> Poly<R> {
    let unit = std::iter::repeat_with(|| R::sample(rng)).find(|c| c.try_invert().is_some());
    vector(rng, degree).into_iter().chain(unit).collect()
}

fn assert_divides_like_reference<R: Sample>(a: &Poly<R>, b: &Poly<R>) {
    let (q, r) = reference::div_rem(a, b).unwrap();
    let shape = (a.degree(), b.degree());
    assert!(a.div_rem(b).unwrap() == (q.clone(), r.clone()), "div_rem at {shape:?}");
    assert!(a / b == q && a % b == r, "operators at {shape:?}");
    let prepared = Divisor::new(b.clone()).unwrap();
    assert!(prepared.reduce(a) == r && prepared.div_rem(a) == (q, r), "Divisor at {shape:?}");
}

#[test]
fn every_pair_of_thresholds_matches_long_division() {
    let sizes = [0, 1, 2, 3, 16, 32, 33, 64, 65, 128, 129, 160, 161, 256, 257, 513, 1100];
    let rng = &mut rng(1);
    for degree in sizes {
        for quotient_len in sizes {
            let b = divisor::<F>(rng, degree);
            assert_divides_like_reference(&poly(rng, degree + quotient_len), &b);
        }
    }
}

#[test]
fn a_short_quotient_by_a_long_divisor_matches_long_division() {
    let rng = &mut rng(9);
    for (len, degree) in [(5, 48), (6, 47), (6, 48), (7, 300), (28, 300)] {
        let b = divisor::<ark_bn254::Fr>(rng, degree);
        assert_divides_like_reference(&poly(rng, len + degree), &b);
    }
}

#[test]
fn binomial_and_sparse_divisors_match_long_division() {
    let rng = &mut rng(2);
    for degree in [1, 2, 15, 16, 100, 300] {
        for [constant, linear, leading] in [[-1, 0, 1], [5, 0, 3], [0, 0, 2], [1, 1, 1]] {
            let top = Poly::monomial(F::new(leading as u32), degree).unwrap();
            let b = top + Poly::from_ints([constant, linear]);
            for len in [0, degree, degree + 1, 2 * degree, 2 * degree + 1, 5 * degree + 3] {
                assert_divides_like_reference(&poly(rng, len), &b);
            }
        }
    }
}

#[test]
fn the_known_answers_hold() {
    fn divide<R: Sample>(a: &[i64], b: &[i64]) -> Result<(Poly<R>, Poly<R>), Error> {
        Poly::from_ints(a.to_vec()).div_rem(&Poly::from_ints(b.to_vec()))
    }
    let expected = (Poly::new(vec![-2, 3]), Poly::new(vec![5, -7]));
    assert_eq!(divide::<i64>(&[1, -3, 1, 3], &[2, 1, 1]), Ok(expected));
    assert_eq!(divide::<F>(&[1, 2], &[]), Err(Error::DivisionByZero));
    assert_eq!(divide::<F>(&[], &[4, 1]), Ok((Poly::zero(), Poly::zero())));
    let non_unit = Error::LeadingNotInvertible { degree: 1 };
    assert_eq!(zn_poly(15, [0, 0, 1]).div_rem(&zn_poly(15, [1, 3])), Err(non_unit.clone()));
    assert_eq!(Divisor::new(zn_poly(15, [1, 3])), Err(non_unit));
    assert_eq!(Divisor::new(Poly::<F>::zero()), Err(Error::DivisionByZero));
    let expected = (Poly::from_ints([11, 8]), Poly::from_ints([4]));
    assert_eq!(zn_poly(15, [0, 0, 1]).div_rem(&zn_poly(15, [1, 2])), Ok(expected));
    let (_, r) = divide::<f64>(&[0, 0, 1], &[1, 49]).unwrap();
    assert!(r.degree() == Some(0) && (r[0] * 2401.0 - 1.0).abs() < 1e-15);
    let a: Vec<i64> = (0..120_000).map(|i| i / 60_000).collect();
    assert_eq!(divide::<F>(&a, &[-1, 1]).unwrap().1, Poly::from_ints([60_000]));
}

#[test]
fn all_forms_of_the_operators_agree() {
    let rng = &mut rng(3);
    let (a, b) = (poly::<F>(rng, 9), poly::<F>(rng, 4));
    let (q, r) = reference::div_rem(&a, &b).unwrap();
    let (mut quotient, mut remainder) = (a.clone(), a.clone());
    quotient /= &b;
    remainder %= b.clone();
    assert_eq!(
        [&a / b.clone(), a.clone() / &b, a.clone() / b.clone(), quotient],
        [(); 4].map(|()| q.clone())
    );
    assert_eq!(
        [&a % b.clone(), a.clone() % &b, a.clone() % b.clone(), remainder],
        [(); 4].map(|()| r.clone())
    );
    assert_eq!(&a * F::new(7) / F::new(7), a);
}

#[test]
#[should_panic(expected = "division by zero")]
fn the_remainder_operator_panics_on_zero() {
    let _ = Poly::<F>::one() % Poly::zero();
}

#[test]
fn exact_division_reports_a_remainder() {
    let rng = &mut rng(4);
    let (q, b) = (poly::<F>(rng, 300), poly::<F>(rng, 200));
    assert_eq!((&q * &b).div_exact(&b), Ok(q.clone()));
    let spoiled = &q * &b + Poly::x();
    assert_eq!(spoiled.div_exact(&b), Err(Error::InexactDivision { remainder_degree: 1 }));
    assert_eq!(q.div_exact(&Poly::zero()), Err(Error::DivisionByZero));
}

#[test]
fn small_integers_divide_exactly_although_the_inverse_series_is_huge() {
    let rng = &mut rng(5);
    let (q, b, r) = (poly::<i64>(rng, 1500), divisor::<i64>(rng, 1200), poly::<i64>(rng, 1200));
    let a = &q * &b + &r;
    assert_eq!(a.div_rem(&b), Ok((q.clone(), r.clone())));
    assert_eq!(Divisor::new(b.clone()).unwrap().reduce(&a), r);
    let float = |p: &Poly<i64>| p.coeffs().iter().map(|&c| c as f64).collect::<Poly<f64>>();
    assert_eq!(float(&a) / float(&b), float(&q));
    assert_eq!(float(&(a - r)).div_exact(&float(&b)), Ok(float(&q)));
}

#[test]
fn bare_integers_take_on_the_modulus_of_the_other_operand() {
    let p = PrimeModulus::new(998_244_353).unwrap();
    let a = Poly::monomial(DynFp::one(), 900).unwrap() + p.element(5);
    let sparse = Poly::monomial(DynFp::one(), 300).unwrap() + Poly::from_ints([7, 9]);
    for b in [Poly::from_ints([-3, 1]), Poly::from_ints([4, 5, 1]), sparse] {
        assert_divides_like_reference(&a, &b);
    }
    let b = Poly::from_ints([1, 2]);
    assert_eq!(a.div_rem(&b), reference::div_rem(&a, &(b * p.element(1))));
}

#[test]
fn floats_divide_as_accurately_as_long_division() {
    fn check<R: Sample + Copy + Into<Complex<f64>> + From<f64>>() {
        let rng = &mut rng(7);
        // The roots lie well inside the unit circle, then near it, then a little outside.
        for scale in [0.005, 0.03, 0.2] {
            let lower = poly::<R>(rng, 1500) * R::from(scale);
            let (a, b) = (poly::<R>(rng, 3500), lower + Poly::monomial(R::one(), 1500).unwrap());
            let wide = |p: &Poly<R>| Poly::new(widen(p.coeffs()));
            let truth = reference::div_rem(&wide(&a), &wide(&b)).unwrap();
            let error = |(q, r): (Poly<R>, Poly<R>)| {
                relative_error(q.coeffs(), truth.0.coeffs())
                    .max(relative_error(r.coeffs(), truth.1.coeffs()))
            };
            let (ours, textbook) =
                (error(a.div_rem(&b).unwrap()), error(reference::div_rem(&a, &b).unwrap()));
            println!("division, scale {scale}: {ours:.1e}, textbook {textbook:.1e}");
            assert!(ours < 8.0 * textbook);
        }
    }
    check::<f64>();
    check::<Complex<f64>>();
}
