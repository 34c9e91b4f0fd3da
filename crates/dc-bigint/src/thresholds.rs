//! Every size, in limbs, at which the tuned code changes method.
//!
//! Each is where two methods' times cross on a Zen 5 core: both were forced at the top level, on
//! random operands, at sizes an eighth apart. Where the times weave, the middle of that range is used.

use crate::kernels::{Kernels, with_kernels};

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
    /// A factor of many products is kept transformed once the two factors' lengths multiply to
    /// this many times the transform's.
    pub(crate) kept_transform: usize,
    /// A 2 × 2 matrix product shares transforms once its shorter entries are this long.
    pub(crate) matrix_transform: usize,
    /// Division goes by a reciprocal once the geometric mean of the quotient's and the divisor's
    /// lengths is this.
    pub(crate) newton_division: usize,
    /// The half-gcd recurses from this length.
    pub(crate) half_gcd: usize,
    /// The gcd calls the half-gcd from this length.
    pub(crate) gcd: usize,
}

impl Thresholds {
    /// Those of the current SIMD level.
    #[inline]
    pub(crate) fn current() -> &'static Self {
        fn of<K: Kernels>(_: K) -> &'static Thresholds {
            K::THRESHOLDS
        }
        with_kernels!(kernels => of(kernels))
    }
}

pub(crate) const PORTABLE: Thresholds = Thresholds {
    mul: Ladder { karatsuba: 21, toom3: 140, ntt: 1700 },
    square: Ladder { karatsuba: 36, toom3: 140, ntt: 2000 },
    lopsided_ntt: 350,
    kept_transform: 450,
    matrix_transform: 500,
    newton_division: 3000,
    half_gcd: 100,
    gcd: 400,
};

#[cfg(target_arch = "x86_64")]
pub(crate) const ADX: Thresholds = Thresholds {
    mul: Ladder { karatsuba: 23, toom3: 140, ntt: 260 },
    square: Ladder { karatsuba: 40, toom3: 140, ntt: 310 },
    lopsided_ntt: 64,
    kept_transform: 85,
    matrix_transform: 90,
    newton_division: 500,
    half_gcd: 90,
    gcd: 300,
};

#[cfg(target_arch = "x86_64")]
pub(crate) const IFMA: Thresholds = Thresholds {
    mul: Ladder { karatsuba: 125, toom3: 450, ntt: 620 },
    square: Ladder { karatsuba: 240, toom3: 600, ntt: 850 },
    lopsided_ntt: 185,
    kept_transform: 200,
    matrix_transform: 240,
    newton_division: 1100,
    half_gcd: 60,
    gcd: 180,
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

/// The divisor's length from which division recurses.
pub(crate) const RECURSIVE_DIVISION: usize = 14;

/// The divisor's length from which a reciprocal pays, if it serves many blocks of quotient.
pub(crate) const REUSED_RECIPROCAL: usize = 14;

/// How many times as long as the divisor the quotient must be for that.
pub(crate) const RECIPROCAL_REUSES: usize = 4;

/// The precision from which a reciprocal comes from Newton's iteration, not from a division.
pub(crate) const NEWTON_RECIPROCAL: usize = 20;

/// The root's length from which it pays to leave out a remainder that nobody asked for.
pub(crate) const ROOT_ALONE: usize = 12;

/// The length from which printing multiplies fractions, instead of dividing by a word many times.
pub(crate) const PRINT_BY_FRACTIONS: usize = 24;

/// The words of digits from which parsing joins halves, instead of following Horner's rule.
pub(crate) const PARSE_BY_TREE: usize = 64;

/// The most words of digits that printing and parsing convert one by one, as leaves of a tree.
pub(crate) const PRINT_LEAF: usize = 40;
pub(crate) const PARSE_LEAF: usize = 40;

/// A product of at most this many words is taken one word at a time.
pub(crate) const PRODUCT_LEAF: usize = 16;

/// Two halves of a job run on two threads once it has this many limbs.
pub(crate) const PARALLEL_LIMBS: usize = 2048;
