//! Proves and verifies Keccak permutations with Plonky3's prover. The argument is their number.

use p3_challenger::{HashChallenger, SerializingChallenger32};
use p3_commit::ExtensionMmcs;
use p3_field::extension::BinomialExtensionField;
use p3_fri::{FriParameters, TwoAdicFriPcs};
use p3_keccak::{Keccak256Hash, KeccakF, VECTOR_LEN};
use p3_keccak_air::{KeccakAir, generate_trace_rows};
use p3_merkle_tree::MerkleTreeMmcs;
use p3_symmetric::{CompressionFunctionFromHasher, PaddingFreeSponge, SerializingHasher};
use p3_uni_stark::{StarkConfig, prove, verify};
use std::time::Instant;

type Val = p3_koala_bear::KoalaBear;
type Dft = cyclotome_plonky3::Dft<Val>; // was p3_dft::Radix2DitParallel<Val>

type Challenge = BinomialExtensionField<Val, 4>;
type Challenger = SerializingChallenger32<Val, HashChallenger<u8, Keccak256Hash, 32>>;
type Sponge = PaddingFreeSponge<KeccakF, 25, 17, 4>;
type Compress = CompressionFunctionFromHasher<Sponge, 2, 4>;
type Mmcs =
    MerkleTreeMmcs<[Val; VECTOR_LEN], [u64; VECTOR_LEN], SerializingHasher<Sponge>, Compress, 2, 4>;
type Pcs = TwoAdicFriPcs<Val, Dft, Mmcs, ExtensionMmcs<Val, Challenge, Mmcs>>;

fn main() {
    let hashes = std::env::args().nth(1).map_or(Ok(85), |text| text.parse());
    let hashes: u64 = hashes.ok().filter(|&n| n > 0).expect("the argument is a positive number");

    let sponge = Sponge::new(KeccakF);
    let mmcs = Mmcs::new(SerializingHasher::new(sponge), Compress::new(sponge), 0);
    let fri = FriParameters::new_benchmark(ExtensionMmcs::new(mmcs.clone()));
    // The trace has room for its extension, which then needs no other memory.
    let trace = generate_trace_rows((0..hashes).map(|i| [i; 25]).collect(), fri.log_blowup);
    let challenger = Challenger::from_hasher(Vec::new(), Keccak256Hash);
    let config =
        StarkConfig::<_, Challenge, _>::new(Pcs::new(Dft::default(), mmcs, fri), challenger);

    let start = Instant::now();
    let proof = prove(&config, &KeccakAir {}, trace, &[]).expect("the trace is valid");
    println!("proved {hashes} permutations in {:.2?}", start.elapsed());
    verify(&config, &KeccakAir {}, &proof, &[]).expect("the proof verifies");
    println!("verified");
}
