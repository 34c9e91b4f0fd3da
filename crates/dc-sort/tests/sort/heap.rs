use dc_sort::heap::Method;
use dc_sort::{build_heap_by, build_heap_with};

use crate::keys::all_shapes;

#[test]
fn every_method_makes_a_heap_of_the_same_items() {
    for (shape, keys) in (0..140).chain([4095, 4096, 4097, 12_345]).flat_map(all_shapes) {
        let mut sorted = keys.clone();
        sorted.sort_unstable();
        for method in Method::all() {
            let mut heap = keys.clone();
            build_heap_with(&mut heap, method);
            assert!((1..heap.len()).all(|i| heap[(i - 1) / 2] >= heap[i]), "{method}: {shape}");
            heap.sort_unstable();
            assert!(heap == sorted, "{method}: {shape}");
        }
    }
}

#[test]
fn building_takes_fewer_than_two_comparisons_for_each_item() {
    for (shape, mut keys) in [1, 2, 100, 8192, 50_000].into_iter().flat_map(all_shapes) {
        let mut comparisons = 0;
        build_heap_by(&mut keys, |a, b| {
            comparisons += 1;
            a.cmp(b)
        });
        assert!(comparisons < 2 * keys.len(), "{comparisons} for {} keys: {shape}", keys.len());
    }
}
