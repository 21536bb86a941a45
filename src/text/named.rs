//! Writing with the user's names for the variable and the generator.

use super::generators::{HasGenerator, generator_is_i};
use super::grammar;
use super::layout::Joined;
use super::names::Name;
use super::scanner::Scanner;
use super::tree::MAX_VARIABLES;
use super::variables::{Poles, Signature, Variables};
use super::write::{Coefficient, Sum, displayed, product_text, write_padded};
use crate::algebra::{Ring, one_among};
use crate::error::{Error, Result};
use crate::factor::Factors;
use crate::poly::Poly;
use crate::series::{Laurent, Series};
use alloc::{format, string::String, vec, vec::Vec};
use core::fmt::{self, Display, Formatter};
use core::slice::from_ref;

const VARIABLE: &str = "the name of a variable: a letter, and then any letters, digits and `_`";
const GENERATOR: &str = "the name of a generator: a letter other than `x`, `y`, `e`, `i`, `j` and \
                         `π`, or a Greek one by name, or `i` if its square is −1";
const DISTINCT: &str = "a name that no other variable has: the inner ones are `y`, `z` and `w`";

/// A polynomial, a series or a factorisation, with the names to write it in. [`Poly::display_in`]
/// makes one.
///
/// The text reads back as the same value. Where the names alone would not tell the reader which is
/// which, it lists the variables as SymPy does: `Poly(s*t + 1, t, s)`. A precision applies to each
/// coefficient, and a width to the whole.
///
/// ```
/// use cyclotome::Poly;
///
/// let f: Poly<Poly<i64>> = "x^2 + (y + 1)x - 2y".parse()?;
/// assert_eq!(f.display_in("x")?.with_generator("a")?.to_string(), "x^2 + (a + 1)x - 2a");
///
/// let text = f.display_in("t")?.with_generator("s")?.to_string();
/// assert_eq!(text, "Poly(t^2 + (s + 1)t - 2s, t, s)");
/// assert_eq!(text.parse(), Ok(f));
/// # Ok::<(), cyclotome::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Named<'a, R> {
    /// The terms, or the constant of a factorisation.
    sum: Sum<'a, R>,
    factors: Option<&'a Factors<R>>,
    signature: Signature,
    /// The name of each level, from the outermost variable to the generator if that has one.
    names: Vec<&'a str>,
    /// Writes a coefficient in the second name.
    in_generator: Option<fn(&Formatter<'_>, &R, &str) -> Coefficient>,
}

impl<R: Ring> Poly<R> {
    /// Returns a value that writes the polynomial in this variable. [`Named::with_generator`] names
    /// the generator of its coefficients too.
    ///
    /// # Errors
    ///
    /// [`Error::Syntax`] if the name could not be read back, or is that of an inner variable.
    ///
    /// ```
    /// assert_eq!(cyclotome::Poly::new(vec![1, -3, 1]).display_in("λ")?.to_string(), "λ^2 - 3λ + 1");
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn display_in<'a>(&'a self, variable: &'a str) -> Result<Named<'a, R>> {
        Named::new(self.into(), self.terms(), variable)
    }
}

impl<R: Ring> Series<R> {
    /// Returns a value that writes the series in this variable.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Poly::display_in`].
    ///
    /// ```
    /// assert_eq!(cyclotome::Series::new(vec![1, 2], 2).display_in("t")?.to_string(), "1 + 2t + O(t^2)");
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn display_in<'a>(&'a self, variable: &'a str) -> Result<Named<'a, R>> {
        Named::new(self.into(), self.coeffs(), variable)
    }
}

impl<R: Ring> Laurent<R> {
    /// Returns a value that writes the series in this variable.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Poly::display_in`].
    ///
    /// ```
    /// let j = cyclotome::Laurent::new(-1, vec![1, 744], 1);
    /// assert_eq!(j.display_in("q")?.to_string(), "q^-1 + 744 + O(q)");
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn display_in<'a>(&'a self, variable: &'a str) -> Result<Named<'a, R>> {
        Named::new(self.into(), self.like(), variable)
    }
}

