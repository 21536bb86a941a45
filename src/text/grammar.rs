//! Reading text into a tree.
//!
//! ```text
//! text   = sum | "Poly(" sum { "," variable } [ "," option ] ")"
//! sum    = [sign] term { sign [sign] term }
//! term   = factor { ("*" | "/" | nothing) factor } | "O(" variable [exponent] ")"
//! factor = atom [exponent]
//! atom   = variable | number | "i" | "(" sum ")" | "\frac{" sum "}{" sum "}"
//!        | "Mod(" sum "," digits ")" | number "mod" digits | "[" coordinates "]"
//! ```

use super::scanner::{
    Brackets, CURLY, Exponent, FRACTION, MATH_MODE, OVER, ROUND, SQUARE, Scanner, TALL, TIMES,
    check_degree,
};
use super::tree::{Expression, Factor, Kind, Node};
use super::variables::Variables;
use crate::error::{Error, Result};
use alloc::{borrow::Cow, boxed::Box, format, string::String, vec, vec::Vec};

/// How deep brackets may nest, which bounds every recursion.
const MAX_DEPTH: usize = 100;
/// How many pairs of parentheses may enclose the same text. The ring is asked about each.
const MAX_REPEATS: usize = 16;

/// What SymPy and Julia print around a polynomial.
const WRAPPERS: &[&str] =
    &["Polynomial", "Poly", "PurePoly", "ImmutablePolynomial", "SparsePolynomial"];

/// What the grammar needs to know of the ring of the coefficients.
pub(super) trait Vocabulary {
    /// Tells whether the ring reads the inside of a pair of parentheses as one constant.
    fn is_literal(&self, inside: &str) -> bool;

    /// Returns the number of variables of a polynomial over the ring.
    fn variables(&self) -> usize;
}

pub(super) fn read<'a>(text: &'a str, ring: &dyn Vocabulary) -> Result<Expression<'a>> {
    let mut parser = Parser {
        scanner: Scanner::new(text, 0),
        ring,
        variables: Variables::default(),
        nesting: Nesting::default(),
        modulus: None,
        precision: None,
        julias_unit: None,
        expands: false,
    };
    let root = parser.whole()?;
    let Parser { variables, modulus, precision, julias_unit, expands, .. } = parser;
    if let Some(position) = julias_unit.filter(|_| variables.contains("m")) {
        return Err(Error::Syntax { position, expected: "`i*m`, since `m` is a variable" });
    }
    let levels = variables.levels(&|| ring.variables())?;
    Ok(Expression { root, levels, modulus, precision, expands })
}

