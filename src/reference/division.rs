//! Long division, and powers modulo a polynomial.

use super::convolve;
use crate::algebra::{ByRef, Ring, one_among, quotient_of};
use crate::error::{Error, Result};
use crate::poly::Poly;
use alloc::vec;

/// Returns the quotient and the remainder of `a` by `b`, by long division in `O(n²)`.
///
/// # Errors
///
/// The errors are the same as for [`Poly::div_rem`].
///
/// ```
/// use cyclotome::{Poly, reference};
///
/// let (q, r) = reference::div_rem(&Poly::new(vec![3, 0, 1]), &Poly::new(vec![1, 1]))?;
/// assert_eq!((q.coeffs(), r.coeffs()), (&[-1, 1][..], &[4][..]));
/// # Ok::<(), cyclotome::Error>(())
/// ```
pub fn div_rem<R: Ring>(a: &Poly<R>, b: &Poly<R>) -> Result<(Poly<R>, Poly<R>)> {
    let (a, b) = (a.beside(b.coeffs()), b.beside(a.coeffs()));
    let degree = b.degree().ok_or(Error::DivisionByZero)?;
    let divide = |c: &R| quotient_of(c, &b[degree]).ok_or(Error::LeadingNotInvertible { degree });
    divide(&b[degree])?;
    let mut r = a.coeffs().to_vec();
    let mut q = vec![R::zero(); r.len().saturating_sub(degree)];
    for i in (0..q.len()).rev() {
        q[i] = divide(&r[i + degree])?;
        for j in 0..degree {
            r[i + j] = r[i + j].minus(&q[i].times(&b[j]));
        }
    }
    r.truncate(degree);
    Ok((Poly::new(q), Poly::new(r)))
}

/// Returns the remainder of `base^exponent` by `modulus`, by squaring in `O(n² log exponent)`.
///
/// # Errors
///
/// The errors are the same as for [`Poly::div_rem`].
pub fn pow_mod<R: Ring>(base: &Poly<R>, exponent: u64, modulus: &Poly<R>) -> Result<Poly<R>> {
    let mut power = vec![one_among(&[modulus.coeffs(), base.coeffs()])];
    if exponent > 0 {
        let root = pow_mod(base, exponent / 2, modulus)?;
        power = convolve(root.coeffs(), root.coeffs());
    }
    if exponent % 2 == 1 {
        power = convolve(&power, base.coeffs());
    }
    Ok(div_rem(&Poly::new(power), modulus)?.1)
}
