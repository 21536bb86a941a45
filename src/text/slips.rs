//! Text that looks like a product but may be something else, and the causes of other refusals.

use super::names::{Name, letter};
use super::scanner::{CURLY, FRACTION, GROUPS, ROUND, Scanner};
use super::tree::{Factor, Kind, Node};
use crate::error::{Error, Result};

const PI: &str = "a number in digits, since π is neither a variable nor a constant of the ring";
pub(super) const CALL: &str = "`*`, since this could be a function's argument";
const LINE_BREAK: &str = "an operator, since a line break between two factors is no product";
const MIXED_NUMBER: &str = "`+` or `\\cdot`, since this could be a mixed number";
const FUNCTIONS: &[&str] = &[
    "sin", "cos", "tan", "exp", "log", "ln", "sqrt", "abs", "Sin", "Cos", "Tan", "Exp", "Log",
    "Sqrt", "Abs", "RootOf", "Root",
];

/// Tells whether the name of a function is next.
pub(super) fn is_at_function(mut scanner: Scanner<'_>) -> bool {
    scanner.rest().as_bytes().get(1).is_some_and(u8::is_ascii_alphabetic) && {
        scanner.eat(&["\\"]);
        !scanner.rest().starts_with("sqrt{-1}") && scanner.eat_word(FUNCTIONS)
    }
}

/// Returns the error for a token that cannot stand here. It names the cause if the token is a known
/// one, and otherwise says what is `expected`.
pub(super) fn unexpected(here: &Scanner<'_>, expected: &'static str) -> Error {
    let (rest, mut ahead) = (here.rest(), *here);
    let first = rest.chars().next().unwrap_or(' ');
    here.expected(match letter(first) {
        _ if rest.is_empty() && here.gap().len() == here.position() => {
            "a polynomial, but the text is blank"
        }
        _ if is_at_function(ahead) || first == '√' => "a polynomial, not a function or a root",
        Some('π' | 'Π') => PI,
        _ if ahead.eat_word(&["\\pi", "%pi"]) => PI,
        _ if ahead.eat(&["e", "E", "%e", "ℯ", "ⅇ", "𝑒"]) => {
            "a number in digits, since e is neither a variable nor a constant of the ring"
        }
        _ if ahead.eat(&["..", "…", "⋯", "\\dots", "\\ldots", "\\cdots"]) => {
            "every term, with none left out"
        }
        None if first.is_alphabetic() => {
            "a Latin or Greek letter on the line, since an exponent or an index must be a number"
        }
        _ if first.is_numeric() && here.follows_line_break() => LINE_BREAK,
        _ if first.is_numeric() => {
            "an operator before this number: `^` for a power, `*` for a product"
        }
        _ if first == ',' => "one polynomial, with `.` as its decimal point and no `,` in a number",
        _ => expected,
    })
}

/// Refuses a factor that starts `here`, with no operator after the `last`, which started `there`,
/// if the two might be other than a product.
pub(super) fn check_adjoining(
    (there, last): (Scanner<'_>, &Factor<'_>),
    (here, next): (Scanner<'_>, &Node<'_>),
) -> Result<()> {
    if here.follows_line_break() {
        return Err(here.expected(LINE_BREAK));
    }
    let is_group = |mut scanner: Scanner<'_>| scanner.open(GROUPS).is_some();
    let cause = if is_group(here) {
        before_group((there, last), (here, next), !is_group(there))
    } else if is_group(there) {
        None
    } else {
        before_letter((there, last), (here, next))
    };
    cause.map_or(Ok(()), |cause| Err(here.expected(cause)))
}

