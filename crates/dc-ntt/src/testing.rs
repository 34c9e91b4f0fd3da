//! What the unit tests share.

use dc_simd::{Level, with_level};

use crate::primes::Prime;
use crate::root_tables::RootTable;

pub(crate) fn at_every_level(mut test: impl FnMut()) {
    for level in Level::available() {
        with_level(level, &mut test);
    }
}

/// Entry `index` of `table`, in 0..p, by plain integer arithmetic.
pub(crate) fn root(prime: &Prime, table: &RootTable<f64>, index: usize) -> u128 {
    let p = i128::from(prime.modulus);
    let digits =
        table.digits.iter().enumerate().map(|(d, table)| table[(index >> (10 * d)) & 1023] as i128);
    digits.fold(1, |root, factor| (root * factor).rem_euclid(p)) as u128
}
