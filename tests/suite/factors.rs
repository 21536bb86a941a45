//! Factors and roots over finite fields, the integers and the fractions.

use crate::long_integers::integers;
use common::{Sample, fp_poly, poly, rng};
use cyclotome::{
    BigPrimeModulus, Divisor, DynFp, Error, Factorable, Fp32, Poly, PrimeModulus, Ring, reference,
};
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, Zero};
use rand::RngExt;

type Z = Poly<BigInt>;

/// Returns each factor as often as it divides.
pub fn listed<R: Factorable>(f: &Poly<R>) -> Vec<Poly<R>> {
    let factors = f.factor().unwrap();
    assert_eq!(&factors.expand(), f);
    assert!(factors.iter().map(|(g, _)| g.degree()).is_sorted());
    assert!(factors.iter().all(|(g, _)| factors.iter().filter(|(h, _)| *h == g).count() == 1));
    factors.iter().flat_map(|(g, e)| vec![g.clone(); e]).collect()
}

pub fn assert_same<T: PartialEq + std::fmt::Debug>(found: &[T], expected: &[T]) {
    let count = |list: &[T], x: &T| list.iter().filter(|y| *y == x).count();
    let are_same = found.len() == expected.len()
        && found.iter().all(|x| count(found, x) == count(expected, x));
    assert!(are_same, "found {found:?}, but expected {expected:?}");
}

#[test]
fn factors_over_small_fields_match_trial_division() {
    let rng = &mut rng(1);
    for (p, most) in [(2, 17), (3, 11), (5, 8), (13, 6)] {
        let elements = PrimeModulus::new(p).unwrap().elements(0..p as i64);
        for round in 0..80 {
            let f =
                fp_poly(p, (0..round % most).map(|_| rng.random_range(0..p as i64)).chain([-1]));
            let expected = reference::factor(&f, &elements).unwrap();
            assert_same(&listed(&f), &expected);
            assert_eq!(f.is_irreducible(), Ok(expected.len() == 1));
            let linear = expected.iter().filter(|g| g.degree() == Some(1)).map(|g| -g[0]);
            let roots = f.roots().unwrap().into_iter().flat_map(|(root, e)| vec![root; e]);
            assert_same(&Vec::from_iter(roots), &Vec::from_iter(linear));
        }
    }
}

/// Rabin's test, on plain powers.
fn is_irreducible(f: &Poly<DynFp>, p: u64) -> bool {
    let (n, modulus, x) =
        (f.coeffs().len() - 1, Divisor::new(f.clone()).unwrap(), fp_poly(p, [0, 1]));
    let powers = std::iter::successors(Some(modulus.reduce(&x)), |h| Some(modulus.pow_mod(h, p)));
    powers.enumerate().skip(1).take(n).all(|(d, h)| {
        let common = || f.gcd(&(&h - &x)).unwrap().degree();
        !n.is_multiple_of(d) || common() == Some(if d == n { n } else { 0 })
    })
}

#[test]
fn factors_of_every_mix_of_degrees_are_found() {
    let rng = &mut rng(2);
    for p in [2, 3, 101, 998_244_353, (1 << 31) - 1, (1 << 32) - 5, u64::MAX - 58] {
        let field = PrimeModulus::new(p).unwrap();
        let long = if p < 200 { 130 } else { 37 };
        let f: Poly<DynFp> = (0..=long).map(|_| field.element(rng.random())).collect();
        assert!(listed(&f).iter().all(|g| is_irreducible(g, p)), "modulo {p}");
        // The shifts of an irreducible polynomial are others of the same degree.
        for degrees in [&[1, 2, 3, 5][..], &[13], &[20, 21]] {
            let originals =
                degrees.iter().map(|&d| Poly::find_irreducible(&field.element(0), d).unwrap());
            let shifts = |g: Poly<DynFp>| [0, 1, 2].map(|c| g.taylor_shift(&field.element(c)));
            let expected: Vec<_> = originals.flat_map(shifts).collect();
            assert!(expected.iter().step_by(3).all(|g| is_irreducible(g, p)));
            assert_same(&listed(&expected.iter().product()), &expected);
            assert_eq!((&expected[0] * &expected[expected.len() - 1]).is_irreducible(), Ok(false));
        }
    }
}

