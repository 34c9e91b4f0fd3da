//! Integers modulo a word.

use std::num::NonZeroU64;

use super::{Monoid, Ring};
use crate::{Error, Result};

/// The integers modulo any `u64` from 1 up. Operands may be unreduced; results never are.
///
/// ```
/// use dc_traits::{Modular, Monoid, Ring};
///
/// let clock = Modular::new(12)?;
/// assert_eq!(clock.modulus(), 12);
/// assert_eq!(clock.reduce(27), 3);
/// assert_eq!(clock.reduce_wide(1 << 100), 4);
/// assert_eq!(clock.sub(&3, &5), 10);
/// assert_eq!(clock.mul(&u64::MAX, &u64::MAX), 9);
/// # Ok::<(), dc_traits::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Modular {
    modulus: NonZeroU64,
    /// The shift that sets the modulus's top bit, giving d.
    shift: u32,
    /// ⌊(2¹²⁸ − 1)/d⌋ − 2⁶⁴.
    reciprocal: u64,
}

impl Modular {
    /// The ring of residues modulo `modulus`.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroModulus`] if `modulus` is 0.
    pub const fn new(modulus: u64) -> Result<Self> {
        match NonZeroU64::new(modulus) {
            Some(modulus) => {
                let shift = modulus.leading_zeros();
                let reciprocal = (u128::MAX / (modulus.get() << shift) as u128) as u64;
                Ok(Self { modulus, shift, reciprocal })
            }
            None => Err(Error::ZeroModulus),
        }
    }

    /// The modulus.
    #[inline]
    pub const fn modulus(self) -> u64 {
        self.modulus.get()
    }

    /// The residue of `value`, below the modulus.
    #[inline]
    pub fn reduce(self, value: u64) -> u64 {
        if value < self.modulus() { value } else { value % self.modulus }
    }

    /// The residue of a double word. Below modulus·2⁶⁴ it takes two products and no division.
    #[inline]
    pub fn reduce_wide(self, value: u128) -> u64 {
        let value = u128::from(self.reduce((value >> 64) as u64)) << 64 | u128::from(value as u64);
        // Möller and Granlund's division by an invariant: the quotient's estimate is off by at
        // most one, in either direction.
        let (value, d) = (value << (self.shift % 64), self.modulus() << self.shift);
        let estimate = (u128::from(self.reciprocal) * (value >> 64)).wrapping_add(value);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (value as u64).wrapping_sub(quotient.wrapping_mul(d));
        let rest =
            std::hint::select_unpredictable(rest > estimate as u64, rest.wrapping_add(d), rest);
        (if rest >= d { rest - d } else { rest }) >> self.shift
    }
}

impl Monoid for Modular {
    type Element = u64;

    #[inline]
    fn one(&self) -> u64 {
        self.reduce(1)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.reduce_wide(u128::from(*a) * u128::from(*b))
    }

    #[inline]
    fn normalize(&self, a: &u64) -> u64 {
        self.reduce(*a)
    }
}

impl Ring for Modular {
    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        self.reduce(*a) == 0
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        // a + b may not fit a word, so compare a with m − b instead.
        let (a, b) = (self.reduce(*a), self.reduce(*b));
        let room = self.modulus() - b;
        if a >= room { a - room } else { a + b }
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        let (a, b) = (self.reduce(*a), self.reduce(*b));
        if a >= b { a - b } else { self.modulus() - (b - a) }
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        self.sub(&0, a)
    }
}
