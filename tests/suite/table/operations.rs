//! The rows: each public operation, and then its definition.

use super::cases::{Cells, Code, Input, Lens::*, Need::*, Outcome, Row};
use super::elements::{Readable, Units, inverse};
use super::fractional::{self, Integral};
#[cfg(feature = "extensions")]
use super::galois::Algebraic;
use super::modular::{self, Composite, by_factor};
use super::textbook::*;
use crate::elimination::sylvester;
#[cfg(feature = "extensions")]
use cyclotome::Factorable;
use cyclotome::RowOrder::Natural;
use cyclotome::reference as direct;
use cyclotome::{
    Circulant, Divisor, Domain, Evaluations, Field, FiniteField, Geometric, Hankel, Laurent,
    LinearRecurrence, Multilinear, Negacyclic, PointSet, Points, Poly, Result, ResultantRing, Ring,
    Series, Toeplitz, batch_invert, slices,
};
use std::slice::from_ref;

/// Declares a group of rows: `name, lengths, need, remarks: operation => definition;`.
macro_rules! rows {
    ($group:ident, $Bound:ident $Wide:ident, $input:pat, $(
        $name:literal, $lens:ident, $need:ident $(, $remark:ident)*: $ours:expr => $textbook:expr;
    )*) => {
        #[allow(unused_variables, reason = "a row reads only some")]
        pub mod $group {
            use super::*;

            const ROWS: &[Row] = &[$(Row::new($name, $lens, $need)$(.$remark())*),*];

            pub fn cells<R: $Bound + $Wide, W: $Wide>() -> Cells<R, W> {
                Cells {
                    rows: ROWS,
                    ours: vec![$(|$input: &Input<R>, flag| Outcome::of(|| $ours, flag)),*],
                    oracle: definitions(),
                    textbook: if R::EXACT { Vec::new() } else { definitions() },
                }
            }

            fn definitions<R: $Wide>() -> Vec<Code<R>> {
                vec![$(|$input: &Input<R>, flag| Outcome::of(|| $textbook, flag)),*]
            }
        }
    };
}

