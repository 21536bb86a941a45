//! Lowest terms, with no gcd of long numbers where the primes that can cancel are known.
//!
//! A *base* of a fraction is an odd divisor of its denominator that has every odd prime which the
//! numerator shares with that.

use crate::num::Both;
use crate::num::exact::{self, odd_limbs, odd_part, short_quotient, shorten, stand_in};
use crate::num::lehmer::gcd;
use crate::num::limbs::{self, count, single};
use crate::num::word::{self, invert_odd};
use crate::rings::integers::product::times;
use alloc::{vec, vec::Vec};
use core::mem::swap;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

/// Returns `above/below`, for a `below` that is not zero.
pub(crate) fn lowest_terms(above: BigInt, below: &BigInt) -> BigRational {
    if let (Some(x), Some(y)) = (single(&above), single(below)) {
        let common = word::gcd(x, y);
        let above = limbs::from_limb(x / common, above.sign() != below.sign());
        return BigRational::new_raw(above, limbs::from_limb(y / common, false));
    }
    let common = if below.is_negative() { -gcd(&above, below) } else { gcd(&above, below) };
    BigRational::new_raw(exact::quotient(above, &common), exact::quotient(below.clone(), &common))
}

/// Does the same for a positive `below`, given a `base`.
pub(super) fn cancelled(above: BigInt, below: &BigInt, base: &BigInt) -> BigRational {
    if above.is_zero() {
        return BigRational::zero();
    }
    if count(below).max(count(&above)) == 1 && single(base) != Some(1) {
        return lowest_terms(above, below);
    }
    let common = gcd(&above, base);
    cancelled_by(above, below, base, common)
}

/// Takes the gcd of `above`, which is not zero, with the `base`.
fn cancelled_by(above: BigInt, below: &BigInt, base: &BigInt, mut common: BigInt) -> BigRational {
    let [own, other] = [&above, below].both(|n| n.trailing_zeros().unwrap_or(0));
    let twos = own.min(other);
    if twos == 0 && single(&common) == Some(1) {
        return BigRational::new_raw(above, below.clone());
    }
    if count(below) == 1 {
        return lowest_terms(above, below);
    }
    let mut parts = match single(&common) {
        Some(odd) => {
            [&above, below].both(|n| short_quotient(n, odd, twos).expect("it divides both"))
        }
        None => [above >> twos, below >> twos].both(|n| exact::quotient(n, &common)),
    };
    // A prime of which the base has more than was cancelled is gone from the numerator.
    let is_done = |base: &BigInt, common: &BigInt| match (single(base), single(common)) {
        (_, Some(1)) => true,
        (Some(base), Some(common)) => {
            common.checked_mul(common).is_some_and(|square| base % square == 0)
        }
        _ => false,
    };
    let mut is_over = is_done(base, &common) || base.bits() + other == below.bits();
    while !is_over {
        // The exponents double in each round.
        let base = gcd(&parts[1], &times(&common, &common));
        common = gcd(&parts[0], &base);
        parts = parts.both(|n| exact::quotient(n, &common));
        is_over = is_done(&base, &common);
    }
    let [above, below] = parts;
    BigRational::new_raw(above, below)
}

/// An odd prime, with its inverse modulo `2^64`. That maps its multiples, and nothing else, to the
/// quotients up to `most`.
#[derive(Clone, Copy)]
struct SmallPrime {
    value: u64,
    inverse: u64,
    most: u64,
}

const SMALL_PRIMES: [SmallPrime; 10] = {
    let mut primes = [SmallPrime { value: 1, inverse: 1, most: 0 }; 10];
    let mut i = 0;
    while i < primes.len() {
        let value = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31][i];
        primes[i] = SmallPrime { value, inverse: invert_odd(value), most: u64::MAX / value };
        i += 1;
    }
    primes
};

/// An odd word that is prepared for many gcds.
struct Factored {
    /// The places in [`SMALL_PRIMES`] of its first `len` factors, and their exponents.
    powers: [(u8, u8); SMALL_PRIMES.len()],
    len: usize,
    rest: u64,
}

impl Factored {
    fn new(odd: u64) -> Self {
        let mut factored = Self { powers: Default::default(), len: 0, rest: odd };
        for (prime, place) in SMALL_PRIMES.iter().zip(0..) {
            let mut exponent = 0;
            while factored.rest.wrapping_mul(prime.inverse) <= prime.most {
                (factored.rest, exponent) =
                    (factored.rest.wrapping_mul(prime.inverse), exponent + 1);
            }
            factored.powers[factored.len] = (place, exponent);
            factored.len += usize::from(exponent > 0);
            if factored.rest == 1 {
                break;
            }
        }
        factored
    }

