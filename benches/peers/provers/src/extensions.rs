//! Transforms, the fold and batch inversion over the named extensions.

use crate::Source;
use cyclotome::{
    BabyBear4, BabyBear5, Domain, Extension, ExtensionModulus, Goldilocks2, Goldilocks3,
    KoalaBear4, Mersenne31Complex, Mersenne31Quartic, Ring, RootOfUnity, RowOrder, batch_invert,
};
use p3_baby_bear::BabyBear;
use p3_dft::{Radix2Bowers, Radix2DFTSmallBatch, Radix2Dit, Radix2DitParallel, TwoAdicSubgroupDft};
use p3_field::extension::{BinomialExtensionField, Complex, CubicTrinomialExtensionField};
use p3_field::{ExtensionField, PrimeField64, TwoAdicField, batch_multiplicative_inverse};
use p3_fri::{FriFoldingStrategy, TwoAdicFriFolding};
use p3_goldilocks::Goldilocks;
use p3_koala_bear::KoalaBear;
use p3_matrix::dense::RowMajorMatrixView;
use p3_mersenne_31::{Mersenne31, Mersenne31ComplexRadix2Dit, QM31};
use p3_monty_31::dft::RecursiveDft;
use protocol::Table;
use std::marker::PhantomData;
use std::time::Instant;

type Dft<E> = Box<dyn Fn(Vec<E>) -> Vec<E>>;

fn dft<F: TwoAdicField, E: ExtensionField<F>>(own: impl TwoAdicSubgroupDft<F> + 'static) -> Dft<E> {
    Box::new(move |values| own.dft_algebra(values))
}

/// Returns `own` and the transforms that Plonky3 has for every field.
fn dfts<F: TwoAdicField + Ord, E: ExtensionField<F>>(own: Option<Dft<E>>) -> Vec<Dft<E>> {
    let all = [
        dft(Radix2DFTSmallBatch::<F>::default()),
        dft(Radix2DitParallel::<F>::default()),
        dft(Radix2Dit::<F>::default()),
        dft::<F, E>(Radix2Bowers),
    ];
    all.into_iter().chain(own).collect()
}

