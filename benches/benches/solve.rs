//! Criterion benchmarks of the recurrence solver, from text to steps, once for each method.

use std::hint::black_box;
use std::time::Duration;

use criterion::{Criterion, criterion_group, criterion_main};

const RECURRENCES: [(&str, &str); 9] = [
    ("merge-sort", "T(n) = 2T(n/2) + n"),
    ("karatsuba", "T(n) = 3T(n/2) + n"),
    ("closest-pair", "T(n) ≤ 2T(⌈n/2⌉) + O(n log n)"),
    ("median-of-medians", "T(n) ≤ T(⌈n/5⌉) + T(7n/10 + 6) + O(n)"),
    ("fibonacci", "F(n) = F(n-1) + F(n-2), F(0) = 0, F(1) = 1"),
    ("cancelled-root", "a_n = 5a_{n-1} - 6a_{n-2}, a_0 = 1, a_1 = 2"),
    ("permutations", "T(n) = n T(n-1) + 1"),
    ("quicksort", r"T(n) = \frac{2}{n} \sum_{k=0}^{n-1} T(k) + \Theta(n)"),
    ("schoenhage-strassen", "T(n) = √n T(2√n) + n log n"),
];

fn solve(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("solve");
    group
        .sample_size(20)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(1));
    for (name, text) in RECURRENCES {
        group.bench_function(name, |bencher| {
            bencher.iter(|| dc_core::solve(black_box(text)).expect("it has a bound"));
        });
    }
    group.finish();
}

criterion_group!(benches, solve);
criterion_main!(benches);
