//! What may stand around the sum: a prompt, a name, quotes, SymPy's `Poly(…)`, `= 0` or a full stop.

use super::names::Name;
use super::scanner::{Brackets, CURLY, ROUND, SQUARE, Scanner};
use super::slips;
use super::variables::Variables;
use crate::error::{Error, Result};
use alloc::vec::Vec;

/// The prompts of Python, MATLAB, Magma, Maple, Singular, PARI, GAP and Julia, and Wikipedia's indent.
const PROMPTS: &[&str] = &[">>>", ">>", ">", "?", "gp >", "gp>", "gap>", "julia>", ":"];
const DEFINES: &[&str] = &[":=", "==", "=", ":", "≔", "\\coloneqq"];
const MAPS_TO: &[&str] = &["|-->", "|->", "->", "↦", "→", "\\mapsto", "\\to"];
const EQUALS: &[&str] = &["==", "=", "≡", "\\equiv"];

const ENCLOSURES: &[Brackets] = &[
    Brackets::new("$$", "$$", "`$$`"),
    Brackets::new("$", "$", "`$`"),
    Brackets::new("\\(", "\\)", "`\\)`"),
    Brackets::new("\\[", "\\]", "`\\]`"),
    Brackets::new("<math>", "</math>", "`</math>`"),
    Brackets::new("\"", "\"", "`\"`"),
    Brackets::new("'", "'", "`'`"),
    Brackets::new("“", "”", "`”`"),
    Brackets::new("‘", "’", "`’`"),
    Brackets::new("`", "`", "a closing backquote"),
];

/// What SymPy and Julia print around a polynomial.
const WRAPPERS: &[&str] =
    &["Polynomial", "Poly", "PurePoly", "ImmutablePolynomial", "SparsePolynomial"];

/// The modulus that a text names, and its position.
#[derive(Default)]
pub(super) struct NamedModulus<'a>(pub(super) Option<(&'a str, usize)>);

impl<'a> NamedModulus<'a> {
    pub(super) fn read(&mut self, scanner: &mut Scanner<'a>) -> Result<()> {
        let here = *scanner;
        let digits = scanner.digits().ok_or(here.expected("a whole modulus"))?;
        if scanner.is_at_exponent() {
            return Err(here.expected("a modulus that is written in full"));
        }
        if self.0.get_or_insert((digits, here.position())).0 != digits {
            return Err(here.expected("the same modulus as before"));
        }
        Ok(())
    }
}

/// Steps over the start of `mod 7`, `(mod 7)` or `\pmod{7}`, and returns the brackets that it opens.
pub(super) fn open_modulus(scanner: &mut Scanner<'_>) -> Option<[Option<Brackets>; 2]> {
    scanner.attempt(|ahead| {
        let outer = ahead.open(&[ROUND]);
        let is_next = ahead.eat_word(&["mod", "modulo", "\\pmod", "\\bmod", "\\mod"]);
        is_next.then(|| [ahead.open(&[CURLY]), outer])
    })
}

