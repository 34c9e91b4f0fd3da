//! `Ratio<BigInt>`, and `Ratio<i64>` by way of it.

use std::cmp::Ordering;

use dc_bigint::mul;
use dc_traits::Numbers;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::{BigRational, Rational64};
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::{Arithmetic, Kind};
use crate::{Error, Result, convolve_big, limits};

const INTEGERS: Numbers<BigInt> = Numbers::new();
const RATIONALS: Numbers<BigRational> = Numbers::new();

/// num-bigint's binary gcd takes a pass for each bit of the longer operand, even if the other is
/// 1. Euclid's steps first bring the two to one length.
fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (mut a, mut b) = (a.abs(), b.abs());
    while !a.is_zero() && !b.is_zero() && a.bits().abs_diff(b.bits()) > 32 {
        if a > b { a %= &b } else { b %= &a }
    }
    a.gcd(&b)
}

fn reduced(numerator: BigInt, denominator: &BigInt) -> BigRational {
    if denominator.is_one() {
        return numerator.into();
    }
    let common = gcd(&numerator, denominator) * denominator.signum();
    BigRational::new_raw(numerator / &common, denominator / common)
}

/// The numerators of `values` over their least common denominator, and that denominator.
fn clear_denominators(values: &[BigRational]) -> Result<(Vec<BigInt>, BigInt)> {
    let mut common = BigInt::one();
    for denominator in values.iter().map(BigRational::denom) {
        common = mul(&common, &(denominator / gcd(&common, denominator)));
        limits::check_bits(common.bits().saturating_mul(values.len() as u64))?;
    }
    Ok((values.iter().map(|x| mul(x.numer(), &(&common / x.denom()))).collect(), common))
}

impl Arithmetic for Numbers<BigRational> {
    type Element = BigRational;

    const KIND: Kind = Kind::Unbounded;

    fn count(&self, n: usize) -> BigRational {
        BigInt::from(n).into()
    }

    fn add(&self, a: &BigRational, b: &BigRational) -> Result<BigRational> {
        // Only a factor that the denominators share can cancel.
        let shared = gcd(a.denom(), b.denom());
        let (a_rest, b_rest) = (a.denom() / &shared, b.denom() / &shared);
        let sum = reduced(mul(a.numer(), &b_rest) + mul(b.numer(), &a_rest), &shared);
        let (numerator, shared) = sum.into_raw();
        Ok(BigRational::new_raw(numerator, mul(&a_rest, &b_rest) * shared))
    }

    fn sub(&self, a: &BigRational, b: &BigRational) -> Result<BigRational> {
        self.add(a, &-b)
    }

    fn mul(&self, a: &BigRational, b: &BigRational) -> Result<BigRational> {
        let (x, y) = (reduced(a.numer().clone(), b.denom()), reduced(b.numer().clone(), a.denom()));
        Ok(BigRational::new_raw(mul(x.numer(), y.numer()), mul(x.denom(), y.denom())))
    }

    fn divide(&self, a: &BigRational, b: &BigRational) -> Result<Option<BigRational>> {
        (!b.is_zero()).then(|| self.mul(a, &b.recip())).transpose()
    }

    fn convolve(&self, a: &[BigRational], b: &[BigRational]) -> Result<Vec<BigRational>> {
        let ((a, a_under), (b, b_under)) = (clear_denominators(a)?, clear_denominators(b)?);
        let denominator = mul(&a_under, &b_under);
        Ok(convolve_big(&a, &b)?.into_iter().map(|x| reduced(x, &denominator)).collect())
    }

    fn compare(&self, a: &BigRational, b: &BigRational) -> Ordering {
        mul(a.numer(), b.denom()).cmp(&mul(b.numer(), a.denom()))
    }

    fn read_integer(&self, negative: bool, digits: &str, radix: u32) -> Option<BigRational> {
        INTEGERS.read_integer(negative, digits, radix).map(Into::into)
    }

    fn spell(&self, a: &BigRational, _: Option<usize>) -> String {
        a.to_string()
    }

    fn bits(&self, a: &BigRational) -> u64 {
        INTEGERS.bits(a.numer()) + INTEGERS.bits(a.denom())
    }
}

fn widen(a: &Rational64) -> BigRational {
    BigRational::new_raw((*a.numer()).into(), (*a.denom()).into())
}

fn narrow(a: BigRational) -> Result<Rational64> {
    let parts = a.numer().to_i64().zip(a.denom().to_i64());
    parts
        .map(|(numerator, denominator)| Rational64::new_raw(numerator, denominator))
        .ok_or(Error::OutOfRange { of: "Ratio<i64>", instead: "Ratio<BigInt>" })
}

impl Arithmetic for Numbers<Rational64> {
    type Element = Rational64;

    const KIND: Kind = Kind::Bounded;

    fn count(&self, n: usize) -> Rational64 {
        (n as i64).into()
    }

    fn add(&self, a: &Rational64, b: &Rational64) -> Result<Rational64> {
        narrow(RATIONALS.add(&widen(a), &widen(b))?)
    }

    fn sub(&self, a: &Rational64, b: &Rational64) -> Result<Rational64> {
        narrow(RATIONALS.sub(&widen(a), &widen(b))?)
    }

    fn mul(&self, a: &Rational64, b: &Rational64) -> Result<Rational64> {
        narrow(RATIONALS.mul(&widen(a), &widen(b))?)
    }

    fn divide(&self, a: &Rational64, b: &Rational64) -> Result<Option<Rational64>> {
        RATIONALS.divide(&widen(a), &widen(b))?.map(narrow).transpose()
    }

    fn convolve(&self, a: &[Rational64], b: &[Rational64]) -> Result<Vec<Rational64>> {
        let [a, b] = [a, b].map(|factor| factor.iter().map(widen).collect::<Vec<_>>());
        RATIONALS.convolve(&a, &b)?.into_iter().map(narrow).collect()
    }

    fn compare(&self, a: &Rational64, b: &Rational64) -> Ordering {
        a.cmp(b)
    }

    fn read_integer(&self, negative: bool, digits: &str, radix: u32) -> Option<Rational64> {
        Numbers::<i64>::new().read_integer(negative, digits, radix).map(Into::into)
    }

    fn spell(&self, a: &Rational64, _: Option<usize>) -> String {
        a.to_string()
    }
}
