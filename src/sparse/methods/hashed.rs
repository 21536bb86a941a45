//! Sums in a hash table, for one range of keys after another.
//!
//! Each term of the shorter operand is a row, with a cursor into the longer one. A slice of the result
//! takes from each row the products down to one key, its floor.

use super::accumulator::Accumulator;
use super::keys::{Terms, sample_sums, sort_descending};
use super::results::{Division, Halt, Sink};
use super::table::Table;
use crate::error::Result;
use alloc::{collections::BinaryHeap, vec, vec::Vec};

/// Returns the number of monomials that a slice should have, in a result of about `len`. Every slice
/// visits all the rows, and its table should fit the first cache and be small beside the result.
fn slice_len(rows: usize, len: u64) -> usize {
    rows.max((len / 24).clamp(1 << 7, 1 << 10) as usize)
}

/// Multiplies with one look-up for each pair of terms, and one sort for each slice.
pub(crate) fn product<S: Accumulator>(
    words: usize,
    operands: [Terms<'_, S::Factor>; 2],
    sink: &mut dyn Sink<S::Value>,
) -> Result<()> {
    let method = if words == 1 { product_in::<S, 1> } else { product_in::<S, 0> };
    method(words, operands, sink)
}

fn product_in<S: Accumulator, const W: usize>(
    words: usize,
    [short, long]: [Terms<'_, S::Factor>; 2],
    sink: &mut dyn Sink<S::Value>,
) -> Result<()> {
    /// The random pairs whose keys may serve as floors, for a slice without like terms.
    const SAMPLES: usize = 4;
    let rows = short.factors.len();
    let pairs = rows as u64 * long.factors.len() as u64;
    let goal = slice_len(rows, pairs);
    let samples = SAMPLES * (pairs / goal as u64).saturating_sub(1) as usize;
    let (floors, mut ranks) = (sample_sums([short.keys, long.keys], words, samples), Vec::new());
    sort_descending(&floors, words, &mut ranks);
    let mut table = Table::<S, W>::new(words, pairs.min(2 * goal as u64) as usize)?;
    let (mut cursors, mut order, zero) = (vec![0; rows], Vec::new(), vec![0; words]);
    let (mut place, mut step) = (SAMPLES, SAMPLES);
    loop {
        let floor = ranks.get(place).map(|&index| table.key_of(&floors, index as usize));
        table.add_rows([short, long], &mut cursors, floor.unwrap_or(&zero))?;
        sort_descending(table.keys(), words, &mut order);
        for &index in &order {
            if let Some(sum) = table.sums[index as usize].take() {
                sink.push(table.key_of(table.keys(), index as usize), sum)?;
            }
        }
        if floor.is_none() {
            return Ok(());
        }
        // Where many pairs share each monomial, a slice takes more of them.
        step = (step.saturating_mul(goal) / table.len.max(1)).clamp(SAMPLES, 2 * step);
        place += step;
        table.clear();
    }
}

/// Divides by the negative of `divisor`, unless the quotient has more than `most` terms.
///
/// A slice starts as a run of the dividend's terms, which come in order. Only the monomials that the
/// dividend lacks need a heap.
pub(crate) fn quotient<S: Accumulator>(
    division: &mut Division<'_, S>,
    divisor: Terms<'_, S::Factor>,
    most: f64,
) -> Result<(), Halt> {
    let method =
        if division.packing.words == 1 { quotient_in::<S, 1> } else { quotient_in::<S, 0> };
    method(division, divisor, most)
}

fn quotient_in<S: Accumulator, const W: usize>(
    division: &mut Division<'_, S>,
    divisor: Terms<'_, S::Factor>,
    most: f64,
) -> Result<(), Halt> {
    let (words, dividend) = (division.packing.words, division.dividend);
    let (len, columns) = (dividend.len() / words, divisor.factors.len());
    let mut table = Table::<S, W>::new(words, len.min(slice_len(0, len as u64)) + 1)?;
    // The rows are the terms of the quotient until they outnumber those of the divisor.
    let mut cursors = Vec::new();
    let (mut start, zero, mut others) = (0, vec![0; words], BinaryHeap::new());
    while start < len {
        let end = len.min(start + slice_len(cursors.len(), len as u64));
        let floor = if end < len { table.key_of(dividend, end - 1) } else { &zero };
        for term in start..end {
            (division.add_coeff)(table.entry(table.key_of(dividend, term).iter().copied())?, term);
        }
        let known = Terms { keys: &division.keys, factors: &division.factors };
        let operands =
            if known.factors.len() < columns { [known, divisor] } else { [divisor, known] };
        table.add_rows(operands, &mut cursors, floor)?;
        let (mut next, own, mut seen) = (0, end - start, end - start);
        loop {
            for index in core::mem::replace(&mut seen, table.len)..table.len {
                let key = table.key_of(table.keys(), index);
                others.push((key[0], key[1..].to_vec(), index));
            }
            let key = |index: usize| table.key_of(table.keys(), index);
            let index = match others.peek() {
                Some(&(.., index)) if next == own || key(index) > key(next) => {
                    others.pop();
                    index
                }
                _ if next == own => break,
                _ => {
                    next += 1;
                    next - 1
                }
            };
            let Some(factor) = table.sums[index].take().and_then(&mut *division.divide) else {
                continue;
            };
            let key = table.key_of(table.keys(), index);
            division.push(key, factor)?;
            let count = division.factors.len();
            if count as f64 > most {
                return Err(Halt::Dense);
            }
            let term = (table.key_of(&division.keys, count - 1), &division.factors[count - 1]);
            let cursor = table.add_row(term, divisor, 1, floor)?;
            if count > columns {
                cursors[..cursor].fill(count);
                continue;
            }
            cursors.push(cursor);
            if count == columns {
                let passed = |column: usize| cursors.partition_point(|&cursor| cursor > column);
                cursors = (0..columns).map(passed).collect();
            }
        }
        table.clear();
        start = end;
    }
    Ok(())
}
