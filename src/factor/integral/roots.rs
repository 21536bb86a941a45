//! The rational roots, as lifts of those modulo a prime.

use super::hensel::Tree;
use super::local::images;
use crate::error::Result;
use crate::factor::finite;
use crate::num::limbs::{least_residue, most_bits};
use crate::poly::{Poly, degree};
use crate::rings::integers::{homogeneous_value, lowest_terms};
use alloc::{vec, vec::Vec};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

/// Returns them from the least.
pub(super) fn rational_roots(mut f: Poly<BigInt>) -> Result<Vec<BigRational>> {
    let mut roots = Vec::from_iter(f[0].is_zero().then(BigRational::zero));
    f.edit(|terms| terms.drain(..roots.len()).for_each(drop));
    if degree(&f) == 0 {
        return Ok(roots);
    }
    let (prime, image) = images(&f).next().expect("only the factors of one resultant fail");
    let linear = |root: crate::DynFp| Poly::new(vec![-root, prime.element(1)]);
    let mut factors: Vec<_> = finite::roots(image.clone())?.into_iter().map(linear).collect();
    let count = factors.len();
    if count > 0 {
        let rest = image / factors.iter().product::<Poly<_>>();
        factors.extend((degree(&rest) > 0).then_some(rest));
        // A root times the leading term is an integer, and by Cauchy's bound at most two terms.
        let mut tree = Tree::new(factors)?;
        let modulus = tree.lift(&f, most_bits(f.coeffs()) as f64 + 3.0)?.value().clone().into();
        let lead = &f[degree(&f)];
        let candidates = tree.factors()[..count]
            .iter()
            .map(|g| lowest_terms(least_residue(-&g[0] * lead, &modulus), lead));
        roots.extend(candidates.filter(|x| {
            !x.is_zero()
                && (&f[0] % x.numer()).is_zero()
                && homogeneous_value(f.coeffs(), x.numer(), x.denom()).is_zero()
        }));
    }
    roots.sort_unstable();
    Ok(roots)
}
