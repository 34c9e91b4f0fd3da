use dc_matrix::{Error, pow, pow_mod};
use nalgebra::DMatrix;
#[cfg(feature = "bigint")]
use num_bigint::BigInt;
use rand::RngExt;

use crate::modular;
use crate::support::factors;

#[test]
fn powers_equal_repeated_products() {
    let (base, _) = factors([4; 3], |rng| rng.random_range(-1_i64..2));
    let mut expected = DMatrix::identity(4, 4);
    for exponent in 0..20 {
        assert_eq!(pow(&base, exponent).unwrap(), expected);
        assert_eq!(pow(&base.map(|x| x as f64), exponent).unwrap(), expected.map(|x| x as f64));
        #[cfg(feature = "bigint")]
        assert_eq!(pow(&base.map(BigInt::from), exponent).unwrap(), expected.map(BigInt::from));
        expected *= &base;
    }
}

#[test]
fn modular_powers_equal_repeated_products_and_are_reduced() {
    let (base, _) = factors([30; 3], |rng| rng.random());
    for modulus in [1, 65_521, u64::MAX - 58] {
        let mut expected = DMatrix::identity(30, 30).map(|x: u64| x % modulus);
        for exponent in 0..12 {
            assert!(pow_mod(&base, exponent, modulus).unwrap() == expected);
            expected = modular::oracle(&expected, &base, modulus);
        }
    }
    assert_eq!(pow_mod(&base, 0, 0), Err(Error::ZeroModulus));
}

#[test]
fn only_square_matrices_have_powers_and_the_empty_one_has_all() {
    let message = pow(&DMatrix::<f32>::zeros(2, 3), 0).unwrap_err().to_string();
    assert_eq!(message, "only a square matrix has powers, and this one is 2×3");
    assert_eq!(pow(&DMatrix::<i64>::zeros(0, 0), u64::MAX), Ok(DMatrix::zeros(0, 0)));
}

#[test]
fn an_overflow_names_an_entry_of_the_power_that_was_wanted() {
    // The lower powers overflow in a nilpotent block, which comes first.
    let mut base = DMatrix::<i64>::zeros(4, 4);
    (base[(0, 1)], base[(1, 2)], base[(3, 3)]) = (1 << 40, 1 << 40, -2);
    for exponent in [64, u64::MAX] {
        assert!(matches!(pow(&base, exponent), Err(Error::Overflow { row: 3, column: 3, .. })));
    }
    #[cfg(feature = "bigint")]
    assert_eq!(pow(&base, 63).unwrap().as_slice(), [[0; 15].as_slice(), &[i64::MIN]].concat());
}

#[cfg(feature = "bigint")]
#[test]
fn big_powers_that_stay_small_take_any_exponent() {
    let order = 12;
    let ones_where = |holds: fn(usize, usize) -> bool| {
        DMatrix::from_fn(order, order, |i, j| BigInt::from(u8::from(holds(i, j))))
    };
    let nilpotent = ones_where(|i, j| i < j).map(|x| x << 500);
    assert_eq!(pow(&nilpotent, u64::MAX), Ok(DMatrix::zeros(order, order)));
    let cycle = ones_where(|i, j| (i + 1) % 12 == j);
    assert_eq!(pow(&cycle, 12_u64.pow(17) + 1), Ok(cycle));
    let jordan = pow(&ones_where(|i, j| i == j || i + 1 == j), u64::MAX).unwrap();
    assert_eq!(jordan[(0, 2)], BigInt::from(u64::MAX) * (u64::MAX - 1) / 2);
}

#[cfg(feature = "bigint")]
#[test]
fn long_entries_that_never_grow_do_not_count_against_the_limit() {
    let exponent = 4_000_000;
    // One doubling entry, beside a block that is nilpotent with 0 and idempotent with 1.
    for diagonal in [0, 1] {
        let base = DMatrix::from_fn(121, 121, |i, j| match (i, j) {
            (0, 0) => BigInt::from(2),
            (1..=60, 61..) => BigInt::from(if diagonal == 0 { 3 } else { i64::MAX }),
            (1..=60, _) if i == j => diagonal.into(),
            _ => BigInt::ZERO,
        });
        let mut expected = base.map(|entry| entry * diagonal);
        expected[(0, 0)] = BigInt::from(1) << exponent;
        assert!(pow(&base, exponent) == Ok(expected));
    }
}

/// Any of these would run for minutes, or fill the memory, if it were tried.
#[cfg(feature = "bigint")]
#[test]
fn big_powers_that_grow_past_the_limit_are_refused() {
    let fibonacci = DMatrix::from_row_slice(2, 2, &[1, 1, 1, 0]);
    let doubling_cycle = DMatrix::from_fn(7, 7, |i, j| 2 * i32::from((i + 1) % 7 == j));
    let rotation = DMatrix::from_row_slice(2, 2, &[1, -1, 1, 1]);
    let (dense, _) = factors([200; 3], |rng| rng.random_range(-9..10));
    for (base, exponent) in [
        (fibonacci, 10_u64.pow(12)),
        (doubling_cycle, 1 << 40),
        (rotation, 1 << 35),
        (dense, 100_000),
    ] {
        assert!(matches!(pow(&base.map(BigInt::from), exponent), Err(Error::TooManyBits { .. })));
    }
}
