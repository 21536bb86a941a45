//! Expanding an expression into its terms, in a ring.

use super::coefficients::Coefficients;
use super::cost::{self, Growth, Prices};
use super::tree::{Expression, Factor, Kind, Node};
use crate::algebra::power::try_power;
use crate::algebra::{Facts, Ring};
use crate::convolution::{checked_convolve, convolve_window};
use crate::error::{Error, Result, try_resize};
use crate::poly::Poly;
use alloc::{collections::BTreeMap, format, vec, vec::Vec};
use num_complex::Complex64;

const COEFFICIENT: &str = "a coefficient that the ring can hold";

/// The coefficient of each degree that has been named.
type Terms<R> = BTreeMap<usize, R>;

/// Returns the coefficients of an expression that was read from `text_len` bytes: as many as its
/// precision, or else up to the last that is not zero.
pub(super) fn expand<R: Ring>(
    expression: &Expression<'_>,
    text_len: usize,
    ring: &Coefficients<'_, R>,
) -> Result<Vec<R>> {
    let modulus = expression.modulus.map(|(digits, _)| digits);
    if let Some((digits, position)) = expression.modulus
        && !ring.has_modulus(digits)
    {
        return Err(Error::Syntax { position, expected: "the modulus of the ring" });
    }
    let one = ring.number("1", modulus).unwrap_or_else(|| ring.with_modulus(R::one()));
    cost::check(expression, text_len, prices(ring))?;
    let terms = Expander { expression, ring, modulus, one }.terms(&expression.root)?;

    // A number may have brought a run-time modulus after other terms were formed.
    let terms: Vec<_> = terms.into_iter().map(|(k, c)| (k, ring.with_modulus(c))).collect();
    let len = terms.iter().rfind(|(_, c)| !c.is_zero()).map_or(0, |(degree, _)| degree + 1);
    let len = expression.precision.map_or(len, |(precision, _)| precision);
    let mut coeffs = Vec::new();
    try_resize(&mut coeffs, len, ring.with_modulus(R::zero()))?;
    for (degree, c) in terms.into_iter().take_while(|&(degree, _)| degree < len) {
        coeffs[degree] = c;
    }
    Ok(coeffs)
}

fn prices<R: Ring>(ring: &Coefficients<'_, R>) -> Prices {
    // A type that owns memory may grow, whether or not it says so.
    let may_grow = R::EXACT && !R::OVERFLOWS && (R::GROWS || core::mem::needs_drop::<R>());
    let growth = match () {
        () if ring.are_bare() => Growth::Bare,
        () if !may_grow => Growth::Fixed,
        () if R::from_int(2).try_invert().is_some() => Growth::Fraction,
        () => Growth::Integer,
    };
    Prices { bytes: size_of::<R>(), is_exact: R::EXACT, growth }
}

struct Expander<'a, R> {
    expression: &'a Expression<'a>,
    ring: &'a Coefficients<'a, R>,
    modulus: Option<&'a str>,
    one: R,
}

