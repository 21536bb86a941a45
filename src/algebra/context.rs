//! A ring as a value, on whose terms the algorithms are written.
//!
//! An element of a public type may carry its modulus or own memory. A public call converts its
//! operands once, to the terms of the context that suits the ring, and converts the result back.

use super::plans::{Crossovers, Engine, Op, Shape};
use super::power::power;
use alloc::{borrow::Cow, sync::Arc, vec, vec::Vec};
use core::ops::Range;

/// The arithmetic of one ring. Like `zip`, a method on slices stops at the end of the shortest.
pub(crate) trait Context: Clone + Send + Sync + 'static {
    type Term: Clone + PartialEq + Send + Sync + 'static;

    /// Arithmetic does not round.
    const EXACT: bool = true;
    /// Terms grow, as integers and polynomials do.
    const GROWS: bool = false;
    /// The size of an intermediate value is harmless: it neither rounds nor grows.
    const FINITE: bool = Self::EXACT && !Self::GROWS;
    /// Terms grow, and must stay within those of the textbook algorithm.
    const IS_TIGHT: bool = false;
    /// [`quotient`](Self::quotient) can divide by what has no inverse, or only a rounded one.
    const DIVIDES: bool = false;
    /// A sum of products takes one reduction, so that dot products beat scaled sums.
    const DELAYS_REDUCTION: bool = true;

    /// Terms are words, so that a copy costs next to nothing.
    const IS_WORD: bool = false;
    /// The context is that of 32-bit words, on which the algorithms are precompiled.
    const IS_COMMON: bool = false;

    fn zero(&self) -> Self::Term;

    fn one(&self) -> Self::Term;

    fn integer(&self, n: i64) -> Self::Term;

    fn is_zero(&self, x: &Self::Term) -> bool;

    fn plus(&self, a: &Self::Term, b: &Self::Term) -> Self::Term;

    fn minus(&self, a: &Self::Term, b: &Self::Term) -> Self::Term;

    fn times(&self, a: &Self::Term, b: &Self::Term) -> Self::Term;

    fn negated(&self, x: &Self::Term) -> Self::Term {
        self.minus(&self.zero(), x)
    }

    fn invert(&self, x: &Self::Term) -> Option<Self::Term>;

    /// Divides without an inverse: exactly or not at all, or on floats with one rounding.
    fn quotient(&self, _a: &Self::Term, _b: &Self::Term) -> Option<Self::Term> {
        None
    }

    /// `t[i] += x[i]`
    fn add(&self, t: &mut [Self::Term], x: &[Self::Term]);

    /// `t[i] −= x[i]`
    fn sub(&self, t: &mut [Self::Term], x: &[Self::Term]);

    /// `t[i] *= x[i]`
    fn mul(&self, t: &mut [Self::Term], x: &[Self::Term]);

    /// `t[i] += x[i]·y[i]`
    fn add_product(&self, t: &mut [Self::Term], x: &[Self::Term], y: &[Self::Term]);

    /// `t[i] *= factor`
    fn scale(&self, t: &mut [Self::Term], factor: &Self::Term);

    /// `t[i] += factor·x[i]`
    fn add_scaled(&self, t: &mut [Self::Term], x: &[Self::Term], factor: &Self::Term);

    /// `t[i] *= first·ratio^i`
    fn twist(&self, t: &mut [Self::Term], first: &Self::Term, ratio: &Self::Term);

    /// Returns `Σ x[i]·y[i]`.
    fn dot(&self, x: &[Self::Term], y: &[Self::Term]) -> Self::Term;

    /// Calls the one of those that `op` names.
    fn apply(&self, op: Op, t: &mut [Self::Term], x: &[Self::Term], y: &[Self::Term]) {
        match op {
            Op::Add => self.add(t, x),
            Op::Sub => self.sub(t, x),
            Op::Mul => self.mul(t, x),
            Op::AddProduct => self.add_product(t, x, y),
            Op::Scale => self.scale(t, &y[0]),
            Op::AddScaled => self.add_scaled(t, x, &y[0]),
            Op::Twist => self.twist(t, &x[0], &y[0]),
            Op::Dot => t[0] = self.dot(x, y),
        }
    }

    /// Returns `first + Σ x[i]·y[n − 1 − i]`, for `n` terms of each.
    fn add_crossed_dot(&self, first: &Self::Term, x: &[Self::Term], y: &[Self::Term])
    -> Self::Term;

    /// `t[i] += Σ weights[j]·rows[j·stride + i]`, where every row is at least as long as `t`.
    fn add_rows(
        &self,
        t: &mut [Self::Term],
        rows: &[Self::Term],
        stride: usize,
        weights: &[Self::Term],
    ) {
        for (j, weight) in weights.iter().enumerate() {
            self.add_scaled(t, &rows[j * stride..], weight);
        }
    }

    /// `t[i] += Σ x[i]·y[i]` over the pairs of rows `(x, y)`, which are at least as long as `t`.
    fn add_products(&self, t: &mut [Self::Term], rows: &[[&[Self::Term]; 2]]) {
        rows.iter().for_each(|[x, y]| self.add_product(t, x, y));
    }

    /// `t[i] = own·t[i] + low·x[i + 1] + high·x[i]`, for an `x` that is one term longer than `t`.
    /// It is a step of Euclid's algorithm.
    fn combine(&self, t: &mut [Self::Term], x: &[Self::Term], [own, low, high]: [&Self::Term; 3]) {
        if *own != self.one() {
            self.scale(t, own);
        }
        self.add_scaled(t, &x[1..], low);
        self.add_scaled(t, x, high);
    }

    /// Tells whether [`eliminate`](Self::eliminate) beats a sum of products for each of `len` terms.
    fn has_fast_rows(&self, _len: usize, _taps: usize) -> bool {
        false
    }

    /// `g[k + 1 + i] += g[k]·taps[i]`, for each `k < count` in turn: the steps of a division.
    fn eliminate(&self, g: &mut [Self::Term], count: usize, taps: &[Self::Term]) {
        for k in 0..count {
            let (known, later) = g.split_at_mut(k + 1);
            self.add_scaled(later, taps, &known[k]);
        }
    }

    /// Returns the coefficients `range` of `a·b`, with zeros past its end.
    fn window(&self, a: &[Self::Term], b: &[Self::Term], range: Range<usize>) -> Vec<Self::Term>;

    /// Does the same, and where terms round, sums each coefficient directly.
    fn accurate_window(
        &self,
        a: &[Self::Term],
        b: &[Self::Term],
        range: Range<usize>,
    ) -> Vec<Self::Term> {
        self.window(a, b, range)
    }

    /// Returns the coefficients `range`, which all exist, of `a·b`, term by term.
    fn schoolbook(
        &self,
        a: &[Self::Term],
        b: &[Self::Term],
        range: Range<usize>,
    ) -> Vec<Self::Term>;

    /// Prepares products of this shape by transforms.
    fn engine(&self, shape: Shape) -> Option<Arc<dyn Engine<Self::Term>>>;

    fn crossovers(&self) -> Crossovers;

    fn thresholds(&self) -> Thresholds;

    /// Writes `1/1, 1/2, …` and returns `true`, if they exist and need no inversion.
    fn small_reciprocals(&self, _table: &mut [Self::Term]) -> bool {
        false
    }

    /// Inverts every term and returns `true`, or changes nothing if one is not a unit. The ring is
    /// finite.
    fn invert_all(&self, values: &mut [Self::Term]) -> bool {
        invert_by_halves(self, values)
    }

    /// Returns `x` to a power that is given as limbs from low to high.
    fn power(&self, x: &Self::Term, exponent: &[u64]) -> Self::Term {
        power(x, exponent, |a, b| self.times(a, b)).unwrap_or_else(|| self.one())
    }

    /// `t[i] = −t[i]`
    fn negate(&self, t: &mut [Self::Term]) {
        t.iter_mut().for_each(|t| *t = self.negated(t));
    }

    fn zeros(&self, len: usize) -> Vec<Self::Term> {
        vec![self.zero(); len]
    }

    /// Runs `task` on `len` zeros, which may be on the stack.
    #[inline(always)]
    fn with_room<T>(&self, len: usize, task: impl FnOnce(&mut [Self::Term]) -> T) -> T {
        task(&mut self.zeros(len))
    }

    /// Returns `first·ratio^i` for `i < len`.
    fn powers(&self, first: &Self::Term, ratio: &Self::Term, len: usize) -> Vec<Self::Term> {
        let mut powers = vec![self.one(); len];
        self.twist(&mut powers, first, ratio);
        powers
    }

    /// Returns the terms below `len`, without top zeros.
    #[inline]
    fn head<'a>(&self, f: &'a [Self::Term], len: usize) -> &'a [Self::Term] {
        let f = &f[..len.min(f.len())];
        &f[..f.iter().rposition(|c| !self.is_zero(c)).map_or(0, |top| top + 1)]
    }

    /// Drops top zeros.
    #[inline]
    fn trimmed(&self, mut f: Vec<Self::Term>) -> Vec<Self::Term> {
        f.truncate(self.head(&f, f.len()).len());
        f
    }

    /// Returns a copy with exactly `len` terms.
    fn padded(&self, f: &[Self::Term], len: usize) -> Vec<Self::Term> {
        let mut terms = Vec::with_capacity(len);
        terms.extend_from_slice(&f[..len.min(f.len())]);
        terms.resize(len, self.zero());
        terms
    }

    /// Returns `f·factor`.
    fn scaled(&self, mut f: Vec<Self::Term>, factor: &Self::Term) -> Vec<Self::Term> {
        self.scale(&mut f, factor);
        f
    }

    /// Returns `a + b`, without top zeros.
    fn sum(&self, mut a: Vec<Self::Term>, b: &[Self::Term]) -> Vec<Self::Term> {
        a.resize(a.len().max(b.len()), self.zero());
        self.add(&mut a, b);
        self.trimmed(a)
    }

    /// Returns `a − b`, without top zeros.
    fn difference(&self, mut a: Vec<Self::Term>, b: &[Self::Term]) -> Vec<Self::Term> {
        a.resize(a.len().max(b.len()), self.zero());
        self.sub(&mut a, b);
        self.trimmed(a)
    }

    /// Returns all terms of `a·b`.
    #[inline]
    fn product(&self, a: &[Self::Term], b: &[Self::Term]) -> Vec<Self::Term> {
        self.window(a, b, 0..product_len(a, b))
    }

    /// Returns `values` modulo `x^len − 1`, or else `x^len + 1`, with no copy if they are that already.
    fn wrapped<'a>(
        &self,
        values: &'a [Self::Term],
        len: usize,
        is_cyclic: bool,
    ) -> Cow<'a, [Self::Term]> {
        if values.len() <= len {
            return values.into();
        }
        let mut sum = values[..len].to_vec();
        for (i, block) in values.chunks(len).enumerate().skip(1) {
            if is_cyclic || i % 2 == 0 {
                self.add(&mut sum, block)
            } else {
                self.sub(&mut sum, block)
            }
        }
        sum.into()
    }
}

