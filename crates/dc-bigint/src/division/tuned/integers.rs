//! The tuned division on num-bigint's integers.

use num_bigint::BigUint;
use num_traits::Zero;

use super::divide_unnormalized;
use crate::division::restore_signs;
use crate::limbs::to_biguint;
use crate::natural::{copy, len, low_u128};
use crate::spare::{self, with_spare};
use crate::thresholds::SHIFTED_DIVISION;
use crate::{BigInteger, Error, Result};

/// The quotient rounded towards zero, and the remainder, which has the sign of `a`: Rust's `/` and
/// `%`. The size is limited only by memory.
///
/// ```
/// use num_bigint::BigInt;
///
/// let (a, b) = (BigInt::from(-17), BigInt::from(5));
/// assert_eq!(dc_bigint::div_rem(&a, &b)?, ((-3).into(), (-2).into()));
/// # Ok::<(), dc_bigint::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::DivisionByZero`].
#[inline(always)] // So that each branch builds its result in the caller's place, as for `mul`.
pub fn div_rem<N: BigInteger>(a: &N, b: &N) -> Result<(N, N)> {
    if b.parts().1.is_zero() { Err(Error::DivisionByZero) } else { Ok(truncated(a, b)) }
}

/// The quotient rounded down, and the remainder, which has the sign of `b`: Python's `divmod`.
///
/// ```
/// use num_bigint::BigInt;
///
/// let (a, b) = (BigInt::from(-17), BigInt::from(5));
/// assert_eq!(dc_bigint::div_mod_floor(&a, &b)?, ((-4).into(), 3.into()));
/// # Ok::<(), dc_bigint::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::DivisionByZero`].
pub fn div_mod_floor<N: BigInteger>(a: &N, b: &N) -> Result<(N, N)> {
    if b.parts().1.is_zero() {
        return Err(Error::DivisionByZero);
    }
    Ok(floored(a.parts().0, b, divide_magnitudes(a.parts().1, b.parts().1)))
}

/// The quotient of a multiple of `b`. That it is one is checked, so this costs as much as
/// [`div_rem`].
///
/// ```
/// use dc_bigint::{Error, div_exact};
/// use num_bigint::BigInt;
///
/// assert_eq!(div_exact(&BigInt::from(-15), &BigInt::from(5)), Ok((-3).into()));
/// assert_eq!(div_exact(&BigInt::from(-17), &BigInt::from(5)), Err(Error::InexactDivision));
/// ```
///
/// # Errors
///
/// [`Error::DivisionByZero`], and [`Error::InexactDivision`] if there is a remainder.
pub fn div_exact<N: BigInteger>(a: &N, b: &N) -> Result<N> {
    let (quotient, remainder) = div_rem(a, b)?;
    if remainder.parts().1.is_zero() { Ok(quotient) } else { Err(Error::InexactDivision) }
}

/// The floored quotient and remainder by `b`, from those of the magnitudes.
pub(crate) fn floored<N: BigInteger>(
    negative: bool,
    b: &N,
    division: (BigUint, BigUint),
) -> (N, N) {
    let ((b_negative, b), (mut quotient, mut remainder)) = (b.parts(), division);
    if negative != b_negative && !remainder.is_zero() {
        (quotient, remainder) = (quotient + 1_u8, b - remainder);
    }
    (N::from_parts(negative != b_negative, quotient), N::from_parts(b_negative, remainder))
}

/// For a `b` that is not 0.
pub(crate) fn divide_magnitudes(a: &BigUint, b: &BigUint) -> (BigUint, BigUint) {
    truncated(a, b)
}

#[inline(always)]
fn truncated<N: BigInteger>(a: &N, b: &N) -> (N, N) {
    let (x, y) = (a.parts().1, b.parts().1);
    if len(x) < len(y) {
        (N::from_parts(false, BigUint::ZERO), a.clone())
    } else if len(x) <= 2 {
        signed(a, b, by_words)
    } else if len(y) > 1 && copies_pay(x, y) {
        signed(a, b, by_limbs)
    } else {
        a.plain_div_rem(b)
    }
}

#[inline(never)]
fn signed<N: BigInteger>(
    a: &N,
    b: &N,
    divide: impl FnOnce(&BigUint, &BigUint) -> (BigUint, BigUint),
) -> (N, N) {
    restore_signs(a, b, divide(a.parts().1, b.parts().1))
}

#[inline(always)]
fn by_words(a: &BigUint, b: &BigUint) -> (BigUint, BigUint) {
    let (a, b) = (low_u128(a), low_u128(b));
    if let (Ok(a), Ok(b)) = (u64::try_from(a), u64::try_from(b)) {
        return ((a / b).into(), (a % b).into());
    }
    let quotient = a / b;
    (from_u128(quotient), from_u128(a - quotient * b))
}

/// num-bigint divides in place, where we must copy the limbs out and back. That makes it faster by
/// one limb, and on little work if it need not shift the operands either.
#[inline(always)]
fn copies_pay(a: &BigUint, b: &BigUint) -> bool {
    let is_shifted = b.bits().is_multiple_of(64);
    if is_shifted {
        SHIFTED_DIVISION.is_reached(len(a).saturating_sub(len(b)), len(b))
    } else {
        a > b
    }
}

/// num-bigint holds one limb without allocating, but only if it is given a word.
#[inline(always)]
fn from_u128(x: u128) -> BigUint {
    u64::try_from(x).map_or_else(|_| x.into(), BigUint::from)
}

pub(crate) fn by_limbs(a: &BigUint, b: &BigUint) -> (BigUint, BigUint) {
    let (whole, n) = (len(a) + 1, len(b));
    with_spare(&spare::WORK, 2 * whole, |limbs| {
        let (left, rest) = limbs.split_at_mut(whole);
        let (divisor, quotient) = rest.split_at_mut(n);
        left[whole - 1] = 0;
        copy(left, a.iter_u64_digits());
        copy(divisor, b.iter_u64_digits());
        divide_unnormalized(quotient, left, divisor);
        (to_biguint(quotient), to_biguint(&left[..n]))
    })
}
