//! Exact polynomial products from num-bigint's integer product, by Kronecker substitution.

use num_bigint::{BigInt, BigUint};

/// a·b, read off the digits of a(x)·b(x) at a power of two x that keeps its coefficients apart.
pub(super) fn product<T: Clone + Into<BigInt>>((a, b): &(Vec<T>, Vec<T>)) -> Vec<BigInt> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let [a, b] = [a, b].map(|terms| terms.iter().cloned().map(T::into).collect::<Vec<BigInt>>());
    let bits = |terms: &[BigInt]| terms.iter().map(BigInt::bits).max().unwrap_or(0) as usize;
    let len = a.len() + b.len() - 1;
    let bytes = (bits(&a) + bits(&b) + len.ilog2() as usize + 2).div_ceil(8);
    let value = |terms: &[BigInt]| at_power_of_two(terms, 8 * bytes);

    // Half a digit added to each coefficient makes it positive, so that none borrows.
    let half = BigInt::from(1) << (8 * bytes - 1);
    let biased = value(&a) * value(&b) + value(&vec![half.clone(); len]);
    let digits = biased.to_bytes_le().1;
    digits.chunks(bytes).map(|digit| BigInt::from(BigUint::from_bytes_le(digit)) - &half).collect()
}

/// The polynomial's value at 2^`bits`.
pub(super) fn at_power_of_two(terms: &[BigInt], bits: usize) -> BigInt {
    if terms.len() <= 1 {
        return terms.iter().sum();
    }
    let (low, high) = terms.split_at(terms.len() / 2);
    at_power_of_two(low, bits) + (at_power_of_two(high, bits) << (bits * low.len()))
}
