//! FLINT's products on limb slices, and its integers.
#![allow(unsafe_code)]

mod integer;

use std::ffi::{CStr, c_char, c_long};

pub(crate) use integer::Fmpz;

use super::gmp::assert_shapes;

// In C these are inline. flint-sys reaches them through wrappers that add a call and a return;
// the library's own exported copies just jump to the kernel.
unsafe extern "C" {
    fn flint_mpn_mul(out: *mut u64, a: *const u64, n: c_long, b: *const u64, m: c_long) -> u64;
    fn flint_mpn_mul_n(out: *mut u64, a: *const u64, b: *const u64, n: c_long);
    fn flint_mpn_sqr(out: *mut u64, a: *const u64, n: c_long) -> u64;
    static flint_version: c_char;
}

/// Writes a·b to `out`. `a` is the longer.
#[inline]
pub(crate) fn mul(out: &mut [u64], a: &[u64], b: &[u64]) {
    assert_shapes(out, a, b);
    let (out, n, m) = (out.as_mut_ptr(), a.len() as c_long, b.len() as c_long);
    // SAFETY: `assert_shapes` has checked the lengths, and `out`, borrowed mutably, overlaps neither.
    unsafe {
        if n == m {
            flint_mpn_mul_n(out, a.as_ptr(), b.as_ptr(), n);
        } else {
            flint_mpn_mul(out, a.as_ptr(), n, b.as_ptr(), m);
        }
    }
}

/// Writes a² to `out`.
#[inline]
pub(crate) fn square(out: &mut [u64], a: &[u64]) {
    assert_shapes(out, a, a);
    // SAFETY: `assert_shapes` has checked the lengths, and `out`, borrowed mutably, is not `a`.
    unsafe { flint_mpn_sqr(out.as_mut_ptr(), a.as_ptr(), a.len() as c_long) };
}

pub(super) fn version() -> String {
    // SAFETY: `flint_version` is a C string that FLINT never changes.
    unsafe { CStr::from_ptr(&raw const flint_version) }.to_string_lossy().into_owned()
}
