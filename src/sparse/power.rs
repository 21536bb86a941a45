//! Powers.

use super::packing::check_degree;
use super::polynomial::SparsePoly;
use crate::algebra::entry::{check_known_ring, check_one_ring};
use crate::algebra::room::{bytes_of, size_of_sum};
use crate::algebra::size::Method;
use crate::algebra::{Facts, Ring, checked_power, one_among};
use crate::error::{Result, check_limit, check_memory};
use alloc::{vec, vec::Vec};
use num_traits::Float;

impl<R: Ring> SparsePoly<R> {
    /// Returns `self` to the power `exponent`. Each doubling of the exponent takes one square, or one
    /// product with `self` after another if those are faster.
    ///
    /// # Errors
    ///
    /// The errors are those of [`checked_mul`](Self::checked_mul). The size of the result is
    /// estimated from the growth of the lower powers. A power of a monomial needs no run-time
    /// modulus.
    ///
    /// ```
    /// let [x, y] = cyclotome::SparsePoly::<i64>::symbols(["x", "y"])?;
    /// assert_eq!((x + y).pow(3)?.coeffs(), [1, 3, 3, 1]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        if !matches!(self.coeffs(), [c] if c.is_one()) {
            check_known_ring(&[self.sample()])?;
        }
        self.raised_to(exponent)
    }

    /// Does what [`pow`](Self::pow) does, also where the modulus is unknown.
    pub(super) fn raised_to(&self, exponent: u64) -> Result<Self> {
        let like = check_one_ring(&[self.sample()])?;
        if exponent == 0 {
            return Ok(Self::constant(one_among(&[like])));
        }
        if R::WIDENS && R::CARRIES_MODULUS {
            // In a quotient ring a power can be far smaller than those on the way to it.
            return Self::narrowed(&self.widened().raised_to(exponent)?, like);
        }
        let degree = |degree: u64| check_degree(u128::from(degree) * u128::from(exponent));
        let degrees = self.packing.degrees().into_iter().map(degree).collect::<Result<Vec<_>>>()?;
        match self.coeffs() {
            [] => Ok(self.clone()),
            [c] => {
                let is_unknown = R::CARRIES_MODULUS && like.is_empty();
                let c = if is_unknown { c.power(exponent) } else { checked_power(c, exponent)? };
                let packing = self.packing.with_degrees(degrees);
                let key = packing.key(|field| field.degree);
                Self::from_sorted(packing, key, vec![c], like)
            }
            _ => self.by_doubling(exponent),
        }
    }

    fn by_doubling(&self, exponent: u64) -> Result<Self> {
        let mut power = self.clone();
        for bit in (0..exponent.ilog2()).rev() {
            let (known, len) = (exponent >> (bit + 1), power.len());
            power = if self.has_short_steps(&power, known) {
                (0..known).try_fold(power, |power, _| power.product(self))?
            } else {
                power.product(&power)?
            };
            if bit > 0 {
                power.foresee(len, exponent as f64 / (2 * known) as f64)?;
            }
            if exponent >> bit & 1 == 1 {
                power = power.product(self)?;
            }
        }
        Ok(power)
    }

    /// Returns the number of monomials within the degrees of a power.
    fn volume(&self, exponent: f64) -> f64 {
        self.packing.fields.iter().map(|field| field.degree as f64 * exponent + 1.0).product()
    }

    /// Tells whether `count` products with `self` are faster than the square of `power`.
    fn has_short_steps(&self, power: &Self, count: u64) -> bool {
        /// What a step costs for each term, beside its pairs; and a dense square for each of its own.
        const EACH: f64 = 32.0;
        let len = power.len() as f64;
        let steps = 3.0 * count as f64 * len * (self.len() as f64 + EACH);
        steps < (len * len).min(EACH * power.volume(2.0))
    }

    /// Refuses a power of `self` by `factor` that would not fit. Its square root has `earlier` terms.
    fn foresee(&self, earlier: usize, factor: f64) -> Result<()> {
        /// Fewer terms show no trend, and the next square is quick.
        const SAMPLE: usize = 256;
        let mut len = self.len() as f64;
        if self.len() >= SAMPLE {
            let growth = Float::powf(len / earlier as f64, Float::log2(factor));
            len = (len * growth).min(self.volume(factor));
        }
        let len = check_limit(len as u128)?;
        if R::VARIES_IN_SIZE {
            size_of_sum(self.coeffs()).power(factor).check(len, Method::Steps)?;
        }
        check_memory(
            len,
            8 * self.packing.words + self.sample().iter().map(bytes_of).sum::<usize>(),
        )
    }
}
