//! Modular powers, by a sliding window over the exponent's bits and a prepared [`Divisor`].

use num_bigint::BigUint;

use crate::division::tuned::Normalized;
use crate::limbs::to_biguint;
use crate::natural::{load, mul_limbs, square_limbs};
use crate::{BigInteger, Divisor, Result, mod_inverse};

/// The table of odd powers has at most 2^(`MAX_WINDOW` − 1) entries.
const MAX_WINDOW: u64 = 6;

/// `base` to the power `exponent`, modulo `modulus`. The result lies from 0 towards `modulus`, and
/// has its sign. A negative exponent takes a power of the inverse. The size is limited only by
/// memory, of which the call needs up to 60 times the modulus's.
///
/// The time depends on the values, so this must not be given a cryptographic secret.
///
/// ```
/// use num_bigint::BigInt;
///
/// let [base, exponent, modulus] = [4, 13, 497].map(BigInt::from);
/// assert_eq!(dc_bigint::pow_mod(&base, &exponent, &modulus), Ok(445.into()));
/// ```
///
/// # Errors
///
/// [`Error::DivisionByZero`](crate::Error::DivisionByZero) if the modulus is 0, and
/// [`Error::NotInvertible`](crate::Error::NotInvertible) if a negative exponent needs an inverse
/// that does not exist.
pub fn pow_mod<N: BigInteger>(base: &N, exponent: &N, modulus: &N) -> Result<N> {
    Divisor::new(modulus)?.pow_mod(base, exponent)
}

impl<N: BigInteger> Divisor<N> {
    /// As [`pow_mod`], with this divisor for the modulus.
    ///
    /// # Errors
    ///
    /// [`Error::NotInvertible`](crate::Error::NotInvertible).
    pub fn pow_mod(&self, base: &N, exponent: &N) -> Result<N> {
        let (inverts, exponent) = exponent.parts();
        let base = if inverts { mod_inverse(base, self.value())? } else { self.div_rem(base).1 };
        let (negative, base) = base.parts();
        let power = Residues::new(&self.normalized).pow(base, exponent);
        Ok(self.div_mod_floor(&N::from_parts(negative && exponent.bit(0), power)).1)
    }
}

/// Products of residues that have as many limbs as the modulus.
struct Residues<'m> {
    modulus: &'m Normalized,
    product: Vec<u64>,
    quotient: Vec<u64>,
    room: Vec<u64>,
}

impl<'m> Residues<'m> {
    fn new(modulus: &'m Normalized) -> Self {
        let n = modulus.len();
        Self { modulus, product: vec![0; 2 * n], quotient: vec![0; n], room: Vec::new() }
    }

    /// Multiplies `x` by `y`, or else by itself.
    #[inline]
    fn multiply(&mut self, x: &mut [u64], y: Option<&[u64]>) {
        match y {
            Some(y) => mul_limbs(&mut self.product, x, y),
            None => square_limbs(&mut self.product, x),
        }
        self.modulus.divide(&mut self.quotient, &mut self.product, &mut self.room);
        x.copy_from_slice(&self.product[..x.len()]);
    }

    /// For a `base` below the modulus. The power 0 is 1, even modulo 1.
    fn pow(&mut self, base: &BigUint, exponent: &BigUint) -> BigUint {
        // A window of w bits costs 2ʷ⁻¹ products for the table, and one for each w + 1 bits.
        let cost = |width: &u64| (1 << (width - 1)) + exponent.bits() / (width + 1);
        let window = (1..=MAX_WINDOW).min_by_key(cost).unwrap_or(1);
        let (n, table) = (self.modulus.len(), self.odd_powers(base, 1 << (window - 1)));

        let (mut power, mut left) = (Vec::new(), exponent.bits());
        while left > 0 {
            let lowest_one = (left.saturating_sub(window)..left).find(|&bit| exponent.bit(bit));
            let start = lowest_one.filter(|_| exponent.bit(left - 1)).unwrap_or(left - 1);
            let value =
                (start..left).rfold(0, |value, bit| 2 * value + usize::from(exponent.bit(bit)));
            let entry = &table[value / 2 * n..][..n];
            if power.is_empty() {
                power = entry.to_vec();
            } else {
                (start..left).for_each(|_| self.multiply(&mut power, None));
                if value > 0 {
                    self.multiply(&mut power, Some(entry));
                }
            }
            left = start;
        }
        if power.is_empty() { 1_u8.into() } else { to_biguint(&power) }
    }

    /// The first `count` odd powers of `base`, one after another.
    fn odd_powers(&mut self, base: &BigUint, count: usize) -> Vec<u64> {
        let n = self.modulus.len();
        let mut table = vec![0; count * n];
        load(&mut table[..n], base);
        let mut squared = table[..n].to_vec();
        if count > 1 {
            self.multiply(&mut squared, None);
        }
        for i in 1..count {
            table.copy_within((i - 1) * n..i * n, i * n);
            self.multiply(&mut table[i * n..][..n], Some(&squared));
        }
        table
    }
}
