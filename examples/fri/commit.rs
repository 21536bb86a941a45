//! Merkle trees on the rows of a matrix, and the transcript.

use cyclotome::{BabyBear, BabyBear4};
use rand::{RngExt, SeedableRng, rngs::StdRng};
use sha2::{Digest, Sha256};

pub type Hash = [u8; 32];

pub fn hash(values: &[BabyBear]) -> Hash {
    let words = values.iter().map(|c| c.value().to_le_bytes());
    words.fold(Sha256::new_with_prefix("leaf"), Sha256::chain_update).finalize().into()
}

fn join(left: Hash, right: Hash) -> Hash {
    Sha256::digest([left, right].as_flattened()).into()
}

/// Node 1 is the root, and node `k` has the children `2k` and `2k + 1`.
pub struct Tree {
    pub matrix: Vec<BabyBear>,
    width: usize,
    nodes: Vec<Hash>,
}

/// A row, and its path to the root.
pub struct Opening {
    pub row: Vec<BabyBear>,
    path: Vec<Hash>,
}

impl Tree {
    pub fn new(matrix: Vec<BabyBear>, width: usize) -> Self {
        let height = matrix.len() / width;
        let mut nodes = vec![Hash::default(); height];
        nodes.extend(matrix.chunks(width).map(hash));
        (1..height).rev().for_each(|k| nodes[k] = join(nodes[2 * k], nodes[2 * k + 1]));
        Self { matrix, width, nodes }
    }

    pub fn root(&self) -> Hash {
        self.nodes[1]
    }

    pub fn open(&self, index: usize) -> Opening {
        let node = self.nodes.len() / 2 + index;
        let path = (0..node.ilog2()).map(|level| self.nodes[node >> level ^ 1]).collect();
        Opening { row: self.matrix[index * self.width..][..self.width].to_vec(), path }
    }
}

impl Opening {
    pub fn holds(&self, index: usize, root: &Hash) -> bool {
        let climb = |(node, k): (Hash, usize), &other: &Hash| {
            (if k % 2 == 0 { join(node, other) } else { join(other, node) }, k / 2)
        };
        self.path.iter().fold((hash(&self.row), index), climb) == (*root, 0)
    }
}

/// The verifier's coins follow from the prover's messages, after Fiat and Shamir.
#[derive(Default)]
pub struct Transcript(Hash);

impl Transcript {
    pub fn coins(&mut self, message: Hash) -> StdRng {
        self.0 = join(self.0, message);
        StdRng::from_seed(self.0)
    }

    pub fn challenge(&mut self, message: Hash) -> BabyBear4 {
        let mut rng = self.coins(message);
        BabyBear4::new([(); 4].map(|()| BabyBear::new(rng.random_range(0..BabyBear::MODULUS))))
    }
}
