//! The automorphisms `x → x^k`, in place.
//!
//! Each multiplies an index by `k` modulo a power of two. The cycles of that map are known in closed
//! form, so they are followed with no record of what has moved.

use super::tables::{MOST_DEGREE, Tables};
use crate::fft::reversed;
use crate::kernels::WordKernels;
use crate::num::word::sub_mod;

/// Returns one member of each cycle of `r → k·r` on the odd residues modulo a power of two.
///
/// If `k = 1 (mod 4)`, its powers are all that is 1 modulo `2^s`, the highest power of two in `k − 1`.
/// Otherwise the same holds for `k²`, and `k` exchanges the residues 1 and 3 modulo 4.
#[inline]
fn leaders(k: usize, modulus: usize) -> impl Iterator<Item = usize> {
    let (base, step) = if k % 4 == 1 { (k, 2) } else { (k.wrapping_mul(k), 4) };
    (1..1 << (base - 1).trailing_zeros().min(modulus.ilog2())).step_by(step)
}

/// Sends each `x^i` to `x^(i·k)`, where `x^len = −1`. The words are reduced, and `k` is odd.
pub(super) fn on_coefficients<W: WordKernels>(tables: &Tables<W>, values: &mut [W], k: usize) {
    let (len, prime) = (tables.len, tables.modulus.value);
    for twos in 0..len.ilog2() {
        for first in leaders(k, len >> twos).map(|odd| odd << twos) {
            let (mut i, mut carried) = (first, values[first]);
            loop {
                let power = i.wrapping_mul(k);
                let negated = W::narrow(sub_mod(0, carried.into(), prime));
                let term = core::hint::select_unpredictable(power & len == 0, carried, negated);
                i = power & (len - 1);
                carried = core::mem::replace(&mut values[i], term);
                if i == first {
                    break;
                }
            }
        }
    }
}

/// Does the same to transformed values: modulo `x^degree − root^e`, the image of `f` is `r(x^k)`,
/// where `r` is the remainder of `f` for the exponent `e·k`.
pub(super) fn on_values<W: WordKernels>(tables: &Tables<W>, values: &mut [W], k: usize) {
    let (degree, count) = (tables.degree, tables.count());
    let mask = 2 * count - 1;
    for first in leaders(k, 2 * count) {
        for word in 0..degree {
            let place = |e: usize| reversed(e / 2, count) * degree + word;
            let (mut e, mut to) = (first.wrapping_mul(k) & mask, place(first));
            let last = values[to];
            while e != first {
                let from = place(e);
                values[to] = values[from];
                (e, to) = (e.wrapping_mul(k) & mask, from);
            }
            values[to] = last;
        }
    }
    if degree > 1 {
        substitute(tables, values, k);
    }
}

/// Replaces each `r` by `r(x^k)` modulo its own `x^degree − w`.
fn substitute<W: WordKernels>(tables: &Tables<W>, values: &mut [W], k: usize) {
    let (degree, ring) = (tables.degree, &tables.modulus.reducer);
    let (k, mut room) = (k % (2 * tables.len), [W::narrow(0); MOST_DEGREE]);
    for (terms, &w) in values.chunks_exact_mut(degree).zip(&tables.points) {
        room[..degree].copy_from_slice(terms);
        // x^k = step·x^(k mod degree), and x^(i·k) = factor·x^place.
        let step = ring.pow(w.into(), (k / degree) as u64);
        let (mut place, mut factor) = (0, 1);
        for &term in &room[..degree] {
            terms[place] = W::narrow(ring.mul(factor, term.into()));
            (place, factor) = (place + k % degree, ring.mul(factor, step));
            if place >= degree {
                (place, factor) = (place - degree, ring.mul(factor, w.into()));
            }
        }
    }
}
