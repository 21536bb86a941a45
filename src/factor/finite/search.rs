//! Factors, roots and irreducible polynomials, from the two kinds of splitting.

use super::distinct::{self, Part};
use super::equal::{Known, Splitter};
use super::{binary, field::Order};
use crate::algebra::{ByRef, FiniteField};
use crate::convolution::Bits;
use crate::error::{Error, Result};
use crate::poly::{Divisor, Poly, degree};
use alloc::{vec, vec::Vec};
use num_traits::Zero;

/// The most words in a polynomial that is split by degrees, which takes more than quadratic time.
pub(in crate::factor) const MOST_SPLIT_WORDS: usize = 1 << 17;

/// The most words in an irreducible polynomial that is searched for.
const MOST_SOUGHT_WORDS: usize = 1 << 14;

/// A polynomial that is split by the degrees of its factors.
pub(in crate::factor) struct Degrees<R> {
    field: Order<R>,
    known: Known<R>,
    parts: Vec<Part<R>>,
}

impl<R: FiniteField> Degrees<R> {
    pub(in crate::factor) fn new(f: Poly<R>) -> Result<Self> {
        let field = Order::among(f.coeffs())?;
        field.check_degree(degree(&f), MOST_SPLIT_WORDS)?;
        let modulus = Divisor::new(f)?;
        let image = field.frobenius(&modulus)?;
        let parts = distinct::parts(&field, &modulus, &image, false)?;
        Ok(Self { field, known: Known { image, trace: Poly::zero() }, parts })
    }

    /// Returns the number of factors.
    pub(in crate::factor) fn count(&self) -> usize {
        self.parts.iter().map(|(d, part)| degree(part) / d).sum()
    }

    pub(in crate::factor) fn factors(self) -> Result<Vec<Poly<R>>> {
        let mut factors = Vec::with_capacity(self.count());
        for (degree, part) in self.parts {
            factors.extend(Splitter { field: &self.field, degree }.split(part, &self.known, 0)?);
        }
        Ok(factors)
    }
}

/// Returns the terms as bits, if the field has two elements.
fn packed<R: FiniteField>(f: &Poly<R>, field: &Order<R>) -> Option<Bits> {
    (field.size == [2]).then(|| Bits::pack(f.coeffs(), |c| u64::from(!c.is_zero())))
}

pub(in crate::factor) fn factors<R: FiniteField>(f: Poly<R>) -> Result<Vec<Poly<R>>> {
    if degree(&f) == 1 {
        return Ok(vec![f]);
    }
    let field = Order::among(f.coeffs())?;
    field.check_degree(degree(&f), MOST_SPLIT_WORDS)?;
    let Some(bits) = packed(&f, &field) else { return Degrees::new(f)?.factors() };
    let unpack = |g: Bits| (0..g.len()).map(|i| field.one.times_int(g.bit(i) as usize)).collect();
    Ok(binary::factors(bits, false).into_iter().map(unpack).collect())
}

pub(in crate::factor) fn roots<R: FiniteField>(f: Poly<R>) -> Result<Vec<R>> {
    if let [constant, _] = f.coeffs() {
        return Ok(vec![constant.negated()]);
    }
    let (field, modulus) = (&Order::among(f.coeffs())?, Divisor::new(f.clone())?);
    let (splitter, known) =
        (Splitter { field, degree: 1 }, Known { image: Poly::zero(), trace: Poly::zero() });
    let factors = if field.is_even() {
        splitter.split(f.gcd(&(field.frobenius(&modulus)? - field.x()))?, &known, 0)?
    } else {
        // x^q − x = x·(x^h − 1)·(x^h + 1) for h = (q − 1)/2, which is the first split as well.
        let character = modulus.pow_mod_limbs(&field.x(), &field.half)?;
        let parts = [f.gcd(&(&character - &field.one))?, f.gcd(&(character + &field.one))?];
        [Vec::from_iter(f[0].is_zero().then(|| field.x())), splitter.split_both(parts, &known, 0)?]
            .concat()
    };
    Ok(factors.iter().map(|factor| factor[0].negated().times(&field.one)).collect())
}

pub(in crate::factor) fn is_irreducible<R: FiniteField>(f: Poly<R>) -> Result<bool> {
    if degree(&f) == 1 {
        return Ok(true);
    }
    let field = Order::among(f.coeffs())?;
    field.check_degree(degree(&f), MOST_SPLIT_WORDS)?;
    if let Some(bits) = packed(&f, &field) {
        return Ok(binary::factors(bits, true).len() == 1);
    }
    // Most polynomials have a very small factor, which is found before any table is built.
    let modulus = Divisor::new(f.clone())?;
    let image = field.frobenius(&modulus)?;
    let mut power = image.clone();
    for tried in 1..=(degree(&f) / field.power_cost()).isqrt().max(1) {
        if 2 * tried > degree(&f) {
            return Ok(true);
        }
        if tried > 1 {
            power = modulus.pow_mod_limbs(&power, &field.size)?;
        }
        if degree(&f.gcd(&(&power - field.x()))?) > 0 {
            return Ok(false);
        }
    }
    Ok(distinct::parts(&field, &modulus, &image, true)?[0].0 == degree(&f))
}

pub(in crate::factor) fn find_irreducible<R: FiniteField>(
    element: &R,
    degree: usize,
) -> Result<Poly<R>> {
    let (field, mut seed) = (Order::among(core::slice::from_ref(element))?, 0);
    field.check_degree(degree, MOST_SOUGHT_WORDS)?;
    let top = Poly::monomial(
        field.one.clone(),
        Some(degree).filter(|&d| d > 0).ok_or(Error::ZeroLength)?,
    )?;
    // One in `degree` is irreducible. The tail grows, in case all with a short one are not.
    let least_len = 2 + (2 * degree.ilog2() as usize + 4) / field.power_cost();
    for tried in 0..256 * (degree + 1) {
        let len = (least_len + tried / (degree + 1)).min(degree);
        let f = (0..len).map(|_| field.draw(&mut seed)).collect::<Poly<R>>() + &top;
        if degree == 1
            || !f[0].is_zero()
                && f.gcd(&f.derivative())?.degree() == Some(0)
                && is_irreducible(f.clone())?
        {
            return Ok(f * &field.one);
        }
    }
    Err(field.stalled())
}
