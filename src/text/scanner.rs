//! The tokens of a written polynomial, in all their spellings.

use super::layout::LINE_BREAKS;
use super::numbers::{digits_len, number_len, signed_len};
use crate::error::{Error, Result};
use alloc::{borrow::Cow, format};

const PLUS: &[&str] = &["+", "＋"];
/// The hyphen, the minus sign, and the dashes that word processors put in their place.
const MINUS: &[&str] =
    &["-", "\u{2212}", "\u{2010}", "\u{2011}", "\u{2012}", "\u{2013}", "\u{2014}", "－", "&minus;"];
pub(super) const TIMES: &[&str] =
    &["*", ".*", "·", "⋅", "∙", "•", "×", "∗", "＊", "\\cdot", "\\times", "\\ast"];
pub(super) const OVER: &[&str] = &["//", "/", "./", "÷", "⁄", "∕", "\\div"];
pub(super) const FRACTION: &[&str] = &["\\frac", "\\dfrac", "\\tfrac", "\\cfrac"];
pub(super) const POWER: &[&str] = &["^", "**", ".^", "ˆ", "＾"];
pub(super) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const IMAGINARY_UNIT: &[&str] = &[
    "i",
    "j",
    "I",
    "J",
    "ⅈ",
    "ⅉ",
    "𝑖",
    "𝑗",
    "%i",
    "\\imath",
    "\\jmath",
    "\\sqrt{-1}",
    "\\[ImaginaryI]",
];

/// LaTeX's commands that only make space, or choose a size or a font.
const LATEX_BLANKS: &str = "quad qquad displaystyle textstyle scriptstyle nonumber notag left right \
                            big bigl bigr Big Bigl Bigr bigg biggl biggr Bigg Biggl Biggr mleft \
                            mright mathrm mathit mathbf mathsf mathtt mathcal boldsymbol text \
                            operatorname";

/// Wikipedia writes a sized bracket in braces of its own, as in `{\bigl (}`. They group nothing.
const BRACED_SIZES: [&str; 2] = ["{\\big", "{\\Big"];

/// The fractions that have a character of their own, with their numerators and denominators.
const VULGAR: [(char, &str, &str); 18] = [
    ('½', "1", "2"),
    ('⅓', "1", "3"),
    ('⅔', "2", "3"),
    ('¼', "1", "4"),
    ('¾', "3", "4"),
    ('⅕', "1", "5"),
    ('⅖', "2", "5"),
    ('⅗', "3", "5"),
    ('⅘', "4", "5"),
    ('⅙', "1", "6"),
    ('⅚', "5", "6"),
    ('⅐', "1", "7"),
    ('⅛', "1", "8"),
    ('⅜', "3", "8"),
    ('⅝', "5", "8"),
    ('⅞', "7", "8"),
    ('⅑', "1", "9"),
    ('⅒', "1", "10"),
];

/// A pair of brackets.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Brackets {
    open: &'static str,
    close: &'static str,
    /// What an error calls the closing one.
    name: &'static str,
}

impl Brackets {
    pub(super) const fn new(open: &'static str, close: &'static str, name: &'static str) -> Self {
        Self { open, close, name }
    }
}

pub(super) const ROUND: Brackets = Brackets::new("(", ")", "`)`");
pub(super) const CURLY: Brackets = Brackets::new("{", "}", "`}`");
pub(super) const SQUARE: Brackets = Brackets::new("[", "]", "`]`");
/// All the pairs that may group a sum.
pub(super) const GROUPS: &[Brackets] = &[
    ROUND,
    CURLY,
    SQUARE,
    Brackets::new("\\{", "\\}", "`\\}`"),
    Brackets::new("（", "）", "`）`"),
];

/// A place in the text. It always rests on a token or at the end, never on white space.
#[derive(Clone, Copy)]
pub(super) struct Scanner<'a> {
    /// The text from the end of the last token on.
    tail: &'a str,
    rest: &'a str,
    position: usize,
}

