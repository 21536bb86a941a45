//! Writing a sparse polynomial.

use super::reserved::{Meaning, Reserved};
use super::style::Style;
use crate::algebra::entry::check_arithmetic;
use crate::algebra::{Ring, one_among};
use crate::error::or_panic;
use crate::sparse::SparsePoly;
use crate::text::write::{
    Coefficient, displayed, is_coefficient, push_coefficient, scientific, write_padded,
};
use alloc::{format, string::String, vec::Vec};
use core::fmt::{self, Display, Formatter, LowerExp, Write};

/// Writes the terms in descending lexicographic order, as in `3*x^2*y - z + 1`.
///
/// Coefficients, precision and width are as for a [`Poly`](crate::Poly). [`str::parse`] reads the
/// text back. Where a name could be taken for something else, the variables are listed as SymPy
/// lists them.
///
/// ```
/// use cyclotome::SparsePoly;
///
/// let f = SparsePoly::from_terms(&["x", "y"], [([2, 1], 3), ([0, 0], -1)])?;
/// assert_eq!(f.to_string(), "3*x^2*y - 1");
/// assert_eq!(SparsePoly::<i64>::symbol("xy")?.to_string(), "Poly(xy, xy)");
/// # Ok::<(), cyclotome::Error>(())
/// ```
impl<R: Ring + Display> Display for SparsePoly<R> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_padded(f, &self.text(is_coefficient(f), |c| displayed(f, c, 'x')))
    }
}

/// Writes what [`Display`] does, with the coefficients in scientific notation.
///
/// ```
/// let f: cyclotome::SparsePoly<f64> = "1500x*y - 0.002".parse()?;
/// assert_eq!(format!("{f:e}"), "1.5e3*x*y - 2e-3");
/// # Ok::<(), cyclotome::Error>(())
/// ```
impl<R: Ring + LowerExp> LowerExp for SparsePoly<R> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_padded(f, &self.text(is_coefficient(f), |c| scientific(f, c, 'x')))
    }
}

impl<R: Ring> SparsePoly<R> {
    /// Writes the polynomial, in square brackets if it is a coefficient that has names.
    fn text(&self, is_coefficient: bool, show: impl Fn(&R) -> Coefficient) -> String {
        // A faulty field would write wrong numbers.
        or_panic(check_arithmetic::<R>());
        let show = |c: &R| bracketed::<R>(show(c));
        let names = Vec::from_iter(self.variables());
        if let ([constant], [], true) = (self.coeffs(), &names[..], is_coefficient)
            && let Coefficient::Opaque(own) = show(constant)
            && !(own.starts_with('[') && own.contains(char::is_alphabetic))
        {
            return own;
        }
        let sum = self.sum(show);
        let text = if reads_back(&sum, &names, Reserved::of(&one_among(&[self.like()]))) {
            sum
        } else {
            format!("Poly({sum}, {})", names.join(", "))
        };
        if is_coefficient && !self.coeffs().is_empty() { format!("[{text}]") } else { text }
    }

    fn sum(&self, show: impl Fn(&R) -> Coefficient) -> String {
        let mut out = String::new();
        for (monomial, c) in self.terms() {
            let is_constant = monomial.powers().next().is_none();
            if push_coefficient(&mut out, &show(c), c.is_one(), is_constant) {
                out.push('*');
            }
            if !is_constant {
                _ = write!(out, "{monomial}");
            }
        }
        if out.is_empty() { "0".into() } else { out }
    }
}

/// Tells whether the parser takes each of `names` in `sum` for that variable, with no list.
fn reads_back(sum: &str, names: &[&str], reserved: Reserved) -> bool {
    names.iter().all(|name| reserved.meaning(name) == Meaning::Variable)
        && reserved.generator_among(names).is_none()
        && Style::of(sum, names, reserved.has_unit) == Ok(Style::Names)
}

/// Puts a coefficient in square brackets if it is a dense polynomial that shows a variable.
fn bracketed<R: Ring>(c: Coefficient) -> Coefficient {
    let has_variables = const { R::STRUCTURE.adjoined.variables > 0 };
    match c {
        Coefficient::Opaque(text) if has_variables && text.contains(['x', 'y', 'z', 'w']) => {
            Coefficient::Opaque(format!("[{text}]"))
        }
        other => other,
    }
}