#[test]
fn an_irreducible_polynomial_is_found_with_only_a_few_low_terms() {
    for (p, degree, few) in [(2, 100, 24), (101, 50, 8), (998_244_353, 30, 4)] {
        let f = Poly::find_irreducible(&PrimeModulus::new(p).unwrap().element(0), degree).unwrap();
        assert!(f.coeffs()[few..degree].iter().all(Zero::is_zero), "{f} modulo {p}");
        assert!(f[degree].is_one() && is_irreducible(&f, p), "{f} modulo {p}");
    }
}

#[test]
fn long_factors_of_one_degree_come_apart() {
    let field = PrimeModulus::new(998_244_353).unwrap();
    let f = Poly::find_irreducible(&field.element(0), 101).unwrap();
    let expected = [0, 1].map(|c| f.taylor_shift(&field.element(c)));
    assert_same(&listed(&(&expected[0] * &expected[1])), &expected);
}

#[test]
fn factors_come_apart_into_their_constant_and_powers() {
    let factors = Z::from_ints([0, 0, -6]).factor().unwrap();
    assert_eq!(Vec::from_iter(&factors), [(&Z::x(), 2)]);
    assert_eq!(factors.into_parts(), (BigInt::from(-6), vec![(Z::x(), 2)]));
}

#[test]
fn known_answers_over_finite_fields_hold() {
    type F2 = Poly<Fp32<2>>;
    let f: F2 = "x^2 (x + 1)^5 (x^2 + x + 1)^6".parse().unwrap();
    assert_eq!(f.factor().unwrap().to_string(), "x^2 * (x + 1)^5 * (x^2 + x + 1)^6");
    let octics = (256..512).map(|bits| F2::from_ints((0..9).map(|i| bits >> i & 1)));
    assert_eq!(octics.filter(|f| f.is_irreducible().unwrap()).count(), 30);

    let five = fp_poly(7, [5]);
    assert_eq!(
        (five.factor().unwrap().to_string(), five.is_irreducible()),
        ("5".into(), Ok(false))
    );
    assert_eq!(fp_poly(7, []).factor(), Err(Error::ZeroPolynomial));
    assert_eq!(Poly::<DynFp>::from_ints([1, 0, 1]).factor(), Err(Error::NoModulus));
    assert_eq!(Poly::<DynFp>::from_ints([1, 0, i64::MAX, 1]).roots(), Err(Error::NoModulus));
    assert_eq!(Poly::<DynFp>::from_ints([-3, 1]).roots(), Ok(vec![(DynFp::from_int(3), 1)]));
    assert_eq!(Poly::find_irreducible(&DynFp::one(), 2), Err(Error::NoModulus));
    assert_eq!(Poly::find_irreducible(&five[0], 0), Err(Error::ZeroLength));
}

#[test]
#[ignore = "takes a minute without optimisation"]
fn the_benchmark_of_von_zur_gathen_has_its_published_degrees() {
    // Machin's formula, with 32 digits to spare.
    let arctan = |n: u32| -> BigInt {
        let term = |k: u32| {
            (BigInt::one() << 532) / BigInt::from(n).pow(2 * k + 1) / (2 * k + 1)
                * (1 - 2 * (k as i32 % 2))
        };
        (0..120).map(term).sum()
    };
    let start: BigInt = (arctan(5) * 16 - arctan(239) * 4) >> 32;
    let field =
        (1u32..).find_map(|gap| BigPrimeModulus::new(start.magnitude() + gap).ok()).unwrap();
    let degrees =
        listed(&field.parse_poly("x^500 + x + 1").unwrap()).into_iter().filter_map(|g| g.degree());
    assert_eq!(Vec::from_iter(degrees), [1, 1, 1, 12, 15, 17, 20, 68, 365]);
}

