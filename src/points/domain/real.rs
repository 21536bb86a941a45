//! The FFT of real input.

use super::Domain;
use crate::algebra::{Ring, RootOfUnity};
use crate::error::{Result, check_len};
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use core::fmt;
use num_complex::Complex;
use num_traits::Float;
use once_cell::race::OnceBox;

/// The FFT of `n` real floats, which gives the first `n/2 + 1` values. The rest are their conjugates.
///
/// Its conventions are those of [`Domain`]: `ω = e^(+2πi/n)`, and only the inverse is scaled. An even
/// length costs a complex transform of `n/2` terms, and an odd length one of `n`.
///
/// ```
/// use cyclotome::{Complex, RealFft};
///
/// let plan = RealFft::<f64>::new(4)?;
/// let values = plan.fft(&[0.0, 1.0, 2.0, 3.0])?;
/// assert_eq!(values, [Complex::new(6.0, 0.0), Complex::new(-2.0, -2.0), Complex::new(-2.0, 0.0)]);
/// assert_eq!(plan.ifft(&values)?, [0.0, 1.0, 2.0, 3.0]);
/// # Ok::<(), cyclotome::Error>(())
/// ```
#[doc(alias("rfft", "irfft"))]
#[derive(Clone)]
pub struct RealFft<T>
where
    Complex<T>: RootOfUnity,
{
    whole: Domain<Complex<T>>,
    /// The squares of the points, if their number is even.
    half: Option<Domain<Complex<T>>>,
    /// `ω^k/2i` for `k` up to `n/4`.
    twiddles: Arc<OnceBox<Vec<Complex<T>>>>,
}

impl<T: Float> RealFft<T>
where
    Complex<T>: RootOfUnity,
{
    /// Returns the plan for `len` reals.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Domain::new`].
    pub fn new(len: usize) -> Result<Self> {
        let whole = Domain::new(len)?;
        let half = len.is_multiple_of(2).then(|| Domain::new(len / 2)).transpose()?;
        Ok(Self { whole, half, twiddles: Arc::default() })
    }

    /// Returns the plan with `1/ω` as its root, whose transforms are NumPy's `rfft` and `irfft`.
    #[must_use]
    pub fn conjugate(&self) -> Self {
        let half = self.half.as_ref().map(Domain::conjugate);
        Self { whole: self.whole.conjugate(), half, twiddles: Arc::default() }
    }

    /// Returns the number of reals, `n`.
    #[must_use]
    #[expect(clippy::len_without_is_empty, reason = "it is never 0")]
    pub fn len(&self) -> usize {
        self.whole.len()
    }

    /// Returns `y[k] = Σ coeffs[j]·ω^(jk)` for `k` up to `n/2`, in `O(n log n)`.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`](crate::Error::LengthMismatch) unless there are `n` coefficients.
    #[inline]
    pub fn fft(&self, coeffs: &[T]) -> Result<Vec<Complex<T>>> {
        check_len(self.len(), coeffs.len())?;
        let values = self.forward(coeffs)?;
        if all_finite(values.iter().map(|z| z.re + z.im)) || !all_finite(coeffs.iter().copied()) {
            return Ok(values);
        }
        self.with_headroom(coeffs)
    }

    #[cold]
    fn with_headroom(&self, coeffs: &[T]) -> Result<Vec<Complex<T>>> {
        let headroom = self.headroom();
        let values = self.forward(&Vec::from_iter(coeffs.iter().map(|&c| c / headroom)))?;
        Ok(values.iter().map(|z| z.scale(headroom)).collect())
    }

    #[inline(always)]
    fn forward(&self, coeffs: &[T]) -> Result<Vec<Complex<T>>> {
        let count = self.len() / 2 + 1;
        let Some(half) = &self.half else {
            let mut values: Vec<_> = coeffs.iter().map(Complex::from).collect();
            self.whole.fft(&mut values)?;
            values.truncate(count);
            values[0].im = T::zero();
            return Ok(values);
        };
        let mut values = Vec::with_capacity(count);
        values.extend(coeffs.chunks_exact(2).map(|pair| Complex::new(pair[0], pair[1])));
        half.fft(&mut values)?;
        values.push(values[0]);
        self.untangle(&mut values, false);
        Ok(values)
    }

    /// Undoes [`fft`](RealFft::fft). The imaginary parts of the values at 1 and −1 are ignored.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`](crate::Error::LengthMismatch) unless there are `n/2 + 1` values.
    pub fn ifft(&self, values: &[Complex<T>]) -> Result<Vec<T>> {
        check_len(self.len() / 2 + 1, values.len())?;
        let coeffs = self.backward(values.to_vec())?;
        if all_finite(coeffs.iter().copied())
            || !all_finite(values.iter().flat_map(|z| [z.re, z.im]))
        {
            return Ok(coeffs);
        }
        let headroom = self.headroom();
        let coeffs = self.backward(values.iter().map(|z| z.unscale(headroom)).collect())?;
        Ok(coeffs.iter().map(|&c| c * headroom).collect())
    }

    /// Returns a power of two by which no sum on the way exceeds the largest input. A transform that
    /// has overflowed is run again on input that is so much smaller.
    fn headroom(&self) -> T {
        (T::one() + T::one()).powi(self.len().ilog2() as i32 + 3)
    }

    fn backward(&self, mut terms: Vec<Complex<T>>) -> Result<Vec<T>> {
        terms[0].im = T::zero();
        let Some(half) = &self.half else {
            let conjugates = Vec::from_iter(terms[1..].iter().rev().map(Complex::conj));
            terms.extend(conjugates);
            self.whole.ifft(&mut terms)?;
            return Ok(terms.iter().map(|z| z.re).collect());
        };
        terms[half.len()].im = T::zero();
        self.untangle(&mut terms, true);
        terms.pop();
        half.ifft(&mut terms)?;
        Ok(terms.iter().flat_map(|z| [z.re, z.im]).collect())
    }

    /// With `z` the transform of `even + i·odd`, and `z*[k]` the conjugate of `z[n/2 − k]`,
    /// `y = (z + z*)/2 + (z − z*)·ω^k/2i`. The conjugate twiddles take `y` back to `z`.
    fn untangle(&self, values: &mut [Complex<T>], conjugate: bool) {
        let (half, last) = ((T::one() + T::one()).recip(), values.len() - 1);
        let build = || {
            (0..=last / 2).map(|k| self.whole.point(k) * Complex::new(T::zero(), -half)).collect()
        };
        let twiddles = self.twiddles.get_or_init(|| Box::new(build()));
        let done = const { <Complex<T> as Ring>::KERNELS.untangle }(values, twiddles, conjugate);
        for (k, &twiddle) in twiddles.iter().enumerate().skip(done.unwrap_or(0)) {
            let twiddle = if conjugate { twiddle.conj() } else { twiddle };
            let (z, mirror) = (values[k], values[last - k].conj());
            let (even, odd) = ((z + mirror).scale(half), (z - mirror) * twiddle);
            (values[last - k], values[k]) = ((even - odd).conj(), even + odd);
        }
    }
}

fn all_finite<T: Float>(values: impl Iterator<Item = T>) -> bool {
    values.fold(true, |all, x| all & x.is_finite())
}

impl<T> fmt::Debug for RealFft<T>
where
    Complex<T>: RootOfUnity,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RealFft")
            .field("len", &self.whole.len())
            .field("root", self.whole.root())
            .finish()
    }
}
