//! The worker that runs cyclotome, through its public API alone.
#![allow(unused, reason = "each ring is a feature, and uses a part")]

#[cfg(feature = "long")]
#[path = "../../fields.rs"]
mod fields;
mod jobs;

use ark_ff::{Fp, FpConfig, PrimeField};
use cyclotome::{BabyBear, Complex, DynFp, F998244353, Fp32, Fp64, Goldilocks, PrimeModulus};
use jobs::{Element, negacyclic, polynomial, real, transform};
use protocol::{Case, Job, Op, Output, Ring, Task};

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
        #[cfg(feature = "real-f64")]
        (Ring::RealF64, true) => real::<f64>(case),
        #[cfg(feature = "real-f32")]
        (Ring::RealF32, true) => real::<f32>(case),
        #[cfg(feature = "long")]
        (Ring::Long(bits), true) => match bits {
            128 => transform::<fields::F128>(case),
            190 => transform::<fields::F190>(case),
            298 => transform::<fields::F298>(case),
            _ => transform::<fields::F377>(case),
        },
        #[cfg(feature = "fixed")]
        (Ring::Fixed(p), true) => fixed(p, case),
        #[cfg(all(feature = "polynomials", feature = "dynamic"))]
        (Ring::Dynamic(_), false) => polynomial::<DynFp>(library, case),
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

#[cfg(feature = "fixed")]
fn fixed(p: u64, case: Case) -> Option<Job> {
    fn job<R: cyclotome::RootOfUnity + cyclotome::Field + Element>(case: Case) -> Option<Job> {
        if case.op == Op::Negacyclic { negacyclic::<R>(case) } else { transform::<R>(case) }
    }
    macro_rules! by_prime {
        ($($narrow:literal),*; $($wide:literal),*) => {
            match p {
                $($narrow => job::<Fp32<$narrow>>(case),)*
                $($wide => job::<Fp64<$wide>>(case),)*
                _ => None,
            }
        };
    }
    protocol::with_fixed_primes!(by_prime)
}

impl Element for DynFp {
    fn operand(case: Case, index: u64) -> Vec<Self> {
        let p = PrimeModulus::new(case.ring.word_modulus().unwrap()).unwrap();
        case.words(index).map(|word| p.element(word)).collect()
    }

    fn output(values: &[Self]) -> Output {
        Output::words(values.iter().map(|x| x.value() as u64))
    }
}

impl<const P: u32> Element for Fp32<P> {
    fn operand(case: Case, index: u64) -> Vec<Self> {
        case.words(index).map(|word| Self::new(word as u32)).collect()
    }

    fn output(values: &[Self]) -> Output {
        Output::words(values.iter().map(|x| x.value().into()))
    }
}

impl<const P: u64> Element for Fp64<P> {
    fn operand(case: Case, index: u64) -> Vec<Self> {
        case.words(index).map(Self::new).collect()
    }

    fn output(values: &[Self]) -> Output {
        Output::words(values.iter().map(|x| x.value()))
    }
}

impl<P: FpConfig<N>, const N: usize> Element for Fp<P, N> {
    fn operand(case: Case, index: u64) -> Vec<Self> {
        case.operand(index)
            .map(|limbs| Self::from_bigint(ark_ff::BigInt(protocol::fitted(limbs))).unwrap())
            .collect()
    }

    fn output(values: &[Self]) -> Output {
        Output::exact(values.iter().map(|x| protocol::cut(&x.into_bigint().0)))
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
