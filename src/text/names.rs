//! The names of variables, in all their spellings.

use super::scanner::{CURLY, Scanner};
use alloc::{format, string::String};

/// The names of the Greek letters, in the order of their code points.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron \
                     pi rho varsigma sigma tau upsilon phi chi psi omega";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Name<'a> {
    /// A letter, and its subscript.
    Letter(char, Option<u32>),
    /// Any other name: one that the text lists, or that a program has made up.
    Word(&'a str),
    /// The variable of this level, which `Display` calls `w` as it does all past the third.
    Deep(usize),
}

impl<'a> Name<'a> {
    /// Reads a letter, or the name of a Greek one, with its subscript. `e`, `i`, `j` and `π` are
    /// numbers.
    pub(super) fn read(scanner: &mut Scanner<'a>) -> Option<Self> {
        scanner.attempt(|ahead| {
            let letter = greek(ahead).or_else(|| {
                let written = ahead.rest().chars().next()?;
                letter(written).inspect(|_| _ = ahead.take(written.len_utf8()))
            });
            let is_number = matches!(letter?, 'e' | 'i' | 'j' | 'E' | 'I' | 'J' | 'π' | 'Π');
            (!is_number).then_some(Self::Letter(letter?, subscript(ahead)))
        })
    }

    /// Reads the name of a variable in a list of them, which may have any length.
    pub(super) fn read_listed(scanner: &mut Scanner<'a>) -> Option<Self> {
        let mut long = *scanner;
        match (Self::read(scanner), long.identifier()) {
            (Some(name), _) if scanner.position() >= long.position() => Some(name),
            (_, identifier) => {
                *scanner = long;
                identifier.map(Self::Word)
            }
        }
    }

    /// Reads a name that Sage or Magma gives the generator of an extension of this degree: `z8`,
    /// `zeta5`, `xbar` or `F.1`.
    pub(super) fn read_generator(scanner: &mut Scanner<'a>, degree: usize) -> Option<Self> {
        let is_order = |digits: &str| digits.parse::<u32>().is_ok();
        let is_generator = |word: &&str| {
            word.strip_prefix('z').is_some_and(|digits| digits.parse() == Ok(degree))
                || word.strip_prefix("zeta").is_some_and(is_order)
                || word.strip_suffix("bar").is_some_and(|stem| stem.len() == 1)
        };
        if let [b'A'..=b'Z', b'.', b'1', ..] = scanner.rest().as_bytes() {
            return Some(Self::Word(scanner.take(3)));
        }
        scanner.rest().as_bytes().get(1).filter(|second| second.is_ascii_alphanumeric())?;
        scanner.attempt(|ahead| ahead.identifier().filter(is_generator).map(Self::Word))
    }

    /// Returns one way to write it.
    pub(super) fn spelling(self) -> String {
        match self {
            Self::Letter(letter, None) => letter.into(),
            Self::Letter(letter, Some(subscript)) => format!("{letter}_{subscript}"),
            Self::Word(word) => word.into(),
            Self::Deep(_) => "w".into(),
        }
    }

    /// Returns what [`spelling`](Self::spelling) does, with a small Greek letter by its name.
    #[cfg(feature = "sparse")]
    pub(super) fn spelled_out(self) -> String {
        let Self::Letter(letter @ 'α'..='ω', _) = self else { return self.spelling() };
        let name = GREEK.split(' ').nth(letter as usize - 'α' as usize).unwrap_or_default();
        self.spelling().replace(letter, name)
    }

    pub(super) fn lowercase(self) -> Self {
        match self {
            Self::Letter(letter, subscript) => Self::Letter(letter.to_ascii_lowercase(), subscript),
            other => other,
        }
    }

    /// Tells whether it is one of these letters, in either case and with no subscript.
    pub(super) fn is_among(self, letters: &str) -> bool {
        matches!(self.lowercase(), Self::Letter(letter, None) if letters.contains(letter))
    }

    /// Returns the level at which `Display` writes this name.
    pub(super) fn usual_level(self) -> Option<usize> {
        match self.lowercase() {
            Self::Letter(letter, None) => "xyzw".find(letter),
            Self::Deep(level) => Some(level),
            _ => None,
        }
    }
}

/// Returns the plain form of a Latin, Greek or Cyrillic letter that stands on the line.
pub(super) fn letter(written: char) -> Option<char> {
    let from = |first: char, offset: u32| char::from_u32(first as u32 + offset);
    let past = |first: char| written as u32 - first as u32;
    match written {
        'a'..='z' | 'A'..='Z' => Some(written),
        'Ａ'..='Ｚ' | 'ａ'..='ｚ' => from('A', past('Ａ')),
        // Unicode's mathematical alphabets have 52 Latin letters each, or 58 Greek signs.
        '𝐀'..='𝚣' => match past('𝐀') % 52 {
            upper @ ..26 => from('A', upper),
            lower => from('a', lower - 26),
        },
        '𝚨'..='𝟉' => match past('𝚨') % 58 {
            upper @ ..=25 => from('Α', upper).filter(|c| c.is_alphabetic()),
            lower @ 26..51 => from('α', lower - 26),
            variant => "εθκφρπ".chars().nth(variant.checked_sub(52)? as usize),
        },
        'ℎ' => Some('h'),
        'ϵ' => Some('ε'),
        'ϑ' => Some('θ'),
        'ϕ' => Some('φ'),
        'µ' => Some('μ'),
        // A Cyrillic keyboard has no other x.
        'х' => Some('x'),
        'Х' => Some('X'),
        'À'..='ɏ' | 'Α'..='ω' | 'А'..='я' | 'ℓ' => {
            written.is_alphabetic().then_some(written)
        }
        _ => None,
    }
}

/// Reads the name of a Greek letter, with LaTeX's backslash or without.
pub(super) fn greek(scanner: &mut Scanner<'_>) -> Option<char> {
    let rest = scanner.rest();
    rest.as_bytes().get(1).filter(|second| second.is_ascii_alphabetic())?;
    let command = rest.strip_prefix('\\').unwrap_or(rest);
    let after = command.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let word = &command[..command.len() - after.len()];
    let word = word.strip_prefix("var").unwrap_or(word);
    // SymPy's spelling.
    let word = if word == "lamda" { "lambda" } else { word };
    let is_named = |name: &str| name.eq_ignore_ascii_case(word) && name[1..] == word[1..];
    let offset =
        GREEK.split(' ').position(is_named).filter(|_| !word.eq_ignore_ascii_case("pi"))?;
    scanner.take(rest.len() - after.len());
    let first = if word.starts_with(char::is_uppercase) { 'Α' } else { 'α' };
    char::from_u32(first as u32 + offset as u32)
}

/// Reads `_1`, `_{1}` or `₁`.
fn subscript(scanner: &mut Scanner<'_>) -> Option<u32> {
    let rest = scanner.rest();
    let len = rest.len() - rest.trim_start_matches(|c| ('₀'..='₉').contains(&c)).len();
    scanner.attempt(|ahead| {
        if len > 0 {
            let append = |n: u32, c| n.checked_mul(10)?.checked_add(c as u32 - '₀' as u32);
            return ahead.take(len).chars().try_fold(0, append);
        }
        let pair = ahead.eat(&["_"]).then(|| ahead.open(&[CURLY]))?;
        ahead.digits().filter(|_| pair.is_none_or(|pair| ahead.close(pair).is_ok()))?.parse().ok()
    })
}
