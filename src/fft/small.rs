//! Transforms of a few vectors, written out. Each lane holds a transform of its own.

use super::passes::sum_and_difference;
use super::{Lanes, Tabulate, Word};
use alloc::vec::Vec;

/// The constants of a short transform.
pub(crate) struct Radix<T> {
    pub(super) size: usize,
    /// For its root `ω`: `ω^t`, `(ω^t + ω^−t)/2` and `(ω^t − ω^−t)/2`, from `3t` on.
    pub(super) constants: Vec<T>,
    /// Whether 2 is a unit. If not, the constants were not halved, and only the powers are of use.
    pub(super) has_halves: bool,
}

impl<T: Word> Radix<T> {
    /// Takes all the powers of a root whose order `size` divides.
    pub(crate) fn new(
        tables: &dyn Tabulate<T>,
        powers: &[T],
        half: Option<&T>,
        size: usize,
    ) -> Self {
        let power = |t: usize| &powers[powers.len() / size * (t % size)];
        let mut constants = Vec::with_capacity(3 * size);
        for t in 0..size {
            let mut halves = tables.sum_and_difference(power(t), power(size - t));
            if let Some(half) = half {
                tables.scale(&mut halves, half);
            }
            constants.push(power(t).clone());
            constants.extend_from_slice(&halves);
        }
        Self { size, constants: tables.prepare(constants), has_halves: half.is_some() }
    }
}

/// The constants of a radix of `R`, ready to multiply by.
pub(super) struct Constants<L: Lanes, const R: usize> {
    powers: [L::Factor; R],
    cosines: [L::Factor; R],
    sines: [L::Factor; R],
}

impl<L: Lanes, const R: usize> Constants<L, R> {
    #[inline(always)]
    pub(super) fn new(lanes: L, radix: &Radix<L::Root>) -> Self {
        let table = &radix.constants[..];
        assert!(table.len() >= 3 * R);
        let mut constants = Self {
            powers: copies(lanes.roots(table, 0, 1)),
            cosines: copies(lanes.roots(table, 0, 1)),
            sines: copies(lanes.roots(table, 0, 1)),
        };
        if const { R > 2 } {
            for t in 1..R {
                constants.powers[t] = lanes.roots(table, 3 * t, 1);
                constants.cosines[t] = lanes.roots(table, 3 * t + 1, 1);
                constants.sines[t] = lanes.roots(table, 3 * t + 2, 1);
            }
        }
        constants
    }

    /// Transforms `x`, in natural order.
    #[inline(always)]
    pub(super) fn transform(&self, lanes: L, x: &mut [L::Vector; R]) {
        if const { R == 6 } {
            self.composite::<2, 3>(lanes, x);
        } else if const { R == 8 } {
            self.eight(lanes, x);
        } else if const { R == 9 } {
            self.composite::<3, 3>(lanes, x);
        } else {
            self.simple(lanes, x);
        }
    }

    /// Joins the transforms of the even and the odd terms. With `i = ω²` and `c = (ω + 1/ω)/2`, the
    /// twiddles are `c·(1 + i)`, `i` and `−c·(1 − i)`.
    #[inline(always)]
    fn eight(&self, lanes: L, x: &mut [L::Vector]) {
        let mut halves: [[L::Vector; 4]; 2] = copies(L::copies(x[0].clone()));
        for k in 0..8 {
            halves[k % 2][k / 2] = x[k].clone();
        }
        let [even, odd] = &mut halves;
        self.simple(lanes, even);
        self.simple(lanes, odd);
        let (i, plus, minus) = (&self.sines[2 % R], &self.cosines[1], &self.cosines[3 % R]);
        (x[0], x[4]) = sum_and_difference(lanes, even[0].clone(), odd[0].clone());
        (x[2], x[6]) = lanes.sine_butterfly((even[2].clone(), odd[2].clone()), i);
        let (first, _) = lanes.sine_butterfly((odd[1].clone(), odd[1].clone()), i);
        let (_, third) = lanes.sine_butterfly((odd[3].clone(), odd[3].clone()), i);
        x[1] = lanes.add_cosine(even[1].clone(), first.clone(), plus);
        x[5] = lanes.add_cosine(even[1].clone(), first, minus);
        x[3] = lanes.add_cosine(even[3].clone(), third.clone(), minus);
        x[7] = lanes.add_cosine(even[3].clone(), third, plus);
    }

