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
    /// A floating coefficient is NaN or infinite.
    #[error("coefficient {index} of the {factor} factor is NaN or infinite; use finite numbers")]
    #[non_exhaustive]
    NotFinite {
        /// `"first"` or `"second"`.
        factor: &'static str,
        /// The lowest degree at which it is.
        index: usize,
    },
    /// A floating product is out of range.
    #[error("the product is too large for f64; scale a factor down, or use `convolve_big`")]
    FloatOverflow,
    /// The text names no [`Method`](crate::Method).
    #[error("`{0}` is not a multiplication method; use {names}", names = crate::Method::summary())]
    UnknownMethod(String),
    /// A method divides by a number that the ring cannot divide by.
    #[error(
        "this method divides by {divisor}, which these coefficients do not allow; \
         use a modulus coprime to {divisor}, or the method `auto` or `karatsuba`"
    )]
    #[non_exhaustive]
    NoDivision {
        /// That number.
        divisor: u64,
    },
    /// A transform needs a root of unity that the ring does not offer.
    #[error(
        "the transform needs a root of unity of order {order}; use floating coefficients, \
         or a prime modulus that is 1 more than a multiple of {order}"
    )]
    #[non_exhaustive]
    NoRootOfUnity {
        /// The transform's length.
        order: usize,
    },
    /// The even/odd FFT was given a length that it cannot halve down to 1.
    #[error("the FFT takes a power of two of terms, not {length}; pad with zeros, or use `dft`")]
    #[non_exhaustive]
    NotPowerOfTwo {
        /// That length.
        length: usize,
    },
    /// A product with big coefficients could take more than 2³⁹ bits.
    #[error("the product could take {bits} bits, which is past the limit of 2^39")]
    #[non_exhaustive]
    TooManyBits {
        /// The product's length times the size of its largest possible coefficient.
        bits: u64,
    },
    /// A product is past the transform's size limit.
    #[error(transparent)]
    Transform(#[from] dc_ntt::Error),
}

/// A result whose error is this crate's [`Error`].
pub type Result<T> = std::result::Result<T, Error>;
