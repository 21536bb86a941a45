//! Running one law, and reporting its failure.

use crate::algebra::{Facts, Ring};
use alloc::string::{String, ToString};
use alloc::{boxed::Box, format};
use core::fmt::Debug;
use proptest::prelude::Strategy;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Reason, TestRunner};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// The most simpler inputs that are tried after a failure.
const MAX_SHRINKS: usize = 4096;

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
    let holds: &dyn Fn(S::Value) -> bool = &holds;
    search(law, cases, &|runner| Ok(Box::new((inputs.new_tree(runner)?, holds))))
}

/// One input to a law, which can shrink.
trait Case {
    fn holds(&self) -> bool;

    fn input(&self) -> String;

    /// Steps to a simpler input after a failure, or back after a success. Tells whether it could.
    fn step(&mut self, failed: bool) -> bool;
}

impl<V: Debug, T: ValueTree<Value = V>> Case for (T, &dyn Fn(V) -> bool) {
    fn holds(&self) -> bool {
        self.1(self.0.current())
    }

    fn input(&self) -> String {
        format!("{:?}", self.0.current())
    }

    fn step(&mut self, failed: bool) -> bool {
        if failed { self.0.simplify() } else { self.0.complicate() }
    }
}

type Draw<'a> = dyn Fn(&mut TestRunner) -> Result<Box<dyn Case + 'a>, Reason> + 'a;

/// The runner only draws. Its own loop would obey `PROPTEST_FORK` and `PROPTEST_TIMEOUT`, which
/// start the test's process again and allow it only one loop.
fn search(law: &'static str, cases: u32, draw: &Draw<'_>) -> Outcome {
    let mut runner = TestRunner::deterministic();
    for _ in 0..cases {
        let mut case = caught(|| draw(&mut runner).map_err(|reason| reason.to_string()))
            .and_then(|drawn| drawn)
            .map_err(|reason| Violation::new(law, "want of inputs".into(), &reason))?;
        let Some(mut violation) = judge(law, &*case) else { continue };
        let mut failed = true;
        for _ in 0..MAX_SHRINKS {
            if caught(|| case.step(failed)) != Ok(true) {
                break;
            }
            failed = judge(law, &*case).map(|simpler| violation = simpler).is_some();
        }
        return Err(violation);
    }
    Ok(())
}

fn judge(law: &'static str, case: &dyn Case) -> Option<Violation> {
    let reason = match caught(|| case.holds()) {
        Ok(true) => return None,
        Ok(false) => "it is false".into(),
        Err(message) => message,
    };
    let input = caught(|| case.input()).unwrap_or_else(|_| "want of inputs".into());
    Some(Violation::new(law, input, &reason))
}

/// Returns the result of `run`, or the message of its panic.
fn caught<T>(run: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(run)).map_err(|panic| match panic.downcast::<String>() {
        Ok(message) => *message,
        Err(panic) => panic.downcast_ref::<&str>().unwrap_or(&"it panics").to_string(),
    })
}

/// Tells whether two elements are equal: on floats, to half of their digits.
pub(super) fn same<R: Ring>(a: R, b: R) -> bool {
    are_close(&[a], &[b])
}

/// Tells whether two vectors are equal. On the crate's floats they need agree only to half the
/// digits of 1, or of the largest element of `b` if that is larger.
///
/// ```
/// use cyclotome::testing::are_close;
///
/// assert!(are_close(&[0.1 + 0.2], &[0.3]) && !are_close(&[0.301], &[0.3]));
/// ```
#[must_use]
pub fn are_close<R: Ring>(a: &[R], b: &[R]) -> bool {
    let Some(embedding) = R::FLOATS else {
        return a == b;
    };
    let complex = embedding.to_complex;
    let scale = b.iter().map(|y| complex(y).norm()).fold(1.0, f64::max);
    let tolerance = scale * embedding.epsilon.sqrt();
    a.len() == b.len()
        && a.iter().zip(b).all(|(x, y)| (complex(x) - complex(y)).norm() <= tolerance)
}
