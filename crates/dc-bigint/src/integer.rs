//! The integer types that the entry points take.

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;

use crate::Int;

/// `BigUint`, `BigInt` or [`Int`]. No other type can implement it.
#[allow(private_bounds, reason = "that is what seals the trait and hides its methods")]
pub trait BigInteger: SignAndMagnitude {}

impl BigInteger for BigUint {}
impl BigInteger for BigInt {}
impl BigInteger for Int {}

/// The methods of [`BigInteger`], out of users' reach.
pub(crate) trait SignAndMagnitude: Sized + Clone + Send + Sync {
    /// Whether a value can be negative.
    const SIGNED: bool = true;

    /// Whether the value is negative, and its absolute value.
    fn parts(&self) -> (bool, &BigUint);

    /// The inverse of `parts`. `negative` is never set for an unsigned type.
    fn from_parts(negative: bool, magnitude: BigUint) -> Self;

    /// The product by num-bigint's own operator.
    fn plain_product(&self, other: &Self) -> Self;

    /// The truncated division by num-bigint's own method, for a divisor that is not 0.
    fn plain_div_rem(&self, other: &Self) -> (Self, Self);

    /// The digits by num-bigint's own method, in a valid radix.
    fn plain_text(&self, radix: u32) -> String;
}

impl SignAndMagnitude for BigUint {
    const SIGNED: bool = false;

    #[inline]
    fn parts(&self) -> (bool, &BigUint) {
        (false, self)
    }

    #[inline]
    fn from_parts(negative: bool, magnitude: BigUint) -> Self {
        debug_assert!(!negative);
        magnitude
    }

    #[inline]
    fn plain_product(&self, other: &Self) -> Self {
        self * other
    }

    #[inline]
    fn plain_div_rem(&self, other: &Self) -> (Self, Self) {
        self.div_rem(other)
    }

    #[inline]
    fn plain_text(&self, radix: u32) -> String {
        self.to_str_radix(radix)
    }
}

impl SignAndMagnitude for BigInt {
    #[inline]
    fn parts(&self) -> (bool, &BigUint) {
        (self.sign() == Sign::Minus, self.magnitude())
    }

    #[inline]
    fn from_parts(negative: bool, magnitude: BigUint) -> Self {
        Self::from_biguint(if negative { Sign::Minus } else { Sign::Plus }, magnitude)
    }

    #[inline]
    fn plain_product(&self, other: &Self) -> Self {
        self * other
    }

    #[inline]
    fn plain_div_rem(&self, other: &Self) -> (Self, Self) {
        self.div_rem(other)
    }

    #[inline]
    fn plain_text(&self, radix: u32) -> String {
        self.to_str_radix(radix)
    }
}

impl SignAndMagnitude for Int {
    #[inline]
    fn parts(&self) -> (bool, &BigUint) {
        BigInt::parts(self)
    }

    #[inline]
    fn from_parts(negative: bool, magnitude: BigUint) -> Self {
        BigInt::from_parts(negative, magnitude).into()
    }

    #[inline]
    fn plain_product(&self, other: &Self) -> Self {
        BigInt::plain_product(self, other).into()
    }

    #[inline]
    fn plain_div_rem(&self, other: &Self) -> (Self, Self) {
        let (quotient, remainder) = BigInt::plain_div_rem(self, other);
        (quotient.into(), remainder.into())
    }

    #[inline]
    fn plain_text(&self, radix: u32) -> String {
        BigInt::plain_text(self, radix)
    }
}
