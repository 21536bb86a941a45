//! Expanding an expression that divides by its variable into a Laurent series.
//!
//! Each term of the whole sum is brought to one exact fraction, which is then divided out. So no
//! precision is lost on the way, however the parts of a term cancel.

use super::cost::Shape;
use super::expand::Expander;
use super::scalars::fault;
use super::terms::{Sum, degree};
use super::tree::{Factor, Kind, Node, check_degree};
use crate::algebra::{Facts, Ring, Terms};
use crate::error::{Error, Result};
use crate::series::{Laurent, Series};
use alloc::{vec, vec::Vec};
use core::slice::from_ref;

const AT_INFINITY: &str =
    "a series at 0, but every term is past `O(…)`, as in a series at infinity";
const DIVISOR: &str = "a divisor whose lowest coefficient the ring can divide by";

/// `x^shift · above/below`, where `below` has a constant term, and `None` stands for 1.
struct Fraction<R> {
    shift: i64,
    above: Terms<R>,
    below: Option<Terms<R>>,
}

/// Returns `shift` if it is within the limit on exponents.
fn check_shift(shift: i64, position: usize) -> Result<i64> {
    check_degree(shift.unsigned_abs(), position).map(|_| shift)
}

/// Returns the terms that are not zero, divided by the power of `x` in them, and its exponent.
fn deflated<R: Ring>(mut terms: Terms<R>) -> (i64, Terms<R>) {
    terms.retain(|(_, c)| !c.is_zero());
    let lowest = terms.first().map_or(0, |(degree, _)| *degree);
    terms.iter_mut().for_each(|(degree, _)| *degree -= lowest);
    (lowest as i64, terms)
}

