//! What is known of the degree of a function that is given by its values.

use crate::error::{Error, Result};

/// Bounds on the degrees of `N` and `D`, for the values of a fraction `N/D`. A polynomial has
/// `D = 1`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Degree {
    /// `None` for zero.
    pub(super) numerator: Option<usize>,
    pub(super) denominator: usize,
}

impl Degree {
    pub(super) fn at_most(degree: Option<usize>) -> Self {
        Self { numerator: degree, denominator: 0 }
    }

    pub(super) fn is_polynomial(self) -> bool {
        self.denominator == 0
    }

    /// Returns the bounds for a polynomial of at most this degree that has the same values.
    pub(super) fn tightened(self, degree: Option<usize>) -> Self {
        Self::at_most(if self.is_polynomial() { degree.min(self.numerator) } else { degree })
    }

    pub(super) fn sum(self, other: Self) -> Self {
        let left = self.product(Self { numerator: Some(other.denominator), ..other });
        let right = other.product(Self { numerator: Some(self.denominator), ..self });
        Self { numerator: left.numerator.max(right.numerator), ..left }
    }

    pub(super) fn product(self, other: Self) -> Self {
        Self {
            numerator: self.numerator.zip(other.numerator).map(|(a, b)| a.saturating_add(b)),
            denominator: self.denominator.saturating_add(other.denominator),
        }
    }

    pub(super) fn quotient(self, other: Self) -> Self {
        let denominator = other.numerator.unwrap_or(0);
        self.product(Self { numerator: Some(other.denominator), denominator })
    }

    /// Checks that this many values determine `N`.
    pub(super) fn check_determined(self, points: usize) -> Result<()> {
        match self.numerator {
            Some(degree) if degree >= points => Err(Error::DegreeTooHigh { degree, points }),
            _ => Ok(()),
        }
    }

    /// Checks that a polynomial `q` which agrees with `N/D` at points that determine `N` is equal to
    /// it. That is so if `q·D − N`, which is zero at them all, has a lower degree than their number.
    pub(super) fn check_exact(self, q_degree: Option<usize>, points: usize) -> Result<()> {
        let is_proven = q_degree.is_none_or(|q| q.saturating_add(self.denominator) < points);
        if is_proven { Ok(()) } else { Err(Error::InexactQuotient) }
    }
}
