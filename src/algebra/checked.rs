//! Arithmetic on the slices of a value that a user sees: those of [`slices`], with no overflow and
//! with the run-time modulus given to every term. A failure changes nothing.

use super::carried::share_modulus;
use super::entry::check_arithmetic;
use super::widening::{narrow_one, tabulate, widen_one};
use super::{Exact, Facts, Ring, slices};
use crate::error::{Result, check_memory};
use core::slice::from_ref;

/// Replaces each of the first `len` terms by `change(index, term)`.
#[inline]
fn update<R: Ring>(t: &mut [R], len: usize, change: impl Fn(usize, Exact) -> Exact) -> Result<()> {
    let len = len.min(t.len());
    check_memory(len, size_of::<R>())?;
    let mut changed = tabulate(len, |i| narrow_one(&change(i, widen_one(&t[i])), i))?;
    t[..len].swap_with_slice(&mut changed);
    share_modulus(t, &[]);
    Ok(())
}

macro_rules! termwise {
    ($($(#[$doc:meta])* $name:ident $op:tt)*) => {$(
        $(#[$doc])*
        #[inline]
        pub(crate) fn $name<R: Ring>(t: &mut [R], x: &[R]) -> Result<()> {
            check_arithmetic::<R>()?;
            if R::WIDENS {
                return update(t, x.len(), |i, t| t $op widen_one(&x[i]));
            }
            share_modulus(t, x);
            slices::$name(t, x);
            Ok(())
        }
    )*};
}

termwise! {
    /// `t[i] += x[i]`
    add +
    /// `t[i] −= x[i]`
    sub -
    /// `t[i] *= x[i]`
    mul *
}

/// `t[i] *= factor`
#[inline]
pub(crate) fn scale<R: Ring>(t: &mut [R], factor: &R) -> Result<()> {
    check_arithmetic::<R>()?;
    if R::WIDENS {
        return update(t, t.len(), |_, t| t * widen_one(factor));
    }
    share_modulus(t, from_ref(factor));
    slices::scale(t, factor);
    Ok(())
}

/// `t[i] = −t[i]`
#[inline]
pub(crate) fn negate<R: Ring>(t: &mut [R]) -> Result<()> {
    if R::WIDENS {
        return update(t, t.len(), |_, t| -t);
    }
    share_modulus(t, &[]);
    slices::negate(t);
    Ok(())
}
