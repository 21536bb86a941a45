//! Run-time moduli: once one term of a value has a modulus, all its terms take it.

use super::{ByRef, Facts, Ring, carried_one};
use alloc::borrow::Cow;
use core::slice::from_ref;

/// Returns the 1 of the run-time modulus that one of the operands carries.
#[inline]
pub(crate) fn carried_among<R: Ring>(operands: &[&[R]]) -> Option<R> {
    if R::CARRIES_MODULUS { operands.iter().find_map(|values| carried_one(values)) } else { None }
}

/// Tells whether `value` is an integer that has no run-time modulus yet.
#[inline]
pub(crate) fn lacks_modulus<R: Ring>(value: &R) -> bool {
    match const { R::STRUCTURE.lacks_modulus } {
        Some(lacks_modulus) => lacks_modulus(value),
        None => carried_one(from_ref(value)).is_none(),
    }
}

/// Returns the first element that has a run-time modulus, or none.
#[inline]
pub(crate) fn first_with_modulus<'a, R: Ring>(operands: &[&'a [R]]) -> &'a [R] {
    operands.iter().copied().flatten().find(|x| !lacks_modulus(*x)).map_or(&[], from_ref)
}

/// Tells whether `value` has no modulus, or has that of `like`, which must have one.
#[inline]
pub(crate) fn agrees<R: Ring>(value: &R, like: &R) -> bool {
    match const { R::STRUCTURE.agrees_with } {
        Some(agrees_with) => agrees_with(value, like),
        None => lacks_modulus(value) || carried_one(from_ref(value)) == carried_one(from_ref(like)),
    }
}

/// Gives the modulus of `one` to each of `values` that has none.
pub(crate) fn impose<R: Ring>(values: &mut [R], one: &R) {
    values
        .iter_mut()
        .filter(|value| lacks_modulus(*value))
        .for_each(|value| *value = value.times(one));
}

/// Returns what [`impose`] would leave. A zero is the same under any modulus, so it causes no copy.
pub(crate) fn imposed<'a, R: Ring>(values: &'a [R], one: &R) -> Cow<'a, [R]> {
    let mut values = Cow::Borrowed(values);
    if values.iter().any(|value| lacks_modulus(value) && !value.is_zero()) {
        impose(values.to_mut(), one);
    }
    values
}

/// Gives all `values` the modulus that one of them, or of `others`, carries.
#[inline(always)]
pub(crate) fn share_modulus<R: Ring>(values: &mut [R], others: &[R]) {
    if R::CARRIES_MODULUS
        && values.iter().any(lacks_modulus)
        && let Some(one) = carried_among(&[values, others])
    {
        impose(values, &one);
    }
}

/// Returns the 1 of a run-time modulus that `others` carry and `values` lack. Such values are
/// integers, which must be reduced before they are combined with each other.
pub(crate) fn missing_modulus<R: Ring>(values: &[R], others: &[R]) -> Option<R> {
    values.iter().all(lacks_modulus).then(|| carried_one(others))?
}