impl<R: Ring> Factors<R> {
    /// Returns a value that writes the factorisation in this variable.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Poly::display_in`].
    ///
    /// ```
    /// let f: cyclotome::Poly<cyclotome::Fp32<7>> = "3t^3 + 3t^2".parse()?;
    /// assert_eq!(f.factor()?.display_in("t")?.to_string(), "3 * t^2 * (t + 1)");
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn display_in<'a>(&'a self, variable: &'a str) -> Result<Named<'a, R>> {
        let constant = from_ref(self.constant());
        let named = Named::new(Sum::descending(constant), constant, variable)?;
        Ok(Named { factors: Some(self), ..named })
    }
}

impl<'a, R: Ring> Named<'a, R> {
    fn new(sum: Sum<'a, R>, like: &[R], variable: &'a str) -> Result<Self> {
        let signature = Signature::of(&one_among(&[like]));
        let mut names = vec![variable];
        names.extend((1..signature.variables).map(|level| ["y", "z", "w"][level.min(3) - 1]));
        Self { sum, factors: None, signature, names, in_generator: None }.checked()
    }

    /// Writes each coefficient as a polynomial in a generator of this name, in place of its list of
    /// coordinates or its bits. If the coefficients are polynomials, it names their variable.
    ///
    /// `R` is an `Extension`, a `Quotient`, a `Galois`, a `Binary` or a [`Poly`].
    ///
    /// # Errors
    ///
    /// [`Error::Syntax`] if the name could not be read back, or is that of a variable.
    pub fn with_generator(mut self, generator: &'a str) -> Result<Self>
    where
        R: HasGenerator,
    {
        self.names.resize(self.names.len().max(2), generator);
        self.names[1] = generator;
        Self { in_generator: Some(R::written_in), ..self }.checked()
    }

    fn checked(self) -> Result<Self> {
        let refusal = |expected| Err(Error::Syntax { position: 0, expected });
        let variables = &self.names[..self.signature.variables];
        let Some(names) = variables.iter().map(|name| listed(name)).collect::<Option<Vec<_>>>()
        else {
            return refusal(VARIABLE);
        };
        if !R::EXACT && names.iter().any(|name| matches!(name, Name::Word("i" | "j" | "I" | "J"))) {
            return refusal("a name that is not that of the imaginary unit");
        }
        let generator = self.names.get(variables.len()).copied();
        let is_taken = |name: Name<'_>| names.iter().filter(|&&other| other == name).count() > 1;
        if names.iter().any(|&name| is_taken(name))
            || generator.and_then(listed).is_some_and(|name| names.contains(&name))
        {
            return refusal(DISTINCT);
        }
        let is_read = match generator {
            Some("i") => self.squares_to_minus_one(),
            // With no run-time modulus there is no generator to write.
            Some(_) if self.signature.degree.is_some() => {
                self.levels_agree(&[1; MAX_VARIABLES], true, false) == Some(true)
            }
            _ => true,
        };
        if is_read { Ok(self) } else { refusal(GENERATOR) }
    }

    /// Tells whether the parser takes `i` for the generator.
    fn squares_to_minus_one(&self) -> bool {
        self.sum.coeffs.is_empty() || generator_is_i(&one_among(&[self.sum.coeffs]))
    }

    /// Tells whether the parser gives each name its level, in a text with these highest exponents,
    /// where 0 stands for a name that does not occur. Returns `None` if it would refuse the text.
    fn levels_agree(&self, exponents: &[usize], is_listed: bool, has_lists: bool) -> Option<bool> {
        let count = self.signature.variables;
        let mut variables = Variables::new(self.signature, Poles::Read);
        variables.has_lists = has_lists;
        for name in self.names[..count].iter().filter(|_| is_listed) {
            variables.list(listed(name)?, 0).ok()?;
        }
        let mut bits = Vec::new();
        for (level, (text, &exponent)) in self.names.iter().zip(exponents).enumerate() {
            let name = match self.signature.degree {
                _ if exponent == 0 || level == count && *text == "i" => continue,
                _ if is_listed && level < count => listed(text)?,
                Some(degree) if level == count => whole(text, |scanner| {
                    Name::read_generator(scanner, degree).or_else(|| letter(scanner))
                })?,
                _ => whole(text, letter)?,
            };
            // The text is most ambiguous if just the inner variables, or the variable of a
            // factorisation, are in parentheses.
            let is_enclosed = level < count && (level > 0 || self.factors.is_some());
            let bit = variables.record(name, 0, usize::from(is_enclosed)).ok()?;
            variables.raise(bit, exponent);
            if level == 0 && self.sum.precision.is_some_and(|precision| precision != 0) {
                variables.of_series = bit;
            }
            bits.push((level, bit));
        }
        let levels = variables.levels().ok()?;
        Some(bits.iter().all(|&(level, bit)| levels[level] == bit))
    }
}

impl<R: Ring + Display> Display for Named<'_, R> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (count, mut lens) = (self.signature.variables, [0; MAX_VARIABLES + 1]);
        let show = |c: &R| {
            (const { R::STRUCTURE.adjoined.extent })(c, &mut lens[1..]);
            let Some(write) = self.in_generator else { return displayed(f, c, 'y') };
            let written = write(f, c, self.names[1]);
            lens[1] = lens[1].max(1 + usize::from(written.has_name()));
            written
        };
        let text = match self.factors {
            Some(factors) => product_text(factors, self.names[0], show),
            None => self.sum.text(self.names[0], show),
        };
        let mut exponents = lens.map(|len| len.saturating_sub(1));
        exponents[0] = self.sum.highest_exponent();
        for (factor, multiplicity) in self.factors.into_iter().flatten() {
            exponents[0] = exponents[0].max(factor.coeffs().len() - 1);
            // The parser counts the exponent of a power for every name in its base.
            for exponent in exponents.iter_mut().filter(|exponent| **exponent > 0) {
                *exponent = multiplicity.max(*exponent);
            }
        }
        let has_lists = text.contains('[') || text.contains("(0x");
        if self.levels_agree(&exponents, false, has_lists) == Some(true) {
            return write_padded(f, &text);
        }
        write_padded(f, &format!("Poly({text}, {})", self.names[..count].join(", ")))
    }
}

