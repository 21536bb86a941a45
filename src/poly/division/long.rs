//! Division in place, one term of the quotient after another.
//!
//! Each function takes the dividend in `rest` and leaves the remainder in its first `d` places and
//! the quotient in the others, where `d` is the degree of the divisor `b`.

use crate::algebra::Context;
use crate::series::pivot::Pivot;
use alloc::vec::Vec;
use core::ops::Range;

/// The degrees of a divisor that are too short for vectors, but justify one reduction for each
/// term. Timed by the benchmark `division`.
const COLUMN_DIVISION: Range<usize> = 10..28;

/// Divides by any `b`, in `d` products for each term of the quotient.
#[inline]
pub(super) fn divide<C: Context>(
    ring: &C,
    rest: &mut [C::Term],
    b: &[C::Term],
    pivot: &Pivot<C::Term>,
) {
    let d = b.len() - 1;
    if rest.len() <= d {
        return;
    }
    if C::IS_WORD && rest.len() > d + 2 && ring.has_fast_rows(rest.len(), d) {
        return by_rows(ring, rest, b, pivot);
    }
    // Beside a long divisor, the remainder is best taken as one unbalanced product.
    let is_lopsided = (6..=d / 8).contains(&(rest.len() - d));
    if C::FINITE && (C::DELAYS_REDUCTION || COLUMN_DIVISION.contains(&d) || is_lopsided) {
        return by_columns(ring, rest, b, pivot);
    }
    for top in (d..rest.len()).rev() {
        let q = pivot.divide(ring, rest[top].clone());
        if d < COLUMN_DIVISION.start {
            let terms = rest[top - d..top].iter_mut().zip(b);
            terms.for_each(|(term, b)| *term = ring.minus(term, &ring.times(&q, b)));
        } else {
            ring.add_scaled(&mut rest[top - d..top], b, &ring.negated(&q));
        }
        rest[top] = q;
    }
}

/// Subtracts one multiple of `b` after another, from the top down.
#[inline]
fn by_rows<C: Context>(ring: &C, rest: &mut [C::Term], b: &[C::Term], pivot: &Pivot<C::Term>) {
    let (d, count) = (b.len() - 1, rest.len() + 1 - b.len());
    ring.with_room(d, |taps| {
        taps.iter_mut().zip(b[..d].iter().rev()).for_each(|(tap, c)| tap.clone_from(c));
        ring.scale(taps, &ring.negated(&pivot.divide(ring, ring.one())));
        rest.reverse();
        ring.eliminate(rest, count, taps);
        pivot.divide_all(ring, &mut rest[..count]);
        rest.reverse();
    });
}

/// Finishes one term after another, each by one sum of products with the quotient so far.
#[inline]
fn by_columns<C: Context>(ring: &C, rest: &mut [C::Term], b: &[C::Term], pivot: &Pivot<C::Term>) {
    /// Past this many terms of the quotient, it pays to divide the divisor by its leading term first.
    const SHORT_QUOTIENT: usize = 8;
    /// From this degree on, the remainder is a product of its own, which may run on vectors.
    const LONG_REMAINDER: usize = 16;
    let (d, count) = (b.len() - 1, rest.len() + 1 - b.len());
    let (remainder, quotient) = rest.split_at_mut(d);
    // Both ways leave the negated quotient, so that each sum only adds.
    let minus_inverse = ring.negated(&pivot.divide(ring, ring.one()));
    let taps = &b[d.saturating_sub(count)..d];
    // Dividing beforehand takes a product off the chain from one term to the next.
    let scaled = (count > SHORT_QUOTIENT).then(|| ring.scaled(taps.to_vec(), &minus_inverse));
    let taps = scaled.as_deref().unwrap_or(taps);
    for k in (0..count).rev() {
        let reach = taps.len().min(count - 1 - k);
        let sum = ring.add_crossed_dot(
            &quotient[k],
            &taps[taps.len() - reach..],
            &quotient[k + 1..][..reach],
        );
        quotient[k] = if scaled.is_some() { sum } else { ring.times(&sum, &minus_inverse) };
    }
    if scaled.is_some() {
        ring.scale(quotient, &minus_inverse);
    }
    if d < LONG_REMAINDER {
        for (k, term) in remainder.iter_mut().enumerate() {
            let reach = count.min(k + 1);
            *term = ring.add_crossed_dot(term, &quotient[..reach], &b[k + 1 - reach..=k]);
        }
    } else if let [q] = quotient {
        ring.add_scaled(remainder, b, q);
    } else {
        ring.add(remainder, &ring.window(quotient, &b[..d], 0..d));
    }
    ring.negate(quotient);
}