fn before_group(
    (there, last): (Scanner<'_>, &Factor<'_>),
    (here, next): (Scanner<'_>, &Node<'_>),
    lacks_modulus: bool,
) -> Option<&'static str> {
    const INDEX: &str = "`*`, or `_` for an index, since a number in brackets here could be either";
    // The brackets hold one number, as in `x(3)` or the uncertain digit of `1.23(4)`.
    let mut after = here;
    let holds_number = after.attempt(|ahead| {
        let pair = ahead.open(GROUPS)?;
        let inner = ahead.open(&[ROUND]).filter(|_| pair == CURLY);
        ahead.sign();
        ahead.number()?;
        inner.into_iter().chain([pair]).try_for_each(|pair| ahead.close(pair)).ok()
    });
    let mut inside = here;
    if inside.open(&[CURLY]).is_some() && lacks_modulus && is_mixed_number(&last.node, inside, next)
    {
        return Some(MIXED_NUMBER);
    }
    if here.follows_space() {
        let is_apart = lacks_modulus || here.gap().len() > 1;
        let is_last = holds_number.is_some() && after.rest().is_empty();
        let is_tag =
            is_apart && is_last && here.rest().starts_with('(') && !here.rest().contains('-');
        return is_tag.then_some("`*`, since this could be the number of an equation");
    }
    let as_call = || {
        let is_function = there.rest().starts_with(|c| "fghopqFGHLPQTU".contains(c));
        let mut ahead = here;
        let is_argument = ahead.open(&[ROUND]).is_some()
            && Name::read(&mut ahead).is_some()
            && ahead.close(ROUND).is_ok();
        (is_function || is_argument).then_some(CALL)
    };
    match last.node.kind {
        _ if last.divides && next.variables == 0 => Some("`*`, or parentheses around the divisor"),
        Kind::Number(_) | Kind::Variable { .. } if lacks_modulus && holds_number.is_some() => {
            Some(INDEX)
        }
        Kind::Variable { exponent: 1, .. } if lacks_modulus && here.rest().starts_with('[') => {
            Some(INDEX)
        }
        Kind::Variable { exponent: 1, bit } if lacks_modulus && next.variables & bit == 0 => {
            as_call()
        }
        #[cfg(feature = "sparse")]
        Kind::Symbol { exponent, .. } if lacks_modulus => match exponent {
            _ if holds_number.is_some() => Some(INDEX),
            1 if here.rest().starts_with('[') => Some(INDEX),
            1 => as_call(),
            _ => None,
        },
        _ => None,
    }
}

fn is_mixed_number(last: &Node<'_>, mut here: Scanner<'_>, next: &Node<'_>) -> bool {
    let is_number = matches!(&last.kind, Kind::Number(number) if number != "i");
    is_number && next.variables == 0 && here.eat(FRACTION)
}

fn before_letter(
    (there, last): (Scanner<'_>, &Factor<'_>),
    (here, next): (Scanner<'_>, &Node<'_>),
) -> Option<&'static str> {
    let is_constant = next.variables == 0;
    match &last.node.kind {
        // A word such as `pi` or `xx`.
        Kind::Variable { exponent: 1, bit } if here.rest().starts_with(char::is_alphabetic) => {
            let is_word = !here.follows_space() && (is_constant || next.variables == *bit);
            let is_pi = { there }.eat_word(&["pi", "Pi", "PI"]);
            is_word.then_some(if is_pi {
                PI
            } else {
                "an operator, since a variable is one letter"
            })
        }
        _ if is_mixed_number(&last.node, here, next) => Some(MIXED_NUMBER),
        // Python and Julia read `1/2j` as 1/(2i).
        Kind::Number(_) if is_constant && last.divides && !here.follows_space() => {
            Some("`*`, or parentheses around the divisor")
        }
        Kind::Number(number) => {
            let is_marker = match here.rest().as_bytes() {
                [b'f', b'-', b'0'..=b'9', ..] => true,
                [b'b' | b'd' | b'D' | b'f', b'+' | b'-', b'0'..=b'9', ..] => number.contains('.'),
                _ => false,
            };
            (is_marker && !here.follows_space())
                .then_some("`e` for a power of ten, or `*` for a product")
        }
        _ => None,
    }
}
