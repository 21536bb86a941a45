//! Bounds on the errors of approximate roots.
//!
//! The roots are the eigenvalues of a matrix whose Gershgorin discs lie within `n·|W|` of each
//! guess `z`, where `W = f(z)/(lead·Π(z − other))` is Weierstrass's correction. So each connected
//! set of such discs holds as many roots as discs.

use super::guess::Guess;
use super::precise::Precise;
use crate::algebra::double::Wide;
use alloc::{vec, vec::Vec};
use num_complex::Complex64;
use num_traits::Float;

/// A guess, rounded to a float, and a bound on its correction `|W|`.
pub(super) struct Disc {
    pub(super) centre: Complex64,
    correction: f64,
}

impl Disc {
    /// Returns this multiple of the correction, and a margin for the rounding of the centre.
    #[inline]
    pub(super) fn radius(&self, multiple: usize) -> f64 {
        1.001 * multiple as f64 * self.correction + 1e-322
    }
}

#[inline]
pub(super) fn discs(f: &Precise, guesses: &[Guess]) -> Vec<Disc> {
    let disc = |(i, &z): (usize, &Guess)| {
        let (value, _, noise) = f.evaluate(z.widened());
        let mut exponents = 0.0;
        let differences = guesses[..i].iter().chain(&guesses[i + 1..]).map(|&other| {
            let (difference, exponent) = z.minus(other);
            exponents += f64::from(exponent);
            difference
        });
        let below = Wide::product(differences).log2() + exponents + f.sizes[guesses.len()];
        // The least float makes up for what each of the two parts may lose to underflow.
        let correction = Float::exp2(value.log2() - below) + Float::exp2(noise - below) + 5e-324;
        Disc { centre: z.in_units_of(0), correction }
    };
    guesses.iter().enumerate().map(disc).collect()
}

/// Returns the connected sets of the discs whose radii are this multiple of their corrections.
#[inline]
pub(super) fn clusters(discs: &[Disc], multiple: usize) -> Vec<Vec<usize>> {
    let overlap = |a: &Disc, b: &Disc| {
        let (gap, reach) = (a.centre - b.centre, a.radius(multiple) + b.radius(multiple));
        gap.re.abs() <= reach && gap.norm() <= reach
    };
    connected(discs.len(), |i, j| overlap(&discs[i], &discs[j]))
}

/// Returns the connected components of the graph on `len` vertices that has these edges.
pub(in crate::roots) fn connected(
    len: usize,
    overlap: impl Fn(usize, usize) -> bool,
) -> Vec<Vec<usize>> {
    let (mut clusters, mut open) = (Vec::new(), Vec::from_iter(0..len));
    while let Some(first) = open.pop() {
        let (mut cluster, mut next) = (vec![first], 0);
        while let Some(&i) = cluster.get(next) {
            cluster.extend(open.extract_if(.., |&mut j| overlap(i, j)));
            next += 1;
        }
        clusters.push(cluster);
    }
    clusters
}

/// Returns the distance from each value to the farthest point in the cluster of its own disc. That
/// bounds its error, wherever it has been moved to.
#[inline]
pub(super) fn errors(discs: &[Disc], values: &[Complex64]) -> Vec<f64> {
    let mut errors = vec![0.0; discs.len()];
    for cluster in clusters(discs, discs.len()) {
        for &i in &cluster {
            let farthest = |&j: &usize| {
                1.001 * (values[i] - discs[j].centre).norm() + discs[j].radius(discs.len())
            };
            errors[i] = cluster.iter().map(farthest).fold(0.0, f64::max);
        }
    }
    errors
}
