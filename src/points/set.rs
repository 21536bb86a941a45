//! What every set of points can do.

use super::direct;
use super::widened::Widened;
use crate::algebra::entry::{check_arithmetic, check_known_ring};
use crate::algebra::widening::{narrow_one, widen};
use crate::algebra::{ByRef, Facts, Ring, one_among, slices};
use crate::error::{Error, Result, check_len, or_panic};
use crate::poly::Poly;
use alloc::vec::Vec;
use core::slice::from_ref;

/// A list of points `x_0, …, x_(n−1)` with fast evaluation and interpolation.
///
/// | Set | Points | Evaluation and interpolation |
/// |---|---|---|
/// | [`Domain`](crate::Domain) | roots of unity, or a coset of them | `O(n log n)` |
/// | [`Geometric`](crate::Geometric) | `a·r^k` | `O(M(n))` |
/// | [`Points`](crate::Points) | any | `O(M(n) log n)` |
///
/// Each type's page gives its cost and accuracy on floats. Where a result does not fit a primitive
/// integer type, a method that returns a `Result` gives [`Error::Overflow`], and any other panics.
///
/// ```
/// use cyclotome::{Fp32, PointSet, Points, Poly};
///
/// type F = Fp32<97>;
/// let set = Points::new([0, 1, 2].map(F::new).to_vec());
/// let f = Poly::from_ints([1, 0, 1]);
/// let values = set.evaluate(&f);
/// assert_eq!(values, [1, 2, 5].map(F::new));
/// assert_eq!(set.interpolate(&values)?, f);
/// assert_eq!(set.evaluate_at(&values, &F::new(3))?, F::new(10));
/// assert_eq!(set.vanishing_poly(), Poly::from_ints([0, 2, -3, 1]));
/// # Ok::<(), cyclotome::Error>(())
/// ```
pub trait PointSet<R: Ring> {
    /// Returns the number of points, repeats included.
    #[must_use]
    fn len(&self) -> usize;

    /// Tells whether there are no points.
    #[must_use]
    fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Returns the points in order.
    #[must_use]
    fn points(&self) -> Vec<R>;

    /// Returns elements that have the run-time modulus of the points, if those have one.
    #[doc(hidden)]
    fn ring_sample(&self) -> Vec<R> {
        self.points()
    }

    /// Returns the value of `poly`, of any degree, at each point.
    #[must_use]
    fn evaluate(&self, poly: &Poly<R>) -> Vec<R>;

