//! Each ring beside the module of FLINT's that has it.

mod fractions;
mod galois;
mod integers;
mod long;
mod words;

pub use fractions::Fractions;
pub use galois::Galois;
pub use integers::Integers;
pub use long::Long;
pub use words::Words;

use crate::cell::{Op, Peer};
use rand::rngs::SmallRng;
use std::mem::MaybeUninit;

/// How the sweep draws from a ring.
pub trait Draw: Peer {
    fn name(&self) -> String;

    fn draw(&self, rng: &mut SmallRng) -> Self::Ring;

    /// Returns the most terms for which the operation exists, and takes less than about a second.
    fn most_terms(&self, op: Op) -> usize;

    fn distinct(&self, rng: &mut SmallRng, len: usize) -> Vec<Self::Ring> {
        let mut points = Vec::new();
        while points.len() < len {
            points.extend(Some(self.draw(rng)).filter(|x| !points.contains(x)));
        }
        points
    }
}

/// Returns room for a value, which one of FLINT's `init` functions must fill.
pub fn room<T>() -> *mut T {
    Box::into_raw(Box::new(MaybeUninit::<T>::zeroed())).cast()
}

/// Returns the root of this degree of `budget/bits`.
fn within(budget: f64, bits: usize, degree: f64) -> usize {
    (budget / bits as f64).powf(degree.recip()) as usize
}
