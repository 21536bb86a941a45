//! What the hooks take and hand out: operations on slices, roots, transforms and products.

use alloc::{boxed::Box, vec::Vec};
use core::any::Any;
use core::ops::Range;

/// An operation on a target `t` and two operands `x` and `y`.
///
/// The slices that are indexed by `i` have equal lengths.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Op {
    /// `t[i] += x[i]`
    Add,
    /// `t[i] −= x[i]`
    Sub,
    /// `t[i] *= x[i]`
    Mul,
    /// `t[i] += x[i]·y[i]`
    AddProduct,
    /// `t[i] *= y[0]`
    Scale,
    /// `t[i] += x[i]·y[0]`
    AddScaled,
    /// `t[i] *= x[0]·y[0]^i`
    Twist,
    /// `t[0] = Σ x[i]·y[i]`
    Dot,
}

/// A principal root of unity, whose order is a unit.
#[derive(Clone)]
pub(crate) struct Unity<R> {
    pub(super) value: R,
    pub(super) order: usize,
    pub(super) source: Source<R>,
}

/// Where the powers of a root come from.
#[derive(Clone)]
pub(super) enum Source<R> {
    /// From the ring's products.
    Products,
    /// From the sine and the cosine: the root is `e^(2πi·turns/order)`.
    Circle { turns: usize },
    /// From the ring's other roots, which a product of its floats would match less well.
    Named { root_of_unity: fn(usize) -> Option<R>, inverted: bool },
}

/// Evaluation at the powers of one root, and then a scaling if one was asked for.
pub(crate) trait Transform<R>: Any + Send + Sync {
    /// Runs `job` and returns `true`, or changes nothing and returns `false`.
    fn run(&self, values: &mut [R], job: Job) -> bool;

    /// Like [`run`](Self::run), and multiplies the coefficient of each degree `i` by `ratio^i`:
    /// before a transform without a scale, and after one with a scale.
    fn run_twisted(&self, _values: &mut [R], _job: Job, _ratio: &R) -> bool {
        false
    }
}

/// The same for one column, in natural order.
pub(crate) type Natural<R> = dyn Fn(&mut [R]) + Send + Sync;

/// The low-degree extension (LDE) of each column from one coset to another. Both sizes are powers
/// of two.
pub(crate) struct ExtensionJob<'a, R> {
    /// The inverse transform of the first, and the forward one of the second.
    pub(crate) transforms: [&'a dyn Transform<R>; 2],
    /// The root of the second.
    pub(crate) root: &'a Unity<R>,
    /// The offset of the second, over that of the first.
    pub(crate) ratio: &'a R,
    pub(crate) width: usize,
    /// The orders of the two transforms.
    pub(crate) from: Order,
    pub(crate) to: Order,
}

/// One call of a transform, on each column of a row-major matrix.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Job {
    pub(crate) order: Order,
    /// The number of columns, at least 1.
    pub(crate) width: usize,
    /// The rows of a forward transform repeat after this many, and stand for the first of them
    /// followed by zeros. It is the number of rows, unless that is a power of two. Then it may be
    /// any smaller one from [`Job::least_period`] on.
    pub(crate) period: usize,
}

impl Job {
    /// Returns a number of rows that fill two vectors of any kind. A long field's rows of a partial
    /// vector are taken column by column.
    pub(crate) fn least_period<R>(width: usize) -> usize {
        let is_whole = size_of::<R>() <= 8 || width.is_multiple_of(8);
        if is_whole { 32usize.div_ceil(width).max(2) } else { 32 }
    }
}

/// The order of a transform's input and output. Only powers of two have a bit-reversed one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Order {
    Natural,
    ToReversed,
    FromReversed,
}

/// The polynomial modulo which an [`Engine`] multiplies.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    /// Its degree.
    pub(crate) len: usize,
    pub(crate) wrap: Wrap,
    /// The most products of two coefficients that one coefficient of a result will sum.
    pub(crate) summands: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wrap {
    /// `x^len − 1`, for a power of two.
    Cyclic,
    /// `x^len + 1`, for a power of two.
    Negacyclic,
    /// Any polynomial, for a sum of two powers of two. Every product must fit `len` terms.
    Truncated,
}

/// An operand in the form that its engine multiplies.
pub(crate) struct Spectrum(Box<dyn Any + Send + Sync>);

impl Spectrum {
    pub(crate) fn new<T: Any + Send + Sync>(data: T) -> Self {
        Self(Box::new(data))
    }

    pub(crate) fn get<T: Any>(&self) -> &T {
        self.0.downcast_ref().expect("a spectrum goes back to the engine that made it")
    }

    pub(crate) fn take<T: Any>(self) -> T {
        *self.0.downcast().expect("a spectrum goes back to the engine that made it")
    }
}

/// Products of one [`Shape`], by transforms. A range lies within `0..len`.
pub(crate) trait Engine<T, Out = T>: Send + Sync {
    /// Takes at most `len` terms.
    fn forward(&self, values: &[T]) -> Spectrum;

    /// Returns the coefficients `range` of `Σ a·b`, for at least one pair.
    fn sum_of_products(&self, pairs: &[(&Spectrum, &Spectrum)], range: Range<usize>) -> Vec<Out>;

    /// Returns the coefficients `range` of `a·b`, or of `a²` if there is no `b`.
    fn product(&self, a: Spectrum, b: Option<&Spectrum>, range: Range<usize>) -> Vec<Out> {
        self.sum_of_products(&[(&a, b.unwrap_or(&a))], range)
    }

    /// Does the same for two operands that are used once, if it has a way with fewer buffers.
    fn lean_product(&self, _a: &[T], _b: &[T], _range: Range<usize>) -> Option<Vec<Out>> {
        None
    }

    /// Returns the ways to and from a spectrum of half the length, if the engine is cyclic and each of
    /// its spectra begins with that.
    fn nesting(&self) -> Option<&dyn Nesting> {
        None
    }
}

/// The steps between the spectra of two engines of a ring that both nest, one twice as long as the
/// other. Each is the longer one's, and costs two transforms of the shorter.
pub(crate) trait Nesting {
    /// Returns the long spectrum of `Σ a·b`, for short spectra. If the sum `is_monic`, its degree is the
    /// short length, and otherwise it is less.
    fn doubled(&self, pairs: &[(&Spectrum, &Spectrum)], is_monic: bool) -> Spectrum;

    /// Returns the short spectrum of the upper half of `a·b`, for long spectra.
    fn upper_half(&self, a: &Spectrum, b: &Spectrum) -> Spectrum;
}

/// The sums of the squares of some floats, stretch by stretch.
pub(crate) struct Squares {
    pub(crate) total: f64,
    /// The least sum of a whole stretch that is not all zeros.
    pub(crate) least: f64,
    pub(crate) most: f64,
}

/// Where one algorithm for products gives way to the next, by the length of the shorter operand.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Crossovers {
    /// Up to this length, the schoolbook method. Past it, Karatsuba's.
    pub(crate) schoolbook: usize,
    /// Past this length, transforms.
    pub(crate) transform: usize,
    /// The same where each spectrum serves many products.
    pub(crate) reused: usize,
    /// Whether the ring's engines take [`Wrap::Truncated`].
    pub(crate) truncates: bool,
}
