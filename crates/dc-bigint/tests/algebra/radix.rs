//! Printing and parsing.

use dc_bigint::radix::{Method, from_str_radix_with, to_str_radix_with};
use dc_bigint::{Error, from_str_radix, pow, to_str_radix};
use num_bigint::{BigInt, BigUint};
use num_traits::Num;
use proptest::prelude::*;
use rand::{RngExt, SeedableRng, rngs::SmallRng};

use crate::operands::{at_every_level, everywhere, integers, lengths, ones, random, seeded};

#[track_caller]
fn assert_converts(number: &BigUint, text: &str, radix: u32) {
    let at = format!("{} digits of radix {radix}, {}", text.len(), dc_simd::Level::current());
    assert!(to_str_radix(number, radix).unwrap() == text, "printing {at}");
    assert!(from_str_radix::<BigUint>(text, radix).unwrap() == *number, "parsing {at}");
}

/// radixᵏ − 1, radixᵏ and radixᵏ + 1, with their digits.
fn around_power(radix: u32, k: usize) -> [(BigUint, String); 3] {
    let power = pow(&BigUint::from(radix), k as u64).unwrap();
    let largest = char::from_digit(radix - 1, radix).unwrap().to_string();
    [
        (&power - 1_u8, largest.repeat(k)),
        (&power + 1_u8, format!("1{}1", "0".repeat(k - 1))),
        (power, format!("1{}", "0".repeat(k))),
    ]
}

/// Runs of zeros and of largest digits, which put a node's halves at the edge of their range.
fn digit_runs(radix: u32, len: usize) -> String {
    let (mut rng, mut text) = (SmallRng::seed_from_u64(len as u64), "1".to_owned());
    while text.len() < len {
        let digit = [0, radix - 1, radix / 2][rng.random_range(0..3)];
        let count = rng.random_range(1..=len.div_ceil(6));
        text.extend(std::iter::repeat_n(char::from_digit(digit, radix).unwrap(), count));
    }
    text
}

#[test]
fn decimal_is_right_on_both_sides_of_every_threshold() {
    for n in lengths(3500) {
        let mut cases = Vec::from([random(n, 1), ones(n)].map(|x| (x.clone(), x.to_string())));
        cases.extend([19 * n, 19 * n + 7].into_iter().flat_map(|k| around_power(10, k)));
        let text = digit_runs(10, 19 * n);
        cases.push((text.parse().unwrap(), text));
        at_every_level(|_| cases.iter().for_each(|(x, text)| assert_converts(x, text, 10)));
    }
}

#[test]
fn every_radix_is_right_at_every_kind_of_length() {
    for radix in 2..=36 {
        for n in [1, 2, 3, 7, 23, 24, 25, 41, 63, 64, 81, 200, 1800] {
            let (x, text) = (random(n, radix.into()), digit_runs(radix, 13 * n));
            assert_converts(&x, &x.to_str_radix(radix), radix);
            assert_converts(&BigUint::from_str_radix(&text, radix).unwrap(), &text, radix);
            around_power(radix, 13 * n)
                .iter()
                .for_each(|(x, text)| assert_converts(x, text, radix));
        }
    }
}

#[test]
fn long_conversions_depend_on_neither_level_nor_threads() {
    let x = random(21_000, 1);
    let mut cases = vec![(x.clone(), x.to_string())];
    cases.extend(around_power(10, 400_000));
    everywhere(|_| cases.iter().for_each(|(x, text)| assert_converts(x, text, 10)));
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn every_method_matches_num_bigint(a in integers(130), radix in 2..=36_u32) {
        let text = a.to_str_radix(radix);
        for method in Method::all() {
            prop_assert_eq!(&to_str_radix_with(&a, radix, method)?, &text, "{}", method);
            prop_assert_eq!(&from_str_radix_with::<BigInt>(&text.to_uppercase(), radix, method)?, &a);
        }
    }
}

#[test]
fn the_same_spellings_are_accepted_as_by_num_bigint() {
    let symbols = ["", "+", "-", "_", "0", "7", "8", "f", "G", " ", "é", "/", ":", "@", "`"];
    let pairs = symbols.map(|a| symbols.map(|b| format!("{a}{b}"))).concat();
    for text in pairs.iter().flat_map(|pair| symbols.map(|last| format!("{pair}{last}"))) {
        for radix in [8, 10, 16, 36] {
            let (signed, unsigned) = (from_str_radix(&text, radix), from_str_radix(&text, radix));
            assert_eq!(signed.ok(), BigInt::from_str_radix(&text, radix).ok(), "{text:?}");
            assert_eq!(unsigned.ok(), BigUint::from_str_radix(&text, radix).ok(), "{text:?}");
        }
    }
}

#[test]
fn leading_zeros_and_underscores_do_not_change_a_long_number() {
    let x = random(300, 1);
    let spaced: String = x.to_string().chars().flat_map(|digit| [digit, '_']).collect();
    assert_eq!(from_str_radix(&format!("+{}{spaced}", "0".repeat(9000)), 10), Ok(x));
}

#[test]
fn a_bad_digit_or_radix_is_an_error_that_names_it() {
    let message = |text, radix| from_str_radix::<BigInt>(text, radix).unwrap_err().to_string();
    assert_eq!(message("-12é4", 10), "'é' at byte 3 is not a digit in radix 10");
    assert_eq!(message("102", 2), "'2' at byte 2 is not a digit in radix 2");
    assert_eq!(from_str_radix::<BigInt>("-", 10), Err(Error::NoDigits));
    for (radix, method) in
        [0, 1, 37, u32::MAX].into_iter().zip(Method::all().collect::<Vec<_>>().repeat(2))
    {
        let error = Error::InvalidRadix(radix);
        assert_eq!(from_str_radix_with::<BigInt>("1", radix, method), Err(error.clone()));
        assert_eq!(to_str_radix_with(&BigInt::ZERO, radix, method), Err(error));
    }
}
