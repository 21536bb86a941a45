//! Known answers where bare integers meet a modulus that is chosen at run time.

use common::{fp, fp_poly};
use cyclotome::{Divisor, Domain, DynFp, Error, One, PointSet, Poly, PrimeModulus, Series, Zero};

fn x_to(degree: usize) -> Poly<DynFp> {
    Poly::monomial(DynFp::one(), degree).unwrap()
}

#[test]
fn every_term_of_a_sum_takes_the_modulus() {
    assert_eq!((x_to(7) + fp_poly(7, [0, 1])).derivative().degree(), Some(0));
    assert_eq!((fp_poly(7, [1, 1]) + Poly::from_ints([0, 0, 7])).degree(), Some(1));
    let f = x_to(30) - fp_poly(7, [3]);
    assert!((0..25).fold(f, |f, _| f.derivative()).is_zero());
    let series = Series::new(fp(7, [0]), 3) + Series::from_ints([7, 14, 1], 3);
    assert_eq!(series.valuation(), Some(2));
}

#[test]
fn zero_remembers_its_modulus() {
    let (f, g) = (fp_poly(7, [1, 1]), fp_poly(7, [3]));
    let zeros = [
        (x_to(7) * &g).derivative(),
        g.derivative(),
        &f - &f,
        &f * Poly::zero(),
        &g / &f,
        &f % &g,
        Divisor::new(g.clone()).unwrap().reduce(&f),
        f.inverse_mod(&g).unwrap(),
        [Poly::zero(), f.clone()].into_iter().product(),
        Poly::zero().compose(&f).unwrap(),
    ];
    for (i, zero) in zeros.into_iter().enumerate() {
        assert!(zero.coeffs().is_empty() && zero == Poly::zero(), "zero {i}");
        assert_eq!(zero.checked_add(&fp_poly(5, [1])), Err(Error::ModulusMismatch), "zero {i}");
        assert!((zero + Poly::from_ints([7])).is_zero(), "zero {i}");
    }
}

#[test]
fn a_missing_modulus_is_an_error_but_for_a_power_of_x() {
    assert_eq!(Series::<DynFp>::from_ints([1, -1, -1], 100).inverse(), Err(Error::NoModulus));
    assert_eq!(Poly::<DynFp>::from_ints([1, 1]).pow(100), Err(Error::NoModulus));
    assert_eq!(Poly::<DynFp>::x().pow(100), Ok(x_to(100)));
}

#[test]
fn two_moduli_are_an_error_that_leaves_the_data_as_it_was() {
    let [f, g] = [5, 7].map(|p| fp_poly(p, [3, 0, 1]));
    assert_eq!(f.gcd(&g), Err(Error::ModulusMismatch));
    assert_eq!(
        Poly::new([fp(5, [1, 2]), fp(7, [1])].concat()).factor(),
        Err(Error::ModulusMismatch)
    );
    let domain = Domain::with_root(4, PrimeModulus::new(5).unwrap().element(2)).unwrap();
    let mut values = [fp(5, [1, 2, 3]), fp(7, [4])].concat();
    assert_eq!(domain.fft(&mut values), Err(Error::ModulusMismatch));
    assert_eq!(Vec::from_iter(values.iter().map(|x| x.value())), [1, 2, 3, 4]);
    assert_eq!(domain.coset(g[0]).err(), Some(Error::ModulusMismatch));
    assert_eq!(domain.checked_evaluate(&g), Err(Error::ModulusMismatch));
    assert_eq!(domain.checked_vanishing_at(&g[0]), Err(Error::ModulusMismatch));
}

#[test]
fn a_constant_takes_the_modulus_of_the_point() {
    assert_eq!(Poly::<DynFp>::from_ints([10]).evaluate(&fp(7, [2])[0]).value(), 3);
}

#[test]
fn a_divisor_may_be_prepared_before_it_meets_a_modulus() {
    let divisor = Divisor::new(x_to(199) + Poly::from_ints([3; 199])).unwrap();
    assert!(divisor.reduce(&(divisor.poly() * fp_poly(7, [1; 300]))).is_zero());
}

#[test]
fn recurrences_on_plain_words_match_the_textbook_on_both_sides_of_their_limits() {
    use cyclotome::{Series, reference};
    use rand::RngExt;
    let rng = &mut common::rng(1);
    for p in [7919, (1 << 31) - 1, (1 << 50) - 27, u64::MAX - 58] {
        let mut draw = |first: i64, len: usize| {
            common::fp_poly(p, [first].into_iter().chain((1..len).map(|_| rng.random())))
        };
        for len in [4, 5, 9, 33, 128, 129, 130] {
            let [one, zero] = [1, 0].map(|first| Series::new(draw(first, len).into_coeffs(), len));
            assert_eq!(one.inverse(), reference::series_inverse(&one), "{len} modulo {p}");
            assert_eq!(one.sqrt(), reference::series_sqrt(&one), "{len} modulo {p}");
            assert_eq!(zero.exp(), reference::series_exp(&zero), "{len} modulo {p}");
        }
        for (n, m) in [(7, 5), (8, 5), (400, 33), (400, 34), (300, 129), (300, 130), (300, 290)] {
            let (a, b) = (draw(1, n), draw(1, m));
            let truth = reference::div_rem(&a, &b).unwrap();
            assert_eq!(a.div_rem(&b).unwrap(), truth, "{n} by {m} modulo {p}");
            assert_eq!(cyclotome::Divisor::new(b).unwrap().div_rem(&a), truth, "{n} by {m}");
        }
    }
}
