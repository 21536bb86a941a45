//! The lattice of van Hoeij's method, reduced by the LLL algorithm of Lenstra, Lenstra and Lovász.
//!
//! A vector is a combination of the `r` local factors, followed by its sum in each column of
//! digits. Those sums are taken over a power of two that is more than `r`, so that the vector of a
//! true factor has no entry past 1.
//!
//! The entries are exact, although they are floats. The Gram–Schmidt coordinates are not, so they
//! only steer the reduction, and a vector is dropped only where an error bound allows it.

use crate::error::{Error, Result};
use alloc::{vec, vec::Vec};
use num_bigint::BigUint;
use num_traits::Float;

/// The number of binary digits that are fed at a time.
const DIGITS: u64 = 20;

/// Lovász's constant.
const DELTA: f64 = 0.9;

pub(super) struct Lattice {
    factors: usize,
    rows: Vec<Vec<f64>>,
    /// The number of entries in a row.
    width: usize,
    /// A column's sums are taken over `2^guard`.
    guard: u64,
}

/// Each row in the orthonormal basis of those up to it.
type Coordinates = Vec<Vec<f64>>;

impl Lattice {
    pub(super) fn new(factors: usize) -> Self {
        let unit = |i| (0..factors).map(|j| f64::from(u8::from(i == j))).collect();
        Self {
            factors,
            rows: (0..factors).map(unit).collect(),
            width: factors,
            guard: u64::from(factors.ilog2()) + 2,
        }
    }

    /// Returns the fewest digits that are worth a column.
    pub(super) fn least_digits(&self) -> u64 {
        2 * self.guard + 8 + self.rows.len() as u64 / 16
    }

    /// Returns the sets of factors that no vector tells apart, if there are as few as vectors.
    pub(super) fn groups(&self) -> Option<Vec<Vec<usize>>> {
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for i in 0..self.factors {
            match groups
                .iter()
                .position(|group| self.rows.iter().all(|row| row[i] == row[group[0]]))
            {
                Some(found) => groups[found].push(i),
                None if groups.len() < self.rows.len() => groups.push(vec![i]),
                None => return None,
            }
        }
        Some(groups)
    }

    /// Feeds the next digits of `column`, which holds a fraction of `len` digits for each factor. A
    /// true factor's sum of the exact fractions is within the last digit of an integer.
    ///
    /// `place` is the number of digits left. Returns `false` if it is no use to go on.
    pub(super) fn feed(&mut self, column: &[BigUint], place: &mut u64, len: u64) -> Result<bool> {
        let (count, unit) = (DIGITS.min(*place), Float::exp2(-(self.guard as f64)));
        if *place == len {
            if self.is_small(column, len) {
                return Ok(false);
            }
            self.width += 1;
            self.rows.iter_mut().for_each(|row| row.push(0.0));
            self.rows.insert(0, [vec![0.0; self.width - 1], vec![unit]].concat());
        } else if count == 0
            || self.rows.iter().all(|row| row[self.width - 1].abs() <= 1.0)
                && self.is_small(column, len)
        {
            return Ok(false);
        }
        *place -= count;
        let digits: Vec<f64> =
            column.iter().map(|x| digits(x, *place, count) as f64 * unit).collect();
        for row in &mut self.rows {
            row[self.width - 1] = row[self.width - 1] * f64::from(1 << count) + dot(row, &digits);
        }
        self.reduce()?;
        Ok(true)
    }

    /// Tells whether every vector's sum cancels already, so that the column would add no
    /// information.
    fn is_small(&self, column: &[BigUint], len: u64) -> bool {
        let count = len.min(64);
        let tops: Vec<i64> =
            column.iter().map(|x| (digits(x, len - count, count) << (64 - count)) as i64).collect();
        self.rows.iter().all(|row| {
            let terms = row.iter().zip(&tops).map(|(&c, top)| top.wrapping_mul(c as i64));
            let slack: f64 = row[..self.factors].iter().map(|c| 2.0 * c.abs()).sum();
            (terms.fold(0, i64::wrapping_add) >> (64 - count)).unsigned_abs() as f64 <= slack
        })
    }

