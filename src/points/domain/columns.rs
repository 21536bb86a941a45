//! The transforms of a [`Domain`] on each column of a row-major matrix.

use super::Domain;
use crate::algebra::room::bytes_of;
use crate::algebra::{ByRef, ExtensionJob, Facts, Job, Order, Ring, hook};
use crate::error::{Error, Result, check_limit, check_memory};
use crate::fft::Direction::{Forward, Inverse};
use crate::fft::{reverse_columns, reversed};
use crate::threads;
use alloc::vec::Vec;
use core::slice::from_ref;

/// The order of the rows of a matrix of values, one row for each point of a [`Domain`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum RowOrder {
    /// Row `k` is at the point `k`.
    Natural,
    /// Row `k` is at the point whose index has the bits of `k` in reverse. Only a power of two has
    /// this order, which saves a pass over the matrix. On the circle it stands for that transform's
    /// own order.
    BitReversed,
}

impl RowOrder {
    /// Checks that this many rows have this order.
    pub(in crate::points) fn check(self, len: usize) -> Result<()> {
        if self == Self::BitReversed && !len.is_power_of_two() {
            return Err(Error::NotPowerOfTwo { len });
        }
        Ok(())
    }

    /// Returns the order of a job that has its values in this one.
    fn or(self, reversed: Order) -> Order {
        if self == Self::Natural { Order::Natural } else { reversed }
    }
}

impl<R: Ring> Domain<R> {
    /// Runs [`fft`](Domain::fft) on each column of a row-major matrix of `n` rows and `width` columns.
    ///
    /// For a power of two the vectors run along the rows, in place and at any width.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroLength`] if `width` is 0, and [`Error::LengthMismatch`] unless the slice has
    /// `n·width` elements.
    ///
    /// ```
    /// use cyclotome::{BabyBear, Domain};
    ///
    /// let mut matrix = [5, 7, 9, 1, 2, 3].map(BabyBear::new);
    /// Domain::new(2)?.fft_columns(&mut matrix, 3)?;
    /// assert_eq!(matrix, [6, 9, 12, 4, 5, 6].map(BabyBear::new));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[doc(alias = "dft_batch")]
    pub fn fft_columns(&self, matrix: &mut [R], width: usize) -> Result<()> {
        self.transform(Forward, matrix, Order::Natural, width)
    }

