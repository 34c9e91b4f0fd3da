//! Integers and rationals as coefficients.

use dc_traits::Numbers;
use num_bigint::BigInt;
use num_rational::BigRational;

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

impl CoefficientRing for Numbers<BigRational> {
    fn divider(&self, divisor: u64) -> Option<impl Fn(&BigRational) -> BigRational + Sync> {
        (divisor != 0).then_some(move |x: &BigRational| x / BigInt::from(divisor))
    }

    fn convolve(&self, a: &[BigRational], b: &[BigRational]) -> Result<Vec<BigRational>> {
        crate::domain::Arithmetic::convolve(self, a, b)
    }
}
