//! Exponents: a run of digits, or an expression whose value is an integer.

use super::scanner::{SUPERSCRIPTS, Scanner};
use super::tree::{Factor, Kind, MAX_PARSED_DEGREE, Node, check_degree};
use crate::error::{Error, Result};

pub(super) const WHOLE: &str = "a whole number as the exponent";

/// The exponent of a power.
#[derive(Clone, Copy)]
pub(super) struct Exponent {
    pub(super) position: usize,
    pub(super) negative: bool,
    pub(super) magnitude: usize,
}

impl Exponent {
    /// Reads `2`, `2.0` or `-2`.
    pub(super) fn read(scanner: &mut Scanner<'_>) -> Result<Self> {
        let position = scanner.position();
        let negative = scanner.attempt(|ahead| ahead.sign().filter(|&minus| minus)).is_some();
        let magnitude = magnitude(scanner, |c| c.to_digit(10).map(|digit| digit as usize))?;
        let decimals = scanner.rest().strip_prefix('.').filter(|_| !scanner.follows_space());
        if let Some(decimals) =
            decimals.filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
        {
            let after = decimals.trim_start_matches('0');
            if after.starts_with(|c: char| c.is_ascii_digit()) {
                return Err(scanner.expected(WHOLE));
            }
            scanner.take(scanner.rest().len() - after.len());
        }
        Ok(Self { position, negative, magnitude })
    }

    /// Reads `²` or `⁻²`.
    pub(super) fn read_raised(scanner: &mut Scanner<'_>) -> Result<Self> {
        let (position, negative) = (scanner.position(), scanner.eat(&["⁻"]));
        let magnitude = magnitude(scanner, |c| SUPERSCRIPTS.iter().position(|&digit| digit == c))?;
        Ok(Self { position, negative, magnitude })
    }

    /// Evaluates an expression over the integers, whatever the ring of the coefficients is.
    pub(super) fn of(node: &Node<'_>) -> Result<Self> {
        let (value, position) = (value(node)?, node.position);
        let magnitude =
            check_degree(value.unsigned_abs().try_into().unwrap_or(u64::MAX), position)?;
        Ok(Self { position, negative: value < 0, magnitude })
    }
}

fn magnitude(scanner: &mut Scanner<'_>, value: impl Fn(char) -> Option<usize>) -> Result<usize> {
    let rest = scanner.rest();
    let len = rest.find(|c| value(c).is_none()).unwrap_or(rest.len());
    if len == 0 {
        return Err(scanner.expected(WHOLE));
    }
    let append = |number, digit| check_degree((10 * number + digit) as u64, scanner.position());
    let number = rest.chars().map_while(value).try_fold(0, append)?;
    scanner.take(len);
    Ok(number)
}

fn value(node: &Node<'_>) -> Result<i128> {
    let large = || Error::ExponentTooLarge { position: node.position, limit: MAX_PARSED_DEGREE };
    match &node.kind {
        Kind::Number(number) => {
            let (whole, decimals) = number.split_once('.').unwrap_or((number, ""));
            let is_whole = !whole.is_empty()
                && whole.bytes().all(|byte| byte.is_ascii_digit())
                && decimals.bytes().all(|byte| byte == b'0');
            if is_whole { whole.parse().map_err(|_| large()) } else { Err(node.expected(WHOLE)) }
        }
        Kind::Sum(terms) => {
            terms.iter().try_fold(0_i128, |sum, term| sum.checked_add(value(term)?).ok_or(large()))
        }
        Kind::Product { negative, factors } => {
            let mut parts = [if *negative { -1_i128 } else { 1 }, 1];
            for Factor { divides, node } in factors {
                let part = &mut parts[usize::from(*divides)];
                *part = part.checked_mul(value(node)?).ok_or(large())?;
            }
            let [above, below] = parts;
            (above.checked_rem(below) == Some(0)).then(|| above / below).ok_or(node.expected(WHOLE))
        }
        Kind::Power(base, exponent) => value(base)?.checked_pow(*exponent as u32).ok_or(large()),
        Kind::Literal(_) | Kind::Variable { .. } | Kind::Residue(_) => Err(node.expected(WHOLE)),
    }
}
