//! A run of letters and digits with its index, which may be one name or a product of several.

use crate::error::Result;
use crate::sparse::names::{MAX_NAME_LEN, is_letter};
use crate::text::names::{greek, letter};
use crate::text::numbers::digits_len;
use crate::text::scanner::Scanner;
use alloc::{format, string::String, vec, vec::Vec};

pub(super) struct Word<'a> {
    /// The letters, digits and `_`, in their plain forms.
    pub(super) stem: String,
    /// `_1_2` for any of `_{1,2}`, `_{1 2}` and `(1)(2)`, or else nothing.
    pub(super) index: String,
    /// Whether it is LaTeX's command for a Greek letter.
    pub(super) is_command: bool,
    /// Whether the index is in parentheses, as Singular writes it.
    pub(super) has_parentheses: bool,
    /// The place that follows it.
    pub(super) end: Scanner<'a>,
}

impl<'a> Word<'a> {
    /// Returns the word that starts `here`, if one does.
    pub(super) fn at(here: Scanner<'a>) -> Result<Option<Self>> {
        let command = here.rest().strip_prefix('\\');
        let text = command.unwrap_or(here.rest());
        if text.chars().next().and_then(plain).is_none()
            || command.is_some() && greek(&mut { here }).is_none()
        {
            return Ok(None);
        }
        let mut stem = String::new();
        let mut rest = text;
        while let Some(written) = rest.chars().next()
            && let Some(c) = plain(written).or(Some(written).filter(|&c| is_mark(c)))
        {
            stem.push(c);
            rest = &rest[written.len_utf8()..];
            if stem.len() > MAX_NAME_LEN {
                return Err(here.expected("a shorter name"));
            }
        }
        let has_parentheses = rest.starts_with('(');
        let index = if stem.ends_with('_') {
            stem.pop();
            braced_index(&mut rest)
                .ok_or(here.expected("an index of letters or digits after `_`"))?
        } else {
            lowered_index(&mut rest).unwrap_or_else(|| singulars_index(&mut rest))
        };
        let mut end = here;
        end.take(here.rest().len() - rest.len());
        let has_parentheses = has_parentheses && !index.is_empty();
        Ok(Some(Self { stem, index, is_command: command.is_some(), has_parentheses, end }))
    }

    /// Returns it as one name.
    pub(super) fn name(&self) -> String {
        [&*self.stem, &self.index].concat()
    }

    /// Returns the other names that a program may print in this way: `x1` as `x_{1}`, and `λ` and
    /// SymPy's `lamda` as `\lambda`.
    pub(super) fn aliases(&self) -> Vec<String> {
        let mut stems = vec![self.stem.clone()];
        if self.is_command {
            stems.extend(greek_letter(&self.stem).map(String::from));
            stems.push(self.stem.replace("lambda", "lamda"));
        }
        let indices = [&*self.index, self.index.trim_start_matches('_')];
        stems.iter().flat_map(|stem| indices.map(|index| [stem, index].concat())).collect()
    }

    /// Tells whether a bracket follows with no space, as the argument of a function does.
    pub(super) fn is_called(&self) -> bool {
        self.has_parentheses || !self.end.follows_space() && self.end.rest().starts_with(['(', '{'])
    }
}

/// Returns the Greek letter that has this name.
pub(super) fn greek_letter(name: &str) -> Option<char> {
    let mut scanner = Scanner::new(name, 0);
    greek(&mut scanner).filter(|_| scanner.rest().is_empty())
}

/// Tells whether a character is a part of a name, but no letter.
pub(super) fn is_mark(c: char) -> bool {
    c.is_ascii_digit() || c == '_'
}

/// Returns the letter that a name has for this character, as `x` for `𝑥`.
fn plain(written: char) -> Option<char> {
    if is_letter(written) { Some(written) } else { letter(written) }
}

/// Steps over `{1}`, `{max}`, `{1,2}` or `{1 2}`.
fn braced_index(text: &mut &str) -> Option<String> {
    let inside = text.strip_prefix('{')?;
    let after = inside.trim_start_matches(|c| is_letter(c) || is_mark(c) || c == ',' || c == ' ');
    *text = after.strip_prefix('}')?;
    let parts = inside[..inside.len() - after.len()].split([',', ' ']).filter(|p| !p.is_empty());
    Some(String::from_iter(parts.flat_map(|part| ["_", part]))).filter(|index| !index.is_empty())
}

/// Steps over `₁₂`.
fn lowered_index(text: &mut &str) -> Option<String> {
    let digit =
        |c: char| char::from_digit((c as u32).checked_sub('₀' as u32).filter(|&d| d < 10)?, 10);
    let digits = String::from_iter(text.chars().map_while(digit));
    *text = &text[digits.len() * '₀'.len_utf8()..];
    (!digits.is_empty()).then(|| format!("_{digits}"))
}

/// Steps over any number of indices such as `(1)`.
fn singulars_index(text: &mut &str) -> String {
    let mut index = String::new();
    while let Some(inside) = text.strip_prefix('(')
        && let (digits, after) = inside.split_at(digits_len(inside))
        && let Some(after) = after.strip_prefix(')').filter(|_| !digits.is_empty())
    {
        index.extend(["_", digits]);
        *text = after;
    }
    index
}
