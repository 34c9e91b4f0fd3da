//! How often independent columns would be as correlated as these.

use std::f64::consts::SQRT_2;

use super::pairs::{Pairs, Ties, pairs_of};

/// Up to this many observations, SciPy counts permutations. 33! also fits in a `u128`.
const MAX_EXACT_LEN: u64 = 33;
/// Past this, 2/n! is less than the least float.
const LAST_FACTORIAL: u64 = 200;

/// For at least two observations, of which neither column is constant.
pub(super) fn p_value(pairs: &Pairs) -> f64 {
    let minority = pairs.concordant.min(pairs.discordant);
    let has_ties = pairs.ties.iter().any(|ties| ties.pairs > 0);
    let one_tail = match (has_ties, pairs.len, minority) {
        (false, ..=MAX_EXACT_LEN, _) => {
            share_of_permutations(pairs.len as usize, minority as usize)
        }
        // One permutation has no inversion, and n have at most one.
        (false, len, 0 | 1) => {
            (1..=LAST_FACTORIAL.min(len - minority)).fold(1.0, |share, k| share / k as f64)
        }
        _ => return libm::erfc(pairs.surplus().abs() / variance(pairs).sqrt() / SQRT_2),
    };
    (2.0 * one_tail).min(1.0)
}

/// The share of the permutations of `len` items that have at most `most` inversions.
///
/// The kth item adds from 0 to k − 1 inversions, so it multiplies their generating function by
/// 1 + q + … + qᵏ⁻¹ = (1 − qᵏ)/(1 − q).
fn share_of_permutations(len: usize, most: usize) -> f64 {
    // Starting from 1/(1 − q) makes the counts cumulative.
    let mut counts = vec![1_u128; most + 1];
    for k in 2..=len {
        (k..=most).rev().for_each(|i| counts[i] -= counts[i - k]);
        (1..=most).for_each(|i| counts[i] += counts[i - 1]);
    }
    counts[most] as f64 / (2..=len as u128).product::<u128>() as f64
}

/// The variance of C − D when y is shuffled.
///
/// Kendall's formula, with its sums over groups of ties rewritten by the shares p of pairs and t of
/// triples that are *not* tied, is (n choose 2)·pₓ·pᵧ + ⅔·(n choose 3)·tₓ·tᵧ. No term is negative,
/// so nothing cancels however heavy the ties.
fn variance(&Pairs { len, ties, .. }: &Pairs) -> f64 {
    let mut all = Ties::default();
    all.add_group(len as usize);
    let untied_pairs = ties.map(|ties| (pairs_of(len) - ties.pairs) as f64);
    let untied_triples = ties.map(|ties| (all.triples - ties.triples) as f64);
    untied_pairs[0] * untied_pairs[1] / all.pairs as f64
        + 2.0 / 3.0 * untied_triples[0] * untied_triples[1] / all.triples as f64
}
