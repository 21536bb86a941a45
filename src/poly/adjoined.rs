//! A polynomial as an element of a ring that adjoins one more variable.

use super::Poly;
use crate::algebra::room::bytes_of;
use crate::algebra::{Adjoined, Ring, Terms};
use crate::error::try_resize;
use alloc::vec::Vec;

impl<R: Ring> Poly<R> {
    pub(crate) const ADJOINED: Adjoined<Self> = Adjoined {
        variables: R::STRUCTURE.adjoined.variables + 1,
        degree: |one| (const { R::STRUCTURE.adjoined.degree })(&one.coeff(0)),
        sum: |one, depth, terms| {
            let constants =
                terms.into_iter().filter_map(|(k, c)| Some((k, c.into_coeffs().pop()?)));
            match depth.checked_sub(1) {
                None => Self::from_terms(constants.collect()),
                Some(depth) => {
                    (const { R::STRUCTURE.adjoined.sum })(&one.coeff(0), depth, constants.collect())
                        .map(Self::constant)
                }
            }
        },
        extent: |f, lens| {
            let Some((len, below)) = lens.split_first_mut() else { return };
            *len = f.coeffs().len().max(*len);
            f.coeffs().iter().for_each(|c| (const { R::STRUCTURE.adjoined.extent })(c, below));
        },
        scalar_bytes: |one| {
            let one = one.coeff(0);
            Some((const { R::STRUCTURE.adjoined.scalar_bytes })(&one).unwrap_or(bytes_of(&one)))
        },
        characteristic: || {
            (const { R::STRUCTURE.characteristic })()
                .or_else(const { R::STRUCTURE.adjoined.characteristic })
        },
    };

    /// Returns the polynomial with these terms, if there is the memory.
    pub(crate) fn from_terms(terms: Terms<R>) -> Option<Self> {
        let mut coeffs = Vec::new();
        try_resize(&mut coeffs, terms.last().map_or(0, |(k, _)| k + 1), R::zero()).ok()?;
        terms.into_iter().for_each(|(k, c)| coeffs[k] = c);
        Some(Self::new(coeffs))
    }
}