    /// For `R = A·B`, where `A` divides `B`, `B` divides `A`, or they are coprime. In the last case
    /// the indices follow the Chinese remainder theorem, which leaves no twiddles (Good and Thomas).
    #[inline(always)]
    fn composite<const A: usize, const B: usize>(&self, lanes: L, x: &mut [L::Vector; R]) {
        let is_coprime = !A.is_multiple_of(B) && !B.is_multiple_of(A);
        let mut rows: [[L::Vector; B]; A] = copies(L::copies(x[0].clone()));
        for b in 0..B {
            let mut column: [L::Vector; A] = L::copies(x[0].clone());
            for a in 0..A {
                column[a] = x[(B * a + if is_coprime { A * b } else { b }) % R].clone();
            }
            self.simple(lanes, &mut column);
            for a in 0..A {
                rows[a][b] = column[a].clone();
                if !is_coprime && a * b > 0 {
                    rows[a][b] = lanes.scale(column[a].clone(), &self.powers[a * b % R]);
                }
            }
        }
        for row in &mut rows {
            self.simple(lanes, row);
        }
        for k in 0..R {
            x[k] = rows[k % A][if is_coprime { k % B } else { k / A % B }].clone();
        }
    }

    /// For a divisor `N` of `R` that is 2, 4 or odd. In the last case,
    /// `y[±k] = x[0] + Σ cos(jk)·(x[j] + x[−j]) ± Σ sin(jk)·(x[j] − x[−j])`.
    #[inline(always)]
    fn simple<const N: usize>(&self, lanes: L, x: &mut [L::Vector; N]) {
        let (cosine, sine) =
            (|t: usize| &self.cosines[t % N * (R / N)], |t: usize| &self.sines[t % N * (R / N)]);
        if const { N == 2 } {
            mix(lanes, x, 0, 1);
        } else if const { N == 4 } {
            let x: &mut [L::Vector] = x;
            mix(lanes, x, 0, 2);
            mix(lanes, x, 1, 3);
            let odd = lanes.sine_butterfly((x[2].clone(), x[3].clone()), sine(1));
            (x[0], x[2]) = sum_and_difference(lanes, x[0].clone(), x[1].clone());
            (x[1], x[3]) = odd;
        } else if const { N == 3 } {
            let x: &mut [L::Vector] = x;
            mix(lanes, x, 1, 2);
            let even = lanes.add_cosine(x[0].clone(), x[1].clone(), cosine(1));
            x[0] = lanes.add(x[0].clone(), x[1].clone());
            (x[1], x[2]) = lanes.sine_butterfly((even, x[2].clone()), sine(1));
        } else {
            for j in 1..N / 2 + 1 {
                mix(lanes, x, j, N - j);
                x[N - j] = lanes.before_sine(x[N - j].clone());
            }
            let mixed = x.clone();
            for k in 1..N / 2 + 1 {
                x[0] = lanes.add(x[0].clone(), mixed[k].clone());
                let mut even = lanes.add_cosine(mixed[0].clone(), mixed[1].clone(), cosine(k));
                let mut odd = lanes.scale_sine(mixed[N - 1].clone(), sine(k));
                for j in 2..N / 2 + 1 {
                    even = lanes.add_cosine(even, mixed[j].clone(), cosine(j * k));
                    odd = lanes.add_sine(odd, mixed[N - j].clone(), sine(j * k));
                }
                (x[k], x[N - k]) = sum_and_difference(lanes, even, odd);
            }
        }
    }
}

#[inline(always)]
pub(super) fn copies<T: Clone, const N: usize>(value: T) -> [T; N] {
    core::array::from_fn(
        #[inline(always)]
        |_| value.clone(),
    )
}

#[inline(always)]
fn mix<L: Lanes>(lanes: L, x: &mut [L::Vector], i: usize, j: usize) {
    (x[i], x[j]) = sum_and_difference(lanes, x[i].clone(), x[j].clone());
}
