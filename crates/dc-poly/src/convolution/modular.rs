//! Products modulo any word.

use std::num::{NonZeroU32, NonZeroU64};

use dc_traits::Modular;

use super::{product_len, terms};
use crate::thresholds::direct_is_faster;
use crate::{Error, Result};

/// The product of `a` and `b` modulo `modulus`, lowest degree first. It has
/// `a.len() + b.len() − 1` coefficients, or none if either factor is empty.
///
/// The modulus may be anything from 1 up, prime or not, and the factors need not be reduced. A
/// prime below 2³⁰ of the form c·2ᵏ + 1, such as 998244353, is about three times as fast as others
/// for products of up to 13·2ᵏ terms.
///
/// # Errors
///
/// [`Error::ZeroModulus`], and [`Error::Transform`] past 2³³ terms in all.
///
/// ```
/// // (3 + 4x)(5 + 16x) = 15 + 68x + 64x²
/// assert_eq!(dc_poly::convolve_mod(&[3, 4], &[5, 16], 10)?, [5, 8, 4]);
/// # Ok::<(), dc_poly::Error>(())
/// ```
pub fn convolve_mod(a: &[u64], b: &[u64], modulus: u64) -> Result<Vec<u64>> {
    let modulus = NonZeroU64::new(modulus).ok_or(Error::ZeroModulus)?;
    if direct_is_faster(a.len(), b.len(), primes_needed(modulus.get())) {
        return Ok(direct(a, b, modulus).collect());
    }
    Ok(dc_ntt::convolve_mod(a, b, modulus)?)
}

/// [`convolve_mod`] on `u32`.
///
/// # Errors
///
/// As for [`convolve_mod`].
///
/// ```
/// assert_eq!(dc_poly::convolve_mod_u32(&[1, 998_244_352], &[1, 1], 998_244_353)?, [1, 0, 998_244_352]);
/// # Ok::<(), dc_poly::Error>(())
/// ```
pub fn convolve_mod_u32(a: &[u32], b: &[u32], modulus: u32) -> Result<Vec<u32>> {
    let modulus = NonZeroU32::new(modulus).ok_or(Error::ZeroModulus)?;
    if direct_is_faster(a.len(), b.len(), primes_needed(modulus.get().into())) {
        return Ok(direct(a, b, modulus.into()).map(|residue| residue as u32).collect());
    }
    Ok(dc_ntt::convolve_mod_u32(a, b, modulus)?)
}

/// How many transforms of 50-bit primes a short product takes; 0 stands for a friendly modulus.
fn primes_needed(modulus: u64) -> usize {
    let friendly = modulus < 1 << 30 && modulus % 512 == 1;
    if friendly { 0 } else { (2 * modulus.ilog2() as usize + 10).div_ceil(49) }
}

/// The schoolbook product, with one reduction for each coefficient.
fn direct<T: Copy + Into<u64>>(a: &[T], b: &[T], modulus: NonZeroU64) -> impl Iterator<Item = u64> {
    let ring = Modular::new(modulus.get()).expect("the modulus is not 0");
    (0..product_len(a.len(), b.len())).map(move |k| sum_of_products(ring, terms(a, b, k)))
}

/// Σ x·y, summed in three words and reduced once.
#[inline(always)]
pub(crate) fn sum_of_products<'a, T: Copy + Into<u64> + 'a>(
    ring: Modular,
    pairs: impl Iterator<Item = (&'a T, &'a T)>,
) -> u64 {
    let (mut sum, mut wraps) = (0_u128, 0_u64);
    for (&x, &y) in pairs {
        let wrapped;
        (sum, wrapped) = sum.overflowing_add(u128::from(x.into()) * u128::from(y.into()));
        wraps += u64::from(wrapped);
    }
    let high = u128::from(wraps) << 64 | sum >> 64;
    let high = if high < ring.modulus().into() { high as u64 } else { ring.reduce_wide(high) };
    ring.reduce_wide(u128::from(high) << 64 | u128::from(sum as u64))
}
