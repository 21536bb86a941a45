//! The dense methods: Kronecker substitution into one long product, or values on a simplex.
//!
//! Their costs are in units of one pair of terms in the array, and were timed by the sweep of
//! `everyday --sparse` and by `everyday --classics`.

use super::coefficients::Integers;
use super::methods::Kronecker;
use super::packing::Packing;
use super::simplex::{Grid, Simplex};
use crate::algebra::carried::lacks_modulus;
use crate::algebra::room::{bytes_of, check_room_like};
use crate::algebra::size::Method;
use crate::algebra::{ByRef, Context, Facts, Ring};
use crate::contexts::{Words, in_context, modulus_of};
use crate::convolution::{Elements, checked_convolve};
use crate::error::{Error, Result, check_limit, check_memory};
use crate::kernels::{Between, InstructionSet, instruction_set};
use alloc::{vec, vec::Vec};

/// The keys and the coefficients of a result.
pub(super) type Parts<R> = (Vec<u64>, Vec<R>);

/// Returns the time of vector code beside that with AVX-512.
fn slowness() -> f64 {
    match instruction_set() {
        InstructionSet::Avx512 => 1.0,
        InstructionSet::Avx2 => 1.6,
        _ => 5.0,
    }
}

/// Returns the bits in a product of two integers of these lists, and the time of one in the array.
fn integer_sizes<R: Ring>([a, b]: [&[R]; 2]) -> (f64, f64) {
    let [a, b] =
        [a, b].map(|terms| terms.iter().map(super::coefficients::bits).fold(0, u64::max) as f64);
    let limbs = |bits: f64| (bits / 64.0).max(1.0) + 1.0;
    (a + b, if a.max(b) < 64.0 { 1.0 } else { 1.2 * limbs(a) * limbs(b) })
}

/// Returns the time of a product by Kronecker substitution, for each of its terms.
pub(super) fn kronecker_cost<R: Ring>([a, b]: [&[R]; 2]) -> f64 {
    let per_prime = 6.0 * slowness();
    if R::IS_WORD {
        let modulus = modulus_of(a).max(2);
        let has_roots = (modulus - 1).trailing_zeros() >= 20 && modulus >> 32 == 0;
        let primes = if has_roots { 1 } else { (2 * modulus.ilog2() + 50) / 30 };
        return 2.0 + per_prime * f64::from(primes);
    }
    if Integers::may_serve::<R>() {
        let (bits, pair) = integer_sizes([a, b]);
        return (20.0 + 1.5 * per_prime * (bits / 29.0 + 1.0)) / pair;
    }
    // A transform would swamp the small terms of floats, and fill their zeros with noise.
    if !R::EXACT || R::IS_TIGHT && !R::WIDENS {
        return f64::INFINITY;
    }
    (Elements::among(&[a, b]).crossovers().transform as f64 / 2.0).clamp(8.0, 256.0)
}

/// Returns the time of a product by values.
fn simplex_cost<R: Ring>(simplex: &Simplex<'_>, [a, b]: [&[R]; 2]) -> f64 {
    let [moves, products] = simplex.work();
    let narrow = 3.0 * moves + 0.1 * slowness() * products + 3e4;
    match modulus_of_words(a) {
        Some(modulus) if modulus >> 31 == 0 => 4.0 * moves + narrow,
        Some(_) => 9.0 * moves + 0.6 * products + 6e4,
        None if Integers::are_long::<R>() => {
            let (bits, pair) = integer_sizes([a, b]);
            (4.0 * moves + narrow * (bits / 29.0 + 1.0)) / pair
        }
        None if R::FINITE && !R::IS_WORD => moves + products + 1e3,
        None => f64::INFINITY,
    }
}

fn modulus_of_words<R: Ring>(like: &[R]) -> Option<u64> {
    R::IS_WORD.then(|| modulus_of(like)).filter(|&modulus| modulus != 0)
}

/// Returns a product by a dense method, if one takes less time than `budget` and has the memory.
pub(super) fn product<R: Ring>(
    packing: &Packing,
    keys: [&[u64]; 2],
    coeffs: [&[R]; 2],
    budget: f64,
) -> Option<Result<Parts<R>>> {
    if R::CARRIES_MODULUS && lacks_modulus(&coeffs[0][0]) {
        return None;
    }
    let substitution = Kronecker::new(packing).map(|kronecker| {
        let span = kronecker.span(keys[0]) + kronecker.span(keys[1]);
        (kronecker, kronecker_cost(coeffs) * (span as f64 + 64.0))
    });
    let substitution = substitution.filter(|&(_, cost)| cost < budget);
    let budget = substitution.map_or(budget, |(_, cost)| cost);
    let is_cheaper = |simplex: &Simplex<'_>| simplex_cost(simplex, coeffs) < budget;
    if const { R::FINITE || Integers::are_long::<R>() }
        && let Some(simplex) = Simplex::new(packing, keys).filter(is_cheaper)
        && check_limit(simplex.len as u128).is_ok()
        && check_memory(
            simplex.len as usize,
            4 * (packing.fields.len() + 4 * bytes_of(&coeffs[0][0])),
        )
        .is_ok()
        && let Some(parts) = by_values(&simplex.grid(keys), packing.words, coeffs)
    {
        return Some(Ok(parts));
    }
    match by_substitution(substitution?.0, keys, coeffs) {
        Err(Error::TooLarge { .. } | Error::OutOfMemory { .. }) => None,
        product => Some(product),
    }
}