#[test]
fn long_primes_and_their_extensions_have_factors() {
    let field = BigPrimeModulus::new((BigUint::one() << 127) - 1u8).unwrap();
    let expected =
        ["x + 5", "x^2 + 1", "x^2 + 4", "x^2 + 2x + 2"].map(|text| field.parse_poly(text).unwrap());
    assert_same(&listed(&expected.iter().product()), &expected);

    let roots: Vec<ark_bn254::Fq2> = (0..3).map(|seed| Sample::sample(&mut rng(seed))).collect();
    let found = Poly::from_roots(&roots).roots().unwrap();
    assert_same(&Vec::from_iter(found.into_iter().map(|(root, _)| root)), &roots);
}

#[test]
fn modular_composition_matches_composition_and_remainder() {
    fn check<R: Ring>(mut draw: impl FnMut(usize) -> Poly<R>, lens: &[[usize; 3]]) {
        for &[outer, inner, len] in lens {
            let (f, g, h) =
                (draw(outer), draw(inner), draw(len) + Poly::monomial(R::one(), len).unwrap());
            let expected = f.coeffs().iter().rfold(Poly::zero(), |sum, c| (sum * &g + c) % &h);
            assert_eq!(Divisor::new(h).unwrap().compose_mod(&f, &g), Ok(expected));
        }
    }
    let (rng, lens) =
        (&mut rng(3), [[0, 3, 2], [5, 0, 2], [4, 4, 0], [1, 1, 1], [9, 12, 5], [1200, 17, 17]]);
    for m in [2, 9, (1 << 31) - 1, 1 << 31, u64::MAX] {
        check(|len| common::zn_poly(m, (0..len).map(|_| rng.random_range(-3..1))), &lens);
    }
    check(|len| poly::<ark_bn254::Fr>(rng, len), &lens[..5]);
    check(|len| integers(rng, len, 3), &lens[..5]);
}

fn text(f: &str) -> String {
    f.parse::<Z>().unwrap().factor().unwrap().to_string()
}

#[test]
fn known_answers_over_the_integers_hold() {
    assert_eq!(text("18 - 2x^2"), "-2 * (x - 3) * (x + 3)");
    assert_eq!(text("6x^2 + 7x - 3"), "(3x - 1) * (2x + 3)");
    assert_eq!(text("x^4 - 10x^2 + 1"), "(x^4 - 10x^2 + 1)");
    assert_eq!(text("x^4 + 4"), "(x^2 - 2x + 2) * (x^2 + 2x + 2)");
    assert_eq!(text("x^7 + x"), "x * (x^2 + 1) * (x^4 - x^2 + 1)");
    assert_eq!((text("5"), text("-x"), text("1")), ("5".into(), "-1 * x".into(), "1".into()));
    assert_eq!(Z::zero().factor(), Err(Error::ZeroPolynomial));

    let f: Poly<BigRational> = "(2x - 1)^2 (3x^2 + 1) (x + 7)".parse().unwrap();
    let factors = f.factor().unwrap().to_string();
    assert_eq!(factors, "12 * (x - 1/2)^2 * (x + 7) * (x^2 + 1/3)");
    assert_eq!(factors.parse().as_ref(), Ok(&f));
    let roots = f.roots().unwrap().into_iter().map(|(root, e)| format!("{root} {e}"));
    assert_eq!(Vec::from_iter(roots), ["-7 1", "1/2 2"]);
    let g: Z = "x (2x - 1) (x + 7)^2 (x^2 - 2) (x - 100000000000000000000)".parse().unwrap();
    assert_eq!(g.roots(), Ok(vec![(0.into(), 1), (10i128.pow(20).into(), 1), ((-7).into(), 2)]));
}

#[test]
fn products_of_eisenstein_polynomials_come_apart() {
    let rng = &mut rng(4);
    for round in 0..40 {
        let draw = |_| {
            let (len, bits) = (rng.random_range(1..12), [2, 20, 90][round % 3]);
            let mut terms = (integers(rng, len + 1, bits) * BigInt::from(4)).into_coeffs();
            terms[0] += 2;
            terms[len] += 1;
            Poly::new(terms).primitive_part()
        };
        let mut expected: Vec<Z> = (0..1 + round % 5).map(draw).collect();
        expected.extend(expected.first().filter(|_| round % 4 == 0).cloned());
        assert_same(&listed(&(expected.iter().product::<Z>() * BigInt::from(-6))), &expected);
    }
}

