//! Evaluation, interpolation and long products.

use crate::Problem;
use crate::io::{Input, Outcome, Output};
use cyclotome::{F998244353 as F, Geometric, PointSet, Poly, shift_samples};

pub const PROBLEMS: &[Problem] = &[
    ("multipoint_evaluation", evaluate),
    ("polynomial_interpolation", interpolate),
    ("multipoint_evaluation_on_geometric_sequence", evaluate_geometric),
    ("polynomial_interpolation_on_geometric_sequence", interpolate_geometric),
    ("shift_of_sampling_points_of_polynomial", shift),
    ("product_of_polynomial_sequence", product),
];

/// Returns the first `len` coefficients, top zeros included.
fn terms(poly: &Poly<F>, len: usize) -> impl Iterator<Item = F> {
    (0..len).map(|i| poly.coeff(i))
}

fn evaluate(input: &mut Input, output: &mut Output) -> Outcome<()> {
    let (n, m) = (input.count()?, input.count()?);
    let f = Poly::<F>::new(input.residues(n)?);
    output.line(f.evaluate_many(&input.residues(m)?))
}

fn interpolate(input: &mut Input, output: &mut Output) -> Outcome<()> {
    let n = input.count()?;
    output.line(terms(&Poly::interpolate(&input.residues(n)?, &input.residues(n)?)?, n))
}

fn evaluate_geometric(input: &mut Input, output: &mut Output) -> Outcome<()> {
    let (n, m) = (input.count()?, input.count()?);
    let set = Geometric::<F>::try_new(input.residue()?, input.residue()?, m)?;
    output.line(set.evaluate(&Poly::new(input.residues(n)?)))
}

fn interpolate_geometric(input: &mut Input, output: &mut Output) -> Outcome<()> {
    let n = input.count()?;
    let set = Geometric::try_new(input.residue()?, input.residue()?, n)?;
    output.line(terms(&set.interpolate(&input.residues(n)?)?, n))
}

fn shift(input: &mut Input, output: &mut Output) -> Outcome<()> {
    let (n, m) = (input.count()?, input.count()?);
    let start: F = input.residue()?;
    output.line(shift_samples(&input.residues(n)?, &start, m)?)
}

fn product(input: &mut Input, output: &mut Output) -> Outcome<()> {
    let (mut factors, mut total_degree) = (Vec::new(), 0);
    for _ in 0..input.count()? {
        let degree = input.count()?;
        factors.push(Poly::new(input.residues(degree + 1)?));
        total_degree += degree;
    }
    output.line(terms(&factors.iter().product(), total_degree + 1))
}
