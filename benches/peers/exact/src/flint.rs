//! FLINT's values, made from ours and compared with them. They are never freed.

use cyclotome::{DynFp, Poly};
use flint3_sys::*;
use num_bigint::BigInt;
use num_rational::BigRational;
use std::ffi::CString;
use std::mem::MaybeUninit;

/// Returns room for a value, which one of FLINT's `init` functions must fill.
pub fn room<T>() -> *mut T {
    Box::into_raw(Box::new(MaybeUninit::<T>::zeroed())).cast()
}

pub fn integer(n: &BigInt) -> *mut fmpz {
    let (value, text) = (room(), CString::new(n.to_str_radix(16)).unwrap());
    // SAFETY: zero bits are an initialised `fmpz`, and the text ends in a null.
    unsafe { fmpz_set_str(value, text.as_ptr(), 16) };
    value
}

pub fn integers(terms: &[BigInt]) -> *mut fmpz_poly_struct {
    let poly = room();
    // SAFETY: the polynomial is initialised first, and setting a term makes room for it.
    unsafe {
        fmpz_poly_init(poly);
        (0..).zip(terms).for_each(|(i, c)| fmpz_poly_set_coeff_fmpz(poly, i, integer(c)));
    }
    poly
}

pub fn fractions(terms: &[BigRational]) -> *mut fmpq_poly_struct {
    let poly = room();
    // SAFETY: as for `integers`. Each fraction is in lowest terms.
    unsafe {
        fmpq_poly_init(poly);
        for (i, c) in terms.iter().enumerate().rev() {
            fmpq_poly_set_coeff_fmpq(
                poly,
                i as _,
                &fmpq { num: *integer(c.numer()), den: *integer(c.denom()) },
            );
        }
    }
    poly
}

pub fn residues(f: &Poly<DynFp>, p: u64) -> *mut nmod_poly_struct {
    let poly = room();
    // SAFETY: as for `integers`.
    unsafe {
        nmod_poly_init(poly, p);
        (0..).zip(f.coeffs()).for_each(|(i, c)| nmod_poly_set_coeff_ui(poly, i, c.value() as u64));
    }
    poly
}

pub(crate) fn assert_integers(ours: &Poly<BigInt>, theirs: *const fmpz_poly_struct) {
    // SAFETY: both are initialised.
    assert!(unsafe { fmpz_poly_equal(integers(ours.coeffs()), theirs) } == 1, "the results differ");
}

pub(crate) fn assert_fractions(ours: &[BigRational], theirs: *const fmpq_poly_struct) {
    // SAFETY: both are initialised.
    assert!(unsafe { fmpq_poly_equal(fractions(ours), theirs) } == 1, "the results differ");
}
