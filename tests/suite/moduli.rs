//! Known answers where bare integers meet a modulus that is chosen at run time.

use common::{fp, fp_poly};
use cyclotome::{Divisor, DynFp, One, Poly, Series, Zero};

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
fn a_constant_takes_the_modulus_of_the_point() {
    assert_eq!(Poly::<DynFp>::from_ints([10]).evaluate(&fp(7, [2])[0]).value(), 3);
}

#[test]
fn a_divisor_may_be_prepared_before_it_meets_a_modulus() {
    let divisor = Divisor::new(x_to(199) + Poly::from_ints([3; 199])).unwrap();
    assert!(divisor.reduce(&(divisor.poly() * fp_poly(7, [1; 300]))).is_zero());
}
