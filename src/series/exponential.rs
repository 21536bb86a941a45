//! The logarithm and the exponential.
//!
//! With `D = x·d/dx`, `g = exp f` means `Dg = Df·g`. Solving that for `f` is a quotient, and solving
//! it for `g` is the recurrence `k·g[k] = Σ Df[i]·g[k−i]`.

use super::blocks::{Blocks, MIN_BLOCK};
use super::pivot::Pivot;
use super::quotient::{ON_STACK, quotient};
use super::recurrence::{by_halves, by_terms, method_for};
use super::stability::is_tolerable;
use super::terms::{check_constant_is_zero, euler_derivative, head, raised};
use super::{Series, inverse};
use crate::algebra::entry::check_operands;
use crate::algebra::factorials::{blame_integer, integers, reciprocals};
use crate::algebra::room::{check_room, check_work, within_room};
use crate::algebra::size::Method;
use crate::algebra::{ByRef, Context, Facts, Ring, one_among, quotient_of, shortcut, widened};
use crate::contexts::{algorithm, divide_each, in_context};
use crate::convolution::Elements;
use crate::convolution::rescaled::norm;
use crate::error::{Error, Result};
use alloc::{vec, vec::Vec};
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
        let like = check_operands(&[f], Method::Products)?;
        if f.first().is_some_and(|constant| *constant != one_among(&[like])) {
            return Err(Error::ConstantTermNotOne);
        }
        if let [one] | [one, _] = f {
            let mut terms = f.to_vec();
            terms[0] = one.minus(one);
            return Ok(Self::of(Elements::among(&[like]).export(terms)));
        }
        if R::FINITE {
            return in_context!(like, |ring, f| Ok(Self::of(ring.export(log(ring, f)?))));
        }
        widened!(|f| log_of_elements(f)).map(Self::of)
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
        let like = check_operands(&[f], Method::Products)?;
        if let [constant, slope] = f
            && constant.is_zero()
        {
            let ring = Elements::among(&[like]);
            return Ok(Self::of(ring.export(vec![ring.one(), slope.clone()])));
        }
        if R::FINITE {
            return in_context!(like, |ring, f| {
                let short = R::IS_WORD && f.len() <= ON_STACK;
                let terms = short.then(|| short_exp(ring, f, |g| ring.export_copy(g))).flatten();
                terms.map_or_else(|| exp(ring, f).map(|g| ring.export(g)), Ok).map(Self::of)
            });
        }
        widened!(|f| within_room(f.len(), method_for(f), &|len| exp_of_elements(&f[..len])))
            .map(Self::of)
    }
}

/// Takes a series over a finite ring, which starts with 1 if it has any term.
fn log<C: Context>(ring: &C, f: &[C::Term]) -> Result<Vec<C::Term>> {
    let Some(top) = f.len().checked_sub(1) else { return Ok(Vec::new()) };
    let reciprocals = reciprocals(ring, top)?;
    let mut coeffs = inverse::divide(ring, &euler_derivative(ring, f), f, &Pivot::ONE, f.len());
    ring.mul(&mut coeffs[1..], &reciprocals);
    Ok(coeffs)
}

/// Does the same where elements round or grow.
fn log_of_elements<R: Ring>(f: &[R]) -> Result<Vec<R>> {
    let (len, ring) = (f.len(), &Elements::among(&[f]));
    if f.is_empty() {
        return Ok(Vec::new());
    }
    check_room::<R>(len, Method::Products)?;
    let coeffs = quotient(&euler_derivative(ring, f), f, len)?;
    let terms = divide_each(&coeffs[1..], integers(ring, 1..len)).map_err(blame_integer)?;
    Ok(raised(ring, terms, 1, len))
}

/// Takes a series over a finite ring.
fn exp<C: Context>(ring: &C, f: &[C::Term]) -> Result<Vec<C::Term>> {
    let Some(constant) = f.first() else { return Ok(Vec::new()) };
    if !ring.is_zero(constant) {
        return Err(Error::ConstantTermNotZero);
    }
    let reciprocals = reciprocals(ring, f.len() - 1)?;
    Ok(solve(ring, &euler_derivative(ring, ring.head(f, f.len())), &reciprocals))
}

