//! A few bytes of input that ask for more memory or time than any machine has.

use common::ints;
use cyclotome::{Divisor, Error, Geometric, LinearRecurrence, One, PointSet, Poly, Result, Series};
use num_bigint::BigInt;
use num_rational::BigRational;

#[track_caller]
fn assert_refused<T>(outcome: Result<T>) {
    let error = outcome.err();
    assert!(matches!(error, Some(Error::TooLarge { .. } | Error::OutOfMemory { .. })), "{error:?}");
}

#[test]
fn big_integers_that_would_outgrow_the_memory_are_refused() {
    let poly = |coeffs: &[i64]| Poly::<BigInt>::from_ints(coeffs.to_vec());
    assert_refused(poly(&[3]).pow(u64::MAX));
    assert_refused(poly(&[1, 1]).pow(1 << 24));
    assert_refused(Poly::monomial(BigInt::one(), 1 << 20).unwrap().compose(&poly(&[1, 1])));
    assert_refused(Series::new(ints::<BigInt>([3, 1]), 2).checked_pow(u64::MAX));
    assert_refused(Divisor::new(poly(&[-1, -1, 1])).unwrap().checked_pow_mod(&Poly::x(), u64::MAX));
    assert_refused(Geometric::new(BigInt::one(), 2.into(), 1 << 16).checked_vanishing_poly());
    let fibonacci = LinearRecurrence::<BigInt>::new(ints([1, 1]), ints([0, 1])).unwrap();
    assert_refused(fibonacci.term(u64::MAX));
    assert_refused(Poly::constant(BigRational::new(2.into(), 3.into())).pow(1 << 26));
    assert_refused(Poly::constant(Poly::<i64>::x()).pow(1 << 40));
}

#[test]
fn a_huge_exponent_is_taken_where_the_result_is_small() {
    assert_eq!(Poly::<BigInt>::from_ints([-1]).pow(u64::MAX), Ok(Poly::from_ints([-1])));
    let naturals = LinearRecurrence::<BigInt>::new(ints([2, -1]), ints([0, 1])).unwrap();
    assert_eq!(naturals.term(u64::MAX), Ok(u64::MAX.into()));
    let power = Series::new(ints::<BigInt>([1, 1]), 2).checked_pow(u64::MAX).unwrap();
    assert_eq!(power[1], u64::MAX.into());
}

#[test]
fn quadratic_work_on_floats_has_a_limit() {
    assert_refused(Series::new(vec![0.0, 1.0, -1.0], 1 << 20).revert());
    let x_to_a_million = Poly::monomial(1.0, 1 << 20).unwrap();
    assert_refused(x_to_a_million.compose(&Poly::new(vec![1.0, 1.0])));
}

/// Runs itself again, in a process that may have 2 GB.
#[test]
#[cfg(target_os = "linux")]
fn a_result_past_the_memory_is_an_error() {
    use cyclotome::{Domain, F998244353 as F, shift_samples};
    const MARK: &str = "CYCLOTOME_TEST_HAS_LIMIT";

    if std::env::var_os(MARK).is_none() {
        let script = r#"ulimit -v 2000000 && exec "$0" a_result_past_the_memory_is_an_error"#;
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", script]).arg(std::env::current_exe().unwrap()).env(MARK, "1");
        let output = shell.output().unwrap();
        return assert!(
            String::from_utf8_lossy(&output.stdout).contains(" 1 passed"),
            "{output:?}"
        );
    }
    let (f, one) = (Poly::<F>::from_ints([1, 1]), F::one());
    assert_refused(f.pow(1 << 29));
    assert_refused(Poly::<F>::x().pow(1 << 29));
    let sparse = Poly::monomial(one, 1 << 14).unwrap() + &f;
    assert_refused(sparse.compose(&sparse));
    assert_refused(shift_samples(&[one, one], &one, 1 << 29));
    assert_refused(Geometric::new(one, F::new(3), 1 << 29).lagrange_basis_at(&one));
    assert_refused(LinearRecurrence::new(vec![one], vec![one]).unwrap().terms(1 << 29));
    assert_refused(
        Domain::<cyclotome::Complex<f64>>::new(1 << 29).unwrap().checked_vanishing_poly(),
    );
    assert_refused(Series::new(vec![1i64, -1], 1 << 26).inverse());
    assert_refused(Series::new(ints::<BigInt>([1, -2]), 1 << 18).inverse());
}
