//! The packed loops, for every field. [`Loops`] says what each one computes.

use super::planes::{Coordinatewise, Planes, deinterleave, each};
use super::prime::{GROUP, Prime};
use super::products::Products;
use crate::algebra::{Loops, Operands};
use crate::fft::{Lanes, MOST_LANES};

pub(crate) trait Loop {
    fn run<P: Prime, A: Products<P, D, K>, const D: usize, const K: usize>(
        prime: P,
        operands: Operands<'_, [P::Word; D], [P::Word; K]>,
    ) -> usize;
}

/// The conversion from the elements of a ring `E` and its base `B` to their packed arithmetic.
pub(crate) trait PackedRing<E, B> {
    fn run<L: Loop>(operands: Operands<'_, E, B>) -> usize;
}

/// Defines each loop, as a type, and the table of them all.
macro_rules! loops {
    ($prime:ident; $($name:ident: $Loop:ident($($slice:ident),*) $body:block)*) => {
        pub(crate) const fn table<E, B, H: PackedRing<E, B>>() -> Loops<E, B> {
            Loops { $($name: H::run::<$Loop>,)* }
        }

        $(
            struct $Loop;

            impl Loop for $Loop {
                #[inline]
                fn run<P: Prime, A: Products<P, D, K>, const D: usize, const K: usize>(
                    $prime: P,
                    Operands { $($slice,)* .. }: Operands<'_, [P::Word; D], [P::Word; K]>,
                ) -> usize {
                    $prime.lanes().enter(#[inline(always)] move || $body)
                }
            }
        )*
    };
}

/// Writes `$value` to each whole vector of `$t`, which starts at `$i`. It may read the old one.
macro_rules! map {
    ($prime:ident, $t:ident, |$i:ident| $value:expr) => {{
        let vectors = $t.len() / P::WIDTH;
        for vector in 0..vectors {
            let $i = vector * P::WIDTH;
            $prime.write($value, &mut $t[$i..]);
        }
        vectors * P::WIDTH
    }};
}

/// Does the same for a value that is yet to be settled. Each is settled beside the next one's product,
/// since a CPU looks only so far ahead.
macro_rules! staggered {
    ($prime:ident, $t:ident, |$i:ident| $value:expr) => {{
        let (vectors, mut next) = ($t.len() / P::WIDTH, [$prime.zero(); D]);
        for vector in 0..vectors + 1 {
            let ($i, last) = (vector * P::WIDTH, next);
            if vector < vectors {
                next = $value;
            }
            if vector > 0 {
                $prime.write(each!(last, |k| $prime.settle(last[k])), &mut $t[$i - P::WIDTH..]);
            }
        }
        vectors * P::WIDTH
    }};
}

loops! { prime;
    add: Add(t, y) {
        if const { D == K } {
            let (t, y) = (words_mut::<P, D>(t), words(y));
            return map!(prime, t, |i| prime.plus(prime.read(&t[i..]), prime.read(&y[i..]))) / D;
        }
        map!(prime, t, |i| prime.plus(prime.read(&t[i..]), prime.read(&y[i..])))
    }

    sub: Sub(t, y) {
        if const { D == K } {
            let (t, y) = (words_mut::<P, D>(t), words(y));
            return map!(prime, t, |i| prime.minus(prime.read(&t[i..]), prime.read(&y[i..]))) / D;
        }
        map!(prime, t, |i| prime.minus(prime.read(&t[i..]), prime.read(&y[i..])))
    }

    difference: Difference(t, y, z) {
        let (t, y, z) = (words_mut::<P, D>(t), words(y), words(z));
        map!(prime, t, |i| prime.minus(prime.read(&y[i..]), prime.read(&z[i..]))) / D
    }

    mul: Mul(t, y) {
        map!(prime, t, |i| A::mul(prime, prime.read(&t[i..]), prime.read(&y[i..])))
    }

    add_product: AddProduct(t, x, y) {
        map!(prime, t, |i| {
            prime.plus(A::mul(prime, prime.read(&x[i..]), prime.read(&y[i..])), prime.read(&t[i..]))
        })
    }

    scale: Scale(t, x) {
        let factor = A::factor(prime, &x[0]);
        map!(prime, t, |i| A::scale(prime, as_base::<P, D, K>(prime.read(&t[i..])), &factor))
    }

    add_scaled: AddScaled(t, x, y) {
        let factor = A::factor(prime, &x[0]);
        map!(prime, t, |i| prime.plus(A::scale(prime, prime.read(&y[i..]), &factor), prime.read(&t[i..])))
    }

    dot: Dot(t, x, y) {
        let (vectors, mut total) = (x.len() / P::WIDTH, [prime.zero(); D]);
        if vectors == 0 {
            return 0;
        }
        let run = P::CAPACITY / K;
        for start in (0..vectors).step_by(run) {
            let mut sums = [prime.empty_sum(); D];
            add_products::<P, A, D, K>(prime, &mut sums, start, vectors.min(start + run), #[inline(always)] |i| {
                (prime.read(&x[i * P::WIDTH..]), prime.read(&y[i * P::WIDTH..]))
            });
            total = prime.plus(total, prime.totals(&sums));
        }
        for _ in 0..P::WIDTH.ilog2() {
            let (even, odd) = prime.unzipped(total, total);
            total = prime.plus(even, odd);
        }
        let mut room: [_; MOST_LANES] = core::array::from_fn(|_| t[0].clone());
        prime.write(total, &mut room);
        t[0] = room[0].clone();
        vectors * P::WIDTH
    }

    lerp: Lerp(t, x, y, z) {
        let factor = A::factor(prime, &x[0]);
        staggered!(prime, t, |i| A::lerp(prime, prime.read(&y[i..]), prime.read(&z[i..]), &factor))
    }

    lerp_in_place: LerpInPlace(t, x, y) {
        let factor = A::factor(prime, &x[0]);
        staggered!(prime, t, |i| A::lerp(prime, as_base::<P, D, K>(prime.read(&t[i..])), prime.read(&y[i..]), &factor))
    }

    lerp_pairs: LerpPairs(t, x, y) {
        let factor = A::factor(prime, &x[0]);
        staggered!(prime, t, |i| {
            let (even, odd) = prime.unzipped(prime.read(&y[2 * i..]), prime.read(&y[2 * i + P::WIDTH..]));
            A::lerp(prime, even, odd, &factor)
        })
    }

    // The vectors run along the rows. Lanes past the end of a row are computed, and dropped.
    add_rows: AddRows(t, x, y) {
        let (width, run) = (t.len(), P::CAPACITY / K.next_power_of_two());
        for (strip, t) in t.chunks_mut(STRIP * P::WIDTH).enumerate() {
            for first in (0..x.len()).step_by(run) {
                let (end, mut room) = (x.len().min(first + run), [[prime.empty_sum(); D]; STRIP]);
                let room = &mut room[..t.len().div_ceil(P::WIDTH)];
                for start in (first..end).step_by(BAND) {
                    for (vector, slot) in room.iter_mut().enumerate() {
                        let (column, mut sums) = ((strip * STRIP + vector) * P::WIDTH, *slot);
                        add_products::<P, A, D, K>(prime, &mut sums, start, end.min(start + BAND), #[inline(always)] |i| {
                            (prime.spread(&x[i]), prime.read_some(&y[i * width + column..]))
                        });
                        *slot = sums;
                    }
                }
                for (sums, t) in room.iter().zip(t.chunks_mut(P::WIDTH)) {
                    prime.add_to(prime.totals(sums), t);
                }
            }
        }
        x.len()
    }