/// What stood before the sum.
#[derive(Default)]
pub(super) struct Frame<'a> {
    /// The brackets that are open, from the outermost.
    open: Vec<Brackets>,
    /// The brackets of `Poly(…)`, which close first.
    wrapper: Vec<Brackets>,
    /// Where the options of `Poly(…)` start and end.
    options: Option<(usize, Scanner<'a>)>,
    /// Whether the text starts with SymPy's `Eq(`.
    is_equation: bool,
    /// The names on the left of `=` that have no arguments, and their positions.
    labels: Vec<(Name<'a>, usize)>,
    /// The arguments of `f(x, y) =` or `x ->`, and their positions.
    pub(super) arguments: Vec<(Name<'a>, usize)>,
}

impl<'a> Frame<'a> {
    /// Steps over all that precedes the sum.
    pub(super) fn open(
        scanner: &mut Scanner<'a>,
        variables: &mut Variables<'a>,
        modulus: &mut NamedModulus<'a>,
    ) -> Result<Self> {
        let mut frame = Self::default();
        while !scanner.rest().starts_with(|c| matches!(c, '1'..='9' | '-')) {
            if let Some(pair) = enclosure(scanner) {
                frame.open.push(pair);
            } else if let Some(found) = scanner.attempt(|ahead| frame.left_side(ahead)) {
                frame.arguments = if found.is_empty() { frame.arguments } else { found };
            } else if !(scanner.eat(PROMPTS)
                || maxima_label(scanner)
                || environment(scanner, "\\begin{"))
            {
                break;
            }
        }
        frame.is_equation = scanner.eat(&["Eq("]);
        let wrapper = scanner.attempt(|ahead| {
            let braces = ahead.eat(&["{Poly}"]).then(|| ahead.open(&[CURLY]));
            (braces.is_some() || ahead.eat(WRAPPERS)).then_some(())?;
            Some([ahead.open(&[ROUND])?].into_iter().chain(braces.flatten()).collect())
        });
        if let Some(wrapper) = wrapper {
            // The variables are listed after the sum, but are needed in it.
            (frame.wrapper, frame.options) = (wrapper, options(*scanner, variables, modulus)?);
        }
        if !variables.any_listed() && !variables.are_symbols() {
            list_arguments(&frame.arguments, variables)?;
        }
        Ok(frame)
    }

    /// Reads `f =`, `f(x) :=`, `Out[1]=`, `0 =` or `x ->`, and returns the arguments.
    fn left_side(&mut self, scanner: &mut Scanner<'a>) -> Option<Vec<(Name<'a>, usize)>> {
        let map = scanner.attempt(|ahead| {
            let (is_matlabs, is_pythons) = (ahead.eat(&["@"]), ahead.eat_word(&["lambda"]));
            let names = bracketed_names(ahead).or_else(|| names(ahead))?;
            (is_matlabs || ahead.eat(if is_pythons { &[":"] } else { MAPS_TO })).then_some(names)
        });
        if map.is_some() {
            return map;
        }
        if scanner.eat(&["0"]) {
            return scanner.eat(EQUALS).then(Vec::new);
        }
        scanner.eat_word(&["poly", "let"]);
        let here = *scanner;
        label(scanner)?;
        let end = scanner.position();
        let arguments = bracketed_names(scanner);
        scanner.eat(DEFINES).then_some(())?;
        let mut ahead = here;
        let name = Name::read_listed(&mut ahead).filter(|_| ahead.position() == end);
        // `x = 0` is an equation in x.
        let is_zero = { *scanner }.number().is_some_and(|number| number == "0")
            && !scanner.rest().contains(char::is_alphabetic);
        if is_zero && name.is_some_and(|name| name.is_among("x")) {
            return None;
        }
        self.labels
            .extend(name.filter(|_| arguments.is_none()).map(|name| (name, here.position())));
        Some(arguments.unwrap_or_default())
    }

    /// Steps over all that follows the sum, which must be the rest of the text.
    pub(super) fn close(
        mut self,
        scanner: &mut Scanner<'a>,
        modulus: &mut NamedModulus<'a>,
    ) -> Result<Labels<'a>> {
        if let Some((start, end)) = self.options {
            if scanner.position() != start {
                return Err(slips::unexpected(scanner, "`+`, `-` or `,`"));
            }
            *scanner = end;
        }
        self.wrapper.iter().try_for_each(|&pair| scanner.close(pair))?;
        if self.is_equation {
            scanner.eat(&[","]);
            zero(scanner)?;
            scanner.close(ROUND)?;
        }
        while !scanner.rest().is_empty() {
            if let Some(pairs) = open_modulus(scanner) {
                modulus.read(scanner)?;
                pairs.into_iter().flatten().try_for_each(|pair| scanner.close(pair))?;
            } else if scanner.eat(EQUALS) {
                zero(scanner)?;
            } else if self.open.last().is_some_and(|&pair| scanner.close(pair).is_ok()) {
                self.open.pop();
            } else if !(environment(scanner, "\\end{") || punctuation(scanner)) {
                break;
            }
        }
        if !scanner.rest().is_empty() {
            return Err(slips::unexpected(scanner, "`+`, `-` or the end"));
        }
        self.open.pop().map_or(Ok(()), |pair| scanner.close(pair))?;
        Ok(Labels(self.labels))
    }
}

/// The names that a text gives its polynomial.
pub(super) struct Labels<'a>(Vec<(Name<'a>, usize)>);

