//! Tables of integers, their inverses and their factorials, built on whole slices.

use super::Context;
use super::inversion::invert_each;
use crate::error::{Error, Result};
use alloc::{vec, vec::Vec};
use core::ops::Range;

/// Returns the images of the integers in `range`.
pub(crate) fn integers<C: Context>(ring: &C, range: Range<usize>) -> Vec<C::Term> {
    let len = range.len();
    let mut table = Vec::with_capacity(len);
    table.extend(range.take(1).map(|first| ring.integer(first as i64)));
    while table.len() < len {
        let known = table.len();
        table.resize(len.min(2 * known), ring.integer(known as i64));
        let (low, high) = table.split_at_mut(known);
        ring.add(high, low);
    }
    table
}

/// Returns `1/1, 1/2, …, 1/count`, or names the first of these integers that is not a unit.
pub(crate) fn reciprocals<C: Context>(ring: &C, count: usize) -> Result<Vec<C::Term>> {
    /// Up to this many, a division of words for each is faster than one inversion for all.
    const SMALL_RECIPROCALS: usize = 128;
    if C::IS_WORD && count <= SMALL_RECIPROCALS {
        let mut table = ring.zeros(count);
        if ring.small_reciprocals(&mut table) {
            return Ok(table);
        }
    }
    let mut table = integers(ring, 1..count + 1);
    invert_each(ring, &mut table).map_err(blame_integer)?;
    Ok(table)
}

/// Restates the failure to divide by a table whose entry `i` is the integer `i + 1`.
pub(crate) fn blame_integer(error: Error) -> Error {
    match error {
        Error::NotInvertible { index } => Error::IntegerNotInvertible { integer: index + 1 },
        other => other,
    }
}

/// Returns `0!, 1!, …, (len − 1)!`.
pub(crate) fn factorials<C: Context>(ring: &C, len: usize) -> Vec<C::Term> {
    let mut table = integers(ring, 0..len);
    if let Some(first) = table.first_mut() {
        *first = ring.one();
    }
    running_products(ring, &mut table);
    table
}

/// Returns the inverses of a table of [`factorials`], or `None` if its last entry is not a unit.
pub(crate) fn inverse_factorials<C: Context>(
    ring: &C,
    factorials: &[C::Term],
) -> Option<Vec<C::Term>> {
    let Some(last) = factorials.last() else { return Some(Vec::new()) };
    // 1/(k − 1)! = k/k!, from the top down.
    let mut table = integers(ring, 1..factorials.len() + 1);
    table.reverse();
    table[0] = ring.invert(last)?;
    running_products(ring, &mut table);
    table.reverse();
    Some(table)
}

/// Replaces each value by the product of all those up to it.
pub(crate) fn running_products<C: Context>(ring: &C, values: &mut [C::Term]) {
    /// The number of runs whose products advance side by side.
    const RUNS: usize = 128;
    let mut done = 1;
    if C::FINITE && values.len() >= 4 * RUNS {
        // An odd length keeps the runs from competing for the same cache lines.
        let run = (values.len() / RUNS - 1) | 1;
        done = run * RUNS;
        let mut products = vec![ring.one(); RUNS];
        let mut factors = products.clone();
        for i in 0..run {
            factors.iter_mut().enumerate().for_each(|(j, x)| x.clone_from(&values[j * run + i]));
            ring.mul(&mut products, &factors);
            products.iter().enumerate().for_each(|(j, x)| values[j * run + i].clone_from(x));
        }
        for start in (run..done).step_by(run) {
            let (before, rest) = values.split_at_mut(start);
            ring.scale(&mut rest[..run], &before[start - 1]);
        }
    }
    for i in done..values.len() {
        values[i] = ring.times(&values[i], &values[i - 1]);
    }
}
