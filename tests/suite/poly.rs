//! `Poly`'s operators and linear-time methods.

use common::{fp, fp_poly, zn, zn_poly};
use cyclotome::{DynFp, Error, MAX_LEN, One, Poly, Ring, Zero};

type F = DynFp;

fn scalar(n: i64) -> F {
    fp(97, [n])[0]
}

fn f97(coeffs: &[i64]) -> Poly<F> {
    fp_poly(97, coeffs.iter().copied())
}

#[test]
fn the_worked_sum_and_product_are_right() {
    let (a, b) = (Poly::new(vec![9, -10, 7, 6]), Poly::new(vec![-5, 4, 0, -2]));
    assert_eq!((&a + &b).coeffs(), [4, -6, 7, 4]);
    assert_eq!((a * b).coeffs(), [-45, 86, -75, -20, 44, -14, -12]);
}

#[test]
fn a_cancelled_top_term_is_dropped() {
    let mut a = f97(&[3, 5, 7]);
    a += f97(&[1, 2, 90]);
    assert_eq!((a.coeffs(), a.degree()), (&[4, 7].map(scalar)[..], Some(1)));
    a -= f97(&[1, 7]);
    assert_eq!((a.degree(), a.leading_coeff()), (Some(0), Some(&scalar(3))));
    assert_eq!((&a - scalar(3)).degree(), None);
    assert_eq!((f97(&[3, 5, 7]) * F::zero()).coeffs(), []);
    assert_eq!(Poly::monomial(F::zero(), 5), Ok(Poly::zero()));
    assert_eq!(Poly::monomial(scalar(1), 97).unwrap().derivative(), Poly::zero());
    // Modulo 6, the top terms of a product can vanish as well.
    let (two, three) = (zn_poly(6, [1, 2]), zn_poly(6, [1, 3]));
    assert_eq!((&two * three).degree(), Some(1));
    assert_eq!((two * zn(6, [3])[0]).degree(), Some(0));
}

/// Asserts that all six forms of an operator give `$truth`.
macro_rules! check_forms {
    ($a:ident $op:tt $assign:tt $b:ident, $truth:expr) => {{
        let (mut owned, mut borrowed, copy) = ($a.clone(), $a.clone(), || Clone::clone(&$b));
        owned $assign copy();
        borrowed $assign &$b;
        let results = [&$a $op &$b, &$a $op copy(), $a.clone() $op &$b, $a.clone() $op copy(), owned, borrowed];
        assert_eq!(results.to_vec(), vec![$truth; 6]);
    }};
}

#[test]
fn owned_borrowed_and_assigning_operators_agree() {
    let (a, b, c) = (f97(&[5, 1]), f97(&[2, 0, 1]), scalar(6));
    check_forms!(a - -= b, f97(&[3, 1, 96]));
    check_forms!(b - -= a, f97(&[-3, -1, 1]));
    check_forms!(a + += b, f97(&[7, 1, 1]));
    check_forms!(a * *= b, f97(&[10, 2, 5, 1]));
    check_forms!(a + += c, f97(&[11, 1]));
    check_forms!(a - -= c, f97(&[-1, 1]));
    check_forms!(a * *= c, f97(&[30, 6]));
    assert_eq!([-&a, -a], [f97(&[-5, -1]), f97(&[-5, -1])]);
}

#[test]
fn sums_and_products_of_many_start_from_zero_and_one() {
    let terms = [f97(&[1, 1]), f97(&[2, 1]), f97(&[0, 96])];
    assert_eq!(terms.iter().sum::<Poly<F>>(), f97(&[3, 1]));
    assert_eq!(terms.iter().product::<Poly<F>>(), f97(&[0, -2, -3, -1]));
    assert_eq!(terms.into_iter().sum::<Poly<F>>(), f97(&[3, 1]));
    assert!(std::iter::empty::<Poly<F>>().sum::<Poly<F>>().is_zero());
    assert!(std::iter::empty::<Poly<F>>().product::<Poly<F>>().is_one());
}

#[test]
fn powers_are_repeated_products() {
    let f = f97(&[3, 0, 5, 1]);
    for exponent in 0..20 {
        assert_eq!(f.pow(exponent), Ok((0..exponent).fold(Poly::one(), |power, _| power * &f)));
    }
    assert_eq!(f97(&[2]).pow(96 << 50), Ok(Poly::one()));
    assert_eq!(Poly::new(vec![1i32, 1]).pow(40), Err(Error::Overflow { degree: 11 }));
}

#[test]
fn a_size_past_the_limit_is_refused() {
    let too_large = |requested| Err(Error::TooLarge { requested, limit: MAX_LEN });
    assert_eq!(Poly::monomial(F::one(), MAX_LEN), too_large(MAX_LEN as u128 + 1));
    assert_eq!(Poly::monomial(F::one(), usize::MAX), too_large(usize::MAX as u128 + 1));
    assert_eq!(f97(&[0, 0, 1]).pow(u64::MAX), too_large(2 * u128::from(u64::MAX) + 1));
}

#[test]
fn the_units_among_polynomials_have_nilpotent_tails() {
    assert_eq!(f97(&[2]).try_invert(), Some(f97(&[49])));
    assert_eq!([f97(&[]).try_invert(), f97(&[1, 1]).try_invert()], [None, None]);
    let modulo_8 = |coeffs: &[i64]| zn_poly(8, coeffs.iter().copied());
    assert_eq!(modulo_8(&[1, 2]).try_invert(), Some(modulo_8(&[1, -2, 4])));
    assert_eq!([modulo_8(&[2, 2]).try_invert(), modulo_8(&[1, 1, 2]).try_invert()], [None, None]);
    assert_eq!([f97(&[4]).try_sqrt(), f97(&[4, 1]).try_sqrt()], [Some(f97(&[2])), None]);
}

#[test]
fn a_monic_multiple_leads_with_exactly_one_or_is_refused() {
    // In floats, 49·(1/49) is less than 1.
    assert_eq!(Poly::new(vec![0.0, 49.0]).monic(), Ok(Poly::x()));
    let monic = |coeffs: [i64; 2]| Poly::<i64>::from_ints(coeffs).monic();
    assert_eq!(monic([3, -1]), Ok(Poly::from_ints([-3, 1])));
    assert_eq!(monic([3, 2]), Err(Error::LeadingNotInvertible { degree: 1 }));
    assert_eq!(monic([i64::MIN, -1]), Err(Error::Overflow { degree: 0 }));
}

#[test]
fn a_counterexample_is_printed_on_one_line() {
    assert_eq!(format!("{:#?}", Poly::<i64>::from_ints([1, 2])), "Poly { coeffs: [1, 2] }");
}
