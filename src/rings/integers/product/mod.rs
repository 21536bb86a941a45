//! Products of polynomials over the integers, by the method with the least estimated time.

mod digits;
mod transforms;

use super::sums::Sum;
use crate::algebra::slices::{add_window, crossing, halves};
use crate::convolution::{product_len, reach};
use crate::error::{Result, or_panic};
use crate::kernels::Grid;
use crate::num::Both;
use crate::num::limbs::{self, count, single, with_scratch};
use alloc::{vec, vec::Vec};
use core::ops::Range;
use core::slice::from_ref;
use digits::Layout;
use num_bigint::BigInt;
use num_traits::{Float, PrimInt, Signed, Zero};

/// From this many limbs in both factors on, a product of two integers has a choice of methods.
pub(super) const LONG_FACTOR: usize = 32;

/// Up to this many cycles, nothing justifies the choice of another method than sums of products.
const CHEAP: f32 = 700.0;

#[derive(Clone, Copy)]
struct Operand<'a> {
    terms: &'a [BigInt],
    /// The most bits in a term.
    bits: u64,
    /// The mean number of limbs.
    limbs: f32,
}

impl<'a> Operand<'a> {
    #[inline]
    fn new(terms: &'a [BigInt]) -> Self {
        let (bits, limbs) = limbs::measure(terms);
        Self { terms, bits, limbs: limbs as f32 / terms.len() as f32 }
    }
}

enum Method {
    Sums,
    /// The same, where every sum fits one word, or else two.
    Words {
        are_wide: bool,
    },
    Digits(Layout),
    Primes,
    Limbs,
}

/// Returns the number of products of terms in the coefficients `range`.
fn pairs(lens: [usize; 2], range: &Range<usize>) -> f32 {
    let triangle = |k: usize, less: usize| {
        let side = k.saturating_sub(less) as u64;
        side * (side + 1) / 2
    };
    let below = |k| {
        triangle(k, 0) + triangle(k, lens[0] + lens[1])
            - triangle(k, lens[0])
            - triangle(k, lens[1])
    };
    (below(range.end) - below(range.start)) as f32
}

