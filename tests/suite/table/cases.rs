//! What a row asks of its inputs, and what an operation takes and gives.

use common::Rng;
use cyclotome::{Error, Poly, Result, Ring, Series};
use rand::RngExt;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Lengths on both sides of the thresholds, with full and partial last blocks.
const SIZES: [usize; 25] = [
    0, 1, 2, 3, 4, 5, 9, 10, 16, 17, 32, 33, 64, 65, 66, 97, 128, 129, 161, 256, 257, 385, 513,
    769, 1600,
];

/// The operands of one case. `f` and `s` have the terms `a`, and `g` and `t` the terms `b`.
pub struct Input<R> {
    pub a: Vec<R>,
    pub b: Vec<R>,
    pub c: R,
    pub d: R,
    pub k: u64,
    pub f: Poly<R>,
    pub g: Poly<R>,
    pub s: Series<R>,
    pub t: Series<R>,
}

impl<R: Ring> Input<R> {
    pub fn new(a: Vec<R>, b: Vec<R>, [c, d]: [R; 2], k: u64) -> Self {
        let (f, g) = (Poly::new(a.clone()), Poly::new(b.clone()));
        let (s, t) = (a.iter().cloned().collect(), b.iter().cloned().collect());
        Self { a, b, c, d, k, f, g, s, t }
    }

    pub fn map<W: Ring>(&self, image: &dyn Fn(&R) -> W) -> Input<W> {
        let [a, b] = [&self.a, &self.b].map(|terms| terms.iter().map(image).collect());
        Input::new(a, b, [image(&self.c), image(&self.d)], self.k)
    }
}

/// The operands that an operation reads, and their lengths at the size `n`.
#[derive(Clone, Copy, PartialEq)]
pub enum Lens {
    /// Only `a`.
    One,
    /// `a` and scalars.
    Scalar,
    /// `a` and `b` of `n` terms each.
    Same,
    /// `a` of `n` terms, and `b` of up to twice as many. Neither is empty.
    Filled,
    /// `b` of `n` terms, and `a` of up to five times as many.
    Longer,
    /// `a` of `n` terms, and `b` of a few.
    Short,
    /// As `Same`, for a power of two.
    Binary,
}

impl Lens {
    pub fn reads_b(self) -> bool {
        !matches!(self, Self::One | Self::Scalar)
    }

    pub fn draw(self, n: usize, rng: &mut Rng) -> (usize, usize) {
        match self {
            Self::One | Self::Scalar => (n, 0),
            Self::Same => (n, n),
            Self::Filled => (n.max(1), rng.random_range(1..=2 * n.max(1))),
            Self::Longer => (rng.random_range(0..=if n < 300 { 5 * n + 3 } else { 2 * n }), n),
            Self::Short => (n, rng.random_range(0..5)),
            Self::Binary => (1 << n.max(1).ilog2(), 1 << n.max(1).ilog2()),
        }
    }
}

/// What makes an operation defined. Some cases go without, to compare the refusals.
#[derive(Clone, Copy, PartialEq)]
pub enum Need {
    Nothing,
    /// `b` ends in a unit.
    UnitTop,
    /// `b` ends in anything, and divides `a`.
    Multiple,
    /// `b` starts with a unit.
    UnitStart,
    /// `a` starts with the square of a unit.
    SquareStart,
    /// `a` starts with 1.
    OneStart,
    /// `a` starts with 0 and then a unit.
    Tangent,
    /// `c` is a unit, and `d` a root of unity whose order is the length of `b`.
    Coset,
}

/// One operation, apart from its code.
#[derive(Clone, Copy)]
pub struct Row {
    pub name: &'static str,
    pub lens: Lens,
    pub need: Need,
    /// Whether the oracle costs about the cube of the size.
    pub is_cubic: bool,
    /// Whether the operation answers some cases that the oracle refuses.
    pub outdoes_oracle: bool,
    /// Whether rounding decides the answer, so that no float result is the true one.
    pub needs_exactness: bool,
    /// Whether the operation is told its ring, and does not take it from the operands.
    pub names_ring: bool,
}

impl Row {
    pub const fn new(name: &'static str, lens: Lens, need: Need) -> Self {
        Self {
            name,
            lens,
            need,
            is_cubic: false,
            outdoes_oracle: false,
            needs_exactness: false,
            names_ring: false,
        }
    }

    pub const fn cubic(self) -> Self {
        Self { is_cubic: true, ..self }
    }

    pub const fn outdoing(self) -> Self {
        Self { outdoes_oracle: true, ..self }
    }

    pub const fn exact(self) -> Self {
        Self { needs_exactness: true, ..self }
    }

