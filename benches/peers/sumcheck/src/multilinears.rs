//! Beside p3-multilinear-util and p3-sumcheck, whose tables are packed before they are timed.

use crate::pair::Pair;
use crate::race::{Race, timed};
use crate::{Source, product, rounds};
use cyclotome::{ExtensionModulus, Multilinear, Zero};
use p3_field::{ExtensionField, PrimeField64};
use p3_multilinear_util::{point::Point, poly::Poly};
use p3_sumcheck::strategy::{fold_and_round_coefficients_prefix, sumcheck_coefficients_prefix};
use protocol::Table;

impl<M: ExtensionModulus<D>, const D: usize, F: PrimeField64, E: ExtensionField<F>>
    Pair<M, D, F, E>
{
    /// Returns each round's value at 0 and its leading coefficient. It is p3-sumcheck's prover without
    /// the transcript.
    fn their_rounds([a, b]: &mut [Poly<E::ExtensionPacking>; 2], coins: &[E]) -> Vec<E> {
        let (first, mut coins) =
            (sumcheck_coefficients_prefix(a.as_slice(), b.as_slice()), coins.iter());
        let mut messages = vec![Self::total(first.c_a), Self::total(first.c_inf)];
        while a.num_evals() > 2 {
            let message = fold_and_round_coefficients_prefix(a, b, *coins.next().unwrap());
            messages.extend([message.c_a, message.c_inf].map(Self::total));
        }
        let [mut a, mut b] = [a, b].map(|table| table.unpack::<F, E>());
        while a.num_evals() > 2 {
            let message =
                fold_and_round_coefficients_prefix(&mut a, &mut b, *coins.next().unwrap());
            messages.extend([message.c_a, message.c_inf]);
        }
        messages
    }

    pub fn multilinears(&self, race: &mut Race, table: &mut Table, source: &mut Source) {
        for log in source.logs() {
            let name = |what: &str| format!("{}, {what}, 2^{log}", self.0);
            let ((mut point, their_point), (base, their_base)) =
                (Self::elements(source, log), Self::scalars(source, 1 << log));
            let coins = point.clone();
            point.reverse();
            let (base, their_base) = (Multilinear::new(base).unwrap(), Poly::new(their_base));
            let [(f, g), (h, k)] = [(); 2].map(|()| Self::elements(source, 1 << log));
            let [f, h] = [f, h].map(|values| Multilinear::new(values).unwrap());
            let [g, k] = [g, k].map(|values| Poly::new(Self::packed(&values)));
            let (at, r, their_r) = (Point::new(their_point.clone()), coins[0], their_point[0]);

            let (ours, theirs) = (|| base.evaluate(&point).unwrap(), || their_base.eval_base(&at));
            assert!([ours()] == *Self::ours(&[theirs()]));
            race.row(table, &name("evaluate a base table"), || timed(ours), || timed(theirs));

            let (ours, theirs) = (|| f.evaluate(&point).unwrap(), || g.eval_packed::<F, E>(&at));
            assert!([ours()] == *Self::ours(&[theirs()]));
            race.row(table, &name("evaluate"), || timed(ours), || timed(theirs));

            let ours = || Multilinear::eq_table(&point).unwrap();
            let theirs = || Poly::new_packed_from_point::<F, E>(&their_point, E::ONE);
            assert!(ours().values() == Self::unpacked(theirs().as_slice()));
            race.row(table, &name("eq"), || timed(ours), || timed(theirs));

            let ours = || base.with_last_bound(&r).unwrap();
            let theirs = || their_base.fix_prefix_var_to_packed(their_r);
            assert!(ours().values() == Self::unpacked(theirs().as_slice()));
            race.row(table, &name("bind a base table"), || timed(ours), || timed(theirs));

            let (mut ours, mut theirs) = (f.clone(), g.clone());
            ours.bind_last(&r).unwrap();
            theirs.fix_prefix_var_mut(their_r);
            assert!(ours.values() == Self::unpacked(theirs.as_slice()));
            let ours = || {
                let mut f = f.clone();
                timed(|| f.bind_last(&r))
            };
            race.row(table, &name("bind"), ours, || {
                let mut g = g.clone();
                timed(|| g.fix_prefix_var_mut(their_r))
            });

            let sent = rounds(product(&mut [f.clone(), h.clone()]), &coins);
            let sent = Vec::from_iter(
                sent.iter().flat_map(|round| [round.evaluate(&Zero::zero()), round.coeff(2)]),
            );
            assert!(
                sent == Self::ours(&Self::their_rounds(&mut [g.clone(), k.clone()], &their_point))
            );
            let ours = || {
                let mut tables = [f.clone(), h.clone()];
                timed(|| rounds(product(&mut tables), &coins))
            };
            race.row(table, &name("sumcheck"), ours, || {
                let mut tables = [g.clone(), k.clone()];
                timed(|| Self::their_rounds(&mut tables, &their_point))
            });
        }
    }
}
