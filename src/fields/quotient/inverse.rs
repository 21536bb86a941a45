//! The inverse of a polynomial modulo another, over any ring.

use crate::algebra::{ByRef, Ring, slices};
use crate::convolution::window;
use crate::error::Result;
use crate::poly::{Divisor, Poly, degree, monic_factor, remainder_row};
use alloc::{vec, vec::Vec};
use num_traits::Zero;

pub(super) fn invert<R: Ring>(a: &Poly<R>, modulus: &Divisor<R>) -> Option<Poly<R>> {
    by_euclid(a, modulus.poly()).unwrap_or_else(|_| by_minors(a, modulus))
}

/// It fails where a leading term is no unit, as it can be outside a field.
fn by_euclid<R: Ring>(a: &Poly<R>, modulus: &Poly<R>) -> Result<Option<Poly<R>>> {
    let [remainder, _, cofactor] = remainder_row(modulus, a, 1)?;
    Ok(monic_factor(&remainder)
        .ok()
        .filter(|_| !remainder.is_zero())
        .map(|factor| cofactor * factor))
}

/// Takes the characteristic polynomial `c` of the product with `a`, by Berkowitz's method, which
/// needs no division and `O(n⁴)` products. Then `c(a) = 0` gives the inverse.
fn by_minors<R: Ring>(a: &Poly<R>, modulus: &Divisor<R>) -> Option<Poly<R>> {
    let (n, one) = (degree(modulus.poly()), modulus.poly().ring_one());
    let multiples =
        core::iter::successors(Some(a.clone()), |row| Some(modulus.mul_mod(row, &Poly::x())));
    let rows: Vec<Vec<R>> =
        multiples.take(n).map(|row| (0..n).map(|j| row.coeff(j)).collect()).collect();
    // From the top term down, for the first k rows and columns.
    let mut c = vec![one.clone()];
    for k in 0..n {
        let (mut series, mut column) = (
            vec![one.clone(), rows[k][k].negated()],
            Vec::from_iter(rows[..k].iter().map(|row| row[k].clone())),
        );
        for _ in 0..k {
            series.push(-slices::dot(&rows[k], &column));
            column = rows[..k].iter().map(|row| slices::dot(row, &column)).collect();
        }
        c = window(&c, &series, 0..k + 2);
    }
    let factor = -c[n].times(&one).try_invert()?;
    Some(c[..n].iter().fold(Poly::zero(), |sum, c| modulus.mul_mod(&sum, a) + c) * factor)
}
