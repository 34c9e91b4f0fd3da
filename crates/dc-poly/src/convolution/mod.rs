//! The tuned products of coefficient slices, one file for each kind of coefficient.

#[cfg(feature = "bigint")]
pub(crate) mod big;
pub(crate) mod float;
pub(crate) mod integer;
#[cfg(feature = "bigint")]
mod kronecker;
pub(crate) mod modular;

/// The length of a product: empty if either factor is.
pub(crate) fn product_len(a: usize, b: usize) -> usize {
    if a == 0 || b == 0 { 0 } else { a + b - 1 }
}

/// The pairs whose products add up to coefficient `k`.
#[inline(always)]
fn terms<'a, T>(a: &'a [T], b: &'a [T], k: usize) -> impl Iterator<Item = (&'a T, &'a T)> {
    let first = (k + 1).saturating_sub(b.len());
    a[first..].iter().zip(b[..=k - first].iter().rev())
}
