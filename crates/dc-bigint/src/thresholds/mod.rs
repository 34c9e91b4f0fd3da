//! Every size, in limbs, at which the tuned code changes method.
//!
//! Each is where two methods' times cross on a Zen 5 core: both were forced at the top level, on
//! random operands, at sizes an eighth apart. Where the times weave, the middle of that range is used.
//! Those above multiplication have the least geometric mean of times over sizes around them.

#[cfg(test)]
mod tune;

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
    /// From this length it pays to pad a short `BigUint` by a limb, to match the other factor.
    pub(crate) padding: usize,
    /// A factor of many products is kept transformed once the two factors' lengths multiply to
    /// this many times the transform's.
    pub(crate) kept_transform: usize,
    /// A 2 × 2 matrix product shares transforms once its shorter entries are this long.
    pub(crate) matrix_transform: usize,
    /// Division goes by a reciprocal once the geometric mean of the quotient's and the divisor's
    /// lengths is this.
    pub(crate) newton_division: usize,
    /// It does so for shorter divisors too, if the quotient is this many times as long.
    pub(crate) reciprocal_reuses: usize,
    /// The half-gcd recurses from this length.
    pub(crate) half_gcd: usize,
    /// The gcd calls the half-gcd from this length.
    pub(crate) gcd: usize,
    /// The length from which printing multiplies fractions, instead of dividing by powers.
    pub(crate) print_by_fractions: usize,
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
    padding: 9,
    kept_transform: 300,
    matrix_transform: 550,
    newton_division: 2000,
    reciprocal_reuses: 8,
    half_gcd: 180,
    gcd: 500,
    print_by_fractions: 3000,
};

#[cfg(target_arch = "x86_64")]
pub(crate) const FMA: Thresholds = Thresholds {
    mul: Ladder { karatsuba: 100, toom3: 300, ntt: 380 },
    square: Ladder { karatsuba: 90, toom3: 300, ntt: 380 },
    lopsided_ntt: 110,
    padding: 4,
    kept_transform: 100,
    matrix_transform: 180,
    newton_division: 400,
    reciprocal_reuses: 8,
    half_gcd: 160,
    gcd: 220,
    print_by_fractions: 1000,
};

#[cfg(target_arch = "x86_64")]
pub(crate) const IFMA: Thresholds = Thresholds {
    mul: Ladder { karatsuba: 125, toom3: 450, ntt: 620 },
    square: Ladder { karatsuba: 240, toom3: 600, ntt: 850 },
    lopsided_ntt: 185,
    padding: 4,
    kept_transform: 200,
    matrix_transform: 300,
    newton_division: 600,
    reciprocal_reuses: 2,
    half_gcd: 110,
    gcd: 140,
    print_by_fractions: 200,
};

/// Where copying the limbs out and back beats num-bigint's own loop, for long or uneven operands.
pub(crate) const COPIES_PAY: Frontier = Frontier { balanced: 7, lopsided: 2 };

/// Where IFMA beats ADX.
#[cfg(target_arch = "x86_64")]
pub(crate) const IFMA_PAYS: Frontier = Frontier { balanced: 10, lopsided: 3 };

/// Where fused products of doubles beat ADX.
#[cfg(target_arch = "x86_64")]
pub(crate) const FMA_PAYS: Frontier = Frontier { balanced: 19, lopsided: 10 };

/// The length from which they do so for squares.
#[cfg(target_arch = "x86_64")]
pub(crate) const FMA_SQUARE: usize = 24;

/// The smallest operands for which each method's scratch bound holds.
pub(crate) const MIN_KARATSUBA: usize = 5;
pub(crate) const MIN_TOOM3: usize = 40;

/// The lengths of quotient and divisor from which our division beats num-bigint's, if the divisor's
/// top bit is set.
pub(crate) const SHIFTED_DIVISION: Frontier = Frontier { balanced: 10, lopsided: 1 };

/// The bits from which our power beats num-bigint's.
pub(crate) const TUNED_POWER_BITS: u64 = 1024;

/// The divisor's length from which division recurses.
pub(crate) const RECURSIVE_DIVISION: usize = 18;

/// The divisor's length from which a reciprocal pays, if it serves many blocks of quotient.
pub(crate) const REUSED_RECIPROCAL: usize = 14;

/// The quotient's length from which it can pay.
pub(crate) const RECIPROCAL_QUOTIENT: usize = 90;

/// The precision from which a reciprocal comes from Newton's iteration, not from a division.
pub(crate) const NEWTON_RECIPROCAL: usize = 20;

/// The root's length from which it pays to leave out a remainder that nobody asked for.
pub(crate) const ROOT_ALONE: usize = 6;

/// The shortest piece into which an extended gcd cuts one coefficient, to find the other.
pub(crate) const COFACTOR_PIECE: usize = 128;

/// The length from which printing divides by powers, instead of dividing by a word many times.
pub(crate) const PRINT_BY_QUOTIENTS: usize = 26;

/// The words of digits from which parsing joins halves, instead of following Horner's rule.
pub(crate) const PARSE_BY_TREE: usize = 64;

/// The most words of digits that printing and parsing convert one by one, as leaves of a tree.
pub(crate) const QUOTIENT_LEAF: usize = 20;
pub(crate) const FRACTION_LEAF: usize = 40;
pub(crate) const PARSE_LEAF: usize = 28;

/// A product of at most this many words is taken one word at a time.
pub(crate) const PRODUCT_LEAF: usize = 16;

/// Two halves of a job run on two threads once it has this many limbs.
pub(crate) const PARALLEL_LIMBS: usize = 2048;
