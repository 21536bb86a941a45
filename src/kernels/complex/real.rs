//! The pass between a real transform and the complex one of half its length.

use super::interleaved::{Interleaved, Part};
use crate::fft::Lanes;
use crate::kernels::isa::Floats;
use core::marker::PhantomData;
use num_complex::Complex;

/// Does the work of the hook `untangle`, on as many whole vectors as lie in each half.
pub(super) fn untangle<I: Floats<T>, T: Part>(
    isa: I,
    values: &mut [Complex<T>],
    twiddles: &[Complex<T>],
    conjugate: bool,
) -> usize {
    let (lanes, count) = (Interleaved(isa, PhantomData), values.len() / 2 / I::LANES * I::LANES);
    let (low, high) = values.split_at_mut(count);
    isa.enter(
        #[inline(always)]
        || {
            let (half, flip) = (
                isa.splat_part((T::one() + T::one()).recip()),
                isa.splat(Complex::new(T::one(), -T::one())),
            );
            let sign = if conjugate { flip } else { isa.splat_part(T::one()) };
            let pairs = low.chunks_exact_mut(I::LANES).zip(high.rchunks_exact_mut(I::LANES));
            for ((low, high), twiddles) in pairs.zip(twiddles.chunks_exact(I::LANES)) {
                let (z, mirror) = (isa.load(low), isa.mul(reversed(isa, isa.load(high)), flip));
                let twiddle = isa.spread_parts(isa.mul(isa.load(twiddles), sign)).into();
                let (even, odd) =
                    (isa.mul(isa.add(z, mirror), half), lanes.scale(isa.sub(z, mirror), &twiddle));
                isa.store(isa.add(even, odd), low);
                isa.store(reversed(isa, isa.mul(isa.sub(even, odd), flip)), high);
            }
        },
    );
    count
}

#[inline(always)]
fn reversed<I: Floats<T>, T: Part>(isa: I, mut vector: I::Register) -> I::Register {
    for span in [1, 2, 4] {
        if span < I::LANES {
            let (low, high) = isa.trade(vector, vector, span);
            vector = isa.trade(high, low, span).0;
        }
    }
    vector
}
