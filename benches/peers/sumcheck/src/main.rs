//! Times a prover's work beside arkworks and Plonky3, and checks the results. Start it with `./run`.

mod arkworks;
mod multilinears;
mod openings;
mod pair;
mod race;
mod slices;

use cyclotome::{
    Field, Goldilocks2Modulus, KoalaBear4Modulus, Module, Multilinear, Poly, SumOfProducts,
    Sumcheck,
};
use p3_field::extension::BinomialExtensionField as Binomial;
use p3_goldilocks::Goldilocks;
use p3_koala_bear::KoalaBear;
use pair::Pair;
use protocol::Table;
use race::Race;
use rand::{RngExt, SeedableRng, rngs::SmallRng};

/// Draws the shapes and the inputs, from the seed in the variable `SEED`.
struct Source(SmallRng);

impl Source {
    /// Returns logarithms of sizes, one from each part of the range.
    fn logs(&mut self) -> [usize; 4] {
        [10..=12, 13..=15, 16..=19, 20..=22].map(|range| self.0.random_range(range))
    }
}

/// Runs all rounds, and returns their polynomials.
fn rounds<R: Field, E: Field + Module<R>>(sum: SumOfProducts<R, E>, coins: &[E]) -> Vec<Poly<E>> {
    let mut prover = Sumcheck::new(sum).unwrap();
    let round = |coin: &E| {
        let round = prover.round().unwrap().clone();
        prover.bind(coin).unwrap();
        round
    };
    coins.iter().map(round).collect()
}

/// Returns the product of the tables, which are bound in place.
fn product<E: Field>(tables: &mut [Multilinear<E>]) -> SumOfProducts<'_, E> {
    let mut sum = SumOfProducts::new(tables[0].num_variables());
    let factors = Vec::from_iter(tables.iter_mut().map(|table| sum.table_in_place(table).unwrap()));
    sum.add_product(E::one(), &factors).unwrap();
    sum
}

fn main() {
    println!("cyclotome on {}", cyclotome::instruction_set());
    let seed = std::env::var("SEED").map_or(0, |seed| seed.parse().expect("SEED is a number"));
    let (race, source) = (&mut Race::new(), &mut Source(SmallRng::seed_from_u64(seed)));
    let koala = Pair::<KoalaBear4Modulus, 4, KoalaBear, Binomial<KoalaBear, 4>>::new("KoalaBear⁴");
    let gold =
        Pair::<Goldilocks2Modulus, 2, Goldilocks, Binomial<Goldilocks, 2>>::new("Goldilocks²");
    Table::run("BN254", "4 with AVX-512, 1.3 with AVX2", |table| {
        arkworks::rows(race, table, source)
    });
    let target = "0.8 at worst, 1.1 in the mean";
    Table::run("Multilinears", target, |table| {
        koala.multilinears(race, table, source);
        gold.multilinears(race, table, source);
    });
    Table::run("Slices", target, |table| {
        koala.slices(race, table, source);
        gold.slices(race, table, source);
    });
    Table::run("Openings", target, |table| {
        koala.openings(race, table, source);
        gold.openings(race, table, source);
    });
}
