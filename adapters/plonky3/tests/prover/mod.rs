//! Plonky3's prover of Keccak permutations, on any DFT.

use p3_challenger::{HashChallenger, SerializingChallenger32, SerializingChallenger64};
use p3_commit::ExtensionMmcs;
use p3_dft::TwoAdicSubgroupDft;
use p3_field::extension::BinomialExtensionField;
use p3_fri::{FriParameters, TwoAdicFriPcs};
use p3_keccak::{Keccak256Hash, KeccakF, VECTOR_LEN};
use p3_keccak_air::{KeccakAir, generate_trace_rows};
use p3_merkle_tree::MerkleTreeMmcs;
use p3_symmetric::{CompressionFunctionFromHasher, PaddingFreeSponge, SerializingHasher};
use p3_uni_stark::{StarkConfig, prove, verify};
use std::time::{Duration, Instant};

type Sponge = PaddingFreeSponge<KeccakF, 25, 17, 4>;
type Compress = CompressionFunctionFromHasher<Sponge, 2, 4>;
type Mmcs<F> =
    MerkleTreeMmcs<[F; VECTOR_LEN], [u64; VECTOR_LEN], SerializingHasher<Sponge>, Compress, 2, 4>;

pub trait Provable: p3_field::TwoAdicField {
    /// Returns the bytes of a proof that verifies, and the time of `prove` alone.
    fn prove_keccak(dft: impl TwoAdicSubgroupDft<Self>, hashes: u64) -> (Vec<u8>, Duration);
}

macro_rules! provable {
    ($field:ty, $degree:literal, $challenger:ident) => {
        impl Provable for $field {
            fn prove_keccak(
                dft: impl TwoAdicSubgroupDft<Self>,
                hashes: u64,
            ) -> (Vec<u8>, Duration) {
                type Challenge = BinomialExtensionField<$field, $degree>;
                let sponge = Sponge::new(KeccakF);
                let mmcs = Mmcs::new(SerializingHasher::new(sponge), Compress::new(sponge), 3);
                // Threads race for a proof of work, so with one no two proofs need be the same.
                let fri = FriParameters {
                    query_proof_of_work_bits: 0,
                    ..FriParameters::new_benchmark(ExtensionMmcs::<Self, Challenge, _>::new(
                        mmcs.clone(),
                    ))
                };
                let state =
                    |i: u64| std::array::from_fn(|j| (i + j as u64).wrapping_mul(u64::MAX / 19));
                let trace = generate_trace_rows((0..hashes).map(state).collect(), fri.log_blowup);
                let challenger = $challenger::<Self, HashChallenger<u8, _, 32>>::from_hasher(
                    Vec::new(),
                    Keccak256Hash,
                );
                let pcs = TwoAdicFriPcs::<Self, _, _, _>::new(dft, mmcs, fri);
                let config = StarkConfig::<_, Challenge, _>::new(pcs, challenger);

                let start = Instant::now();
                let proof = prove(&config, &KeccakAir {}, trace, &[]).unwrap();
                let time = start.elapsed();
                verify(&config, &KeccakAir {}, &proof, &[]).unwrap();
                (postcard::to_allocvec(&proof).unwrap(), time)
            }
        }
    };
}

provable!(p3_baby_bear::BabyBear, 4, SerializingChallenger32);
provable!(p3_koala_bear::KoalaBear, 4, SerializingChallenger32);
provable!(p3_goldilocks::Goldilocks, 2, SerializingChallenger64);