rows! {
    any_ring, Ring Ring, Input { a, b, c, d, k, f, g, s, t },

    "Ring::power", Scalar, Nothing: vec![c.power(*k % 70)] => part(power(from_ref(c), *k % 70).coeffs(), 0..1);
    "checked_power", Scalar, Nothing, told: Ok(vec![cyclotome::checked_power(c, [*k % 70, 0])?]) => part(power(from_ref(c), *k % 70).coeffs(), 0..1);
    "batch_invert", One, Nothing: transformed(a, &batch_invert) => quotients(&vec![R::one(); a.len()], a);

    "slices::sub", Same, Nothing, cubic: transformed(a, &|a| slices::sub(a, b)) => sum(a, -1, b);
    "slices::mul", Same, Nothing, cubic: transformed(a, &|a| slices::mul(a, b)) => products(a, b);
    "slices::add_scaled", Same, Nothing, cubic: transformed(a, &|a| slices::add_scaled(a, b, c)) => sum(a, 1, &scaled(b, c));
    "slices::dot", Binary, Nothing, cubic: slices::dot(a, b).map(|sum| vec![sum]) => direct::mul_vec(from_ref(a), b);
    "slices::combine_columns", Binary, Nothing, cubic: slices::combine_columns(&[&a[..], a].concat(), b) => direct::mul_vec(&[a.clone(), a.clone()], b);
    "Poly::add_scaled", Filled, Nothing, cubic: changed(f, &|f| f.add_scaled(g, c)) => Poly::new(sum(a, 1, &scaled(b, c)));
    "Poly::set_coeff", Scalar, Nothing, cubic, told: changed(f, &|f| f.set_coeff(*k as usize % 9, c.clone())) => with_coeff(a, *k as usize % 9, c);
    "Multilinear::evaluate", Binary, Nothing, cubic: Ok(vec![Multilinear::new([&a[..], a].concat())?.evaluate(point(b))?]) => direct::mul_vec(&[eq_table(point(b))], &[&a[..], a].concat());
    "Multilinear::bind_first", Binary, Nothing, cubic: changed(&Multilinear::new([&a[..], b].concat())?, &|f| f.bind_first(c)).map(Multilinear::into_values) => direct::mul_vec(&Vec::from_iter([&a[..], b].concat().chunks(2).map(<[R]>::to_vec)), &eq_table(from_ref(c)));

    "convolve", Longer, Nothing: cyclotome::convolve(a, b) => direct::convolve(a, b);
    "convolve_termwise", Short, Nothing: cyclotome::convolve_termwise(a, b) => direct::convolve(a, b);
    "convolve_low", Filled, Nothing: cyclotome::convolve_low(a, b, a.len()) => part(&direct::convolve(a, b), 0..a.len());
    "convolve_window", Filled, Nothing: cyclotome::convolve_window(a, b, b.len()..2 * b.len()) => part(&direct::convolve(a, b), b.len()..2 * b.len());
    "convolve_middle", Filled, Nothing: cyclotome::convolve_middle(a, b) => middle(a, b);
    "convolve_cyclic", Same, Nothing: cyclotome::convolve_cyclic(a, b) => wrapped(a, b, 1);
    "convolve_negacyclic", Same, Nothing: cyclotome::convolve_negacyclic(a, b) => wrapped(a, b, -1);
    "Negacyclic::mul", Binary, Nothing: Negacyclic::new(a.len())?.mul(a, b) => wrapped(a, b, -1);
    "Negacyclic::sum_of_products", Binary, Nothing: negacyclic_sum(a, b) => sum(&wrapped(a, b, -1), 1, &wrapped(b, b, -1));

    "Poly +", Filled, Nothing: f + g => Poly::new(sum(a, 1, b));
    "Poly -", Filled, Nothing: f - g => Poly::new(sum(a, -1, b));
    "Poly *", Filled, Nothing: f * g => product([&a[..], b]);
    "Poly negated", One, Nothing: -f => Poly::new(sum(&[], -1, a));
    "Poly + scalar", Scalar, Nothing: f + c => Poly::new(sum(a, 1, from_ref(c)));
    "Poly - scalar", Scalar, Nothing: f - c => Poly::new(sum(a, -1, from_ref(c)));
    "Poly * scalar", Scalar, Nothing: f * c => Poly::new(scaled(a, c));
    "Poly / scalar", Scalar, Nothing: f / c => direct::div_rem(f, &Poly::constant(c.clone())).map(|(q, _)| q);
    "Poly::sum", Filled, Nothing: [f, g, f].into_iter().sum::<Poly<R>>() => Poly::new(sum(&sum(a, 1, b), 1, a));
    "Poly::product", Short, Nothing: a.chunks(3).chain([&b[..]]).map(|f| Poly::new(f.to_vec())).product::<Poly<R>>() => product(a.chunks(3).chain([&b[..]]));
    "Poly::pow", One, Nothing, cubic: f.pow(*k % 9) => power(a, *k % 9);
    "Poly::evaluate", Scalar, Nothing: vec![f.evaluate(c)] => vec![direct::evaluate(a, c)];
    "Poly::derivative", One, Nothing: f.derivative() => Poly::new(derivative(a));
    "Poly::integral", One, Nothing: f.integral() => integral(a).map(Poly::new);
    "Poly::taylor_shift", Scalar, Nothing: f.taylor_shift(c) => direct::taylor_shift(f, c);
    "Poly::derivatives_at", Scalar, Nothing: scaled(&part(&f.derivatives_at(c), 0..a.len()), &c.power(0)) => part(&direct::derivatives_at(f, c), 0..a.len());
    "Poly::checked_add", Filled, Nothing, cubic: f.checked_add(g) => Poly::new(sum(a, 1, b));
    "Poly::checked_mul", Filled, Nothing, cubic: f.checked_mul(g) => product([&a[..], b]);
    "Poly::checked_sum", Filled, Nothing, cubic: Poly::checked_sum([f, g]) => Poly::new(sum(a, 1, b));
    "Poly::checked_product", Filled, Nothing, cubic: Poly::checked_product([f, g]) => product([&a[..], b]);
    "Poly::checked_evaluate", Scalar, Nothing, cubic: Ok(vec![f.checked_evaluate(c)?]) => vec![direct::evaluate(a, c)];
    "Poly::checked_derivative", One, Nothing, cubic: f.checked_derivative() => Poly::new(derivative(a));
    "Poly::checked_taylor_shift", Scalar, Nothing, cubic: f.checked_taylor_shift(c) => direct::taylor_shift(f, c);
    "Poly::checked_from_roots", One, Nothing, cubic: Poly::checked_from_roots(a) => direct::from_roots(a);
    "Poly::monic", One, SquareStart, cubic: reversed(a).monic() => monic(&reversed(a));
    "Poly::compose", Short, Nothing, cubic: f.compose(g) => direct::compose(f, g);
    "Poly::div_rem", Longer, UnitTop: f.div_rem(g) => direct::div_rem(f, g);
    "Poly::div_rem of a multiple", Filled, Multiple, exact: f.div_rem(g) => direct::div_rem(f, g);
    "Poly::div_exact", Filled, Multiple, exact: f.div_exact(g) => div_exact(f, g);
    "Poly /", Longer, UnitTop: f / g => direct::div_rem(f, g).map(|(q, _)| q);
    "Poly %", Short, UnitTop: f % g => direct::div_rem(f, g).map(|(_, r)| r);

    "Divisor::div_rem", Longer, UnitTop: built(Divisor::new(g.clone())).div_rem(f) => direct::div_rem(f, divisor(g)?);
    "Divisor::reduce", Longer, UnitTop: built(Divisor::new(g.clone())).reduce(f) => direct::div_rem(f, divisor(g)?).map(|(_, r)| r);
    "Divisor::mul_mod", Same, UnitTop: Divisor::new(g.clone())?.checked_mul_mod(f, f) => direct::div_rem(&power(a, 2), divisor(g)?).map(|(_, r)| r);
    "Divisor::compose_mod", Short, UnitTop, cubic, exact: Divisor::new(g.clone())?.compose_mod(f, &Poly::from_ints([1, -1])) => direct::div_rem(&direct::compose(f, &Poly::from_ints([1, -1])), divisor(g)?).map(|(_, r)| r);
    "Divisor::pow_mod", Same, UnitTop, cubic: Divisor::new(g.clone())?.checked_pow_mod(f, *k) => direct::pow_mod(f, *k, divisor(g)?);

    "Series +", Filled, Nothing: s + t => part(&sum(a, 1, b), 0..a.len().min(b.len()));
    "Series -", Filled, Nothing: s - t => part(&sum(a, -1, b), 0..a.len().min(b.len()));
    "Series *", Filled, Nothing: s * t => direct::series_mul(s, t);
    "Series::checked_sub", Filled, Nothing, cubic: s.checked_sub(t) => part(&sum(a, -1, b), 0..a.len().min(b.len()));
    "Series::checked_mul", Filled, Nothing, cubic: s.checked_mul(t) => direct::series_mul(s, t);
    "Series::pow by a small exponent", One, Nothing, cubic: s.pow(*k % 9) => direct::series_pow(s, *k % 9);
    "Series negated", One, Nothing: -s => sum(&[], -1, a);
    "Series + scalar", Scalar, Nothing: s + c => part(&sum(a, 1, from_ref(c)), 0..a.len());
    "Series - scalar", Scalar, Nothing: s - c => part(&sum(a, -1, from_ref(c)), 0..a.len());
    "Series * scalar", Scalar, Nothing: s * c => scaled(a, c);
    "Series / scalar", Scalar, Nothing: s / c => over_scalar(s, c);
    "Series::derivative", One, Nothing: s.derivative() => derivative(a);
    "Series::integral", One, Nothing: s.integral() => integral(a);
    "Series::inverse", One, SquareStart: s.inverse() => direct::series_inverse(s);
    "Series::quotient", Same, UnitStart: s.quotient(t) => direct::series_quotient(s, t);
    "Series::quotient of a multiple", Filled, Multiple, exact: s.quotient(t) => direct::series_quotient(s, t);
    "Series::log", One, OneStart: s.log() => direct::series_log(s);
    "Series::exp", One, Tangent: s.exp() => direct::series_exp(s);
    "Series::sqrt", One, SquareStart, outdoing: s.sqrt() => direct::series_sqrt(s);
    "Series::pow", One, Nothing, cubic: s.pow(*k) => direct::series_pow(s, *k);
    "Series::compose", Same, Tangent, cubic: t.compose(s) => direct::series_compose(t, s);
    "Series::revert", One, Tangent, cubic: s.revert() => direct::series_revert(s);

    "LinearRecurrence::terms", Same, Nothing, cubic: LinearRecurrence::new(a.clone(), b.clone())?.terms(4 * a.len() + 3) => direct::recurrence_terms(a, b, 4 * a.len() + 3);
    "LinearRecurrence::term", Same, Nothing, cubic: Ok(vec![LinearRecurrence::new(a.clone(), b.clone())?.term(*k % 5 * a.len() as u64)?]) => Ok(Vec::from_iter(direct::recurrence_terms(a, b, *k as usize % 5 * a.len() + 1)?.pop()));

    "Poly::from_roots", One, Nothing: Poly::from_roots(a) => direct::from_roots(a);
    "Poly::evaluate_many", Longer, Nothing: f.evaluate_many(b) => direct::evaluate_many(a, b);
    "Points::evaluate", Longer, Nothing: Points::new(b.clone()).evaluate(f) => direct::evaluate_many(a, b);
    "Points::checked_evaluate", Longer, Nothing, cubic: Points::new(b.clone()).checked_evaluate(f) => direct::evaluate_many(a, b);
    "Points::interpolate", Same, Nothing: Poly::interpolate(b, a) => direct::interpolate(b, a).map(Poly::new);
    "Points::vanishing_at", Scalar, Nothing: vec![Points::new(a.clone()).vanishing_at(c)] => vanishing_at(a, c);
    "Points::lagrange_basis_at", Scalar, Nothing: Points::new(a.clone()).lagrange_basis_at(c) => direct::lagrange_basis_at(a, c);
    "Points::evaluate_at", Same, Nothing: Ok(vec![Points::new(b.clone()).evaluate_at(a, c)?]) => evaluate_at(b, a, c);
    "Geometric::points", Scalar, Nothing: geometric(c, d, a).points() => progression(c, d, a.len());
    "Geometric::evaluate", Longer, Nothing, cubic: geometric(c, d, b).evaluate(f) => direct::evaluate_many(a, &progression(c, d, b.len()));
    "Geometric::interpolate", Scalar, Nothing, cubic, exact: Geometric::try_new(c.clone(), d.clone(), a.len())?.interpolate(a) => direct::interpolate(&progression(c, d, a.len()), a).map(Poly::new);
    "Geometric::vanishing_poly", Scalar, Nothing, cubic: geometric(c, d, a).vanishing_poly() => direct::from_roots(&progression(c, d, a.len()));
    "Geometric::vanishing_at", Scalar, Nothing, cubic: vec![geometric(c, d, a).vanishing_at(d)] => vanishing_at(&progression(c, d, a.len()), d);
    "Geometric::lagrange_basis_at", Scalar, Nothing, cubic: Geometric::try_new(c.clone(), d.clone(), a.len())?.lagrange_basis_at(d) => direct::lagrange_basis_at(&progression(c, d, a.len()), d);
    "shift_samples", One, Nothing, cubic: cyclotome::shift_samples(a, c, a.len() + 2) => direct::shift_samples(a, c, a.len() + 2);

    "Evaluations +", Same, Nothing: (values(a)? + values(b)?).map(Evaluations::into_values) => sum(a, 1, b);
    "Evaluations -", Same, Nothing: (values(a)? - values(b)?).map(Evaluations::into_values) => sum(a, -1, b);
    "Evaluations *", Same, Nothing: (values(a)? * values(b)?).map(Evaluations::into_values) => products(a, b);
    "Evaluations /", Same, Nothing: (values(a)? / values(b)?).map(Evaluations::into_values) => quotients(a, b);
    "Evaluations - scalar", Scalar, Nothing: (built(values(a)) - c).into_values() => sum(a, -1, &vec![c.clone(); a.len()]);
    "Evaluations * scalar", Scalar, Nothing: (built(values(a)) * c).into_values() => scaled(a, c);
    "Evaluations negated", One, Nothing: (-built(values(a))).into_values() => sum(&[], -1, a);

    "Toeplitz::mul_vec", Filled, Nothing: Toeplitz::new(a.clone(), cornered(a, b))?.mul_vec(b) => direct::mul_vec(&toeplitz(a, b), b);
    "Toeplitz::mul_matrix", Filled, Nothing, cubic: Toeplitz::new(a.clone(), cornered(a, b))?.mul_matrix(&Toeplitz::new(b.clone(), cornered(b, a))?) => direct::mul_matrix(&toeplitz(a, b), &toeplitz(b, a)).concat();
    "Hankel::mul_vec", Filled, Nothing: Hankel::new(a.clone(), cornered(&a[a.len() - 1..], b))?.mul_vec(b) => direct::mul_vec(&hankel(a, b), b);
    "Circulant::mul_vec", Same, Nothing: Circulant::new(a.clone())?.mul_vec(b) => filled(a).map(|a| wrapped(a, b, 1));
    "Circulant negated", One, Nothing: (-built(Circulant::new(a.clone()))).first_column() => filled(a).map(|a| sum(&[], -1, a));
    "Circulant +", Binary, Nothing: Ok((Circulant::new(a.clone())? + Circulant::new(b.clone())?)?.first_column()) => sum(a, 1, b);
    "Circulant::checked_scale", Binary, Nothing: Ok(Circulant::new(a.clone())?.checked_scale(c)?.first_column()) => scaled(a, c);
}