/// Passes a few terms of the same to `finish`, with no allocation. It declines where that is an error.
#[inline]
fn short_exp<C: Context, T>(
    ring: &C,
    f: &[C::Term],
    finish: impl FnOnce(&[C::Term]) -> T,
) -> Option<T> {
    let top = f.first().filter(|constant| ring.is_zero(constant)).map(|_| f.len() - 1)?;
    ring.with_room(3 * top + 1, |room| {
        let (reciprocals, room) = room.split_at_mut(top);
        let (h, g) = room.split_at_mut(top);
        ring.small_reciprocals(reciprocals).then_some(())?;
        g[0] = ring.one();
        for k in 0..top {
            h[k] = ring.times(&ring.integer(k as i64 + 1), &f[k + 1]);
            g[k + 1] =
                ring.times(&ring.add_crossed_dot(&h[k], &g[1..=k], &h[..k]), &reciprocals[k]);
        }
        Some(finish(g))
    })
}

/// Does what [`exp`] does where elements round or grow.
fn exp_of_elements<R: Ring>(f: &[R]) -> Result<Vec<R>> {
    check_constant_is_zero(f)?;
    let Some(top) = f.len().checked_sub(1) else { return Ok(Vec::new()) };
    check_room::<R>(f.len(), Method::Products)?;
    if let Some(terms) = shortcut!(R::series_exp(head(f, f.len()), f.len())) {
        return Ok(terms);
    }
    let ring = &Elements::among(&[f]);
    let h = euler_derivative(ring, head(f, f.len()));
    let h = head(&h, f.len());
    if R::DIVIDES && R::EXACT {
        return by_exact_quotients(ring, h, f.len());
    }
    let reciprocals = reciprocals(ring, top)?;
    let next = |k: usize, sum: R| match k {
        0 => ring.one(),
        _ if R::IS_FLOAT => quotient_of(&sum, &ring.integer(k as i64)).unwrap_or(sum),
        _ => ring.times(&sum, &reciprocals[k - 1]),
    };
    let g = by_halves(ring, h, f.len(), next);
    if R::EXACT || h.len() <= ring.thresholds().recurrence {
        return Ok(g);
    }
    // The noise of fast products is magnified by about ‖f‖·‖exp f‖·‖exp −f‖.
    let inverse = by_halves(ring, h, f.len(), |k, sum| next(k, -sum));
    if is_tolerable(norm(f) * norm(&g) * norm(&inverse)) {
        return Ok(g);
    }
    check_work(f.len(), h.len() as u64).map(|()| by_terms(ring, h, f.len(), next))
}

/// Returns `len` terms of the `g` with `Dg = h·g` and `g[0] = 1`, where each division needs no unit.
fn by_exact_quotients<R: Ring>(ring: &Elements<R>, h: &[R], len: usize) -> Result<Vec<R>> {
    let fault = OnceCell::new();
    let g = by_halves(ring, h, len, |k, sum| match k {
        0 => ring.one(),
        integer => quotient_of(&sum, &ring.integer(k as i64)).unwrap_or_else(|| {
            fault.get_or_init(|| Error::IntegerNotInvertible { integer });
            R::zero()
        }),
    });
    fault.into_inner().map_or(Ok(g), Err)
}

algorithm! {
    /// Returns that `g` over a finite ring, to one term more than there are `reciprocals`.
    pub(super) fn solve<C: Context>(ring: &C, h: &[C::Term], reciprocals: &[C::Term]) -> Vec<C::Term> {
        let (len, limits) = (reciprocals.len() + 1, ring.thresholds());
        let h = ring.head(h, len);
        if h.len() > limits.recurrence.max(limits.newton).max(MIN_BLOCK) {
            return by_blocks(ring, h, reciprocals);
        }
        by_halves(
            ring,
            h,
            len,
            |k, sum| if k == 0 { ring.one() } else { ring.times(&sum, &reciprocals[k - 1]) },
        )
    }
}

/// The block that starts at `s` is `g_0·w`, where `(s + D)·w = carry/g_0`: seven transforms a block.
fn by_blocks<C: Context>(ring: &C, h: &[C::Term], reciprocals: &[C::Term]) -> Vec<C::Term> {
    let len = reciprocals.len() + 1;
    let blocks = Blocks::new(ring, len, h.len());
    let first = solve(ring, h, &reciprocals[..blocks.size() - 1]);
    let inverse = inverse::invert(ring, &first, &Pivot::ONE, blocks.size());
    let (factor, inverse) = (blocks.forward(&first), blocks.forward(&inverse));
    blocks.extend(h, first, len, |start, carry| {
        let mut w = blocks.low_product(&carry, &inverse);
        ring.mul(&mut w, &reciprocals[start - 1..]);
        blocks.low_product(&w, &factor)
    })
}
