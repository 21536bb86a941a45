//! The limits on an expansion. Each operation is priced by its actual operands, and paid for before
//! it is done.
//!
//! The unit is a step of a few nanoseconds.

use super::tree::MAX_VARIABLES;
use crate::algebra::power::try_power;
use crate::error::{Error, Result, check_memory};
use core::cell::Cell;
use num_traits::Float;

/// The steps that any text may take, and those that each of its bytes adds.
const STEPS: [f64; 2] = [(1 << 28) as f64, (1 << 14) as f64];
/// The same for the bytes of its numbers and its dense polynomials.
const BYTES: [f64; 2] = [(1_u64 << 31) as f64, (1 << 10) as f64];

/// The steps that it takes to find a term of a sparse polynomial, and to store a new one.
const PER_PAIR: f64 = 32.0;
const PER_TERM: f64 = 128.0;
/// The steps for each word of a product by transforms.
const PER_TRANSFORMED_WORD: f64 = 32.0;
/// The steps for each word that is copied to new memory.
const PER_WORD: f64 = 4.0;

/// Bounds on some elements of a ring.
#[derive(Clone, Copy, Default)]
pub(super) struct Shape {
    /// The number of terms in each inner variable, and in the generator. A scalar may have 0.
    pub(super) lens: [usize; MAX_VARIABLES],
    /// The bits of each scalar, where those vary.
    pub(super) bits: f64,
}

impl Shape {
    pub(super) fn scalars(&self) -> f64 {
        self.lens.iter().map(|&len| len.max(1) as f64).product()
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let len = |k: usize| self.lens[k].max(1).saturating_add(other.lens[k].max(1) - 1);
        Self { lens: core::array::from_fn(len), bits: self.bits + other.bits }
    }
}

/// What the cost depends on in a ring.
#[derive(Clone, Copy)]
pub(super) struct Prices {
    /// The bytes of a scalar, apart from digits.
    pub(super) bytes: usize,
    /// Whether its fixed size is that of a long modulus, or of other memory that it owns.
    pub(super) is_long: bool,
    /// Whether long products take transforms.
    pub(super) has_transforms: bool,
    /// Whether each result is brought to lowest terms.
    pub(super) has_fractions: bool,
    /// Whether elements have a fixed size, and are exact.
    pub(super) is_finite: bool,
    /// The depth of the generator and the degree of its modulus, if elements are remainders.
    pub(super) modulus: Option<(usize, usize)>,
}

impl Prices {
    pub(super) fn words(&self, shape: &Shape) -> f64 {
        self.bytes.div_ceil(8).max(1) as f64 + shape.bits / 64.0
    }

    /// Returns the steps of a gcd.
    fn lowest_terms(&self, shape: &Shape) -> f64 {
        let words = shape.bits / 64.0;
        if self.has_fractions { words * (words / 8.0 + 32.0) } else { 0.0 }
    }

    /// Returns the steps to copy or negate an element.
    pub(super) fn copy(&self, shape: &Shape) -> f64 {
        shape.scalars() * self.words(shape) * PER_WORD
    }

    pub(super) fn sum(&self, shape: &Shape) -> f64 {
        self.copy(shape) + 4.0 * shape.scalars() * self.lowest_terms(shape)
    }

    fn scalar_product(&self, a: &Shape, b: &Shape) -> f64 {
        let (short, long) = (self.words(a).min(self.words(b)), self.words(a).max(self.words(b)));
        let reduction = if self.is_long { 4.0 } else { 1.0 };
        let gcd = if self.has_fractions { a.bits * b.bits / 8192.0 + a.bits + b.bits } else { 0.0 };
        reduction * long * (Float::sqrt(short) + 1.0) + gcd
    }

    fn transforms(&self, product: &Shape) -> f64 {
        product.scalars()
            * (PER_TRANSFORMED_WORD * self.words(product) + self.lowest_terms(product))
    }

    /// Returns the steps to take the remainder of a product.
    fn remainder(&self, product: &Shape) -> f64 {
        let Some((depth, degree)) = self.modulus else { return 0.0 };
        let excess = product.lens[depth].saturating_sub(degree) as f64;
        let by_steps =
            excess * product.scalars() * (self.words(product) + self.lowest_terms(product));
        if self.is_finite { by_steps.min(2.0 * self.transforms(product)) } else { by_steps }
    }

    pub(super) fn product(&self, a: &Shape, b: &Shape) -> f64 {
        let product = a.times(b);
        let mut steps = a.scalars() * b.scalars() * self.scalar_product(a, b);
        if a.scalars().min(b.scalars()) > 1.0 {
            // The product of two polynomials fills its whole box, however few terms they have.
            let transforms = self.transforms(&product);
            steps = if self.has_transforms { transforms } else { steps.max(transforms) };
        }
        steps + self.remainder(&product)
    }

