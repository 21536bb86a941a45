//! Division in place, one term of the quotient after another.
//!
//! Each function takes the dividend in `rest` and leaves the remainder in its first `d` places and
//! the quotient in the others, where `d` is the degree of the divisor `b`.

use crate::algebra::{ByRef, Ring, slices};
use crate::series::terms::Pivot;

/// Divides by any `b`, in `d` products for each term of the quotient.
#[inline]
pub(super) fn divide<R: Ring>(rest: &mut [R], b: &[R], pivot: &Pivot<R>) {
    let d = b.len() - 1;
    for top in (d..rest.len()).rev() {
        let q = pivot.divide(rest[top].clone());
        slices::add_scaled(&mut rest[top - d..top], b, &q.negated());
        rest[top] = q;
    }
}

/// Tells whether `b` has no terms but its highest and its constant.
pub(super) fn is_binomial<R: Ring>(b: &[R]) -> bool {
    b[..b.len() - 1].iter().skip(1).all(R::is_zero)
}

/// Divides by a binomial in linear time. It lets `d` terms of the quotient be found at once.
pub(super) fn divide_by_binomial<R: Ring>(rest: &mut [R], b: &[R], pivot: &Pivot<R>) {
    let (d, c) = (b.len() - 1, b[0].negated());
    match d {
        0 => pivot.divide_all(rest),
        1 => {
            let Some((top, lower)) = rest.split_last_mut() else { return };
            lower.iter_mut().rfold(top, |above, term| {
                *above = pivot.divide(above.clone());
                *term = term.plus(&above.times(&c));
                term
            });
        }
        _ => {
            for start in (d..rest.len()).step_by(d).rev() {
                let (lower, upper) = rest.split_at_mut(start);
                let count = d.min(upper.len());
                pivot.divide_all(&mut upper[..count]);
                slices::add_scaled(&mut lower[start - d..], upper, &c);
            }
        }
    }
}
