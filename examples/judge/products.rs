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
    #[cfg(feature = "binary")]
    ("convolution_F_2_64", binary),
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

#[cfg(feature = "binary")]
fn binary(input: &mut Input, output: &mut Output) -> Outcome<()> {
    use cyclotome::Binary64;
    let (n, m) = (input.count()?, input.count()?);
    let terms = (0..n + m).map(|_| input.number().map(Binary64::from_bits));
    let terms = terms.collect::<Outcome<Vec<_>>>()?;
    output.line(convolve(&terms[..n], &terms[n..]).into_iter().map(Binary64::to_bits))
}
