//! The crate's one error type, and the limit on sizes.

mod factor;

use alloc::vec::Vec;
pub use factor::ModulusFactor;

/// The largest length, precision or degree that a caller may ask for by number: 2^30, or 2^26
/// where `usize` has 32 bits.
///
/// A larger request fails at once with [`Error::TooLarge`], before any allocation.
pub const MAX_LEN: usize = 1 << if usize::BITS >= 64 { 30 } else { 26 };

/// The result of an operation that can be undefined.
pub type Result<T, E = Error> = core::result::Result<T, E>;

/// Why an operation has no answer. A failed operation leaves its arguments as they were.
#[derive(Clone, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A slice has the wrong number of elements.
    #[error("expected {expected} values, but found {found}")]
    LengthMismatch {
        /// The length that the operation needs.
        expected: usize,
        /// The length that it was given.
        found: usize,
    },
    /// A length, a width or a degree is 0 where at least 1 is needed.
    #[error("a length, width or degree is 0, but must be at least 1")]
    ZeroLength,
    /// An index names a point or a table that does not exist.
    #[error("the index {index} is out of range for {len} items")]
    IndexOutOfRange {
        /// The index.
        index: usize,
        /// The number of items.
        len: usize,
    },
    /// A polynomial and a point, or two polynomials, differ in their number of variables.
    #[error("expected {expected} variables, but found {found}")]
    VariableMismatch {
        /// The number of variables that the operation needs.
        expected: usize,
        /// The number that it was given.
        found: usize,
    },
    /// A name occurs twice in a list of variables.
    #[error("the variables at indices {first} and {second} have the same name")]
    DuplicateVariable {
        /// The earlier index.
        first: usize,
        /// The later index.
        second: usize,
    },
    /// A sparse polynomial has a variable that is not among the given names.
    #[error("the polynomial's variable at index {index} is not among the given names")]
    UnboundVariable {
        /// Its index among the polynomial's `variables()`.
        index: usize,
    },
    /// A sparse polynomial must have a degree of at most 1 in each variable.
    #[error(
        "the polynomial is not multilinear: its variable at index {index} has a degree above 1"
    )]
    NotMultilinear {
        /// Its index among the polynomial's `variables()`.
        index: usize,
    },
    /// A sparse polynomial's degree in one variable would exceed `MAX_SPARSE_DEGREE`.
    #[error("the degree {requested} is past the limit of 2^63 - 1 in one variable")]
    DegreeTooLarge {
        /// The degree.
        requested: u128,
    },
    /// Every variable has been bound.
    #[error("no variable is left to bind")]
    NoVariableLeft,
    /// A size exceeds its documented limit: a number of terms, or of the bits in one.
    #[error("the size {requested} is past the limit of {limit}")]
    TooLarge {
        /// The size asked for, or `u128::MAX` if it is larger than that.
        requested: u128,
        /// The largest size allowed.
        limit: usize,
    },
    /// The allocator refused the memory for a result whose size the caller chose.
    #[error("there is not enough memory for {len} values")]
    OutOfMemory {
        /// The number of values asked for.
        len: usize,
    },
    /// A length must be a power of two, as for bit-reversed order or the negacyclic NTT.
    #[error("the length {len} is not a power of two")]
    NotPowerOfTwo {
        /// The length.
        len: usize,
    },
    /// The ring has no principal root of unity of this order.
    #[error("the ring has no root of unity of order {order}")]
    NoRootOfUnity {
        /// The order asked for.
        order: usize,
    },
    /// The element given as a root of unity is not a principal one of this order.
    #[error("the given element is not a principal root of unity of order {order}")]
    WrongRootOrder {
        /// The order that it should have.
        order: usize,
    },
    /// `x → x^k` is an automorphism modulo `x^n + 1` only for an odd `k`.
    #[error("the exponent {exponent} is even, but that of an automorphism must be odd")]
    EvenExponent {
        /// The exponent.
        exponent: usize,
    },
    /// A search for primes asked for more than there are.
    #[error("only {found} primes of {bits} bits are 1 modulo {order}, but {needed} are needed")]
    TooFewPrimes {
        /// The size of the primes.
        bits: u32,
        /// The order of the root of unity that each must have.
        order: usize,
        /// The number of primes asked for.
        needed: usize,
        /// The number that exist.
        found: usize,
    },
    /// A coset's offset is zero, or has no inverse for another reason.
    #[error("the offset of a coset of {len} points must be a unit, and so cannot be 0")]
    OffsetNotInvertible {
        /// The size of the domain.
        len: usize,
    },
    /// The element at `index` has no inverse. For a series, index 0 is the constant term.
    #[error("the term at index {index} has no inverse")]
    NotInvertible {
        /// The position of the first such element.
        index: usize,
    },
    /// A divisor's leading coefficient has no inverse.
    #[error("the leading coefficient, of degree {degree}, has no inverse")]
    LeadingNotInvertible {
        /// The divisor's degree.
        degree: usize,
    },
    /// The operation must divide by an integer that has no inverse in the ring.
    #[error("the operation divides by {integer}, which has no inverse in this ring")]
    IntegerNotInvertible {
        /// The integer.
        integer: usize,
    },
    /// The divisor is zero.
    #[error("division by zero")]
    DivisionByZero,
    /// An exact division leaves a remainder.
    #[error("the division leaves a remainder of degree {remainder_degree}")]
    InexactDivision {
        /// The remainder's degree. After a long division over the integers or the fractions it is
        /// the degree modulo a large prime, which is lower only if that divides the leading term.
        /// For a sparse polynomial it is the total degree of the term at which the division stopped.
        remainder_degree: usize,
    },
    /// Two polynomials that must be coprime have a common factor.
    #[error("the polynomials have a common factor of degree {gcd_degree}")]
    NotCoprime {
        /// The degree of their greatest common divisor.
        gcd_degree: usize,
    },
    /// A leading coefficient has no inverse modulo a composite number, which reveals a factor of that.
    #[error("a leading coefficient has no inverse: it shares the factor {factor} with the modulus")]
    ZeroDivisor {
        /// A proper factor of the number.
        factor: ModulusFactor,
    },
    /// A polynomial modulo a composite number has no inverse, as a factor of that number shows.
    #[error("the polynomial has no inverse, not even modulo the factor {factor} of the modulus")]
    NotUnit {
        /// A proper factor of the number.
        factor: ModulusFactor,
    },
    /// A polynomial over the integers has a modular inverse only over the rationals.
    #[error("the inverse has coefficients that are not integers: use `BigRational`")]
    NoIntegerInverse,
    /// The operation needs the prime factors of a modulus or of a group's order, and found only some.
    #[error(
        "the operation needs the prime factors of a number of {bits} bits, which were not found{}",
        if cfg!(feature = "bigint") { "" } else { ": above 64 bits that needs the feature `bigint`" }
    )]
    Unfactored {
        /// The number of bits in the part that was not factored.
        bits: u64,
    },
    /// The target modulus of a Hensel lifting is not a power of the factors' prime.
    #[error("the polynomial's modulus is not a power of the factors' prime")]
    NotPowerOfPrime,
    /// The factors given for a Hensel lifting do not multiply to the polynomial.
    #[error("the product of the factors is not the polynomial modulo their prime")]
    WrongProduct,
    /// The operation is undefined for the zero polynomial.
    #[error("the operation is undefined for the zero polynomial")]
    ZeroPolynomial,
    /// A series must have the constant term 1, as for a logarithm.
    #[error("the constant term must be 1")]
    ConstantTermNotOne,
    /// A series must have the constant term 0, as for an exponential, composition or reversion.
    #[error("the constant term must be 0")]
    ConstantTermNotZero,
    /// A series has no square root: its lowest term has odd degree or is not a square.
    #[error("there is no square root: the term of degree {degree} is not a square")]
    NoSquareRoot {
        /// The degree of the term at fault.
        degree: usize,
    },
    /// The ring found no square root of a term, and cannot rule one out.
    #[error("no square root was found for the term of degree {degree}, but this ring may have one")]
    SquareRootNotFound {
        /// The degree of the term.
        degree: usize,
    },
    /// A quotient of series has a pole at 0, and so is not a power series.
    #[error("the quotient has a pole of order {order}, since the divisor starts at a higher power")]
    Pole {
        /// The valuation of the divisor minus that of the dividend.
        order: usize,
    },
    /// No fraction within the degree bounds has the given expansion.
    #[error("no fraction of degrees at most {numerator} over {denominator} matches")]
    NoApproximant {
        /// The bound on the numerator's degree.
        numerator: usize,
        /// The bound on the denominator's degree.
        denominator: usize,
    },
    /// More terms are needed than are known.
    #[error("{needed} terms are needed, but only {known} are known")]
    TooFewTerms {
        /// The number of terms needed.
        needed: usize,
        /// The number of terms given.
        known: usize,
    },
    /// Two interpolation points are equal.
    #[error("the points at indices {first} and {second} are equal")]
    DuplicatePoint {
        /// The earlier index.
        first: usize,
        /// The later index.
        second: usize,
    },
    /// Values on two different sets of points were combined.
    #[error("the values lie on different sets of points")]
    PointSetMismatch,
    /// A polynomial's degree is too high for its values to determine it.
    #[error(
        "a polynomial of degree up to {degree} is not determined by {points} points: use more \
         points, or take the residue with `Evaluations::reduced()`"
    )]
    DegreeTooHigh {
        /// The bound on the degree.
        degree: usize,
        /// The number of points.
        points: usize,
    },
    /// A quotient of `Evaluations` is not a polynomial, or the bounds on the degrees cannot prove
    /// that it is.
    #[error(
        "the division of values is inexact, or the degrees do not prove it exact: `reduced()` \
         interpolates the values as they are"
    )]
    InexactQuotient,
    /// Values were divided by the vanishing polynomial of a domain that contains one of their points.
    #[error(
        "the domains overlap at the point of index {index}, where the divisor is 0: use a coset"
    )]
    DomainsOverlap {
        /// The index of the first such point.
        index: usize,
    },
    /// A matrix's row and column disagree on the entry that they share.
    #[error("the row and the column disagree on their common corner")]
    CornerMismatch,
    /// Two matrices have shapes that the operation cannot combine.
    #[error("the shapes {left:?} and {right:?}, as (rows, columns), do not fit")]
    ShapeMismatch {
        /// The rows and columns of the left operand.
        left: (usize, usize),
        /// The rows and columns of the right operand.
        right: (usize, usize),
    },
    /// A matrix must be square.
    #[error("the matrix has {rows} rows and {columns} columns, but must be square")]
    NotSquare {
        /// The number of rows.
        rows: usize,
        /// The number of columns.
        columns: usize,
    },
    /// A matrix has no inverse.
    #[error("the {size} by {size} matrix is singular")]
    Singular {
        /// The number of rows.
        size: usize,
    },
    /// The operation needs exact arithmetic, and the ring is a floating-point one.
    #[error("{operation} needs exact arithmetic, which floating point is not")]
    NotExact {
        /// The operation's name.
        operation: &'static str,
    },
    /// A result does not fit its integer type.
    #[error("the coefficient of degree {degree} overflows its integer type")]
    Overflow {
        /// The degree of the first such coefficient, or the index of the first such value.
        degree: usize,
    },
    /// Text cannot be read.
    #[error("expected {expected} at byte {position}")]
    Syntax {
        /// Where the fault starts, in bytes from the start of the text.
        position: usize,
        /// What was expected there, in words. The wording may change.
        expected: &'static str,
    },
    /// Text names a degree past [`MAX_PARSED_DEGREE`](crate::MAX_PARSED_DEGREE).
    #[error("the exponent at byte {position} is past the limit of {limit}")]
    ExponentTooLarge {
        /// Where the exponent starts, in bytes from the start of the text.
        position: usize,
        /// The largest degree allowed.
        limit: usize,
    },
    /// A user's extension field has given no basis, which factoring over it needs.
    #[error("the field has degree {degree} over its prime field, but gives no basis over it")]
    NotPrimeField {
        /// The degree of the extension.
        degree: usize,
    },
    /// A [`FieldBinding`](crate::FieldBinding) disagrees with its field's own operators.
    #[error("the binding is wrong: {reason}")]
    WrongBinding {
        /// What the check found, in words. The wording may change.
        reason: &'static str,
    },
    /// A modulus is 0 or 1.
    #[error("the modulus is {modulus}, but must be at least 2")]
    ModulusTooSmall {
        /// The modulus.
        modulus: u64,
    },
    /// A modulus that must be prime is not.
    #[error("the modulus {modulus} is not prime")]
    NotPrime {
        /// The modulus.
        modulus: u64,
    },
    /// A modulus of more than 64 bits that must be prime is not.
    #[error("the modulus, of {bits} bits, is not prime")]
    Composite {
        /// The number of bits in the modulus.
        bits: u64,
    },
    /// A polynomial that must be irreducible is not.
    #[error("the modulus, of degree {degree}, is not irreducible")]
    Reducible {
        /// The degree of the modulus.
        degree: usize,
    },
    /// A polynomial that is to be a modulus has no positive degree.
    #[error("the modulus is a constant, but must have a degree of at least 1")]
    ConstantModulus,
    /// A length is not a multiple of the number that must divide it.
    #[error("the length {len} is not a multiple of {divisor}")]
    NotDivisible {
        /// The length.
        len: usize,
        /// The number that must divide it.
        divisor: usize,
    },
    /// The ring's modulus is chosen at run time, and no operand has one, as after `from_ints`.
    #[error(
        "the modulus is unknown: build an operand with the modulus's `element` or `parse_poly`"
    )]
    NoModulus,
    /// The operands have two different run-time moduli.
    #[error("two different moduli were mixed")]
    ModulusMismatch,
    /// Another crate's field computes wrong products, as ark-ff 0.6's `SmallFp` does for some primes.
    #[error(
        "the field's own product is wrong, as that of ark-ff 0.6's `SmallFp` is for some primes: \
         use `Fp32` or `Fp64`"
    )]
    FaultyField,
    /// A float is infinite or not a number.
    #[error("the coefficient of degree {degree} is not finite")]
    NotFinite {
        /// The lowest degree that has such a coefficient.
        degree: usize,
    },
    /// An iteration did not converge.
    #[error("{unsettled} of the roots did not converge")]
    NoConvergence {
        /// The number of roots that had not converged.
        unsettled: usize,
    },
}

