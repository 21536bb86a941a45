//! Conversions to and from the dense types.

use super::names::sorted_indices;
use super::polynomial::SparsePoly;
use crate::algebra::room::try_pad;
use crate::algebra::{Ring, one_among};
use crate::error::{Error, Result, check_len, check_limit, check_memory};
use crate::multilinear::{Multilinear, hypercube_len};
use crate::poly::Poly;
use alloc::{vec, vec::Vec};

/// `Poly<R>` nested `N` deep, for `N` up to 6. It cannot be named outside this crate.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a `Poly` over `{R}` in {N} variables",
    note = "give one name for each level of nesting, from the outermost variable in"
)]
pub trait Nested<R, const N: usize>: Ring {
    /// Passes on each coefficient that is stored, and its exponents after those in `outer`.
    fn visit(&self, outer: &mut Vec<u64>, term: &mut dyn FnMut(&[u64], &R));

    /// Takes terms in ascending order, and reads their last `N` exponents.
    fn build(terms: &[(Vec<u64>, R)]) -> Result<Self>;
}

impl<R: Ring> Nested<R, 0> for R {
    fn visit(&self, outer: &mut Vec<u64>, term: &mut dyn FnMut(&[u64], &R)) {
        term(outer, self);
    }

    fn build(terms: &[(Vec<u64>, R)]) -> Result<Self> {
        Ok(terms.first().map_or_else(R::zero, |(_, c)| c.clone()))
    }
}

macro_rules! nested {
    ($inner:ty, $depth:literal $($deeper:literal)*) => {
        impl<R: Ring> Nested<R, $depth> for Poly<$inner> {
            fn visit(&self, outer: &mut Vec<u64>, term: &mut dyn FnMut(&[u64], &R)) {
                for (c, exponent) in self.terms().iter().zip(0..) {
                    outer.push(exponent);
                    <$inner as Nested<R, { $depth - 1 }>>::visit(c, outer, term);
                    outer.pop();
                }
            }

            fn build(terms: &[(Vec<u64>, R)]) -> Result<Self> {
                level(terms, $depth, <$inner as Nested<R, { $depth - 1 }>>::build)
            }
        }

        nested!(Poly<$inner>, $($deeper)*);
    };
    ($inner:ty,) => {};
}

nested!(R, 1 2 3 4 5 6);

/// Builds the polynomial in the variable that has `depth − 1` others inside it.
fn level<R, C: Ring>(
    terms: &[(Vec<u64>, R)],
    depth: usize,
    coeff: impl Fn(&[(Vec<u64>, R)]) -> Result<C>,
) -> Result<Poly<C>> {
    let exponent = |(exponents, _): &(Vec<u64>, R)| exponents[exponents.len() - depth] as usize;
    let mut coeffs = Vec::new();
    try_pad(&mut coeffs, terms.last().map_or(0, |top| exponent(top) + 1), &[])?;
    for run in terms.chunk_by(|a, b| exponent(a) == exponent(b)) {
        coeffs[exponent(&run[0])] = coeff(run)?;
    }
    Ok(Poly::new(coeffs))
}

