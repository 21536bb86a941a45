//! Reading text into a tree.
//!
//! ```text
//! sum      = [sign] term { sign [sign] term }
//! term     = factor { ("*" | "/" | nothing) factor } | "O(" variable [exponent] ")"
//! factor   = atom [exponent]
//! exponent = "^" integer | "^(" sum ")" | raised digits
//! atom     = variable | number | "i" | "(" sum ")" | "\frac{" sum "}{" sum "}"
//!          | "Mod(" sum "," sum ")" | number "mod" digits | "[" coordinates "]"
//! ```

use super::exponent::{Exponent, WHOLE};
use super::frame::{Frame, NamedModulus, open_modulus};
use super::layout::check_lines;
use super::names::Name;
use super::parse::NO_SERIES;
use super::scanner::{
    Brackets, CURLY, FRACTION, GROUPS, OVER, POWER, ROUND, SQUARE, Scanner, TIMES,
};
use super::slips::{self, unexpected};
use super::tree::{Expression, Factor, Kind, MAX_PARSED_DEGREE, Node, check_degree};
use super::variables::{Poles, Signature, Variables};
use crate::error::{Error, Result};
use alloc::{borrow::Cow, boxed::Box, format, vec::Vec};

/// How deep brackets may nest, which bounds every recursion.
const MAX_DEPTH: usize = 100;
/// How many pairs of parentheses may enclose the same text. The ring is asked about each.
const MAX_REPEATS: usize = 16;

const CONSTANT_DIVISOR: &str = "a constant divisor";
const HTML_EXPONENT: Brackets = Brackets::new("<sup>", "</sup>", "`</sup>`");

/// Reads an expression. `is_literal` tells whether the ring reads a list, or the inside of a pair of
/// parentheses, as one constant.
pub(super) fn read<'a>(
    text: &'a str,
    signature: Signature,
    poles: Poles,
    is_literal: &dyn Fn(&str) -> bool,
) -> Result<Expression<'a>> {
    read_into(text, &mut Variables::new(signature, poles), is_literal)
}

/// Does what [`read`] does, and notes the names in `variables`.
pub(super) fn read_into<'a>(
    text: &'a str,
    variables: &mut Variables<'a>,
    is_literal: &dyn Fn(&str) -> bool,
) -> Result<Expression<'a>> {
    let (mut scanner, mut modulus) = (Scanner::new(text, 0), NamedModulus::default());
    let frame = Frame::open(&mut scanner, variables, &mut modulus)?;
    let start = scanner.position();
    check_lines(text, start)?;
    let mut parser = Parser {
        scanner,
        is_literal,
        variables,
        nesting: Nesting::default(),
        modulus,
        precision: None,
        julias_unit: None,
    };
    let root = parser.sum()?;
    let Parser { mut scanner, variables, mut modulus, precision, julias_unit, .. } = parser;
    #[cfg(feature = "sparse")]
    let sum = &text[start..scanner.position() - scanner.gap().len()];
    #[cfg(feature = "sparse")]
    if let Some(symbols) = &variables.symbols {
        symbols.check_arguments(&frame.arguments, text, sum)?;
    }
    let labels = frame.close(&mut scanner, &mut modulus)?;
    labels.check(variables, root.variables == 0 && precision.is_none())?;
    if let Some(position) = julias_unit.filter(|_| variables.contains(Name::Letter('m', None))) {
        return Err(Error::Syntax { position, expected: "`i*m`, since `m` is a variable" });
    }
    let (levels, names) = (variables.levels()?, variables.names());
    Ok(Expression {
        root,
        levels,
        modulus: modulus.0,
        precision,
        names,
        #[cfg(feature = "sparse")]
        sum,
    })
}

struct Parser<'a, 'r> {
    scanner: Scanner<'a>,
    is_literal: &'r dyn Fn(&str) -> bool,
    variables: &'r mut Variables<'a>,
    nesting: Nesting,
    modulus: NamedModulus<'a>,
    precision: Option<(i64, usize)>,
    /// The position of an `im`.
    julias_unit: Option<usize>,
}

/// The brackets that are open.
#[derive(Clone, Copy, Default)]
struct Nesting {
    brackets: usize,
    parentheses: usize,
    /// Where the inside of the last `(` starts and ends.
    span: (usize, usize),
    /// How many pairs of parentheses enclose just that text.
    repeats: usize,
    /// Whether they hold an exponent, whose numbers are integers and not the ring's.
    is_exponent: bool,
}