    fn reduce(&mut self) -> Result<()> {
        let failure = Error::TooLarge { requested: self.factors as u128, limit: self.factors - 1 };
        // Under this, no sum or product of the next feeding or of one step is rounded.
        let exact = Float::exp2(51.0 - self.guard as f64);
        let (mut l, mut k) = (self.coordinates(), 1);
        let mut steps = (self.rows.len() as u64 + 16).pow(2) * DIGITS * 64;
        while k < self.rows.len() {
            steps = steps.checked_sub(1).ok_or(failure.clone())?;
            let is_short = |l: &Coordinates| {
                dot(&l[k][k - 1..=k], &l[k][k - 1..=k]) < DELTA * l[k - 1][k - 1] * l[k - 1][k - 1]
            };
            let mut largest = self.shorten(&mut l, k, k - 1);
            if is_short(&l) {
                self.swap(&mut l, k);
                k = (k - 1).max(1);
            } else {
                largest = (0..k - 1)
                    .rev()
                    .fold(largest, |largest, j| largest.max(self.shorten(&mut l, k, j)));
                k += 1;
            }
            if largest >= exact * exact {
                return Err(failure);
            }
        }
        self.drop_long(&l);
        let room = exact / f64::from(1 << DIGITS);
        let fits = |row: &Vec<f64>| row.iter().map(|x| x.abs()).sum::<f64>() < room;
        if self.rows.iter().all(fits) { Ok(()) } else { Err(failure) }
    }

    /// Subtracts the nearest multiple of row `j` from row `k`, and returns its square length then.
    fn shorten(&mut self, l: &mut Coordinates, k: usize, j: usize) -> f64 {
        if l[k][j].abs() <= 0.51 * l[j][j].abs() {
            return 0.0;
        }
        let multiple = Float::round(l[k][j] / l[j][j]);
        let (earlier, later) = l.split_at_mut(k);
        subtract(&mut later[0], &earlier[j][..=j], multiple);
        let (earlier, later) = self.rows.split_at_mut(k);
        subtract(&mut later[0], &earlier[j], multiple);
        dot(&later[0], &later[0])
    }

    /// Swaps the rows `k − 1` and `k`, and turns their two axes to match.
    fn swap(&mut self, l: &mut Coordinates, k: usize) {
        self.rows.swap(k - 1, k);
        l.swap(k - 1, k);
        let (x, y) = (l[k - 1][k - 1], l[k - 1][k]);
        let length = Float::sqrt(x * x + y * y);
        let (cos, sin) = (x / length, y / length);
        for row in &mut l[k - 1..] {
            (row[k - 1], row[k]) =
                (cos * row[k - 1] + sin * row[k], cos * row[k] - sin * row[k - 1]);
        }
        l[k - 1][k] = 0.0;
    }

    /// The modified method of Gram and Schmidt, which is exact for rows that are a little off.
    fn coordinates(&self) -> Coordinates {
        let mut axes: Vec<Vec<f64>> = Vec::with_capacity(self.rows.len());
        let place = |row: &Vec<f64>| {
            let (mut rest, mut coordinates) = (row.clone(), vec![0.0; self.rows.len()]);
            for (axis, coordinate) in axes.iter().zip(&mut coordinates) {
                *coordinate = dot(&rest, axis);
                subtract(&mut rest, axis, *coordinate);
            }
            let length = Float::sqrt(dot(&rest, &rest));
            coordinates[axes.len()] = length;
            axes.push(rest.iter().map(|x| x / length).collect());
            coordinates
        };
        self.rows.iter().map(place).collect()
    }

    /// Drops the last rows while they stand further from the others than a true vector is long.
    fn drop_long(&mut self, guide: &Coordinates) {
        let bound = 1.07 * Float::sqrt(self.width as f64);
        let kept = |l: &Coordinates| {
            (1..l.len()).rev().find(|&i| l[i][i].abs() <= bound).map_or(1, |i| i + 1)
        };
        if kept(guide) == guide.len() {
            return;
        }
        // Each row is off by at most γ times its length, and so a vector by γ·κ times its own,
        // where κ is the sum of each row's length times that of its dual.
        let l = self.coordinates();
        let (mut inverse, mut dual_squares): (Vec<Vec<f64>>, _) = (Vec::new(), vec![0.0; l.len()]);
        for (i, row) in l.iter().enumerate() {
            let mut next = vec![0.0; i + 1];
            next[i] = 1.0 / row[i];
            inverse
                .iter()
                .zip(row)
                .for_each(|(earlier, x)| subtract(&mut next, earlier, x / row[i]));
            dual_squares.iter_mut().zip(&next).for_each(|(sum, x)| *sum += x * x);
            inverse.push(next);
        }
        let kappa: f64 = self
            .rows
            .iter()
            .zip(dual_squares)
            .map(|(row, dual)| Float::sqrt(dot(row, row) * dual))
            .sum();
        let gamma = (4 * (self.width + l.len())) as f64 * f64::EPSILON;
        if gamma * kappa <= 1.0 / 16.0 {
            self.rows.truncate(kept(&l));
        }
    }
}

