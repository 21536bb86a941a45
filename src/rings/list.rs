//! The text of an element that has coordinates: `[3, 4]`, or `3` alone if there is only one.

use crate::algebra::Ring;
use crate::error::{Error, Result};
use alloc::{format, string::String, vec::Vec};
use core::fmt;

/// A lone coordinate keeps its brackets if it could pass for a list, or has the name of a variable.
pub(super) fn write<R: Ring + fmt::Display>(
    f: &mut fmt::Formatter<'_>,
    coordinates: &[R],
) -> fmt::Result {
    // The fill character tells a polynomial that it is a coefficient, and names its variable.
    let texts: Vec<String> = coordinates.iter().map(|c| format!("{c:x<}")).collect();
    let has_variables = const { R::STRUCTURE.adjoined.variables > 0 };
    let text = match &texts[..] {
        [] => "0".into(),
        [only]
            if !(only.starts_with('[') || has_variables && only.contains(['x', 'y', 'z', 'w'])) =>
        {
            only.clone()
        }
        _ => format!("[{}]", texts.join(", ")),
    };
    f.pad_integral(true, "", &text)
}

/// Reads at most `most` coordinates, which may be lists themselves.
pub(crate) fn read<T>(
    text: &str,
    most: usize,
    coordinate: impl Fn(&str) -> Option<T>,
) -> Result<Vec<T>> {
    let fault = |position, expected| Error::Syntax { position, expected };
    let Some(rest) = text.strip_prefix('[') else {
        return Ok([coordinate(text).ok_or(fault(0, "a number or `[`"))?].into());
    };
    let inside = rest.strip_suffix(']').ok_or(fault(text.len(), "`]`"))?;
    let (mut depth, mut position, mut coordinates) = (0isize, 1, Vec::new());
    let is_break = |c: char| {
        depth += isize::from(c == '[') - isize::from(c == ']');
        c == ',' && depth == 0
    };
    for part in inside.split(is_break) {
        if coordinates.len() == most {
            return Err(fault(position - 1, "`]`"));
        }
        coordinates.push(coordinate(part.trim()).ok_or(fault(position, "a coordinate"))?);
        position += part.len() + 1;
    }
    Ok(coordinates)
}
