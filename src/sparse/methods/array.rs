//! Sums in an array, at the offsets that Kronecker substitution gives.
//!
//! Both operands are cut into blocks of one width. The product of blocks `i` and `j` falls in blocks
//! `i + j` and `i + j + 1` of the result, so the array is a ring of two blocks.

use super::accumulator::Accumulator;
use super::keys::Terms;
use super::kronecker::Kronecker;
use super::results::{Division, Halt, Sink};
use crate::error::Result;
use alloc::vec::Vec;
use core::iter::repeat_with;
use core::ops::Range;

/// Returns the width of a block for operands of these lengths, whose product has this span.
///
/// A block should have some dozens of terms, and the array should fit a cache. Timed by the sweep of
/// `everyday --sparse`.
fn block_width(lens: [usize; 2], span: usize) -> usize {
    let total = lens[0] + lens[1];
    let width = (span / total).saturating_mul(64).min(16 * total).clamp(1 << 10, 1 << 15);
    width.min(span + 1).next_power_of_two()
}

/// Returns the time that is spent apart from the pairs of terms, in units of one pair.
pub(crate) fn overhead(lens: [usize; 2], span: u64) -> f64 {
    let Some(span) = usize::try_from(span).ok().filter(|&span| span < usize::MAX / 4) else {
        return f64::INFINITY;
    };
    let blocks = (span / block_width(lens, span)) as f64;
    span as f64 + blocks * blocks
}

/// The ascending offsets of an operand's terms, and the first term of each block.
struct Blocks {
    offsets: Vec<usize>,
    starts: Vec<usize>,
}

impl Blocks {
    fn new(offsets: Vec<usize>, width: usize) -> Self {
        let count = offsets.last().map_or(0, |last| last / width + 1);
        let start = |block: usize| offsets.partition_point(|&offset| offset < block * width);
        Self { starts: (0..=count).map(start).collect(), offsets }
    }

    fn count(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline(always)]
    fn block<'a, F>(&'a self, factors: &'a [F], block: usize) -> (&'a [usize], &'a [F]) {
        let terms = self.starts[block]..self.starts[block + 1];
        (&self.offsets[terms.clone()], &factors[terms])
    }
}

/// The ring of sums.
struct Cells<S>(Vec<S>);

impl<S: Accumulator> Cells<S> {
    fn new(width: usize, span: usize) -> Self {
        Self(repeat_with(S::default).take(if span < width { width } else { 2 * width }).collect())
    }

    /// Returns the sums at some offsets within one block.
    #[inline(always)]
    fn run(&mut self, offsets: &Range<usize>) -> &mut [S] {
        let start = offsets.start & (self.0.len() - 1);
        &mut self.0[start..][..offsets.len()]
    }

    /// Adds the product of one term and some others.
    #[inline(always)]
    fn add_row(
        &mut self,
        start: usize,
        x: &S::Factor,
        (offsets, factors): (&[usize], &[S::Factor]),
    ) {
        let mask = self.0.len() - 1;
        let cells = &mut self.0[..=mask];
        for (offset, y) in offsets.iter().zip(factors) {
            cells[(start + offset) & mask].add_product(x, y);
        }
    }

    /// Adds the products of those blocks of two operands whose numbers sum to `k`.
    #[inline(never)]
    fn add_blocks(&mut self, [(a, x), (b, y)]: [(&Blocks, &[S::Factor]); 2], k: usize) {
        for i in (k + 1).saturating_sub(b.count())..a.count().min(k + 1) {
            let (a, b) = (a.block(x, i), b.block(y, k - i));
            let (short, long) = if a.0.len() <= b.0.len() { (a, b) } else { (b, a) };
            short.0.iter().zip(short.1).for_each(|(&start, x)| self.add_row(start, x, long));
        }
    }
}

