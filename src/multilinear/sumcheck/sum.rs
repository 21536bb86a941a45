//! The polynomial that is summed, as its caller describes it.

use crate::algebra::Field;
use crate::error::{Error, Result};
use crate::multilinear::table::{Multilinear, check_variables};
use alloc::vec::Vec;

/// A weighted sum of products of multilinear polynomials, with or without a factor `eq`: the input
/// of a [`Sumcheck`](super::Sumcheck).
///
/// Challenges and weights lie in `E`, which is the field `R` or an extension of it.
#[derive(Debug)]
pub struct SumOfProducts<'a, R, E = R> {
    pub(super) variables: usize,
    pub(super) tables: Vec<Table<'a, R, E>>,
    pub(super) products: Vec<Product<E>>,
    pub(super) eq: Option<Vec<E>>,
}

#[derive(Debug)]
pub(super) enum Table<'a, R, E> {
    /// No variable has been bound yet.
    Base(&'a Multilinear<R>),
    /// What binding made of such a table.
    Owned(Multilinear<E>),
    InPlace(&'a mut Multilinear<E>),
}

impl<R, E> Table<'_, R, E> {
    /// Returns the table in the extension, or else that in the base field.
    pub(super) fn bound(&mut self) -> Result<&mut Multilinear<E>, &Multilinear<R>> {
        match self {
            Self::Base(table) => Err(table),
            Self::Owned(table) => Ok(table),
            Self::InPlace(table) => Ok(table),
        }
    }
}

#[derive(Debug)]
pub(super) struct Product<E> {
    pub(super) weight: E,
    /// The indices of its tables.
    pub(super) factors: Vec<usize>,
}

impl<'a, R: Field, E: Field> SumOfProducts<'a, R, E> {
    /// Returns the empty sum in this many variables.
    #[must_use]
    pub fn new(variables: usize) -> Self {
        Self { variables, tables: Vec::new(), products: Vec::new(), eq: None }
    }

    /// Takes a table over the base field, and returns its index. They count from 0.
    ///
    /// The first round reads it as it is. The first challenge then makes a table over the extension,
    /// of half the length, and leaves this one unchanged.
    ///
    /// # Errors
    ///
    /// [`Error::VariableMismatch`] if it has another number of variables.
    pub fn table(&mut self, table: &'a Multilinear<R>) -> Result<usize> {
        self.push(table.num_variables(), Table::Base(table))
    }

    /// Takes a table over the extension, and returns its index. The rounds bind it in its own memory,
    /// until it holds only its value at the challenges.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`table`](Self::table).
    pub fn table_in_place(&mut self, table: &'a mut Multilinear<E>) -> Result<usize> {
        self.push(table.num_variables(), Table::InPlace(table))
    }

    fn push(&mut self, variables: usize, table: Table<'a, R, E>) -> Result<usize> {
        check_variables(self.variables, variables)?;
        self.tables.push(table);
        Ok(self.tables.len() - 1)
    }

    /// Adds `weight` times the product of the tables with these indices, which may repeat.
    ///
    /// # Errors
    ///
    /// [`Error::IndexOutOfRange`] for an index that no table has.
    pub fn add_product(&mut self, weight: E, factors: &[usize]) -> Result<()> {
        let len = self.tables.len();
        if let Some(&index) = factors.iter().find(|&&index| index >= len) {
            return Err(Error::IndexOutOfRange { index, len });
        }
        self.products.push(Product { weight, factors: factors.to_vec() });
        Ok(())
    }

    /// Gives the whole sum the factor `eq(point, x)`, in place of any such factor that it had.
    ///
    /// That is cheaper than a table of `eq`, in time and in memory.
    ///
    /// # Errors
    ///
    /// [`Error::VariableMismatch`] unless the point has a coordinate for each variable.
    pub fn set_eq(&mut self, point: &[E]) -> Result<()> {
        check_variables(self.variables, point.len())?;
        self.eq = Some(point.to_vec());
        Ok(())
    }
}
