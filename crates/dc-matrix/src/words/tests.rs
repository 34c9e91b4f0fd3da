use dc_traits::{Modular, Monoid, Ring};
use nalgebra::DMatrix;
use rand::rngs::Xoshiro256PlusPlus as Rng;
use rand::{RngExt, SeedableRng};

use super::digits::Digit;
use super::scheme::{Purpose, Scheme};
use super::*;

fn take(piece: Piece, value: i64) -> i64 {
    match piece {
        Piece::Whole => value,
        Piece::Digit(digit) => digit.of(value),
        Piece::Difference(x, y) => x.of(value) - y.of(value),
    }
}

#[test]
fn digits_add_up_to_their_number_within_their_bounds() {
    let mut rng = Rng::seed_from_u64(1);
    for width in 1..=digits::MAX_BITS {
        for value in [i64::MIN, i64::MAX, -1, 0, 1 << (width - 1), rng.random(), rng.random()] {
            let mut total = 0;
            for shift in (0..64).step_by(width as usize) {
                let digit = Digit { shift, width: width.min(64 - shift) };
                assert!(digit.of(value).unsigned_abs() <= Piece::Digit(digit).bound(0));
                total += i128::from(digit.of(value)) << shift;
            }
            assert_eq!(total, value.into());
        }
    }
}

#[test]
fn every_scheme_is_exact_and_rebuilds_the_product() {
    let (engine, ring) = (Engine::current(), Modular::new(u64::MAX - 58).unwrap());
    for (x_bits, y_bits) in (0..64).flat_map(|x| (0..64).map(move |y| (x, y))) {
        for (purpose, k) in
            [(Purpose::Weighted, 1000), (Purpose::Shifted, 1 << 31), (Purpose::Weighted, 2)]
        {
            let [x, y] = [x_bits, y_bits].map(|bits| i64::MIN >> bits);
            let bounds = [x, y].map(i64::unsigned_abs);
            let scheme = Scheme::best(&engine, [1000, k, 1000], bounds, purpose);
            for (x, y) in [(x, y), (!x, y), (x / 3, !y / 5)] {
                let mut total = 0;
                for partial in scheme.partials() {
                    let most = partial.of_a.bound(bounds[0]) * partial.of_b.bound(bounds[1]);
                    assert!(most <= EXACT && u128::from(most) * (k as u128) < 1 << 63);
                    let product = take(partial.of_a, x) * take(partial.of_b, y);
                    let weight = modular::weight(ring, &scheme, &partial);
                    total = ring.add(&total, &ring.mul(&weight, &residue(ring, product)));
                }
                assert_eq!(total, ring.mul(&residue(ring, x), &residue(ring, y)), "{scheme:?}");
            }
        }
    }
}

#[test]
fn common_moduli_take_one_two_and_six_products() {
    let count = |modulus: u64| {
        Scheme::best(&Engine::current(), [1000; 3], [modulus / 2; 2], Purpose::Weighted).count()
    };
    assert_eq!([65_521, 998_244_353, (1 << 61) - 1, u64::MAX].map(count), [1, 2, 6, 6]);
}

#[test]
fn small_moduli_reduce_any_word_to_its_least_residue() {
    let mut rng = Rng::seed_from_u64(2);
    let limit = SmallModulus::LIMIT as i64;
    assert!(SmallModulus::new(0).or(SmallModulus::new(limit as u64 + 1)).is_none());
    for modulus in (1..200).chain(limit - 200..=limit) {
        let small = SmallModulus::new(modulus as u64).unwrap();
        for _ in 0..200 {
            let multiple = rng.random::<i64>() / 2 / modulus * modulus;
            let near_half = multiple + modulus / 2;
            for value in [i64::MIN, i64::MAX, multiple, near_half, near_half + 1, rng.random()] {
                let residue = small.centred(value);
                assert_eq!(residue.rem_euclid(modulus), value.rem_euclid(modulus));
                assert!(residue.abs() <= modulus / 2);
            }
        }
    }
}

/// The signs of a's and b's quadrants, repeated at each level, make Strassen's sums as large as
/// they can be. An odd magnitude makes any rounding show.
#[test]
fn strassens_sums_of_the_largest_entries_stay_exact() {
    let (m, k, n) = (48, 8 * 130, 40);
    for mut engine in Engine::shrunken() {
        (engine.tuning.depth, engine.insists_on_strassen) = (1 << 20, true);
        for bits in 18..=26 {
            for signs in [[1, 1, 1, 1], [1, -1, -1, 1], [-1, 1, 1, -1]] {
                let pattern = |rows: usize, columns: usize| {
                    DMatrix::from_fn(rows, columns, |i, j| {
                        let half = |at: usize, len: usize, level: usize| (at << level) / len % 2;
                        let sign =
                            |level| signs[2 * half(i, rows, level) + half(j, columns, level)];
                        ((1_i64 << bits) - 1) * sign(1) * sign(2) * sign(3)
                    })
                };
                let (a, b) = (pattern(m, k), pattern(k, n));
                assert_eq!(signed::mul(&engine, (&a).into(), (&b).into()), Ok(&a * &b), "{bits}");
            }
        }
    }
}

#[test]
fn strassens_levels_are_exact_modulo_words_of_every_length() {
    let mut rng = Rng::seed_from_u64(3);
    for bits in 1..=64 {
        let ring = Modular::new(u64::MAX >> (64 - bits)).unwrap();
        let [a, b] = [(70, 61), (61, 67)].map(|(rows, columns)| {
            DMatrix::from_fn(rows, columns, |_, _| ring.reduce(rng.random()))
        });
        let expected = crate::multiplication::triple_loop(&ring, &a, &b, &mut dc_traits::Unmetered);
        for mut engine in Engine::shrunken() {
            engine.insists_on_strassen = true;
            assert!(modular::mul(&engine, ring, (&a).into(), (&b).into()) == expected, "{bits}");
        }
    }
}
