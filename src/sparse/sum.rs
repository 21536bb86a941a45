//! Sums and differences, by merging the terms.

use super::packing::Packing;
use super::polynomial::SparsePoly;
use crate::algebra::entry::{check_known_ring, check_one_ring};
use crate::algebra::room::check_room_like;
use crate::algebra::size::Method;
use crate::algebra::widening::{narrow_one, widen_one};
use crate::algebra::{ByRef, Facts, Ring};
use crate::error::{Result, check_limit, check_memory};
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::cmp::Ordering;

impl<R: Ring> SparsePoly<R> {
    /// Returns `self + other` without panicking, in time linear in their terms.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`](crate::Error::Overflow) if a coefficient does not fit a primitive integer
    /// type.
    ///
    /// ```
    /// let big = cyclotome::SparsePoly::constant(i32::MAX);
    /// assert!(big.checked_add(&big).is_err() && big.checked_sub(&big)?.is_empty());
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        check_known_ring(&[self.sample(), other.sample()])?;
        self.merge(other, false)
    }

    /// Returns `self − other` without panicking. A negation is a difference from zero.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`checked_add`](Self::checked_add).
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        check_known_ring(&[self.sample(), other.sample()])?;
        self.merge(other, true)
    }

    /// Computes the same as [`Iterator::sum`], but returns an error instead of panicking. The cost
    /// is `O(t log t)` for `t` terms in all.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`checked_add`](Self::checked_add). Partial sums may be as
    /// large as they like.
    ///
    /// ```
    /// use cyclotome::SparsePoly;
    ///
    /// let terms = [i32::MAX, 1, -2].map(SparsePoly::constant);
    /// assert_eq!(SparsePoly::checked_sum(&terms), Ok(SparsePoly::constant(i32::MAX - 1)));
    /// ```
    pub fn checked_sum(terms: impl IntoIterator<Item: Borrow<Self>>) -> Result<Self> {
        let terms = Vec::from_iter(terms);
        let terms = Vec::from_iter(terms.iter().map(Borrow::borrow));
        check_known_ring(&Vec::from_iter(terms.iter().map(|term: &&Self| term.sample())))?;
        Self::sum_of(&terms)
    }

    /// Does what [`checked_sum`](Self::checked_sum) does, also where the modulus is unknown.
    pub(super) fn sum_of(terms: &[&Self]) -> Result<Self> {
        let like = check_one_ring(&Vec::from_iter(terms.iter().map(|term| term.sample())))?;
        let packing = union(&Vec::from_iter(terms.iter().map(|term| &term.packing)))?;
        let len = check_limit(terms.iter().map(|term| term.len() as u128).sum())?;
        check_room_like(like, len, Method::Steps)?;
        check_memory(len, 16 * packing.words)?;
        let (mut keys, mut coeffs) = (Vec::new(), Vec::with_capacity(len));
        for term in terms {
            keys.extend_from_slice(&term.packing.repack(&term.keys, &packing)?);
            coeffs.extend_from_slice(term.coeffs());
        }
        Self::from_unsorted(packing, &keys, &coeffs, like)
    }

    /// Returns the sum or the difference, also where the modulus is unknown.
    pub(super) fn merge(&self, other: &Self, subtracts: bool) -> Result<Self> {
        let like = check_one_ring(&[self.sample(), other.sample()])?;
        let (a, b) = (self.beside(like)?, other.beside(like)?);
        let packing = a.packing.union(&b.packing, u64::max)?;
        let (x, y) = (a.packing.repack(&a.keys, &packing)?, b.packing.repack(&b.keys, &packing)?);
        check_room_like(like, a.len() + b.len(), Method::Steps)?;
        let mut keys = Vec::with_capacity(x.len() + y.len());
        let mut coeffs = Vec::with_capacity(a.len() + b.len());
        let mut left = x.chunks_exact(packing.words).zip(a.coeffs()).peekable();
        let mut right = y.chunks_exact(packing.words).zip(b.coeffs()).peekable();
        loop {
            let order = match (left.peek(), right.peek()) {
                (Some((x, _)), Some((y, _))) => x.cmp(y),
                (Some(_), None) => Ordering::Greater,
                _ => Ordering::Less,
            };
            let (key, c) = match (left.next_if(|_| order.is_ge()), right.next_if(|_| order.is_le()))
            {
                (Some((key, c)), None) => (key, c.clone()),
                (own, Some((key, c))) => {
                    (key, combine(own.map(|(_, own)| own), c, subtracts, coeffs.len())?)
                }
                (None, None) => break,
            };
            if !c.is_zero() {
                keys.extend(key.iter().copied());
                coeffs.push(c);
            }
        }
        check_limit(coeffs.len() as u128)?;
        Self::from_parts(packing, keys, coeffs, like)
    }
}

/// Returns `a ± b` as the term of this index, where `None` stands for 0.
#[inline]
fn combine<R: Ring>(a: Option<&R>, b: &R, subtracts: bool, index: usize) -> Result<R> {
    Ok(match (a, subtracts) {
        (None, false) => b.clone(),
        _ if R::WIDENS => {
            let b = if subtracts { -widen_one(b) } else { widen_one(b) };
            narrow_one(&a.map_or_else(|| b.clone(), |a| widen_one(a).plus(&b)), index)?
        }
        (None, true) => b.negated(),
        (Some(a), false) => a.plus(b),
        (Some(a), true) => a.minus(b),
    })
}

/// Returns the packing that holds the keys of all.
fn union(packings: &[&Packing]) -> Result<Packing> {
    match packings {
        [] => Ok(Packing::default()),
        [only] => Ok(Packing::clone(only)),
        _ => {
            let (low, high) = packings.split_at(packings.len() / 2);
            union(low)?.union(&union(high)?, u64::max)
        }
    }
}
