//! The crate's error type.

use crate::Method;
use crate::multiplication::MAX_TOOM_PIECES;

/// Why a request was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text names no [`Method`].
    #[error("`{0}` is not a multiplication method; use {names}", names = Method::summary())]
    UnknownMethod(String),
    /// The text names no [`Base`](crate::multiplication::Base).
    #[error("`{0}` is not a digit base; use 2, 10 or 2^64")]
    UnknownBase(String),
    /// A recursion was asked to go on below one digit.
    #[error("the cutoff is 0; it must be at least 1")]
    ZeroCutoff,
    /// Toom-Cook was asked for fewer than 2 pieces, or more than [`MAX_TOOM_PIECES`].
    #[error("Toom-Cook takes 2 to {MAX_TOOM_PIECES} pieces, not {0}")]
    ToomPieces(u32),
    /// A digit base or a cutoff was given to a tuned method, which chooses its own.
    #[error("the method `{0}` takes no digit base or cutoff; only the textbook methods do")]
    NotTextbook(Method),
    /// [`Method::VectorNtt`] was asked for a product past the transform's limit.
    #[error("{0}; the method `auto` has no limit")]
    Transform(dc_ntt::Error),
}

/// A result whose error is this crate's [`Error`].
pub type Result<T> = std::result::Result<T, Error>;
