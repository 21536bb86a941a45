//! Known answers over the integers: at the ends of a machine type, and in divisions by non-units.

use cyclotome::{Error, Evaluations, Negacyclic, Points, Poly, Series};
use num_bigint::BigInt;

fn x_to(degree: usize) -> Poly<i64> {
    Poly::monomial(1, degree).unwrap()
}

fn series(coeffs: &[i64], precision: usize) -> Series<i64> {
    Series::new(coeffs.to_vec(), precision)
}

#[test]
fn a_remainder_of_two_to_the_64_is_not_zero() {
    let outcome = x_to(8).div_exact(&Poly::new(vec![-256, 1]));
    assert_eq!(outcome, Err(Error::InexactDivision { remainder_degree: 0 }));
}

#[test]
fn a_quotient_of_powers_of_two_overflows_at_any_length() {
    for degree in [70, 600, 5000] {
        let outcome = x_to(degree).div_rem(&Poly::new(vec![-2, 1]));
        assert_eq!(outcome, Err(Error::Overflow { degree: 0 }));
    }
}

#[test]
fn a_series_ends_at_its_last_term_that_fits() {
    let fibonacci = |precision| series(&[1, -1, -1], precision).inverse();
    assert_eq!(fibonacci(92).unwrap()[91], 7_540_113_804_746_346_429);
    assert_eq!(fibonacci(100), Err(Error::Overflow { degree: 92 }));
    let catalan = series(&[0, 1, -1], 40).revert();
    assert_eq!(catalan, Err(Error::Overflow { degree: 37 }));
}

#[test]
fn a_reversion_survives_binomials_far_past_the_type() {
    let geometric = Series::<i64>::from_ints((0..).map(|k| k.min(1)), 200);
    let alternating = (0..).map(|k| if k == 0 { 0 } else { k % 2 * 2 - 1 });
    assert_eq!(geometric.revert(), Ok(Series::from_ints(alternating, 200)));
}

#[test]
#[should_panic(expected = "overflows its integer type")]
fn a_value_that_does_not_fit_panics() {
    let _ = x_to(8).evaluate(&419);
}

#[test]
fn a_partial_sum_need_not_fit() {
    let plan = Negacyclic::<i64>::new(1).unwrap();
    let [max, one, minus_one] = [i64::MAX, 1, -1].map(|c| plan.prepare(&[c]).unwrap());
    let sum = plan.sum_of_products([(&max, &one), (&one, &one), (&minus_one, &one)]);
    assert_eq!(sum, Ok(vec![i64::MAX]));
    assert_eq!(Poly::new(vec![-i128::MAX, i128::MAX]).checked_evaluate(&2), Ok(i128::MAX));
}

#[test]
fn an_exact_quotient_needs_no_unit() {
    let (a, b) = (Poly::<BigInt>::from_ints([3, 2]), Poly::from_ints([1, -1, 5]));
    assert_eq!((&a * &b).div_exact(&a), Ok(b.clone()));
    assert_eq!(b.div_exact(&a), Err(Error::LeadingNotInvertible { degree: 1 }));
    assert_eq!(series(&[0, 6, 4], 4).quotient(&series(&[0, 3, 2], 4)), Ok(series(&[2], 3)));
    assert_eq!(Poly::new(vec![1i64, 4, 9]).integral().unwrap().coeffs(), [0, 1, 2, 3]);
    let values =
        |values: [i64; 2]| Evaluations::new(Points::new(vec![0, 1]), values.into()).unwrap();
    assert_eq!(values([6, -20]) / values([3, 5]), Ok(values([2, -4])));
    assert_eq!(values([6, i64::MIN]) / values([3, -1]), Err(Error::Overflow { degree: 1 }));
}

#[test]
fn a_root_or_an_exponential_with_integer_terms_is_found() {
    assert_eq!(series(&[1, -4], 6).sqrt(), Ok(series(&[1, -2, -2, -4, -10, -28], 6)));
    assert_eq!(series(&[9, 6, 1], 200).sqrt(), Ok(series(&[3, 1], 200)));
    assert_eq!(series(&[1, 1], 3).sqrt(), Err(Error::IntegerNotInvertible { integer: 2 }));
    assert_eq!(series(&[0, 6], 5).exp(), Ok(series(&[1, 6, 18, 36, 54], 5)));
    assert_eq!(series(&[1, 6, 18, 36, 54], 5).log(), Ok(series(&[0, 6], 5)));
    assert_eq!(series(&[0, 6], 6).exp(), Err(Error::IntegerNotInvertible { integer: 5 }));
}
