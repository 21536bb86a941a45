//! Linear recurrences: finding the shortest, and jumping far ahead.

use super::wrapped::Plan;
use super::{Remainders, check_exact, degree, monic};
use crate::algebra::{ByRef, Facts, Field, Ring, one_among};
use crate::convolution::{checked_convolve, convolve_low, convolve_window, schoolbook_limit};
use crate::error::{Error, MAX_LEN, Result, check_len, try_resize};
use crate::poly::Poly;
use crate::series::inverse::quotient;
use alloc::vec::Vec;
use core::iter::once;
use num_traits::Zero;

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

impl<R: Field> LinearRecurrence<R> {
    /// Returns a recurrence of the least order that starts with `sequence`, in `O(M(n) log n)`.
    ///
    /// The order is the one that the Berlekamp–Massey algorithm finds. The coefficients are unique
    /// if it is at most half the length of the sequence.
    ///
    /// # Errors
    ///
    /// [`Error::NotExact`] on floats.
    pub fn shortest(sequence: &[R]) -> Result<Self> {
        // The characteristic polynomial is the first cofactor t of Euclid's algorithm on x^n and
        // the reversed sequence whose remainder r has deg r < deg t. If the remainder before r is
        // r′, then deg t = n − deg r′.
        let n = sequence.len();
        let power = Poly::monomial(one_among(&[sequence]), n)?;
        let reversed = sequence.iter().rev().cloned().collect();
        let mut remainders = Remainders::new("the shortest recurrence", &power, &reversed)?
            .reduce_below(n.div_ceil(2))?;
        let [before, last] = remainders.pair();
        if !last.is_zero() && degree(before) + degree(last) >= n {
            remainders.step()?;
        }
        let characteristic = monic(&remainders.cofactors(1)[1])?;
        let coeffs = characteristic.coeffs().iter().rev().skip(1).map(R::negated).collect();
        Self::new(coeffs, sequence[..degree(&characteristic)].to_vec())
    }
}

impl<R: Ring> LinearRecurrence<R> {
    /// Returns the sequence with the coefficients `c` and the first `d` terms given.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`] unless there are as many terms as coefficients, and
    /// [`Error::NotExact`] on floats, where a jump ahead would amplify rounding without bound.
    pub fn new(coeffs: Vec<R>, initial_terms: Vec<R>) -> Result<Self> {
        check_exact::<R>("a linear recurrence")?;
        check_len(coeffs.len(), initial_terms.len())?;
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
    #[must_use]
    pub fn characteristic_poly(&self) -> Poly<R> {
        self.denominator().into_iter().rev().collect()
    }

    /// Returns `a[k]`, by the method of Bostan and Mori in `O(M(d) log k)`.
    ///
    /// Over a primitive integer type that method can overflow where the sequence does not. It then
    /// gives way to stepping through the terms, in `O(d·k)`.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] if the stepping overflows too, or `k` is past [`MAX_LEN`] and so too far
    /// to step.
    ///
    /// ```
    /// let fibonacci = cyclotome::LinearRecurrence::<i64>::new(vec![1, 1], vec![0, 1])?;
    /// assert_eq!(fibonacci.term(92)?, 7_540_113_804_746_346_429);
    /// assert!(fibonacci.term(93).is_err());
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn term(&self, k: u64) -> Result<R> {
        match self.fraction().and_then(|(p, q)| bostan_mori(p, q, k)) {
            Err(Error::Overflow { .. }) if k <= MAX_LEN as u64 => {
                let mut latest = self.initial_terms.clone();
                for index in self.order()..=k as usize {
                    latest[0] = self.next_term(&latest, index)?;
                    latest.rotate_left(1);
                }
                Ok(latest.swap_remove((k as usize).min(self.order() - 1)))
            }
            result => result,
        }
    }

    /// Returns the first `len` terms, in `O(M(len))`, or `O(d·len)` over the integers and the
    /// rationals.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if `len` is past [`MAX_LEN`], and [`Error::Overflow`] if a term does not
    /// fit a primitive integer type.
    ///
    /// ```
    /// let fibonacci = cyclotome::LinearRecurrence::new(vec![1, 1], vec![0, 1])?;
    /// assert_eq!(fibonacci.terms(7)?, [0, 1, 1, 2, 3, 5, 8]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn terms(&self, len: usize) -> Result<Vec<R>> {
        let mut terms = self.initial_terms.clone();
        try_resize(&mut terms, len, R::zero())?;
        if len > self.order() && !R::GROWS {
            let (p, q) = self.fraction()?;
            return quotient(&p, &q, len);
        }
        for index in self.order()..len {
            terms[index] = self.next_term(&terms[index - self.order()..index], index)?;
        }
        Ok(terms)
    }

