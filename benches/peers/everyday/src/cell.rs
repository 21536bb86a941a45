//! One operation with its operands, and what each side does with it.

use crate::race::race;
use cyclotome::{Divisor, Factorable, Poly, Result, Ring, Series};
use std::hint::black_box;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Product,
    Division,
    Gcd,
    ExtendedGcd,
    Resultant,
    Power,
    Composition,
    MulMod,
    Inverse,
    Exp,
    Sqrt,
    Evaluation,
    Interpolation,
    Factoring,
}

impl Op {
    pub const ALL: [(Self, &str); 14] = [
        (Self::Product, "product"),
        (Self::Division, "division"),
        (Self::Gcd, "gcd"),
        (Self::ExtendedGcd, "bezout"),
        (Self::Resultant, "resultant"),
        (Self::Power, "power"),
        (Self::Composition, "composition"),
        (Self::MulMod, "mul_mod"),
        (Self::Inverse, "inverse"),
        (Self::Exp, "exp"),
        (Self::Sqrt, "sqrt"),
        (Self::Evaluation, "evaluation"),
        (Self::Interpolation, "interpolation"),
        (Self::Factoring, "factoring"),
    ];

    pub fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    /// Returns the number of polynomials in the result.
    fn results(self) -> usize {
        match self {
            Self::Division => 2,
            Self::ExtendedGcd => 3,
            _ => 1,
        }
    }
}

/// Evaluation takes `a` at the points `b`, and interpolation the values `a` there.
pub struct Cell<R> {
    pub op: Op,
    pub a: Vec<R>,
    pub b: Vec<R>,
    /// The modulus of `mul_mod`.
    pub modulus: Vec<R>,
    /// A precision or an exponent.
    pub n: usize,
}

impl<R> Cell<R> {
    pub fn new(op: Op, a: Vec<R>, b: Vec<R>, n: usize) -> Self {
        Self { op, a, b, modulus: Vec::new(), n }
    }
}

/// The operands of a [`Cell`] in FLINT's forms.
pub struct Operands<P: Peer> {
    pub a: *const P::Poly,
    pub b: *const P::Poly,
    pub modulus: *const P::Poly,
    /// The inverse series of the reversed modulus.
    pub reciprocal: *const P::Poly,
    pub values: Vec<P::Scalar>,
    pub points: Vec<P::Scalar>,
    pub n: i64,
}

pub type Bezout<R> = fn(&Poly<R>, &Poly<R>) -> Result<(Poly<R>, Poly<R>, Poly<R>)>;

/// One of FLINT's modules, with the ring of ours that matches it.
pub trait Peer: Sized {
    type Ring: Factorable;
    type Poly;
    type Scalar;

    /// The operations that either side lacks.
    const MISSING: &[Op];
    const EXTENDED_GCD: Option<Bezout<Self::Ring>>;
    /// Whether `mul_mod` takes [`Operands::reciprocal`].
    const IS_MODULAR: bool = true;

    fn scalar(&self, x: &Self::Ring) -> Self::Scalar;

    unsafe fn init(&self, f: *mut Self::Poly);

    unsafe fn clear(&self, f: *mut Self::Poly);

    unsafe fn set(&self, f: *mut Self::Poly, degree: i64, c: &Self::Scalar);

    unsafe fn are_equal(&self, f: *const Self::Poly, g: *const Self::Poly) -> bool;

    /// Writes the results to `out`. Scalars, and the number of factors, are written only if they are
    /// to be `checked`, and then as coefficients.
    unsafe fn run(&self, op: Op, x: &Operands<Self>, out: [*mut Self::Poly; 3], checked: bool);

    fn poly(&self, terms: &[Self::Ring]) -> *mut Self::Poly {
        let f = crate::rings::room();
        unsafe {
            self.init(f);
            terms.iter().enumerate().rev().for_each(|(i, c)| self.set(f, i as _, &self.scalar(c)));
        }
        f
    }
}

