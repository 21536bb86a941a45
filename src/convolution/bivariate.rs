//! Products of polynomials in two variables over floats. An operand is a list of rows.
//!
//! After Kronecker substitution the small ends of a row lie between the large terms of its
//! neighbours, where no Newton polygon in one variable protects them.

use super::elements::{noisy_window, window};
use super::floats::Spread;
use super::kronecker;
use super::rescaled::is_finite;
use super::schoolbook;
use super::thresholds::{FLOATS, PRODUCT_PER_TERM};
use crate::algebra::product_len;
use crate::algebra::{Facts, Ring, slices};
use alloc::{vec, vec::Vec};
use core::cell::Cell;
use core::ops::Range;

/// A term that is this fraction of `‖a‖·‖b‖` has at most about `2^18` units of noise.
const LEAST_TRUSTED: f64 = 1.0 / (1 << 16) as f64;

/// Tells whether the product after Kronecker substitution is summed directly, and its padding meets
/// only finite terms. It then needs no care.
pub(crate) fn is_short<T, R: Ring>(a: &[T], b: &[T], row: impl Fn(&T) -> &[R]) -> bool {
    let width = |x: &[T]| x.iter().map(|term| row(term).len()).max().unwrap_or(0);
    a.len().min(b.len()).saturating_mul(width(a) + width(b)) <= FLOATS.schoolbook
        && a.iter().chain(b).all(|term| is_finite(row(term)))
}

/// Returns the rows `range`, which all exist, of `a·b`, or `None` if the best way is a product for
/// each pair of rows.
pub(crate) fn rows<R: Ring>(a: &[&[R]], b: &[&[R]], range: Range<usize>) -> Option<Vec<Vec<R>>> {
    let [rows, columns] = [[a.len(), b.len()], [width(a), width(b)]].map(|x| x.map(|n| n as u64));
    let work = |[m, n]: [u64; 2], [k, l]: [u64; 2]| {
        m.saturating_mul(n).saturating_mul(PRODUCT_PER_TERM * (k + l))
    };
    // Rows of zeros may be the padding of a third variable, which a column would not respect.
    let are_columns_better =
        work(columns, rows) < work(rows, columns) && !has_gap(a) && !has_gap(b);
    let other_work = if are_columns_better { work(columns, rows) } else { work(rows, columns) };
    by_substitution(a, b, range.clone(), other_work / 2)
        .or_else(|| are_columns_better.then(|| by_columns(a, b, range)))
}

fn width<R>(x: &[&[R]]) -> usize {
    x.iter().map(|row| row.len()).max().unwrap_or(0)
}

fn has_gap<R>(x: &[&[R]]) -> bool {
    x.split(|row| row.is_empty()).filter(|run| !run.is_empty()).count() > 1
}

/// Takes one FFT, and sums again the terms at the ends of each row that do not stand out from its
/// noise. It declines if those take more than `spare_work` products.
fn by_substitution<R: Ring>(
    a: &[&[R]],
    b: &[&[R]],
    range: Range<usize>,
    mut spare_work: u64,
) -> Option<Vec<Vec<R>>> {
    let (floats, floor) = (R::FLOATS?, Cell::new(0.0));
    let product = |x: &[R], y: &[R], range| {
        let (of_x, of_y) = (Spread::of(x), Spread::of(y));
        floor.set(LEAST_TRUSTED * of_x.norm * of_y.norm);
        Ok(if of_x.is_in_range::<R>(&of_y) { noisy_window(x, y, range) } else { Vec::new() })
    };
    let mut rows = kronecker::window_by(
        a,
        b,
        range.clone(),
        |row| row.iter().cloned(),
        product,
        <[R]>::to_vec,
        false,
    )?
    .ok()?;
    if rows.is_empty() {
        return None;
    }
    let is_large = |c: &R| (floats.to_complex)(c).l1_norm() >= floor.get();
    // Where no row of an operand is short, a term between two large ones of its column is sound too.
    let is_full = [a, b].iter().all(|x| x.iter().all(|row| row.len() == x[0].len()));
    let span = |j: usize| {
        let first = rows.iter().position(|row| is_large(&row[j]))?;
        Some(range.start + first..range.start + rows.iter().rposition(|row| is_large(&row[j]))?)
    };
    let last = rows[0].len() - 1;
    let spans = [0, last].map(|j| is_full.then(|| span(j)).flatten().unwrap_or(0..0));
    for (row, k) in rows.iter_mut().zip(range) {
        let (x, y) = slices::crossing(a, b, k);
        let pairs = || x.iter().zip(y.iter().rev());
        let is_sound = |row: &[R], j: usize| {
            is_large(&row[j])
                || j == 0 && spans[0].contains(&k)
                || j == last && spans[1].contains(&k)
        };
        if !is_sound(row, last) {
            spare_work = spare_work.checked_sub(x.len() as u64)?;
            row.truncate(pairs().map(|(x, y)| product_len(x, y)).max().unwrap_or(0));
        }
        let len = row.len();
        let start = (0..len).find(|&j| is_sound(row, j)).unwrap_or(len);
        let end = (start..len).rfind(|&j| is_sound(row, j)).map_or(len, |j| j + 1);
        for j in (0..start).chain(end..len) {
            let summands = (j + 1).min(len - j) as u64;
            spare_work =
                spare_work.checked_sub(x.len() as u64 * (PRODUCT_PER_TERM + 4 * summands))?;
            row[j] = pairs().fold(R::zero(), |sum, (x, y)| sum + schoolbook::term(x, y, j));
        }
    }
    Some(rows)
}

/// Takes a product for each pair of columns.
fn by_columns<R: Ring>(a: &[&[R]], b: &[&[R]], range: Range<usize>) -> Vec<Vec<R>> {
    let [a, b] = [a, b].map(transposed);
    let mut columns = vec![vec![R::zero(); range.len()]; product_len(&a, &b)];
    for (i, x) in a.iter().enumerate() {
        for (sum, y) in columns[i..].iter_mut().zip(&b) {
            slices::add(sum, &window(x, y, range.clone()));
        }
    }
    (0..range.len()).map(|k| columns.iter().map(|column| column[k].clone()).collect()).collect()
}

fn transposed<R: Ring>(x: &[&[R]]) -> Vec<Vec<R>> {
    let column = |j| x.iter().map(|row| row.get(j).cloned().unwrap_or_else(R::zero)).collect();
    (0..width(x)).map(column).collect()
}
