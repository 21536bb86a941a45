//! Linear recurrences: finding the shortest, and jumping far ahead.

use super::leading::{check_exact, degree};
use super::remainders::{Remainders, remainder_row};
use super::wrapped::Plan;
use crate::algebra::carried::share_modulus;
use crate::algebra::entry::{check_known_ring, check_one_ring, check_operands};
use crate::algebra::room::{Doubling, check_room_like, within_room};
use crate::algebra::size::Method;
use crate::algebra::widening::{narrow_one, widen};
use crate::algebra::{ByRef, Exact, Facts, Field, Ring, checked, one_among, slices, widened};
use crate::contexts::in_context;
use crate::convolution::{Elements, padded_window, schoolbook_limit, user_product};
use crate::error::{Result, check_len, check_limit, or_panic};
use crate::poly::Poly;
use crate::series::quotient::quotient;
use crate::series::recurrence::method_for;
use crate::series::terms::padded;
use alloc::vec::Vec;
use core::iter::once;
use core::mem::take;
use num_traits::Zero;

/// The most products that are spent on stepping through a sequence to one term.
const MOST_STEPS: u64 = 1 << 31;

/// The sequence with `a[i] = c[0]·a[i−1] + c[1]·a[i−2] + … + c[d−1]·a[i−d]` from `i = d` on.
///
/// ```
/// use cyclotome::{F998244353 as F, LinearRecurrence};
///
/// let fibonacci = LinearRecurrence::shortest(&[0, 1, 1, 2, 3, 5].map(F::new))?;
/// assert_eq!(fibonacci.coeffs(), [F::new(1), F::new(1)]);
/// assert_eq!(fibonacci.term(30)?, F::new(832_040));
/// # Ok::<(), cyclotome::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LinearRecurrence<R> {
    coeffs: Vec<R>,
    initial_terms: Vec<R>,
}

impl<R: Ring> LinearRecurrence<R> {
    /// Returns a recurrence of the least order that starts with `sequence`, in `O(M(n) log n)`.
    ///
    /// The order is the one that the Berlekamp–Massey algorithm finds. The coefficients are unique
    /// if it is at most half the length of the sequence.
    ///
    /// # Errors
    ///
    /// [`Error::NotExact`](crate::Error::NotExact) on floats.
    #[doc(alias("berlekamp_massey", "lfsr"))]
    pub fn shortest(sequence: &[R]) -> Result<Self>
    where
        R: Field,
    {
        // The characteristic polynomial is the first cofactor t of Euclid's algorithm on x^n and
        // the reversed sequence whose remainder r has deg r < deg t. If the remainder before r is
        // r′, then deg t = n − deg r′.
        check_exact::<R>("the shortest recurrence")?;
        let like = check_operands(&[sequence], Method::Products)?;
        let n = sequence.len();
        let power = Poly::monomial(one_among(&[sequence]), n)?;
        let reversed: Poly<R> = sequence.iter().rev().cloned().collect();
        if n == 0 {
            return Self::new(Vec::new(), Vec::new());
        }
        let cofactor = if R::IS_FRACTION {
            match remainder_row(&power, &reversed, n.div_ceil(2))? {
                [last, _, t] if last.is_zero() || degree(&last) < degree(&t) => t,
                [last, ..] => take(&mut remainder_row(&power, &reversed, degree(&last))?[2]),
            }
        } else {
            let (a, b) = (power.coeffs(), reversed.coeffs());
            Poly::new(in_context!(like, |ring, a, b| {
                let mut remainders = Remainders::new(ring, a, b).reduce_below(n.div_ceil(2))?;
                let [before, last] = remainders.pair();
                if !last.is_empty() && before.len() + last.len() >= n + 2 {
                    remainders.step()?;
                }
                ring.export(take(&mut remainders.cofactors(1)[1]))
            }))
        };
        let characteristic = cofactor.monic()?;
        let coeffs = characteristic.coeffs().iter().rev().skip(1).map(R::negated).collect();
        Self::new(coeffs, sequence[..degree(&characteristic)].to_vec())
    }

    /// Returns the sequence with the coefficients `c` and the first `d` terms given.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`](crate::Error::LengthMismatch) unless there are as many terms as coefficients, and
    /// [`Error::NotExact`](crate::Error::NotExact) on floats, where a jump ahead would amplify rounding without bound.
    pub fn new(mut coeffs: Vec<R>, mut initial_terms: Vec<R>) -> Result<Self> {
        check_exact::<R>("a linear recurrence")?;
        check_len(coeffs.len(), initial_terms.len())?;
        check_one_ring(&[&coeffs, &initial_terms])?;
        share_modulus(&mut coeffs, &initial_terms);
        share_modulus(&mut initial_terms, &coeffs);
        Ok(Self { coeffs, initial_terms })
    }

