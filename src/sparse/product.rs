//! Products, and the choice between their methods.

#[cfg(feature = "bigint")]
use super::coefficients::Holder;
use super::coefficients::Integers;
#[cfg(feature = "bigint")]
use super::long::{Fixed, cast, on_one_denominator};
use super::methods::{
    Accumulator, Collector, Kronecker, Plain, Terms, Triple, array, estimate_terms, hashed, merged,
};
use super::packing::Packing;
use super::polynomial::SparsePoly;
use super::transforms::{self, Parts};
use crate::algebra::entry::{check_known_ring, check_one_ring};
use crate::algebra::room::{bytes_of, check_work, size_of_sum};
use crate::algebra::widening::{narrow_one, widen};
use crate::algebra::{ByRef, Exact, Facts, Ring};
use crate::convolution::checked_convolve;
use crate::error::{Result, check_limit, check_memory};
use alloc::vec::Vec;
use core::slice::from_ref;

/// The time of a pair of terms in the hash table, in units of one in the array. Timed by the sweep of
/// `everyday --sparse`.
pub(super) const HASHED_COST: f64 = 8.0;

impl<R: Ring> SparsePoly<R> {
    /// Returns `self · other` without panicking.
    ///
    /// Operands of `s` and `t` terms cost `O(s·t)`. Where they fill enough of the box of their
    /// degrees, they cost one dense product of that size, by Kronecker substitution; and where they
    /// fill a total degree, about that degree times the terms of the result. On floats each
    /// coefficient is always summed term by term.
    ///
    /// # Errors
    ///
    /// [`Error::DegreeTooLarge`](crate::Error::DegreeTooLarge) if the sum of the degrees in a
    /// variable exceeds the limit; [`Error::TooLarge`](crate::Error::TooLarge) or
    /// [`Error::OutOfMemory`](crate::Error::OutOfMemory) if the result would have too many terms,
    /// or take more than 2^38 products of terms; and [`Error::Overflow`](crate::Error::Overflow) if
    /// a coefficient does not fit a primitive integer type.
    ///
    /// ```
    /// let power = cyclotome::SparsePoly::<i64>::symbol("x")?.pow(1 << 62)?;
    /// assert!(power.checked_mul(&power).is_err());
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        check_known_ring(&[self.sample(), other.sample()])?;
        self.product(other)
    }

    /// Does what [`checked_mul`](Self::checked_mul) does, also where the modulus is unknown.
    pub(super) fn product(&self, other: &Self) -> Result<Self> {
        let like = check_one_ring(&[self.sample(), other.sample()])?;
        let (a, b) = (self.beside(like)?, other.beside(like)?);
        let (a, b) = if a.len() <= b.len() { (&*a, &*b) } else { (&*b, &*a) };
        if a.is_empty() {
            return Ok(Self::zero_like(like));
        }
        let packing = a.packing.union(&b.packing, |a, b| a + b)?;
        let (x, y) = (a.packing.repack(&a.keys, &packing)?, b.packing.repack(&b.keys, &packing)?);
        if let [c] = a.coeffs() {
            let mut keys = y.into_owned();
            keys.iter_mut().zip(x.iter().cycle()).for_each(|(word, shift)| *word += shift);
            let coeffs = match R::WIDENS {
                true => checked_convolve(from_ref(c), b.coeffs())?,
                false => b.coeffs().iter().map(|own| own.times(c)).collect(),
            };
            return Self::from_sorted(packing, keys, coeffs, like);
        }
        let (keys, coeffs) = Operands::new(&packing, [&x, &y]).product([a, b])?;
        Self::from_parts(packing, keys, coeffs, like)
    }
}

