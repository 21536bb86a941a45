//! What factoring needs to know of a finite field.

use crate::algebra::entry::check_one_ring;
use crate::algebra::{Context, Facts, FiniteField, one_among};
use crate::error::{Error, Result};
use crate::num::word::{divide_limbs, multiply_limbs, scramble};
use alloc::{vec, vec::Vec};

/// The size `q = p^degree` of a field.
pub(super) struct Order {
    /// `q`, as limbs from low to high.
    pub(super) size: Vec<u64>,
    /// `⌊q/2⌋`.
    pub(super) half: Vec<u64>,
    pub(super) degree: usize,
}

impl Order {
    /// Returns the size of the field that the elements lie in, and its basis over the prime field.
    pub(super) fn among<R: FiniteField>(elements: &[R]) -> Result<(Self, Vec<R>)> {
        let like = check_one_ring(&[elements])?;
        if R::CARRIES_MODULUS && like.is_empty() {
            return Err(Error::NoModulus);
        }
        let one = one_among(&[like]);
        let (p, degree) = (one.prime_limbs(), one.degree_over_prime());
        let size = (1..degree).fold(p.clone(), |size, _| multiply_limbs(&size, &p));
        let mut half = size.clone();
        divide_limbs(&mut half, 2);
        Ok((Self { size, half, degree }, one.prime_basis()))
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

    /// The error of a search that chance cannot have made so long. The draws miss most of the
    /// field, because it has not given its [`prime_basis`](FiniteField::prime_basis).
    pub(super) fn stalled(&self) -> Error {
        Error::NotPrimeField { degree: self.degree }
    }
}

/// A finite field on its context.
pub(super) struct Field<'a, C: Context> {
    pub(super) ring: &'a C,
    pub(super) order: &'a Order,
    pub(super) basis: &'a [C::Term],
}

impl<C: Context> Field<'_, C> {
    /// Returns an element that looks random, and depends only on `seed`, which it moves on.
    pub(super) fn draw(&self, seed: &mut u64) -> C::Term {
        let ring = self.ring;
        self.basis.iter().fold(ring.zero(), |sum, element| {
            *seed += 1;
            ring.plus(&sum, &ring.times(element, &ring.integer((scramble(*seed) >> 1) as i64)))
        })
    }

    /// Returns `len` such terms, without top zeros.
    pub(super) fn draw_poly(&self, len: usize, seed: &mut u64) -> Vec<C::Term> {
        self.ring.trimmed((0..len).map(|_| self.draw(seed)).collect())
    }

    pub(super) fn x(&self) -> Vec<C::Term> {
        vec![self.ring.zero(), self.ring.one()]
    }
}

/// Evaluates `in_field!(elements, |field, f| body)` as [`in_context`](crate::contexts::in_context) does,
/// with the [`Field`] that the elements lie in. It may return early with an error.
macro_rules! in_field {
    ($elements:expr, |$field:ident $(, $operand:ident)*| $body:expr) => {{
        let (order, basis) = $crate::factor::finite::field::Order::among::<R>($elements)?;
        let (like, basis) = ($crate::algebra::carried::first_with_modulus(&[$elements]), &basis[..]);
        $crate::contexts::in_context!(like, |ring, basis $(, $operand)*| {
            let $field = &$crate::factor::finite::field::Field { ring, order: &order, basis };
            $body
        })
    }};
}

pub(super) use in_field;
