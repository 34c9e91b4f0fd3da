//! Roots of any degree, for [`Int`](crate::Int): Newton's iteration, started from the root of the
//! top half, so that only two or three steps run at full length.

use num_bigint::BigUint;

use crate::division::tuned::divide_magnitudes;
use crate::powers::tuned::pow_magnitude;

/// ⌊a^(1/degree)⌋, for a degree of 1 or more.
pub(crate) fn root(a: &BigUint, degree: u32) -> BigUint {
    let k = u64::from(degree);
    let bits = a.bits().div_ceil(k);
    // Newton's steps are slow until the relative error is below 1/k.
    let rough_bits = u64::from(k.ilog2()) + 4;
    if bits <= rough_bits + 2 {
        return (0..bits).rev().fold(BigUint::ZERO, |root, bit| {
            let trial = &root | BigUint::from(1_u64 << bit);
            if pow_magnitude(&trial, k) <= *a { trial } else { root }
        });
    }
    let shift = (bits - rough_bits) / 2;
    let mut x = (root(&(a >> (k * shift)), degree) + 1_u8) << shift;
    loop {
        let next = (divide_magnitudes(a, &pow_magnitude(&x, k - 1)).0 + &x * (k - 1)) / k;
        if next >= x {
            return x;
        }
        x = next;
    }
}
