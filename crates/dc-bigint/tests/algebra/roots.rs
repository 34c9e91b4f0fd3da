//! Each radicand is built from its root and remainder.

use dc_bigint::roots::{Method, sqrt_with};
use dc_bigint::{Error, sqrt, sqrt_rem, square};
use num_bigint::{BigInt, BigUint};
use proptest::prelude::*;

use crate::operands::{at_every_level, everywhere, integers, lengths, ones, random, runs, seeded};

/// Radicand, root and remainder: k², k² + 1, (k + 1)² − 1, and one between.
fn hard_cases(n: usize) -> Vec<[BigUint; 3]> {
    let upper_half_only = random(n.div_ceil(2), 3) << (64 * (n / 2));
    let roots = [
        random(n, 1),
        runs(n, 2),
        ones(n),
        ones(n) >> 32,
        ones(n) + 1_u8,
        &upper_half_only + ones(n / 2),
        upper_half_only,
    ];
    let around = |k: BigUint| {
        let (squared, between) = (square(&k), &k / 3_u8);
        [BigUint::ZERO, 1_u8.into(), &k << 1, between].map(|r| [&squared + &r, k.clone(), r])
    };
    roots.into_iter().flat_map(around).collect()
}

#[test]
fn squares_and_their_neighbours_are_right_on_both_sides_of_every_threshold() {
    for n in lengths(3000) {
        for (i, [a, root, remainder]) in hard_cases(n).into_iter().enumerate() {
            let expected = (root, remainder);
            at_every_level(|level| {
                assert!(sqrt(&a).unwrap() == expected.0, "{n}, case {i}, {level}");
                assert!(sqrt_rem(&a).unwrap() == expected, "{n}, case {i}, {level}");
            });
        }
    }
}

#[test]
fn long_roots_depend_on_neither_level_nor_threads() {
    for [a, root, _] in hard_cases(33_000).into_iter().step_by(5).take(4) {
        everywhere(|level| assert!(sqrt(&a).unwrap() == root, "{level}"));
    }
}

#[test]
fn every_rung_finds_the_hard_roots() {
    for n in [1, 2, 3, 7, 33] {
        for [a, root, _] in hard_cases(n) {
            for method in Method::all() {
                assert!(sqrt_with(&a, method).unwrap() == root, "{n}, {method}");
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn roots_match_num_bigint_and_negatives_have_none(a in integers(70)) {
        let root = if a < BigInt::ZERO { Err(Error::NegativeRoot) } else { Ok(a.sqrt()) };
        for method in Method::all() {
            prop_assert_eq!(&sqrt_with(&a, method), &root, "{}", method);
        }
        prop_assert_eq!(sqrt_rem(&a), root.map(|root| (root.clone(), &a - &root * &root)));
    }
}
