//! What each verb computes, in the ring and the variable of the request.

use crate::request::{Request, USAGE};
use crate::{Outcome, expansion, roots};
use cyclotome::{
    BigPrimeModulus, Error, Factorable, Field, Laurent, Poly, PrimeModulus, Ring, SparsePoly,
    variable_names,
};
use num_bigint::BigInt;
use num_rational::BigRational;
use std::fmt::Display;

pub fn answer(request: &Request) -> Outcome<String> {
    if let Some(modulus) = &request.modulus {
        let field = BigPrimeModulus::new(modulus.clone())?;
        let Ok(word) = u64::try_from(modulus) else {
            let poly = &|text: &str| field.parse_poly(text);
            return in_field(request, poly, &|number| field.parse_element(number).ok());
        };
        let field = PrimeModulus::new(word)?;
        let poly = &|text: &str| field.parse_poly(text);
        return in_field(request, poly, &|number| field.parse_element(number).ok());
    }
    let texts = &request.operands;
    let integers = || texts.iter().map(|text| text.parse()).collect::<Result<Vec<_>, _>>();
    let fractions = || -> Outcome<Poly<BigRational>> { quoting(&texts[0], str::parse) };
    match request.verb[0].as_str() {
        "factor" | "gcd" if integers().is_ok() => {
            let (polys, variable): (Vec<Poly<BigInt>>, _) = (integers()?, &names(texts, 1)?[0]);
            match &polys[..] {
                [f, g] => Ok(f.gcd(g)?.display_in(variable)?.to_string()),
                _ => Ok(polys[0].factor()?.display_in(variable)?.to_string()),
            }
        }
        "roots" => roots::complex(&fractions()?),
        "real-roots" => roots::real(&fractions()?, request.digits),
        _ => in_field::<BigRational>(request, &str::parse, &|number| number.parse().ok()),
    }
}

/// Answers in any field, whose polynomials and numbers the two functions read.
fn in_field<R: Factorable + Field + Display>(
    Request { verb, operands, terms, .. }: &Request,
    parse: &dyn Fn(&str) -> cyclotome::Result<Poly<R>>,
    number: &dyn Fn(&str) -> Option<R>,
) -> Outcome<String> {
    let poly = |k: usize| quoting(&operands[k], parse);
    let variables = names(operands, 1);
    if verb[0] == "resultant" && variables.is_err() {
        let inner = &names(operands, 2)?[1];
        let constant = |text: &str| number(text).map(Poly::constant);
        let nested = |k: usize| quoting(&operands[k], |text| Poly::parse_with(text, constant));
        return Ok(nested(0)?.resultant(&nested(1)?)?.display_in(inner)?.to_string());
    }
    if verb[0] == "expand" {
        let dense = variables.and_then(|names| Ok(poly(0)?.display_in(&names[0])?.to_string()));
        let constant = |text: &str| number(text).or_else(|| residue(text, parse));
        let sparse = |text: &str| quoting(text, |text| SparsePoly::parse_with(text, constant));
        return expansion::expand(&operands[0], dense.ok(), sparse);
    }
    let variable = &variables?[0];
    Ok(match verb[0].as_str() {
        "factor" => poly(0)?.factor()?.display_in(variable)?.to_string(),
        "gcd" => poly(0)?.gcd(&poly(1)?)?.display_in(variable)?.to_string(),
        "resultant" => poly(0)?.resultant(&poly(1)?)?.to_string(),
        "roots" => roots::lines(poly(0)?.roots()?.iter().map(|(root, e)| (root.to_string(), *e))),
        "series" => {
            let expand = |k: usize, precision: i64| match parse(&operands[k]) {
                Ok(f) => Ok(Laurent::from(f.to_series(precision as usize)?)),
                Err(_) => {
                    quoting(&operands[k], |text| Laurent::expand_with(text, precision, number))
                }
            };
            let function = verb.get(1).map(String::as_str);
            series(function, operands.len(), *terms, &expand)?.display_in(variable)?.to_string()
        }
        _ => return Err(USAGE.into()),
    })
}

/// Reads a constant that names its modulus, as `3 mod 7` does.
fn residue<R: Ring>(text: &str, parse: &dyn Fn(&str) -> cyclotome::Result<Poly<R>>) -> Option<R> {
    let (value, _) = text.split_once(" mod ")?;
    value
        .parse::<BigInt>()
        .ok()
        .and_then(|_| parse(text).ok())
        .filter(|f| f.degree() < Some(1))
        .map(|f| f.coeff(0))
}

/// Returns a function of the operands to `O(x^terms)`, or as far as their own `O(…)` allows.
///
/// A divisor or a radicand that starts late costs terms, so the operands are expanded further
/// until the result has them all.
fn series<R: Ring>(
    function: Option<&str>,
    count: usize,
    terms: i64,
    expand: &dyn Fn(usize, i64) -> Outcome<Laurent<R>>,
) -> Outcome<Laurent<R>> {
    /// The search for the first term of a divisor ends about so far past the precision asked for.
    const MOST_EXTRA: i64 = 1 << 16;
    let (mut extra, mut known) = (0, None);
    loop {
        let operands = (0..count).map(|k| expand(k, terms + extra)).collect::<Outcome<Vec<_>>>()?;
        let precisions = Some(Vec::from_iter(operands.iter().map(Laurent::precision)));
        let is_last = precisions == known || extra >= MOST_EXTRA;
        let result = match (function, &operands[..]) {
            (None, [f, g]) => f.quotient(g),
            (Some("inverse"), [f]) => f.inverse(),
            (Some("exp"), [f]) => f.exp(),
            (Some("log"), [f]) => f.log(),
            (Some("sqrt"), [f]) => f.sqrt(),
            (Some("revert"), [f]) => f.revert(),
            _ => Ok(operands[0].clone()),
        };
        match result {
            Ok(f) if is_last || f.precision() >= terms => return Ok(f.truncated(terms)),
            Err(Error::DivisionByZero) if is_last => {
                let end = operands[count - 1].precision();
                return Err(
                    format!("division by zero: the divisor has no term below x^{end}").into()
                );
            }
            Err(error) if error != Error::DivisionByZero => return Err(error.into()),
            _ => (extra, known) = (2 * extra + 2, precisions),
        }
    }
}

/// Returns the name of each of `count` variables, on which the texts must agree.
fn names(texts: &[String], count: usize) -> Outcome<Vec<String>> {
    let mut names = vec![None::<String>; count];
    for text in texts {
        let found = quoting(text, |text| variable_names(text, count))?;
        for (name, found) in names.iter_mut().zip(found) {
            let Some(found) = found else { continue };
            let name = name.get_or_insert_with(|| found.clone());
            if !name.eq_ignore_ascii_case(&found) {
                return Err(format!("one polynomial has {name} where the other has {found}").into());
            }
        }
    }
    // Magma's `$.1` is read, but not written.
    let names = names.into_iter().map(|name| name.filter(|name| !name.starts_with('$')));
    Ok(names.zip(["x", "y"]).map(|(name, usual)| name.unwrap_or(usual.into())).collect())
}

/// Reads a text, and quotes its start in an error.
fn quoting<T>(text: &str, read: impl FnOnce(&str) -> cyclotome::Result<T>) -> Outcome<T> {
    const QUOTED: usize = 200;
    read(text).map_err(|error| {
        let start = String::from_iter(text.chars().take(QUOTED));
        let rest = if start.len() < text.len() { "…" } else { "" };
        format!("in {start:?}{rest}: {error}").into()
    })
}
