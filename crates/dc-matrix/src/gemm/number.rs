//! The numbers that the kernel multiplies.

use std::ops::{Add, Mul, Neg};

use super::Engine;
use super::kernel::Kernel;
use crate::storage::Plain;

/// A [`Float`], or an `i64` whose low 32 bits are multiplied.
pub(crate) trait Number: Plain {
    /// What [`signed`](Self::signed) takes.
    fn sign(negative: bool) -> Self;

    fn signed(self, sign: Self) -> Self;

    fn plus(self, other: Self) -> Self;

    fn times(self, other: Self) -> Self;

    /// See [`Fold`](super::Fold), which is only for integers.
    #[inline(always)]
    fn folded(self, _two_32: Self) -> Self {
        self
    }
}

/// `f32` or `f64`.
pub(crate) trait Float:
    Number + Add<Output = Self> + Mul<Output = Self> + Neg<Output = Self>
{
    fn is_finite(self) -> bool;

    fn kernel(engine: &Engine) -> &'static Kernel<Self>;
}

macro_rules! float {
    ($float:ty, $kernel:ident) => {
        impl Number for $float {
            #[inline(always)]
            fn sign(negative: bool) -> Self {
                if negative { -1.0 } else { 1.0 }
            }

            #[inline(always)]
            fn signed(self, sign: Self) -> Self {
                self * sign
            }

            #[inline(always)]
            fn plus(self, other: Self) -> Self {
                self + other
            }

            #[inline(always)]
            fn times(self, other: Self) -> Self {
                self * other
            }
        }

        impl Float for $float {
            #[inline(always)]
            fn is_finite(self) -> bool {
                self.is_finite()
            }

            #[inline]
            fn kernel(engine: &Engine) -> &'static Kernel<Self> {
                Kernel::$kernel(engine.token)
            }
        }
    };
}

float!(f32, single);
float!(f64, double);

impl Number for i64 {
    #[inline(always)]
    fn sign(negative: bool) -> i64 {
        -i64::from(negative)
    }

    #[inline(always)]
    fn signed(self, sign: i64) -> i64 {
        (self ^ sign).wrapping_sub(sign)
    }

    #[inline(always)]
    fn plus(self, other: i64) -> i64 {
        self.wrapping_add(other)
    }

    #[inline(always)]
    fn times(self, other: i64) -> i64 {
        self.wrapping_mul(other)
    }

    #[inline(always)]
    fn folded(self, two_32: i64) -> i64 {
        i64::from((self >> 32) as i32)
            .wrapping_mul((two_32 as i32).into())
            .wrapping_add(self & 0xffff_ffff)
    }
}
