//! Products of a few hundred terms, for which a plan would take longer than the work.
//!
//! Each gives up unless both factors are stored without gaps.

use dc_traits::Modular;

use super::Word;
use crate::storage::Block;

/// Whether a·b has at most this many `terms`.
#[inline]
pub(super) fn suits<W>(a: Block<W>, b: Block<W>, terms: usize) -> bool {
    (a.rows() * a.columns()).saturating_mul(b.columns()) <= terms
}

/// The entries of a·b, if no sum overflows.
#[inline]
pub(crate) fn signed<W: Word>(a: Block<W>, b: Block<W>) -> Option<Vec<W>> {
    let add = |sum: i64, x: W, y: W| sum.checked_add(x.into().checked_mul(y.into())?);
    product::<_, _, 4>(a, b, add, |sum| {
        let (entry, fits) = W::narrow(sum.into());
        fits.then_some(entry)
    })
}

/// The entries of a·b in `ring`, if no sum could pass two words.
#[inline]
pub(crate) fn residues(ring: Modular, a: Block<u64>, b: Block<u64>) -> Option<Vec<u64>> {
    let bits = |words: &[u64]| u128::from(words.iter().fold(0, |bits, word| bits | word));
    let most = (bits(a.as_slice()?) * bits(b.as_slice()?)).checked_mul(a.columns() as u128)?;
    if most > u64::MAX.into() {
        let add = |sum: u128, x: u64, y: u64| Some(sum + u128::from(x) * u128::from(y));
        return product::<_, _, 2>(a, b, add, |sum| Some(ring.reduce_wide(sum)));
    }
    let (modulus, reciprocal) = (ring.modulus(), u128::from(u64::MAX / ring.modulus()));
    product::<_, _, 4>(
        a,
        b,
        |sum: u64, x, y| Some(sum + x * y),
        |sum| {
            // Barrett's quotient is at most one too small.
            let rest = sum - ((u128::from(sum) * reciprocal) >> 64) as u64 * modulus;
            Some(rest.min(rest.wrapping_sub(modulus)))
        },
    )
}

/// Sums `ROWS` rows at a time: as many as keep their sums in registers.
#[inline(always)]
fn product<W: Copy, S: Copy + Default, const ROWS: usize>(
    a: Block<W>,
    b: Block<W>,
    add: impl Fn(S, W, W) -> Option<S>,
    finish: impl Fn(S) -> Option<W>,
) -> Option<Vec<W>> {
    let (rows, xs) = (a.rows(), a.as_slice()?);
    let mut entries = Vec::with_capacity(rows * b.columns());
    for ys in b.as_slice()?.chunks(b.rows()) {
        let mut top = 0;
        while top + ROWS <= rows {
            for sum in dots::<_, _, ROWS>(&xs[top..], rows, ys, &add)? {
                entries.push(finish(sum)?);
            }
            top += ROWS;
        }
        for row in top..rows {
            let [sum] = dots(&xs[row..], rows, ys, &add)?;
            entries.push(finish(sum)?);
        }
    }
    Some(entries)
}

/// The first `COUNT` rows of `xs`, whose columns start `step` apart, times `ys`.
#[inline(always)]
fn dots<W: Copy, S: Copy + Default, const COUNT: usize>(
    xs: &[W],
    step: usize,
    ys: &[W],
    add: &impl Fn(S, W, W) -> Option<S>,
) -> Option<[S; COUNT]> {
    let (mut sums, mut start) = ([S::default(); COUNT], 0);
    for &y in ys {
        for (sum, &x) in sums.iter_mut().zip(&xs[start..start + COUNT]) {
            *sum = add(*sum, x, y)?;
        }
        start += step;
    }
    Some(sums)
}
