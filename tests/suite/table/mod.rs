//! Every public operation on every kind of ring: each cell is right, or is a stated refusal.
//! A cell that never gives an answer fails, unless its column says so.
//!
//! A row is one line of [`operations`], and a column is one line here. [`kinds`] says how a ring's
//! inputs are drawn and in which wider ring the truth is found, and [`verdicts`] what counts as right.

mod cases;
mod constructors;
mod elements;
mod faulty;
mod fractional;
#[cfg(feature = "extensions")]
mod galois;
mod guards;
mod kinds;
mod modular;
mod operations;
mod textbook;
mod verdicts;

use constructors::*;
use cyclotome::{Complex, F998244353, Goldilocks};
use kinds::*;
use num_bigint::BigUint;
use operations::*;

const DOUBLE: (f64, f64) = (f64::EPSILON, f64::MAX);

/// A quotient of the reals is two copies of them, and no order of pivots is the best in both.
#[cfg(feature = "extensions")]
const SPLIT: (f64, f64) = (16.0 * f64::EPSILON, f64::MAX);

/// `x² − x − 1`, whose root is a unit over any base, and `x² + 1`.
#[cfg(feature = "extensions")]
const GOLDEN: [&[i64]; 2] = [&[-1, -1, 1], &[1, 0, 1]];

/// These divide by the integers up to their size.
const BY_INTEGERS: &[&str] = &[
    "Poly::integral",
    "Series::integral",
    "Series::log",
    "Series::exp",
    "Series::sqrt",
    "shift_samples",
];

/// These divide by the differences of points.
const BY_DIFFERENCES: &[&str] = &[
    "Points::interpolate",
    "Points::lagrange_basis_at",
    "Points::evaluate_at",
    "Geometric::interpolate",
    "Geometric::lagrange_basis_at",
];

/// These divide by every element that is drawn.
const BY_ELEMENTS: &[&str] = &["batch_invert", "Evaluations /"];

/// For a ring with few units.
const DIVISIONS: &[&[&str]] = &[BY_INTEGERS, BY_DIFFERENCES, BY_ELEMENTS];

/// Floats refuse these as inexact.
const RECURRENCES: &[&str] = &["LinearRecurrence::terms", "LinearRecurrence::term"];

fn power_of_two(exponent: usize) -> BigUint {
    BigUint::from(1u8) << exponent
}

fn real_floats() -> Kind<f64, common::precise::Precise> {
    floats(|x| x, |&x| x.into(), DOUBLE)
}

