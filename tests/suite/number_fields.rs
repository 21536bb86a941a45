//! Number fields, the conjugates of an element of any `Galois`, and primitive elements.

use common::{Rng, rng};
use cyclotome::{
    BigPrimeModulus, Error, Field, FiniteField, Fp32, Galois, IrreducibleModulus, One, Poly,
    PolyModulus, PrimeModulus, Ring, Zero, reference,
};
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use rand::RngExt;

type Number = Galois<BigRational>;
type NumberField = IrreducibleModulus<BigRational>;

const THREE_ROOTS: &str = "x^8 - 40x^6 + 352x^4 - 960x^2 + 576";

/// Among them are the fractions, a modulus with denominators, and one whose order is not maximal.
const MODULI: [&str; 6] =
    ["2x - 3", "x^2 + 1", "x^2 - 45", "3x^3 - x/2 + 5", "x^4 - 10x^2 + 1", "x^5 - 2"];

fn field(modulus: &str) -> NumberField {
    IrreducibleModulus::new(modulus.parse().unwrap()).unwrap()
}

fn element(rng: &mut Rng, field: &NumberField) -> Number {
    let fraction =
        |_| BigRational::new(rng.random_range(-9..=9).into(), rng.random_range(1..=3).into());
    field.element(field.poly().coeffs()[1..].iter().map(fraction).collect())
}

fn draw(rng: &mut Rng, field: &NumberField, len: usize) -> Poly<Number> {
    (0..len).map(|_| element(rng, field)).collect()
}

#[test]
fn the_sum_of_three_square_roots_has_its_known_minimal_polynomial() {
    let cyclotomic = Poly::<BigInt>::cyclotomic(120).unwrap().to_string();
    let field = field(&cyclotomic);
    let root = |n| field.parse_poly(&format!("x^2 - {n}")).unwrap().roots().unwrap().remove(0).0;
    let sum = root(2) + root(3) + root(5);
    assert_eq!(sum.minimal_poly().unwrap().to_string(), THREE_ROOTS);
}

#[test]
fn known_polynomials_split_as_they_should() {
    let root_two = field("x^2 - 2");
    let factors = root_two.parse_poly("x^4 + 1").unwrap().factor().unwrap();
    let truth = ["x^2 - a*x + 1", "x^2 + a*x + 1"].map(|f| (root_two.parse_poly(f).unwrap(), 1));
    assert_eq!(factors.into_parts().1, truth);

    for (modulus, f, degrees) in [
        ("x^3 - 2", "x^3 - 2", &[1, 2][..]),
        ("x^2 - 2", "x^2 - 3", &[2]),
        ("x^2 - 2", "x^5 - x", &[1, 1, 1, 2]),
        ("x^2 - 2", THREE_ROOTS, &[4, 4]),
        ("x^2 + 1", "x^2 - 2a", &[1, 1]),
        ("x^4 + 1", "x^16 - 1", &[1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2]),
        (THREE_ROOTS, THREE_ROOTS, &[1; 8]),
    ] {
        let f = field(modulus).parse_poly(f).unwrap();
        let factors = f.factor().unwrap();
        assert_eq!(Vec::from_iter(factors.iter().map(|(g, _)| g.degree().unwrap())), degrees);
        assert_eq!(f.is_irreducible(), Ok(degrees.len() == 1));
        assert_eq!(f.roots().unwrap().len(), degrees.iter().filter(|&&d| d == 1).count());
        assert_eq!(factors.expand(), f);
    }
}

