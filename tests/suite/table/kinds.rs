//! The kinds of ring: how each draws inputs that favour its edges, and where it finds the truth.

use super::cases::{Cells, Code, Input, Lens, Need, Refusal, Row, run, run_and_tell};
use super::verdicts::{self, Case, Verdict};
use common::precise::Precise;
use common::rings::{Own, Watched};
use common::{Rng, Sample, rng};
use cyclotome::{
    BigFp, BigModulus, BigPrimeModulus, BigZn, Complex, DynFp, DynZn, Error, Modulus, PrimeModulus,
    Ring, RootOfUnity, reference,
};
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use rand::{RngExt, seq::IndexedRandom};
use std::rc::Rc;

/// Draws the term of this index.
pub type Flavour<R> = Box<dyn Fn(&mut Rng, usize) -> R>;

pub type Judge<W> = Box<dyn Fn(&Row, Case<W>) -> Verdict>;

/// A ring `R`, with a ring `W` that holds it and in which `reference` gives the truth.
pub struct Kind<R, W> {
    /// The first is the plain one.
    pub flavours: Vec<Flavour<R>>,
    /// The 1 of the ring, with its run-time modulus.
    pub one: R,
    /// An element of the same type that has another run-time modulus.
    pub stranger: Option<R>,
    pub is_bare: Rc<dyn Fn(&R) -> bool>,
    pub exponents: &'static [u64],
    pub root: Box<dyn Fn(usize) -> Option<R>>,
    pub widen: Rc<dyn Fn(&R) -> W>,
    pub judge: Judge<W>,
    /// The rows that this ring may refuse for all but the shortest inputs.
    pub refused: Vec<&'static str>,
}

impl<R: Ring, W: Ring> Kind<R, W> {
    pub fn new(
        flavours: Vec<Flavour<R>>,
        widen: impl Fn(&R) -> W + 'static,
        judge: impl Fn(&Row, Case<W>) -> Verdict + 'static,
    ) -> Self {
        Self {
            flavours,
            one: R::one(),
            stranger: None,
            is_bare: Rc::new(|_| false),
            refused: Vec::new(),
            exponents: &[0, 1, 2, 3, 7, 16],
            root: Box::new(|_| None),
            widen: Rc::new(widen),
            judge: Box::new(judge),
        }
    }

    pub fn with_roots(self) -> Self
    where
        R: RootOfUnity,
    {
        Self { root: Box::new(R::root_of_unity), ..self }
    }

