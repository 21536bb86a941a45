//! Times Plonky3's whole proof of Keccak permutations on each DFT.
//!
//! The arguments are the number of permutations and of rounds. Each DFT's best round counts.

mod contenders;
#[path = "../tests/prover/mod.rs"]
mod prover;

use contenders::{Contender, Contested, in_pool};
use p3_dft::TwoAdicSubgroupDft;
use p3_matrix::bitrev::{BitReversedMatrixView, BitReversibleMatrix};
use p3_matrix::dense::RowMajorMatrix;
use prover::Provable;
use std::time::Duration;

/// The extension is all that this prover asks of its DFT.
impl<F: Contested> TwoAdicSubgroupDft<F> for Contender<F> {
    type Evaluations = BitReversedMatrixView<RowMajorMatrix<F>>;

    fn dft_batch(&self, _: RowMajorMatrix<F>) -> Self::Evaluations {
        panic!("the prover now uses a transform that this benchmark does not compare")
    }

    fn coset_lde_batch(&self, mat: RowMajorMatrix<F>, bits: usize, shift: F) -> Self::Evaluations {
        (self.extend)(mat, bits, shift, cyclotome::RowOrder::BitReversed).bit_reverse_rows()
    }
}

fn main() {
    let arguments = std::env::args().skip(1).filter(|argument| argument != "--bench");
    let mut numbers = arguments.map(|text| text.parse().expect("the arguments are numbers"));
    let (hashes, rounds) = (numbers.next().unwrap_or(341), numbers.next().unwrap_or(5));
    in_pool(|| {
        compare::<p3_koala_bear::KoalaBear>(hashes, rounds);
        compare::<p3_goldilocks::Goldilocks>(hashes, rounds);
    });
}

fn compare<F: Contested + Provable>(hashes: u64, rounds: u64) {
    let contenders = F::contenders();
    let (mut best, mut first) = (vec![Duration::MAX; contenders.len()], None);
    for _ in 0..rounds {
        for (contender, best) in contenders.iter().zip(&mut best) {
            let (proof, time) = F::prove_keccak(contender.clone(), hashes);
            assert!(*first.get_or_insert_with(|| proof.clone()) == proof, "the proofs differ");
            *best = time.min(*best);
        }
    }
    println!("\n{}, {hashes} permutations", F::NAME);
    for (contender, time) in contenders.iter().zip(&best) {
        println!("{:<20} {time:>10.3?} {:>6.3}", contender.name, time.div_duration_f64(best[0]));
    }
}
