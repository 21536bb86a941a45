//! Roots of unity and their cosets.

use crate::algebra::{ByRef, Module, Ring, RootOfUnity, slices};
use crate::error::{Error, Result, check_len, check_size};
use alloc::vec::Vec;

/// The points `offset·root^k` for `k < len`.
#[derive(Clone, Debug, PartialEq)]
pub struct Domain<R: Ring> {
    len: usize,
    root: R,
    offset: R,
}

#[allow(missing_docs)]
impl<R: RootOfUnity> Domain<R> {
    pub fn new(len: usize) -> Result<Self> {
        check_size(len)?;
        Self::with_root(len, R::root_of_unity(len).ok_or(Error::NoRootOfUnity { order: len })?)
    }
    pub fn at_least(len: usize) -> Result<Self> {
        Self::new(len.next_power_of_two())
    }
}

#[allow(missing_docs)]
impl<R: Ring> Domain<R> {
    pub fn with_root(len: usize, root: R) -> Result<Self> {
        Ok(Self { len, offset: root.power(0), root })
    }
    pub fn coset(&self, offset: R) -> Result<Self> {
        Ok(Self { offset, ..self.clone() })
    }
    pub fn len(&self) -> usize {
        self.len
    }
    pub fn root(&self) -> &R {
        &self.root
    }
    pub fn offset(&self) -> &R {
        &self.offset
    }
    /// Returns `offset·root^k`, without drift on floats.
    pub fn point(&self, k: usize) -> R {
        self.offset.times(&self.root.power(k as u64))
    }
    /// Returns every point in natural order, without drift on floats.
    pub fn points(&self) -> Vec<R> {
        slices::powers(&self.offset, &self.root, self.len)
    }
    pub fn fft(&self, values: &mut [R]) -> Result<()> {
        self.fft_module::<R, _>(values)
    }
    pub fn ifft(&self, values: &mut [R]) -> Result<()> {
        self.ifft_module::<R, _>(values)
    }
    pub fn fft_bit_reversed(&self, values: &mut [R]) -> Result<()> {
        self.fft(values)?;
        bit_reverse(values)
    }
    pub fn ifft_bit_reversed(&self, values: &mut [R]) -> Result<()> {
        bit_reverse(values)?;
        self.ifft(values)
    }
    /// Transforms each column of a row-major matrix with `len` rows and `width` columns.
    pub fn fft_columns(&self, matrix: &mut [R], width: usize) -> Result<()> {
        check_len(self.len * width, matrix.len())?;
        for j in 0..width {
            let mut column: Vec<R> = matrix[j..].iter().step_by(width).cloned().collect();
            self.fft(&mut column)?;
            matrix[j..].iter_mut().step_by(width).zip(column).for_each(|(m, c)| *m = c);
        }
        Ok(())
    }
    pub fn fft_module<M: Module<R, Via>, Via>(&self, values: &mut [M]) -> Result<()> {
        check_len(self.len, values.len())?;
        for (v, g) in values.iter_mut().zip(slices::powers(&R::one(), &self.offset, self.len)) {
            *v = v.scaled_by(&g);
        }
        values.clone_from_slice(&dft(values, &self.root));
        Ok(())
    }
    pub fn ifft_module<M: Module<R, Via>, Via>(&self, values: &mut [M]) -> Result<()> {
        check_len(self.len, values.len())?;
        let invert = |x: &R| x.try_invert().ok_or(Error::NotInvertible { index: 0 });
        let scale = invert(&self.root.power(0).times_int(self.len))?;
        let factors = slices::powers(&scale, &invert(&self.offset)?, self.len);
        let sums = dft(values, &invert(&self.root)?);
        for ((v, sum), g) in values.iter_mut().zip(sums).zip(factors) {
            *v = sum.scaled_by(&g);
        }
        Ok(())
    }
}

fn dft<R: Ring, M: Module<R, Via>, Via>(values: &[M], root: &R) -> Vec<M> {
    let n = values.len();
    let w = slices::powers(&R::one(), root, n);
    if n % 2 == 1 {
        let term = |k: usize, j: usize| values[j].scaled_by(&w[j * k % n]);
        return (0..n).map(|k| (1..n).fold(values[0].clone(), |sum, j| sum + term(k, j))).collect();
    }
    let half = |i: usize| values[i..].iter().step_by(2).cloned().collect::<Vec<M>>();
    let (even, odd) = (dft(&half(0), &root.times(root)), dft(&half(1), &root.times(root)));
    (0..n).map(|k| even[k % (n / 2)].clone() + odd[k % (n / 2)].scaled_by(&w[k])).collect()
}

/// Permutes `values` between natural and bit-reversed order.
pub fn bit_reverse<T: Clone + Send + Sync>(values: &mut [T]) -> Result<()> {
    let bits = values.len().ilog2();
    for i in 0..values.len() {
        let j = i.reverse_bits().checked_shr(usize::BITS - bits).unwrap_or(0);
        if i < j {
            values.swap(i, j);
        }
    }
    Ok(())
}