/// Returns what `read` makes of `text`, if it takes all of it and there is no white space.
fn whole<'a>(
    text: &'a str,
    read: impl FnOnce(&mut Scanner<'a>) -> Option<Name<'a>>,
) -> Option<Name<'a>> {
    let mut scanner = Scanner::new(text, 0);
    let starts_with_name = scanner.position() == 0 && { scanner }.number().is_none();
    read(&mut scanner)
        .filter(|_| starts_with_name && scanner.rest().is_empty() && !scanner.follows_space())
}

/// Reads a name that needs no list.
fn letter<'a>(scanner: &mut Scanner<'a>) -> Option<Name<'a>> {
    if { *scanner }.imaginary_unit() { None } else { Name::read(scanner) }
}

/// Returns the name, if it can be read in a text that lists it.
fn listed(text: &str) -> Option<Name<'_>> {
    let name = whole(text, Name::read_listed)?;
    (matches!(name, Name::Word(_)) || whole(text, letter).is_some()).then_some(name)
}

/// Returns the name that a text gives each of `count` variables, from the outermost in, or `None`
/// for one that does not occur. The text is that of a polynomial or a series over numbers.
///
/// Parsing forgets the names. With this a program can check that two texts mean the same variables,
/// and answer in them. A Greek name is returned as its letter.
///
/// # Errors
///
/// [`Error::Syntax`] where the text could not be read in so many variables, over any ring.
///
/// ```
/// assert_eq!(cyclotome::variable_names("1/(1 - q)", 1)?, [Some("q".into())]);
/// assert_eq!(cyclotome::variable_names("y^2 - 5", 2)?, [None, Some("y".into())]);
/// # Ok::<(), cyclotome::Error>(())
/// ```
pub fn variable_names(text: &str, count: usize) -> Result<Vec<Option<String>>> {
    if count > MAX_VARIABLES {
        return Err(Error::TooLarge { requested: count as u128, limit: MAX_VARIABLES });
    }
    let (joined, signature) = (Joined::new(text), Signature { variables: count, degree: None });
    let read = |poles| grammar::read(&joined.text, signature, poles, &|_| false);
    let expression = read(Poles::Refused).or_else(|_| read(Poles::Read));
    let expression = expression.map_err(|error| joined.locate(error))?;
    let name = |bit: &u8| Some(expression.names[bit.checked_ilog2()? as usize].spelling());
    Ok(expression.levels[..count].iter().map(name).collect())
}
