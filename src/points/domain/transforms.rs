//! The transforms of a [`Domain`].

use super::Domain;
use crate::algebra::entry::check_one_ring;
use crate::algebra::{ByRef, Facts, Job, Order, Ring, slices};
use crate::error::{Error, Result, check_len};
use crate::fft::Direction::{self, Forward, Inverse};
use crate::fft::reverse_rows;
use crate::threads;
use alloc::vec;
use core::slice::from_ref;
use num_traits::One;

impl<R: Ring> Domain<R> {
    /// Replaces `n` coefficients by the values `y[k] = A(g·ω^k)`, in `O(n log n)`. This is the FFT,
    /// or over a finite field the NTT.
    ///
    /// [`PointSet::evaluate`](crate::PointSet::evaluate) takes a polynomial of any degree.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`] unless the slice has `n` elements.
    #[doc(alias("ntt", "dft"))]
    #[inline]
    pub fn fft(&self, values: &mut [R]) -> Result<()> {
        self.transform(Forward, values, Order::Natural, 1)
    }

    /// Replaces `n` values by the coefficients of their interpolating polynomial, in `O(n log n)`.
    /// This is the inverse FFT or NTT, including the division by `n`.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`fft`](Domain::fft).
    ///
    /// ```
    /// use cyclotome::{Domain, Fp32};
    ///
    /// let mut values = [5; 3].map(Fp32::<7>::new);
    /// Domain::new(3)?.ifft(&mut values)?;
    /// assert_eq!(values, [5, 0, 0].map(Fp32::new));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[doc(alias("intt", "idft"))]
    #[inline]
    pub fn ifft(&self, values: &mut [R]) -> Result<()> {
        self.transform(Inverse, values, Order::Natural, 1)
    }

    /// Like [`fft`](Domain::fft), but leaves the values in bit-reversed order, which saves a pass.
    ///
    /// # Errors
    ///
    /// [`Error::NotPowerOfTwo`] unless `n` is a power of two, and those of [`fft`](Domain::fft).
    ///
    /// ```
    /// use cyclotome::{Domain, Fp32};
    ///
    /// let mut values = [0, 1, 0, 0].map(Fp32::<17>::new);
    /// Domain::with_root(4, Fp32::new(4))?.fft_bit_reversed(&mut values)?;
    /// assert_eq!(values, [1, 16, 4, 13].map(Fp32::new));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn fft_bit_reversed(&self, values: &mut [R]) -> Result<()> {
        self.transform(Forward, values, Order::ToReversed, 1)
    }

    /// Like [`ifft`](Domain::ifft), for values in bit-reversed order. The coefficients come out in
    /// natural order.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`fft_bit_reversed`](Domain::fft_bit_reversed).
    pub fn ifft_bit_reversed(&self, values: &mut [R]) -> Result<()> {
        self.transform(Inverse, values, Order::FromReversed, 1)
    }

    #[inline(always)]
    pub(super) fn job(&self, found: usize, order: Order, width: usize) -> Result<Job> {
        if width == 0 {
            return Err(Error::ZeroLength);
        }
        if order != Order::Natural {
            check_power_of_two(self.len())?;
        }
        check_len(self.len().saturating_mul(width), found)?;
        Ok(Job { order, width, period: self.len() })
    }

    /// Checks that no value has another run-time modulus than the points.
    #[inline(always)]
    pub(super) fn check_values(&self, values: &[R]) -> Result<()> {
        check_one_ring(&[from_ref(&self.offset), values]).map(drop)
    }

    #[inline(always)]
    pub(super) fn transform(
        &self,
        direction: Direction,
        values: &mut [R],
        order: Order,
        width: usize,
    ) -> Result<()> {
        let job = self.job(values.len(), order, width)?;
        self.check_values(values)?;
        self.run(direction, values, job);
        Ok(())
    }

    #[inline(always)]
    pub(super) fn run(&self, direction: Direction, values: &mut [R], job: Job) {
        match direction {
            Forward => self.forward(values, job),
            Inverse => self.inverse(values, job, &R::one()),
        }
    }

    #[inline(always)]
    pub(super) fn forward(&self, values: &mut [R], job: Job) {
        self.forward_by(values, job, &self.offset);
    }

    /// Evaluates on the coset of `offset`, whatever this domain's own is.
    #[inline(always)]
    pub(super) fn forward_by(&self, values: &mut [R], job: Job, offset: &R) {
        if offset.is_one() {
            self.plans.run(Forward, values, job);
        } else {
            self.forward_twisted(values, job, offset);
        }
    }

    #[inline(never)]
    fn forward_twisted(&self, values: &mut [R], job: Job, offset: &R) {
        if !self.plans.run_twisted(Forward, values, job, offset) {
            for repeat in values.chunks_mut(job.period * job.width) {
                twist_rows(repeat, job.width, &|t| slices::twist(&mut t[1..], offset, offset));
            }
            self.plans.run(Forward, values, job);
        }
    }

    /// Takes the values of `A` to the coefficients of `A(target·x)`.
    pub(super) fn inverse(&self, values: &mut [R], job: Job, target: &R) {
        if self.offset == *target
            || !self.plans.run_twisted(Inverse, values, job, &self.ratio(target))
        {
            self.plans.run(Inverse, values, job);
            self.move_offset(values, job.width, target);
        }
    }

    /// Returns `target/offset`.
    fn ratio(&self, target: &R) -> R {
        if target.is_one() {
            self.inverse_offset.clone()
        } else {
            target.times(&self.inverse_offset)
        }
    }

    /// Multiplies row `i` by `(target/offset)^i`. On floats that quotient is not rounded first.
    pub(super) fn move_offset(&self, values: &mut [R], width: usize, target: &R) {
        if self.offset == *target {
            return;
        }
        twist_rows(values, width, &|t| {
            if !R::EXACT
                && let Some(floats) = R::FLOATS
            {
                let inverse =
                    floats.widen(&self.offset).try_invert().expect("the offset is a unit");
                floats.twist(t, One::one(), floats.widen(target) * inverse);
            } else {
                let ratio = self.ratio(target);
                slices::twist(&mut t[1..], &ratio, &ratio);
            }
        });
    }
}

/// Multiplies each row by the factor that `twist` gives the term of that index.
fn twist_rows<R: Ring>(values: &mut [R], width: usize, twist: &dyn Fn(&mut [R])) {
    if width == 1 {
        return twist(values);
    }
    let mut factors = vec![R::one(); values.len() / width];
    twist(&mut factors);
    let bytes = size_of_val(values);
    threads::for_each(bytes, values.chunks_mut(width).zip(&factors), |(row, factor)| {
        slices::scale(row, factor)
    });
}

fn check_power_of_two(len: usize) -> Result<()> {
    if len.is_power_of_two() { Ok(()) } else { Err(Error::NotPowerOfTwo { len }) }
}

/// Permutes `values` between natural and bit-reversed order, in `O(n)`.
///
/// # Errors
///
/// [`Error::NotPowerOfTwo`] unless the length is a power of two.
///
/// ```
/// let mut values = [0, 1, 2, 3, 4, 5, 6, 7];
/// cyclotome::bit_reverse(&mut values)?;
/// assert_eq!(values, [0, 4, 2, 6, 1, 5, 3, 7]);
/// # Ok::<(), cyclotome::Error>(())
/// ```
pub fn bit_reverse<T>(values: &mut [T]) -> Result<()> {
    check_power_of_two(values.len())?;
    reverse_rows(values, 1);
    Ok(())
}
