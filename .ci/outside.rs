//! A program outside the repository, which uses the crate and each adapter once.

use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
use cyclotome::{F998244353, Poly};
use halo2curves::{bn256, ff::PrimeField};
use p3_baby_bear::BabyBear;
use p3_dft::{NaiveDft, TwoAdicSubgroupDft};
use p3_field::PrimeCharacteristicRing;

fn main() {
    let f: Poly<F998244353> = "(x + 1)^2".parse().unwrap();
    assert_eq!(f.to_string(), "x^2 + 2x + 1");

    let coeffs = [1, 2, 3, 4].map(ark_bn254::Fr::from);
    let ours = cyclotome_arkworks::Domain::<ark_bn254::Fr>::new(4).unwrap();
    assert_eq!(ours.fft(&coeffs), Radix2EvaluationDomain::<ark_bn254::Fr>::new(4).unwrap().fft(&coeffs));

    let mut values = [3, 1].map(bn256::Fr::from_u128);
    cyclotome_halo2::best_fft(&mut values, -bn256::Fr::from_u128(1), 1);
    assert_eq!(values, [4, 2].map(bn256::Fr::from_u128));

    let coeffs = [1, 2, 3, 4].map(BabyBear::from_u32).to_vec();
    assert_eq!(cyclotome_plonky3::Dft::<BabyBear>::default().dft(coeffs.clone()), NaiveDft.dft(coeffs));
}
