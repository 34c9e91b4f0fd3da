//! The record of some of Euclid's steps, for the textbook rungs.

use num_bigint::BigUint;

use crate::division::tuned::divide_magnitudes;
use crate::mul;

pub(super) type Pair = [BigUint; 2];

/// The M with (a, b)ᵀ = M·(α, β)ᵀ, where steps led from (a, b) to (α, β). Its determinant is 1.
pub(super) struct Matrix([[BigUint; 2]; 2]);

impl Matrix {
    pub(super) fn from_words(words: [[u64; 2]; 2]) -> Self {
        Self(words.map(|row| row.map(BigUint::from)))
    }

    pub(super) fn identity() -> Self {
        Self::from_words([[1, 0], [0, 1]])
    }

    /// These steps, and then those of `next`.
    pub(super) fn then(self, Self(next): &Self) -> Self {
        Self(self.0.map(|[x, y]| [0, 1].map(|j| mul(&x, &next[0][j]) + mul(&y, &next[1][j]))))
    }

    /// What the steps make of a pair for which they are valid: M⁻¹·(a, b)ᵀ.
    pub(super) fn apply(&self, [a, b]: &Pair) -> Pair {
        let [[p, q], [r, s]] = &self.0;
        [mul(s, a) - mul(q, b), mul(p, b) - mul(r, a)]
    }

    /// Takes the smaller number from the larger as often as leaves at least `floor`, and records
    /// that. Returns whether it could, which it cannot if the smaller is below `floor`.
    pub(super) fn step(&mut self, pair: &mut Pair, floor: &BigUint) -> bool {
        let (large, small) = if pair[0] >= pair[1] { (0, 1) } else { (1, 0) };
        if pair[small] < *floor || &pair[large] - &pair[small] < *floor {
            return false;
        }
        let (quotient, remainder) = divide_magnitudes(&(&pair[large] - floor), &pair[small]);
        pair[large] = remainder + floor;
        for row in &mut self.0 {
            row[small] += mul(&quotient, &row[large]);
        }
        true
    }
}