/// Each line is a test: a kind of ring, the longest inputs for oracles of quadratic and of cubic
/// cost, and the groups of operations that it has.
macro_rules! columns {
    ($($(#[$feature:meta])? $name:ident: $kind:expr, $longest:expr, $($group:ident)+;)*) => {
        mod every_operation_is_right_or_refused {
            use super::*;
            $(
                #[test]
                $(#[$feature])?
                fn $name() {
                    let kind = $kind;
                    let faults = [$(kind.check($longest, &$group::cells())),+];
                    assert!(faults.concat().is_empty(), "{}", faults.concat().join("\n"));
                }
            )*
        }
    };
}

columns! {
    modulo_998244353: finite::<F998244353>().with_roots(), (1700, 161), any_ring fields domains units squares text stored long_powers eliminations poles;
    modulo_goldilocks: prime(Goldilocks::MODULUS), (400, 40), any_ring domains units squares text stored;
    over_bn254: finite::<ark_bn254::Fr>().with_roots(), (170, 40), any_ring fields domains units squares text long_powers;
    modulo_two: prime(2).refusing(&[BY_INTEGERS, BY_DIFFERENCES]), (400, 130), any_ring fields units squares text stored long_powers generators poles;
    modulo_three: prime(3).refusing(&[BY_DIFFERENCES]), (170, 66), any_ring fields units squares text stored generators eliminations;
    modulo_97: prime(97), (170, 40), any_ring fields domains units squares text stored eliminations poles;
    modulo_a_run_time_prime_with_roots: prime(998_244_353), (400, 130), any_ring fields domains;
    modulo_a_prime_without_roots: prime(1_000_000_007), (400, 66), any_ring fields;
    modulo_a_full_64_bit_prime: prime(u64::MAX - 58), (260, 40), any_ring fields units squares text stored;
    modulo_a_long_prime: long_prime(power_of_two(128) - 45u8 * power_of_two(40) + 1u8), (70, 20), any_ring fields domains units squares text stored long_powers eliminations poles;
    #[cfg(feature = "extensions")]
    over_an_extension: finite::<cyclotome::BabyBear4>().with_roots(), (400, 40), any_ring fields domains units squares text stored;
    #[cfg(feature = "binary")]
    over_a_binary_field: finite::<cyclotome::Binary16>().with_roots().refusing(&[BY_INTEGERS]), (1700, 66), any_ring fields domains units squares text stored;
    modulo_15: composite(15).refusing(DIVISIONS), (260, 40), any_ring units text stored squares long_powers composites small_moduli;
    modulo_360: composite(360).refusing(DIVISIONS), (400, 130), any_ring units text stored squares composites small_moduli eliminations poles;
    modulo_two_large_primes: composite(1009 * 1013), (400, 40), any_ring units squares composites eliminations;
    modulo_a_large_even_number: composite(10u64.pow(18)).refusing(DIVISIONS), (260, 40), any_ring units text stored squares composites;
    modulo_a_prime_power: composite(343), (130, 40), squares composites small_moduli prime_powers;
    modulo_a_long_prime_power: long_composite(BigUint::from(7u8).pow(50)), (70, 20), squares composites prime_powers;
    modulo_a_long_composite: long_composite(power_of_two(200) - 1u8).refusing(DIVISIONS), (70, 20), any_ring units text stored long_powers composites eliminations;
    over_a_users_finite_ring: own::<1001, false>().refusing(&[BY_DIFFERENCES]), (800, 130), any_ring units long_powers;
    over_i64: machine_integers().refusing(DIVISIONS), (130, 20), any_ring units squares text stored poles;
    over_big_integers: big_integers().refusing(DIVISIONS), (70, 20), any_ring units squares text stored integers eliminations poles;
    over_big_fractions: fractions(), (10, 5), any_ring fields units squares text stored eliminations poles;
    over_a_users_growing_ring: watched().refusing(DIVISIONS), (70, 20), any_ring;
    over_real_floats: real_floats().refusing(&[RECURRENCES]), (260, 40), any_ring units squares text stored poles;
    over_complex_floats: floats(Complex::from, |&z| z, DOUBLE).with_roots().refusing(&[RECURRENCES]), (130, 20), any_ring domains units squares text stored;

    #[cfg(feature = "sparse")]
    sparse_modulo_97: prime(97), (70, 40), sparse;
    #[cfg(feature = "sparse")]
    sparse_modulo_360: composite(360), (70, 40), sparse;
    #[cfg(feature = "sparse")]
    sparse_modulo_a_long_prime: long_prime(power_of_two(127) - 1u8), (70, 40), sparse;
    #[cfg(feature = "sparse")]
    sparse_over_i64: machine_integers(), (70, 20), sparse;
    #[cfg(feature = "sparse")]
    sparse_over_big_integers: big_integers(), (70, 20), sparse;
    #[cfg(feature = "sparse")]
    sparse_over_big_fractions: fractions(), (10, 5), sparse;
    #[cfg(feature = "sparse")]
    sparse_over_real_floats: real_floats(), (70, 40), sparse;
    #[cfg(feature = "sparse")]
    sparse_over_polynomials_over_i64: polynomials(machine_integers()), (17, 9), sparse;
    #[cfg(all(feature = "sparse", feature = "extensions"))]
    sparse_over_a_quotient_over_i64: quotient(machine_integers(), GOLDEN), (10, 5), sparse;
    #[cfg(feature = "sparse")]
    over_symbols_modulo_a_composite: symbols(composite(49 * 11)).refusing(&[BY_DIFFERENCES, BY_ELEMENTS]), (10, 5), any_ring;
    #[cfg(feature = "sparse")]
    over_symbols_over_i64: symbols(machine_integers()).refusing(DIVISIONS), (17, 9), any_ring;

    over_polynomials_modulo_a_prime: polynomials(prime(97)).refusing(&[BY_DIFFERENCES, BY_ELEMENTS]), (17, 9), any_ring units stored;
    over_polynomials_modulo_a_composite: polynomials(composite(49 * 11)).refusing(&[BY_DIFFERENCES, BY_ELEMENTS]), (10, 5), any_ring units stored;
    over_polynomials_over_i64: polynomials(machine_integers()).refusing(DIVISIONS), (17, 9), any_ring units text stored;
    over_polynomials_over_big_integers: polynomials(big_integers()).refusing(DIVISIONS), (10, 5), any_ring units text stored;
    over_polynomials_over_floats: polynomials(real_floats()).refusing(&[RECURRENCES, BY_DIFFERENCES, BY_ELEMENTS]), (10, 5), any_ring units text stored;
    #[cfg(feature = "extensions")]
    over_a_quotient_modulo_a_prime: quotient(prime(11), GOLDEN), (70, 20), any_ring units text stored;
    #[cfg(feature = "extensions")]
    over_a_quotient_modulo_a_composite: quotient(composite(49 * 11), GOLDEN), (70, 20), any_ring units text stored long_powers;
    #[cfg(feature = "extensions")]
    over_a_quotient_over_i64: quotient(machine_integers(), GOLDEN).refusing(DIVISIONS), (10, 5), any_ring units text stored;
    #[cfg(feature = "extensions")]
    over_a_quotient_over_big_integers: quotient(big_integers(), GOLDEN).refusing(DIVISIONS), (10, 5), any_ring units text stored;
    #[cfg(feature = "extensions")]
    over_a_quotient_over_floats: quotient(floats(|x| x, |&x| x.into(), SPLIT), GOLDEN).refusing(&[RECURRENCES]), (10, 5), any_ring units text stored;
    #[cfg(feature = "extensions")]
    over_a_galois_field: galois(prime(3), [&[2, 1, 0, 0, 1], &[1, 0, 1]]), (70, 20), any_ring fields units squares text stored long_powers conjugates eliminations poles;
    #[cfg(feature = "extensions")]
    over_a_number_field: galois(fractions(), GOLDEN), (5, 4), any_ring fields units text stored conjugates number_fields eliminations;
}
