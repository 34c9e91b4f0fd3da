//! GMP's products on limb slices, and its integers.
#![allow(unsafe_code)]

mod integer;

use gmp_mpfr_sys::gmp;
pub(crate) use integer::Mpz;

/// Panics unless `out`, `a` and `b` are what GMP and FLINT require of a product.
#[inline]
pub(super) fn assert_shapes(out: &[u64], a: &[u64], b: &[u64]) {
    assert!(a.len() >= b.len() && !b.is_empty() && out.len() == a.len() + b.len());
}

/// Writes a·b to `out`. `a` is the longer.
#[inline]
pub(crate) fn mul(out: &mut [u64], a: &[u64], b: &[u64]) {
    assert_shapes(out, a, b);
    let (out, n, m) = (out.as_mut_ptr(), a.len() as gmp::size_t, b.len() as gmp::size_t);
    // SAFETY: `assert_shapes` has checked the lengths, and `out`, borrowed mutably, overlaps neither.
    unsafe {
        if n == m {
            gmp::mpn_mul_n(out, a.as_ptr(), b.as_ptr(), n);
        } else {
            gmp::mpn_mul(out, a.as_ptr(), n, b.as_ptr(), m);
        }
    }
}

/// Writes a² to `out`.
#[inline]
pub(crate) fn square(out: &mut [u64], a: &[u64]) {
    assert_shapes(out, a, a);
    // SAFETY: `assert_shapes` has checked the lengths, and `out`, borrowed mutably, is not `a`.
    unsafe { gmp::mpn_sqr(out.as_mut_ptr(), a.as_ptr(), a.len() as gmp::size_t) }
}

pub(super) fn version() -> String {
    format!("{}.{}.{}", gmp::VERSION, gmp::VERSION_MINOR, gmp::VERSION_PATCHLEVEL)
}

/// Whether GMP, which picks its kernels when first called, fell back to the portable base case.
/// Version 6.3.0 does on every AMD processor after Zen 4.
#[cfg(target_arch = "x86_64")]
pub(super) fn runs_generic_kernels() -> bool {
    unsafe extern "C" {
        /// The start of the table of chosen kernels, as far as `mul_basecase`.
        static mut __gmpn_cpuvec: [usize; 27];
        fn __gmpn_mul_basecase_fat();
    }
    mul(&mut [0; 4], &[1, 1], &[1, 1]);
    // SAFETY: gmp-mpfr-sys builds GMP with `--enable-fat`, whose table starts with at least this
    // many pointers. GMP writes it only during its first call, which has returned.
    let kernels = unsafe { (&raw const __gmpn_cpuvec).read() };
    kernels.contains(&(__gmpn_mul_basecase_fat as *const () as usize))
}

/// Elsewhere GMP picks its kernels when it is built, and leaves no record to read.
#[cfg(not(target_arch = "x86_64"))]
pub(super) fn runs_generic_kernels() -> bool {
    false
}
