//! Products of transformed values.

use super::tables::{MOST_DEGREE, Tables};
use crate::fft::MOST_LANES;
use crate::kernels::WordKernels;
use crate::threads;

/// A whole number of the steps that any kernel takes.
const STEP: usize = 2 * MOST_LANES;

/// From this size on, a short first step brings the target to a cache line, so that no store
/// straddles two. Timed by the benchmark `lattices` in `benches/peers`, as are the next two.
const ALIGNED_BYTES: usize = 1 << 16;

/// From this size on the operands come from memory, which delivers more to two places at once. So
/// the two halves take turns.
const STREAMED_BYTES: usize = 1 << 23;
const TURN_BYTES: usize = 1 << 9;

/// Computes `t += x·y`, or `t *= x` if there is no `y`. Each has `len` words, reduced or not.
pub(super) fn multiply<W: WordKernels>(tables: &Tables<W>, t: &mut [W], x: &[W], y: Option<&[W]>) {
    if tables.degree > 2 {
        return by_schoolbook(tables, t, x, y);
    }
    threads::in_parts(t, size_of::<W>(), &|start, t| {
        let run = |from: usize, t: &mut [W]| by_vectors(tables, start + from, t, x, y);
        if size_of_val(t) >= STREAMED_BYTES {
            let (half, turn) = (t.len() / 2, TURN_BYTES / size_of::<W>());
            for from in (0..half).step_by(turn) {
                run(from, &mut t[from..][..turn]);
                run(half + from, &mut t[half + from..][..turn]);
            }
        } else if size_of_val(t) >= ALIGNED_BYTES && tables.degree == 1 {
            let (head, rest) = t.split_at_mut(t.as_ptr().align_offset(64).min(STEP));
            run(0, head);
            run(head.len(), rest);
        } else {
            run(0, t);
        }
    });
}

/// Computes the part `t` of the target, which begins at the word `start`.
#[inline(always)]
fn by_vectors<W: WordKernels>(
    tables: &Tables<W>,
    mut start: usize,
    mut t: &mut [W],
    x: &[W],
    y: Option<&[W]>,
) {
    while !t.is_empty() {
        let points = (tables.degree == 2).then(|| &tables.points[start / 2..]);
        let (x, y) = (&x[start..], y.map(|y| &y[start..]));
        let done = match tables.kernel.multiply(t, x, y, points) {
            0 => by_copies(tables, t, x, y, points),
            done => done,
        };
        (start, t) = (start + done, &mut t[done..]);
    }
}

/// Takes one step on words that are too few or not reduced, and returns how many are done.
#[inline(never)]
fn by_copies<W: WordKernels>(
    tables: &Tables<W>,
    t: &mut [W],
    x: &[W],
    y: Option<&[W]>,
    points: Option<&[W]>,
) -> usize {
    let copy = |words: &[W]| {
        let (mut room, len) = ([W::narrow(0); STEP], words.len().min(STEP));
        room[..len].copy_from_slice(&words[..len]);
        tables.kernel.reduce(&mut room);
        room
    };
    let (mut result, y, points, len) = (copy(t), y.map(copy), points.map(copy), t.len().min(STEP));
    let (y, points) = (y.as_ref().map(|y| &y[..]), points.as_ref().map(|points| &points[..]));
    tables.kernel.multiply(&mut result, &copy(x), y, points);
    t[..len].copy_from_slice(&result[..len]);
    len
}

/// Multiplies modulo each `x^degree − w`. Term `k` of `a·b` is the dot product of the reversed `a`
/// with the window at `k + 1` of `w·b` followed by `b`.
fn by_schoolbook<W: WordKernels>(tables: &Tables<W>, t: &mut [W], x: &[W], y: Option<&[W]>) {
    let (degree, ring) = (tables.degree, &tables.modulus.reducer);
    let (mut reversed, mut windows) = ([0; MOST_DEGREE], [0; 2 * MOST_DEGREE]);
    let residue = |word: W| ring.of_word(word.into());
    for (i, (t, &w)) in t.chunks_exact_mut(degree).zip(&tables.points).enumerate() {
        let (a, b) = (&x[i * degree..], y.map_or(&*t, |y| &y[i * degree..]));
        for j in 0..degree {
            reversed[degree - 1 - j] = residue(a[j]);
            windows[degree + j] = residue(b[j]);
            windows[j] = ring.mul_add(windows[degree + j], w.into(), 0);
        }
        for (term, window) in t.iter_mut().zip(windows[1..].windows(degree)) {
            let first = if y.is_some() { residue(*term) } else { 0 };
            let pairs = reversed.iter().copied().zip(window.iter().copied());
            *term = W::narrow(ring.sum_of_products(first, pairs));
        }
    }
}
