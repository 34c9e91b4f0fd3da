//! Sums of series.

use dc_bigint::series::{Term, binary_splitting, sum, term_by_term};
use dc_bigint::{Error, Int};
use dc_traits::{Sequential, Unmetered};
use num_rational::BigRational;
use proptest::prelude::*;

use crate::operands::{everywhere, integers, seeded};

#[path = "../../examples/pi.rs"]
#[allow(dead_code, reason = "the example has a `main`")]
mod example;

/// π·10^`digits` by Machin's 16·arctan(1/5) − 4·arctan(1/239), with Euler's series for each.
fn machin(digits: u32) -> Int {
    let scale = Int::from(10).pow(digits + 20);
    let arctangent = |x: u64| {
        let count = (f64::from(digits + 25) / ((x * x + 1) as f64).log10()) as u64;
        let ratio = |k| if k == 0 { (x, x * x + 1) } else { (2 * k, (2 * k + 1) * (x * x + 1)) };
        let sum = sum(count, |k| Term::new(1, ratio(k).0, ratio(k).1)).unwrap();
        Int::from(sum.numerator) * &scale / Int::from(sum.denominator)
    };
    (16 * arctangent(5) - 4 * arctangent(239)) / Int::from(10).pow(20)
}

#[test]
fn two_different_series_give_the_same_digits_of_pi() {
    assert_eq!(example::pi(30).unwrap(), "3.141592653589793238462643383279");
    let expected = machin(100_000).to_string().replacen('3', "3.", 1);
    everywhere(|level| assert!(example::pi(100_000).unwrap() == expected, "{level}"));
    // Digits 762 to 767 are nines, which rounding would spoil.
    for digits in [1, 14, 15, 761, 764, 767] {
        assert_eq!(example::pi(digits).unwrap(), expected[..digits as usize + 2]);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_method_matches_a_sum_of_fractions(
        terms in prop::collection::vec([integers(1), integers(1), integers(1)], 0..9),
    ) {
        let term = |k: u64| {
            let [a, p, q] = terms[k as usize].clone();
            Term::new(a, p, q)
        };
        let (count, zero) = (terms.len() as u64, BigRational::default());
        let expected = terms.iter().try_rfold(zero, |later, [a, p, q]| match q.bits() {
            0 => Err(Error::DivisionByZero),
            _ => Ok((later + a) * p / q),
        });
        let tuned = sum(count, term);
        prop_assert_eq!(&term_by_term(count, term, &mut Unmetered), &tuned);
        prop_assert_eq!(&binary_splitting(count, term, &mut Sequential), &tuned);
        prop_assert_eq!(tuned.map(|sum| BigRational::new(sum.numerator, sum.denominator)), expected);
    }
}
