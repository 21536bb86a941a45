//! Taylor shifts, derivatives at a point, composition and integrals of polynomials.

use common::{fp, fp_poly, poly, rng, vector};
use cyclotome::{Error, F998244353 as F, Poly, Ring, Zero, reference};

#[test]
fn a_shift_needs_no_factorial_past_the_characteristic() {
    let c = fp(97, [5])[0];
    for len in [96, 97, 98, 600] {
        let f = fp_poly(97, vector(&mut rng(1), len - 1).into_iter().chain([1]));
        assert!(f.taylor_shift(&c) == reference::taylor_shift(&f, &c), "shift at {len}");
        assert!(f.derivatives_at(&c) == reference::derivatives_at(&f, &c), "at {len}");
    }
}

#[test]
fn the_known_answers_hold() {
    let f = Poly::new(vec![9, -10, 7, 6]);
    assert_eq!(f.taylor_shift(&2).coeffs(), [65, 90, 43, 6]);
    assert_eq!(f.derivatives_at(&2), [65, 90, 86, 36]);
    let power = Poly::monomial(F::new(1), 25).unwrap();
    assert_eq!(power.derivatives_at(&F::zero())[25], F::new(254_940_118));
    let fourth = fp_poly(3, [0, 0, 0, 0, 1]);
    assert_eq!(fourth.taylor_shift(&fp(3, [1])[0]).coeffs(), fp(3, [1, 1, 0, 1, 1]));
}

#[test]
fn integers_overflow_no_sooner_than_in_horners_rule() {
    let binomials = Poly::new(vec![-1i64, 1]).pow(60).unwrap();
    assert_eq!(Ok(binomials.taylor_shift(&1)), Poly::monomial(1, 60));
    let long = poly::<i64>(&mut rng(3), 600);
    let minus_square = Poly::from_ints([0, 0, -1]);
    assert_eq!(long.compose(&minus_square), Ok(reference::compose(&long, &minus_square)));
}

#[test]
fn a_monomial_spreads_the_terms() {
    for (len, degree, c) in [(1, 1, 5), (2, 7, 1), (90, 1, 1), (90, 1, -3), (90, 4, 2)] {
        let (f, g) = (poly::<F>(&mut rng(5), len), Poly::monomial(F::from_int(c), degree).unwrap());
        assert_eq!(f.compose(&g), Ok(reference::compose(&f, &g)));
    }
}

#[test]
fn a_composition_past_the_limit_is_refused() {
    let f = Poly::monomial(F::new(1), 1 << 16).unwrap();
    assert!(matches!(f.compose(&f), Err(Error::TooLarge { .. })));
}

#[test]
fn an_integral_divides_only_the_terms_that_are_there() {
    let f = poly::<F>(&mut rng(4), 700);
    let terms = f.coeffs().iter().zip(1..).map(|(&c, k)| c / F::from_int(k));
    assert_eq!(f.integral(), Ok([F::zero()].into_iter().chain(terms).collect()));
    let in_f3 = |coeffs: [i64; 5]| fp_poly(3, coeffs);
    assert_eq!(in_f3([1, 1, 0, 1, 0]).integral(), Ok(in_f3([0, 1, 2, 0, 1])));
    assert_eq!(in_f3([1; 5]).integral(), Err(Error::IntegerNotInvertible { integer: 3 }));
    assert_eq!(Poly::<F>::zero().integral(), Ok(Poly::zero()));
}
