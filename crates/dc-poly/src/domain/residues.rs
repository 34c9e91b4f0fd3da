//! Integers modulo a word, with no division instruction in any loop.

use std::borrow::Cow;
use std::cmp::Ordering;

use num_integer::Integer;

use super::{Arithmetic, Kind};
use crate::{Error, Result, convolve_mod};

/// The [`Domain`](crate::Domain) of a [`ModPoly`](crate::ModPoly): `u64` residues modulo any
/// `u64` from 1 up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Residues {
    modulus: u64,
    /// The modulus shifted left by this has its top bit set; call that d.
    shift: u32,
    /// ⌊(2¹²⁸ − 1)/d⌋ − 2⁶⁴.
    reciprocal: u64,
}

impl Residues {
    pub(crate) fn new(modulus: u64) -> Result<Self> {
        if modulus == 0 {
            return Err(Error::ZeroModulus);
        }
        let shift = modulus.leading_zeros();
        Ok(Self { modulus, shift, reciprocal: (u128::MAX / u128::from(modulus << shift)) as u64 })
    }

    pub(crate) fn modulus(self) -> u64 {
        self.modulus
    }

    #[inline]
    pub(crate) fn reduce(self, value: u64) -> u64 {
        if value < self.modulus { value } else { self.reduce_wide(value.into()) }
    }

    /// a·b for residues a and b.
    #[inline]
    pub(crate) fn times(self, a: u64, b: u64) -> u64 {
        self.reduce_shifted(u128::from(a) * u128::from(b << self.shift))
    }

    /// The residue of a `value` below modulus·2⁶⁴.
    #[inline]
    fn reduce_wide(self, value: u128) -> u64 {
        self.reduce_shifted(value << (self.shift % u64::BITS))
    }

    /// Möller and Granlund's division by d: the estimated quotient is off by at most one.
    #[inline]
    fn reduce_shifted(self, value: u128) -> u64 {
        let divisor = self.modulus << self.shift;
        let estimate = (u128::from(self.reciprocal) * (value >> 64)).wrapping_add(value);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (value as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let rest = if rest > estimate as u64 { rest.wrapping_add(divisor) } else { rest };
        (if rest >= divisor { rest - divisor } else { rest }) >> self.shift
    }

    pub(crate) fn invert(self, a: u64) -> Option<u64> {
        let modulus = i128::from(self.modulus);
        let bezout = i128::from(a).extended_gcd(&modulus);
        (bezout.gcd == 1).then(|| bezout.x.rem_euclid(modulus) as u64)
    }
}

impl Arithmetic for Residues {
    type Element = u64;

    const KIND: Kind = Kind::Modular;

    #[inline]
    fn count(&self, n: usize) -> u64 {
        self.reduce(n as u64)
    }

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> Result<u64> {
        self.sub(a, &(self.modulus - b))
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> Result<u64> {
        let (difference, borrowed) = a.overflowing_sub(*b);
        Ok(difference.wrapping_add(std::hint::select_unpredictable(borrowed, self.modulus, 0)))
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> Result<u64> {
        Ok(self.times(*a, *b))
    }

    #[inline]
    fn mul_add(&self, a: &u64, b: &u64, c: &u64) -> Result<u64> {
        let (b, c) = (b << self.shift, c << self.shift);
        Ok(self.reduce_shifted(u128::from(*a) * u128::from(b) + u128::from(c)))
    }

    /// Sums in three words, and reduces once.
    #[inline]
    fn cross_sum(&self, a: &[u64], b: &[u64]) -> Result<u64> {
        let pairs = a.iter().zip(b.iter().rev());
        let (low, top) = pairs.fold((0_u128, 0_u64), |(low, top), (&x, &y)| {
            let (low, carried) = low.overflowing_add(u128::from(x) * u128::from(y));
            (low, top + u64::from(carried))
        });
        let mut high = u128::from(top) << 64 | low >> 64;
        if high >= self.modulus.into() {
            high = self.reduce_wide(high).into();
        }
        Ok(self.reduce_wide(high << 64 | u128::from(low as u64)))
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
        convolve_mod(a, b, self.modulus)
    }

    fn compare(&self, a: &u64, b: &u64) -> Ordering {
        a.cmp(b)
    }

    fn read_integer(&self, negative: bool, digits: &str, radix: u32) -> Option<u64> {
        let magnitude = digits.chars().try_fold(0, |sum: u64, digit| {
            let digit = u128::from(digit.to_digit(radix)?);
            Some(self.reduce_wide(u128::from(sum) * u128::from(radix) + digit))
        })?;
        if negative { self.neg(&magnitude).ok() } else { Some(magnitude) }
    }

    fn spell(&self, a: &u64, _: Option<usize>) -> String {
        a.to_string()
    }

    fn admit<'a>(&self, values: &'a [u64], _: &'static str) -> Result<Cow<'a, [u64]>> {
        if values.iter().all(|&value| value < self.modulus) {
            return Ok(Cow::Borrowed(values));
        }
        Ok(values.iter().map(|&value| self.reduce(value)).collect())
    }

    fn characteristic(&self) -> Option<u64> {
        Some(self.modulus)
    }
}
