//! Cutting an operand at its valleys, such as the foot of a step or the floor beside a spike.
//!
//! The Newton polygon passes high above a valley, so an error that is small beside the polygon
//! could still swamp the terms there. Each piece has a polygon of its own, which follows them.

use super::polygon::Polygon;
use super::spread::complex;
use crate::algebra::{Facts, Ring};
use alloc::{collections::VecDeque, vec::Vec};
use core::ops::Range;

/// The most pieces of an operand.
const MOST_PIECES: usize = 32;

/// Terms with more valleys than this are merely ragged. They are cut only at one that is as wide as
/// the average piece would be.
const FEW_VALLEYS: usize = 4;

/// The fewest terms in a valley.
const NARROWEST_VALLEY: usize = 16;

/// The number of bits by which all terms of a valley lie below the polygon.
const DEPTH: f64 = 8.0;

/// The number of intervals of a product in each of which a pair of pieces is kept or dropped.
const CELLS: usize = 128;

/// A run of an operand's terms, with neither end zero.
pub(super) struct Piece<'a, R> {
    pub(super) start: usize,
    pub(super) terms: &'a [R],
    pub(super) polygon: Polygon,
}

/// Returns pieces that hold all terms of `x` other than zeros. Its terms must be finite.
pub(super) fn cut<R: Ring>(x: &[R]) -> Vec<Piece<'_, R>> {
    let heights = x.iter().map(complex).map(|z| rough_log2(z.re.abs().max(z.im.abs())));
    let piece = |(range, polygon): (Range<usize>, _)| Piece {
        start: range.start,
        terms: &x[range],
        polygon,
    };
    at_valleys(&Vec::from_iter(heights)).into_iter().map(piece).collect()
}

/// Returns `log₂ x` to within 0.01, from its exponent and a parabola in its mantissa.
#[inline]
fn rough_log2(x: f64) -> f64 {
    if x == 0.0 {
        return f64::NEG_INFINITY;
    }
    let (x, bias) = if x < f64::MIN_POSITIVE { (x / f64::EPSILON, 1075) } else { (x, 1023) };
    let mantissa = f64::from_bits(x.to_bits() << 12 >> 12 | 1f64.to_bits()) - 1.0;
    f64::from((x.to_bits() >> 52) as i32 - bias) + mantissa * (1.3466 - 0.3466 * mantissa)
}

fn at_valleys(heights: &[f64]) -> Vec<(Range<usize>, Polygon)> {
    let (mut pieces, mut open) = (Vec::new(), VecDeque::from_iter(Some(0..heights.len())));
    while let Some(range) = open.pop_front() {
        let is_term = |&i: &usize| heights[i].is_finite();
        let (Some(first), Some(last)) = (range.clone().find(is_term), range.rev().find(is_term))
        else {
            continue;
        };
        let (own, polygon) = (&heights[first..=last], Polygon::over(&heights[first..=last]));
        let (valley, count) = widest_valley(own, &polygon);
        let is_ragged = count > FEW_VALLEYS && valley.len() < heights.len() / MOST_PIECES;
        if count == 0 || is_ragged || pieces.len() + open.len() + 1 >= MOST_PIECES {
            pieces.push((first..last + 1, polygon));
            continue;
        }
        // A cliff at either side is the place to cut, and a smooth valley is halved.
        let mut floor = valley.clone().filter(|&i| own[i].is_finite());
        let is_cliff =
            |i: Option<usize>| i.is_none_or(|i| polygon.height(i) - own[i] > 2.0 * DEPTH);
        let place = if is_cliff(floor.clone().next_back()) {
            valley.end
        } else if is_cliff(floor.next()) {
            valley.start
        } else {
            valley.start.midpoint(valley.end)
        };
        open.extend([first..first + place, first + place..last + 1]);
    }
    pieces
}

/// Returns the widest valley, and the number of all.
fn widest_valley(heights: &[f64], polygon: &Polygon) -> (Range<usize>, usize) {
    let (mut widest, mut count, mut start) = (0..0, 0, 0);
    polygon.heights().enumerate().for_each(|(i, above)| {
        if above - heights[i] <= DEPTH {
            start = i + 1;
        } else if i + 1 - start > widest.len() {
            widest = start..i + 1;
        }
        count += usize::from(i + 1 - start == NARROWEST_VALLEY);
    });
    (widest, count)
}

/// Returns the part of `range` that a product of `len` terms from `shift` on has, as its own indices.
pub(super) fn within(range: &Range<usize>, shift: usize, len: usize) -> Range<usize> {
    range.start.saturating_sub(shift).min(len)..range.end.saturating_sub(shift).min(len)
}

type Task<'a, R> = &'a mut dyn FnMut(&Piece<'_, R>, &Piece<'_, R>, Range<usize>);

/// Calls `task` on each pair of pieces, with the terms of their product that count in `range` of the
/// whole. Terms that lie below the rounding of another pair's do not count.
pub(super) fn for_each_pair<R: Ring>(
    a: &[Piece<'_, R>],
    b: &[Piece<'_, R>],
    range: &Range<usize>,
    task: Task<'_, R>,
) {
    let digits = R::FLOATS.map_or(0.0, |floats| -rough_log2(floats.epsilon));
    let pairs = || a.iter().flat_map(|x| b.iter().map(move |y| (x, y)));
    let products = pairs().map(|(x, y)| (x.start + y.start, x.polygon.of_product(&y.polygon)));
    for ((x, y), wanted) in pairs().zip(visible(&Vec::from_iter(products), range, digits)) {
        if !wanted.is_empty() {
            task(x, y, wanted);
        }
    }
}

/// Takes the shift and the polygon of each product, and returns its terms that count in `range`.
fn visible(products: &[(usize, Polygon)], range: &Range<usize>, digits: f64) -> Vec<Range<usize>> {
    let width = range.len().div_ceil(CELLS);
    let cells = || range.clone().step_by(width).map(|start| start..range.end.min(start + width));
    let least = |cell: Range<usize>| {
        let of_each = products.iter().filter_map(|(shift, polygon)| {
            let own = within(&cell, *shift, polygon.len());
            (own.len() == cell.len())
                .then(|| polygon.height(own.start).min(polygon.height(own.end - 1)))
        });
        of_each.fold(f64::NEG_INFINITY, f64::max)
    };
    let floors = Vec::from_iter(cells().map(least));
    let visible = |(shift, polygon): &(usize, Polygon)| {
        let (peak, margin) = (polygon.peak(0.0).0, digits + rough_log2(4.0 * polygon.len() as f64));
        let seen = cells().zip(&floors).filter_map(|(cell, &floor)| {
            let own = Some(within(&cell, *shift, polygon.len())).filter(|own| !own.is_empty())?;
            (polygon.height(peak.clamp(own.start, own.end - 1)) + margin > floor).then_some(own)
        });
        seen.reduce(|first, last| first.start..last.end).unwrap_or(0..0)
    };
    products.iter().map(visible).collect()
}
