//! The crossover points between the algorithms for products. The benchmark `crossovers` times both
//! sides of each.

use crate::algebra::{Crossovers, Facts, Ring, Thresholds};

/// Up to this many products of terms, a plain double loop beats every call.
pub(crate) const TINY_PRODUCT: usize = 64;

/// From this many products of terms on, the schoolbook method runs on the vector kernels.
pub(crate) const VECTOR_PRODUCT: usize = 48;

/// Up to this many coefficients of a long product are each taken as a dot product.
pub(crate) const FEW_TERMS: usize = 24;

/// The shortest transform by which a long operand is multiplied in blocks.
pub(crate) const SHORTEST_BLOCK: usize = 2048;

/// The shortest second block of a truncated transform.
pub(crate) const SHORTEST_TAIL: usize = 64;

/// Up to this size, a single product is transformed in plain vectors, which need not start on a line
/// of the cache.
pub(crate) const UNBUFFERED_BYTES: usize = 1 << 13;

/// The most planes into which a ring that is short of roots splits its operands. Past this, the
/// quadratic pointwise products cost more than other primes do.
pub(crate) const MOST_PLANES: usize = 8;

/// The shortest product that Schönhage's method splits.
pub(crate) const SHORTEST_SCHONHAGE: usize = 128;

/// A transform of a length with a prime factor past this takes Bluestein's method.
pub(crate) const LARGEST_RADIX: u64 = 31;

/// The most products of floats that are summed directly in place of one FFT: about a second's work.
pub(crate) const MOST_TERMWISE: u64 = 1 << 31;

/// Up to this many products for each term, graded floats are summed directly. Timed by the
/// benchmark `graded`.
pub(crate) const GRADED_TERMWISE: usize = 256;

/// The cost of starting on a pair of pieces of graded floats, in terms. Timed by the same.
pub(crate) const GRADED_PAIR: usize = 128;

/// Up to this many products of terms, the steps of a power of floats are summed directly. That is a
/// fraction of a millisecond, and is chosen for accuracy.
pub(crate) const CHEAP_TERMWISE: u64 = 1 << 20;

/// The cost of a product of floats for each term of its operands, in products of terms.
pub(crate) const PRODUCT_PER_TERM: u64 = 16;

/// From this length on, polynomials modulo 2 are packed into words.
pub(crate) const PACKED_BITS: usize = 16;

/// Up to this length, integers are multiplied term by term.
pub(crate) const INTEGER_SCHOOLBOOK: usize = 64;

const fn crossovers(schoolbook: usize, transform: usize, truncates: bool) -> Crossovers {
    Crossovers { schoolbook, transform, reused: transform, truncates }
}

/// Moduli of up to 32 bits, with roots and without.
pub(crate) const NARROW_WORDS: [Crossovers; 2] =
    [crossovers(32, 32, true), crossovers(128, 128, true)];

/// Up to this many products of terms, a modulus below `2^31` takes the schoolbook method at any
/// lengths: with roots, with up to two other primes, and with three.
pub(crate) const NARROW_AREAS: [usize; 3] = [88 * 88, 160 * 160, 224 * 224];

/// Moduli of up to 64 bits, with roots and without.
pub(crate) const WIDE_WORDS: [Crossovers; 2] = [crossovers(32, 32, true), crossovers(96, 96, true)];

/// Even moduli, which have no kernel of their own.
pub(crate) const EVEN_WORDS: Crossovers = crossovers(32, 40, true);

/// `Wrapping` words, whose products are single instructions.
pub(crate) const WRAPPING: Crossovers = crossovers(64, 128, true);

/// Prime fields of several words: with roots and IFMA, and otherwise.
pub(crate) const LIMBS: [Crossovers; 2] = [crossovers(12, 12, true), crossovers(16, 48, true)];

/// From this length of the shorter operand on, such a field reduces each coefficient of a product once:
/// with IFMA, and otherwise. It also takes so many products of terms. Timed by the benchmark `lopsided`.
pub(crate) const LIMB_SUMS: ([usize; 2], usize) = ([8, 4], 128);

/// From this length on, such a field with AVX2 takes a single product modulo other primes.
pub(crate) const LIMBS_BY_PRIMES: usize = 256;

