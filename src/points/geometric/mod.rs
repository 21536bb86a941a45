//! Points in geometric progression.

mod chirp;
mod floats;

use super::barycentric::Weights;
use super::widened::Widened;
use super::{PointSet, Points};
use crate::algebra::carried::{missing_modulus, share_modulus};
use crate::algebra::double::Wide;
use crate::algebra::entry::{check_known_ring, check_one_ring};
use crate::algebra::room::{check_room, check_room_like, check_work, size_of_sum};
use crate::algebra::size::Method;
use crate::algebra::widening::widen_one;
use crate::algebra::{ByRef, Embedding, Facts, Ring, carried_one, one_among, slices};
use crate::error::{Result, check_len, check_limit, or_panic};
use crate::poly::Poly;
use alloc::{boxed::Box, sync::Arc, vec, vec::Vec};
use chirp::Tables;
use core::fmt;
use core::slice::from_ref;
use floats::SMALLEST_TILE;
use once_cell::race::OnceBox;

/// With at most this many terms, or this many points, Horner's rule beats the chirp-z transform.
/// Timed by the benchmark `chirp_z`.
const HORNER_OVER_CHIRP: usize = 16;

/// Up to this many floats in geometric progression, Newton's interpolation beats the inverse
/// chirp-z transform. Timed by the benchmark `inverse_chirp_z`.
const NEWTON_OVER_CHIRP: usize = 128;

/// The points `start·ratio^k` for `k < len`. Evaluation on them is the chirp-z transform (CZT), by
/// Bluestein's algorithm.
///
/// Evaluating `m` terms costs `O(M(m + n))` and interpolating `O(M(n))`. The ratio may be 0, 1, a
/// root of unity or a non-square. Where it is neither zero nor a unit, and over the integers, the
/// costs are those of [`Points`].
///
/// # Floats
///
/// The points are the true powers of the given float, not a running product, and the values are as
/// accurate as Horner's rule. Off the unit circle that takes tiles of `b = 1/√|ln|ratio||` terms
/// and points, and the cost is `O(m·n·log(b)/b)`. Interpolation is fast where the points are well
/// spread round a circle, which its residual shows, and otherwise takes `O(n²)`.
///
/// ```
/// use cyclotome::{F998244353 as F, Geometric, PointSet, Poly};
///
/// let (set, f) = (Geometric::new(F::new(1), F::new(2), 4), Poly::from_ints([9, -10, 7, 6]));
/// let values = set.evaluate(&f);
/// assert_eq!(values, [12, 65, 465, 3449].map(F::new));
/// assert_eq!(set.interpolate(&values)?, f);
/// # Ok::<(), cyclotome::Error>(())
/// ```
#[doc(alias("czt", "chirp_z", "bluestein"))]
#[derive(Clone)]
pub struct Geometric<R: Ring> {
    start: R,
    ratio: R,
    len: usize,
    kept: Arc<Kept<R>>,
}

/// What the first call that needs it computes, for all the clones of a set.
struct Kept<R: Ring> {
    tables: OnceBox<Option<Tables<R>>>,
    wide_tables: OnceBox<Option<Tables<Wide>>>,
    points: OnceBox<Points<R>>,
}

impl<R: Ring> Geometric<R> {
    /// Returns the set of the points `start·ratio^k` for `k < len`, in `O(1)`.
    ///
    /// # Panics
    ///
    /// If `len` exceeds [`MAX_LEN`](crate::MAX_LEN). [`Geometric::try_new`] returns an error
    /// instead.
    #[must_use]
    #[track_caller]
    pub fn new(start: R, ratio: R, len: usize) -> Self {
        or_panic(Self::try_new(start, ratio, len))
    }

    /// Computes the same as [`Geometric::new`], but returns an error instead of panicking.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`](crate::Error::TooLarge) if `len` exceeds [`MAX_LEN`](crate::MAX_LEN).
    ///
    /// ```
    /// assert!(cyclotome::Geometric::try_new(1.0, 0.5, usize::MAX).is_err());
    /// ```
    pub fn try_new(mut start: R, mut ratio: R, len: usize) -> Result<Self> {
        check_limit(len as u128)?;
        check_one_ring(&[from_ref(&start), from_ref(&ratio)])?;
        if R::EXACT {
            let one = one_among(&[from_ref(&start), from_ref(&ratio)]);
            (start, ratio) = (start.times(&one), ratio * one);
        }
        let (tables, wide_tables, points) = Default::default();
        Ok(Self { start, ratio, len, kept: Arc::new(Kept { tables, wide_tables, points }) })
    }

    /// Returns the first point.
    #[must_use]
    pub fn start(&self) -> &R {
        &self.start
    }

    /// Returns the ratio of each point to the one before.
    #[must_use]
    pub fn ratio(&self) -> &R {
        &self.ratio
    }

