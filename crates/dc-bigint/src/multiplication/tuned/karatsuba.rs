//! Karatsuba in place, in its subtractive form.
//!
//! With L = a₀b₀, H = a₁b₁ and D = (a₀ − a₁)(b₀ − b₁), the product is L + (L + H − D)·B + H·B².
//! L and H are computed where they belong in `out`. In half-length parts, adding L + H gives
//!
//! ```text
//! L₀ | L₀ + (L₁ + H₀) | (L₁ + H₀) + H₁ | H₁
//! ```
//!
//! so the shared sum saves one of four half-length additions.

use super::arithmetic::{add_shorter, decrement, distance, increment};
use super::choice::product;
use crate::kernels::Kernels;

/// Whether the shorter operand reaches past the point at which the longer one is split.
pub(super) fn fits(long: usize, short: usize) -> bool {
    short > long.div_ceil(2)
}

/// Takes 2·⌈n/2⌉ limbs of `scratch` for D, and lends the rest to products of ⌈n/2⌉ limbs.
pub(super) fn multiply<K: Kernels, const SQUARE: bool>(
    kernels: K,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    scratch: &mut [u64],
) {
    let half = a.len().div_ceil(2);
    let ((a0, a1), (b0, b1)) = (a.split_at(half), b.split_at(half));
    let (differences, scratch) = scratch.split_at_mut(2 * half);
    let (low, high) = out.split_at_mut(2 * half);

    // The two differences borrow L's place until D is known.
    let (a_distance, b_distance) = low.split_at_mut(half);
    let a_negative = distance(kernels, a_distance, a0, a1);
    let negative = !SQUARE && a_negative != distance(kernels, b_distance, b0, b1);
    let b_distance = if SQUARE { &*a_distance } else { &*b_distance };
    product::<K, SQUARE>(kernels, differences, a_distance, b_distance, scratch);
    product::<K, SQUARE>(kernels, low, a0, b0, scratch);
    product::<K, SQUARE>(kernels, high, a1, b1, scratch);
    combine(kernels, out, differences, negative);
}

/// Adds (L + H − D)·B to `out`, which holds L and H. Carries past the end cancel.
#[inline(always)]
fn combine(kernels: impl Kernels, out: &mut [u64], differences: &[u64], negative: bool) {
    let half = differences.len() / 2;
    let (low, high) = out.split_at_mut(2 * half);
    let ((l0, l1), (h0, h1)) = (low.split_at_mut(half), high.split_at_mut(half));
    let shared_carry = u64::from(kernels.add_assign(h0, l1));
    let second_carry = shared_carry + u64::from(kernels.add(l1, h0, l0));
    let third_carry = shared_carry + add_shorter(kernels, h0, h1);

    let (middle, top) = out[half..].split_at_mut(2 * half);
    if negative {
        increment(top, third_carry + u64::from(kernels.add_assign(middle, differences)));
    } else {
        increment(top, third_carry);
        decrement(top, kernels.sub_assign(middle, differences).into());
    }
    increment(&mut out[2 * half..], second_carry);
}
