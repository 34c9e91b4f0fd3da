//! Real and complex coefficients, as remainders modulo xⁿ − i.
//!
//! A complex polynomial of n terms is its own remainder. A real one c may have twice as many, since
//! its remainder has the terms cⱼ + i·cⱼ₊ₙ. So real transforms take half the time.

use std::ops::{Add, AddAssign, Mul};

use num_complex::Complex64;

/// A real or complex coefficient.
pub(super) trait Sample:
    Copy
    + Default
    + Send
    + Sync
    + Add<Output = Self>
    + AddAssign
    + Mul<Output = Self>
    + Mul<f64, Output = Self>
{
    /// The coefficients that one term of a remainder holds.
    const TERMS_PER_POINT: usize;

    /// The largest exponent field of any part.
    fn biased_exponent(self) -> i16;

    /// Fills `run` with the remainder of `terms` modulo xⁿ − i, from degree `start`.
    fn read(terms: &[Self], n: usize, start: usize, run: &mut [Complex64]);

    /// Undoes `read`, adding to `sums` the coefficients that fit.
    fn accumulate(sums: &mut [Self], n: usize, start: usize, run: &[Complex64]);

    fn is_finite(self) -> bool {
        self.biased_exponent() != NOT_FINITE
    }
}

/// The exponent field of NaN and of the infinities.
const NOT_FINITE: i16 = 0x7ff;

/// The binary exponent of the largest part of any term, or `None` if one is not finite.
pub(super) fn largest_exponent<T: Sample>(terms: &[T]) -> Option<i32> {
    let largest = terms.iter().map(|term| term.biased_exponent()).fold(0, i16::max);
    (largest != NOT_FINITE).then_some(i32::from(largest) - 1023)
}

impl Sample for f64 {
    const TERMS_PER_POINT: usize = 2;

    #[inline(always)]
    fn biased_exponent(self) -> i16 {
        (self.to_bits() >> 52) as i16 & NOT_FINITE
    }

    #[inline(always)]
    fn read(terms: &[f64], n: usize, start: usize, run: &mut [Complex64]) {
        let [low, high] = [start, start + n].map(|start| terms.get(start..).unwrap_or_default());
        run.fill(Complex64::ZERO);
        run.iter_mut().zip(low).for_each(|(z, &x)| *z = x.into());
        run.iter_mut().zip(high).for_each(|(z, &x)| z.im = x);
    }

    #[inline(always)]
    fn accumulate(sums: &mut [f64], n: usize, start: usize, run: &[Complex64]) {
        let low = sums.get_mut(start..).unwrap_or_default();
        low.iter_mut().zip(run).for_each(|(sum, z)| *sum += z.re);
        let high = sums.get_mut(start + n..).unwrap_or_default();
        high.iter_mut().zip(run).for_each(|(sum, z)| *sum += z.im);
    }
}

impl Sample for Complex64 {
    const TERMS_PER_POINT: usize = 1;

    #[inline(always)]
    fn biased_exponent(self) -> i16 {
        self.re.biased_exponent().max(self.im.biased_exponent())
    }

    #[inline(always)]
    fn read(terms: &[Self], _: usize, start: usize, run: &mut [Complex64]) {
        run.fill(Self::ZERO);
        run.iter_mut().zip(terms.get(start..).unwrap_or_default()).for_each(|(z, &x)| *z = x);
    }

    #[inline(always)]
    fn accumulate(sums: &mut [Self], _: usize, start: usize, run: &[Complex64]) {
        let sums = sums.get_mut(start..).unwrap_or_default();
        sums.iter_mut().zip(run).for_each(|(sum, z)| *sum += z);
    }
}
