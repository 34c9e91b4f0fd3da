//! Long pairs are built from their quotients, and so are coprime until they get a common factor.

use dc_bigint::common_divisor::{Method, gcd_with};
use dc_bigint::{Error, extended_gcd, fibonacci, gcd, mod_inverse, mul};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, Zero};
use proptest::prelude::*;
use rand::{RngExt, SeedableRng, rngs::SmallRng};

use crate::operands::{at_every_level, everywhere, integers, lengths, ones, random, runs, seeded};

/// The product of the matrices [[q, 1], [1, 0]].
fn continuant(quotients: &[BigUint]) -> [[BigUint; 2]; 2] {
    if let [q] = quotients {
        return [[q.clone(), 1_u8.into()], [1_u8.into(), BigUint::ZERO]];
    }
    let (left, right) = quotients.split_at(quotients.len() / 2);
    let right = continuant(right);
    continuant(left).map(|[x, y]| [0, 1].map(|j| mul(&x, &right[0][j]) + mul(&y, &right[1][j])))
}

/// A pair of about `n` limbs, with tiny quotients and now and then one of up to `huge` limbs.
fn coprime(n: usize, huge: usize, seed: u64) -> [BigUint; 2] {
    let (mut rng, mut quotients, mut bits) = (SmallRng::seed_from_u64(seed), Vec::new(), 0);
    while bits < 64 * n as u64 {
        quotients.push(match huge > 0 && rng.random_range(0..4 * huge + 4) == 0 {
            true => runs(rng.random_range(1..=huge), rng.random()),
            false => (1000 / rng.random_range(1..=1000_u32)).into(),
        });
        bits += quotients[quotients.len() - 1].bits();
    }
    continuant(&quotients).map(|[first, _]| first)
}

/// Two numbers of about `n` limbs, and their gcd.
fn hard_cases(n: usize) -> Vec<[BigUint; 3]> {
    let times = |[a, b]: [BigUint; 2], g: BigUint| [mul(&a, &g), mul(&b, &g), g];
    let (one, x, index) = (BigUint::from(1_u8), random(n, 1), 92 * n as u64);
    vec![
        times(coprime(n, 0, 2), one.clone()),
        times(coprime(n / 2 + 1, 0, 3), runs(n / 2 + 1, 4)),
        times(coprime(n, 2, 5), random(1, 6)),
        times(coprime(n, n / 4 + 1, 7), random(2, 8)),
        times([index, index + 1].map(|k| fibonacci(k).unwrap()), one.clone()),
        // One divides the other; they are equal; their tops are.
        times([one.clone(), random(n / 2 + 1, 9)], random(n / 2 + 1, 10)),
        times([one.clone(), one.clone()], x.clone()),
        times([&x + 1_u8, x], 6_u8.into()),
        [ones(n), ones(2 * n / 3 + 1), ones(n.gcd(&(2 * n / 3 + 1)))],
    ]
}

#[track_caller]
fn assert_bezout(a: &BigUint, b: &BigUint, g: &BigUint) {
    let bezout = extended_gcd(a, b);
    let [a, b, g] = [a, b, g].map(|x| BigInt::from(x.clone()));
    assert!(bezout.gcd == *g.magnitude() && mul(&a, &bezout.x) + mul(&b, &bezout.y) == g);
    assert!(mul(&bezout.x.abs(), &g) * 2 <= b, "x is not the smallest");
}

#[test]
fn hard_pairs_are_right_on_both_sides_of_every_threshold() {
    for n in lengths(1400) {
        for (i, [a, b, g]) in hard_cases(n).into_iter().enumerate() {
            at_every_level(|level| {
                assert!(gcd(&a, &b) == g, "{n}, case {i}, {level}");
                assert_bezout(&b, &a, &g);
            });
        }
    }
}

#[test]
fn long_pairs_depend_on_neither_level_nor_threads() {
    for [a, b, g] in hard_cases(6500).into_iter().take(5) {
        at_every_level(|_| assert_bezout(&a, &b, &g));
    }
    // Threads start at 16,000 limbs of product. A common factor keeps the steps few.
    let ([a, b], g) = (coprime(12_000, 2000, 1), random(24_000, 2));
    let (a, b) = (mul(&a, &g), mul(&b, &g));
    everywhere(|level| assert!(gcd(&a, &b) == g, "{level}"));
}

#[test]
fn every_rung_finds_the_hard_gcds() {
    for n in [1, 2, 3, 9, 20, 70] {
        for [a, b, g] in hard_cases(n) {
            for method in Method::all() {
                assert!(gcd_with(&a, &b, method) == g, "{n}, {method}");
            }
        }
    }
}

#[test]
fn small_coefficients_and_inverses_match_num_bigint() {
    for (a, b) in (-12..=12).flat_map(|a| (-12..=12).map(move |b| (a.into(), b.into()))) {
        assert_matches_num_bigint(&a, &b);
    }
}

fn assert_matches_num_bigint(a: &BigInt, b: &BigInt) {
    let (expected, bezout) = (a.extended_gcd(b), extended_gcd(a, b));
    for method in Method::all() {
        assert_eq!(gcd_with(a, b, method), expected.gcd, "{a}, {b}, {method}");
    }
    assert_eq!(
        (bezout.gcd, bezout.x, bezout.y),
        (expected.gcd, expected.x, expected.y),
        "{a}, {b}"
    );
    let inverse = match b.is_zero() {
        true => Err(Error::DivisionByZero),
        false => a.modinv(b).map(|x| x.mod_floor(b)).ok_or(Error::NotInvertible),
    };
    assert_eq!(mod_inverse(a, b), inverse, "{a}, {b}");
}

proptest! {
    #![proptest_config(seeded(1200))]

    #[test]
    fn coefficients_and_inverses_match_num_bigint(
        a in integers(30), b in integers(30), common in integers(3),
    ) {
        assert_matches_num_bigint(&a, &b);
        assert_matches_num_bigint(&(a * &common), &(b * common));
    }

    #[test]
    fn runs_of_limbs_long_enough_to_recurse_have_a_true_bezout_identity(
        n in 150..520_usize, shorter in 0..100_usize, seed in any::<u64>(),
    ) {
        let (a, b) = (runs(n, seed), runs(n - shorter, !seed));
        let g = gcd(&a, &b);
        prop_assert!(a.is_multiple_of(&g) && b.is_multiple_of(&g));
        assert_bezout(&a, &b, &g);
    }
}
