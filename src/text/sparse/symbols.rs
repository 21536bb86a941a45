//! The table of a sparse polynomial's variables, which reads them from the text.

use super::reserved::{Meaning, Reserved};
use super::style::{Style, is_compact, is_indivisible, is_short_exponent};
use super::word::{Word, is_mark};
use crate::error::{Error, Result};
use crate::sparse::names::{MAX_NAME_LEN, check_name};
use crate::text::exponent::Limit;
use crate::text::names::Name;
use crate::text::numbers::digits_len;
use crate::text::scanner::Scanner;
use crate::text::slips::CALL;
use crate::text::tree::Kind;
use alloc::{collections::BTreeMap, string::String, vec::Vec};

const UNLISTED: &str = "one of the listed variables";
const DOUBTFUL: &str = "a list of the variables, as in `Poly(I*x, I, x)`, since this name could be \
                        a constant that the ring lacks";
const GENERATOR: &str = "a list of the variables, as in `Poly(a*x, x)` or `Poly(a*x, a, x)`, since \
                         this name could be the generator of the ring";

/// Who has listed the variables.
#[derive(Clone, Copy, PartialEq)]
enum List {
    Caller,
    Text,
}

pub(in crate::text) struct Symbols {
    reserved: Reserved,
    style: Style,
    list: Option<List>,
    /// Each name and its first position, in the order of their first occurrence.
    names: Vec<(String, usize)>,
    indices: BTreeMap<String, usize>,
    /// Where the word ends that is being split into letters.
    word_end: usize,
    /// The position of a bracket that directly follows a word of several letters.
    call: Option<usize>,
    /// The position of a listed letter that has an exponent in the short form.
    short_power: Option<usize>,
    /// What is wrong with the text, since it has a variable where only a constant may stand.
    pub(in crate::text) fault: Option<Error>,
}

impl Symbols {
    pub(super) fn new(reserved: Reserved, style: Style) -> Self {
        Self {
            reserved,
            style,
            list: None,
            names: Vec::new(),
            indices: BTreeMap::new(),
            word_end: 0,
            call: None,
            short_power: None,
            fault: None,
        }
    }

    /// Returns a table that takes no names but these.
    pub(super) fn given(reserved: Reserved, names: &[&str]) -> Result<Self> {
        let mut symbols = Self { list: Some(List::Caller), ..Self::new(reserved, Style::Names) };
        names.iter().try_for_each(|&name| check_name(name).map(|()| _ = symbols.add(name, 0)))?;
        Ok(symbols)
    }

    /// Returns the name of each index.
    pub(super) fn names(&self) -> Vec<&str> {
        self.names.iter().map(|(name, _)| &**name).collect()
    }

    fn add(&mut self, name: &str, position: usize) -> usize {
        self.indices.get(name).copied().unwrap_or_else(|| {
            self.indices.insert(name.into(), self.names.len());
            self.names.push((name.into(), position));
            self.names.len() - 1
        })
    }

    fn find(&self, word: &Word<'_>) -> Option<usize> {
        let alias = || word.aliases().iter().find_map(|alias| self.indices.get(alias));
        self.indices.get(&word.name()).or_else(alias).copied()
    }

    /// Tells whether a name on the left of `=` is that of a variable, in any spelling.
    pub(in crate::text) fn contains(&self, name: Name<'_>) -> bool {
        [name.spelling(), name.spelled_out()].iter().any(|name| self.indices.contains_key(name))
    }