/// The keys of two operands in the packing of their product. The first has no more than the second.
struct Operands<'a> {
    packing: &'a Packing,
    keys: [&'a [u64]; 2],
    lens: [usize; 2],
    pairs: f64,
    /// The substitution and the span of the product, if an array is faster than a hash table.
    array: Option<(Kronecker<'a>, usize)>,
}

impl<'a> Operands<'a> {
    fn new(packing: &'a Packing, keys: [&'a [u64]; 2]) -> Self {
        let lens = keys.map(|keys| keys.len() / packing.words);
        let pairs = lens[0] as f64 * lens[1] as f64;
        // A few rows are merged, unless most of their products fall on one another.
        let is_few = packing.words == 1 && pairs <= 64.0;
        let worth = if packing.words == 1 && lens[0] <= 4 { 1.0 } else { HASHED_COST };
        let array = Kronecker::new(packing).filter(|_| !is_few).and_then(|kronecker| {
            let span = kronecker.span(keys[0]) + kronecker.span(keys[1]);
            (array::overhead(lens, span) < worth * pairs).then_some((kronecker, span as usize))
        });
        Self { packing, keys, lens, pairs, array }
    }

    fn product<R: Ring>(&self, [a, b]: [&SparsePoly<R>; 2]) -> Result<Parts<R>> {
        #[cfg(feature = "bigint")]
        if R::IS_FRACTION
            && let Some(parts) = self.of_fractions([a, b])
        {
            return parts;
        }
        self.of_coeffs([a.coeffs(), b.coeffs()])
    }

    /// Multiplies on one denominator for each operand.
    #[cfg(feature = "bigint")]
    fn of_fractions<R: Ring>(&self, [a, b]: [&SparsePoly<R>; 2]) -> Option<Result<Parts<R>>> {
        use crate::rings::integers::Scaled;
        let [a, b] = on_one_denominator([a, b])?;
        let product = self.of_coeffs([&a.terms, &b.terms]);
        let below = a.below * b.below;
        cast(product.map(|(keys, terms)| (keys, Scaled { terms, below }.into_fractions())))
    }

    fn of_coeffs<R: Ring>(&self, [a, b]: [&[R]; 2]) -> Result<Parts<R>> {
        let cost = if self.array.is_some() { self.pairs } else { HASHED_COST / 2.0 * self.pairs };
        // No dense method beats so few pairs for each term of the longer operand.
        if self.lens[0] > 16
            && let Some(product) = transforms::product(self.packing, self.keys, [a, b], cost)
        {
            return product;
        }
        let expected = self.check_size([a, b])?;
        if const { Integers::may_serve::<R>() }
            && let Some(ring) = Integers::of(a)
            && let Some(((x, x_bits), (y, y_bits))) =
                ring.words(a).and_then(|x| Some((x, ring.words(b)?)))
        {
            let finish = |sum, index| ring.element(sum, index);
            return match x_bits + y_bits + (a.len() - 1).ilog2() + 1 {
                ..64 => self.termwise::<i64, R>([&x, &y], expected, finish),
                64..128 => self.termwise::<i128, R>([&x, &y], expected, finish),
                _ => self.termwise::<Triple, R>([&x, &y], expected, finish),
            };
        }
        #[cfg(feature = "bigint")]
        if const { Integers::are_long::<R>() } {
            return (self.held_in::<Fixed<2, 5>, R>([a, b], expected))
                .or_else(|| self.held_in::<Fixed<4, 9>, R>([a, b], expected))
                .or_else(|| self.held_in::<crate::rings::integers::Sum, R>([a, b], expected))
                .expect("the last holds any integer");
        }
        if R::WIDENS {
            let finish = |sum: Exact, index| narrow_one(&sum, index).map(Some);
            return self.termwise::<Plain<Exact>, R>([&widen(a), &widen(b)], expected, finish);
        }
        self.termwise::<Plain<R>, R>([a, b], expected, |sum, _| Ok(Some(sum)))
    }

    /// Refuses a product that would not fit, and otherwise returns a guess at its number of terms.
    fn check_size<R: Ring>(&self, [a, b]: [&[R]; 2]) -> Result<usize> {
        /// The number of terms is estimated only if they could take this much.
        const MODEST_BYTES: f64 = (1 << 22) as f64;
        check_work(self.lens[0], self.lens[1] as u64)?;
        let most = self.array.map_or(self.pairs, |(_, span)| self.pairs.min(span as f64 + 1.0));
        let mut bytes = 8 * self.packing.words + bytes_of(&a[0]);
        if const { R::STRUCTURE.has_digits } && most > 1024.0 {
            let bits = |terms: &[R]| size_of_sum(from_ref(&terms[terms.len() / 2])).bits();
            bytes += (bits(a) + bits(b)) as usize / 8;
        }
        if most * (bytes as f64) < MODEST_BYTES {
            return Ok(most.min(4.0 * self.lens[1] as f64).max(most.min(1024.0)) as usize);
        }
        let len = check_limit(estimate_terms(self.keys, self.packing.words).min(most) as u128)?;
        check_memory(len, bytes).map(|()| len)
    }

    #[cfg(feature = "bigint")]
    fn held_in<S: Holder<R>, R: Ring>(
        &self,
        [a, b]: [&[R]; 2],
        expected: usize,
    ) -> Option<Result<Parts<R>>> {
        let factor = |c| S::factor(alloc::borrow::Cow::Borrowed(c));
        let [a, b] = [a, b].map(|terms| terms.iter().map(factor).collect::<Option<Vec<_>>>());
        let (a, b) = (a?, b?);
        Some(self.termwise::<S, R>([&a, &b], expected, |sum, _| Ok(Some(S::value(sum)))))
    }

    fn termwise<S: Accumulator, R>(
        &self,
        factors: [&[S::Factor]; 2],
        expected: usize,
        finish: impl Fn(S::Value, usize) -> Result<Option<R>>,
    ) -> Result<Parts<R>> {
        let operands = [0, 1].map(|i| Terms { keys: self.keys[i], factors: factors[i] });
        let mut terms = Collector { keys: Vec::new(), coeffs: Vec::new(), expected, finish };
        // Long sums make each empty cell slower to pass.
        let cell_cost = (size_of::<S>() / 16).max(1) as f64;
        let array =
            self.array.filter(|&(_, span)| cell_cost * (span as f64) < HASHED_COST * self.pairs);
        match (array, self.packing.words) {
            (Some((kronecker, _)), _) => array::product::<S>(kronecker, operands, &mut terms),
            (_, 1) if self.lens[0] <= merged::MOST_ROWS => {
                merged::product::<S>(operands, &mut terms)
            }
            (_, words) => hashed::product::<S>(words, operands, &mut terms),
        }?;
        Ok((terms.keys, terms.coeffs))
    }
}
