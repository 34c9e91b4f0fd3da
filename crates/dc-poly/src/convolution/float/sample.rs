//! How real and complex coefficients enter and leave a complex transform.
//!
//! Real ones need only half as many points. A real polynomial c of 2n terms is known from its
//! remainder modulo xⁿ − i, whose terms are cⱼ + i·cⱼ₊ₙ. Substituting wx for x, where wⁿ = i, turns
//! that modulus into xⁿ − 1, and products modulo xⁿ − 1 are what a transform of n points gives.

use std::ops::{Add, AddAssign, Mul};

use num_complex::Complex64;

use super::plan::{FINE_WEIGHTS, Plan};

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
    const TERMS_PER_POINT: usize;

    /// The largest exponent field of any part.
    fn biased_exponent(self) -> i16;

    /// Appends to the empty `points` the transform's input for `terms`·`scale`.
    fn load(points: &mut Vec<Complex64>, terms: &[Self], scale: f64, plan: &Plan);

    /// Adds to `sums` the terms that the conjugates of `points` stand for, as many as fit.
    fn accumulate(sums: &mut [Self], points: &mut [Complex64], plan: &Plan);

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

    #[inline]
    fn biased_exponent(self) -> i16 {
        (self.to_bits() >> 52) as i16 & NOT_FINITE
    }

    fn load(points: &mut Vec<Complex64>, terms: &[f64], scale: f64, plan: &Plan) {
        let (low, high) = terms.split_at(terms.len().min(plan.fft.len()));
        for (index, (low, &coarse)) in low.chunks(FINE_WEIGHTS).zip(&plan.coarse).enumerate() {
            let start = points.len();
            points.extend(low.iter().map(|x| Complex64::from(x * scale)));
            let high = high.get(index * FINE_WEIGHTS..).unwrap_or_default();
            points[start..].iter_mut().zip(high).for_each(|(z, x)| z.im = x * scale);
            weigh(&mut points[start..], coarse, &plan.fine);
        }
        points.resize(plan.fft.len(), Complex64::ZERO);
    }

    fn accumulate(sums: &mut [f64], points: &mut [Complex64], plan: &Plan) {
        let (low, high) = sums.split_at_mut(sums.len().min(points.len()));
        let mut high = high.chunks_mut(FINE_WEIGHTS);
        let runs = low.chunks_mut(FINE_WEIGHTS).zip(points.chunks_mut(FINE_WEIGHTS));
        for ((low, points), &coarse) in runs.zip(&plan.coarse) {
            // Dividing the conjugate by w^j is multiplying by w^j, then conjugating.
            weigh(points, coarse, &plan.fine);
            low.iter_mut().zip(&*points).for_each(|(sum, z)| *sum += z.re);
            let high = high.next().unwrap_or_default();
            high.iter_mut().zip(&*points).for_each(|(sum, z)| *sum -= z.im);
        }
    }
}

#[inline]
fn weigh(points: &mut [Complex64], coarse: Complex64, fine: &[Complex64]) {
    points.iter_mut().zip(fine).for_each(|(z, fine)| *z *= coarse * fine);
}

impl Sample for Complex64 {
    const TERMS_PER_POINT: usize = 1;

    #[inline]
    fn biased_exponent(self) -> i16 {
        self.re.biased_exponent().max(self.im.biased_exponent())
    }

    fn load(points: &mut Vec<Complex64>, terms: &[Self], scale: f64, plan: &Plan) {
        points.extend(terms.iter().map(|z| z * scale));
        points.resize(plan.fft.len(), Self::ZERO);
    }

    fn accumulate(sums: &mut [Self], points: &mut [Complex64], _: &Plan) {
        sums.iter_mut().zip(points).for_each(|(sum, z)| *sum += z.conj());
    }
}
