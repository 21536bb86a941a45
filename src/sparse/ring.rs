//! Sparse polynomials as coefficients: `SparsePoly<R>` is itself a ring.

use super::exact::{narrow_symbolic, widen_symbolic};
use super::packing::Packing;
use super::polynomial::SparsePoly;
use crate::algebra::carried::{agrees, lacks_modulus};
use crate::algebra::room::{size_of_sum, sum_of_sizes};
use crate::algebra::{
    Crossovers, Facts, Hooks, Kernels, Nature, Ring, Structure, Widening, carried_one,
    is_nilpotent, is_regular, lift_inverse, magnitude, one_among, slices,
};
use crate::convolution::thresholds;
use crate::error::{Result, or_panic};
use alloc::{vec, vec::Vec};
use core::ops::Range;

/// Generic code runs on symbols, and a [`Poly`](crate::Poly) or a [`Series`](crate::Series) may have
/// them as its coefficients.
///
/// ```
/// use cyclotome::{Series, SparsePoly};
///
/// let [a, b] = SparsePoly::<i64>::symbols(["a", "b"])?;
/// let inverse = Series::new(vec![SparsePoly::constant(1), -&a, -&b], 4).inverse()?;
/// assert_eq!(inverse.coeffs()[3], a.pow(3)? + 2 * &a * &b);
/// # Ok::<(), cyclotome::Error>(())
/// ```
impl<R: Ring> Ring for SparsePoly<R> {
    const NATURE: Nature<Self> = {
        let nature = Nature::<Self>::built_on(R::NATURE, R::EXACT).growing();
        if R::CARRIES_MODULUS {
            nature.carrying_modulus(|f| carried_one(f.sample()).map(Self::constant))
        } else {
            nature
        }
    };
    const STRUCTURE: Structure<Self> = {
        let mut structure = Structure::<Self>::OPAQUE
            .dividing(Self::quotient_as_term)
            .measured(R::STRUCTURE.has_digits, |terms| {
                sum_of_sizes(terms, |f| size_of_sum(f.coeffs()).coordinates(f.len()))
            })
            .with_roots_among(|unit| {
                unit.varying_coeffs().iter().all(is_nilpotent)
                    && (R::STRUCTURE.may_be_root)(&unit.coeff(&[]))
            })
            .spanned_by(Self::low_monomials)
            .with_magnitude(|f| magnitude(f.coeffs()))
            .nilpotent_if(|f| f.coeffs().iter().all(is_nilpotent))
            .regular_if(|f| f.coeffs().iter().any(is_regular))
            .deciding_square_if(|f| {
                f.as_constant().is_some_and(|c| (R::STRUCTURE.decides_square)(&c))
            });
        if R::WIDENS {
            structure =
                structure.widening(Widening { widen: widen_symbolic, narrow: narrow_symbolic });
        }
        if R::CARRIES_MODULUS {
            structure = structure
                .agreeing_if(|f, like| f.sample().iter().all(|c| agrees(c, &like.like()[0])));
            structure.lacks_modulus = Some(|f| f.sample().iter().all(lacks_modulus));
        }
        structure.is_faulty = R::STRUCTURE.is_faulty;
        structure
    };
    const KERNELS: Kernels<Self> = Kernels::of::<SparseHooks>();

    /// A unit has a unit for its constant term, and nilpotent other terms, as `1 + 2x` has modulo 4.
    fn try_invert(&self) -> Option<Self> {
        let rest = Some(self.varying_coeffs()).filter(|rest| rest.iter().all(is_nilpotent))?;
        let inverse = Self::constant(self.coeffs().get(rest.len())?.try_invert()?);
        Some(if rest.is_empty() { inverse } else { lift_inverse(self, inverse, |a, b| a * b) })
    }

    fn from_int(n: i64) -> Self {
        Self::constant(R::from_int(n))
    }

    /// Finds only the roots of constants.
    fn try_sqrt(&self) -> Option<Self> {
        self.as_constant()?.try_sqrt().map(Self::constant)
    }

    /// # Panics
    ///
    /// Where [`SparsePoly::pow`] returns an error.
    fn power(&self, exponent: u64) -> Self {
        or_panic(self.raised_to(exponent))
    }
}

