//! A calculator for polynomials, over the fractions or modulo a prime of any size.
//!
//! `cargo run --release --features bigint --example calc -- factor "x^12 - 1"`

use cyclotome::{BigPrimeModulus, Factorable, Field, Poly, Series};
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::ToPrimitive;
use std::fmt::Display;
use std::process::ExitCode;

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "usage: calc [--mod PRIME] [--terms N] VERB POLYNOMIAL...

  expand F          multiplies out
  factor F          gives the irreducible factors
  gcd F G           gives the greatest common divisor
  roots F           gives the exact roots, and without --mod the other complex ones
  series F G        gives N terms of F/G; N is 10 unless --terms sets it
  series NAME F     gives N terms of NAME(F), for inverse, exp, log, sqrt or revert

Quote each polynomial, as in: calc --mod 7 factor \"x^12 - 1\"";

struct Request {
    modulus: Option<BigUint>,
    terms: usize,
    words: Vec<String>,
}

impl Request {
    fn read(mut arguments: impl Iterator<Item = String>) -> Outcome<Self> {
        let mut request = Self { modulus: None, terms: 10, words: Vec::new() };
        while let Some(argument) = arguments.next() {
            let (name, attached) = argument
                .split_once('=')
                .map_or((&*argument, None), |(name, value)| (name, Some(value)));
            let mut value =
                || attached.map(str::to_owned).or_else(|| arguments.next()).unwrap_or_default();
            let fault = |_| format!("{name} takes a positive integer, in decimal digits");
            match name {
                "--mod" => request.modulus = Some(value().trim().parse().map_err(|_| fault(()))?),
                "--terms" => request.terms = value().trim().parse().map_err(|_| fault(()))?,
                _ if name.starts_with("--") => {
                    return Err(format!("there is no option {name}\n\n{USAGE}").into());
                }
                _ => request.words.push(argument),
            }
        }
        Ok(request)
    }

    fn words(&self) -> Vec<&str> {
        self.words.iter().map(String::as_str).collect()
    }

    /// Answers in any field, whose polynomials `parse` reads.
    fn answer<R: Factorable + Field + Display>(
        &self,
        parse: impl Fn(&str) -> cyclotome::Result<Poly<R>>,
    ) -> Outcome<String> {
        let poly = |text: &str| parse(text).map_err(|error| format!("in {text:?}: {error}"));
        let series = |text: &str, extra: usize| -> Outcome<Series<R>> {
            Ok(Series::try_new(poly(text)?.into_coeffs(), self.terms.saturating_add(extra))?)
        };
        Ok(match self.words()[..] {
            ["expand", f] => poly(f)?.to_string(),
            ["factor", f] => poly(f)?.factor()?.to_string(),
            ["gcd", f, g] => poly(f)?.gcd(&poly(g)?)?.to_string(),
            ["roots", f] => lines(poly(f)?.roots()?.iter().map(|(root, e)| repeated(root, *e))),
            ["series", "inverse", f] => series(f, 0)?.inverse()?.to_string(),
            ["series", "exp", f] => series(f, 0)?.exp()?.to_string(),
            ["series", "log", f] => series(f, 0)?.log()?.to_string(),
            ["series", "sqrt", f] => series(f, 0)?.sqrt()?.to_string(),
            ["series", "revert", f] => series(f, 0)?.revert()?.to_string(),
            ["series", f, g] => {
                let cancelled = poly(g)?.coeffs().iter().take_while(|c| c.is_zero()).count();
                series(f, cancelled)?.quotient(&series(g, cancelled)?)?.to_string()
            }
            _ => return Err(USAGE.into()),
        })
    }
}

fn repeated(root: impl Display, multiplicity: usize) -> String {
    if multiplicity == 1 { root.to_string() } else { format!("{root}, {multiplicity} times") }
}

fn lines(roots: impl Iterator<Item = String>) -> String {
    roots.reduce(|text, line| text + "\n" + &line).unwrap_or("no roots".into())
}

/// The roots of each factor are simple, and so come with all their digits.
fn complex_roots(f: &Poly<BigRational>) -> Outcome<String> {
    let mut roots = Vec::new();
    for (factor, multiplicity) in f.factor()? {
        if let [constant, _] = factor.coeffs() {
            roots.push(repeated(-constant, multiplicity));
            continue;
        }
        let floats: Poly<f64> =
            factor.coeffs().iter().map(|c| c.to_f64().unwrap_or(f64::NAN)).collect();
        for root in floats.complex_roots()? {
            let [re, im] = [root.value.re, root.value.im]
                .map(|part| if part.abs() > root.error { part } else { 0.0 });
            let sign = if im < 0.0 { '-' } else { '+' };
            let text = if im == 0.0 {
                format!("{re:?}")
            } else {
                format!("{re:?} {sign} {:?}i", im.abs())
            };
            roots.push(repeated(format!("about {text}"), multiplicity));
        }
    }
    Ok(lines(roots.into_iter()))
}

fn run() -> Outcome<String> {
    let arguments =
        std::env::args_os().skip(1).map(|argument| argument.to_string_lossy().into_owned());
    let arguments: Vec<String> = arguments.collect();
    if arguments.iter().any(|argument| argument == "--help" || argument == "-h") {
        return Ok(USAGE.into());
    }
    let request = Request::read(arguments.into_iter())?;
    if let Some(modulus) = &request.modulus {
        let field = BigPrimeModulus::new(modulus.clone())?;
        let Ok(word) = u64::try_from(modulus) else {
            return request.answer(|text| field.parse_poly(text));
        };
        let field = cyclotome::PrimeModulus::new(word)?;
        return request.answer(|text| field.parse_poly(text));
    }
    let integers = |text: &str| text.parse::<Poly<BigInt>>();
    match request.words()[..] {
        ["factor", f] if integers(f).is_ok() => Ok(integers(f)?.factor()?.to_string()),
        ["gcd", f, g] if integers(f).and(integers(g)).is_ok() => {
            Ok(integers(f)?.gcd(&integers(g)?)?.to_string())
        }
        ["roots", f] => complex_roots(&f.parse().map_err(|error| format!("in {f:?}: {error}"))?),
        _ => request.answer(str::parse::<Poly<BigRational>>),
    }
}

fn main() -> ExitCode {
    match run() {
        Ok(answer) => println!("{answer}"),
        Err(error) => {
            eprintln!("calc: {error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
