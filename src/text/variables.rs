//! Which variable, or generator, each name stands for.

use super::exponent::Limit;
use super::names::Name;
use super::scanner::Scanner;
use super::tree::{Levels, MAX_VARIABLES};
#[cfg(feature = "sparse")]
use super::{sparse::Symbols, tree::SYMBOLS};
use crate::algebra::Ring;
use crate::error::{Error, Result};
use alloc::vec::Vec;

const UNSETTLED: &str = "the names x, y, z and w, from the outermost variable in, or else a list of \
                         the variables, as in `Poly(s*t, s, t)`";
const CONFUSABLE: &str = "x for the variable and a for the generator, or else a list of the \
                          variables, as in `Poly(t + u, t)`, since this name could be either";

/// What the names of a text can stand for.
#[derive(Clone, Copy, Debug)]
pub(super) struct Signature {
    /// The number of variables. It is 0 where an element is read, and no polynomial.
    pub(super) variables: usize,
    /// The degree of the extension, if the innermost coefficients lie in one.
    pub(super) degree: Option<usize>,
}

impl Signature {
    /// Returns that of the polynomials over the ring whose 1 is given.
    pub(super) fn of<R: Ring>(one: &R) -> Self {
        let variables = const { R::STRUCTURE.adjoined.variables } + 1;
        let degree =
            (const { R::STRUCTURE.adjoined.degree })(one).filter(|_| variables <= MAX_VARIABLES);
        Self { variables: variables.min(MAX_VARIABLES), degree }
    }
}

/// Whether a text may divide by a variable.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Poles {
    Refused,
    Read,
}

struct Variable<'a> {
    name: Name<'a>,
    /// Where it first occurs in the sum, if it does.
    position: Option<usize>,
    /// Its highest exponent.
    exponent: usize,
    is_in_parentheses: bool,
    /// Whether a modulus is written in it.
    is_generator: bool,
    /// What is wrong with the text unless this is the generator.
    fault: Option<Error>,
}

/// The names of a text, in the order of their first occurrence.
pub(super) struct Variables<'a> {
    pub(super) signature: Signature,
    pub(super) poles: Poles,
    all: Vec<Variable<'a>>,
    /// So many of the first were listed, as in `Poly(…, x, y)`.
    listed: usize,
    /// The bit of the one in `O(…)`, or 0.
    pub(super) of_series: u8,
    /// Whether a coefficient is written as a list, and so not in the generator.
    pub(super) has_lists: bool,
    /// The variables of a sparse polynomial, if one is read. Only a generator is then among `all`.
    #[cfg(feature = "sparse")]
    pub(super) symbols: Option<Symbols>,
}

impl<'a> Variables<'a> {
    pub(super) fn new(signature: Signature, poles: Poles) -> Self {
        Self {
            signature,
            poles,
            all: Vec::new(),
            listed: 0,
            of_series: 0,
            has_lists: false,
            #[cfg(feature = "sparse")]
            symbols: None,
        }
    }

    /// Tells whether the text is that of a sparse polynomial, which has any number of variables.
    pub(super) fn are_symbols(&self) -> bool {
        !matches!(self.limit(), Limit::Dense)
    }

    pub(super) fn limit(&self) -> Limit {
        #[cfg(feature = "sparse")]
        if self.symbols.is_some() {
            return Limit::Sparse;
        }
        Limit::Dense
    }

    /// Tells whether a variable occurs in text that the ring would read as a constant.
    #[cfg_attr(not(feature = "sparse"), expect(unused_variables))]
    pub(super) fn occur_in(&self, literal: &str) -> bool {
        #[cfg(feature = "sparse")]
        if let Some(symbols) = &self.symbols {
            return symbols.occur_in(literal);
        }
        false
    }

    /// Finds a name. Its case matters only where the text could have two.
    fn find(&self, name: Name<'_>) -> Option<usize> {
        let is_alone = self.signature.variables + usize::from(self.signature.degree.is_some()) == 1;
        let find = |fold: bool| {
            let is_same =
                |v: &Variable<'_>| v.name == name || fold && v.name.lowercase() == name.lowercase();
            self.all.iter().position(is_same)
        };
        find(false).or_else(|| find(is_alone))
    }

    pub(super) fn contains(&self, name: Name<'_>) -> bool {
        #[cfg(feature = "sparse")]
        if self.symbols.as_ref().is_some_and(|symbols| symbols.contains(name)) {
            return true;
        }
        self.find(name).is_some()
    }