    pub fn refusing(self, groups: &[&[&'static str]]) -> Self {
        Self { refused: groups.concat(), ..self }
    }

    /// Runs every case of these cells, and returns the first fault of each.
    pub fn check(&self, longest: (usize, usize), cells: &Cells<R, W>) -> Vec<String> {
        let faults = cells.rows.iter().enumerate().filter_map(|(i, row)| {
            let verdict = self.check_cell(longest, cells, i);
            let verdict = verdict.and_then(|()| self.check_moduli(row, cells.ours[i]));
            verdict.err().map(|fault| format!("{}: {fault}", row.name))
        });
        faults.collect()
    }

    fn check_cell(&self, longest: (usize, usize), cells: &Cells<R, W>, i: usize) -> Verdict {
        /// Shorter inputs have an answer in almost any ring.
        const TELLING_SIZE: usize = 3;
        let row = &cells.rows[i];
        if row.needs_exactness && !R::EXACT {
            return Ok(());
        }
        // Under a run-time modulus, three more flavours mix in bare integers.
        let flavours = self.flavours.len() + if R::NATURE.carries_modulus() { 3 } else { 0 };
        let mut has_answered = false;
        for (n, flavour) in row.cases(longest, flavours) {
            let Some(input) = self.draw(row, n, flavour, &mut rng(row.seed(n, flavour))) else {
                continue;
            };
            let is_answer = self.verdict(cells, i, &input);
            let is_answer =
                is_answer.map_err(|fault| format!("size {n}, flavour {flavour}: {fault}"))?;
            has_answered |= is_answer && n >= TELLING_SIZE;
        }
        if has_answered || self.refused.contains(&row.name) {
            Ok(())
        } else {
            Err("every draw is skipped or refused".into())
        }
    }

    /// Judges one case, and tells whether the operation gave an answer.
    fn verdict(&self, cells: &Cells<R, W>, row: usize, input: &Input<R>) -> Result<bool, String> {
        let widen = |lists: Vec<Vec<R>>| {
            Vec::from_iter(lists.iter().map(|list| list.iter().map(&*self.widen).collect()))
        };
        Watched::take_peak();
        let (wide, input_peak) = (input.map(&*self.widen), Watched::take_peak());
        let (answer, our_peak) = (run(cells.ours[row], input), Watched::take_peak());
        let (truth, their_peak) = (run(cells.oracle[row], &wide), Watched::take_peak());
        // The empty product and the empty sum have no modulus.
        let is_empty = input.a.is_empty() || input.b.is_empty() && cells.rows[row].lens.reads_b();
        let is_lost = |c: &&R| (self.is_bare)(c) && !(is_empty && (c.is_zero() || c.is_one()));
        if let Some(c) = answer.iter().flatten().flatten().find(is_lost) {
            return Err(format!("{c:?} is bare"));
        }
        let (is_answer, textbook) =
            (answer.is_ok(), cells.textbook.get(row).map(|&code| run(code, input).map(widen)));
        let case = Case {
            answer: answer.map(widen),
            truth,
            textbook,
            peaks: [our_peak, their_peak.max(input_peak)],
        };
        (self.judge)(&cells.rows[row], case).map(|()| is_answer)
    }

    /// Checks that a call which returns a `Result` refuses two run-time moduli, and an unknown one.
    fn check_moduli(&self, row: &Row, code: Code<R>) -> Verdict {
        let Some(stranger) = &self.stranger else { return Ok(()) };
        for n in [2, 4, 8] {
            let Some(input) = self.draw(row, n, 0, &mut rng(row.seed(n, 0))) else { continue };
            let (usual, is_checked) = run_and_tell(code, &input);
            if !is_checked
                || row.names_ring
                || input.a.len() < 2
                || input.b.is_empty() && row.lens.reads_b()
            {
                continue;
            }
            let mut a = vec![stranger.clone(); input.a.len()];
            if row.lens == Lens::One {
                a[0] = self.one.clone();
            }
            let scalars = [input.c.clone(), input.d.clone()];
            let mixed = run(code, &Input::new(a, input.b.clone(), scalars, input.k));
            // Some rows read only the length of `a`.
            if mixed != Err(Refusal::Error(Error::ModulusMismatch)) && mixed != usual {
                return Err(format!("{:.200} for two moduli", format!("{mixed:?}")));
            }
            if row.need == Need::Coset {
                continue;
            }
            let bare = run(code, &input.map(&|_| R::from_int(i64::MAX)));
            let is_inexact = matches!(bare, Err(Refusal::Error(Error::NotExact { .. })));
            if bare != Err(Refusal::Error(Error::NoModulus)) && !is_inexact {
                return Err(format!("{:.200} for no modulus", format!("{bare:?}")));
            }
        }
        Ok(())
    }

    fn draw(&self, row: &Row, n: usize, flavour: usize, rng: &mut Rng) -> Option<Input<R>> {
        let term = self.flavours.get(flavour).unwrap_or(&self.flavours[0]);
        let (a_len, b_len) = row.lens.draw(n, rng);
        let [mut a, mut b] =
            [a_len, b_len].map(|len| Vec::from_iter((0..len).map(|i| term(rng, i))));
        let (mut c, mut d) = (term(rng, 0), term(rng, 0));
        let mut unit = self.unit(rng);
        if let Some(mixture) = flavour.checked_sub(self.flavours.len()) {
            let has_modulus = |terms: &[R]| terms.iter().any(|c| !c.is_zero());
            match (mixture, row.lens) {
                (0, _) => [&mut a, &mut b].into_iter().for_each(|terms| bare(terms, 1, rng)),
                (1, Lens::Scalar) => bare(&mut a, 0, rng),
                (_, Lens::One | Lens::Scalar) => return None,
                (1, _) if has_modulus(&b) && row.need != Need::Tangent => bare(&mut a, 0, rng),
                (2, _) if has_modulus(&a) => {
                    bare(&mut b, 0, rng);
                    unit = R::from_int(-1);
                }
                _ => return None,
            }
        }
        let set =
            |term: Option<&mut R>, value: R| term.into_iter().for_each(|c| *c = value.clone());
        match row.need {
            Need::Coset => (c, d) = (unit, (self.root)(b.len())?),
            _ if flavour < self.flavours.len() && n <= 17 && rng.random_ratio(1, 6) => {}
            Need::Nothing => {}
            Need::UnitTop => set(b.last_mut(), unit),
            Need::Multiple => a = self.multiple(&a, &b)?,
            Need::UnitStart => set(b.first_mut(), unit),
            Need::SquareStart => {
                let square = Some(unit.clone() * unit).filter(|c| c.try_sqrt().is_some());
                set(a.first_mut(), square.unwrap_or(self.one.clone()));
            }
            Need::OneStart => set(a.first_mut(), self.one.clone()),
            Need::Tangent => {
                set(a.first_mut(), R::zero() * self.one.clone());
                set(a.get_mut(1), unit);
            }
        }
        Some(Input::new(a, b, [c, d], *self.exponents.choose(rng)?))
    }

    fn unit(&self, rng: &mut Rng) -> R {
        let sign = R::from_int(if rng.random() { 1 } else { -1 }) * self.one.clone();
        let drawn = (0..20).map(|_| self.flavours[0](rng, 0)).find(|c| c.try_invert().is_some());
        // A float near 1 keeps most problems well conditioned.
        if R::EXACT { drawn.unwrap_or(sign) } else { sign + drawn.unwrap_or_else(R::zero) }
    }

    fn multiple(&self, a: &[R], b: &[R]) -> Option<Vec<R>> {
        let a = Vec::from_iter(a.iter().map(|c| c.clone() * self.one.clone()));
        if R::NATURE.overflows() {
            cyclotome::checked_convolve(&a, b).ok()
        } else {
            Some(reference::convolve(&a, b))
        }
    }
}

/// Replaces the terms from `start` on by bare integers, many of which are multiples of a modulus.
fn bare<R: Ring>(terms: &mut [R], start: usize, rng: &mut Rng) {
    let pool = [0, 1, -1, 2, 7, 360 * 97, 998_244_353, i64::MAX, i64::MIN];
    terms.iter_mut().skip(start).for_each(|c| *c = R::from_int(*pool.choose(rng).unwrap()));
}

/// Returns a flavour that draws from these integers.
fn among<R: Ring>(pool: &[i64], one: R) -> Flavour<R> {
    let pool = pool.to_vec();
    Box::new(move |rng, _| R::from_int(*pool.choose(rng).unwrap()) * one.clone())
}

/// Returns a flavour with a few terms at the start, and hardly any after them.
fn sparse<R: Ring>(one: R) -> Flavour<R> {
    let pool = among(&[1, -1, 2], one.clone());
    Box::new(
        move |rng, i| {
            if i < 2 || rng.random_ratio(1, 40) { pool(rng, i) } else { R::zero() * one.clone() }
        },
    )
}

fn residues<R: Ring, W: Ring>(
    one: R,
    draw: impl Fn(&mut Rng) -> R + 'static,
    widen: impl Fn(&R) -> W + 'static,
) -> Kind<R, W> {
    let edges = among(&[0, 1, -1, -1, 2, 3, 6], one.clone());
    let flavours =
        vec![Box::new(move |rng: &mut Rng, _| draw(rng)) as _, edges, sparse(one.clone())];
    let exponents = &[0, 1, 2, 7, 16, 31, 77, 998_244_353, u64::MAX];
    Kind { one, exponents, ..Kind::new(flavours, widen, verdicts::exact) }
}

pub fn finite<R: Sample>() -> Kind<R, R> {
    residues(R::one(), R::sample, R::clone)
}

/// Returns the kind of a ring whose elements carry their modulus.
fn carried<R: Ring>(
    [one, stranger]: [R; 2],
    is_bare: fn(&R) -> bool,
    draw: impl Fn(&mut Rng) -> R + 'static,
) -> Kind<R, R> {
    let widen = {
        let one = one.clone();
        move |c: &R| c.clone() * one.clone()
    };
    Kind { stranger: Some(stranger), is_bare: Rc::new(is_bare), ..residues(one, draw, widen) }
}

pub fn prime(p: u64) -> Kind<DynFp, DynFp> {
    let [p, other] = [p, 101].map(|p| PrimeModulus::new(p).unwrap());
    let ones = [p.element(1), other.element(1)];
    let kind = carried(ones, |c| c.modulus().is_none(), move |rng| p.element(rng.random()));
    Kind { root: Box::new(move |n| p.root_of_unity(n).ok()), ..kind }
}

pub fn composite(n: u64) -> Kind<DynZn, DynZn> {
    let [n, other] = [n, 101].map(|n| Modulus::new(n).unwrap());
    let ones = [n.element(1), other.element(1)];
    carried(ones, |c| c.modulus().is_none(), move |rng| n.element(rng.random()))
}

fn long_integer(rng: &mut Rng) -> BigUint {
    BigUint::new(rng.random::<[u32; 12]>().to_vec())
}

pub fn long_prime(p: BigUint) -> Kind<BigFp, BigFp> {
    let [p, other] = [p, 101u8.into()].map(|p| BigPrimeModulus::new(p).unwrap());
    let (ones, field) = ([p.element(1), other.element(1)], p.clone());
    let kind = carried(ones, |c| c.modulus().is_none(), move |rng| p.element(long_integer(rng)));
    Kind { root: Box::new(move |n| field.root_of_unity(n).ok()), ..kind }
}

pub fn long_composite(n: BigUint) -> Kind<BigZn, BigZn> {
    let [n, other] = [n, 101u8.into()].map(|n| BigModulus::new(n).unwrap());
    let ones = [n.element(1), other.element(1)];
    carried(ones, |c| c.modulus().is_none(), move |rng| n.element(long_integer(rng)))
}

pub fn own<const N: u64, const FFT: bool>() -> Kind<Own<N, FFT>, DynZn> {
    residues(Own(1), Own::sample, |c| Modulus::new(N).unwrap().element(c.0))
}

/// Returns flavours of integers: signs, sparse ones and plain ones, and then those of a signed type
/// whose largest is `max`: the ends of its range, and numbers whose products land near them.
fn integer_flavours<R: Sample>(max: Option<i64>) -> Vec<Flavour<R>> {
    let plain: Flavour<R> = Box::new(|rng, _| R::sample(rng));
    let mut flavours = vec![among(&[0, 1, -1], R::one()), sparse(R::one()), plain];
    if let Some(max) = max {
        let root = max.isqrt() + 1;
        flavours
            .push(among(&[0, 0, 1, -1, 1, -1, 2, max, !max, -max, max / 2 + 1, -root], R::one()));
    }
    flavours
}

pub fn big_integers() -> Kind<BigInt, BigInt> {
    Kind::new(integer_flavours(Some(i64::MAX)), BigInt::clone, verdicts::exact)
}

pub fn fractions() -> Kind<BigRational, BigRational> {
    Kind::new(integer_flavours(None), BigRational::clone, verdicts::exact)
}

pub fn watched() -> Kind<Watched, Watched> {
    let flavours = integer_flavours(Some(i64::MAX));
    Kind::new(flavours, |c| Watched::new(c.0.clone()), verdicts::no_larger_than_the_textbook)
}

pub fn machine_integers() -> Kind<i64, BigInt> {
    let fits = |wide: &BigInt| i64::try_from(wide).is_ok();
    let judge = move |row: &Row, case| verdicts::true_if_it_fits(row, case, fits);
    Kind::new(integer_flavours(Some(i64::MAX)), |&n| n.into(), judge)
}

/// Takes the way into the ring and out of it, its unit of rounding, and its largest number.
pub fn floats<R: Sample>(
    from: fn(f64) -> R,
    into: fn(&R) -> Complex<f64>,
    (epsilon, max): (f64, f64),
) -> Kind<R, Precise> {
    // Small, plain, decaying, growing, huge and tiny.
    let (huge, tiny) = (max.sqrt() / 100.0, max.powf(-0.45));
    let shapes = [(0.02, 1.0), (1.0, 1.0), (0.3, 0.8), (0.01, 1.2), (huge, 1.0), (tiny, 1.0)];
    let flavours = shapes.map(|(scale, ratio): (f64, f64)| -> Flavour<R> {
        Box::new(move |rng, i| R::sample(rng) * from(scale * ratio.powi(i as i32)))
    });
    let judge = move |_: &Row, case| verdicts::as_accurate(case, epsilon);
    Kind::new(flavours.into(), move |c| Precise::new(into(c)), judge)
}
