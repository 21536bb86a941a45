//! A FRI commitment: a proof that committed values are close to a polynomial of low degree.
//!
//! The prover commits to the values with a Merkle tree, folds them by a challenge, and repeats
//! until a constant is left. The verifier checks each fold at a few random places. This shows the
//! algebra, and its parameters have had no audit.

use cyclotome::{BabyBear, BabyBear4, Domain, Result, RowOrder, bit_reverse};
use rand::{RngExt, SeedableRng, rngs::StdRng};
use sha2::{Digest, Sha256};

/// The claim is that the degree is below this.
const TERMS: usize = ARITY.pow(ROUNDS);
const ARITY: usize = 4;
const ROUNDS: u32 = 6;
const BLOW_UP: usize = 8;
const QUERIES: usize = 34;

type Hash = [u8; 32];

/// In bit-reversed order, the values that fold into one lie side by side. They make one leaf.
type Leaf = [BabyBear4; ARITY];

struct Proof {
    roots: Vec<Hash>,
    constant: BabyBear4,
    /// For each query and each round, a leaf and its path to the root.
    openings: Vec<Vec<(Leaf, Vec<Hash>)>>,
}

fn hash(values: &[BabyBear4]) -> Hash {
    let words = BabyBear4::flatten(values).iter().map(|c| c.value().to_le_bytes());
    words.fold(Sha256::new_with_prefix("leaf"), Sha256::chain_update).finalize().into()
}

fn join(left: Hash, right: Hash) -> Hash {
    Sha256::digest([left, right].as_flattened()).into()
}

/// Node 1 is the root, and node `k` has the children `2k` and `2k + 1`.
fn tree(leaves: &[Leaf]) -> Vec<Hash> {
    let mut nodes = vec![Hash::default(); leaves.len()];
    nodes.extend(leaves.iter().map(|leaf| hash(leaf)));
    (1..leaves.len()).rev().for_each(|k| nodes[k] = join(nodes[2 * k], nodes[2 * k + 1]));
    nodes
}

fn element(rng: &mut StdRng) -> BabyBear4 {
    BabyBear4::new([(); 4].map(|()| BabyBear::new(rng.random_range(0..BabyBear::MODULUS))))
}

/// Takes in a message of the prover's, and returns the verifier's coins, after Fiat and Shamir.
fn coins(transcript: &mut Hash, message: Hash) -> StdRng {
    *transcript = join(*transcript, message);
    StdRng::from_seed(*transcript)
}

fn prove(mut domain: Domain<BabyBear>, mut values: Vec<BabyBear4>) -> Result<Proof> {
    let (mut transcript, mut layers, len) = (Hash::default(), Vec::new(), domain.len());
    for _ in 0..ROUNDS {
        let nodes = tree(values.as_chunks().0);
        let challenge = element(&mut coins(&mut transcript, nodes[1]));
        let folded = domain.fold(&values, &challenge, ARITY, RowOrder::BitReversed)?;
        layers.push((std::mem::replace(&mut values, folded), nodes));
        domain = domain.folded(ARITY)?;
    }
    let mut rng = coins(&mut transcript, hash(&values[..1]));
    let open = |mut index: usize| {
        Vec::from_iter(layers.iter().map(|(values, nodes)| {
            index /= ARITY;
            let node = nodes.len() / 2 + index;
            let path = (0..node.ilog2()).map(|level| nodes[node >> level ^ 1]);
            (values.as_chunks().0[index], path.collect())
        }))
    };
    let openings = (0..QUERIES).map(|_| open(rng.random_range(0..len))).collect();
    let roots = layers.iter().map(|(_, nodes)| nodes[1]).collect();
    Ok(Proof { roots, constant: values[0], openings })
}

fn verify(first: &Domain<BabyBear>, proof: &Proof) -> Result<bool> {
    let mut transcript = Hash::default();
    let challenge = |&root: &Hash| element(&mut coins(&mut transcript, root));
    let challenges = Vec::from_iter(proof.roots.iter().map(challenge));
    let mut rng = coins(&mut transcript, hash(&[proof.constant]));
    let mut holds = proof.roots.len() == ROUNDS as usize && proof.openings.len() == QUERIES;
    for opening in &proof.openings {
        let (mut domain, mut index) = (first.clone(), rng.random_range(0..first.len()));
        let mut expected = None;
        for (((leaf, path), root), challenge) in opening.iter().zip(&proof.roots).zip(&challenges) {
            holds &= expected.is_none_or(|value| value == leaf[index % ARITY]);
            index /= ARITY;
            let climb = |(node, k): (Hash, usize), &other: &Hash| {
                (if k % 2 == 0 { join(node, other) } else { join(other, node) }, k / 2)
            };
            holds &= path.iter().fold((hash(leaf), index), climb) == (*root, 0);

            // The leaf holds the values on a small coset, which fold to one.
            let place = (index * ARITY).reverse_bits() >> (usize::BITS - domain.len().ilog2());
            let coset = Domain::new(ARITY)?.coset(domain.point(place))?;
            expected = Some(coset.fold(leaf, challenge, ARITY, RowOrder::BitReversed)?[0]);
            domain = domain.folded(ARITY)?;
        }
        holds &= opening.len() == proof.roots.len() && expected == Some(proof.constant);
    }
    Ok(holds)
}

fn main() -> Result<()> {
    let domain = Domain::new(TERMS * BLOW_UP)?.coset(BabyBear::new(31))?;
    let mut rng = StdRng::seed_from_u64(2018);
    for terms in [TERMS, 2 * TERMS] {
        let mut values = Vec::from_iter((0..terms).map(|_| element(&mut rng)));
        values.resize(domain.len(), BabyBear4::default());
        domain.fft_module(&mut values)?;
        bit_reverse(&mut values)?;

        let is_accepted = verify(&domain, &prove(domain.clone(), values)?)?;
        let verdict = if is_accepted { "accepted" } else { "rejected" };
        println!("the claim that degree {} is below {TERMS} is {verdict}", terms - 1);
        assert_eq!(is_accepted, terms <= TERMS);
    }
    Ok(())
}
