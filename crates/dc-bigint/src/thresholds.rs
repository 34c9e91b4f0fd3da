//! Every size, in limbs, at which the tuned code changes method.
//!
//! Each is where two methods' times cross on a Zen 5 core: both were forced at the top level, on
//! random operands, at sizes an eighth apart. Where the times weave, the middle of that range is used.

/// The shapes at which a method starts to repay a cost that is linear in both lengths. They lie on
/// a hyperbola, through `balanced` × `balanced` and tending to `lopsided` × ∞.
#[derive(Clone, Copy)]
pub(crate) struct Frontier {
    pub(crate) balanced: usize,
    pub(crate) lopsided: usize,
}

impl Frontier {
    #[inline(always)]
    pub(crate) fn is_reached(self, a: usize, b: usize) -> bool {
        let Self { balanced, lopsided } = self;
        // The first test follows from the last, and dismisses small shapes in fewer steps.
        a + b >= 2 * balanced
            && a.min(b) > lopsided
            && (a - lopsided).saturating_mul(b - lopsided) >= (balanced - lopsided).pow(2)
    }
}

/// The shorter operand's length from which each method is used.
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
    mul: Ladder { karatsuba: 21, toom3: 140, ntt: 1700 },
    square: Ladder { karatsuba: 36, toom3: 140, ntt: 2000 },
    lopsided_ntt: 350,
};

#[cfg(target_arch = "x86_64")]
pub(crate) const ADX: Thresholds = Thresholds {
    mul: Ladder { karatsuba: 23, toom3: 140, ntt: 260 },
    square: Ladder { karatsuba: 40, toom3: 140, ntt: 310 },
    lopsided_ntt: 64,
};

#[cfg(target_arch = "x86_64")]
pub(crate) const IFMA: Thresholds = Thresholds {
    mul: Ladder { karatsuba: 125, toom3: 450, ntt: 620 },
    square: Ladder { karatsuba: 240, toom3: 600, ntt: 850 },
    lopsided_ntt: 185,
};

/// Where copying a `BigUint`'s limbs out and back beats num-bigint's own loop.
pub(crate) const COPIES_PAY: Frontier = Frontier { balanced: 7, lopsided: 2 };

/// Where IFMA beats ADX.
#[cfg(target_arch = "x86_64")]
pub(crate) const IFMA_PAYS: Frontier = Frontier { balanced: 10, lopsided: 3 };

/// The length from which IFMA beats ADX at squares.
#[cfg(target_arch = "x86_64")]
pub(crate) const IFMA_SQUARE: usize = 10;

/// The smallest operands for which each method's scratch bound holds.
pub(crate) const MIN_KARATSUBA: usize = 5;
pub(crate) const MIN_TOOM3: usize = 40;
