//! The operations that are timed, and their seeded inputs.

use rand::{RngExt, SeedableRng, rngs::SmallRng};
use serde::{Deserialize, Serialize};

/// An element's canonical value, in words from low to high.
pub type Limbs = [u64; 4];

/// The chirp-z transform's ratio is the square of this, since FLINT asks for the root.
pub const CHIRP_ROOT: u64 = 7;
/// The distance of a Taylor shift.
pub const SHIFT: u64 = 123_456_789;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Ring {
    Bn254,
    Bls12_381,
    BabyBear,
    Goldilocks,
    P998244353,
    P1000000007,
    ComplexF64,
    ComplexF32,
}

impl Ring {
    /// Returns the ring's name in a row, which is also its feature in the package `ours`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Bn254 => "bn254",
            Self::Bls12_381 => "bls12-381",
            Self::BabyBear => "babybear",
            Self::Goldilocks => "goldilocks",
            Self::P998244353 => "998244353",
            Self::P1000000007 => "1000000007",
            Self::ComplexF64 => "f64",
            Self::ComplexF32 => "f32",
        }
    }

    pub fn word_modulus(self) -> Option<u64> {
        match self {
            Self::BabyBear => Some(2_013_265_921),
            Self::Goldilocks => Some(0xffff_ffff_0000_0001),
            Self::P998244353 => Some(998_244_353),
            Self::P1000000007 => Some(1_000_000_007),
            _ => None,
        }
    }

    pub fn element_bytes(self) -> usize {
        match self {
            Self::Bn254 | Self::Bls12_381 => 32,
            Self::ComplexF64 => 16,
            Self::Goldilocks | Self::ComplexF32 => 8,
            Self::BabyBear | Self::P998244353 | Self::P1000000007 => 4,
        }
    }
}

/// An operation of size n. Transforms reuse their plan; the rest start from nothing but tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Op {
    /// In place and in natural order.
    Fft,
    /// In place, with the output in bit-reversed order.
    BitReversed,
    /// The transform of each of so many columns of a row-major matrix.
    Columns(usize),
    /// n terms by n terms.
    Product,
    /// 2n terms by n terms. The output is the quotient, then the remainder.
    Division,
    Inverse,
    Log,
    Exp,
    Sqrt,
    ChirpZ,
    TaylorShift,
    /// Of two polynomials with a linear factor in common. The output is monic.
    Gcd,
    Composition,
    Reversion,
    /// The second operand holds the points.
    Evaluation,
    /// The first operand holds the values, and the second the points.
    Interpolation,
}

impl Op {
    pub fn is_transform(self) -> bool {
        matches!(self, Self::Fft | Self::BitReversed | Self::Columns(_))
    }
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Case {
    pub op: Op,
    pub ring: Ring,
    pub len: usize,
}

impl Case {
    /// Returns the elements of operand 0 or 1. It allocates nothing, so as not to hide a peak.
    pub fn operand(self, index: u64) -> impl Iterator<Item = Limbs> {
        let len = match (self.op, index) {
            (Op::Columns(width), _) => self.len * width,
            (Op::Division, 0) => 2 * self.len,
            _ => self.len,
        };
        let constant_term = match (self.op, index) {
            (Op::Log | Op::Sqrt, _) => Some(1),
            (Op::Exp | Op::Reversion, _) | (Op::Composition, 1) => Some(0),
            _ => None,
        };
        let mut rng = SmallRng::seed_from_u64(index);
        let mut previous = 0;
        (0..len as u64).map(move |i| {
            if let (0, Some(constant)) = (i, constant_term) {
                return [constant, 0, 0, 0];
            }
            let Some(p) = self.ring.word_modulus() else {
                return [rng.random(), rng.random(), rng.random(), rng.random::<u64>() >> 3];
            };
            let word = match (self.op, index) {
                // One point from each of n intervals, so that no two are equal.
                (Op::Evaluation | Op::Interpolation, 1) => {
                    let width = p / len as u64;
                    i * width + rng.random_range(0..width)
                }
                // A random polynomial times 1 + x.
                (Op::Gcd, _) => {
                    let next = if i + 1 < len as u64 { rng.random_range(1..p) } else { 0 };
                    let sum = u128::from(std::mem::replace(&mut previous, next)) + u128::from(next);
                    (sum % u128::from(p)) as u64
                }
                _ => rng.random_range(1..p),
            };
            [word, 0, 0, 0]
        })
    }

    pub fn words(self, index: u64) -> impl Iterator<Item = u64> {
        self.operand(index).map(|limbs| limbs[0])
    }

    /// Returns real and imaginary parts in `[-1, 1]`, which `f32` and `f64` both hold exactly.
    pub fn complex<T: From<f32>>(self) -> impl Iterator<Item = [T; 2]> {
        let part = |word: u64| T::from(word as i64 as f32 / i64::MAX as f32);
        self.operand(0).map(move |limbs| [part(limbs[0]), part(limbs[1])])
    }
}

pub fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64
}
