//! Euclid's steps within two limbs.

use crate::common_divisor::lehmer::{IDENTITY, word_steps};

/// The steps that two rounds on the top word find, which keep `a` and `b` at least 2^`floor_bits`.
/// They remove about 60 bits, and their entries are below 2⁶³.
#[inline]
pub(super) fn wide_steps(a: u128, b: u128, floor_bits: u64) -> [[u64; 2]; 2] {
    let [[p, q], [r, s]] = round(a, b, floor_bits);
    let combine = |x: u128, plus: u64, y: u128, minus: u64| {
        x.wrapping_mul(plus.into()).wrapping_sub(y.wrapping_mul(minus.into()))
    };
    let [[t, u], [v, w]] = round(combine(a, s, b, q), combine(b, p, a, r), floor_bits);
    [[p * t + q * v, p * u + q * w], [r * t + s * v, r * u + s * w]]
}

#[inline(always)]
fn round(a: u128, b: u128, floor_bits: u64) -> [[u64; 2]; 2] {
    let shift = 64_u32.saturating_sub((a | b).leading_zeros());
    match (floor_bits + 1).saturating_sub(shift.into()).max(33) {
        64.. => IDENTITY,
        bits => word_steps((a >> shift) as u64, (b >> shift) as u64, 1 << bits),
    }
}

/// Stein's binary gcd, whose steps are shorter than a division.
#[inline]
pub(super) fn gcd(mut a: u64, mut b: u64) -> u64 {
    if a == 0 || b == 0 {
        return a | b;
    }
    let twos = (a | b).trailing_zeros();
    (a, b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    while a != b {
        // Either difference has the same zeros, so counting them need not wait for the sign.
        let zeros = a.wrapping_sub(b).trailing_zeros();
        (a, b) = (a.abs_diff(b) >> zeros, a.min(b));
    }
    a << twos
}
