//! The cyclotomic polynomials.

use crate::algebra::room::check_room;
use crate::algebra::size::Method;
use crate::error::Error;
use crate::error::{Result, check_limit};
use crate::num::limbs::from_word;
use crate::num::word::prime_factors;
use crate::poly::Poly;
use alloc::{vec, vec::Vec};
use num_bigint::BigInt;
use num_traits::{One, Zero};

impl Poly<BigInt> {
    /// Returns the `n`th cyclotomic polynomial, whose roots are the roots of unity of order `n`.
    ///
    /// It takes `O(2^k·φ(n))` additions, where `k` primes divide `n`.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroLength`] for `n = 0`, and [`Error::TooLarge`] for a degree past the limit.
    ///
    /// ```
    /// use cyclotome::Poly;
    ///
    /// assert_eq!(Poly::cyclotomic(12)?.to_string(), "x^4 - x^2 + 1");
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn cyclotomic(n: usize) -> Result<Self> {
        match n {
            0 => return Err(Error::ZeroLength),
            1 => return Ok(Self::from_ints([-1, 1])),
            _ => {}
        }
        let mut primes = prime_factors(n as u64);
        primes.sort_unstable();
        primes.dedup();
        let radical = primes.iter().product::<u64>() as usize;
        let (degree, stride) =
            (primes.iter().map(|p| p - 1).product::<u64>() as usize, n / radical);
        let len = check_limit((degree * stride) as u128 + 1)?;
        check_room::<BigInt>(len, Method::Steps)?;
        let (half, mut terms) = (degree / 2 + 1, vec![BigInt::ZERO; len]);
        let in_words =
            lower_half(
                &primes,
                half,
                |a: &i64, b, adds| if adds { a.checked_add(*b) } else { a.checked_sub(*b) },
            );
        let half =
            in_words.map(|half| Vec::from_iter(half.into_iter().map(from_word))).or_else(|| {
                lower_half(&primes, half, |a: &BigInt, b, adds| {
                    Some(if adds { a + b } else { a - b })
                })
            });
        let half = half.expect("long integers do not overflow");
        for (i, term) in terms.iter_mut().step_by(stride).enumerate() {
            term.clone_from(&half[i.min(degree - i)]);
        }
        Ok(Self::new(terms))
    }
}

/// Returns `len` terms of the series `Π (1 − x^(n/d))^μ(d)`, over the divisors `d` of the product `n` of
/// the primes, unless a sum or a difference overflows.
fn lower_half<T: Clone + Zero + One>(
    primes: &[u64],
    len: usize,
    combine: impl Fn(&T, &T, bool) -> Option<T>,
) -> Option<Vec<T>> {
    let mut terms = vec![T::zero(); len];
    terms[0] = T::one();
    for subset in 0..1u32 << primes.len() {
        let others = primes.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 0);
        let gap = usize::try_from(others.map(|(_, p)| p).product::<u64>()).unwrap_or(len);
        if subset.count_ones().is_multiple_of(2) {
            for i in (gap..len).rev() {
                terms[i] = combine(&terms[i], &terms[i - gap], false)?;
            }
        } else {
            for i in gap..len {
                terms[i] = combine(&terms[i], &terms[i - gap], true)?;
            }
        }
    }
    Some(terms)
}
