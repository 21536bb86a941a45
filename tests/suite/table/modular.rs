//! The definitions of the rows on the integers modulo any number.

use super::textbook::{monic, product};
use cyclotome::{
    BigPrimeModulus, BigZn, DynZn, Error, FindRoots, Fp32, GcdRing, ModularInteger, Poly, Result,
    Ring, Zero, reference,
};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::ToPrimitive;

pub trait Composite: GcdRing + FindRoots + ModularInteger {
    /// Returns the representative and the modulus.
    fn integers(&self) -> [BigInt; 2];
}

impl Composite for DynZn {
    fn integers(&self) -> [BigInt; 2] {
        [self.value().into(), self.modulus().unwrap().value().into()]
    }
}

impl Composite for BigZn {
    fn integers(&self) -> [BigInt; 2] {
        [self.value(), self.modulus().unwrap().value().clone().into()]
    }
}

/// An error that can be compared and that a test can build, in place of one that holds this factor.
fn revealing(factor: &BigUint) -> Error {
    Error::NotPrime { modulus: (factor % u64::MAX).to_u64().unwrap() }
}

pub fn by_factor<T>(outcome: Result<T>) -> Result<T> {
    outcome.map_err(|error| match error {
        Error::ZeroDivisor { factor } => revealing(&factor.to_biguint()),
        other => other,
    })
}

pub fn gcd<R: Composite>(f: &Poly<R>, g: &Poly<R>) -> Result<Poly<R>> {
    let last = reference::last_remainder(f, g);
    monic(&last).map_err(|_| {
        let [lead, modulus] = last.leading_coeff().unwrap().integers();
        revealing(lead.gcd(&modulus).magnitude())
    })
}

/// Returns 1 for an inverse that a product confirms, and nothing for a denial that there is one.
pub fn confirmed<R: Composite>(
    inverse: Result<Poly<R>>,
    f: &Poly<R>,
    g: &Poly<R>,
) -> Result<Vec<R>> {
    match inverse {
        Ok(h) => {
            let error = product([h.coeffs(), f.coeffs()]) - Poly::from_ints([1]);
            assert!(h.degree() < g.degree() && reference::div_rem(&error, g)?.1.is_zero());
            Ok(vec![h.coeff(0).power(0)])
        }
        Err(Error::NotCoprime { .. } | Error::NotUnit { .. } | Error::ZeroDivisor { .. }) => {
            Ok(Vec::new())
        }
        Err(other) => Err(other),
    }
}

/// Returns 1 if `g` has a unit at its top and is prime to `f` modulo every prime, and else nothing.
pub fn is_unit<R: Composite>(f: &Poly<R>, g: &Poly<R>) -> Result<Vec<R>> {
    /// The primes past `2^11` in the table's moduli, which are those of `2^200 − 1`.
    const LARGE: [u64; 7] = [4051, 8101, 61_681, 268_501, 340_801, 2_787_601, 3_173_389_601];
    let lead = g.leading_coeff().ok_or(Error::DivisionByZero)?;
    let [_, modulus] = lead.integers();
    let divisors = (2..1 << 11).chain(LARGE).filter(|d| (&modulus % d).is_zero());
    let is_coprime = |p: BigPrimeModulus| {
        let [f, g] = [f, g].map(|f| f.map_coeffs(|c| p.element(c.integers()[0].clone())));
        reference::gcd(&f, &g).unwrap().degree() == Some(0)
    };
    let mut primes = divisors.filter_map(|d| BigPrimeModulus::new(d.into()).ok());
    Ok(Vec::from_iter(
        (lead.try_invert().is_some() && primes.all(is_coprime)).then(|| lead.power(0)),
    ))
}

pub fn repeated<R: Ring>(roots: Vec<(R, usize)>) -> Vec<R> {
    roots.into_iter().flat_map(|(root, multiplicity)| vec![root; multiplicity]).collect()
}

pub fn roots<R: Composite>(f: &Poly<R>) -> Result<Vec<R>> {
    let one = f.leading_coeff().ok_or(Error::ZeroPolynomial)?.power(0);
    let residues = (0..one.integers()[1].to_i64().unwrap()).map(|n| R::from_int(n) * one.clone());
    let mut roots =
        Vec::from_iter(residues.map(|x| (x.clone(), reference::multiplicity(f, &x).unwrap())));
    roots.sort_by_key(|root| root.1);
    Ok(repeated(roots))
}

/// Returns `x^n + f` for each of the two, with their run-time modulus, and their images modulo 7.
fn monic_pair<R: Composite>(f: &Poly<R>, g: &Poly<R>) -> ([Poly<R>; 2], [Poly<Fp32<7>>; 2]) {
    let one = (f.coeff(0) * g.coeff(0)).power(0);
    let pair = [f, g]
        .map(|f| f * &one)
        .map(|f| Poly::new([f.coeffs(), std::slice::from_ref(&one)].concat()));
    let residue = |c: &R| Fp32::new((&c.integers()[0] % 7u8).to_u32().unwrap());
    (pair.clone(), pair.map(|f| f.map_coeffs(residue)))
}

/// Lifts the images of two monic polynomials to factors of their product, modulo a power of 7.
pub fn lifted<R: Composite>(f: &Poly<R>, g: &Poly<R>) -> Result<(Poly<R>, Poly<R>)> {
    let ([f, g], images) = monic_pair(f, g);
    Ok(<[_; 2]>::try_from((f * g).hensel_lift(&images)?).unwrap().into())
}

/// Returns the two themselves, since a lift of coprime factors is unique.
pub fn coprime_pair<R: Composite>(f: &Poly<R>, g: &Poly<R>) -> Result<(Poly<R>, Poly<R>)> {
    let (pair, [f, g]) = monic_pair(f, g);
    match reference::gcd(&f, &g)?.degree() {
        Some(gcd_degree @ 1..) => Err(Error::NotCoprime { gcd_degree }),
        _ => Ok(pair.into()),
    }
}
