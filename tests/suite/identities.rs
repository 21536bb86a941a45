//! The testing kit: on the crate's own rings and operations, and on rings that are broken.

use ark_bn254::{Fq2, Fr};
use cyclotome::testing::{self, IdentityCheck, Verdict, Violation, ark_element, element};
use cyclotome::{
    Complex, DynFp, F998244353 as F, Field, Fp32, Goldilocks, Kernels, Modulus, One, PointSet,
    Points, Poly, PrimeModulus, Ring, RootOfUnity, Series, Toeplitz, Zero,
};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{RngSeed, TestError, TestRunner};
use std::ops::{Add, Mul, Neg, Sub};

fn modulo_prime(p: u64) -> BoxedStrategy<DynFp> {
    testing::multiple_of(PrimeModulus::new(p).unwrap().element(1))
}

fn modulo_360() -> BoxedStrategy<cyclotome::DynZn> {
    testing::multiple_of(Modulus::new(360).unwrap().element(1))
}

#[test]
fn word_fields_keep_the_laws() -> Result<(), Violation> {
    testing::check_field_with_roots(element::<F>())?;
    testing::check_field(modulo_prime(Goldilocks::MODULUS))?;
    testing::check_field(modulo_prime(2))?;
    testing::check_field(element::<DynFp>())
}

#[test]
fn ark_fields_keep_the_laws() -> Result<(), Violation> {
    testing::check_field_with_roots(element::<Fr>())?;
    testing::check_field(ark_element::<Fq2>())
}

#[test]
fn rings_that_are_not_finite_fields_keep_the_laws() -> Result<(), Violation> {
    testing::check_ring(modulo_360())?;
    testing::check_ring(element::<i64>())?;
    testing::check_field_with_roots(element::<Complex<f64>>())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn evaluation_respects_sums_and_products(f: Poly<F>, g: Poly<F>, x: F) {
        let (a, b) = (f.evaluate(&x), g.evaluate(&x));
        prop_assert_eq!((&f * &g - f + g).evaluate(&x), a * b - a + b);
    }

    #[test]
    fn division_recovers_the_factor_and_the_remainder(
        q: Poly<F>,
        d in testing::non_zero_poly(element::<F>(), 20..100),
        r in testing::poly(element::<F>(), 0..20),
    ) {
        prop_assert_eq!((&q * &d + &r).div_rem(&d), Ok((q, r)));
    }

    #[test]
    fn interpolation_gives_the_remainder_by_the_vanishing_polynomial(f: Poly<F>, points: Points<F>) {
        prop_assert_eq!(points.interpolate(&points.evaluate(&f)), Ok(f % points.vanishing_poly()));
    }

    #[test]
    fn the_inverse_of_a_power_is_the_power_of_the_inverse(f in testing::unit_series(element::<F>(), 1..100)) {
        prop_assert_eq!(f.pow(5)?.inverse(), f.inverse().and_then(|g| g.pow(5)));
    }

    #[test]
    fn a_series_multiplies_as_its_polynomial_does(f: Series<F>) {
        let square = Poly::new(f.coeffs().to_vec()).pow(2)?;
        let cut = |coeffs: &[F]| Series::new(coeffs.to_vec(), f.coeffs().len());
        prop_assert_eq!(cut((&f * &f).coeffs()), cut(square.coeffs()));
    }

    #[test]
    fn the_transpose_is_the_adjoint(matrix: Toeplitz<F>, values in testing::vector(element::<F>(), 200)) {
        let (rows, columns) = matrix.shape();
        let (u, v) = (&values[..rows], &values[100..][..columns]);
        let dot = |a: &[F], b: Vec<F>| a.iter().zip(b).map(|(&x, y)| x * y).sum::<F>();
        prop_assert_eq!(dot(u, matrix.mul_vec(v)?), dot(v, matrix.transpose().mul_vec(u)?));
    }
}

