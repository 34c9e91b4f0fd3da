//! Seeded inputs, and modular arithmetic by `u128` remainders.

use dc_poly::{ModPoly, Poly};
use num_bigint::BigInt;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

pub(crate) const PRIMES: [u64; 4] = [65_537, 998_244_353, (1 << 61) - 1, u64::MAX - 58];
pub(crate) const COMPOSITES: [u64; 4] = [6, 1 << 32, 1 << 63, u64::MAX];

/// Both sides of the short thresholds, and sizes past the longer ones.
pub(crate) const SIZES: [usize; 18] =
    [0, 1, 2, 3, 8, 9, 14, 15, 20, 21, 24, 25, 44, 45, 129, 257, 513, 700];

pub(crate) fn words(len: usize, seed: u64) -> Vec<u64> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed ^ (len as u64) << 20);
    (0..len).map(|_| rng.random()).collect()
}

pub(crate) fn random(len: usize, modulus: u64, seed: u64) -> ModPoly {
    ModPoly::new(words(len, seed), modulus).unwrap()
}

pub(crate) fn random_integers(len: usize, seed: u64) -> Vec<BigInt> {
    words(len, seed).into_iter().map(|word| BigInt::from(word as i8)).collect()
}

pub(crate) fn value(p: &ModPoly, point: u64) -> u64 {
    let (m, x) = (u128::from(p.modulus()), u128::from(point));
    p.coefficients().iter().rev().fold(0, |sum, &c| (sum * x + u128::from(c)) % m) as u64
}

/// a·b + c.
pub(crate) fn mul_add(a: &ModPoly, b: &ModPoly, c: &[u64]) -> ModPoly {
    let mut sum = c.to_vec();
    sum.resize(c.len() + a.coefficients().len() + b.coefficients().len(), 0);
    for (i, &x) in a.coefficients().iter().enumerate() {
        for (sum, &y) in sum[i..].iter_mut().zip(b.coefficients()) {
            let wide = u128::from(x) * u128::from(y) + u128::from(*sum);
            *sum = (wide % u128::from(a.modulus())) as u64;
        }
    }
    ModPoly::new(sum, a.modulus()).unwrap()
}

pub(crate) fn read<T>(text: &str) -> Poly<T>
where
    dc_traits::Numbers<T>: dc_poly::Domain<Element = T>,
{
    text.parse().unwrap()
}

macro_rules! assert_error {
    ($result:expr, $pattern:pat) => {
        let error = $result.unwrap_err();
        assert!(matches!(error, $pattern), "{error:?}");
    };
}
pub(crate) use assert_error;
