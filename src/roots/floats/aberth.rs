//! Aberth's iteration: Newton's, on the quotient of `f` by the factors of all other guesses.

use super::guess::Guess;
use super::precise::Precise;
use crate::algebra::Ring;
use crate::error::{Error, Result};
use alloc::vec::Vec;
use core::f64::consts::TAU;
use num_complex::Complex64;
use num_traits::{Float, One, Zero};

const MOST_SWEEPS: usize = 400;

/// Returns `z·f′(z)/f(z)`, or `None` where rounding hides `f(z)`.
type Slope<'a> = &'a dyn Fn(Guess) -> Option<Complex64>;

/// Returns distinct approximations to the roots of an `f` with neither end zero.
#[inline]
pub(super) fn roots(precise: &Precise) -> Result<Vec<Guess>> {
    let mut guesses = rough_roots(precise);
    match iterate(&mut guesses, &|z| precise_slope(precise, z)) {
        0 => Ok(guesses),
        unsettled => Err(Error::NoConvergence { unsettled }),
    }
}

/// Returns such approximations, as near as the precision of `f64` brings them.
#[inline]
pub(in crate::roots) fn rough_roots(precise: &Precise) -> Vec<Guess> {
    let mut guesses = first_guesses(&precise.sizes);
    if let Some(plain) = Plain::new(precise) {
        let slope = |z: Guess| {
            if z.exponent == 0 { plain.slope(z.mantissa) } else { precise_slope(precise, z) }
        };
        iterate(&mut guesses, &slope);
    }
    guesses
}

#[inline]
fn precise_slope(precise: &Precise, z: Guess) -> Option<Complex64> {
    let (value, slope, noise) = precise.evaluate(z.widened());
    let ratio = (z.widened() * slope * value.try_invert()?).rounded();
    (value.log2() > noise && ratio.is_finite()).then_some(ratio)
}

/// Returns the number of guesses that have not settled.
#[inline]
fn iterate(guesses: &mut [Guess], slope: Slope<'_>) -> usize {
    let mut moving: Vec<usize> = (0..guesses.len()).collect();
    for _ in 0..MOST_SWEEPS {
        moving.retain(|&i| {
            let guess @ Guess { mantissa: z, exponent } = guesses[i];
            let Some(slope) = slope(guess) else { return false };
            let pull = |&other: &Guess| {
                let (difference, unit) = guess.minus(other);
                quotient(guess.in_units_of(unit), difference)
            };
            let pull: Complex64 = guesses[..i].iter().chain(&guesses[i + 1..]).map(pull).sum();
            let step = quotient(Complex64::one(), slope - pull);
            let next = Some(z - z * step)
                .filter(|next| next.is_finite() && !next.is_zero())
                .map(|next| Guess::new(next, exponent))
                .filter(|next| !guesses.contains(next));
            let is_settled = step.l1_norm() <= 2.0 * f64::EPSILON;
            // A guess that would be lost or meet another moves aside.
            let aside = || Guess::new(z * Complex64::new(1.0, step.l1_norm().min(0.5)), exponent);
            guesses[i] = next.unwrap_or_else(|| if is_settled { guess } else { aside() });
            !is_settled
        });
    }
    moving.len()
}

/// Divides without squaring a number that is very large or very small.
#[inline]
pub(in crate::roots) fn quotient(a: Complex64, b: Complex64) -> Complex64 {
    let square = b.norm_sqr();
    if (1e-200..1e200).contains(&square) {
        return a * (b.conj() * square.recip());
    }
    a.unscale(b.l1_norm()) / b.unscale(b.l1_norm())
}

/// Each edge of the upper hull of the points `(i, log |f[i]|)` has as many roots as it is wide, of
/// about the size that its slope gives. This is Bini's start.
#[inline]
fn first_guesses(sizes: &[f64]) -> Vec<Guess> {
    let mut hull: Vec<(f64, f64)> = Vec::new();
    for (i, &size) in sizes.iter().enumerate().filter(|(_, size)| size.is_finite()) {
        let point = (i as f64, size);
        while let [.., a, b] = hull[..]
            && (b.1 - a.1) * (point.0 - a.0) <= (point.1 - a.1) * (b.0 - a.0) + 1e-6
        {
            hull.pop();
        }
        hull.push(point);
    }
    let circle = |edge: &[(f64, f64)]| {
        let (count, turn) = (edge[1].0 - edge[0].0, 0.7 + 2.4 * edge[0].0);
        let size = (edge[0].1 - edge[1].1) / count;
        let radius = Float::exp2(Float::fract(size));
        let point = move |k: usize| Complex64::from_polar(radius, TAU * k as f64 / count + turn);
        (0..count as usize).map(move |k| Guess::new(point(k), size as i32))
    };
    hull.windows(2).flat_map(circle).collect()
}

/// The terms and their magnitudes, scaled to lie around 1.
struct Plain(Vec<(Complex64, f64)>);

impl Plain {
    /// Returns `None` if the largest term and the two ends do not all fit the range with room to spare.
    #[inline]
    fn new(Precise { terms, sizes }: &Precise) -> Option<Self> {
        let (most, least) =
            (sizes.iter().copied().fold(f64::MIN, f64::max), sizes[0].min(sizes[sizes.len() - 1]));
        let shift = -2 * Float::round((most + least) / 4.0) as i128;
        let terms = terms.iter().map(|c| c.shifted(shift).rounded()).map(|c| (c, c.norm()));
        (most - least < 1200.0).then(|| Self(terms.collect()))
    }

    /// Outside the unit circle it takes the reversed polynomial at `1/z`, so nothing overflows.
    #[inline]
    fn slope(&self, z: Complex64) -> Option<Complex64> {
        let (is_outside, n) = (z.norm() > 1.0, self.0.len() - 1);
        let w = if is_outside { quotient(Complex64::one(), z) } else { z };
        let (radius, mut sums, mut size) = (w.norm(), [Complex64::zero(); 2], 0.0);
        for i in 0..=n {
            let (c, magnitude) = self.0[if is_outside { i } else { n - i }];
            (sums, size) = ([sums[0] * w + c, sums[1] * w + sums[0]], size * radius + magnitude);
        }
        let slope = quotient(sums[1] * w, sums[0]);
        (sums[0].l1_norm() > 4.0 * Float::sqrt(n as f64) * f64::EPSILON * size)
            .then_some(if is_outside { n as f64 - slope } else { slope })
    }
}
