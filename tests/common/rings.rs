//! Rings that only the tests declare: users' own types, and unusual ark-ff fields.

use super::{Rng, Sample, ark_element};
use ark_ff::{Fp, MontBackend, MontConfig};
use cyclotome::{Kernels, Nature, One, Ring, RootOfUnity, Zero};
use num_bigint::BigInt;
use rand::RngExt;
use std::cell::Cell;
use std::ops::{Add, Mul, Neg, Sub};

/// A user's integers modulo `N`, with or without the line that sends products through the FFT.
#[derive(Clone, Debug, PartialEq)]
pub struct Own<const N: u64, const FFT: bool>(pub u64);

/// A user's field whose roots run out at the order 2^8, and which has the awkward order 37.
pub type OwnField = Own<9473, true>;

macro_rules! own_operator {
    ($($Op:ident $op:ident |$a:ident, $b:ident| $value:expr;)*) => {$(
        #[allow(clippy::suspicious_arithmetic_impl, reason = "the result is reduced")]
        impl<const N: u64, const FFT: bool> $Op for Own<N, FFT> {
            type Output = Self;
            fn $op(self, other: Self) -> Self {
                let ($a, $b) = (self.0, other.0);
                Self($value % N)
            }
        }
    )*};
}

own_operator! {
    Add add |a, b| a + b;
    Sub sub |a, b| a + N - b;
    Mul mul |a, b| a * b;
}

impl<const N: u64, const FFT: bool> Neg for Own<N, FFT> {
    type Output = Self;
    fn neg(self) -> Self {
        Self(0) - self
    }
}

impl<const N: u64, const FFT: bool> Zero for Own<N, FFT> {
    fn zero() -> Self {
        Self(0)
    }

    fn is_zero(&self) -> bool {
        self.0 == 0
    }
}

impl<const N: u64, const FFT: bool> One for Own<N, FFT> {
    fn one() -> Self {
        Self(1)
    }
}

impl<const N: u64, const FFT: bool> Ring for Own<N, FFT> {
    const KERNELS: Kernels<Self> = if FFT { Kernels::FFT } else { Kernels::GENERIC };

    fn try_invert(&self) -> Option<Self> {
        (1..N).find(|x| x * self.0 % N == 1).map(Self)
    }

    fn try_sqrt(&self) -> Option<Self> {
        Some(self.0.isqrt()).filter(|root| root * root == self.0).map(Self)
    }
}

/// The least element of each order, so that the roots are not powers of one another.
impl<const N: u64, const FFT: bool> RootOfUnity for Own<N, FFT> {
    fn root_of_unity(n: usize) -> Option<Self> {
        let n = Some(n as u64).filter(|&n| (N - 1).is_multiple_of(n))?;
        let has_order =
            |x: &Self| x.power(n).is_one() && (1..n).all(|d| n % d != 0 || !x.power(d).is_one());
        (1..N).map(Self).find(has_order)
    }
}

impl<const N: u64, const FFT: bool> Sample for Own<N, FFT> {
    fn sample(rng: &mut Rng) -> Self {
        Self(rng.random_range(0..N))
    }
}

/// A user's integers, which record the most bits that any result has had on this thread.
#[derive(Clone, Debug, PartialEq)]
pub struct Watched(pub BigInt);

thread_local!(static PEAK: Cell<u64> = const { Cell::new(0) });

impl Watched {
    pub fn new(n: BigInt) -> Self {
        PEAK.set(PEAK.get().max(n.bits()));
        Self(n)
    }

    /// Returns the record, and starts a new one.
    pub fn take_peak() -> u64 {
        PEAK.take()
    }
}

macro_rules! watched_operator {
    ($($Op:ident $op:ident),*) => {$(
        impl $Op for Watched {
            type Output = Self;
            fn $op(self, other: Self) -> Self {
                Self::new(self.0.$op(other.0))
            }
        }
    )*};
}

watched_operator!(Add add, Sub sub, Mul mul);

impl Neg for Watched {
    type Output = Self;
    fn neg(self) -> Self {
        Self::new(-self.0)
    }
}

