//! The definitions that `reference` has no function for.

use cyclotome::{Error, Field, Poly, Result, Ring, Series, reference};
use std::iter::zip;

/// Returns the terms `range`, with zeros past the end.
pub fn part<R: Ring>(terms: &[R], range: std::ops::Range<usize>) -> Vec<R> {
    range.map(|k| terms.get(k).cloned().unwrap_or_else(R::zero)).collect()
}

pub fn scaled<R: Ring>(a: &[R], c: &R) -> Vec<R> {
    a.iter().map(|x| x.clone() * c.clone()).collect()
}

/// Returns `a + sign·b`, to the length of the longer.
pub fn sum<R: Ring>(a: &[R], sign: i64, b: &[R]) -> Vec<R> {
    let [a, b] = [a, b].map(|terms| part(terms, 0..a.len().max(b.len())));
    zip(a, b).map(|(x, y)| x + y * R::from_int(sign)).collect()
}

pub fn products<R: Ring>(a: &[R], b: &[R]) -> Vec<R> {
    zip(a, b).map(|(x, y)| x.clone() * y.clone()).collect()
}

pub fn with_coeff<R: Ring>(a: &[R], degree: usize, c: &R) -> Poly<R> {
    let mut terms = part(a, 0..a.len().max(degree + 1));
    terms[degree] = c.clone();
    Poly::new(terms)
}

/// Returns the weight of each vertex of the hypercube in a value at `point`.
pub fn eq_table<R: Ring>(point: &[R]) -> Vec<R> {
    point.iter().fold(vec![R::one()], |table, r| {
        [scaled(&table, &(R::one() - r.clone())), scaled(&table, r)].concat()
    })
}

pub fn product<'a, R: Ring>(factors: impl IntoIterator<Item = &'a [R]>) -> Poly<R> {
    Poly::new(
        factors.into_iter().fold(vec![R::one()], |product, f| reference::convolve(&product, f)),
    )
}

pub fn power<R: Ring>(f: &[R], exponent: u64) -> Poly<R> {
    product((0..exponent).map(|_| f))
}

/// Returns `a·b` modulo `x^n − sign`.
pub fn wrapped<R: Ring>(a: &[R], b: &[R], sign: i64) -> Vec<R> {
    let (whole, n) = (reference::convolve(a, b), a.len());
    sum(&part(&whole, 0..n), sign, &part(&whole, n..2 * n))
}

/// Returns `column` if it can be that of a matrix.
pub fn filled<R>(column: &[R]) -> Result<&[R]> {
    if column.is_empty() { Err(Error::ZeroLength) } else { Ok(column) }
}

pub fn middle<R: Ring>(a: &[R], b: &[R]) -> Vec<R> {
    part(&reference::convolve(a, b), a.len().min(b.len()) - 1..a.len().max(b.len()))
}

/// Returns each `a[i]/b[i]`, or the index of the first that does not exist.
pub fn quotients<R: Ring>(a: &[R], b: &[R]) -> Result<Vec<R>> {
    let quotient = |(index, (a, b)): (usize, (&R, &R))| {
        let division = reference::div_rem(&Poly::constant(a.clone()), &Poly::constant(b.clone()));
        division.map(|(q, _)| q.coeff(0)).map_err(|_| Error::NotInvertible { index })
    };
    zip(a, b).enumerate().map(quotient).collect()
}

pub fn derivative<R: Ring>(a: &[R]) -> Vec<R> {
    zip(a, 0..).skip(1).map(|(c, k)| c.clone() * R::from_int(k)).collect()
}

pub fn integral<R: Ring>(a: &[R]) -> Result<Vec<R>> {
    let divisors = zip(a, 1..).map(|(c, k)| R::from_int(if c.is_zero() { 1 } else { k }));
    match quotients(a, &Vec::from_iter(divisors)) {
        Err(Error::NotInvertible { index }) => {
            Err(Error::IntegerNotInvertible { integer: index + 1 })
        }
        terms => Ok([vec![R::zero()], terms?].concat()),
    }
}

pub fn div_exact<R: Ring>(f: &Poly<R>, g: &Poly<R>) -> Result<Poly<R>> {
    let (q, r) = reference::div_rem(f, g)?;
    r.degree().map_or(Ok(q), |remainder_degree| Err(Error::InexactDivision { remainder_degree }))
}

/// Returns `g` if it can be a `Divisor`.
pub fn divisor<R: Ring>(g: &Poly<R>) -> Result<&Poly<R>> {
    let degree = g.degree().ok_or(Error::DivisionByZero)?;
    g[degree].try_invert().map(|_| g).ok_or(Error::LeadingNotInvertible { degree })
}

