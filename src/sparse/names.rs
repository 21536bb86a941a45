//! The names of variables, and their order.

use crate::error::{Error, Result};
use alloc::vec::Vec;
use core::cmp::Ordering;

/// The most bytes in a name.
pub(crate) const MAX_NAME_LEN: usize = 255;

/// Tells whether a character is a Latin, Greek or Cyrillic letter in its plain form.
pub(crate) fn is_letter(c: char) -> bool {
    matches!(c, 'A'..='z' | 'À'..='ɏ' | 'Α'..='ω' | 'Ѐ'..='џ' | 'ℓ') && c.is_alphabetic()
}

/// Refuses a name that text could not hold.
pub(crate) fn check_name(name: &str) -> Result<()> {
    let is_allowed = |c: char| is_letter(c) || c.is_ascii_digit() || c == '_';
    let is_number = |number: &str| number.eq_ignore_ascii_case(name);
    let (position, expected) = match name.find(|c| !is_allowed(c)) {
        _ if !name.starts_with(is_letter) => (0, "a letter at the start of a variable's name"),
        Some(position) => (position, "a letter, a digit or `_` in a variable's name"),
        None if name.ends_with('_') => (name.len(), "an index after `_`"),
        None if name.len() > MAX_NAME_LEN => (0, "a name of at most 255 bytes"),
        None if ["inf", "infinity", "nan"].into_iter().any(is_number) => {
            (0, "a variable's name that is not that of a float")
        }
        None => return Ok(()),
    };
    Err(Error::Syntax { position, expected })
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
