//! The product of two spectra whose transforms stopped at whole vectors.
//!
//! A point is then a polynomial modulo `x^WIDTH − w`. Its product is `Σ a[i]·x^i·b`, and each `x^i·b`
//! is a window of `w·b` followed by `b`. The sums are reduced once, which costs less than the layers
//! within a vector do, with their shuffles.

use super::isa::Integers;
use super::modulus::Unsigned;
use super::shoup::Shoup;
use crate::fft::{Lanes, MOST_LANES};

/// The number of points whose windows are written before any is read, so that no load waits for
/// two stores.
const BATCH: usize = 8;

/// Windows of up to half of the most lanes, none of which straddles two lines of the cache.
#[repr(align(64))]
struct Room<W>([W; BATCH * MOST_LANES]);

/// Whole vectors of the block whose first point is `first`, which is even. All are reduced.
pub(crate) struct Points<'a, W> {
    /// The first factor, or `None` if that is the target. The product is added to any other target.
    pub(crate) a: Option<&'a [W]>,
    /// The second factor, or `None` for a square.
    pub(crate) b: Option<&'a [W]>,
    /// The points `2k` and `2k + 1` have `w = ±table[k]`.
    pub(crate) table: &'a [W],
    pub(crate) first: usize,
}

/// Divides by Montgomery's radix, as any product of spectra does.
pub(super) fn multiply<
    I: Integers<W>,
    W: Unsigned,
    const LAZY: bool,
    const SHORT: bool,
    const APART: bool,
>(
    lanes: Shoup<I, W, LAZY, SHORT, APART>,
    t: &mut [W],
    &Points { a, b, table, first }: &Points<'_, W>,
) {
    let (isa, modulus, zero) = (lanes.general.isa, lanes.general.p, W::narrow(0));
    let minus_inverse = W::narrow(lanes.general.inverse.into().wrapping_neg());
    isa.enter(
        #[inline(always)]
        move || {
            let width = I::LANES;
            let [p, minus_inverse, high_p] =
                [isa.splat(modulus), isa.splat(minus_inverse), isa.cycle(&[zero, modulus])];
            let Room(room) = &mut Room([zero; BATCH * MOST_LANES]);
            for (t, start) in t.chunks_mut(BATCH * width).zip((0..).step_by(BATCH * width)) {
                let b = b.map_or(&*t, |b| &b[start..][..t.len()]);
                let pairs = b.chunks_exact(2 * width).zip(room.chunks_exact_mut(4 * width));
                for ((b, windows), k) in pairs.zip((first + start / width) / 2..) {
                    let (w, x, y) = (lanes.roots(table, k, 1), isa.load(b), isa.load(&b[width..]));
                    isa.store(lanes.scale(x, &w), windows);
                    isa.store(x, &mut windows[width..]);
                    isa.store(isa.sub(p, lanes.scale(y, &w)), &mut windows[2 * width..]);
                    isa.store(y, &mut windows[3 * width..]);
                }
                for (k, t) in t.chunks_exact_mut(width).enumerate().take(BATCH) {
                    let factors = a.map_or(&*t, |a| &a[start + k * width..][..width]);
                    let windows = &room[2 * k * width..][..2 * width];
                    let (mut even, mut odd) = (isa.splat(zero), isa.splat(zero));
                    let mut above = isa.high_words(isa.load(&windows[width..]), isa.splat(zero));
                    for (i, &factor) in factors.iter().enumerate() {
                        let (factor, window) = (isa.splat(factor), isa.load(&windows[width - i..]));
                        even = isa.mul_add_pairs(even, factor, window);
                        odd = isa.mul_add_pairs(odd, factor, above);
                        above = window;
                        // Past 2^30, a sum that is below p·2^32 has room for two more products.
                        if !LAZY && i >= 3 && i % 2 == 1 {
                            (even, odd) =
                                (isa.reduce_once(even, high_p), isa.reduce_once(odd, high_p));
                        }
                    }
                    even = isa.mul_add_pairs(even, isa.mul_low(even, minus_inverse), p);
                    odd = isa.mul_add_pairs(odd, isa.mul_low(odd, minus_inverse), p);
                    // It is below 3p if LAZY, and otherwise below 2p.
                    let product = lanes.reduce(isa.high_words(even, odd));
                    isa.store(
                        if a.is_some() { lanes.add(isa.load(t), product) } else { product },
                        t,
                    );
                }
            }
        },
    );
}
