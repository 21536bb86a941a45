//! A bound on the work of expanding an expression, found before any of it is done.
//!
//! The unit is a step of a few nanoseconds. Every word of memory costs at least one.

use super::scanner::check_degree;
use super::tree::{Expression, Factor, Kind, MAX_VARIABLES, Node};
use crate::algebra::{power::try_power, word};
use crate::error::Result;
use num_traits::Float;

/// The steps that any text may take, and those that each of its bytes adds.
const BUDGET: f64 = (1 << 26) as f64;
const BUDGET_PER_BYTE: f64 = 1024.0;

/// The steps that it takes to find or store one term of a sparse polynomial.
const PER_TERM: f64 = 16.0;
/// The steps for each word of a product by transforms.
const PER_TRANSFORMED_WORD: f64 = 32.0;
/// Reducing a fraction of `n` words takes this times `n²` steps.
const PER_REDUCTION: f64 = 16.0;

/// Tells whether transforms are cheaper for a product of `len` terms than its `pairs` of terms.
pub(super) fn is_dense(pairs: f64, len: f64) -> bool {
    pairs * PER_TERM > len * PER_TRANSFORMED_WORD * 4.0
}

/// How the size of a coefficient follows its value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Growth {
    Fixed,
    /// An integer that has met no modulus, and must fit an `i64`.
    Bare,
    Integer,
    Fraction,
}

/// What the cost depends on in a ring.
#[derive(Clone, Copy)]
pub(super) struct Prices {
    pub(super) bytes: usize,
    pub(super) is_exact: bool,
    pub(super) growth: Growth,
}

/// Refuses an expression whose degree or cost is past the limit.
pub(super) fn check(expression: &Expression<'_>, text_len: usize, prices: Prices) -> Result<()> {
    let budget = BUDGET + BUDGET_PER_BYTE * text_len as f64;
    Meter { expression, prices, budget }.size(&expression.root, 0).map(drop)
}

/// Bounds on a polynomial, seen as one in the variable of some level.
#[derive(Clone, Copy)]
struct Size {
    /// The degree in each level.
    degrees: [u32; MAX_VARIABLES],
    /// Every exponent of this level is `low` plus a multiple of `stride`.
    low: u32,
    stride: u64,
    terms: f64,
    /// The bits of the sum of the numerators' magnitudes, over a common denominator.
    above: f64,
    /// The bits of that denominator.
    below: f64,
}

impl Size {
    const ONE: Self =
        Self { degrees: [0; MAX_VARIABLES], low: 0, stride: 0, terms: 1.0, above: 0.0, below: 0.0 };

    fn of_constant(text: &str) -> Self {
        match text.parse::<f64>() {
            Ok(value) if value.is_finite() => {
                Self { above: Float::log2(Float::abs(value).max(1.0)), ..Self::ONE }
            }
            _ => {
                let bits = core::f64::consts::LOG2_10 * text.len() as f64;
                Self {
                    above: bits,
                    below: if text.contains('/') { bits } else { 0.0 },
                    ..Self::ONE
                }
            }
        }
    }

    fn len(&self, level: usize) -> f64 {
        f64::from(self.degrees[level] - self.low + 1)
    }

    /// Returns the most constants that one coefficient can hold.
    fn constants(&self, level: usize) -> f64 {
        self.degrees[level + 1..].iter().map(|&degree| f64::from(degree + 1)).product()
    }

    fn with_terms(self, terms: f64, level: usize) -> Self {
        let places = u64::from(self.degrees[level] - self.low) / self.stride.max(1) + 1;
        Self { terms: terms.min(places as f64), ..self }
    }
}

struct Meter<'a> {
    expression: &'a Expression<'a>,
    prices: Prices,
    budget: f64,
}

