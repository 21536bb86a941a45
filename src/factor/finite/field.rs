//! What factoring needs to know of a finite field.

use crate::algebra::entry::check_one_ring;
use crate::algebra::word::{divide_limbs, multiply_limbs, scramble};
use crate::algebra::{ByRef, Facts, FiniteField, one_among};
use crate::error::{Error, Result};
use alloc::{vec, vec::Vec};

/// A field of `q = p^degree` elements.
pub(super) struct Order<R> {
    pub(super) one: R,
    /// `q`, as limbs from low to high.
    pub(super) size: Vec<u64>,
    /// `⌊q/2⌋`.
    pub(super) half: Vec<u64>,
    pub(super) degree: usize,
    basis: Vec<R>,
}

impl<R: FiniteField> Order<R> {
    pub(super) fn among(elements: &[R]) -> Result<Self> {
        let like = check_one_ring(&[elements])?;
        if R::CARRIES_MODULUS && like.is_empty() {
            return Err(Error::NoModulus);
        }
        let one = one_among(&[like]);
        let (p, degree) = (one.prime_limbs(), one.degree_over_prime());
        let size = (0..degree).fold(vec![1], |size, _| multiply_limbs(&size, &p));
        let mut half = size.clone();
        divide_limbs(&mut half, 2);
        Ok(Self { basis: one.prime_basis(), one, size, half, degree })
    }

    /// Checks that a polynomial of this degree takes at most `most_words`.
    pub(super) fn check_degree(&self, degree: usize, most_words: usize) -> Result<()> {
        let limit = most_words / self.size.len();
        if degree > limit {
            Err(Error::TooLarge { requested: degree as u128, limit })
        } else {
            Ok(())
        }
    }

    pub(super) fn is_even(&self) -> bool {
        self.size[0].is_multiple_of(2)
    }

    /// Returns about the number of products that a `q`th power takes.
    pub(super) fn power_cost(&self) -> usize {
        let top = self.size[self.size.len() - 1];
        let ones: u32 = self.size.iter().map(|limb| limb.count_ones()).sum();
        64 * (self.size.len() - 1) + (top.ilog2() + ones - 1) as usize
    }

    /// Returns an element that looks random, and depends only on `seed`, which it moves on.
    pub(super) fn draw(&self, seed: &mut u64) -> R {
        let terms = self.basis.iter().map(|element| {
            *seed += 1;
            element.times(&R::from_int((scramble(*seed) >> 1) as i64))
        });
        terms.fold(R::zero(), |sum, term| sum + term)
    }

    /// The error of a search that chance cannot have made so long. The draws miss most of the
    /// field, because it has not given its [`prime_basis`](FiniteField::prime_basis).
    pub(super) fn stalled(&self) -> Error {
        Error::NotPrimeField { degree: self.degree }
    }
}
