//! Bounds on the errors of approximate roots.
//!
//! The roots are the eigenvalues of a matrix whose Gershgorin discs lie within `n·|W|` of each
//! guess `z`, where `W = f(z)/(lead·Π(z − other))` is Weierstrass's correction. So each connected
//! set of such discs holds as many roots as discs.

use super::aberth::Precise;
use crate::algebra::double::Wide;
use alloc::{vec, vec::Vec};
use num_complex::Complex64;
use num_traits::Float;

#[inline]
pub(super) fn errors(f: &Precise, guesses: &[Complex64]) -> Vec<f64> {
    let n = guesses.len();
    let radius = |(i, &z): (usize, &Complex64)| {
        let (value, _, noise) = f.evaluate(z);
        let others = guesses[..i].iter().chain(&guesses[i + 1..]);
        let below = f.sizes[n] + Wide::product(others.map(|other| z - other)).log2();
        let correction = Float::exp2(value.log2() - below) + Float::exp2(noise - below);
        1.001 * n as f64 * correction + 1e-322
    };
    let radii: Vec<f64> = guesses.iter().enumerate().map(radius).collect();
    let (mut errors, mut open) = (vec![0.0; n], Vec::from_iter(0..n));
    let distance = |i: usize, j: usize| (guesses[i] - guesses[j]).norm();
    while let Some(first) = open.pop() {
        let (mut cluster, mut next) = (vec![first], 0);
        while let Some(&i) = cluster.get(next) {
            cluster.extend(open.extract_if(.., |&mut j| distance(i, j) <= radii[i] + radii[j]));
            next += 1;
        }
        for &i in &cluster {
            errors[i] =
                cluster.iter().map(|&j| 1.001 * distance(i, j) + radii[j]).fold(0.0, f64::max);
        }
    }
    errors
}