fn by_values<R: Ring>(grid: &Grid, words: usize, [a, b]: [&[R]; 2]) -> Option<Parts<R>> {
    let mut keys = Vec::with_capacity(grid.keys.len());
    let mut all = grid.keys.chunks_exact(words);
    let mut keep =
        |is_zero: bool| all.next().filter(|_| !is_zero).map(|key| keys.extend(key)).is_some();
    #[cfg(feature = "bigint")]
    if const { Integers::are_long::<R>() } {
        let mut coeffs: Vec<R> = super::long::cast(by_images(grid, [a, b])?)?;
        coeffs.retain(|c| keep(c.is_zero()));
        return Some((keys, coeffs));
    }
    let product = |a: &[R], b: &[R]| {
        in_context!(&a[..1], |ring, a, b| grid
            .product(ring, [a, b])
            .map(|terms| ring.export(terms)))
    };
    let mut coeffs = product(a, b).or_else(|| by_one_image(grid, [a, b]))?;
    coeffs.retain(|c| keep(c.is_zero()));
    Some((keys, coeffs))
}

/// A small modulus has too few points. Its residues are multiplied as integers, if no sum of their
/// products reaches one prime.
fn by_one_image<R: Ring>(grid: &Grid, operands: [&[R]; 2]) -> Option<Vec<R>> {
    const PRIME: u64 = 998_244_353;
    let (form, modulus) = (R::WORDS?, modulus_of_words(operands[0])?);
    let most = (modulus - 1).checked_pow(2)?.checked_mul(operands[0].len() as u64)?;
    let ring =
        (most < PRIME).then(|| Words::<u32>::of_prime::<Between<3, { (1 << 30) - 1 }>>(PRIME))?;
    let [a, b] =
        operands.map(|terms| Vec::from_iter(terms.iter().map(|c| (form.word)(c, modulus) as u32)));
    let sums = grid.product(&ring, [&a, &b])?;
    Some(sums.into_iter().map(|sum| (form.element)(u64::from(sum) % modulus, modulus)).collect())
}

/// Multiplies `BigInt`s modulo enough primes. By Cauchy's inequality, no coefficient of the product
/// exceeds the product of the Euclidean norms.
#[cfg(feature = "bigint")]
fn by_images<R: Ring>(grid: &Grid, operands: [&[R]; 2]) -> Option<Vec<num_bigint::BigInt>> {
    use crate::rings::integers::images::{Garner, primes, residues};
    let [a, b] =
        operands.map(|terms| Vec::from_iter(terms.iter().map(super::long::integer).cloned()));
    let mut missing = crate::num::limbs::norm_bits(&a) + crate::num::limbs::norm_bits(&b) + 1.01;
    let is_needed = |ring: &crate::rings::integers::images::Prime| {
        let rest = missing - num_traits::Float::log2(ring.modulus().value as f64);
        core::mem::replace(&mut missing, rest) > 0.0
    };
    let image = |ring| (grid.product(&ring, [&residues(&ring, &a), &residues(&ring, &b)]), ring);
    let mut garner = Garner::default();
    for (terms, ring) in
        crate::threads::map(8 * grid.keys.len(), primes().take_while(is_needed), image)
    {
        garner.push(&ring, terms?);
    }
    Some(garner.integers())
}

fn by_substitution<R: Ring>(
    kronecker: Kronecker<'_>,
    keys: [&[u64]; 2],
    [a, b]: [&[R]; 2],
) -> Result<Parts<R>> {
    let len = check_limit(u128::from(kronecker.span(keys[0]) + kronecker.span(keys[1])) + 1)?;
    check_room_like(&a[..1], len, Method::Products)?;
    let (is_square, top) = (core::ptr::eq(a, b), kronecker.leading_product(keys));
    if R::FINITE {
        return Ok(in_context!(&a[..1], |ring, a, b| {
            let x = spread(kronecker, keys[0], a, ring.zero());
            let y = (!is_square).then(|| spread(kronecker, keys[1], b, ring.zero()));
            let product = ring.product(&x, y.as_ref().unwrap_or(&x));
            let (keys, terms) = gather(kronecker, top, product, |c| ring.is_zero(c));
            (keys, ring.export(terms))
        }));
    }
    let x = spread(kronecker, keys[0], a, R::zero().times(&a[0]));
    let y = (!is_square).then(|| spread(kronecker, keys[1], b, R::zero().times(&a[0])));
    Ok(gather(kronecker, top, checked_convolve(&x, y.as_ref().unwrap_or(&x))?, R::is_zero))
}

/// Returns the coefficients after Kronecker substitution, from the last term to the leading one.
pub(super) fn spread<T: Clone>(
    kronecker: Kronecker<'_>,
    keys: &[u64],
    coeffs: &[T],
    zero: T,
) -> Vec<T> {
    let span = kronecker.span(keys) as usize;
    let (mut dense, offsets) = (vec![zero; span + 1], kronecker.offsets(keys));
    offsets.iter().zip(coeffs).for_each(|(offset, c)| dense[span - offset] = c.clone());
    dense
}

/// Undoes [`spread`], given the leading key.
pub(super) fn gather<T>(
    kronecker: Kronecker<'_>,
    top: Vec<u64>,
    mut dense: Vec<T>,
    is_zero: impl Fn(&T) -> bool,
) -> Parts<T> {
    let mut keys = Vec::with_capacity(top.len() * dense.iter().filter(|c| !is_zero(c)).count());
    let (mut descent, mut offsets) = (kronecker.descent(top), 0..);
    dense.reverse();
    dense.retain(|c| {
        let offset = offsets.next().filter(|_| !is_zero(c));
        offset.map(|offset| keys.extend(descent.key_at(offset).iter().copied())).is_some()
    });
    (keys, dense)
}
