//! Exact products of machine integers.

use super::{product_len, terms};
use crate::{Error, Result};

/// The exact product of `a` and `b`.
///
/// # Errors
///
/// [`Error::Overflow`].
pub fn convolve_int(a: &[i64], b: &[i64]) -> Result<Vec<i128>> {
    (0..product_len(a.len(), b.len())).map(|k| coefficient(a, b, k)).collect()
}

/// A partial sum may leave `i128` and come back, so the wraps are counted in each direction.
fn coefficient(a: &[i64], b: &[i64], index: usize) -> Result<i128> {
    let (mut sum, mut wraps) = (0_i128, 0_isize);
    for (&x, &y) in terms(a, b, index) {
        let wrapped;
        (sum, wrapped) = sum.overflowing_add(i128::from(x) * i128::from(y));
        if wrapped {
            wraps += if sum < 0 { 1 } else { -1 };
        }
    }
    if wraps == 0 { Ok(sum) } else { Err(Error::Overflow { index }) }
}