#[test]
fn the_factors_are_those_that_were_multiplied() {
    let mut rng = rng(1);
    for field in MODULI.map(field) {
        for degrees in [&[3][..], &[1, 1, 1], &[2, 1, 3], &[2, 2]] {
            // The prime 101 is unramified, so Eisenstein's criterion holds for x^d − 101.
            let irreducible = |(&d, multiplicity)| {
                let f = field.parse_poly(&format!("x^{d} - 101")).unwrap();
                (f.taylor_shift(&element(&mut rng, &field)), multiplicity)
            };
            let truth = Vec::from_iter(degrees.iter().zip([1, 1, 2]).map(irreducible));
            let constant = field.parse_element("3a + 1").unwrap();
            let f = truth.iter().map(|(g, e)| g.pow(*e as u64).unwrap()).product::<Poly<_>>()
                * &constant;
            let (lead, found) = f.factor().unwrap().into_parts();
            assert!(
                lead == constant
                    && found.len() == truth.len()
                    && truth.iter().all(|g| found.contains(g))
            );
            let roots = f.roots().unwrap();
            assert_eq!(roots.len(), degrees.iter().filter(|&&d| d == 1).count());
            assert!(roots.iter().all(|(root, e)| reference::multiplicity(&f, root) == Ok(*e)));
        }
    }
}

#[test]
fn the_modular_gcd_matches_euclid() {
    let mut rng = rng(2);
    for field in MODULI.map(field) {
        for lens in [[1, 4, 3], [2, 3, 3], [4, 1, 3], [3, 4, 2], [3, 1, 1], [3, 0, 2]] {
            let [common, a, b] = lens.map(|len| draw(&mut rng, &field, len));
            let (a, b) = (a * &common, b * &common);
            assert_eq!(a.gcd(&b), reference::gcd(&a, &b));
        }
    }
}

#[test]
fn unlucky_primes_do_not_change_a_gcd() {
    // The images are taken modulo the primes below 2^30 that have the most roots of unity.
    let primes = (256..1024).map(|k| (k << 20) + 1).filter(|&p| PrimeModulus::new(p).is_ok());
    let primes = Vec::from_iter(primes);
    for skipped in 0..4 {
        let kept = primes.iter().filter(|&&p| (p >> 23) % 4 != skipped || skipped == 0);
        let n: BigInt = kept.map(|&p| BigInt::from(p)).product();
        for modulus in ["x^2 - 2".into(), format!("x^2 - {n}"), format!("{n}x^2 - 1")] {
            let field = field(&modulus);
            for common in ["x + a".into(), format!("x + a/{n}"), "1".into()] {
                let parse = |text: String| field.parse_poly(&text).unwrap();
                let a = parse(format!("({common})(x - a)(x + 1)"));
                let b = parse(format!("({common})(x - a + {n})(x + 2)"));
                assert_eq!(a.gcd(&b), Ok(parse(common)));
            }
        }
    }
}

#[test]
fn what_is_undefined_or_huge_is_refused() {
    let (field, bare) = (field(THREE_ROOTS), Number::from_int(2));
    assert_eq!(Poly::<Number>::from_ints([1, 0, 1]).factor(), Err(Error::NoModulus));
    assert_eq!(Poly::<Number>::from_ints([-2, 1]).roots(), Ok(vec![(bare.clone(), 1)]));
    assert_eq!(Poly::<Number>::zero().roots(), Err(Error::ZeroPolynomial));
    assert_eq!([bare.trace(), bare.norm()], [Err(Error::NoModulus), Err(Error::NoModulus)]);
    assert_eq!(bare.minimal_poly(), Err(Error::NoModulus));
    let long = field.parse_poly("x^1000 + a*x + 1").unwrap();
    assert_eq!(long.factor(), Err(Error::TooLarge { requested: 1000, limit: 256 }));
    assert!(matches!(cyclotome::checked_power(&field.x(), [0, 1]), Err(Error::TooLarge { .. })));

    let two = Fp32::<2>::new(1);
    assert!(matches!(Poly::find_primitive(&two, usize::MAX), Err(Error::TooLarge { .. })));
    assert_eq!(Poly::find_primitive(&two, 0), Err(Error::ZeroLength));
    assert_eq!(Poly::<Fp32<2>>::zero().is_primitive(), Err(Error::ZeroPolynomial));
    assert_eq!(Poly::<cyclotome::DynFp>::x().is_primitive(), Err(Error::NoModulus));
    assert!(matches!(Poly::find_primitive(&two, 1277), Err(Error::Unfactored { bits: 1277 })));
}