impl<R: Ring> Expander<'_, R> {
    /// Expands the whole sum to `O(x^precision)`. `self` must keep every term. `is_written` tells
    /// whether the text itself names that precision.
    pub(super) fn laurent(
        &self,
        root: &Node<'_>,
        precision: i64,
        is_written: bool,
    ) -> Result<Laurent<R>> {
        let nodes = if let Kind::Sum(nodes) = &root.kind { nodes } else { from_ref(root) };
        let truncating = Expander { precision: Some(precision.max(0) as usize), ..*self };
        let (mut parts, mut any_dropped) = (Vec::new(), false);
        for node in nodes {
            let (start, terms) = if precision < 0 || self.has_pole(node) {
                self.divided_out(self.fraction(node)?, precision, node.position)?
            } else {
                (0, truncating.terms(node, 0)?)
            };
            for (degree, c) in terms {
                match start.saturating_add_unsigned(degree as u64) {
                    exponent if exponent < precision => parts.push((exponent, c, node.position)),
                    _ => any_dropped |= !c.is_zero(),
                }
            }
        }
        if is_written && precision < 0 && parts.is_empty() && any_dropped {
            return Err(root.expected(AT_INFINITY));
        }
        let start = parts.iter().map(|part| part.0).min().unwrap_or(precision);
        let mut sum = Sum::new();
        for (exponent, c, position) in parts {
            if let Some((sum, c)) = sum.insert((exponent - start) as usize, c) {
                self.ring.add(sum, &c, position)?;
            }
        }
        // Even with no terms, one zero carries the run-time modulus.
        let len = ((precision - start) as usize).max(1);
        Laurent::try_new(start, self.dense(sum.into_terms(), len, root.position)?, precision)
    }

    /// Tells whether a variable occurs in a divisor.
    fn has_pole(&self, node: &Node<'_>) -> bool {
        match &node.kind {
            Kind::Number(_) | Kind::Literal(_) | Kind::Variable { .. } => false,
            #[cfg(feature = "sparse")]
            Kind::Symbol { .. } => false,
            Kind::Sum(terms) => terms.iter().any(|term| self.has_pole(term)),
            Kind::Product { factors, .. } => factors.iter().any(|factor| self.is_pole(factor)),
            Kind::Power(base, _) => self.has_pole(base),
            Kind::Residue(parts) => self.has_pole(&parts[0]),
        }
    }

    fn is_pole(&self, Factor { divides, node }: &Factor<'_>) -> bool {
        let variables = self.levels[..Self::LAST].iter().fold(0, |all, bit| all | bit);
        *divides && node.variables & variables != 0 || self.has_pole(node)
    }

    fn fraction(&self, node: &Node<'_>) -> Result<Fraction<R>> {
        let position = node.position;
        let (shift, above, below) = match &node.kind {
            Kind::Sum(terms) if self.has_pole(node) => return self.sum_of_fractions(terms),
            Kind::Product { negative, factors } if self.has_pole(node) => {
                return self.product_of_fractions(*negative, factors, node);
            }
            Kind::Power(base, exponent) if self.has_pole(node) => {
                let Fraction { shift, above, below } = self.fraction(base)?;
                let power = |terms| self.polynomials(0).power(terms, *exponent, position);
                let shift = check_shift(shift * *exponent as i64, position)?;
                (shift, power(above)?, below.map(power).transpose()?)
            }
            Kind::Residue(parts) if self.has_pole(node) => {
                return self.check_modulus(&parts[1]).and_then(|()| self.fraction(&parts[0]));
            }
            _ => (0, self.terms(node, 0)?, None),
        };
        Ok(Fraction { shift, above, below })
    }

    fn sum_of_fractions(&self, nodes: &[Node<'_>]) -> Result<Fraction<R>> {
        let fractions = nodes.iter().map(|node| self.fraction(node)).collect::<Result<Vec<_>>>()?;
        let shift = fractions.iter().map(|fraction| fraction.shift).min().unwrap_or(0);
        let (mut sum, mut below) = (Sum::new(), None);
        for (mut next, &Node { position, .. }) in fractions.into_iter().zip(nodes) {
            let rise = (next.shift - shift) as usize;
            check_degree((degree(&next.above) + rise) as u64, position)?;
            next.above.iter_mut().for_each(|(degree, _)| *degree += rise);
            // a/b + c/d = (a·d + c·b)/(b·d)
            let mut terms = self.times(next.above, below.as_ref(), position)?;
            if let Some(d) = next.below {
                let a = core::mem::replace(&mut sum, Sum::new()).into_terms();
                terms.extend(self.times(a, Some(&d), position)?);
                below = Some(self.times(d, below.as_ref(), position)?);
            }
            for (degree, c) in terms {
                if let Some((sum, c)) = sum.insert(degree, c) {
                    self.ring.add(sum, &c, position)?;
                }
            }
        }
        Ok(Fraction { shift, above: sum.into_terms(), below })
    }

    fn product_of_fractions(
        &self,
        negative: bool,
        factors: &[Factor<'_>],
        whole: &Node<'_>,
    ) -> Result<Fraction<R>> {
        let (plain, rest) =
            factors.split_at(factors.iter().take_while(|factor| !self.is_pole(factor)).count());
        let (mut shift, mut above, mut below) = (0, self.term(negative, plain, whole, 0)?, None);
        for Factor { divides, node } in rest {
            let (next, position) = (self.fraction(node)?, node.position);
            let (rise, factor, divisor) = if *divides {
                let (lowest, divisor) = deflated(next.above);
                (-next.shift - lowest, next.below, Some(divisor))
            } else {
                (next.shift, Some(next.above), next.below)
            };
            shift = check_shift(shift + rise, position)?;
            above = self.times(above, factor.as_ref(), position)?;
            let Some(divisor) = divisor else { continue };
            match &divisor[..] {
                [] => return Err(node.expected("a divisor that is not zero")),
                [(0, constant)] => {
                    self.ring.divide(&mut above.iter_mut().map(|(_, c)| c), constant, position)?;
                }
                _ => below = Some(self.times(divisor, below.as_ref(), position)?),
            }
        }
        Ok(Fraction { shift, above, below })
    }

    fn times(&self, a: Terms<R>, b: Option<&Terms<R>>, position: usize) -> Result<Terms<R>> {
        match b {
            Some(b) => self.polynomials(0).product(&a, b, position),
            None => Ok(a),
        }
    }

    /// Returns an exponent, and the terms from there on: all those below `x^precision`, and the first.
    fn divided_out(
        &self,
        Fraction { shift, above, below }: Fraction<R>,
        precision: i64,
        position: usize,
    ) -> Result<(i64, Terms<R>)> {
        /// Where numbers grow, so many terms are computed first, to learn their size.
        const FIRST: usize = 16;
        let Some(below) = below else { return Ok((shift, above)) };
        let (lowest, above) = deflated(above);
        let start = shift + lowest;
        let len = (precision - start).max(1) as usize;
        let refusal = |error| match error {
            Error::NotInvertible { .. } | Error::Pole { .. } => {
                Error::Syntax { position, expected: DIVISOR }
            }
            other => fault(other, position),
        };
        if below.first().is_none_or(|(degree, c)| *degree > 0 || c.is_zero()) {
            return Err(Error::Syntax { position, expected: DIVISOR });
        }
        let polynomials = self.polynomials(0);
        let (mut shape, below_shape) = (polynomials.shape(&above), polynomials.shape(&below));
        let mut halvings = if !R::EXACT || R::FINITE {
            0
        } else {
            len.div_ceil(FIRST).next_power_of_two().ilog2()
        };
        loop {
            let known = len.div_ceil(1 << halvings);
            self.pay_for_quotient(known, degree(&below) + 1, [&shape, &below_shape], position)?;
            let series = |terms: &Terms<R>| {
                Series::try_new(self.dense(terms.clone(), known, position)?, known)
            };
            let quotient = series(&above)?.quotient(&series(&below)?).map_err(refusal)?;
            let terms = Vec::from_iter(quotient.into_coeffs().into_iter().enumerate());
            if halvings == 0 {
                return Ok((start, if above.is_empty() { vec![] } else { terms }));
            }
            (shape, halvings) = (polynomials.shape(&terms), halvings - 1);
            shape = shape.times(&shape);
        }
    }

    /// Pays for `len` terms of a quotient, given the shapes of those terms and of the divisor's.
    fn pay_for_quotient(
        &self,
        len: usize,
        divisor_len: usize,
        [quotient, divisor]: [&Shape; 2],
        position: usize,
    ) -> Result<()> {
        let (prices, pairs) = (&self.ring.prices, len as f64 * divisor_len.min(len) as f64);
        let by_terms = prices.sparse(pairs, len, quotient, divisor);
        self.ring.meter.pay(by_terms.min(3.0 * prices.dense(len, quotient, divisor)), position)
    }
}