impl<'a> Scanner<'a> {
    /// Starts on `text`, which begins `position` bytes into the whole.
    pub(super) fn new(text: &'a str, position: usize) -> Self {
        let mut rest = text.strip_prefix(' ').unwrap_or(text);
        if !matches!(rest.as_bytes().first(), Some(b'('..=b'[' | b'^'..=b'z' | b'}')) {
            rest = after_blanks(rest);
        }
        Self { tail: text, rest, position: position + text.len() - rest.len() }
    }

    pub(super) fn rest(&self) -> &'a str {
        self.rest
    }

    pub(super) fn position(&self) -> usize {
        self.position
    }

    /// Returns the white space before the next token.
    pub(super) fn gap(&self) -> &'a str {
        &self.tail[..self.tail.len() - self.rest.len()]
    }

    pub(super) fn follows_space(&self) -> bool {
        self.gap().contains(|c: char| c.is_whitespace() || ",:;~\u{2062}".contains(c))
    }

    pub(super) fn follows_line_break(&self) -> bool {
        let gap = self.gap();
        !gap.is_empty() && (gap.contains(LINE_BREAKS) || gap.contains("\\\\"))
    }

    /// Returns the error that something else should stand here.
    pub(super) fn expected(&self, expected: &'static str) -> Error {
        Error::Syntax { position: self.position, expected }
    }

    pub(super) fn take(&mut self, len: usize) -> &'a str {
        let (token, mut rest) = self.rest.split_at(len);
        if self.tail.len() > self.rest.len() + 1
            && BRACED_SIZES.iter().any(|size| self.gap().contains(size))
        {
            rest = rest.strip_prefix('}').unwrap_or(rest);
        }
        *self = Self::new(rest, self.position + self.rest.len() - rest.len());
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

    /// Steps over one of these words, unless more letters follow it.
    pub(super) fn eat_word(&mut self, words: &[&str]) -> bool {
        let first = self.rest.as_bytes().first();
        let is_next = |word: &&&str| {
            word.as_bytes().first() == first
                && self
                    .rest
                    .strip_prefix(**word)
                    .is_some_and(|after| !after.starts_with(|c: char| c.is_ascii_alphabetic()))
        };
        words.iter().find(is_next).map(|word| self.take(word.len())).is_some()
    }

    /// Steps over the opening one of any of these pairs.
    pub(super) fn open(&mut self, pairs: &[Brackets]) -> Option<Brackets> {
        pairs.iter().copied().find(|pair| self.eat(&[pair.open]))
    }

    pub(super) fn close(&mut self, pair: Brackets) -> Result<()> {
        if self.eat(&[pair.close]) { Ok(()) } else { Err(self.expected(pair.name)) }
    }

    /// Returns the text up to the first `end` that no parentheses or square brackets enclose.
    pub(super) fn up_to(&self, end: u8) -> Option<&'a str> {
        let (mut depth, mut last) = (0_isize, 0);
        let len = self.rest.bytes().position(|byte| {
            // LaTeX's `\,` is a space.
            let is_end = depth == 0 && byte == end && last != b'\\';
            last = byte;
            depth += isize::from(matches!(byte, b'(' | b'['));
            depth -= isize::from(matches!(byte, b')' | b']'));
            is_end
        });
        len.map(|len| &self.rest[..len])
    }

    /// Reads a sign, and tells whether it is a minus.
    pub(super) fn sign(&mut self) -> Option<bool> {
        if self.eat(PLUS) { Some(false) } else { self.eat(MINUS).then_some(true) }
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
        // Mathematica marks the precision with a backquote.
        let is_precision = |after: &&str| mantissa.contains('.') || digits_len(after) > 0;
        if let Some(precision) = rest.strip_prefix('`').filter(is_precision) {
            rest = &precision[number_len(precision)..];
        }
        let (sign, exponent, rest) = foreign_exponent(mantissa, rest).unwrap_or(("", "", rest));
        self.take(self.rest.len() - rest.len());
        Some(if exponent.is_empty() {
            mantissa.into()
        } else {
            format!("{mantissa}e{sign}{exponent}").into()
        })
    }

    fn not_finite(&mut self) -> Option<&'a str> {
        self.rest.as_bytes().first().filter(|first| b"iInNo\\\xe2".contains(first))?;
        let is_next = |word: &&str| {
            self.rest.get(..word.len()).is_some_and(|next| next.eq_ignore_ascii_case(word))
        };
        match ["infinity", "inf", "nan"].into_iter().find(is_next) {
            Some(word) => Some(self.take(word.len())),
            None => (self.eat(&["\\infty", "∞"]) || self.eat_word(&["oo"])).then_some("inf"),
        }
    }

    /// Reads a character such as `½`, and returns its numerator and denominator.
    pub(super) fn vulgar_fraction(&mut self) -> Option<[&'static str; 2]> {
        let (sign, above, below) = VULGAR.iter().find(|entry| self.rest.starts_with(entry.0))?;
        self.take(sign.len_utf8());
        Some([above, below])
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

    pub(super) fn is_at_exponent(&self) -> bool {
        let Some(first) = self.rest.chars().next() else { return false };
        !first.is_ascii() && (SUPERSCRIPTS.contains(&first) || first == '⁻')
            || { *self }.eat(POWER)
            || self.rest.starts_with("<sup>")
    }
}

