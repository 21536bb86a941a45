//! Factors, roots and irreducible polynomials, from the two kinds of splitting.

use super::binary;
use super::distinct::{self, Part};
use super::equal::{Known, Splitter};
use super::field::{Field, Order, in_field};
use crate::algebra::carried::lacks_modulus;
use crate::algebra::{ByRef, Context, Facts, FiniteField};
use crate::convolution::{Bits, Elements};
use crate::error::{Error, Result};
use crate::poly::{Poly, Residues, degree, gcd};
use alloc::{vec, vec::Vec};
use core::slice::from_ref;

/// The most words in a polynomial that is split by degrees, which takes more than quadratic time.
pub(in crate::factor) const MOST_SPLIT_WORDS: usize = 1 << 17;

/// The most words in an irreducible polynomial that is searched for.
const MOST_SOUGHT_WORDS: usize = 1 << 14;

/// A polynomial that is split by the degrees of its factors.
pub(in crate::factor) struct Degrees<R> {
    /// `x^q` modulo the polynomial.
    image: Vec<R>,
    parts: Vec<Part<R>>,
}

impl<R: FiniteField> Degrees<R> {
    pub(in crate::factor) fn new(f: Poly<R>) -> Result<Self> {
        let f = f.coeffs();
        in_field!(f, |field, f| {
            field.order.check_degree(f.len() - 1, MOST_SPLIT_WORDS)?;
            let modulus = Residues::new(field.ring, f.to_vec())?;
            let image = modulus.pow(&field.x(), &field.order.size);
            let parts = distinct::parts(field, modulus, &image, false)?;
            let parts = parts.into_iter().map(|(d, part)| (d, field.ring.export(part))).collect();
            Ok(Self { image: field.ring.export(image), parts })
        })
    }

    /// Returns the degree of each factor.
    #[cfg(feature = "bigint")]
    pub(in crate::factor) fn degrees(&self) -> impl Iterator<Item = usize> {
        self.parts.iter().flat_map(|(d, part)| core::iter::repeat_n(*d, (part.len() - 1) / d))
    }

    pub(in crate::factor) fn factors(self) -> Result<Vec<Poly<R>>> {
        let (mut factors, image) = (Vec::with_capacity(self.parts.len()), &self.image[..]);
        for (degree, part) in self.parts {
            if part.len() == degree + 1 {
                factors.push(Poly::new(part));
                continue;
            }
            let part = &part[..];
            in_field!(part, |field, part, image| {
                let found = Splitter { field, degree }.split(
                    part.to_vec(),
                    &Known { image, trace: &[] },
                    0,
                )?;
                factors
                    .extend(found.into_iter().map(|factor| Poly::new(field.ring.export(factor))));
            });
        }
        Ok(factors)
    }
}

/// Returns the terms as bits, if the field has two elements.
fn packed<R: FiniteField>(f: &Poly<R>) -> Result<Option<Bits>> {
    let one = f.ring_one();
    if !one.plus(&one).is_zero() || one.degree_over_prime() > 1 {
        return Ok(None);
    }
    Order::among(f.coeffs())?.0.check_degree(degree(f), MOST_SPLIT_WORDS)?;
    Ok(Some(Bits::pack(f.coeffs(), |c| u64::from(!c.is_zero()))))
}

/// In an odd prime field, `x² + 2h·x + c = (x + h)² − (h² − c)` takes one square root.
fn of_quadratic<R: FiniteField>(f: &Poly<R>) -> Option<Vec<Poly<R>>> {
    let [c, b, one] = f.coeffs() else { return None };
    if R::CARRIES_MODULUS && lacks_modulus(one)
        || !(const { R::STRUCTURE.decides_square })(one)
        || one.degree_over_prime() > 1
    {
        return None;
    }
    let half = b.times(&one.plus(one).try_invert()?);
    let linear = |constant: R| Poly::new(vec![constant, one.clone()]);
    Some(match half.times(&half).minus(c).try_sqrt() {
        Some(root) => vec![linear(half.minus(&root)), linear(half + root)],
        None => vec![f.clone()],
    })
}

pub(in crate::factor) fn factors<R: FiniteField>(f: Poly<R>) -> Result<Vec<Poly<R>>> {
    if degree(&f) == 1 {
        return Ok(vec![f]);
    }
    if let Some(factors) = of_quadratic(&f) {
        return Ok(factors);
    }
    let Some(bits) = packed(&f)? else { return Degrees::new(f)?.factors() };
    let terms = [0, 1].map(|bit| f.ring_one().times_int(bit));
    let unpack = |g: Bits| Poly::new(g.unpack(0..g.len(), |bit| terms[bit as usize].clone()));
    Ok(binary::factors(bits, false).into_iter().map(unpack).collect())
}

