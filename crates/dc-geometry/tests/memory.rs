//! Working memory, by counting the heap. This is one test, so that nothing else allocates meanwhile.

use dc_geometry::{
    Dominance, Sense, closest_pair, closest_pair_on_line, convex_hull, front_ranks,
    non_dominated_rows,
};
use peak_alloc::PeakAlloc;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

const POINTS: usize = 200_000;

/// Asserts that `call`, which returns a number of indices, needs at most 3 times `input` besides.
fn assert_within_bound(name: &str, input: &[f64], call: impl Fn() -> usize) -> f64 {
    let before = HEAP.current_usage();
    HEAP.reset_peak_usage();
    let output = call() * size_of::<usize>();
    let times = (HEAP.peak_usage() - before - output) as f64 / size_of_val(input) as f64;
    assert!(times <= 3.0, "{name}: {times}");
    times
}

#[test]
fn working_memory_is_at_most_three_times_the_input() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    type Shape = fn(f64, f64, usize) -> [f64; 2];
    let shapes: [(&str, Shape); 6] = [
        ("square", |x, y, _| [x, y]),
        ("circle", |x, _, _| [(7.0 * x).cos(), (7.0 * x).sin()]),
        ("half on a circle", |x, _, i| {
            [(7.0 * x).cos(), (7.0 * x).sin()].map(|c| if i % 5 < 2 { c / 9.0 } else { c })
        }),
        ("falling line", |x, _, _| [x, -x]),
        ("falling parabola", |x, _, _| [-x, x * x]),
        ("crowded slabs", |_, _, i| [i as f64 * 1e-9, (i * 7919 % POINTS) as f64]),
    ];
    let mut worst = 0.0_f64;
    for (name, shape) in shapes {
        let points = Vec::from_iter((0..POINTS).map(|i| shape(rng.random(), rng.random(), i)));
        let values = points.as_flattened();
        worst =
            worst.max(assert_within_bound(name, values, || convex_hull(&points).unwrap().len()));
        assert_within_bound(name, values, || closest_pair(&points).map(|_| 0).unwrap());
        assert_within_bound(name, values, || closest_pair_on_line(values).map(|_| 0).unwrap());
        for senses in [1, 2, 4].map(|columns| vec![Sense::Min; columns]) {
            for find in [non_dominated_rows, front_ranks] {
                assert_within_bound(name, values, || {
                    find(values, &senses, Dominance::Pareto).unwrap().len()
                });
            }
        }
    }
    assert!(worst > 1.0, "the sort went uncounted");
}
