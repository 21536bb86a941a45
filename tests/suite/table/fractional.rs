//! The definitions of the rows on the integers, by way of the fractions.

use super::textbook::{divisor, inverse_mod};
use cyclotome::{Error, GcdRing, Poly, Result, reference};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;

pub trait Integral: GcdRing + Into<BigInt> + From<BigInt> {}

impl Integral for BigInt {}

fn fractions<R: Integral>(f: &Poly<R>) -> Poly<BigRational> {
    f.map_coeffs(|c| BigRational::from(c.clone().into()))
}

fn integers<R: Integral>(f: &Poly<BigRational>) -> Option<Poly<R>> {
    f.coeffs().iter().map(|c| c.is_integer().then(|| c.to_integer().into())).collect()
}

/// Returns the least multiple of the gcd that has integer cofactors of the least degrees.
pub fn least_sum<R: Integral>(f: &Poly<R>, g: &Poly<R>) -> Result<Poly<R>> {
    let (gcd, s, t) = reference::extended_gcd(&fractions(f), &fractions(g))?;
    let multiple = if gcd.degree() == f.degree() && gcd.degree() == g.degree() {
        let [a, b]: [BigInt; 2] = [f, g].map(|f| f.coeff(gcd.degree().unwrap_or(0)).into());
        a.gcd(&b)
    } else {
        s.coeffs().iter().chain(t.coeffs()).fold(BigInt::from(1), |all, c| all.lcm(c.denom()))
    };
    Ok(integers(&(gcd * BigRational::from(multiple))).unwrap())
}

pub fn inverse<R: Integral>(f: &Poly<R>, g: &Poly<R>) -> Result<Poly<R>> {
    integers(&inverse_mod(&fractions(f), &fractions(divisor(g)?))?).ok_or(Error::NoIntegerInverse)
}

/// Returns a count of the roots of the lowest terms, as a constant.
pub fn count<R: Integral>(f: &Poly<R>, of: fn(&Poly<BigInt>) -> Result<usize>) -> Result<Vec<R>> {
    let lowest = f.coeffs().iter().take(10).map(|c| c.clone().into());
    Ok(vec![BigInt::from(of(&lowest.collect())?).into()])
}

pub fn sturm(f: &Poly<BigInt>) -> Result<usize> {
    f.degree().map(|_| crate::exact_roots::sturm(f)).ok_or(Error::ZeroPolynomial)
}

pub fn real_among_complex(f: &Poly<BigInt>) -> Result<usize> {
    let mut roots = f.complex_roots()?;
    roots.dedup();
    Ok(roots.iter().filter(|root| root.value.im == 0.0).count())
}
