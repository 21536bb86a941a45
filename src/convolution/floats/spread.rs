//! Which terms of a product one FFT gets right, from one pass over each operand.
//!
//! Let the terms of `a` up to `p`, and those of `b` up to `q`, each hold a share `η` of their sum of
//! squares. Then one of the first `p + q + 1` terms of `|a|·|b|` is at least `η·‖a‖·‖b‖/√n`. The same
//! holds from the other end, and the Newton polygon is no lower between those two terms. So there
//! the noise of an FFT is at most a few times `√n/η` units of rounding beside the polygon. It is
//! about `1/η` in practice, since the noise is as large as that only where many summands are alike.

use crate::algebra::{Facts, Ring, Squares, hook};
use core::ops::Range;
use num_complex::Complex64;
use num_traits::Float;

/// The share `η` for a product that is worth any number of FFTs.
const LARGE_SHARE: f64 = 1.0 / 32.0;

/// The least share `η`. The ends that it leaves out take under a hundredth of the time.
const SMALL_SHARE: f64 = 1.0 / 512.0;

/// The most that `√n/η` may be.
const MOST_NOISE: f64 = (1 << 18) as f64;

/// The most by which the sums of squares of two stretches of an even operand differ.
const MOST_CONTRAST: f64 = (1 << 14) as f64;

/// The number of stretches that are compared.
const STRETCHES: usize = 16;

/// The fewest terms in a stretch.
const SHORTEST_STRETCH: usize = 64;

/// How the size of an operand is spread over its terms.
#[derive(Clone, Copy)]
pub(crate) struct Spread {
    len: usize,
    /// The 2-norm. It is not finite if a term is not, or is vastly larger than the first.
    pub(crate) norm: f64,
    /// The terms up to the first index hold the share `η`, and so do those from the second on.
    bulk: [usize; 2],
    /// Whether all stretches, other than those of zeros, are of about one size.
    is_even: bool,
}

impl Spread {
    /// Measures an operand.
    #[inline]
    pub(crate) fn of<R: Ring>(x: &[R]) -> Self {
        let least = (const { R::FLOATS }).map_or(0.0, |floats| floats.least);
        let first = x.iter().find(|c| !c.is_zero()).map_or(1.0, |c| complex(c).l1_norm());
        let share =
            if x.len() as f64 <= (SMALL_SHARE * MOST_NOISE) * (SMALL_SHARE * MOST_NOISE) / 2.0 {
                SMALL_SHARE
            } else {
                LARGE_SHARE.min(Float::sqrt(2.0 * x.len() as f64) / MOST_NOISE)
            };
        Self::new(x, first.max(least), share)
    }

    /// Measures an operand whose largest term is about 1, for the least noise.
    pub(super) fn of_tilted<R: Ring>(x: &[R]) -> Self {
        Self::new(x, 1.0, LARGE_SHARE)
    }

    #[inline]
    fn new<R: Ring>(x: &[R], unit: f64, share: f64) -> Self {
        // Unscaled squares are safe for most operands, and need not wait for a division.
        let (unit, scale) =
            if (1e-6..1e6).contains(&unit) { (1.0, 1.0) } else { (unit, unit.recip()) };
        let stretch = (x.len() / STRETCHES).max(1).next_multiple_of(SHORTEST_STRETCH);
        let Squares { total, least, most } =
            hook!(R::squares)(x, stretch, scale).expect("the ring is one of floats");
        let is_even = most <= MOST_CONTRAST * least;
        let is_reached = |sum: &mut f64, c: &R| {
            *sum += (complex(c) * scale).norm_sqr();
            *sum >= share * total || total.is_nan()
        };
        let (mut low, mut high) = (0.0, 0.0);
        let first = x.iter().position(|c| is_reached(&mut low, c)).unwrap_or(0);
        let last = x.iter().rposition(|c| is_reached(&mut high, c)).unwrap_or(0);
        Self { len: x.len(), norm: Float::sqrt(total) * unit, bulk: [first, last], is_even }
    }

    /// Returns the terms of the product beside which the noise of an FFT is small.
    #[inline]
    pub(super) fn bulk_of_product(&self, other: &Self) -> Range<usize> {
        self.bulk[0] + other.bulk[0]..self.bulk[1] + other.bulk[1] + 1
    }

    /// Returns those terms, if both operands are even and their spectra stay in range.
    #[inline]
    pub(crate) fn trusted<R: Ring>(&self, other: &Self) -> Option<Range<usize>> {
        (self.is_even && other.is_even && self.is_in_range::<R>(other))
            .then(|| self.bulk_of_product(other))
    }

    /// Tells whether one FFT serves for a product modulo `x^n ∓ 1`, of operands with `n` terms. Each
    /// term of it must hold one that is trusted.
    #[inline]
    pub(crate) fn can_wrap<R: Ring>(&self, other: &Self) -> bool {
        self.trusted::<R>(other).is_some_and(|trusted| trusted.len() >= self.len)
    }

    /// Tells whether no value in an FFT product, or in a sum of a few, can overflow or lose digits to
    /// underflow.
    #[inline]
    pub(crate) fn is_in_range<R: Ring>(&self, other: &Self) -> bool {
        let (least, epsilon) = R::FLOATS.map_or((0.0, 1.0), |type_| (type_.least, type_.epsilon));
        let len = (self.len + other.len) as f64;
        let safe = least / epsilon * len..least.recip() / 64.0;
        let is_safe = |norm: f64| norm >= safe.start && norm * len < safe.end;
        is_safe(self.norm) && is_safe(other.norm) && is_safe(self.norm * other.norm)
    }
}

#[inline(always)]
pub(super) fn complex<R: Ring>(x: &R) -> Complex64 {
    (const { R::FLOATS }).map_or(Complex64::ZERO, |floats| (floats.to_complex)(x))
}
