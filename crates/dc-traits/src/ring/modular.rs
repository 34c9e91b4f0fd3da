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
/// assert_eq!(clock.sub(&3, &5), 10);
/// assert_eq!(clock.mul(&u64::MAX, &u64::MAX), 9);
/// # Ok::<(), dc_traits::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Modular {
    modulus: NonZeroU64,
}

impl Modular {
    /// The ring of residues modulo `modulus`.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroModulus`] if `modulus` is 0.
    pub const fn new(modulus: u64) -> Result<Self> {
        match NonZeroU64::new(modulus) {
            Some(modulus) => Ok(Self { modulus }),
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
}

impl Monoid for Modular {
    type Element = u64;

    #[inline]
    fn one(&self) -> u64 {
        self.reduce(1)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        (u128::from(*a) * u128::from(*b) % u128::from(self.modulus())) as u64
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
