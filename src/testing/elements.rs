//! Strategies for single elements.

use super::growth::integers_grow;
use crate::algebra::{ByRef, Facts, Ring, carried_one, slices};
use crate::rings::{F998244353, Modulus, PrimeModulus};
use alloc::boxed::Box;
use core::any::Any;
use core::slice::from_ref;
use num_complex::Complex64;
use proptest::prelude::{BoxedStrategy, Strategy, any, prop_oneof};
use proptest::strategy::{NewTree, ValueTree};
use proptest::test_runner::TestRunner;

/// What a failing element is replaced with, simplest first.
const SIMPLE: [i64; 7] = [0, 1, -1, 2, -2, 3, -3];

/// A random integer has this many digits in base 2^62, which is 128 bits more than a 768-bit field.
const DIGITS: usize = 15;

/// Draws elements of any ring. Two in five are 0, ±1 or another small integer.
///
/// | Ring | The others |
/// |---|---|
/// | Integers, fractions and any ring where they grow | Numerators and denominators of at most 100 |
/// | Real and complex floats | Uniform parts in `[-1, 1]` |
/// | Any other | The image of a random integer of 930 bits, or of a number next to a power of two |
///
/// So a prime field or `Z/n` is covered evenly. An extension has such an element for each
/// coordinate, and a polynomial for each term up to the degree 2 in each variable. In an extension
/// of your own the integers are only a subring, so use a strategy of your own.
///
/// A run-time modulus is 998244353, or `2^127 − 1` if it may be long. `Quotient`, `Galois` and
/// polynomials get none, so their elements are integers whose modulus is unknown: use
/// [`multiple_of`], which takes any.
///
/// A failing element shrinks to the first of 0, ±1, ±2 and ±3 that still fails. If none does, each
/// of its coordinates shrinks in that way.
///
/// ```
/// use cyclotome::{Goldilocks, testing::element};
///
/// proptest::proptest!(|(a in element::<Goldilocks>())| assert_eq!(a - a, Goldilocks::new(0)));
/// ```
pub fn element<R: Ring>() -> BoxedStrategy<R> {
    let p = F998244353::MODULUS.into();
    let run_time_ones: [&dyn Any; 2] = [
        &PrimeModulus::new(p).map(|p| p.element(1)).ok(),
        &Modulus::new(p).map(|m| m.element(1)).ok(),
    ];
    let one = run_time_ones.iter().find_map(|one| one.downcast_ref::<Option<R>>()?.clone());
    #[cfg(feature = "bigint")]
    let one = one.or_else(long_one);
    multiple_of(one.unwrap_or_else(R::one))
}

#[cfg(feature = "bigint")]
fn long_one<R: Ring>() -> Option<R> {
    use crate::rings::{BigModulus, BigPrimeModulus};
    let (p, mut one) = (|| (u128::MAX / 2).into(), None);
    let slot: &mut dyn Any = &mut one;
    if let Some(slot) = slot.downcast_mut() {
        *slot = BigPrimeModulus::new(p()).map(|p| p.element(1)).ok();
    } else if let Some(slot) = slot.downcast_mut() {
        *slot = BigModulus::new(p()).map(|m| m.element(1)).ok();
    }
    one
}

/// Draws an [`element`], and multiplies it by `unit`. That gives a run-time modulus to every
/// element.
///
/// ```
/// use cyclotome::{PrimeModulus, testing::multiple_of};
///
/// let p = PrimeModulus::new(12289)?;
/// proptest::proptest!(|(a in multiple_of(p.element(1)))| assert_eq!(a.modulus(), Some(p)));
/// # Ok::<(), cyclotome::Error>(())
/// ```
pub fn multiple_of<R: Ring>(unit: R) -> BoxedStrategy<R> {
    let base = unit.clone();
    let general = if let Some(embedding) = R::FLOATS {
        let parts = (-1.0..=1.0, -1.0..=1.0);
        parts
            .prop_map(move |(re, im)| base.times(&(embedding.from_complex)(Complex64::new(re, im))))
            .boxed()
    } else if has_finitely_many_integers(&unit) {
        let near_power =
            (0..63_u32, -1..=1_i64, any::<bool>()).prop_map(|(bits, step, negative)| {
                let mut digits = [0; DIGITS];
                digits[0] = ((1 << bits) + step) * if negative { -1 } else { 1 };
                digits
            });
        let radix = R::from_int(1 << 62);
        let image = move |digits: [i64; DIGITS]| {
            digits.iter().rfold(R::zero(), |sum, &digit| sum.times(&radix) + multiple(&base, digit))
        };
        prop_oneof![1 => near_power, 5 => any::<[i64; DIGITS]>()].prop_map(image).boxed()
    } else {
        let fraction = move |(top, bottom)| {
            multiple(&base, top) * R::from_int(bottom).try_invert().unwrap_or_else(R::one)
        };
        // A long sum of fractions has the least common multiple of their denominators.
        let largest: i64 = if R::GROWS && !R::OVERFLOWS || !R::EXACT { 100 } else { 4 };
        (-100..=100_i64, 1..=largest).prop_map(fraction).boxed()
    };
    let basis = (R::STRUCTURE.basis)(&unit);
    if basis.len() <= 1 {
        return with_edge_cases(general, unit, false);
    }
    let coordinates =
        proptest::collection::vec(with_edge_cases(general, unit.clone(), false), basis.len());
    with_edge_cases(coordinates.prop_map(move |c| slices::dot(&c, &basis)).boxed(), unit, true)
}