pub(in crate::factor) fn roots<R: FiniteField>(f: Poly<R>) -> Result<Vec<R>> {
    match f.coeffs() {
        [constant, _] => Ok(vec![constant.negated()]),
        f => in_field!(f, |field, f| Ok(field.ring.export(roots_in(field, f)?))),
    }
}

fn roots_in<C: Context>(field: &Field<'_, C>, f: &[C::Term]) -> Result<Vec<C::Term>> {
    let (&Field { ring, order, .. }, x) = (field, field.x());
    let (splitter, known) = (Splitter { field, degree: 1 }, &Known { image: &[], trace: &[] });
    let modulus = Residues::new(ring, f.to_vec())?;
    let factors = if order.is_even() {
        splitter.split(
            gcd(ring, f, &ring.difference(modulus.pow(&x, &order.size), &x))?,
            known,
            0,
        )?
    } else {
        // x^q − x = x·(x^h − 1)·(x^h + 1) for h = (q − 1)/2, which is the first split as well.
        let character = modulus.pow(&x, &order.half);
        let part = |sign: i64| gcd(ring, f, &ring.sum(character.clone(), &[ring.integer(sign)]));
        let others = splitter.split_both([part(-1)?, part(1)?], known, 0)?;
        ring.is_zero(&f[0]).then_some(x).into_iter().chain(others).collect()
    };
    Ok(factors.iter().map(|factor| ring.negated(&factor[0])).collect())
}

pub(in crate::factor) fn is_irreducible<R: FiniteField>(f: Poly<R>) -> Result<bool> {
    if degree(&f) == 1 {
        return Ok(true);
    }
    if let Some(bits) = packed(&f)? {
        return Ok(binary::factors(bits, true).len() == 1);
    }
    let f = f.coeffs();
    in_field!(f, |field, f| is_irreducible_in(field, f))
}

fn is_irreducible_in<C: Context>(field: &Field<'_, C>, f: &[C::Term]) -> Result<bool> {
    let (&Field { ring, order, .. }, n) = (field, f.len() - 1);
    order.check_degree(n, MOST_SPLIT_WORDS)?;
    // Most polynomials have a very small factor, which is found before any table is built.
    let modulus = Residues::new(ring, f.to_vec())?;
    let image = modulus.pow(&field.x(), &order.size);
    let mut power = image.clone();
    for tried in 1..=(n / order.power_cost()).isqrt().max(1) {
        if 2 * tried > n {
            return Ok(true);
        }
        if tried > 1 {
            power = modulus.pow(&power, &order.size);
        }
        if gcd(ring, f, &ring.difference(power.clone(), &field.x()))?.len() > 1 {
            return Ok(false);
        }
    }
    Ok(distinct::parts(field, modulus, &image, true)?[0].0 == n)
}

/// Returns the first monic irreducible polynomial that `is_wanted`, in an order that is fixed.
pub(in crate::factor) fn find_irreducible<R: FiniteField>(
    element: &R,
    degree: usize,
    is_wanted: &dyn Fn(&Poly<R>) -> Result<bool>,
) -> Result<Poly<R>> {
    let ((order, basis), mut seed) = (Order::among(from_ref(element))?, 0);
    order.check_degree(degree, MOST_SOUGHT_WORDS)?;
    let field =
        Field { ring: &Elements::among(&[from_ref(element)]), order: &order, basis: &basis };
    let top = Poly::monomial(
        field.ring.one(),
        Some(degree).filter(|&d| d > 0).ok_or(Error::ZeroLength)?,
    )?;
    // One in `degree` is irreducible. The tail grows, in case all with a short one are not.
    let least_len = 2 + (2 * degree.ilog2() as usize + 4) / order.power_cost();
    for tried in 0..256 * (degree + 1) {
        let len = (least_len + tried / (degree + 1)).min(degree);
        let f = Poly::new(field.draw_poly(len, &mut seed)) + &top;
        if (degree == 1
            || !f[0].is_zero()
                && f.gcd(&f.derivative())?.degree() == Some(0)
                && is_irreducible(f.clone())?)
            && is_wanted(&f)?
        {
            return Ok(f);
        }
    }
    Err(order.stalled())
}