impl Labels<'_> {
    /// Refuses a name that could be a variable, as in `x = 3`, since the text is then an equation.
    pub(super) fn check(&self, variables: &Variables<'_>, is_constant: bool) -> Result<()> {
        let count =
            if variables.are_symbols() { usize::MAX } else { variables.signature.variables };
        // Beside a constant, only a name that is customary for a polynomial is surely one.
        let is_doubtful = |name: Name<'_>| match name.lowercase() {
            Name::Letter(letter, _) => !"fghpqr".contains(letter),
            Name::Word(word) => word.len() <= 3 && word.contains(['x', 'y', 'z']),
            Name::Deep(_) => true,
        };
        let is_variable = |name: Name<'_>| {
            variables.contains(name)
                || name.usual_level().is_some_and(|level| level < count)
                || is_constant && count > 0 && is_doubtful(name)
                || matches!(name, Name::Word(word) if word.chars().all(|c| "xyzw".contains(c)))
        };
        let Some(&(_, position)) = self.0.iter().find(|(name, _)| is_variable(*name)) else {
            return Ok(());
        };
        Err(Error::Syntax { position, expected: "a name on the left of `=` that is no variable" })
    }
}

fn enclosure(scanner: &mut Scanner<'_>) -> Option<Brackets> {
    let rest = scanner.rest();
    // Wikipedia's formulas are copied with these braces.
    if rest.starts_with("{\\displaystyle") || rest.starts_with("{\\textstyle") {
        return scanner.open(&[CURLY]);
    }
    // Magma's name for a variable.
    if rest.starts_with("$.1") && !rest.trim_end().ends_with('$') {
        return None;
    }
    scanner.open(ENCLOSURES)
}

/// Steps over `\begin{align*}` or the like.
fn environment(scanner: &mut Scanner<'_>, command: &str) -> bool {
    let names = ["equation", "aligned", "align", "gather", "multline", "split", "displaymath"];
    let read = |ahead: &mut Scanner<'_>| {
        (ahead.eat(&[command]) && ahead.eat(&names) && ahead.eat(&["}", "*}"])).then_some(())
    };
    scanner.attempt(read).is_some()
}

/// Steps over `(%o1)`.
fn maxima_label(scanner: &mut Scanner<'_>) -> bool {
    let read = |ahead: &mut Scanner<'_>| {
        (ahead.eat(&["(%o", "(%i", "(%t"]) && ahead.digits().is_some() && ahead.eat(&[")/R/", ")"]))
            .then_some(())
    };
    scanner.attempt(read).is_some()
}

/// Steps over a name such as `f`, `%1`, `Out[1]`, `\Phi_{12}`, `P₂` or `f'`.
fn label(scanner: &mut Scanner<'_>) -> Option<()> {
    if scanner.eat(&["%"]) {
        return scanner.digits().map(drop);
    }
    scanner.eat(&["\\"]);
    if scanner.identifier()?.ends_with('_') && scanner.eat(&["{"]) {
        scanner.take(scanner.rest().find('}')? + 1);
    }
    let is_mark = |c| matches!(c, '₀'..='₉' | '\'' | '′');
    scanner.take(scanner.rest().len() - scanner.rest().trim_start_matches(is_mark).len());
    scanner
        .attempt(|ahead| ahead.open(&[SQUARE]).and(ahead.digits()).and(ahead.close(SQUARE).ok()));
    scanner.eat(&["//InputForm"]);
    Some(())
}

