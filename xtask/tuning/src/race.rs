//! The clock.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// A batch of calls takes at least this long.
const BATCH: Duration = Duration::from_micros(300);

/// A race has this many rounds, or else the fewest once it has taken `PATIENCE`.
const ROUNDS: usize = 11;
const FEWEST_ROUNDS: usize = 3;
const PATIENCE: Duration = Duration::from_millis(100);

/// The time of one call with each of `methods`: the best of several batches, taken in turns so that
/// a slow spell of the machine falls on all alike.
pub(crate) fn seconds<Method: Copy, Answer: PartialEq>(
    name: &str,
    methods: &[Method],
    mut run: impl FnMut(Method) -> Answer,
) -> Vec<f64> {
    let answers: Vec<Answer> = methods.iter().map(|&method| run(method)).collect();
    assert!(
        answers.iter().all(|answer| *answer == answers[0]),
        "the methods for `{name}` disagree"
    );

    let mut time = |method, calls: u32| {
        let start = Instant::now();
        for _ in 0..calls {
            black_box(run(black_box(method)));
        }
        start.elapsed()
    };
    let mut calls = 1;
    while time(methods[0], calls) < BATCH {
        calls *= 2;
    }
    let (start, mut best) = (Instant::now(), vec![Duration::MAX; methods.len()]);
    for _ in (0..ROUNDS).take_while(|&round| round < FEWEST_ROUNDS || start.elapsed() < PATIENCE) {
        for (best, &method) in best.iter_mut().zip(methods) {
            *best = time(method, calls).min(*best);
        }
    }
    best.iter().map(|batch| batch.as_secs_f64() / f64::from(calls)).collect()
}

/// The length of a cycle, from a chain of rotations and additions, which take one each. Virtual
/// machines seldom offer a cycle counter.
pub(crate) fn cycle_seconds() -> f64 {
    const STEPS: u32 = 100_000;
    let chain = |addend: u64| (0..STEPS).fold(addend, |x, _| x.rotate_left(7).wrapping_add(addend));
    seconds("a cycle", &[1], chain)[0] / f64::from(2 * STEPS)
}