    /// Returns the order `d`. A sequence of order 0 is all zeros.
    #[must_use]
    pub fn order(&self) -> usize {
        self.coeffs.len()
    }

    /// Returns the coefficients `c`, that of the latest term first.
    #[must_use]
    pub fn coeffs(&self) -> &[R] {
        &self.coeffs
    }

    /// Returns the first `d` terms.
    #[must_use]
    pub fn initial_terms(&self) -> &[R] {
        &self.initial_terms
    }

    /// Returns `x^d − c[0]·x^(d−1) − … − c[d−1]`.
    ///
    /// # Panics
    ///
    /// If a coefficient is the least value of a primitive integer type, and so has no negative.
    /// [`Poly::checked_sub`] returns an error instead.
    #[must_use]
    #[track_caller]
    pub fn characteristic_poly(&self) -> Poly<R> {
        let mut coeffs: Vec<R> = self.coeffs.iter().rev().cloned().collect();
        or_panic(checked::negate(&mut coeffs));
        coeffs.push(R::one());
        Poly::new(coeffs)
    }

    /// Returns `a[k]`, by the Bostan–Mori algorithm in `O(M(d) log k)`.
    ///
    /// That method can form huge values where the sequence has none. So a user's ring whose
    /// elements grow steps through the terms, in `O(d·k)`, unless that exceeds `2^31`. A primitive
    /// integer type does so if the values pass a thousand bits.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`](crate::Error::Overflow) if the term does not fit a primitive integer
    /// type, or neither way reaches it. [`Error::TooLarge`](crate::Error::TooLarge) or
    /// [`Error::OutOfMemory`](crate::Error::OutOfMemory) if it is too large to compute.
    ///
    /// ```
    /// let fibonacci = cyclotome::LinearRecurrence::<i64>::new(vec![1, 1], vec![0, 1])?;
    /// assert_eq!(fibonacci.term(92)?, 7_540_113_804_746_346_429);
    /// assert!(fibonacci.term(93).is_err());
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[doc(alias("bostan_mori", "kitamasa"))]
    pub fn term(&self, k: u64) -> Result<R> {
        check_known_ring(&[&self.coeffs, &self.initial_terms])?;
        let can_step = k.saturating_mul(self.order() as u64) <= MOST_STEPS;
        if R::WIDENS {
            let (coeffs, initial_terms) = (widen(&self.coeffs), widen(&self.initial_terms));
            let wide = LinearRecurrence { coeffs, initial_terms };
            let term = match wide.term(k)? {
                Exact::Lost if can_step => wide.step_to(k, |term| *term == Exact::Lost),
                term => term,
            };
            let term: R = narrow_one(&term, usize::try_from(k).unwrap_or(usize::MAX))?;
            return Ok(term * one_among(&[&self.coeffs]));
        }
        if R::IS_TIGHT && can_step {
            return Ok(self.step_to(k, |_| false));
        }
        let (p, q) = fraction(&self.coeffs, &self.initial_terms)?;
        let term = bostan_mori(p, q, k)?;
        Ok(if R::CARRIES_MODULUS { term * one_among(&[&self.coeffs]) } else { term })
    }

    /// Returns the first `len` terms, in `O(M(len))`, or `O(d·len)` over the integers and the
    /// rationals.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`](crate::Error::TooLarge) if `len` exceeds [`MAX_LEN`](crate::MAX_LEN),
    /// the same or [`Error::OutOfMemory`](crate::Error::OutOfMemory) if the terms are too large to
    /// compute, and [`Error::Overflow`](crate::Error::Overflow) if one does not fit a primitive
    /// integer type.
    ///
    /// ```
    /// let fibonacci = cyclotome::LinearRecurrence::new(vec![1, 1], vec![0, 1])?;
    /// assert_eq!(fibonacci.terms(7)?, [0, 1, 1, 2, 3, 5, 8]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn terms(&self, len: usize) -> Result<Vec<R>> {
        check_limit(len as u128)?;
        check_room_like(
            check_known_ring(&[&self.coeffs, &self.initial_terms])?,
            len,
            method_for(&self.coeffs),
        )?;
        let (coeffs, initial_terms) = (self.coeffs(), self.initial_terms());
        widened!(|coeffs, initial_terms| first_terms(coeffs, initial_terms, len))
    }

    /// Returns `a[k]` from the terms before it, or the first of those that `is_final`.
    fn step_to(&self, k: u64, is_final: impl Fn(&R) -> bool) -> R {
        let (d, mut latest) = (self.order(), self.initial_terms.clone());
        if k < d as u64 || d == 0 {
            return latest.into_iter().nth(k as usize).unwrap_or_else(R::zero);
        }
        for _ in d as u64..=k {
            latest[0] = slices::crossed_dot(&self.coeffs, &latest);
            latest.rotate_left(1);
            if is_final(&latest[d - 1]) {
                break;
            }
        }
        latest.swap_remove(d - 1)
    }
}