/// Finds a power of ten that is not written as Rust does, and returns a sign, the rest of the
/// exponent, and what follows.
///
/// Mathematica writes `1.5*^-7`, PARI `1.5 E-7`, Julia `1.5f-7`, Fortran `1.5D7` and Maxima `1.5b7`.
fn foreign_exponent<'a>(mantissa: &str, rest: &'a str) -> Option<(&'a str, &'a str, &'a str)> {
    let (sign, after) = match rest.as_bytes() {
        [b'*', b'^', ..] => ("", &rest[2..]),
        [b'e' | b'E', 0xe2, ..] => ("-", rest[1..].strip_prefix('−')?),
        [b' ', b'E', ..] if mantissa.contains('.') => ("", &rest[2..]),
        [b'f', b'-' | b'0'..=b'9', ..]
        | [b'b' | b'd' | b'D', b'0'..=b'9', ..]
        | [b'd' | b'D', b'+' | b'-', b'0', b'0'..=b'9', ..]
            if mantissa.contains('.') =>
        {
            ("", &rest[1..])
        }
        _ => return None,
    };
    let (exponent, rest) = after.split_at(signed_len(after));
    (!exponent.is_empty()).then_some((sign, exponent, rest))
}

fn after_blanks(mut text: &str) -> &str {
    let is_blank = |c: char| {
        c.is_whitespace()
            || matches!(c, '~' | '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2062}')
    };
    loop {
        text = text.trim_start_matches(is_blank);
        let Some(after) = after_latex_blank(text) else { return text };
        text = after.strip_prefix("{}").unwrap_or(after);
    }
}

fn after_latex_blank(text: &str) -> Option<&str> {
    if let Some(after) = text.strip_prefix('&') {
        // Any other `&` might part the cells of a table.
        return after.trim_start().starts_with(['=', '+', '-', '\\', '{']).then_some(after);
    }
    if BRACED_SIZES.iter().any(|size| text.starts_with(size)) {
        let bracket = text[2..].trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == ' ');
        let brackets = ["(}", ")}", "[}", "]}", "\\{}", "\\}}"];
        return brackets.iter().any(|alone| bracket.starts_with(alone)).then_some(bracket);
    }
    let command = text.strip_prefix('\\')?;
    let after = command.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    match &command[..command.len() - after.len()] {
        "" => command.strip_prefix([',', ':', ';', '!', ' ', '\\']),
        "left" | "right" => Some(after.strip_prefix('.').unwrap_or(after)),
        word => LATEX_BLANKS.split(' ').any(|blank| blank == word).then_some(after),
    }
}
