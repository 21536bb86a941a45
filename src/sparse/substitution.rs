//! What is done to some variables by name: derivatives, coefficients, values and substitution.

use super::methods::descending_order;
use super::names::sorted_indices;
use super::packing::Field;
use super::polynomial::SparsePoly;
use crate::algebra::entry::{check_known_ring, check_one_ring};
use crate::algebra::room::size_of_sum;
use crate::algebra::size::Method;
use crate::algebra::widening::{narrow_one, widen_one};
use crate::algebra::{ByRef, Facts, Ring, checked_power, one_among, slices};
use crate::error::{Error, Result, or_panic};
use alloc::collections::{BTreeMap, btree_map::Entry};
use alloc::{borrow::Cow, vec, vec::Vec};
use core::borrow::Borrow;
use core::slice::from_ref;

impl<R: Ring> SparsePoly<R> {
    /// Returns the partial derivative in one variable, in `O(t)`.
    ///
    /// # Panics
    ///
    /// Where [`checked_derivative`](Self::checked_derivative) returns an error.
    ///
    /// ```
    /// let [x, y] = cyclotome::SparsePoly::<i64>::symbols(["x", "y"])?;
    /// assert_eq!((&x * &x * &y + &y).derivative("x"), 2 * x * y);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[must_use]
    #[track_caller]
    pub fn derivative(&self, variable: &str) -> Self {
        or_panic(self.differentiated(variable))
    }

    /// Computes the same as [`derivative`](Self::derivative), but returns an error instead of
    /// panicking.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] if a coefficient does not fit a primitive integer type.
    pub fn checked_derivative(&self, variable: &str) -> Result<Self> {
        check_known_ring(&[self.sample()])?;
        self.differentiated(variable)
    }

    fn differentiated(&self, variable: &str) -> Result<Self> {
        let like = check_one_ring(&[self.sample()])?;
        let Some(field) = self.field(variable) else { return Ok(Self::zero_like(like)) };
        let (mut keys, mut coeffs) = (Vec::new(), Vec::new());
        for (monomial, c) in self.terms() {
            let exponent @ 1.. = field.read(monomial.key) as i64 else { continue };
            keys.extend_from_slice(monomial.key);
            keys[coeffs.len() * self.packing.words + field.word] -= 1 << field.shift;
            coeffs.push(match R::WIDENS {
                true => narrow_one(&(widen_one(c) * Ring::from_int(exponent)), coeffs.len())?,
                false => R::from_int(exponent).times(c),
            });
        }
        Self::from_sorted(self.packing.clone(), keys, coeffs, like)
    }

    /// Returns each exponent of one variable that occurs, from the highest down, with its
    /// coefficient, which is a polynomial in the others. The cost is `O(t log t)`.
    ///
    /// ```
    /// let [x, y] = cyclotome::SparsePoly::<i64>::symbols(["x", "y"])?;
    /// assert_eq!(((&x + 1) * y.pow(5)? - &x).coeffs_in("y"), [(5, &x + 1), (0, -x)]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[must_use]
    pub fn coeffs_in(&self, variable: &str) -> Vec<(u64, Self)> {
        let groups = or_panic(self.grouped(self.packing.position(variable).as_slice()));
        groups.into_iter().map(|(exponents, c)| (exponents.into_iter().sum(), c)).collect()
    }

    /// Returns each list of exponents of these variables, in descending order, with its coefficient.
    fn grouped(&self, variables: &[usize]) -> Result<Vec<(Vec<u64>, Self)>> {
        let (mut own, mut others) = (vec![0; self.packing.fields.len()], self.packing.degrees());
        variables.iter().for_each(|&k| core::mem::swap(&mut own[k], &mut others[k]));
        let [outer, inner] = [own, others].map(|degrees| self.packing.with_degrees(degrees));
        let (heads, tails) =
            (self.packing.repack(&self.keys, &outer)?, self.packing.repack(&self.keys, &inner)?);
        let head = |term: usize| &heads[term * outer.words..][..outer.words];
        let group = |run: &[usize]| {
            let keys = run.iter().flat_map(|term| &tails[term * inner.words..][..inner.words]);
            let coeffs = run.iter().map(|&term| self.coeffs()[term].clone()).collect();
            let c = Self::from_parts(inner.clone(), keys.copied().collect(), coeffs, &[])?;
            Ok((outer.fields.iter().map(|field| field.read(head(run[0]))).collect(), c))
        };
        let order = descending_order(&heads, outer.words);
        order.chunk_by(|&i, &j| head(i) == head(j)).map(group).collect()
    }