impl<'a> Parser<'a, '_> {
    fn sum(&mut self) -> Result<Node<'a>> {
        let (position, mut terms) = (self.scanner.position(), Vec::new());
        let mut sign = Some(false);
        while let Some(negative) = sign {
            let negative = negative ^ self.scanner.sign().unwrap_or(false);
            if self.nesting.brackets > 0 || !self.order()? {
                terms.push(self.term(negative)?);
            }
            sign = self.scanner.sign();
        }
        Ok(if terms.len() == 1 { terms.remove(0) } else { Node::new(position, Kind::Sum(terms)) })
    }

    fn open_order(&mut self) -> Option<Brackets> {
        let open = |ahead: &mut Scanner<'_>| {
            ahead.eat(&["Order", "O", "{O}", "𝒪", "𝑂"]).then(|| ahead.open(&[ROUND, SQUARE]))?
        };
        self.scanner.attempt(open)
    }

    /// Reads `O(x^3)`, `O[x]^3`, `O(1)`, `O(1/x)` or SymPy's `O(1, x)`, if one is next.
    fn order(&mut self) -> Result<bool> {
        let here = self.scanner;
        let Some(pair) = self.open_order() else { return Ok(false) };
        if self.variables.are_symbols() {
            return Err(here.expected(NO_SERIES));
        }
        let mut inside = 0;
        if !self.scanner.eat(&["1"]) {
            self.variable_of_series()?;
            inside = self.degree()?;
        } else if self.variables.poles == Poles::Read && self.scanner.eat(OVER) {
            self.variable_of_series()?;
            inside = -self.degree()?;
        }
        if self.scanner.eat(&[","]) {
            self.variable_of_series()?;
        }
        self.scanner.close(pair)?;
        let precision = inside.saturating_mul(self.degree()?);
        check_degree(precision.unsigned_abs(), here.position())?;
        match self.precision.replace((precision, here.position())) {
            Some(_) => Err(here.expected("only one term `O(…)`")),
            None => Ok(true),
        }
    }

    fn variable_of_series(&mut self) -> Result<()> {
        let fault = self.scanner.expected("the variable of a series at 0");
        let earlier = self.variables.of_series;
        let bit = self.variable()?.filter(|&bit| earlier == 0 || earlier == bit);
        bit.map(|bit| self.variables.of_series = bit).ok_or(fault)
    }

    /// Reads an exponent, which is 1 if there is none. It is negative only where poles are read.
    fn degree(&mut self) -> Result<i64> {
        match self.exponent()? {
            Some(Exponent { negative: true, magnitude, .. })
                if self.variables.poles == Poles::Read =>
            {
                Ok(-(magnitude as i64))
            }
            Some(Exponent { negative: true, position, .. }) => Err(negative_exponent(position)),
            exponent => Ok(exponent.map_or(1, |exponent| exponent.magnitude as i64)),
        }
    }

    fn term(&mut self, mut negative: bool) -> Result<Node<'a>> {
        let (position, mut factors) = (self.scanner.position(), Vec::<Factor<'a>>::new());
        let (mut divides, mut adjoins, mut there) = (false, false, self.scanner);
        loop {
            let here = self.scanner;
            let node = self.factor(divides)?;
            if divides {
                self.variables.divide_by(node.variables, here.expected(CONSTANT_DIVISOR));
            }
            if let Some(last) = factors.last().filter(|_| adjoins) {
                slips::check_adjoining((there, last), (here, &node))?;
                let has_names = last.node.variables | node.variables != 0;
                if self.variables.poles == Poles::Read && last.divides && has_names {
                    return Err(here.expected("`*`, or parentheses around the divisor"));
                }
            }
            there = here;
            factors.push(Factor { divides, node });
            if self.scanner.rest().starts_with(['+', '-']) {
                break;
            }
            divides = self.scanner.eat(OVER);
            adjoins = !divides
                && (self.scanner.rest().starts_with("\\cdots") || !self.scanner.eat(TIMES));
            if !adjoins {
                negative ^= self.scanner.sign().unwrap_or(false);
            } else if !self.is_at_unsigned_factor() {
                break;
            }
        }
        if factors.len() == 1 && !negative {
            return Ok(factors.remove(0).node);
        }
        Ok(Node::new(position, Kind::Product { negative, factors }))
    }

    /// Tells whether a factor is next that can do without a sign of multiplication. A number
    /// cannot: `x2` and `1 000` are typing mistakes.
    fn is_at_unsigned_factor(&self) -> bool {
        let (rest, mut ahead) = (self.scanner.rest(), self.scanner);
        if rest.starts_with(['m', '(', '\\']) && open_modulus(&mut ahead).is_some() {
            return false;
        }
        rest.starts_with(char::is_alphabetic) && !ahead.is_at_exponent()
            || ahead.open(GROUPS).is_some()
            || ahead.imaginary_unit()
            || rest.starts_with('\\') && (ahead.eat(FRACTION) || Name::read(&mut ahead).is_some())
    }

    fn factor(&mut self, divides: bool) -> Result<Node<'a>> {
        let position = self.scanner.position();
        let base = match self.leaf(divides)? {
            Some(kind) => Node::new(position, kind),
            None => Node { position, ..self.bracketed()? },
        };
        let Some(exponent) = self.exponent()? else { return Ok(base) };
        if self.scanner.is_at_exponent() {
            return Err(self.scanner.expected("parentheses around a power of a power"));
        }
        let degree = exponent.magnitude.min(MAX_PARSED_DEGREE as u64) as usize;
        self.variables.raise(base.variables, degree);
        let kind = match base.kind {
            Kind::Variable { bit, exponent: 1 } if degree as u64 == exponent.magnitude => {
                Kind::Variable { bit, exponent: degree }
            }
            #[cfg(feature = "sparse")]
            Kind::Symbol { index, exponent: 1 } => {
                Kind::Symbol { index, exponent: exponent.magnitude }
            }
            _ => Kind::Power(Box::new(base), exponent.magnitude),
        };
        let node = Node::new(position, kind);
        if !exponent.negative {
            return Ok(node);
        }
        self.variables.divide_by(node.variables, negative_exponent(exponent.position));
        Ok(Node::fraction(position, None, node))
    }

    /// Reads `^2`, `**2`, `²`, or `^` and a constant in brackets, if one is next.
    fn exponent(&mut self) -> Result<Option<Exponent>> {
        let limit = self.variables.limit();
        let pair = if self.scanner.eat(POWER) {
            self.scanner.open(&[CURLY, ROUND])
        } else if !self.scanner.is_at_exponent() {
            return Ok(None);
        } else if let Some(pair) = self.scanner.open(&[HTML_EXPONENT]) {
            Some(pair)
        } else {
            return Exponent::read_raised(&mut self.scanner, limit).map(Some);
        };
        let Some(pair) = pair else { return Exponent::read(&mut self.scanner, limit).map(Some) };
        let plain = |ahead: &mut Scanner<'_>| {
            Exponent::read(ahead, limit).ok().filter(|_| ahead.close(pair).is_ok())
        };
        if let Some(exponent) = self.scanner.attempt(plain) {
            return Ok(Some(exponent));
        }
        // The `/` of `</sup>` is no division.
        if pair == HTML_EXPONENT {
            return Err(self.scanner.expected(WHOLE));
        }
        let node = self.nested(|parser| {
            parser.nesting.is_exponent = true;
            parser.group(pair)
        })?;
        Exponent::of(&node, limit).map(Some)
    }

    /// Reads a variable, a number or the imaginary unit, if one is next.
    fn leaf(&mut self, divides: bool) -> Result<Option<Kind<'a>>> {
        let here = self.scanner;
        if self.open_order().is_some() {
            return Err(here.expected("`O(…)` only as a term of the whole sum"));
        }
        #[cfg(feature = "sparse")]
        if let Some(symbols) = &mut self.variables.symbols
            && let Some(symbol) = symbols.read(&mut self.scanner)?
        {
            return Ok(Some(symbol));
        }
        if self.listed_name().is_some() {
            self.scanner = here;
        } else if here.rest().starts_with("Mod(") || slips::is_at_function(here) {
            return Ok(None);
        } else if let Some(bits) = self.hexadecimal()? {
            return Ok(Some(Kind::Literal(bits)));
        } else if let Some(number) = self.scanner.number() {
            return self.after_number(number, divides).map(|number| Some(Kind::Number(number)));
        } else if self.scanner.eat_word(&["im"]) {
            if self.scanner.is_at_exponent() {
                return Err(here.expected("`i*m` or `(im)` before an exponent"));
            }
            self.julias_unit = Some(here.position());
            return Ok(Some(Kind::Number("i".into())));
        } else if self.scanner.imaginary_unit() {
            return Ok(Some(Kind::Number("i".into())));
        }
        Ok(self.variable()?.map(|bit| Kind::Variable { bit, exponent: 1 }))
    }

    /// Steps over a number such as `0x1f`, which the ring must read.
    fn hexadecimal(&mut self) -> Result<Option<&'a str>> {
        let rest = self.scanner.rest();
        let digits = rest.strip_prefix("0x").or_else(|| rest.strip_prefix("0X"));
        match digits.map_or(0, |digits| digits.bytes().take_while(u8::is_ascii_hexdigit).count()) {
            0 => Ok(None),
            len if (self.is_literal)(&rest[..2 + len]) => Ok(Some(self.scanner.take(2 + len))),
            _ => Err(Error::Syntax {
                position: self.scanner.position() + 2,
                expected: "a number in decimal, or the bits of an element of a binary field",
            }),
        }
    }

    /// Reads the `mod 7` of a residue, or the `× 10^-7` of a float, which then rounds only once.
    fn after_number(&mut self, number: Cow<'a, str>, divides: bool) -> Result<Cow<'a, str>> {
        if !self.nesting.is_exponent && self.scanner.eat_word(&["mod"]) {
            return self.modulus.read(&mut self.scanner).map(|()| number);
        }
        if divides || !number.contains('.') || number.contains(['e', 'E']) {
            return Ok(number);
        }
        let ten = |ahead: &mut Scanner<'_>| {
            (ahead.eat(TIMES) && ahead.digits() == Some("10") && ahead.is_at_exponent())
                .then_some(())
        };
        let power = self.scanner.attempt(ten).map(|()| self.exponent()).transpose()?.flatten();
        let Some(Exponent { negative, magnitude, .. }) = power else { return Ok(number) };
        if self.scanner.is_at_exponent() {
            return Err(self.scanner.expected("parentheses around a power of a power"));
        }
        Ok(format!("{number}e{}{magnitude}", if negative { "-" } else { "" }).into())
    }

    fn listed_name(&mut self) -> Option<Name<'a>> {
        let variables = Some(&self.variables).filter(|variables| variables.any_listed())?;
        self.scanner.attempt(|ahead| {
            ahead.identifier().map(Name::Word).filter(|&name| variables.is_listed(name))
        })
    }

    /// Reads a variable, if one is next, and returns its bit.
    fn variable(&mut self) -> Result<Option<u8>> {
        let position = self.scanner.position();
        let name = self.listed_name().or_else(|| match self.variables.signature.degree {
            Some(degree) => Name::read_generator(&mut self.scanner, degree),
            // Over an extension, Magma gives the variable and the generator this one name.
            None => self.scanner.eat(&["$.1"]).then_some(Name::Word("$.1")),
        });
        let name = name.or_else(|| Name::read(&mut self.scanner));
        name.map(|name| self.variables.record(name, position, self.nesting.parentheses)).transpose()
    }

    /// Runs `read` one level of brackets deeper.
    fn nested(&mut self, read: impl FnOnce(&mut Self) -> Result<Node<'a>>) -> Result<Node<'a>> {
        let outside = self.nesting;
        self.nesting.brackets += 1;
        if self.nesting.brackets > MAX_DEPTH || self.nesting.repeats > MAX_REPEATS {
            return Err(self.scanner.expected("fewer parentheses"));
        }
        read(self).inspect(|_| self.nesting = outside)
    }

    /// Reads a group, a fraction or a residue.
    fn bracketed(&mut self) -> Result<Node<'a>> {
        let (here, outside) = (self.scanner, self.nesting);
        let position = here.position();
        if !outside.is_exponent
            && let Some(inside) = self.literal().or_else(|| self.coordinates())
        {
            self.variables.has_lists |= inside.starts_with('[') || inside.starts_with("0x");
            return Ok(Node::new(position, Kind::Literal(inside)));
        }
        let node = self.nested(|parser| {
            if let Some(pair) = parser.scanner.open(GROUPS) {
                parser.nesting.parentheses += usize::from(pair != CURLY);
                parser.group(pair)
            } else if parser.scanner.eat(FRACTION) {
                let (above, below) = (parser.argument()?, parser.argument()?);
                Ok(parser.fraction(position, above, below))
            } else if let Some(parts) = parser.scanner.vulgar_fraction() {
                let [above, below] = parts.map(|n| Node::new(position, Kind::Number(n.into())));
                Ok(Node::fraction(position, Some(above), below))
            } else if !outside.is_exponent && parser.scanner.eat(&["Mod("]) {
                parser.residue()
            } else {
                Err(unexpected(&here, "a number or the variable"))
            }
        });
        self.nesting = outside;
        node
    }

    /// Reads a sum and the bracket that closes it.
    fn group(&mut self, pair: Brackets) -> Result<Node<'a>> {
        let mut node = self.sum()?;
        if pair == CURLY && self.scanner.eat_word(&["\\over"]) {
            let below = self.sum()?;
            node = self.fraction(node.position, node, below);
        }
        if pair == SQUARE && (node.variables == 0 || self.scanner.rest().starts_with(',')) {
            return Err(node.expected(
                "a sum of terms: a list holds the coordinates of an element of an extension",
            ));
        }
        self.scanner.close(pair).map(|()| node).map_err(|fault| match fault {
            Error::Syntax { expected, .. } => unexpected(&self.scanner, expected),
            other => other,
        })
    }

    /// Steps over a pair of parentheses whose inside the ring reads. It notes any other pair.
    fn literal(&mut self) -> Option<&'a str> {
        let (start, mut ahead) = (self.scanner.position(), self.scanner);
        let inside = ahead.open(&[ROUND]).and_then(|_| ahead.up_to(b')'))?;
        let span = (ahead.position(), ahead.position() + inside.len());
        if !inside.is_empty()
            && (self.is_literal)(inside.trim_end())
            && !self.variables.occur_in(inside)
        {
            ahead.take(inside.len() + 1);
            self.scanner = ahead;
            return Some(inside.trim_end());
        }
        let is_repeat = self.nesting.span == (start, span.1 + 1);
        self.nesting.repeats = if is_repeat { self.nesting.repeats + 1 } else { 1 };
        self.nesting.span = span;
        None
    }

    /// Steps over a list such as `[3, 4]`, if the ring reads it.
    fn coordinates(&mut self) -> Option<&'a str> {
        let (rest, mut depth) = (self.scanner.rest(), 0_isize);
        let end = rest.bytes().position(|byte| {
            depth += isize::from(byte == b'[') - isize::from(byte == b']');
            depth <= 0
        })?;
        (end > 0 && (self.is_literal)(&rest[..=end])).then(|| self.scanner.take(end + 1))
    }

    /// Reads an argument of `\frac`: a sum in braces, one digit or one variable.
    fn argument(&mut self) -> Result<Node<'a>> {
        let here = self.scanner;
        if let Some(pair) = self.scanner.open(&[CURLY]) {
            return self.group(pair);
        }
        let kind = if here.rest().starts_with(|c: char| c.is_ascii_digit()) {
            Kind::Number(self.scanner.take(1).into())
        } else {
            Kind::Variable { bit: self.variable()?.ok_or(here.expected("`{`"))?, exponent: 1 }
        };
        Ok(Node::new(here.position(), kind))
    }

    fn fraction(&mut self, position: usize, above: Node<'a>, below: Node<'a>) -> Node<'a> {
        self.variables.divide_by(below.variables, below.expected(CONSTANT_DIVISOR));
        Node::fraction(position, Some(above), below)
    }

    /// Reads the rest of PARI's `Mod(3, 7)` or `Mod(a, a^2 + 1)`.
    fn residue(&mut self) -> Result<Node<'a>> {
        let value = self.sum()?;
        if !self.scanner.eat(&[","]) {
            return Err(self.scanner.expected("`,`"));
        }
        let mut ahead = self.scanner;
        if ahead.digits().is_some() && ahead.close(ROUND).is_ok() {
            self.modulus.read(&mut self.scanner)?;
            return self.scanner.close(ROUND).map(|()| value);
        }
        let modulus = self.group(ROUND)?;
        let fault =
            modulus.expected("the modulus of the ring: digits, or a polynomial in its generator");
        if modulus.variables == 0 {
            return Err(fault);
        }
        self.variables.require_generator(modulus.variables, fault);
        Ok(Node::new(value.position, Kind::Residue(Box::new([value, modulus]))))
    }
}

fn negative_exponent(position: usize) -> Error {
    Error::Syntax { position, expected: "an exponent of 0 or more, since the base is no constant" }
}