/// Returns our time and FLINT's, in seconds. Both allocate and free their results.
pub fn times<P: Peer>(peer: &P, cell: &Cell<P::Ring>, millis: u64) -> [f64; 2] {
    let (op, x) = (cell.op, operands(peer, cell));
    let out = [(); 3].map(|()| crate::rings::room::<P::Poly>());
    let used = &out[..op.results()];
    let theirs = |expected: Option<&[Poly<P::Ring>]>| unsafe {
        used.iter().for_each(|&f| peer.init(f));
        peer.run(op, &x, out, expected.is_some());
        for (ours, &theirs) in expected.unwrap_or_default().iter().zip(used) {
            assert!(peer.are_equal(peer.poly(ours.coeffs()), theirs), "the results differ");
        }
        used.iter().for_each(|&f| peer.clear(f));
    };
    let ours = ours::<P>(cell);
    theirs(Some(&ours(true)));
    race(&|| drop(ours(false)), &|| theirs(None), millis)
}

fn operands<P: Peer>(peer: &P, cell: &Cell<P::Ring>) -> Operands<P> {
    let Cell { op, a, b, modulus, n } = cell;
    let reversed = Series::from_iter(modulus.iter().rev().filter(|_| P::IS_MODULAR).cloned());
    let is_pointwise = matches!(op, Op::Evaluation | Op::Interpolation);
    let scalars =
        |terms: &[P::Ring]| terms.iter().filter(|_| is_pointwise).map(|x| peer.scalar(x)).collect();
    Operands {
        a: peer.poly(a),
        b: peer.poly(b),
        modulus: peer.poly(modulus),
        reciprocal: peer.poly(reversed.inverse().unwrap().coeffs()),
        values: scalars(a),
        points: scalars(b),
        n: *n as i64,
    }
}

type Work<'a, R> = Box<dyn Fn(bool) -> Vec<Poly<R>> + 'a>;

/// Returns our side, which lists its results if they are to be checked.
fn ours<P: Peer>(cell: &Cell<P::Ring>) -> Work<'_, P::Ring> {
    fn work<'a, T, R>(
        run: impl Fn() -> T + 'a,
        list: impl Fn(T) -> Vec<Poly<R>> + 'a,
    ) -> Work<'a, R> {
        Box::new(move |checked| {
            let result = black_box(run());
            if checked { list(result) } else { Vec::new() }
        })
    }
    let (a, b) = (Poly::new(cell.a.clone()), Poly::new(cell.b.clone()));
    let series = Series::new(cell.a.clone(), cell.n);
    let (one, known) = (|f| vec![f], |f: Series<_>| vec![Poly::from(f)]);
    match cell.op {
        Op::Product => work(move || &a * &b, one),
        Op::Division => work(move || a.div_rem(&b).unwrap(), |(q, r)| vec![q, r]),
        Op::Gcd => work(move || a.gcd(&b).unwrap(), one),
        Op::ExtendedGcd => {
            work(move || P::EXTENDED_GCD.unwrap()(&a, &b).unwrap(), |(g, s, t)| vec![g, s, t])
        }
        Op::Resultant => work(move || a.resultant(&b).unwrap(), |r| vec![Poly::constant(r)]),
        Op::Power => work(move || a.pow(cell.n as u64).unwrap(), one),
        Op::Composition => work(move || a.compose(&b).unwrap(), one),
        Op::MulMod => {
            let modulus = Divisor::new(Poly::new(cell.modulus.clone())).unwrap();
            work(move || modulus.mul_mod(&a, &b), one)
        }
        Op::Inverse => work(move || series.inverse().unwrap(), known),
        Op::Exp => work(move || series.exp().unwrap(), known),
        Op::Sqrt => work(move || series.sqrt().unwrap(), known),
        Op::Evaluation => work(move || a.evaluate_many(&cell.b), |ys| vec![Poly::new(ys)]),
        Op::Interpolation => work(|| Poly::interpolate(&cell.b, &cell.a).unwrap(), one),
        Op::Factoring => work(
            move || a.factor().unwrap(),
            |factors| {
                assert!(factors.expand() == Poly::new(cell.a.clone()), "the factors are wrong");
                let one = cell.a[0].power(0);
                vec![Poly::monomial(one, factors.len()).unwrap()]
            },
        ),
    }
}
