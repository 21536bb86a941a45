//! Slice arithmetic, for every kind of lane.

use super::arithmetic::Arithmetic;
use super::isa::Integers;
use super::modulus::Unsigned;
use crate::algebra::Op;
use crate::fft::{Bound, Lanes, MOST_LANES};
use crate::threads;
use core::array::from_fn;
use core::slice::from_ref;

/// Room for one vector of any kind.
type Room<W> = [W; MOST_LANES];

/// Performs `op`. [`Op::Twist`] takes a running product, which drifts on floats.
pub(super) fn elementwise<L: Arithmetic>(
    lanes: L,
    op: Op,
    t: &mut [L::Word],
    x: &[L::Word],
    y: &[L::Word],
) {
    if const { L::WIDTH > 1 } && t.len() < L::WIDTH && op != Op::Dot {
        return short(lanes, op, t, x, y);
    }
    lanes.enter(
        #[inline(always)]
        move || match op {
            Op::Add => map(
                t,
                lanes,
                #[inline(always)]
                |t, i| lanes.add(t, lanes.load(&x[i..])),
            ),
            Op::Sub => map(
                t,
                lanes,
                #[inline(always)]
                |t, i| lanes.sub(t, lanes.load(&x[i..])),
            ),
            Op::Mul => map(
                t,
                lanes,
                #[inline(always)]
                |t, i| lanes.restore(lanes.mul(t, lanes.load(&x[i..]))),
            ),
            Op::AddProduct => map(
                t,
                lanes,
                #[inline(always)]
                |t, i| {
                    lanes.add(t, lanes.restore(lanes.mul(lanes.load(&x[i..]), lanes.load(&y[i..]))))
                },
            ),
            Op::Scale => {
                let factor = lanes.factor(&y[0]);
                map(
                    t,
                    lanes,
                    #[inline(always)]
                    |t, _| lanes.scale(t, &factor),
                );
            }
            Op::AddScaled => {
                let factor = lanes.factor(&y[0]);
                map(
                    t,
                    lanes,
                    #[inline(always)]
                    |t, i| lanes.add(t, lanes.scale(lanes.load(&x[i..]), &factor)),
                );
            }
            Op::Twist => twist(lanes, t, &x[0], &y[0]),
            Op::Dot => t[0] = dot(lanes, x, y),
        },
    );
}

/// Performs `op` on less than a vector, by way of a whole one.
#[inline(never)]
fn short<L: Arithmetic>(lanes: L, op: Op, t: &mut [L::Word], x: &[L::Word], y: &[L::Word]) {
    let mut whole = padded(lanes, t);
    elementwise(lanes, op, &mut whole[..L::WIDTH], &padded(lanes, x), &padded(lanes, y));
    t.clone_from_slice(&whole[..t.len()]);
}

#[inline(never)]
fn padded<L: Arithmetic>(lanes: L, words: &[L::Word]) -> Room<L::Word> {
    let [zero, _] = lanes.zero_and_one();
    from_fn(|i| words.get(i).unwrap_or(&zero).clone())
}

/// Replaces the vector at each index `i` by `new(old, i)`. The last one may overlap its neighbour.
#[inline(always)]
fn map<L: Lanes>(t: &mut [L::Word], lanes: L, new: impl Fn(L::Vector, usize) -> L::Vector) {
    if const { L::WIDTH == 1 } {
        return t
            .chunks_exact_mut(1)
            .enumerate()
            .for_each(|(i, word)| lanes.store(new(lanes.load(word), i), word));
    }
    let start = t.len() - L::WIDTH;
    let last = new(lanes.load(&t[start..]), start);
    let body = start.next_multiple_of(L::WIDTH);
    for (i, words) in t[..body].chunks_exact_mut(L::WIDTH).enumerate() {
        lanes.store(new(lanes.load(words), i * L::WIDTH), words);
    }
    lanes.store(last, &mut t[start..]);
}

#[inline(always)]
fn twist<L: Arithmetic>(lanes: L, t: &mut [L::Word], first: &L::Word, ratio: &L::Word) {
    // Lane `i` doubles its way to `first·ratio^i`, while `step` becomes `ratio^WIDTH`. Both have the
    // factor that `mul` removes.
    let (mut power, mut step) =
        (lanes.restore(lanes.splat(first)), lanes.restore(lanes.splat(ratio)));
    for bit in 0..L::WIDTH.ilog2() {
        power = lanes.trade((power.clone(), lanes.mul(power, step.clone())), 1 << bit).0;
        step = lanes.mul(step.clone(), step);
    }
    let mut vectors = t.chunks_exact_mut(L::WIDTH);
    for words in &mut vectors {
        lanes.store(lanes.mul(lanes.load(words), power.clone()), words);
        power = lanes.mul(power, step.clone());
    }
    let rest = vectors.into_remainder();
    if const { L::WIDTH > 1 } && !rest.is_empty() {
        let mut whole = padded(lanes, rest);
        lanes.store(lanes.mul(lanes.load(&whole), power), &mut whole);
        rest.clone_from_slice(&whole[..rest.len()]);
    }
}

