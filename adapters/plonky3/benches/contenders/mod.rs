//! Our DFT and Plonky3's behind one type, so that the code around them is the same machine code.

use cyclotome::RowOrder;
use cyclotome_plonky3::{Dft, DftField};
use p3_baby_bear::BabyBear;
use p3_dft::{Radix2DFTSmallBatch, Radix2DitParallel, TwoAdicSubgroupDft};
use p3_goldilocks::Goldilocks;
use p3_koala_bear::KoalaBear;
use p3_matrix::Matrix;
use p3_matrix::bitrev::BitReversibleMatrix;
use p3_matrix::dense::RowMajorMatrix;
use p3_monty_31::dft::RecursiveDft;
use std::sync::Arc;

type Extend<F> = dyn Fn(RowMajorMatrix<F>, usize, F, RowOrder) -> RowMajorMatrix<F> + Send + Sync;

#[derive(Clone)]
pub struct Contender<F> {
    pub name: &'static str,
    /// The low-degree extension. The prover asks for its rows in bit-reversed order.
    pub extend: Arc<Extend<F>>,
}

impl<F: DftField> Contender<F> {
    fn of<D: TwoAdicSubgroupDft<F> + Send + Sync + 'static>(name: &'static str) -> Self {
        let dft = D::default();
        let extend = move |matrix, added_bits, shift, order| match order {
            RowOrder::Natural => dft.coset_lde_algebra_batch::<F>(matrix, added_bits, shift),
            RowOrder::BitReversed => dft
                .coset_lde_batch(matrix, added_bits, shift)
                .bit_reverse_rows()
                .to_row_major_matrix(),
        };
        Self { name, extend: Arc::new(extend) }
    }
}

impl<F: DftField> Default for Contender<F> {
    fn default() -> Self {
        Self::of::<Dft<F>>("cyclotome")
    }
}

pub trait Contested: DftField {
    const NAME: &str;

    /// Returns the DFT that Plonky3 has for this field alone.
    fn special() -> Option<Contender<Self>>;

    /// Returns ours, and then Plonky3's.
    fn contenders() -> Vec<Contender<Self>> {
        let general = [
            Contender::default(),
            Contender::of::<Radix2DitParallel<Self>>("Radix2DitParallel"),
            Contender::of::<Radix2DFTSmallBatch<Self>>("Radix2DFTSmallBatch"),
        ];
        general.into_iter().chain(Self::special()).collect()
    }
}

impl Contested for BabyBear {
    const NAME: &str = "babybear";

    fn special() -> Option<Contender<Self>> {
        Some(Contender::of::<RecursiveDft<Self>>("RecursiveDft"))
    }
}

impl Contested for KoalaBear {
    const NAME: &str = "koalabear";

    fn special() -> Option<Contender<Self>> {
        Some(Contender::of::<RecursiveDft<Self>>("RecursiveDft"))
    }
}

impl Contested for Goldilocks {
    const NAME: &str = "goldilocks";

    fn special() -> Option<Contender<Self>> {
        None
    }
}

/// Runs `task` on one of rayon's threads, so that no fork pays for a way into the pool.
pub fn in_pool(task: impl FnOnce() + Send) {
    println!("threads: {}", p3_maybe_rayon::prelude::current_num_threads());
    p3_maybe_rayon::prelude::join(task, || ());
}
