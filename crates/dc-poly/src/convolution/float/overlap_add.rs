//! The product by transforms: the short factor times each block of the long one, added up where
//! the blocks' products overlap. Factors of like length make one block.

use num_complex::Complex64;

use super::layout::Layout;
use super::plan::Plan;
use super::{Factor, Sample};

/// The product of two factors that are not empty.
pub(super) fn product<T: Sample>(long: Factor<'_, T>, short: Factor<'_, T>) -> Vec<T> {
    let layout = Layout::choose(long.terms.len(), short.terms.len(), T::TERMS_PER_POINT);
    let plan = &*Plan::get(layout.points);
    let scratch = &mut vec![Complex64::ZERO; plan.fft.get_inplace_scratch_len()];
    let [mut kernel, mut points] = [(); 2].map(|()| Vec::with_capacity(layout.points));
    transform(&mut kernel, short, plan, scratch);

    let mut product = vec![T::default(); long.terms.len() + short.terms.len() - 1];
    for (index, terms) in long.terms.chunks(layout.block).enumerate() {
        transform(&mut points, Factor { terms, ..long }, plan, scratch);
        // The inverse transform is the forward one between two conjugations.
        points.iter_mut().zip(&kernel).for_each(|(z, k)| *z = (*z * k).conj());
        plan.fft.process_with_scratch(&mut points, scratch);
        let sums = &mut product[index * layout.block..][..terms.len() + short.terms.len() - 1];
        T::accumulate(sums, &mut points, plan);
    }
    rescale(&mut product, layout.points, long.exponent + short.exponent);
    product
}

/// Replaces `points` with the transform of `factor`, scaled to a magnitude of about 1.
fn transform<T: Sample>(
    points: &mut Vec<Complex64>,
    factor: Factor<'_, T>,
    plan: &Plan,
    scratch: &mut [Complex64],
) {
    points.clear();
    T::load(points, factor.terms, power_of_two(-factor.exponent), plan);
    plan.fft.process_with_scratch(points, scratch);
}

/// Multiplies by 2^exponent / points. The power may be out of range, but its two halves are not.
fn rescale<T: Sample>(product: &mut [T], points: usize, exponent: i32) {
    let [first, second] = [exponent / 2, exponent - exponent / 2].map(power_of_two);
    let reciprocal = (points as f64).recip();
    product.iter_mut().for_each(|term| *term = *term * reciprocal * first * second);
}

/// Exact, for an exponent from −1022 to 1023.
fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}