impl Meter<'_> {
    /// Pays for expanding `node` in the variable of `level`, step for step as the expansion goes.
    fn size(&mut self, node: &Node<'_>, level: usize) -> Result<Size> {
        if self.expression.is_below(node, level) {
            let inner = self.size(node, level + 1)?;
            let len = f64::from(inner.degrees[level + 1] + 1);
            self.pay(len * self.words(&Size::ONE), &inner, node)?;
            return Ok(Size { low: 0, stride: 0, terms: 1.0, ..inner });
        }
        match &node.kind {
            Kind::Number(number) => Ok(Size::of_constant(number)),
            Kind::Literal(inside) => Ok(Size::of_constant(inside)),
            Kind::Variable { exponent, .. } => shifted(Size::ONE, *exponent, level, node),
            Kind::Sum(terms) => {
                let mut sum = None;
                for term in terms {
                    let next = self.size(term, level)?;
                    sum = Some(sum.map_or(Ok(next), |sum| self.sum(&sum, &next, level, term))?);
                }
                Ok(sum.unwrap_or(Size::ONE))
            }
            Kind::Product { negative, factors } => self.term(*negative, factors, level, node),
            Kind::Power(base, exponent) => {
                let base = self.size(base, level)?;
                let top = base.degrees.into_iter().max().unwrap_or(0);
                check_degree(u64::from(top) * *exponent as u64, node.position)?;
                let product = |a: &Size, b: &Size| self.product(a, b, level, node);
                Ok(try_power(&base, &[*exponent as u64], product)?.unwrap_or(Size::ONE))
            }
        }
    }

    fn term(
        &mut self,
        negative: bool,
        factors: &[Factor<'_>],
        level: usize,
        whole: &Node<'_>,
    ) -> Result<Size> {
        let (mut product, mut is_first) = (Size::ONE, true);
        for Factor { divides, node } in factors {
            if let Some(exponent) = self.expression.shift(node, level) {
                product = shifted(product, exponent, level, node)?;
                continue;
            }
            let mut next = self.size(node, level)?;
            if *divides {
                (next.above, next.below) = (next.below, next.above);
            }
            product = if core::mem::take(&mut is_first) && !divides {
                shifted(next, product.low as usize, level, node)?
            } else {
                self.product(&product, &next, level, node)?
            };
        }
        let negation = if negative { product.constants(level) * self.words(&product) } else { 0.0 };
        self.pay(product.terms * (PER_TERM + negation), &product, whole)
    }

    fn sum(&mut self, a: &Size, b: &Size, level: usize, node: &Node<'_>) -> Result<Size> {
        let (first, second) = (a.above + b.below, b.above + a.below);
        let sum = Size {
            degrees: core::array::from_fn(|k| a.degrees[k].max(b.degrees[k])),
            low: a.low.min(b.low),
            stride: word::gcd(word::gcd(a.stride, b.stride), a.low.abs_diff(b.low).into()),
            terms: 0.0,
            above: first.max(second) + Float::log2(1.0 + Float::exp2(-Float::abs(first - second))),
            below: a.below + b.below,
        };
        let may_meet = a.low <= b.degrees[level] && b.low <= a.degrees[level];
        let each = sum.constants(level) * (self.words(&sum) + self.reduction(&sum));
        let steps = b.terms * (PER_TERM + if may_meet { each } else { 0.0 });
        self.pay(steps, &sum.with_terms(a.terms + b.terms, level), node)
    }

    fn product(&mut self, a: &Size, b: &Size, level: usize, node: &Node<'_>) -> Result<Size> {
        let product = Size {
            degrees: core::array::from_fn(|k| a.degrees[k] + b.degrees[k]),
            low: a.low + b.low,
            stride: word::gcd(a.stride, b.stride),
            terms: 0.0,
            above: a.above + b.above,
            below: a.below + b.below,
        };
        check_degree(product.degrees.into_iter().max().unwrap_or(0).into(), node.position)?;
        let (pairs, len) = (a.terms * b.terms, product.len(level));
        let (words, reduction) = (self.words(&product), self.reduction(&product));
        let steps = if self.prices.is_exact && is_dense(pairs, len) {
            len * product.constants(level) * (PER_TRANSFORMED_WORD * words + reduction)
        } else {
            let each = words * Float::sqrt(words) + reduction;
            pairs * (PER_TERM + a.constants(level) * b.constants(level) * each)
        };
        self.pay(steps, &product.with_terms(pairs, level), node)
    }

    /// Returns the words of one constant. Where nothing expands, the text has paid for its digits.
    fn words(&self, size: &Size) -> f64 {
        let grows = matches!(self.prices.growth, Growth::Integer | Growth::Fraction);
        let bits = if grows && self.expression.expands { size.above + size.below } else { 0.0 };
        self.prices.bytes.div_ceil(8).max(1) as f64 + bits / 64.0
    }

    fn reduction(&self, size: &Size) -> f64 {
        let reduces = self.prices.growth == Growth::Fraction && self.expression.expands;
        let words = if reduces { (size.above + size.below) / 64.0 } else { 0.0 };
        PER_REDUCTION * words * (words + 4.0)
    }

    fn pay(&mut self, steps: f64, result: &Size, node: &Node<'_>) -> Result<Size> {
        self.budget -= steps;
        if self.prices.growth == Growth::Bare && result.above > 62.0 {
            return Err(node.expected("a modulus for so large an integer"));
        }
        if self.budget >= 0.0 { Ok(*result) } else { Err(node.expected("a smaller expansion")) }
    }
}

fn shifted(mut size: Size, exponent: usize, level: usize, node: &Node<'_>) -> Result<Size> {
    let degree = u64::from(size.degrees[level]) + exponent as u64;
    size.degrees[level] = check_degree(degree, node.position)? as u32;
    size.low += exponent as u32;
    Ok(size)
}