    /// Returns the same points as a plain list, which answers whatever no formula does.
    fn listed(&self) -> &Points<R> {
        self.kept.points.get_or_init(|| Box::new(Points::new(self.points())))
    }

    /// Returns the first `len` points as exact integers.
    fn widened(&self, len: usize) -> Widened<'_, R> {
        let points = slices::powers(&widen_one(&self.start), &widen_one(&self.ratio), len);
        Widened { points, like: from_ref(&self.start) }
    }

    /// Checks that the points and `others` lie in one known ring, and that there is room for the
    /// points, and for `count` products of `factors` terms like them.
    fn check(&self, others: &[R], count: usize, factors: usize) -> Result<()> {
        let like = check_known_ring(&[from_ref(&self.start), others])?;
        if R::GROWS {
            check_work(count, factors as u64)?;
        }
        if R::VARIES_IN_SIZE {
            let [start, ratio] = [&self.start, &self.ratio].map(|x| size_of_sum(from_ref(x)));
            let point = ratio.power(self.len as f64).product(start);
            point.check(self.len, Method::Steps)?;
            let factor = point.sum(size_of_sum(&[R::one()]));
            factor.power(factors as f64 / 2.0).check(count, Method::Steps)?;
        }
        check_room_like(like, self.len, Method::Products)?;
        if R::IS_FLOAT { check_room::<Wide>(self.len, Method::Products) } else { Ok(()) }
    }

    /// Returns the set in the ring of `others`, which differs only if its own modulus is unknown.
    fn beside(&self, others: &[R]) -> Self {
        match missing_modulus(from_ref(&self.start), others) {
            Some(one) => Self::new(self.start.times(&one), self.ratio.clone(), self.len),
            None => self.clone(),
        }
    }

    fn tables(&self) -> Option<&Tables<R>> {
        if !R::FINITE || R::CARRIES_MODULUS && carried_one(from_ref(&self.ratio)).is_none() {
            return None;
        }
        let make = || Tables::new(&self.ratio, self.len);
        self.kept.tables.get_or_init(|| Box::new(make())).as_ref()
    }

    fn wide_tables(&self, floats: &Embedding<R>) -> Option<&Tables<Wide>> {
        let make = || Box::new(Tables::new(&floats.widen(&self.ratio), self.len));
        self.kept.wide_tables.get_or_init(make).as_ref()
    }

    fn fast_evaluate(&self, f: &[R]) -> Option<Vec<R>> {
        if !R::EXACT
            && let Some(floats) = R::FLOATS
        {
            if f.len().min(self.len) < SMALLEST_TILE {
                return None;
            }
            let (a, r) = (floats.widen(&self.start), floats.widen(&self.ratio));
            let coeffs: Vec<_> = f.iter().map(floats.to_complex).collect();
            let values = floats::transform(&coeffs, a, r, self.len)?.into_iter().enumerate();
            let by_horner = |k: usize| slices::horner(f, &self.listed().as_slice()[k]);
            let round = floats.from_complex;
            return Some(
                values.map(|(k, y)| if y.is_finite() { round(y) } else { by_horner(k) }).collect(),
            );
        }
        if self.ratio.is_zero() && self.len > 0 {
            let mut values = vec![f.first()?.clone(); self.len];
            values[0] = slices::horner(f, &self.start);
            share_modulus(&mut values, from_ref(&self.start));
            return Some(values);
        }
        if R::FINITE && f.len().min(self.len) > HORNER_OVER_CHIRP {
            return chirp::transform(f, &self.start, &self.ratio, self.len);
        }
        None
    }

    fn fast_interpolate(&self, values: &[R]) -> Option<Vec<R>> {
        if !R::EXACT
            && let Some(floats) = R::FLOATS
        {
            let tables = (self.len > NEWTON_OVER_CHIRP).then(|| self.wide_tables(&floats))??;
            let (a, r) = (floats.widen(&self.start), floats.widen(&self.ratio));
            let values: Vec<_> = values.iter().map(floats.to_complex).collect();
            return Some(floats.narrow(&floats::interpolate(tables, &values, a, r)?));
        }
        if !R::FINITE {
            return None;
        }
        let (tables, one) = (self.tables()?, self.ratio.power(0));
        let forward = |c: &[R]| chirp::transform(c, &one, &self.ratio, self.len);
        let mut coeffs = tables.interpolate(values, forward)?;
        slices::twist(&mut coeffs, &one, &self.start.try_invert()?);
        Some(coeffs)
    }

    fn fast_weights(&self) -> Option<Weights<R>> {
        if !R::EXACT
            && let Some(floats) = R::FLOATS
        {
            let start = floats.widen(&self.start);
            return self.wide_tables(&floats)?.weights_from(&start).map(Weights::Wide);
        }
        self.tables()?.weights_from(&self.start).map(Weights::Plain)
    }

    /// On floats, refuses points that only rounding tells apart.
    fn check_order(&self) -> Result<()> {
        if !R::EXACT
            && let Some(floats) = R::FLOATS
        {
            return floats::check_order(floats.widen(&self.ratio), self.len, floats.epsilon);
        }
        Ok(())
    }
}

