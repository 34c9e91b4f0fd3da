//! Seeded keys of every shape, and the settings to try them in.

use dc_simd::{Level, with_level};
use dc_sort::float_key;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

/// From a position, the length and a random word.
type Shape = fn(u64, u64, u64) -> u64;

const SHAPES: [(&str, Shape); 15] = [
    ("words", |_, _, random| random),
    ("floats around zero", |_, _, random| float_key(random.cast_signed() as f64 / 1e18)),
    ("two values", |_, _, random| random % 2 * u64::MAX),
    ("small integers", |_, _, random| random % 1000),
    ("15-bit integers", |_, _, random| random % 20_000),
    ("constant", |_, _, _| 7),
    ("ascending", |i, _, _| i),
    ("descending", |i, _, _| !i),
    ("descending in pairs", |i, _, _| !i / 2),
    ("ascending but the last", |i, len, _| (i + 1) % len),
    ("sawtooth", |i, _, _| i % 32),
    ("every magnitude", |_, _, random| random >> (random % 64)),
    ("nested clusters", |_, _, random| random & 0x8001_0002_0004_0013),
    ("mostly one value", |_, _, random| if random % 500 == 0 { random } else { 1 << 63 }),
    ("two outliers", |i, _, random| {
        [0, u64::MAX].get(i as usize).map_or((1 << 62) + random % 99_999, |&far| far)
    }),
];

/// Both sides of each size at which the tuned code changes course.
pub(crate) const LARGE_SIZES: [usize; 11] =
    [511, 512, 1024, 1025, 4095, 4096, 23_999, 24_000, 32_767, 32_768, 270_001];

pub(crate) fn all_shapes(len: usize) -> impl Iterator<Item = (&'static str, Vec<u64>)> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(len as u64);
    SHAPES.into_iter().map(move |(name, shape)| {
        (name, (0..len as u64).map(|i| shape(i, len as u64, rng.random())).collect())
    })
}

/// Runs `test` on one thread and on three.
pub(crate) fn on_each_pool(test: impl Fn() + Sync) {
    for threads in [1, 3] {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(&test);
    }
}

pub(crate) fn at_each_level(test: impl Fn()) {
    Level::available().into_iter().for_each(|level| with_level(level, &test));
}
