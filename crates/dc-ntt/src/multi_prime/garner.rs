//! Chinese remaindering by Garner's method, in vectors.
//!
//! A coefficient below p₀p₁p₂… is d₀ + d₁·p₀ + d₂·p₀p₁ + … with 0 ≤ dᵢ < pᵢ. Modulo pᵢ the later
//! terms vanish, so dᵢ follows from the residue and the earlier digits. The transform's factor
//! 2ᵏ is divided out by the same products.

use crate::arithmetic::{Factor, Wide};

/// The constants for `PRIMES` primes and one transform length.
pub(crate) struct Garner<A: Wide<LANES>, const LANES: usize, const PRIMES: usize> {
    arithmetics: [A; PRIMES],
    /// Row i holds the weights of the digits before i, and then that of the residue.
    weights: [[Factor<A::Vector>; PRIMES]; PRIMES],
}

impl<A: Wide<LANES>, const LANES: usize, const PRIMES: usize> Garner<A, LANES, PRIMES> {
    #[inline(always)]
    pub(crate) fn new(arithmetics: [A; PRIMES], levels: u32) -> Self {
        let mut weights = [[arithmetics[0].splat_factor(0.0); PRIMES]; PRIMES];
        for (i, (row, arithmetic)) in weights.iter_mut().zip(arithmetics).enumerate() {
            let prime = arithmetic.prime();
            for (weight, &value) in row.iter_mut().zip(&prime.digit_weights) {
                *weight = arithmetic.splat_factor(value);
            }
            row[i] = arithmetic.splat_factor(prime.scales[levels as usize]);
        }
        Self { arithmetics, weights }
    }

    /// The digits of the coefficients that have these `residues`.
    #[inline(always)]
    pub(crate) fn digits(&self, residues: [A::Vector; PRIMES]) -> [[u64; LANES]; PRIMES] {
        let (mut words, mut digits) = ([[0; LANES]; PRIMES], residues);
        for i in 0..PRIMES {
            let (arithmetic, weights) = (self.arithmetics[i], &self.weights[i]);
            let mut digit = arithmetic.mul(residues[i], weights[i]);
            for j in 0..PRIMES {
                if j < i {
                    digit = arithmetic.sub(digit, arithmetic.mul(digits[j], weights[j]));
                }
            }
            digits[i] = arithmetic.write_digits(arithmetic.reduce(digit), &mut words[i]);
        }
        words
    }
}