rows! {
    fields, Field Field, Input { a, b, f, g, .. },

    "Poly::gcd", Filled, Multiple: f.gcd(g) => direct::gcd(f, g);
    "Poly::extended_gcd", Same, Nothing: f.extended_gcd(g).map(|(g, s, t)| (g, (s, t))) => direct::extended_gcd(f, g).map(|(g, s, t)| (g, (s, t)));
    "Poly::inverse_mod", Filled, Nothing: f.inverse_mod(g) => inverse_mod(f, g);
    "Poly::resultant", Filled, Nothing, cubic: Ok(vec![f.resultant(g)?]) => Ok(vec![direct::resultant(f, g)?]);
    "LinearRecurrence::shortest", One, Nothing: shortest(a) => Ok((vec![R::zero(); direct::shortest_recurrence(a)?.len()], a.clone()));
    "Toeplitz::solve", Binary, Nothing, cubic: Toeplitz::new(a.clone(), cornered(a, b))?.solve(b) => direct::solve(&toeplitz(a, b), b);
    "Hankel::solve", Binary, Nothing, cubic: Hankel::new(a.clone(), cornered(&a[a.len() - 1..], b))?.solve(b) => direct::solve(&hankel(a, b), b);
}

// The operands are moved to poles, and the result is moved back.
rows! {
    poles, Ring Ring, Input { a, b, s, t, .. },

    "Laurent -", Filled, Nothing, cubic: moved_back(moved(s, -2).checked_sub(&moved(t, -2))?, -2, a.len()) => part(&sum(a, -1, b), 0..a.len().min(b.len()));
    "Laurent *", Filled, Nothing, cubic: moved_back(moved(s, -3).checked_mul(&moved(t, 1))?, -2, a.len().min(b.len())) => direct::series_mul(s, t);
    "Laurent::quotient", Filled, UnitStart, cubic, outdoing: moved_back(moved(s, 1).quotient(&moved(t, 3))?, -2, a.len().min(b.len())) => direct::series_quotient(s, t);
    "Laurent::pow", One, SquareStart, cubic, outdoing: moved_back(moved(s, 1).pow(-2)?, -2, a.len()) => a.first().ok_or(cyclotome::Error::DivisionByZero).and(direct::series_inverse(s)).map(|inverse| direct::series_pow(&inverse, 2));
}

