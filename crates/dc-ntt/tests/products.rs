//! The public products against num-bigint, at every level.

use dc_simd::{Level, with_level};
use num_bigint::BigUint;
use rand::{RngExt, SeedableRng, rngs::SmallRng};

fn big(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

#[test]
fn quick() {
    let mut rng = SmallRng::seed_from_u64(1);
    for (n, m) in (0..700).step_by(13).map(|n| (n, n)).chain([
        (3000, 3000),
        (9000, 8000),
        (40000, 300),
        (70000, 60000),
        (1, 0),
    ]) {
        let a: Vec<u64> = (0..n).map(|_| rng.random()).collect();
        let b: Vec<u64> = (0..m).map(|_| rng.random()).collect();
        let expected = big(&a) * big(&b);
        for level in Level::available() {
            let mut out = vec![7; n + m];
            with_level(level, || dc_ntt::mul(&mut out, &a, &b)).unwrap();
            assert!(big(&out) == expected, "{level} {n} {m}");
        }
    }
}
