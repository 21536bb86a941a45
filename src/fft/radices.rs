//! Transforms of any length down a column of vectors: each lane holds a transform of its own.

use super::passes::sum_and_difference;
use super::{Lanes, Powers, Tabulate, Word};
use crate::algebra::word::prime_factors;
use alloc::{vec, vec::Vec};
use core::array::from_fn;

/// A decimation in time, one pass for each factor of the length.
pub(super) struct Column<T> {
    /// The input term that belongs at each place: the mixed-radix digit reversal.
    pub(super) sources: Vec<usize>,
    passes: Vec<Pass<T>>,
    /// Every power of the column's root.
    table: Vec<T>,
}

struct Pass<T> {
    radix: usize,
    /// For the root `ω` of the radix: `(ω^t ± ω^−t)/2` at `2t` and `2t + 1`. Needs 2 to be a unit.
    halves: Option<Vec<T>>,
}

impl<T: Word> Column<T> {
    /// Plans for `len` terms, a divisor of the root's order.
    pub(super) fn new(tables: &dyn Tabulate<T>, root: &Powers<'_, T>, len: usize) -> Self {
        let (mut sources, mut passes) = (vec![0], Vec::new());
        while sources.len() < len {
            let rest = len / sources.len();
            let largest = *prime_factors(rest as u64).last().expect("a factor remains") as usize;
            let radix = if largest == 2 && rest >= 4 { 4 } else { largest };
            let inner = &sources;
            sources = (0..radix).flat_map(|i| inner.iter().map(move |j| radix * j + i)).collect();
            passes.push(Pass { radix, halves: Self::halves(tables, root, radix) });
        }
        let table = tables.prepare(root.sequence(tables, root.order / len, len));
        Self { sources, passes, table }
    }

    fn halves(tables: &dyn Tabulate<T>, root: &Powers<'_, T>, radix: usize) -> Option<Vec<T>> {
        let half = root.half.as_ref().filter(|_| radix <= 7)?;
        let power = |t: usize| (root.power)(root.order / radix * (t % radix));
        let pairs =
            (0..radix).flat_map(|t| tables.sum_and_difference(&power(t), &power(radix - t)));
        let mut halves: Vec<T> = pairs.collect();
        tables.scale(&mut halves, half);
        Some(tables.prepare(halves))
    }
}

impl<T> Column<T> {
    pub(super) fn bytes(&self) -> usize {
        self.sources.capacity() * size_of::<usize>() + self.table.capacity() * size_of::<T>()
    }

    /// Transforms terms of `group` vectors each, from the order of `sources` into natural order.
    pub(super) fn run<L: Lanes<Root = T>>(&self, lanes: L, terms: &mut [L::Vector], group: usize) {
        let (table, mut span) = (&self.table[..], 1);
        for Pass { radix, halves } in &self.passes {
            let layout = Layout { span, blocks: self.sources.len() / (radix * span), group };
            match (radix, halves) {
                (2, Some(halves)) => small_pass::<L, 2>(lanes, terms, layout, table, halves),
                (3, Some(halves)) => small_pass::<L, 3>(lanes, terms, layout, table, halves),
                (4, Some(halves)) => small_pass::<L, 4>(lanes, terms, layout, table, halves),
                (5, Some(halves)) => small_pass::<L, 5>(lanes, terms, layout, table, halves),
                (7, Some(halves)) => small_pass::<L, 7>(lanes, terms, layout, table, halves),
                _ => direct_pass(lanes, terms, layout, table, *radix),
            }
            span *= radix;
        }
    }
}

/// The terms of a pass: `blocks` of them will each hold a transform of `radix·span` terms.
#[derive(Clone, Copy)]
struct Layout {
    span: usize,
    blocks: usize,
    /// The number of vectors in a term.
    group: usize,
}