/// Extensions of a prime field.
#[cfg(any(feature = "ark", feature = "extensions"))]
pub(crate) const EXTENSIONS: Crossovers = crossovers(8, 48, true);

/// Quotients of polynomials over a finite ring, each of whose terms fills many places of a transform.
#[cfg(feature = "extensions")]
pub(crate) const QUOTIENTS: Crossovers = crossovers(8, 16, false);

/// Real and complex floats.
pub(crate) const FLOATS: Crossovers = crossovers(48, 48, false);

/// Up to this many products of terms, floats take the schoolbook method at any lengths.
pub(crate) const FLOAT_AREA: usize = 65 * 65;

/// A user's ring with `Kernels::FFT`.
pub(crate) const fn own_roots<R: Ring>() -> Crossovers {
    crossovers(if R::EXACT { 24 } else { 48 }, 48, R::EXACT)
}

/// A user's ring without. On floats Karatsuba's differences would cost digits.
pub(crate) const fn without_roots<R: Ring>() -> Crossovers {
    if R::EXACT { crossovers(24, 512, false) } else { crossovers(256, 256, false) }
}

/// Big integers and polynomials. Kronecker substitution takes over past the schoolbook method,
/// unless their sizes are very unequal.
pub(crate) const GROWING: Crossovers = crossovers(8, usize::MAX, false);

/// Polynomials over the rationals. A long product takes one gcd for each of its terms, and the
/// schoolbook method two for each pair.
pub(crate) const NESTED_FRACTIONS: usize = 4;

/// The most by which Kronecker substitution may lengthen long operands. It bounds the memory.
pub(crate) const MOST_PADDING: u128 = 64;

/// The length up to which a series of floats is summed term by term. Timed by the benchmark `floats`.
pub(crate) const FLOAT_TERMWISE: usize = 512;

/// Returns the thresholds of a ring's own elements, whose products are term by term up to
/// `schoolbook` terms. Timed by the benchmarks `inverse`, `division`, `euclid/gcd` and `evaluate_many`.
#[inline]
pub(super) fn of_elements<R: Ring>(schoolbook: usize) -> Thresholds {
    let least = if R::GROWS && schoolbook <= NESTED_FRACTIONS { 0 } else { 32 };
    let recurrence =
        if R::EXACT { schoolbook.max(least).saturating_mul(2) } else { FLOAT_TERMWISE };
    let long_division = if R::IS_FRACTION {
        2
    } else if R::FINITE && R::HAS_SLOW_PRODUCT {
        // One transform for the remainder pays before blocks do for the quotient.
        28
    } else {
        recurrence
    };
    // A scaling by a zero divisor would lose terms.
    let scales = const { R::FINITE && R::KERNELS.has_vectors && R::STRUCTURE.integers.is_none() };
    let half_gcd = (512 / size_of::<R>().max(1)).max(32);
    Thresholds {
        recurrence,
        newton: 0,
        long_division,
        prepared_division: recurrence / 2,
        half_gcd,
        euclid: half_gcd * if scales { half_gcd / 16 } else { 2 },
        inversion: if scales { usize::MAX } else { 0 },
        evaluation: if size_of::<R>() <= 4 { 256 } else { 128 },
        interpolation: 48,
    }
}

/// Past this many limbs of a modulus, products are taken over the integers.
#[cfg(feature = "bigint")]
pub(crate) const MOST_MODULAR_LIMBS: usize = 32;

/// Returns the thresholds of a modulus of this many limbs. Timed by the sweep `everyday`.
#[cfg(feature = "bigint")]
pub(crate) fn long_modulus(limbs: usize) -> (Crossovers, Thresholds) {
    let (short, schoolbook) = match limbs {
        ..=4 => (24, 40),
        5..=8 => (16, 28),
        _ => (12, 22),
    };
    let thresholds = Thresholds {
        recurrence: 3 * short,
        newton: 0,
        long_division: 2 * short,
        prepared_division: short,
        half_gcd: 32,
        euclid: 6 * short,
        inversion: (400 / limbs).min(64),
        evaluation: 8 * short,
        interpolation: short,
    };
    (
        if limbs > MOST_MODULAR_LIMBS { GROWING } else { crossovers(schoolbook, schoolbook, true) },
        thresholds,
    )
}