fn draws<S: Strategy>(strategy: S) -> Vec<S::Value> {
    let mut runner = TestRunner::deterministic();
    (0..2000).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}

/// Returns what the first value that fails shrinks to.
fn shrunk<S: Strategy>(strategy: S, fails: impl Fn(S::Value) -> bool) -> S::Value {
    let test = |value| if fails(value) { Err(TestCaseError::fail("")) } else { Ok(()) };
    match TestRunner::deterministic().run(&strategy, test) {
        Err(TestError::Fail(_, value)) => value,
        other => panic!("nothing failed: {other:?}"),
    }
}

#[test]
fn strategies_favour_edge_cases_and_still_cover_the_ring() {
    let elements = draws(element::<Fr>());
    for n in [0, 1, -1] {
        assert!(elements.iter().filter(|&&x| x == Fr::from(n)).count() > 150);
    }
    let is_wide = |x: &Fr| x.to_string().len() > 70 && (-*x).to_string().len() > 70;
    assert!(elements.iter().filter(|x| is_wide(x)).count() > 900);
    assert!(
        draws(ark_element::<Fq2>()).iter().any(|x| is_wide(&x.c1.to_string().parse().unwrap()))
    );

    let vectors = draws(testing::vector(element::<F>(), 0..=300));
    for len in [0, 1, 63, 64, 65, 255, 256, 257, 300] {
        assert!(vectors.iter().any(|v| v.len() == len), "{len}");
    }
    let long = || vectors.iter().filter(|v| v.len() > 50);
    assert!(long().any(|v| (2..5).contains(&v.iter().filter(|x| !x.is_zero()).count())));
    assert!(long().any(|v| v.iter().all(|&x| x == -F::one())));
}

#[test]
fn elements_are_drawn_with_every_variable_and_coordinate() {
    let nested = draws(element::<Poly<Poly<i64>>>());
    assert!(nested.iter().any(|f| f.degree() > Some(0) && f[1].degree() > Some(0)));
    let is_wide = |c: &F| (1 << 20..1 << 29).contains(&c.value());
    assert!(draws(element::<Poly<F>>()).iter().any(|f| is_wide(&f.coeff(2))));
    assert!(draws(element::<Fq2>()).iter().filter(|x| !x.c1.is_zero()).count() > 900);
}

#[test]
fn strategies_keep_their_promises_while_they_shrink() {
    let monic = shrunk(testing::monic_poly(element::<F>(), 3..50), |_| true);
    assert_eq!(monic.to_string(), "x^2");
    assert_eq!(shrunk(testing::non_zero_poly(element::<F>(), 0..50), |_| true), Poly::one());
    assert_eq!(
        shrunk(testing::distinct_points(element::<F>(), 3..50), |_| true),
        [0, 1, 2].map(F::new)
    );
    assert_eq!(shrunk(testing::toeplitz(element::<F>(), 2..9, 0..9), |_| true).shape(), (2, 1));

    assert!(draws(testing::unit_series(modulo_360(), 0..9)).iter().all(|f| f.inverse().is_ok()));
    for mut points in draws(testing::distinct_points(modulo_prime(2), 2..9)) {
        points.sort_by_key(|x| x.value());
        assert_eq!(points, [DynFp::zero(), DynFp::one()]);
    }
}

#[test]
fn a_false_identity_shrinks_to_a_least_counterexample() {
    let (f, g) = shrunk(any::<(Poly<F>, Poly<F>)>(), |(f, g)| {
        (&f * &g).derivative() != f.derivative() * g.derivative()
    });
    assert_eq!((f * g).to_string(), "x");
    let long = shrunk(testing::poly(element::<F>(), 0..1000), |f| f.degree() >= Some(40));
    assert_eq!(long.to_string(), "x^40");
}

