//! Exact products of polynomials with big coefficients.

use num_bigint::BigInt;

use super::{product_len, terms};
use crate::Result;

/// The exact product of `a` and `b`.
///
/// # Errors
///
/// None yet.
pub fn convolve_big(a: &[BigInt], b: &[BigInt]) -> Result<Vec<BigInt>> {
    let coefficient = |k| terms(a, b, k).map(|(x, y)| dc_bigint::mul(x, y)).sum();
    Ok((0..product_len(a.len(), b.len())).map(coefficient).collect())
}
