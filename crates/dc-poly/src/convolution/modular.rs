//! Products modulo any word.

use super::{product_len, terms};
use crate::{Error, Result};

/// The product of `a` and `b` modulo `modulus`.
///
/// # Errors
///
/// [`Error::ZeroModulus`].
pub fn convolve_mod(a: &[u64], b: &[u64], modulus: u64) -> Result<Vec<u64>> {
    let m = u128::from(std::num::NonZeroU64::new(modulus).ok_or(Error::ZeroModulus)?.get());
    let coefficient = |k| {
        terms(a, b, k).fold(0, |sum, (&x, &y)| (sum + u128::from(x) * u128::from(y)) % m) as u64
    };
    Ok((0..product_len(a.len(), b.len())).map(coefficient).collect())
}

/// [`convolve_mod`] for `u32`.
///
/// # Errors
///
/// [`Error::ZeroModulus`].
pub fn convolve_mod_u32(a: &[u32], b: &[u32], modulus: u32) -> Result<Vec<u32>> {
    let widen = |x: &[u32]| x.iter().map(|&x| u64::from(x)).collect::<Vec<_>>();
    Ok(convolve_mod(&widen(a), &widen(b), modulus.into())?.into_iter().map(|x| x as u32).collect())
}