/// Returns the polynomial whose roots are all sums `±√p`.
fn swinnerton_dyer(primes: &[i64]) -> Z {
    primes.iter().fold(Z::x(), |f, &p| {
        // f(x + √p) = a + b·√p.
        let (x, p) = (Z::x(), BigInt::from(p));
        let (a, b) = f
            .coeffs()
            .iter()
            .rfold((Z::zero(), Z::zero()), |(a, b), c| (&a * &x + &b * &p + c, b * &x + a));
        &a * &a - &b * &b * p
    })
}

#[test]
fn a_linear_factor_expands_without_a_run_time_modulus() {
    for coeffs in [[0, 1], [-3, 1], [5, -1]] {
        let f = Poly::<DynFp>::from_ints(coeffs);
        assert_eq!(f.factor().unwrap().expand(), f);
    }
}

#[test]
fn factors_are_written_in_any_variable_and_read_back() {
    let f = Z::from_ints([0, 0, -2, -4, -2]);
    let factors = f.factor().unwrap();
    for (variable, expected) in [
        ("x", "-2 * x^2 * (x + 1)^2"),
        ("λ", "-2 * λ^2 * (λ + 1)^2"),
        ("rate", "Poly(-2 * rate^2 * (rate + 1)^2, rate)"),
    ] {
        assert_eq!(factors.display_in(variable).unwrap().to_string(), expected);
        assert_eq!(expected.parse::<Z>().unwrap(), f);
    }
    assert!(matches!(factors.display_in("2t"), Err(Error::Syntax { .. })));
    assert_eq!(Z::one().factor().unwrap().display_in("t").unwrap().to_string(), "1");
}

#[cfg(feature = "extensions")]
#[test]
fn factors_in_a_generator_read_back() {
    let modulus = Poly::<Fp32<7>>::from_ints([2, 0, 0, 1]);
    let field = cyclotome::IrreducibleModulus::new(modulus).unwrap();
    let written = |f: &Poly<_>, variable: &str, generator: &str| {
        let factors = f.factor().unwrap();
        factors.display_in(variable).unwrap().with_generator(generator).unwrap().to_string()
    };
    let texts = ["(a + 1)*(x + a)^2", "a*(x + 1)", "(x + a)^4", "a + 1"];
    let polys = texts.map(|text| field.parse_poly(text).unwrap());
    assert_eq!(written(&polys[0], "t", "a"), "(a + 1) * (t + a)^2");
    for f in &polys {
        for (variable, generator) in [("x", "a"), ("t", "a"), ("x", "t"), ("t", "z")] {
            let text = written(f, variable, generator);
            assert_eq!(field.parse_poly(&text).as_ref(), Ok(f), "{text}");
        }
    }
}

#[test]
fn a_factor_with_one_long_term_is_found_at_a_higher_precision() {
    for bits in [200, 900] {
        // It is irreducible by Eisenstein's criterion.
        let mut terms = Z::from_ints([2, 4, 0, 6, 0, 0, 0, 2, 0, 0, -2, 0, 1]).into_coeffs();
        terms[6] = BigInt::one() << bits;
        let expected = [Poly::new(terms), swinnerton_dyer(&[2, 3, 5, 7])];
        assert_same(&listed(&expected.iter().product()), &expected);
    }
}

#[test]
fn factors_that_split_modulo_every_prime_are_grouped() {
    let (f, g) = (swinnerton_dyer(&[2, 3, 5, 7, 11]), swinnerton_dyer(&[3, 5, 13, 17]));
    let expected = [
        f.taylor_shift(&BigInt::one()),
        g.compose(&Z::from_ints([1, 3])).unwrap().primitive_part(),
        g,
    ];
    assert_same(&listed(&expected.iter().product()), &expected);
    assert_eq!(f.is_irreducible(), Ok(true));

    let orders = [1, 2, 3, 4, 6, 8, 12, 16, 24, 48];
    let shifted = orders.map(|n| Poly::cyclotomic(n).unwrap().taylor_shift(&2.into()));
    assert_same(&listed(&"(x + 2)^48 - 1".parse().unwrap()), &shifted);
}
