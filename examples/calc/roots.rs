//! The roots of a polynomial over the fractions. One that is "about" a numeral rounds to it.

use crate::Outcome;
use crate::decimals::Decimal;
use cyclotome::{Poly, RealRoot, Zero};
use num_rational::BigRational;

/// Writes each root on a line, with its multiplicity.
pub fn lines(roots: impl IntoIterator<Item = (String, usize)>) -> String {
    let line = |(root, times)| if times == 1 { root } else { format!("{root}, {times} times") };
    roots
        .into_iter()
        .map(line)
        .reduce(|text, line| text + "\n" + &line)
        .unwrap_or("no roots".into())
}

/// Gives the rational roots exactly, and the others to the places that their bounds prove.
pub fn complex(f: &Poly<BigRational>) -> Outcome<String> {
    let mut roots = Vec::new();
    for (factor, multiplicity) in f.factor()? {
        if let [constant, lead] = factor.coeffs() {
            roots.push(((-constant / lead).to_string(), multiplicity));
            continue;
        }
        for root in factor.complex_roots()? {
            // Even a root that is a float exactly gets no more digits than a float has.
            let error = root.error.max(root.value.norm() * (f64::EPSILON / 2.0));
            let part =
                |x| Decimal::within(x, error).ok_or("a root is too large for floating point");
            let (re, im) = (part(root.value.re)?, root.value.im);
            let text = match im {
                0.0 => format!("about {re}"),
                _ => {
                    format!("about {re} {} {}i", if im < 0.0 { '-' } else { '+' }, part(im.abs())?)
                }
            };
            roots.push((text, multiplicity));
        }
    }
    Ok(lines(roots))
}

/// Gives the real roots in ascending order, rounded to so many decimals.
pub fn real(f: &Poly<BigRational>, digits: usize) -> Outcome<String> {
    // An interval may straddle the midpoint of two numerals, and must then be narrowed.
    let mut bits = digits * 10 / 3 + 16;
    loop {
        let roots = f.real_roots(bits.try_into()?)?;
        let line = |root| Some((rounded(f, root, digits as i32)?, root.multiplicity()));
        if let Some(roots) = roots.iter().map(line).collect::<Option<Vec<_>>>() {
            return Ok(lines(roots));
        }
        bits *= 2;
    }
}

/// Writes a root, if its interval settles the rounding. One that is a short decimal is written
/// exactly, and so is every midpoint of two numerals, which no interval would settle.
fn rounded(f: &Poly<BigRational>, root: &RealRoot, places: i32) -> Option<String> {
    let (lower, upper) = (root.lower(), root.upper());
    let candidate = Decimal::nearest(lower, places + 1);
    let x = &candidate.value();
    if lower == x && x == upper || lower < x && x < upper && f.evaluate(x).is_zero() {
        return Some(candidate.shortest().to_string());
    }
    Decimal::common(lower, upper, places).map(|decimal| format!("about {decimal}"))
}