#[inline(always)]
fn dot<L: Arithmetic>(lanes: L, x: &[L::Word], y: &[L::Word]) -> L::Word {
    let (xs, ys) = (x.chunks_exact(L::WIDTH), y.chunks_exact(L::WIDTH));
    let mut sum = lanes.splat(&lanes.zero_and_one()[0]);
    if !xs.remainder().is_empty() {
        let (x, y) = (padded(lanes, xs.remainder()), padded(lanes, ys.remainder()));
        sum = lanes.mul(lanes.load(&x), lanes.load(&y));
    }
    for (x, y) in xs.zip(ys) {
        sum = lanes.add(sum, lanes.mul(lanes.load(x), lanes.load(y)));
    }
    for _ in 0..L::WIDTH.ilog2() {
        let (even, odd) = lanes.unzip((sum.clone(), sum));
        sum = lanes.add(even, odd);
    }
    lanes.first(lanes.restore(sum))
}

pub(super) fn multiply<L: Arithmetic>(lanes: L, t: &mut [L::Word], x: Option<&[L::Word]>) {
    threads::in_parts(t, lanes.weight(), &|start, t| {
        lanes.enter(
            #[inline(always)]
            move || {
                for (i, words) in t.chunks_exact_mut(L::WIDTH).enumerate() {
                    let other = x.map_or(&*words, |x| &x[start + i * L::WIDTH..]);
                    lanes.store(lanes.mul(lanes.load(words), lanes.load(other)), words);
                }
            },
        );
    });
}

pub(super) fn accumulate<L: Arithmetic>(lanes: L, t: &mut [L::Word], x: &[L::Word], y: &[L::Word]) {
    threads::in_parts(t, lanes.weight(), &|start, t| {
        lanes.enter(
            #[inline(always)]
            move || {
                let factors =
                    x[start..].chunks_exact(L::WIDTH).zip(y[start..].chunks_exact(L::WIDTH));
                for (words, (x, y)) in t.chunks_exact_mut(L::WIDTH).zip(factors) {
                    let product = lanes.mul(lanes.load(x), lanes.load(y));
                    lanes.store(lanes.add(lanes.load(words), product), words);
                }
            },
        );
    });
}

pub(super) fn schoolbook<L: Arithmetic>(
    lanes: L,
    t: &mut [L::Word],
    start: usize,
    a: &[L::Word],
    padded: &[L::Word],
) {
    lanes.enter(
        #[inline(always)]
        move || {
            let zero = lanes.splat(&lanes.zero_and_one()[0]);
            for (vector, words) in t.chunks_exact_mut(L::WIDTH).enumerate() {
                // The term `a[i]` meets the vector of `padded` at `place − i`, if that is not all zero.
                let place = start + (vector + 1) * L::WIDTH;
                let (first, end) =
                    ((place + L::WIDTH + 1).saturating_sub(padded.len()), place.min(a.len()));
                let windows = padded[place + 1 - end..].windows(L::WIDTH);
                let mut sum = zero.clone();
                for (term, window) in a[first..end].iter().rev().zip(windows) {
                    sum = lanes.add(sum, lanes.mul(lanes.load(window), lanes.splat(term)));
                }
                lanes.store(lanes.restore(sum), words);
            }
        },
    );
}

pub(super) fn scale_rows<L: Arithmetic>(
    lanes: L,
    t: &mut [L::Word],
    width: usize,
    table: &[L::Word],
) {
    let lanes = lanes.reusing();
    lanes.enter(
        #[inline(always)]
        move || {
            for (i, row) in t.chunks_exact_mut(width).enumerate() {
                let factor = lanes.roots(table, i, 1);
                map(
                    row,
                    lanes,
                    #[inline(always)]
                    |t, _| lanes.scale(t, &factor),
                );
            }
        },
    );
}

/// The words below a modulus.
#[derive(Clone, Copy)]
pub(super) struct Below<I, W> {
    pub(super) isa: I,
    pub(super) p: W,
}

impl<I: Integers<W>, W: Unsigned> Bound<W> for Below<I, W> {
    #[inline(always)]
    fn holds<const N: usize>(self, rows: [&[W]; N]) -> bool {
        let Self { isa, p } = self;
        isa.enter(
            #[inline(always)]
            || {
                // These compile to maxima, and to one comparison of all lanes.
                let mut largest = isa.load(rows[0]);
                for row in &rows[1..] {
                    let next = isa.load(row);
                    largest = isa.add_if_less(largest, isa.sub(next, largest), largest, next);
                }
                let lanes: &[W] = bytemuck::cast_slice(from_ref(&largest));
                !lanes.iter().fold(false, |is_above, &word| is_above | (word >= p))
            },
        )
    }

