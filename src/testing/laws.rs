//! The laws of rings, fields and roots of unity.
//!
//! Causes are checked before their effects: bad operators spoil the roots, and bad roots spoil the
//! products.

use super::checker::{Outcome, Violation, check, same};
use super::fast_paths;
use super::growth::elements_grow;
use crate::algebra::{ByRef, Field, Ring, RootOfUnity};
use crate::error::MAX_LEN;
use alloc::format;
use proptest::prelude::{BoxedStrategy, Just, Strategy, any};

/// How many inputs a law on single elements is tried on.
const CASES: u32 = 256;

/// Checks that a type is a commutative ring, and that its fast paths agree with
/// [`reference`](crate::reference).
///
/// `element` draws the type's values; [`element`](super::element) serves for most. The laws are
/// those of `+`, `-` and `*`, and the contracts of every method of [`Ring`]. The fast paths are
/// tried on up to 1100 terms: sums, products and Toeplitz matrices, and also division, series,
/// evaluation and shifts, except over floats and where elements grow. A ring need not declare that
/// they do: it is enough that repeated squares overflow with a panic or grow without end. The
/// inputs are the same in every run.
///
/// The crate's floats must agree to half of their digits. Any other type is compared with `==`.
///
/// # Errors
///
/// The error is the first law that fails or panics, with a small counterexample.
///
/// ```
/// use cyclotome::{Fp32, testing::{check_ring, element}};
///
/// check_ring(element::<Fp32<97>>())?;
/// # Ok::<(), cyclotome::testing::Violation>(())
/// ```
pub fn check_ring<R: Ring>(element: impl Strategy<Value = R> + 'static) -> Result<(), Violation> {
    let element = &element.boxed();
    ring_laws(element)?;
    fast_paths::over_a_ring(element)
}

/// Runs the checks of [`check_ring`]. It also checks that every element but zero has an inverse.
/// Over an exact finite field it also tries interpolation and the gcd.
///
/// # Errors
///
/// The error is the first law that fails or panics, with a small counterexample.
pub fn check_field<F: Field>(element: impl Strategy<Value = F> + 'static) -> Result<(), Violation> {
    let element = &element.boxed();
    field_laws(element)?;
    fast_paths::over_a_ring(element)?;
    fast_paths::over_a_field(element)
}

/// Runs the checks of [`check_ring`]. It also checks that the roots of unity are principal and of
/// the right order, and that transforms agree with the definition.
///
/// The orders tried are those up to 64, and each `2^k` and `3·2^k`.
///
/// # Errors
///
/// The error is the first law that fails or panics, with a small counterexample.
pub fn check_ring_with_roots<R: RootOfUnity>(
    element: impl Strategy<Value = R> + 'static,
) -> Result<(), Violation> {
    let element = &element.boxed();
    ring_laws(element)?;
    root_laws::<R>()?;
    fast_paths::transforms(element)?;
    fast_paths::over_a_ring(element)
}

/// Runs the checks of both [`check_field`] and [`check_ring_with_roots`].
///
/// # Errors
///
/// The error is the first law that fails or panics, with a small counterexample.
///
/// ```
/// use cyclotome::{Fp32, testing::{check_field_with_roots, element}};
///
/// check_field_with_roots(element::<Fp32<97>>())?;
/// # Ok::<(), cyclotome::testing::Violation>(())
/// ```
pub fn check_field_with_roots<F: Field + RootOfUnity>(
    element: impl Strategy<Value = F> + 'static,
) -> Result<(), Violation> {
    let element = &element.boxed();
    field_laws(element)?;
    root_laws::<F>()?;
    fast_paths::transforms(element)?;
    fast_paths::over_a_ring(element)?;
    fast_paths::over_a_field(element)
}

fn ring_laws<R: Ring>(element: &BoxedStrategy<R>) -> Outcome {
    operator_laws(element)?;
    method_laws(element)
}

fn field_laws<F: Field>(element: &BoxedStrategy<F>) -> Outcome {
    operator_laws(element)?;
    check("every element but 0 is a unit", CASES, element, |a| {
        a.is_zero() || a.try_invert().is_some()
    })?;
    method_laws(element)
}

