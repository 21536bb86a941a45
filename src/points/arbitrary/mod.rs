//! Evaluation and interpolation at any points.

mod leaves;
mod tree;

use super::barycentric::{Weights, inverted};
use super::widened::Widened;
use super::{PointSet, direct, few};
use crate::algebra::carried::{first_with_modulus, missing_modulus, share_modulus};
use crate::algebra::entry::{check_arithmetic, check_known_ring, check_operands};
use crate::algebra::size::Method;
use crate::algebra::{ByRef, Context, Facts, Ring, widened};
use crate::contexts::in_context;
use crate::error::{Result, check_len, or_panic};
use crate::poly::Poly;
use crate::series::terms::euler_derivative;
use crate::threads::for_each;
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use core::any::Any;
use core::fmt;
use core::slice::from_ref;
use once_cell::race::OnceBox;
use tree::Tree;

/// Any list of points, with a subproduct tree for multipoint evaluation and interpolation that is
/// built once and reused.
///
/// Evaluation and interpolation cost `O(M(n) log n)`. The first call that needs the tree, of
/// `O(n log n)` elements, or the interpolation weights, builds them; clones share both. Evaluation
/// works over any ring and allows repeated points.
///
/// A tree would lose every digit on floats and overflow on integers. There evaluation is Horner's
/// rule, and interpolation is Newton's with the points in Leja order, both in `O(n²)`.
///
/// ```
/// use cyclotome::{F998244353 as F, PointSet, Points, Poly};
///
/// let set: Points<F> = (0..4).map(F::new).collect();
/// assert_eq!(set.interpolate(&[1, 0, 5, 22].map(F::new))?, Poly::from_ints([1, -2, 0, 1]));
/// assert_eq!(set.evaluate(&Poly::from_ints([0, 0, 1])), [0, 1, 4, 9].map(F::new));
/// # Ok::<(), cyclotome::Error>(())
/// ```
#[doc(alias = "subproduct_tree")]
#[derive(Clone)]
pub struct Points<R: Ring>(Arc<Shared<R>>);

struct Shared<R: Ring> {
    points: Vec<R>,
    /// The [`Tree`] on the ring's context.
    tree: OnceBox<Box<dyn Any + Send + Sync>>,
    weights: OnceBox<Weights<R>>,
}

impl<R: Ring> Points<R> {
    /// Returns the set of these points, in this order.
    #[must_use]
    pub fn new(mut points: Vec<R>) -> Self {
        share_modulus(&mut points, &[]);
        Self(Arc::new(Shared { points, tree: OnceBox::new(), weights: OnceBox::new() }))
    }

    /// Returns the points without a copy.
    #[must_use]
    pub fn as_slice(&self) -> &[R] {
        &self.0.points
    }

    /// Returns a point that has the run-time modulus, if any has.
    fn like(&self) -> &[R] {
        first_with_modulus(&[self.as_slice()])
    }

    /// Takes the points on their context.
    fn tree<C: Context>(&self, ring: &C, points: &[C::Term]) -> &Tree<C> {
        let tree = self.0.tree.get_or_init(|| Box::new(Box::new(Tree::new(ring, points))));
        tree.downcast_ref().expect("a ring has one context")
    }

    /// The weights are the inverses of the vanishing polynomial's derivative at the points.
    fn weights(&self) -> Result<&Weights<R>> {
        self.0.weights.get_or_try_init(|| {
            let points = self.as_slice();
            if !R::FINITE {
                return Weights::direct(points).map(Box::new);
            }
            let slopes =
                in_context!(self.like(), |ring, points| ring.export(self.slopes(ring, points)));
            Ok(Box::new(Weights::Plain(inverted(slopes, self.as_slice())?)))
        })
    }

    fn slopes<C: Context>(&self, ring: &C, points: &[C::Term]) -> Vec<C::Term> {
        if points.len() <= ring.thresholds().interpolation {
            return few::slopes(ring, points);
        }
        let derivative = euler_derivative(ring, &self.tree(ring, points).vanishing_poly());
        self.values(ring, &derivative[1..], points)
    }

    fn values<C: Context>(&self, ring: &C, f: &[C::Term], points: &[C::Term]) -> Vec<C::Term> {
        // A tree that is built already has cost half of its time.
        let limit = ring.thresholds().evaluation / if self.0.tree.get().is_some() { 2 } else { 1 };
        if f.len().min(points.len()) <= limit {
            return few::evaluate(ring, f, points);
        }
        self.tree(ring, points).evaluate(f)
    }

