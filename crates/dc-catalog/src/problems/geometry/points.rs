//! Points of the plane. They are whole numbers held in doubles: small enough for an oracle in
//! `i128`, and large enough for products of doubles to round.

use rand::RngExt;
use rand::rngs::Xoshiro256PlusPlus as Rng;
use rand::seq::SliceRandom;

use crate::Spec;
use crate::digits::seeded;

pub(super) type Points = Vec<[f64; 2]>;

pub(super) const MAX_POINTS: u64 = 1 << 24;

/// Past the size at which dc-geometry's passes go to threads.
pub(super) const TUNED_CHECK_SIZE: u64 = 35_000;

const RADIUS: i64 = 1 << 50;

/// Makes point i of n.
type Shape = fn(&mut Rng, i64, i64) -> [i64; 2];

const FAMILIES: [(&str, Shape); 7] = [
    ("random", |rng, _, _| [(); 2].map(|()| rng.random_range(-RADIUS..RADIUS))),
    ("parabola", |_, i, _| [i, i * i]),
    ("narrow", |rng, i, _| [rng.random_range(0..1 << 24), i << 25]),
    ("grid", |_, i, n| [i / n.isqrt(), i % n.isqrt()]),
    ("repeats", |rng, _, _| [(); 2].map(|()| rng.random_range(-3..=3))),
    ("vertical", |rng, _, _| [7, rng.random_range(-RADIUS..RADIUS)]),
    ("almost-collinear", |rng, _, _| {
        let x = rng.random_range(-RADIUS..RADIUS);
        [x, 3 * x + rng.random_range(-1..=1)]
    }),
];

pub(super) fn spec<O: PartialEq + Send + Sync + 'static>(
    oracle: fn(&Points) -> O,
) -> Spec<Points, O> {
    FAMILIES.into_iter().fold(Spec::new(oracle, MAX_POINTS), |spec, (name, shape)| {
        spec.with_family(name, move |size, seed| {
            let (mut rng, n) = (seeded(size, seed), size as i64);
            let mut points =
                Points::from_iter((0..n).map(|i| shape(&mut rng, i, n).map(|x| x as f64)));
            points.shuffle(&mut rng);
            points
        })
    })
}

/// Each point in integers with its index, in order.
pub(super) fn sorted(points: &Points) -> Vec<([i128; 2], usize)> {
    let mut sorted = Vec::from_iter(points.iter().map(|point| point.map(|x| x as i128)).zip(0..));
    sorted.sort_unstable();
    sorted
}
