//! The tokens of a written polynomial, in all their spellings.

use super::numbers::{digits_len, number_len, signed_len};
use crate::error::{Error, Result};
use alloc::{borrow::Cow, format, string::String};

/// The largest exponent, degree or precision that the text of a [`Poly`](crate::Poly) or a
/// [`Series`](crate::Series) may name: 2^24.
///
/// A few bytes of text can name any degree, so the limit is lower than
/// [`MAX_LEN`](crate::MAX_LEN).
pub const MAX_PARSED_DEGREE: usize = 1 << 24;

const PLUS: &[&str] = &["+", "＋"];
/// The hyphen, the minus sign, and the dashes that word processors put in their place.
const MINUS: &[&str] =
    &["-", "\u{2212}", "\u{2010}", "\u{2011}", "\u{2012}", "\u{2013}", "\u{2014}"];
pub(super) const TIMES: &[&str] = &["*", ".*", "·", "⋅", "∙", "×", "∗", "\\cdot", "\\times"];
pub(super) const OVER: &[&str] = &["//", "/", "./", "÷"];
pub(super) const FRACTION: &[&str] = &["\\frac", "\\dfrac", "\\tfrac"];
const POWER: &[&str] = &["^", "**", ".^"];
const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const IMAGINARY_UNIT: &[&str] = &["i", "j", "I", "J", "ⅈ", "\\mathrm{i}", "\\sqrt{-1}"];
const LATEX_SPACES: &[&str] = &["\\,", "\\:", "\\;", "\\!", "\\ ", "\\\n", "\\\r", "\\quad"];
/// The words that name a variable, with LaTeX's backslash or without. `pi` is a number.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi rho sigma \
                     tau phi chi psi omega";

/// A pair of brackets.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Brackets {
    open: &'static str,
    close: &'static str,
    /// What an error calls the closing one.
    name: &'static str,
}

pub(super) const ROUND: Brackets = Brackets { open: "(", close: ")", name: "`)`" };
pub(super) const CURLY: Brackets = Brackets { open: "{", close: "}", name: "`}`" };
pub(super) const SQUARE: Brackets = Brackets { open: "[", close: "]", name: "`]`" };
pub(super) const TALL: Brackets =
    Brackets { open: "\\left(", close: "\\right)", name: "`\\right)`" };
/// The ways into and out of LaTeX's mode for mathematics.
pub(super) const MATH_MODE: &[Brackets] = &[
    Brackets { open: "$$", close: "$$", name: "`$$`" },
    Brackets { open: "$", close: "$", name: "`$`" },
    Brackets { open: "\\(", close: "\\)", name: "`\\)`" },
    Brackets { open: "\\[", close: "\\]", name: "`\\]`" },
];

/// The exponent of a power.
#[derive(Clone, Copy)]
pub(super) struct Exponent {
    pub(super) negative: bool,
    pub(super) magnitude: usize,
}

/// Returns `degree` if it is within the limit, or else the error for an exponent at `position`.
pub(super) fn check_degree(degree: u64, position: usize) -> Result<usize> {
    if degree > MAX_PARSED_DEGREE as u64 {
        return Err(Error::ExponentTooLarge { position, limit: MAX_PARSED_DEGREE });
    }
    Ok(degree as usize)
}

/// A place in the text. It always rests on a token or at the end, never on white space.
#[derive(Clone, Copy)]
pub(super) struct Scanner<'a> {
    rest: &'a str,
    position: usize,
    follows_space: bool,
}

impl<'a> Scanner<'a> {
    /// Starts on `text`, which begins `position` bytes into the whole.
    pub(super) fn new(text: &'a str, position: usize) -> Self {
        let is_blank =
            |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{2062}');
        let mut rest = text.trim_start_matches(is_blank);
        while rest.starts_with('\\')
            && let Some(after) = LATEX_SPACES.iter().find_map(|space| rest.strip_prefix(space))
        {
            rest = after.trim_start_matches(is_blank);
        }
        let skipped = text.len() - rest.len();
        Self { rest, position: position + skipped, follows_space: skipped > 0 }
    }

