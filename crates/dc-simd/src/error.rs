//! The crate's error type.

/// Why a request was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text names no [`Level`](crate::Level).
    #[error("`{0}` is not a SIMD level; use scalar, avx2, avx512 or neon")]
    UnknownLevel(String),
}

/// A result whose error is this crate's [`Error`].
pub type Result<T> = std::result::Result<T, Error>;