    /// Refuses an argument in `text` that was read in `sum` as a product or a power, as in
    /// `f(xy) = 2xy`.
    pub(in crate::text) fn check_arguments(
        &self,
        arguments: &[(Name<'_>, usize)],
        text: &str,
        sum: &str,
    ) -> Result<()> {
        let is_gap = |c: char| !c.is_alphanumeric() && c != '_';
        let is_known = |word: &str| self.indices.contains_key(word);
        let splittable = |&(name, position): &(Name<'_>, usize)| {
            let word = text[position..].split(is_gap).next()?;
            let is_whole = self.contains(name) || is_known(word) || word.contains('_');
            let mut starts = word.char_indices().take(MAX_NAME_LEN).map(|(len, _)| &word[..len]);
            (!is_whole && starts.any(is_known)).then_some((word, position))
        };
        let splittable = BTreeMap::from_iter(arguments.iter().filter_map(splittable));
        if splittable.is_empty() {
            return Ok(());
        }
        let mut words = sum.split(is_gap).map(|word| word.trim_start_matches(char::is_numeric));
        words.find_map(|word| splittable.get(word)).map_or(Ok(()), |&position| {
            Err(Error::Syntax { position, expected: "an argument that is one variable" })
        })
    }

    /// Tells whether a complex number has an `i` that is listed as a variable, as `1 + i` may. In
    /// `1+2i` the letter is a part of the number.
    pub(in crate::text) fn occur_in(&self, literal: &str) -> bool {
        let is_listed_unit =
            |word: &str| matches!(word, "i" | "j") && self.indices.contains_key(word);
        self.list.is_some()
            && !literal.starts_with('[')
            && literal.split(|c: char| !c.is_alphanumeric()).any(is_listed_unit)
    }

    /// Reads the next variable of the text's own list.
    pub(in crate::text) fn read_listed(&mut self, scanner: &mut Scanner<'_>) -> Result<()> {
        let here = *scanner;
        let word = Word::at(here)?.filter(|word| check_name(&word.name()).is_ok());
        let word = word.ok_or(here.expected("a variable"))?;
        *scanner = word.end;
        if self.list == Some(List::Caller) {
            return self.find(&word).map(drop).ok_or(here.expected(UNLISTED));
        }
        self.list = Some(List::Text);
        self.add(&word.name(), here.position());
        Ok(())
    }

    /// Reads a variable, if one is next. It leaves numbers and the generator to the grammar.
    pub(in crate::text) fn read<'a>(
        &mut self,
        scanner: &mut Scanner<'a>,
    ) -> Result<Option<Kind<'a>>> {
        if scanner.rest().starts_with("$.") {
            return Err(scanner.expected("a variable that has a name"));
        }
        match Word::at(*scanner)? {
            None => self.read_before_letter(scanner),
            Some(_) if scanner.rest().starts_with("Mod(") => Ok(None),
            Some(word) if self.list.is_some() => self.read_from_list(scanner, &word),
            Some(word) => self.read_in_style(scanner, &word),
        }
    }

