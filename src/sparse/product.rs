//! Products, and the choice between their methods.

use super::coefficients::{Integers, dense_cost};
use super::methods::{
    Accumulator, Collector, Kronecker, Plain, Terms, Triple, array, estimate_terms, hashed,
};
use super::packing::Packing;
use super::polynomial::SparsePoly;
use crate::algebra::entry::{check_known_ring, check_one_ring};
use crate::algebra::room::{bytes_of, check_work, size_of_sum};
use crate::algebra::widening::{narrow_one, widen};
use crate::algebra::{ByRef, Exact, Facts, Ring};
use crate::convolution::checked_convolve;
use crate::error::{Error, MAX_LEN, Result, check_limit, check_memory};
use alloc::{vec, vec::Vec};

/// The time of a pair of terms in the hash table, in units of one in the array. Timed by the sweep of
/// `everyday --sparse`.
pub(super) const HASHED_COST: f64 = 8.0;

/// From this many pairs of terms on, the size of a product is estimated before it is computed.
const MANY_PAIRS: f64 = (1 << 22) as f64;

/// The keys and the coefficients of a result.
pub(super) type Parts<R> = (Vec<u64>, Vec<R>);

impl<R: Ring> SparsePoly<R> {
    /// Returns `self · other` without panicking.
    ///
    /// Operands of `s` and `t` terms cost `O(s·t)`. Where they fill enough of the box of their
    /// degrees, they cost one dense product of that size, by Kronecker's substitution. On floats each
    /// coefficient is always summed term by term.
    ///
    /// # Errors
    ///
    /// [`Error::DegreeTooLarge`] if the sum of the degrees in a variable is past the limit;
    /// [`Error::TooLarge`] or [`Error::OutOfMemory`] if the result would have too many terms, or take
    /// more than 2^38 products of terms; and [`Error::Overflow`] if a coefficient does not fit a
    /// primitive integer type.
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
            let mut coeffs = b.coeffs().to_vec();
            if !c.is_one() {
                crate::algebra::checked::scale(&mut coeffs, c)?;
            }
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
        let array = Kronecker::new(packing).and_then(|kronecker| {
            let span = kronecker.span(keys[0]) + kronecker.span(keys[1]);
            (array::overhead(lens, span) < HASHED_COST * pairs)
                .then_some((kronecker, span as usize))
        });
        Self { packing, keys, lens, pairs, array }
    }

    /// Returns the leading key of the product.
    fn top(&self) -> Vec<u64> {
        (0..self.packing.words).map(|word| self.keys[0][word] + self.keys[1][word]).collect()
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
        use super::coefficients::{cast, cast_ref};
        use crate::rings::integers::Scaled;
        let scaled = |f| cast_ref(f).map(|f: &SparsePoly<_>| Scaled::new(f.coeffs()));
        let (a, b) = (scaled(a)?, scaled(b)?);
        let product = self.of_coeffs([&a.terms, &b.terms]);
        let below = a.below * b.below;
        cast(product.map(|(keys, terms)| (keys, Scaled { terms, below }.into_fractions())))
    }

    fn of_coeffs<R: Ring>(&self, [a, b]: [&[R]; 2]) -> Result<Parts<R>> {
        // No ring's dense product beats so few pairs for each term.
        if let Some((kronecker, span)) =
            self.array.filter(|(_, span)| self.pairs > 8.0 * *span as f64)
            && self.pairs > dense_cost([a, b]) * (span + 256) as f64
        {
            match self.dense(kronecker, [a, b]) {
                Err(Error::TooLarge { .. } | Error::OutOfMemory { .. } | Error::NoModulus) => {}
                product => return product,
            }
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
            type Long<R> = super::coefficients::Long<R>;
            return self.termwise::<Long<R>, R>([a, b], expected, |sum, _| Ok(Some(sum)));
        }
        if R::WIDENS {
            let finish = |sum: Exact, index| narrow_one(&sum, index).map(Some);
            return self.termwise::<Plain<Exact>, R>([&widen(a), &widen(b)], expected, finish);
        }
        self.termwise::<Plain<R>, R>([a, b], expected, |sum, _| Ok(Some(sum)))
    }

    /// Refuses a product that would not fit, and otherwise returns a guess at its number of terms.
    fn check_size<R: Ring>(&self, [a, b]: [&[R]; 2]) -> Result<usize> {
        check_work(self.lens[0], self.lens[1] as u64)?;
        let most = self.array.map_or(self.pairs, |(_, span)| self.pairs.min(span as f64 + 1.0));
        let mut bytes = 8 * self.packing.words + bytes_of(&a[0]);
        if const { R::STRUCTURE.has_digits } && most > 1024.0 {
            let bits = |terms: &[R]| size_of_sum(&[terms[terms.len() / 2].clone()]).bits();
            bytes += (bits(a) + bits(b)) as usize / 8;
        }
        if most * (bytes as f64) < 32.0 * MANY_PAIRS {
            return Ok(most.min(4.0 * self.lens[1] as f64).max(most.min(256.0)) as usize);
        }
        let len = check_limit(estimate_terms(self.keys, self.packing.words).min(most) as u128)?;
        check_memory(len, bytes).map(|()| len)
    }

    fn termwise<S: Accumulator, R>(
        &self,
        factors: [&[S::Factor]; 2],
        expected: usize,
        finish: impl Fn(S::Value, usize) -> Result<Option<R>>,
    ) -> Result<Parts<R>> {
        let operands = [0, 1].map(|i| Terms { keys: self.keys[i], factors: factors[i] });
        let mut terms = Collector { keys: Vec::new(), coeffs: Vec::new(), expected, finish };
        match self.array {
            Some((kronecker, _)) => {
                array::product::<S>(kronecker, operands, self.top(), &mut terms)
            }
            None => hashed::product::<S>(self.packing.words, operands, &mut terms),
        }?;
        Ok((terms.keys, terms.coeffs))
    }

    fn dense<R: Ring>(&self, kronecker: Kronecker<'_>, [a, b]: [&[R]; 2]) -> Result<Parts<R>> {
        let x = spread(kronecker, self.keys[0], a)?;
        let is_square = core::ptr::eq(a, b);
        let y = if is_square { Vec::new() } else { spread(kronecker, self.keys[1], b)? };
        let product = checked_convolve(&x, if is_square { &x } else { &y })?;
        drop((x, y));
        Ok(gather(kronecker, self.top(), product))
    }
}

/// Returns the coefficients after Kronecker's substitution, from the last term to the leading one.
pub(super) fn spread<R: Ring>(
    kronecker: Kronecker<'_>,
    keys: &[u64],
    coeffs: &[R],
) -> Result<Vec<R>> {
    let len = check_limit(u128::from(kronecker.span(keys)) + 1)?;
    check_memory(len.min(MAX_LEN), 16 * bytes_of(&coeffs[0]))?;
    let mut dense = vec![R::zero().times(&coeffs[0]); len];
    let offsets = kronecker.offsets(keys).into_iter();
    offsets.zip(coeffs).for_each(|(offset, c)| dense[len - 1 - offset] = c.clone());
    Ok(dense)
}

/// Undoes [`spread`], given the leading key.
pub(super) fn gather<R: Ring>(kronecker: Kronecker<'_>, top: Vec<u64>, dense: Vec<R>) -> Parts<R> {
    let (mut descent, mut keys, mut coeffs) = (kronecker.descent(top), Vec::new(), Vec::new());
    for (offset, c) in dense.into_iter().rev().enumerate().filter(|(_, c)| !c.is_zero()) {
        keys.extend(descent.key_at(offset).iter().copied());
        coeffs.push(c);
    }
    (keys, coeffs)
}
