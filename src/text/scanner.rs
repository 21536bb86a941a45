//! The tokens of a written polynomial, in all their spellings.

use crate::error::{Error, Result};

/// The largest exponent that the text of a [`Poly`](crate::Poly) may hold: 2^24.
///
/// A few bytes of text can name any degree, so the limit is lower than
/// [`MAX_LEN`](crate::MAX_LEN).
pub const MAX_PARSED_DEGREE: usize = 1 << 24;

const PLUS: &[&str] = &["+", "＋"];
/// The hyphen, the minus sign, and the dashes that word processors put in their place.
const MINUS: &[&str] =
    &["-", "\u{2212}", "\u{2010}", "\u{2011}", "\u{2012}", "\u{2013}", "\u{2014}"];
pub(super) const TIMES: &[&str] = &["*", "·", "⋅", "×", "∗", "\\cdot", "\\times"];
const POWER: &[&str] = &["^", "**"];
const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// A place in the text. It always rests on a token or at the end, never on white space.
#[derive(Clone, Copy)]
pub(super) struct Scanner<'a> {
    rest: &'a str,
    position: usize,
}

impl<'a> Scanner<'a> {
    /// Starts on `text`, which begins `position` bytes into the whole.
    pub(super) fn new(text: &'a str, position: usize) -> Self {
        let is_blank =
            |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{2062}');
        let rest = text.trim_start_matches(is_blank);
        Self { rest, position: position + text.len() - rest.len() }
    }

    pub(super) fn rest(&self) -> &'a str {
        self.rest
    }

    /// Returns the error that something else should stand here.
    pub(super) fn expected(&self, expected: &'static str) -> Error {
        Error::Syntax { position: self.position, expected }
    }

    /// Returns `degree` if it is within the limit, or else the error for an exponent here.
    pub(super) fn check_degree(&self, degree: usize) -> Result<usize> {
        if degree > MAX_PARSED_DEGREE {
            return Err(Error::ExponentTooLarge {
                position: self.position,
                limit: MAX_PARSED_DEGREE,
            });
        }
        Ok(degree)
    }

    fn take(&mut self, len: usize) -> &'a str {
        let (token, rest) = self.rest.split_at(len);
        *self = Self::new(rest, self.position + len);
        token
    }

    /// Steps over a token with one of these spellings, if it is next.
    pub(super) fn eat(&mut self, spellings: &[&str]) -> bool {
        let found = spellings.iter().find(|spelling| self.rest.starts_with(**spelling));
        found.map(|spelling| self.take(spelling.len())).is_some()
    }

    /// Reads a sign, and tells whether it is a minus.
    pub(super) fn sign(&mut self) -> Option<bool> {
        if self.eat(MINUS) { Some(true) } else { self.eat(PLUS).then_some(false) }
    }

    /// Reads an unsigned number, or a word for a float that is not finite.
    pub(super) fn number(&mut self) -> Option<&'a str> {
        let is_next = |word: &&str| {
            self.rest.get(..word.len()).is_some_and(|next| next.eq_ignore_ascii_case(word))
        };
        let word = ["infinity", "inf", "nan"].into_iter().find(is_next);
        let len = word.map_or_else(|| number_len(self.rest), str::len);
        (len > 0).then(|| self.take(len))
    }

    pub(super) fn imaginary_unit(&mut self) -> bool {
        self.eat(&["i", "j", "I", "J"])
    }

    /// Reads a letter that can name the variable, in lower case if it is ASCII.
    pub(super) fn letter(&mut self) -> Option<char> {
        let letter = self.rest.chars().next()?.to_ascii_lowercase();
        (letter.is_alphabetic() && !matches!(letter, 'e' | 'i' | 'j')).then(|| {
            self.take(letter.len_utf8());
            letter
        })
    }

    /// Steps over a pair of parentheses, and returns a scanner of what they hold.
    pub(super) fn group(&mut self) -> Result<Option<Self>> {
        if !self.rest.starts_with('(') {
            return Ok(None);
        }
        let mut depth = 0_usize;
        let close = self.rest.bytes().position(|byte| {
            depth = depth + usize::from(byte == b'(') - usize::from(byte == b')');
            depth == 0
        });
        let Some(close) = close else {
            self.take(self.rest.len());
            return Err(self.expected("`)`"));
        };
        let inside = Self::new(self.rest[1..close].trim_end(), self.position + 1);
        self.take(close + 1);
        Ok(Some(inside))
    }

    /// Reads `^2`, `**2`, `^{2}`, `^(2)` or `²`. With none of them the exponent is 1.
    pub(super) fn exponent(&mut self) -> Result<usize> {
        if !self.eat(POWER) {
            let superscript = self.digits(|c| SUPERSCRIPTS.iter().position(|&digit| digit == c))?;
            return Ok(superscript.unwrap_or(1));
        }
        let brackets = [("{", "}", "`}`"), ("(", ")", "`)`")];
        let bracket = brackets.into_iter().find(|(open, ..)| self.eat(&[open]));
        let exponent = self.digits(|c| c.to_digit(10).map(|digit| digit as usize))?;
        let exponent = exponent.ok_or(self.expected("a whole exponent of 0 or more"))?;
        match bracket {
            Some((_, close, name)) if !self.eat(&[close]) => Err(self.expected(name)),
            _ => Ok(exponent),
        }
    }

    fn digits(&mut self, value: impl Fn(char) -> Option<usize>) -> Result<Option<usize>> {
        let len = self.rest.find(|c| value(c).is_none()).unwrap_or(self.rest.len());
        let mut digits = self.rest.chars().map_while(value);
        let number = digits.try_fold(0, |number, digit| self.check_degree(10 * number + digit))?;
        self.take(len);
        Ok((len > 0).then_some(number))
    }
}

/// Returns the length of the number that `text` starts with, as in `12`, `.5` or `1.5e-7`, or 0.
pub(super) fn number_len(text: &str) -> usize {
    let bytes = text.as_bytes();
    let digits =
        |start: usize| start + bytes[start..].iter().take_while(|b| b.is_ascii_digit()).count();
    let one_of = |start: usize, set: &[u8]| {
        start + usize::from(bytes.get(start).is_some_and(|byte| set.contains(byte)))
    };
    let mantissa = digits(one_of(digits(0), b"."));
    if matches!(&text[..mantissa], "" | ".") {
        return 0;
    }
    let marker = one_of(mantissa, b"eE");
    let sign = one_of(marker, b"+-");
    if marker > mantissa && digits(sign) > sign { digits(sign) } else { mantissa }
}
