//! Expanding an expression into a sparse polynomial.
//!
//! The monomials of a sum are collected as they are. Only a product or a power of sums takes the
//! polynomials' own arithmetic, which is paid for first.

use crate::algebra::{Ring, Terms};
use crate::error::Result;
use crate::sparse::SparsePoly;
use crate::text::cost::Shape;
use crate::text::expand::Expander;
use crate::text::exponent::Limit;
use crate::text::scalars::{Scalars, fault};
use crate::text::tree::{Factor, Kind, Node, SYMBOLS};
use alloc::collections::{BTreeMap, btree_map::Entry};
use alloc::vec::Vec;
use core::slice::from_ref;

/// The steps that it takes to sort and store a term, and to find the term of a pair.
const PER_TERM: f64 = 32.0;
const PER_PAIR: f64 = 8.0;
/// The steps that it takes to merge a variable into a list of them.
const PER_VARIABLE: f64 = 64.0;
/// The products of [`SparsePoly`] work on machine words, and are about so many times faster than the
/// prices of the ring's own operations.
const SPEEDUP: f64 = 8.0;

/// The index of each variable of a monomial, in ascending order, with its exponent.
type Powers = Vec<(usize, u64)>;

/// Expands `root`, whose symbols have these names. `constants` expands the parts that have none.
pub(super) fn expand<R: Ring>(
    root: &Node<'_>,
    names: &[&str],
    constants: &Expander<'_, R>,
) -> Result<SparsePoly<R>> {
    Expansion { names, constants, ring: constants.ring }.polynomial(root)
}

struct Expansion<'a, R> {
    names: &'a [&'a str],
    constants: &'a Expander<'a, R>,
    ring: &'a Scalars<R>,
}

