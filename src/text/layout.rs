//! Text of several lines: which are continued, and which draw a formula in two dimensions.

use crate::error::{Error, Result};
use alloc::{borrow::Cow, string::String, vec::Vec};

pub(super) const LINE_BREAKS: [char; 7] =
    ['\n', '\r', '\u{b}', '\u{c}', '\u{85}', '\u{2028}', '\u{2029}'];

fn has_break(text: &str) -> bool {
    if text.is_ascii() {
        text.bytes().fold(false, |found, byte| found | (b'\n'..=b'\r').contains(&byte))
    } else {
        text.contains(LINE_BREAKS)
    }
}

/// Text in which each line that ends in `\` or MATLAB's `...` is joined to the next.
pub(super) struct Joined<'a> {
    pub(super) text: Cow<'a, str>,
    /// The position in `text` of each join, and the bytes that were removed up to there.
    joins: Vec<(usize, usize)>,
}

impl<'a> Joined<'a> {
    pub(super) fn new(source: &'a str) -> Self {
        let (mut text, mut joins) = (String::new(), Vec::new());
        if !has_break(source) {
            return Self { text: source.into(), joins };
        }
        let mut rest = source;
        while let Some(end) = rest.find(LINE_BREAKS) {
            let (line, after) = rest.split_at(end);
            let next = after.trim_start();
            let Some(kept) = continued(line.trim_end(), next) else {
                let len = rest.len() - next.len();
                text += &rest[..len];
                rest = next;
                continue;
            };
            text += kept;
            // A backslash may cut a number in two, but the dots stand between tokens.
            if line[kept.len()..].starts_with('.') {
                text.push(' ');
            }
            rest = next;
            joins.push((text.len(), source.len() - rest.len() - text.len()));
        }
        Self { text: (text + rest).into(), joins }
    }

    /// Moves the position of an error to the text as it was given.
    pub(super) fn locate(&self, mut error: Error) -> Error {
        if let Error::Syntax { position, .. } | Error::ExponentTooLarge { position, .. } =
            &mut error
        {
            *position += self.joins.iter().rfind(|join| join.0 <= *position).map_or(0, |j| j.1);
        }
        error
    }
}

/// Returns the line without its mark of continuation, if it has one.
fn continued<'a>(line: &'a str, next: &str) -> Option<&'a str> {
    if let Some(kept) = line.strip_suffix("...") {
        // Between two signs, or at the end, the dots stand for terms that were left out.
        let is_elision = kept.trim_end().ends_with(['+', '-']) && next.starts_with(['+', '-']);
        return (!is_elision && !next.is_empty()).then_some(kept);
    }
    line.strip_suffix('\\').filter(|kept| !kept.ends_with('\\'))
}

/// Refuses lines that might be other than one sum, although they read as one. The sum begins at
/// `start`.
pub(super) fn check_lines(text: &str, start: usize) -> Result<()> {
    let sum = &text[start..];
    if !has_break(sum.trim_end()) {
        return Ok(());
    }
    // A program that draws its exponents never writes one on the line.
    let is_linear = sum.contains(['^', '²', '³']) || sum.contains("**");
    let spaces_its_signs = sum.contains(" + ") || sum.contains(" - ");
    let line_start = text[..start].trim_end_matches(|c| !LINE_BREAKS.contains(&c)).len();
    let mut indent = text[line_start..start].chars().count();
    let mut lines = sum
        .split_inclusive(LINE_BREAKS)
        .scan(start, |end, line| {
            *end += line.len();
            Some((*end - line.trim_start().len(), line.trim_end()))
        })
        .filter(|(_, line)| !line.is_empty())
        .peekable();
    let mut above = "";
    while let (Some((position, line)), Some(&(next, below))) = (lines.next(), lines.peek()) {
        let is_continued = above.ends_with(['+', '-', '*', '(']);
        let may_be_raised = !is_linear && !is_continued && is_row_of_exponents(line, below);
        if may_be_raised || is_raised(line, core::mem::take(&mut indent), below) {
            let expected = "exponents after `^`, not on the line above";
            return Err(Error::Syntax { position, expected });
        }
        // Between a numerator and a denominator, a last `-` is the bar of a short fraction.
        let ends_in_bar =
            !is_continued && line.ends_with('-') && line.trim_start().starts_with('-');
        let is_bar = line.contains("--")
            || line.contains('─')
            || !is_linear && (ends_in_bar || is_row_of_signs(line));
        if is_bar && !above.is_empty() {
            let expected = "fractions with `/`, not drawn on three lines";
            return Err(Error::Syntax { position, expected });
        }
        let is_signed =
            below.strip_prefix(['-', '−']).is_some_and(|rest| rest.starts_with(|c| c != ' '));
        let is_complete = line.ends_with(|c: char| c.is_alphanumeric() || c == ')');
        if spaces_its_signs && is_signed && is_complete && !below.starts_with("--") {
            let expected = "one polynomial, but this line looks like the start of another";
            return Err(Error::Syntax { position: next, expected });
        }
        above = line;
    }
    Ok(())
}

/// Tells whether a line could hold the exponents of the next, even if it has lost its indentation.
fn is_row_of_exponents(line: &str, below: &str) -> bool {
    line.chars().all(|c| c.is_ascii_digit() || c.is_whitespace())
        && below.contains(char::is_alphabetic)
        && !below.trim_start().starts_with('+')
}

/// Tells whether a line holds only short words, which stand over gaps that follow a base.
fn is_raised(line: &str, indent: usize, below: &str) -> bool {
    let is_word = |word: &str| {
        let magnitude = word.strip_prefix('-').unwrap_or(word);
        !magnitude.is_empty() && magnitude.chars().all(char::is_alphanumeric)
    };
    let margin = line.chars().take_while(|c| c.is_whitespace()).count();
    let Some(column) = (indent + margin).checked_sub(1) else { return false };
    let mut below = below.chars().skip(column);
    line.split_whitespace().all(is_word)
        && below.next().is_some_and(|base| base.is_alphanumeric() || base == ')')
        && line.trim_start().chars().zip(below).all(|(a, b)| a.is_whitespace() || b.is_whitespace())
}

/// Tells whether a line could be made of the bars of fractions, and the signs between them.
fn is_row_of_signs(line: &str) -> bool {
    const BARS: [char; 2] = ['-', '—'];
    line.contains(BARS) && line.chars().all(|c| BARS.contains(&c) || c == '+' || c.is_whitespace())
}