/// Joins each `RADIX` neighbouring transforms of `span` terms into one.
fn small_pass<L: Lanes, const RADIX: usize>(
    lanes: L,
    terms: &mut [L::Vector],
    Layout { span, blocks, group }: Layout,
    table: &[L::Root],
    halves: &[L::Root],
) {
    lanes.enter(
        #[inline(always)]
        move || {
            let cosines = spaced_roots::<L, RADIX>(lanes, halves, 0, 2);
            let sines = spaced_roots::<L, RADIX>(lanes, halves, 1, 2);
            let stride = span * group;
            // The longer loop runs inside.
            let (across, down) = ((group, 1), (blocks, RADIX * stride));
            let ((outer_count, outer_step), (inner_count, inner_step)) =
                if group > blocks { (down, across) } else { (across, down) };
            for j in 0..span {
                let twiddles = spaced_roots::<L, RADIX>(lanes, table, 0, j * blocks);
                for outer in 0..outer_count {
                    for inner in 0..inner_count {
                        let start = j * group + outer * outer_step + inner * inner_step;
                        let terms = &mut terms[start..][..=(RADIX - 1) * stride];
                        let mut x: [L::Vector; RADIX] = from_fn(
                            #[inline(always)]
                            |i| terms[i * stride].clone(),
                        );
                        if j > 0 {
                            for i in 1..RADIX {
                                x[i] = lanes.scale(x[i].clone(), &twiddles[i]);
                            }
                        }
                        small_transform(lanes, &mut x, &cosines, &sines);
                        for i in 0..RADIX {
                            terms[i * stride] = x[i].clone();
                        }
                    }
                }
            }
        },
    );
}

#[inline(always)]
fn spaced_roots<L: Lanes, const N: usize>(
    lanes: L,
    table: &[L::Root],
    start: usize,
    step: usize,
) -> [L::Factor; N] {
    let first = lanes.roots(table, start, 1);
    let mut roots = from_fn(|_| first.clone());
    for (i, root) in roots.iter_mut().enumerate().skip(1) {
        *root = lanes.roots(table, start + i * step, 1);
    }
    roots
}

#[inline(always)]
fn mix<L: Lanes>(lanes: L, x: &mut [L::Vector], i: usize, j: usize) {
    (x[i], x[j]) = sum_and_difference(lanes, x[i].clone(), x[j].clone());
}

/// For an odd radix, `y[±k] = x[0] + Σ cos(jk)·(x[j] + x[−j]) ± Σ sin(jk)·(x[j] − x[−j])`.
#[inline(always)]
fn small_transform<L: Lanes, const RADIX: usize>(
    lanes: L,
    x: &mut [L::Vector; RADIX],
    cosines: &[L::Factor; RADIX],
    sines: &[L::Factor; RADIX],
) {
    if const { RADIX == 2 } {
        return mix(lanes, x, 0, 1);
    }
    if const { RADIX == 4 } {
        mix(lanes, x, 0, 2);
        mix(lanes, x, 1, 3);
        (x[1], x[2], x[3]) =
            (x[2].clone(), x[1].clone(), lanes.scale_sine(x[3].clone(), &sines[1]));
        mix(lanes, x, 0, 2);
        return mix(lanes, x, 1, 3);
    }
    for j in 1..RADIX / 2 + 1 {
        mix(lanes, x, j, RADIX - j);
    }
    let mixed = x.clone();
    for k in 1..RADIX / 2 + 1 {
        x[0] = lanes.add(x[0].clone(), mixed[k].clone());
        let mut even = lanes.add_cosine(mixed[0].clone(), mixed[1].clone(), &cosines[k]);
        let mut odd = lanes.scale_sine(mixed[RADIX - 1].clone(), &sines[k]);
        for j in 2..RADIX / 2 + 1 {
            even = lanes.add_cosine(even, mixed[j].clone(), &cosines[j * k % RADIX]);
            odd = lanes.add_sine(odd, mixed[RADIX - j].clone(), &sines[j * k % RADIX]);
        }
        (x[k], x[RADIX - k]) = (even, odd);
        mix(lanes, x, k, RADIX - k);
    }
}

/// Does what [`small_pass`] does for any radix, by the definition of the transform.
fn direct_pass<L: Lanes>(
    lanes: L,
    terms: &mut [L::Vector],
    Layout { span, blocks, group }: Layout,
    table: &[L::Root],
    radix: usize,
) {
    let (len, stride) = (blocks * radix * span, span * group);
    lanes.enter(
        #[inline(always)]
        move || {
            for block in terms.chunks_exact_mut(radix * stride) {
                let x = block.to_vec();
                for (k, term) in block.chunks_exact_mut(group).enumerate() {
                    let (start, mut exponent) = (k % span * group, 0);
                    term.clone_from_slice(&x[start..][..group]);
                    for i in 1..radix {
                        exponent += k * blocks;
                        exponent -= if exponent >= len { len } else { 0 };
                        let w = lanes.roots(table, exponent, 1);
                        for (sum, x) in term.iter_mut().zip(&x[start + i * stride..]) {
                            *sum = lanes.add(sum.clone(), lanes.scale(x.clone(), &w));
                        }
                    }
                }
            }
        },
    );
}
