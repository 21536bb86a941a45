//! The command line, and the polynomials on standard input.

use crate::Outcome;
use cyclotome::{MAX_PARSED_DEGREE, Poly};
use num_bigint::{BigInt, BigUint};

pub const USAGE: &str = "usage: calc [--mod PRIME] [--terms N] [--digits N] VERB [POLYNOMIAL...]

  expand F          multiplies out, in any number of variables
  factor F          gives the irreducible factors
  gcd F G           gives the greatest common divisor
  resultant F G     gives the resultant; of two variables, x and y, it eliminates x
  roots F           gives the exact roots, and without --mod the other complex ones
  real-roots F      gives the real roots, rounded to 15 decimals unless --digits sets that
  series F          expands a rational function to O(x^N); N is 10 unless --terms sets it
  series F G        does so for F/G
  series NAME F     does so for NAME(F), for inverse, exp, log, sqrt or revert

Quote each polynomial, as in: calc --mod 2^127-1 series \"1/(1 - x - x^2)\"
Those that are left out, or given as -, are read from standard input. Two take a line each.";

const FUNCTIONS: [&str; 5] = ["inverse", "exp", "log", "sqrt", "revert"];
const MOST_DIGITS: usize = 100_000;

pub struct Request {
    pub modulus: Option<BigUint>,
    pub terms: i64,
    pub digits: usize,
    /// The verb, and the function of `series` if there is one.
    pub verb: Vec<String>,
    pub operands: Vec<String>,
}

impl Request {
    /// Reads the arguments. It calls `input` only if they leave out a polynomial.
    pub fn read(arguments: Vec<String>, input: impl FnOnce() -> Outcome<Vec<u8>>) -> Outcome<Self> {
        let (mut modulus, mut terms, mut digits, mut verb) = (None, None, None, Vec::new());
        let mut arguments = arguments.into_iter();
        while let Some(argument) = arguments.next() {
            let (name, attached) = argument
                .split_once('=')
                .map_or((&*argument, None), |(name, value)| (name, Some(value)));
            let mut value =
                || attached.map(str::to_owned).or_else(|| arguments.next()).unwrap_or_default();
            match name {
                "--mod" => modulus = Some(natural(name, &value())?),
                "--terms" => terms = Some(count(name, &value(), MAX_PARSED_DEGREE)?),
                "--digits" => digits = Some(count(name, &value(), MOST_DIGITS)?),
                _ if name.starts_with("--") => {
                    return Err(format!("there is no option {name}\n\n{USAGE}").into());
                }
                _ => verb.push(argument),
            }
        }
        let (words, least, most) = match Vec::from_iter(verb.iter().map(String::as_str))[..] {
            ["expand" | "factor" | "roots" | "real-roots", ..] => (1, 1, 1),
            ["gcd" | "resultant", ..] => (1, 2, 2),
            ["series", function, ..] if FUNCTIONS.contains(&function) => (2, 1, 1),
            ["series", ..] => (1, 1, 2),
            [other, ..] => return Err(format!("there is no verb {other:?}\n\n{USAGE}").into()),
            [] => return Err(USAGE.into()),
        };
        let mut operands = verb.split_off(words);
        if operands.len() > most {
            let (name, found) = (verb.join(" "), operands.len());
            let limit = if most == 1 { "one polynomial" } else { "two polynomials" };
            return Err(format!("{name} takes {limit}, but has {found}: quote each one").into());
        }
        if digits.is_some() && verb[0] != "real-roots" {
            return Err("--digits applies only to real-roots".into());
        }
        if modulus.is_some() && verb[0] == "real-roots" {
            return Err("there are no real roots modulo a prime: use roots, or drop --mod".into());
        }
        operands.resize(operands.len().max(least), "-".into());
        let missing = Vec::from_iter(operands.iter_mut().filter(|operand| *operand == "-"));
        if !missing.is_empty() {
            let texts = polynomials(&input()?, missing.len())?;
            missing.into_iter().zip(texts).for_each(|(operand, text)| *operand = text);
        }
        let (terms, digits) = (terms.unwrap_or(10) as i64, digits.unwrap_or(15));
        Ok(Self { modulus, terms, digits, verb, operands })
    }
}

/// Reads an expression such as `2^127 - 1`.
fn natural(option: &str, text: &str) -> Outcome<BigUint> {
    let fault = format!("{option} takes a whole number, such as 97 or 2^7-1, and not {text:?}");
    let value = text.parse::<Poly<BigInt>>().map_err(|error| format!("{fault}: {error}"))?;
    Ok(value.coeff(0).to_biguint().filter(|_| value.degree() < Some(1)).ok_or(fault)?)
}

fn count(option: &str, text: &str, most: usize) -> Outcome<usize> {
    let count = usize::try_from(natural(option, text)?).ok().filter(|&count| count <= most);
    Ok(count.ok_or(format!("{option} is at most {most}, and {text} is past that"))?)
}

/// Splits the input into `count` polynomials. One alone may take several lines.
fn polynomials(bytes: &[u8], count: usize) -> Outcome<Vec<String>> {
    let (text, _, is_malformed) = encoding_rs::UTF_8.decode(bytes);
    if is_malformed || text.contains('\0') {
        return Err("standard input is not UTF-8, nor UTF-16 with a byte-order mark".into());
    }
    let lines = text.split(['\n', '\r']).filter(|line| !line.trim().is_empty());
    let lines = Vec::from_iter(lines.map(str::to_owned));
    match lines.len() {
        0 => Err("no polynomial was given, as an argument or on standard input".into()),
        _ if count == 1 => Ok(vec![text.into_owned()]),
        found if found == count => Ok(lines),
        found => Err(format!(
            "standard input must have {count} lines, each a polynomial, but has {found}"
        )
        .into()),
    }
}
