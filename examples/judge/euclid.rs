//! Modular inverses, roots and linear recurrences.

use crate::Problem;
use crate::io::{Input, Outcome, Output};
use cyclotome::{Error, F998244353, LinearRecurrence, Poly};

pub const PROBLEMS: &[Problem] = &[
    ("inv_of_polynomials", inverse),
    ("polynomial_root_finding", roots),
    ("kth_term_of_linearly_recurrent_sequence", distant_term),
    ("find_linear_recurrence", shortest_recurrence),
];

const P: u32 = F998244353::MODULUS;

fn counted(output: &mut Output, values: &[F998244353]) -> Outcome<()> {
    output.line([values.len()])?;
    output.line(values)
}

fn inverse(input: &mut Input, output: &mut Output) -> Outcome<()> {
    let (n, m) = (input.count()?, input.count()?);
    let (f, g) = (Poly::new(input.residues(n)?), Poly::new(input.residues(m)?));
    match f.inverse_mod(&g) {
        Err(Error::NotCoprime { .. }) => output.line([-1]),
        inverse => counted(output, inverse?.coeffs()),
    }
}

fn roots(input: &mut Input, output: &mut Output) -> Outcome<()> {
    let degree = input.count()?;
    let roots = Poly::new(input.residues(degree + 1)?).roots()?;
    counted(output, &Vec::from_iter(roots.into_iter().map(|(root, _)| root)))
}

fn distant_term(input: &mut Input, output: &mut Output) -> Outcome<()> {
    let (order, k) = (input.count()?, input.number()?);
    let (initial_terms, coeffs) = (input.residues::<P>(order)?, input.residues(order)?);
    output.line([LinearRecurrence::new(coeffs, initial_terms)?.term(k)?])
}

fn shortest_recurrence(input: &mut Input, output: &mut Output) -> Outcome<()> {
    let n = input.count()?;
    counted(output, LinearRecurrence::shortest(&input.residues(n)?)?.coeffs())
}