    /// Returns the set in the ring of `others`, which differs only if its own modulus is unknown.
    fn beside(&self, others: &[R]) -> Self {
        if R::CARRIES_MODULUS
            && let Some(one) = missing_modulus(self.as_slice(), others)
        {
            return self.as_slice().iter().map(|x| x.times(&one)).collect();
        }
        self.clone()
    }
}

/// Returns an element that names the ring, if that is finite and its run-time modulus is known.
fn finite_ring<'a, R: Ring>(operands: &[&'a [R]]) -> Option<&'a [R]> {
    or_panic(check_arithmetic::<R>());
    Some(first_with_modulus(operands))
        .filter(|like| R::FINITE && !(R::CARRIES_MODULUS && like.is_empty()))
}

/// Returns the values by Horner's rule.
fn by_horner<R: Ring>(poly: &Poly<R>, points: &[R]) -> Result<Vec<R>> {
    let coeffs = poly.terms();
    widened!(|coeffs, points| Ok(direct::evaluate(coeffs, points)))
}

impl<R: Ring> PointSet<R> for Points<R> {
    fn len(&self) -> usize {
        self.as_slice().len()
    }

    fn points(&self) -> Vec<R> {
        self.as_slice().to_vec()
    }

    fn evaluate(&self, poly: &Poly<R>) -> Vec<R> {
        if R::FINITE
            && let Some(like) = finite_ring(&[self.as_slice(), poly.terms()])
        {
            let (set, f, points) = (self.beside(like), poly.coeffs(), self.as_slice());
            return in_context!(like, |ring, f, points| ring.export(set.values(ring, f, points)));
        }
        or_panic(by_horner(poly, self.as_slice()))
    }

    fn interpolate(&self, values: &[R]) -> Result<Poly<R>> {
        check_len(self.len(), values.len())?;
        let like = check_operands(&[self.as_slice(), values], Method::Products)?;
        if R::WIDENS {
            return Widened::new(self.as_slice()).interpolate(values);
        }
        let set = self.beside(values);
        if !R::FINITE {
            let points = set.as_slice();
            return widened!(|points, values| direct::interpolate(points, values).map(Vec::from))
                .map(|coeffs| Poly::new(coeffs).in_ring_of(points));
        }
        let Weights::Plain(weights) = set.weights()? else {
            unreachable!("only floats have wide weights")
        };
        let (points, weights) = (set.as_slice(), &weights[..]);
        Ok(Poly::new(in_context!(like, |ring, points, weights, values| {
            let mut residues = values.to_vec();
            ring.mul(&mut residues, weights);
            ring.export(if points.len() <= ring.thresholds().interpolation {
                few::combine(ring, points, &residues)
            } else {
                set.tree(ring, points).combine(residues)
            })
        })))
    }

    fn vanishing_poly(&self) -> Poly<R> {
        let points = self.as_slice();
        if R::FINITE && self.0.tree.get().is_some() {
            return Poly::new(in_context!(self.like(), |ring, points| ring
                .export(self.tree(ring, points).vanishing_poly())));
        }
        Poly::from_roots(points)
    }

    fn lagrange_basis_at(&self, x: &R) -> Result<Vec<R>> {
        check_operands(&[self.as_slice(), from_ref(x)], Method::Products)?;
        if R::WIDENS {
            return Widened::new(self.as_slice()).lagrange_basis_at(x);
        }
        let set = self.beside(from_ref(x));
        Ok(set.weights()?.basis_at(set.as_slice(), x))
    }
}