    /// Undoes [`fft_columns`](Domain::fft_columns).
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`fft_columns`](Domain::fft_columns).
    pub fn ifft_columns(&self, matrix: &mut [R], width: usize) -> Result<()> {
        self.transform(Inverse, matrix, Order::Natural, width)
    }

    /// Like [`fft_columns`](Domain::fft_columns), but leaves the rows in bit-reversed order.
    ///
    /// # Errors
    ///
    /// [`Error::NotPowerOfTwo`] unless `n` is a power of two, and those of
    /// [`fft_columns`](Domain::fft_columns).
    pub fn fft_columns_bit_reversed(&self, matrix: &mut [R], width: usize) -> Result<()> {
        self.transform(Forward, matrix, Order::ToReversed, width)
    }

    /// Undoes [`fft_columns_bit_reversed`](Domain::fft_columns_bit_reversed).
    ///
    /// # Errors
    ///
    /// The errors are the same as for
    /// [`fft_columns_bit_reversed`](Domain::fft_columns_bit_reversed).
    pub fn ifft_columns_bit_reversed(&self, matrix: &mut [R], width: usize) -> Result<()> {
        self.transform(Inverse, matrix, Order::FromReversed, width)
    }

    /// Replaces up to `n` rows of coefficients by the `n` rows of their values.
    ///
    /// For `m` rows the cost is `O(n log m)` a column, if `n` is a power of two.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroLength`] if `width` is 0, [`Error::LengthMismatch`] unless the matrix has whole
    /// rows, and those that [`extend_columns_in_place`](Domain::extend_columns_in_place) has for its
    /// target.
    ///
    /// ```
    /// use cyclotome::{BabyBear, Domain, RowOrder};
    ///
    /// let (domain, mut x) = (Domain::new(16)?, [0, 1].map(BabyBear::new).to_vec());
    /// domain.evaluate_columns_in_place(&mut x, 1, RowOrder::Natural)?;
    /// assert_eq!(x, domain.points());
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn evaluate_columns_in_place(
        &self,
        matrix: &mut Vec<R>,
        width: usize,
        order: RowOrder,
    ) -> Result<()> {
        let rows = matrix.len().checked_div(width).ok_or(Error::ZeroLength)?;
        crate::error::check_len(rows * width, matrix.len())?;
        let job = self.make_room(matrix, rows, width, order)?;
        self.repeat(matrix, job);
        self.forward(matrix, job);
        Ok(())
    }

    /// Returns the low-degree extension (LDE): the values on `target` of each column's polynomial,
    /// given its values on this domain.
    ///
    /// The layers of the longer transform that would only copy its zero padding are skipped.
    ///
    /// # Errors
    ///
    /// [`Error::DegreeTooHigh`] if `target` is the smaller, [`Error::TooLarge`] if the result would
    /// exceed [`MAX_LEN`](crate::MAX_LEN), and those of [`fft_columns`](Domain::fft_columns).
    ///
    /// ```
    /// use cyclotome::{BabyBear, Domain};
    ///
    /// let (small, large) = (Domain::new(4)?, Domain::new(16)?.coset(BabyBear::new(31))?);
    /// assert_eq!(small.extend_columns(&small.points(), 1, &large)?, large.points());
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[doc(alias("lde", "low_degree_extension", "coset_lde_batch"))]
    pub fn extend_columns(&self, matrix: &[R], width: usize, target: &Self) -> Result<Vec<R>> {
        self.job(matrix.len(), Order::Natural, width)?;
        let mut extended = Vec::new();
        target.make_room(&mut extended, self.len(), width, RowOrder::Natural)?;
        extended.extend_from_slice(matrix);
        self.extend_columns_in_place(
            &mut extended,
            width,
            target,
            RowOrder::Natural,
            RowOrder::Natural,
        )?;
        Ok(extended)
    }

    /// Computes the low-degree extension (LDE) of [`extend_columns`](Domain::extend_columns) in
    /// place. The rows of the input are in the order `from`, and those of the output in the order
    /// `to`.
    ///
    /// # Errors
    ///
    /// The errors are those of [`extend_columns`](Domain::extend_columns), [`Error::NotPowerOfTwo`]
    /// if an order is bit-reversed and the length of its domain is not a power of two, and
    /// [`Error::OutOfMemory`] if the allocator refuses the longer matrix.
    ///
    /// ```
    /// use cyclotome::RowOrder::{BitReversed, Natural};
    /// use cyclotome::{BabyBear, Domain, bit_reverse};
    ///
    /// let (small, large) = (Domain::new(4)?, Domain::new(16)?.coset(BabyBear::new(31))?);
    /// let mut column = small.points();
    /// small.extend_columns_in_place(&mut column, 1, &large, Natural, BitReversed)?;
    /// bit_reverse(&mut column)?;
    /// assert_eq!(column, large.points());
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[doc(alias = "lde")]
    pub fn extend_columns_in_place(
        &self,
        matrix: &mut Vec<R>,
        width: usize,
        target: &Self,
        from: RowOrder,
        to: RowOrder,
    ) -> Result<()> {
        let mut inverse = self.job(matrix.len(), from.or(Order::FromReversed), width)?;
        self.check_values(from_ref(target.root()))?;
        let forward = target.make_room(matrix, self.len(), width, to)?;
        let has_cosets = R::EXACT && self.has_cosets_of(target, forward);
        if !has_cosets && self.extend_in_sweeps(matrix, target, [inverse, forward]).is_some() {
            return Ok(());
        }
        if !(has_cosets && self.inverse_on_forward_table(matrix, inverse, &target.offset)) {
            if from == RowOrder::Natural && self.len().is_power_of_two() && width > 1 {
                reverse_columns(matrix, width);
                inverse.order = Order::FromReversed;
            }
            self.inverse(matrix, inverse, &target.offset);
        }
        target.repeat(matrix, forward);
        if has_cosets {
            let (job, count) = (Job { period: self.len(), ..forward }, target.len() / self.len());
            let cosets = matrix.chunks_mut(self.len() * width).enumerate();
            threads::for_each(target.len() * width * size_of::<R>(), cosets, |(i, rows)| {
                self.forward_by(rows, job, &target.root().power(reversed(i, count) as u64));
            });
        } else {
            target.plans.run(Forward, matrix, forward);
        }
        Ok(())
    }

    /// Runs both jobs at once, if the ring has kernels and the matrix is large.
    fn extend_in_sweeps(&self, matrix: &mut Vec<R>, target: &Self, jobs: [Job; 2]) -> Option<()> {
        if !(R::EXACT && self.len() > 1 && self.len().is_power_of_two()) {
            return None;
        }
        let extension = ExtensionJob {
            transforms: [self.plans.fast(Inverse)?, target.plans.fast(Forward)?],
            root: &target.plans.root,
            ratio: &target.offset.times(&self.inverse_offset),
            width: jobs[0].width,
            from: jobs[0].order,
            to: jobs[1].order,
        };
        hook!(R::extend)(matrix, &extension)
    }

    /// Does what `inverse` does without its table, or changes nothing and returns `false`.
    fn inverse_on_forward_table(&self, matrix: &mut [R], job: Job, target: &R) -> bool {
        let Some(mirrored) = self.plans.mirrored() else { return false };
        let negate_indices = |matrix: &mut [R]| match job.order {
            Order::Natural => turn_over(&mut matrix[job.width..], job.width),
            // A negation flips the bits above the lowest 1, which here are those below the highest.
            _ => (0..self.len().ilog2()).map(|bit| job.width << bit).for_each(|start| {
                turn_over(&mut matrix[start..2 * start], job.width);
            }),
        };
        negate_indices(matrix);
        let is_done = mirrored.run_twisted(matrix, job, &target.times(&self.inverse_offset));
        if !is_done {
            negate_indices(matrix);
        }
        is_done
    }

    /// Tells whether `job` is best done on each coset of this domain in `target`. That costs a twist,
    /// and spares a table that would be as large as a narrow matrix.
    fn has_cosets_of(&self, target: &Self, job: Job) -> bool {
        job.width * size_of::<R>() <= 12
            && (job.order, job.period) == (Order::ToReversed, self.len())
            && self.len() >= 1 << 8
            && target.len() >= 1 << 11
            && target.root().power((target.len() / self.len()) as u64) == *self.root()
    }

    /// Reserves all `n` rows, and returns the job that evaluates the first `rows` of them.
    fn make_room(
        &self,
        matrix: &mut Vec<R>,
        rows: usize,
        width: usize,
        order: RowOrder,
    ) -> Result<Job> {
        if self.len() < rows {
            return Err(Error::DegreeTooHigh { degree: rows - 1, points: self.len() });
        }
        let len = check_limit(self.len() as u128 * width as u128)?;
        let mut job = self.job(len, order.or(Order::ToReversed), width)?;
        if self.len().is_power_of_two() {
            job.period =
                job.period.min(rows.max(Job::least_period::<R>(width)).next_power_of_two());
        }
        self.check_values(matrix)?;
        if R::OWNS_MEMORY {
            check_memory(len, bytes_of(self.root()))?;
        }
        if !threads::reserve(matrix, len) {
            return Err(Error::OutOfMemory { len });
        }
        // The tables are as long as a column.
        self.check_room(self.transform_method()).map(|()| job)
    }

    /// Pads the coefficients to the job's period, and repeats them to `n` rows.
    fn repeat(&self, matrix: &mut Vec<R>, job: Job) {
        matrix.resize(job.period * job.width, R::zero());
        threads::repeat(matrix, self.len() / job.period);
    }
}

/// Puts the rows in the opposite order.
fn turn_over<R>(matrix: &mut [R], width: usize) {
    matrix.reverse();
    match width {
        1 => {}
        2 => matrix.as_chunks_mut::<2>().0.iter_mut().for_each(|row| row.reverse()),
        _ => matrix.chunks_exact_mut(width).for_each(<[R]>::reverse),
    }
}