impl<R: Ring> Expansion<'_, R> {
    fn polynomial(&self, node: &Node<'_>) -> Result<SparsePoly<R>> {
        let position = node.position;
        match &node.kind {
            _ if is_monomial(node) => self.sum(from_ref(node), position),
            Kind::Sum(terms) => self.sum(terms, position),
            Kind::Product { negative, factors } => self.term(*negative, factors, position),
            Kind::Power(base, exponent) => {
                let product = |a: &SparsePoly<R>, b: &SparsePoly<R>| self.product(a, b, position);
                let base = self.polynomial(base)?;
                let power = self.ring.meter.power((base, *exponent), true, position, product)?;
                Ok(power.unwrap_or_else(|| self.one()))
            }
            Kind::Residue(parts) => {
                self.constants.check_modulus(&parts[1])?;
                self.polynomial(&parts[0])
            }
            Kind::Number(_) | Kind::Literal(_) | Kind::Variable { .. } | Kind::Symbol { .. } => {
                self.sum(from_ref(node), position)
            }
        }
    }

    fn one(&self) -> SparsePoly<R> {
        SparsePoly::constant(self.ring.one.clone())
    }

    /// Returns the coefficient of a monomial.
    fn coefficient(&self, node: &Node<'_>) -> Result<R> {
        self.constants.terms(node, 0).map(|terms| self.constant(terms))
    }

    /// Returns the value of at most one term, of degree 0.
    fn constant(&self, mut terms: Terms<R>) -> R {
        terms.pop().map_or_else(|| self.constants.reader.with_modulus(R::zero()), |(_, c)| c)
    }

    fn sum(&self, terms: &[Node<'_>], position: usize) -> Result<SparsePoly<R>> {
        let (mut monomials, mut parts) = (BTreeMap::new(), Vec::new());
        for node in terms {
            if !is_monomial(node) {
                parts.push(self.polynomial(node)?);
                continue;
            }
            match (monomials.entry(powers(node)?), self.coefficient(node)?) {
                (Entry::Vacant(place), c) => _ = place.insert(c),
                (Entry::Occupied(sum), c) => self.ring.add(sum.into_mut(), &c, node.position)?,
            }
        }
        if !monomials.is_empty() {
            parts.push(self.collected(monomials, position)?);
        }
        if parts.len() == 1 {
            return Ok(parts.swap_remove(0));
        }
        let shape = self.shape(&parts, position)?;
        let len = parts.iter().map(|part| part.len() as f64).sum();
        let degrees = degrees(&parts, u64::max);
        self.ring.meter.pay(len * self.ring.prices.sum(&shape), position)?;
        self.store(len, degrees.values().copied(), &Shape::default(), position)?;
        SparsePoly::checked_sum(&parts).map_err(|error| fault(error, position))
    }

    /// Returns the polynomial that has these terms.
    fn collected(&self, terms: BTreeMap<Powers, R>, position: usize) -> Result<SparsePoly<R>> {
        let (monomials, coeffs): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
        let mut degrees = BTreeMap::new();
        for &(index, exponent) in monomials.iter().flatten() {
            let degree = degrees.entry(index).or_insert(0);
            *degree = exponent.max(*degree);
        }
        self.store(coeffs.len() as f64, degrees.values().copied(), &Shape::default(), position)?;
        let indices = Vec::from_iter(degrees.into_keys());
        let names = Vec::from_iter(indices.iter().map(|&index| self.names[index]));
        let place = |index: usize| indices.partition_point(|&other| other < index);
        SparsePoly::from_powers(&names, coeffs, |term| {
            monomials[term].iter().map(|&(index, exponent)| (place(index), exponent))
        })
    }

    fn term(
        &self,
        negative: bool,
        factors: &[Factor<'_>],
        position: usize,
    ) -> Result<SparsePoly<R>> {
        let is_plain = |factor: &Factor<'_>| !factor.divides && is_monomial(&factor.node);
        let mut product = None;
        for run in factors.chunk_by(|a, b| is_plain(a) && is_plain(b)) {
            let Factor { divides, node } = &run[0];
            product = Some(if *divides {
                self.quotient(&product.unwrap_or_else(|| self.one()), node)?
            } else {
                let next = if run.len() > 1 { self.monomial(run)? } else { self.polynomial(node)? };
                match product {
                    Some(product) => self.product(&product, &next, node.position)?,
                    None => next,
                }
            });
        }
        let product = product.unwrap_or_else(|| self.one());
        if !negative {
            return Ok(product);
        }
        let negated =
            |coeffs: Vec<R>| coeffs.into_iter().map(|c| self.ring.negate(c, position)).collect();
        self.mapped(&product, position, negated)
    }

    /// Returns the product of some monomials.
    fn monomial(&self, factors: &[Factor<'_>]) -> Result<SparsePoly<R>> {
        let first = &factors[0].node;
        let c = self.constant(self.constants.term(false, factors, first, 0)?);
        self.collected([(powers_of_product(factors, first.position)?, c)].into(), first.position)
    }

    fn quotient(&self, f: &SparsePoly<R>, divisor: &Node<'_>) -> Result<SparsePoly<R>> {
        let (position, divisor) = (divisor.position, self.coefficient(divisor)?);
        self.mapped(f, position, |mut coeffs| {
            self.ring.divide(&mut coeffs.iter_mut(), &divisor, position).map(|()| coeffs)
        })
    }

    /// Replaces the coefficients by their `images`.
    fn mapped(
        &self,
        f: &SparsePoly<R>,
        position: usize,
        images: impl FnOnce(Vec<R>) -> Result<Vec<R>>,
    ) -> Result<SparsePoly<R>> {
        self.store(
            f.len() as f64,
            degrees([f], u64::max).into_values(),
            &Shape::default(),
            position,
        )?;
        let mut images = images(f.coeffs().to_vec())?.into_iter();
        Ok(if f.is_empty() {
            f.clone()
        } else {
            f.map_coeffs(|_| images.next().unwrap_or_else(R::zero))
        })
    }

    /// The price is the lower of those for all pairs of terms, and for the box of the degrees.
    fn product(
        &self,
        a: &SparsePoly<R>,
        b: &SparsePoly<R>,
        position: usize,
    ) -> Result<SparsePoly<R>> {
        let Scalars { prices, meter, .. } = self.ring;
        let (a_shape, b_shape) =
            (self.shape(from_ref(a), position)?, self.shape(from_ref(b), position)?);
        let degrees = degrees([a, b], u64::saturating_add);
        let degrees = degrees.values().copied();
        let volume: f64 = degrees.clone().map(|degree| degree as f64 + 1.0).product();
        let pairs = a.len() as f64 * b.len() as f64;
        let each = PER_PAIR + key_words(degrees.clone()) + prices.product(&a_shape, &b_shape);
        let dense = prices.dense(volume as usize, &a_shape, &b_shape);
        // A short operand saves little, since it leaves few products to each sum.
        let speedup = SPEEDUP.min(a.len().min(b.len()).max(1) as f64);
        meter.pay((pairs * each).min(dense) / speedup, position)?;
        let shape = a_shape.times(&b_shape);
        meter.expect(pairs.min(volume) * self.bytes(degrees.clone(), &shape), position)?;
        let product = a.checked_mul(b).map_err(|error| fault(error, position))?;
        self.store(product.len() as f64, degrees, &shape, position).map(|()| product)
    }

    /// Returns the shape of all the coefficients, over their common denominator.
    fn shape(&self, polys: &[SparsePoly<R>], position: usize) -> Result<Shape> {
        let terms = polys.iter().flat_map(SparsePoly::coeffs).cloned().enumerate().collect();
        self.constants.polynomials(0).common_shape(&terms, position)
    }

    /// Returns the bytes of one term.
    fn bytes(&self, degrees: impl Iterator<Item = u64>, shape: &Shape) -> f64 {
        8.0 * (key_words(degrees) + shape.scalars() * self.ring.prices.words(shape))
    }

    /// Pays for a polynomial of `len` terms, which has these degrees.
    fn store(
        &self,
        len: f64,
        degrees: impl ExactSizeIterator<Item = u64>,
        shape: &Shape,
        position: usize,
    ) -> Result<()> {
        let (variables, bytes) = (degrees.len() as f64, self.bytes(degrees, shape));
        let steps = PER_VARIABLE * variables + len * (PER_TERM + variables + bytes) / SPEEDUP;
        self.ring.meter.pay(steps, position)?;
        // The terms are copied as they are sorted.
        self.ring.meter.hold(len as usize, 2 * bytes as usize, position)
    }
}

/// Returns the words that the exponents of a term take.
fn key_words(degrees: impl Iterator<Item = u64>) -> f64 {
    1.0 + degrees.map(|degree| f64::from(u64::BITS + 1 - degree.leading_zeros())).sum::<f64>()
        / 64.0
}

/// Returns the degrees of some polynomials in each variable, combined into one.
fn degrees<'a, R: Ring>(
    polys: impl IntoIterator<Item = &'a SparsePoly<R>>,
    combine: fn(u64, u64) -> u64,
) -> BTreeMap<&'a str, u64> {
    let mut degrees = BTreeMap::new();
    for f in polys {
        for name in f.variables() {
            let degree = degrees.entry(name).or_insert(0);
            *degree = combine(*degree, f.degree(name).unwrap_or(0));
        }
    }
    degrees
}

