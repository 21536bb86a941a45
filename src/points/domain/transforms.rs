//! The transforms of a [`Domain`].

use super::Domain;
use crate::algebra::{
    ByRef, Facts, Job, Module, Order, Ring, Seal, Transform, Unity, carried_one, hook, slices, word,
};
use crate::convolution::{Bluestein, thresholds};
use crate::error::{Error, Result, check_len, check_limit, try_resize};
use crate::fft::{Lanes, Plan, Powers, RingTables, Scalar, reverse_rows};
use crate::threads;
use alloc::{boxed::Box, vec, vec::Vec};
use num_traits::One;
use once_cell::race::OnceBox;

/// The transforms with a root and with its inverse.
pub(super) struct Plans<R> {
    pub(super) root: Unity<R>,
    /// On the ring's kernels, or by Bluestein's method.
    fast: [OnceBox<Option<Box<dyn Transform<R>>>>; 2],
    /// On the operators of the values, and with the scale of that direction.
    scalar: [OnceBox<(Plan<R>, Option<R>)>; 2],
}

#[derive(Clone, Copy, PartialEq)]
enum Direction {
    Forward,
    Inverse,
}

use Direction::{Forward, Inverse};

impl<R: Ring> Plans<R> {
    pub(super) fn new(root: Unity<R>) -> Self {
        Self { root, fast: Default::default(), scalar: Default::default() }
    }

    fn root_and_scale(&self, direction: Direction) -> (Unity<R>, Option<R>) {
        match direction {
            Forward => (self.root.clone(), None),
            Inverse => {
                (self.root.inverse(), self.root.one().times_int(self.root.order()).try_invert())
            }
        }
    }

    fn run(&self, direction: Direction, values: &mut [R], job: Job) {
        if self.root.order() == 1 {
            return;
        }
        let build = || -> Option<Box<dyn Transform<R>>> {
            let (root, scale) = self.root_and_scale(direction);
            if word::prime_factors(root.order() as u64).last() > Some(&thresholds::LARGEST_RADIX) {
                return Some(Box::new(Bluestein::new(&root, scale.as_ref())));
            }
            hook!(R::transform)(&root, scale.as_ref())
        };
        let fast = self.fast[direction as usize].get_or_init(|| Box::new(build()));
        if !fast.as_ref().is_some_and(|fast| fast.run(values, job)) {
            // Under a run-time modulus, a value that meets no root must not stay a bare integer.
            if let Some(one) = carried_one(core::slice::from_ref(self.root.value())) {
                slices::scale(values, &one);
            }
            let (plan, scale) = self.scalar(direction);
            plan.run(&Scalar::<R>::NEW, values, job, scale.as_ref());
        }
    }

    fn scalar(&self, direction: Direction) -> &(Plan<R>, Option<R>) {
        self.scalar[direction as usize].get_or_init(|| {
            let (root, scale) = self.root_and_scale(direction);
            let plan = Plan::new(&RingTables, &Powers::of(root, R::clone));
            Box::new((plan.expect("one lane suits every length"), scale))
        })
    }
}

impl<R: Ring> Domain<R> {
    /// Replaces `n` coefficients by the values `y[k] = A(g·ω^k)`, in `O(n log n)`.
    ///
    /// [`PointSet::evaluate`](crate::PointSet::evaluate) takes a polynomial of any degree.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`] unless the slice has `n` elements.
    pub fn fft(&self, values: &mut [R]) -> Result<()> {
        self.transform(Forward, values, Order::Natural, 1)
    }

