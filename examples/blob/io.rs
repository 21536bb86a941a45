//! Reading and writing scalars and points.

use ark_bls12_381::{Fr, G1Affine, G1Projective};
use ark_ec::CurveGroup;
use ark_ff::{BigInteger, PrimeField};
use ark_serialize::{CanonicalDeserialize, CanonicalSerialize};
use std::io::{Read, Write};
use std::ops::RangeInclusive;

pub type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

/// The words of the input, each with its line number.
pub struct Input<'a>(Box<dyn Iterator<Item = (usize, &'a str)> + 'a>);

/// Parses standard input, all of which `parse` must use.
pub fn read<T>(parse: impl FnOnce(&mut Input) -> Outcome<T>) -> Outcome<T> {
    let mut bytes = Vec::new();
    std::io::stdin().read_to_end(&mut bytes)?;
    let (text, _, false) = encoding_rs::UTF_8.decode(&bytes) else {
        return Err("the input is not UTF-8, nor UTF-16 with a byte-order mark".into());
    };
    let lines = (1..).zip(text.lines());
    let words = lines.flat_map(|(n, line)| line.split_whitespace().map(move |word| (n, word)));
    let mut input = Input(Box::new(words));
    let parsed = parse(&mut input)?;
    match input.0.next() {
        Some((line, _)) => Err(format!("line {line}: the input should have ended").into()),
        None => Ok(parsed),
    }
}

impl Input<'_> {
    fn next<T>(&mut self, what: &str, parse: impl Fn(&str) -> Result<T, String>) -> Outcome<T> {
        let (line, word) = self.0.next().ok_or(format!("the input ends where {what} should be"))?;
        parse(word).map_err(|fault| format!("line {line}: {what} {fault}").into())
    }

    pub fn number(&mut self, what: &str, range: RangeInclusive<usize>) -> Outcome<usize> {
        self.next(what, |word| {
            let number = word.parse().ok().filter(|number| range.contains(number));
            number.ok_or(format!("must be from {} to {}, in decimal", range.start(), range.end()))
        })
    }

    pub fn scalars(&mut self, count: usize) -> Outcome<Vec<Fr>> {
        let parse = |word: &str| {
            let mut bytes = from_hex::<32>(word)?;
            bytes.reverse();
            Fr::deserialize_compressed(&bytes[..]).map_err(|_| "must be below the modulus".into())
        };
        (0..count).map(|_| self.next("a scalar", parse)).collect()
    }

    pub fn points(&mut self, count: usize) -> Outcome<Vec<G1Projective>> {
        let parse = |word: &str| {
            let point = G1Affine::deserialize_compressed(&from_hex::<48>(word)?[..]);
            point.map(Into::into).map_err(|_| "must be a compressed element of G1".into())
        };
        (0..count).map(|_| self.next("a point", parse)).collect()
    }
}

fn from_hex<const BYTES: usize>(word: &str) -> Result<[u8; BYTES], String> {
    let mut bytes = [0; BYTES];
    hex::decode_to_slice(word.strip_prefix("0x").unwrap_or(word), &mut bytes)
        .map_err(|_| format!("must be {} hexadecimal digits", 2 * BYTES))?;
    Ok(bytes)
}

pub fn write_scalars(scalars: &[Fr]) -> Outcome<()> {
    write_lines(scalars.iter().flat_map(|x| x.into_bigint().to_bytes_be()).collect(), 32)
}

pub fn write_points(points: &[G1Projective]) -> Outcome<()> {
    let mut bytes = Vec::new();
    for point in G1Projective::normalize_batch(points) {
        point.serialize_compressed(&mut bytes).map_err(|error| error.to_string())?;
    }
    write_lines(bytes, 48)
}

fn write_lines(bytes: Vec<u8>, width: usize) -> Outcome<()> {
    let text: String = bytes.chunks(width).map(|value| hex::encode(value) + "\n").collect();
    Ok(std::io::stdout().write_all(text.as_bytes())?)
}
