//! Taking operands into a ring in which an algorithm cannot overflow, and its result back.
//!
//! Machine integers are computed as [`Exact`] ones, so only a result can overflow, and it is then
//! an error. Integers whose modulus is unknown are first reduced by the run-time modulus of any
//! operand. Every other ring is left as it is, and compiles none of this.

use super::carried::share_modulus;
use super::entry::check_arithmetic;
use super::{Exact, Facts, Ring};
use crate::error::{Error, Result, check_memory};
use alloc::vec::Vec;

/// Converts one value of a ring that [widens](super::Facts::WIDENS).
#[inline(always)]
pub(crate) fn widen_one<R: Ring>(value: &R) -> Exact {
    const { R::STRUCTURE.widening }.map_or(Exact::Lost, |widening| (widening.widen)(value))
}

/// Converts one value back, or names `degree` as the place of the overflow.
#[inline(always)]
pub(crate) fn narrow_one<R: Ring>(value: &Exact, degree: usize) -> Result<R> {
    let narrowed = const { R::STRUCTURE.widening }.and_then(|widening| (widening.narrow)(value));
    narrowed.ok_or(Error::Overflow { degree })
}

pub(crate) fn widen<R: Ring>(values: &[R]) -> Vec<Exact> {
    values.iter().map(widen_one).collect()
}

pub(crate) fn narrow<R: Ring>(values: &[Exact]) -> Result<Vec<R>> {
    let mut narrowed = tabulate(values.len(), |degree| narrow_one(&values[degree], degree))?;
    share_modulus(&mut narrowed, &[]);
    Ok(narrowed)
}

/// Collects `len` values, with one allocation.
#[inline]
pub(super) fn tabulate<R>(len: usize, value: impl Fn(usize) -> Result<R>) -> Result<Vec<R>> {
    let mut values = Vec::with_capacity(len);
    for index in 0..len {
        values.push(value(index)?);
    }
    Ok(values)
}

/// Checks the ring's arithmetic, and that there is room to copy operands of `len` terms in all, and
/// for a result as long.
#[inline]
pub(crate) fn check_copies<R: Ring>(len: usize) -> Result<()> {
    check_arithmetic::<R>()?;
    check_memory(len, 2 * if R::WIDENS { size_of::<Exact>() } else { size_of::<R>() })
}

/// Evaluates `widened!(|a, b| f(a, b))`, for slices of `R` and an `f` that is generic in its ring
/// and returns `Result<Vec<_>>`.
macro_rules! widened {
    (|$($operand:ident),*| $result:expr) => {{
        use $crate::algebra::{Facts, carried, widening};
        if let Err(error) = widening::check_copies::<R>(0 $(+ $operand.len())*) {
            Err(error)
        } else if <R as Facts>::WIDENS {
            let one = carried::carried_among::<R>(&[$($operand),*]);
            $(let $operand = &*widening::widen::<R>($operand);)*
            $result.and_then(|terms| widening::narrow::<R>(&terms)).map(|mut terms| {
                carried::share_modulus(&mut terms, one.as_slice());
                terms
            })
        } else if <R as Facts>::CARRIES_MODULUS
            && let Some(one) = carried::carried_among::<R>(&[$($operand),*])
        {
            $(let $operand = &*carried::imposed($operand, &one);)*
            $result.map(|mut terms| {
                carried::impose(&mut terms, &one);
                terms
            })
        } else {
            $result
        }
    }};
}

pub(crate) use widened;
