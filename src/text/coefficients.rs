//! Reading constants, through the one function that the ring supplies.

use super::numbers::{digits_len, in_decimal, integer_times};
use super::variables::Signature;
use crate::algebra::carried::impose;
use crate::algebra::{Facts, Ring, carried_one};
use crate::error::{Error, Result};
use crate::num::word;
use alloc::{format, string::ToString};
use core::cell::OnceCell;
use core::slice::{from_mut, from_ref};

/// Marks text for the innermost ring, which no polynomial on the way may expand. A reader that knows
/// the mark returns zero for it alone. Unicode sets this code point aside for a program's own use.
pub(super) const VERBATIM: &str = "\u{fdd0}";

pub(super) struct Coefficients<'a, R> {
    read: &'a dyn Fn(&str) -> Option<R>,
    /// The 1 of the first run-time modulus in the text, which is the only one that the text may
    /// name.
    one: OnceCell<R>,
    /// Whether `read` is itself a reader of polynomials.
    is_nested: OnceCell<bool>,
}

impl<'a, R: Ring> Coefficients<'a, R> {
    pub(super) fn new(read: &'a dyn Fn(&str) -> Option<R>) -> Self {
        Self { read, one: OnceCell::new(), is_nested: OnceCell::new() }
    }

    /// Reads a constant as the ring spells it.
    pub(super) fn literal(&self, text: &str) -> Option<R> {
        if self.is_nested() { self.read(&[VERBATIM, text].concat()) } else { self.read(text) }
    }

    pub(super) fn is_nested(&self) -> bool {
        let may_nest = R::OWNS_MEMORY && (R::GROWS || R::CARRIES_MODULUS);
        may_nest && *self.is_nested.get_or_init(|| (self.read)(VERBATIM).is_some())
    }

    fn read(&self, text: &str) -> Option<R> {
        let c = (self.read)(text)?;
        if R::CARRIES_MODULUS
            && let Some(one) = carried_one(from_ref(&c))
            && *self.one.get_or_init(|| one.clone()) != one
        {
            return None;
        }
        Some(self.with_modulus(c))
    }

    /// Reads a number. An integer needs no more than the run-time modulus that has been read.
    pub(super) fn number(&self, number: &str) -> Option<R> {
        let is_nested = const { R::STRUCTURE.adjoined.variables > 0 };
        // A ring of sparse polynomials would take `i` for a variable.
        let is_word = cfg!(feature = "sparse") && number.starts_with(char::is_alphabetic);
        let c = if is_nested || is_word { self.literal(number) } else { self.read(number) };
        c.or_else(|| {
            let is_modular =
                R::CARRIES_MODULUS && !R::OVERFLOWS && digits_len(number) == number.len();
            integer_times(number, self.one.get().filter(|_| is_modular)?).ok()
        })
    }

    /// Returns what the names of a polynomial over the ring can stand for.
    pub(super) fn signature(&self) -> Signature {
        Signature::of(&self.known_one())
    }

    /// Returns 1, with the run-time modulus if the reader supplies that.
    pub(super) fn known_one(&self) -> R {
        R::CARRIES_MODULUS.then(|| self.number("1")).flatten().unwrap_or_else(R::one)
    }

    /// Returns the ring's 1, for a text that may name its `modulus` at some position.
    pub(super) fn one(&self, modulus: Option<(&str, usize)>) -> Result<R> {
        if let Some((digits, position)) = modulus
            && !self.has_modulus(digits.trim_start_matches('0'))
        {
            return Err(Error::Syntax { position, expected: "the modulus of the ring" });
        }
        if !R::CARRIES_MODULUS {
            return Ok(R::one());
        }
        let expected = "a coefficient with its modulus, as the modulus's own `parse_poly` supplies";
        self.one.get().cloned().ok_or(Error::Syntax { position: 0, expected })
    }

    /// Tells whether the ring has this characteristic.
    fn has_modulus(&self, modulus: &str) -> bool {
        if R::CARRIES_MODULUS && self.literal(&format!("1 mod {modulus}")).is_some() {
            return true;
        }
        let Ok(modulus) = modulus.parse::<u64>() else {
            let limbs = (const { R::STRUCTURE.characteristic })();
            let limbs = limbs.or_else(const { R::STRUCTURE.adjoined.characteristic });
            return limbs.is_some_and(|limbs| in_decimal(limbs) == modulus);
        };
        let is_zero = |n: u64| self.number(&n.to_string()).is_some_and(|n| n.is_zero());
        modulus > 1
            && is_zero(modulus)
            && word::prime_factors(modulus).iter().all(|q| !is_zero(modulus / q))
    }

    /// Gives `c` the run-time modulus that has been read.
    pub(super) fn with_modulus(&self, mut c: R) -> R {
        if R::CARRIES_MODULUS
            && let Some(one) = self.one.get()
        {
            impose(from_mut(&mut c), one);
        }
        c
    }
}