impl<R: Ring> Expander<'_, R> {
    fn terms(&self, node: &Node<'_>) -> Result<Terms<R>> {
        let constant = |c: Option<R>| {
            c.map(|c| monomial(c, 0)).ok_or_else(|| node.expected(self.wanted_for(node)))
        };
        if self.expression.is_below(node, 0) {
            return constant(self.ring.read(&self.expression.as_coefficient(node)));
        }
        match &node.kind {
            Kind::Number(number) => constant(self.ring.number(number, self.modulus)),
            Kind::Literal(inside) => constant(self.ring.literal(inside)),
            Kind::Variable { exponent, .. } => Ok(monomial(self.one.clone(), *exponent)),
            Kind::Sum(terms) => self.sum(terms),
            Kind::Product { negative, factors } => self.term(*negative, factors, node),
            Kind::Power(base, exponent) => {
                let product = |a: &_, b: &_| product(a, b).ok_or(node.expected(COEFFICIENT));
                let power = try_power(&self.terms(base)?, &[*exponent as u64], product)?;
                Ok(power.unwrap_or_else(|| monomial(self.one.clone(), 0)))
            }
        }
    }

    /// Says what should stand in place of a constant that the ring has refused.
    fn wanted_for(&self, node: &Node<'_>) -> &'static str {
        match &node.kind {
            Kind::Number(number) if R::EXACT && number.contains(['.', '-']) => {
                "a whole number or a fraction, since the ring is exact"
            }
            _ if self.ring.are_bare() => {
                "a coefficient with its modulus, as the modulus's own `parse_poly` supplies"
            }
            _ => COEFFICIENT,
        }
    }

    fn sum(&self, terms: &[Node<'_>]) -> Result<Terms<R>> {
        let mut sum = Terms::new();
        for node in terms {
            for (degree, c) in self.terms(node)? {
                add_term(&mut sum, degree, c)
                    .ok_or(node.expected("a sum that the ring can hold"))?;
            }
        }
        Ok(sum)
    }

    fn term(
        &self,
        mut negative: bool,
        factors: &[Factor<'_>],
        whole: &Node<'_>,
    ) -> Result<Terms<R>> {
        let (mut so_far, mut shift) = (None, 0);
        let one = || monomial(self.one.clone(), 0);
        for Factor { divides, node } in factors {
            if let Some(exponent) = self.expression.shift(node, 0) {
                shift += exponent;
                continue;
            }
            let next = self.terms(node).or_else(|fault| match &node.kind {
                // The magnitude of `i64::MIN` is no `i64`.
                Kind::Number(number) if core::mem::take(&mut negative) => {
                    let c = self.ring.number(&format!("-{number}"), self.modulus);
                    c.map(|c| monomial(c, 0)).ok_or(fault)
                }
                _ => Err(fault),
            })?;
            so_far = Some(match so_far {
                _ if *divides => quotient(so_far.unwrap_or_else(one), &next)
                    .ok_or(node.expected("a divisor that the ring can divide by"))?,
                Some(earlier) => product(&earlier, &next).ok_or(node.expected(COEFFICIENT))?,
                None => next,
            });
        }
        let mut terms = Terms::new();
        for (degree, c) in so_far.unwrap_or_else(one) {
            let c = if negative { negated(c).ok_or(whole.expected(COEFFICIENT))? } else { c };
            terms.insert(degree + shift, c);
        }
        Ok(terms)
    }
}

fn monomial<R>(c: R, degree: usize) -> Terms<R> {
    let mut terms = Terms::new();
    terms.insert(degree, c);
    terms
}

fn add_term<R: Ring>(terms: &mut Terms<R>, degree: usize, c: R) -> Option<()> {
    match terms.get_mut(&degree) {
        Some(sum) => *sum = plus(core::mem::replace(sum, R::zero()), c)?,
        None => drop(terms.insert(degree, c)),
    }
    Some(())
}

/// Floats are always multiplied term by term, which keeps their small terms.
fn product<R: Ring>(a: &Terms<R>, b: &Terms<R>) -> Option<Terms<R>> {
    let mut terms = Terms::new();
    let span = |terms: &Terms<R>| Some((*terms.first_key_value()?.0, *terms.last_key_value()?.0));
    let (Some(a_span), Some(b_span)) = (span(a), span(b)) else { return Some(terms) };
    let (low, high) = (a_span.0 + b_span.0, a_span.1 + b_span.1);
    if R::EXACT && cost::is_dense(a.len() as f64 * b.len() as f64, (high - low + 1) as f64) {
        let dense = |terms: &Terms<R>, (low, high): (usize, usize)| {
            let mut coeffs = vec![R::zero(); high - low + 1];
            terms.iter().for_each(|(degree, c)| coeffs[degree - low] = c.clone());
            coeffs
        };
        for (degree, c) in (low..).zip(checked_convolve(&dense(a, a_span), &dense(b, b_span)).ok()?)
        {
            if !c.is_zero() {
                terms.insert(degree, c);
            }
        }
        return Some(terms);
    }
    for (i, x) in a {
        for (j, y) in b {
            add_term(&mut terms, i + j, times(x, y)?)?;
        }
    }
    Some(terms)
}

fn quotient<R: Ring>(mut terms: Terms<R>, divisor: &Terms<R>) -> Option<Terms<R>> {
    let divisor = divisor.get(&0).filter(|divisor| !divisor.is_zero())?;
    let inverse = divisor.try_invert();
    for c in terms.values_mut() {
        *c = over(c, divisor, inverse.as_ref())?;
    }
    Some(terms)
}

// No text may cause a panic, and only the checked forms of a product report an overflow in a
// generic ring. So where one can happen, the arithmetic goes through them.

fn plus<R: Ring>(a: R, b: R) -> Option<R> {
    if R::OVERFLOWS {
        convolve_window(&[a, b], &[R::one(), R::one()], 1..2).ok()?.pop()
    } else {
        Some(a + b)
    }
}

fn negated<R: Ring>(a: R) -> Option<R> {
    if R::OVERFLOWS { times(&a, &-R::one()) } else { Some(-a) }
}

fn times<R: Ring>(a: &R, b: &R) -> Option<R> {
    // A product with the zero part of 1 or `i` would turn an infinity into a NaN.
    for (a, b) in [(a, b), (b, a)] {
        if b.is_one() {
            return Some(a.clone());
        }
        if let Some(floats) = R::FLOATS
            && (floats.to_complex)(b) == Complex64::I
        {
            let z = (floats.to_complex)(a);
            return Some((floats.from_complex)(Complex64::new(0.0 - z.im, z.re)));
        }
    }
    if R::OVERFLOWS {
        checked_convolve(core::slice::from_ref(a), core::slice::from_ref(b)).ok()?.pop()
    } else {
        Some(a.clone() * b.clone())
    }
}

fn over<R: Ring>(a: &R, b: &R, inverse: Option<&R>) -> Option<R> {
    if let Some(floats) = R::FLOATS {
        let (a, b) = ((floats.to_complex)(a), (floats.to_complex)(b));
        let quotient = if b.im == 0.0 { a / b.re } else { a.fdiv(b) };
        return b.is_finite().then(|| (floats.from_complex)(quotient));
    }
    match inverse {
        Some(inverse) => times(a, inverse),
        None if R::GROWS => {
            let quotient = Poly::constant(a.clone()).div_exact(&Poly::constant(b.clone()));
            quotient.ok().map(|quotient| quotient.coeff(0))
        }
        None => None,
    }
}