fn first_terms<R: Ring>(coeffs: &[R], initial_terms: &[R], len: usize) -> Result<Vec<R>> {
    if !R::GROWS {
        let (p, q) = fraction(coeffs, initial_terms)?;
        return quotient(&p, &q, len);
    }
    within_room(len, Method::Steps, &|len| {
        let (d, mut terms) = (coeffs.len(), padded(initial_terms, len));
        for index in d..len {
            terms[index] = slices::crossed_dot(coeffs, &terms[index - d..index]);
        }
        Ok(terms)
    })
}

/// Returns `(p, q)` with `Σ a[i]·x^i = p/q`, where `q = 1 − c[0]·x − … − c[d−1]·x^d`.
fn fraction<R: Ring>(coeffs: &[R], initial_terms: &[R]) -> Result<(Vec<R>, Vec<R>)> {
    let q: Vec<R> = once(one_among(&[coeffs])).chain(coeffs.iter().map(R::negated)).collect();
    Ok((padded_window(initial_terms, &q, 0..coeffs.len())?, q))
}

/// Returns the coefficient of `x^k` in `p/q`, where `q(0) = 1`.
///
/// In `p(x)·q(−x) / (q(x)·q(−x))` the denominator is even, so only the terms of the numerator with
/// the parity of `k` matter. They make a fraction in `x²` of the same size, and `k` is halved.
fn bostan_mori<R: Ring>(mut p: Vec<R>, mut q: Vec<R>, mut k: u64) -> Result<R> {
    let doubling = if R::VARIES_IN_SIZE { Some(Doubling::new(&[&q], q.len())) } else { None };
    while k > 0 {
        let relevant = usize::try_from(k).unwrap_or(usize::MAX).saturating_add(1);
        p.truncate(relevant);
        q.truncate(relevant);
        if R::VARIES_IN_SIZE
            && let Some(doubling) = &doubling
        {
            doubling.check(&q, 2, k as f64 / q.len() as f64)?;
        }
        let odd = k % 2 == 1;
        (p, q) = if !R::GROWS && q.len() > schoolbook_limit::<R>() {
            halve_by_parts(&Elements::among(&[&q]), &p, &q, odd)
        } else {
            let mut mirrored = q.clone();
            mirrored.iter_mut().skip(1).step_by(2).for_each(|c| *c = c.negated());
            let numerator = every_other(&user_product(&p, &mirrored)?, odd.into());
            // The last denominator is never read, and would be the largest value of all.
            let square = if k > 1 { user_product(&q, &mirrored)? } else { Vec::new() };
            (numerator, every_other(&square, 0))
        };
        k /= 2;
    }
    Ok(p.into_iter().next().unwrap_or_else(R::zero))
}

/// Performs a step of [`bostan_mori`] on transforms of half the length.
///
/// For `f = e(x²) + x·o(x²)`, the even part of `f(x)·q(−x)` is `e·q_e − x·o·q_o`. The odd part is
/// the even part for `x·f`, moved down by one place.
fn halve_by_parts<R: Ring>(ring: &Elements<R>, p: &[R], q: &[R], odd: bool) -> (Vec<R>, Vec<R>) {
    let order = p.len().max(q.len() - 1);
    let plan = Plan::new(ring, order);
    let times_x = |f: &[R]| -> Vec<R> { once(R::zero()).chain(f.iter().cloned()).collect() };
    let parts = |f: &[R]| plan.both(|parity| plan.forward(&every_other(f, parity)));
    let p_parts = if odd { parts(&times_x(p)) } else { parts(p) };
    let q_parts = parts(q);
    let twisted = plan.forward(&times_x(&Vec::from_iter(q[1..].iter().step_by(2).map(R::negated))));
    let [mut p, q] =
        plan.both(|i| plan.dot([&p_parts, &q_parts][i].each_ref(), [&q_parts[0], &twisted], order));
    p.drain(..p.len().min(odd.into()));
    (p, q)
}

fn every_other<R: Ring>(f: &[R], start: usize) -> Vec<R> {
    f.get(start..).unwrap_or_default().iter().step_by(2).cloned().collect()
}
