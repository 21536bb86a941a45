//! Tables of integers, their inverses and their factorials, built on whole slices.
//!
//! Every `one` comes from [`one_among`](super::one_among).

use super::{ByRef, Facts, Ring, batch_invert, slices};
use crate::error::{Error, Result};
use alloc::{vec, vec::Vec};
use core::ops::Range;

/// Returns the images of the integers in `range`.
pub(crate) fn integers<R: Ring>(range: Range<usize>, one: &R) -> Vec<R> {
    let len = range.len();
    let mut table = Vec::with_capacity(len);
    table.extend(range.take(1).map(|first| one.times_int(first)));
    while table.len() < len {
        let known = table.len();
        table.resize(len.min(2 * known), one.times_int(known));
        let (low, high) = table.split_at_mut(known);
        slices::add(high, low);
    }
    table
}

/// Returns `1/1, 1/2, …, 1/count`, or names the first of these integers that is not a unit.
pub(crate) fn reciprocals<R: Ring>(count: usize, one: &R) -> Result<Vec<R>> {
    /// Up to this many, a division of words for each is faster than one inversion for all.
    const FEW: usize = 128;
    if R::IS_WORD
        && let Some(form) = R::WORDS.filter(|form| count <= FEW && (form.modulus)(one) != 0)
    {
        // With m = q·i + r, the inverse of i is −q/r. Every smaller integer is a unit.
        let (m, mut table) = ((form.modulus)(one), Vec::with_capacity(count));
        table.extend((count > 0).then(|| one.clone()));
        for integer in 2..=count {
            let (q, r) = (m / integer as u64, (m % integer as u64) as usize);
            let earlier = r.checked_sub(1).ok_or(Error::IntegerNotInvertible { integer })?;
            table.push(table[earlier].times(&(form.element)(m - q, m)));
        }
        return Ok(table);
    }
    let mut table = integers(1..count + 1, one);
    batch_invert(&mut table).map_err(blame_integer)?;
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
pub(crate) fn factorials<R: Ring>(len: usize, one: &R) -> Vec<R> {
    let mut table = integers(0..len, one);
    if let Some(first) = table.first_mut() {
        *first = one.clone();
    }
    running_products(&mut table);
    table
}

/// Returns the inverses of a table of [`factorials`], or `None` if its last entry is not a unit.
pub(crate) fn inverse_factorials<R: Ring>(factorials: &[R]) -> Option<Vec<R>> {
    let Some(last) = factorials.last() else { return Some(Vec::new()) };
    // 1/(k − 1)! = k/k!, from the top down.
    let mut table = integers(1..factorials.len() + 1, &factorials[0]);
    table.reverse();
    table[0] = last.try_invert()?;
    running_products(&mut table);
    table.reverse();
    Some(table)
}

/// Replaces each value by the product of all those up to it.
pub(crate) fn running_products<R: Ring>(values: &mut [R]) {
    /// The number of runs whose products advance side by side.
    const RUNS: usize = 128;
    let mut done = 1;
    if R::FINITE && values.len() >= 4 * RUNS {
        // An odd length keeps the runs from competing for the same cache lines.
        let run = (values.len() / RUNS - 1) | 1;
        done = run * RUNS;
        let mut products = vec![R::one(); RUNS];
        let mut factors = products.clone();
        for i in 0..run {
            factors.iter_mut().enumerate().for_each(|(j, x)| x.clone_from(&values[j * run + i]));
            slices::mul(&mut products, &factors);
            products.iter().enumerate().for_each(|(j, x)| values[j * run + i].clone_from(x));
        }
        for start in (run..done).step_by(run) {
            let (before, rest) = values.split_at_mut(start);
            slices::scale(&mut rest[..run], &before[start - 1]);
        }
    }
    for i in done..values.len() {
        values[i] = values[i].times(&values[i - 1]);
    }
}
