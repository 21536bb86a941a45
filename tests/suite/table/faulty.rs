//! Every row over a field whose own product is wrong: each is right, or refused for that cause.

use super::cases::{Input, run};
use super::operations::{any_ring, fields};
use common::{ints, rng};
use cyclotome::{DynFp, Error, One, PrimeModulus, Ring, Zero};
use rand::RngExt;

ark_ff::define_field!(modulus = "97", generator = "5", name = Faulty);

#[test]
fn every_operation_over_a_faulty_field_is_right_or_names_the_fault() {
    let p = PrimeModulus::new(97).unwrap();
    // Its sums are right.
    let counted = std::iter::successors(Some(Faulty::zero()), |x| Some(*x + Faulty::one()));
    let counted = Vec::from_iter(counted.take(97));
    let widen = |x: &Faulty| p.element(counted.iter().position(|y| y == x).unwrap_or(0) as u64);
    let rng = &mut rng(1);
    for n in [4, 64] {
        let [a, b] = [(); 2].map(|()| ints((0..n).map(|_| rng.random_range(1..97))));
        let input = Input::new(a, b, [Faulty::from_int(45), Faulty::from_int(77)], 7);
        for cells in [any_ring::cells::<Faulty, DynFp>(), fields::cells()] {
            for (i, row) in cells.rows.iter().enumerate() {
                match run(cells.ours[i], &input) {
                    Ok(lists) => {
                        let found =
                            lists.iter().map(|list| list.iter().map(widen).collect()).collect();
                        assert_eq!(
                            Ok(found),
                            run(cells.oracle[i], &input.map(&widen)),
                            "{}",
                            row.name
                        );
                    }
                    Err(refusal) => {
                        assert_eq!(refusal.cause(), Error::FaultyField.to_string(), "{}", row.name)
                    }
                }
            }
        }
    }
}

macro_rules! refused_just_where_faulty {
    ($($name:ident: $modulus:literal, $generator:literal, $is_faulty:literal;)*) => {$(
        mod $name {
            use super::*;
            ark_ff::define_field!(modulus = $modulus, generator = $generator, name = F);

            #[test]
            fn is_refused_only_if_its_product_is_wrong() {
                let mut values = [F::from_int(-1), F::from_int(-2)];
                match cyclotome::batch_invert(&mut values) {
                    Ok(()) => assert!(!$is_faulty && values[1] + values[1] == F::from_int(-1)),
                    Err(error) => assert!($is_faulty && error == Error::FaultyField),
                }
            }
        }
    )*};
}

refused_just_where_faulty! {
    a_mersenne_prime: "127", "3", false;
    a_full_byte: "251", "6", false;
    fourteen_bits: "12289", "11", true;
    two_full_bytes: "65521", "17", false;
    the_last_sound_word: "2654435761", "22", false;
    the_first_faulty_word: "2654435789", "2", true;
    a_word_whose_sum_overflows: "3221225473", "5", true;
}
