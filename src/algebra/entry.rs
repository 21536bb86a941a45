//! What a public call checks before it computes: the ring of its operands, and the memory.

use super::carried::{agrees, first_with_modulus};
use super::room::check_room_like;
use super::size::Method;
use super::{Facts, Ring};
use crate::error::{Error, Result};
use core::slice::from_ref;

/// Refuses a type whose own product is wrong.
#[inline(always)]
pub(crate) fn check_arithmetic<R: Ring>() -> Result<()> {
    if const { R::STRUCTURE.is_faulty }.is_some_and(|is_faulty| is_faulty()) {
        return Err(Error::FaultyField);
    }
    Ok(())
}

/// Checks that the operands lie in one ring whose arithmetic is right.
///
/// Returns one element that has their run-time modulus, or none if they have no modulus.
#[inline(always)]
pub(crate) fn check_one_ring<'a, R: Ring>(operands: &[&'a [R]]) -> Result<&'a [R]> {
    check_arithmetic::<R>()?;
    if !R::CARRIES_MODULUS {
        return Ok(&[]);
    }
    if R::IS_WORD
        && let Some(form) = R::WORDS
        && let Some(like) = operands
            .first()
            .and_then(|values| values.first())
            .filter(|like| (form.modulus)(like) != 0)
    {
        // The usual case takes no branch for each element.
        let differ = |bits: u64, x: &R| bits | ((form.modulus)(x) ^ (form.modulus)(like));
        if operands.iter().fold(0, |bits, values| values.iter().fold(bits, differ)) == 0 {
            return Ok(from_ref(like));
        }
    }
    compare_moduli(operands)
}

fn compare_moduli<'a, R: Ring>(operands: &[&'a [R]]) -> Result<&'a [R]> {
    let like = first_with_modulus(operands);
    let all_agree = |like| operands.iter().all(|values| values.iter().all(|x| agrees(x, like)));
    if like.iter().all(all_agree) { Ok(like) } else { Err(Error::ModulusMismatch) }
}

/// Does what [`check_one_ring`] does, and refuses elements of which none has its run-time modulus.
/// Zeros alone pass, since they are the same under any modulus.
#[inline(always)]
pub(crate) fn check_known_ring<'a, R: Ring>(operands: &[&'a [R]]) -> Result<&'a [R]> {
    let like = check_one_ring(operands)?;
    if R::CARRIES_MODULUS && like.is_empty() && !operands.iter().copied().flatten().all(R::is_zero)
    {
        return Err(Error::NoModulus);
    }
    Ok(like)
}

/// Does what [`check_known_ring`] does, and checks that there is room to compute a result as long as
/// all the operands.
#[inline(always)]
pub(crate) fn check_operands<'a, R: Ring>(operands: &[&'a [R]], method: Method) -> Result<&'a [R]> {
    let like = check_known_ring(operands)?;
    check_room_like(like, operands.iter().map(|values| values.len()).sum(), method)?;
    Ok(like)
}
