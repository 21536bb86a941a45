//! The product of graded operands, in blocks along its Newton polygon, after van der Hoeven.
//!
//! Putting `2^−s·x` for `x` tilts the polygons of both operands and of their product. The terms near
//! the tangent with the slope `s` become the largest, so one FFT gets those right, and the terms that
//! fall below their rounding can be left out of it. A polygon falls off from a tangent at least
//! linearly, so each term of an operand is in few transforms, and the cost stays quasi-linear.

use super::Noisy;
use super::pieces::{Piece, within};
use super::polygon::Polygon;
use super::spread::{Spread, complex};
use crate::algebra::double::power_of_two;
use crate::algebra::product_len;
use crate::algebra::{Facts, Ring};
use crate::convolution::choice::reach;
use crate::convolution::rescaled::is_finite;
use crate::convolution::schoolbook;
use crate::convolution::thresholds::{GRADED_TERMWISE, MOST_TERMWISE};
use alloc::{vec, vec::Vec};
use core::ops::Range;
use num_traits::Float;

/// Every slope is a multiple of this, so that its product with an index is exact.
const GRAIN: f64 = 1.0 / (1u64 << 36) as f64;

/// No polygon of floats is as steep as this.
const STEEPEST: f64 = 4096.0;

/// The number of terms at each end of a product that are summed directly in any case.
const EXACT_ENDS: usize = 16;

/// Returns the coefficients `range`, which all exist, of `a·b`.
pub(super) fn window<R: Ring>(
    a: &Piece<'_, R>,
    b: &Piece<'_, R>,
    range: Range<usize>,
    noisy: Noisy<R>,
) -> Vec<R> {
    let (polygon, mut spare_work) = (a.polygon.of_product(&b.polygon), MOST_TERMWISE);
    let inner = EXACT_ENDS..polygon.len().saturating_sub(EXACT_ENDS);
    let mut terms = vec![R::zero(); range.len()];
    // Each run of terms that is still to be found, with bounds on the slopes that suit it.
    let mut open = vec![(range.clone(), -STEEPEST..STEEPEST)];
    while let Some((run, slopes)) = open.pop() {
        let mut put = |start: usize, mut part: Vec<R>| {
            terms[start - range.start..][..part.len()].swap_with_slice(&mut part);
        };
        let (x, y, moved) = reach(a.terms, b.terms, run.clone());
        let is_long = x.len().min(y.len()) > GRADED_TERMWISE;
        let Some(frame) = is_long.then(|| Frame::aimed(a, b, &polygon, &run, &slopes)).flatten()
        else {
            put(run.start, schoolbook::window(x, y, moved));
            continue;
        };
        let bulk = frame.bulk();
        let found =
            run.start.max(bulk.start).max(inner.start)..run.end.min(bulk.end).min(inner.end);
        put(found.start, frame.terms(a.terms, b.terms, found.clone(), noisy, &mut spare_work));
        let (low, high) = (frame.slope..slopes.end, slopes.start..frame.slope);
        let rest = [(run.start..found.start, low), (found.end..run.end, high)];
        open.extend(rest.into_iter().filter(|(run, _)| !run.is_empty()));
    }
    terms
}

/// The terms of an operand that count under one tilt. The largest is about 1.
struct Tilted<R> {
    /// The operand's term `start + i` is `terms[i]·2^(exponent + slope·i)`.
    terms: Vec<R>,
    start: usize,
    exponent: f64,
    spread: Spread,
}

impl<R: Ring> Tilted<R> {
    fn new(x: &Piece<'_, R>, slope: f64) -> Self {
        // The terms that are left out have a norm below the rounding of the largest.
        let depth = Float::log2(Float::sqrt(x.terms.len() as f64) / epsilon::<R>());
        let (kept, (peak, top)) = (x.polygon.near_tangent(slope, depth), x.polygon.peak(slope));
        let exponent = Float::round(top) - slope * (peak - kept.start) as f64;
        let terms = tilt(&x.terms[kept.clone()], -exponent, -slope);
        Self { spread: Spread::of_tilted(&terms), terms, start: kept.start, exponent }
    }
}

/// Both operands under one tilt. A square has only one.
struct Frame<R> {
    slope: f64,
    a: Tilted<R>,
    b: Option<Tilted<R>>,
}

