//! FRI: a proof that values are close to those of a polynomial of low degree.
//!
//! The prover commits to the values, folds them by a challenge, and repeats until a constant is left.
//! The verifier checks each fold at a few random places.

use crate::commit::{Hash, Opening, Transcript, Tree, hash};
use cyclotome::RowOrder::BitReversed;
use cyclotome::{BabyBear, BabyBear4, Domain, Result};
use rand::RngExt;

/// The claim is that the degree is below this.
pub const TERMS: usize = ARITY.pow(ROUNDS as u32);
const ARITY: usize = 4;
const ROUNDS: usize = 5;
pub const QUERIES: usize = 34;

pub struct Proof {
    roots: [Hash; ROUNDS],
    constant: BabyBear4,
    /// In bit-reversed order, the values that fold into one lie side by side. They make one row.
    openings: [[Opening; ROUNDS]; QUERIES],
}

/// Returns the point of the domain whose value has this place in bit-reversed order.
fn point_at(place: usize, len: usize) -> usize {
    place.reverse_bits() >> (usize::BITS - len.ilog2())
}

fn places(transcript: &mut Transcript, constant: BabyBear4, len: usize) -> [usize; QUERIES] {
    let mut rng = transcript.coins(hash(&constant.coordinates()));
    [(); QUERIES].map(|()| rng.random_range(0..len))
}

/// Takes values in bit-reversed order. Also returns the points that the verifier will query.
pub fn prove(
    transcript: &mut Transcript,
    mut domain: Domain<BabyBear>,
    mut values: Vec<BabyBear4>,
) -> Result<(Proof, [usize; QUERIES])> {
    let (mut trees, len) = (Vec::new(), domain.len());
    for _ in 0..ROUNDS {
        let tree = Tree::new(BabyBear4::flatten(&values).to_vec(), 4 * ARITY);
        values = domain.fold(&values, &transcript.challenge(tree.root()), ARITY, BitReversed)?;
        domain = domain.folded(ARITY)?;
        trees.push(tree);
    }
    let places = places(transcript, values[0], len);
    let open = |place| std::array::from_fn(|k| trees[k].open(place / ARITY.pow(k as u32 + 1)));
    let roots = std::array::from_fn(|k| trees[k].root());
    let proof = Proof { roots, constant: values[0], openings: places.map(open) };
    Ok((proof, places.map(|place| point_at(place, len))))
}

/// `value(query, point)` gives the first value of each query, or `None` to reject the proof.
pub fn verify(
    transcript: &mut Transcript,
    first: &Domain<BabyBear>,
    proof: &Proof,
    value: impl Fn(usize, usize) -> Option<BabyBear4>,
) -> Result<bool> {
    let (challenges, mut holds) = (proof.roots.map(|root| transcript.challenge(root)), true);
    for (query, mut place) in
        places(transcript, proof.constant, first.len()).into_iter().enumerate()
    {
        let (mut domain, mut expected) =
            (first.clone(), value(query, point_at(place, first.len())));
        for (k, opening) in proof.openings[query].iter().enumerate() {
            let values =
                Vec::from_iter(opening.row.as_chunks().0.iter().map(|&x| BabyBear4::new(x)));
            holds &= expected.is_some() && expected.as_ref() == values.get(place % ARITY);
            place /= ARITY;
            holds &= opening.holds(place, &proof.roots[k]);

            // The row holds the values on a small coset, which fold to one.
            let coset =
                Domain::new(ARITY)?.coset(domain.point(point_at(place * ARITY, domain.len())))?;
            expected = Some(coset.fold(&values, &challenges[k], ARITY, BitReversed)?[0]);
            domain = domain.folded(ARITY)?;
        }
        holds &= expected == Some(proof.constant);
    }
    Ok(holds)
}
