//! The logarithm and the exponential.
//!
//! With `D = x·d/dx`, `g = exp f` means `Dg = Df·g`. Solving that for `f` is a quotient, and solving
//! it for `g` is the recurrence `k·g[k] = Σ Df[i]·g[k−i]`.

use super::blocks::Blocks;
use super::pivot::Pivot;
use super::recurrence::{by_halves, by_terms, method_for, recurrence_limit};
use super::stability::is_tolerable;
use super::terms::{check_constant_is_zero, euler_derivative, head, raised};
use super::{Series, inverse};
use crate::algebra::entry::check_operands;
use crate::algebra::factorials::{blame_integer, integers, reciprocals};
use crate::algebra::room::{check_room, check_work, within_room};
use crate::algebra::size::Method;
use crate::algebra::{
    ByRef, Facts, Ring, divide_each, lifted, one_among, quotient_of, shortcut, slices,
};
use crate::convolution::rescaled::norm;
use crate::error::{Error, Result};
use alloc::vec::Vec;
use core::cell::OnceCell;

impl<R: Ring> Series<R> {
    /// Returns the logarithm `∫ self′/self`, to the same precision `n`, in `O(M(n))`.
    ///
    /// # Errors
    ///
    /// [`Error::ConstantTermNotOne`], and [`Error::IntegerNotInvertible`] unless every integer from
    /// 1 to `n − 1` is a unit. Over the integers it is enough that the result has integer terms.
    ///
    /// ```
    /// let log = cyclotome::Series::new(vec![1.0, 1.0], 3).log()?;
    /// assert_eq!(log.coeffs(), [0.0, 1.0, -0.5]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn log(&self) -> Result<Self> {
        let f = self.coeffs();
        check_operands(&[f], Method::Products)?;
        lifted!(|f| log(f)).map(Self::of)
    }

    /// Returns the exponential `Σ self^k/k!`, to the same precision `n`, in `O(M(n))`.
    ///
    /// # Errors
    ///
    /// [`Error::ConstantTermNotZero`], and [`Error::IntegerNotInvertible`] unless every integer
    /// from 1 to `n − 1` is a unit. Over the integers it is enough that the result has integer terms.
    ///
    /// ```
    /// let exp = cyclotome::Series::new(vec![0.0, 1.0], 3).exp()?;
    /// assert_eq!(exp.coeffs(), [1.0, 1.0, 0.5]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn exp(&self) -> Result<Self> {
        let f = self.coeffs();
        check_operands(&[f], Method::Products)?;
        lifted!(|f| within_room(f.len(), method_for(f), &|len| exp(&f[..len]))).map(Self::of)
    }
}

fn log<R: Ring>(f: &[R]) -> Result<Vec<R>> {
    let (len, one) = (f.len(), one_among(&[f]));
    match f.first() {
        None => return Ok(Vec::new()),
        Some(constant) if *constant != one => return Err(Error::ConstantTermNotOne),
        Some(_) => check_room::<R>(len, Method::Products)?,
    }
    let reciprocals = if R::DIVIDES { Vec::new() } else { reciprocals(len - 1, &one)? };
    let mut coeffs = inverse::quotient(&euler_derivative(f, &one), f, len)?;
    if R::DIVIDES {
        let terms = divide_each(&coeffs[1..], integers(1..len, &one)).map_err(blame_integer)?;
        return Ok(raised(terms, 1, len));
    }
    slices::mul(&mut coeffs[1..], &reciprocals);
    Ok(coeffs)
}

fn exp<R: Ring>(f: &[R]) -> Result<Vec<R>> {
    check_constant_is_zero(f)?;
    let Some(top) = f.len().checked_sub(1) else { return Ok(Vec::new()) };
    check_room::<R>(f.len(), Method::Products)?;
    if let Some(terms) = shortcut!(R::series_exp(head(f, f.len()), f.len())) {
        return Ok(terms);
    }
    let one = one_among(&[f]);
    if R::DIVIDES && R::EXACT {
        return by_exact_quotients(&euler_derivative(f, &one), &one);
    }
    let (reciprocals, h) = (reciprocals(top, &one)?, euler_derivative(f, &one));
    let (h, next) = (head(&h, f.len()), next_term(&reciprocals, &one));
    if R::EXACT || h.len() <= recurrence_limit::<R>() {
        return Ok(solve(h, &reciprocals, &one));
    }
    // The noise of fast products is magnified by about ‖f‖·‖exp f‖·‖exp −f‖.
    let g = by_halves(h, f.len(), &next);
    let inverse = by_halves(h, f.len(), |k, sum| next(k, -sum));
    let stable = is_tolerable(norm(f) * norm(&g) * norm(&inverse));
    if stable {
        return Ok(g);
    }
    check_work(f.len(), h.len() as u64).map(|()| by_terms(h, f.len(), next))
}

/// Returns the `g` with `Dg = h·g` and `g[0] = 1`, to one term more than there are `reciprocals`.
pub(super) fn solve<R: Ring>(h: &[R], reciprocals: &[R], one: &R) -> Vec<R> {
    let len = reciprocals.len() + 1;
    let h = head(h, len);
    if R::FINITE && h.len() > recurrence_limit::<R>() {
        by_blocks(h, reciprocals, one)
    } else {
        by_halves(h, len, next_term(reciprocals, one))
    }
}

/// Does what [`solve`] does for as many terms as `h` has, where each division needs no unit.
fn by_exact_quotients<R: Ring>(h: &[R], one: &R) -> Result<Vec<R>> {
    let fault = OnceCell::new();
    let g = by_halves(head(h, h.len()), h.len(), |k, sum| match k {
        0 => one.clone(),
        integer => quotient_of(&sum, &one.times_int(k)).unwrap_or_else(|| {
            fault.get_or_init(|| Error::IntegerNotInvertible { integer });
            R::zero()
        }),
    });
    fault.into_inner().map_or(Ok(g), Err)
}

/// The recurrence of the exponential.
fn next_term<R: Ring>(reciprocals: &[R], one: &R) -> impl Fn(usize, R) -> R {
    |k, sum| {
        if k == 0 {
            one.clone()
        } else if R::IS_FLOAT {
            quotient_of(&sum, &one.times_int(k)).unwrap_or(sum)
        } else {
            sum.times(&reciprocals[k - 1])
        }
    }
}

/// The block that starts at `s` is `g_0·w`, where `(s + D)·w = carry/g_0`: seven transforms a block.
fn by_blocks<R: Ring>(h: &[R], reciprocals: &[R], one: &R) -> Vec<R> {
    let len = reciprocals.len() + 1;
    let blocks = Blocks::new(len, h.len(), one);
    let first = solve(h, &reciprocals[..blocks.size() - 1], one);
    let inverse = inverse::divide(&[R::one()], &first, &Pivot::ONE, blocks.size(), one);
    let (factor, inverse) = (blocks.forward(&first), blocks.forward(&inverse));
    blocks.extend(h, first, len, |start, carry| {
        let mut w = blocks.low_product(&carry, &inverse);
        slices::mul(&mut w, &reciprocals[start - 1..]);
        blocks.low_product(&w, &factor)
    })
}
