//! The operations that are timed, and their seeded inputs.

use rand::{RngExt, SeedableRng, rngs::SmallRng};
use serde::{Deserialize, Serialize};

/// An element's canonical value, in words from low to high. A longer one is cut.
pub type Limbs = [u64; 4];

/// The chirp-z transform's ratio is the square of this, since FLINT asks for the root.
pub const CHIRP_ROOT: u64 = 7;
/// The distance of a Taylor shift.
pub const SHIFT: u64 = 123_456_789;

/// A coset's offset.
pub const OFFSET: u64 = 11;

/// Calls a macro with the primes of [`Ring::Fixed`]: those of up to 32 bits, and the others.
#[macro_export]
macro_rules! with_fixed_primes {
    ($callback:ident) => {
        $callback! {
            3329, 12289, 65537, 8_380_417, 469_762_049, 998_244_353, 2_130_706_433, 4_293_918_721;
            68_513_955_841, 17_592_144_101_377, 1_125_899_831_345_153, 36_028_796_960_243_713, 1_152_921_504_577_486_849,
            4_611_686_018_326_724_609, 9_223_372_036_737_335_297, 18_446_744_073_692_774_401, 0xffff_ffff_0000_0001
        }
    };
}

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
    RealF64,
    RealF32,
    /// The field of so many bits in `fields.rs`.
    Long(u32),
    /// One of the primes of [`with_fixed_primes`], as a constant.
    Fixed(u64),
    /// Any prime, given at run time.
    Dynamic(u64),
}

impl Ring {
    pub fn name(self) -> String {
        match self {
            Self::Long(bits) => format!("{bits}-bits"),
            Self::Fixed(p) | Self::Dynamic(p) => {
                format!("{}-{}-bits", self.feature(), p.ilog2() + 1)
            }
            _ => self.feature().into(),
        }
    }

    /// Returns the ring's feature in the package `ours`.
    pub fn feature(self) -> &'static str {
        match self {
            Self::Bn254 => "bn254",
            Self::Bls12_381 => "bls12-381",
            Self::BabyBear => "babybear",
            Self::Goldilocks => "goldilocks",
            Self::P998244353 => "998244353",
            Self::P1000000007 => "1000000007",
            Self::ComplexF64 => "f64",
            Self::ComplexF32 => "f32",
            Self::RealF64 => "real-f64",
            Self::RealF32 => "real-f32",
            Self::Long(_) => "long",
            Self::Fixed(_) => "fixed",
            Self::Dynamic(_) => "dynamic",
        }
    }

    pub fn word_modulus(self) -> Option<u64> {
        match self {
            Self::BabyBear => Some(2_013_265_921),
            Self::Goldilocks => Some(0xffff_ffff_0000_0001),
            Self::P998244353 => Some(998_244_353),
            Self::P1000000007 => Some(1_000_000_007),
            Self::Fixed(p) | Self::Dynamic(p) => Some(p),
            _ => None,
        }
    }

    pub fn element_bytes(self) -> usize {
        match self {
            Self::Bn254 | Self::Bls12_381 => 32,
            Self::Long(bits) => 8 * bits.div_ceil(64) as usize,
            Self::ComplexF64 | Self::Dynamic(_) => 16,
            Self::Fixed(0..0x1_0000_0000) | Self::RealF32 => 4,
            Self::BabyBear | Self::P998244353 | Self::P1000000007 => 4,
            Self::Goldilocks | Self::ComplexF32 | Self::RealF64 | Self::Fixed(_) => 8,
        }
    }
}

/// An operation of sizes n and m. Transforms reuse their plan; the rest start from nothing but tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Op {
    /// In place and in natural order.
    Fft,
    Ifft,
    CosetFft,
    CosetIfft,
    /// In place, with the output in bit-reversed order.
    BitReversed,
    /// The transform of each of so many columns of a row-major matrix.
    Columns(usize),
    /// A product modulo `x^n + 1`.
    Negacyclic,
    /// n terms by m terms.
    Product,
    /// n + m terms by m terms. The output is the quotient, then the remainder.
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
        use Op::*;
        matches!(self, Fft | Ifft | CosetFft | CosetIfft | BitReversed | Columns(_) | Negacyclic)
    }
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Case {
    pub op: Op,
    pub ring: Ring,
    pub len: usize,
    /// The length m of the second operand.
    pub other: usize,
}

impl Case {
    pub fn new(op: Op, ring: Ring, len: usize) -> Self {
        Self { op, ring, len, other: len }
    }

    /// Returns the elements of operand 0 or 1. It allocates nothing, so as not to hide a peak.
    pub fn operand(self, index: u64) -> impl Iterator<Item = Limbs> {
        let len = match (self.op, index) {
            (Op::Columns(width), _) => self.len * width,
            (Op::Division, 0) => self.len + self.other,
            (_, 0) => self.len,
            _ => self.other,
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

    pub fn reals<T: From<f32>>(self) -> Vec<T> {
        self.complex().map(|[re, _]| re).collect()
    }
}

pub fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64
}

/// Returns an operand's element in `N` words, for a prime that all but fills them.
pub fn fitted<const N: usize>(limbs: Limbs) -> [u64; N] {
    std::array::from_fn(|i| {
        limbs.get(i).map_or(0, |&word| if i + 1 == N && N < 4 { word >> 3 } else { word })
    })
}

pub fn cut(words: &[u64]) -> Limbs {
    std::array::from_fn(|i| words.get(i).copied().unwrap_or(0))
}