pub fn over_scalar<R: Ring>(s: &Series<R>, c: &R) -> Result<Series<R>> {
    let divisor = Series::new(vec![c.clone()], s.precision().max(1));
    reference::series_quotient(s, &divisor)
}

/// Returns `start·ratio^k` for `k < len`.
pub fn progression<R: Ring>(start: &R, ratio: &R, len: usize) -> Vec<R> {
    let next = |x: &R| Some(x.clone() * ratio.clone());
    std::iter::successors(Some(start.clone()), next).take(len).collect()
}

pub fn vanishing_at<R: Ring>(xs: &[R], x: &R) -> Vec<R> {
    vec![xs.iter().fold(R::one(), |product, root| product * (x.clone() - root.clone()))]
}

pub fn evaluate_at<R: Ring>(xs: &[R], ys: &[R], x: &R) -> Result<Vec<R>> {
    Ok(reference::mul_vec(&[reference::lagrange_basis_at(xs, x)?], ys))
}

/// Returns the values of `(f − f(z))/(x − z)`, and `f(z)`, for the `f` with these values.
pub fn opening<R: Ring>(xs: &[R], ys: &[R], z: &R) -> Result<(Vec<R>, Vec<R>)> {
    let f = Poly::new(reference::interpolate(xs, ys)?);
    let (q, r) = reference::div_rem(&f, &Poly::new(vec![-z.clone(), R::one()]))?;
    Ok((reference::evaluate_many(q.coeffs(), xs), vec![r.coeff(0)]))
}

/// Returns the row that starts with the corner of `column`, and goes on as `row` does.
pub fn cornered<R: Ring>(column: &[R], row: &[R]) -> Vec<R> {
    [&column[..1], &row[1..]].concat()
}

pub fn toeplitz<R: Ring>(column: &[R], row: &[R]) -> Vec<Vec<R>> {
    reference::toeplitz(column, row)
}

pub fn hankel<R: Ring>(column: &[R], row: &[R]) -> Vec<Vec<R>> {
    [column, &row[1..]].concat().windows(row.len()).map(<[R]>::to_vec).collect()
}

pub fn inverse_mod<R: Field>(f: &Poly<R>, g: &Poly<R>) -> Result<Poly<R>> {
    let (gcd, s, _) = reference::extended_gcd(f, g)?;
    let inverse = reference::div_rem(&s, g)?.1;
    match gcd.degree() {
        Some(gcd_degree @ 1..) => Err(Error::NotCoprime { gcd_degree }),
        _ => Ok(inverse),
    }
}

pub fn monic<R: Ring>(f: &Poly<R>) -> Result<Poly<R>> {
    let Some(degree) = f.degree() else { return Ok(f.clone()) };
    let inverse = f[degree].try_invert().ok_or(Error::LeadingNotInvertible { degree })?;
    Ok(Poly::new(scaled(f.coeffs(), &inverse)))
}

pub fn reversed<R: Ring>(a: &[R]) -> Poly<R> {
    a.iter().rev().cloned().collect()
}

/// Returns `f` to the power `low + 2^64·high`, modulo `g`.
pub fn long_power<R: Ring>(f: &Poly<R>, [low, high]: [u64; 2], g: &Poly<R>) -> Result<Poly<R>> {
    let shifted = reference::pow_mod(&reference::pow_mod(f, 1 << 32, g)?, 1 << 32, g)?;
    let parts = [reference::pow_mod(f, low, g)?, reference::pow_mod(&shifted, high, g)?];
    Ok(reference::div_rem(&product(parts.each_ref().map(Poly::coeffs)), g)?.1)
}

/// Returns the terms below `x^6`.
pub fn short<R: Ring>(f: &Poly<R>) -> Poly<R> {
    f.coeffs().iter().take(6).cloned().collect()
}

/// Returns a truth value as the 1 or 0 of the ring of `like`.
pub fn flag<R: Ring>(yes: bool, like: &Poly<R>) -> Vec<R> {
    vec![like.coeff(0).power(0) * R::from_int(yes.into())]
}

/// Tells whether `x` has the order `p^n − 1` modulo `f`, over a prime field.
pub fn is_primitive<R: cyclotome::FiniteField>(f: &Poly<R>) -> Result<bool> {
    let n = f.degree().ok_or(Error::ZeroPolynomial)?;
    let units = f[n].prime_limbs()[0].pow(n as u32) - 1;
    let is_one = |k: &u64| reference::pow_mod(&Poly::x(), *k, f) == Ok(Poly::from_ints([1]));
    Ok((1..=units).filter(|&k| units.is_multiple_of(k)).find(is_one) == Some(units))
}
