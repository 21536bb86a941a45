//! Giving one variable a value: `f(r, …) = f(0, …) + r·(f(1, …) − f(0, …))`.

use super::table::Multilinear;
use crate::algebra::{ByOperator, Module, Ring};
use crate::error::{Error, Result};
use crate::slices::{Own, Packed, checked, in_parts, zeros};
use core::slice::from_ref;

impl<R: Ring> Multilinear<R> {
    /// Gives variable 0 the value `r`, in place and in `O(2^n)`. The others move down by one.
    ///
    /// # Errors
    ///
    /// [`Error::NoVariableLeft`] for a constant, and [`Error::Overflow`] if a value does not fit a
    /// primitive integer type.
    pub fn bind_first(&mut self, r: &R) -> Result<()> {
        let half = self.half()?;
        if !Own::are_plain([&self.values, from_ref(r)], &[]) {
            return self.with_first_bound(r).map(|bound| *self = bound);
        }
        Own::check([&self.values, from_ref(r)], &[])?;
        // Each run of results replaces values that the run before it has read.
        self.values[0] = lerp(&self.values[0], &self.values[1], r);
        for start in (0..half.ilog2()).map(|bit| 1 << bit) {
            let (results, pairs) = self.values[start..4 * start].split_at_mut(start);
            lerp_pairs::<R, R, ByOperator>(results, pairs, r);
        }
        self.values.truncate(half);
        Ok(())
    }

    /// Gives variable `n − 1` the value `r`, in place and in `O(2^n)`.
    ///
    /// # Errors
    ///
    /// As for [`bind_first`](Self::bind_first).
    pub fn bind_last(&mut self, r: &R) -> Result<()> {
        let half = self.half()?;
        if !Own::are_plain([&self.values, from_ref(r)], &[]) {
            return self.with_last_bound(r).map(|bound| *self = bound);
        }
        Own::check([&self.values, from_ref(r)], &[])?;
        let (low, high) = self.values.split_at_mut(half);
        in_parts(low, |range, part| Own::lerp_in_place(part, &high[range], r));
        self.values.truncate(half);
        Ok(())
    }

    /// Returns what [`bind_first`](Self::bind_first) would leave, for an `r` that may lie in an extension.
    ///
    /// # Errors
    ///
    /// As for that.
    pub fn with_first_bound<E: Ring + Module<R, Via>, Via>(&self, r: &E) -> Result<Multilinear<E>> {
        let (r, values) = (from_ref(r), &self.values[..]);
        let mut bound = zeros(self.half()?, r)?;
        let target = &mut bound[..];
        checked!(|target, r, values| lerp_pairs::<R, E, Via>(target, values, &r[0]))?;
        Ok(Multilinear { values: bound })
    }

    /// Returns what [`bind_last`](Self::bind_last) would leave, for an `r` that may lie in an extension.
    ///
    /// # Errors
    ///
    /// As for that.
    pub fn with_last_bound<E: Ring + Module<R, Via>, Via>(&self, r: &E) -> Result<Multilinear<E>> {
        let (r, values) = (from_ref(r), &self.values[..]);
        let mut bound = zeros(self.half()?, r)?;
        let target = &mut bound[..];
        checked!(|target, r, values| {
            let (low, high) = values.split_at(target.len());
            in_parts(target, |range, part| {
                Packed::<R, E, Via>::lerp(part, &low[range.clone()], &high[range], &r[0]);
            });
        })?;
        Ok(Multilinear { values: bound })
    }

    fn half(&self) -> Result<usize> {
        Some(self.values.len() / 2).filter(|&half| half > 0).ok_or(Error::NoVariableLeft)
    }
}

/// Returns `a + r·(b − a)`.
pub(super) fn lerp<R: Ring>(a: &R, b: &R, r: &R) -> R {
    (b.clone() - a.clone()) * r.clone() + a.clone()
}

fn lerp_pairs<R: Ring, E: Ring + Module<R, Via>, Via>(target: &mut [E], pairs: &[R], r: &E) {
    in_parts(target, |range, part| {
        Packed::<R, E, Via>::lerp_pairs(part, &pairs[2 * range.start..2 * range.end], r);
    });
}
