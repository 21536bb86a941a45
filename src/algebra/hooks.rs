//! What a ring does faster than its operators can: the hooks through which generic code reaches
//! its kernels.

use super::packed::Loops;
use super::plans::{
    Crossovers, Engine, ExtensionJob, Natural, Op, Shape, Squares, Transform, Unity,
};
use crate::error::Result;
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use core::fmt;
use core::ops::Range;

/// Declares each hook once, as a method of [`Hooks`] and as a field of [`Kernels`].
macro_rules! hooks {
    ($($(#[$doc:meta])* fn $name:ident($($arg:ident: $type:ty),*) -> Option<$result:ty>;)*) => {
        /// Every hook may decline, as its default does, and the caller then takes the generic path.
        pub(crate) trait Hooks<R> {
            /// Whether `engine` declines no long product, so that no other way need be compiled.
            const HAS_EVERY_ENGINE: bool = false;
            /// Whether `elementwise` runs on vectors.
            const HAS_VECTORS: bool = false;
            /// Whether the elements are fractions, each operation on which costs a gcd.
            const ARE_FRACTIONS: bool = false;
            const PACKED: Loops<R, R> = Loops::NONE;
            /// The same for an extension, with the bytes of its prime field's elements.
            const PACKED_OVER_PRIME: Loops<R, u8> = Loops::NONE;
        $(
            $(#[$doc])*
            #[inline(always)]
            fn $name($($arg: $type),*) -> Option<$result> {
                None
            }
        )*}

        /// The fast paths that a ring offers: the type of [`Ring::KERNELS`](crate::Ring::KERNELS).
        pub struct Kernels<R> {
            pub(crate) has_every_engine: bool,
            pub(crate) has_vectors: bool,
            pub(crate) are_fractions: bool,
            pub(crate) packed: Loops<R, R>,
            pub(crate) packed_over_prime: Loops<R, u8>,
            $(pub(crate) $name: fn($($type),*) -> Option<$result>,)*
        }

        impl<R> Kernels<R> {
            pub(crate) const fn of<H: Hooks<R>>() -> Self {
                Self {
                    has_every_engine: H::HAS_EVERY_ENGINE,
                    has_vectors: H::HAS_VECTORS,
                    are_fractions: H::ARE_FRACTIONS,
                    packed: H::PACKED,
                    packed_over_prime: H::PACKED_OVER_PRIME,
                    $($name: H::$name,)*
                }
            }
        }
    };
}

hooks! {
    /// Performs `op`, or changes nothing and declines.
    fn elementwise(_op: Op, _target: &mut [R], _x: &[R], _y: &[R]) -> Option<()>;

    /// Returns `Σ x[i]·y[n − 1 − i]` for `n` terms of each, with fewer than `n` reductions.
    fn crossed_dot(_x: &[R], _y: &[R]) -> Option<R>;

    /// Returns the whole product of a few terms, with one reduction for each coefficient.
    fn tiny_product(_a: &[R], _b: &[R]) -> Option<Vec<R>>;

    /// Prepares the transform with `root`, of order at least 2, followed by a product with `scale`.
    fn transform(_root: &Unity<R>, _scale: Option<&R>) -> Option<Box<dyn Transform<R>>>;

    /// Does the same for one column of floats in natural order, at any length.
    fn natural(_root: &Unity<R>, _scale: Option<&R>) -> Option<Box<Natural<R>>>;

    /// Extends a matrix, which has the capacity for its result, or changes nothing and declines.
    fn extend(_matrix: &mut Vec<R>, _extension: &ExtensionJob<'_, R>) -> Option<()>;

    /// Does the first steps of [`RealFft`](crate::RealFft)'s pass between `y` and `z`, with these
    /// twiddles or their conjugates, and returns how many.
    fn untangle(_values: &mut [R], _twiddles: &[R], _conjugate: bool) -> Option<usize>;

    /// Sums the squares of floats times `scale`, in stretches of so many terms.
    fn squares(_values: &[R], _stretch: usize, _scale: f64) -> Option<Squares>;

    /// Returns the thresholds for the ring that `one` lies in.
    fn crossovers(_one: &R) -> Option<Crossovers>;

    /// Prepares products of this shape in the ring that `one` lies in.
    fn engine(_shape: Shape, _one: &R) -> Option<Arc<dyn Engine<R>>>;

    /// Returns the coefficients `range`, which all exist, of a product, term by term.
    fn schoolbook(_short: &[R], _long: &[R], _range: Range<usize>) -> Option<Vec<R>>;

    /// Returns the coefficients `range`, which all exist, of a product, by a method of its own.
    fn window(_a: &[R], _b: &[R], _range: Range<usize>) -> Option<Result<Vec<R>>>;

    /// Inverts every value and returns `true`, or changes nothing if one is not a unit.
    fn invert_all(_values: &mut [R]) -> Option<bool>;

    // The rest are asked through `shortcut!`, and so only of a ring whose elements own memory. No
    // polynomial that they take has a zero at its top.

    /// Returns a sum, a difference or a product.
    fn scalar(_op: Op, _a: &R, _b: &R) -> Option<R>;

    /// Returns `len` terms of `a/f`, where `f[0]` is not 0.
    fn series_quotient(_a: &[R], _f: &[R], _len: usize) -> Option<Vec<R>>;

    /// Returns `len` terms of `exp f`, where `f[0]` is 0.
    fn series_exp(_f: &[R], _len: usize) -> Option<Vec<R>>;

    /// Returns `len` terms of the square root of `f` that starts with `root`.
    fn series_sqrt(_f: &[R], _root: &R, _len: usize) -> Option<Vec<R>>;

    /// Returns `len` terms of `f(g)`, where `g[0]` is 0.
    fn series_compose(_f: &[R], _g: &[R], _len: usize) -> Option<Vec<R>>;

    /// Returns `f(g)`, for a `g` that is not constant.
    fn compose(_f: &[R], _g: &[R]) -> Option<Vec<R>>;

    /// Returns the value of `f` at each point.
    fn values(_f: &[R], _points: &[R]) -> Option<Vec<R>>;

    /// Returns the polynomial with these values, if the points are distinct.
    fn interpolant(_points: &[R], _values: &[R]) -> Option<Vec<R>>;

    /// Returns the `b.len() − 1` terms of the remainder of `a`, and then those of the quotient.
    /// `a` is no shorter than `b`.
    fn division(_a: &[R], _b: &[R]) -> Option<Vec<R>>;

    /// Returns the remainder of `a·b`, which is no shorter than the `modulus`.
    fn product_mod(_a: &[R], _b: &[R], _modulus: &[R]) -> Option<Vec<R>>;

    /// Returns a power, for an exponent of at least 2 and an `f` with two terms or more, whose
    /// constant term is not 0.
    fn power(_f: &[R], _exponent: u64) -> Option<Vec<R>>;

    /// Returns `a/b`, if the division is exact.
    fn exact_quotient(_a: &[R], _b: &[R]) -> Option<Vec<R>>;

    /// Returns what [`Poly::gcd`](crate::Poly::gcd) does.
    fn gcd(_a: &[R], _b: &[R]) -> Option<Vec<R>>;

    /// Returns what [`Poly::extended_gcd`](crate::Poly::extended_gcd) does.
    fn extended_gcd(_a: &[R], _b: &[R]) -> Option<Result<[Vec<R>; 3]>>;

    /// Returns what [`Poly::resultant`](crate::Poly::resultant) does.
    fn resultant(_a: &[R], _b: &[R]) -> Option<Result<R>>;

    /// Returns a multiple of the first remainder from `b` on that has at most `len` terms, and its
    /// two cofactors. Needs `a` to have more terms than that, and no fewer than `b`.
    fn remainder_row(_a: &[R], _b: &[R], _len: usize) -> Option<Result<[Vec<R>; 3]>>;
}

struct Generic;

impl<R> Hooks<R> for Generic {}

impl<R> Kernels<R> {
    /// No fast path: only the ring's own operators are used. Long products use the
    /// Schönhage–Strassen algorithm if 2 is a unit, and Karatsuba's otherwise.
    pub const GENERIC: Self = Self::of::<Generic>();
}

impl<R> Clone for Kernels<R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for Kernels<R> {}

impl<R> fmt::Debug for Kernels<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Kernels").finish_non_exhaustive()
    }
}
