//! `BigZn` and `BigFp`, against arithmetic on the integers.

use crate::long_integers::{integer, integers};
use common::rng;
use cyclotome::{
    BigFp, BigModulus, BigPrimeModulus, BigZn, Domain, Error, Poly, Ring, Series, convolve,
    convolve_negacyclic, reference,
};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Zero};

fn power(bits: usize) -> BigUint {
    BigUint::one() << bits
}

#[test]
fn operators_match_the_integers_at_every_width() {
    let rng = &mut rng(1);
    for bits in [2, 63, 64, 65, 127, 128, 129, 255, 640, 6200] {
        let odd = integer(rng, bits).magnitude() | power(bits - 1);
        for m in [power(bits), power(bits) - 1u8, power(bits) + 1u8, odd] {
            let (ring, signed) = (BigModulus::new(m.clone()).unwrap(), BigInt::from(m));
            for round in 0..if bits < 1000 { 30 } else { 3 } {
                let (a, b) = (
                    integer(rng, bits * (1 + round % 3)),
                    if round == 0 { -BigInt::one() } else { integer(rng, bits) },
                );
                let (x, y) = (ring.element(a.clone()), ring.element(b.clone()));
                let found = [&x + &y, &x - &y, &x * &y, &y * &y, -&x].map(|z| z.value());
                assert_eq!(
                    found,
                    [&a + &b, &a - &b, &a * &b, &b * &b, -&a].map(|n| n.mod_floor(&signed))
                );
                assert_eq!(
                    x.try_invert().map(|inverse| inverse * &x),
                    a.gcd(&signed).is_one().then(BigZn::one)
                );
            }
        }
    }
}

#[test]
fn products_match_the_integers_on_both_sides_of_each_threshold() {
    let rng = &mut rng(2);
    for bits in [5, 64, 255, 2048, 2049] {
        let ring = BigModulus::new(power(bits) - 2u8).unwrap();
        for (n, m) in [(3, 4), (9, 9), (24, 40), (25, 25), (64, 64)] {
            let (a, b) = (integers(rng, n, bits).into_coeffs(), vec![-BigInt::one(); m]);
            let (x, y) = (ring.elements(a.clone()), ring.elements(b.clone()));
            let product = convolve(&a, &b);
            assert_eq!(convolve(&x, &y), ring.elements(product.clone()), "{bits} bits, {n} by {m}");
            assert_eq!(convolve(&x, &vec![-BigZn::one(); m]), ring.elements(product));
            if n == m {
                assert_eq!(
                    convolve_negacyclic(&x, &y).unwrap(),
                    ring.elements(convolve_negacyclic(&a, &b).unwrap())
                );
            }
        }
    }
}

#[test]
fn a_long_prime_field_has_every_operation() {
    let (field, rng) = (BigPrimeModulus::new(power(255) - 19u8).unwrap(), &mut rng(3));
    let mut draw = |len| Poly::new(field.elements(integers(rng, len, 300).into_coeffs()));
    let (a, b, c) = (draw(150), draw(70), draw(9));
    assert_eq!(a.div_rem(&b), reference::div_rem(&a, &b));
    assert_eq!((&a * &c).gcd(&(&b * &c)), reference::gcd(&c, &c));
    assert_eq!(a.taylor_shift(&c[0]), reference::taylor_shift(&a, &c[0]));
    let points = field.elements((0..70).map(BigInt::from));
    assert_eq!(
        Poly::interpolate(&points, &reference::evaluate_many(b.coeffs(), &points)).as_ref(),
        Ok(&b)
    );
    let series = Series::new((&a * Poly::x()).into_coeffs(), 100);
    assert_eq!(series.exp(), reference::series_exp(&series));
    assert_eq!(field.parse_poly(&a.to_string()).as_ref(), Ok(&a));
    assert_eq!(format!("{:?}", c[0]).parse().as_ref(), Ok(&c[0]));

    let root = field.root_of_unity(12).unwrap();
    let mut values = a.coeffs()[..12].to_vec();
    Domain::with_root(12, root.clone()).unwrap().fft(&mut values).unwrap();
    assert_eq!(values, reference::dft(&a.coeffs()[..12], &root));
    assert_eq!(field.root_of_unity(8), Err(Error::NoRootOfUnity { order: 8 }));
    let square_root = (&c[1] * &c[1]).try_sqrt().unwrap();
    assert!(square_root == c[1] || square_root == -&c[1]);
    assert_eq!(field.element(2).try_sqrt(), None);
    for root in 1..9 {
        assert_eq!(field.element(root * root).try_sqrt(), Some(field.element(root)));
    }
}

#[test]
fn integers_that_have_met_no_modulus_stay_exact() {
    let (a, b) = (BigZn::from_int(7), BigZn::from_int(-3));
    assert_eq!([&a + &b, &a - &b, &a * &b].map(|x| x.value()), [4, 10, -21].map(BigInt::from));
}

#[test]
fn composites_are_refused_as_primes() {
    let exponents = (2..300).filter(|&e| BigPrimeModulus::new(power(e) - 1u8).is_ok());
    assert_eq!(Vec::from_iter(exponents), [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127]);
    // This passes Miller and Rabin's test to every prime base up to 41.
    let liar: BigUint = "3317044064679887385961981".parse().unwrap();
    assert_eq!(BigPrimeModulus::new(liar), Err(Error::Composite { bits: 82 }));
    assert!(BigPrimeModulus::new((power(89) - 1u8).pow(2)).is_err());
    assert_eq!(BigPrimeModulus::new(BigUint::zero()), Err(Error::NotPrime { modulus: 0 }));
    assert_eq!(BigModulus::new(BigUint::one()), Err(Error::ModulusTooSmall { modulus: 1 }));
}

#[test]
#[should_panic(expected = "the moduli 7 and 5 were mixed")]
fn moduli_do_not_mix() {
    let [five, seven] = [5u8, 7].map(|p| BigPrimeModulus::new(p.into()).unwrap().element(1));
    let _: BigFp = five + seven;
}

#[cfg(feature = "serde")]
#[test]
fn stored_residues_open_only_if_they_are_valid() {
    let field = BigPrimeModulus::new(7u8.into()).unwrap();
    let text = r#"[{"residue":{"value":[3],"modulus":[7]}},{"integer":[-1,[2]]}]"#;
    assert_eq!(serde_json::to_string(&[field.element(3), BigFp::from_int(-2)]).unwrap(), text);
    assert_eq!(
        serde_json::from_str::<Vec<BigFp>>(text).unwrap(),
        field.elements([3.into(), 5.into()])
    );
    assert!(serde_json::from_str::<Vec<BigFp>>(&text.replace('3', "7")).is_err());
    assert!(serde_json::from_str::<Vec<BigFp>>(&text.replace('7', "9")).is_err());
}

#[test]
fn a_word_prime_has_the_same_roots_of_unity_in_either_type() {
    for (p, n) in [(41, 8), (41, 5), (998_244_353, 1 << 20), (u64::MAX - 58, 4)] {
        let long = BigPrimeModulus::new(p.into()).unwrap().root_of_unity(n).unwrap();
        let word = cyclotome::PrimeModulus::new(p).unwrap().root_of_unity(n).unwrap();
        assert_eq!(long.value(), word.value().into());
    }
}
