//! Euclid's algorithm modulo a number of any size.

use super::BigZn;
use crate::error::Result;
use crate::poly::{Euclid, GcdRing, Poly, composite_gcd, composite_inverse};

impl GcdRing for BigZn {}

impl Euclid for BigZn {
    #[inline]
    fn poly_gcd(a: &Poly<Self>, b: &Poly<Self>) -> Result<Poly<Self>> {
        composite_gcd(a, b, false).map(|[gcd, ..]| gcd)
    }

    #[inline]
    fn poly_extended_gcd(a: &Poly<Self>, b: &Poly<Self>) -> Result<[Poly<Self>; 3]> {
        composite_gcd(a, b, true)
    }

    #[inline]
    fn poly_inverse_mod(a: &Poly<Self>, modulus: &Poly<Self>) -> Result<Poly<Self>> {
        composite_inverse(a, modulus)
    }
}