/// Tells whether `b` has no terms but its highest and its constant.
#[inline]
pub(super) fn is_binomial<C: Context>(ring: &C, b: &[C::Term]) -> bool {
    b[..b.len() - 1].iter().skip(1).all(|c| ring.is_zero(c))
}

/// Divides by `b[1]·x + b[0]`.
pub(super) fn by_linear<C: Context>(
    ring: &C,
    rest: &mut [C::Term],
    b: &[C::Term],
    pivot: &Pivot<C::Term>,
) {
    let Some((top, lower)) = rest.split_last_mut() else { return };
    let c = ring.negated(&b[0]);
    if C::FINITE {
        // Each term waits for one product, and the pivot's is taken off that chain.
        let root = pivot.divide(ring, c);
        let step = |above: C::Term, term: &mut C::Term| {
            *term = ring.add_crossed_dot(term, &[above], core::slice::from_ref(&root));
            term.clone()
        };
        // Words take two steps at once, and so wait half as often.
        let is_paired = C::IS_WORD && lower.len() > 8;
        let (single, paired) =
            lower.split_at_mut(if is_paired { lower.len() % 2 } else { lower.len() });
        let mut above = top.clone();
        if is_paired {
            let powers = [ring.times(&root, &root), root.clone()];
            for [low, high] in paired.as_chunks_mut().0.iter_mut().rev() {
                *low = ring.add_crossed_dot(low, &[high.clone(), above.clone()], &powers);
                step(core::mem::replace(&mut above, low.clone()), high);
            }
        }
        single.iter_mut().rfold(above, step);
        return pivot.divide_all(ring, &mut rest[1..]);
    }
    lower.iter_mut().rfold(top, |above, term| {
        *above = pivot.divide(ring, above.clone());
        *term = ring.plus(term, &ring.times(above, &c));
        term
    });
}

/// A divisor with few terms, by which division takes linear time.
#[derive(Clone)]
pub(super) struct Sparse<T> {
    /// The degrees of the terms below the highest, with the negatives of their coefficients.
    terms: Vec<(usize, T)>,
    degree: usize,
}

impl<T: Clone + PartialEq> Sparse<T> {
    /// Returns `None` unless `b` is a binomial, or over a finite ring has so few terms that each of
    /// them can meet a vector of the quotient at once.
    #[inline]
    pub(super) fn new<C: Context<Term = T>>(ring: &C, b: &[T]) -> Option<Self> {
        /// The most terms, and the distance below the highest that so many need.
        const MOST_TERMS: usize = 16;
        let degree = b.len() - 1;
        let lower = ring.head(b, degree);
        let most =
            if C::FINITE { (b.len() - lower.len()).min(degree / 8).min(MOST_TERMS) } else { 0 };
        let terms = || lower.iter().enumerate().filter(|(_, c)| !ring.is_zero(c));
        (lower.len() <= 1 || most > 0 && terms().nth(most).is_none())
            .then(|| Self { terms: terms().map(|(i, c)| (i, ring.negated(c))).collect(), degree })
    }

    /// The gap below the highest term lets as many terms of the quotient be found at once.
    pub(super) fn divide<C: Context<Term = T>>(&self, ring: &C, rest: &mut [T], pivot: &Pivot<T>) {
        let d = self.degree;
        let gap = self.terms.last().map_or(rest.len().max(1), |(i, _)| d - i);
        for start in (d..rest.len()).step_by(gap).rev() {
            let (lower, upper) = rest.split_at_mut(start);
            let count = gap.min(upper.len());
            pivot.divide_all(ring, &mut upper[..count]);
            for (i, c) in &self.terms {
                ring.add_scaled(&mut lower[start - d + i..], &upper[..count], c);
            }
        }
    }
}