fn moved<R: Ring>(s: &Series<R>, start: i64) -> Laurent<R> {
    Laurent::from(s.clone()).shifted(start).unwrap()
}

fn moved_back<R: Ring>(f: Laurent<R>, start: i64, len: usize) -> Result<Series<R>> {
    f.shifted(-start)?.truncated(len as i64).to_series()
}

// The rings in which a power of any size has room.
rows! {
    long_powers, Ring Ring, Input { c, k, f, g, .. },

    "checked_power by limbs", Scalar, Nothing, cubic, told: Ok(vec![cyclotome::checked_power(c, [*k, 3])?]) => Ok(vec![long_power(&Poly::constant(c.clone()), [*k, 3], &Poly::new(vec![R::zero(), c.power(0)]))?.coeff(0)]);
    "Divisor::pow_mod by limbs", Short, UnitTop, cubic: Divisor::new(g.clone())?.checked_pow_mod(f, [*k, 3]) => long_power(f, [*k, 3], divisor(g)?);
}

rows! {
    composites, Composite Composite, Input { f, g, .. },

    "Poly::gcd modulo n", Filled, Nothing: by_factor(f.gcd(g)) => modular::gcd(f, g);
    "Poly::gcd of a multiple modulo n", Filled, Multiple: by_factor(f.gcd(g)) => modular::gcd(f, g);
    "Poly::extended_gcd modulo n", Same, Nothing: by_factor(f.extended_gcd(g).map(|(_, s, t)| s * f + t * g)) => modular::gcd(f, g);
    "Poly::inverse_mod modulo n", Filled, UnitTop, cubic: modular::confirmed(f.inverse_mod(g), f, g) => modular::is_unit(f, g);
}

