//! The ring in which machine integers, and polynomials over them, are computed without overflow.

use alloc::vec::Vec;
use core::iter::successors;

/// The bits in a digit.
const DIGIT_BITS: u32 = 32;

/// The most digits that are kept. A limit bounds the work that is spent on a result that cannot
/// fit, and this one is eight times the widest type.
const MOST_DIGITS: usize = 32;

/// An integer of up to 1023 bits, or a polynomial in any number of variables over those.
///
/// Each value has one form. One type serves every width and every depth of nesting, so an algorithm
/// is compiled once for them all.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Exact {
    Small(i128),
    /// The signed digits, from low to high, of an integer that is not small.
    Large(Vec<i32>),
    /// The coefficients in the outermost variable. The last is not 0, and none is lost.
    Polynomial(Vec<Exact>),
    /// A value that grew too large to keep, or that depends on one.
    Lost,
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
            Self::Polynomial(_) | Self::Lost => Vec::new(),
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

    /// Returns the coefficients in the outermost variable. An integer is a constant.
    pub(crate) fn coeffs(&self) -> &[Self] {
        match self {
            Self::Polynomial(coeffs) => coeffs,
            constant => core::slice::from_ref(constant),
        }
    }

    pub(crate) fn is_polynomial(&self) -> bool {
        matches!(self, Self::Polynomial(_))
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
