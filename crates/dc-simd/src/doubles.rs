//! Vectors of `f64` whose width is known as a constant.

#[cfg(target_arch = "x86_64")]
use fearless_simd::{Avx2, Avx512};
use fearless_simd::{Simd, prelude::*};

/// A level whose native vector holds `LANES` doubles and whose multiply-add is fused in hardware.
///
/// ```
/// use dc_simd::{Doubles, Token};
///
/// fn first_column<const LANES: usize>(simd: impl Doubles<LANES>) -> Vec<u64> {
///     let rows = std::array::from_fn(|row| simd.load_bits(&[row as u64; LANES]));
///     let mut column = [0; LANES];
///     simd.store_bits(simd.transpose(rows)[0], &mut column);
///     column.to_vec()
/// }
///
/// #[cfg(target_arch = "x86_64")]
/// if let Token::Avx2(avx2) = dc_simd::with_level(dc_simd::Level::Avx2, Token::current) {
///     assert_eq!(first_column(avx2), [0, 1, 2, 3]);
/// }
/// ```
pub trait Doubles<const LANES: usize>: Simd {
    /// The doubles with these bit patterns.
    #[inline(always)]
    fn load_bits(self, bits: &[u64; LANES]) -> Self::f64s {
        Self::f64s::from_bits(Self::u64s::from_slice(self, bits))
    }

    /// Writes the bit patterns of `doubles`.
    #[inline(always)]
    fn store_bits(self, doubles: Self::f64s, bits: &mut [u64; LANES]) {
        doubles.to_bits().store_slice(bits);
    }

    /// Exchanges lane j of row i with lane i of row j.
    fn transpose(self, rows: [Self::f64s; LANES]) -> [Self::f64s; LANES];

    /// The whole product of the low 32 bits of `x` and of `y`, in each lane.
    fn mul_low_halves(self, x: Self::u64s, y: Self::u64s) -> Self::u64s;
}

#[cfg(target_arch = "x86_64")]
impl Doubles<4> for Avx2 {
    #[inline(always)]
    fn transpose(self, rows: [Self::f64s; 4]) -> [Self::f64s; 4] {
        x86::transpose_4(self, rows)
    }

    #[inline(always)]
    fn mul_low_halves(self, x: Self::u64s, y: Self::u64s) -> Self::u64s {
        x86::mul_low_halves_4(self, x, y)
    }
}

#[cfg(target_arch = "x86_64")]
impl Doubles<8> for Avx512 {
    #[inline(always)]
    fn transpose(self, rows: [Self::f64s; 8]) -> [Self::f64s; 8] {
        x86::transpose_8(self, rows)
    }

    #[inline(always)]
    fn mul_low_halves(self, x: Self::u64s, y: Self::u64s) -> Self::u64s {
        x86::mul_low_halves_8(self, x, y)
    }
}

/// Both transposes first exchange single lanes within 128-bit blocks, then whole blocks.
#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use fearless_simd::{Avx2, Avx512, SimdInto, f64x4, f64x8, kernel, u64x4, u64x8};

    kernel!(
        #[inline(always)]
        pub(super) fn mul_low_halves_4(simd: Avx2, x: u64x4<Avx2>, y: u64x4<Avx2>) -> u64x4<Avx2> {
            _mm256_mul_epu32(x.into(), y.into()).simd_into(simd)
        }
    );

    kernel!(
        #[inline(always)]
        pub(super) fn mul_low_halves_8(
            simd: Avx512,
            x: u64x8<Avx512>,
            y: u64x8<Avx512>,
        ) -> u64x8<Avx512> {
            _mm512_mul_epu32(x.into(), y.into()).simd_into(simd)
        }
    );

    kernel!(
        #[inline(always)]
        pub(super) fn transpose_4(simd: Avx2, rows: [f64x4<Avx2>; 4]) -> [f64x4<Avx2>; 4] {
            let pair = |i: usize| {
                let (a, b) = (rows[i].into(), rows[i + 1].into());
                (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b))
            };
            let blocks = |a, b| {
                (
                    _mm256_permute2f128_pd::<0x20>(a, b).simd_into(simd),
                    _mm256_permute2f128_pd::<0x31>(a, b).simd_into(simd),
                )
            };
            let ((even_01, odd_01), (even_23, odd_23)) = (pair(0), pair(2));
            let ((c0, c2), (c1, c3)) = (blocks(even_01, even_23), blocks(odd_01, odd_23));
            [c0, c1, c2, c3]
        }
    );

    kernel!(
        #[inline(always)]
        pub(super) fn transpose_8(simd: Avx512, rows: [f64x8<Avx512>; 8]) -> [f64x8<Avx512>; 8] {
            let pair = |i: usize| {
                let (a, b) = (rows[i].into(), rows[i + 1].into());
                (_mm512_unpacklo_pd(a, b), _mm512_unpackhi_pd(a, b))
            };
            let unzip =
                |a, b| (_mm512_shuffle_f64x2::<0x88>(a, b), _mm512_shuffle_f64x2::<0xdd>(a, b));
            let blocks = |a, b, c, d| {
                let ((ab_even, ab_odd), (cd_even, cd_odd)) = (unzip(a, b), unzip(c, d));
                let ((b0, b2), (b1, b3)) = (unzip(ab_even, cd_even), unzip(ab_odd, cd_odd));
                [b0.simd_into(simd), b1.simd_into(simd), b2.simd_into(simd), b3.simd_into(simd)]
            };
            let (a, b, c, d) = (pair(0), pair(2), pair(4), pair(6));
            let [c0, c2, c4, c6] = blocks(a.0, b.0, c.0, d.0);
            let [c1, c3, c5, c7] = blocks(a.1, b.1, c.1, d.1);
            [c0, c1, c2, c3, c4, c5, c6, c7]
        }
    );
}
