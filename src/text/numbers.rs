//! The spellings of a number.

use crate::algebra::Ring;
use crate::error::Result;
use crate::rings::Zn;
use alloc::{format, string::String};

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

/// Returns the digits of an integer in scientific notation, such as `1.2e3`, within `f64`'s range.
pub(super) fn in_full(number: &str) -> Option<String> {
    let (mantissa, exponent) = number.split_once(['e', 'E'])?;
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let fraction = fraction.trim_end_matches('0');
    let zeros = usize::from(exponent.parse::<u16>().ok()?).checked_sub(fraction.len())?;
    let is_small = zeros <= 308 && number.parse().is_ok_and(f64::is_finite);
    is_small.then(|| format!("{whole}{fraction}{}", "0".repeat(zeros)))
}

/// Returns the image, in a finite ring, of a decimal integer of any sign and length.
pub(crate) fn integer<R: Ring>(text: &str) -> Result<R> {
    integer_times(text, &R::one())
}

/// Returns that multiple of `one`, which may carry a modulus.
pub(super) fn integer_times<R: Ring>(text: &str, one: &R) -> Result<R> {
    // The syntax and its errors are those of the word rings.
    text.parse::<Zn<2>>()?;
    let image =
        text.trim_start_matches(['+', '-']).as_bytes().chunks(18).fold(R::zero(), |high, chunk| {
            let low = chunk.iter().fold(0, |n, digit| 10 * n + i64::from(digit - b'0'));
            high * R::from_int(10_i64.pow(chunk.len() as u32)) + R::from_int(low) * one.clone()
        });
    Ok(if text.starts_with('-') { -image } else { image })
}
