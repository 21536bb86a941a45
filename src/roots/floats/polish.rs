//! Removing from approximate roots what is only the noise of the iteration.

use super::bounds::{Disc, clusters};
use super::precise::Precise;
use crate::algebra::Ring;
use crate::algebra::double::Wide;
use alloc::{vec, vec::Vec};
use num_complex::Complex64;
use num_traits::Zero;

/// The guesses at a multiple root lie round it, at most this many corrections from their neighbours.
const RING: usize = 8;

/// The most steps of Newton's iteration from the mean of those guesses.
const MOST_STEPS: usize = 12;

/// Returns a value for each disc: the same for all guesses at a multiple root, and with each part
/// exactly zero that cannot be told from it.
#[inline]
pub(super) fn values(f: &Precise, discs: &[Disc]) -> Vec<Complex64> {
    let mut values = vec![Complex64::zero(); discs.len()];
    for cluster in clusters(discs, RING) {
        match multiple_root(f, &Vec::from_iter(cluster.iter().map(|&i| &discs[i]))) {
            Some(root) => cluster.iter().for_each(|&i| values[i] = root),
            None => cluster
                .iter()
                .for_each(|&i| values[i] = on_axis(f, discs[i].centre, discs[i].radius(RING))),
        }
    }
    values
}

/// Returns the root at which `m` guesses aim, if there are several and `f` cannot be told from a
/// polynomial with a root of that multiplicity. It is a simple root of the derivative of order `m − 1`.
#[inline]
fn multiple_root(f: &Precise, guesses: &[&Disc]) -> Option<Complex64> {
    let (m, first) = (guesses.len(), guesses.first().filter(|_| guesses.len() > 1)?.centre);
    let last = (1..m).fold(f.clone(), |g, _| g.derivative());
    let mut root =
        first + guesses.iter().map(|disc| (disc.centre - first) / m as f64).sum::<Complex64>();
    for _ in 0..MOST_STEPS {
        let (value, slope, _) = last.evaluate(Wide::new(root));
        root = (Wide::new(root) - value * slope.try_invert()?).rounded();
        if !root.is_finite() || root.is_zero() {
            return None;
        }
    }
    let (root, mut g) = (on_axis(&last, root, guesses[0].radius(RING)), f.clone());
    for _ in 0..m {
        // Rounding the root to a float moves the value too.
        let (value, slope, noise) = g.evaluate(Wide::new(root));
        if value.log2() > noise.max((slope * Wide::new(root)).log2() - 52.0) + 1.0 {
            return None;
        }
        g = g.derivative();
    }
    let is_near = |disc: &&Disc| (disc.centre - root).norm() <= disc.radius(RING * m);
    guesses.iter().any(is_near).then_some(root)
}

/// Returns `z` without its smaller part, if that is within `radius` and it is then as good a root.
#[inline]
fn on_axis(f: &Precise, z: Complex64, radius: f64) -> Complex64 {
    /// A growth of `log₂ |f|` by less than this is within the rounding of the logarithm.
    const SLACK: f64 = 1e-9;
    let moved = if z.im.abs() <= z.re.abs() { z.re.into() } else { Complex64::new(0.0, z.im) };
    if moved == z || (z - moved).l1_norm() > radius {
        return z;
    }
    let [(before, _, noise), (after, ..)] = [z, moved].map(|z| f.evaluate(Wide::new(z)));
    // A value that is exactly zero is taken at its word.
    let allowed = if before.is_zero() { f64::MIN } else { noise.max(before.log2() + SLACK) };
    if after.log2() <= allowed { moved } else { z }
}

/// Makes each value real, or the exact conjugate of another, and returns the index of its partner.
///
/// Two values pair if each is the nearest to the other's mirror image, and one that is nearest to its
/// own is real. A chain of nearest neighbours always ends in one of these, and takes `O(n²)` in all.
#[inline]
pub(super) fn pair(values: &mut [Complex64]) -> Vec<usize> {
    let mut partners = Vec::from_iter(0..values.len());
    let (mut open, mut chain) = (partners.clone(), Vec::new());
    while let Some(i) = chain.pop().or_else(|| open.pop()) {
        let (z, previous) = (values[i], chain.last().copied());
        let distance = |j: usize| {
            let gap = z - values[j].conj();
            gap.re.abs().max(gap.im.abs())
        };
        let nearer = |best, &j: &usize| if distance(j) < distance(best) { j } else { best };
        let nearest = previous.iter().chain(&open).fold(i, nearer);
        if nearest == i {
            values[i].im = 0.0;
        } else if Some(nearest) == previous {
            let mean = z + (values[nearest].conj() - z) / 2.0;
            (values[i], values[nearest]) = (mean, mean.conj());
            (partners[i], partners[nearest]) = (nearest, i);
            chain.pop();
        } else {
            open.retain(|&j| j != nearest);
            chain.extend([i, nearest]);
        }
    }
    partners
}
