//! `best_fft` against that of halo2curves.

use cyclotome_halo2::best_fft;
use halo2curves::bn256::{Fr, G1};
use halo2curves::ff::PrimeField;
use halo2curves::fft::FftGroup;

fn root<F: PrimeField>(log_n: u32) -> F {
    F::ROOT_OF_UNITY.pow_vartime([1 << (F::S - log_n)])
}

/// Starts with −1, 0 and 1, and soon has no pattern.
fn scattered<F: PrimeField>(log_n: u32) -> Vec<F> {
    std::iter::successors(Some(-F::ONE), |x| Some(x.cube() + F::ONE)).take(1 << log_n).collect()
}

fn check<F: PrimeField, G: FftGroup<F> + PartialEq>(mut ours: Vec<G>, omega: F) {
    let (log_n, mut theirs) = (ours.len().ilog2(), ours.clone());
    best_fft(&mut ours, omega, log_n);
    halo2curves::fft::best_fft(&mut theirs, omega, log_n);
    assert!(ours == theirs, "2^{log_n} values at {omega:?}");
}

#[test]
fn scalars_match_whether_short_or_long() {
    for log_n in [0, 1, 5, 14] {
        check(scattered::<Fr>(log_n), root::<Fr>(log_n));
    }
}

#[test]
fn curve_points_match() {
    check(scattered::<Fr>(3).iter().map(|x| G1::generator() * x).collect(), root::<Fr>(3));
}

#[test]
fn an_omega_of_another_order_matches() {
    check(scattered::<Fr>(14), Fr::from(7));
}

#[test]
#[should_panic = "expected 2^3 values, but found 4"]
fn a_wrong_length_panics() {
    best_fft(&mut scattered::<Fr>(2), root::<Fr>(3), 3);
}
