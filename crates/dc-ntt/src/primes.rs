//! The primes and their constants, all computed at compile time.
//!
//! Each prime is c·2³² + 1, the largest such below ⅔·2⁵⁰ whose reciprocal rounds to a double with
//! a relative error under 2⁻⁵⁵. The bounds in [`crate::arithmetic::float`] need both limits.

/// The most primes that a product uses.
pub(crate) const MAX_PRIMES: usize = 4;

/// A transform has at most 2^`MAX_LEVELS` leaves.
pub(crate) const MAX_LEVELS: u32 = 31;

/// A root's index is read as three digits of this many bits.
pub(crate) const DIGIT_BITS: u32 = 10;

pub(crate) const MODULI: [u64; MAX_PRIMES] =
    [0x2_aa80_0000_0001, 0x2_aa6f_0000_0001, 0x2_aa5a_0000_0001, 0x2_aa09_0000_0001];

pub(crate) static PRIMES: [Prime; MAX_PRIMES] =
    [Prime::new(0), Prime::new(1), Prime::new(2), Prime::new(3)];

/// The roots T[j] by which the transform splits its nodes, or their inverses.
///
/// T[0] = 1, T[2j]² = T[j] and T[2j+1]² = −T[j]. T[j] is a product with one factor for each set
/// bit of j, so `self[d][i]` = T[i·2^(10d)] gives any root in two products, from 24 KiB.
pub(crate) type RootTable = [[f64; 1 << DIGIT_BITS]; 3];

/// One prime p. Every residue here is balanced: it lies between −p/2 and p/2.
pub(crate) struct Prime {
    pub(crate) modulus: u64,
    /// 1/p, rounded.
    pub(crate) reciprocal: f64,
    /// ⌊2¹¹²/p⌋, which has 63 bits.
    pub(crate) fixed_reciprocal: i64,
    pub(crate) roots: RootTable,
    pub(crate) inverse_roots: RootTable,
    /// Entry k is 1/(2ᵏ·Q), where Q is the product of the earlier primes.
    pub(crate) scales: [f64; MAX_LEVELS as usize + 1],
    /// Entry j is the product of the first j primes, over Q.
    pub(crate) digit_weights: [f64; MAX_PRIMES],
}

impl Prime {
    const fn new(index: usize) -> Self {
        let p = MODULI[index];
        let mut non_residue = 2;
        while pow_mod(non_residue, (p - 1) / 2, p) == 1 {
            non_residue += 1;
        }
        let root = pow_mod(non_residue, (p - 1) >> MAX_LEVELS, p);

        let earlier_inverse = pow_mod(product_of_primes(index, p), p - 2, p);
        let mut scales = [0.0; MAX_LEVELS as usize + 1];
        let (mut k, mut scale) = (0, earlier_inverse);
        while k < scales.len() {
            scales[k] = balanced(scale, p);
            (k, scale) = (k + 1, mul_mod(scale, p.div_ceil(2), p));
        }
        let mut digit_weights = [0.0; MAX_PRIMES];
        let mut j = 0;
        while j < index {
            digit_weights[j] = balanced(mul_mod(product_of_primes(j, p), earlier_inverse, p), p);
            j += 1;
        }
        Self {
            modulus: p,
            reciprocal: 1.0 / p as f64,
            fixed_reciprocal: ((1 << 112) / p as u128) as i64,
            roots: root_table(root, p),
            inverse_roots: root_table(pow_mod(root, p - 2, p), p),
            scales,
            digit_weights,
        }
    }
}

/// `root` has order 2^`MAX_LEVELS`. Bit b of an index stands for its power of order 2^(b+2).
const fn root_table(root: u64, p: u64) -> RootTable {
    let mut residues = [[1; 1 << DIGIT_BITS]; 3];
    let mut table = [[1.0; 1 << DIGIT_BITS]; 3];
    let mut bit = 0;
    while bit < 3 * DIGIT_BITS {
        let factor = pow_mod(root, 1 << (MAX_LEVELS - 2 - bit), p);
        let (digit, filled) = ((bit / DIGIT_BITS) as usize, 1 << (bit % DIGIT_BITS));
        let mut i = 0;
        while i < filled {
            residues[digit][filled + i] = mul_mod(residues[digit][i], factor, p);
            table[digit][filled + i] = balanced(residues[digit][filled + i], p);
            i += 1;
        }
        bit += 1;
    }
    table
}

const fn product_of_primes(count: usize, p: u64) -> u64 {
    if count == 0 { 1 } else { mul_mod(product_of_primes(count - 1, p), MODULI[count - 1], p) }
}

const fn balanced(residue: u64, p: u64) -> f64 {
    if residue > p / 2 { -((p - residue) as f64) } else { residue as f64 }
}

const fn mul_mod(a: u64, b: u64, p: u64) -> u64 {
    (a as u128 * b as u128 % p as u128) as u64
}

const fn pow_mod(mut base: u64, mut exponent: u64, p: u64) -> u64 {
    let mut power = 1;
    while exponent > 0 {
        if exponent & 1 == 1 {
            power = mul_mod(power, base, p);
        }
        (base, exponent) = (mul_mod(base, base, p), exponent >> 1);
    }
    power
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Proth's theorem: p = c·2ᵏ + 1 with c < 2ᵏ is prime if some a^((p−1)/2) is −1.
    #[test]
    fn the_moduli_are_distinct_primes() {
        for p in MODULI {
            assert_eq!(p % (1 << 32), 1);
            assert!((2..100).any(|a| pow_mod(a, (p - 1) / 2, p) == p - 1));
        }
        assert!(MODULI.is_sorted_by(|a, b| a > b));
    }

    #[test]
    fn each_root_squares_to_its_parents_and_meets_its_inverse() {
        for prime in &PRIMES {
            let p = prime.modulus;
            let root = |table, j| crate::testing::root(prime, table, j) as u64;
            let entries = [&prime.roots, &prime.inverse_roots].map(|table| table.as_flattened());
            assert!(entries.concat().iter().all(|entry| entry.abs() <= (p / 2) as f64));
            for j in (0..1024).flat_map(|i| [i, i << 10, i << 20, i * 1_048_573]) {
                let (child, parent) = (root(&prime.roots, j), root(&prime.roots, j / 2));
                assert_eq!(mul_mod(child, child, p), if j % 2 == 0 { parent } else { p - parent });
                assert_eq!(mul_mod(child, root(&prime.inverse_roots, j), p), 1);
            }
        }
    }
}
