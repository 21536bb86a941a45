//! The textbook algorithms, compiled here for the rings on which the tests run them longest.
//!
//! This package is optimised and the suite is not. A debug build links to an instance of a generic
//! function that a dependency already has, so the suite gets these without naming this module.

use crate::precise::Precise;
use crate::rings::{Own, TwoLimbs};
use cyclotome::{Complex, DynFp, DynZn, F998244353, Field, Goldilocks, Ring, reference};

macro_rules! addresses {
    ($($name:ident)*) => {
        vec![$(reference::$name::<R> as *const ()),*]
    };
}

fn for_transforms<R: Ring>() -> Vec<*const ()> {
    addresses!(convolve evaluate dft fft_iterative)
}

fn over_a_ring<R: Ring>() -> Vec<*const ()> {
    addresses! {
        convolve evaluate dft fft_iterative div_rem from_roots evaluate_many lagrange_basis_at interpolate
        shift_samples mul_vec mul_matrix recurrence_terms derivatives_at series_mul series_quotient
        series_log series_exp series_sqrt series_revert
    }
}

fn over_a_field<R: Field>() -> Vec<*const ()> {
    [over_a_ring::<R>(), addresses!(solve determinant shortest_recurrence)].concat()
}

/// Returns the address of each instance, which makes the compiler emit it.
#[inline(never)]
pub fn instances() -> [Vec<*const ()>; 11] {
    [
        over_a_field::<F998244353>(),
        over_a_field::<DynFp>(),
        over_a_ring::<ark_bn254::Fr>(),
        over_a_ring::<DynZn>(),
        over_a_ring::<Own<1001, false>>(),
        over_a_ring::<Precise>(),
        for_transforms::<Goldilocks>(),
        for_transforms::<TwoLimbs>(),
        for_transforms::<ark_bn254::Fq2>(),
        over_a_ring::<f64>(),
        over_a_ring::<Complex<f64>>(),
    ]
}