rows! {
    eliminations, ResultantRing ResultantRing, Input { a, b, .. },

    "Poly::resultant in two variables", Filled, Nothing, cubic, told: nested(a).resultant(&nested(b)) => sylvester(&nested(a), &nested(b));
}

/// Returns a short polynomial in two variables.
fn nested<R: Ring>(terms: &[R]) -> Poly<Poly<R>> {
    terms.chunks(2).take(5).map(|row| Poly::new(row.to_vec())).collect()
}

#[cfg(feature = "sparse")]
rows! {
    sparse, Ring Ring, Input { a, b, c, k, f, g, .. },

    "SparsePoly::checked_sub", Filled, Nothing, cubic: joined(split(f)?.checked_sub(&split(g)?)?) => Poly::new(sum(a, -1, b));
    "SparsePoly::checked_mul", Filled, Nothing, cubic: whole(f)?.checked_mul(&whole(g)?)?.to_poly("x") => product([&a[..], b]);
    "SparsePoly::pow", One, Nothing, cubic: whole(f)?.pow(*k % 9)?.to_poly("x") => power(a, *k % 9);
    "SparsePoly::div_exact", Filled, Multiple, exact, cubic: undivided(whole(f)?.div_exact(&whole(g)?))?.to_poly("x") => undivided(div_exact(f, g));
    "SparsePoly::checked_derivative", One, Nothing, cubic: whole(f)?.checked_derivative("x")?.to_poly("x") => Poly::new(derivative(a));
    "SparsePoly::evaluate", Scalar, Nothing, cubic: Ok(vec![whole(f)?.evaluate(&[("x", c.clone())])?]) => vec![direct::evaluate(a, c)];
    "SparsePoly::substitute", Short, Nothing, cubic, exact: whole(f)?.substitute(&[("x", whole(g)?)])?.to_poly("x") => direct::compose(f, g);
    "Poly::mul_sparse", Filled, Nothing, cubic: f.mul_sparse(&whole(g)?) => product([&a[..], b]);
    "Poly::div_rem_sparse", Longer, UnitTop, cubic: f.div_rem_sparse(&whole(g)?) => direct::div_rem(f, g);
}

