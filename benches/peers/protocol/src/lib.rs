//! What the driver and its workers say to each other.
//!
//! A worker is a fresh process for one library and one case. Messages are lines of JSON. The driver
//! sends a [`Task`] and gets a [`FirstCall`]. After that, for each `Duration` that it sends, the
//! worker repeats the call for so long and answers with the seconds that the fastest call took.

mod case;
mod job;
mod race;

pub use case::{CHIRP_ROOT, Case, Limbs, OFFSET, Op, Ring, SHIFT, cut, fitted, mul_mod};
pub use job::{Job, serve};
pub use race::Table;

use anyhow::Result;
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{BufRead, Write};

/// An implementation that can be timed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Library {
    Cyclotome,
    Reference,
    ArkPoly,
    ArkPolyNaive,
    Halo2curves,
    P3Recursive,
    P3SmallBatch,
    P3Dit,
    P3Bowers,
    P3DitParallel,
    /// Its result stays a view of rows that are stored in bit-reversed order.
    P3DitParallelView,
    RustFft,
    RealFft,
    TfheNtt,
    TwentyFirst,
    Flint,
}

impl Library {
    pub fn name(self) -> &'static str {
        match self {
            Self::Cyclotome => "cyclotome",
            Self::Reference => "reference",
            Self::ArkPoly => "ark-poly",
            Self::ArkPolyNaive => "ark-poly naive_mul",
            Self::Halo2curves => "halo2curves",
            Self::P3Recursive => "Plonky3 RecursiveDft",
            Self::P3SmallBatch => "Plonky3 Radix2DFTSmallBatch",
            Self::P3Dit => "Plonky3 Radix2Dit",
            Self::P3Bowers => "Plonky3 Radix2Bowers",
            Self::P3DitParallel => "Plonky3 Radix2DitParallel",
            Self::P3DitParallelView => "Plonky3 Radix2DitParallel, rows not reordered",
            Self::RustFft => "RustFFT",
            Self::RealFft => "realfft",
            Self::TfheNtt => "tfhe-ntt",
            Self::TwentyFirst => "twenty-first",
            Self::Flint => "FLINT",
        }
    }
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Task {
    pub library: Library,
    pub case: Case,
}

/// The first call of a process, which also builds the plan and the tables.
#[derive(Debug, Serialize, Deserialize)]
pub struct FirstCall {
    pub seconds: f64,
    /// How far the call's peak resident memory lay above that before it. Linux only.
    pub extra_bytes: Option<u64>,
    pub output: Output,
}

/// A result, in a form that all libraries share.
#[derive(Debug, Serialize, Deserialize)]
pub enum Output {
    /// A hash of every element's canonical value, in order.
    Exact(u64),
    /// Real and imaginary parts in turn, or a [`sample`] of them.
    Floats(Vec<f64>),
}

/// Returns a few thousand evenly spaced floats, or all if there are no more.
fn sample(floats: &[f64]) -> Vec<f64> {
    floats.iter().copied().step_by(floats.len().div_ceil(4096) | 1).collect()
}

impl Output {
    pub fn exact(elements: impl IntoIterator<Item = Limbs>) -> Self {
        let mut hasher = DefaultHasher::new();
        elements.into_iter().for_each(|element| element.hash(&mut hasher));
        Self::Exact(hasher.finish())
    }

    pub fn words(elements: impl IntoIterator<Item = u64>) -> Self {
        Self::exact(elements.into_iter().map(|word| [word, 0, 0, 0]))
    }

    pub fn complex<T: Into<f64>>(elements: impl IntoIterator<Item = [T; 2]>) -> Self {
        Self::Floats(sample(&Vec::from_iter(elements.into_iter().flatten().map(T::into))))
    }

    /// Tells whether two results are equal, or on floats within a relative 2-norm `tolerance`.
    pub fn agrees(&self, other: &Self, tolerance: f64) -> bool {
        match (self, other) {
            (Self::Exact(a), Self::Exact(b)) => a == b,
            (Self::Floats(a), Self::Floats(b)) => {
                // A worker of another commit may have sent them all.
                let (a, b) = (sample(a), sample(b));
                let error: f64 = a.iter().zip(&b).map(|(x, y)| (x - y).powi(2)).sum();
                let norm: f64 = b.iter().map(|y| y * y).sum();
                a.len() == b.len() && error.sqrt() <= tolerance * norm.sqrt()
            }
            _ => false,
        }
    }
}

pub fn send(pipe: &mut impl Write, message: &impl Serialize) -> Result<()> {
    pipe.write_all((serde_json::to_string(message)? + "\n").as_bytes())?;
    Ok(pipe.flush()?)
}

/// Returns the next message, or `None` if the other side has closed the pipe.
pub fn receive<T: DeserializeOwned>(pipe: &mut impl BufRead) -> Result<Option<T>> {
    pipe.lines().next().map(|line| Ok(serde_json::from_str(&line?)?)).transpose()
}

#[cfg(test)]
mod tests {
    use super::Output;

    #[test]
    fn results_that_differ_do_not_agree() {
        assert!(Output::words([1, 2]).agrees(&Output::words([1, 2]), 0.0));
        assert!(!Output::words([1, 2]).agrees(&Output::words([2, 1]), 0.0));
        let near =
            |x: f64| Output::complex([[x, 0.0]]).agrees(&Output::complex([[1.0, 0.0]]), 1e-6);
        assert!(near(1.0 + 1e-7) && !near(1.0 + 1e-5) && !near(f64::NAN));
    }
}
