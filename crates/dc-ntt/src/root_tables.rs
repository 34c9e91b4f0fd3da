//! Tables of roots of unity, of fixed size for any transform.

/// A root's index is read as three digits of this many bits.
pub(crate) const DIGIT_BITS: u32 = 10;

pub(crate) const DIGITS: usize = 1 << DIGIT_BITS;

/// The roots T[j] by which the transform splits its nodes, or their inverses.
///
/// T[0] = 1, T[2j]² = T[j] and T[2j+1]² = −T[j]. T[j] is a product with one factor for each set
/// bit of j, so `self[d][i]` = T[i·2^(10d)] gives any root in two products.
pub(crate) type RootTable<E> = [[E; DIGITS]; 3];

pub(crate) struct Roots<E> {
    pub(crate) forward: RootTable<E>,
    pub(crate) inverse: RootTable<E>,
}

/// The table for transforms of up to 2^`levels` leaves, from a `root` of that order. Bit b of an
/// index stands for the root's power of order 2^(b+2).
pub(crate) const fn root_table(root: u64, levels: u32, p: u64) -> RootTable<u64> {
    let mut table = [[1; DIGITS]; 3];
    let mut bit = 0;
    while bit + 2 <= levels {
        let factor = pow_mod(root, 1 << (levels - 2 - bit), p);
        let (digit, filled) = ((bit / DIGIT_BITS) as usize, 1 << (bit % DIGIT_BITS));
        let mut i = 0;
        while i < filled {
            table[digit][filled + i] = mul_mod(table[digit][i], factor, p);
            i += 1;
        }
        bit += 1;
    }
    table
}

pub(crate) const fn mul_mod(a: u64, b: u64, p: u64) -> u64 {
    (a as u128 * b as u128 % p as u128) as u64
}

pub(crate) const fn pow_mod(mut base: u64, mut exponent: u64, p: u64) -> u64 {
    let mut power = 1;
    while exponent > 0 {
        if exponent & 1 == 1 {
            power = mul_mod(power, base, p);
        }
        (base, exponent) = (mul_mod(base, base, p), exponent >> 1);
    }
    power
}
