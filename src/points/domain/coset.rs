//! The type `Domain`: its points, and how it is made.

use super::plans::Plans;
use crate::algebra::entry::{check_arithmetic, check_known_ring};
use crate::algebra::room::check_room_like;
use crate::algebra::size::Method;
use crate::algebra::{ByRef, Facts, Ring, RootOfUnity, Unity, slices};
use crate::contexts::batch_invert;
use crate::error::{Error, Result, check_size};
use alloc::{sync::Arc, vec::Vec};
use core::fmt;
use core::slice::from_ref;

/// The `n` points `g·ω^k`, for a root of unity `ω` of order `n` and an offset `g`, with their FFT.
/// Over a finite field this is the number-theoretic transform (NTT).
///
/// [`fft`](Domain::fft) evaluates: `y[k] = A(g·ω^k)`, in natural order and unscaled.
/// [`ifft`](Domain::ifft) is its exact inverse. Over the complex numbers `ω = e^(+2πi/n)`; see
/// [`conjugate`](Domain::conjugate) for the other sign.
///
/// A domain is cheap to make and to clone. Its tables are built on first use, and shared with its
/// clones and cosets and with every other domain that has the same roots.
///
/// ```
/// use cyclotome::{Domain, Fp32};
///
/// let mut values = [0, 5, 3, 7, 7, 2, 1, 6].map(Fp32::<17>::new);
/// Domain::new(8)?.fft(&mut values)?;
/// assert_eq!(values, [14, 10, 10, 4, 8, 11, 13, 15].map(Fp32::new));
/// # Ok::<(), cyclotome::Error>(())
/// ```
#[doc(alias("ntt", "dft", "EvaluationDomain"))]
#[derive(Clone)]
pub struct Domain<R: Ring> {
    pub(super) plans: Arc<Plans<R>>,
    pub(super) offset: R,
    pub(in crate::points) inverse_offset: R,
}

impl<R: Ring> Domain<R> {
    /// Returns the roots of unity of order `len`, which need not be a power of two.
    ///
    /// Complex floats have every length, and a prime field has every divisor of `p − 1`. A transform
    /// costs `O(n log n)`, or `O(M(n))` if the length has a prime factor past 31.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroLength`], [`Error::TooLarge`] beyond [`MAX_LEN`](crate::MAX_LEN), and
    /// [`Error::NoRootOfUnity`]. If a user's ring names a wrong root, the errors are those of
    /// [`with_root`](Domain::with_root).
    pub fn new(len: usize) -> Result<Self>
    where
        R: RootOfUnity,
    {
        check_arithmetic::<R>()?;
        check_size(len)?;
        Ok(Self::on(Unity::named(len)?))
    }

    /// Returns the domain of at least `len` points whose transform is the cheapest.
    ///
    /// Its length need not be a power of two, so it may differ from that of ark-poly's
    /// `GeneralEvaluationDomain::new`. For a power of two, use
    /// `Domain::new(len.next_power_of_two())`.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`new`](Domain::new), if the ring has no root of so large an
    /// order.
    ///
    /// ```
    /// use cyclotome::{Domain, Fp32};
    ///
    /// assert_eq!(Domain::<Fp32<97>>::at_least(30)?.len(), 32);
    /// assert_eq!(Domain::<Fp32<97>>::at_least(33)?.len(), 48);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn at_least(len: usize) -> Result<Self>
    where
        R: RootOfUnity,
    {
        check_arithmetic::<R>()?;
        check_size(len)?;
        Self::new(super::sizes::cheapest::<R>(len).ok_or(Error::NoRootOfUnity { order: len })?)
    }