impl Zero for Watched {
    fn zero() -> Self {
        Self(BigInt::ZERO)
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

impl One for Watched {
    fn one() -> Self {
        Self(BigInt::one())
    }
}

impl Ring for Watched {
    const NATURE: Nature<Self> = Nature::FINITE.growing().dear();

    fn try_invert(&self) -> Option<Self> {
        self.0.try_invert().map(Self)
    }
}

impl Sample for Watched {
    fn sample(rng: &mut Rng) -> Self {
        Self(i64::sample(rng).into())
    }
}

#[derive(MontConfig)]
#[modulus = "41"]
#[generator = "2"]
pub struct FalseConfig;
/// Its declared generator is a square.
pub type FalseGenerator = Fp<MontBackend<FalseConfig, 1>, 1>;

#[derive(MontConfig)]
#[modulus = "18446744069414584321"]
#[generator = "7"]
pub struct OneLimbConfig;
pub type OneLimb = Fp<MontBackend<OneLimbConfig, 1>, 1>;

#[derive(MontConfig)]
#[modulus = "340282366920938463463374557953744961537"]
#[generator = "3"]
pub struct TwoLimbsConfig;
/// `2^128 − 45·2^40 + 1`, with no spare bit.
pub type TwoLimbs = Fp<MontBackend<TwoLimbsConfig, 2>, 2>;

#[derive(MontConfig)]
#[modulus = "1569275433846670190958947355801916604025588860935620001793"]
#[generator = "3"]
pub struct ThreeLimbsConfig;
/// The largest prime `k·2^32 + 1` of 190 bits.
pub type ThreeLimbs = Fp<MontBackend<ThreeLimbsConfig, 3>, 3>;

#[derive(MontConfig)]
#[modulus = "475922286169261325753349249653048451545124878552823515553267735739164647307408490559963137"]
#[generator = "10"]
pub struct FiveLimbsConfig;
/// The scalars of MNT4-298.
pub type FiveLimbs = Fp<MontBackend<FiveLimbsConfig, 5>, 5>;

#[derive(MontConfig)]
#[modulus = "6864797660130609714981900799081393217269435300143305409394463459185543183397656052122559640661454554977296311391480858037121987999716643812574028291115057151"]
#[generator = "3"]
pub struct NineLimbsConfig;
/// `2^521 − 1`, too long for the wide kernels.
pub type NineLimbs = Fp<MontBackend<NineLimbsConfig, 9>, 9>;

ark_ff::define_field!(modulus = "2013265921", generator = "31", name = SmallBabyBear,);

impl<P: ark_ff::SmallFpConfig> Sample for ark_ff::SmallFp<P> {
    fn sample(rng: &mut Rng) -> Self {
        ark_element(rng)
    }
}

impl<P: ark_ff::QuadExtConfig<BasePrimeField: Ring>> Sample for ark_ff::QuadExtField<P> {
    fn sample(rng: &mut Rng) -> Self {
        ark_element(rng)
    }
}

impl<P: ark_ff::CubicExtConfig<BasePrimeField: Ring>> Sample for ark_ff::CubicExtField<P> {
    fn sample(rng: &mut Rng) -> Self {
        ark_element(rng)
    }
}

impl<F: ark_ff::Field> Sample for cyclotome::Ark<F> {
    fn sample(rng: &mut Rng) -> Self {
        Self(ark_element(rng))
    }
}

#[cfg(feature = "ff")]
impl<F: ff::PrimeField> Sample for cyclotome::Ff<F> {
    fn sample(rng: &mut Rng) -> Self {
        Self(F::from(rng.random::<u64>())).power(7)
    }
}

impl Sample for num_bigint::BigInt {
    fn sample(rng: &mut Rng) -> Self {
        Self::from(rng.random::<i64>()).pow(rng.random_range(0..4))
    }
}

impl Sample for num_rational::BigRational {
    fn sample(rng: &mut Rng) -> Self {
        Self::new(rng.random_range(-99..99).into(), rng.random_range(1..12).into())
    }
}

impl<R: Sample> Sample for cyclotome::Poly<R> {
    fn sample(rng: &mut Rng) -> Self {
        let len = rng.random_range(0..5);
        super::poly(rng, len)
    }
}
