//! Arithmetic on slices of 64-bit limbs, lowest first.

/// Writes a·b to `out`.
pub fn mul(out: &mut [u64], a: &[u64], b: &[u64]) {
    assert_eq!(out.len(), a.len() + b.len());
    out.fill(0);
    for (j, &y) in b.iter().enumerate() {
        let mut carry = 0;
        for (limb, &x) in out[j..].iter_mut().zip(a) {
            (*limb, carry) = x.carrying_mul_add(y, *limb, carry);
        }
        out[j + a.len()] = carry;
    }
}

/// Writes a² to `out`.
pub fn square(out: &mut [u64], a: &[u64]) {
    mul(out, a, a);
}
