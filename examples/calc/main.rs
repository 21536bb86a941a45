//! A calculator for polynomials, over the fractions or modulo a prime of any size.
//!
//! `cargo run --release --features bigint --example calc -- factor "x^12 - 1"`

mod decimals;
mod expansion;
mod request;
mod roots;
#[cfg(test)]
mod tests;
mod verbs;

use request::{Request, USAGE};
use std::io::{IsTerminal, Read, Write};
use std::process::ExitCode;

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

fn standard_input() -> Outcome<Vec<u8>> {
    let (mut input, mut bytes) = (std::io::stdin(), Vec::new());
    if input.is_terminal() {
        eprintln!("calc: type each polynomial on a line, and then end the input");
    }
    input.read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn run(arguments: Vec<String>, input: impl FnOnce() -> Outcome<Vec<u8>>) -> Outcome<String> {
    if arguments.iter().any(|argument| argument == "--help" || argument == "-h") {
        return Ok(USAGE.into());
    }
    verbs::answer(&Request::read(arguments, input)?)
}

fn main() -> ExitCode {
    let arguments =
        std::env::args_os().skip(1).map(|argument| argument.to_string_lossy().into_owned());
    let answer = run(arguments.collect(), standard_input);
    if let Err(error) = answer.and_then(|answer| Ok(writeln!(std::io::stdout(), "{answer}")?)) {
        eprintln!("calc: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