impl<R: Ring> SparsePoly<R> {
    pub(super) fn as_constant(&self) -> Option<R> {
        self.packing.fields.is_empty().then(|| self.coeffs.coeff(0))
    }

    /// Returns the coefficients without the constant term.
    fn varying_coeffs(&self) -> &[R] {
        let has_constant =
            self.terms().next_back().is_some_and(|(last, _)| last.total_degree() == 0);
        &self.coeffs()[..self.len() - usize::from(has_constant)]
    }

    /// Returns the multiples of the coefficients' basis by 1, `a` and `b`.
    fn low_monomials(&self) -> Vec<Self> {
        let basis = (R::STRUCTURE.basis)(&one_among(&[self.sample()]));
        let monomials = |c: R| {
            [[0, 0], [1, 0], [0, 1]]
                .map(|exponents| Self::from_terms(&["a", "b"], [(exponents, c.clone())]))
        };
        let basis = if basis.is_empty() { vec![R::one()] } else { basis };
        basis.into_iter().flat_map(monomials).flatten().collect()
    }

    /// Divides one coefficient by another. On floats only a constant surely divides.
    fn quotient_as_term(&self, divisor: &Self) -> Option<Self> {
        (R::EXACT || divisor.variables().len() == 0).then(|| self.div_exact(divisor).ok())?
    }

    /// Returns `Σ terms[k]·v^k`, for a variable `v` that precedes all others.
    fn joined(terms: &[Self]) -> Result<Self> {
        let shifted = |(term, k): (&Self, u64)| {
            let packing = Packing::new([OUTER.into()].into(), [k]);
            let key = packing.key(|field| field.degree);
            term.product(&Self::from_parts(packing, key, vec![R::one()], &[])?)
        };
        let terms = terms.iter().zip(0..).map(shifted).collect::<Result<Vec<_>>>()?;
        Self::sum_of(&Vec::from_iter(&terms))
    }
}

/// No user's variable has this name.
const OUTER: &str = "";

struct SparseHooks;

impl<R: Ring> Hooks<SparsePoly<R>> for SparseHooks {
    fn crossovers(_: &SparsePoly<R>) -> Option<Crossovers> {
        // Karatsuba's sums have the terms of both their halves, and so save nothing.
        Some(Crossovers { schoolbook: usize::MAX, ..thresholds::GROWING })
    }

    /// A product is one in a further variable, unless its terms outside `range` could cost much more.
    fn window(
        a: &[SparsePoly<R>],
        b: &[SparsePoly<R>],
        range: Range<usize>,
    ) -> Option<Result<Vec<SparsePoly<R>>>> {
        /// The mean number of terms up to which coefficients count as small.
        const SMALL: usize = 4;
        let total = a.len() + b.len();
        let are_small = a.iter().chain(b).map(SparsePoly::len).sum::<usize>() <= SMALL * total;
        let is_whole = range.len() + 1 == total || are_small && 8 * range.len() >= total;
        let at_once = || {
            let product = SparsePoly::joined(a)?.product(&SparsePoly::joined(b)?)?;
            let mut terms = vec![SparsePoly::zero_like(product.sample()); range.len()];
            for (k, c) in product.coeffs_in(OUTER) {
                if range.contains(&(k as usize)) {
                    terms[k as usize - range.start] = c;
                }
            }
            Ok(terms)
        };
        if is_whole && total > 2 {
            return Some(at_once());
        }
        let term = |k: usize| {
            let (x, y) = slices::crossing(a, b, k);
            if R::WIDENS {
                let [x, y] =
                    [x, y].map(|terms| Vec::from_iter(terms.iter().map(SparsePoly::widened)));
                return SparsePoly::narrowed(&crossed_dot(&x, &y)?, &[]);
            }
            crossed_dot(x, y)
        };
        Some(range.map(term).collect())
    }
}

/// Returns `Σ x[i]·y[n − 1 − i]`, for `n` terms of each.
fn crossed_dot<R: Ring>(x: &[SparsePoly<R>], y: &[SparsePoly<R>]) -> Result<SparsePoly<R>> {
    let products = x.iter().zip(y.iter().rev()).map(|(x, y)| x.product(y));
    SparsePoly::sum_of(&Vec::from_iter(&products.collect::<Result<Vec<_>>>()?))
}
