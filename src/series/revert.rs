//! The inverse of a series under composition.

use super::compose::{BRENT_KUNG_LIMIT, compose, composing, spread};
use super::pivot::Pivot;
use super::power::unit_power;
use super::terms::{check_constant_is_zero, euler_derivative, head, raised};
use super::{Series, graeffe};
use crate::algebra::carried::first_with_modulus;
use crate::algebra::entry::check_operands;
use crate::algebra::factorials::reciprocals;
use crate::algebra::size::Method;
use crate::algebra::{Context, Facts, Ring, slices, widened};
use crate::contexts::in_context;
use crate::convolution::Elements;
use crate::convolution::accurate::termwise_window;
use crate::error::{Error, Result};
use alloc::{vec, vec::Vec};

impl<R: Ring> Series<R> {
    /// Returns the compositional inverse, or reversion: the series `g` with
    /// `self(g) = g(self) = x`, to the same precision `n`.
    ///
    /// It costs about as much as [`Series::compose`] over a finite ring in which the integers below
    /// `n` are units, and twice that over any other ring.
    ///
    /// # Errors
    ///
    /// [`Error::ConstantTermNotZero`], and [`Error::NotInvertible`] if the coefficient of `x` is not
    /// a unit.
    ///
    /// ```
    /// let catalan = cyclotome::Series::new(vec![0, 1, -1], 6).revert()?;
    /// assert_eq!(catalan.coeffs(), [0, 1, 1, 2, 5, 14]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[doc(alias("reversion", "compositional_inverse"))]
    pub fn revert(&self) -> Result<Self> {
        let f = self.coeffs();
        check_operands(&[f], Method::Products)?;
        // Only a multiple of `x` has an inverse with few terms.
        let spread = if spread(f, f.len()) == 0 { 0 } else { f.len() };
        widened!(|f| composing(f, spread, f.len(), &|len| revert(&f[..len]))).map(Self::of)
    }
}

fn revert<R: Ring>(f: &[R]) -> Result<Vec<R>> {
    check_constant_is_zero(f)?;
    let Some(linear) = f.get(1) else { return Ok(f.to_vec()) };
    let slope = linear.try_invert().ok_or(Error::NotInvertible { index: 1 })?;
    if R::FINITE && head(f, f.len()).len() > BRENT_KUNG_LIMIT {
        let g = in_context!(first_with_modulus(&[f]), |ring, f| by_lagrange(ring, f)
            .map(|g| ring.export(g)));
        if let Some(g) = g {
            return Ok(g);
        }
    }
    Ok(by_newton(f, &slope, f.len()))
}

/// Lagrange's inversion formula, if it applies. With `d = f.len() − 1`, it says that
/// `[x^(d−i)] (x/g)^d = (d/i)·[x^d] f^i`.
fn by_lagrange<C: Context>(ring: &C, f: &[C::Term]) -> Option<Vec<C::Term>> {
    let d = f.len() - 1;
    let reciprocals = reciprocals(ring, d).ok()?;
    let mut power = graeffe::project_powers(ring, f).split_off(1);
    ring.mul(&mut power, &reciprocals);
    power.reverse();
    let (pivot, exponent) = (Pivot::new(ring, &power[0])?, ring.negated(&reciprocals[d - 1]));
    let g = unit_power(ring, &power, &pivot, &exponent, &reciprocals[..d - 1]);
    Some(raised(ring, ring.scaled(g, &ring.invert(&f[1])?), 1, f.len()))
}

/// Newton's step `g − (f(g) − x)·g′` takes `m` correct terms to `2m − 1`, and divides by nothing.
fn by_newton<R: Ring>(f: &[R], slope: &R, len: usize) -> Vec<R> {
    if len == 2 {
        return vec![R::zero(), slope.clone()];
    }
    let known = len / 2 + 1;
    let mut g = by_newton(f, slope, known);
    let (excess, derivative) = (compose(f, &g, len), euler_derivative(&Elements::among(&[f]), &g));
    g.extend(termwise_window(&excess[known..], &derivative[1..], 0..len - known));
    slices::negate(&mut g[known..]);
    g
}