/// Returns the offsets of each block up to `span`.
fn blocks(width: usize, span: usize) -> impl Iterator<Item = Range<usize>> {
    (0..=span).step_by(width).map(move |start| start..(start + width).min(span + 1))
}

/// Multiplies in `O(span)` beside the pairs of terms.
pub(crate) fn product<S: Accumulator>(
    kronecker: Kronecker<'_>,
    [a, b]: [Terms<'_, S::Factor>; 2],
    sink: &mut dyn Sink<S::Value>,
) -> Result<()> {
    let span = (kronecker.span(a.keys) + kronecker.span(b.keys)) as usize;
    let width = block_width([a.factors.len(), b.factors.len()], span);
    let [x, y] = [a, b].map(|terms| Blocks::new(kronecker.offsets(terms.keys), width));
    let top = kronecker.leading_product([a.keys, b.keys]);
    let (mut cells, mut descent) = (Cells::<S>::new(width, span), kronecker.descent(top));
    for (k, offsets) in blocks(width, span).enumerate() {
        cells.add_blocks([(&x, a.factors), (&y, b.factors)], k);
        for (cells, start) in cells.run(&offsets).chunks_mut(64).zip(offsets.step_by(64)) {
            // A branch for each cell would be mispredicted where about half are 0.
            let mut used =
                cells.iter().rfold(0, |bits, cell| bits << 1 | u64::from(!cell.is_clear()));
            while used != 0 {
                let place = used.trailing_zeros() as usize;
                used &= used - 1;
                if let Some(sum) = cells[place].take() {
                    sink.push(descent.key_at(start + place), sum)?;
                }
            }
        }
    }
    Ok(())
}

/// Divides by the negative of `divisor`, unless the quotient promises more than `most` terms.
pub(crate) fn quotient<S: Accumulator>(
    kronecker: Kronecker<'_>,
    division: &mut Division<'_, S>,
    divisor: Terms<'_, S::Factor>,
    most: f64,
) -> Result<(), Halt> {
    let (dividend, span) =
        (kronecker.offsets(division.dividend), kronecker.span(division.dividend));
    let top = division.dividend[..division.packing.words].to_vec();
    let last = span.checked_sub(kronecker.span(divisor.keys)).ok_or(division.remainder(&top))?;
    let (span, last) = (span as usize, last as usize);
    let width = block_width([divisor.factors.len(); 2], span);
    let b = Blocks::new(kronecker.offsets(divisor.keys), width);
    let (near, near_factors) = b.block(divisor.factors, 0);
    let (mut q, mut next) = (Blocks::new(Vec::new(), width), 0);
    let (mut cells, mut descent) = (Cells::<S>::new(width, span), kronecker.descent(top));
    for (k, offsets) in blocks(width, span).enumerate() {
        cells.add_blocks([(&q, &division.factors), (&b, divisor.factors)], k);
        while let Some(&offset) = dividend.get(next).filter(|&&offset| offset < offsets.end) {
            (division.add_coeff)(&mut cells.run(&offsets)[offset - offsets.start], next);
            next += 1;
        }
        let mut rest = offsets.clone();
        while let Some((offset, factor)) = (cells.run(&rest).iter_mut().zip(rest.clone()))
            .find_map(|(cell, offset)| Some((offset, (division.divide)(cell.take()?)?)))
        {
            let factor = if offset <= last { factor } else { Err(Halt::Remainder(0)) };
            division.push(descent.key_at(offset), factor)?;
            cells.add_row(
                offset,
                &division.factors[q.offsets.len()],
                (&near[1..], &near_factors[1..]),
            );
            q.offsets.push(offset);
            rest.start = offset + 1;
        }
        if offsets.start <= last {
            q.starts.push(q.offsets.len());
            // The terms so far predict up to eight times as many.
            if q.offsets.len() as f64 * (last as f64 / offsets.end as f64).min(8.0) > most {
                return Err(Halt::Dense);
            }
        }
    }
    Ok(())
}
