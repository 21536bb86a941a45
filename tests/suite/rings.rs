//! The number types' own arithmetic, against wider integers.

use common::{Sample, rng, vector};
use cyclotome::{
    Domain, DynFp, DynZn, Error, Fp32, Fp64, Goldilocks, Modulus, One, Poly, PrimeModulus, Ring,
    RootOfUnity, Zn, batch_invert,
};
use rand::RngExt;

fn check_words<R: Ring + Copy>(modulus: u64, new: impl Fn(u64) -> R) {
    let (rng, m) = (&mut rng(1), u128::from(modulus));
    let edges = [0, 1, 2, modulus / 2, modulus - 2, modulus - 1, 1 << 32, (1 << 32) - 1];
    let words: Vec<u64> =
        edges.into_iter().chain((0..30).map(|_| rng.random())).map(|x| x % modulus).collect();
    for (&a, &b) in words.iter().flat_map(|a| words.iter().map(move |b| (a, b))) {
        let (x, y, reduced) = (u128::from(a), u128::from(b), |n: u128| new((n % m) as u64));
        let found = [new(a) + new(b), new(a) - new(b), new(a) * new(b), -new(a)];
        assert_eq!(found, [x + y, x + m - y, x * y, m - x].map(reduced), "{a} and {b} mod {m}");
    }
    for &a in &words {
        let is_unit = num_integer::gcd(a, modulus) == 1;
        assert_eq!(new(a).try_invert().map(|inverse| inverse * new(a)), is_unit.then(R::one));
    }
    assert_eq!(R::from_int(i64::MIN), new(i128::from(i64::MIN).rem_euclid(m as i128) as u64));
}

#[test]
fn word_arithmetic_matches_wider_integers() {
    check_words(2, |x| Fp32::<2>::new(x as u32));
    check_words(4_294_967_291, |x| Fp32::<4_294_967_291>::new(x as u32));
    check_words(Goldilocks::MODULUS, Goldilocks::new);
    check_words(u64::MAX - 58, Fp64::<{ u64::MAX - 58 }>::new);
    check_words(1 << 32, Zn::<{ 1 << 32 }>::new);
    check_words(1_000_000_000_000_000_000, Zn::<1_000_000_000_000_000_000>::new);
    for modulus in [2, 15, 1 << 32, (1 << 32) + 1, u64::MAX] {
        check_words(modulus, |x| Modulus::new(modulus).unwrap().element(x));
    }
}

#[test]
fn roots_of_unity_are_powers_of_the_least_primitive_root() {
    assert_eq!(Fp32::<998_244_353>::root_of_unity(1 << 23), Some(Fp32::new(3).power(119)));
    assert_eq!(Fp32::<2_013_265_921>::root_of_unity(1 << 27), Some(Fp32::new(31).power(15)));
    assert_eq!(
        Goldilocks::root_of_unity(1 << 20),
        Some(Goldilocks::new(7).power((Goldilocks::MODULUS - 1) >> 20))
    );
    assert_eq!([0, 3].map(Fp32::<17>::root_of_unity), [None, None]);
}

#[test]
fn every_square_has_a_root_and_nothing_else_does() {
    let squares: Vec<_> = (0..97).map(|x| Fp32::<97>::new(x * x)).collect();
    for x in (0..97).map(Fp32::new) {
        assert_eq!(x.try_sqrt().map(|root| root * root), squares.contains(&x).then_some(x));
    }
    fn check<F: ark_ff::Field + Sample>() {
        for x in vector::<F>(&mut rng(2), 6) {
            assert!((x * x).try_sqrt().is_some_and(|root| root == x || root == -x));
            assert_eq!(x.try_sqrt().is_some(), x.legendre().is_qr());
        }
    }
    check::<ark_bn254::Fr>();
    check::<ark_bn254::Fq2>();
    check::<ark_bn254::Fq12>();
}

#[test]
fn a_modulus_is_checked() {
    assert_eq!(Modulus::new(1), Err(Error::ModulusTooSmall { modulus: 1 }));
    // The second is a strong pseudoprime to the first nine prime bases.
    for modulus in [1, 561, 3_825_123_056_546_413_051] {
        assert_eq!(PrimeModulus::new(modulus), Err(Error::NotPrime { modulus }));
    }
    assert_eq!(PrimeModulus::least_with_root(0), Err(Error::ZeroLength));
}

#[test]
#[should_panic(expected = "the moduli 5 and 7 were mixed")]
fn mixing_moduli_panics() {
    let [a, b]: [DynZn; 2] = [5, 7].map(|modulus| Modulus::new(modulus).unwrap().element(1));
    let _ = a + b;
}

#[test]
fn one_zero_in_a_batch_is_named_and_spoils_nothing() {
    let mut values = [2, 0, 3].map(Fp32::<97>::new);
    assert_eq!(batch_invert(&mut values), Err(Error::NotInvertible { index: 1 }));
    assert_eq!(values, [2, 0, 3].map(Fp32::new));
    for len in [0, 1, 2, 7, 100] {
        let values = vector::<Goldilocks>(&mut rng(3), len);
        let mut inverses = values.clone();
        batch_invert(&mut inverses).unwrap();
        assert!(values.iter().zip(inverses).all(|(x, y)| (x * y).is_one()));
    }
}

#[test]
fn our_traits_import_beside_those_of_ark_ff_and_num_traits() {
    #[expect(unused_imports, reason = "being in scope is the test")]
    use {
        ark_ff::{AdditiveGroup as _, FftField as _, Field as _, PrimeField as _},
        cyclotome::{Field as _, FiniteField as _, Module as _, PointSet as _},
        num_traits::{Inv as _, Pow as _, Zero as _},
    };
    type Fr = ark_bn254::Fr;
    let x = Fr::from_int(3);
    assert_eq!((x.inverse(), x.square(), x.double()), (x.try_invert(), x.power(2), Fr::from(6)));
    assert_eq!((Fr::get_root_of_unity(8), Fr::ONE), (Fr::root_of_unity(8), Fr::one()));
}

#[test]
fn text_that_names_two_moduli_is_refused() {
    for text in ["(1 mod 5) + (1 mod 7)", "(1 mod 5)*(1 mod 7)", "(1 mod 5)x + (1 mod 7)"] {
        assert!(matches!(text.parse::<Poly<DynFp>>(), Err(Error::Syntax { .. })), "{text}");
    }
    assert_eq!(
        "(2 mod 5)*(4 mod 5)".parse(),
        Ok(Poly::constant(Modulus::new(5).unwrap().element(3)))
    );
}

#[test]
fn a_bare_variable_takes_the_modulus_that_the_text_names() {
    let two = Poly::constant(Modulus::new(3).unwrap().element(2));
    assert_eq!("x + x + x + (2 mod 3)".parse(), Ok(two));
}

#[test]
fn a_false_root_is_refused_before_its_powers_grow() {
    let wrong = Error::WrongRootOrder { order: 1 << 25 };
    assert_eq!(Domain::with_root(1 << 25, DynFp::from_int(3)).unwrap_err(), Error::NoModulus);
    {
        let fraction = num_rational::BigRational::new(3.into(), 2.into());
        assert_eq!(Domain::with_root(1 << 25, fraction.clone()).unwrap_err(), wrong);
        assert_eq!(Domain::with_root(1 << 25, Poly::constant(fraction)).unwrap_err(), wrong);
    }
}