    // Each square of the matrix is transposed, so that the vectors run down the columns.
    combine_columns: CombineColumns(t, x, y) {
        let (width, run) = (x.len(), P::CAPACITY / K.next_power_of_two());
        map!(prime, t, |i| {
            let mut total = [prime.zero(); D];
            for start in (0..width).step_by(run) {
                let mut sums = [prime.empty_sum(); D];
                for column in (start..width.min(start + run)).step_by(P::WIDTH) {
                    let columns = transposed(prime, &y[i * width + column..], width);
                    let weights = &x[column..width.min(column + P::WIDTH)];
                    add_products::<P, A, D, K>(prime, &mut sums, 0, weights.len(), #[inline(always)] |j| {
                        (prime.spread(&weights[j]), columns[j % MOST_LANES])
                    });
                }
                total = prime.plus(total, prime.totals(&sums));
            }
            total
        })
    }
}

/// The rows of a matrix that are read side by side, and the vectors of each whose sums are kept.
/// With more rows the CPU no longer prefetches the reads.
const BAND: usize = 8;
const STRIP: usize = 16;

/// Returns the coordinates as elements, for a sum, which needs no transposition.
#[inline(always)]
fn words<W, const D: usize>(elements: &[[W; D]]) -> &[[W; 1]] {
    elements.as_flattened().as_chunks().0
}

/// Does the same for the elements that fill whole vectors.
#[inline(always)]
fn words_mut<P: Prime, const D: usize>(elements: &mut [[P::Word; D]]) -> &mut [[P::Word; 1]] {
    let len = elements.len() - elements.len() % P::WIDTH;
    elements[..len].as_flattened_mut().as_chunks_mut().0
}

/// Changes only the type, for a loop in which the base is the ring itself.
#[inline(always)]
fn as_base<P: Prime, const D: usize, const K: usize>(a: Planes<P, D>) -> Planes<P, K> {
    each!([a[0]; K], |k| a[k])
}

/// Adds the products of `pair(i)` for `i` from `start` up to `end`.
#[inline(always)]
fn add_products<P: Prime, A: Products<P, D, K>, const D: usize, const K: usize>(
    prime: P,
    sums: &mut [P::Sum; D],
    mut start: usize,
    end: usize,
    pair: impl Fn(usize) -> (Planes<P, D>, Planes<P, K>),
) {
    // The product of two elements of an extension is a group by itself.
    while const { K == 1 } && start + GROUP <= end {
        A::add_products::<GROUP>(
            prime,
            sums,
            #[inline(always)]
            |i| pair(start + i),
        );
        start += GROUP;
    }
    for i in start..end {
        A::add_products::<1>(
            prime,
            sums,
            #[inline(always)]
            |_| pair(i),
        );
    }
}

/// Returns the columns of the square at the start of a matrix.
#[inline(always)]
fn transposed<P: Prime, const K: usize>(
    prime: P,
    matrix: &[[P::Word; K]],
    width: usize,
) -> [Planes<P, K>; MOST_LANES] {
    let mut rows = [[prime.zero(); K]; MOST_LANES];
    for (i, row) in rows[..P::WIDTH].iter_mut().enumerate() {
        *row = prime.read_some(&matrix[i * width..]);
    }
    deinterleave(
        rows,
        P::WIDTH,
        #[inline(always)]
        |a, b| prime.unzipped(a, b),
    )
}
