//! Every size, in limbs, at which the tuned code changes method.
//!
//! Each is where the two methods' times cross, on random operands of equal length.

/// The shorter operand's length from which each method is used. A method that starts later than
/// the transform serves only products past the transform's size limit.
pub(crate) struct Ladder {
    pub(crate) karatsuba: usize,
    pub(crate) toom3: usize,
    pub(crate) ntt: usize,
}

pub(crate) struct Thresholds {
    pub(crate) mul: Ladder,
    pub(crate) square: Ladder,
    /// The transform starts here instead when the other operand is many times longer, since the
    /// short one is then transformed once for all the pieces.
    pub(crate) lopsided_ntt: usize,
}

pub(crate) const PORTABLE: Thresholds = Thresholds {
    mul: Ladder { karatsuba: 28, toom3: 150, ntt: 1000 },
    square: Ladder { karatsuba: 48, toom3: 200, ntt: 1000 },
    lopsided_ntt: 400,
};

#[cfg(target_arch = "x86_64")]
pub(crate) const ADX: Thresholds = Thresholds {
    mul: Ladder { karatsuba: 28, toom3: 150, ntt: 240 },
    square: Ladder { karatsuba: 48, toom3: 200, ntt: 300 },
    lopsided_ntt: 100,
};

#[cfg(target_arch = "x86_64")]
pub(crate) const IFMA: Thresholds = Thresholds {
    mul: Ladder { karatsuba: 150, toom3: 600, ntt: 400 },
    square: Ladder { karatsuba: 250, toom3: 900, ntt: 500 },
    lopsided_ntt: 200,
};

/// What a product needs for IFMA to beat ADX.
#[cfg(target_arch = "x86_64")]
pub(crate) struct IfmaMinimum {
    pub(crate) short: usize,
    pub(crate) limb_products: usize,
}

#[cfg(target_arch = "x86_64")]
pub(crate) const IFMA_MUL: IfmaMinimum = IfmaMinimum { short: 5, limb_products: 100 };

#[cfg(target_arch = "x86_64")]
pub(crate) const IFMA_SQUARE: usize = 12;

/// The smallest operands for which each method's scratch bound holds.
pub(crate) const MIN_KARATSUBA: usize = 5;
pub(crate) const MIN_TOOM3: usize = 40;

/// A `BigUint` shorter than this is not worth copying out of num-bigint.
pub(crate) const MIN_COPIED_LIMBS: usize = 2;
