//! Beside loops on Plonky3's packed types, whose operands are packed before they are timed.

use crate::Source;
use crate::pair::Pair;
use crate::race::{Race, timed};
use cyclotome::{ExtensionModulus, slices};
use p3_field::{ExtensionField, PackedValue, PrimeField64};
use protocol::Table;
use std::iter::zip;

impl<M: ExtensionModulus<D>, const D: usize, F: PrimeField64, E: ExtensionField<F>>
    Pair<M, D, F, E>
{
    pub fn slices(&self, race: &mut Race, table: &mut Table, source: &mut Source) {
        for log in source.logs() {
            let name = |what: &str| format!("{}, {what}, 2^{log}", self.0);
            let [(mut t, tt), (x, xx), (y, yy)] =
                [(); 3].map(|()| Self::elements(source, 1 << log));
            let [mut tt, xx, yy] = [tt, xx, yy].map(|values| Self::packed(&values));
            let [(mut a, mut aa), (b, bb)] = [(); 2].map(|()| Self::scalars(source, 1 << log));
            let (bb, (c, cc)) = (F::Packing::pack_slice(&bb), Self::elements(source, 1));
            let (c, cc) = (c[0], E::ExtensionPacking::from(cc[0]));
            macro_rules! row {
                ($what:literal, $t:ident, $tt:ident, $same:expr, $ours:expr, $theirs:expr) => {
                    let before = ($t.clone(), $tt.clone());
                    $ours.unwrap();
                    $theirs;
                    assert!($same, $what);
                    race.row(table, &name($what), || timed(|| $ours), || timed(|| $theirs));
                    ($t, $tt) = before;
                };
                ($what:literal, $ours:expr, $theirs:expr) => {
                    row!($what, t, tt, t == Self::unpacked(&tt), $ours, $theirs);
                };
            }
            row!("sum", slices::add(&mut t, &x), zip(&mut tt, &xx).for_each(|(t, &x)| *t += x));
            row!("product", slices::mul(&mut t, &x), zip(&mut tt, &xx).for_each(|(t, &x)| *t *= x));
            row!("scaling", slices::scale(&mut t, &c), tt.iter_mut().for_each(|t| *t *= cc));
            row!(
                "multiply-add",
                slices::add_product(&mut t, &x, &y),
                zip(&mut tt, zip(&xx, &yy)).for_each(|(t, (&x, &y))| *t += x * y)
            );
            row!(
                "product with the base",
                slices::mul(&mut t, &b),
                zip(&mut tt, bb).for_each(|(t, &b)| *t *= b)
            );
            row!(
                "scaled sum of the base",
                slices::add_scaled(&mut t, &b, &c),
                zip(&mut tt, bb).for_each(|(t, &b)| *t += cc * b)
            );
            row!(
                "product in the base",
                a,
                aa,
                a.iter().copied().eq(aa.iter().map(Self::our_scalar)),
                slices::mul(&mut a, &b),
                zip(F::Packing::pack_slice_mut(&mut aa), bb).for_each(|(a, &b)| *a *= b)
            );

            let ours = || slices::dot(&t, &x).unwrap();
            let theirs = || Self::total(zip(&tt, &xx).map(|(&t, &x)| t * x).sum());
            assert!([ours()] == *Self::ours(&[theirs()]));
            race.row(table, &name("dot"), || timed(ours), || timed(theirs));

            let ours = || slices::dot(&t, &a).unwrap();
            let theirs =
                || Self::total(zip(&tt, F::Packing::pack_slice(&aa)).map(|(&t, &a)| t * a).sum());
            assert!([ours()] == *Self::ours(&[theirs()]));
            race.row(table, &name("dot with the base"), || timed(ours), || timed(theirs));
        }
    }
}
