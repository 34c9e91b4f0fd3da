//! The product by transforms: the short factor times each block of the long one, added up where
//! the blocks' products overlap. Factors of like length make one block.

use super::buffers::{Buffers, on_huge_pages};
use super::halves::{self, Half};
use super::layout::Layout;
use super::plan::Plan;
use super::{Factor, MODERATE_EXPONENT, Sample, power_of_two};

/// The product of two factors that are not empty.
pub(super) fn product<T: Sample>(
    long: Factor<'_, T>,
    short: Factor<'_, T>,
    layout: Layout,
) -> Vec<T> {
    // A moderate scale is applied on the way. Any other waits until the blocks are added up.
    let exponent = long.exponent + short.exponent;
    let late = if exponent.abs() < MODERATE_EXPONENT { 0 } else { exponent };

    let plan = Plan::get(layout.shape);
    let mut product = on_huge_pages(long.terms.len() + short.terms.len() - 1);
    Buffers::with(|buffers| {
        let mut halves = Half::both(&plan, buffers);
        for (index, terms) in long.terms.chunks(layout.block).enumerate() {
            for_both(&mut halves, layout, |half| {
                if index == 0 {
                    half.set_kernel(short);
                }
                half.multiply(Factor { terms, ..long });
            });
            let start = index * layout.block;
            product.resize(start + terms.len() + short.terms.len() - 1, T::default());
            halves::accumulate(&mut product[start..], &halves, power_of_two(exponent - late));
        }
    });
    if late != 0 {
        // The factors' scales together may be out of range, but their geometric mean is not.
        let [first, second] = [late / 2, late - late / 2].map(power_of_two);
        product.iter_mut().for_each(|term| *term = *term * first * second);
    }
    product
}

#[cfg_attr(not(feature = "parallel"), expect(unused_variables))]
fn for_both(halves: &mut [Half<'_>; 2], layout: Layout, work: impl Fn(&mut Half<'_>) + Sync) {
    #[cfg(feature = "parallel")]
    if layout.shape.points() >= crate::thresholds::FLOAT_THREAD_POINTS
        && rayon::current_num_threads() > 1
    {
        let [plus, minus] = halves;
        rayon::join(|| work(plus), || work(minus));
        return;
    }
    halves.iter_mut().for_each(work);
}
