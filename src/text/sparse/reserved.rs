//! The names that stand for something else, unless they are listed as variables.

use crate::algebra::Ring;
use crate::text::generators::generator_is_i;
use crate::text::names::Name;
use crate::text::scanner::Scanner;
use crate::text::slips::is_at_function;

/// What a name that is not listed stands for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Meaning {
    Variable,
    /// A number or a function, which the grammar reads or refuses.
    Builtin,
    /// Some programs print a constant so, and others a variable.
    Doubtful,
}

/// What decides the reserved names of a ring.
#[derive(Clone, Copy)]
pub(super) struct Reserved {
    pub(super) is_exact: bool,
    /// Whether `i` is the imaginary unit.
    pub(super) has_unit: bool,
    /// Whether a ring of the user's own reads `i` as a constant.
    pub(super) reads_i: bool,
    /// The degree of the extension, if the ring is one.
    pub(super) degree: Option<usize>,
}

impl Reserved {
    /// Returns those of the ring whose 1 is given.
    pub(super) fn of<R: Ring>(one: &R) -> Self {
        let is_scalar = const { R::STRUCTURE.adjoined.variables == 0 };
        Self {
            is_exact: R::EXACT,
            has_unit: !R::EXACT || is_scalar && generator_is_i(one),
            reads_i: false,
            degree: (const { R::STRUCTURE.adjoined.degree })(one).filter(|_| is_scalar),
        }
    }

    pub(super) fn meaning(self, name: &str) -> Meaning {
        let is_not_finite = ["inf", "infinity", "nan"].iter().any(|n| n.eq_ignore_ascii_case(name));
        match name {
            "i" | "j" | "I" | "J" | "im" if self.has_unit => Meaning::Builtin,
            "i" | "j" if self.reads_i => Meaning::Doubtful,
            "e" | "E" if !self.is_exact => Meaning::Doubtful,
            "I" | "im" | "pi" | "Pi" | "π" | "mod" | "modulo" => Meaning::Doubtful,
            _ if is_not_finite || name == "oo" || is_function(name) => Meaning::Builtin,
            _ => Meaning::Variable,
        }
    }

    /// Tells whether the ring is an extension, and this is a customary name of its generator.
    pub(super) fn is_generator(self, name: &str) -> bool {
        self.degree.is_some_and(|degree| {
            matches!(name, "a" | "α" | "alpha" | "ζ" | "zeta")
                || Name::read_generator(&mut Scanner::new(name, 0), degree).is_some()
        })
    }

    /// Returns the first of `names` that could be the generator. One that belongs to a series of
    /// names, as `a` does beside `b`, could not.
    pub(super) fn generator_among(self, names: &[&str]) -> Option<usize> {
        let neighbour = |name: &str| match name {
            "a" => Some("b"),
            "α" => Some("β"),
            "alpha" => Some("beta"),
            _ => name.strip_prefix('z')?.parse::<u32>().ok().and(Some("z1")),
        };
        names.iter().position(|name| {
            self.is_generator(name) && neighbour(name).is_none_or(|next| !names.contains(&next))
        })
    }
}

fn is_function(name: &str) -> bool {
    name.bytes().all(|byte| byte.is_ascii_alphabetic()) && is_at_function(Scanner::new(name, 0))
}
