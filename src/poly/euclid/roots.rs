//! Roots in a prime field, by the method of Cantor and Zassenhaus.

use super::leading::degree;
use crate::algebra::{ByRef, FiniteField, word};
use crate::error::{Error, Result};
use crate::poly::{Divisor, Poly};
use crate::threads;
use alloc::{vec, vec::Vec};

impl<R: FiniteField> Poly<R> {
    /// Returns the distinct roots in a prime field, each with its multiplicity.
    ///
    /// They come in increasing order of multiplicity, and otherwise in an order that is arbitrary
    /// but the same in every run. Modulo `p` the expected cost is `O(M(n) log n log(np))`.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroPolynomial`] for zero, and [`Error::NotPrimeField`] over an extension field.
    ///
    /// ```
    /// use cyclotome::{Fp32, Poly};
    ///
    /// let [two, five] = [2, 5].map(Fp32::<7>::new);
    /// let f = Poly::from_roots(&[two, five, two]) * Poly::from_ints([1, 0, 1]);
    /// assert_eq!(f.roots()?, [(five, 1), (two, 2)]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn roots(&self) -> Result<Vec<(R, usize)>> {
        if R::PRIME_DEGREE != 1 {
            return Err(Error::NotPrimeField { degree: R::PRIME_DEGREE });
        }
        let mut roots = Vec::new();
        for (factor, multiplicity) in self.square_free_decomposition()? {
            roots.extend(simple_roots(factor)?.into_iter().map(|root| (root, multiplicity)));
        }
        Ok(roots)
    }
}

/// Returns the roots of a monic square-free `f`.
fn simple_roots<R: FiniteField>(f: Poly<R>) -> Result<Vec<R>> {
    if let [constant, _] = f.coeffs() {
        return Ok(vec![constant.negated()]);
    }
    let splitter = Splitter::new(f.ring_one());
    let (zero, one) = (splitter.one.times_int(0), &splitter.one);
    // x^p − x = x·(x^h − 1)·(x^h + 1) for h = (p − 1)/2, or x·(x − 1) for p = 2.
    let mut roots = Vec::from_iter(f[0].is_zero().then(|| zero.clone()));
    if one.plus(one).is_zero() {
        roots.extend(f.evaluate(one).is_zero().then(|| one.clone()));
    } else {
        let character = splitter.character(&zero, &f)?;
        let parts = [f.gcd(&(&character - one))?, f.gcd(&(character + one))?];
        roots.extend(splitter.split_both(parts, 0)?);
    }
    Ok(roots)
}

/// Separates the linear factors of a polynomial modulo an odd prime `p`.
struct Splitter<R> {
    one: R,
    /// `(p − 1)/2`, as limbs from low to high.
    half: Vec<u64>,
}

impl<R: FiniteField> Splitter<R> {
    fn new(one: R) -> Self {
        let p = one.prime_limbs();
        let half = (0..p.len()).map(|i| p[i] >> 1 | p.get(i + 1).map_or(0, |next| next << 63));
        Self { one, half: half.collect() }
    }

    /// Returns `(x + shift)^((p−1)/2) mod f`. At a root `α` of `f` it is 1 if `α + shift` is a
    /// non-zero square, as it is for about half of the roots.
    fn character(&self, shift: &R, f: &Poly<R>) -> Result<Poly<R>> {
        let base = Poly::new(vec![shift.clone(), self.one.clone()]);
        Divisor::new(f.clone())?.pow_mod_limbs(&base, &self.half)
    }

    /// Returns the roots of a product of distinct monic linear factors. `tries` counts the shifts
    /// that have been used on it, and can part it no further.
    fn split(&self, f: Poly<R>, mut tries: u64) -> Result<Vec<R>> {
        if degree(&f) <= 1 {
            return Ok(f.coeffs()[..degree(&f)].iter().map(R::negated).collect());
        }
        loop {
            tries += 1;
            let shift = R::from_int((word::scramble(tries) >> 1) as i64) * self.one.clone();
            let squares = f.gcd(&(self.character(&shift, &f)? - &self.one))?;
            if (1..degree(&f)).contains(&degree(&squares)) {
                return self.split_both([f / &squares, squares], tries);
            }
        }
    }

    fn split_both(&self, [f, g]: [Poly<R>; 2], tries: u64) -> Result<Vec<R>> {
        // Each bit of p costs a product.
        let bytes =
            (degree(&f).min(degree(&g)) * size_of::<R>()).saturating_mul(64 * self.half.len());
        let (left, right) = threads::join(bytes, || self.split(f, tries), || self.split(g, tries));
        Ok([left?, right?].concat())
    }
}