    pub const fn told(self) -> Self {
        Self { names_ring: true, ..self }
    }

    /// Returns each size with a flavour of input. Short inputs take every flavour, and long ones
    /// the plain one and one other.
    pub fn cases(&self, longest: (usize, usize), flavours: usize) -> Vec<(usize, usize)> {
        let longest = if self.is_cubic { longest.1 } else { longest.0 };
        let sizes = SIZES.into_iter().filter(|&n| n <= longest).enumerate();
        let with_flavours = sizes.flat_map(|(i, n)| {
            let is_taken =
                move |&flavour: &usize| n <= 17 || flavour == 0 || flavour == i % flavours;
            (0..flavours).filter(is_taken).map(move |flavour| (n, flavour))
        });
        with_flavours.collect()
    }

    /// Returns the seed of a case, which no other row changes.
    pub fn seed(&self, n: usize, flavour: usize) -> u64 {
        let start = (64 * n + flavour) as u64;
        self.name.bytes().fold(start, |seed, byte| seed.rotate_left(5) ^ u64::from(byte))
    }
}

/// The lists of elements that an operation gave, or why it gave none.
pub type Answer<R> = Result<Vec<Vec<R>>, Refusal>;

#[derive(Debug, PartialEq)]
pub enum Refusal {
    Error(Error),
    /// The panic of an operation that returns no `Result`.
    Panic(String),
    /// The panic of one that does, which is always a fault.
    Crash(String),
}

impl Refusal {
    /// Returns the cause in words, which is the same for an error and for its panic.
    pub fn cause(&self) -> String {
        match self {
            Self::Error(error) => error.to_string(),
            Self::Panic(message) => message.clone(),
            Self::Crash(_) => "a panic in place of an error".into(),
        }
    }
}

/// The code of an operation. It sets the flag if it returns a `Result`, before it starts.
pub type Code<R> = fn(&Input<R>, &mut bool) -> Result<Vec<Vec<R>>>;

/// The code of some rows on a ring `R`, whose oracle works in `W`.
pub struct Cells<R, W> {
    pub rows: &'static [Row],
    pub ours: Vec<Code<R>>,
    pub oracle: Vec<Code<W>>,
    /// The oracle's code on `R` itself, if that rounds.
    pub textbook: Vec<Code<R>>,
}

pub fn run<R>(code: Code<R>, input: &Input<R>) -> Answer<R> {
    run_and_tell(code, input).0
}

/// Also tells whether the operation returns a `Result`.
pub fn run_and_tell<R>(code: Code<R>, input: &Input<R>) -> (Answer<R>, bool) {
    let mut is_checked = false;
    let answer = match catch_unwind(AssertUnwindSafe(|| code(input, &mut is_checked))) {
        Ok(outcome) => outcome.map_err(Refusal::Error),
        Err(panic) => {
            let literal = panic.downcast_ref::<&str>().map(|message| message.to_string());
            let message = literal.or(panic.downcast_ref::<String>().cloned()).unwrap_or_default();
            Err(if is_checked { Refusal::Crash(message) } else { Refusal::Panic(message) })
        }
    };
    (answer, is_checked)
}

/// What an operation may return.
pub trait Outcome<R>: Sized {
    const IS_CHECKED: bool = false;

    fn lists(self) -> Result<Vec<Vec<R>>>;

    #[inline(always)]
    fn of(operation: impl FnOnce() -> Self, is_checked: &mut bool) -> Result<Vec<Vec<R>>> {
        *is_checked = Self::IS_CHECKED;
        operation().lists()
    }
}

impl<R> Outcome<R> for Vec<R> {
    fn lists(self) -> Result<Vec<Vec<R>>> {
        Ok(vec![self])
    }
}

/// The zero polynomial gives one zero, which shows whether it has kept its run-time modulus.
impl<R: Ring> Outcome<R> for Poly<R> {
    fn lists(self) -> Result<Vec<Vec<R>>> {
        if self.degree().is_none() { vec![self.coeff(0)] } else { Vec::from(self) }.lists()
    }
}

impl<R> Outcome<R> for Series<R> {
    fn lists(self) -> Result<Vec<Vec<R>>> {
        Vec::from(self).lists()
    }
}

impl<R, A: Outcome<R>, B: Outcome<R>> Outcome<R> for (A, B) {
    fn lists(self) -> Result<Vec<Vec<R>>> {
        let mut lists = self.0.lists()?;
        lists.append(&mut self.1.lists()?);
        Ok(lists)
    }
}

impl<R, A: Outcome<R>> Outcome<R> for Result<A> {
    const IS_CHECKED: bool = true;

    fn lists(self) -> Result<Vec<Vec<R>>> {
        self?.lists()
    }
}
