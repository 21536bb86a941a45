//! Products.

use crate::Problem;
use crate::io::{Input, Outcome, Output};
use cyclotome::convolve;
use std::num::Wrapping;

pub const PROBLEMS: &[Problem] = &[
    ("convolution_mod", modulo_prime::<998_244_353>),
    ("convolution_mod_large", modulo_prime::<998_244_353>),
    ("convolution_mod_1000000007", modulo_prime::<1_000_000_007>),
    ("convolution_mod_2_64", modulo_word),
];

fn modulo_prime<const P: u32>(input: &mut Input, output: &mut Output) -> Outcome<()> {
    let (n, m) = (input.count()?, input.count()?);
    output.line(convolve(&input.residues::<P>(n)?, &input.residues(m)?))
}

fn modulo_word(input: &mut Input, output: &mut Output) -> Outcome<()> {
    let (n, m) = (input.count()?, input.count()?);
    let words = (0..n + m).map(|_| input.number().map(Wrapping)).collect::<Outcome<Vec<_>>>()?;
    output.line(convolve(&words[..n], &words[n..]))
}
