//! The proof of a polynomial identity, by expanding both sides.

use super::identity::IdentityCheck;
use crate::algebra::entry::check_known_ring;
use crate::algebra::{ByRef, Ring};
use crate::error::Result;
use crate::poly::check_exact;
use crate::sparse::SparsePoly;
use alloc::{string::String, string::ToString, vec, vec::Vec};
use core::fmt;
use core::slice::from_ref;

/// The most values that are tried in the search for a witness, beside one for each variable.
const MOST_TRIALS: usize = 1 << 12;

/// What [`IdentityCheck::expand`] found. Both verdicts are certain.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub enum Expansion<R> {
    /// The two sides are one polynomial.
    #[non_exhaustive]
    Proved {
        /// The number of its terms.
        terms: usize,
    },
    /// The two sides are different polynomials.
    #[non_exhaustive]
    Refuted {
        /// The first monomial, in lexicographic order, whose coefficients differ, as in `a^2*b`.
        monomial: String,
        /// Its coefficient on the left side.
        left: R,
        /// Its coefficient on the right side.
        right: R,
        /// A value for each variable at which the two sides differ, if one was found. There may be
        /// none in a small ring: `x^p` and `x` agree on all of `F_p`.
        witness: Option<Vec<(String, R)>>,
    },
}

impl<R: Ring> IdentityCheck<R> {
    /// Proves or refutes an identity over any exact ring. `sides` takes a symbol for each name, and
    /// returns both sides. The degree, the error and the seed of the check play no part.
    ///
    /// # Errors
    ///
    /// [`Error::NotExact`](crate::Error::NotExact) on floats,
    /// [`Error::NoModulus`](crate::Error::NoModulus) for a run-time modulus that
    /// [`in_field_of`](Self::in_field_of) has not named, and the errors of [`SparsePoly::symbols`].
    ///
    /// ```
    /// use cyclotome::testing::IdentityCheck;
    ///
    /// let check = IdentityCheck::<i64>::default();
    /// assert!(check.expand(["x", "y"], |[x, y]| ((x + y) * (x - y), x * x - y * y))?.holds());
    ///
    /// let verdict = check.expand(["x", "y"], |[x, y]| ((x + y) * (x + y), x * x + y * y))?;
    /// assert_eq!(verdict.to_string(), "refuted: x*y has the coefficients 2 and 0; the sides differ at x = 1, y = 1");
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn expand<const N: usize>(
        &self,
        names: [&str; N],
        sides: impl FnOnce([&SparsePoly<R>; N]) -> (SparsePoly<R>, SparsePoly<R>),
    ) -> Result<Expansion<R>> {
        check_exact::<R>("the proof of an identity")?;
        check_known_ring(&[from_ref(&self.one)])?;
        let one = SparsePoly::constant(self.one.clone());
        let symbols = SparsePoly::<R>::symbols(names)?.map(|symbol| symbol * &one);
        let (left, right) = sides(symbols.each_ref());
        let (left, right) = (left.checked_mul(&one)?, right.checked_mul(&one)?);
        // The first difference is the higher of the first two terms that do not match.
        let same = left.terms().zip(right.terms()).take_while(|(a, b)| a == b).count();
        let heads =
            [&left, &right].map(|side| side.terms().nth(same).map(|(monomial, _)| monomial));
        let Some(monomial) = heads.into_iter().flatten().max() else {
            return Ok(Expansion::Proved { terms: same });
        };
        let powers = Vec::from_iter(monomial.powers());
        let mut all = Vec::from(names);
        for name in left.variables().chain(right.variables()) {
            if !all.contains(&name) {
                all.push(name);
            }
        }
        Ok(Expansion::Refuted {
            monomial: monomial.to_string(),
            left: left.coeff(&powers),
            right: right.coeff(&powers),
            witness: witness([left.clone(), right.clone()], &all, &self.one),
        })
    }
}

/// Finds a point at which two polynomials differ, one variable at a time.
///
/// In an integral domain, one of any `d + 1` values of a variable of degree `d` keeps them different.
/// A small ring may have fewer, so the search goes back when it has tried them all.
fn witness<R: Ring>(
    sides: [SparsePoly<R>; 2],
    names: &[&str],
    one: &R,
) -> Option<Vec<(String, R)>> {
    let values = distinct_values(one);
    // The two sides once some variables are bound, and the number of values tried for the next.
    let mut path = vec![(sides, 0)];
    for _ in 0..MOST_TRIALS + 2 * names.len() + 1 {
        let Some(&name) = names.get(path.len().checked_sub(1)?) else {
            let point = names.iter().zip(&path);
            return Some(
                point.map(|(&name, (_, tried))| (name.into(), values[tried - 1].clone())).collect(),
            );
        };
        let (sides, tried) = path.last_mut()?;
        let degree = sides.iter().filter_map(|side| side.degree(name)).max().unwrap_or(0);
        let Some(value) = values.get(*tried).filter(|_| *tried == 0 || degree > 0) else {
            path.pop();
            continue;
        };
        *tried += 1;
        if let [Ok(left), Ok(right)] =
            sides.each_ref().map(|side| side.partial_evaluate(&[(name, value.clone())]))
            && left != right
        {
            path.push(([left, right], 0));
        }
    }
    None
}

/// Returns small integers, and then their sums with multiples of the ring's basis.
fn distinct_values<R: Ring>(one: &R) -> Vec<R> {
    const MOST_VALUES: usize = 1 << 10;
    let mut values = vec![R::zero().times(one)];
    for step in core::iter::once(one.clone()).chain((const { R::STRUCTURE.basis })(one)) {
        let (known, mut multiple) = (values.len(), step.times(one));
        while values.len() < MOST_VALUES && !values.contains(&multiple) {
            let sums = Vec::from_iter(values[..known].iter().map(|value| value.plus(&multiple)));
            values.extend(sums);
            multiple = multiple.plus(&step);
        }
    }
    values
}

impl<R> Expansion<R> {
    /// Tells whether the identity is proved.
    #[must_use]
    pub fn holds(&self) -> bool {
        matches!(self, Self::Proved { .. })
    }
}

impl<R: fmt::Display> fmt::Display for Expansion<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Proved { terms } => {
                write!(f, "proved: both sides are one polynomial (terms: {terms})")
            }
            Self::Refuted { monomial, left, right, witness } => {
                write!(f, "refuted: {monomial} has the coefficients {left} and {right}")?;
                let mut separator = "; the sides differ at ";
                for (name, value) in witness.iter().flatten() {
                    write!(f, "{}{name} = {value}", core::mem::replace(&mut separator, ", "))?;
                }
                Ok(())
            }
        }
    }
}
