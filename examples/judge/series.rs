//! Power series, division and the Taylor shift.

use crate::Problem;
use crate::io::{Input, Outcome, Output};
use cyclotome::{Error, F998244353 as F, Poly, Series};

pub const PROBLEMS: &[Problem] = &[
    ("inv_of_formal_power_series", |input, output| unary(input, output, Series::inverse)),
    ("log_of_formal_power_series", |input, output| unary(input, output, Series::log)),
    ("exp_of_formal_power_series", |input, output| unary(input, output, Series::exp)),
    ("pow_of_formal_power_series", pow),
    ("sqrt_of_formal_power_series", sqrt),
    ("composition_of_formal_power_series_large", compose),
    ("compositional_inverse_of_formal_power_series_large", |input, output| {
        unary(input, output, Series::revert)
    }),
    ("division_of_polynomials", divide),
    ("polynomial_taylor_shift", taylor_shift),
];

fn series(input: &mut Input, n: usize) -> Outcome<Series<F>> {
    Ok(Series::new(input.residues(n)?, n))
}

fn unary(
    input: &mut Input,
    output: &mut Output,
    operation: fn(&Series<F>) -> Result<Series<F>, Error>,
) -> Outcome<()> {
    let n = input.count()?;
    output.line(operation(&series(input, n)?)?.coeffs())
}

fn pow(input: &mut Input, output: &mut Output) -> Outcome<()> {
    let (n, exponent) = (input.count()?, input.number()?);
    output.line(series(input, n)?.pow(exponent)?.coeffs())
}

fn sqrt(input: &mut Input, output: &mut Output) -> Outcome<()> {
    let n = input.count()?;
    match series(input, n)?.sqrt() {
        Err(Error::NoSquareRoot { .. }) => output.line([-1]),
        // Any terms will do in place of those that the input does not determine.
        root => output.line(Series::new(root?.into_coeffs(), n).coeffs()),
    }
}

fn compose(input: &mut Input, output: &mut Output) -> Outcome<()> {
    let n = input.count()?;
    output.line(series(input, n)?.compose(&series(input, n)?)?.coeffs())
}

fn divide(input: &mut Input, output: &mut Output) -> Outcome<()> {
    let (n, m) = (input.count()?, input.count()?);
    let (q, r) = Poly::<F>::new(input.residues(n)?).div_rem(&Poly::new(input.residues(m)?))?;
    output.line([q.coeffs().len(), r.coeffs().len()])?;
    output.line(q.coeffs())?;
    output.line(r.coeffs())
}

fn taylor_shift(input: &mut Input, output: &mut Output) -> Outcome<()> {
    let (n, c) = (input.count()?, input.residue()?);
    let shifted = Poly::<F>::new(input.residues(n)?).taylor_shift(&c);
    output.line((0..n).map(|degree| shifted.coeff(degree)))
}
