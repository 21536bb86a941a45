//! The ring in which machine integers, and the rings that are built on them, are computed without
//! overflow.

use alloc::{boxed::Box, sync::Arc, vec::Vec};
use core::any::Any;
use core::fmt::Debug;
use core::iter::successors;

/// The bits in a digit.
const DIGIT_BITS: u32 = 32;

/// The most digits that are kept. A limit bounds the work that is spent on a result that cannot
/// fit, and this one is eight times the widest type.
const MOST_DIGITS: usize = 32;

/// An integer of up to 1023 bits, or a polynomial over such values, or its residue modulo another.
///
/// One type serves every width and every depth of nesting, so an algorithm is compiled once for them
/// all. An integer is a constant at any depth.
#[derive(Clone, Debug)]
pub(crate) enum Exact {
    Small(i128),
    /// The signed digits, from low to high, of an integer that is not small.
    Large(Vec<i32>),
    /// The coefficients in the outermost variable. The last is not 0, and none is lost.
    Polynomial(Vec<Exact>),
    /// The coefficients of a remainder, and its modulus. There is at least one, and none is lost.
    Residue(Box<(Vec<Exact>, Arc<dyn ExactModulus>)>),
    /// A sparse polynomial that is no integer. No coefficient is lost.
    #[cfg(feature = "sparse")]
    Symbolic(Arc<dyn Symbolic>),
    /// A value that grew too large to keep, or that depends on one.
    Lost,
}

/// The modulus of a quotient ring over machine integers.
pub(crate) trait ExactModulus: Any + Debug + Send + Sync {
    fn coeffs(&self) -> &[Exact];

    fn remainder(&self, coeffs: Vec<Exact>) -> Vec<Exact>;

    fn invert(&self, remainder: &[Exact]) -> Option<Vec<Exact>>;
}

/// A sparse polynomial over [`Exact`] values, and the arithmetic of its ring.
#[cfg(feature = "sparse")]
pub(crate) trait Symbolic: Any + Debug + Send + Sync {
    fn coeffs(&self) -> &[Exact];

    fn equals(&self, other: &Exact) -> bool;

    /// Returns a sum, a difference or a product.
    fn apply(&self, op: super::Op, a: &Exact, b: &Exact) -> Exact;

    /// Returns `a/b` if that is exact.
    fn quotient(&self, a: &Exact, b: &Exact) -> Option<Exact>;

    fn invert(&self) -> Option<Exact>;
}

impl PartialEq for Exact {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Small(a), Self::Small(b)) => a == b,
            (Self::Large(a), Self::Large(b)) => a == b,
            (Self::Lost, Self::Lost) => true,
            #[cfg(feature = "sparse")]
            (Self::Symbolic(f), other) | (other, Self::Symbolic(f)) if !other.is_polynomial() => {
                f.equals(other)
            }
            _ => (self.is_polynomial() || other.is_polynomial()) && self.coeffs() == other.coeffs(),
        }
    }
}

impl Exact {
    pub(crate) const ZERO: Self = Self::Small(0);

    /// Returns `Σ sums[i]·2^(32i)`.
    pub(crate) fn from_digits(sums: &[i128]) -> Self {
        let (mut digits, mut carry) = (Vec::with_capacity(sums.len() + 4), 0);
        for sum in sums {
            digits.push((sum + carry) as i32);
            carry = without_low_digit(sum + carry);
        }
        digits.extend(digits_of(carry));
        digits.truncate(digits.iter().rposition(|&digit| digit != 0).map_or(0, |top| top + 1));
        let low =
            digits.iter().rfold(0i128, |high, &d| (high << DIGIT_BITS).wrapping_add(d.into()));
        match digits.len() {
            len if len > MOST_DIGITS => Self::Lost,
            _ if digits_of(low).eq(digits.iter().copied()) => Self::Small(low),
            _ => Self::Large(digits),
        }
    }

    /// Returns the digits of an integer, and none for any other value.
    pub(crate) fn digits(&self) -> Vec<i128> {
        match self {
            Self::Small(n) => digits_of(*n).map(i128::from).collect(),
            Self::Large(digits) => digits.iter().map(|&digit| digit.into()).collect(),
            _ => Vec::new(),
        }
    }

    /// Returns an integer to the precision of a float.
    pub(crate) fn rounded(&self) -> f64 {
        self.digits().iter().rfold(0.0, |high, &d| high * (1u64 << DIGIT_BITS) as f64 + d as f64)
    }

    pub(crate) fn from_coeffs(mut coeffs: Vec<Self>) -> Self {
        while coeffs.last() == Some(&Self::ZERO) {
            coeffs.pop();
        }
        match coeffs[..] {
            _ if coeffs.contains(&Self::Lost) => Self::Lost,
            [] | [Self::Small(_) | Self::Large(_)] => coeffs.pop().unwrap_or(Self::ZERO),
            _ => Self::Polynomial(coeffs),
        }
    }

    /// Returns the polynomial with these coefficients, or its residue if there is a modulus.
    pub(crate) fn modulo(mut coeffs: Vec<Self>, modulus: Option<&Arc<dyn ExactModulus>>) -> Self {
        let Some(modulus) = modulus else { return Self::from_coeffs(coeffs) };
        if coeffs.len() >= modulus.coeffs().len() && !coeffs.contains(&Self::Lost) {
            coeffs = modulus.remainder(coeffs);
        }
        let remainder = match Self::from_coeffs(coeffs) {
            Self::Lost => return Self::Lost,
            Self::Polynomial(coeffs) => coeffs,
            integer => alloc::vec![integer],
        };
        Self::Residue(Box::new((remainder, modulus.clone())))
    }

    /// Returns the modulus of those `values` that are residues.
    ///
    /// # Panics
    ///
    /// If they have two.
    pub(crate) fn modulus_among<'a>(
        values: impl IntoIterator<Item = &'a Self>,
    ) -> Option<&'a Arc<dyn ExactModulus>> {
        let moduli = values.into_iter().filter_map(|value| match value {
            Self::Residue(residue) => Some(&residue.1),
            _ => None,
        });
        moduli.reduce(|a, b| {
            let are_same = Arc::ptr_eq(a, b) || a.coeffs() == b.coeffs();
            assert!(are_same, "the moduli {a:?} and {b:?} were mixed");
            a
        })
    }

    /// Returns the coefficients in the outermost variable. An integer is a constant.
    pub(crate) fn coeffs(&self) -> &[Self] {
        match self {
            Self::Polynomial(coeffs) => coeffs,
            Self::Residue(residue) => &residue.0,
            constant => core::slice::from_ref(constant),
        }
    }

    /// Tells whether the value is a polynomial, or the residue of one.
    pub(crate) fn is_polynomial(&self) -> bool {
        matches!(self, Self::Polynomial(_) | Self::Residue(_))
    }

    #[inline]
    pub(crate) fn small(&self) -> Option<i128> {
        if let Self::Small(n) = self { Some(*n) } else { None }
    }
}

/// Returns `(n − d)/2^32`, for the signed low digit `d`.
fn without_low_digit(n: i128) -> i128 {
    (n >> DIGIT_BITS) + i128::from((n as i32) < 0)
}

fn digits_of(n: i128) -> impl Iterator<Item = i32> {
    successors(Some(n), |&n| Some(without_low_digit(n))).take_while(|&n| n != 0).map(|n| n as i32)
}
