//! Aberth's iteration: Newton's, on the quotient of `f` by the factors of all other guesses.

use crate::algebra::Ring;
use crate::algebra::double::Wide;
use crate::error::{Error, Result};
use alloc::{vec, vec::Vec};
use core::f64::consts::TAU;
use num_complex::Complex64;
use num_traits::{Float, One, Zero};

const MOST_SWEEPS: usize = 400;

/// Returns `z·f′(z)/f(z)`, or `None` where rounding hides `f(z)`.
type Slope<'a> = &'a dyn Fn(Complex64) -> Option<Complex64>;

/// Returns distinct approximations to the roots of an `f` with neither end zero.
#[inline]
pub(super) fn roots(f: &[Complex64], precise: &Precise) -> Result<Vec<Complex64>> {
    let (mut guesses, plain) = (first_guesses(f), Plain::new(f));
    iterate(&mut guesses, &|z| plain.slope(z));
    match iterate(&mut guesses, &|z| precise.slope(z)) {
        0 => Ok(guesses),
        unsettled => Err(Error::NoConvergence { unsettled }),
    }
}

/// Returns the number of guesses that have not settled.
#[inline]
fn iterate(guesses: &mut [Complex64], slope: Slope<'_>) -> usize {
    let is_fit = |z: Complex64| (1e-307..1e307).contains(&z.l1_norm());
    let mut moving: Vec<usize> = (0..guesses.len()).collect();
    for _ in 0..MOST_SWEEPS {
        moving.retain(|&i| {
            let z = guesses[i];
            if !is_fit(z) {
                return true;
            }
            let Some(slope) = slope(z) else { return false };
            let others = guesses[..i].iter().chain(&guesses[i + 1..]);
            let pull: Complex64 = others.map(|other| quotient(z, z - other)).sum();
            let step = quotient(Complex64::one(), slope - pull);
            let next = z - z * step;
            // A guess that would leave the range or meet another moves aside.
            let is_free = is_fit(next) && !guesses.contains(&next);
            let is_settled = step.l1_norm() <= 2.0 * f64::EPSILON;
            if is_free || !is_settled {
                guesses[i] =
                    if is_free { next } else { z * Complex64::new(1.0, step.l1_norm().min(0.5)) };
            }
            !is_settled
        });
    }
    moving.len()
}

/// Divides without squaring a number that is very large or very small.
#[inline]
fn quotient(a: Complex64, b: Complex64) -> Complex64 {
    let square = b.norm_sqr();
    if (1e-200..1e200).contains(&square) {
        return a * (b.conj() * square.recip());
    }
    a.unscale(b.l1_norm()) / b.unscale(b.l1_norm())
}

/// Each edge of the upper hull of the points `(i, log |f[i]|)` has as many roots as it is wide, of
/// about the size that its slope gives. This is Bini's start.
#[inline]
fn first_guesses(f: &[Complex64]) -> Vec<Complex64> {
    let mut hull: Vec<(f64, f64)> = Vec::new();
    for (i, c) in f.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        let point = (i as f64, Float::ln(c.re.abs().max(c.im.abs())));
        while let [.., a, b] = hull[..]
            && (b.1 - a.1) * (point.0 - a.0) <= (point.1 - a.1) * (b.0 - a.0) + 1e-6
        {
            hull.pop();
        }
        hull.push(point);
    }
    let circle = |edge: &[(f64, f64)]| {
        let (count, turn) = (edge[1].0 - edge[0].0, 0.7 + 2.4 * edge[0].0);
        let radius = Float::exp((edge[0].1 - edge[1].1) / count);
        (0..count as usize)
            .map(move |k| Complex64::from_polar(radius, TAU * k as f64 / count + turn))
    };
    hull.windows(2).flat_map(circle).collect()
}

/// The terms and their magnitudes, scaled to lie around 1.
struct Plain(Vec<(Complex64, f64)>);

impl Plain {
    #[inline]
    fn new(f: &[Complex64]) -> Self {
        let size = |c: &Complex64| Float::log2(c.re.abs().max(c.im.abs()));
        let (most, least) =
            (f.iter().map(size).fold(f64::MIN, f64::max), size(&f[0]).min(size(&f[f.len() - 1])));
        let half = Float::exp2(-Float::round(((most + least) / 2.0).max(most - 950.0) / 2.0));
        Self(f.iter().map(|c| c * half * half).map(|c| (c, c.norm())).collect())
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

/// The terms in twice the precision, with no limit on their range.
pub(super) struct Precise {
    terms: Vec<Wide>,
    /// The logarithm of each magnitude.
    pub(super) sizes: Vec<f64>,
}

impl Precise {
    #[inline]
    pub(super) fn new(f: &[Complex64]) -> Self {
        let terms: Vec<Wide> = f.iter().map(|&c| Wide::new(c)).collect();
        Self { sizes: terms.iter().map(|c| c.log2()).collect(), terms }
    }

    /// Returns `f(z)`, `f′(z)`, and the logarithm of a bound on the error of the first.
    #[inline]
    pub(super) fn evaluate(&self, z: Complex64) -> (Wide, Wide, f64) {
        let z = Wide::new(z);
        let (value, slope) =
            self.terms.iter().rfold((Wide::zero(), Wide::zero()), |(value, slope), &c| {
                (value * z + c, slope * z + value)
            });
        let (radius, mut sizes) = (z.log2(), vec![0.0; self.sizes.len()]);
        sizes
            .iter_mut()
            .zip(&self.sizes)
            .enumerate()
            .for_each(|(i, (size, own))| *size = own + i as f64 * radius);
        // Each step of Horner's scheme errs by at most 2^−101 of its operands.
        let most = sizes.iter().copied().fold(f64::MIN, f64::max);
        let weighted =
            sizes.iter().zip(1..).map(|(size, steps)| f64::from(steps) * Float::exp2(size - most));
        (value, slope, most + Float::log2(weighted.sum::<f64>()) - 101.0)
    }

    #[inline]
    fn slope(&self, z: Complex64) -> Option<Complex64> {
        let (value, slope, noise) = self.evaluate(z);
        let ratio = (Wide::new(z) * slope * value.try_invert()?).rounded();
        (value.log2() > noise && ratio.is_finite()).then_some(ratio)
    }
}