    /// Replaces `n` values by the coefficients that have them, in `O(n log n)`.
    ///
    /// # Errors
    ///
    /// As for [`fft`](Domain::fft).
    ///
    /// ```
    /// use cyclotome::{Domain, Fp32};
    ///
    /// let mut values = [5; 3].map(Fp32::<7>::new);
    /// Domain::new(3)?.ifft(&mut values)?;
    /// assert_eq!(values, [5, 0, 0].map(Fp32::new));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn ifft(&self, values: &mut [R]) -> Result<()> {
        self.transform(Inverse, values, Order::Natural, 1)
    }

    /// Like [`fft`](Domain::fft), but leaves the values in bit-reversed order, which saves a pass.
    ///
    /// # Errors
    ///
    /// [`Error::NotPowerOfTwo`] unless `n` is one, and those of [`fft`](Domain::fft).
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
        check_power_of_two(self.len())?;
        self.transform(Forward, values, Order::ToReversed, 1)
    }

    /// Like [`ifft`](Domain::ifft), for values in bit-reversed order. The coefficients come out in
    /// natural order.
    ///
    /// # Errors
    ///
    /// As for [`fft_bit_reversed`](Domain::fft_bit_reversed).
    pub fn ifft_bit_reversed(&self, values: &mut [R]) -> Result<()> {
        check_power_of_two(self.len())?;
        self.transform(Inverse, values, Order::FromReversed, 1)
    }

    /// Runs [`fft`](Domain::fft) on each column of a row-major matrix of `n` rows and `width` columns.
    ///
    /// For a power of two the vectors run across the columns, so no value moves between lanes.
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
    pub fn fft_columns(&self, matrix: &mut [R], width: usize) -> Result<()> {
        self.transform(Forward, matrix, Order::Natural, width)
    }

    /// Undoes [`fft_columns`](Domain::fft_columns).
    ///
    /// # Errors
    ///
    /// As for [`fft_columns`](Domain::fft_columns).
    pub fn ifft_columns(&self, matrix: &mut [R], width: usize) -> Result<()> {
        self.transform(Inverse, matrix, Order::Natural, width)
    }

    /// The low-degree extension: takes each column's values on this domain to those on `target`.
    ///
    /// The layers of the longer transform that would only copy its zero padding are skipped.
    ///
    /// # Errors
    ///
    /// [`Error::DegreeTooHigh`] if `target` is the smaller, [`Error::TooLarge`] if the result would
    /// pass [`MAX_LEN`](crate::MAX_LEN), and those of [`fft_columns`](Domain::fft_columns).
    ///
    /// ```
    /// use cyclotome::{BabyBear, Domain};
    ///
    /// let (small, large) = (Domain::new(4)?, Domain::new(16)?.coset(BabyBear::new(31))?);
    /// assert_eq!(small.extend_columns(&small.points(), 1, &large)?, large.points());
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn extend_columns(&self, matrix: &[R], width: usize, target: &Self) -> Result<Vec<R>> {
        let job = self.job(matrix.len(), Order::Natural, width)?;
        if target.len() < self.len() {
            return Err(Error::DegreeTooHigh { degree: self.len() - 1, points: target.len() });
        }
        let mut extended = Vec::new();
        try_resize(&mut extended, check_limit(target.len() as u128 * width as u128)?, R::zero())?;
        let coeffs = &mut extended[..matrix.len()];
        coeffs.clone_from_slice(matrix);
        self.plans.run(Inverse, coeffs, job);
        self.move_offset(coeffs, width, &target.offset);
        target.plans.run(Forward, &mut extended, job);
        Ok(extended)
    }

    /// Runs [`fft`](Domain::fft) on values that `R` scales, such as curve points.
    ///
    /// Nothing is multiplied by 1. An extension field goes through its prime field's kernels. For
    /// other values, a prime factor `q` of `n` past 7 costs `q` scalings a value.
    ///
    /// # Errors
    ///
    /// As for [`fft`](Domain::fft).
    ///
    /// ```
    /// use ark_bn254::{Fr, G1Projective as G1};
    /// use ark_ec::PrimeGroup;
    ///
    /// let mut points = [G1::generator(); 4];
    /// cyclotome::Domain::<Fr>::new(4)?.fft_module(&mut points)?;
    /// assert_eq!(points[0], G1::generator() * Fr::from(4));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn fft_module<M: Module<R, Via>, Via>(&self, values: &mut [M]) -> Result<()> {
        self.transform_module(Forward, values)
    }

    /// Undoes [`fft_module`](Domain::fft_module).
    ///
    /// # Errors
    ///
    /// As for [`fft`](Domain::fft).
    pub fn ifft_module<M: Module<R, Via>, Via>(&self, values: &mut [M]) -> Result<()> {
        self.transform_module(Inverse, values)
    }

    fn job(&self, found: usize, order: Order, width: usize) -> Result<Job> {
        if width == 0 {
            return Err(Error::ZeroLength);
        }
        check_len(self.len().saturating_mul(width), found)?;
        Ok(Job { order, width, live: self.len() })
    }

    fn transform(
        &self,
        direction: Direction,
        values: &mut [R],
        order: Order,
        width: usize,
    ) -> Result<()> {
        let job = self.job(values.len(), order, width)?;
        self.run(direction, values, job);
        Ok(())
    }

    fn run(&self, direction: Direction, values: &mut [R], job: Job) {
        if direction == Forward && !self.offset.is_one() {
            twist_rows(values, job.width, |t| slices::twist(t, &R::one(), &self.offset));
        }
        self.plans.run(direction, values, job);
        if direction == Inverse {
            self.move_offset(values, job.width, &R::one());
        }
    }

    /// Multiplies row `i` by `(target/offset)^i`. On floats that quotient is not rounded first.
    fn move_offset(&self, values: &mut [R], width: usize, target: &R) {
        if self.offset == *target {
            return;
        }
        twist_rows(values, width, |t| {
            if !R::EXACT
                && let Some(floats) = R::FLOATS
            {
                let inverse =
                    floats.widen(&self.offset).try_invert().expect("the offset is a unit");
                floats.twist(t, One::one(), floats.widen(target) * inverse);
            } else {
                slices::twist(t, &R::one(), &target.times(&self.inverse_offset));
            }
        });
    }

    fn transform_module<M: Module<R, Via>, Via>(
        &self,
        direction: Direction,
        values: &mut [M],
    ) -> Result<()> {
        let job = self.job(values.len(), Order::Natural, 1)?;
        if self.len() == 1
            || M::map_coordinates(values, &|plane| self.run(direction, plane, job), Seal(()))
        {
            return Ok(());
        }
        let lanes = Scalar::<R, M, Via>::NEW;
        let twist = |values: &mut [M], factors: Vec<R>| {
            let pairs = values.iter_mut().zip(&factors).filter(|(_, factor)| !factor.is_one());
            threads::for_each(
                factors.len().saturating_mul(lanes.weight()),
                pairs,
                |(x, factor)| *x = x.scaled_by(factor),
            );
        };
        let (plan, scale) = self.plans.scalar(direction);
        if direction == Forward && !self.offset.is_one() {
            twist(values, slices::powers(&R::one(), &self.offset, self.len()));
        }
        plan.run(&lanes, values, job, None);
        if let Some(scale) = scale {
            let mut factors = vec![scale.clone(); self.len()];
            self.move_offset(&mut factors, 1, &R::one());
            twist(values, factors);
        }
        Ok(())
    }
}

/// Multiplies each row by the factor that `twist` gives the term of that index.
fn twist_rows<R: Ring>(values: &mut [R], width: usize, twist: impl Fn(&mut [R])) {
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
/// [`Error::NotPowerOfTwo`] unless the length is one.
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