/// Returns `count` binary digits from `place` up.
fn digits(x: &BigUint, place: u64, count: u64) -> u64 {
    (0..count).map(|i| u64::from(x.bit(place + i)) << i).sum()
}

fn dot(x: &[f64], y: &[f64]) -> f64 {
    let len = x.len().min(y.len());
    let ((x, x_rest), (y, y_rest)) = (x[..len].as_chunks::<8>(), y[..len].as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (x, y) in x.iter().zip(y) {
        (0..8).for_each(|i| sums[i] += x[i] * y[i]);
    }
    sums.iter().sum::<f64>() + x_rest.iter().zip(y_rest).map(|(x, y)| x * y).sum::<f64>()
}

fn subtract(x: &mut [f64], y: &[f64], multiple: f64) {
    x.iter_mut().zip(y).for_each(|(x, y)| *x -= multiple * y);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::num::word::scramble;

    /// Skews a basis by steps that keep its last row at a known distance from the others, and keeps
    /// the dual basis beside it. So the condition number is known without Gram–Schmidt.
    #[test]
    fn a_row_is_dropped_only_if_it_is_long_despite_the_rounding_error() {
        for (n, excess) in (2..8).flat_map(|n| (0..24u32).map(move |excess| (n, excess))) {
            // The length of a true vector is at most `√n`.
            let longest = Float::sqrt(n as f64);
            let distance = Float::round(longest * f64::from(60 + excess)) / 64.0;
            let (mut rows, mut duals) = (Lattice::new(n).rows, Lattice::new(n).rows);
            (rows[n - 1][n - 1], duals[n - 1][n - 1]) = (distance, 1.0 / distance);
            for step in 1..600 {
                let lengths = rows.iter().zip(&duals).map(|(x, y)| dot(x, x) * dot(y, y));
                let error = 8.0 * n as f64 * f64::EPSILON * lengths.map(Float::sqrt).sum::<f64>();
                if error > 64.0 {
                    break;
                }
                let mut lattice = Lattice { rows: rows.clone(), ..Lattice::new(n) };
                lattice.drop_long(&lattice.coordinates());
                if distance * (1.0 - error) <= longest {
                    assert_eq!(lattice.rows.len(), n, "{distance} with the error {error}");
                } else if distance > 1.1 * longest && error < 0.05 {
                    assert_eq!(lattice.rows.len(), n - 1, "{distance} with the error {error}");
                }

                let random = scramble(1000 * u64::from(excess) + step) as usize;
                let j = random % (n - 1);
                let i = (j + 1 + (random >> 8) % (n - 1)) % n;
                // In the plane only one step is possible, so its size grows.
                let multiple = if n == 2 { -Float::ceil(rows[1][0] / 4.0 + 1.0) } else { -1.0 };
                let (row, dual) = (rows[j].clone(), duals[i].clone());
                subtract(&mut rows[i], &row, multiple);
                subtract(&mut duals[j], &dual, -multiple);
            }
        }
    }

    #[test]
    fn the_next_digits_are_fed_exactly_to_any_row_that_is_accepted() {
        for bits in 0..52 {
            let entry = (1i128 << bits) + 1;
            let rows = vec![vec![entry as f64, 0.0, 0.0, 0.0, 2.0]];
            let mut lattice = Lattice { rows, width: 5, ..Lattice::new(4) };
            if lattice.reduce().is_err() {
                assert!(bits > 24);
                continue;
            }
            let (digits, guard) = ((1u64 << DIGITS) - 1, lattice.guard);
            let column = vec![BigUint::from(digits); 4];
            lattice.feed(&column, &mut { DIGITS }, 64).ok();
            let sum = (2 << (DIGITS + guard)) + entry * i128::from(digits);
            assert_eq!((lattice.rows[0][4] * f64::from(1 << guard)) as i128, sum);
        }
    }

    #[test]
    fn a_reduction_that_would_round_an_entry_is_refused() {
        // A step on the last row leaves the entry `2^51`, although the reduced basis is short.
        let big = f64::from(1 << 25);
        let rows = vec![vec![1.0, 0.0, 0.0], vec![0.0, 1.0, 0.0], vec![2.0 * big * big, 1.0, 1.0]];
        assert!(Lattice { rows, ..Lattice::new(3) }.reduce().is_err());
    }
}
