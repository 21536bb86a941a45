//! `BigInt` and `BigRational` as rings whose polynomials can be factored.

use super::{deflation::factors, roots::rational_roots};
use crate::error::Result;
use crate::factor::methods::{Factorable, Splitting};
use crate::poly::{Poly, degree};
use crate::rings::integers::{Scaled, split_content};
use alloc::vec::Vec;
use core::cmp::Ordering;
use num_bigint::BigInt;
use num_rational::BigRational;

impl Factorable for BigInt {}

impl Splitting for BigInt {
    fn irreducible_factors(part: Poly<Self>) -> Result<Vec<Poly<Self>>> {
        factors(part)
    }

    fn simple_roots(part: Poly<Self>) -> Result<Vec<Self>> {
        Ok(rational_roots(part)?
            .into_iter()
            .filter(BigRational::is_integer)
            .map(|root| root.into_raw().0)
            .collect())
    }

    fn normalised(f: &Poly<Self>) -> Result<(Self, Poly<Self>)> {
        let (content, terms) = split_content(f.coeffs().to_vec());
        Ok((content, Poly::new(terms)))
    }

    fn compare(a: &Self, b: &Self) -> Ordering {
        a.cmp(b)
    }
}

impl Factorable for BigRational {}

/// The numerators of a monic polynomial over their least denominator are primitive.
fn primitive(monic: &Poly<BigRational>) -> Poly<BigInt> {
    Poly::new(Scaled::new(monic.coeffs()).terms)
}

impl Splitting for BigRational {
    fn irreducible_factors(part: Poly<Self>) -> Result<Vec<Poly<Self>>> {
        let monic = |f: Poly<BigInt>| {
            Poly::new(
                Scaled { below: f[degree(&f)].clone(), terms: f.into_coeffs() }.into_fractions(),
            )
        };
        Ok(factors(primitive(&part))?.into_iter().map(monic).collect())
    }

    fn simple_roots(part: Poly<Self>) -> Result<Vec<Self>> {
        rational_roots(primitive(&part))
    }

    fn compare(a: &Self, b: &Self) -> Ordering {
        a.cmp(b)
    }
}