#[cfg(feature = "sparse")]
fn whole<R: Ring>(f: &Poly<R>) -> Result<cyclotome::SparsePoly<R>> {
    cyclotome::SparsePoly::from_poly(f, "x")
}

/// Returns the polynomial in `x` and `y`, which stands for `x³`.
#[cfg(feature = "sparse")]
fn split<R: Ring>(f: &Poly<R>) -> Result<cyclotome::SparsePoly<R>> {
    let terms = (0..=f.coeffs().len()).map(|k| ([k as u64 % 3, k as u64 / 3], f.coeff(k)));
    cyclotome::SparsePoly::from_terms(&["x", "y"], terms)
}

#[cfg(feature = "sparse")]
fn joined<R: Ring>(f: cyclotome::SparsePoly<R>) -> Result<Poly<R>> {
    f.substitute(&[("y", cyclotome::SparsePoly::symbol("x")?.pow(3)?)])?.to_poly("x")
}

/// A sparse division stops at its first obstacle, and so names another degree than a long one.
#[cfg(feature = "sparse")]
fn undivided<T>(outcome: Result<T>) -> Result<T> {
    use cyclotome::Error::{InexactDivision, LeadingNotInvertible};
    outcome.map_err(|error| match error {
        InexactDivision { .. } | LeadingNotInvertible { .. } => {
            InexactDivision { remainder_degree: 0 }
        }
        other => other,
    })
}

// The moduli whose residues can all be tried.
rows! {
    small_moduli, Composite Composite, Input { f, .. },

    "Poly::roots modulo n", One, Nothing, cubic: f.roots().map(modular::repeated) => modular::roots(f);
}

rows! {
    prime_powers, Composite Composite, Input { f, g, .. },

    "Poly::hensel_lift", Filled, Nothing, cubic, told: modular::lifted(f, g) => modular::coprime_pair(f, g);
}

rows! {
    integers, Integral Integral, Input { f, g, .. },

    "Poly::extended_gcd over Z", Filled, Nothing, cubic: f.extended_gcd(g).map(|(_, s, t)| s * f + t * g) => fractional::least_sum(f, g);
    "Poly::inverse_mod over Z", Filled, UnitTop, cubic: f.inverse_mod(g) => fractional::inverse(f, g);
    "Poly::real_roots", One, Nothing, cubic: fractional::count(f, |f| Ok(f.real_roots(8)?.len())) => fractional::count(f, fractional::sturm);
    "Poly::complex_roots", One, Nothing, cubic: fractional::count(f, fractional::real_among_complex) => fractional::count(f, fractional::sturm);
}

