//! The vectors of AVX2 and AVX-512, with tiles that fill their 16 and 32 registers.

use std::arch::asm;
use std::arch::x86_64::*;

use super::{Kernel, Lanes, Tile, kernel, multiply};

pub(super) mod avx2 {
    use super::*;

    pub(crate) static SINGLE: Kernel<f32> = kernel!(tile, __m256, [1, 2] x [1, 2, 3, 4, 5, 6]);
    pub(crate) static DOUBLE: Kernel<f64> = kernel!(tile, __m256d, [1, 2] x [1, 2, 3, 4, 5, 6]);

    #[target_feature(enable = "avx2,fma")]
    unsafe fn tile<L: Lanes, const V: usize, const N: usize>(tile: &Tile<L::Float>) {
        // SAFETY: `Kernel::run` is the only caller, and `L` is one of this level's vectors.
        unsafe { multiply::<L, V, N>(tile) }
    }
}

pub(super) mod avx512 {
    use super::*;

    pub(crate) static SINGLE: Kernel<f32> =
        kernel!(tile, __m512, [1, 2, 3] x [1, 2, 3, 4, 5, 6, 7, 8]);
    pub(crate) static DOUBLE: Kernel<f64> =
        kernel!(tile, __m512d, [1, 2, 3] x [1, 2, 3, 4, 5, 6, 7, 8]);

    #[target_feature(enable = "avx512f,avx512dq,bmi2,fma")]
    unsafe fn tile<L: Lanes, const V: usize, const N: usize>(tile: &Tile<L::Float>) {
        // SAFETY: `Kernel::run` is the only caller, and `L` is one of this level's vectors.
        unsafe { multiply::<L, V, N>(tile) }
    }
}

/// Eight words of this, from the right place, are an AVX2 mask.
static ONES_THEN_ZEROS: [i32; 16] = [-1, -1, -1, -1, -1, -1, -1, -1, 0, 0, 0, 0, 0, 0, 0, 0];

/// # Safety
///
/// The processor has AVX, and `words` is at most 8.
#[inline(always)]
unsafe fn first_words(words: usize) -> __m256i {
    // SAFETY: the eight words read lie within the table.
    unsafe { _mm256_loadu_si256(ONES_THEN_ZEROS.as_ptr().add(8 - words).cast()) }
}

macro_rules! lanes {
    (
        $vector:ty = [$float:ty; $lanes:literal], $lines:literal,
        $splat:ident, $load:ident, $store:ident, $add:ident, $features:literal $fused:literal $class:ident,
        |$at:ident, $count:ident, $value:ident| $load_first:expr, $store_first:expr
    ) => {
        impl Lanes for $vector {
            type Float = $float;
            const LANES: usize = $lanes;
            const HINT_LINES: usize = $lines;

            #[inline(always)]
            unsafe fn splat(value: $float) -> Self {
                // SAFETY: the caller vouches for the instruction.
                unsafe { $splat(value) }
            }

            #[inline(always)]
            unsafe fn load($at: *const $float, $count: usize) -> Self {
                // SAFETY: the caller vouches for `count` entries, and the mask hides the rest.
                unsafe { if $count == $lanes { $load($at) } else { $load_first } }
            }

            #[inline(always)]
            unsafe fn store(self, $at: *mut $float, $count: usize) {
                let $value = self;
                // SAFETY: the caller vouches for `count` entries, and the mask hides the rest.
                unsafe { if $count == $lanes { $store($at, $value) } else { $store_first } }
            }

            #[inline(always)]
            unsafe fn add(self, other: Self) -> Self {
                // SAFETY: the caller vouches for the instruction.
                unsafe { $add(self, other) }
            }

            #[inline(always)]
            unsafe fn mul_add(self, factor: Self, term: Self) -> Self {
                /// The intrinsic would let the compiler reorder a tile's steps, and spill its sums.
                #[inline]
                #[target_feature(enable = $features)]
                fn in_order(x: $vector, y: $vector, mut sum: $vector) -> $vector {
                    // SAFETY: the function's features include the instruction, which changes
                    // nothing but `sum`.
                    unsafe {
                        asm!(
                            concat!($fused, " {}, {}, {}"),
                            inout($class) sum, in($class) x, in($class) y,
                            options(nomem, nostack, preserves_flags),
                        );
                    }
                    sum
                }
                // SAFETY: the caller vouches for the instruction.
                unsafe { in_order(self, factor, term) }
            }
        }
    };
}

lanes!(
    __m256 = [f32; 8], 2,
    _mm256_set1_ps, _mm256_loadu_ps, _mm256_storeu_ps, _mm256_add_ps,
    "avx,fma" "vfmadd231ps" ymm_reg,
    |at, count, value| _mm256_maskload_ps(at, first_words(count)),
    _mm256_maskstore_ps(at, first_words(count), value)
);
lanes!(
    __m256d = [f64; 4], 2,
    _mm256_set1_pd, _mm256_loadu_pd, _mm256_storeu_pd, _mm256_add_pd,
    "avx,fma" "vfmadd231pd" ymm_reg,
    |at, count, value| _mm256_maskload_pd(at, first_words(2 * count)),
    _mm256_maskstore_pd(at, first_words(2 * count), value)
);
lanes!(
    __m512 = [f32; 16], 4,
    _mm512_set1_ps, _mm512_loadu_ps, _mm512_storeu_ps, _mm512_add_ps,
    "avx512f" "vfmadd231ps" zmm_reg,
    |at, count, value| _mm512_maskz_loadu_ps((1 << count) - 1, at),
    _mm512_mask_storeu_ps(at, (1 << count) - 1, value)
);
lanes!(
    __m512d = [f64; 8], 4,
    _mm512_set1_pd, _mm512_loadu_pd, _mm512_storeu_pd, _mm512_add_pd,
    "avx512f" "vfmadd231pd" zmm_reg,
    |at, count, value| _mm512_maskz_loadu_pd((1 << count) - 1, at),
    _mm512_mask_storeu_pd(at, (1 << count) - 1, value)
);
