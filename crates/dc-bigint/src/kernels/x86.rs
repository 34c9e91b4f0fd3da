//! The kernel sets of x86-64's two levels.

use dc_simd::fearless_simd::Avx512;

use super::{Adx, Kernels, carry_chain, ifma, strips};
use crate::thresholds::{self, IFMA_PAYS, IFMA_SQUARE, Thresholds};

/// IFMA products, and ADX for those too small to repay the change of base.
#[derive(Clone, Copy)]
pub(crate) struct Ifma(Avx512);

impl Ifma {
    #[inline(always)]
    pub(crate) fn new(simd: Avx512) -> Self {
        const { assert!(Self::THRESHOLDS.square.karatsuba <= ifma::MAX_LIMBS) };
        const { assert!(2 * Self::THRESHOLDS.mul.karatsuba <= ifma::MAX_LIMBS) };
        Self(simd)
    }
}

macro_rules! sums_by_carry_chain {
    () => {
        #[inline(always)]
        fn add(self, out: &mut [u64], a: &[u64], b: &[u64]) -> bool {
            carry_chain::add(out, Some(a), b)
        }

        #[inline(always)]
        fn sub(self, out: &mut [u64], a: &[u64], b: &[u64]) -> bool {
            carry_chain::sub(out, Some(a), b)
        }

        #[inline(always)]
        fn add_assign(self, a: &mut [u64], b: &[u64]) -> bool {
            carry_chain::add(a, None, b)
        }

        #[inline(always)]
        fn sub_assign(self, a: &mut [u64], b: &[u64]) -> bool {
            carry_chain::sub(a, None, b)
        }
    };
}

impl Kernels for Adx {
    const THRESHOLDS: &'static Thresholds = &thresholds::ADX;

    #[inline(always)]
    fn mul(self, out: &mut [u64], long: &[u64], short: &[u64]) {
        strips::mul(self, out, long, short);
    }

    #[inline]
    fn square(self, out: &mut [u64], a: &[u64]) {
        strips::square(self, out, a);
    }

    sums_by_carry_chain!();
}

impl Kernels for Ifma {
    const THRESHOLDS: &'static Thresholds = &thresholds::IFMA;

    #[inline(always)]
    fn longest_operand(short: usize) -> usize {
        if short <= IFMA_PAYS.lopsided { usize::MAX } else { ifma::MAX_LIMBS }
    }

    #[inline(always)]
    fn mul(self, out: &mut [u64], long: &[u64], short: &[u64]) {
        if !IFMA_PAYS.is_reached(long.len(), short.len()) {
            Adx::implied_by(self.0).mul(out, long, short);
        } else {
            ifma::mul(self.0, out, long, short);
        }
    }

    #[inline]
    fn square(self, out: &mut [u64], a: &[u64]) {
        if a.len() < IFMA_SQUARE {
            Adx::implied_by(self.0).square(out, a);
        } else {
            ifma::square(self.0, out, a);
        }
    }

    sums_by_carry_chain!();
}
