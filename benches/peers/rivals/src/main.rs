//! The worker that runs the Rust peers.

#[path = "../../fields.rs"]
mod fields;
mod pairing;
mod plonky3;
mod tfhe;

use protocol::{Case, Job, Library, Op, Output, Ring, Task};
use rustfft::{FftNum, FftPlanner, num_complex::Complex};
use std::cell::LazyCell;
use twenty_first::prelude::BFieldElement;

fn main() -> anyhow::Result<()> {
    // halo2curves always calls rayon. A pool of just this thread spares it every hand-over.
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    protocol::serve(|Task { library, case }| match (library, case.ring, case.op) {
        (Library::ArkPoly | Library::ArkPolyNaive, ..) => pairing::ark_poly(library, case),
        (Library::Halo2curves, _, Op::Fft) => pairing::halo2curves(case),
        (Library::RustFft, Ring::ComplexF64, Op::Fft) => Some(rustfft::<f64>(case)),
        (Library::RustFft, Ring::ComplexF32, Op::Fft) => Some(rustfft::<f32>(case)),
        (Library::RealFft, Ring::RealF64, Op::Fft) => Some(realfft::<f64>(case)),
        (Library::RealFft, Ring::RealF32, Op::Fft) => Some(realfft::<f32>(case)),
        (Library::TfheNtt, ..) => tfhe::job(case),
        (Library::TwentyFirst, Ring::Goldilocks, Op::Fft) => Some(twenty_first(case)),
        _ => plonky3::job(library, case),
    })
}

/// RustFFT's unscaled inverse has the sign of our forward transform.
fn rustfft<T: FftNum + From<f32> + Into<f64>>(case: Case) -> Job {
    let plan = LazyCell::new(move || FftPlanner::<T>::new().plan_fft_inverse(case.len));
    let mut scratch = Vec::new();
    Job::in_place(
        case.complex().map(|[re, im]| Complex::new(re, im)).collect(),
        move |values| {
            scratch.resize(plan.get_inplace_scratch_len(), Complex::new(T::zero(), T::zero()));
            plan.process_with_scratch(values, &mut scratch);
        },
        |values| Output::complex(values.iter().map(|z| [z.re, z.im])),
    )
}

/// It overwrites its input, and is given a copy, since ours leaves the input alone.
fn realfft<T: FftNum + From<f32> + Into<f64>>(case: Case) -> Job {
    let plan = realfft::RealFftPlanner::<T>::new().plan_fft_forward(case.len);
    let (input, mut copy, mut scratch) =
        (case.reals(), plan.make_input_vec(), plan.make_scratch_vec());
    let call = move || {
        let mut values = plan.make_output_vec();
        copy.copy_from_slice(&input);
        plan.process_with_scratch(&mut copy, &mut values, &mut scratch).unwrap();
        values
    };
    Job::returning(call, |values| Output::complex(values.iter().map(|z| [z.re, z.im])))
}

fn twenty_first(case: Case) -> Job {
    Job::in_place(
        case.words(0).map(BFieldElement::new).collect(),
        |values| twenty_first::math::ntt::ntt(values),
        |values| Output::words(values.iter().map(BFieldElement::value)),
    )
}
