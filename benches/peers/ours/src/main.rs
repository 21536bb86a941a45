//! The worker that runs cyclotome, through its public API alone.
#![allow(unused, reason = "each ring is a feature, and uses a part")]

mod jobs;

use ark_ff::{BigInt, Fp256, FpConfig, PrimeField};
use cyclotome::{BabyBear, Complex, F998244353, Fp32, Goldilocks};
use jobs::{Element, polynomial, transform};
use protocol::{Case, Output, Ring, Task};

fn main() -> anyhow::Result<()> {
    if std::env::args().any(|argument| argument == "--instruction-set") {
        println!("{}", cyclotome::instruction_set());
        return Ok(());
    }
    protocol::serve(|Task { library, case }| match (case.ring, case.op.is_transform()) {
        #[cfg(feature = "bn254")]
        (Ring::Bn254, true) => transform::<ark_bn254::Fr>(case),
        #[cfg(feature = "bls12-381")]
        (Ring::Bls12_381, true) => transform::<ark_bls12_381::Fr>(case),
        #[cfg(feature = "babybear")]
        (Ring::BabyBear, true) => transform::<BabyBear>(case),
        #[cfg(feature = "goldilocks")]
        (Ring::Goldilocks, true) => transform::<Goldilocks>(case),
        #[cfg(feature = "998244353")]
        (Ring::P998244353, true) => transform::<F998244353>(case),
        #[cfg(feature = "f64")]
        (Ring::ComplexF64, true) => transform::<Complex<f64>>(case),
        #[cfg(feature = "f32")]
        (Ring::ComplexF32, true) => transform::<Complex<f32>>(case),
        #[cfg(all(feature = "polynomials", feature = "bn254"))]
        (Ring::Bn254, false) => polynomial::<ark_bn254::Fr>(library, case),
        #[cfg(all(feature = "polynomials", feature = "goldilocks"))]
        (Ring::Goldilocks, false) => polynomial::<Goldilocks>(library, case),
        #[cfg(all(feature = "polynomials", feature = "998244353"))]
        (Ring::P998244353, false) => polynomial::<F998244353>(library, case),
        #[cfg(all(feature = "polynomials", feature = "1000000007"))]
        (Ring::P1000000007, false) => polynomial::<Fp32<1_000_000_007>>(library, case),
        _ => None,
    })
}

impl<const P: u32> Element for Fp32<P> {
    fn operand(case: Case, index: u64) -> Vec<Self> {
        case.words(index).map(|word| Self::new(word as u32)).collect()
    }

    fn output(values: &[Self]) -> Output {
        Output::words(values.iter().map(|x| x.value().into()))
    }
}

impl Element for Goldilocks {
    fn operand(case: Case, index: u64) -> Vec<Self> {
        case.words(index).map(Self::new).collect()
    }

    fn output(values: &[Self]) -> Output {
        Output::words(values.iter().map(|x| x.value()))
    }
}

impl<P: FpConfig<4>> Element for Fp256<P> {
    fn operand(case: Case, index: u64) -> Vec<Self> {
        case.operand(index).map(|limbs| BigInt(limbs).into()).collect()
    }

    fn output(values: &[Self]) -> Output {
        Output::exact(values.iter().map(|x| x.into_bigint().0))
    }
}

impl<T: Copy + From<f32> + Into<f64>> Element for Complex<T> {
    fn operand(case: Case, _: u64) -> Vec<Self> {
        case.complex().map(|[re, im]| Self::new(re, im)).collect()
    }

    fn output(values: &[Self]) -> Output {
        Output::complex(values.iter().map(|z| [z.re, z.im]))
    }
}