/// Our extension `O`, and Plonky3's `E` over `F`.
struct Pair<O, F, E>(&'static str, PhantomData<(O, F, E)>);

impl<M, const D: usize, F, E> Pair<Extension<M, D>, F, E>
where
    M: ExtensionModulus<D>,
    F: PrimeField64,
    E: ExtensionField<F>,
{
    fn new(name: &'static str) -> Self {
        Self(name, PhantomData)
    }

    fn ours(theirs: &[E]) -> Vec<Extension<M, D>> {
        let coordinate = |x: &E, k: usize| {
            let word = x.as_basis_coefficients_slice()[k].as_canonical_u64();
            M::Base::from_int((word >> 1) as i64) * M::Base::from_int(2)
                + M::Base::from_int((word & 1) as i64)
        };
        theirs.iter().map(|x| Extension::new(std::array::from_fn(|k| coordinate(x, k)))).collect()
    }

    fn inputs(source: &mut Source, len: usize) -> (Vec<Extension<M, D>>, Vec<E>) {
        let words = source.words(len * D);
        let element = |words: &[u64]| E::from_basis_coefficients_fn(|k| F::from_u64(words[k]));
        let theirs = Vec::from_iter(words.chunks(D).map(element));
        (Self::ours(&theirs), theirs)
    }

    fn transforms(&self, table: &mut Table, source: &mut Source, dfts: &[Dft<E>]) {
        for (least, most) in [(6, 10), (11, 15), (16, 20)] {
            let len = source.power_of_two(least, most);
            let ((x, y), domain) = (Self::inputs(source, len), Domain::new(len).unwrap());
            let time = |dft: &&Dft<E>| {
                let once = |_| {
                    let start = Instant::now();
                    std::hint::black_box(dft(y.clone()));
                    start.elapsed()
                };
                (0..(1 << 16) / len + 2).map(once).min()
            };
            let fastest = dfts.iter().min_by_key(time).unwrap();
            let ours = || {
                let mut x = x.clone();
                domain.fft(&mut x).unwrap();
                x
            };
            let (ours, theirs) =
                table.row(&format!("{}, {len}", self.0), ours, || fastest(y.clone()));
            assert!(ours == Self::ours(&theirs));
        }
    }

    fn inversions(&self, table: &mut Table, source: &mut Source) {
        for (least, most) in [(6, 12), (13, 20)] {
            let len = source.power_of_two(least, most);
            let (x, y) = Self::inputs(source, len);
            let ours = || {
                let mut x = x.clone();
                batch_invert(&mut x).unwrap();
                x
            };
            let (ours, theirs) =
                table.row(&format!("{}, {len}", self.0), ours, || batch_multiplicative_inverse(&y));
            assert!(ours == Self::ours(&theirs));
        }
    }

    fn folds(&self, table: &mut Table, source: &mut Source)
    where
        F: TwoAdicField,
    {
        for (least, most) in [(8, 12), (13, 16), (17, 20)] {
            let (len, arity) = (source.power_of_two(least, most), source.power_of_two(1, 4));
            let ((x, y), (challenge, beta)) = (Self::inputs(source, len), Self::inputs(source, 1));
            let (domain, folding) =
                (Domain::<M::Base>::new(len).unwrap(), TwoAdicFriFolding::<(), ()>(PhantomData));
            let (ours, theirs) = table.row(
                &format!("{}, {len} by {arity}", self.0),
                || domain.fold(&x, &challenge[0], arity, RowOrder::BitReversed).unwrap(),
                || {
                    let (log, rows) = (arity.ilog2() as usize, RowMajorMatrixView::new(&y, arity));
                    FriFoldingStrategy::<F, E>::fold_matrix(&folding, beta[0], log, rows)
                },
            );
            assert!(ours == Self::ours(&theirs));
        }
    }

    fn check_roots(&self)
    where
        E: TwoAdicField,
    {
        for log in 0..=E::TWO_ADICITY.min(63) {
            let root = Extension::<M, D>::root_of_unity(1 << log).unwrap();
            assert_eq!([root], *Self::ours(&[E::two_adic_generator(log)]), "{}: 2^{log}", self.0);
        }
    }
}

pub fn tables() {
    let baby4 = Pair::<BabyBear4, BabyBear, BinomialExtensionField<_, 4>>::new("BabyBear⁴");
    let baby5 = Pair::<BabyBear5, BabyBear, BinomialExtensionField<_, 5>>::new("BabyBear⁵");
    let koala = Pair::<KoalaBear4, KoalaBear, BinomialExtensionField<_, 4>>::new("KoalaBear⁴");
    let gold2 = Pair::<Goldilocks2, Goldilocks, BinomialExtensionField<_, 2>>::new("Goldilocks²");
    let gold3 =
        Pair::<Goldilocks3, Goldilocks, CubicTrinomialExtensionField<_>>::new("Goldilocks³");
    let complex = Pair::<Mersenne31Complex, Mersenne31, Complex<Mersenne31>>::new("Mersenne-31²");
    let quartic = Pair::<Mersenne31Quartic, Mersenne31, QM31>::new("Mersenne-31⁴");
    macro_rules! each {
        ($($pair:ident),* => $method:ident $arguments:tt) => {{ $($pair.$method $arguments;)* }};
    }
    each!(baby4, baby5, koala, gold2, gold3, complex => check_roots());

    let (target, source) = ("0.9 at worst, 1.2 in the mean", &mut Source::new());
    Table::run("Transforms over extensions", target, |table| {
        baby4.transforms(table, source, &dfts::<BabyBear, _>(Some(dft(RecursiveDft::default()))));
        baby5.transforms(table, source, &dfts::<BabyBear, _>(Some(dft(RecursiveDft::default()))));
        koala.transforms(table, source, &dfts::<KoalaBear, _>(Some(dft(RecursiveDft::default()))));
        each!(gold2, gold3 => transforms(table, source, &dfts::<Goldilocks, _>(None)));
        let small_batch = dft::<Complex<Mersenne31>, _>(Radix2DFTSmallBatch::default());
        complex.transforms(table, source, &[dft(Mersenne31ComplexRadix2Dit), small_batch]);
    });
    Table::run(
        "Fold",
        target,
        |table| each!(baby4, baby5, koala, gold2, gold3 => folds(table, source)),
    );
    Table::run("Batch inversion", target, |table| {
        each!(baby4, baby5, koala, gold2, gold3, complex, quartic => inversions(table, source));
    });
}
