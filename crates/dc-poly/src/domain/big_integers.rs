//! `BigInt`.

use std::cmp::Ordering;

use dc_traits::Numbers;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::{Arithmetic, Kind};
use crate::{Result, convolve_big};

impl Arithmetic for Numbers<BigInt> {
    type Element = BigInt;

    const KIND: Kind = Kind::Unbounded;

    fn count(&self, n: usize) -> BigInt {
        n.into()
    }

    fn add(&self, a: &BigInt, b: &BigInt) -> Result<BigInt> {
        Ok(a + b)
    }

    fn sub(&self, a: &BigInt, b: &BigInt) -> Result<BigInt> {
        Ok(a - b)
    }

    fn mul(&self, a: &BigInt, b: &BigInt) -> Result<BigInt> {
        Ok(dc_bigint::mul(a, b))
    }

    fn divide(&self, a: &BigInt, b: &BigInt) -> Result<Option<BigInt>> {
        let division = (!b.is_zero()).then(|| a.div_rem(b));
        Ok(division.and_then(|(quotient, remainder)| remainder.is_zero().then_some(quotient)))
    }

    fn convolve(&self, a: &[BigInt], b: &[BigInt]) -> Result<Vec<BigInt>> {
        convolve_big(a, b)
    }

    fn compare(&self, a: &BigInt, b: &BigInt) -> Ordering {
        a.cmp(b)
    }

    fn read_integer(&self, negative: bool, digits: &str, radix: u32) -> Option<BigInt> {
        let magnitude = BigInt::parse_bytes(digits.as_bytes(), radix)?;
        Some(if negative { -magnitude } else { magnitude })
    }

    fn spell(&self, a: &BigInt, _: Option<usize>) -> String {
        a.to_string()
    }

    fn bits(&self, a: &BigInt) -> u64 {
        // Powers of 0 and ±1 do not grow.
        if a.bits() <= 1 { 0 } else { a.bits() }
    }
}
