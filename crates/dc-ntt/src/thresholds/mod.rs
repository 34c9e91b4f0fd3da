//! Every size at which a product changes method. `cargo xtask tune dc-ntt` measures them.

#[cfg(test)]
mod tune;

/// Work on fewer words than this takes less time than waking a thread.
pub(crate) const GRAIN_WORDS: usize = 1 << 14;

/// Polynomial products this short suit four lanes better than eight, whose shortest transform is 512.
pub(crate) const FOUR_LANE_PRODUCT: usize = 224;

/// Friendly ones this short suit 8 lanes better than 16, whose shortest transform is 2,048.
#[cfg(target_arch = "x86_64")]
pub(crate) const EIGHT_LANE_PRODUCT: usize = 1152;

/// Up to this many limbs or terms of overhang, half a schoolbook product beats a transform.
pub(crate) const DIRECT_OVERHANG: usize = 96;

/// One more limb or term of transform costs as much as this many schoolbook terms, at least.
pub(crate) const TERMS_PER_COEFFICIENT: usize = 6;

/// Pieces longer than this many times the kept operand save too little overlap to pay for
/// their depth and their cache.
pub(crate) const MAX_PIECE_RATIO: usize = 12;

/// Pieces are sized as if the kept operand were at least this long.
pub(crate) const MIN_KEPT_LIMBS: usize = 128;
