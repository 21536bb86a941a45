//! Composition of series.

use super::terms::{check_constant_is_zero, head, valuation};
use super::{Series, graeffe};
use crate::algebra::carried::first_with_modulus;
use crate::algebra::entry::check_operands;
use crate::algebra::room::{check_room_like, check_work, within_room};
use crate::algebra::size::Method;
use crate::algebra::{Context, Facts, Ring, shortcut, widened};
use crate::contexts::in_context;
use crate::error::Result;
use alloc::{vec, vec::Vec};

/// The length of the outer series up to which composition takes the method of Brent and Kung.
/// Timed by the benchmark `short_outer`.
pub(super) const BRENT_KUNG_LIMIT: usize = 128;

impl<R: Ring> Series<R> {
    /// Returns `self(inner)`, to the lower of the two precisions.
    ///
    /// Over a finite ring of any characteristic, the Kinoshita–Li algorithm takes `O(M(n) log n)`.
    /// Its intermediate values are huge, so integers and floats use the Brent–Kung algorithm:
    /// `O(√n)` products, which on floats are summed term by term.
    ///
    /// # Errors
    ///
    /// [`Error::ConstantTermNotZero`](crate::Error::ConstantTermNotZero) unless the constant term
    /// of `inner` is 0.
    ///
    /// ```
    /// use cyclotome::Series;
    ///
    /// let geometric = Series::new(vec![1; 6], 6);
    /// let fibonacci = geometric.compose(&Series::new(vec![0, 1, 1], 6))?;
    /// assert_eq!(fibonacci.coeffs(), [1, 1, 2, 3, 5, 8]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn compose(&self, inner: &Self) -> Result<Self> {
        let (f, g, len) = (self.coeffs(), inner.coeffs(), self.precision().min(inner.precision()));
        check_operands(&[f, g], Method::Products)?;
        let composed = widened!(|f, g| {
            check_constant_is_zero(g)
                .and_then(|()| composing(f, spread(g, len), len, &|len| Ok(compose(f, g, len))))
        });
        composed.map(Self::of)
    }
}

/// Returns the distance from the lowest term below `len` to the highest.
pub(super) fn spread<R: Ring>(g: &[R], len: usize) -> usize {
    valuation(g).map_or(0, |lowest| head(g, len).len().saturating_sub(lowest + 1))
}

/// Returns `first(len)` if there is room for the levels, or the powers, that composing `f` with a
/// series of this [`spread`] keeps, and on floats the time.
pub(super) fn composing<R: Ring>(
    f: &[R],
    spread: usize,
    len: usize,
    first: &impl Fn(usize) -> Result<Vec<R>>,
) -> Result<Vec<R>> {
    let terms = head(f, len).len().max(1);
    let kept = if R::FINITE && terms > BRENT_KUNG_LIMIT {
        3 * len.ilog2() as usize
    } else {
        terms.isqrt()
    };
    if !R::EXACT {
        let power_len = |exponent: usize| exponent.saturating_mul(spread).min(len);
        check_work(power_len(terms), kept as u64 * power_len(kept) as u64)?;
    }
    check_room_like(f, len.saturating_mul(kept), Method::Steps)?;
    within_room(len, Method::Products, first)
}

/// Returns `len` terms of `f(g)`, for `g[0] = 0`.
pub(super) fn compose<R: Ring>(f: &[R], g: &[R], len: usize) -> Vec<R> {
    let (like, g) = (first_with_modulus(&[f, g]), head(g, len));
    // If g starts at x^v, its powers from len/v on vanish.
    let f = head(f, len.div_ceil(valuation(g).unwrap_or(len).max(1)));
    shortcut!(R::series_compose(f, g, len)).unwrap_or_else(|| {
        in_context!(like, |ring, f, g| ring.export(compose_terms(ring, f, g, len)))
    })
}

/// Does the same on a context, for an `f` of at most `len` terms.
fn compose_terms<C: Context>(ring: &C, f: &[C::Term], g: &[C::Term], len: usize) -> Vec<C::Term> {
    if C::FINITE && f.len() > BRENT_KUNG_LIMIT {
        return graeffe::compose(ring, f, g, len);
    }
    // Horner's rule in `g^m`, whose coefficients are combinations of `g^0, …, g^(m−1)`. A power of
    // `g` can be far larger than any of the sums of Horner's own rule.
    let m = if C::IS_TIGHT { 1 } else { f.len().isqrt().max(1) };
    let mut powers = vec![vec![ring.one()], g.to_vec()];
    for i in 1..m {
        powers.push(ring.accurate_window(&powers[i], g, 0..len));
    }
    let sum = f.chunks(m).enumerate().rfold(Vec::new(), |sum, (j, chunk)| {
        // This sum is yet to be multiplied by g^(j·m), which pushes its last j·m terms out.
        let mut sum = ring.accurate_window(&sum, &powers[m], 0..len - j * m);
        chunk.iter().zip(&powers).for_each(|(c, power)| ring.add_scaled(&mut sum, power, c));
        sum
    });
    ring.padded(&sum, len)
}