#[test]
fn an_element_of_an_extension_shrinks_by_its_coordinates() {
    let a = shrunk(element::<Fq2>(), |a| !a.c1.is_zero());
    assert!(a.c0.is_zero() && a.c1.is_one(), "{a}");
}

#[test]
fn long_run_time_residues_are_drawn_with_a_modulus() {
    assert!(draws(element::<cyclotome::BigFp>()).iter().all(|x| x.modulus().is_some()));
}

/// The integers modulo 257 as a user might write them, with the fault that `FAULT` names.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Mine(i64);

#[derive(Clone, Copy, PartialEq)]
enum Fault {
    None,
    UnreducedNegation,
    NarrowProduct,
    MissingInverse,
    WrongInverse,
    SquareGenerator,
    Panic,
    /// No fault, but no modulus either: these are the integers, until they overflow.
    Growth,
    GrowthAndWrongInverse,
}

thread_local!(static FAULT: std::cell::Cell<Fault> = const { std::cell::Cell::new(Fault::None) });

impl Mine {
    fn grows() -> bool {
        matches!(FAULT.get(), Fault::Growth | Fault::GrowthAndWrongInverse)
    }

    fn reduced(n: Option<i64>) -> Self {
        let n = n.expect("the integer overflows");
        Self(if Self::grows() { n } else { n.rem_euclid(257) })
    }
}

impl Add for Mine {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::reduced(self.0.checked_add(other.0))
    }
}

impl Sub for Mine {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Neg for Mine {
    type Output = Self;
    fn neg(self) -> Self {
        match FAULT.get() {
            Fault::UnreducedNegation => Self(257 - self.0),
            _ => Self::reduced(self.0.checked_neg()),
        }
    }
}

impl Mul for Mine {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        // Only (−1)·(−1) needs a 17th bit.
        let mask = if FAULT.get() == Fault::NarrowProduct { 0xffff } else { -1 };
        Self::reduced(self.0.checked_mul(other.0).map(|product| product & mask))
    }
}

impl Zero for Mine {
    fn zero() -> Self {
        Self(0)
    }
    fn is_zero(&self) -> bool {
        self.0 == 0
    }
}

impl One for Mine {
    fn one() -> Self {
        Self(1)
    }
}

impl Ring for Mine {
    const KERNELS: Kernels<Self> = Kernels::FFT;

    fn try_invert(&self) -> Option<Self> {
        match FAULT.get() {
            Fault::MissingInverse if ![1, 256].contains(&self.0) => None,
            Fault::WrongInverse => Some(self.power(255)),
            Fault::Growth => (self.0.abs() == 1).then_some(*self),
            Fault::GrowthAndWrongInverse => Some(*self),
            Fault::Panic if self.0 == 0 => panic!("0 has no inverse"),
            _ => (self.0 != 0).then(|| self.power(255)),
        }
    }
}

impl Field for Mine {}

impl RootOfUnity for Mine {
    fn root_of_unity(n: usize) -> Option<Self> {
        if Self::grows() {
            return (n == 1).then(Self::one);
        }
        let generator = Self(if FAULT.get() == Fault::SquareGenerator { 9 } else { 3 });
        256_usize.is_multiple_of(n).then(|| generator.power(256 / n as u64))
    }
}

fn check_with(fault: Fault) -> Result<(), Violation> {
    FAULT.set(fault);
    testing::check_field_with_roots(element::<Mine>())
}

#[test]
fn a_users_field_passes() {
    assert_eq!(check_with(Fault::None), Ok(()));
}

#[test]
fn a_ring_whose_elements_grow_need_not_say_so() {
    FAULT.set(Fault::Growth);
    assert_eq!(testing::check_ring(element::<Mine>()), Ok(()));
    FAULT.set(Fault::GrowthAndWrongInverse);
    let violation = testing::check_ring(element::<Mine>()).unwrap_err();
    assert_eq!(violation.law(), "try_invert returns an inverse");
}

