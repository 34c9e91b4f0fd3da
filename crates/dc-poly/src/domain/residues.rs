//! Integers modulo a word.

use std::borrow::Cow;
use std::cmp::Ordering;

use dc_traits::Modular;
use num_integer::Integer;

use super::{Arithmetic, Kind};
use crate::convolution::modular::sum_of_products;
use crate::{Error, Result, convolve_mod};

/// The [`Domain`](crate::Domain) of a [`ModPoly`](crate::ModPoly): `u64` residues modulo any
/// `u64` from 1 up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Residues(pub(crate) Modular);

impl Residues {
    pub(crate) fn new(modulus: u64) -> Result<Self> {
        Modular::new(modulus).map(Self).map_err(|_| Error::ZeroModulus)
    }

    #[inline]
    pub(crate) fn modulus(self) -> u64 {
        self.0.modulus()
    }

    #[inline]
    pub(crate) fn times(self, a: u64, b: u64) -> u64 {
        self.0.reduce_wide(u128::from(a) * u128::from(b))
    }

    pub(crate) fn invert(self, a: u64) -> Option<u64> {
        let modulus = i128::from(self.modulus());
        let bezout = i128::from(a).extended_gcd(&modulus);
        (bezout.gcd == 1).then(|| bezout.x.rem_euclid(modulus) as u64)
    }
}

impl Arithmetic for Residues {
    type Element = u64;

    const KIND: Kind = Kind::Modular;

    #[inline]
    fn count(&self, n: usize) -> u64 {
        self.0.reduce(n as u64)
    }

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> Result<u64> {
        self.sub(a, &(self.modulus() - b))
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> Result<u64> {
        let (difference, borrowed) = a.overflowing_sub(*b);
        Ok(difference.wrapping_add(std::hint::select_unpredictable(borrowed, self.modulus(), 0)))
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> Result<u64> {
        Ok(self.times(*a, *b))
    }

    #[inline]
    fn mul_add(&self, a: &u64, b: &u64, c: &u64) -> Result<u64> {
        Ok(self.0.reduce_wide(u128::from(*a) * u128::from(*b) + u128::from(*c)))
    }

    #[inline]
    fn cross_sum(&self, a: &[u64], b: &[u64]) -> Result<u64> {
        Ok(sum_of_products(self.0, a.iter().zip(b.iter().rev())))
    }

    fn divide(&self, a: &u64, b: &u64) -> Result<Option<u64>> {
        Ok(self.invert(*b).map(|inverse| self.times(*a, inverse)))
    }

    /// Montgomery's trick: one inversion, of the product of all the divisors.
    fn divide_each(&self, values: &mut [u64], by: &[u64]) -> Result<()> {
        let mut product = self.one();
        for (value, &divisor) in values.iter_mut().zip(by) {
            *value = self.times(*value, product);
            product = self.times(product, divisor);
        }
        let mut inverse = self.invert(product).ok_or(Error::PointsCongruent)?;
        for (value, &divisor) in values.iter_mut().zip(by).rev() {
            *value = self.times(*value, inverse);
            inverse = self.times(inverse, divisor);
        }
        Ok(())
    }

    fn convolve(&self, a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
        convolve_mod(a, b, self.modulus())
    }

    fn compare(&self, a: &u64, b: &u64) -> Ordering {
        a.cmp(b)
    }

    fn read_integer(&self, negative: bool, digits: &str, radix: u32) -> Option<u64> {
        let magnitude = digits.chars().try_fold(0, |sum: u64, digit| {
            let digit = u128::from(digit.to_digit(radix)?);
            Some(self.0.reduce_wide(u128::from(sum) * u128::from(radix) + digit))
        })?;
        if negative { self.neg(&magnitude).ok() } else { Some(magnitude) }
    }

    fn spell(&self, a: &u64, _: Option<usize>) -> String {
        a.to_string()
    }

    fn admit<'a>(&self, values: &'a [u64], _: &'static str) -> Result<Cow<'a, [u64]>> {
        if values.iter().all(|&value| value < self.modulus()) {
            return Ok(Cow::Borrowed(values));
        }
        Ok(values.iter().map(|&value| self.0.reduce(value)).collect())
    }

    fn characteristic(&self) -> Option<u64> {
        Some(self.modulus())
    }
}