    pub(super) fn names(&self) -> Vec<Name<'a>> {
        self.all.iter().map(|variable| variable.name).collect()
    }

    pub(super) fn any_listed(&self) -> bool {
        self.listed > 0
    }

    pub(super) fn is_listed(&self, name: Name<'_>) -> bool {
        self.all[..self.listed].iter().any(|variable| variable.name == name)
    }

    /// Reads the next variable of a list.
    pub(super) fn read_listed(&mut self, scanner: &mut Scanner<'a>) -> Result<()> {
        #[cfg(feature = "sparse")]
        if let Some(symbols) = &mut self.symbols {
            return symbols.read_listed(scanner);
        }
        let here = *scanner;
        let name = Name::read_listed(scanner).ok_or(here.expected("a variable"))?;
        self.list(name, here.position())
    }

    /// Adds the next variable of a list, which must precede every occurrence.
    pub(super) fn list(&mut self, name: Name<'a>, position: usize) -> Result<()> {
        if self.is_listed(name) {
            return Err(Error::Syntax {
                position,
                expected: "each variable only once in the list",
            });
        }
        self.add(name, position)?;
        self.listed += 1;
        Ok(())
    }

    fn add(&mut self, name: Name<'a>, position: usize) -> Result<usize> {
        if self.all.len() == MAX_VARIABLES {
            return Err(Error::Syntax { position, expected: "fewer variables" });
        }
        self.all.push(Variable {
            name,
            position: None,
            exponent: 1,
            is_in_parentheses: false,
            is_generator: false,
            fault: None,
        });
        Ok(self.all.len() - 1)
    }

    /// Notes an occurrence inside `depth` parentheses, and returns the variable's bit.
    pub(super) fn record(
        &mut self,
        mut name: Name<'a>,
        position: usize,
        depth: usize,
    ) -> Result<u8> {
        // `Display` calls every variable past the third `w`, so there the depth tells them apart.
        let count = self.signature.variables;
        if count > 4 && depth > 3 && name == Name::Letter('w', None) && !self.any_listed() {
            name = Name::Deep(depth.min(count - 1));
        }
        let index = self.find(name).map_or_else(|| self.add(name, position), Ok)?;
        let variable = &mut self.all[index];
        variable.position.get_or_insert(position);
        variable.is_in_parentheses |= depth > 0;
        Ok(1 << index)
    }

    fn among(&mut self, bits: u8) -> impl Iterator<Item = &mut Variable<'a>> {
        self.all.iter_mut().enumerate().filter(move |(k, _)| bits >> k & 1 == 1).map(|(_, v)| v)
    }

    pub(super) fn raise(&mut self, bits: u8, exponent: usize) {
        self.among(bits).for_each(|variable| variable.exponent = variable.exponent.max(exponent));
    }

    /// Notes that the text divides by these names, which is this fault if that makes a refused pole.
    pub(super) fn divide_by(&mut self, bits: u8, fault: Error) {
        if self.poles == Poles::Refused {
            self.require_constant(bits, fault);
        }
    }

    /// Notes that the text has this fault, unless these names stand for a constant.
    fn require_constant(&mut self, bits: u8, fault: Error) {
        #[cfg(feature = "sparse")]
        if let Some(symbols) = self.symbols.as_mut().filter(|_| bits & SYMBOLS != 0) {
            symbols.fault.get_or_insert(fault.clone());
        }
        self.among(bits).for_each(|variable| _ = variable.fault.get_or_insert(fault.clone()));
    }

    /// Notes that a modulus is written in these names.
    pub(super) fn require_generator(&mut self, bits: u8, fault: Error) {
        self.among(bits).for_each(|variable| variable.is_generator = true);
        self.require_constant(bits, fault);
    }

    /// Gives each name its level.
    pub(super) fn levels(&self) -> Result<Levels> {
        let count = self.signature.variables;
        let mut levels = Levels::default();
        let mut open: Vec<usize> = (0..self.all.len()).collect();
        // A list, or else the term `O(…)`, settles the outermost variables.
        let of_series = (self.of_series != 0).then(|| self.of_series.ilog2() as usize);
        let first = (0..self.listed).chain(of_series.filter(|_| self.listed == 0));
        for (level, index) in first.take(count).enumerate() {
            levels[level] = 1 << index;
            open.retain(|&other| other != index);
        }
        open.retain(|&index| self.all[index].position.is_some());
        let generator = self.generator(&open, levels[0] != 0)?;
        if let Some(index) = generator {
            levels[count.max(1)] = 1 << index;
            open.retain(|&other| other != index);
        }
        let mut variables = self.all.iter().enumerate().filter(|(k, _)| Some(*k) != generator);
        if let Some(fault) = variables.find_map(|(_, variable)| variable.fault.clone()) {
            return Err(fault);
        }
        self.place(&open, &mut levels[..count])?;
        match of_series {
            Some(index) if levels[0] != 1 << index => {
                Err(self.all[index].expected("the outermost variable in `O(…)`"))
            }
            _ => Ok(levels),
        }
    }

    /// Gives the levels that are still free to the names `open`.
    fn place(&self, open: &[usize], levels: &mut [u8]) -> Result<()> {
        let free = levels.iter().filter(|&&bit| bit == 0).count();
        if let Some(&extra) = open.get(free) {
            return Err(self.all[extra].expected(match levels.len() {
                0 => "one name for the generator, but found a second",
                1 => "a polynomial in one variable, but found a second variable",
                _ => "no more variables than the type has, but found another",
            }));
        }
        let (is_listed, mut others) = (free < levels.len(), Vec::new());
        for &index in open {
            match self.all[index].name.usual_level().and_then(|level| levels.get_mut(level)) {
                Some(level @ 0) => *level = 1 << index,
                _ => others.push(index),
            }
        }
        // Any other name can only be the innermost, once all the rest are known.
        let is_other = |index: usize| {
            is_listed || levels.len() == 1 || self.all[index].name.usual_level().is_none()
        };
        match others[..] {
            [] => Ok(()),
            [only] if is_other(only) && !levels[..levels.len() - 1].contains(&0) => {
                levels[levels.len() - 1] = 1 << only;
                Ok(())
            }
            [unsettled] | [_, unsettled, ..] => Err(self.all[unsettled].expected(UNSETTLED)),
        }
    }

    /// Picks the name that stands for the generator, if one of `open` does.
    fn generator(&self, open: &[usize], is_listed: bool) -> Result<Option<usize>> {
        let Signature { variables: count, degree: Some(degree) } = self.signature else {
            return Ok(None);
        };
        if count == 0 {
            return Ok(open.first().copied());
        }
        let custom = |index: usize| self.all[index].custom(count, is_listed);
        // SymPy lists a generator among the variables of its domain.
        let may_be_listed = |k: usize| self.all[k].is_generator || self.all[k].name.is_among("aα");
        let candidates = open.iter().copied().filter(|&k| k >= self.listed || may_be_listed(k));
        let Some(index) = candidates.max_by_key(|&index| custom(index)) else { return Ok(None) };
        let candidate = &self.all[index];
        let others = || open.iter().copied().filter(|&other| other != index);
        let has_room = open.len() <= count && !is_listed;
        // Programs print no power of the generator that the modulus would reduce.
        let is_high = custom(index) == Custom::Either && candidate.exponent >= degree;
        let is_clear = match custom(index) {
            Custom::Variable => return Ok(None),
            Custom::Defined => true,
            Custom::Generator => others().all(|other| custom(other) <= Custom::Either),
            _ if is_listed => true,
            _ if has_room && (is_high || self.has_lists) => return Ok(None),
            kind => {
                // Sage prints `(x + 1)*t` for a variable t and a generator x.
                let is_outer = kind == Custom::Either
                    && !candidate.is_in_parentheses
                    && others().any(|other| self.all[other].is_in_parentheses);
                let are_variables = others().all(|other| custom(other) == Custom::Variable);
                !has_room && are_variables && !is_high && !is_outer
            }
        };
        if is_clear { Ok(Some(index)) } else { Err(candidate.expected(CONFUSABLE)) }
    }
}

/// What a name stands for by custom.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Custom {
    Variable,
    /// It is in common use for both.
    Either,
    Neither,
    Generator,
    /// The text gives its modulus.
    Defined,
}

impl Variable<'_> {
    fn custom(&self, count: usize, is_listed: bool) -> Custom {
        let is_usual = self.name.usual_level().is_some_and(|level| level < count.max(2));
        match self.name {
            name if self.is_generator && (is_listed || !name.is_among("x")) => Custom::Defined,
            _ if is_usual => Custom::Variable,
            name if name.is_among("stz") => Custom::Either,
            Name::Word(_) | Name::Letter('a' | 'α' | 'ζ', _) => Custom::Generator,
            _ => Custom::Neither,
        }
    }

    fn expected(&self, expected: &'static str) -> Error {
        Error::Syntax { position: self.position.unwrap_or(0), expected }
    }
}