impl<R: Ring> PointSet<R> for Geometric<R> {
    fn len(&self) -> usize {
        self.len
    }

    fn points(&self) -> Vec<R> {
        if R::WIDENS {
            let set = self.widened(self.len);
            return or_panic(set.narrow(&set.points, &[]));
        }
        if !R::EXACT
            && let Some(floats) = R::FLOATS
        {
            let (a, r) = (floats.widen(&self.start), floats.widen(&self.ratio));
            return floats.narrow(&slices::powers(&a, &r, self.len));
        }
        slices::powers(&self.start, &self.ratio, self.len)
    }

    fn ring_sample(&self) -> Vec<R> {
        vec![self.start.clone()]
    }

    fn evaluate(&self, poly: &Poly<R>) -> Vec<R> {
        if R::WIDENS {
            return or_panic(self.checked_evaluate(poly));
        }
        let (set, poly) = (self.beside(poly.terms()), poly.beside(from_ref(&self.start)));
        set.fast_evaluate(poly.coeffs()).unwrap_or_else(|| set.listed().evaluate(&poly))
    }

    fn checked_evaluate(&self, poly: &Poly<R>) -> Result<Vec<R>> {
        self.check(poly.terms(), self.len, poly.coeffs().len())?;
        if R::WIDENS { self.widened(self.len).evaluate(poly) } else { Ok(self.evaluate(poly)) }
    }

    fn interpolate(&self, values: &[R]) -> Result<Poly<R>> {
        check_len(self.len, values.len())?;
        self.check(values, self.len, self.len)?;
        if R::WIDENS {
            return self.widened(self.len).interpolate(values);
        }
        self.check_order()?;
        let set = self.beside(values);
        match set.fast_interpolate(values) {
            Some(coeffs) => Ok(Poly::new(coeffs)),
            None => set.listed().interpolate(values),
        }
    }

    fn vanishing_poly(&self) -> Poly<R> {
        if R::WIDENS {
            return or_panic(self.checked_vanishing_poly());
        }
        let coeffs = if !R::EXACT
            && let Some(floats) = R::FLOATS
        {
            let start = floats.widen(&self.start);
            self.wide_tables(&floats).map(|tables| floats.narrow(&tables.vanishing_from(&start)))
        } else {
            self.tables().map(|tables| tables.vanishing_from(&self.start))
        };
        coeffs.map_or_else(|| self.listed().vanishing_poly(), Poly::new)
    }

    fn checked_vanishing_poly(&self) -> Result<Poly<R>> {
        self.check(&[], self.len, self.len)?;
        if R::IS_FLOAT && R::FLOATS.is_some_and(|floats| self.wide_tables(&floats).is_none()) {
            check_work(self.len, self.len as u64)?;
        }
        if R::WIDENS { self.widened(self.len).vanishing_poly() } else { Ok(self.vanishing_poly()) }
    }

    fn vanishing_at(&self, x: &R) -> R {
        if R::WIDENS {
            return or_panic(self.checked_vanishing_at(x));
        }
        self.beside(from_ref(x)).listed().vanishing_at(x)
    }

    fn checked_vanishing_at(&self, x: &R) -> Result<R> {
        self.check(from_ref(x), 1, self.len)?;
        if R::WIDENS { self.widened(self.len).vanishing_at(x) } else { Ok(self.vanishing_at(x)) }
    }

    fn lagrange_basis_at(&self, x: &R) -> Result<Vec<R>> {
        self.check(from_ref(x), self.len, self.len)?;
        if R::WIDENS {
            return self.widened(self.len).lagrange_basis_at(x);
        }
        self.check_order()?;
        let set = self.beside(from_ref(x));
        match set.fast_weights() {
            Some(weights) => Ok(weights.basis_at(set.listed().as_slice(), x)),
            None => set.listed().lagrange_basis_at(x),
        }
    }
}

/// Two sets are equal if their points are.
impl<R: Ring> PartialEq for Geometric<R> {
    fn eq(&self, other: &Self) -> bool {
        let have_one_second_point = || {
            if R::WIDENS {
                return self.widened(2).points == other.widened(2).points;
            }
            self.start.times(&self.ratio) == other.start.times(&other.ratio)
        };
        self.len == other.len
            && (self.len == 0 || self.start == other.start)
            && (self.len <= 1 || self.ratio == other.ratio || have_one_second_point())
    }
}

impl<R: Ring + Eq> Eq for Geometric<R> {}

impl<R: Ring> fmt::Debug for Geometric<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Geometric");
        fields.field("start", &self.start).field("ratio", &self.ratio).field("len", &self.len);
        fields.finish()
    }
}