#[cfg(feature = "extensions")]
rows! {
    conjugates, Algebraic Algebraic, Input { c, .. },

    "Galois::trace", Scalar, Nothing, told: c.invariant(0, false) => c.invariant(0, true);
    "Galois::norm", Scalar, Nothing, told: c.invariant(1, false) => c.invariant(1, true);
    "Galois::minimal_poly", Scalar, Nothing, told: c.invariant(2, false) => c.invariant(2, true);
}

// The fields whose units can all be listed.
rows! {
    generators, FiniteField FiniteField, Input { f, .. },

    "Poly::is_primitive", One, Nothing, cubic: short(f).is_primitive().map(|yes| flag(yes, f)) => is_primitive(&short(f)).map(|yes| flag(yes, f));
}

#[cfg(feature = "extensions")]
rows! {
    number_fields, Factorable Factorable, Input { a, f, .. },

    "Poly::factor over a number field", One, Nothing, cubic: f.factor().map(|factors| factors.expand()) => f.degree().map(|_| f.clone()).ok_or(cyclotome::Error::ZeroPolynomial);
    "Poly::roots over a number field", One, Nothing, cubic: roots_in_order(a) => a.clone();
}

/// Returns those of `a` that are found as roots of `Π (x − a[i])`, as often as they are.
#[cfg(feature = "extensions")]
fn roots_in_order<R: Factorable>(a: &[R]) -> Result<Vec<R>> {
    let found = if a.is_empty() { Vec::new() } else { Poly::checked_from_roots(a)?.roots()? };
    let mut roots = modular::repeated(found);
    let mut take = |c: &R| Some(roots.swap_remove(roots.iter().position(|root| root == c)?));
    let ordered = Vec::from_iter(a.iter().filter_map(&mut take));
    Ok([ordered, roots].concat())
}

rows! {
    domains, Ring Ring, Input { a, b, c, d, f, .. },

    "Domain::fft", Same, Coset: transformed(a, &|a| coset(c, d, b).fft(a)) => direct::evaluate_many(a, &progression(c, d, b.len()));
    "Domain::ifft", Same, Coset: transformed(a, &|a| coset(c, d, b).ifft(a)) => direct::interpolate(&progression(c, d, b.len()), a);
    "Domain::evaluate", Longer, Coset: coset(c, d, b).evaluate(f) => direct::evaluate_many(a, &progression(c, d, b.len()));
    "Domain::interpolate", Same, Coset: coset(c, d, b).interpolate(a) => direct::interpolate(&progression(c, d, b.len()), a).map(Poly::new);
    "Domain::vanishing_poly", Same, Coset: coset(c, d, b).vanishing_poly() => direct::from_roots(&progression(c, d, b.len()));
    "Domain::vanishing_at", Same, Coset: vec![coset(c, d, b).vanishing_at(&a[0])] => vanishing_at(&progression(c, d, b.len()), &a[0]);
    "Domain::lagrange_basis_at", Same, Coset: coset(c, d, b).lagrange_basis_at(&a[0]) => direct::lagrange_basis_at(&progression(c, d, b.len()), &a[0]);
    "Domain::evaluate_at", Same, Coset: Ok(vec![coset(c, d, b).evaluate_at(a, &b[0])?]) => evaluate_at(&progression(c, d, b.len()), a, &b[0]);
    "Domain::div_rem_vanishing", Longer, Coset: coset(c, d, b).div_rem_vanishing(f) => direct::div_rem(f, &Poly::new(direct::from_roots(&progression(c, d, b.len()))));
    "Domain::mul_vanishing", Longer, Coset, cubic: coset(c, d, b).mul_vanishing(f) => product([a, &direct::from_roots(&progression(c, d, b.len()))].map(Vec::as_slice));
    "Domain::lagrange_at", Same, Coset, cubic: Ok(vec![coset(c, d, b).lagrange_at(b.len() / 2, &a[0])?]) => Ok(vec![direct::lagrange_basis_at(&progression(c, d, b.len()), &a[0])?.swap_remove(b.len() / 2)]);
    "Domain::evaluate_columns_at", Same, Coset, cubic: coset(c, d, b).evaluate_columns_at(a, 1, &b[0], Natural) => evaluate_at(&progression(c, d, b.len()), a, &b[0]);
    "Domain::div_values_by_linear", Same, Coset: coset(c, d, b).div_values_by_linear(a, &b[0], Natural).map(|(q, y)| (q, vec![y])) => opening(&progression(c, d, b.len()), a, &b[0]);
}