impl Error {
    /// Returns the factor of a composite modulus that [`Error::ZeroDivisor`] or [`Error::NotUnit`] holds.
    #[must_use]
    pub const fn modulus_factor(&self) -> Option<ModulusFactor> {
        match self {
            Self::ZeroDivisor { factor } | Self::NotUnit { factor } => Some(*factor),
            _ => None,
        }
    }
}

/// Returns `len` if it is at most [`MAX_LEN`].
pub(crate) fn check_limit(len: u128) -> Result<usize> {
    if len > MAX_LEN as u128 {
        return Err(Error::TooLarge { requested: len, limit: MAX_LEN });
    }
    Ok(len as usize)
}

/// Checks that `len` is in `1..=MAX_LEN`.
pub(crate) fn check_size(len: usize) -> Result<()> {
    match check_limit(len as u128)? {
        0 => Err(Error::ZeroLength),
        _ => Ok(()),
    }
}

/// Checks that a slice has the length that it should.
pub(crate) fn check_len(expected: usize, found: usize) -> Result<()> {
    if expected == found { Ok(()) } else { Err(Error::LengthMismatch { expected, found }) }
}

/// Checks that the allocator would grant `each` bytes for each of `len` values.
#[inline]
pub(crate) fn check_memory(len: usize, each: usize) -> Result<()> {
    /// Less than this is taken for granted.
    const MODEST_BYTES: usize = 1 << 26;
    #[cold]
    fn is_granted(bytes: usize) -> bool {
        let mut trial = Vec::<u8>::new();
        let outcome = trial.try_reserve_exact(bytes);
        // An allocation that nothing observes may be optimised away, and would then never fail.
        core::hint::black_box(&trial);
        outcome.is_ok()
    }
    let bytes = len.saturating_mul(each);
    if bytes < MODEST_BYTES || is_granted(bytes) { Ok(()) } else { Err(Error::OutOfMemory { len }) }
}

/// Pads or cuts `values` to a length that the caller chose, without aborting if it is absurd.
pub(crate) fn try_resize<T: Clone>(values: &mut Vec<T>, len: usize, fill: T) -> Result<()> {
    check_limit(len as u128)?;
    values
        .try_reserve_exact(len.saturating_sub(values.len()))
        .map_err(|_| Error::OutOfMemory { len })?;
    values.resize(len, fill);
    Ok(())
}

/// Turns the error of a checked operation into the panic of its operator.
#[inline]
#[track_caller]
pub(crate) fn or_panic<T>(outcome: Result<T>) -> T {
    match outcome {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}