/// Returns the number of coefficients of a product.
#[inline]
pub(crate) fn product_len<T>(a: &[T], b: &[T]) -> usize {
    if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 }
}

/// Does what [`invert_in`] does, in room of its own.
pub(crate) fn invert_by_halves<C: Context>(ring: &C, values: &mut [C::Term]) -> bool {
    ring.with_room(inversion_room(values.len()), |room| invert_in(ring, values, room))
}

/// Fewer terms than this fill no vector, and are inverted by running products.
const FEW_INVERSES: usize = 32;

/// Returns the number of terms that [`invert_in`] needs as room.
pub(crate) fn inversion_room(len: usize) -> usize {
    // Each halving may round up.
    if len < FEW_INVERSES { len.saturating_sub(1) } else { len + len.ilog2() as usize }
}

/// Inverts the products `low[i]·high[i]`, from which `1/low = high/product` and the reverse.
/// Returns `false`, having changed nothing, if an element is not a unit.
pub(crate) fn invert_in<C: Context>(
    ring: &C,
    values: &mut [C::Term],
    room: &mut [C::Term],
) -> bool {
    if values.len() < FEW_INVERSES {
        let Some((first, rest)) = values.split_first_mut() else { return true };
        let products = &mut room[..rest.len()];
        let total = rest.iter().zip(&mut *products).fold(first.clone(), |product, (x, before)| {
            *before = product;
            ring.times(before, x)
        });
        let Some(inverse) = ring.invert(&total) else { return false };
        *first = rest.iter_mut().zip(&*products).rfold(inverse, |inverse, (x, before)| {
            ring.times(&inverse, &core::mem::replace(x, ring.times(&inverse, before)))
        });
        return true;
    }
    let half = values.len() / 2;
    let (low, high) = values.split_at_mut(half);
    // With an odd count, the last of `high` has no partner and passes through.
    let (products, room) = room.split_at_mut(high.len());
    products.clone_from_slice(high);
    ring.mul(products, low);
    if !invert_in(ring, products, room) {
        return false;
    }
    low.swap_with_slice(&mut high[..half]);
    ring.mul(low, products);
    ring.mul(&mut high[..half], products);
    high[half..].swap_with_slice(&mut products[half..]);
    true
}

/// The lengths up to which a context takes the quadratic algorithms.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Thresholds {
    /// A series with this many terms is divided by, or exponentiated, one term at a time.
    pub(crate) recurrence: usize,
    /// Past that and up to this many, Newton's iteration takes plain products and not blocks.
    pub(crate) newton: usize,
    /// The length of divisor or quotient for long division.
    pub(crate) long_division: usize,
    /// The same for a divisor that is used many times.
    pub(crate) prepared_division: usize,
    /// The largest fall in degree for which the half-gcd divides one step at a time.
    pub(crate) half_gcd: usize,
    /// The same where no cofactors are wanted.
    pub(crate) euclid: usize,
    /// The number of terms that are scaled in less time than an inversion takes. It is 0 unless
    /// the ring is a finite field.
    pub(crate) inversion: usize,
    /// The number of terms, or of points, for evaluation without a subproduct tree.
    pub(crate) evaluation: usize,
    /// The number of points for interpolation without one.
    pub(crate) interpolation: usize,
}
