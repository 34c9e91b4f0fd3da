//! `fmpz_poly`: polynomials over the integers.

use std::ffi::c_long;
use std::mem::MaybeUninit;

use flint_sys::fmpz::{fmpz_clear, fmpz_get_signed_ui_array, fmpz_set_signed_ui_array};
use flint_sys::fmpz_poly::{
    fmpz_poly_clear, fmpz_poly_init, fmpz_poly_mul, fmpz_poly_set_coeff_fmpz,
};
use flint_sys::fmpz_types::fmpz_poly_struct;

/// Always initialised.
pub(crate) struct IntegerPoly(fmpz_poly_struct);

// SAFETY: the polynomial owns its coefficients, and FLINT lets any thread free them.
unsafe impl Send for IntegerPoly {}

impl IntegerPoly {
    /// Reads coefficients of `width` limbs each, in two's complement.
    pub(crate) fn new(limbs: &[u64], width: usize) -> Self {
        let mut poly = MaybeUninit::uninit();
        // SAFETY: `fmpz_poly_init` writes every field. The word 0 is an initialised `fmpz`, and
        // each chunk has `width` limbs, which `chunks_exact` has checked is not 0.
        unsafe {
            fmpz_poly_init(poly.as_mut_ptr());
            let mut term = 0;
            for (degree, limbs) in (0..).zip(limbs.chunks_exact(width)) {
                fmpz_set_signed_ui_array(&mut term, limbs.as_ptr(), width as c_long);
                fmpz_poly_set_coeff_fmpz(poly.as_mut_ptr(), degree, &term);
            }
            fmpz_clear(&mut term);
            Self(poly.assume_init())
        }
    }

    /// The low `width` limbs of each coefficient, in two's complement.
    pub(crate) fn limbs(&self, width: usize) -> Vec<u64> {
        let mut limbs = vec![0; self.0.length as usize * width];
        for (degree, limbs) in limbs.chunks_exact_mut(width).enumerate() {
            // SAFETY: `degree` is below the length, and the chunk has `width` limbs.
            unsafe {
                let term = self.0.coeffs.add(degree);
                fmpz_get_signed_ui_array(limbs.as_mut_ptr(), width as c_long, term);
            }
        }
        limbs
    }

    pub(crate) fn set_product(&mut self, a: &Self, b: &Self) {
        // SAFETY: all three are initialised.
        unsafe { fmpz_poly_mul(&mut self.0, &a.0, &b.0) }
    }
}

impl Drop for IntegerPoly {
    fn drop(&mut self) {
        // SAFETY: it is initialised, and is not used again.
        unsafe { fmpz_poly_clear(&mut self.0) }
    }
}
