//! The tuned product: the fastest method for the lengths and the processor, on limbs in place.
//!
//! [`choice`] picks among the schoolbook [kernels](crate::kernels), [`karatsuba`], [`toom3`],
//! [`pieces`] and dc-ntt. [`integers`] brings num-bigint's values to them.

pub(crate) mod arithmetic;
pub(crate) mod choice;
pub(crate) mod integers;
mod karatsuba;
mod pieces;
#[cfg(test)]
mod tests;
mod toom3;
mod vector_ntt;

use dc_traits::Algorithm;
pub use integers::{mul, square};
pub(super) use vector_ntt::{VECTOR_NTT, vector_ntt};

use crate::kernels::{fixed, with_kernels};

/// Describes [`mul`].
pub(super) const AUTO: Algorithm = Algorithm::new("int-mul", "auto")
    .with_idea("Pick the fastest tuned method for the operands and the processor.")
    .with_recurrence("T(n) = O(n log n)")
    .with_source("Brent and Zimmermann, Modern Computer Arithmetic, §1.3");

/// `out` = a·b, where `out` is as long as both together.
#[inline(always)]
pub(crate) fn mul_limbs(out: &mut [u64], a: &[u64], b: &[u64]) {
    if !with_kernels!(kernels => fixed::mul(kernels, out, a, b)) {
        mul_by_choice(out, a, b);
    }
}

/// `out` = a², where `out` is twice as long as `a`.
#[inline(always)]
pub(crate) fn square_limbs(out: &mut [u64], a: &[u64]) {
    if !with_kernels!(kernels => fixed::square(kernels, out, a)) {
        square_by_choice(out, a);
    }
}

#[inline(never)]
fn mul_by_choice(out: &mut [u64], a: &[u64], b: &[u64]) {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if short.is_empty() {
        return out.fill(0);
    }
    with_kernels!(kernels => choice::start::<_, false>(kernels, out, long, short));
}

#[inline(never)]
fn square_by_choice(out: &mut [u64], a: &[u64]) {
    if !a.is_empty() {
        with_kernels!(kernels => choice::start::<_, true>(kernels, out, a, a));
    }
}