fn check_conjugates<R: Field>(x: &Galois<R>) {
    let field = x.modulus().unwrap();
    assert_eq!(x.trace(), reference::trace(x.value(), field.poly()));
    assert_eq!(x.norm(), reference::norm(x.value(), field.poly()));
    assert_eq!(x.minimal_poly(), reference::minimal_poly(x.value(), field.poly()));
}

/// Returns every polynomial of at most `len` terms.
fn all<const P: u32>(len: u32) -> impl Iterator<Item = Poly<Fp32<P>>> {
    (0..P.pow(len)).map(move |n| (0..len).map(|i| Fp32::new(n / P.pow(i))).collect())
}

#[test]
fn traces_norms_and_minimal_polynomials_match_linear_algebra() {
    let mut rng = rng(3);
    for field in MODULI.map(field) {
        let x = field.x();
        let special = [x.power(2), &x - &x, x.power(0), x];
        special.iter().chain(draw(&mut rng, &field, 5).coeffs()).for_each(check_conjugates);
    }
    let binary = IrreducibleModulus::with_degree(&Fp32::<2>::new(1), 6).unwrap();
    binary.elements(all(6)).iter().for_each(check_conjugates);
    let ternary = IrreducibleModulus::with_degree(&Fp32::<3>::new(1), 3).unwrap();
    ternary.elements(all(3)).iter().for_each(check_conjugates);

    let base = field("x^2 - 2");
    let tower = IrreducibleModulus::new(base.parse_poly("x^3 - a").unwrap()).unwrap();
    check_conjugates(&tower.element(draw(&mut rng, &base, 3)));
    let reducible = IrreducibleModulus::new(base.parse_poly("x^2 - 8").unwrap());
    assert_eq!(reducible, Err(Error::Reducible { degree: 2 }));
}

#[test]
fn the_modulus_of_aes_is_not_primitive() {
    let [aes, other] = ["x^8 + x^4 + x^3 + x + 1", "x^8 + x^4 + x^3 + x^2 + 1"]
        .map(|f| f.parse::<Poly<Fp32<2>>>().unwrap());
    assert_eq!([aes.is_primitive(), other.is_primitive()], [Ok(false), Ok(true)]);
    assert_eq!(reference::order(&IrreducibleModulus::new(aes).unwrap().x(), 255), Some(51));
    for f in ["x^127 + x + 1", "x^128 + x^7 + x^2 + x + 1", "x^521 + x^32 + 1"] {
        assert_eq!(f.parse::<Poly<Fp32<2>>>().unwrap().is_primitive(), Ok(true));
    }
}

fn check_primitivity<const P: u32>(degree: u32) {
    for f in all::<P>(degree + 1).skip(1) {
        let units = P.pow(f.degree().unwrap() as u32) as usize - 1;
        let order =
            PolyModulus::new(f.clone()).ok().and_then(|ring| reference::order(&ring.x(), units));
        assert_eq!(f.is_primitive(), Ok(order == Some(units)), "{f}");
    }
    for degree in 1..=degree {
        let field = IrreducibleModulus::primitive(&Fp32::<P>::new(0), degree as usize).unwrap();
        let units = P.pow(degree) as usize - 1;
        assert_eq!(reference::order(&field.x(), units), Some(units));
        for x in field.elements(all(degree)) {
            assert_eq!(x.is_primitive(), Ok(reference::order(&x, units) == Some(units)));
        }
    }
}

#[test]
fn primitive_means_of_the_highest_order() {
    check_primitivity::<2>(7);
    check_primitivity::<3>(4);
    check_primitivity::<7>(2);

    let base = IrreducibleModulus::with_degree(&Fp32::<2>::new(1), 2).unwrap().x();
    let tower = IrreducibleModulus::primitive(&base, 3).unwrap();
    assert_eq!((tower.x().degree_over_prime(), reference::order(&tower.x(), 63)), (6, Some(63)));

    // 43 is the least primitive root of 2^127 − 1.
    let p = BigPrimeModulus::new((BigUint::one() << 127) - 1u8).unwrap();
    let is_root = |g: &u8| Poly::from_roots(&[p.element(*g)]).is_primitive().unwrap();
    assert_eq!((0..50).find(is_root), Some(43));
}