    /// Returns `a[index]`, given the `d` terms before it.
    fn next_term(&self, latest: &[R], index: usize) -> Result<R> {
        let place = self.order().saturating_sub(1);
        let term = convolve_window(&self.coeffs, latest, place..place + 1);
        term.map(|mut term| term.swap_remove(0)).map_err(|_| Error::Overflow { degree: index })
    }

    /// Returns the `d + 1` terms of `1 − c[0]·x − … − c[d−1]·x^d`.
    fn denominator(&self) -> Vec<R> {
        let one = one_among(&[&self.coeffs, &self.initial_terms]);
        once(one.clone()).chain(self.coeffs.iter().map(|c| -c.times(&one))).collect()
    }

    /// Returns `(p, q)` with `Σ a[i]·x^i = p/q`.
    fn fraction(&self) -> Result<(Vec<R>, Vec<R>)> {
        let q = self.denominator();
        Ok((convolve_low(&self.initial_terms, &q, self.order())?, q))
    }
}

/// Returns the coefficient of `x^k` in `p/q`, where `q(0) = 1`.
///
/// In `p(x)·q(−x) / (q(x)·q(−x))` the denominator is even, so only the terms of the numerator with
/// the parity of `k` matter. They make a fraction in `x²` of the same size, and `k` is halved.
fn bostan_mori<R: Ring>(mut p: Vec<R>, mut q: Vec<R>, mut k: u64) -> Result<R> {
    while k > 0 {
        let relevant = usize::try_from(k).unwrap_or(usize::MAX).saturating_add(1);
        p.truncate(relevant);
        q.truncate(relevant);
        let odd = k % 2 == 1;
        (p, q) = if q.len() > schoolbook_limit::<R>() && !R::GROWS {
            halve_by_parts(&p, &q, odd)
        } else {
            let mut mirrored = q.clone();
            mirrored.iter_mut().skip(1).step_by(2).for_each(|c| *c = c.negated());
            let numerator = every_other(&checked_convolve(&p, &mirrored)?, odd.into());
            (numerator, every_other(&checked_convolve(&q, &mirrored)?, 0))
        };
        k /= 2;
    }
    Ok(p.into_iter().next().unwrap_or_else(R::zero))
}

/// Performs a step of [`bostan_mori`] on transforms of half the length.
///
/// For `f = e(x²) + x·o(x²)`, the even part of `f(x)·q(−x)` is `e·q_e − x·o·q_o`. The odd part is
/// the even part for `x·f`, moved down by one place.
fn halve_by_parts<R: Ring>(p: &[R], q: &[R], odd: bool) -> (Vec<R>, Vec<R>) {
    let order = p.len().max(q.len() - 1);
    let plan = Plan::new(order, &q[0]);
    let times_x = |f: &[R]| -> Vec<R> { once(R::zero()).chain(f.iter().cloned()).collect() };
    let parts = |f: &[R]| plan.both(|parity| plan.forward(&every_other(f, parity)));
    let p_parts = if odd { parts(&times_x(p)) } else { parts(p) };
    let q_parts = parts(q);
    let twisted = plan.forward(&times_x(&Vec::from_iter(q[1..].iter().step_by(2).map(R::negated))));
    let [mut p, q] = plan.both(|i| {
        plan.dot([&p_parts, &q_parts][i].each_ref(), [&q_parts[0], &twisted], order).into_coeffs()
    });
    p.drain(..p.len().min(odd.into()));
    (p, q)
}

fn every_other<R: Ring>(f: &[R], start: usize) -> Vec<R> {
    f.get(start..).unwrap_or_default().iter().step_by(2).cloned().collect()
}
