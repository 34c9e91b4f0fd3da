//! Integers as coefficients.

use dc_traits::Numbers;
use num_bigint::BigInt;

use super::CoefficientRing;
use crate::Result;

impl CoefficientRing for Numbers<BigInt> {
    fn divider(&self, divisor: u64) -> Option<impl Fn(&BigInt) -> BigInt + Sync> {
        (divisor != 0).then_some(move |multiple: &BigInt| multiple / divisor)
    }

    fn convolve(&self, a: &[BigInt], b: &[BigInt]) -> Result<Vec<BigInt>> {
        crate::convolve_big(a, b)
    }
}
