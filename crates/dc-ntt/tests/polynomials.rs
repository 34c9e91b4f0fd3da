//! Short products, which dc-poly never sends here. Its own tests cover the long ones.

use std::num::{NonZeroU32, NonZeroU64};

use dc_simd::{Level, with_level};
use rand::{RngExt, SeedableRng, rngs::SmallRng};

fn schoolbook(a: &[i64], b: &[i64]) -> Vec<i128> {
    let mut sums = vec![0; if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 }];
    for (i, &x) in a.iter().enumerate() {
        for (j, &y) in b.iter().enumerate() {
            sums[i + j] += i128::from(x) * i128::from(y);
        }
    }
    sums
}

#[test]
fn every_short_shape_matches_schoolbook_at_every_level() {
    let mut rng = SmallRng::seed_from_u64(1);
    for (n, m) in (0..19).flat_map(|n| (0..19).map(move |m| (n, m))) {
        let [a, b] = [n, m].map(|len| (0..len).map(|_| rng.random()).collect::<Vec<u32>>());
        let [wide_a, wide_b] = [&a, &b].map(|x| x.iter().map(|&x| x.into()).collect::<Vec<u64>>());
        let signed =
            |x: &[u32], sign: i64| x.iter().map(|&x| sign * i64::from(x)).collect::<Vec<_>>();
        let exact = schoolbook(&signed(&a, 1), &signed(&b, 1));
        // More friendly moduli than a thread keeps tables for, and then others.
        for modulus in [998_244_353, 257, 769, 7681, 65_537, 1_073_738_753, 1, 3, 1 << 31] {
            let expected: Vec<u32> =
                exact.iter().map(|x| (x % i128::from(modulus)) as u32).collect();
            let modulus = NonZeroU32::new(modulus).unwrap();
            for level in Level::available() {
                with_level(level, || {
                    assert_eq!(dc_ntt::convolve_mod_u32(&a, &b, modulus).unwrap(), expected);
                    let wide = dc_ntt::convolve_mod(&wide_a, &wide_b, NonZeroU64::from(modulus));
                    assert!(wide.unwrap().into_iter().eq(expected.iter().map(|&x| u64::from(x))));
                    let negated = dc_ntt::convolve_int(&signed(&a, -1), &signed(&b, 1)).unwrap();
                    assert!(negated.into_iter().eq(exact.iter().map(|x| -x)));
                });
            }
        }
    }
}
