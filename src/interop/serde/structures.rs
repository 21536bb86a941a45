//! Polynomials, series, sets of points and matrices.

use super::floats::{Elements, Lossless};
use super::{Fault, check_one_ring, through_form};
use crate::algebra::{Facts, Ring};
use crate::error::{check_len, check_limit};
use crate::matrix::{Circulant, Hankel, Toeplitz};
use crate::multilinear::Multilinear;
use crate::points::{Domain, Evaluations, Geometric, PointSet, Points};
use crate::poly::{LinearRecurrence, Poly};
use crate::series::{Laurent, Series};
use alloc::{borrow::Cow, vec::Vec};
use core::slice::from_ref;
use serde::{Deserialize, Serialize};

fn checked<R: Ring>(Elements(elements): Elements<Vec<R>>) -> Result<Vec<R>, Fault> {
    check_limit(elements.len() as u128)?;
    check_one_ring(&[&elements]).map(|()| elements)
}

through_form!(
    /// The form is the sequence of coefficients from low to high. Reading drops top zeros. A zero
    /// polynomial with a run-time modulus is written as one zero, which keeps that modulus.
    ///
    /// ```
    /// use cyclotome::{Fp32, Poly};
    ///
    /// let poly: Poly<Fp32<97>> = serde_json::from_str("[4, 7, 0]")?;
    /// assert_eq!(serde_json::to_string(&poly)?, "[4,7]");
    /// # Ok::<(), serde_json::Error>(())
    /// ```
    [R: Ring] Poly<R>, each R,
    |poly| Elements(poly.terms()),
    |coeffs: Elements<Vec<R>>| checked(coeffs).map(Self::new)
);

through_form!(
    /// The form is the sequence of coefficients from low to high. Its length is the precision.
    [R: Ring] Series<R>, each R,
    |series| Elements(series.coeffs()),
    |coeffs: Elements<Vec<R>>| {
        let precision = coeffs.0.len();
        Ok(Self::try_new(checked(coeffs)?, precision)?)
    }
);

#[derive(Serialize, Deserialize)]
#[serde(rename = "Laurent", deny_unknown_fields)]
struct LaurentForm<V> {
    start: i64,
    coeffs: V,
}

/// Returns the terms to be stored. A zero just below the precision keeps a run-time modulus.
fn stored_terms<R: Ring>(series: &Laurent<R>) -> Cow<'_, [R]> {
    match series.coeffs() {
        [] => series.like().iter().map(|one| R::zero() * one.clone()).collect(),
        coeffs => coeffs.into(),
    }
}

through_form!(
    /// The form is a struct of the exponent `start` and the sequence `coeffs` of the terms from there
    /// to the precision. Reading drops zeros from the low end.
    ///
    /// ```
    /// let f = cyclotome::Laurent::new(-1, vec![1, 744], 2);
    /// assert_eq!(serde_json::to_string(&f)?, r#"{"start":-1,"coeffs":[1,744,0]}"#);
    /// # Ok::<(), serde_json::Error>(())
    /// ```
    [R: Ring] Laurent<R>, each R,
    |series| LaurentForm {
        start: series.precision() - stored_terms(series).len() as i64,
        coeffs: Elements(&stored_terms(series)[..]),
    },
    |form: LaurentForm<Elements<Vec<R>>>| {
        let precision = form.start.saturating_add(form.coeffs.0.len() as i64);
        Ok(Self::try_new(form.start, checked(form.coeffs)?, precision)?)
    }
);

through_form!(
    /// The form is the sequence of values on the hypercube.
    [R: Ring] Multilinear<R>, each R,
    |table| Elements(table.values()),
    |values: Elements<Vec<R>>| Ok(Self::new(checked(values)?)?)
);

through_form!(
    /// The form is the sequence of points.
    [R: Ring] Points<R>, each R,
    |points| Elements(points.as_slice()),
    |points: Elements<Vec<R>>| checked(points).map(Self::new)
);

