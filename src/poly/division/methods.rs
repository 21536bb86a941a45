//! The methods by which one polynomial divides another.

use super::choice::{div_rem, divide, divide_by_terms, leading_pivot, quotient, remainder, split};
use super::{images, long};
use crate::algebra::entry::check_operands;
use crate::algebra::room::{check_work, foresee};
use crate::algebra::size::Method;
use crate::algebra::{Context, Facts, Ring, shortcut};
use crate::contexts::in_context;
use crate::convolution::{Elements, checked_window};
use crate::error::{Error, Result, or_panic};
use crate::poly::Poly;
use crate::series;
use crate::series::pivot::Pivot;
use crate::series::quotient::check_termwise;
use crate::series::recurrence::method_for;
use crate::series::stability::low_product;
use crate::series::terms::reversed_top;
use alloc::vec::Vec;

impl<R: Ring> Poly<R> {
    /// Returns the quotient `q` and the remainder `r`: `self = q·divisor + r`, with `r` of lower
    /// degree than the divisor. `/` and `%` return one each.
    ///
    /// For `n` terms by `d` the cost is `O(M(d)·n/d)`, and `O(n)` for a divisor such as `x − a` or
    /// `x^d − c`. [`Divisor`](crate::Divisor) is faster for many divisions by the same polynomial. Integers and
    /// floats cost what [`Series::quotient`](crate::Series::quotient) does.
    ///
    /// # Errors
    ///
    /// [`Error::DivisionByZero`] if the divisor is zero, and [`Error::LeadingNotInvertible`] if its
    /// leading coefficient is not a unit. Over the integers and over polynomials it need only
    /// divide the leading coefficient at each step of the long division, as it does if the division
    /// is exact. [`Error::Overflow`] if a coefficient of `q` or `r` does not fit a primitive
    /// integer type, and [`Error::TooLarge`] or [`Error::OutOfMemory`] if those of `q` would
    /// outgrow the memory.
    ///
    /// ```
    /// use cyclotome::Poly;
    ///
    /// let (q, r) = Poly::new(vec![1, -3, 1, 3]).div_rem(&Poly::new(vec![2, 1, 1]))?;
    /// assert_eq!((q.coeffs(), r.coeffs()), (&[-2, 3][..], &[5, -7][..]));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[doc(alias("divmod", "divrem"))]
    #[inline]
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let like = self.check_division(divisor)?;
        if R::FINITE {
            let (a, b) = (self.coeffs(), divisor.coeffs());
            return in_context!(like, |ring| {
                /// So many terms are divided on the stack.
                const SHORT: usize = 32;
                if R::IS_WORD && R::CARRIES_MODULUS && a.len() <= SHORT {
                    let (a, b) = (&*ring.import(a), &*ring.import(b));
                    let b = ring.head(b, b.len());
                    // Elements are larger than their words, so the results need new memory anyway.
                    return ring.with_room(a.len(), |rest| {
                        rest.clone_from_slice(a);
                        divide(ring, rest, b, &leading_pivot(ring, b)?);
                        let (r, q) = rest.split_at(a.len().min(b.len() - 1));
                        let poly =
                            |f| Self::of_terms(ring.export_copy(ring.head(f, usize::MAX)), like);
                        Ok((poly(q), poly(r)))
                    });
                }
                // The divisor is freed before the results are converted.
                #[allow(clippy::useless_conversion, reason = "only some contexts import a `Vec`")]
                let [q, r] = {
                    let b = &*ring.import(b);
                    div_rem(ring, ring.import(a).into(), ring.head(b, b.len()))?
                };
                Ok((Self::of_terms(ring.export(q), like), Self::of_terms(ring.export(r), like)))
            });
        }
        let (q, r) = if R::WIDENS {
            let (q, r) = self.checked_widened()?.div_rem(&divisor.widened())?;
            (Self::narrowed(&q)?, Self::narrowed(&r)?)
        } else {
            let b = divisor.beside(like);
            split(self.beside(like).divided(b.coeffs(), divide_elements)?, b.coeffs().len() - 1)
                .map(Self::new)
                .into()
        };
        Ok((q.in_ring_of(like), r.in_ring_of(like)))
    }

    /// Returns `self / divisor` without panicking: the quotient, whatever the remainder.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Poly::div_rem`], but the remainder need not fit.
    ///
    /// ```
    /// use cyclotome::Poly;
    ///
    /// let q = Poly::new(vec![0, 0, 1]).checked_div(&Poly::new(vec![-i32::MAX, 1]))?;
    /// assert_eq!(q.coeffs(), [i32::MAX, 1]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn checked_div(&self, divisor: &Self) -> Result<Self> {
        let like = self.check_division(divisor)?;
        if R::WIDENS {
            let quotient = self.checked_widened()?.checked_div(&divisor.widened())?;
            return Ok(Self::narrowed(&quotient)?.in_ring_of(like));
        }
        if R::FINITE {
            let (a, b) = (self.coeffs(), divisor.coeffs());
            let q = in_context!(like, |ring, a, b| ring.export(quotient(
                ring,
                a,
                ring.head(b, b.len())
            )?));
            return Ok(Self::new(q).in_ring_of(like));
        }
        let (dividend, divisor) = (self.beside(like), divisor.beside(like));
        let (a, b, ring) = (dividend.coeffs(), divisor.coeffs(), &Elements::among(&[like]));
        if !R::GROWS
            && b.len() > ring.thresholds().long_division
            && a.len() >= b.len()
            && !long::is_binomial(ring, b)
        {
            return Ok(Self::new(series_quotient(ring, a, b, &leading_pivot(ring, b)?)));
        }
        let mut rest = dividend.divided(b, divide_elements)?;
        rest.drain(..a.len().min(b.len() - 1));
        Ok(Self::new(rest).in_ring_of(like))
    }

    /// Returns `self % divisor` without panicking.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Poly::div_rem`], but the quotient need not fit.
    ///
    /// ```
    /// use cyclotome::Poly;
    ///
    /// let a = Poly::new(vec![-i32::MAX, -i32::MAX, i32::MAX, i32::MAX]);
    /// assert_eq!(a.checked_rem(&Poly::new(vec![-1, 1]))?.degree(), None);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[inline]
    pub fn checked_rem(&self, divisor: &Self) -> Result<Self> {
        let like = self.check_division(divisor)?;
        let rest = if R::WIDENS {
            Self::narrowed(&self.checked_widened()?.checked_rem(&divisor.widened())?)?
        } else if R::FINITE {
            let (a, b) = (self.coeffs(), divisor.coeffs());
            Self::new(in_context!(like, |ring, a, b| {
                let (mut rest, b) = (a.to_vec(), ring.head(b, b.len()));
                divide(ring, &mut rest, b, &leading_pivot(ring, b)?);
                ring.export(remainder(rest, b.len() - 1))
            }))
        } else {
            let b = divisor.beside(like);
            Self::new(remainder(
                self.beside(like).divided(b.coeffs(), divide_elements)?,
                b.coeffs().len() - 1,
            ))
        };
        Ok(rest.in_ring_of(like))
    }

    /// Returns the quotient of a division that should leave no remainder, at the cost of
    /// [`Poly::div_rem`].
    ///
    /// Over the integers, the rationals and polynomials over them, a long division that is inexact
    /// is refused modulo a prime, before its terms can grow. On floats it is long division, and a
    /// remainder that is only rounding error still counts.
    ///
    /// # Errors
    ///
    /// [`Error::InexactDivision`] with the degree of the remainder if there is one, and the errors
    /// of [`Poly::div_rem`].
    ///
    /// ```
    /// use cyclotome::Poly;
    ///
    /// let a = Poly::new(vec![-1, 0, 1]);
    /// assert_eq!(a.div_exact(&Poly::new(vec![1, 1]))?.coeffs(), [-1, 1]);
    /// assert!(a.div_exact(&Poly::new(vec![2, 1])).is_err());
    /// assert_eq!(Poly::new(vec![3, 5, 2]).div_exact(&Poly::new(vec![3, 2]))?.coeffs(), [1, 1]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn div_exact(&self, divisor: &Self) -> Result<Self> {
        let like = self.check_division(divisor)?;
        if R::WIDENS {
            let quotient = self.checked_widened()?.div_exact(&divisor.widened())?;
            return Ok(Self::narrowed(&quotient)?.in_ring_of(like));
        }
        if let Some(quotient) = shortcut!(R::exact_quotient(self.coeffs(), divisor.coeffs())) {
            return Ok(Self::new(quotient));
        }
        if const { R::STRUCTURE.residue.is_some() } {
            images::check_division(self.coeffs(), divisor.coeffs())?;
        }
        let (b, ring) = (divisor.coeffs(), &Elements::among(&[like]));
        let (quotient, remainder) = if R::EXACT || b.is_empty() || long::is_binomial(ring, b) {
            self.div_rem(divisor)?
        } else {
            check_work(self.coeffs().len().saturating_sub(b.len()), b.len() as u64)?;
            let b = divisor.beside(like);
            split(self.beside(like).divided(b.coeffs(), long::divide)?, b.coeffs().len() - 1)
                .map(Self::new)
                .into()
        };
        match remainder.degree() {
            Some(remainder_degree) => Err(Error::InexactDivision { remainder_degree }),
            None => Ok(quotient.in_ring_of(like)),
        }
    }

    /// Checks the operands of a division, and returns an element that has their run-time modulus.
    #[inline]
    fn check_division<'a>(&'a self, divisor: &'a Self) -> Result<&'a [R]> {
        /// A divisor of up to this many terms needs hardly any memory beside the dividend's.
        const SHORT: usize = 1 << 10;
        let is_long = divisor.coeffs().len() > SHORT;
        let method = if is_long { Method::Products } else { Method::Steps };
        let like = check_operands(&[self.terms(), divisor.terms()], method)?;
        if !R::EXACT {
            check_float_work(self.coeffs(), divisor.coeffs())?;
        }
        Ok(like)
    }

    /// Returns the terms of the remainder followed by those of the quotient, as `method` finds them,
    /// where elements round or grow.
    #[inline]
    fn divided(
        &self,
        b: &[R],
        method: impl Fn(&Elements<R>, &mut [R], &[R], &Pivot<R>),
    ) -> Result<Vec<R>> {
        let (a, ring) = (self.coeffs(), &Elements::among(&[b, self.coeffs()]));
        let (pivot, degree) = (leading_pivot(ring, b)?, b.len() - 1);
        if R::VARIES_IN_SIZE {
            foresee(a.len().saturating_sub(degree), method_for(b), &|len| {
                let mut top = series_quotient(ring, &a[a.len() - degree - len..], b, &pivot);
                top.reverse();
                Ok(top)
            })?;
        }
        if a.len() > degree
            && let Some(terms) = shortcut!(R::division(a, b))
        {
            return Ok(terms);
        }
        let mut rest = a.to_vec();
        method(ring, &mut rest, b, &pivot);
        if pivot.guesses(ring)
            && a.len() > degree
            && checked_window(&rest[degree..], b, degree..a.len())? != a[degree..]
        {
            return Err(Error::LeadingNotInvertible { degree });
        }
        Ok(rest)
    }
}

