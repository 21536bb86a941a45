//! The steps of a prover on a domain: its vanishing polynomial and its Lagrange basis.

use super::set::check_set;
use super::tiles::in_order;
use super::{Domain, PointSet, RowOrder};
use crate::algebra::entry::check_known_ring;
use crate::algebra::room::size_of_sum;
use crate::algebra::size::Method;
use crate::algebra::{ByRef, Facts, Module, Ring, one_among, slices};
use crate::contexts::{batch_invert, divide_each};
use crate::error::{Error, Result, check_len, or_panic};
use crate::num::word::gcd;
use crate::poly::Poly;
use crate::slices::{Own, Packed, in_parts, zeros};
use crate::threads;
use alloc::vec::Vec;
use core::any::Any;
use core::slice::from_ref;

impl<R: Ring> Domain<R> {
    /// Returns the quotient and the remainder of `poly` by `x^n − offset^n`, in linear time.
    ///
    /// The remainder is zero exactly when `poly` is zero on the whole domain.
    ///
    /// # Panics
    ///
    /// Where [`Poly::div_rem`] by the vanishing polynomial returns an error.
    ///
    /// ```
    /// use cyclotome::{Domain, Fp32, Poly, Zero};
    ///
    /// let coset = Domain::<Fp32<17>>::new(4)?.coset(Fp32::new(3))?;
    /// let (quotient, remainder) = coset.div_rem_vanishing(&Poly::from_ints([8, 4, 0, 0, 2, 1]));
    /// assert_eq!((quotient, remainder), (Poly::from_ints([2, 1]), Poly::zero()));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[must_use]
    pub fn div_rem_vanishing(&self, poly: &Poly<R>) -> (Poly<R>, Poly<R>) {
        or_panic(poly.div_rem(&self.vanishing_poly()))
    }

