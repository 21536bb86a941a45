//! Expanding an expression into its terms, in a ring.
//!
//! A part that lacks the outermost variable is expanded in the next one, and its terms are then made
//! into one coefficient. So every level is computed in the one type of the coefficients.

use super::coefficients::Coefficients;
use super::numbers::Decimal;
use super::scalars::{COEFFICIENT, Scalars};
use super::terms::{Polynomials, Sum, degree};
use super::tree::{Expression, Factor, Kind, Levels, MAX_VARIABLES, Node, check_degree};
use crate::algebra::room::size_of_sum;
use crate::algebra::{Facts, Ring, Terms};
use crate::error::{Error, Result, try_resize};
use alloc::{format, vec, vec::Vec};
use core::slice::from_ref;

/// Returns the coefficients of an expression that was read from `text_len` bytes: as many as its
/// precision, or else up to the last that is not zero, and at least one.
pub(super) fn expand<R: Ring>(
    expression: &Expression<'_>,
    text_len: usize,
    reader: &Coefficients<'_, R>,
) -> Result<Vec<R>> {
    let precision = expression.precision.map(|(precision, _)| precision as usize);
    with_expander(expression, precision, text_len, reader, |expander| {
        let terms = expander.terms(&expression.root, 0)?;
        let len = terms.iter().rfind(|(_, c)| !c.is_zero()).map_or(1, |(degree, _)| degree + 1);
        expander.dense(terms, precision.unwrap_or(len), expression.root.position)
    })
}

/// Runs `expand` within the limits for a text of `text_len` bytes.
pub(super) fn with_expander<R: Ring, T>(
    Expression { root, levels, modulus, .. }: &Expression<'_>,
    precision: Option<usize>,
    text_len: usize,
    reader: &Coefficients<'_, R>,
    expand: impl FnOnce(&Expander<'_, R>) -> Result<T>,
) -> Result<T> {
    #[cfg(feature = "sparse")]
    super::sparse::check_coefficients(root, reader)?;
    let ring = &Scalars::new(reader.one(*modulus)?, root, text_len);
    let degree = (const { R::STRUCTURE.adjoined.degree })(&ring.one);
    expand(&Expander { reader, ring, levels, precision, degree })
}

pub(super) struct Expander<'a, R> {
    pub(super) reader: &'a Coefficients<'a, R>,
    pub(super) ring: &'a Scalars<R>,
    pub(super) levels: &'a Levels,
    /// The degree from which terms are dropped.
    pub(super) precision: Option<usize>,
    /// The degree of the generator, if there is one.
    pub(super) degree: Option<usize>,
}