#[test]
fn each_deliberate_fault_is_caught_and_named() {
    for (fault, law, counterexample) in [
        (Fault::UnreducedNegation, "−0 = 0", "Mine(0)"),
        (Fault::NarrowProduct, "(a·b)·c = a·(b·c)", "Mine(256)"),
        (Fault::MissingInverse, "every element but 0 is a unit", "Mine(2)"),
        (Fault::WrongInverse, "try_invert returns an inverse", "Mine(0)"),
        (Fault::Panic, "try_invert returns an inverse", "Mine(0)"),
        (Fault::SquareGenerator, "root_of_unity(n) is a principal root of order n", "n = 2,"),
    ] {
        let violation = check_with(fault).unwrap_err();
        assert_eq!(violation.law(), law);
        assert!(violation.counterexample().contains(counterexample), "{violation}");
    }
}

#[test]
fn a_true_identity_holds_with_the_bound_of_schwartz_and_zippel() {
    let check = IdentityCheck::<Fp32<257>>::new(2).error_bits(70).seed(1);
    let mut points = Vec::new();
    let verdict = check.run(|[x, y]| {
        points.push((x, y));
        ((x + y) * (x - y), x * x - y * y)
    });
    let Verdict::Holds { trials: 10, error_bits, .. } = verdict else { panic!("{verdict}") };
    assert!((error_bits - 10.0 * 128.5_f64.log2()).abs() < 1e-9);
    assert_eq!(points.len(), 10);
    assert_eq!(verdict.to_string(), "holds: the error is at most 2^-70 (points tried: 10)");

    let verdict = IdentityCheck::<Fr>::new(1 << 20).seed(1).run(|[x]| (x + x, x * Fr::from(2)));
    assert!(
        matches!(verdict, Verdict::Holds { trials: 1, error_bits, .. } if error_bits.floor() == 233.0)
    );
    let one = PrimeModulus::new(u64::MAX - 58).unwrap().element(1);
    assert!(IdentityCheck::new(2).in_field_of(&one).seed(1).run(|[x]| (x * x, x.power(2))).holds());
}

#[test]
fn a_false_identity_fails_with_a_witness_even_if_it_has_only_one() {
    // x^256 = 1 everywhere but at 0.
    let verdict =
        IdentityCheck::<Fp32<257>>::new(256).seed(1).run(|[x]| (x.power(256), Fp32::one()));
    assert_eq!(verdict.to_string(), "fails at [0], where 0 ≠ 1");
    assert!(!verdict.holds());
}

#[test]
fn an_identity_check_draws_from_the_whole_of_an_extension() {
    let conjugate = |x: Fq2| Fq2::new(x.c0, -x.c1);
    let check = IdentityCheck::<Fq2>::new(1).seed(1);
    assert!(matches!(check.run(|[x]| (conjugate(x), x)), Verdict::Fails { .. }));
    let verdict = check.run(|[x, y]| (conjugate(x * y), conjugate(x) * conjugate(y)));
    assert!(matches!(verdict, Verdict::Holds { error_bits, .. } if error_bits.floor() == 507.0));
}

#[test]
fn a_degree_past_the_prime_proves_nothing() {
    let verdict = IdentityCheck::<Fp32<2>>::new(2).seed(1).run(|[x]| (x * x, x));
    assert!(matches!(verdict, Verdict::Inconclusive { error_bits: 0.0, .. }));
}

#[test]
fn the_points_of_an_identity_check_are_uniform_and_follow_the_seed() {
    let counts = |seed| {
        let mut counts = [0; 5];
        let _ = IdentityCheck::<Fp32<5>>::new(5).seed(seed).run(|[x]| {
            counts[x.value() as usize] += 1;
            (x, x)
        });
        counts
    };
    assert!(counts(1).iter().all(|count| (3050..3500).contains(count)), "{:?}", counts(1));
    assert_eq!(counts(1), counts(1));
    assert_ne!(counts(1), counts(2));
}
