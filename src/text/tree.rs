//! An expression that has been read, but not expanded.

use super::names::Name;
use crate::error::{Error, Result};
use alloc::{borrow::Cow, boxed::Box, vec::Vec};
use num_traits::Float;

/// The largest exponent, degree or precision that the text of a [`Poly`](crate::Poly), a
/// [`Series`](crate::Series) or a [`Laurent`](crate::Laurent) may name: 2^24.
///
/// A few bytes of text can name any degree, so the limit is lower than
/// [`MAX_LEN`](crate::MAX_LEN).
pub const MAX_PARSED_DEGREE: usize = 1 << 24;

/// Returns `degree` if it is within the limit, or else the error for an exponent at `position`.
pub(super) fn check_degree(degree: u64, position: usize) -> Result<usize> {
    if degree > MAX_PARSED_DEGREE as u64 {
        return Err(Error::ExponentTooLarge { position, limit: MAX_PARSED_DEGREE });
    }
    Ok(degree as usize)
}

/// The most variables that a text may name: one for each bit of [`Node::variables`].
pub(super) const MAX_VARIABLES: usize = u8::BITS as usize;

/// The one bit that all the variables of a sparse polynomial share.
#[cfg(feature = "sparse")]
pub(super) const SYMBOLS: u8 = 1 << (MAX_VARIABLES - 1);

/// The bit of the variable of each level, or 0. Level 0 is that of the polynomial being read, level
/// 1 that of its coefficients, and so on. The generator of an extension comes last.
pub(super) type Levels = [u8; MAX_VARIABLES + 1];

pub(super) struct Expression<'a> {
    pub(super) root: Node<'a>,
    pub(super) levels: Levels,
    /// The modulus that the text names, and its position.
    pub(super) modulus: Option<(&'a str, usize)>,
    /// The `n` of a term `O(x^n)`, and its position.
    pub(super) precision: Option<(i64, usize)>,
    /// The name that each bit stands for, from the lowest.
    pub(super) names: Vec<Name<'a>>,
    /// The text of the sum, without what stands around it.
    #[cfg(feature = "sparse")]
    pub(super) sum: &'a str,
}

pub(super) struct Node<'a> {
    pub(super) position: usize,
    /// Each variable has a bit, which is set if it occurs.
    pub(super) variables: u8,
    pub(super) kind: Kind<'a>,
}

pub(super) enum Kind<'a> {
    /// An unsigned number, or `i`.
    Number(Cow<'a, str>),
    /// A list, or the inside of a pair of parentheses, which the ring reads as a whole.
    Literal(&'a str),
    Variable {
        bit: u8,
        exponent: usize,
    },
    /// A power of a variable of a sparse polynomial, which has this place in the table of names.
    #[cfg(feature = "sparse")]
    Symbol {
        index: usize,
        exponent: u64,
    },
    Sum(Vec<Node<'a>>),
    Product {
        negative: bool,
        factors: Vec<Factor<'a>>,
    },
    Power(Box<Node<'a>>, u64),
    /// A value, and the polynomial in the generator that the text claims as its modulus.
    Residue(Box<[Node<'a>; 2]>),
}

pub(super) struct Factor<'a> {
    /// Whether the product so far is divided by it. It is then a constant, except in a Laurent series.
    pub(super) divides: bool,
    pub(super) node: Node<'a>,
}

impl<'a> Node<'a> {
    pub(super) fn new(position: usize, kind: Kind<'a>) -> Self {
        let variables = match &kind {
            Kind::Number(_) | Kind::Literal(_) => 0,
            Kind::Variable { bit, .. } => *bit,
            #[cfg(feature = "sparse")]
            Kind::Symbol { .. } => SYMBOLS,
            Kind::Sum(terms) => terms.iter().fold(0, |all, term| all | term.variables),
            Kind::Product { factors, .. } => {
                factors.iter().fold(0, |all, f| all | f.node.variables)
            }
            Kind::Power(base, _) => base.variables,
            Kind::Residue(parts) => parts[0].variables | parts[1].variables,
        };
        Self { position, variables, kind }
    }

    /// Returns `above/below`, where `None` stands for 1.
    pub(super) fn fraction(position: usize, above: Option<Self>, below: Self) -> Self {
        let above = above.map(|node| Factor { divides: false, node });
        let factors = above.into_iter().chain([Factor { divides: true, node: below }]).collect();
        Self::new(position, Kind::Product { negative: false, factors })
    }

    /// Returns the error that something else should stand in this node's place.
    pub(super) fn expected(&self, expected: &'static str) -> Error {
        Error::Syntax { position: self.position, expected }
    }

    /// Tells whether a division, or a number that is not whole, may occur in it.
    pub(super) fn has_fraction(&self) -> bool {
        match &self.kind {
            Kind::Number(number) => number.contains(['.', '-']),
            Kind::Literal(inside) => inside.contains('/'),
            Kind::Variable { .. } => false,
            #[cfg(feature = "sparse")]
            Kind::Symbol { .. } => false,
            Kind::Sum(terms) => terms.iter().any(Self::has_fraction),
            Kind::Product { factors, .. } => {
                factors.iter().any(|factor| factor.divides || factor.node.has_fraction())
            }
            Kind::Power(base, _) => base.has_fraction(),
            Kind::Residue(parts) => parts[0].has_fraction(),
        }
    }

    /// Returns a bound on the bits of a coefficient, if the numbers are integers in decimal.
    pub(super) fn bits(&self) -> f64 {
        let of_digits = |count: f64| core::f64::consts::LOG2_10 * count;
        match &self.kind {
            Kind::Number(number) => {
                let exponent = number.split_once(['e', 'E']).and_then(|(_, e)| e.parse().ok());
                of_digits(number.len() as f64 + Float::abs(exponent.unwrap_or(0.0)))
            }
            Kind::Literal(inside) => of_digits(inside.len() as f64),
            Kind::Variable { .. } => 0.0,
            #[cfg(feature = "sparse")]
            Kind::Symbol { .. } => 0.0,
            Kind::Sum(terms) => {
                Float::log2(1.0 + terms.len() as f64)
                    + terms.iter().map(Self::bits).fold(0.0, f64::max)
            }
            Kind::Product { factors, .. } => factors.iter().map(|f| f.node.bits()).sum(),
            Kind::Power(base, exponent) => base.bits() * (*exponent).max(1) as f64,
            Kind::Residue(parts) => parts[0].bits(),
        }
    }
}
