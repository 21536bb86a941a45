//! Reading and writing numbers.

use cyclotome::Fp32;
use std::fmt::Display;
use std::io::{Read, Write};

pub type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

/// The numbers on standard input.
pub struct Input {
    text: Vec<u8>,
    position: usize,
    numbers_read: usize,
}

impl Input {
    pub fn from_stdin() -> Outcome<Self> {
        let mut bytes = Vec::new();
        std::io::stdin().read_to_end(&mut bytes)?;
        let (text, _, false) = encoding_rs::UTF_8.decode(&bytes) else {
            return Err("the input is not UTF-8, nor UTF-16 with a byte-order mark".into());
        };
        Ok(Self { text: text.into_owned().into_bytes(), position: 0, numbers_read: 0 })
    }

    fn token(&mut self) -> &[u8] {
        let rest = self.text[self.position..].trim_ascii_start();
        let len = rest.iter().position(u8::is_ascii_whitespace).unwrap_or(rest.len());
        self.position = self.text.len() - rest.len() + len;
        &rest[..len]
    }

    /// Reads a number from 0 to `max`.
    pub fn number_up_to(&mut self, max: u64) -> Outcome<u64> {
        let value = |token: &[u8]| {
            let digit = |value: u64, &byte: &u8| {
                value.checked_mul(10)?.checked_add(char::from(byte).to_digit(10)?.into())
            };
            token.iter().try_fold(0, digit).filter(|&value| value <= max)
        };
        self.next(value, format_args!("an integer from 0 to {max}"))
    }

    /// Reads an integer of any size and sign.
    #[cfg(feature = "bigint")]
    pub fn integer(&mut self) -> Outcome<num_bigint::BigInt> {
        self.next(
            |token| num_bigint::BigInt::parse_bytes(token, 10).filter(|_| !token.contains(&b'_')),
            "an integer",
        )
    }

    fn next<T>(&mut self, read: impl Fn(&[u8]) -> Option<T>, expected: impl Display) -> Outcome<T> {
        self.numbers_read += 1;
        let (place, token) = (self.numbers_read, self.token());
        if token.is_empty() {
            return Err(format!("the input ends where number {place} should be").into());
        }
        read(token).ok_or_else(|| {
            let shown = String::from_utf8_lossy(&token[..token.len().min(40)]);
            format!("number {place} is {shown:?}, but must be {expected}").into()
        })
    }

    pub fn number(&mut self) -> Outcome<u64> {
        self.number_up_to(u64::MAX)
    }

    /// Reads a count of terms.
    pub fn count(&mut self) -> Outcome<usize> {
        Ok(self.number_up_to(1 << 25)? as usize)
    }

    pub fn residue<const P: u32>(&mut self) -> Outcome<Fp32<P>> {
        Ok(Fp32::new(self.number_up_to(u64::from(P) - 1)? as u32))
    }

    pub fn residues<const P: u32>(&mut self, count: usize) -> Outcome<Vec<Fp32<P>>> {
        (0..count).map(|_| self.residue()).collect()
    }

    pub fn finish(&mut self) -> Outcome<()> {
        if self.token().is_empty() {
            return Ok(());
        }
        Err(format!("the input goes on after the {} numbers expected", self.numbers_read).into())
    }
}

/// The answer, held back until the whole input is known to be sound.
#[derive(Default)]
pub struct Output(Vec<u8>);

impl Output {
    pub fn line(&mut self, values: impl IntoIterator<Item = impl Display>) -> Outcome<()> {
        for (i, value) in values.into_iter().enumerate() {
            write!(self.0, "{}{value}", if i == 0 { "" } else { " " })?;
        }
        Ok(writeln!(self.0)?)
    }

    pub fn flush(self) -> Outcome<()> {
        Ok(std::io::stdout().write_all(&self.0)?)
    }
}
