//! What can be wrong with a text.

use crate::limits::MAX_TERMS;

/// The cause of an [`Error::Parse`](crate::Error::Parse).
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseFault {
    /// Something else must come here; the text is a description for people.
    #[error("expected {0}")]
    Expected(&'static str),
    /// An exponent is 2²⁴ or more.
    #[error("the degree is over the limit of {}", MAX_TERMS - 1)]
    DegreeTooLarge,
    /// A number, or the sum of like terms, does not fit the coefficient type.
    #[error("the number is out of range")]
    OutOfRange,
    /// A denominator is zero, or a multiple of the modulus.
    #[error("the denominator is zero")]
    ZeroDenominator,
    /// The coefficients do not include this fraction.
    #[error("the coefficients do not include this fraction")]
    Fraction,
    /// The coefficients are exact, and the number has a decimal point or an exponent.
    #[error("exact coefficients have no decimal point or exponent")]
    Float,
    /// The coefficients are not complex.
    #[error("the coefficients are not complex")]
    Imaginary,
}