    fn reduce(self, values: &mut [W]) {
        let largest = self.isa.enter(
            #[inline(always)]
            || values.iter().fold(W::narrow(0), |largest, &word| largest.max(word)),
        );
        if largest >= self.p {
            take_remainders(values, self.p);
        }
    }
}

#[cold]
#[inline(never)]
fn take_remainders<W: Unsigned>(values: &mut [W], p: W) {
    values.iter_mut().for_each(|word| *word = W::narrow((*word).into() % p.into()));
}

/// A way to multiply plain residues, neither of which is prepared.
pub(super) trait Product<L: Lanes>: Copy + Send + Sync + 'static {
    /// Runs a loop, which must be inlined, on a copy whose flags are constants. That takes their
    /// branches out of the loop.
    #[inline(always)]
    fn specialised<T>(self, work: impl FnOnce(Self) -> T) -> T {
        work(self)
    }

    /// Returns `a·b + c`. All are reduced.
    fn mul_add(self, lanes: L, a: L::Vector, b: L::Vector, c: Option<L::Vector>) -> L::Vector;
}

/// The lanes' own product, and a second one that restores its radix.
#[derive(Clone, Copy)]
pub(super) struct Restoring;

impl<L: Arithmetic> Product<L> for Restoring {
    #[inline(always)]
    fn mul_add(self, lanes: L, a: L::Vector, b: L::Vector, c: Option<L::Vector>) -> L::Vector {
        let product = lanes.restore(lanes.mul(a, b));
        if let Some(c) = c { lanes.add(product, c) } else { product }
    }
}

/// Computes `t += x·y` if `ADD` and otherwise `t *= x`, as far as the words are reduced. See
/// [`Negacyclic::multiply`](crate::fft::Negacyclic::multiply).
pub(super) fn checked_products<L: Lanes, const ADD: bool>(
    lanes: L,
    product: impl Product<L>,
    bound: impl Bound<L::Word>,
    t: &mut [L::Word],
    [x, y]: [&[L::Word]; 2],
) -> usize {
    lanes.enter(
        #[inline(always)]
        move || {
            product.specialised(
                #[inline(always)]
                |product| {
                    let (factors, mut done) =
                        (x.chunks_exact(L::WIDTH).zip(y.chunks_exact(L::WIDTH)), 0);
                    for (t, (x, y)) in t.chunks_exact_mut(L::WIDTH).zip(factors) {
                        let y = if ADD { y } else { &*t };
                        let (a, b, c) = (lanes.load(x), lanes.load(y), lanes.load(t));
                        if !bound.holds([x, y, t]) {
                            break;
                        }
                        lanes.store(product.mul_add(lanes, a, b, ADD.then_some(c)), t);
                        done += L::WIDTH;
                    }
                    done
                },
            )
        },
    )
}

/// Does the same for polynomials of two words, modulo `x² − points[i]`.
pub(super) fn checked_pairs<L: Lanes>(
    lanes: L,
    product: impl Product<L>,
    bound: impl Bound<L::Word>,
    t: &mut [L::Word],
    (x, y): (&[L::Word], Option<&[L::Word]>),
    points: &[L::Word],
) -> usize {
    lanes.enter(
        #[inline(always)]
        move || {
            let (step, mut done) = (2 * L::WIDTH, 0);
            let operands = x.chunks_exact(step).zip(points.chunks_exact(L::WIDTH));
            for (t, (x, points)) in t.chunks_exact_mut(step).zip(operands) {
                let (adds, y) = (y.is_some(), y.map_or(&*t, |y| &y[done..][..step]));
                if !bound.holds([t, x, y, &t[L::WIDTH..], &x[L::WIDTH..], &y[L::WIDTH..]]) {
                    break;
                }
                let (t0, t1) = lanes.unzip(two(lanes, t));
                let ((x0, x1), (y0, y1)) = (lanes.unzip(two(lanes, x)), lanes.unzip(two(lanes, y)));
                let wrapped = product.mul_add(lanes, x1.clone(), lanes.load(points), None);
                let even = product.mul_add(lanes, x0.clone(), y0.clone(), adds.then_some(t0));
                let odd = product.mul_add(lanes, x0, y1.clone(), adds.then_some(t1));
                let (low, high) = lanes.zip((
                    product.mul_add(lanes, wrapped, y1, Some(even)),
                    product.mul_add(lanes, x1, y0, Some(odd)),
                ));
                lanes.store(low, t);
                lanes.store(high, &mut t[L::WIDTH..]);
                done += step;
            }
            done
        },
    )
}

#[inline(always)]
fn two<L: Lanes>(lanes: L, words: &[L::Word]) -> (L::Vector, L::Vector) {
    (lanes.load(words), lanes.load(&words[L::WIDTH..]))
}
