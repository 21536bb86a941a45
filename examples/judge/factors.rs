//! Factoring, and the problems over the integers.

use crate::Problem;
use crate::io::{Input, Outcome, Output};
use cyclotome::{Factorable, Factors, Poly, PrimeModulus};
use num_bigint::BigInt;
use std::fmt::Display;

pub const PROBLEMS: &[Problem] = &[
    ("factorization_of_polynomials", factor_modulo_prime),
    ("factor_over_integers", factor),
    ("gcd_over_integers", gcd),
    ("resultant_over_integers", resultant),
];

fn poly(input: &mut Input, len: usize) -> Outcome<Poly<BigInt>> {
    (0..len).map(|_| input.integer()).collect()
}

fn pair(input: &mut Input) -> Outcome<[Poly<BigInt>; 2]> {
    let (n, m) = (input.count()?, input.count()?);
    Ok([poly(input, n)?, poly(input, m)?])
}

fn list<R: Factorable + Display>(output: &mut Output, factors: &Factors<R>) -> Outcome<()> {
    factors.iter().try_for_each(|(factor, multiplicity)| {
        let counts = [multiplicity, factor.coeffs().len() - 1].map(|count| count.to_string());
        output.line(counts.into_iter().chain(factor.coeffs().iter().map(R::to_string)))
    })
}

fn factor_modulo_prime(input: &mut Input, output: &mut Output) -> Outcome<()> {
    let (degree, p) = (input.count()?, PrimeModulus::new(input.number()?)?);
    let terms = (0..=degree).map(|_| Ok(p.element(input.number_up_to(p.value() - 1)?)));
    let factors = terms.collect::<Outcome<Poly<_>>>()?.factor()?;
    output.line([factors.len()])?;
    list(output, &factors)
}

fn factor(input: &mut Input, output: &mut Output) -> Outcome<()> {
    let len = input.count()?;
    let factors = poly(input, len)?.factor()?;
    output.line([factors.constant(), &factors.len().into()])?;
    list(output, &factors)
}

fn gcd(input: &mut Input, output: &mut Output) -> Outcome<()> {
    let [f, g] = pair(input)?;
    let gcd = f.gcd(&g)?;
    output.line([gcd.coeffs().len()])?;
    output.line(gcd.coeffs())
}

fn resultant(input: &mut Input, output: &mut Output) -> Outcome<()> {
    let [f, g] = pair(input)?;
    output.line([f.resultant(&g)?])
}
