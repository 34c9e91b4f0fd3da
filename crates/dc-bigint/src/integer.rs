//! The integer types that the entry points take.

use num_bigint::{BigInt, BigUint, Sign};

/// `BigUint` or `BigInt`. No other type can implement it.
#[allow(private_bounds, reason = "that is what seals the trait and hides its methods")]
pub trait BigInteger: SignAndMagnitude {}

impl BigInteger for BigUint {}
impl BigInteger for BigInt {}

/// The methods of [`BigInteger`], out of users' reach.
pub(crate) trait SignAndMagnitude: Sized {
    /// Whether the value is negative, and its absolute value.
    fn parts(&self) -> (bool, &BigUint);

    /// The inverse of `parts`. `negative` is never set for an unsigned type.
    fn from_parts(negative: bool, magnitude: BigUint) -> Self;

    /// The product by num-bigint's own operator.
    fn plain_product(&self, other: &Self) -> Self;
}

impl SignAndMagnitude for BigUint {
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
}
