//! Every size at which the tuned code changes method.

/// A floating factor of at most this many terms is applied directly. `convolve`'s error bound
/// allows for no more than 60.
pub(crate) const FLOAT_DIRECT_TERMS: usize = 48;

/// From this many points, each half of a floating product repays a thread.
#[cfg(feature = "parallel")]
pub(crate) const FLOAT_THREAD_POINTS: usize = 1 << 13;

/// A floating transform of n points costs n·(log₂ n + this), with its loading and storing.
pub(crate) const FLOAT_POINT_COST: f64 = 8.0;

/// What each floating transform costs besides, in the same unit.
pub(crate) const FLOAT_CALL_COST: f64 = 400.0;

/// Where `mul_with` stops splitting, for the textbook rungs.
pub(crate) const TEXTBOOK_CUTOFF: usize = 16;

/// Whether the schoolbook product of word coefficients beats a transform with this many 50-bit
/// `primes`, where 0 stands for a friendly modulus.
///
/// In the time of one term, the first costs a·b, and the second a fixed set-up and so much for each
/// coefficient. Both were timed on a Zen 5 core.
pub(crate) fn direct_is_faster(a: usize, b: usize, primes: usize) -> bool {
    let (set_up, each) = match dc_simd::Level::current() {
        dc_simd::Level::Avx2 | dc_simd::Level::Avx512 => {
            [(1440, 2), (540, 6), (480, 14), (192, 22)]
        }
        _ => [(0, 50), (0, 30), (0, 50), (0, 80)],
    }[primes.min(3)];
    a.saturating_mul(b) <= (a + b).saturating_mul(each).saturating_add(set_up)
}

/// Big coefficients are multiplied pair by pair while there are at most this many pairs of
/// non-zero ones for each coefficient of the product.
#[cfg(feature = "bigint")]
pub(crate) const DIRECT_BIG_PAIRS: usize = 3;

/// A long factor is halved when padding its coefficients to the largest would multiply its size
/// by more than this.
#[cfg(feature = "bigint")]
pub(crate) const MAX_PADDING: u64 = 4;

/// Part of a modular product is summed directly if it, or a factor, has at most this many terms.
pub(crate) const DIRECT_WINDOW: usize = 48;

/// Newton's iteration starts from this many terms or fewer, found by substitution.
pub(crate) const NEWTON_BASE: usize = 128;

/// Modular division is long division if the divisor or the quotient has at most this many terms.
pub(crate) const NEWTON_DIVISION: usize = 256;

/// Exact division stops halving at this many terms of the divisor or the quotient.
pub(crate) const HALVING_BASE: usize = 32;

/// The most points in a leaf of a subproduct tree.
pub(crate) const TREE_LEAF: usize = 8;

/// Modular evaluation is by Horner's rule if there are at most this many terms or points.
pub(crate) const TREE_EVALUATION: usize = 64;

/// A subproduct tree of at most this many points stays on one thread.
#[cfg(feature = "parallel")]
pub(crate) const TREE_GRAIN: u64 = 1024;

/// Big numbers are evaluated by Horner's rule up to this many terms, and by pairing above.
pub(crate) const PAIRING: usize = 32;
