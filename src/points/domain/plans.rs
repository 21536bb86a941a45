//! The prepared transforms of one root of unity, which a domain shares with its cosets.

use super::bluestein;
use crate::algebra::{ByRef, Facts, Job, Natural, Order, Ring, Transform, Unity, hook, slices};
use crate::convolution::thresholds;
use crate::fft::Direction::{self, Forward, Inverse};
use crate::fft::{Plan, Powers, RingTables, Scalar, for_each_column};
use crate::num::word;
use alloc::boxed::Box;
use once_cell::race::OnceBox;

/// The transforms with a root and with its inverse.
pub(super) struct Plans<R> {
    pub(super) root: Unity<R>,
    /// On the ring's kernels, or by Bluestein's method.
    fast: [OnceBox<Option<Box<dyn Transform<R>>>>; 2],
    /// The first of those with the scale of the second, so that it needs no table of its own.
    mirrored: OnceBox<Option<Box<dyn Transform<R>>>>,
    /// For one column of floats in natural order.
    natural: [OnceBox<Option<Box<Natural<R>>>>; 2],
    /// On the operators of the values, and with the scale of that direction.
    scalar: [OnceBox<(Plan<R>, Option<R>)>; 2],
}

impl<R: Ring> Plans<R> {
    pub(super) fn new(root: Unity<R>) -> Self {
        Self {
            root,
            fast: Default::default(),
            mirrored: OnceBox::new(),
            natural: Default::default(),
            scalar: Default::default(),
        }
    }

    pub(super) fn root_and_scale(&self, direction: Direction) -> (Unity<R>, Option<R>) {
        match direction {
            Forward => (self.root.clone(), None),
            Inverse => {
                (self.root.inverse(), self.root.one().times_int(self.root.order()).try_invert())
            }
        }
    }

    pub(super) fn fast(&self, direction: Direction) -> Option<&dyn Transform<R>> {
        let build = || -> Option<Box<dyn Transform<R>>> {
            let (root, scale) = self.root_and_scale(direction);
            if !R::IS_FLOAT
                && word::prime_factors(root.order() as u64).last()? > &thresholds::LARGEST_RADIX
            {
                return Some(bluestein::transform(&root, scale.as_ref()));
            }
            hook!(R::transform)(&root, scale.as_ref())
        };
        self.fast[direction as usize].get_or_init(|| Box::new(build())).as_deref()
    }

    /// Returns the inverse transform of values whose indices have been negated.
    pub(super) fn mirrored(&self) -> Option<&dyn Transform<R>> {
        let build = || hook!(R::transform)(&self.root, self.root_and_scale(Inverse).1.as_ref());
        self.mirrored.get_or_init(|| Box::new(build())).as_deref()
    }

    #[inline]
    fn natural(&self, direction: Direction) -> Option<&Natural<R>> {
        let build = || {
            let (root, scale) = self.root_and_scale(direction);
            Box::new(if root.order() > 1 { hook!(R::natural)(&root, scale.as_ref()) } else { None })
        };
        self.natural[direction as usize].get_or_init(build).as_deref()
    }

    #[inline]
    pub(super) fn run(&self, direction: Direction, values: &mut [R], job: Job) {
        if R::IS_FLOAT
            && (job.order, job.width, job.period) == (Order::Natural, 1, values.len())
            && let Some(natural) = self.natural(direction)
        {
            return natural(values);
        }
        if R::IS_WORD
            && let Some(Some(fast)) = self.fast[direction as usize].get()
            && fast.run(values, job)
        {
            return;
        }
        self.run_any(direction, values, job);
    }

    #[inline(never)]
    fn run_any(&self, direction: Direction, values: &mut [R], job: Job) {
        if R::IS_FLOAT
            && !self.root.order().is_power_of_two()
            && let Some(natural) = self.natural(direction)
        {
            return for_each_column(values, job.width, natural);
        }
        if self.root.order() > 1 && self.fast(direction).is_some_and(|fast| fast.run(values, job)) {
            return;
        }
        // Under a run-time modulus, a value that is never multiplied by a root must be reduced too.
        if R::CARRIES_MODULUS {
            slices::scale(values, &self.root.one());
        }
        if self.root.order() > 1 {
            let (plan, scale) = self.scalar(direction);
            plan.run(&Scalar::<R>::NEW, values, job, scale.as_ref());
        }
    }

    /// Does what [`Transform::run_twisted`] does.
    pub(super) fn run_twisted(
        &self,
        direction: Direction,
        values: &mut [R],
        job: Job,
        ratio: &R,
    ) -> bool {
        R::EXACT && self.fast(direction).is_some_and(|fast| fast.run_twisted(values, job, ratio))
    }

    pub(super) fn scalar(&self, direction: Direction) -> &(Plan<R>, Option<R>) {
        self.scalar[direction as usize].get_or_init(|| {
            let (root, scale) = self.root_and_scale(direction);
            let plan = Plan::new(&RingTables, &Powers::of(root, R::clone));
            Box::new((plan.expect("one lane suits every length"), scale))
        })
    }
}
