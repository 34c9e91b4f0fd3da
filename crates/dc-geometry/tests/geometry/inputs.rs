//! Seeded inputs, most of them degenerate.

use rand::rngs::Xoshiro256PlusPlus as Rng;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};

pub(crate) type Points = Vec<[f64; 2]>;

type Family = (&'static str, fn(&mut Rng, usize, usize) -> [f64; 2]);

pub(crate) const EXTREMES: [f64; 12] =
    [0.0, -0.0, 5e-324, 1e-323, f64::MIN_POSITIVE, 1e-160, 0.1, 1.0, 1e154, 1e308, f64::MAX, 3.0];

pub(crate) fn seeded(seed: usize) -> Rng {
    Rng::seed_from_u64(seed as u64)
}

pub(crate) fn extreme(rng: &mut Rng) -> f64 {
    EXTREMES.choose(rng).unwrap() * if rng.random() { 1.0 } else { -1.0 }
}

fn small(rng: &mut Rng, limit: i32) -> f64 {
    rng.random_range(-limit..=limit).into()
}

fn square(rng: &mut Rng, side: f64) -> [f64; 2] {
    [(); 2].map(|()| side * rng.random_range(-1.0..1.0))
}

/// Each makes point i of n.
const FAMILIES: [Family; 20] = [
    ("square", |rng, _, _| square(rng, 1.0)),
    ("few-values", |rng, _, _| [small(rng, 2), small(rng, 2)]),
    ("diamond", |rng, _, _| {
        let (u, v) = (small(rng, 9), small(rng, 9));
        [u + v, u - v]
    }),
    ("grid", |_, i, n| [(i / n.isqrt()) as f64, (i % n.isqrt()) as f64]),
    ("tenths", |_, i, n| [0.1 * (i / n.isqrt()) as f64, 0.1 * (i % n.isqrt()) as f64]),
    ("equal", |_, _, _| [1.5, -2.5]),
    ("line", |rng, _, _| {
        let t = small(rng, 500);
        [3.0 * t, 7.0 - 5.0 * t]
    }),
    ("vertical", |rng, _, _| [2.5, rng.random()]),
    ("rounded-line", |_, i, _| [0.1 * i as f64, 0.3 * i as f64]),
    ("rounded-edges", |rng, i, _| {
        // Half lie on the sides of a triangle but for rounding, and the rest are inside.
        let (t, depth) = (rng.random::<f64>(), if i % 2 == 0 { 1.0 } else { rng.random() });
        let corners = [[-0.7, -0.3], [0.9, -0.1], [0.1, 1.3], [-0.7, -0.3]];
        [0, 1].map(|c| depth * (corners[i % 3][c] * t + corners[i % 3 + 1][c] * (1.0 - t)))
    }),
    ("ulps", |rng, _, _| [(); 2].map(|()| 0.75 + small(rng, 20) * f64::EPSILON / 2.0)),
    ("far-off", |rng, _, _| square(rng, 1.0).map(|x| x + 1e12)),
    ("subnormal", |rng, _, _| [(); 2].map(|()| small(rng, 40) * 5e-324)),
    ("underflowing", |rng, _, _| square(rng, 1e-158)),
    ("overflowing", |rng, _, _| square(rng, 1e154)),
    ("huge", |rng, _, _| square(rng, f64::MAX)),
    ("mixed", |rng, _, _| [extreme(rng), extreme(rng)]),
    ("any-bits", |rng, _, _| [(); 2].map(|()| f64::from_bits(rng.random::<u64>() & !(1 << 52)))),
    ("signed-zeros", |rng, _, _| [(); 2].map(|()| small(rng, 1) * small(rng, 1))),
    ("two-columns", |rng, i, _| [(i % 2) as f64 * 1e-3, rng.random_range(0..5000).into()]),
];

/// `count` shuffled points of each family, with its name.
pub(crate) fn families(count: usize, seed: usize) -> impl Iterator<Item = (String, Points)> {
    FAMILIES.into_iter().map(move |(name, point)| {
        let mut rng = seeded(seed * 100_003 + count);
        let mut points = Points::from_iter((0..count).map(|i| point(&mut rng, i, count)));
        points.shuffle(&mut rng);
        (format!("{name}, {count} points, seed {seed}"), points)
    })
}

/// Every family at every size up to 12, and at a few more.
pub(crate) fn small_inputs() -> impl Iterator<Item = (String, Points)> {
    let sizes = (0..=12).chain([17, 33]);
    sizes.flat_map(|count| (0..4).flat_map(move |seed| families(count, seed)))
}