fn has_finitely_many_integers<R: Ring>(unit: &R) -> bool {
    let is_unbounded = !R::EXACT || R::OVERFLOWS || R::IS_TIGHT || R::STRUCTURE.has_digits;
    !is_unbounded
        && if R::CARRIES_MODULUS {
            carried_one(from_ref(unit)).is_some()
        } else {
            !integers_grow(unit)
        }
}

/// Draws elements of any ark-ff field, with each coordinate over the prime field from [`element`].
///
/// ```
/// use ark_bn254::Fq2;
/// use cyclotome::testing::ark_element;
///
/// proptest::proptest!(|(a in ark_element::<Fq2>())| assert_eq!(a + a, a * Fq2::from(2)));
/// ```
#[cfg(feature = "ark")]
pub fn ark_element<F>() -> BoxedStrategy<F>
where
    F: ark_ff::Field<BasePrimeField: Ring>,
{
    proptest::collection::vec(element::<F::BasePrimeField>(), F::extension_degree() as usize)
        .prop_filter_map("the degree's number of coordinates", F::from_base_prime_field_elems)
        .boxed()
}

fn multiple<R: Ring>(unit: &R, n: i64) -> R {
    R::from_int(n) * unit.clone()
}

fn with_edge_cases<R: Ring>(
    general: BoxedStrategy<R>,
    unit: R,
    has_parts: bool,
) -> BoxedStrategy<R> {
    let base = unit.clone();
    let small = prop_oneof![3 => -1..=1_i64, 1 => -9..=9_i64].prop_map(move |n| multiple(&base, n));
    Elements { source: prop_oneof![2 => small, 3 => general].boxed(), unit, has_parts }.boxed()
}

/// Takes its values from `source`, but shrinks them in its own way. A binary search, as on
/// integers, would spend hundreds of steps on each element, and order means little in a ring.
#[derive(Debug)]
struct Elements<R> {
    source: BoxedStrategy<R>,
    unit: R,
    /// Whether `source` shrinks by coordinates, which is worth trying last.
    has_parts: bool,
}

impl<R: Ring> Strategy for Elements<R> {
    type Tree = ElementTree<R>;
    type Value = R;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let tree = self.source.new_tree(runner)?;
        let (value, parts) = (tree.current(), self.has_parts.then_some(tree));
        Ok(ElementTree { value, unit: self.unit.clone(), untried: &SIMPLE, previous: None, parts })
    }
}

struct ElementTree<R> {
    value: R,
    unit: R,
    untried: &'static [i64],
    /// The value to go back to, while a simpler one is on trial.
    previous: Option<R>,
    /// What shrinks the value, once no integer will do.
    parts: Option<Box<dyn ValueTree<Value = R>>>,
}

impl<R: Ring> ElementTree<R> {
    fn step_parts(&mut self, step: fn(&mut (dyn ValueTree<Value = R> + 'static)) -> bool) -> bool {
        let Some(parts) = &mut self.parts else { return false };
        step(&mut **parts).then(|| self.value = parts.current()).is_some()
    }
}

impl<R: Ring> ValueTree for ElementTree<R> {
    type Value = R;

    fn current(&self) -> R {
        self.value.clone()
    }

    fn simplify(&mut self) -> bool {
        // A trial that was not undone has succeeded, and the rest of the list is less simple.
        let is_settled = self.previous.take().is_some();
        match self.untried.split_off_first().map(|&n| multiple(&self.unit, n)) {
            Some(simpler) if !is_settled && simpler != self.value => {
                self.previous = Some(core::mem::replace(&mut self.value, simpler));
            }
            None if !is_settled => return self.step_parts(|parts| parts.simplify()),
            _ => (self.untried, self.parts) = (&[], None),
        }
        self.previous.is_some()
    }

    fn complicate(&mut self) -> bool {
        self.previous.take().map(|previous| self.value = previous).is_some()
            || self.untried.is_empty() && self.step_parts(|parts| parts.complicate())
    }
}