    pub(super) fn rest(&self) -> &'a str {
        self.rest
    }

    pub(super) fn position(&self) -> usize {
        self.position
    }

    pub(super) fn follows_space(&self) -> bool {
        self.follows_space
    }

    /// Returns the error that something else should stand here.
    pub(super) fn expected(&self, expected: &'static str) -> Error {
        Error::Syntax { position: self.position, expected }
    }

    pub(super) fn take(&mut self, len: usize) -> &'a str {
        let (token, rest) = self.rest.split_at(len);
        *self = Self::new(rest, self.position + len);
        token
    }

    /// Runs `read`, and goes back to this place if it finds nothing.
    pub(super) fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        read(&mut ahead).inspect(|_| *self = ahead)
    }

    /// Steps over a token with one of these spellings, if it is next.
    pub(super) fn eat(&mut self, spellings: &[&str]) -> bool {
        let first = self.rest.as_bytes().first();
        let is_next = |s: &&&str| s.as_bytes().first() == first && self.rest.starts_with(**s);
        let found = spellings.iter().find(is_next);
        found.map(|spelling| self.take(spelling.len())).is_some()
    }

    /// Steps over a word, unless more letters follow it.
    pub(super) fn eat_word(&mut self, word: &str) -> bool {
        let after = self.rest.strip_prefix(word);
        let is_next = after.is_some_and(|after| !after.starts_with(char::is_alphabetic));
        is_next.then(|| self.take(word.len())).is_some()
    }

    /// Steps over the opening one of any of these pairs.
    pub(super) fn open(&mut self, pairs: &[Brackets]) -> Option<Brackets> {
        pairs.iter().copied().find(|pair| self.eat(&[pair.open]))
    }

    pub(super) fn close(&mut self, pair: Brackets) -> Result<()> {
        if self.eat(&[pair.close]) { Ok(()) } else { Err(self.expected(pair.name)) }
    }

    /// Returns the text up to the first of `ends` that no parentheses enclose.
    pub(super) fn up_to(&self, ends: &[u8]) -> Option<&'a str> {
        let mut depth = 0_isize;
        let len = self.rest.bytes().position(|byte| {
            let is_end = depth == 0 && ends.contains(&byte);
            depth += isize::from(byte == b'(') - isize::from(byte == b')');
            is_end
        });
        len.map(|len| &self.rest[..len])
    }

    /// Reads a sign, and tells whether it is a minus.
    pub(super) fn sign(&mut self) -> Option<bool> {
        if self.eat(MINUS) { Some(true) } else { self.eat(PLUS).then_some(false) }
    }

    pub(super) fn digits(&mut self) -> Option<&'a str> {
        let len = digits_len(self.rest);
        (len > 0).then(|| self.take(len))
    }

    /// Reads an unsigned number, or a word for a float that is not finite, and spells it as Rust
    /// does.
    pub(super) fn number(&mut self) -> Option<Cow<'a, str>> {
        let len = number_len(self.rest);
        if len == 0 {
            return self.not_finite().map(Cow::Borrowed);
        }
        let (mantissa, mut rest) = self.rest.split_at(len);
        if let Some(precision) = rest.strip_prefix('`') {
            rest = &precision[number_len(precision)..];
        }
        // Mathematica writes `1.5*^-7`, and PARI `1.5 E-7`.
        let marker = rest.strip_prefix("*^");
        let marker = marker.or(rest.strip_prefix(" E").filter(|_| mantissa.contains('.')));
        let (exponent, rest) = match marker.map(|after| after.split_at(signed_len(after))) {
            None | Some(("", _)) => ("", rest),
            Some(parts) => parts,
        };
        self.take(self.rest.len() - rest.len());
        Some(if exponent.is_empty() {
            mantissa.into()
        } else {
            format!("{mantissa}e{exponent}").into()
        })
    }

    fn not_finite(&mut self) -> Option<&'a str> {
        let is_next = |word: &&str| {
            self.rest.get(..word.len()).is_some_and(|next| next.eq_ignore_ascii_case(word))
        };
        match ["infinity", "inf", "nan"].into_iter().find(is_next) {
            Some(word) => Some(self.take(word.len())),
            None => (self.eat(&["\\infty", "∞"]) || self.eat_word("oo")).then_some("inf"),
        }
    }

    /// Reads `× 10^-7`, and returns its exponent.
    pub(super) fn power_of_ten(&mut self) -> Option<Exponent> {
        self.attempt(|ahead| {
            (ahead.eat(TIMES) && ahead.digits() == Some("10"))
                .then(|| ahead.exponent(true).ok()?)?
        })
    }

    pub(super) fn imaginary_unit(&mut self) -> bool {
        self.eat(IMAGINARY_UNIT)
    }

    /// Reads a name of any length, as a program would write it.
    pub(super) fn identifier(&mut self) -> Option<&'a str> {
        let len = self.rest.find(|c: char| !(c.is_alphabetic() || c.is_ascii_digit() || c == '_'));
        let len = len.unwrap_or(self.rest.len());
        (len > 0 && digits_len(self.rest) == 0).then(|| self.take(len))
    }

    /// Reads a letter, or the name of a Greek one, with its subscript.
    pub(super) fn variable(&mut self) -> Option<String> {
        let letter = self.rest.chars().next()?;
        let mut name = match self.greek() {
            Some(word) => String::from(word),
            None if letter.is_alphabetic() && !"eijEIJ".contains(letter) => {
                self.take(letter.len_utf8());
                letter.into()
            }
            None => return None,
        };
        if let Some(subscript) = self.subscript() {
            name.extend(["_", subscript]);
        }
        Some(name)
    }

    fn greek(&mut self) -> Option<&'static str> {
        self.rest.as_bytes().get(1).filter(|second| second.is_ascii_lowercase())?;
        self.attempt(|ahead| {
            ahead.eat(&["\\"]);
            GREEK.split(' ').find(|word| ahead.eat_word(word))
        })
    }

    /// Reads `_1` or `_{1}`.
    pub(super) fn subscript(&mut self) -> Option<&'a str> {
        self.attempt(|ahead| {
            let pair = ahead.eat(&["_"]).then(|| ahead.open(&[CURLY]))?;
            ahead.digits().filter(|_| pair.is_none_or(|pair| ahead.close(pair).is_ok()))
        })
    }

    pub(super) fn is_at_exponent(&self) -> bool {
        self.rest.starts_with(SUPERSCRIPTS) || self.rest.starts_with('⁻') || { *self }.eat(POWER)
    }

    /// Reads `^2`, `**2`, `^{2}`, `^(2)` or `²`, if one is next.
    pub(super) fn exponent(&mut self, may_be_negative: bool) -> Result<Option<Exponent>> {
        if !self.is_at_exponent() {
            return Ok(None);
        }
        if !self.eat(POWER) {
            let negative = may_be_negative && self.eat(&["⁻"]);
            let magnitude =
                self.magnitude(|c| SUPERSCRIPTS.iter().position(|&digit| digit == c))?;
            return Ok(Some(Exponent { negative, magnitude }));
        }
        let pair = self.open(&[CURLY, ROUND]);
        let negative = may_be_negative && self.sign() == Some(true);
        let magnitude = self.magnitude(|c| c.to_digit(10).map(|digit| digit as usize))?;
        if pair.is_some() && self.rest.starts_with(['/', '.']) {
            return Err(self.expected("a whole exponent"));
        }
        pair.map_or(Ok(()), |pair| self.close(pair))?;
        Ok(Some(Exponent { negative, magnitude }))
    }

    /// Reads the exponent of a variable, which is 1 if there is none.
    pub(super) fn degree(&mut self) -> Result<usize> {
        Ok(self.exponent(false)?.map_or(1, |exponent| exponent.magnitude))
    }

    fn magnitude(&mut self, value: fn(char) -> Option<usize>) -> Result<usize> {
        let len = self.rest.find(|c| value(c).is_none()).unwrap_or(self.rest.len());
        if len == 0 {
            return Err(self.expected("a whole exponent of 0 or more"));
        }
        let append = |number, digit| check_degree((10 * number + digit) as u64, self.position);
        let number = self.rest.chars().map_while(value).try_fold(0, append)?;
        self.take(len);
        Ok(number)
    }
}
