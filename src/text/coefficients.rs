//! Reading constants, through the one function that the ring supplies.
//!
//! That function is all that a nested polynomial knows of its coefficients. So it learns by asking
//! whether they have variables, and hands them their share of an expression as text.

use super::grammar::Vocabulary;
use super::numbers::in_full;
use super::tree::{MAX_VARIABLES, declared};
use crate::algebra::{ByRef, Facts, Ring, carried_one, word};
use alloc::{format, string::ToString};
use core::cell::OnceCell;

/// Marks text for the innermost ring, which no polynomial on the way may expand. Unicode sets this
/// code point aside for a program's own use.
pub(super) const VERBATIM: char = '\u{fdd0}';

pub(super) struct Coefficients<'a, R> {
    read: &'a dyn Fn(&str) -> Option<R>,
    /// The 1 of the first run-time modulus met, which is the only one that the text may name.
    one: OnceCell<R>,
    is_nested: OnceCell<bool>,
}

impl<'a, R: Ring> Coefficients<'a, R> {
    pub(super) fn new(read: &'a dyn Fn(&str) -> Option<R>) -> Self {
        Self { read, one: OnceCell::new(), is_nested: OnceCell::new() }
    }

    pub(super) fn read(&self, text: &str) -> Option<R> {
        let c = (self.read)(text)?;
        if R::CARRIES_MODULUS
            && let Some(one) = carried_one(core::slice::from_ref(&c))
            && *self.one.get_or_init(|| one.clone()) != one
        {
            return None;
        }
        Some(self.with_modulus(c))
    }

    /// Reads a number, in a text that may name its `modulus` elsewhere.
    pub(super) fn number(&self, number: &str, modulus: Option<&str>) -> Option<R> {
        self.read(number).or_else(|| match modulus {
            Some(modulus) if R::CARRIES_MODULUS => self.read(&format!("{number} mod {modulus}")),
            _ => self.read(&in_full(number)?),
        })
    }

    pub(super) fn literal(&self, inside: &str) -> Option<R> {
        if *self.is_nested.get_or_init(|| self.has_variable(1)) {
            self.read(&format!("{VERBATIM}{inside}"))
        } else {
            self.read(inside)
        }
    }

    /// Tells whether the ring has this characteristic. Past 64 bits, a multiple passes for it.
    pub(super) fn has_modulus(&self, modulus: &str) -> bool {
        let is_zero = |n: &str| self.number(n, Some(modulus)).is_some_and(|n| n.is_zero());
        let is_least = |m| word::prime_factors(m).iter().all(|q| !is_zero(&(m / q).to_string()));
        is_zero(modulus) && modulus.parse().map_or(true, |m: u64| m > 1 && is_least(m))
    }

    /// Tells whether the elements carry a modulus, and none has been met.
    pub(super) fn are_bare(&self) -> bool {
        R::CARRIES_MODULUS && self.one.get().is_none()
    }

    /// Gives `c` the run-time modulus that has been met.
    pub(super) fn with_modulus(&self, c: R) -> R {
        if R::CARRIES_MODULUS
            && let Some(one) = self.one.get()
        {
            c.times(one)
        } else {
            c
        }
    }

    fn has_variable(&self, level: usize) -> bool {
        R::GROWS && (self.read)(&declared(&format_args!("v_{level}"), level, None)).is_some()
    }
}

impl<R: Ring> Vocabulary for Coefficients<'_, R> {
    fn is_literal(&self, inside: &str) -> bool {
        self.literal(inside).is_some()
    }

    fn variables(&self) -> usize {
        (1..MAX_VARIABLES).find(|&level| !self.has_variable(level)).unwrap_or(MAX_VARIABLES)
    }
}
