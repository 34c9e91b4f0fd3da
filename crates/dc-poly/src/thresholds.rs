//! Every size at which the tuned code changes method.

/// A floating factor of at most this many terms is applied directly. `convolve`'s error bound
/// allows for no more than 60.
pub(crate) const FLOAT_DIRECT_TERMS: usize = 32;

/// A floating transform of n points costs n·(log₂ n + this), with its loading and storing.
pub(crate) const FLOAT_POINT_COST: f64 = 8.0;

/// What each floating transform costs besides, in the same unit.
pub(crate) const FLOAT_CALL_COST: f64 = 400.0;

/// Where `mul_with` stops splitting, for the textbook rungs.
pub(crate) const TEXTBOOK_CUTOFF: usize = 16;
