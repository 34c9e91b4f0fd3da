//! Operands, and the levels and pools to try them on.

use dc_bigint::limbs::to_biguint;
use dc_simd::{Level, with_level};
use num_bigint::{BigInt, BigUint};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::{RngExt, SeedableRng, rngs::SmallRng};

/// Exactly `len` limbs.
pub(crate) fn random(len: usize, seed: u64) -> BigUint {
    let mut rng = SmallRng::seed_from_u64(seed ^ (len as u64) << 32);
    let mut limbs: Vec<u64> = (0..len).map(|_| rng.random()).collect();
    if let Some(top) = limbs.last_mut() {
        *top = (*top >> rng.random_range(0..64)).max(1);
    }
    to_biguint(&limbs)
}

/// Exactly `len` limbs, in runs of zeros, ones and a few other values, long and short.
pub(crate) fn runs(len: usize, seed: u64) -> BigUint {
    let (mut rng, mut limbs) = (SmallRng::seed_from_u64(seed ^ (len as u64) << 32), Vec::new());
    while limbs.len() < len {
        let limb = [0, 0, u64::MAX, u64::MAX, 1, 1 << 63, rng.random()][rng.random_range(0..7)];
        let longest = if rng.random() { 2 } else { len.div_ceil(2) };
        limbs.resize(len.min(limbs.len() + rng.random_range(1..=longest)), limb);
    }
    if let Some(top) = limbs.last_mut() {
        *top = (*top).max(1);
    }
    to_biguint(&limbs)
}

pub(crate) fn ones(len: usize) -> BigUint {
    to_biguint(&vec![u64::MAX; len])
}

/// Every length to 70, which passes the small thresholds, and then steps of an eighth.
pub(crate) fn lengths(longest: usize) -> impl Iterator<Item = usize> {
    let next = |&n: &usize| Some(if n < 70 { n + 1 } else { n + n / 8 });
    std::iter::successors(Some(1), next).take_while(move |&n| n <= longest)
}

pub(crate) fn at_every_level(test: impl Fn(Level)) {
    Level::available().into_iter().for_each(|level| with_level(level, || test(level)));
}

/// At every level, on one thread and on three.
pub(crate) fn everywhere(test: impl Fn(Level) + Sync) {
    for threads in [1, 3] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| at_every_level(&test));
    }
}

/// Signed integers of up to `longest` limbs, many of them tiny.
pub(crate) fn integers(longest: usize) -> impl Strategy<Value = BigInt> {
    let len = prop_oneof![0..4_usize, 0..=longest.min(20), 0..=longest];
    let long = (len, any::<u64>(), 0..4_u8).prop_map(|(len, seed, kind)| {
        let magnitude = BigInt::from(if kind < 2 { random(len, seed) } else { runs(len, seed) });
        if kind % 2 == 0 { magnitude } else { -magnitude }
    });
    prop_oneof![1 => (-6..=6).prop_map(BigInt::from), 4 => long]
}

pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..Default::default()
    }
}
