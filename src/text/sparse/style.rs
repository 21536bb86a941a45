//! Whether the words of a text are names or products of letters.

use super::word::{greek_letter, is_mark};
use alloc::{collections::BTreeSet, vec::Vec};

const NAME_OR_PRODUCT: &str = "`*` between the letters of a product and `^` before an exponent, or \
                               else a list of the variables, as in `Poly(xy + 1, xy)`, since this \
                               could be a name or a product";
const NAME_OR_POWER: &str = "`^` before an exponent, as in `x^2`, or else a list of the variables, \
                             as in `Poly(x2 + 1, x2)`, since this could be a name or a power";

/// How all the words of one text are read.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Style {
    /// Each is one name, as in `rate*x1`.
    Names,
    /// Each is a product of letters, as in `2xy + 1`.
    Letters,
    /// Each is a product of letters with exponents, as in Singular's `x2y+3xy2-1`.
    Short,
}

/// The place of a word that could mean two things, and what should stand there.
pub(super) type Doubt = (usize, &'static str);

impl Style {
    /// Returns the style of `sum`, which has these distinct words. If `has_unit`, `i` is a number.
    pub(super) fn of(sum: &str, words: &[&str], has_unit: bool) -> Result<Self, Doubt> {
        let lone = words.iter().filter(|word| letters(word).count() == 1);
        let mut lone = BTreeSet::from_iter(lone.flat_map(|word| letters(word)));
        lone.extend(has_unit.then_some('i'));
        let looks = Vec::from_iter(words.iter().map(|word| Look::of(word, &lone)));
        let first = |look: Look| looks.iter().position(|&other| other == look);
        let product = first(Look::Product);

        let may_be_short = !sum.contains(['*', '^', '_'])
            && first(Look::Name).or(first(Look::Word)).is_none()
            && words.iter().all(|word| is_short_monomial(word));
        let numbered = words.iter().position(|word| has_unmarked_number(word));
        if let Some(numbered) = numbered.filter(|_| may_be_short) {
            let is_mixed = is_single_and_numbered(words);
            if is_compact(sum) && (product.is_some() || is_mixed || has_powers(sum, words)) {
                return Ok(Self::Short);
            }
            // Copied text may have lost its superscripts.
            if is_compact(sum) || is_mixed {
                return Err((numbered, NAME_OR_POWER));
            }
        }

        // A program writes `*` in every product, and a person often in none.
        let has_stars = sum.contains('*');
        let Some(product) = product else {
            let unclear = first(Look::Unclear).filter(|_| !has_stars);
            return unclear.map_or(Ok(Self::Names), |unclear| Err((unclear, NAME_OR_PRODUCT)));
        };
        let has_numbers =
            |(word, look): (&&str, &Look)| *look >= Look::Unclear && has_unmarked_number(word);
        if has_stars || first(Look::Word).is_some() || words.iter().zip(&looks).any(has_numbers) {
            return Err((product, NAME_OR_PRODUCT));
        }
        Ok(Self::Letters)
    }
}

/// What a word looks like, from the surest name to the surest product.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Look {
    /// `x`, `x1`, `x_1`.
    Letter,
    /// `alpha`, `x_max`.
    Name,
    /// `rate`: three or more letters, with a vowel after the first.
    Word,
    /// `dx`, `eps`.
    Unclear,
    /// `xy`, `pq`, `x_1y_2`.
    Product,
}

impl Look {
    /// Judges a word of a text in which the letters `lone` are words themselves.
    fn of(word: &str, lone: &BTreeSet<char>) -> Self {
        if letters(word).count() == 1 {
            Self::Letter
        } else if is_indivisible(word) {
            Self::Name
        } else if is_product(word, lone) {
            Self::Product
        } else if letters(word).count() > 2
            && letters(word).skip(1).any(|c| "aeiouAEIOU".contains(c))
        {
            Self::Word
        } else {
            Self::Unclear
        }
    }
}

/// Tells whether a word is one name in any style: a Greek letter's, or one with a letter as index.
pub(super) fn is_indivisible(word: &str) -> bool {
    greek_letter(word.trim_end_matches(is_mark)).is_some()
        || word.split('_').skip(1).any(|index| !index.starts_with(|c: char| c.is_ascii_digit()))
}

/// Tells whether a word is made of letters that are variables by custom or in this text, that follow
/// each other in the alphabet, or that indices keep apart.
fn is_product(word: &str, lone: &BTreeSet<char>) -> bool {
    let is_variable = |c: char| {
        matches!(c.to_ascii_lowercase(), 'a'..='c' | 'u'..='z' | 'α'..='ω') || lone.contains(&c)
    };
    let mut pairs = letters(word).zip(letters(word).skip(1));
    word.split(is_mark).all(|part| part.chars().count() < 2)
        || pairs.all(|(c, next)| c as u32 + 1 == next as u32)
        || letters(word).all(is_variable) && has_distinct_letters(word)
}

/// Tells whether a sum has only the characters of Singular's short form.
pub(super) fn is_compact(sum: &str) -> bool {
    sum.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+-/".contains(&byte))
}

/// Tells whether digits could be an exponent in the short form.
pub(super) fn is_short_exponent(digits: &str) -> bool {
    digits != "1" && !digits.starts_with('0')
}

fn is_short_monomial(word: &str) -> bool {
    has_distinct_letters(word) && word.split(char::is_alphabetic).all(is_short_exponent)
}

/// Tells whether some letter occurs with a number and without one, as in `x2+x`.
fn is_single_and_numbered(words: &[&str]) -> bool {
    let letters = BTreeSet::from_iter(words.iter().copied().filter(|word| word.len() == 1));
    words.iter().any(|word| word.len() > 1 && letters.contains(word.trim_end_matches(is_mark)))
}

/// Tells whether the numbers after the letters of a compact sum are exponents. They are if a letter
/// follows a coefficient, as in `3x2+1`, unless they count up like indices.
fn has_powers(sum: &str, words: &[&str]) -> bool {
    let has_coefficient = |term: &str| {
        term.starts_with(|c: char| c.is_ascii_digit()) && term.contains(char::is_alphabetic)
    };
    let rises = |pair: &[&str]| {
        pair[0][..1] == pair[1][..1] && (pair[0].len(), pair[0]) < (pair[1].len(), pair[1])
    };
    sum.split(['+', '-']).any(has_coefficient) && !words.windows(2).any(rises)
}

fn letters(word: &str) -> impl Iterator<Item = char> {
    word.chars().filter(|&c| !is_mark(c))
}

fn has_distinct_letters(word: &str) -> bool {
    BTreeSet::from_iter(letters(word)).len() == letters(word).count()
}

/// Tells whether a digit follows a letter with no `_` between them.
fn has_unmarked_number(word: &str) -> bool {
    word.chars().zip(word.chars().skip(1)).any(|(c, next)| !is_mark(c) && next.is_ascii_digit())
}
