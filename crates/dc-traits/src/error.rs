//! The crate's error type.

/// Why a request was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A ring of residues was asked for with modulus 0.
    #[error("the modulus is 0; it must be at least 1")]
    ZeroModulus,
}

/// A result whose error is this crate's [`Error`].
pub type Result<T> = std::result::Result<T, Error>;
