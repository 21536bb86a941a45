//! Shamir's secret sharing among 100,000 parties, any 60,000 of whom can rebuild the secret.
//!
//! The secret is the constant term of a random polynomial, and a party's share is its value at the
//! party's number. This shows the algebra only: nothing in the crate is constant-time.

use ark_bn254::Fr;
use ark_ff::PrimeField;
use cyclotome::{PointSet, Points, Poly, Result, Zero};
use rand::{RngExt, SeedableRng, rngs::StdRng, seq::SliceRandom};
use std::time::Instant;

const PARTIES: u64 = 100_000;
const THRESHOLD: usize = 60_000;

/// A party's number and its share.
type Share = (Fr, Fr);

fn share(secret: Fr, rng: &mut StdRng) -> Vec<Share> {
    let masks = (1..THRESHOLD).map(|_| Fr::from_le_bytes_mod_order(&rng.random::<[u8; 48]>()));
    let f: Poly<Fr> = std::iter::once(secret).chain(masks).collect();
    let parties: Vec<Fr> = (1..=PARTIES).map(Fr::from).collect();
    let values = f.evaluate_many(&parties);
    parties.into_iter().zip(values).collect()
}

fn rebuild(shares: &[Share]) -> Result<Fr> {
    let (parties, values): (Vec<Fr>, Vec<Fr>) = shares.iter().copied().unzip();
    Points::new(parties).evaluate_at(&values, &Fr::zero())
}

fn main() -> Result<()> {
    // A fixed seed makes the run repeatable. A real dealer seeds from the operating system.
    let mut rng = StdRng::seed_from_u64(1979);
    let secret = Fr::from(271_828_182_845u64);

    let start = Instant::now();
    let mut shares = share(secret, &mut rng);
    println!("shared {secret} among {PARTIES} parties in {:.2?}", start.elapsed());

    shares.shuffle(&mut rng);
    let start = Instant::now();
    let rebuilt = rebuild(&shares[..THRESHOLD])?;
    println!("{THRESHOLD} of them rebuilt {rebuilt} in {:.2?}", start.elapsed());
    assert_eq!(rebuilt, secret);

    let guess = rebuild(&shares[..THRESHOLD - 1])?;
    println!("one party fewer gets {guess}");
    assert_ne!(guess, secret);
    Ok(())
}
