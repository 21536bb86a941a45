//! The verb `expand`, in any number of variables.

use crate::Outcome;
use cyclotome::{Ring, SparsePoly};
use std::fmt::Display;

/// Multiplies out `text`. `dense` is the answer for one variable, if that could be computed.
pub fn expand<R: Ring + Display>(
    text: &str,
    dense: Option<String>,
    sparse: impl Fn(&str) -> Outcome<SparsePoly<R>>,
) -> Outcome<String> {
    let Some(dense) = dense else { return Ok(sparse(text)?.to_string()) };
    // A dense polynomial takes `x` and `X` for one variable.
    let has_both_cases = |c: char| text.contains(c) && text.contains(c.to_ascii_uppercase());
    let differ_in_case = |f: &SparsePoly<R>| matches!(Vec::from_iter(f.variables())[..], [a, b] if a.eq_ignore_ascii_case(b));
    let in_two = ('a'..='z').any(has_both_cases).then(|| sparse(text).ok()).flatten();
    Ok(in_two.filter(differ_in_case).map_or(dense, |f| f.to_string()))
}