    /// Returns the steps to invert an element.
    pub(super) fn inverse(&self, shape: &Shape) -> f64 {
        let (Some((depth, degree)), 2.0..) = (self.modulus, shape.scalars()) else {
            let words = self.words(&Shape::default());
            return if self.is_long { 16.0 * words * words } else { self.copy(shape) };
        };
        // The inverse is a vector of determinants.
        let mut inverse = *shape;
        inverse.lens[depth] = degree;
        inverse.bits = if self.is_finite { 0.0 } else { (shape.bits + 8.0) * degree as f64 };
        let rounds = if self.is_finite { 16.0 } else { degree as f64 };
        rounds * self.transforms(&inverse) + self.inverse(&Shape::default())
    }

    /// Returns the steps of a product of at most `len` terms, from its pairs of terms.
    pub(super) fn sparse(&self, pairs: f64, len: usize, a: &Shape, b: &Shape) -> f64 {
        let each = PER_PAIR + self.product(a, b) + self.lowest_terms(&a.times(b));
        pairs * each + pairs.min(len as f64) * PER_TERM
    }

    /// Returns the steps of a product of `len` terms by transforms.
    pub(super) fn dense(&self, len: usize, a: &Shape, b: &Shape) -> f64 {
        let mut product = a.times(b);
        let remainder = self.remainder(&product);
        if let Some((depth, degree)) = self.modulus {
            product.lens[depth] = product.lens[depth].max(degree);
        }
        if self.has_transforms {
            len as f64 * (self.transforms(&product) + remainder)
        } else {
            f64::INFINITY
        }
    }
}

/// What a text may still spend.
pub(super) struct Meter {
    steps: Cell<f64>,
    bytes: Cell<f64>,
}

impl Meter {
    pub(super) fn new(text_len: usize) -> Self {
        let [steps, bytes] = [STEPS, BYTES].map(|[any, each]| any + each * text_len as f64);
        Self { steps: steps.into(), bytes: bytes.into() }
    }

    pub(super) fn steps(&self) -> f64 {
        self.steps.get()
    }

    /// Leaves only the steps that the bytes add, for a text that is a part of another.
    #[cfg(feature = "sparse")]
    pub(super) fn restrict_to_part(&self) {
        self.steps.set(self.steps.get() - STEPS[0]);
    }

    /// Pays for an operation that stands at `position`.
    pub(super) fn pay(&self, steps: f64, position: usize) -> Result<()> {
        self.steps.set(self.steps.get() - steps);
        refuse_unless(self.steps.get() >= 0.0, position)?;
        // Transforms take the most memory for each step.
        check_memory(steps.min(STEPS[0]) as usize, 4)
    }

    /// Pays for the memory of `len` values of so many bytes.
    pub(super) fn hold(&self, len: usize, each: usize, position: usize) -> Result<()> {
        self.bytes.set(self.bytes.get() - len as f64 * each as f64);
        refuse_unless(self.bytes.get() >= 0.0, position)?;
        check_memory(len, each)
    }

    /// Refuses an operation whose result may take so many bytes, but pays for none.
    #[cfg(feature = "sparse")]
    pub(super) fn expect(&self, bytes: f64, position: usize) -> Result<()> {
        refuse_unless(bytes <= self.bytes.get(), position)
    }

    /// Returns a power by a `product` that pays for itself, or `None` if the exponent is 0. If the
    /// powers grow without bound, it stops once the rest is sure to pass the limit.
    pub(super) fn power<T: Clone>(
        &self,
        (base, exponent): (T, u64),
        is_unbounded: bool,
        position: usize,
        product: impl Fn(&T, &T) -> Result<T>,
    ) -> Result<Option<T>> {
        let mut steps = [0.0; 2];
        let power = try_power(&(base, 1), &[exponent], |(a, i), (b, j)| {
            let before = self.steps();
            let product = product(a, b)?;
            // A power that is finished has passed.
            if i == j && is_unbounded && 2 * (i + j) <= exponent {
                steps = [steps[1], before - self.steps()];
                self.foresee(steps, exponent as f64 / (i + j) as f64, position)?;
            }
            Result::Ok((product, i + j))
        })?;
        Ok(power.map(|(power, _)| power))
    }

    /// Refuses a power early. Its last two squarings took these steps, and its exponent has yet to
    /// grow by `factor`.
    fn foresee(&self, [earlier, last]: [f64; 2], factor: f64, position: usize) -> Result<()> {
        let is_trend = last > STEPS[0] / 1024.0 && last > 1.8 * earlier;
        refuse_unless(!is_trend || last * factor <= self.steps(), position)
    }
}

fn refuse_unless(is_within: bool, position: usize) -> Result<()> {
    let expected = "a smaller expansion, since this one would pass the limit on time or memory";
    if is_within { Ok(()) } else { Err(Error::Syntax { position, expected }) }
}
