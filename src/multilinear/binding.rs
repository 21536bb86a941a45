//! Giving one variable a value: `f(r, …) = f(0, …) + r·(f(1, …) − f(0, …))`.

use super::table::Multilinear;
use crate::algebra::{Module, Ring};
use crate::error::{Error, Result};
use crate::slices::{Own, Packed, filled, in_parts, tabulated};
use alloc::vec::Vec;
use core::slice::from_ref;

impl<R: Ring> Multilinear<R> {
    /// Gives variable 0 the value `r`, in place and in `O(2^n)`. The others move down by one.
    ///
    /// # Errors
    ///
    /// [`Error::NoVariableLeft`] for a constant, and [`Error::Overflow`] if a value does not fit a
    /// primitive integer type.
    #[doc(alias = "fix_variables")]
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
            in_parts(results, |range, part| {
                Own::lerp_pairs(part, &pairs[2 * range.start..2 * range.end], r);
            });
        }
        self.values.truncate(half);
        Ok(())
    }

    /// Gives variable `n − 1` the value `r`, in place and in `O(2^n)`.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`bind_first`](Self::bind_first).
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

    /// Returns a copy with variable 0 bound to `r`, which may lie in an extension.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`bind_first`](Self::bind_first).
    pub fn with_first_bound<E: Ring + Module<R, Via>, Via>(&self, r: &E) -> Result<Multilinear<E>> {
        let (r, values) = (from_ref(r), &self.values[..]);
        let values = tabulated!(self.half()?, |r, values| {
            filled(values.len() / 2, 2 * size_of::<E>(), &|start, part| {
                let pairs = &values[2 * start..][..2 * part.len()];
                Packed::<R, E, Via>::lerp_pairs(part, pairs, &r[0]);
            })
        })?;
        Ok(Multilinear { values })
    }

    /// Returns a copy with variable `n − 1` bound to `r`, which may lie in an extension.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`bind_first`](Self::bind_first).
    pub fn with_last_bound<E: Ring + Module<R, Via>, Via>(&self, r: &E) -> Result<Multilinear<E>> {
        let (r, values) = (from_ref(r), &self.values[..]);
        let values = tabulated!(self.half()?, |r, values| {
            let (low, high) = values.split_at(values.len() / 2);
            filled(low.len(), 2 * size_of::<E>(), &|start, part| {
                let range = start..start + part.len();
                Packed::<R, E, Via>::lerp(part, &low[range.clone()], &high[range], &r[0]);
            })
        })?;
        Ok(Multilinear { values })
    }

    fn half(&self) -> Result<usize> {
        Some(self.values.len() / 2).filter(|&half| half > 0).ok_or(Error::NoVariableLeft)
    }
}

/// Returns `a + r·(b − a)`.
pub(super) fn lerp<R: Ring>(a: &R, b: &R, r: &R) -> R {
    (b.clone() - a.clone()) * r.clone() + a.clone()
}
