//! A few bytes of input that ask for more memory or time than any machine has.

use common::ints;
use cyclotome::{
    Divisor, Error, F998244353 as F, Geometric, LinearRecurrence, One, PointSet, Poly, Result,
    Ring, Series,
};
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
    assert_refused(Series::new(ints::<BigInt>([3, 1]), 2).pow(u64::MAX));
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
    let power = Series::new(ints::<BigInt>([1, 1]), 2).pow(u64::MAX).unwrap();
    assert_eq!(power[1], u64::MAX.into());
}

#[test]
fn quadratic_work_on_floats_has_a_limit() {
    assert_refused(Series::new(vec![0.0, 1.0, -1.0], 1 << 20).revert());
    let unstable = Poly::monomial(1.0, 600_000).unwrap() + Poly::new(vec![1.0, -2.0]);
    assert_refused(Series::new(unstable.into_coeffs(), 600_001).inverse());
    let x_to_a_million = Poly::monomial(1.0, 1 << 20).unwrap();
    assert_refused(x_to_a_million.compose(&Poly::new(vec![1.0, 1.0])));
}

#[test]
fn an_inexact_division_is_refused_before_its_terms_grow() {
    fn check<R: Ring>(root: R) {
        let f = Poly::monomial(R::one(), 1_000_000).unwrap() + R::from_int(3);
        let outcome = f.div_exact(&Poly::new(vec![-root, R::one()]));
        assert_eq!(outcome, Err(Error::InexactDivision { remainder_degree: 0 }));
    }
    check(BigInt::from(3));
    check(BigRational::new(3.into(), 2.into()));
    check(3i64);
    check(Poly::<BigInt>::x());
}

#[test]
fn an_exact_quotient_may_be_far_larger_than_its_dividend() {
    let quotient = Poly::<BigInt>::from_ints([1; 40]).pow(30).unwrap();
    let divisor = Poly::<BigInt>::from_ints([-1, 1]).pow(11).unwrap();
    assert_eq!((&quotient * &divisor).div_exact(&divisor), Ok(quotient));
    let quotient = Poly::<BigInt>::from_ints([1; 500]).pow(11).unwrap();
    assert_eq!((&quotient * &divisor).div_exact(&divisor), Ok(quotient));
}

#[test]
fn a_sparse_product_does_not_pad_its_zeros() {
    let (n, large) = (100_000, BigInt::one() << 1_000_000u32);
    let f = Poly::monomial(large.clone(), n).unwrap() + BigInt::from(-1);
    let square = f.checked_mul(&f).unwrap();
    let terms = square.coeffs().iter().enumerate().filter(|(_, c)| c.bits() > 0);
    let expected =
        [(0, &BigInt::one()), (n, &(-2 * &large)), (2 * n, &(BigInt::one() << 2_000_000u32))];
    assert!(terms.eq(expected));
    let dense = Poly::<BigInt>::from_ints(vec![1; n]) + f;
    assert_refused(dense.checked_mul(&dense));
}

#[test]
fn factoring_and_resultants_have_a_limit_on_their_work() {
    let f = Poly::monomial(F::one(), (1 << 17) + 1).unwrap() + Poly::from_ints([1, 1]);
    assert_refused(f.factor());
    assert_refused(f.is_irreducible());
    assert_refused(Poly::find_irreducible(&F::one(), (1 << 14) + 1));
    let g = Poly::monomial(BigInt::one(), 1_000_000).unwrap() + BigInt::from(3);
    assert_refused(g.discriminant());
    assert_refused(g.is_irreducible());
}

/// Runs itself again, in a process that may have 2 GB.
#[test]
#[cfg(target_os = "linux")]
fn a_result_past_the_memory_is_an_error() {
    use cyclotome::{BigModulus, Domain, Toeplitz, convolve_low, shift_samples};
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
    assert_refused(sparse.checked_mul(&Poly::monomial(one, 1 << 27).unwrap()));
    assert_refused((Poly::monomial(BigInt::one(), 12_000_000).unwrap() - BigInt::one()).factor());

    // Each element takes half a kilobyte.
    let long = BigModulus::new((num_bigint::BigUint::one() << 4096) - 1u8).unwrap().element(1);
    let pair = vec![long.clone(); 2];
    assert_refused(Poly::monomial(long.clone(), 1 << 23));
    assert_refused(Poly::new(pair.clone()).pow(1 << 20));
    assert_refused(Series::try_new(pair.clone(), 1 << 23));
    assert_refused(convolve_low(&pair, &pair, 1 << 23));
    assert_refused(shift_samples(&pair, &long, 1 << 20));
    assert_refused(LinearRecurrence::new(pair.clone(), pair).unwrap().terms(1 << 22));
    assert_refused(Geometric::new(long.clone(), long.clone(), 1 << 20).checked_vanishing_poly());
    let side = vec![long; 1 << 12];
    assert_refused(Toeplitz::new(side.clone(), side).unwrap().to_dense());
    #[cfg(feature = "binary")]
    {
        use cyclotome::{AdditiveDomain, Binary128};
        let domain = AdditiveDomain::<Binary128>::new(1 << 28).unwrap();
        assert_refused(domain.lagrange_basis_at(&Binary128::from_bits(5)));
        assert_refused(domain.checked_evaluate(&Poly::x()));
        assert_refused(domain.checked_vanishing_poly());
    }
}
