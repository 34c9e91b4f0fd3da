use dc_sort::inversions::Method;
use dc_sort::{
    count_inversions, count_inversions_by, count_inversions_by_word, count_inversions_with,
};

use crate::keys::{LARGE_SIZES, all_shapes, at_each_level, on_each_pool};

#[test]
fn every_method_counts_the_swaps_of_bubble_sort() {
    for (shape, keys) in (0..140).chain([170, 171]).flat_map(all_shapes) {
        let (mut bubbled, mut swaps) = (keys.clone(), 0);
        for i in (0..keys.len()).rev().flat_map(|end| 0..end) {
            if bubbled[i] > bubbled[i + 1] {
                bubbled.swap(i, i + 1);
                swaps += 1;
            }
        }
        for method in Method::all() {
            assert_eq!(count_inversions_with(&keys, method), swaps, "{method}: {shape}");
        }
        assert_eq!(count_inversions_by_word(&keys, |&key| key), swaps, "{shape}");
    }
}

#[test]
fn the_tree_of_counters_matches_merging_at_every_level_and_on_threads() {
    let deepest = all_shapes(300_000).take(1);
    let counted = |(shape, keys): (_, Vec<_>)| {
        (shape, count_inversions_with(&keys, Method::MergeCount), keys)
    };
    let inputs: Vec<_> =
        LARGE_SIZES.into_iter().flat_map(all_shapes).chain(deepest).map(counted).collect();
    on_each_pool(|| {
        for (shape, expected, keys) in &inputs {
            assert_eq!(count_inversions(keys), *expected, "{} keys: {shape}", keys.len());
            at_each_level(|| assert_eq!(count_inversions_by_word(keys, |&key| key), *expected));
        }
    });
}

#[test]
fn a_reversal_fills_every_counter_and_passes_32_bits() {
    let len = (1 << 22) + 1;
    let keys: Vec<u32> = (0..len as u32).collect();
    assert_eq!(count_inversions_by(&keys, |a, b| b.cmp(a)), len * (len - 1) / 2);
}

#[test]
#[should_panic(expected = "above the limit of 4294967295")]
fn too_many_items_are_refused_before_anything_is_allocated() {
    count_inversions(&[(); 1 << 32]);
}
