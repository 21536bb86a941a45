//! The product of each row of a matrix with a power of one ratio, which moves a transform to a coset.

use crate::algebra::Op;
use crate::algebra::power::power;
use crate::fft::{MOST_LANES, Word};
use crate::kernels::Transformer;
use crate::threads;
use alloc::{vec, vec::Vec};
use core::slice::from_ref;

/// The number of rows whose factors are made at a time: a multiple of every vector's lanes.
const STRIP: usize = 128;

/// Multiplies row `i` by `first·ratio^i`, in exact arithmetic. The words may be lazy, but not packed.
pub(super) fn twist_rows<W: Word>(
    kernel: &dyn Transformer<W>,
    words: &mut [W],
    width: usize,
    first: &W,
    ratio: &W,
) {
    let (layout, rows) = (kernel.layout(), words.len() / width);
    let to_the = |exponent: usize| power(ratio, &[exponent as u64], |a, b| kernel.product(a, b));
    let step = if rows > STRIP { to_the(STRIP) } else { None };
    // A part is long enough to justify the powers with which it starts.
    let part = threads::part_len(rows, width * layout.weight).max(rows / 16);
    let bytes = words.len().saturating_mul(layout.weight);
    threads::for_each(bytes, words.chunks_mut(part * width).enumerate(), |(i, words)| {
        let first = to_the(i * part).map_or(first.clone(), |power| kernel.product(&power, first));
        if (layout.packs || layout.lanes == 1) && width == 1 {
            // A long word's running product costs less in registers than in memory.
            return kernel.elementwise(Op::Twist, words, from_ref(&first), from_ref(ratio));
        }
        // `multiply` divides by the radix.
        let is_narrow = width < layout.lanes;
        let unit = if is_narrow { kernel.radix() } else { kernel.one() };
        let mut factors = vec![unit; STRIP.min(words.len() / width)];
        kernel.elementwise(Op::Twist, &mut factors, from_ref(&first), from_ref(ratio));
        if is_narrow && width > 1 {
            // Each factor fills a whole vector, and the next overwrites what exceeds its row.
            let mut rows = vec![first.clone(); factors.len() * width + MOST_LANES];
            for (i, factor) in factors.iter().enumerate() {
                rows[i * width..][..MOST_LANES].fill(factor.clone());
            }
            rows.truncate(factors.len() * width);
            factors = rows;
        }
        for (i, strip) in words.chunks_mut(STRIP * width).enumerate() {
            step.iter().filter(|_| i > 0).for_each(|step| kernel.scale(&mut factors, step));
            if is_narrow {
                multiply(kernel, strip, &factors);
            } else {
                kernel.scale_rows(strip, width, &kernel.prepare(factors.clone()));
            }
        }
    });
}

/// Does what `Kernel::multiply` does, for any number of words.
fn multiply<W: Word>(kernel: &dyn Transformer<W>, words: &mut [W], factors: &[W]) {
    let lanes = kernel.width();
    let (body, rest) = words.split_at_mut(words.len() / lanes * lanes);
    kernel.multiply(body, Some(factors));
    if !rest.is_empty() {
        let padded =
            |words: &[W]| -> Vec<W> { words.iter().cycle().take(lanes).cloned().collect() };
        let mut last = padded(rest);
        kernel.multiply(&mut last, Some(&padded(&factors[body.len()..])));
        rest.clone_from_slice(&last[..rest.len()]);
    }
}