fn operator_laws<R: Ring>(element: &BoxedStrategy<R>) -> Outcome {
    let one = |law, holds: fn(R) -> bool| check(law, CASES, element, holds);
    let two = |law, holds: fn((R, R)) -> bool| check(law, CASES, (element, element), holds);
    let three = |law, holds: fn([R; 3]) -> bool| check(law, CASES, [element; 3], holds);

    one("a + 0 = a", |a| same(a.plus(&R::zero()), a))?;
    one("a·1 = a", |a| same(a.times(&R::one()), a))?;
    one("a + (−a) = 0", |a| same(a.plus(&a.negated()), R::zero()))?;
    let zero = element.clone().prop_map(|a| if a == R::zero() { a } else { R::zero() });
    check("−0 = 0", CASES, zero, |a| same(-a, R::zero()))?;
    one("is_zero tells whether a = 0", |a| {
        a.is_zero() == (a == R::zero()) && a.minus(&a).is_zero()
    })?;
    two("a + b = b + a", |(a, b)| same(a.plus(&b), b + a))?;
    two("a·b = b·a", |(a, b)| same(a.times(&b), b * a))?;
    two("a − b = a + (−b)", |(a, b)| same(a.minus(&b), a + -b))?;
    three("(a + b) + c = a + (b + c)", |[a, b, c]| same(a.plus(&b).plus(&c), a + (b + c)))?;
    three("(a·b)·c = a·(b·c)", |[a, b, c]| same(a.times(&b).times(&c), a * (b * c)))?;
    three("a·(b + c) = a·b + a·c", |[a, b, c]| same(a.times(&b.plus(&c)), a.times(&b) + a * c))
}

fn method_laws<R: Ring>(element: &BoxedStrategy<R>) -> Outcome {
    // Where elements grow, a large integer may not fit.
    let integer =
        if elements_grow(element) { (-9999..9999_i64).boxed() } else { any::<i64>().boxed() };
    check(
        "from_int(n) is the sum of n ones",
        CASES,
        integer.prop_union((-2..3_i64).boxed()),
        |n| {
            let half = R::from_int(n / 2);
            let rest = [-R::one(), R::zero(), R::one()][(n % 2 + 1) as usize].clone();
            same(R::from_int(n), half.plus(&half) + rest)
        },
    )?;
    check("power(k) is the product of k factors", CASES, (element, 0..5_u64), |(a, k)| {
        same(a.power(k), (0..k).fold(R::one(), |product, _| product.times(&a)))
    })?;
    check("try_invert returns an inverse", CASES, element, |a| {
        a.try_invert().is_none_or(|inverse| same(inverse * a, R::one()))
    })?;
    let (law, is_unit) =
        ("1, −1 and products of units are units", |x: R| x.try_invert().is_some());
    for unit in [R::one(), -R::one()] {
        check(law, 1, Just(unit), is_unit)?;
    }
    check(law, CASES, (element, element), |(a, b)| {
        is_unit(a.times(&b)) == (is_unit(a) && is_unit(b))
    })?;
    check("try_sqrt returns a square root", CASES, element, |a| {
        [a.times(&a), a]
            .into_iter()
            .all(|x| x.try_sqrt().is_none_or(|root| same(root.times(&root), x)))
    })
}

fn root_laws<R: RootOfUnity>() -> Outcome {
    // On floats, the error of a power grows with its exponent.
    let limit = if R::EXACT { MAX_LEN } else { 256 };
    let round = (5..MAX_LEN.ilog2()).flat_map(|k| [2 << k, 3 << k]).filter(|&n| n <= limit);
    for n in (0..=64).chain(round) {
        let Some(root) = R::root_of_unity(n) else { continue };
        // A root is principal if, for each prime q that divides n, the q powers of root^(n/q) sum
        // to 0. Then they do for every divisor q, so there is no need to sift out the primes.
        let cancels = |q: usize| {
            let step = root.power((n / q) as u64);
            let sum = (0..q).fold(R::zero(), |sum, _| sum.times(&step) + R::one());
            same(sum, R::zero()) && !same(step, R::one())
        };
        let reason = if n == 0 || !same(root.power(n as u64), R::one()) {
            "its nth power is not 1"
        } else if !(2..=64).filter(|q| n % q == 0).all(cancels) {
            "its order is less than n, or it is not principal"
        } else {
            continue;
        };
        let law = "root_of_unity(n) is a principal root of order n";
        return Err(Violation::new(law, format!("n = {n}, root = {root:?}"), reason));
    }
    Ok(())
}
