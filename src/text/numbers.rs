//! The spellings of a number.

use super::tree::MAX_PARSED_DEGREE;
use crate::algebra::Ring;
use crate::algebra::entry::check_arithmetic;
use crate::error::Result;
use crate::num::word;
use crate::rings::Zn;
use alloc::{string::String, vec::Vec};

/// Returns the length of the number that `text` starts with, as in `12`, `.5` or `1.5e-7`, or 0.
pub(super) fn number_len(text: &str) -> usize {
    let whole = digits_len(text);
    let fraction = text[whole..].strip_prefix('.').map_or(0, |rest| 1 + digits_len(rest));
    let (mantissa, rest) = text.split_at(whole + fraction);
    if matches!(mantissa, "" | ".") {
        return 0;
    }
    let exponent = rest.strip_prefix(['e', 'E']).map_or(0, signed_len);
    mantissa.len() + exponent + usize::from(exponent > 0)
}

pub(super) fn digits_len(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

/// Returns the length of the integer, signed or not, that `text` starts with, or 0.
pub(super) fn signed_len(text: &str) -> usize {
    let sign = usize::from(text.starts_with(['+', '-']));
    match digits_len(&text[sign..]) {
        0 => 0,
        digits => sign + digits,
    }
}

/// The number `digits·10^exponent`.
pub(super) struct Decimal {
    pub(super) digits: String,
    pub(super) exponent: i64,
}

impl Decimal {
    /// Takes a number such as `-1.25` or `1e-7`, whose exponent is within the limit on any.
    pub(super) fn new(number: &str) -> Option<Self> {
        let (mantissa, exponent) = number.split_once(['e', 'E']).unwrap_or((number, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let all = [whole, fraction].concat();
        let digits = all.trim_end_matches('0');
        if matches!(digits, "" | "-") {
            return Some(Self { digits: "0".into(), exponent: 0 });
        }
        let exponent =
            i64::from(exponent.parse::<i32>().ok()?) + whole.len() as i64 - digits.len() as i64;
        let is_valid =
            all.strip_prefix('-').unwrap_or(&all).bytes().all(|byte| byte.is_ascii_digit())
                && exponent.abs() <= MAX_PARSED_DEGREE as i64;
        is_valid.then(|| Self { digits: digits.into(), exponent })
    }
}

/// Writes a number that is given as limbs from low to high, with no leading zero.
pub(super) fn in_decimal(mut limbs: Vec<u64>) -> String {
    let mut digits = Vec::new();
    while limbs.iter().any(|&limb| limb != 0) {
        digits.push(char::from(b'0' + word::divide_limbs(&mut limbs, 10) as u8));
    }
    digits.iter().rev().collect()
}

/// Returns the image, in a finite ring, of a decimal integer of any sign and length.
pub(crate) fn integer<R: Ring>(text: &str) -> Result<R> {
    integer_times(text, &R::one())
}

/// Returns that multiple of `one`, which may carry a modulus.
pub(super) fn integer_times<R: Ring>(text: &str, one: &R) -> Result<R> {
    check_arithmetic::<R>()?;
    // The syntax and its errors are those of the word rings.
    text.parse::<Zn<2>>()?;
    let image =
        text.trim_start_matches(['+', '-']).as_bytes().chunks(18).fold(R::zero(), |high, chunk| {
            let low = chunk.iter().fold(0, |n, digit| 10 * n + i64::from(digit - b'0'));
            high * R::from_int(10_i64.pow(chunk.len() as u32)) + R::from_int(low) * one.clone()
        });
    Ok(if text.starts_with('-') { -image } else { image })
}
