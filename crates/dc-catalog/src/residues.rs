//! Inputs and slow, sure arithmetic for the problems on polynomials modulo a prime.

use dc_poly::ModPoly;

use crate::random_limbs;

/// The most terms or points in an input.
pub(crate) const MAX_TERMS: u64 = 1 << 24;

/// Past the thresholds of division and evaluation, and the size at which trees use threads.
pub(crate) const TUNED_CHECK_SIZE: u64 = 1_500;

/// The name and modulus of each family of random inputs: a prime with transforms, one without,
/// and the largest.
pub(crate) const PRIMES: [(&str, u64); 3] =
    [("random", 998_244_353), ("unfriendly-prime", 1_000_000_007), ("wide-prime", u64::MAX - 58)];

/// A modulus with many small factors.
pub(crate) const COMPOSITE: u64 = u64::MAX;

pub(crate) fn random(len: u64, modulus: u64, seed: u64) -> Vec<u64> {
    random_limbs(len as usize, seed).into_iter().map(|word| word % modulus).collect()
}

pub(crate) fn polynomial(terms: Vec<u64>, modulus: u64) -> ModPoly {
    ModPoly::new(terms, modulus).expect("the modulus is not 0")
}

/// a·b + c.
pub(crate) fn mul_add(a: u64, b: u64, c: u64, modulus: u64) -> u64 {
    ((u128::from(a) * u128::from(b) + u128::from(c)) % u128::from(modulus)) as u64
}

/// Divides the power series `terms` by `divisor`, whose constant term is −1, for `count` terms.
/// The rest of `terms` becomes the remainder.
pub(crate) fn eliminate(terms: &mut [u64], divisor: &[u64], count: usize, modulus: u64) {
    for k in 0..count {
        let factor = terms[k];
        for (term, &d) in terms[k..].iter_mut().zip(divisor) {
            *term = mul_add(factor, d, *term, modulus);
        }
        terms[k] = (modulus - factor) % modulus;
    }
}
