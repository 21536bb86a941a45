//! Polynomials as coefficients: `Poly<R>` is itself a ring.

use super::Poly;
use crate::algebra::carried::{agrees, lacks_modulus};
use crate::algebra::room::{size_of_sum, sum_of_sizes};
use crate::algebra::widening::{narrow, widen};
use crate::algebra::{
    Crossovers, Exact, Facts, Hooks, Kernels, Nature, Ring, Structure, Widening, carried_one,
    is_nilpotent, lift_inverse, magnitude, residue_at,
};
use crate::convolution::{bivariate, kronecker, thresholds};
use crate::error::{Result, or_panic};
use alloc::{vec, vec::Vec};
use core::ops::Range;

/// A long product of polynomials in two variables is one product in `R`, by Kronecker substitution.
///
/// ```
/// use cyclotome::Poly;
///
/// // (x + y)², with y as the outer variable.
/// let sum = Poly::new(vec![Poly::<i64>::x(), Poly::constant(1)]);
/// assert_eq!((&sum * &sum)[1], Poly::new(vec![0, 2]));
/// ```
impl<R: Ring> Ring for Poly<R> {
    const NATURE: Nature<Self> = {
        let nature = Nature::<Self>::built_on(R::NATURE, R::EXACT).growing();
        let nature = if R::IS_TIGHT { nature } else { nature.of_arbitrary_precision() };
        if R::CARRIES_MODULUS {
            nature.carrying_modulus(|f| carried_one(f.terms()).map(Self::constant))
        } else {
            nature
        }
    };
    const STRUCTURE: Structure<Self> = {
        let mut structure = Structure::<Self>::OPAQUE.adjoining(Self::ADJOINED);
        structure = structure.with_roots_among(|unit| {
            unit.coeffs().iter().skip(1).all(is_nilpotent)
                && (R::STRUCTURE.may_be_root)(&unit.coeff(0))
        });
        structure =
            structure.dividing(Self::quotient_as_term).measured(R::STRUCTURE.has_digits, |terms| {
                sum_of_sizes(terms, |f| size_of_sum(f.coeffs()).polynomial(f.coeffs().len()))
            });
        structure =
            structure.spanned_by(Self::low_monomials).with_magnitude(|f| magnitude(f.coeffs()));
        structure = structure.nilpotent_if(|f| f.coeffs().iter().rev().all(is_nilpotent));
        #[cfg(feature = "sparse")]
        {
            // By McCoy's theorem, a zero divisor is annihilated by a constant.
            structure = structure.regular_if(|f| {
                f.coeffs().iter().any(|c| !c.is_zero() && crate::algebra::is_regular(c))
            });
        }
        if R::WIDENS {
            structure = structure.widening(Widening {
                widen: |f| Exact::from_coeffs(widen(f.coeffs())),
                narrow: |f| narrow(f.coeffs()).ok().map(Self::new),
            });
        }
        if R::CARRIES_MODULUS {
            structure = structure
                .agreeing_if(|f, like| f.terms().iter().all(|c| agrees(c, &like.terms()[0])));
            structure.lacks_modulus = Some(|f| f.terms().first().is_none_or(lacks_modulus));
        }
        if R::STRUCTURE.residue.is_some() {
            structure =
                structure.with_residues(|f, prime, point| residue_at(f.coeffs(), prime, point));
        }
        structure.is_faulty = R::STRUCTURE.is_faulty;
        structure.decides_square =
            |f| matches!(f.coeffs(), [c] if (R::STRUCTURE.decides_square)(c));
        structure
    };
    const KERNELS: Kernels<Self> = Kernels::of::<NestedHooks>();

    /// A unit has a unit for its constant term, and nilpotent other terms, as `1 + 2x` has modulo 4.
    fn try_invert(&self) -> Option<Self> {
        let (constant, rest) = self.coeffs().split_first()?;
        if !rest.iter().rev().all(is_nilpotent) {
            return None;
        }
        let inverse = Self::constant(constant.try_invert()?);
        Some(if rest.is_empty() { inverse } else { lift_inverse(self, inverse, |a, b| a * b) })
    }

    fn from_int(n: i64) -> Self {
        Self::constant(R::from_int(n))
    }

    /// Finds only the roots of constants.
    fn try_sqrt(&self) -> Option<Self> {
        (self.coeffs().len() <= 1).then(|| self.coeff(0).try_sqrt().map(Self::constant))?
    }

    /// # Panics
    ///
    /// Where [`Poly::pow`] returns an error.
    fn power(&self, exponent: u64) -> Self {
        or_panic(self.raised_to(exponent))
    }
}

impl<R: Ring> Poly<R> {
    /// Returns the multiples of the coefficients' basis by 1, `x` and `x²`.
    fn low_monomials(&self) -> Vec<Self> {
        let basis = Some((R::STRUCTURE.basis)(&self.ring_one())).filter(|basis| !basis.is_empty());
        let monomials = |c: R| (0..3).flat_map(move |degree| Self::monomial(c.clone(), degree));
        basis.unwrap_or_else(|| vec![R::one()]).into_iter().flat_map(monomials).collect()
    }

    /// Divides one coefficient by another. On floats only a constant surely divides.
    fn quotient_as_term(&self, divisor: &Self) -> Option<Self> {
        (R::EXACT || divisor.degree() == Some(0)).then(|| self.div_exact(divisor).ok())?
    }
}

struct NestedHooks;

impl<R: Ring> Hooks<Poly<R>> for NestedHooks {
    fn crossovers(_: &Poly<R>) -> Option<Crossovers> {
        let schoolbook = if R::IS_FRACTION {
            thresholds::NESTED_FRACTIONS
        } else if R::FINITE {
            thresholds::GROWING.schoolbook
        } else {
            // Karatsuba's sums could overflow an integer, or cost a float its digits.
            usize::MAX
        };
        Some(Crossovers { schoolbook, ..thresholds::GROWING })
    }

    fn window(a: &[Poly<R>], b: &[Poly<R>], range: Range<usize>) -> Option<Result<Vec<Poly<R>>>> {
        if R::IS_FLOAT && !bivariate::is_short(a, b, Poly::coeffs) {
            let [x, y] = [a, b].map(|x| Vec::from_iter(x.iter().map(Poly::coeffs)));
            let rows = bivariate::rows(&x, if core::ptr::eq(a, b) { &x } else { &y }, range)?;
            return Some(Ok(rows.into_iter().map(Poly::new).collect()));
        }
        kronecker::window(
            a,
            b,
            range,
            |term| term.coeffs().iter().cloned(),
            |terms| Poly::new(terms.to_vec()),
            R::OVERFLOWS,
        )
    }
}
