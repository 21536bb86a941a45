//! The names of variables, and their order.

use crate::error::{Error, Result};
use alloc::vec::Vec;
use core::cmp::Ordering;

/// Refuses a name that text could not hold.
pub(super) fn check_name(name: &str) -> Result<()> {
    let is_allowed = |c: char| c.is_alphabetic() || c.is_ascii_digit() || c == '_';
    let fault = match name.starts_with(char::is_alphabetic) {
        true => name.find(|c| !is_allowed(c)),
        false => Some(0),
    };
    let expected = "the name of a variable: a letter, and then any letters, digits and `_`";
    fault.map_or(Ok(()), |position| Err(Error::Syntax { position, expected }))
}

/// Compares names as a dictionary does, with a run of digits as one number: `x2` precedes `x10`.
#[inline]
pub(super) fn compare(a: &str, b: &str) -> Ordering {
    let same = a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count();
    let is_digit =
        |name: &str, place: usize| name.as_bytes().get(place).is_some_and(u8::is_ascii_digit);
    // Where they part within a number, the longer run of digits is the larger.
    let is_number = is_digit(a, same.wrapping_sub(1)) || is_digit(a, same) && is_digit(b, same);
    let rank = |name: &str| {
        let digits = (same..).take_while(|&place| is_number && is_digit(name, place));
        (digits.count(), name.as_bytes().get(same).copied())
    };
    rank(a).cmp(&rank(b))
}

/// Returns the indices of `names` in the order of [`compare`], unless two are equal.
pub(super) fn sorted_indices(names: &[&str]) -> Result<Vec<usize>> {
    let mut order = Vec::from_iter(0..names.len());
    order.sort_by(|&i, &j| compare(names[i], names[j]));
    match order.windows(2).find(|pair| names[pair[0]] == names[pair[1]]) {
        Some(pair) => Err(Error::DuplicateVariable { first: pair[0], second: pair[1] }),
        None => Ok(order),
    }
}
