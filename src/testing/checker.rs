//! Running one law, and reporting its failure.

use crate::algebra::{Facts, Ring};
use alloc::format;
use alloc::string::{String, ToString};
use proptest::prelude::Strategy;
use proptest::test_runner::{Config, RngAlgorithm, TestCaseError, TestError, TestRng, TestRunner};

/// A law that a type breaks, with a counterexample that has been shrunk.
#[derive(Clone, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[error("the law \"{law}\" fails for {counterexample}: {reason}")]
pub struct Violation {
    law: &'static str,
    counterexample: String,
    reason: String,
}

impl Violation {
    /// Returns the law in words, such as `a·(b + c) = a·b + a·c`.
    #[must_use]
    pub fn law(&self) -> &str {
        self.law
    }

    /// Returns the inputs that break the law, as `Debug` writes them.
    #[must_use]
    pub fn counterexample(&self) -> &str {
        &self.counterexample
    }

    pub(super) fn new(law: &'static str, counterexample: String, reason: &str) -> Self {
        Self { law, counterexample, reason: reason.into() }
    }
}

pub(super) type Outcome = Result<(), Violation>;

/// Tests `holds` on so many inputs, which are the same in every run. A panic counts as a failure.
pub(super) fn check<S: Strategy>(
    law: &'static str,
    cases: u32,
    inputs: S,
    holds: impl Fn(S::Value) -> bool,
) -> Outcome {
    let config =
        Config { cases, max_shrink_iters: 4096, failure_persistence: None, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::default()));
    let test = |input| if holds(input) { Ok(()) } else { Err(TestCaseError::fail("it is false")) };
    runner.run(&inputs, test).map_err(|error| match error {
        TestError::Fail(reason, input) => {
            Violation::new(law, format!("{input:?}"), reason.message())
        }
        TestError::Abort(reason) => {
            Violation::new(law, "want of inputs".to_string(), reason.message())
        }
    })
}

/// Tells whether two elements are equal: on floats, to half of their digits.
pub(super) fn same<R: Ring>(a: R, b: R) -> bool {
    all_same(&[a], &[b])
}

/// Tells whether two vectors are equal: on floats, to half the digits of their largest element.
pub(super) fn all_same<R: Ring>(a: &[R], b: &[R]) -> bool {
    let Some(embedding) = R::FLOATS else {
        return a == b;
    };
    let complex = embedding.to_complex;
    let scale = b.iter().map(|y| complex(y).norm()).fold(1.0, f64::max);
    let tolerance = scale * embedding.epsilon.sqrt();
    a.len() == b.len()
        && a.iter().zip(b).all(|(x, y)| (complex(x) - complex(y)).norm() <= tolerance)
}
