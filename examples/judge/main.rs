//! Solves the polynomial problems of the Library Checker suite: `judge PROBLEM < input`.
//!
//! The input is numbers separated by white space, in the order that each solver reads them. They
//! are residues modulo 998244353 unless the problem's name says otherwise.

mod euclid;
#[cfg(feature = "bigint")]
mod factors;
mod io;
mod points;
mod products;
mod series;

use io::{Input, Outcome, Output};
use std::process::ExitCode;

/// A problem's name and its solver.
type Problem = (&'static str, fn(&mut Input, &mut Output) -> Outcome<()>);

fn run() -> Outcome<()> {
    let problems = [products::PROBLEMS, series::PROBLEMS, points::PROBLEMS, euclid::PROBLEMS];
    let problems = problems.concat();
    #[cfg(feature = "bigint")]
    let problems = [&problems, factors::PROBLEMS].concat();
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let Some((_, solve)) = problems.iter().find(|(name, _)| arguments == [*name]) else {
        let names: Vec<&str> = problems.iter().map(|(name, _)| *name).collect();
        return Err(format!("usage: judge PROBLEM < input, one of: {}", names.join(" ")).into());
    };
    let (mut input, mut output) = (Input::from_stdin()?, Output::default());
    solve(&mut input, &mut output)?;
    input.finish()?;
    output.flush()
}

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("judge: {error}");
            ExitCode::FAILURE
        }
    }
}
