//! Every public operation on every kind of ring: each cell is right, or is a stated refusal.
//!
//! A row is one line of [`operations`], and a column is one line here. [`kinds`] says how a ring's
//! inputs are drawn and in which wider ring the truth is found, and [`verdicts`] what counts as right.

mod cases;
mod guards;
mod kinds;
mod operations;
mod textbook;
mod verdicts;

use cyclotome::{Complex, F998244353, Goldilocks, Poly};
use kinds::{big_integers, composite, finite, floats, fractions, integers, own, prime, watched};
use operations::{any_ring, domains, fields};

const DOUBLE: (f64, f64) = (f64::EPSILON, f64::MAX);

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
    modulo_998244353: finite::<F998244353>().with_roots(), (1700, 257), any_ring fields domains;
    modulo_goldilocks: prime(Goldilocks::MODULUS), (400, 40), any_ring domains;
    over_bn254: finite::<ark_bn254::Fr>().with_roots(), (170, 40), any_ring fields domains;
    modulo_two: prime(2), (400, 130), any_ring fields domains;
    modulo_three: prime(3), (170, 66), any_ring fields domains;
    modulo_97: prime(97), (170, 40), any_ring fields domains;
    modulo_a_run_time_prime_with_roots: prime(998_244_353), (400, 130), any_ring fields domains;
    modulo_a_prime_without_roots: prime(1_000_000_007), (400, 66), any_ring fields;
    modulo_a_full_64_bit_prime: prime(u64::MAX - 58), (260, 40), any_ring fields;
    #[cfg(feature = "extensions")]
    over_an_extension: finite::<cyclotome::BabyBear4>().with_roots(), (400, 40), any_ring fields domains;
    #[cfg(feature = "extensions")]
    over_a_galois_field: kinds::galois(3, 4), (70, 20), any_ring fields;
    #[cfg(feature = "binary")]
    over_a_binary_field: finite::<cyclotome::Binary16>().with_roots(), (1700, 66), any_ring fields domains;
    modulo_15: composite(15), (260, 40), any_ring;
    modulo_360: composite(360), (400, 130), any_ring;
    modulo_two_large_primes: composite(1009 * 1013), (400, 40), any_ring;
    modulo_a_large_even_number: composite(10u64.pow(18)), (260, 40), any_ring;
    over_a_users_finite_ring: own::<1001, false>(), (800, 130), any_ring;
    over_i64: integers::<i64>(), (130, 20), any_ring;
    over_integer_polynomials: integers::<Poly<i64>>(), (17, 9), any_ring;
    over_big_integers: big_integers(), (70, 20), any_ring;
    over_big_fractions: fractions(), (10, 5), any_ring fields;
    over_a_users_growing_ring: watched(), (70, 20), any_ring;
    over_real_floats: floats(|x| x, |&x| x.into(), DOUBLE), (260, 40), any_ring;
    over_complex_floats: floats(Complex::from, |&z| z, DOUBLE).with_roots(), (130, 20), any_ring domains;
}