/// Tells whether no sum in a node has a symbol.
fn is_monomial(node: &Node<'_>) -> bool {
    match &node.kind {
        _ if node.variables & SYMBOLS == 0 => true,
        Kind::Product { factors, .. } => factors.iter().all(|factor| is_monomial(&factor.node)),
        Kind::Power(base, _) => is_monomial(base),
        kind => matches!(kind, Kind::Symbol { .. }),
    }
}

/// Returns the powers in a monomial.
fn powers(node: &Node<'_>) -> Result<Powers> {
    let check = |exponent: u128| Limit::Sparse.check(exponent, node.position);
    match &node.kind {
        Kind::Symbol { index, exponent: exponent @ 1.. } => Ok([(*index, *exponent)].into()),
        Kind::Power(base, times @ 1..) => {
            let raised =
                |(index, exponent)| Ok((index, check(u128::from(exponent) * u128::from(*times))?));
            powers(base)?.into_iter().map(raised).collect()
        }
        Kind::Product { factors, .. } => powers_of_product(factors, node.position),
        _ => Ok(Powers::new()),
    }
}

fn powers_of_product(factors: &[Factor<'_>], position: usize) -> Result<Powers> {
    let mut all = Powers::new();
    for factor in factors {
        all.extend(powers(&factor.node)?);
    }
    all.sort_unstable();
    let merged = |run: &[(usize, u64)]| {
        let exponent = run.iter().map(|&(_, exponent)| u128::from(exponent)).sum();
        Ok((run[0].0, Limit::Sparse.check(exponent, position)?))
    };
    all.chunk_by(|a, b| a.0 == b.0).map(merged).collect()
}