struct Parser<'a, 'r> {
    scanner: Scanner<'a>,
    ring: &'r dyn Vocabulary,
    variables: Variables,
    nesting: Nesting,
    modulus: Option<(&'a str, usize)>,
    precision: Option<(usize, usize)>,
    /// The position of an `im`.
    julias_unit: Option<usize>,
    expands: bool,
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
}

impl<'a> Parser<'a, '_> {
    fn whole(&mut self) -> Result<Node<'a>> {
        let math_mode = self.scanner.open(MATH_MODE);
        let wrapper = self.scanner.attempt(|ahead| {
            if ahead.eat(&["\\operatorname{Poly}"]) {
                ahead.open(&[CURLY]).and(ahead.open(&[TALL]))
            } else {
                ahead.eat(WRAPPERS).then(|| ahead.open(&[ROUND]))?
            }
        });
        // The variables are declared after the sum, but are needed in it.
        let options = wrapper.and_then(|pair| self.options(pair).transpose()).transpose()?;
        let root = self.sum()?;
        if let Some((start, end)) = options {
            if self.scanner.position() != start {
                return Err(self.scanner.expected("`+`, `-` or `,`"));
            }
            self.scanner = end;
        }
        let braces = wrapper.filter(|&pair| pair == TALL).and(Some(CURLY));
        for pair in [wrapper, braces, math_mode].into_iter().flatten() {
            self.scanner.close(pair)?;
        }
        match self.scanner.rest() {
            "" => Ok(root),
            _ => Err(self.scanner.expected("`+`, `-` or the end")),
        }
    }

    /// Looks ahead to SymPy's `, x, y, domain='ZZ'`, and returns where that starts and ends.
    fn options(&mut self, pair: Brackets) -> Result<Option<(usize, Scanner<'a>)>> {
        let mut ahead = self.scanner;
        let Some(sum) = ahead.up_to(b",") else { return Ok(None) };
        ahead.take(sum.len());
        let start = ahead.position();
        while ahead.eat(&[","]) {
            if ahead.eat(&["modulus="]) {
                self.modulus_at(&mut ahead)?;
            } else if ahead.eat(&["domain="]) {
                let mut domain = ahead.up_to(b")").unwrap_or(ahead.rest());
                if pair == TALL {
                    domain = domain.strip_suffix("\\right").unwrap_or(domain);
                }
                self.domain(Scanner::new(domain, ahead.position()))?;
                ahead.take(domain.len());
            } else {
                self.declare(&mut ahead)?;
            }
        }
        Ok(Some((start, ahead)))
    }

    /// Takes the modulus from `'GF(7)'`, and the inner variables from `'ZZ[y,z]'`.
    fn domain(&mut self, mut domain: Scanner<'a>) -> Result<()> {
        domain.eat(&["'", "\""]);
        if domain.eat(&["GF(", "FF(", "\\mathbb{F}_{"]) {
            self.modulus_at(&mut domain)?;
        }
        if let Some(start) = domain.rest().find('[') {
            domain.take(start);
            while domain.eat(&["[", ","]) {
                self.declare(&mut domain)?;
            }
        }
        Ok(())
    }

    fn declare(&mut self, scanner: &mut Scanner<'a>) -> Result<()> {
        let (here, mut long) = (*scanner, *scanner);
        let name = match (scanner.variable(), long.identifier()) {
            (Some(name), _) if scanner.position() >= long.position() => name,
            (_, identifier) => {
                *scanner = long;
                identifier.ok_or(here.expected("a variable"))?.into()
            }
        };
        if self.variables.contains(&name) {
            return Err(here.expected("a variable that differs by more than its case"));
        }
        self.variables.declare(name, here.position())
    }

    fn modulus_at(&mut self, scanner: &mut Scanner<'a>) -> Result<()> {
        let here = *scanner;
        let digits = scanner.digits().ok_or(here.expected("a whole modulus"))?;
        if self.modulus.get_or_insert((digits, here.position())).0 != digits {
            return Err(here.expected("the same modulus as before"));
        }
        Ok(())
    }

    fn modulus(&mut self) -> Result<()> {
        let mut scanner = self.scanner;
        self.modulus_at(&mut scanner).map(|()| self.scanner = scanner)
    }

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
            ahead.eat(&["O", "\\mathcal{O}"]).then(|| ahead.open(&[ROUND, SQUARE, TALL]))?
        };
        self.scanner.attempt(open)
    }

    /// Reads `O(x^3)`, `O[x]^3` or `O(1)`, if one is next.
    fn order(&mut self) -> Result<bool> {
        let here = self.scanner;
        let Some(pair) = self.open_order() else { return Ok(false) };
        let mut inside = 0;
        if !self.scanner.eat(&["1"]) {
            let index = self.variable()?.ok_or(self.scanner.expected("the variable"))?;
            self.variables.of_series = Some(index);
            inside = self.scanner.degree()? as u64;
        }
        self.scanner.close(pair)?;
        let precision = check_degree(inside * self.scanner.degree()? as u64, here.position())?;
        match self.precision.replace((precision, here.position())) {
            Some(_) => Err(here.expected("only one term `O(…)`")),
            None => Ok(true),
        }
    }

    fn term(&mut self, mut negative: bool) -> Result<Node<'a>> {
        let (position, mut factors) = (self.scanner.position(), Vec::new());
        let (mut divides, mut adjoins, mut is_bracketed) = (false, false, false);
        loop {
            let here = self.scanner;
            let node = self.factor(divides)?;
            if divides && node.variables != 0 {
                return Err(here.expected("a constant divisor"));
            }
            if let Some(last) =
                factors.last().filter(|last: &&Factor<'_>| last.divides || !is_bracketed)
                && adjoins
                && is_ambiguous(last, here, &node)
            {
                return Err(here.expected("an operator"));
            }
            is_bracketed = { here }.open(&[ROUND, CURLY, TALL]).is_some();
            factors.push(Factor { divides, node });
            divides = self.scanner.eat(OVER);
            adjoins = !divides && !self.scanner.eat(TIMES);
            if !adjoins {
                negative ^= self.scanner.sign().unwrap_or(false);
            } else if !self.is_at_unsigned_factor() {
                break;
            }
        }
        let is_sum = |factor: &&Factor<'_>| {
            factor.node.variables != 0 && !matches!(factor.node.kind, Kind::Variable { .. })
        };
        self.expands |= factors.iter().filter(is_sum).count() > 1;
        if factors.len() == 1 && !negative {
            return Ok(factors.remove(0).node);
        }
        Ok(Node::new(position, Kind::Product { negative, factors }))
    }

    /// Tells whether a factor is next that can do without a sign of multiplication. A number
    /// cannot: `x2` and `1 000` are slips.
    fn is_at_unsigned_factor(&self) -> bool {
        let (rest, mut ahead) = (self.scanner.rest(), self.scanner);
        let is_command = rest.starts_with('\\')
            && (ahead.eat(FRACTION) || ahead.imaginary_unit() || ahead.variable().is_some());
        is_command || rest.starts_with(char::is_alphabetic) || {
            ahead.open(&[ROUND, CURLY, TALL]).is_some()
        }
    }

    fn factor(&mut self, divides: bool) -> Result<Node<'a>> {
        let position = self.scanner.position();
        let base = match self.leaf(divides)? {
            Some(Kind::Variable { index, .. }) => {
                let exponent = self.scanner.degree()?;
                return Ok(Node::new(position, Kind::Variable { index, exponent }));
            }
            Some(kind) => Node::new(position, kind),
            None => Node { position, ..self.bracketed()? },
        };
        let Some(Exponent { negative, magnitude }) = self.scanner.exponent(base.variables == 0)?
        else {
            return Ok(base);
        };
        self.expands = true;
        self.variables.are_raised |= base.variables != 0;
        let node = Node::new(position, Kind::Power(Box::new(base), magnitude));
        if !negative {
            return Ok(node);
        }
        let factors = vec![Factor { divides: true, node }];
        Ok(Node::new(position, Kind::Product { negative: false, factors }))
    }

    /// Reads a variable, a number or the imaginary unit, if one is next.
    fn leaf(&mut self, divides: bool) -> Result<Option<Kind<'a>>> {
        let here = self.scanner;
        if self.open_order().is_some() {
            return Err(here.expected("`O(…)` only as a term of the whole sum"));
        }
        if here.rest().starts_with("Mod(") {
            return Ok(None);
        }
        if self.declared_name().is_some() {
            self.scanner = here;
        } else if let Some(bits) = self.hexadecimal() {
            return Ok(Some(Kind::Literal(bits)));
        } else if let Some(number) = self.scanner.number() {
            return self.after_number(number, divides).map(|number| Some(Kind::Number(number)));
        } else if self.scanner.eat_word("im") {
            if self.scanner.is_at_exponent() {
                return Err(here.expected("`i*m` or `(im)` before an exponent"));
            }
            self.julias_unit = Some(here.position());
            return Ok(Some(Kind::Number("i".into())));
        } else if self.scanner.imaginary_unit() {
            return Ok(Some(Kind::Number("i".into())));
        }
        Ok(self.variable()?.map(|index| Kind::Variable { index, exponent: 1 }))
    }

    /// Steps over a number such as `0x1f`, if the ring reads it.
    fn hexadecimal(&mut self) -> Option<&'a str> {
        let rest = self.scanner.rest();
        let digits = rest.strip_prefix("0x")?.bytes().take_while(u8::is_ascii_hexdigit).count();
        (digits > 0 && self.ring.is_literal(&rest[..2 + digits]))
            .then(|| self.scanner.take(2 + digits))
    }

    /// Reads the `mod 7` of a residue, or the `× 10^-7` of a float, which then rounds only once.
    fn after_number(&mut self, number: Cow<'a, str>, divides: bool) -> Result<Cow<'a, str>> {
        if self.scanner.eat_word("mod") {
            self.modulus()?;
        } else if !divides
            && number.contains('.')
            && !number.contains(['e', 'E'])
            && let Some(Exponent { negative, magnitude }) = self.scanner.power_of_ten()
        {
            if self.scanner.is_at_exponent() {
                return Err(self.scanner.expected("parentheses around a power of a power"));
            }
            return Ok(format!("{number}e{}{magnitude}", if negative { "-" } else { "" }).into());
        }
        Ok(number)
    }

    fn declared_name(&mut self) -> Option<String> {
        let variables = Some(&self.variables).filter(|variables| variables.any_declared())?;
        let declared =
            |ahead: &mut Scanner<'a>| ahead.identifier().filter(|name| variables.is_declared(name));
        self.scanner.attempt(declared).map(String::from)
    }

    /// Reads a variable, if one is next, and returns its index.
    fn variable(&mut self) -> Result<Option<usize>> {
        let (position, depth) = (self.scanner.position(), self.nesting.parentheses);
        let Some(mut name) = self.declared_name().or_else(|| self.scanner.variable()) else {
            return Ok(None);
        };
        // `Display` calls every variable past the third `w`, so there the depth tells them apart.
        if name == "w" && depth > 3 && self.ring.variables() > 4 {
            name = format!("w at {}", depth.min(self.ring.variables() - 1));
        }
        self.variables.meet(name, position, depth, &|| self.ring.variables() > 1).map(Some)
    }

    /// Reads a group, a fraction or a residue.
    fn bracketed(&mut self) -> Result<Node<'a>> {
        let (here, outside) = (self.scanner, self.nesting);
        if let Some(inside) = self.literal() {
            return Ok(Node::new(here.position(), Kind::Literal(inside)));
        }
        if let Some(list) = self.coordinates() {
            return Ok(Node::new(here.position(), Kind::Literal(list)));
        }
        self.nesting.brackets += 1;
        if self.nesting.brackets > MAX_DEPTH || self.nesting.repeats > MAX_REPEATS {
            return Err(here.expected("fewer parentheses"));
        }
        let node = if let Some(pair) = self.scanner.open(&[ROUND, TALL, CURLY]) {
            self.nesting.parentheses += usize::from(pair != CURLY);
            self.sum().and_then(|node| self.scanner.close(pair).map(|()| node))
        } else if self.scanner.eat(FRACTION) {
            self.fraction(here.position())
        } else if self.scanner.eat(&["Mod("]) {
            self.residue()
        } else {
            Err(here.expected("a number or the variable"))
        };
        self.nesting = outside;
        node
    }

    /// Steps over a pair of parentheses whose inside the ring reads. It notes any other pair.
    fn literal(&mut self) -> Option<&'a str> {
        let (start, mut ahead) = (self.scanner.position(), self.scanner);
        let inside = ahead.open(&[ROUND]).and_then(|_| ahead.up_to(b")"))?;
        let span = (ahead.position(), ahead.position() + inside.len());
        if self.ring.is_literal(inside.trim_end()) {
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
        (end > 0 && self.ring.is_literal(&rest[..=end])).then(|| self.scanner.take(end + 1))
    }

    fn fraction(&mut self, position: usize) -> Result<Node<'a>> {
        let mut factors = Vec::new();
        for divides in [false, true] {
            self.scanner.open(&[CURLY]).ok_or(self.scanner.expected("`{`"))?;
            let node = self.sum()?;
            if divides && node.variables != 0 {
                return Err(node.expected("a constant divisor"));
            }
            self.scanner.close(CURLY)?;
            factors.push(Factor { divides, node });
        }
        Ok(Node::new(position, Kind::Product { negative: false, factors }))
    }

    fn residue(&mut self) -> Result<Node<'a>> {
        let node = self.sum()?;
        if !self.scanner.eat(&[","]) {
            return Err(self.scanner.expected("`,`"));
        }
        self.modulus()?;
        self.scanner.close(ROUND).map(|()| node)
    }
}

