//! What counts as right, for each kind of ring.

use super::cases::{Answer, Refusal, Row};
use common::precise::{Precise, relative_error};
use cyclotome::{Error, Ring};

/// Nothing, or the fault in words.
pub type Verdict = Result<(), String>;

/// The outcomes of one input, all in the oracle's ring.
pub struct Case<W> {
    pub answer: Answer<W>,
    pub truth: Answer<W>,
    /// What the textbook algorithm gives on the floats themselves.
    pub textbook: Option<Answer<W>>,
    /// The most bits that a watched value had on the way to the answer, and in the input or on the
    /// way to the truth.
    pub peaks: [u64; 2],
}

/// The answer is the truth, or a refusal for the oracle's own reason.
pub fn exact<W: Ring>(row: &Row, Case { answer, truth, .. }: Case<W>) -> Verdict {
    match (&answer, &truth) {
        (_, Err(Refusal::Panic(_) | Refusal::Crash(_))) => Err(format!("the oracle: {truth:?}")),
        (Ok(found), Ok(truth)) if found == truth => Ok(()),
        (Err(ours), Err(theirs)) if ours.cause() == theirs.cause() => Ok(()),
        (Ok(_) | Err(Refusal::Error(_)), Err(_)) if row.outdoes_oracle => Ok(()),
        _ => Err(format!("{:.200} for {:.200}", format!("{answer:?}"), format!("{truth:?}"))),
    }
}

/// The answer is the truth whenever that fits its type, and otherwise an overflow.
pub fn true_if_it_fits<W: Ring>(row: &Row, case: Case<W>, fits: fn(&W) -> bool) -> Verdict {
    let overflows =
        case.answer.as_ref().is_err_and(|refusal| refusal.cause().contains("overflows"));
    match (case.truth.iter().flatten().flatten().all(fits), overflows) {
        (false, true) => Ok(()),
        (false, false) => Err(format!("{:.200} for an overflow", format!("{:?}", case.answer))),
        // Of two reasons to refuse, either may come first.
        (true, true) if case.truth.is_err() => Ok(()),
        (true, _) if [&case.answer, &case.truth].into_iter().all(names_an_integer) => Ok(()),
        (true, _) => exact(row, case),
    }
}

/// Past the integers that are kept, a later term may be the first that is known not to divide.
fn names_an_integer<W>(answer: &Answer<W>) -> bool {
    matches!(answer, Err(Refusal::Error(Error::IntegerNotInvertible { .. })))
}

/// The answer is the truth, and no value on the way had two bits more than any of the textbook's.
pub fn no_larger_than_the_textbook<W: Ring>(row: &Row, case: Case<W>) -> Verdict {
    let [ours, theirs] = case.peaks;
    // The integers up to the size appear as factors, even of zero.
    if case.truth.is_ok() && ours > theirs.max(8) + 1 {
        return Err(format!("a value of {ours} bits, where the textbook has {theirs}"));
    }
    exact(row, case)
}

/// The answer is finite where the textbook's is, and its error is not much larger.
pub fn as_accurate(case: Case<Precise>, epsilon: f64) -> Verdict {
    let (found, textbook, truth) = match (case.answer, case.textbook.unwrap(), case.truth) {
        (Err(Refusal::Crash(message)), ..) => return Err(message),
        (Err(Refusal::Error(Error::NotExact { .. })), ..) | (_, Err(_), _) | (.., Err(_)) => {
            return Ok(());
        }
        (Err(refusal), ..) => return Err(refusal.cause()),
        (Ok(found), Ok(textbook), Ok(truth)) => (found, textbook, truth),
    };
    for ((found, textbook), truth) in found.iter().zip(&textbook).zip(&truth) {
        // A polynomial drops the top terms that underflow.
        let term = |list: &[Precise], k: usize| list.get(k).copied().unwrap_or_default();
        let is_known =
            |k: &usize| [textbook, truth].iter().all(|list| term(list, *k).rounded().is_finite());
        let known = Vec::from_iter((0..found.len().max(truth.len())).filter(is_known));
        let truth = Vec::from_iter(known.iter().map(|&k| term(truth, k)));
        let [ours, theirs] = [found, textbook].map(|list| {
            relative_error(&Vec::from_iter(known.iter().map(|&k| term(list, k).rounded())), &truth)
        });
        // Where the textbook has no digit right, there is nothing to compare.
        if theirs < 0.01 && (ours.is_nan() || ours > 32.0 * theirs.max(2.0 * epsilon)) {
            return Err(format!("an error of {ours:e}, where the textbook has {theirs:e}"));
        }
    }
    Ok(())
}
