//! Times transforms of 2^16 terms beside the peers: `../../.ci/cross wasm32 run --release`.
//!
//! With the arguments `RING SIDE CALLS`, it only makes so many calls of one side, where 0 is ours.
//! Under an emulator that counts instructions, the difference of two such runs is the cost of a call.

use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
use cyclotome::{Complex, Domain, RootOfUnity};
use p3_dft::{Radix2DFTSmallBatch, Radix2DitParallel, TwoAdicSubgroupDft};
use p3_field::TwoAdicField;
use p3_matrix::{Matrix, dense::RowMajorMatrix};
use p3_monty_31::dft::RecursiveDft;
use std::time::{Duration, Instant};

const LEN: usize = 1 << 16;

/// One call, which transforms a fresh copy of the input.
type Side = Box<dyn FnMut()>;

fn side<T: Clone + 'static>(
    term: fn(u32) -> T,
    mut call: impl FnMut(Vec<T>) -> Vec<T> + 'static,
) -> Side {
    let input: Vec<T> = (0..LEN as u32).map(|i| term(i.wrapping_mul(0x9E37_79B9))).collect();
    Box::new(move || drop(std::hint::black_box(call(input.clone()))))
}

fn ours<R: RootOfUnity>() -> Side {
    let domain = Domain::<R>::new(LEN).expect("the ring has the root");
    side(
        |n| R::from_int(n.into()),
        move |mut values| domain.fft(&mut values).map(|()| values).expect("the length fits"),
    )
}

fn plonky3<F: TwoAdicField, D: TwoAdicSubgroupDft<F> + 'static>() -> Side {
    let dft = D::default();
    side(F::from_u32, move |values| {
        dft.dft_batch(RowMajorMatrix::new_col(values)).to_row_major_matrix().values
    })
}

fn rustfft<T: rustfft::FftNum>() -> Side {
    let plan = rustfft::FftPlanner::<T>::new().plan_fft_inverse(LEN);
    let mut scratch = vec![Complex::from(T::zero()); plan.get_inplace_scratch_len()];
    side(
        |n| T::from_u32(n).expect("a float holds it").into(),
        move |mut values| {
            plan.process_with_scratch(&mut values, &mut scratch);
            values
        },
    )
}

/// Returns our side, and then the peers'.
fn sides(ring: &str) -> Vec<Side> {
    type Bear = p3_baby_bear::BabyBear;
    type Gold = p3_goldilocks::Goldilocks;
    match ring {
        "babybear" => vec![
            ours::<cyclotome::BabyBear>(),
            plonky3::<Bear, RecursiveDft<_>>(),
            plonky3::<Bear, Radix2DFTSmallBatch<_>>(),
        ],
        "goldilocks" => vec![
            ours::<cyclotome::Goldilocks>(),
            plonky3::<Gold, Radix2DitParallel<_>>(),
            plonky3::<Gold, Radix2DFTSmallBatch<_>>(),
        ],
        "bn254" => {
            let domain =
                Radix2EvaluationDomain::<ark_bn254::Fr>::new(LEN).expect("the field has the root");
            let theirs = side(ark_bn254::Fr::from, move |mut values| {
                domain.fft_in_place(&mut values);
                values
            });
            vec![ours::<ark_bn254::Fr>(), theirs]
        }
        "f64" => vec![ours::<Complex<f64>>(), rustfft::<f64>()],
        "f32" => vec![ours::<Complex<f32>>(), rustfft::<f32>()],
        _ => panic!("there is no ring `{ring}`"),
    }
}

fn main() {
    if let [ring, side, calls] = &Vec::from_iter(std::env::args().skip(1))[..] {
        let [side, calls] =
            [side, calls].map(|text| text.parse::<usize>().expect("it is a number"));
        let mut call = sides(ring).swap_remove(side);
        return (0..calls).for_each(|_| call());
    }
    println!(
        "On {}\n\n| Ring | Ours | Fastest peer | Ratio |\n|---|---|---|---|",
        cyclotome::instruction_set()
    );
    for ring in ["babybear", "goldilocks", "bn254", "f64", "f32"] {
        let (mut sides, start) = (sides(ring), Instant::now());
        let mut best = vec![Duration::MAX; sides.len()];
        while start.elapsed() < Duration::from_secs(3) {
            for (call, best) in sides.iter_mut().zip(&mut best) {
                let start = Instant::now();
                call();
                *best = start.elapsed().min(*best);
            }
        }
        let peer = best[1..].iter().min().expect("there is a peer");
        println!(
            "| {ring} | {:.2?} | {peer:.2?} | {:.2}× |",
            best[0],
            peer.div_duration_f64(best[0])
        );
    }
}