impl<R: Ring> SparsePoly<R> {
    /// Returns a dense polynomial in the variable of this name, in `O(n)`.
    ///
    /// # Errors
    ///
    /// The errors are those of [`symbol`](Self::symbol).
    ///
    /// ```
    /// use cyclotome::{Poly, SparsePoly};
    ///
    /// let dense = Poly::new(vec![-1, 0, 0, 1]);
    /// let sparse = SparsePoly::from_poly(&dense, "t")?;
    /// assert_eq!((sparse.len(), sparse.to_poly("t")?), (2, dense));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn from_poly(f: &Poly<R>, variable: &str) -> Result<Self> {
        Self::from_nested(f, [variable])
    }

    /// Returns the dense polynomial in the variable of this name.
    ///
    /// # Errors
    ///
    /// [`Error::UnboundVariable`] if another variable occurs, and [`Error::TooLarge`] if the degree
    /// exceeds [`MAX_LEN`](crate::MAX_LEN).
    pub fn to_poly(&self, variable: &str) -> Result<Poly<R>> {
        self.to_nested([variable])
    }

    /// Returns a nested dense polynomial, such as a `Poly<Poly<R>>`, in up to 6 variables. The names
    /// run from the outermost in.
    ///
    /// # Errors
    ///
    /// The errors are those of [`symbols`](Self::symbols).
    ///
    /// ```
    /// use cyclotome::{Poly, SparsePoly};
    ///
    /// let nested: Poly<Poly<i64>> = "x^2 + 3y".parse()?;
    /// let sparse = SparsePoly::<i64>::from_nested(&nested, ["x", "y"])?;
    /// let swapped: Poly<Poly<i64>> = sparse.to_nested(["y", "x"])?;
    /// assert_eq!(swapped.to_string(), "3x + (y^2)");
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn from_nested<const N: usize>(f: &impl Nested<R, N>, names: [&str; N]) -> Result<Self> {
        let (mut exponents, mut coeffs) = (Vec::new(), Vec::new());
        // The first is kept even if it is zero, since it may carry a run-time modulus.
        f.visit(&mut Vec::new(), &mut |own, c| {
            if coeffs.is_empty() || !c.is_zero() {
                exponents.extend_from_slice(own);
                coeffs.push(c.clone());
            }
        });
        Self::from_powers(&names, coeffs, |term| {
            exponents[term * N..][..N].iter().copied().enumerate()
        })
    }

    /// Undoes [`from_nested`](Self::from_nested).
    ///
    /// # Errors
    ///
    /// [`Error::UnboundVariable`] if a variable is not among the names; [`Error::DuplicateVariable`];
    /// and [`Error::TooLarge`] if the result would have more than [`MAX_LEN`](crate::MAX_LEN)
    /// coefficients in all.
    pub fn to_nested<P: Nested<R, N>, const N: usize>(&self, names: [&str; N]) -> Result<P> {
        let places = self.places(&names)?;
        let mut terms = Vec::from_iter(self.terms().map(|(monomial, c)| {
            let mut exponents = vec![0; N];
            places.iter().zip(monomial.exponents()).for_each(|(&place, e)| exponents[place] = e);
            (exponents, c.clone())
        }));
        terms.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        let lens = |depth: usize| {
            let runs = terms.chunk_by(move |a, b| a.0[..depth] == b.0[..depth]);
            runs.map(move |run| u128::from(run[run.len() - 1].0[depth]) + 1)
        };
        let len = check_limit((0..N).flat_map(lens).sum())?;
        check_memory(len, size_of::<R>())?;
        if terms.is_empty() {
            terms.extend(self.like().iter().map(|zero| (vec![0; N], zero.clone())));
        }
        P::build(&terms)
    }

    /// Returns a multilinear polynomial whose variable `k` has the name `names[k]`, in `O(n·2^n)`.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`] for another number of names, and the errors of
    /// [`symbols`](Self::symbols) and [`Multilinear::to_coeffs`].
    ///
    /// ```
    /// use cyclotome::{Multilinear, SparsePoly};
    ///
    /// let [a, b] = SparsePoly::<i64>::symbols(["a", "b"])?;
    /// let table = Multilinear::new(vec![0, 1, 1, 0])?;
    /// let xor = SparsePoly::from_multilinear(&table, &["a", "b"])?;
    /// assert_eq!(xor, &a + &b - 2 * &a * &b);
    /// assert_eq!(xor.to_multilinear(&["a", "b"])?, table);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn from_multilinear(table: &Multilinear<R>, names: &[impl AsRef<str>]) -> Result<Self> {
        check_len(table.num_variables(), names.len())?;
        let names = Vec::from_iter(names.iter().map(AsRef::as_ref));
        let terms = table.to_coeffs()?.into_iter().enumerate();
        let (sets, coeffs): (Vec<usize>, _) =
            terms.filter(|(set, c)| *set == 0 || !c.is_zero()).unzip();
        Self::from_powers(&names, coeffs, |term| {
            let set = sets[term];
            (0..names.len()).map(move |k| (k, (set >> k & 1) as u64))
        })
    }

    /// Undoes [`from_multilinear`](Self::from_multilinear).
    ///
    /// # Errors
    ///
    /// [`Error::NotMultilinear`] if a variable has a degree above 1, and the errors of
    /// [`to_nested`](Self::to_nested) and [`Multilinear::from_coeffs`].
    pub fn to_multilinear(&self, names: &[impl AsRef<str>]) -> Result<Multilinear<R>> {
        let places = self.places(&Vec::from_iter(names.iter().map(AsRef::as_ref)))?;
        if let Some(index) = self.packing.fields.iter().position(|field| field.degree > 1) {
            return Err(Error::NotMultilinear { index });
        }
        let mut coeffs = Vec::new();
        try_pad(&mut coeffs, hypercube_len(names.len())?, &[one_among(&[self.sample()])])?;
        for (monomial, c) in self.terms() {
            let bits =
                places.iter().zip(monomial.exponents()).map(|(place, e)| (e as usize) << place);
            coeffs[bits.sum::<usize>()] = c.clone();
        }
        Multilinear::from_coeffs(coeffs)
    }

    /// Returns the index of each variable among `names`.
    pub(crate) fn places(&self, names: &[&str]) -> Result<Vec<usize>> {
        let mut sorted = sorted_indices(names)?.into_iter();
        let place = |(index, name): (usize, &str)| {
            sorted.find(|&k| names[k] == name).ok_or(Error::UnboundVariable { index })
        };
        self.variables().enumerate().map(place).collect()
    }
}