    /// Returns the gcd with `x`, and its inverse modulo `2^64`.
    #[inline(always)]
    fn gcd(&self, mut x: u64) -> (u64, u64) {
        let mut common = if self.rest == 1 { 1 } else { word::gcd(x, self.rest) };
        let mut inverse = if common == 1 { 1 } else { invert_odd(common) };
        for &(place, exponent) in &self.powers[..self.len] {
            let prime = SMALL_PRIMES[usize::from(place)];
            for _ in 0..exponent {
                if x.wrapping_mul(prime.inverse) > prime.most {
                    break;
                }
                x = x.wrapping_mul(prime.inverse);
                (common, inverse) = (common * prime.value, inverse.wrapping_mul(prime.inverse));
            }
        }
        (common, inverse)
    }
}

/// Returns each `terms[i]/below`, for a positive `below` whose odd primes all divide `root`.
pub(super) fn fractions(terms: Vec<BigInt>, below: &BigInt, root: &BigInt) -> Vec<BigRational> {
    if let Some(below) = single(below) {
        return over_word(terms, below);
    }
    let base = narrowed(
        terms.iter(),
        odd_part(&if root == below { below.clone() } else { gcd(below, root) }),
    );
    match single(&base) {
        Some(base) => over_smooth(terms, below, base),
        None => terms.into_iter().map(|term| cancelled(term, below, &base)).collect(),
    }
}

fn over_word(terms: Vec<BigInt>, below: u64) -> Vec<BigRational> {
    if below == 1 {
        return terms.into_iter().map(|term| BigRational::new_raw(term, BigInt::ONE)).collect();
    }
    let odd = below >> below.trailing_zeros();
    let factored = Factored::new(odd);
    let fraction = |term: BigInt| {
        let low = term.iter_u64_digits().next().unwrap_or(0);
        let twos = (low | below).trailing_zeros();
        let (common, inverse) = factored.gcd(stand_in(&term, odd));
        let above = match count(&term) {
            0 | 1 => limbs::from_limb((low >> twos).wrapping_mul(inverse), term.is_negative()),
            _ if common << twos == 1 => term,
            // A division in place spares an allocation.
            2..=4 => term / (common << twos),
            _ => short_quotient(&term, common, twos.into()).expect("it divides the term"),
        };
        BigRational::new_raw(above, limbs::from_limb((below >> twos).wrapping_mul(inverse), false))
    };
    terms.into_iter().map(fraction).collect()
}

/// Returns a divisor of the `base` that is one too. Its gcd with the product of all terms leaves out
/// the large primes, which seldom cancel.
pub(super) fn narrowed<'a>(
    terms: impl Iterator<Item = &'a BigInt> + Clone,
    base: BigInt,
) -> BigInt {
    let terms = || terms.clone().filter(|term| !term.is_zero());
    let is_rough = |term: &BigInt| 4 * gcd(term, &base).bits() < 3 * base.bits();
    if count(&base) == 1 || terms().nth(3).is_none() || !terms().next().is_some_and(is_rough) {
        return base;
    }
    let (odd, mut product, mut next) = (odd_limbs(&base), vec![1], Vec::new());
    for term in terms() {
        let mut factor = odd_limbs(term);
        shorten(&mut factor, &odd);
        next.resize(product.len() + factor.len(), 0);
        limbs::add_product(&mut next, factor.into_iter(), || product.iter().copied(), 0);
        shorten(&mut next, &odd);
        swap(&mut product, &mut next);
        next.clear();
    }
    gcd(&limbs::signed(&product, false), &base)
}

/// Neighbours tend to share most of what they cancel, as in a power. So that `excess` is divided out
/// first, and a base of one word finds the rest.
fn over_smooth(terms: Vec<BigInt>, whole: &BigInt, root: u64) -> Vec<BigRational> {
    /// The bits that may be left to cancel before the excess is set anew.
    const SLACK: u64 = 96;
    let power = BigInt::from(root.pow(if root == 1 { 1 } else { u64::MAX.ilog(root) }));
    let plan = |excess: BigInt| {
        let below = exact::quotient(whole.clone(), &excess);
        let base = gcd(&below, &power);
        let word = single(&base).expect("it divides a word");
        (excess, below, base, word, Factored::new(word))
    };
    let with_slack = |excess: BigInt| {
        let (twos, odd) = (excess.trailing_zeros().unwrap_or(0), gcd(&excess, &power));
        plan(exact::quotient(excess >> twos, &odd))
    };
    let mut current = plan(BigInt::ONE);
    let fraction = |mut term: BigInt| {
        if term.is_zero() {
            return BigRational::zero();
        }
        if !current.0.is_one() {
            term = exact::checked_quotient(term.clone(), &current.0).unwrap_or_else(|| {
                current = with_slack(gcd(&current.0, &term));
                exact::quotient(term, &current.0)
            });
        }
        let (excess, below, base, word, factored) = &current;
        let common = factored.gcd(stand_in(&term, *word)).0;
        let fraction = cancelled_by(term, below, base, common.into());
        let odd_bits = |n: &BigInt| n.bits() - n.trailing_zeros().unwrap_or(0);
        if odd_bits(below) > odd_bits(fraction.denom()) + SLACK {
            current = with_slack(times(excess, &exact::quotient(below.clone(), fraction.denom())));
        }
        fraction
    };
    terms.into_iter().map(fraction).collect()
}
