//! The polynomial `eq(r, x) = Π (r_k·x_k + (1 − r_k)(1 − x_k))`, and evaluation as a dot product with it.
//!
//! Its table is the outer product of the tables of the low and of the high variables.

use super::binding::lerp;
use super::table::{Multilinear, check_variables, hypercube_len};
use crate::algebra::entry::check_known_ring;
use crate::algebra::room::{check_room_like, size_of_sum};
use crate::algebra::size::Method;
use crate::algebra::{ByRef, Facts, Module, Ring, one_among, widened};
use crate::error::Result;
use crate::slices::{Own, Packed, checked};
use crate::threads;
use alloc::{vec, vec::Vec};
use core::slice::from_mut;

/// A table of this many variables stays in the first cache.
const LOW_VARIABLES: usize = 9;

impl<R: Ring> Multilinear<R> {
    /// Returns `x ↦ eq(point, x)`, whose values are the Lagrange basis of the hypercube at `point`.
    ///
    /// It takes one product for each value.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`](crate::Error::TooLarge) beyond [`MAX_LEN`](crate::MAX_LEN) values, and
    /// [`Error::Overflow`](crate::Error::Overflow) if one does not fit a primitive integer type.
    ///
    /// ```
    /// assert_eq!(cyclotome::Multilinear::eq_table(&[2, 3])?.values(), [2, -4, -3, 6]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn eq_table(point: &[R]) -> Result<Self> {
        let len = hypercube_len(point.len())?;
        check_room_like(check_known_ring(&[point])?, len, Method::Steps)?;
        if R::VARIES_IN_SIZE {
            size_of_sum(point).power(point.len() as f64).check(len, Method::Steps)?;
        }
        Ok(Self { values: widened!(|point| Ok(eq_values(point)))? })
    }

    /// Returns `eq(a, b)`, in `O(n)`. A verifier needs it after a sumcheck with that factor.
    ///
    /// # Errors
    ///
    /// [`Error::VariableMismatch`](crate::Error::VariableMismatch) unless the points are equally long,
    /// and [`Error::Overflow`](crate::Error::Overflow).
    pub fn eq_at(a: &[R], b: &[R]) -> Result<R> {
        fn product<R: Ring>(a: &[R], b: &[R]) -> R {
            let factors = a.iter().zip(b).map(|(a, b)| lerp(&R::one().minus(a), a, b));
            factors.fold(R::one(), |product, factor| product * factor)
        }
        check_variables(a.len(), b.len())?;
        check_known_ring(&[a, b])?;
        Ok(widened!(|a, b| Ok(vec![product(a, b)]))?.swap_remove(0))
    }

    /// Returns the value at `point`, which may lie in an extension.
    ///
    /// Each value takes one product with an element of the extension, and the memory is `O(2^(n/2))`.
    ///
    /// # Errors
    ///
    /// [`Error::VariableMismatch`](crate::Error::VariableMismatch) unless the point has a coordinate for
    /// each variable, and [`Error::Overflow`](crate::Error::Overflow).
    pub fn evaluate<E: Ring + Module<R, Via>, Via>(&self, point: &[E]) -> Result<E> {
        check_variables(self.num_variables(), point.len())?;
        let (mut value, values) = (E::zero().times(&one_among(&[point])), &self.values[..]);
        let target = from_mut(&mut value);
        checked!(|target, point, values| target[0] = value_at::<R, E, Via>(values, point))?;
        Ok(value)
    }
}

fn value_at<R: Ring, E: Ring + Module<R, Via>, Via>(values: &[R], point: &[E]) -> E {
    // A row is longer than a column, since each row's dot product has a cost of its own.
    let (low, high) = point.split_at(point.len().min(point.len() / 2 + 2));
    let weights = eq_values(low);
    let mut column = threads::map(size_of_val(values), values.chunks(weights.len()), |row| {
        Packed::<R, E, Via>::dot(&weights, row)
    });
    for (k, r) in high.iter().enumerate().rev() {
        let (low, high) = column[..2 << k].split_at_mut(1 << k);
        Own::lerp_in_place(low, high, r);
    }
    column.swap_remove(0)
}

pub(super) fn eq_values<E: Ring>(point: &[E]) -> Vec<E> {
    let (low, high) =
        point.split_at(point.len().min((point.len() / 2 + 1).clamp(6, LOW_VARIABLES)));
    let mut values = Vec::with_capacity(1 << point.len());
    values.push(one_among(&[point]));
    for r in low {
        let len = values.len();
        values.extend_from_within(..);
        let (without, with) = values.split_at_mut(len);
        Own::scale(with, r);
        Own::sub(without, with);
    }
    if high.is_empty() {
        return values;
    }
    let (factors, len) = (eq_values(high), values.len());
    let bytes = size_of::<E>() << point.len();
    if threads::forks(bytes) {
        threads::repeat(&mut values, factors.len());
        let rows = values.chunks_mut(len).zip(&factors);
        threads::for_each(bytes, rows, |(row, factor)| Own::scale(row, factor));
        return values;
    }
    // Each copy is scaled while it is in the cache.
    for (i, factor) in factors.iter().enumerate().skip(1) {
        values.extend_from_within(..len);
        Own::scale(&mut values[i * len..], factor);
    }
    Own::scale(&mut values[..len], &factors[0]);
    values
}