/// The costs are in cycles, apart from building the result. The benchmark `integers` times both sides
/// of each choice.
fn choose(operands: &[Operand<'_>; 2], range: &Range<usize>) -> Method {
    let (lens, [a, b]) = (operands.both(|x| x.terms.len()), operands);
    let (pairs, len, short) = (pairs(lens, range), range.len() as f32, lens[0].min(lens[1]));
    let (inputs, bits) =
        ((lens[0] + lens[1]) as f32, a.bits + b.bits + u64::from(short.ilog2()) + 1);
    let (least, most) = (a.limbs.min(b.limbs), a.limbs.max(b.limbs));
    let mut best = match a.bits.max(b.bits) {
        _ if bits < 64 => {
            (1.3 * pairs + 3.0 * inputs + 4.0 * len, Method::Words { are_wide: false })
        }
        ..64 if bits < 128 => {
            (2.5 * pairs + 3.0 * inputs + 12.0 * len, Method::Words { are_wide: true })
        }
        ..=64 => (8.0 * pairs + 20.0 * len, Method::Sums),
        // Long factors take Karatsuba's method or a better one.
        _ => {
            let rows = least.min(Float::sqrt(least * 200.0));
            (pairs * (25.0 + rows * (6.0 + 2.0 * most)) + 40.0 * len, Method::Sums)
        }
    };
    if core::ptr::eq(a.terms, b.terms) && short > 1 && matches!(best.1, Method::Sums) {
        best.0 *= 0.65;
    }
    if best.0 <= CHEAP {
        return best.1;
    }
    let block = Grid::block();
    let layout = block.and_then(|block| Layout::new(operands, range.len(), pairs, block));
    // One prime costs this much for each term of a transform, with its share of the conversions.
    let lane = block.map_or(3.0, |block| 16.0 / block as f32);
    let total = len.max(inputs - 1.0 - range.start as f32).max(range.end as f32);
    let transform =
        |len: f32| 2500.0 + lane * len.max(64.0) * (4.0 + (len.min(1e9) as u32).ilog2() as f32);
    let primes = (bits / 29 + 1) as f32;
    let widest = a.bits.max(b.bits) as f32;
    let by_primes =
        primes * (transform(total) + lane * widest / 100.0 * inputs + 0.6 * primes * len);
    let stride = (a.bits.div_ceil(64) + b.bits.div_ceil(64) - 1) as f32;
    let by_limbs = 5.0 * transform(total * stride) + 50.0 * total * stride;
    let others = [(by_primes, Method::Primes), (by_limbs, Method::Limbs)];
    for other in
        layout.map(|layout| (layout.cost, Method::Digits(layout))).into_iter().chain(others)
    {
        if other.0 < best.0 {
            best = other;
        }
    }
    best.1
}

/// Returns the coefficients `range` of a product, unless they are best taken as sums of products.
fn by_best_method(a: &[BigInt], b: &[BigInt], range: Range<usize>) -> Option<Result<Vec<BigInt>>> {
    let operands = [Operand::new(a), Operand::new(b)];
    if operands.iter().any(|x| x.bits == 0) {
        return Some(Ok(vec![BigInt::ZERO; range.len()]));
    }
    by_method(choose(&operands, &range), operands, range)
}

fn by_method(
    method: Method,
    operands: [Operand<'_>; 2],
    range: Range<usize>,
) -> Option<Result<Vec<BigInt>>> {
    let ([a, b], bits) = (operands.both(|x| x.terms), operands.both(|x| x.bits));
    Some(Ok(match method {
        Method::Sums => return None,
        Method::Words { are_wide: false } => of_words(a, b, range, limbs::from_word),
        Method::Words { are_wide: true } => of_words(a, b, range, limbs::from_wide),
        Method::Digits(layout) => layout.window(a, b, range),
        Method::Primes => {
            let digits = bits[0].max(bits[1]).div_ceil(32) as usize;
            transforms::by_primes(a, b, range, digits, bits[0] + bits[1])
        }
        Method::Limbs => return transforms::by_limbs(a, b, range),
    }))
}

fn of_words<T: PrimInt + From<i64>>(
    a: &[BigInt],
    b: &[BigInt],
    range: Range<usize>,
    integer: impl Fn(T) -> BigInt,
) -> Vec<BigInt> {
    /// The number of sums that are held at a time.
    const PIECE: usize = 64;
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    with_scratch(a.len() + b.len(), |words| {
        let (x, y) = words.split_at_mut(a.len());
        x.iter_mut().zip(a).for_each(|(word, n)| *word = limbs::to_word(n));
        y.iter_mut().zip(b).for_each(|(word, n)| *word = limbs::to_word(n));
        let mut terms = Vec::with_capacity(range.len());
        while terms.len() < range.len() {
            let sums = &mut [T::zero(); PIECE][..PIECE.min(range.len() - terms.len())];
            add_window(sums, range.start + terms.len(), [x, y], |sum, x, y| {
                *sum = *sum + Into::<T>::into(x) * y.into();
            });
            terms.extend(sums.iter().map(|&sum| integer(sum)));
        }
        terms
    })
}

/// Returns the coefficients `range` of `a·b`, which all exist. Every term of both reaches it.
pub(super) fn existing_terms(
    a: &[BigInt],
    b: &[BigInt],
    range: Range<usize>,
) -> Result<Vec<BigInt>> {
    /// Up to this many products of terms, it does not pay to measure them.
    const FEW: usize = 6;
    if a.len().saturating_mul(b.len()) > FEW
        && let Some(terms) = by_best_method(a, b, range.clone())
    {
        return terms;
    }
    let mut sum = Sum::default();
    let coefficient = |k: usize| {
        let (x, y) = crossing(a, b, k);
        if !core::ptr::eq(a, b) || x.len() < 2 {
            return sum.take_crossed(x, y);
        }
        let (low, middle, high) = halves(x);
        low.iter().zip(high.iter().rev()).for_each(|(x, y)| sum.add_product(x, y));
        sum.double();
        sum.take_crossed(middle, middle)
    };
    Ok(range.map(coefficient).collect())
}

/// Returns the coefficients `range` of `a·b`, with zeros past its end.
pub(super) fn window(a: &[BigInt], b: &[BigInt], range: Range<usize>) -> Vec<BigInt> {
    let (existing, mut terms) = (range.start..range.end.min(product_len(a, b)), Vec::new());
    if !existing.is_empty() {
        let (a, b, existing) = reach(a, b, existing);
        terms = or_panic(existing_terms(a, b, existing));
    }
    terms.resize(range.len(), BigInt::ZERO);
    terms
}

/// Returns all terms of `a·b`.
pub(super) fn product(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    window(a, b, 0..product_len(a, b))
}

/// Returns the product of two integers.
#[inline(always)]
pub(super) fn times(a: &BigInt, b: &BigInt) -> BigInt {
    let Some((x, y)) = single(a).zip(single(b)) else { return long_times(a, b) };
    let (product, is_negative) = (u128::from(x) * u128::from(y), a.sign() != b.sign());
    match u64::try_from(product) {
        Ok(magnitude) => limbs::from_limb(magnitude, is_negative),
        Err(_) => limbs::signed(&[product as u64, (product >> 64) as u64], is_negative),
    }
}

fn long_times(a: &BigInt, b: &BigInt) -> BigInt {
    let (short, long) = if count(a) <= count(b) { (a, b) } else { (b, a) };
    if count(short) >= LONG_FACTOR
        && let Some(Ok(mut terms)) = by_best_method(from_ref(a), from_ref(b), 0..1)
    {
        return terms.swap_remove(0);
    }
    if !(2..2 * LONG_FACTOR).contains(&count(short)) {
        return a * b;
    }
    with_scratch(count(a) + count(b), |product| {
        limbs::add_product(product, short.iter_u64_digits(), || long.iter_u64_digits(), 0);
        limbs::signed(product, a.sign() != b.sign())
    })
}

/// Returns `n^exponent`.
pub(super) fn raised(n: &BigInt, exponent: u64) -> BigInt {
    let short = single(n).zip(u32::try_from(exponent).ok()).and_then(|(n, e)| n.checked_pow(e));
    match short {
        Some(magnitude) => limbs::from_limb(magnitude, exponent % 2 == 1 && n.is_negative()),
        None => crate::algebra::power::power(n, &[exponent], times).unwrap_or(BigInt::ONE),
    }
}

/// Multiplies each term by `factor`.
#[inline]
pub(super) fn scale(terms: &mut [BigInt], factor: &BigInt) {
    /// The limbs of a factor from which all terms are best multiplied at once.
    const WIDE: usize = 4;
    if single(factor) == Some(1) && factor.is_positive() {
        return;
    }
    if count(factor) >= WIDE && terms.len() > 1 {
        return terms.swap_with_slice(&mut product(terms, from_ref(factor)));
    }
    for term in terms.iter_mut().filter(|term| !term.is_zero()) {
        if count(term) > 1 && count(factor) == 1 {
            *term *= factor
        } else {
            *term = times(term, factor)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{RngExt, SeedableRng, rngs::SmallRng};

    /// The largest terms of one sign make the largest sums.
    #[test]
    fn every_method_matches_the_operators_of_num_bigint() {
        let rng = &mut SmallRng::seed_from_u64(1);
        let sizes = [1, 24, 27, 28, 29, 30, 31, 32, 33, 56, 62, 63, 64, 65, 93, 128, 200, 1500];
        for round in 0..400 {
            let mut draw = || {
                let bits: usize = sizes[rng.random_range(0..sizes.len())];
                let (len, most) =
                    (rng.random_range(1..=80.min(4000 / bits)), (BigInt::ONE << bits) - 1u8);
                let term = |i: usize| match if round % 3 == 0 || i == 0 {
                    round % 2
                } else {
                    rng.random_range(0..5)
                } {
                    0 => most.clone(),
                    1 => -&most,
                    2 => BigInt::ZERO,
                    _ => &most * rng.random_range(-999..999) / 1000,
                };
                Vec::from_iter((0..len).map(term))
            };
            let (a, b) = (draw(), draw());
            let start = rng.random_range(0..product_len(&a, &b)) * (round % 4).min(1);
            let (a, b, range) =
                reach(&a, &b, start..rng.random_range(start..product_len(&a, &b)) + 1);
            let term = |k: usize| {
                let (x, y) = crossing(a, b, k);
                x.iter().zip(y.iter().rev()).map(|(x, y)| x * y).sum::<BigInt>()
            };
            let expected = Vec::from_iter(range.clone().map(term));
            let operands = [Operand::new(a), Operand::new(b)];
            let pairs = pairs([a.len(), b.len()], &range);
            let layout =
                Grid::block().and_then(|block| Layout::new(&operands, range.len(), pairs, block));
            let methods =
                [Method::Primes, Method::Limbs].into_iter().chain(layout.map(Method::Digits));
            for method in methods.filter(|_| operands.iter().all(|x| x.bits > 0)) {
                let found = by_method(method, operands, range.clone());
                assert!(found.is_none_or(|found| found.as_ref() == Ok(&expected)), "round {round}");
            }
            assert_eq!(window(a, b, range), expected);
        }
    }
}
