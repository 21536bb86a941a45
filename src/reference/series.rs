//! Series term by term, and substitution into a polynomial by Horner's rule.
//!
//! Each function takes what the method of the same name takes, and fails where it does.

use super::{convolve, evaluate};
use crate::algebra::{ByRef, Ring, one_among, quotient_of};
use crate::error::{Error, Result};
use crate::poly::Poly;
use crate::series::Series;
use alloc::{vec, vec::Vec};
use core::slice::from_ref;

/// Returns the product of two series, in `O(n²)`.
#[must_use]
pub fn series_mul<R: Ring>(a: &Series<R>, b: &Series<R>) -> Series<R> {
    (0..a.precision().min(b.precision()))
        .map(|k| sum(0..k + 1, |i| a[i].times(&b[k - i])))
        .collect()
}

/// Returns `a/f` from `q[k] = (a[k] − Σ f[i]·q[k−i])/f[0]`, in `O(n²)`.
///
/// # Errors
///
/// The errors are the same as for [`Series::quotient`].
///
/// ```
/// use cyclotome::{Series, reference};
///
/// let q = reference::series_quotient(&Series::new(vec![1], 3), &Series::new(vec![1, 2], 3))?;
/// assert_eq!(q.coeffs(), [1, -2, 4]);
/// # Ok::<(), cyclotome::Error>(())
/// ```
pub fn series_quotient<R: Ring>(a: &Series<R>, f: &Series<R>) -> Result<Series<R>> {
    let one = one_among(&[f.coeffs(), a.coeffs()]);
    let (a, f) = (a * &one, f * &one);
    if f.precision() == 0 {
        return Ok(f);
    }
    // Both must have the factor x^v.
    let v = f.valuation().ok_or(Error::NotInvertible { index: 0 })?;
    match a.valuation() {
        Some(start) if start < v => return Err(Error::Pole { order: v - start }),
        _ if a.precision() < v => {
            return Err(Error::TooFewTerms { needed: v, known: a.precision() });
        }
        _ => {}
    }
    let divide = |c: &R| quotient_of(c, &f[v]).ok_or(Error::NotInvertible { index: v });
    divide(&f[v])?;
    recurrence(a.precision().min(f.precision()) - v, |k, q| {
        divide(&a[v + k].minus(&sum(1..k + 1, |i| f[v + i].times(&q[k - i]))))
    })
}

/// Returns `1/f`, in `O(n²)`.
///
/// # Errors
///
/// The errors are the same as for [`Series::inverse`].
pub fn series_inverse<R: Ring>(f: &Series<R>) -> Result<Series<R>> {
    if f.valuation() > Some(0) {
        return Err(Error::NotInvertible { index: 0 });
    }
    series_quotient(&Series::new(vec![R::one()], f.precision()), f)
}

/// Returns `log f` from `k·g[k] = k·f[k] − Σ i·g[i]·f[k−i]`, in `O(n²)`.
///
/// # Errors
///
/// The errors are the same as for [`Series::log`].
pub fn series_log<R: Ring>(f: &Series<R>) -> Result<Series<R>> {
    let one = one_among(&[f.coeffs()]);
    recurrence(f.precision(), |k, g: &[R]| match k {
        0 if f[0] == one => Ok(R::zero()),
        0 => Err(Error::ConstantTermNotOne),
        _ => {
            Ok(f[k].clone()
                - over_int(&sum(1..k, |i| g[i].times_int(i).times(&f[k - i])), k, &one)?)
        }
    })
}

/// Returns `exp f` from `k·g[k] = Σ i·f[i]·g[k−i]`, in `O(n²)`.
///
/// # Errors
///
/// The errors are the same as for [`Series::exp`].
pub fn series_exp<R: Ring>(f: &Series<R>) -> Result<Series<R>> {
    let one = one_among(&[f.coeffs()]);
    check_constant_is_zero(f)?;
    recurrence(f.precision(), |k, g: &[R]| match k {
        0 => Ok(one.clone()),
        _ => over_int(&sum(1..k + 1, |i| g[k - i].times_int(i).times(&f[i])), k, &one),
    })
}

/// Returns `f^exponent` by repeated squaring, in `O(n² log exponent)`.
#[must_use]
pub fn series_pow<R: Ring>(f: &Series<R>, exponent: u64) -> Series<R> {
    if exponent == 0 {
        return Series::new(vec![one_among(&[f.coeffs()])], f.precision());
    }
    let root = series_pow(f, exponent / 2);
    let square = series_mul(&root, &root);
    if exponent % 2 == 1 { series_mul(&square, f) } else { square }
}

