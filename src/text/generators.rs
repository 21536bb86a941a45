//! Writing an element as a polynomial in the generator of its ring.

use super::write::{Coefficient, Sum, displayed};
use crate::algebra::{ByRef, Ring};
use crate::poly::Poly;
use alloc::vec;
use core::fmt::{Display, Formatter};

/// Tells whether the ring of `one` is a quadratic extension whose generator has the square −1.
pub(super) fn generator_is_i<R: Ring>(one: &R) -> bool {
    (const { R::STRUCTURE.adjoined.degree })(one) == Some(2)
        && (const { R::STRUCTURE.adjoined.sum })(one, 0, vec![(2, one.clone())])
            == Some(one.negated())
}

/// A ring of polynomials in one generator. It cannot be named outside this crate.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no generator to name",
    note = "`Extension`, `Quotient`, `Galois`, `Binary` and `Poly` have one"
)]
pub trait HasGenerator: Ring {
    /// Writes the element, with the precision of `f`.
    fn written_in(f: &Formatter<'_>, element: &Self, generator: &str) -> Coefficient;
}

impl<R: Ring + Display> HasGenerator for Poly<R> {
    fn written_in(f: &Formatter<'_>, element: &Self, generator: &str) -> Coefficient {
        Sum::from(element).coefficient(generator, |c| displayed(f, c, 'z'))
    }
}

#[cfg(feature = "binary")]
impl<W: crate::rings::BinaryWord> HasGenerator for crate::rings::Binary<W> {
    fn written_in(f: &Formatter<'_>, element: &Self, generator: &str) -> Coefficient {
        let bits: u128 = element.to_bits().into();
        let terms = alloc::vec::Vec::from_iter((0..u128::BITS).map(|k| (bits >> k & 1) as i32));
        Sum::descending(&terms).coefficient(generator, |c| displayed(f, c, 'x'))
    }
}

#[cfg(feature = "extensions")]
mod extensions {
    use super::{Coefficient, Display, Formatter, HasGenerator, Ring, Sum, displayed};
    use crate::rings::{Extension, ExtensionModulus, Galois, Quotient};
    use alloc::format;

    /// A coordinate that is a list or a polynomial stands in a list of its own, as in `Display`.
    fn in_generator<R: Ring + Display>(
        f: &Formatter<'_>,
        coordinates: &[R],
        generator: &str,
    ) -> Coefficient {
        let has_variables = const { R::STRUCTURE.adjoined.variables > 0 };
        Sum::descending(coordinates).coefficient(generator, |c| match displayed(f, c, 'x') {
            Coefficient::Opaque(text)
                if text.starts_with('[')
                    || has_variables && text.contains(['x', 'y', 'z', 'w']) =>
            {
                Coefficient::Opaque(format!("[{text}]"))
            }
            number => number,
        })
    }

    impl<M: ExtensionModulus<D, Base: Display>, const D: usize> HasGenerator for Extension<M, D> {
        fn written_in(f: &Formatter<'_>, element: &Self, generator: &str) -> Coefficient {
            in_generator(f, &element.coordinates(), generator)
        }
    }

    impl<R: Ring + Display> HasGenerator for Quotient<R> {
        fn written_in(f: &Formatter<'_>, element: &Self, generator: &str) -> Coefficient {
            in_generator(f, element.value().coeffs(), generator)
        }
    }

    impl<R: Ring + Display> HasGenerator for Galois<R> {
        fn written_in(f: &Formatter<'_>, element: &Self, generator: &str) -> Coefficient {
            in_generator(f, element.value().coeffs(), generator)
        }
    }
}
