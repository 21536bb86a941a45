//! A quotient ring keeps the promises of its base, and inverts every unit.

use common::{rng, zn_poly};
use cyclotome::{
    BigModulus, DynZn, Error, IrreducibleModulus, One, Poly, PolyModulus, Quotient, Ring, Zn,
    batch_invert, reference,
};
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use rand::RngExt;
use std::num::Wrapping;

fn ring<R: Ring>(modulus: &[i64]) -> PolyModulus<R> {
    PolyModulus::new(Poly::from_ints(modulus.to_vec())).unwrap()
}

#[test]
fn just_the_units_of_a_small_ring_are_inverted() {
    for (n, modulus) in
        [(4, [1, 1, 0, 1]), (6, [-1, 0, 0, 1]), (8, [0, 0, 0, 1]), (9, [3, 0, 3, 1])]
    {
        let ring = PolyModulus::new(zn_poly(n as u64, modulus)).unwrap();
        let all = ring.elements((0..n * n * n).map(|i| zn_poly(n as u64, [i, i / n, i / n / n])));
        for x in &all {
            let inverse = all.iter().find(|y| (x * *y).is_one());
            assert_eq!(x.try_invert().as_ref(), inverse, "{x:?}");
        }
    }
}

/// Inverts `1 + radical·g` modulo `x^n − 1`, where every prime of the modulus divides `radical`.
fn check_ntru_key<R: Ring>(one: R, radical: i64, n: usize) {
    let ring = PolyModulus::new(Poly::monomial(one.clone(), n).unwrap() - &one).unwrap();
    let terms = (0..n as i64).map(|k| i64::from(k == 0) + radical * (k * k % 7 - 3));
    // A power of x hides the constant term.
    let key = ring.element(Poly::from_ints(terms)) * ring.x().power(5);
    let product =
        reference::convolve(key.value().coeffs(), key.try_invert().unwrap().value().coeffs());
    assert!(ring.element(Poly::new(product)).is_one());
    assert_eq!((key * (ring.x() - Quotient::one())).try_invert(), None);
}

#[test]
fn long_ntru_keys_are_inverted_modulo_any_integer() {
    check_ntru_key(Zn::<2048>::one(), 2, 1021);
    check_ntru_key(Wrapping(1u32), 2, 509);
    check_ntru_key(zn_poly(2048, [1])[0], 2, 509);
    check_ntru_key(zn_poly(10u64.pow(18), [1])[0], 10, 509);
    check_ntru_key(BigModulus::new(BigUint::from(6u8).pow(60)).unwrap().element(1), 6, 101);
}

#[test]
fn a_unit_modulo_a_composite_is_one_modulo_each_prime() {
    let rng = &mut rng(1);
    let modulus = || [-1].into_iter().chain([0; 40]).chain([1]);
    let ring = PolyModulus::<DynZn>::new(zn_poly(4 * 27 * 5, modulus())).unwrap();
    let mut units = 0;
    for _ in 0..60 {
        let terms = Vec::from_iter((0..41).map(|_| rng.random_range(0..540)));
        let is_unit_modulo = |p| {
            let gcd =
                reference::gcd(&common::fp_poly(p, terms.clone()), &common::fp_poly(p, modulus()));
            gcd.unwrap().is_one()
        };
        let x = ring.element(zn_poly(540, terms.clone()));
        let product = x.try_invert().map(|inverse| inverse * &x);
        assert_eq!(product, [2, 3, 5].into_iter().all(is_unit_modulo).then(Quotient::one));
        units += usize::from(product.is_some());
    }
    assert!((5..55).contains(&units));
}

#[test]
fn a_polynomial_over_nilpotent_classes_may_be_a_unit() {
    let ring = ring::<BigInt>(&[0, 0, 0, 1]);
    let f = Poly::new(vec![Quotient::one(), ring.x()]);
    assert_eq!(
        f.try_invert(),
        Some(Poly::new(vec![Quotient::one(), -ring.x(), ring.x().power(2)]))
    );
}

#[test]
fn a_unit_over_the_integers_has_its_inverse_at_any_size() {
    let ring = ring::<BigInt>(&[-2, 0, 1]);
    let [unit, inverse] = [1, -1].map(|sign| ring.element(Poly::from_ints([sign, 1])).power(500));
    assert_eq!(unit.try_invert(), Some(inverse));
    assert_eq!((unit + Quotient::one()).try_invert(), None);
}

#[test]
fn machine_integers_are_right_or_refused() {
    let gaussian = ring::<i64>(&[1, 0, 1]);
    // The norm is 2^64 + 1.
    assert_eq!(gaussian.element(Poly::from_ints([1, 1 << 32])).try_invert(), None);
    let (f, overflow) =
        (Poly::constant(ring::<i64>(&[-2, 0, 1]).x()), Error::Overflow { degree: 0 });
    assert_eq!(f.pow(124).unwrap()[0].value().coeffs(), [1 << 62]);
    assert_eq!(f.pow(126), Err(overflow.clone()));
    assert_eq!(Poly::constant(gaussian.x()).pow(u64::MAX), Ok(Poly::constant(-gaussian.x())));

    // The inverse of 1 + c·x modulo x^3 has the term c²·x².
    let mut units = [ring::<i64>(&[0, 0, 0, 1]).element(Poly::from_ints([1, 1 << 32]))];
    assert_eq!(batch_invert(&mut units), Err(overflow));
    assert_eq!(units[0].value().coeffs(), [1, 1 << 32]);
}

#[test]
fn an_inverse_over_floats_is_accurate() {
    let ring = PolyModulus::new(Poly::monomial(1.0, 64).unwrap() + 1.0).unwrap();
    let inverse = ring.element(Poly::new(vec![2.0, 1.0])).try_invert().unwrap();
    // (2 + x)·Σ (−x)^k/2^(k+1) = 1 + 2^−64
    for (k, term) in inverse.value().coeffs().iter().enumerate() {
        assert!(
            (term / (0.5 * (-0.5f64).powi(k as i32)) - 1.0).abs() < 1e-14,
            "term {k} is {term:e}"
        );
    }
    assert_eq!(inverse.value().degree(), Some(63));
    assert_eq!(
        self::ring::<f64>(&[-1, 0, 1]).element(Poly::new(vec![1.0, 1.0])).try_invert(),
        None
    );
}

#[test]
fn growth_in_a_number_field_has_a_limit() {
    let field = |modulus: [i64; 3]| {
        IrreducibleModulus::<BigRational>::new(Poly::from_ints(modulus)).unwrap()
    };
    let unit = field([-2, 0, 1]).element(Poly::from_ints([1, 1]));
    assert!(matches!(Poly::constant(unit).pow(1 << 40), Err(Error::TooLarge { .. })));
    let cube_root = Poly::constant(field([1, 1, 1]).x());
    assert_eq!(cube_root.pow(1 << 40), Ok(cube_root));
}