    /// Returns the powers of `root`, in any ring, field or not.
    ///
    /// A float root may be off by some tens of units of rounding: the exact one nearby is used.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroLength`], [`Error::TooLarge`], [`Error::WrongRootOrder`] unless `root` is a
    /// principal root of order exactly `len`, and [`Error::IntegerNotInvertible`] unless `len` is a
    /// unit. The order of a root cannot be checked in a user's own inexact ring.
    ///
    /// ```
    /// use cyclotome::{Domain, Zn};
    ///
    /// // 8 is a principal 8th root of unity modulo 2^12 + 1 = 17·241.
    /// let mut values = [1, 2, 3, 4, 5, 6, 7, 8].map(Zn::<4097>::new);
    /// Domain::with_root(8, Zn::new(8))?.fft(&mut values)?;
    /// assert_eq!(values[1].value(), 1757);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn with_root(len: usize, root: R) -> Result<Self> {
        check_size(len)?;
        check_known_ring(&[from_ref(&root)])?;
        let root = Unity::checked(len, root)?;
        Ok(Self::on(if root.is_on_circle() { Unity::checked(len, root.power(1))? } else { root }))
    }

    fn on(root: Unity<R>) -> Self {
        Self { offset: root.one(), inverse_offset: root.one(), plans: Arc::new(Plans::new(root)) }
    }

    /// Checks that there is memory to compute a value for each point.
    pub(in crate::points) fn check_room(&self, method: Method) -> Result<()> {
        check_room_like(from_ref(self.root()), self.len(), method)
    }

    /// Returns how a transform runs: in place for a power of two, and otherwise perhaps by a product.
    pub(in crate::points) fn transform_method(&self) -> Method {
        if self.len().is_power_of_two() { Method::Steps } else { Method::Products }
    }

    /// Returns the points `offset·ω^k`. The new offset replaces any old one.
    ///
    /// # Errors
    ///
    /// [`Error::OffsetNotInvertible`] unless `offset` is a unit.
    ///
    /// ```
    /// use cyclotome::{Domain, Fp32};
    ///
    /// let coset = Domain::with_root(4, Fp32::<17>::new(4))?.coset(Fp32::new(3))?;
    /// assert_eq!(coset.points(), [3, 12, 14, 5].map(Fp32::new));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn coset(&self, offset: R) -> Result<Self> {
        check_known_ring(&[from_ref(self.root()), from_ref(&offset)])?;
        let offset = offset * self.plans.root.one();
        if R::WIDENS && R::CARRIES_MODULUS {
            // `try_invert` would panic if the inverse overflows.
            batch_invert(&mut [offset.clone()]).or_else(|error| match error {
                Error::Overflow { .. } => Err(error),
                _ => Ok(()),
            })?;
        }
        let inverse_offset =
            offset.try_invert().ok_or(Error::OffsetNotInvertible { len: self.len() })?;
        Ok(Self { plans: self.plans.clone(), offset, inverse_offset })
    }

    /// Returns the same points with `1/ω` as the root, and so in the opposite order.
    ///
    /// Over the complex numbers, its `fft` and `ifft` are NumPy's.
    ///
    /// ```
    /// use cyclotome::{Complex, Domain};
    ///
    /// let mut values = [0.0, 1.0, 2.0, 3.0].map(Complex::<f64>::from);
    /// Domain::new(4)?.conjugate().fft(&mut values)?;
    /// assert_eq!(values[1], Complex::new(-2.0, 2.0));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[must_use]
    pub fn conjugate(&self) -> Self {
        Self { plans: Arc::new(Plans::new(self.plans.root.inverse())), ..self.clone() }
    }

    /// Returns the number of points, `n`.
    #[must_use]
    #[expect(clippy::len_without_is_empty, reason = "it is never 0")]
    pub fn len(&self) -> usize {
        self.plans.root.order()
    }

    /// Returns the root of unity, `ω`.
    #[must_use]
    pub fn root(&self) -> &R {
        self.plans.root.value()
    }

    /// Returns the offset, `g`, which is 1 unless this is a coset.
    #[must_use]
    pub fn offset(&self) -> &R {
        &self.offset
    }

    /// Returns `g·ω^k`, for any `k`, in `O(log n)`. On floats it does not drift.
    #[must_use]
    pub fn point(&self, k: usize) -> R {
        self.offset.times(&self.root_power(k))
    }

    /// Returns `ω^k`.
    pub(in crate::points) fn root_power(&self, k: usize) -> R {
        self.plans.root.power(k)
    }

    /// Returns every point in natural order, in `O(n)`. On floats they do not drift.
    #[must_use]
    pub fn points(&self) -> Vec<R> {
        let mut points = self.plans.root.powers();
        if !self.offset.is_one() {
            slices::scale(&mut points, &self.offset);
        }
        points
    }
}

/// Two domains are equal if they have the same points in the same order.
impl<R: Ring> PartialEq for Domain<R> {
    fn eq(&self, other: &Self) -> bool {
        (self.len(), self.root(), self.offset()) == (other.len(), other.root(), other.offset())
    }
}

impl<R: Ring + Eq> Eq for Domain<R> {}

impl<R: Ring> fmt::Debug for Domain<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Domain");
        fields
            .field("len", &self.len())
            .field("root", self.root())
            .field("offset", &self.offset)
            .finish()
    }
}
