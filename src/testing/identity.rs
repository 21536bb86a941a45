//! The Schwartz–Zippel test of a polynomial identity.

use crate::algebra::{ByRef, Facts, FiniteField, Ring, carried_one};
use alloc::vec::Vec;
use core::fmt;
use proptest::prelude::{Strategy, any};
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// The most points that one check tries.
const MAX_TRIALS: u32 = 1 << 14;

/// A randomised check that two polynomial expressions, in any number of variables, are equal.
///
/// Two different polynomials of total degree at most `d` agree at a random point of `F_q^N` with
/// probability at most `d/q` (the Schwartz–Zippel lemma). So `t` points at which they agree leave
/// an error of at most `(d/q)^t`. The check takes as many as bring that below `2^-128`, up to 16384.
///
/// The points are drawn from the span of [`FiniteField::prime_basis`], and `q` is its size. That is
/// the whole field, except in an extension of your own that keeps the default.
///
/// The bound holds only if the degree that you give is true. The points come from a generator for
/// testing, so do not use this in a protocol that has an adversary.
///
/// ```
/// use cyclotome::{Goldilocks, testing::{IdentityCheck, Verdict}};
///
/// let check = IdentityCheck::<Goldilocks>::new(2);
/// assert!(check.run(|[x, y]| ((x + y) * (x - y), x * x - y * y)).holds());
///
/// let Verdict::Fails { witness, .. } = check.run(|[x, y]| ((x + y) * (x + y), x * x + y * y)) else {
///     panic!("the term 2xy went unnoticed");
/// };
/// assert_ne!(witness[0] * witness[1], Goldilocks::new(0));
/// ```
#[doc(alias = "schwartz_zippel")]
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct IdentityCheck<F> {
    pub(super) one: F,
    degree: u64,
    error_bits: u32,
    seed: Option<u64>,
}

/// What an [`IdentityCheck`] found.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub enum Verdict<F> {
    /// The two sides agreed at every point.
    #[non_exhaustive]
    Holds {
        /// The number of points.
        trials: u32,
        /// A false identity would have passed with probability at most `2^-error_bits`.
        error_bits: f64,
    },
    /// The two sides differ. This verdict is certain.
    #[non_exhaustive]
    Fails {
        /// The value of each variable.
        witness: Vec<F>,
        /// The value of the left side there.
        left: F,
        /// The value of the right side there.
        right: F,
    },
    /// The two sides agreed at every point, but the field is too small beside the degree for that
    /// to give the bound asked for. For instance, `x^p` and `x` agree on all of `F_p`.
    #[non_exhaustive]
    Inconclusive {
        /// The number of points.
        trials: u32,
        /// The bound that was reached, as in [`Verdict::Holds`]. It may be 0.
        error_bits: f64,
    },
}

/// A check that knows no bound on the degree, which only random points need.
impl<F: Ring> Default for IdentityCheck<F> {
    fn default() -> Self {
        Self::new(u64::MAX)
    }
}

impl<F: Ring> IdentityCheck<F> {
    /// Returns a check for expressions whose total degree is at most `degree`.
    pub fn new(degree: u64) -> Self {
        Self { one: F::one(), degree, error_bits: 128, seed: None }
    }

    /// Works in the field that `element` lies in. A run-time modulus needs this.
    pub fn in_field_of(self, element: &F) -> Self {
        Self { one: element.power(0), ..self }
    }

    /// Asks for an error of at most `2^-bits`.
    pub fn error_bits(self, bits: u32) -> Self {
        Self { error_bits: bits, ..self }
    }

    /// Draws the same points in every run. By default they are new each time.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed: Some(seed), ..self }
    }
}

impl<F: FiniteField> IdentityCheck<F> {
    /// Runs the check. `sides` takes the variables, and returns the values of both sides.
    ///
    /// # Panics
    ///
    /// Over a run-time modulus that [`in_field_of`](Self::in_field_of) has not named.
    #[track_caller]
    pub fn run<const N: usize>(&self, mut sides: impl FnMut([F; N]) -> (F, F)) -> Verdict<F> {
        assert!(
            !F::CARRIES_MODULUS || carried_one(core::slice::from_ref(&self.one)).is_some(),
            "the modulus is unknown: name it with `in_field_of`"
        );
        let (prime, basis) = (self.one.prime_limbs(), self.one.prime_basis());
        let field_bits = basis.len().min(basis[0].degree_over_prime()) as f64 * log2(&prime);
        let bits_per_trial = (field_bits - (self.degree as f64).log2()).max(0.0);
        let needed = (f64::from(self.error_bits) / bits_per_trial).ceil();
        let trials = (needed as u32).clamp(1, MAX_TRIALS);

        let rng_seed = self.seed.map_or(RngSeed::Random, RngSeed::Fixed);
        let mut runner = TestRunner::new(Config { rng_seed, ..Config::default() });
        for _ in 0..trials {
            let point: [F; N] = core::array::from_fn(|_| {
                let terms = basis.iter().map(|b| self.image(&below(&prime, &mut runner)).times(b));
                terms.fold(F::zero(), |sum, term| sum + term)
            });
            let (left, right) = sides(point.clone());
            if left != right {
                return Verdict::Fails { witness: point.into(), left, right };
            }
        }
        let error_bits = f64::from(trials) * bits_per_trial;
        if needed <= f64::from(MAX_TRIALS) {
            Verdict::Holds { trials, error_bits }
        } else {
            Verdict::Inconclusive { trials, error_bits }
        }
    }

    fn image(&self, limbs: &[u64]) -> F {
        let small = |n: u64| F::from_int(n as i64).times(&self.one);
        let halves = limbs.iter().flat_map(|limb| [limb & 0xffff_ffff, limb >> 32]);
        halves.rfold(F::zero(), |sum, half| sum * small(1 << 32) + small(half))
    }
}

/// Draws an integer uniformly below `bound`, by rejection. Both are limbs from low to high.
fn below(bound: &[u64], runner: &mut TestRunner) -> Vec<u64> {
    let top = bound.len() - 1;
    let mut word = || any::<u64>().new_tree(runner).expect("a word is never rejected").current();
    loop {
        let mut limbs: Vec<u64> = bound.iter().map(|_| word()).collect();
        limbs[top] >>= bound[top].leading_zeros();
        if limbs.iter().rev().lt(bound.iter().rev()) {
            return limbs;
        }
    }
}

/// Returns the logarithm of an integer, from its top two limbs.
fn log2(limbs: &[u64]) -> f64 {
    let (low, high) = limbs.split_at(limbs.len().saturating_sub(2));
    let high = high.iter().rfold(0, |n, &limb| n << 64 | u128::from(limb));
    (high as f64).log2() + 64.0 * low.len() as f64
}

impl<F> Verdict<F> {
    /// Tells whether the identity holds, to the bound that was asked for.
    #[must_use]
    pub fn holds(&self) -> bool {
        matches!(self, Self::Holds { .. })
    }
}

impl<F: fmt::Debug> fmt::Display for Verdict<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (word, trials, bits) = match self {
            Self::Holds { trials, error_bits } => ("holds", trials, error_bits),
            Self::Inconclusive { trials, error_bits } => ("inconclusive", trials, error_bits),
            Self::Fails { witness, left, right } => {
                return write!(f, "fails at {witness:?}, where {left:?} ≠ {right:?}");
            }
        };
        write!(f, "{word}: the error is at most 2^-{} (points tried: {trials})", bits.floor())
    }
}