/// Tells whether `next`, which starts `here`, might be other than a factor when it follows `last`
/// with no operator.
fn is_ambiguous(last: &Factor<'_>, here: Scanner<'_>, next: &Node<'_>) -> bool {
    let (touches, is_constant) = (!here.follows_space(), next.variables == 0);
    let is_number = |text: &str| Scanner::new(text, 0).number().is_some_and(|n| n == text);
    if here.rest().starts_with('(') {
        // `6/2(1 + 2)`, a call `f(2)`, or the uncertain digit of `1.23(4)`.
        let is_lone = match &next.kind {
            Kind::Literal(inside) => is_number(inside),
            kind => matches!(kind, Kind::Number(_)),
        };
        let is_leaf = matches!(last.node.kind, Kind::Number(_) | Kind::Variable { .. });
        return touches && (last.divides && is_constant || is_leaf && is_lone);
    }
    match &last.node.kind {
        // A word such as `pi` or `xx`.
        Kind::Variable { exponent: 1, .. } if here.rest().starts_with(char::is_alphabetic) => {
            touches && (is_constant || next.variables == last.node.variables)
        }
        // The mixed number `2 \frac{1}{2}`.
        Kind::Number(number) => is_constant && is_number(number) && { here }.eat(FRACTION),
        _ => false,
    }
}