impl<R: Ring> Frame<R> {
    /// Finds a tilt, among `slopes`, under which the middle of `run` is in the bulk of the product.
    ///
    /// The polygon's slope mostly serves. But it knows only the largest summand of each term, and
    /// the bulk also leans to where the summands are many. A larger slope moves it to lower terms.
    fn aimed(
        a: &Piece<'_, R>,
        b: &Piece<'_, R>,
        polygon: &Polygon,
        run: &Range<usize>,
        slopes: &Range<f64>,
    ) -> Option<Self> {
        let (aim, mut slopes) = (run.start.midpoint(run.end), slopes.clone());
        let (mut slope, mut step) = (polygon.slope(aim), (run.len() as f64).recip());
        if slope <= slopes.start {
            slope = slopes.start + step;
        } else if slope >= slopes.end {
            slope = slopes.end - step;
        }
        while slopes.end - slopes.start > 2.0 * GRAIN {
            if slope < slopes.start + GRAIN || slope > slopes.end - GRAIN {
                slope = slopes.start.midpoint(slopes.end);
            }
            slope = Float::round(slope / GRAIN) * GRAIN;
            let other = (!core::ptr::eq(a, b)).then(|| Tilted::new(b, slope));
            let frame = Self { slope, a: Tilted::new(a, slope), b: other };
            if aim < frame.bulk().start {
                (slopes.start, slope) = (slope, slope + step);
            } else if aim >= frame.bulk().end {
                (slopes.end, slope) = (slope, slope - step);
            } else {
                return Some(frame);
            }
            step *= 2.0;
        }
        None
    }

    fn operands(&self) -> (&Tilted<R>, &Tilted<R>) {
        (&self.a, self.b.as_ref().unwrap_or(&self.a))
    }

    /// Returns the terms of the product that this tilt gets right.
    fn bulk(&self) -> Range<usize> {
        let (a, b) = self.operands();
        let bulk = a.spread.bulk_of_product(&b.spread);
        a.start + b.start + bulk.start..a.start + b.start + bulk.end
    }

    /// Returns the coefficients `range`, in the bulk, of the product of the operands `x` and `y`.
    ///
    /// Where the polygon is far out of range, even the noise overflows. A term that is no more than
    /// noise may well be finite, so it is summed directly while there is `spare_work`.
    fn terms(
        &self,
        x: &[R],
        y: &[R],
        range: Range<usize>,
        noisy: Noisy<R>,
        spare_work: &mut u64,
    ) -> Vec<R> {
        let (a, b) = self.operands();
        let own = within(&range, a.start + b.start, product_len(&a.terms, &b.terms));
        let tilted = noisy(&a.terms, &b.terms, own.clone());
        let exponent = a.exponent + b.exponent + self.slope * own.start as f64;
        let mut terms = tilt(&tilted, exponent, self.slope);
        if !is_finite(&terms) {
            let noise = 8.0 * epsilon::<R>() * a.spread.norm * b.spread.norm;
            for ((term, tilted), k) in terms.iter_mut().zip(&tilted).zip(range) {
                let is_lost = tilted.is_zero() || !complex(term).is_finite();
                if *spare_work > 0 && is_lost && complex(tilted).l1_norm() < noise {
                    *term = schoolbook::term(x, y, k);
                    *spare_work = spare_work.saturating_sub(x.len().min(y.len()) as u64);
                }
            }
        }
        terms
    }
}

fn epsilon<R: Ring>() -> f64 {
    R::FLOATS.map_or(1.0, |floats| floats.epsilon)
}

/// Returns `x[i]·2^(exponent + slope·i)`. The factor itself may be out of range.
fn tilt<R: Ring>(x: &[R], exponent: f64, slope: f64) -> Vec<R> {
    /// The most terms that share one power, and the most bits by which their factors differ.
    const RUN: usize = 32;
    let floats = (const { R::FLOATS }).expect("the ring is one of floats");
    let run = ((RUN as f64 / slope.abs()) as usize).clamp(1, RUN);
    let steps = Vec::from_iter((0..run).map(|i| Float::exp2(slope * i as f64)));
    let mut terms = Vec::with_capacity(x.len());
    for (i, x) in x.chunks(run).enumerate() {
        let exponent = (exponent + slope * (i * run) as f64).clamp(-1960.0, 1960.0);
        let whole = exponent as i64;
        let first = power_of_two(whole / 2);
        let second = power_of_two(whole - whole / 2) * Float::exp2(exponent - whole as f64);
        let scaled = |(c, step)| (floats.from_complex)(complex(c) * first * (second * step));
        terms.extend(x.iter().zip(&steps).map(scaled));
    }
    terms
}