rows! {
    units, Ring Units, Input { f, .. },

    "Ring::try_invert", One, Nothing, cubic: Vec::from_iter(f.coeffs().iter().map(|x| x.try_invert().unwrap_or(x.clone() - x.clone()))) => Vec::from_iter(f.coeffs().iter().map(inverse));
    "Ring::try_sqrt", One, Nothing, cubic: Vec::from_iter(f.coeffs().iter().map(|x| x.try_sqrt().map_or(x.clone(), |root| root.power(2)))) => f.coeffs().to_vec();
}

// The rings that find every square root.
rows! {
    squares, Ring Ring, Input { c, .. },

    "Ring::try_sqrt of a square", Scalar, Nothing, cubic: Vec::from_iter(c.power(2).try_sqrt().map(|root| root.power(2))) => vec![c.clone() * c.clone()];
}

rows! {
    text, Readable Ring, Input { a, c, f, s, .. },

    "Poly from its text", One, Nothing, cubic, told: R::read_poly(&f.to_string(), c) => f.clone();
    "Series from its text", One, Nothing, cubic, told: R::read_series(&Series::new(a.clone(), a.len()).to_string(), c) => s.clone();
}

#[cfg(feature = "serde")]
rows! {
    stored, Stored Ring, Input { f, s, .. },

    "Poly from JSON", One, Nothing, cubic: serde_json::from_str::<Poly<R>>(&serde_json::to_string(f).unwrap()).unwrap() => f.clone();
    "Series from postcard", One, Nothing, cubic: postcard::from_bytes::<Series<R>>(&postcard::to_allocvec(s).unwrap()).unwrap() => s.clone();
}

#[cfg(feature = "serde")]
pub trait Stored: Ring + serde::Serialize + serde::de::DeserializeOwned {}

#[cfg(feature = "serde")]
impl<R: Ring + serde::Serialize + serde::de::DeserializeOwned> Stored for R {}

/// Without the feature there is no stored form.
#[cfg(not(feature = "serde"))]
pub mod stored {
    pub fn cells<R, W>() -> super::Cells<R, W> {
        super::Cells { rows: &[], ours: Vec::new(), oracle: Vec::new(), textbook: Vec::new() }
    }
}

fn transformed<R: Ring>(a: &[R], change: &dyn Fn(&mut [R]) -> Result<()>) -> Result<Vec<R>> {
    let mut values = a.to_vec();
    change(&mut values).map(|()| values)
}

fn changed<T: Clone>(value: &T, change: &dyn Fn(&mut T) -> Result<()>) -> Result<T> {
    let mut value = value.clone();
    change(&mut value).map(|()| value)
}

/// Returns a point for a table twice as long as `terms`.
fn point<R>(terms: &[R]) -> &[R] {
    &terms[..=terms.len().ilog2() as usize]
}

fn negacyclic_sum<R: Ring>(a: &[R], b: &[R]) -> Result<Vec<R>> {
    let plan = Negacyclic::new(a.len())?;
    let (a, b) = (plan.prepare(a)?, plan.prepare(b)?);
    plan.sum_of_products([(&a, &b), (&b, &b)])
}

/// Turns the refusal of a constructor into a panic, for a row whose own method may panic.
fn built<T>(outcome: Result<T>) -> T {
    outcome.unwrap_or_else(|error| panic!("{error}"))
}

fn geometric<R: Ring>(start: &R, ratio: &R, like: &[R]) -> Geometric<R> {
    Geometric::new(start.clone(), ratio.clone(), like.len())
}

fn coset<R: Ring>(offset: &R, root: &R, like: &[R]) -> Domain<R> {
    Domain::with_root(like.len(), root.clone()).unwrap().coset(offset.clone()).unwrap()
}

fn values<R: Ring>(values: &[R]) -> Result<Evaluations<R, Points<R>>> {
    let set = (0..values.len() as i64).map(R::from_int).collect();
    Evaluations::new(set, values.to_vec())
}

/// Returns a zero for each coefficient of the shortest recurrence, and the terms that it gives.
fn shortest<R: Field>(a: &[R]) -> Result<(Vec<R>, Vec<R>)> {
    let found = LinearRecurrence::shortest(a)?;
    let terms = direct::recurrence_terms(found.coeffs(), found.initial_terms(), a.len())?;
    // A recurrence of order 0 has no element to carry a run-time modulus.
    let one = a.first().map_or_else(R::one, |c| c.power(0));
    Ok((scaled(found.initial_terms(), &R::zero()), scaled(&terms, &one)))
}
