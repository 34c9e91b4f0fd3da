//! Working memory, by counting the heap. This is one test, so that nothing else allocates meanwhile.

use num_bigint::BigUint;
use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

#[test]
fn working_memory_is_at_most_six_times_the_product() {
    let mut worst = 0.0_f64;
    // Lengths just past a step in the transform's length, where the padding is largest.
    for short in [150, 449, 897, 3585, 8191, 10_000, 14_337, 57_345] {
        for ratio in [1, 2, 3, 4, 5, 7, 9, 20] {
            let [a, b] =
                [ratio * short, short].map(|limbs| BigUint::new(vec![u32::MAX; 2 * limbs]));
            let output = 8 * (ratio + 1) * short;
            for threads in [1, 4] {
                // New threads hold no buffers yet.
                let builder = rayon::ThreadPoolBuilder::new().num_threads(threads);
                let measure = |pool: &rayon::ThreadPool| {
                    pool.broadcast(|_| ());
                    let before = HEAP.current_usage();
                    HEAP.reset_peak_usage();
                    pool.install(|| dc_bigint::mul(&a, &b));
                    HEAP.peak_usage().saturating_sub(before + output)
                };
                let working = builder.build_scoped(|thread| thread.run(), measure).unwrap();
                let times = working as f64 / output as f64;
                assert!(times <= 6.0, "{ratio}·{short} × {short} on {threads} threads: {times}");
                worst = worst.max(times);
            }
        }
    }
    assert!(worst > 3.0, "the transform's scratch went uncounted");
}
