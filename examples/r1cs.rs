//! Spartan's two sumchecks, which show that `z` satisfies a rank-1 constraint system: `Az ∘ Bz = Cz`.
//!
//! The verifier ends with one value of the multilinear extension of `z`. A whole proof would open that
//! from a commitment, and here the verifier computes it. The matrices are dense, to keep this short.

use cyclotome::{KoalaBear as F, KoalaBear4 as E, Multilinear, One, Poly, Result, Ring, Zero};
use cyclotome::{SumOfProducts, Sumcheck, slices};
use rand::{RngExt, SeedableRng, rngs::StdRng};
use sha2::{Digest, Sha256};

/// There are `N` constraints, on as many values.
const VARIABLES: usize = 7;
const N: usize = 1 << VARIABLES;

/// A row-major matrix is a table whose low variables are those of its column.
type System = [Multilinear<F>; 3];

struct Proof {
    rounds: [Vec<Poly<E>>; 2],
    /// `Az`, `Bz` and `Cz` at the first sumcheck's point.
    products: Vec<E>,
}

/// The verifier's coins follow from the prover's messages, after Fiat and Shamir.
struct Transcript(Sha256);

impl Transcript {
    fn new(system: &System, z: &Multilinear<F>) -> Self {
        let mut transcript = Self(Sha256::new());
        system.iter().chain([z]).for_each(|table| transcript.absorb(table.values()));
        transcript
    }

    fn absorb(&mut self, message: &[F]) {
        self.0.update((message.len() as u64).to_le_bytes());
        message.iter().for_each(|c| self.0.update(c.value().to_le_bytes()));
    }

    fn challenge(&mut self, message: &[E]) -> E {
        self.absorb(E::flatten(message));
        let mut rng = StdRng::from_seed(self.0.clone().finalize().into());
        E::new([(); 4].map(|()| F::new(rng.random_range(0..F::MODULUS))))
    }

    fn run(&mut self, prover: &mut Sumcheck<F, E>) -> Result<Vec<Poly<E>>> {
        let mut rounds = Vec::new();
        while let Some(round) = prover.round().cloned() {
            prover.bind(&self.challenge(round.coeffs()))?;
            rounds.push(round);
        }
        Ok(rounds)
    }

    /// Reduces a claimed sum to a claimed value at a point, unless a round is false.
    fn check(&mut self, mut claim: E, rounds: &[Poly<E>], degree: usize) -> Option<(E, Vec<E>)> {
        let mut point = Vec::new();
        for round in rounds {
            if round.degree() > Some(degree) || round.coeff(0) + round.evaluate(&E::one()) != claim
            {
                return None;
            }
            point.insert(0, self.challenge(round.coeffs()));
            claim = round.evaluate(&point[0]);
        }
        (point.len() == VARIABLES).then_some((claim, point))
    }
}

fn prove(system: &System, z: &Multilinear<F>) -> Result<Proof> {
    let mut transcript = Transcript::new(system, z);

    // Σ eq(τ, x)·(Az·Bz − Cz)(x) = 0, over the constraints x.
    let product = |matrix: &Multilinear<F>| {
        Multilinear::new(slices::combine_columns(matrix.values(), z.values())?)
    };
    let tables = [product(&system[0])?, product(&system[1])?, product(&system[2])?];
    let mut sum = SumOfProducts::new(VARIABLES);
    let [a, b, c] = [sum.table(&tables[0])?, sum.table(&tables[1])?, sum.table(&tables[2])?];
    sum.add_product(E::one(), &[a, b])?;
    sum.add_product(-E::one(), &[c])?;
    sum.set_eq(&[(); VARIABLES].map(|()| transcript.challenge(&[])))?;
    let mut outer = Sumcheck::new(sum)?;
    let first = transcript.run(&mut outer)?;
    let products = outer.final_values().unwrap_or_default();

    // Σ (A + ρ·B + ρ²·C)(r, y)·z(y) is the same combination of those three values.
    let mut row = Multilinear::new(vec![E::zero(); N * N])?;
    for (matrix, weight) in system.iter().zip(slices::powers(&transcript.challenge(&products), 3)?)
    {
        slices::add_scaled(row.values_mut(), matrix.values(), &weight)?;
    }
    outer.point().iter().rev().try_for_each(|r| row.bind_last(r))?;
    let mut sum = SumOfProducts::new(VARIABLES);
    let factors = [sum.table_in_place(&mut row)?, sum.table(z)?];
    sum.add_product(E::one(), &factors)?;
    Ok(Proof { rounds: [first, transcript.run(&mut Sumcheck::new(sum)?)?], products })
}

fn verify(system: &System, z: &Multilinear<F>, Proof { rounds, products }: &Proof) -> Result<bool> {
    let mut transcript = Transcript::new(system, z);
    let tau = [(); VARIABLES].map(|()| transcript.challenge(&[]));
    let (Some((value, x)), &[a, b, c]) =
        (transcript.check(E::zero(), &rounds[0], 3), &products[..])
    else {
        return Ok(false);
    };
    let holds = value == Multilinear::eq_at(&tau, &x)? * (a * b - c);

    let weights = slices::powers(&transcript.challenge(products), 3)?;
    let Some((value, y)) = transcript.check(slices::dot(&weights, products)?, &rounds[1], 2) else {
        return Ok(false);
    };
    let entries = system.iter().map(|matrix| matrix.evaluate(&[&y[..], &x].concat()));
    let entry = slices::dot(&weights, &entries.collect::<Result<Vec<E>>>()?)?;
    Ok(holds && value == entry * z.evaluate(&y)?)
}

fn main() -> Result<()> {
    // With z₀ = 1, constraint i is z_i·(z_i + z₀) = z_(i+1). The last one is 0 = 0.
    let matrix = |columns: fn(usize) -> Vec<usize>| {
        let mut entries = vec![F::zero(); N * N];
        (0..N - 1)
            .for_each(|i| columns(i).into_iter().for_each(|j| entries[i * N + j] += F::one()));
        Multilinear::new(entries)
    };
    let system = [matrix(|i| vec![i])?, matrix(|i| vec![i, 0])?, matrix(|i| vec![i + 1])?];
    let witness = std::iter::successors(Some(F::one()), |x| Some(x * (x + F::one())));
    let mut z = Multilinear::new(witness.take(N).collect())?;
    for error in [0, 1] {
        z.values_mut()[N / 2] += F::from_int(error);
        let is_accepted = verify(&system, &z, &prove(&system, &z)?)?;
        let verdict = if is_accepted { "accepted" } else { "rejected" };
        println!("a witness with {error} wrong values is {verdict}");
        assert_eq!(is_accepted, error == 0);
    }
    Ok(())
}