/// Returns `√f` from `g[k] = (f[k] − Σ g[i]·g[k−i])/(2·g[0])`, in `O(n²)`.
///
/// # Errors
///
/// [`Error::SquareRootNotFound`] if [`Ring::try_sqrt`] gives no root of the constant term. Unlike
/// [`Series::sqrt`] it always needs that term and 2 to be units.
pub fn series_sqrt<R: Ring>(f: &Series<R>) -> Result<Series<R>> {
    let one = one_among(&[f.coeffs()]);
    let Some(constant) = f.coeffs().first() else { return Ok(f.clone()) };
    let root = constant.times(&one).try_sqrt().ok_or(Error::SquareRootNotFound { degree: 0 })?;
    let twice = root.plus(&root);
    let fault = over_int(&one, 2, &one).err().unwrap_or(Error::NotInvertible { index: 0 });
    let divide = |c: &R| quotient_of(c, &twice).ok_or(fault.clone());
    divide(&twice)?;
    recurrence(f.precision(), |k, g: &[R]| match k {
        0 => Ok(root.clone()),
        _ => divide(&f[k].minus(&sum(1..k, |i| g[i].times(&g[k - i])))),
    })
}

/// Returns `f(g)` by Horner's rule, in `O(n³)`.
///
/// # Errors
///
/// The errors are the same as for [`Series::compose`].
pub fn series_compose<R: Ring>(f: &Series<R>, g: &Series<R>) -> Result<Series<R>> {
    check_constant_is_zero(g)?;
    let len = f.precision().min(g.precision());
    let g_over_x = g.coeffs().iter().skip(1).cloned().collect();
    // Each step forms c + x·(sum·g/x), and so gains one term.
    Ok(f.coeffs()[..len].iter().rfold(Series::new(vec![], 0), |sum, c| {
        core::iter::once(c.clone()).chain(series_mul(&sum, &g_over_x).into_coeffs()).collect()
    }))
}

/// Returns the `g` with `Σ f[j]·g^j = x`, solving for one term after another, in `O(n³)`.
///
/// # Errors
///
/// The errors are the same as for [`Series::revert`].
pub fn series_revert<R: Ring>(f: &Series<R>) -> Result<Series<R>> {
    check_constant_is_zero(f)?;
    let len = f.precision();
    let Some(linear) = f.coeffs().get(1) else { return Ok(f.clone()) };
    let slope = invert_term(&linear.times(&one_among(&[f.coeffs()])), 1)?;
    // powers[j][k] is the term k of g^j, which for j ≥ 2 needs only earlier terms of g.
    let mut powers = vec![vec![R::zero(); len]; len];
    powers[1][1] = slope.clone();
    for k in 2..len {
        for j in 2..=k {
            powers[j][k] = sum(j - 1..k, |i| powers[j - 1][i].times(&powers[1][k - i]));
        }
        powers[1][k] = -sum(2..k + 1, |j| f[j].times(&powers[j][k])).times(&slope);
    }
    Ok(Series::new(powers.swap_remove(1), len))
}

/// Returns `f(g)` by Horner's rule, in time quadratic in the length of the result.
#[must_use]
pub fn compose<R: Ring>(f: &Poly<R>, g: &Poly<R>) -> Poly<R> {
    f.coeffs()
        .iter()
        .rfold(Poly::default(), |sum, c| Poly::new(convolve(sum.coeffs(), g.coeffs())) + c)
}

/// Returns `f(x + c)` by Horner's rule, in `O(n²)`.
///
/// ```
/// use cyclotome::{Poly, reference};
///
/// assert_eq!(reference::taylor_shift(&Poly::new(vec![0, 0, 1]), &3).coeffs(), [9, 6, 1]);
/// ```
#[must_use]
pub fn taylor_shift<R: Ring>(f: &Poly<R>, c: &R) -> Poly<R> {
    compose(f, &Poly::new(vec![c.clone(), one_among(&[f.coeffs(), from_ref(c)])]))
}

/// Returns `f(c), f′(c), f″(c), …` by differentiating again and again, in `O(n²)`.
#[must_use]
pub fn derivatives_at<R: Ring>(f: &Poly<R>, c: &R) -> Vec<R> {
    let derivative = |f: &Vec<R>| Some((1..f.len()).map(|i| f[i].times_int(i)).collect());
    let derivatives = core::iter::successors(Some(f.coeffs().to_vec()), derivative);
    derivatives.take(f.coeffs().len()).map(|f| evaluate(&f, c)).collect()
}

/// Returns the series whose term `k` is `next(k, earlier terms)`.
fn recurrence<R: Ring>(
    len: usize,
    mut next: impl FnMut(usize, &[R]) -> Result<R>,
) -> Result<Series<R>> {
    let mut terms = Vec::new();
    for k in 0..len {
        terms.push(next(k, &terms)?);
    }
    Ok(Series::new(terms, len))
}

fn sum<R: Ring>(range: core::ops::Range<usize>, term: impl Fn(usize) -> R) -> R {
    range.fold(R::zero(), |sum, i| sum + term(i))
}

fn invert_term<R: Ring>(term: &R, index: usize) -> Result<R> {
    term.try_invert().ok_or(Error::NotInvertible { index })
}

fn over_int<R: Ring>(term: &R, integer: usize, one: &R) -> Result<R> {
    quotient_of(term, &one.times_int(integer)).ok_or(Error::IntegerNotInvertible { integer })
}

fn check_constant_is_zero<R: Ring>(f: &Series<R>) -> Result<()> {
    if f.valuation() == Some(0) { Err(Error::ConstantTermNotZero) } else { Ok(()) }
}
