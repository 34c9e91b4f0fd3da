//! Each dividend is built from its quotient and remainder, so the answer is known.

use dc_bigint::division::{Method, div_rem_with};
use dc_bigint::{Divisor, Error, div_exact, div_mod_floor, div_rem, mul};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;
use proptest::prelude::*;

use crate::operands::{at_every_level, everywhere, integers, lengths, ones, random, runs, seeded};

/// Dividend, divisor, quotient and remainder, for a quotient of `m` limbs and a divisor of `n`.
fn hard_cases(m: usize, n: usize) -> Vec<[BigUint; 4]> {
    let top_bit = BigUint::from(1_u8) << (64 * n - 1);
    let cases = [
        (random(m, 1), random(n, 2), Some(random(n, 3))),
        (runs(m, 4), runs(n, 5), Some(runs(n, 6))),
        // One operand divides the other.
        (random(m, 7), runs(n, 8), Some(BigUint::ZERO)),
        (ones(m) + 1_u8, random(n, 9), Some(BigUint::ZERO)),
        // The dividend's top equals the divisor's all the way down.
        (ones(m), random(n, 10) | &top_bit, None),
        (ones(m), ones(n), None),
        // The divisor's top is as misleading as can be.
        (ones(m) - 2_u8, &top_bit + ones(n / 2), Some(BigUint::ZERO)),
        (runs(m, 11), &top_bit + ones(n - 1), None),
        (runs(m, 12), top_bit, None),
    ];
    let complete = |(q, b, r): (BigUint, BigUint, Option<BigUint>)| {
        let r = r.map_or(&b - 1_u8, |r| if r < b { r } else { r >> 64 });
        [mul(&q, &b) + &r, b, q, r]
    };
    cases.map(complete).into()
}

#[test]
fn hard_quotients_are_right_on_both_sides_of_every_threshold() {
    for n in lengths(4500) {
        let shapes = [1, 2, n / 3 + 1, n / 2 + 1, n, n + 1, 2 * n + 1, 4 * n, 5 * n + 3];
        for m in shapes.into_iter().filter(|m| m + n < 9500) {
            for (i, [a, b, q, r]) in hard_cases(m, n).into_iter().enumerate() {
                let expected = Ok((q, r));
                at_every_level(|level| {
                    assert!(div_rem(&a, &b) == expected, "{m} by {n}, case {i}, {level}");
                });
            }
        }
    }
}

#[test]
fn long_quotients_depend_on_neither_level_nor_threads() {
    for (m, n) in [(20_000, 19_000), (40_000, 700), (900, 40_000)] {
        for [a, b, q, r] in hard_cases(m, n).into_iter().step_by(4) {
            let expected = Ok((q, r));
            everywhere(|level| assert!(div_rem(&a, &b) == expected, "{m} by {n}, {level}"));
        }
    }
}

#[test]
fn a_prepared_divisor_takes_dividends_of_any_length() {
    for n in lengths(1500).step_by(3) {
        for m in [1, n / 5 + 1, n, n + 2, 3 * n + 5] {
            for [a, b, q, r] in hard_cases(m, n) {
                at_every_level(|level| {
                    let divisor = Divisor::new(&b).unwrap();
                    assert!(divisor.div_rem(&a) == (q.clone(), r.clone()), "{m} by {n}, {level}");
                    assert!(divisor.div_rem(&r) == (BigUint::ZERO, r.clone()));
                });
            }
        }
    }
}

#[test]
fn every_rung_finds_the_hard_quotients() {
    for (m, n) in [(1, 1), (3, 2), (9, 9), (17, 40), (64, 64), (150, 11), (301, 300)] {
        for [a, b, q, r] in hard_cases(m, n) {
            let expected = Ok((q, r));
            for method in Method::all() {
                assert!(div_rem_with(&a, &b, method) == expected, "{m} by {n}, {method}");
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn every_form_matches_num_bigint(a in integers(90), b in integers(50)) {
        prop_assume!(!b.is_zero());
        let (truncated, floored) = (a.div_rem(&b), a.div_mod_floor(&b));
        for method in Method::all() {
            prop_assert_eq!(&div_rem_with(&a, &b, method)?, &truncated, "{}", method);
        }
        let divisor = Divisor::new(&b)?;
        prop_assert_eq!(&divisor.div_rem(&a), &truncated);
        prop_assert_eq!(&divisor.div_mod_floor(&a), &floored);
        prop_assert_eq!(&div_mod_floor(&a, &b)?, &floored);
        prop_assert_eq!(&div_exact(&(&a * &b), &b)?, &a);
        prop_assert_eq!(div_exact(&a, &b).is_ok(), truncated.1.is_zero());
    }
}

#[test]
fn dividing_by_zero_is_an_error_in_every_form() {
    let (one, zero) = (BigInt::from(1), BigInt::ZERO);
    for method in Method::all() {
        assert_eq!(div_rem_with(&one, &zero, method), Err(Error::DivisionByZero));
    }
    assert_eq!(div_mod_floor(&zero, &zero), Err(Error::DivisionByZero));
    assert_eq!(div_exact(&one, &zero), Err(Error::DivisionByZero));
    assert_eq!(Divisor::new(&zero).unwrap_err(), Error::DivisionByZero);
}

#[test]
fn an_unknown_method_is_an_error_that_lists_the_others() {
    let message = "fft".parse::<Method>().unwrap_err().to_string();
    assert!(message.ends_with("use auto, schoolbook, burnikel-ziegler, newton"), "{message}");
}