/// Does what [`divide`] does, by the ring's own series or with care for rounding.
fn divide_elements<R: Ring>(ring: &Elements<R>, rest: &mut [R], b: &[R], pivot: &Pivot<R>) {
    if !divide_by_terms(ring, rest, b, pivot) {
        let (d, mut q) = (b.len() - 1, series_quotient(ring, rest, b, pivot));
        ring.sub(rest, &or_panic(low_product(&q, &b[..d], d)));
        rest[d..].swap_with_slice(&mut q);
    }
}

/// Returns the quotient by a `b` that is no longer than `a`: the start of a series, from the top down.
fn series_quotient<R: Ring>(ring: &Elements<R>, a: &[R], b: &[R], pivot: &Pivot<R>) -> Vec<R> {
    let len = a.len() - b.len() + 1;
    let mut q =
        series::quotient::divide(ring, &reversed_top(a, len), &reversed_top(b, len), pivot, len);
    q.reverse();
    q
}

/// Checks that there is the time to divide floats, which is quadratic if that is ill conditioned.
fn check_float_work<R: Ring>(a: &[R], b: &[R]) -> Result<()> {
    let (len, ring) = ((a.len() + 1).saturating_sub(b.len()), &Elements::among(&[b, a]));
    if check_work(len, b.len() as u64).is_ok() || long::is_binomial(ring, b) {
        return Ok(());
    }
    check_termwise(&reversed_top(b, len), &leading_pivot(ring, b)?, len)
}
