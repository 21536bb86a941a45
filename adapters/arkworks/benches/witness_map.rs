//! Times Groth16's witness map against `LibsnarkReduction`, on a domain of 2^18 points.
//!
//! With the argument `fft`, it times `Domain` against `GeneralEvaluationDomain` in its place.

#[path = "../tests/circuit/mod.rs"]
mod circuit;

use ark_ff::{PrimeField, UniformRand};
use ark_groth16::r1cs_to_qap::{LibsnarkReduction, R1CSToQAP};
use ark_poly::domain::DomainCoeff;
use ark_poly::{EvaluationDomain, GeneralEvaluationDomain as General};
use circuit::{Chain, matrices};
use cyclotome_arkworks::{Domain, Reduction};
use std::time::{Duration, Instant};

fn main() {
    println!("threads: {}", rayon::current_num_threads());
    println!("{:<36} {:>10} {:>10}  ratio", "", "ours", "arkworks");
    // All the work stays in the pool, so the number of threads is what it says.
    rayon::scope(|_| {
        if std::env::args().any(|argument| argument == "fft") {
            for bits in [10, 12, 14, 16, 18] {
                transforms::<ark_bn254::Fr, ark_bn254::Fr>("BN254", bits);
            }
            transforms::<ark_bn254::Fr, ark_bn254::G1Projective>("BN254 G1", 8);
        } else {
            witness_map::<ark_bn254::Fr>("BN254");
            witness_map::<ark_bls12_381::Fr>("BLS12-381");
        }
    });
}

/// Checks that the results are equal, and prints each side's best time of at least five.
fn compare<T: PartialEq>(name: &str, ours: impl Fn() -> T, theirs: impl Fn() -> T) {
    let (mut best, start) = ([Duration::MAX; 2], Instant::now());
    for _ in (0..).take_while(|&round| round < 5 || start.elapsed().as_millis() < 100) {
        let results = [(0, &ours as &dyn Fn() -> T), (1, &theirs)].map(|(side, task)| {
            let (start, result) = (Instant::now(), task());
            best[side] = best[side].min(start.elapsed());
            result
        });
        assert!(results[0] == results[1], "the results differ");
    }
    let [ours, theirs] = best;
    println!("{name:<36} {ours:>10.3?} {theirs:>10.3?} {:>6.2}", theirs.div_duration_f64(ours));
}

fn witness_map<F: PrimeField>(name: &str) {
    const INPUTS: usize = 3;
    let size = (1 << 18) - INPUTS;
    let cs = Chain(size).system::<F>();
    compare(
        &format!("{name}, from the system"),
        || Reduction::witness_map::<F, General<F>>(cs.clone()),
        || LibsnarkReduction::witness_map::<F, General<F>>(cs.clone()),
    );
    let (rows, x) = matrices(&cs);
    compare(
        &format!("{name}, from matrices"),
        || Reduction::witness_map_from_matrices::<F, General<F>>(&rows, INPUTS, size, &x),
        || LibsnarkReduction::witness_map_from_matrices::<F, General<F>>(&rows, INPUTS, size, &x),
    );
}

fn transforms<F: PrimeField, T: DomainCoeff<F> + UniformRand>(name: &str, bits: u32) {
    let rng = &mut ark_std::test_rng();
    let values: Vec<T> = (0..1 << bits).map(|_| T::rand(rng)).collect();
    let theirs = General::<F>::new(1 << bits).unwrap();
    let ours = Domain::from(theirs);
    compare(&format!("{name}, fft of 2^{bits}"), || ours.fft(&values), || theirs.fft(&values));
    let theirs = theirs.get_coset(F::GENERATOR).unwrap();
    let (ours, name) = (Domain::from(theirs), format!("{name}, coset ifft of 2^{bits}"));
    compare(&name, || ours.ifft(&values), || theirs.ifft(&values));
}