impl<R: Ring> Poly<R> {
    /// Returns `Π (x − root)`, repeats included, in `O(M(n) log n)`.
    ///
    /// On floats the roots are taken in Leja order, in `O(n²)`, so the order in which they are
    /// listed does not harm the accuracy.
    ///
    /// # Panics
    ///
    /// Where [`Poly::checked_from_roots`] returns an error.
    ///
    /// ```
    /// assert_eq!(cyclotome::Poly::from_roots(&[1, 1, -2]).coeffs(), [2, -3, 0, 1]);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn from_roots(roots: &[R]) -> Self {
        or_panic(Self::with_roots(roots))
    }

    /// Computes the same as [`Poly::from_roots`], but returns an error instead of panicking.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`](crate::Error::Overflow) if a coefficient does not fit a primitive integer type.
    ///
    /// ```
    /// assert!(cyclotome::Poly::checked_from_roots(&[i32::MIN]).is_err());
    /// ```
    pub fn checked_from_roots(roots: &[R]) -> Result<Self> {
        check_operands(&[roots], Method::Products)?;
        Self::with_roots(roots)
    }

    fn with_roots(roots: &[R]) -> Result<Self> {
        check_arithmetic::<R>()?;
        if R::WIDENS {
            Widened::new(roots).vanishing_poly()
        } else if R::FINITE
            && let Some(like) = finite_ring(&[roots])
        {
            Ok(Self::new(in_context!(like, |ring, roots| ring.export(tree::product(ring, roots)))))
        } else {
            Self::product_of(&direct::linear_factors(roots))
        }
    }

    /// Returns the value at each point. Points may repeat.
    ///
    /// For `m` terms and `n` points the cost is `O((m + n)/k · M(k) log k)` with `k = min(m, n)`,
    /// or `O(m·n)` on floats and integers. [`Points`] keeps the work for other polynomials.
    ///
    /// # Panics
    ///
    /// Where [`PointSet::checked_evaluate`] returns an error.
    ///
    /// ```
    /// assert_eq!(cyclotome::Poly::new(vec![1, 0, 1]).evaluate_many(&[0, 1, 5]), [1, 2, 26]);
    /// ```
    #[doc(alias = "multipoint_evaluation")]
    #[must_use]
    pub fn evaluate_many(&self, points: &[R]) -> Vec<R> {
        if R::FINITE
            && let Some(like) = finite_ring(&[points, self.terms()])
        {
            let f = self.coeffs();
            return in_context!(like, |ring, f, points| ring
                .export(evaluate_once(ring, f, points)));
        }
        or_panic(by_horner(self, points))
    }

    /// Returns the unique polynomial of degree below `n` that takes `ys[i]` at `xs[i]`.
    ///
    /// The cost is `O(M(n) log n)`, or `O(n²)` on floats and fractions. [`Points`] keeps the work
    /// for other values.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`PointSet::interpolate`]: the lengths differ, two points are
    /// equal, or their difference is not a unit.
    ///
    /// ```
    /// use cyclotome::{Fp32, Poly};
    ///
    /// let (xs, ys) = ([0, 1, 2].map(Fp32::<97>::new), [1, 2, 5].map(Fp32::new));
    /// assert_eq!(Poly::interpolate(&xs, &ys)?, Poly::from_ints([1, 0, 1]));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[doc(alias = "lagrange")]
    pub fn interpolate(xs: &[R], ys: &[R]) -> Result<Self> {
        /// So few points need no set that keeps their weights.
        const FEW: usize = 16;
        if R::FINITE && xs.len() == ys.len() && xs.len() <= FEW {
            let like = check_known_ring(&[xs, ys])?;
            let terms = in_context!(like, |ring, xs, ys| few::interpolate(ring, xs, ys)
                .map(|f| ring.export(f)));
            if let Some(terms) = terms {
                return Ok(Self::new(terms));
            }
        }
        Points::new(xs.to_vec()).interpolate(ys)
    }
}

/// Returns the values over a finite ring, and keeps no tree.
fn evaluate_once<C: Context>(ring: &C, f: &[C::Term], points: &[C::Term]) -> Vec<C::Term> {
    /// With so few points, the division of words gains little from transforms.
    const FEW_POINTS: usize = 160;
    // A tree pays sooner if most of the work is the division at its root. Over words, that costs about
    // a tenth as much for each term as the tree does for each point. Timed by the benchmark `evaluate_long`.
    let (limit, ratio) = (ring.thresholds().evaluation, f.len() / points.len().max(1));
    let few = if C::IS_WORD && ratio > 1 {
        (limit / ratio + limit / 10).max(FEW_POINTS).min(limit)
    } else {
        limit >> u32::from(C::DELAYS_REDUCTION && ratio >= 4)
    };
    if f.len().min(points.len()) <= few {
        return few::evaluate(ring, f, points);
    }
    // A tree gains nothing from having more points than the polynomial has terms.
    let mut values = points.to_vec();
    for_each(size_of_val(points), values.chunks_mut(f.len().next_power_of_two()), |group| {
        let is_few = group.len() <= few;
        let mut found =
            if is_few { few::evaluate(ring, f, group) } else { Tree::new(ring, group).evaluate(f) };
        group.swap_with_slice(&mut found);
    });
    values
}

impl<R: Ring> PartialEq for Points<R> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.as_slice() == other.as_slice()
    }
}

impl<R: Ring + Eq> Eq for Points<R> {}

impl<R: Ring> fmt::Debug for Points<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Points").field(&self.as_slice()).finish()
    }
}

impl<R: Ring> From<Vec<R>> for Points<R> {
    fn from(points: Vec<R>) -> Self {
        Self::new(points)
    }
}

impl<R: Ring> FromIterator<R> for Points<R> {
    fn from_iter<I: IntoIterator<Item = R>>(points: I) -> Self {
        Self::new(points.into_iter().collect())
    }
}
