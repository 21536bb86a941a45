//! What a ring is, as plain data.

use core::fmt;

/// The properties of a ring that decide which algorithms are safe on it, and which are cheap. It is
/// the type of [`Ring::NATURE`](crate::Ring::NATURE).
///
/// Start from [`Nature::FINITE`], and add each property that holds.
///
/// ```
/// use cyclotome::{BabyBear, Nature, Poly, Ring};
///
/// const LONG_INTEGERS: Nature<Vec<u8>> = Nature::FINITE.growing().dear();
/// assert!(LONG_INTEGERS.grows() && !LONG_INTEGERS.overflows());
///
/// assert!(i64::NATURE.overflows());
/// assert!(!BabyBear::NATURE.grows() && Poly::<BabyBear>::NATURE.grows());
/// ```
pub struct Nature<R> {
    rounds: bool,
    grows: bool,
    overflows: bool,
    is_expensive: bool,
    /// Whether elements have arbitrary precision, so that intermediate values cannot overflow.
    pub(crate) has_arbitrary_precision: bool,
    pub(crate) is_fixed_by_type: bool,
    pub(crate) one_of: Option<fn(&R) -> Option<R>>,
}

impl<R> Nature<R> {
    /// Describes exact elements of a fixed size, as in any finite ring. Intermediate values cannot
    /// grow, so every fast algorithm applies.
    pub const FINITE: Self = Self {
        rounds: false,
        grows: false,
        overflows: false,
        is_expensive: false,
        has_arbitrary_precision: false,
        is_fixed_by_type: false,
        one_of: None,
    };

    /// Declares that arithmetic rounds. Algorithms are then chosen for accuracy first.
    #[must_use]
    pub const fn rounding(self) -> Self {
        Self { rounds: true, ..self }
    }

    /// Declares that elements grow, as integers, fractions and polynomials do. No algorithm then
    /// forms larger values than the textbook one would, so products are summed term by term.
    #[must_use]
    pub const fn growing(self) -> Self {
        Self { grows: true, ..self }
    }

    /// Declares that elements grow and may outgrow their type, as machine integers do.
    #[must_use]
    pub const fn overflowing(self) -> Self {
        Self { overflows: true, ..self.growing() }
    }

    /// Declares that multiplication is expensive: one costs as much as several additions.
    /// Algorithms that trade multiplications for additions are then chosen at shorter lengths.
    #[doc(alias = "expensive")]
    #[must_use]
    pub const fn dear(self) -> Self {
        Self { is_expensive: true, ..self }
    }

    /// Declares that each element carries its modulus, so that `zero()`, `one()` and `from_int`
    /// give integers whose modulus is unknown until they are combined with an element that has one.
    ///
    /// `one_of(x)` returns the 1 of the ring that `x` lies in, or `None` if its modulus is unknown.
    #[must_use]
    pub const fn carrying_modulus(self, one_of: fn(&R) -> Option<R>) -> Self {
        Self { one_of: Some(one_of), ..self }
    }

    /// Declares that the operators read no modulus from a global or thread-local variable.
    ///
    /// Tables of the ring's roots of unity are then kept from one operation to the next. Without
    /// this, each product and each [`Domain`](crate::Domain) builds its own.
    #[must_use]
    pub const fn fixed_by_type(self) -> Self {
        Self { is_fixed_by_type: true, ..self }
    }

    /// Users read [`Ring::EXACT`](crate::Ring::EXACT), which a type may set in place of this.
    pub(crate) const fn rounds(self) -> bool {
        self.rounds
    }

    /// Tells whether the ring is [`growing`](Self::growing).
    #[must_use]
    pub const fn grows(self) -> bool {
        self.grows
    }

    /// Tells whether the ring is [`overflowing`](Self::overflowing).
    #[must_use]
    pub const fn overflows(self) -> bool {
        self.overflows
    }

    /// Tells whether multiplication is [expensive](Self::dear).
    #[must_use]
    pub const fn is_dear(self) -> bool {
        self.is_expensive
    }

    /// Tells whether each element [carries its modulus](Self::carrying_modulus).
    #[must_use]
    pub const fn carries_modulus(self) -> bool {
        self.one_of.is_some()
    }

    /// Declares that elements grow, and have arbitrary precision.
    pub(crate) const fn of_arbitrary_precision(self) -> Self {
        Self { has_arbitrary_precision: true, ..self.growing() }
    }

    /// Returns the nature of a ring whose elements are made of `B`'s, as far as they are alike.
    pub(crate) const fn built_on<B>(base: Nature<B>, is_exact: bool) -> Self {
        let Nature { grows, overflows, has_arbitrary_precision, .. } = base;
        Self { rounds: !is_exact, grows, overflows, has_arbitrary_precision, ..Self::FINITE }
    }
}

impl<R> Clone for Nature<R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for Nature<R> {}

impl<R> fmt::Debug for Nature<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Nature")
            .field("rounds", &self.rounds)
            .field("grows", &self.grows)
            .field("overflows", &self.overflows)
            .field("is_dear", &self.is_expensive)
            .field("carries_modulus", &self.carries_modulus())
            .finish()
    }
}