    /// Computes the same as [`evaluate`](PointSet::evaluate), but returns an error instead of
    /// panicking. The points themselves are the values of [`Poly::x`].
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] with the index of the first value that does not fit a primitive integer
    /// type.
    ///
    /// ```
    /// use cyclotome::{Error, Geometric, PointSet, Poly};
    ///
    /// let powers = Geometric::new(1, 2, 40).checked_evaluate(&Poly::<i32>::x());
    /// assert_eq!(powers, Err(Error::Overflow { degree: 31 }));
    /// ```
    fn checked_evaluate(&self, poly: &Poly<R>) -> Result<Vec<R>> {
        check_set(self, &[poly.terms()])?;
        if R::WIDENS {
            Widened::new(&self.points()).evaluate(poly)
        } else {
            Ok(self.evaluate(poly))
        }
    }

    /// Returns the unique polynomial of degree below `n` that takes `values[i]` at `x_i`.
    ///
    /// # Errors
    ///
    /// - [`Error::LengthMismatch`] unless there are `n` values.
    /// - [`Error::DuplicatePoint`] if two points are equal.
    /// - [`Error::NotInvertible`] with the index of a point whose
    ///   difference from another is not a unit. Over the integers, that is any three points.
    fn interpolate(&self, values: &[R]) -> Result<Poly<R>>;

    /// Returns `Π (x − x_i)`, of degree `n`.
    #[doc(alias = "zerofier")]
    #[must_use]
    fn vanishing_poly(&self) -> Poly<R>;

    /// Computes the same as [`vanishing_poly`](PointSet::vanishing_poly), but returns an error
    /// instead of panicking.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] if a coefficient does not fit a primitive integer type.
    fn checked_vanishing_poly(&self) -> Result<Poly<R>> {
        check_set(self, &[])?;
        if R::WIDENS {
            Widened::new(&self.points()).vanishing_poly()
        } else {
            Ok(self.vanishing_poly())
        }
    }

    /// Returns `Π (x − x_i)` for one `x`, in `O(n)`, or `O(log n)` on a `Domain`.
    ///
    /// ```
    /// use cyclotome::{PointSet, Points};
    ///
    /// assert_eq!(Points::new(vec![1, 2, 3]).vanishing_at(&5), 24);
    /// ```
    #[must_use]
    fn vanishing_at(&self, x: &R) -> R {
        if R::WIDENS {
            return or_panic(self.checked_vanishing_at(x));
        }
        or_panic(check_arithmetic::<R>());
        direct::product_of_differences(x, &self.points())
    }

    /// Computes the same as [`vanishing_at`](PointSet::vanishing_at), but returns an error instead
    /// of panicking.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] if the value does not fit a primitive integer type.
    fn checked_vanishing_at(&self, x: &R) -> Result<R> {
        check_set(self, &[from_ref(x)])?;
        if R::WIDENS {
            Widened::new(&self.points()).vanishing_at(x)
        } else {
            Ok(self.vanishing_at(x))
        }
    }

    /// Returns `L_i(x)` for every `i`, where `L_i` is 1 at `x_i` and 0 at the other points.
    ///
    /// `x` may be one of the points. The cost is `O(n)`, once the first call has found the weights
    /// `1/Π (x_i − x_j)`, which the set keeps.
    ///
    /// # Errors
    ///
    /// The errors are those of [`interpolate`](PointSet::interpolate) that concern the points.
    ///
    /// ```
    /// use cyclotome::{PointSet, Points};
    ///
    /// assert_eq!(Points::new(vec![0.0, 2.0]).lagrange_basis_at(&0.5)?, [0.75, 0.25]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    fn lagrange_basis_at(&self, x: &R) -> Result<Vec<R>>;

    /// Returns the value at `x` of the polynomial that [`interpolate`](PointSet::interpolate)
    /// would give, at the cost of [`lagrange_basis_at`](PointSet::lagrange_basis_at).
    ///
    /// On floats this is accurate even where the coefficients are not, as at thousands of
    /// Chebyshev nodes.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`interpolate`](PointSet::interpolate).
    fn evaluate_at(&self, values: &[R], x: &R) -> Result<R> {
        check_len(self.len(), values.len())?;
        check_set(self, &[values, from_ref(x)])?;
        let basis = self.lagrange_basis_at(&x.times(&one_among(&[values])));
        if R::WIDENS {
            return match basis {
                Err(Error::Overflow { .. }) => Widened::new(&self.points()).evaluate_at(values, x),
                basis => narrow_one(&slices::dot(&widen(values), &widen(&basis?)), 0),
            };
        }
        Ok(slices::dot(values, &basis?))
    }
}

/// Checks that the points and the operands lie in one known ring.
#[inline]
pub(super) fn check_set<R: Ring>(
    set: &(impl PointSet<R> + ?Sized),
    operands: &[&[R]],
) -> Result<()> {
    if !R::CARRIES_MODULUS {
        return check_arithmetic::<R>();
    }
    check_known_ring(&[&[&set.ring_sample()[..]], operands].concat()).map(drop)
}

impl<R: Ring, S: PointSet<R> + ?Sized> PointSet<R> for &S {
    fn ring_sample(&self) -> Vec<R> {
        S::ring_sample(self)
    }

    fn len(&self) -> usize {
        S::len(self)
    }

    fn points(&self) -> Vec<R> {
        S::points(self)
    }

    fn evaluate(&self, poly: &Poly<R>) -> Vec<R> {
        S::evaluate(self, poly)
    }

    fn checked_evaluate(&self, poly: &Poly<R>) -> Result<Vec<R>> {
        S::checked_evaluate(self, poly)
    }

    fn checked_vanishing_poly(&self) -> Result<Poly<R>> {
        S::checked_vanishing_poly(self)
    }

    fn checked_vanishing_at(&self, x: &R) -> Result<R> {
        S::checked_vanishing_at(self, x)
    }

    fn interpolate(&self, values: &[R]) -> Result<Poly<R>> {
        S::interpolate(self, values)
    }

    fn vanishing_poly(&self) -> Poly<R> {
        S::vanishing_poly(self)
    }

    fn vanishing_at(&self, x: &R) -> R {
        S::vanishing_at(self, x)
    }

    fn lagrange_basis_at(&self, x: &R) -> Result<Vec<R>> {
        S::lagrange_basis_at(self, x)
    }

    fn evaluate_at(&self, values: &[R], x: &R) -> Result<R> {
        S::evaluate_at(self, values, x)
    }
}
