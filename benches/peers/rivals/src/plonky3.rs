//! Each of Plonky3's transforms.

use p3_baby_bear::BabyBear;
use p3_dft::{Radix2Bowers, Radix2DFTSmallBatch, Radix2Dit, Radix2DitParallel, TwoAdicSubgroupDft};
use p3_field::{PrimeField64, TwoAdicField};
use p3_goldilocks::Goldilocks;
use p3_matrix::{Matrix, bitrev::BitReversibleMatrix, dense::RowMajorMatrix};
use p3_monty_31::dft::RecursiveDft;
use protocol::{Case, Job, Library, Op, Output, Ring};

pub fn job(library: Library, case: Case) -> Option<Job> {
    let width = match case.op {
        Op::Fft => 1,
        Op::Columns(width) => width,
        _ => return None,
    };
    match (case.ring, library) {
        (Ring::BabyBear, Library::P3Recursive) => {
            Some(natural::<BabyBear, RecursiveDft<_>>(case, width))
        }
        (Ring::BabyBear, _) => generic::<BabyBear>(library, case, width),
        (Ring::Goldilocks, _) => generic::<Goldilocks>(library, case, width),
        _ => None,
    }
}

fn generic<F: TwoAdicField + PrimeField64>(
    library: Library,
    case: Case,
    width: usize,
) -> Option<Job> {
    Some(match library {
        Library::P3SmallBatch => natural::<F, Radix2DFTSmallBatch<F>>(case, width),
        Library::P3Dit => natural::<F, Radix2Dit<F>>(case, width),
        Library::P3Bowers => natural::<F, Radix2Bowers>(case, width),
        Library::P3DitParallel => natural::<F, Radix2DitParallel<F>>(case, width),
        Library::P3DitParallelView => view::<F>(case, width),
        _ => return None,
    })
}

fn natural<F: TwoAdicField + PrimeField64, D: TwoAdicSubgroupDft<F> + 'static>(
    case: Case,
    width: usize,
) -> Job {
    let dft = D::default();
    Job::in_place(
        case.words(0).map(F::from_u64).collect(),
        move |values| *values = dft.dft_batch(take(values, width)).to_row_major_matrix().values,
        output,
    )
}

/// Reversing the rows of a bit-reversed view only unwraps it, so no row moves in the timed call.
fn view<F: TwoAdicField + PrimeField64>(case: Case, width: usize) -> Job {
    let dft = Radix2DitParallel::<F>::default();
    Job::in_place(
        case.words(0).map(F::from_u64).collect(),
        move |values| *values = dft.dft_batch(take(values, width)).bit_reverse_rows().values,
        move |values| {
            output(
                &take(&mut values.to_vec(), width).bit_reverse_rows().to_row_major_matrix().values,
            )
        },
    )
}

fn take<F: PrimeField64>(values: &mut Vec<F>, width: usize) -> RowMajorMatrix<F> {
    RowMajorMatrix::new(std::mem::take(values), width)
}

fn output<F: PrimeField64>(values: &[F]) -> Output {
    Output::words(values.iter().map(F::as_canonical_u64))
}
