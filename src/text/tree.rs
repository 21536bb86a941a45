//! An expression that has been read, but not expanded.

use crate::error::Error;
use alloc::{borrow::Cow, boxed::Box, format, string::String, vec::Vec};
use core::fmt::{self, Display, Formatter};

/// The most variables that a text may name: one for each bit of [`Node::variables`].
pub(super) const MAX_VARIABLES: usize = u8::BITS as usize;

/// The level of each variable, by its index. Level 0 is that of the polynomial being read, level 1
/// that of its coefficients, and so on.
pub(super) type Levels = [usize; MAX_VARIABLES];

pub(super) struct Expression<'a> {
    pub(super) root: Node<'a>,
    pub(super) levels: Levels,
    /// The modulus that the text names, and its position.
    pub(super) modulus: Option<(&'a str, usize)>,
    /// The `n` of a term `O(x^n)`, and its position.
    pub(super) precision: Option<(usize, usize)>,
    /// Whether a power or a product of sums can make the value far longer than the text.
    pub(super) expands: bool,
}

pub(super) struct Node<'a> {
    pub(super) position: usize,
    /// Bit `k` is set if the variable of index `k` occurs.
    pub(super) variables: u8,
    pub(super) kind: Kind<'a>,
}

pub(super) enum Kind<'a> {
    /// An unsigned number, or `i`.
    Number(Cow<'a, str>),
    /// The inside of a pair of parentheses, which the ring reads as a whole.
    Literal(&'a str),
    Variable {
        index: usize,
        exponent: usize,
    },
    Sum(Vec<Node<'a>>),
    Product {
        negative: bool,
        factors: Vec<Factor<'a>>,
    },
    Power(Box<Node<'a>>, usize),
}

pub(super) struct Factor<'a> {
    /// Whether the product so far is divided by it. It is then a constant.
    pub(super) divides: bool,
    pub(super) node: Node<'a>,
}

impl<'a> Node<'a> {
    pub(super) fn new(position: usize, kind: Kind<'a>) -> Self {
        let variables = match &kind {
            Kind::Number(_) | Kind::Literal(_) => 0,
            Kind::Variable { index, .. } => 1 << index,
            Kind::Sum(terms) => terms.iter().fold(0, |all, term| all | term.variables),
            Kind::Product { factors, .. } => {
                factors.iter().fold(0, |all, f| all | f.node.variables)
            }
            Kind::Power(base, _) => base.variables,
        };
        Self { position, variables, kind }
    }

    /// Returns the error that something else should stand in this node's place.
    pub(super) fn expected(&self, expected: &'static str) -> Error {
        Error::Syntax { position: self.position, expected }
    }
}

impl Expression<'_> {
    /// Tells whether `node` has variables, none of which is that of `level`.
    pub(super) fn is_below(&self, node: &Node<'_>, level: usize) -> bool {
        let is_there = |index: usize| node.variables >> index & 1 == 1;
        node.variables != 0 && !(0..MAX_VARIABLES).any(|k| is_there(k) && self.levels[k] == level)
    }

    /// Returns the exponent of `node`, if it is a power of the variable of `level`.
    pub(super) fn shift(&self, node: &Node<'_>, level: usize) -> Option<usize> {
        match node.kind {
            Kind::Variable { index, exponent } if self.levels[index] == level => Some(exponent),
            _ => None,
        }
    }

    /// Writes a node that is below level 0 as text for the ring of the coefficients.
    pub(super) fn as_coefficient(&self, node: &Node<'_>) -> String {
        let deepest = self.levels.iter().copied().max().unwrap_or(0);
        declared(&Written(node, &self.levels), deepest, self.modulus.map(|(digits, _)| digits))
    }
}

/// Writes a polynomial in the variables `v_1` to `v_count` as SymPy does, which fixes their order.
pub(super) fn declared(body: &dyn Display, count: usize, modulus: Option<&str>) -> String {
    let names = (1..=count).map(|level| format!(", v_{level}"));
    let options: String = names.chain(modulus.map(|m| format!(", modulus={m}"))).collect();
    format!("Poly({body}{options})")
}

/// Writes a node with each variable named after its level.
struct Written<'a>(&'a Node<'a>, &'a Levels);

impl Display for Written<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self(node, levels) = *self;
        match &node.kind {
            Kind::Number(number) => f.write_str(number),
            Kind::Literal(inside) => write!(f, "({inside})"),
            Kind::Variable { index, exponent } => write!(f, "v_{}^{exponent}", levels[*index]),
            Kind::Power(base, exponent) => write!(f, "{{{}}}^{exponent}", Self(base, levels)),
            Kind::Sum(terms) => terms.iter().enumerate().try_for_each(|(k, term)| {
                f.write_str(if k == 0 { "" } else { "+" })?;
                match term.kind {
                    Kind::Sum(_) => write!(f, "{{{}}}", Self(term, levels)),
                    _ => Self(term, levels).fmt(f),
                }
            }),
            Kind::Product { negative, factors } => {
                f.write_str(if *negative { "-" } else { "" })?;
                factors.iter().enumerate().try_for_each(|(k, Factor { divides, node })| {
                    let node = Self(node, levels);
                    match (k, divides) {
                        (0, false) => write!(f, "{{{node}}}"),
                        (0, true) => write!(f, "{{{node}}}^-1"),
                        (_, false) => write!(f, "*{{{node}}}"),
                        (_, true) => write!(f, "/{{{node}}}"),
                    }
                })
            }
        }
    }
}
