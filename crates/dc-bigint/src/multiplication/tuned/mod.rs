//! The tuned product.

use crate::Integer;

/// a·b.
pub fn mul<N: Integer>(a: &N, b: &N) -> N {
    let ((a_negative, a), (b_negative, b)) = (a.parts(), b.parts());
    N::from_parts(a_negative != b_negative, a * b)
}

/// a².
pub fn square<N: Integer>(a: &N) -> N {
    mul(a, a)
}
