//! Criterion benchmarks of each main entry in the catalog, on one thread.

use std::time::{Duration, Instant};

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use dc_catalog::Entry;

const SIZES: [u64; 4] = [8, 128, 1_000, 32_000];

fn catalog(criterion: &mut Criterion) {
    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread();
    one_thread.build_global().expect("nothing has used rayon yet");
    for problem in dc_catalog::problems() {
        let mut group = criterion.benchmark_group(problem.name);
        for entry in problem.entries.iter().filter(|entry| entry.variant().is_none()) {
            for size in SIZES.into_iter().filter(|&size| size <= entry.check_size()) {
                let id = BenchmarkId::new(entry.algorithm().name, size);
                group.bench_function(id, |bencher| {
                    bencher.iter_custom(|calls| time(entry, size, calls));
                });
            }
        }
        group.finish();
    }
}

fn time(entry: &Entry, size: u64, calls: u64) -> Duration {
    let instance = entry.instance(entry.families()[0], size, 1).expect("the size is checked");
    let start = Instant::now();
    instance.repeat(calls);
    start.elapsed()
}

fn brief() -> Criterion {
    Criterion::default()
        .sample_size(20)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(1))
}

criterion_group!(name = benches; config = brief(); targets = catalog);
criterion_main!(benches);
