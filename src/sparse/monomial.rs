//! A view of one term's exponents.

use super::names::compare;
use super::packing::Packing;
use core::cmp::Ordering;
use core::fmt;

/// A product of powers of variables, as [`SparsePoly::terms`](crate::SparsePoly::terms) yields it.
///
/// ```
/// let f = cyclotome::SparsePoly::from_terms(&["x", "y", "z"], [([2, 0, 1], 5), ([0, 1, 0], 7)])?;
/// let (leading, _) = f.terms().next().unwrap();
/// assert_eq!(leading.to_string(), "x^2*z");
/// assert!(leading.exponents().eq([2, 0, 1]) && leading.powers().eq([("x", 2), ("z", 1)]));
/// # Ok::<(), cyclotome::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Monomial<'a> {
    pub(super) packing: &'a Packing,
    pub(super) key: &'a [u64],
}

impl<'a> Monomial<'a> {
    /// Returns the exponent of one variable, which is 0 if it does not occur.
    #[must_use]
    pub fn exponent(self, variable: &str) -> u64 {
        self.packing.position(variable).map_or(0, |k| self.packing.fields[k].read(self.key))
    }

    /// Returns the exponent of each of the polynomial's [`variables`](crate::SparsePoly::variables).
    pub fn exponents(self) -> impl ExactSizeIterator<Item = u64> + Clone + 'a {
        self.packing.fields.iter().map(|field| field.read(self.key))
    }

    /// Returns each variable that occurs, with its exponent.
    pub fn powers(self) -> impl Iterator<Item = (&'a str, u64)> + Clone {
        let names = self.packing.names.iter().map(|name| &**name);
        names.zip(self.exponents()).filter(|&(_, exponent)| exponent != 0)
    }

    /// Returns the sum of the exponents.
    #[must_use]
    pub fn total_degree(self) -> u128 {
        self.packing.total_degree(self.key)
    }
}

/// Compares by name, so the monomials may be those of two polynomials.
impl PartialEq for Monomial<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.powers().eq(other.powers())
    }
}

impl Eq for Monomial<'_> {}

/// The lexicographic order, in which `x` is above every power of `y`.
impl Ord for Monomial<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        let mut pairs = self.powers().zip(other.powers());
        match pairs.find(|(a, b)| a != b) {
            Some(((x, i), (y, j))) => compare(y, x).then(i.cmp(&j)),
            None => self.powers().count().cmp(&other.powers().count()),
        }
    }
}

impl PartialOrd for Monomial<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Writes `x^2*y`, or `1` if no variable occurs.
impl fmt::Display for Monomial<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut separator = "";
        for (name, exponent) in self.powers() {
            write!(f, "{separator}{name}")?;
            if exponent > 1 {
                write!(f, "^{exponent}")?;
            }
            separator = "*";
        }
        if separator.is_empty() { f.write_str("1") } else { Ok(()) }
    }
}

impl fmt::Debug for Monomial<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
