//! One sum at a time, by merging a few rows of keys of one word.
//!
//! Each term of the short operand is a row, with a cursor into the long one. With so few rows, a scan
//! for the largest key is faster than a heap, and needs no table.

use super::accumulator::Accumulator;
use super::keys::Terms;
use super::results::{Division, Halt, Sink};
use crate::error::Result;

/// The most rows. Timed by the sweep of `everyday --sparse`.
pub(crate) const MOST_ROWS: usize = 16;

/// The key of each row's next product, plus one. It is 0 if the row has none.
struct Heads([u64; MOST_ROWS]);

impl Heads {
    #[inline(always)]
    fn set(&mut self, row: usize, own: u64, other: Option<&u64>) {
        self.0[row] = other.map_or(0, |other| own + other + 1);
    }

    /// Returns the first row that has the largest key, and that key.
    #[inline(always)]
    fn largest(&self, rows: usize) -> (usize, Option<u64>) {
        let higher = |best: (usize, u64), (row, &head): (usize, &u64)| {
            core::hint::select_unpredictable(head > best.1, (row, head), best)
        };
        let (row, head) = self.0[..rows].iter().enumerate().fold((0, 0), higher);
        (row, head.checked_sub(1))
    }
}

pub(crate) fn product<S: Accumulator>(
    [short, long]: [Terms<'_, S::Factor>; 2],
    sink: &mut dyn Sink<S::Value>,
) -> Result<()> {
    let (mut heads, mut cursors, mut sum) = (Heads([0; MOST_ROWS]), [0; MOST_ROWS], S::default());
    short.keys.iter().enumerate().for_each(|(row, &own)| heads.set(row, own, long.keys.first()));
    let mut next = heads.largest(1);
    while let (row, Some(key)) = next {
        sum.add_product(&short.factors[row], &long.factors[cursors[row]]);
        cursors[row] += 1;
        heads.set(row, short.keys[row], long.keys.get(cursors[row]));
        next = heads.largest(short.keys.len());
        if next.1 != Some(key)
            && let Some(value) = sum.take()
        {
            sink.push(&[key], value)?;
        }
    }
    Ok(())
}

/// Divides by the negative of `divisor`. The dividend takes the row of its leading term.
pub(crate) fn quotient<S: Accumulator>(
    division: &mut Division<'_, S>,
    divisor: Terms<'_, S::Factor>,
) -> Result<(), Halt> {
    let (mut heads, mut cursors, mut sum) = (Heads([0; MOST_ROWS]), [0; MOST_ROWS], S::default());
    let rows = divisor.keys.len();
    heads.set(0, 0, division.dividend.first());
    let mut next = heads.largest(1);
    while let (row, Some(key)) = next {
        let cursor = cursors[row];
        cursors[row] += 1;
        if row == 0 {
            (division.add_coeff)(&mut sum, cursor);
            heads.set(0, 0, division.dividend.get(cursor + 1));
        } else {
            sum.add_product(&divisor.factors[row], &division.factors[cursor]);
            heads.set(row, divisor.keys[row], division.keys.get(cursor + 1));
        }
        next = heads.largest(rows);
        if next.1 != Some(key)
            && let Some(factor) = sum.take().and_then(&mut *division.divide)
        {
            division.push(&[key], factor)?;
            (1..rows)
                .for_each(|row| heads.set(row, divisor.keys[row], division.keys.get(cursors[row])));
            next = heads.largest(rows);
        }
    }
    Ok(())
}
