//! Over BN254, beside ark-poly and beside loops on ark-ff's operators. The faster of the two counts.

use crate::race::{Race, timed};
use crate::{Source, product, rounds};
use ark_bn254::Fr;
use ark_ff::{AdditiveGroup, Field, PrimeField};
use ark_poly::{DenseMultilinearExtension, MultilinearExtension, Polynomial};
use cyclotome::{Multilinear, SumOfProducts};
use protocol::Table;
use rand::RngExt;
use std::iter::zip;

fn elements(source: &mut Source, len: usize) -> Vec<Fr> {
    let [a, b] = [(); 2].map(|()| Fr::from_le_bytes_mod_order(&source.0.random::<[u8; 32]>()));
    std::iter::successors(Some(a), |x| Some(x.square() + b)).take(len).collect()
}

fn eq_table(point: &[Fr]) -> Vec<Fr> {
    let mut table = Vec::with_capacity(1 << point.len());
    table.push(Fr::ONE);
    for r in point {
        for i in 0..table.len() {
            let with = table[i] * r;
            table[i] -= with;
            table.push(with);
        }
    }
    table
}

/// With a split table of eq, each value takes one product.
fn evaluate(values: &[Fr], point: &[Fr]) -> Fr {
    let (low, high) = point.split_at(point.len() / 2);
    let (low, high) = (eq_table(low), eq_table(high));
    let row = |row: &[Fr]| zip(row, &low).map(|(x, y)| x * y).sum::<Fr>();
    zip(values.chunks(low.len()), high).map(|(values, weight)| row(values) * weight).sum()
}

fn bind_last(table: &mut Vec<Fr>, r: &Fr) {
    let half = table.len() / 2;
    let (low, high) = table.split_at_mut(half);
    zip(low, high).for_each(|(a, b)| *a += (*b - *a) * r);
    table.truncate(half);
}

fn bind_first(table: &mut Vec<Fr>, r: &Fr) {
    let half = table.len() / 2;
    (0..half).for_each(|i| table[i] = table[2 * i] + (table[2 * i + 1] - table[2 * i]) * r);
    table.truncate(half);
}

/// Returns each round's sums of `terms`, which takes the values of the tables at 0 and their slopes.
/// The value at 1 is left to the claim.
fn plain_rounds<const N: usize, const K: usize>(
    tables: &mut [Vec<Fr>; N],
    coins: &[Fr],
    terms: impl Fn([Fr; N], [Fr; N]) -> [Fr; K],
) -> Vec<[Fr; K]> {
    let round = |coin: &Fr| {
        let (half, mut sums) = (tables[0].len() / 2, [Fr::ZERO; K]);
        for i in 0..half {
            let (low, slopes) =
                (tables.each_ref().map(|t| t[i]), tables.each_ref().map(|t| t[half + i] - t[i]));
            zip(&mut sums, terms(low, slopes)).for_each(|(sum, term)| *sum += term);
        }
        tables.iter_mut().for_each(|table| bind_last(table, coin));
        sums
    };
    coins.iter().map(round).collect()
}

/// Spartan's `eq·(a·b − c)`, at 0, at infinity and at −1.
fn plain_zerocheck(
    [a, b, c]: [Vec<Fr>; 3],
    tau: &[Fr],
    coins: &[Fr],
) -> (Vec<[Fr; 3]>, [Vec<Fr>; 4]) {
    let mut tables = [eq_table(tau), a, b, c];
    let sums = plain_rounds(&mut tables, coins, |[e, a, b, c], [de, da, db, dc]| {
        [e * (a * b - c), de * da * db, (e - de) * ((a - da) * (b - db) - (c - dc))]
    });
    (sums, tables)
}

fn zerocheck<'a>(tables: &'a mut [Multilinear<Fr>; 3], tau: &[Fr]) -> SumOfProducts<'a, Fr> {
    let [pair @ .., c] = tables;
    let mut sum = product(pair);
    let c = sum.table_in_place(c).unwrap();
    sum.add_product(-Fr::ONE, &[c]).unwrap();
    sum.set_eq(tau).unwrap();
    sum
}

pub fn rows(race: &mut Race, table: &mut Table, source: &mut Source) {
    for log in source.logs() {
        let name = |what: &str| format!("{what}, 2^{log}");
        let (point, coins) = (elements(source, log), elements(source, log));
        let values = [(); 3].map(|()| elements(source, 1 << log));
        let tables = values.clone().map(|values| Multilinear::new(values).unwrap());
        let (f, r) = (&tables[0], &point[0]);
        let dense = DenseMultilinearExtension::from_evaluations_slice(log, &values[0]);

        let ours = || f.evaluate(&point).unwrap();
        assert_eq!([ours(); 2], [dense.evaluate(&point), evaluate(&values[0], &point)]);
        let theirs =
            || timed(|| dense.evaluate(&point)).min(timed(|| evaluate(&values[0], &point)));
        race.row(table, &name("evaluate"), || timed(ours), theirs);

        let ours = || Multilinear::eq_table(&point).unwrap();
        assert!(ours().values() == eq_table(&point));
        race.row(table, &name("eq"), || timed(ours), || timed(|| eq_table(&point)));

        let (mut ours, mut theirs) = (f.clone(), values[0].clone());
        ours.bind_first(r).unwrap();
        bind_first(&mut theirs, r);
        assert!(ours.values() == theirs && theirs == dense.fix_variables(&[*r]).evaluations);
        ours.bind_last(r).unwrap();
        bind_last(&mut theirs, r);
        assert!(ours.values() == theirs);
        for is_first in [true, false] {
            let ours = || {
                let mut f = f.clone();
                timed(|| if is_first { f.bind_first(r) } else { f.bind_last(r) })
            };
            race.row(
                table,
                &name(if is_first { "bind the first" } else { "bind the last" }),
                ours,
                || {
                    let mut g = values[0].clone();
                    timed(|| if is_first { bind_first(&mut g, r) } else { bind_last(&mut g, r) })
                },
            );
        }

        let terms = |[a, b]: [Fr; 2], [da, db]: [Fr; 2]| [a * b, da * db];
        let sent = rounds(product(&mut tables[..2].to_vec()), &coins);
        let theirs = plain_rounds(&mut [0, 1].map(|i| values[i].clone()), &coins, terms);
        assert!(sent.iter().map(|round| [round.coeff(0), round.coeff(2)]).eq(theirs));
        let ours = || {
            let mut tables = tables[..2].to_vec();
            timed(|| rounds(product(&mut tables), &coins))
        };
        race.row(table, &name("sumcheck of a·b"), ours, || {
            let mut tables = [0, 1].map(|i| values[i].clone());
            timed(|| plain_rounds(&mut tables, &coins, terms))
        });

        let sent = rounds(zerocheck(&mut tables.clone(), &point), &coins);
        let sent =
            sent.iter().map(|round| [round.coeff(0), round.coeff(3), round.evaluate(&-Fr::ONE)]);
        assert!(sent.eq(plain_zerocheck(values.clone(), &point, &coins).0));
        let ours = || {
            let mut tables = tables.clone();
            timed(|| rounds(zerocheck(&mut tables, &point), &coins))
        };
        race.row(table, &name("sumcheck of eq·(a·b − c)"), ours, || {
            let tables = values.clone();
            timed(|| plain_zerocheck(tables, &point, &coins))
        });
    }
}
