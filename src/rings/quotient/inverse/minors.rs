//! The inverse modulo a polynomial with no division but the last, for a ring of any kind.

use crate::algebra::{ByRef, Ring, quotient_of};
use crate::convolution::convolve_termwise;
use crate::poly::{Divisor, Poly, degree};
use crate::series::terms::part;
use alloc::vec;
use num_traits::Zero;

/// Takes the characteristic polynomial `c` of the product with `a` by Berkowitz's method, in `O(n²)`
/// modular products. Then `c(a) = 0` gives the inverse.
pub(super) fn invert<R: Ring>(a: &Poly<R>, modulus: &Divisor<R>) -> Option<Poly<R>> {
    let (n, one) = (degree(modulus.poly()), modulus.poly().ring_one());
    // `c` runs from its top term down, and is that of the first k rows and columns of the matrix.
    let (mut c, mut column) = (vec![one.clone()], a.clone());
    for k in 0..n {
        let (mut series, mut image) = (vec![one.clone(), -column.coeff(k)], column.clone());
        for _ in 0..k {
            image = modulus.mul_mod(a, &Poly::new(part(image.coeffs(), 0..k).to_vec()));
            series.push(-image.coeff(k));
        }
        c = convolve_termwise(&c, &series);
        c.truncate(k + 2);
        column = modulus.mul_mod(&column, &Poly::x());
    }
    let factor = quotient_of(&one.negated(), &c[n])?;
    Some(c[..n].iter().fold(Poly::zero(), |sum, c| modulus.mul_mod(&sum, a) + c) * factor)
}
