//! Polynomials as coefficients, where one of the two levels is sparse.
//!
//! Any name may occur at both levels, so an inner polynomial stands in square brackets: `([x + 1])x`.

use crate::algebra::Ring;
use crate::error::Result;
use crate::text::coefficients::{Coefficients, VERBATIM};
use crate::text::tree::{Kind, Node};

/// Only a reader of sparse polynomials takes this for a constant. Like [`VERBATIM`], it is a code
/// point that Unicode sets aside for a program's own use.
pub(super) const PROBE: &str = "\u{fdd1}";

/// Returns the inside of `[…]`.
pub(super) fn unbracketed(text: &str) -> Option<&str> {
    text.strip_prefix('[')?.strip_suffix(']')
}

/// Reads a constant by `read`. If `R` has dense variables, one in square brackets may use them.
pub(super) fn read_constant<R: Ring>(text: &str, read: &dyn Fn(&str) -> Option<R>) -> Option<R> {
    let has_variables = const { R::STRUCTURE.adjoined.variables > 0 };
    read(text)
        .or_else(|| read(unbracketed(text.strip_prefix(VERBATIM).filter(|_| has_variables)?)?))
}

/// Tells whether the ring's elements are built on sparse polynomials.
pub(super) fn has_symbols<R: Ring>(reader: &Coefficients<'_, R>) -> bool {
    reader.is_nested() && reader.literal(PROBE).is_some()
}

/// Refuses a product of two coefficients that are sparse polynomials. Its cost could not be bounded.
pub(in crate::text) fn check_coefficients<R: Ring>(
    root: &Node<'_>,
    reader: &Coefficients<'_, R>,
) -> Result<()> {
    if has_symbols(reader) { degree(root).map(drop) } else { Ok(()) }
}

/// Returns the degree of a node in the coefficients that have names, if that is at most 1.
fn degree(node: &Node<'_>) -> Result<u64> {
    let degree = match &node.kind {
        Kind::Literal(inside) => {
            (inside.starts_with('[') && inside.contains(char::is_alphabetic)).into()
        }
        Kind::Number(_) | Kind::Variable { .. } | Kind::Symbol { .. } => 0,
        Kind::Sum(terms) => {
            terms.iter().try_fold(0, |most, term| degree(term).map(|d| d.max(most)))?
        }
        // A divisor counts twice, so that none has a name.
        Kind::Product { factors, .. } => factors
            .iter()
            .map(|f| Ok(degree(&f.node)? << u8::from(f.divides)))
            .sum::<Result<_>>()?,
        Kind::Power(base, exponent) => degree(base)? * exponent,
        Kind::Residue(parts) => degree(&parts[0])? + 2 * degree(&parts[1])?,
    };
    let expected = "each coefficient expanded, in one pair of square brackets";
    if degree <= 1 { Ok(degree) } else { Err(node.expected(expected)) }
}
