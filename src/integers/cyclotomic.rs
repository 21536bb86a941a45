//! The cyclotomic polynomials.

use crate::algebra::room::check_room;
use crate::algebra::size::Method;
use crate::algebra::word::prime_factors;
use crate::error::Error;
use crate::error::{Result, check_limit};
use crate::poly::Poly;
use alloc::vec;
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
    #[inline]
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
        // The lower half of Π (1 − x^(radical/d))^μ(d), over the divisors d, as a series.
        let mut half = vec![BigInt::zero(); degree / 2 + 1];
        half[0] = BigInt::one();
        for subset in 0..1u32 << primes.len() {
            let chosen = primes.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1);
            let (gap, end) =
                (radical / chosen.map(|(_, &p)| p as usize).product::<usize>(), half.len());
            for step in gap..end {
                let is_product = subset.count_ones().is_multiple_of(2);
                let i = if is_product { end - 1 + gap - step } else { step };
                let (lower, upper) = half.split_at_mut(i);
                if is_product { upper[0] -= &lower[i - gap] } else { upper[0] += &lower[i - gap] }
            }
        }
        let mut terms = vec![BigInt::zero(); len];
        for (i, term) in terms.iter_mut().step_by(stride).enumerate() {
            term.clone_from(&half[i.min(degree - i)]);
        }
        Ok(Self::new(terms))
    }
}