through_form!(
    /// The form is the first column, as a sequence.
    [R: Ring] Circulant<R>, each R,
    |matrix| Elements(&matrix.first_column()[..]),
    |column: Elements<Vec<R>>| Ok(Self::new(checked(column)?)?)
);

/// A type that its constructor makes from two vectors, and that has a getter for each.
macro_rules! two_vectors {
    ($type:ident, $form:ident, $name:literal, $first:ident, $second:ident) => {
        #[derive(Serialize, Deserialize)]
        #[serde(rename = $name, deny_unknown_fields)]
        struct $form<V> {
            $first: V,
            $second: V,
        }

        through_form!(
            #[doc = concat!("The form is a struct of the sequences `", stringify!($first), "` and")]
            #[doc = concat!("`", stringify!($second), "`.")]
            [R: Ring] $type<R>, each R,
            |value| $form {
                $first: Elements(&value.$first()[..]),
                $second: Elements(&value.$second()[..]),
            },
            |form: $form<Elements<Vec<R>>>| {
                check_one_ring(&[&form.$first.0, &form.$second.0])?;
                Ok(Self::new(form.$first.0, form.$second.0)?)
            }
        );
    };
}

two_vectors!(Toeplitz, ToeplitzForm, "Toeplitz", first_column, first_row);
two_vectors!(Hankel, HankelForm, "Hankel", first_column, last_row);
two_vectors!(LinearRecurrence, RecurrenceForm, "LinearRecurrence", coeffs, initial_terms);

#[derive(Serialize, Deserialize)]
#[serde(rename = "Domain", deny_unknown_fields)]
struct DomainForm<R, Offset = R> {
    len: usize,
    /// A float root may move, since the exact one nearby is used.
    root: R,
    offset: Offset,
}

through_form!(
    /// The form is a struct of `len`, `root` and `offset`. Reading checks the root's order.
    [R: Ring] Domain<R>, each R,
    |domain| DomainForm { len: domain.len(), root: domain.root(), offset: Lossless(domain.offset()) },
    |form: DomainForm<Lossless<R>>| {
        check_one_ring(&[from_ref(&form.root.0), from_ref(&form.offset.0)])?;
        Ok(Self::with_root(form.len, form.root.0)?.coset(form.offset.0)?)
    }
);

#[derive(Serialize, Deserialize)]
#[serde(rename = "Geometric", deny_unknown_fields)]
struct GeometricForm<R> {
    start: R,
    ratio: R,
    len: usize,
}

through_form!(
    /// The form is a struct of `start`, `ratio` and `len`.
    [R: Ring] Geometric<R>, each R,
    |points| GeometricForm {
        start: Lossless(points.start()),
        ratio: Lossless(points.ratio()),
        len: points.len(),
    },
    |form: GeometricForm<Lossless<R>>| {
        check_one_ring(&[from_ref(&form.start.0), from_ref(&form.ratio.0)])?;
        Ok(Self::try_new(form.start.0, form.ratio.0, form.len)?)
    }
);

#[derive(Serialize, Deserialize)]
#[serde(rename = "Evaluations", deny_unknown_fields)]
struct EvaluationsForm<S, V> {
    point_set: S,
    values: V,
    degrees: (Option<usize>, usize),
}

through_form!(
    /// The form is a struct of `point_set`, `values` and `degrees`. The last are the bounds on a
    /// numerator and a denominator that [`Evaluations::interpolate`] checks.
    [R: Ring, S: PointSet<R>] Evaluations<R, S>, each R | S,
    |value| EvaluationsForm {
        point_set: value.point_set(),
        values: Elements(value.values()),
        degrees: value.degrees(),
    },
    |form: EvaluationsForm<S, Elements<Vec<R>>>| {
        check_len(form.point_set.len(), form.values.0.len())?;
        if R::CARRIES_MODULUS {
            check_one_ring(&[&form.point_set.ring_sample(), &form.values.0])?;
        }
        Ok(Self::new(form.point_set, form.values.0)?.with_degrees(form.degrees))
    }
);