    /// Returns `poly·(x^n − offset^n)`, in linear time.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Poly::checked_mul`].
    ///
    /// ```
    /// use cyclotome::{BabyBear, Domain, Poly};
    ///
    /// let blinding = Domain::<BabyBear>::new(4)?.mul_vanishing(&Poly::from_ints([2, 3]))?;
    /// assert_eq!(blinding, Poly::from_ints([-2, -3, 0, 0, 2, 3]));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn mul_vanishing(&self, poly: &Poly<R>) -> Result<Poly<R>> {
        check_set(self, &[poly.terms()])?;
        let (terms, wrap) = (poly.coeffs(), self.nth_power(self.offset()));
        let len = if terms.is_empty() { 0 } else { self.len() + terms.len() };
        let mut product = zeros(len, from_ref(self.root()))?;
        crate::slices::add(&mut product[len - terms.len()..], terms)?;
        crate::slices::add_scaled(&mut product[..terms.len()], terms, &-wrap)?;
        Ok(Poly::new(product).in_ring_of(from_ref(self.root())))
    }

    /// Returns the value at `x` of the Lagrange polynomial that is 1 at point `k`, in `O(log n)`.
    ///
    /// `x` may lie in an extension, or in the domain.
    ///
    /// # Errors
    ///
    /// [`Error::IndexOutOfRange`] unless `k` is below `n`.
    ///
    /// ```
    /// use cyclotome::{BabyBear, Domain, PointSet};
    ///
    /// let (domain, x) = (Domain::new(8)?, BabyBear::new(5));
    /// assert_eq!(domain.lagrange_at(3, &x)?, domain.lagrange_basis_at(&x)?[3]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn lagrange_at<E: Ring + Module<R, Via>, Via>(&self, k: usize, x: &E) -> Result<E> {
        let n = self.len();
        if k >= n {
            return Err(Error::IndexOutOfRange { index: k, len: n });
        }
        let one = self.check_beside(&[], [from_ref(x), &[]])?;
        if n == 1 {
            return Ok(one);
        }
        // It is the mean of the first n powers of u = x/x_k, which takes no division by x − x_k.
        let inverse = self.inverse_offset.times(&self.root_power(n - k));
        let u = x.times(&one).scaled_by(&inverse);
        if E::VARIES_IN_SIZE {
            size_of_sum(from_ref(&u)).power(n as f64).check(1, Method::Products)?;
        }
        let (mut sum, mut power) = (one, u.clone());
        for bit in (0..n.ilog2()).rev() {
            (sum, power) = (sum.times(&power).plus(&sum), power.times(&power));
            if n >> bit & 1 == 1 {
                (sum, power) = (sum.plus(&power), power.times(&u));
            }
        }
        let scale = self.root_power(0).times_int(n).try_invert();
        Ok(sum.scaled_by(&scale.ok_or(Error::IntegerNotInvertible { integer: n })?))
    }

    /// Divides `values`, which lie on `self` in this order, by those of the vanishing polynomial of `other`.
    ///
    /// They may lie in an extension. That polynomial repeats along `self`, so the cost is one product for
    /// each value, and a few more for each distinct divisor.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`] unless there is a value for each point, [`Error::NotPowerOfTwo`]
    /// if the order is bit-reversed and the length is not a power of two, and
    /// [`Error::DomainsOverlap`] if a point lies in `other` too. Outside a field,
    /// [`Error::NotInvertible`] with the first row at which the divisor is not a unit.
    ///
    /// ```
    /// use cyclotome::{BabyBear as F, Domain, PointSet, Poly, RowOrder};
    ///
    /// let (trace, coset) = (Domain::<F>::new(4)?, Domain::new(8)?.coset(F::new(31))?);
    /// let quotient = Poly::from_ints([1, 2, 3]);
    /// let mut values = coset.evaluate(&trace.mul_vanishing(&quotient)?);
    /// coset.div_values_by_vanishing(&mut values, &trace, RowOrder::Natural)?;
    /// assert_eq!(values, coset.evaluate(&quotient));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn div_values_by_vanishing<E: Ring + Module<R, Via>, Via>(
        &self,
        values: &mut [E],
        other: &Self,
        order: RowOrder,
    ) -> Result<()> {
        /// The least length of a row of divisors that keeps the vector kernels busy.
        const ROW: usize = 256;
        self.check_rows(values.len(), 1, order)?;
        self.check_beside(from_ref(other.root()), [values, &[]])?;
        let period = self.len() / gcd(self.len() as u64, other.len() as u64) as usize;
        let divisors = if R::EXACT {
            let (first, step) = (other.nth_power(self.offset()), other.nth_power(self.root()));
            let mut powers = slices::powers(&first, &step, period);
            Own::add_constant(&mut powers, &-other.nth_power(other.offset()));
            powers
        } else {
            (0..period).map(|k| other.rounded_vanishing_at(&self.point(k))).collect()
        };
        // Row i has the divisor i/run, modulo their number.
        let run = if order == RowOrder::Natural { 1 } else { self.len() / period };
        let mut divisors = in_order(divisors, order);
        if let Some(index) = divisors.iter().position(R::is_zero) {
            return Err(Error::DomainsOverlap { index: index * run });
        }
        let each_row = |divisors: &[R], len: usize| {
            Vec::from_iter((0..len).map(|row| divisors[row / run % period].clone()))
        };
        if E::DIVIDES {
            let divisors = Packed::<R, E, Via>::embedded(&each_row(&divisors, values.len()));
            let mut quotients = divide_each(values, divisors)?;
            values.swap_with_slice(&mut quotients);
            return Ok(());
        }
        batch_invert(&mut divisors).map_err(|error| match error {
            Error::NotInvertible { index } => Error::NotInvertible { index: index * run },
            error => error,
        })?;
        let bytes = size_of_val(values);
        if run >= ROW / 4 {
            let runs = values.chunks_mut(run).zip(&divisors);
            threads::for_each(bytes, runs, |(run, x)| Packed::<R, E, Via>::scale(run, x));
            return Ok(());
        }
        let row = each_row(&divisors, ROW.next_multiple_of(period * run).min(values.len()));
        threads::for_each(bytes, values.chunks_mut(row.len()), |values| {
            in_parts(values, |range, part| Packed::<R, E, Via>::mul(part, &row[range]));
        });
        Ok(())
    }

    /// Returns the same points as elements of an extension, on which every method takes values there.
    ///
    /// Its transforms run on this ring's kernels, if the extension is one of this crate's or ark-ff's.
    ///
    /// # Errors
    ///
    /// The errors are those of [`with_root`](Self::with_root), if `E` does not contain this ring.
    ///
    /// ```
    /// # #[cfg(feature = "extensions")] {
    /// use cyclotome::{BabyBear, BabyBear4, Domain};
    ///
    /// let coset = Domain::new(8)?.coset(BabyBear::new(31))?;
    /// let extended: Domain<BabyBear4> = coset.in_extension()?;
    /// assert_eq!(extended.point(3), coset.point(3).into());
    /// # }
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn in_extension<E: Ring + Module<R, Via>, Via>(&self) -> Result<Domain<E>> {
        if let Some(same) = (self as &dyn Any).downcast_ref::<Domain<E>>() {
            return Ok(same.clone());
        }
        let embed = Packed::<R, E, Via>::embed;
        Domain::with_root(self.len(), embed(self.root()))?.coset(embed(self.offset()))
    }

    /// Checks that `len` values are a row of `width` for each point, in an order that the domain has.
    pub(super) fn check_rows(&self, len: usize, width: usize, order: RowOrder) -> Result<()> {
        if width == 0 {
            return Err(Error::ZeroLength);
        }
        check_len(self.len().saturating_mul(width), len)?;
        order.check(self.len())
    }

    /// Checks that the operands lie in the domain's ring and in an extension, whose 1 it returns.
    pub(super) fn check_beside<E: Ring + Module<R, Via>, Via>(
        &self,
        base: &[R],
        [a, b]: [&[E]; 2],
    ) -> Result<E> {
        check_known_ring(&[from_ref(self.root()), base])?;
        let root = [Packed::<R, E, Via>::embed(self.root())];
        Ok(one_among(&[check_known_ring(&[a, b, &root])?]))
    }

    /// Returns `Z(x)`, or zero if the rounding of `x` accounts for it.
    fn rounded_vanishing_at(&self, x: &R) -> R {
        let value = self.vanishing_at(x);
        let is_noise = !R::EXACT
            && R::FLOATS.is_some_and(|floats| {
                let size = |x: &R| (floats.to_complex)(x).l1_norm();
                size(&value) <= 4.0 * self.len() as f64 * floats.epsilon * size(&self.nth_power(x))
            });
        if is_noise { R::zero() } else { value }
    }
}