impl<R: Ring> Expander<'_, R> {
    /// The level of the generator.
    pub(super) const LAST: usize = {
        let level = R::STRUCTURE.adjoined.variables + 1;
        if level < MAX_VARIABLES { level } else { MAX_VARIABLES }
    };

    /// Returns the first `len` coefficients.
    pub(super) fn dense(&self, terms: Terms<R>, len: usize, position: usize) -> Result<Vec<R>> {
        self.ring.meter.hold(len, self.ring.zero_bytes, position)?;
        let mut coeffs = Vec::new();
        try_resize(&mut coeffs, len, self.reader.with_modulus(R::zero()))?;
        for (degree, c) in terms.into_iter().take_while(|&(degree, _)| degree < len) {
            coeffs[degree] = c;
        }
        Ok(coeffs)
    }

    pub(super) fn polynomials(&self, level: usize) -> Polynomials<'_, R> {
        // A constant term is always kept, since it may be a divisor.
        let precision = self.precision.filter(|_| level == 0).map(|precision| precision.max(1));
        Polynomials { ring: self.ring, precision }
    }

    /// Expands a node in the variable of `level`. It has none of those above.
    pub(super) fn terms(&self, node: &Node<'_>, level: usize) -> Result<Terms<R>> {
        let position = node.position;
        if node.variables != 0 && node.variables & self.levels[level] == 0 {
            let terms = self.terms(node, level + 1)?;
            return Ok(vec![(0, self.value(terms, level + 1, position)?)]);
        }
        let (degree, c) = match &node.kind {
            Kind::Number(number) => (0, self.number(number, node)?),
            Kind::Literal(inside) => {
                (0, self.reader.literal(inside).ok_or(node.expected(COEFFICIENT))?)
            }
            Kind::Variable { exponent, .. } => (*exponent, self.ring.one.clone()),
            // The coefficient of a monomial is its value where each symbol is 1.
            #[cfg(feature = "sparse")]
            Kind::Symbol { .. } => (0, self.ring.one.clone()),
            Kind::Sum(terms) => return self.sum(terms, level),
            Kind::Product { negative, factors } => {
                return self.term(*negative, factors, node, level);
            }
            Kind::Power(base, exponent) => {
                return self.polynomials(level).power(
                    self.operand(base, level)?,
                    *exponent,
                    position,
                );
            }
            Kind::Residue(parts) => {
                self.check_modulus(&parts[1])?;
                return self.terms(&parts[0], level);
            }
        };
        if R::CARRIES_MODULUS {
            self.ring.meter.hold(1, self.ring.prices.bytes, position)?;
        }
        Ok(vec![(degree, c)])
    }

    /// Expands a factor. One in the generator is reduced, so that no product outgrows the modulus.
    fn operand(&self, node: &Node<'_>, level: usize) -> Result<Terms<R>> {
        let terms = self.terms(node, level)?;
        if level == Self::LAST && degree(&terms) > 0 {
            return Ok(vec![(0, self.value(terms, level, node.position)?)]);
        }
        Ok(if terms.len() > 1 { self.polynomials(level).trimmed(terms) } else { terms })
    }

    fn sum(&self, terms: &[Node<'_>], level: usize) -> Result<Terms<R>> {
        let mut sum = Sum::new();
        for node in terms {
            for (degree, c) in self.terms(node, level)? {
                if let Some((sum, c)) = sum.insert(degree, c) {
                    self.ring.add(sum, &c, node.position)?;
                }
            }
        }
        Ok(sum.into_terms())
    }

    pub(super) fn term(
        &self,
        mut negative: bool,
        factors: &[Factor<'_>],
        whole: &Node<'_>,
        level: usize,
    ) -> Result<Terms<R>> {
        let polynomials = self.polynomials(level);
        // The products of runs of factors, which get shorter towards the top.
        let (mut runs, mut shift, mut high) = (Vec::<Terms<R>>::new(), 0, 0);
        for Factor { divides, node } in factors {
            let position = node.position;
            let mut raise = |degree: usize| {
                high += degree as u64;
                check_degree(if polynomials.precision.is_some() { 0 } else { high }, position)
            };
            if let Kind::Variable { bit, exponent } = node.kind
                && bit == self.levels[level]
                && !divides
            {
                raise(exponent)?;
                shift = exponent.saturating_add(shift);
                continue;
            }
            #[cfg(feature = "sparse")]
            if let Kind::Symbol { .. } = node.kind {
                continue;
            }
            let next = self.operand(node, level).or_else(|fault| match &node.kind {
                // The magnitude of `i64::MIN` is no `i64`.
                Kind::Number(number) if R::OVERFLOWS && core::mem::take(&mut negative) => {
                    self.number(&format!("-{number}"), node).map(|c| vec![(0, c)]).or(Err(fault))
                }
                _ => Err(fault),
            })?;
            raise(degree(&next))?;
            if *divides {
                let mut terms = self.product(&mut runs, level, position)?;
                let divisor = next.into_iter().next().map_or_else(R::zero, |(_, c)| c);
                self.ring.divide(&mut terms.iter_mut().map(|(_, c)| c), &divisor, position)?;
                runs.push(terms);
                continue;
            }
            // Where values round or overflow, the factors are multiplied in the order of the text.
            let mut top = next;
            while let Some(run) =
                runs.pop_if(|run| !R::EXACT || R::IS_TIGHT || run.len() <= top.len())
            {
                top = polynomials.product(&run, &top, position)?;
            }
            runs.push(top);
        }
        let mut terms = self.product(&mut runs, level, whole.position)?;
        for (degree, c) in &mut terms {
            *degree = degree.saturating_add(shift);
            if negative {
                *c = self.ring.negate(core::mem::replace(c, R::zero()), whole.position)?;
            }
        }
        Ok(if polynomials.precision.is_some() { polynomials.trimmed(terms) } else { terms })
    }

    /// Takes all of `runs`, and returns their product.
    fn product(&self, runs: &mut Vec<Terms<R>>, level: usize, position: usize) -> Result<Terms<R>> {
        let mut product = runs.pop().unwrap_or_else(|| vec![(0, self.ring.one.clone())]);
        while let Some(run) = runs.pop() {
            product = self.polynomials(level).product(&run, &product, position)?;
        }
        Ok(product)
    }

    /// Returns a constant to a power.
    fn power(&self, base: R, exponent: u64, position: usize) -> Result<R> {
        let power = self.polynomials(Self::LAST).power(vec![(0, base)], exponent, position)?;
        Ok(power.into_iter().next().map_or_else(|| self.reader.with_modulus(R::zero()), |(_, c)| c))
    }

    /// Returns the element that has these terms in the variable or generator of an inner `level`.
    fn value(&self, terms: Terms<R>, level: usize, position: usize) -> Result<R> {
        let Self { ring, .. } = self;
        let whole = |terms: Terms<R>| {
            ring.meter.hold(degree(&terms) + 1, ring.zero_bytes, position)?;
            let sum = (const { R::STRUCTURE.adjoined.sum })(&ring.one, level - 1, terms);
            let fault = Error::Syntax { position, expected: COEFFICIENT };
            sum.map(|sum| self.reader.with_modulus(sum)).ok_or(fault)
        };
        let monomial = |degree: usize| whole(vec![(degree, ring.one.clone())]);
        // Horner's rule runs over blocks of terms, each of which is below the generator's modulus.
        let len = self.degree.filter(|_| level == Self::LAST).unwrap_or(usize::MAX);
        let (mut terms, mut value) = (terms, None);
        loop {
            let block = degree(&terms) / len;
            let (mut plain, mut parts) = (Terms::new(), Vec::from_iter(value));
            for (k, c) in terms.split_off(terms.partition_point(|(k, _)| k / len < block)) {
                // A list of coordinates, say, already involves the generator.
                if ring.shape(&c).lens[..level].iter().all(|&len| len <= 1) {
                    plain.push((k % len, c));
                } else {
                    parts.push(ring.product(&c, &monomial(k % len)?, position)?);
                }
            }
            let mut sum = if plain.is_empty() { parts.pop() } else { None }
                .map_or_else(|| whole(plain), Ok)?;
            parts.iter().try_for_each(|part| ring.add(&mut sum, part, position))?;
            let gap = block - degree(&terms) / len;
            if gap == 0 {
                return Ok(sum);
            }
            value = Some(ring.product(
                &sum,
                &self.power(monomial(len)?, gap as u64, position)?,
                position,
            )?);
        }
    }

    /// Checks that a polynomial in the generator is its modulus, or a multiple by a constant.
    pub(super) fn check_modulus(&self, modulus: &Node<'_>) -> Result<()> {
        let terms = self.polynomials(Self::LAST).trimmed(self.terms(modulus, Self::LAST)?);
        let is_right = Some(degree(&terms)) == self.degree
            && self.value(terms, Self::LAST, modulus.position)?.is_zero();
        is_right.then_some(()).ok_or(modulus.expected("the modulus of the ring, in expanded form"))
    }

    fn number(&self, number: &str, node: &Node<'_>) -> Result<R> {
        if let Some(c) = self.reader.number(number) {
            return Ok(c);
        }
        if number == "i" {
            return self.imaginary_unit(node);
        }
        let Decimal { digits, exponent } =
            Decimal::new(number).ok_or(node.expected(COEFFICIENT))?;
        let has_fractions =
            R::VARIES_IN_SIZE && size_of_sum(from_ref(&self.ring.one)).is_fraction();
        if exponent < 0 && !has_fractions && R::EXACT {
            return Err(
                node.expected("a whole number or a fraction, since the ring has no decimals")
            );
        }
        let mut c = self.reader.number(&digits).ok_or(node.expected(COEFFICIENT))?;
        let ten = self.reader.with_modulus(R::from_int(10));
        let scale = self.power(ten, exponent.unsigned_abs(), node.position)?;
        if exponent >= 0 {
            return self.ring.product(&c, &scale, node.position);
        }
        self.ring.divide(&mut core::iter::once(&mut c), &scale, node.position)?;
        Ok(c)
    }

    /// Returns the generator, if its square is −1.
    fn imaginary_unit(&self, node: &Node<'_>) -> Result<R> {
        let power =
            |k: usize| self.value(vec![(k, self.ring.one.clone())], Self::LAST, node.position);
        if self.degree == Some(2) && power(2)? == -self.ring.one.clone() {
            return power(1);
        }
        Err(node.expected("a real number or another letter, since the ring has no imaginary unit"))
    }
}
