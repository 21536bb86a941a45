//! What only polynomials over the integers have.

use super::sums::Sum;
use crate::algebra::Ring;
use crate::algebra::room::size_of_sum;
use crate::algebra::size::Method;
use crate::error::{Error, Result};
use crate::num::lehmer::gcd;
use crate::num::limbs::count;
use crate::num::word::scramble;
use crate::poly::Poly;
use alloc::vec::Vec;
use core::{iter::once, slice::from_ref};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

impl Poly<BigInt> {
    /// Returns the gcd of the coefficients, with the sign of the leading one. That of zero is 0.
    ///
    /// ```
    /// use cyclotome::Poly;
    /// use num_bigint::BigInt;
    ///
    /// let f = Poly::<BigInt>::from_ints([18, 0, -2]);
    /// assert_eq!(f.content(), BigInt::from(-2));
    /// assert_eq!(f.primitive_part().to_string(), "x^2 - 9");
    /// ```
    #[must_use]
    pub fn content(&self) -> BigInt {
        let content = content(self.coeffs());
        if self.leading_coeff().is_some_and(BigInt::is_negative) { -content } else { content }
    }

    /// Returns the quotient by the [`content`](Self::content). Its leading coefficient is positive.
    #[must_use]
    pub fn primitive_part(&self) -> Self {
        Self::new(split_content(self.coeffs().to_vec()).1)
    }

    /// Returns `(q, r)` with `c^k·self = q·divisor + r` and `deg r < deg divisor`, where `c` is the
    /// divisor's leading coefficient and `k = max(deg self − deg divisor + 1, 0)`.
    ///
    /// # Errors
    ///
    /// [`Error::DivisionByZero`], or [`Error::TooLarge`] if the results would not fit the memory.
    ///
    /// ```
    /// use cyclotome::Poly;
    /// use num_bigint::BigInt;
    ///
    /// let (a, b) = (Poly::<BigInt>::from_ints([1, 0, 1]), Poly::from_ints([1, 2]));
    /// let (q, r) = a.pseudo_div_rem(&b)?;
    /// assert_eq!((q.to_string(), r.to_string()), ("2x - 1".into(), "5".into()));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn pseudo_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let lead = divisor.leading_coeff().ok_or(Error::DivisionByZero)?;
        let steps = (self.coeffs().len() + 1).saturating_sub(divisor.coeffs().len());
        size_of_sum(from_ref(lead))
            .power(steps as f64)
            .check(self.coeffs().len(), Method::Steps)?;
        (self * lead.power(steps as u64)).div_rem(divisor)
    }
}

/// Returns the gcd of the terms, which is not negative.
pub(super) fn content<'a>(terms: impl IntoIterator<Item = &'a BigInt>) -> BigInt {
    let (mut terms, mut content) = (terms.into_iter(), BigInt::ZERO);
    while let Some(term) = terms.next().filter(|_| !content.is_one()) {
        content = gcd(&content, term);
    }
    content
}

/// Returns the content and the primitive part of terms with no zero at their top.
pub(crate) fn split_content(mut terms: Vec<BigInt>) -> (BigInt, Vec<BigInt>) {
    let Some(lead) = terms.last().cloned() else { return (BigInt::zero(), terms) };
    let content = remove_common_factor(&mut terms, &lead);
    if lead.is_negative() {
        return (-content, terms.into_iter().map(|term| -term).collect());
    }
    (content, terms)
}

/// Divides `terms` by their gcd with `other`, which is not zero, and returns that gcd.
pub(super) fn remove_common_factor(terms: &mut [BigInt], other: &BigInt) -> BigInt {
    if other.magnitude().is_one() {
        return BigInt::ONE;
    }
    let mut common = if count(other) == 1 || terms.len() <= 2 {
        content(once(other).chain(&*terms))
    } else {
        // A random combination of a few terms has hardly any factor that they do not all share.
        let (sample, mut sum) =
            (terms.iter().step_by(terms.len() / 8 + 1).zip(1..), Sum::default());
        sample.for_each(|(term, i)| sum.add_multiple(term, (scramble(i) >> 52 | 1) as i64));
        gcd(other, &sum.take())
    };
    for i in 0..terms.len() {
        if common.is_one() {
            break;
        }
        let (mut quotient, rest) = terms[i].div_rem(&common);
        if !rest.is_zero() {
            let smaller = gcd(&common, &rest);
            let excess = common / &smaller;
            terms[..i].iter_mut().for_each(|term| *term *= &excess);
            (quotient, common) = (quotient * excess + rest / &smaller, smaller);
        }
        terms[i] = quotient;
    }
    common
}
