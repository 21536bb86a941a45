//! Exponents: a run of digits, or an expression whose value is an integer.

use super::scanner::{SUPERSCRIPTS, Scanner};
use super::tree::{Factor, Kind, MAX_PARSED_DEGREE, Node};
use crate::error::{Error, Result};

pub(super) const WHOLE: &str = "a whole number as the exponent";

/// The limit on exponents, which is that of the type being read.
#[derive(Clone, Copy)]
pub(super) enum Limit {
    Dense,
    #[cfg(feature = "sparse")]
    Sparse,
}

impl Limit {
    /// Returns `magnitude` if it is within the limit, or else the error for an exponent at `position`.
    #[inline]
    pub(super) fn check(self, magnitude: u128, position: usize) -> Result<u64> {
        let most = match self {
            Self::Dense => MAX_PARSED_DEGREE as u64,
            #[cfg(feature = "sparse")]
            Self::Sparse => crate::sparse::MAX_SPARSE_DEGREE,
        };
        if magnitude <= most.into() {
            Ok(magnitude as u64)
        } else {
            Err(self.error(magnitude, position))
        }
    }

    /// Returns the error for an exponent past the limit. `u128::MAX` stands for any larger one.
    #[cfg_attr(not(feature = "sparse"), expect(unused_variables))]
    fn error(self, requested: u128, position: usize) -> Error {
        match self {
            Self::Dense => Error::ExponentTooLarge { position, limit: MAX_PARSED_DEGREE },
            #[cfg(feature = "sparse")]
            Self::Sparse => Error::DegreeTooLarge { requested },
        }
    }
}

/// The exponent of a power.
#[derive(Clone, Copy)]
pub(super) struct Exponent {
    pub(super) position: usize,
    pub(super) negative: bool,
    pub(super) magnitude: u64,
}

impl Exponent {
    /// Reads `2`, `2.0` or `-2`.
    pub(super) fn read(scanner: &mut Scanner<'_>, limit: Limit) -> Result<Self> {
        let position = scanner.position();
        let negative = scanner.attempt(|ahead| ahead.sign().filter(|&minus| minus)).is_some();
        let magnitude = magnitude(scanner, limit, |c| c.to_digit(10).map(|digit| digit as usize))?;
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
    pub(super) fn read_raised(scanner: &mut Scanner<'_>, limit: Limit) -> Result<Self> {
        let (position, negative) = (scanner.position(), scanner.eat(&["⁻"]));
        let magnitude =
            magnitude(scanner, limit, |c| SUPERSCRIPTS.iter().position(|&digit| digit == c))?;
        Ok(Self { position, negative, magnitude })
    }

    /// Evaluates an expression over the integers, whatever the ring of the coefficients is.
    pub(super) fn of(node: &Node<'_>, limit: Limit) -> Result<Self> {
        let (value, position) = (value(node, limit)?, node.position);
        let magnitude = limit.check(value.unsigned_abs(), position)?;
        Ok(Self { position, negative: value < 0, magnitude })
    }
}

fn magnitude(
    scanner: &mut Scanner<'_>,
    limit: Limit,
    value: impl Fn(char) -> Option<usize>,
) -> Result<u64> {
    let rest = scanner.rest();
    let len = rest.find(|c| value(c).is_none()).unwrap_or(rest.len());
    if len == 0 {
        return Err(scanner.expected(WHOLE));
    }
    let append = |number: u64, digit| number.checked_mul(10)?.checked_add(digit as u64);
    let wide = || rest[..len].parse().unwrap_or(u128::MAX);
    let number = rest.chars().map_while(value).try_fold(0, append).map_or_else(wide, u128::from);
    let number = limit.check(number, scanner.position())?;
    scanner.take(len);
    Ok(number)
}

fn value(node: &Node<'_>, limit: Limit) -> Result<i128> {
    let large = || limit.error(u128::MAX, node.position);
    match &node.kind {
        Kind::Number(number) => {
            let (whole, decimals) = number.split_once('.').unwrap_or((number, ""));
            let is_whole = !whole.is_empty()
                && whole.bytes().all(|byte| byte.is_ascii_digit())
                && decimals.bytes().all(|byte| byte == b'0');
            if is_whole { whole.parse().map_err(|_| large()) } else { Err(node.expected(WHOLE)) }
        }
        Kind::Sum(terms) => terms
            .iter()
            .try_fold(0_i128, |sum, term| sum.checked_add(value(term, limit)?).ok_or(large())),
        Kind::Product { negative, factors } => {
            let mut parts = [if *negative { -1_i128 } else { 1 }, 1];
            for Factor { divides, node } in factors {
                let part = &mut parts[usize::from(*divides)];
                *part = part.checked_mul(value(node, limit)?).ok_or(large())?;
            }
            let [above, below] = parts;
            (above.checked_rem(below) == Some(0)).then(|| above / below).ok_or(node.expected(WHOLE))
        }
        Kind::Power(base, exponent) => {
            let exponent = u32::try_from(*exponent).map_err(|_| large())?;
            value(base, limit)?.checked_pow(exponent).ok_or(large())
        }
        Kind::Literal(_) | Kind::Variable { .. } | Kind::Residue(_) => Err(node.expected(WHOLE)),
        #[cfg(feature = "sparse")]
        Kind::Symbol { .. } => Err(node.expected(WHOLE)),
    }
}
