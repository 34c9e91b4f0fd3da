//! What a caller can choose about a textbook rung.

use super::Base;
use crate::{Error, Result};

/// The digit base and the cutoff of a textbook rung.
///
/// ```
/// use dc_bigint::multiplication::{Base, Options};
///
/// let by_hand = Options::new().with_base(Base::Ten).with_cutoff(2)?;
/// assert_eq!((by_hand.base(), by_hand.cutoff()), (Base::Ten, Some(2)));
/// assert_eq!((Options::new().base(), Options::new().cutoff()), (Base::Limb, None));
/// # Ok::<(), dc_bigint::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Options {
    base: Base,
    cutoff: Option<usize>,
}

impl Options {
    /// Base 2⁶⁴, with each rung's own cutoff.
    pub const fn new() -> Self {
        Self { base: Base::Limb, cutoff: None }
    }

    /// Works on digits of `base`.
    #[must_use]
    pub const fn with_base(self, base: Base) -> Self {
        Self { base, ..self }
    }

    /// Multiplies problems of at most `digits` digits directly. Without this, bases 2 and 10
    /// recurse as far as the rung can, and base 2⁶⁴ stops about where recursion stops paying.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroCutoff`] if `digits` is 0.
    pub const fn with_cutoff(self, digits: usize) -> Result<Self> {
        if digits == 0 { Err(Error::ZeroCutoff) } else { Ok(Self { cutoff: Some(digits), ..self }) }
    }

    /// The digit base.
    pub const fn base(self) -> Base {
        self.base
    }

    /// The cutoff, if one was chosen.
    pub const fn cutoff(self) -> Option<usize> {
        self.cutoff
    }

    /// The cutoff in force for a rung whose own choice in base 2⁶⁴ is `limbs`.
    pub(super) fn cutoff_or(self, limbs: usize) -> usize {
        self.cutoff.unwrap_or(if self.base == Base::Limb { limbs } else { 1 })
    }
}
