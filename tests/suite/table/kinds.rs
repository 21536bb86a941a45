//! The kinds of ring: how each draws inputs that favour its edges, and where it finds the truth.

use super::cases::{Cells, Input, Lens, Need, Row, run};
use super::verdicts::{self, Case, Verdict};
use common::precise::Precise;
use common::rings::{Own, Watched};
use common::{Rng, Sample, rng};
use cyclotome::{Complex, DynFp, DynZn, Modulus, Poly, PrimeModulus, Ring, RootOfUnity, reference};
use num_bigint::BigInt;
use num_rational::BigRational;
use rand::{RngExt, seq::IndexedRandom};

/// Draws the term of this index.
type Flavour<R> = Box<dyn Fn(&mut Rng, usize) -> R>;

type Judge<W> = Box<dyn Fn(&Row, Case<W>) -> Verdict>;

/// A ring `R`, with a ring `W` that holds it and in which `reference` gives the truth.
pub struct Kind<R, W> {
    /// The first is the plain one.
    flavours: Vec<Flavour<R>>,
    /// The 1 of the ring, with its run-time modulus.
    one: R,
    is_bare: fn(&R) -> bool,
    exponents: &'static [u64],
    root: Box<dyn Fn(usize) -> Option<R>>,
    widen: Box<dyn Fn(&R) -> W>,
    judge: Judge<W>,
}

impl<R: Ring, W: Ring> Kind<R, W> {
    fn new(
        flavours: Vec<Flavour<R>>,
        widen: impl Fn(&R) -> W + 'static,
        judge: impl Fn(&Row, Case<W>) -> Verdict + 'static,
    ) -> Self {
        Self {
            flavours,
            one: R::one(),
            is_bare: |_| false,
            exponents: &[0, 1, 2, 3, 7, 16],
            root: Box::new(|_| None),
            widen: Box::new(widen),
            judge: Box::new(judge),
        }
    }

    pub fn with_roots(self) -> Self
    where
        R: RootOfUnity,
    {
        Self { root: Box::new(R::root_of_unity), ..self }
    }

    /// Runs every case of these cells, and returns the first fault of each.
    pub fn check(&self, longest: (usize, usize), cells: &Cells<R, W>) -> Vec<String> {
        // Under a run-time modulus, three more flavours mix in bare integers.
        let flavours = self.flavours.len() + if R::NATURE.carries_modulus() { 3 } else { 0 };
        let mut faults = Vec::new();
        for (i, row) in cells.rows.iter().enumerate() {
            for (n, flavour) in row.cases(longest, flavours, R::EXACT) {
                let input = self.draw(row, n, flavour, &mut rng(row.seed(n, flavour)));
                if let Some(Err(fault)) = input.map(|input| self.verdict(cells, i, &input)) {
                    faults.push(format!("{}, size {n}, flavour {flavour}: {fault}", row.name));
                    break;
                }
            }
        }
        faults
    }

    fn verdict(&self, cells: &Cells<R, W>, row: usize, input: &Input<R>) -> Verdict {
        let widen = |lists: Vec<Vec<R>>| {
            Vec::from_iter(lists.iter().map(|list| list.iter().map(&self.widen).collect()))
        };
        Watched::take_peak();
        let (wide, input_peak) = (input.map(&self.widen), Watched::take_peak());
        let (answer, our_peak) = (run(cells.ours[row], input), Watched::take_peak());
        let (truth, their_peak) = (run(cells.oracle[row], &wide), Watched::take_peak());
        // The empty product and the empty sum have met no modulus.
        let has_not_met = |c: &&R| (self.is_bare)(c) && !c.is_zero() && !c.is_one();
        if let Some(c) = answer.iter().flatten().flatten().find(has_not_met) {
            return Err(format!("{c:?} is bare"));
        }
        let textbook = cells.textbook.get(row).map(|&code| run(code, input).map(widen));
        let case = Case {
            answer: answer.map(widen),
            truth,
            textbook,
            peaks: [our_peak, their_peak.max(input_peak)],
        };
        (self.judge)(&cells.rows[row], case)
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
            // A multiple that is zero would have no term to carry a modulus.
            Need::Multiple => a = self.multiple(&a, &b).filter(|a| !a.iter().all(R::is_zero))?,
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
    if let ([first, ..], 1) = (terms, start) {
        // A polynomial that is zero has no term to carry a modulus.
        *first = if first.is_zero() { first.clone() + R::one() } else { first.clone() };
    }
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

pub fn prime(p: u64) -> Kind<DynFp, DynFp> {
    let p = PrimeModulus::new(p).unwrap();
    Kind {
        root: Box::new(move |n| p.root_of_unity(n).ok()),
        is_bare: |c| c.modulus().is_none(),
        ..residues(p.element(1), move |rng| p.element(rng.random()), move |c| c * p.element(1))
    }
}

#[cfg(feature = "extensions")]
pub fn galois(p: u64, degree: usize) -> Kind<cyclotome::Galois<DynFp>, cyclotome::Galois<DynFp>> {
    let p = PrimeModulus::new(p).unwrap();
    let field = cyclotome::IrreducibleModulus::with_degree(&p.element(1), degree).unwrap();
    let one = field.x().power(0);
    let draw =
        move |rng: &mut Rng| field.element((0..degree).map(|_| p.element(rng.random())).collect());
    Kind { is_bare: |c| c.modulus().is_none(), ..residues(one.clone(), draw, move |c| c * &one) }
}

pub fn composite(n: u64) -> Kind<DynZn, DynZn> {
    let n = Modulus::new(n).unwrap();
    Kind {
        is_bare: |c| c.modulus().is_none(),
        ..residues(n.element(1), move |rng| n.element(rng.random()), move |c| c * n.element(1))
    }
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

/// Machine integers, or polynomials over them.
pub trait Bounded: Sample {
    type Wide: Ring;
    /// The largest integer that is drawn.
    const MAX: i64;

    fn widen(&self) -> Self::Wide;

    fn fits(wide: &Self::Wide) -> bool;
}

macro_rules! bounded {
    ($($type:ty: $max:expr),*) => {$(
        impl Bounded for $type {
            type Wide = BigInt;
            const MAX: i64 = $max;

            fn widen(&self) -> BigInt {
                BigInt::from(*self)
            }

            fn fits(wide: &BigInt) -> bool {
                Self::try_from(wide).is_ok()
            }
        }
    )*};
}

bounded!(i32: i32::MAX as i64, i64: i64::MAX, i128: i64::MAX);

impl<R: Bounded> Bounded for Poly<R> {
    type Wide = Poly<R::Wide>;
    const MAX: i64 = R::MAX;

    fn widen(&self) -> Self::Wide {
        self.coeffs().iter().map(R::widen).collect()
    }

    fn fits(wide: &Self::Wide) -> bool {
        wide.coeffs().iter().all(R::fits)
    }
}

pub fn integers<R: Bounded>() -> Kind<R, R::Wide> {
    let judge = |row: &Row, case| verdicts::true_if_it_fits(row, case, R::fits);
    Kind::new(integer_flavours(Some(R::MAX)), R::widen, judge)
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
