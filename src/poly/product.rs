//! Products of many polynomials.

use super::Poly;
use crate::algebra::{ByRef, Ring};
use num_traits::One;

impl<R: Ring> Poly<R> {
    /// Returns `Π (x − root)`.
    pub fn from_roots(roots: &[R]) -> Self {
        roots.iter().fold(Self::one(), |p, r| p * Self::new(alloc::vec![r.negated(), R::one()]))
    }
}