/// Reads `x, y`, or Mathematica's `x_, y_`.
fn names<'a>(scanner: &mut Scanner<'a>) -> Option<Vec<(Name<'a>, usize)>> {
    let mut names = Vec::new();
    while names.is_empty() || scanner.eat(&[","]) {
        let position = scanner.position();
        let pattern = scanner.attempt(|ahead| {
            let name = Name::read(ahead).filter(|_| ahead.eat(&["_"]));
            name.filter(|_| ahead.rest().starts_with([',', ']']))
        });
        names.push((pattern.or_else(|| Name::read_listed(scanner))?, position));
    }
    Some(names)
}

fn bracketed_names<'a>(scanner: &mut Scanner<'a>) -> Option<Vec<(Name<'a>, usize)>> {
    scanner.attempt(|ahead| {
        // SymPy's LaTeX for a function has braces too.
        let (braces, pair) = (ahead.open(&[CURLY]), ahead.open(&[ROUND, SQUARE])?);
        let names = names(ahead)?;
        [pair]
            .into_iter()
            .chain(braces)
            .try_for_each(|pair| ahead.close(pair))
            .ok()
            .and(Some(names))
    })
}

/// Takes the arguments of `f(s, t) =` for the variables. The usual names keep their own levels.
fn list_arguments<'a>(
    arguments: &[(Name<'a>, usize)],
    variables: &mut Variables<'a>,
) -> Result<()> {
    let levels = || arguments.iter().map(|(name, _)| name.usual_level());
    if variables.signature.variables < 2 || levels().any(|level| level.is_none()) {
        return arguments.iter().try_for_each(|&(name, position)| variables.list(name, position));
    }
    if levels().is_sorted() {
        return Ok(());
    }
    let expected = "the arguments in the order x, y, z, w, or else `Poly(…, y, x)`";
    Err(Error::Syntax { position: arguments[0].1, expected })
}

/// Looks ahead to SymPy's `, x, y, domain='ZZ'`, and returns where that starts and ends.
fn options<'a>(
    mut ahead: Scanner<'a>,
    variables: &mut Variables<'a>,
    modulus: &mut NamedModulus<'a>,
) -> Result<Option<(usize, Scanner<'a>)>> {
    let inside = ahead.up_to(b')').unwrap_or(ahead.rest());
    let Some(sum) = ahead.up_to(b',').filter(|sum| sum.len() < inside.len()) else {
        return Ok(None);
    };
    ahead.take(sum.len());
    let start = ahead.position();
    while ahead.eat(&[","]) {
        if ahead.eat(&["modulus=", "modulus ="]) {
            modulus.read(&mut ahead)?;
        } else if ahead.eat(&["domain=", "domain ="]) {
            // It takes the modulus from `'GF(7)'`, and the inner variables from `'ZZ[y,z]'`.
            let text = ahead.up_to(b')').unwrap_or(ahead.rest());
            let mut domain = Scanner::new(text, ahead.position());
            domain.eat(&["'", "\""]);
            if domain.eat(&["GF(", "FF(", "\\mathbb{F}_{"]) {
                modulus.read(&mut domain)?;
            }
            domain.take(domain.rest().find('[').unwrap_or(0));
            while domain.eat(&["[", ","]) {
                variables.read_listed(&mut domain)?;
            }
            ahead.take(text.len());
        } else {
            variables.read_listed(&mut ahead)?;
        }
    }
    Ok(Some((start, ahead)))
}

fn zero(scanner: &mut Scanner<'_>) -> Result<()> {
    let here = *scanner;
    let is_zero = scanner.number().is_some_and(|n| n.bytes().all(|byte| b"0.".contains(&byte)));
    is_zero.then_some(()).ok_or(here.expected("0 on the right of an equation"))
}

/// Steps over the end of a sentence or a statement, if nothing but closing marks follow it.
fn punctuation(scanner: &mut Scanner<'_>) -> bool {
    let is_elision = scanner.rest().starts_with("..");
    let read = |ahead: &mut Scanner<'_>| {
        let is_end = ahead.eat(&[".", ",", ";", ":", "$", "。"]);
        (is_end && !ahead.rest().starts_with(char::is_alphanumeric)).then_some(())
    };
    !is_elision && scanner.attempt(read).is_some()
}
