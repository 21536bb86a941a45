//! Euclid's algorithm, resultants, roots and linear recurrences, over an exact field.

use super::{convolve, determinant, div_rem, evaluate};
use crate::algebra::{ByRef, Field, Ring, one_among};
use crate::error::{Error, Result, check_len, check_limit};
use crate::poly::Poly;
use alloc::{vec, vec::Vec};
use num_traits::Zero;

/// Returns `a`, `b`, `a mod b` and so on, each the remainder of the two before it, until a zero
/// after `a`. The cost is `O(n²)`.
///
/// # Errors
///
/// The errors are the same as for [`div_rem`].
pub fn remainder_sequence<R: Field>(a: &Poly<R>, b: &Poly<R>) -> Result<Vec<Poly<R>>> {
    let mut sequence = vec![a.clone(), b.clone()];
    while let [.., dividend, divisor] = &sequence[..]
        && !divisor.is_zero()
    {
        sequence.push(div_rem(dividend, divisor)?.1);
    }
    Ok(sequence)
}

/// Returns the monic greatest common divisor, by Euclid's algorithm in `O(n²)`.
///
/// # Errors
///
/// The errors are the same as for [`div_rem`].
///
/// ```
/// use cyclotome::{Fp32, Poly, reference};
///
/// let (a, b) = (Poly::<Fp32<7>>::from_ints([-1, 0, 1]), Poly::from_ints([2, 2]));
/// assert_eq!(reference::gcd(&a, &b)?, Poly::from_ints([1, 1]));
/// # Ok::<(), cyclotome::Error>(())
/// ```
pub fn gcd<R: Field>(a: &Poly<R>, b: &Poly<R>) -> Result<Poly<R>> {
    Ok(extended_gcd(a, b)?.0)
}

/// Returns `(g, s, t)` with `g = s·a + t·b` the [`gcd`], in `O(n²)`.
///
/// # Errors
///
/// The errors are the same as for [`div_rem`].
pub fn extended_gcd<R: Field>(a: &Poly<R>, b: &Poly<R>) -> Result<(Poly<R>, Poly<R>, Poly<R>)> {
    let (zero, one) = (Poly::zero(), Poly::constant(one_among(&[a.coeffs(), b.coeffs()])));
    // Each row is [r, s, t] with r = s·a + t·b.
    let mut row = [a.clone(), one.clone(), zero.clone()];
    let mut next = [b.clone(), zero, one];
    while !next[0].is_zero() {
        let q = div_rem(&row[0], &next[0])?.0;
        let after = [0, 1, 2].map(|i| &row[i] - Poly::new(convolve(q.coeffs(), next[i].coeffs())));
        (row, next) = (next, after);
    }
    let Some(lead) = row[0].leading_coeff() else { return Ok(Default::default()) };
    let divide = |f: &Poly<R>| div_rem(f, &Poly::constant(lead.clone())).map(|(q, _)| q);
    Ok((divide(&row[0])?, divide(&row[1])?, divide(&row[2])?))
}

/// Returns the determinant of the Sylvester matrix, in `O(n³)`, or 0 if `a` or `b` is zero.
///
/// # Errors
///
/// [`Error::TooLarge`] if that matrix has more than [`MAX_LEN`](crate::MAX_LEN) entries.
pub fn resultant<R: Field>(a: &Poly<R>, b: &Poly<R>) -> Result<R> {
    let (Some(m), Some(n)) = (a.degree(), b.degree()) else { return Ok(R::zero()) };
    check_limit(((m + n) as u128).pow(2))?;
    let shifted = |f: &Poly<R>, shift: usize| {
        let mut row = vec![R::zero(); shift];
        row.extend(f.coeffs().iter().rev().cloned());
        row.resize(m + n, R::zero());
        row
    };
    let rows = (0..n).map(|i| shifted(a, i)).chain((0..m).map(|i| shifted(b, i)));
    determinant(&rows.collect::<Vec<_>>())
}

/// Returns how often `x − root` divides `f`, in `O(n)` for each time.
///
/// # Errors
///
/// [`Error::ZeroPolynomial`] for zero.
pub fn multiplicity<R: Ring>(f: &Poly<R>, root: &R) -> Result<usize> {
    f.degree().ok_or(Error::ZeroPolynomial)?;
    let factor = Poly::new(vec![root.negated(), R::one()]);
    let (mut rest, mut count) = (f.clone(), 0);
    while evaluate(rest.coeffs(), root).is_zero() {
        (rest, count) = (div_rem(&rest, &factor)?.0, count + 1);
    }
    Ok(count)
}

/// Returns the fewest `c` with `a[i] = Σ c[j]·a[i−1−j]` throughout `a`, by the Berlekamp–Massey
/// algorithm in `O(n²)`.
///
/// # Errors
///
/// [`Error::NotInvertible`] if a non-zero element has no inverse.
///
/// ```
/// use cyclotome::{Fp32, reference};
///
/// let coeffs = reference::shortest_recurrence(&[1, 1, 2, 3, 5].map(Fp32::<97>::new))?;
/// assert_eq!(coeffs, [1, 1].map(Fp32::new));
/// # Ok::<(), cyclotome::Error>(())
/// ```
pub fn shortest_recurrence<R: Field>(a: &[R]) -> Result<Vec<R>> {
    // `current` annihilates the terms so far. `spare` does too, but for an error of 1 at this one.
    let mut current = vec![one_among(&[a])];
    let mut spare = current.clone();
    for index in 0..a.len() {
        spare.insert(0, R::zero());
        let terms = current.iter().zip(a[..=index].iter().rev());
        let error = terms.fold(R::zero(), |sum, (c, a)| sum + c.times(a));
        if error.is_zero() {
            continue;
        }
        let previous = current.clone();
        current.resize(current.len().max(spare.len()), R::zero());
        current.iter_mut().zip(&spare).for_each(|(c, s)| *c = c.minus(&error.times(s)));
        if current.len() > previous.len() {
            let inverse = error.try_invert().ok_or(Error::NotInvertible { index })?;
            spare = previous.iter().map(|c| c.times(&inverse)).collect();
        }
    }
    Ok(current[1..].iter().map(R::negated).collect())
}

/// Returns the first `len` terms of the sequence with `a[i] = Σ coeffs[j]·a[i−1−j]`, one by one.
///
/// # Errors
///
/// [`Error::LengthMismatch`] unless there are as many initial terms as coefficients, and
/// [`Error::TooLarge`] if `len` exceeds [`MAX_LEN`](crate::MAX_LEN).
pub fn recurrence_terms<R: Ring>(coeffs: &[R], initial_terms: &[R], len: usize) -> Result<Vec<R>> {
    check_len(coeffs.len(), initial_terms.len())?;
    check_limit(len as u128)?;
    let mut a = initial_terms.to_vec();
    while a.len() < len {
        a.push(coeffs.iter().zip(a.iter().rev()).fold(R::zero(), |sum, (c, a)| sum + c.times(a)));
    }
    a.truncate(len);
    Ok(a)
}
