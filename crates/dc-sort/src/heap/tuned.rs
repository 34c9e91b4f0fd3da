//! Floyd's method in the order that suits the processor.
//!
//! Within a subtree that fits in the cache, it goes level by level, so that neighbouring sifts
//! overlap. Above those it goes depth first, so that a sift finds its subtrees still in the cache.
//! A sift goes all the way down even once its item has settled: that costs few comparisons, since
//! most items sink to the bottom anyway, and it leaves no branch to mispredict.

use std::cmp::Ordering;
use std::hint::select_unpredictable;

use crate::thresholds::HEAP_BLOCK_LEVELS;

/// [`build_heap`](super::build_heap) in the order that `compare` gives.
///
/// ```
/// let mut costs = [2.5, -1.0, 0.25];
/// dc_sort::build_heap_by(&mut costs, |a, b| f64::total_cmp(b, a));
/// assert_eq!(costs[0], -1.0);
/// ```
pub fn build_heap_by<T>(items: &mut [T], mut compare: impl FnMut(&T, &T) -> Ordering) {
    if items.len() > 1 {
        build(items, 0, items.len().ilog2(), HEAP_BLOCK_LEVELS, &mut compare);
    }
}

/// Makes a heap of the subtree at `root`, which has at most `height` levels below it. One of up
/// to `block` levels fits in the cache.
pub(crate) fn build<T>(
    items: &mut [T],
    root: usize,
    height: u32,
    block: u32,
    compare: &mut impl FnMut(&T, &T) -> Ordering,
) {
    if height > block {
        build(items, 2 * root + 1, height - 1, block, compare);
        build(items, 2 * root + 2, height - 1, block, compare);
        return sift_down(items, root, compare);
    }
    for depth in (0..height).rev() {
        let first = ((root + 1) << depth) - 1;
        for parent in first..(first + (1 << depth)).min(items.len() / 2) {
            sift_down(items, parent, compare);
        }
    }
}

#[inline]
fn sift_down<T>(items: &mut [T], mut parent: usize, compare: &mut impl FnMut(&T, &T) -> Ordering) {
    while parent < items.len() / 2 {
        let left = 2 * parent + 1;
        let is_right =
            items.get(left + 1).is_some_and(|right| compare(&items[left], right).is_le());
        let child = left + usize::from(is_right);
        let sinks = compare(&items[parent], &items[child]).is_lt();
        items.swap(parent, select_unpredictable(sinks, child, parent));
        parent = child;
    }
}