    /// Returns the value at a point, which gives each variable by name. Other names are ignored.
    ///
    /// # Errors
    ///
    /// [`Error::UnboundVariable`] if the point lacks a variable, and the errors of
    /// [`partial_evaluate`](Self::partial_evaluate).
    ///
    /// ```
    /// let [x, y] = cyclotome::SparsePoly::<i64>::symbols(["x", "y"])?;
    /// assert_eq!((&x - &y).evaluate(&[("y", 1), ("x", 5)])?, 4);
    /// assert!((&x - &y).evaluate(&[("x", 5)]).is_err());
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn evaluate(&self, point: &[(&str, R)]) -> Result<R> {
        let bound = self.bound(point)?;
        let is_bound = |&k: &usize| bound.get(k).is_some_and(|&(variable, _)| variable == k);
        if let Some(index) = (0..self.packing.fields.len()).find(|k| !is_bound(k)) {
            return Err(Error::UnboundVariable { index });
        }
        Ok(self.partial_evaluate(point)?.coeff(&[]))
    }

    /// Gives values to some variables, and returns the polynomial in the others. Names that do not
    /// occur are ignored.
    ///
    /// For `t` terms, each variable of degree `d` costs `O(t + d)` or `O(t log d)`, whichever is less.
    ///
    /// # Errors
    ///
    /// [`Error::DuplicateVariable`] if a name is given twice; [`Error::Overflow`] if a coefficient does
    /// not fit a primitive integer type; and [`Error::TooLarge`] if it would have too many digits.
    ///
    /// ```
    /// let [x, y] = cyclotome::SparsePoly::<i64>::symbols(["x", "y"])?;
    /// assert_eq!((&x * &y + &y).partial_evaluate(&[("x", 2)])?, 3 * y);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn partial_evaluate(&self, point: &[(&str, R)]) -> Result<Self> {
        let values = point.iter().map(|(_, value)| from_ref(value));
        let like = check_known_ring(&Vec::from_iter(values.chain([self.sample()])))?;
        let (f, one) = (self.beside(like)?, one_among(&[like]));
        let bound = f.bound(point)?.into_iter();
        if R::WIDENS {
            let bound = bound.map(|(variable, value)| (variable, widen_one(value)));
            return Self::narrowed(&f.widened().at(bound)?, like);
        }
        let in_ring =
            |value: &R| if R::CARRIES_MODULUS { value.times(&one) } else { value.clone() };
        f.at(bound.map(|(variable, value)| (variable, in_ring(value))))
    }

    fn at(&self, point: impl Iterator<Item = (usize, R)>) -> Result<Self> {
        let (mut coeffs, mut degrees) = (self.coeffs().to_vec(), self.packing.degrees());
        for (variable, value) in point {
            let (field, len) = (self.packing.fields[variable], coeffs.len());
            degrees[variable] = 0;
            let has_table = field.degree <= 2 * len as u64;
            if R::VARIES_IN_SIZE && has_table {
                size_of_sum(from_ref(&value))
                    .power(field.degree as f64)
                    .check(len, Method::Steps)?;
            }
            let count = if has_table { field.degree as usize + 1 } else { 0 };
            let table = slices::powers(&one_among(&[from_ref(&value)]), &value, count);
            for (c, key) in coeffs.iter_mut().zip(self.keys.chunks_exact(self.packing.words)) {
                match field.read(key) {
                    0 => {}
                    exponent if has_table => *c = c.times(&table[exponent as usize]),
                    exponent => *c = c.times(&checked_power(&value, exponent)?),
                }
            }
        }
        let rest = self.packing.with_degrees(degrees);
        let keys = self.packing.repack(&self.keys, &rest)?;
        Self::from_unsorted(rest, &keys, &coeffs, self.sample())
    }

    /// Replaces some variables by polynomials, all at once. Names that do not occur are ignored.
    ///
    /// # Errors
    ///
    /// [`Error::DuplicateVariable`] if a name is given twice, and the errors of [`pow`](Self::pow).
    ///
    /// ```
    /// let [x, y] = cyclotome::SparsePoly::<i64>::symbols(["x", "y"])?;
    /// let f = &x * &x - &y;
    /// assert_eq!(f.substitute(&[("x", &y), ("y", &x)])?, &y * &y - &x);
    /// assert_eq!(f.substitute(&[("y", &x * &x - 1)])?.coeffs(), [1]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[doc(alias = "subs")]
    pub fn substitute(&self, images: &[(&str, impl Borrow<Self>)]) -> Result<Self> {
        let samples = images.iter().map(|(_, image)| image.borrow().sample());
        let like = check_known_ring(&Vec::from_iter(samples.chain([self.sample()])))?;
        let f = self.beside(like)?;
        let (variables, images): (Vec<_>, Vec<_>) = f.bound(images)?.into_iter().unzip();
        let images = images.into_iter().map(|image| image.borrow());
        if R::WIDENS {
            let images = Vec::from_iter(images.map(|image| Cow::Owned(image.widened())));
            return Self::narrowed(&f.widened().composed(&variables, &images)?, like);
        }
        f.composed(&variables, &images.map(|image| image.beside(like)).collect::<Result<Vec<_>>>()?)
    }

    /// Takes the variables from the last to the first, so that no term is multiplied by a power
    /// twice.
    fn composed(&self, variables: &[usize], images: &[Cow<'_, Self>]) -> Result<Self> {
        let mut groups = self.grouped(variables)?;
        for image in images.iter().rev() {
            let mut powers = Powers { base: image, known: BTreeMap::new() };
            let mut rest = core::mem::take(&mut groups).into_iter().peekable();
            while let Some((mut head, c)) = rest.next() {
                let mut terms = vec![(head.pop().unwrap_or(0), c)];
                while let Some((next, c)) = rest.next_if(|(next, _)| next.starts_with(&head)) {
                    terms.push((next[head.len()], c));
                }
                groups.push((head, powers.sum(&mut terms, 0)?));
            }
        }
        Ok(groups.pop().map_or_else(|| self.clone(), |(_, value)| value))
    }

    fn field(&self, variable: &str) -> Option<Field> {
        self.packing.position(variable).map(|k| self.packing.fields[k])
    }

    /// Returns the index of each variable that is named, in ascending order, with its value.
    fn bound<'a, T>(&self, values: &'a [(&str, T)]) -> Result<Vec<(usize, &'a T)>> {
        let order = sorted_indices(&Vec::from_iter(values.iter().map(|(name, _)| *name)))?;
        let own = |k: usize| Some((self.packing.position(values[k].0)?, &values[k].1));
        Ok(order.into_iter().filter_map(own).collect())
    }
}

/// A polynomial, and those of its powers that have been needed.
struct Powers<'a, R> {
    base: &'a SparsePoly<R>,
    known: BTreeMap<u64, SparsePoly<R>>,
}

impl<R: Ring> Powers<'_, R> {
    /// Takes terms `(k, c)` whose `k` descend, and returns `Σ c·base^(k − low)`. It splits them in
    /// halves, which keeps the products balanced.
    fn sum(&mut self, terms: &mut [(u64, SparsePoly<R>)], low: u64) -> Result<SparsePoly<R>> {
        let least = terms[terms.len() - 1].0;
        let sum = match terms.split_at_mut(terms.len() / 2) {
            ([], only) => core::mem::take(&mut only[0].1),
            (upper, lower) => self.sum(upper, least)?.merge(&self.sum(lower, least)?, false)?,
        };
        if least == low || sum.is_empty() {
            return Ok(sum);
        }
        sum.product(match self.known.entry(least - low) {
            Entry::Occupied(power) => power.into_mut(),
            Entry::Vacant(place) => place.insert(self.base.raised_to(least - low)?),
        })
    }
}
