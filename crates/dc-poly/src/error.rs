//! The crate's error type.

/// Why a request was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The modulus is 0.
    #[error(
        "the modulus is 0; for exact integer coefficients use `convolve_int` or `convolve_big`"
    )]
    ZeroModulus,
    /// A coefficient of an integer product does not fit `i128`.
    #[error("coefficient {index} of the product does not fit in i128; use `convolve_big`")]
    #[non_exhaustive]
    Overflow {
        /// The lowest degree at which it does not.
        index: usize,
    },
    /// A product is past the transform's size limit.
    #[error(transparent)]
    Transform(#[from] dc_ntt::Error),
}

/// A result whose error is this crate's [`Error`].
pub type Result<T> = std::result::Result<T, Error>;
