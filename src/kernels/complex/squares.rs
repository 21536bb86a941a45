//! Sums of squares, which tell how the size of an operand is spread over its terms.

use super::interleaved::Part;
use crate::algebra::Squares;
use crate::kernels::isa::vectorised;

/// The number of squares that are summed side by side.
const LANES: usize = 16;

/// Does the work of the hook `squares`, on real and imaginary parts alike.
#[inline]
pub(crate) fn squares<T: Part>(parts: &[T], stretch: usize, scale: f64) -> Option<Squares> {
    let scale = T::from(scale)?;
    vectorised(
        #[inline(always)]
        || {
            let (mut total, mut least, mut most) = (T::zero(), T::infinity(), T::zero());
            for parts in parts.chunks(stretch) {
                let sum = sum_of_squares(parts, scale);
                total = total + sum;
                if sum > most {
                    most = sum;
                }
                // A square may have underflowed, so a sum of 0 does not show that the parts are 0.
                let is_zero = || sum.is_zero() && parts.iter().all(T::is_zero);
                if parts.len() == stretch && sum < least && !is_zero() {
                    least = sum;
                }
            }
            Some(Squares { total: total.to_f64()?, least: least.to_f64()?, most: most.to_f64()? })
        },
    )
}

#[inline(always)]
fn sum_of_squares<T: Part>(parts: &[T], scale: T) -> T {
    let (vectors, rest) = parts.as_chunks::<LANES>();
    let (mut sums, mut sum) = ([T::zero(); LANES], T::zero());
    for vector in vectors {
        for i in 0..LANES {
            sums[i] = sums[i] + (vector[i] * scale) * (vector[i] * scale);
        }
    }
    for &part in rest {
        sum = sum + (part * scale) * (part * scale);
    }
    // The compiler would shape the loop above after the pairs that are added below.
    let sums = core::hint::black_box(sums);
    let mut quarters = [T::zero(); 4];
    for i in 0..4 {
        quarters[i] = (sums[i] + sums[i + 8]) + (sums[i + 4] + sums[i + 12]);
    }
    sum + ((quarters[0] + quarters[2]) + (quarters[1] + quarters[3]))
}