    fn read_in_style<'a>(
        &mut self,
        scanner: &mut Scanner<'a>,
        word: &Word<'a>,
    ) -> Result<Option<Kind<'a>>> {
        let (here, name) = (*scanner, word.name());
        let (first, after) = name.split_at(name.chars().next().map_or(0, char::len_utf8));
        let marks = after.len() - after.trim_start_matches(is_mark).len();
        let is_whole = here.position() >= self.word_end
            && (self.style == Style::Names || is_indivisible(&name));
        let own = match self.style {
            _ if is_whole => &name,
            Style::Short => first,
            _ => &name[..first.len() + marks],
        };
        self.word_end = word.end.position();
        match self.reserved.meaning(own) {
            Meaning::Variable => {}
            Meaning::Builtin => return Ok(None),
            Meaning::Doubtful => return Err(here.expected(DOUBTFUL)),
        }
        if is_whole && word.is_called() && word.stem.chars().filter(|&c| !is_mark(c)).count() > 1 {
            self.call.get_or_insert(here.position());
        }
        if own == name {
            *scanner = word.end;
        } else {
            skip(scanner, own);
        }
        let exponent = if self.style == Style::Short { short_exponent(scanner)? } else { 1 };
        let fault = |_| here.expected("the name of a variable");
        let index = self.indices.get(own).copied().map_or_else(
            || check_name(own).map(|()| self.add(own, here.position())).map_err(fault),
            Ok,
        )?;
        Ok(Some(Kind::Symbol { index, exponent }))
    }

    /// Reads a listed name: the whole word, or else the only one that the word starts with.
    fn read_from_list<'a>(
        &mut self,
        scanner: &mut Scanner<'a>,
        word: &Word<'a>,
    ) -> Result<Option<Kind<'a>>> {
        let (here, stem) = (*scanner, &*word.stem);
        if let Some(index) = self.find(word) {
            *scanner = word.end;
            return Ok(Some(Kind::Symbol { index, exponent: 1 }));
        }
        let is_constant = |name: &str| {
            self.reserved.meaning(name) == Meaning::Builtin || self.reserved.is_generator(name)
        };
        if is_constant(&word.name()) {
            return Ok(None);
        }
        let letters = stem.char_indices().skip(1).filter(|&(_, c)| !is_mark(c) && !word.is_command);
        let mut starts = letters.map(|(len, _)| &stem[..len]).filter(|start| {
            self.indices.contains_key(*start) || start.chars().count() == 1 && is_constant(start)
        });
        match (starts.next(), starts.next()) {
            (Some(start), None) => {
                let Some(&index) = self.indices.get(start) else { return Ok(None) };
                skip(scanner, start);
                Ok(Some(Kind::Symbol { index, exponent: 1 }))
            }
            (Some(_), Some(_)) => Err(here.expected("`*` between the names of a product")),
            (None, _) => self.read_short_power(scanner).map(Some),
        }
    }

    /// Reads `x2` as a power, if every listed name is one letter.
    fn read_short_power(&mut self, scanner: &mut Scanner<'_>) -> Result<Kind<'static>> {
        let fault = scanner.expected(UNLISTED);
        let (letter, after) = scanner.rest().split_at_checked(1).ok_or(fault.clone())?;
        let digits = &after[..digits_len(after)];
        let is_power = !digits.is_empty()
            && is_short_exponent(digits)
            && self.names.iter().all(|(name, _)| name.len() == 1);
        let &index = self.indices.get(letter).filter(|_| is_power).ok_or(fault)?;
        self.short_power.get_or_insert(scanner.position());
        scanner.take(1);
        Ok(Kind::Symbol { index, exponent: short_exponent(scanner)? })
    }

    /// Looks for a number such as `2e+3` or `0.5b2`, whose letter could start a variable. In an exact
    /// ring a listed name ends the number. Otherwise it is refused.
    fn read_before_letter<'a>(&self, scanner: &mut Scanner<'a>) -> Result<Option<Kind<'a>>> {
        let here = *scanner;
        let after = here.rest().trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
        let mantissa = &here.rest()[..here.rest().len() - after.len()];
        if mantissa.is_empty() || !after.starts_with(|c: char| c.is_ascii_alphabetic()) {
            return Ok(None);
        }
        let (letter, mut ahead) = (Scanner::new(after, here.position() + mantissa.len()), here);
        let is_in_number = ahead.number().is_some() && ahead.position() > letter.position();
        let is_usual = after.starts_with(['e', 'E']) && (mantissa == "1" || mantissa.contains('.'));
        if !is_in_number || is_usual {
            return Ok(None);
        }
        let may_be_variable = match self.list {
            None => self.reserved.meaning(&after[..1]) == Meaning::Variable,
            Some(_) => [1, 1 + digits_len(&after[1..])]
                .iter()
                .any(|&len| self.indices.contains_key(&after[..len])),
        };
        let expected =
            "`*` before a variable, or a power of ten as in `2.0e3`, since this could be either";
        match (may_be_variable, self.list.is_some() && self.reserved.is_exact) {
            (false, _) => Ok(None),
            (true, true) => Ok(Some(Kind::Number(scanner.take(mantissa.len()).into()))),
            (true, false) => Err(letter.expected(expected)),
        }
    }

    /// Returns the style in which `sum` must be read again, if it is not the one that was used.
    pub(super) fn other_style(&self, sum: &str) -> Result<Option<Style>> {
        if self.list.is_some() || self.style != Style::Names {
            return Ok(None);
        }
        match Style::of(sum, &self.names(), self.reserved.has_unit) {
            Ok(style) => Ok(Some(style).filter(|&style| style != self.style)),
            Err((index, expected)) => {
                Err(Error::Syntax { position: self.names[index].1, expected })
            }
        }
    }

    /// Refuses what could be judged only when all of `sum` had been read.
    pub(super) fn check(&self, sum: &str) -> Result<()> {
        let generator = self.list.is_none().then(|| self.reserved.generator_among(&self.names()));
        let faults = [
            (self.call, CALL),
            (self.short_power.filter(|_| !is_compact(sum)), UNLISTED),
            (generator.flatten().map(|index| self.names[index].1), GENERATOR),
        ];
        let mut faults = faults.into_iter().filter_map(|(position, expected)| {
            Some(Error::Syntax { position: position?, expected })
        });
        faults.next().or(self.fault.clone()).map_or(Ok(()), Err)
    }
}

/// Steps over the characters that spell `start`.
fn skip(scanner: &mut Scanner<'_>, start: &str) {
    scanner.take(scanner.rest().chars().take(start.chars().count()).map(char::len_utf8).sum());
}

/// Reads the digits after a letter in the short form.
fn short_exponent(scanner: &mut Scanner<'_>) -> Result<u64> {
    let position = scanner.position();
    let Some(digits) = scanner.digits() else { return Ok(1) };
    Limit::Sparse.check(digits.parse().unwrap_or(u128::MAX), position)
}
