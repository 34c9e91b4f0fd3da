//! The product by transforms: the short factor times each block of the long one, added up where
//! the blocks' products overlap. Factors of like length make one block.

use super::halves::{self, Half};
use super::layout::Layout;
use super::plan::Plan;
use super::{Factor, Sample, power_of_two};

/// The product of two factors that are not empty.
pub(super) fn product<T: Sample>(long: Factor<'_, T>, short: Factor<'_, T>) -> Vec<T> {
    let layout = Layout::choose(long.terms.len(), short.terms.len(), 2 * T::TERMS_PER_POINT);
    let (plan, mut buffer) = (Plan::get(layout.points), Vec::new());
    let mut halves = Half::both(&plan, &mut buffer);
    for_both(&mut halves, layout, |half| half.set_kernel(short));

    let mut product = vec![T::default(); long.terms.len() + short.terms.len() - 1];
    for (index, terms) in long.terms.chunks(layout.block).enumerate() {
        for_both(&mut halves, layout, |half| half.multiply(Factor { terms, ..long }));
        let sums = &mut product[index * layout.block..][..terms.len() + short.terms.len() - 1];
        halves::accumulate(sums, &halves);
    }
    // The factors' scales together may be out of range, but their geometric mean is not.
    let exponent = long.exponent + short.exponent;
    let [first, second] = [exponent / 2, exponent - exponent / 2].map(power_of_two);
    product.iter_mut().for_each(|term| *term = *term * first * second);
    product
}

#[cfg_attr(not(feature = "parallel"), expect(unused_variables))]
fn for_both(halves: &mut [Half<'_>; 2], layout: Layout, work: impl Fn(&mut Half<'_>) + Sync) {
    #[cfg(feature = "parallel")]
    if layout.points >= crate::thresholds::FLOAT_THREAD_POINTS && rayon::current_num_threads() > 1 {
        let [plus, minus] = halves;
        rayon::join(|| work(plus), || work(minus));
        return;
    }
    halves.iter_mut().for_each(work);
}
