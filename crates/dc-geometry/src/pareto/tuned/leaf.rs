//! A few judges against any number of points, a vector of judges at a time.

use dc_simd::Token;
#[cfg(target_arch = "x86_64")]
use dc_simd::fearless_simd::{Simd, prelude::*};

use super::recursion::Entry;
use crate::pareto::ranked::Ranked;
use crate::thresholds::MAX_DOMINANCE_LEAF;

/// This many vectors of judges share each load of a point's rank.
#[cfg(target_arch = "x86_64")]
const VECTORS: usize = 4;

/// Without vectors of our own, the compiler gets this many judges at a time.
const PORTABLE_GROUP: usize = 32;

/// One column of the judges' ranks. Signed, since AVX2 compares only signed lanes.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Column([i32; MAX_DOMINANCE_LEAF]);

/// Keeps the order of `rank`.
#[inline(always)]
fn signed(rank: u32) -> i32 {
    rank.cast_signed() ^ i32::MIN
}

pub(super) fn sort_by_falling_level(judges: &mut [Entry]) {
    judges.sort_unstable_by_key(|judge| !judge.level);
}

/// Raises each of `entries` above the `judges` that beat it in every column from `first` on.
pub(super) fn raise(
    token: Token,
    ranked: &Ranked,
    judges: &mut [Entry],
    entries: &mut [Entry],
    first: usize,
) {
    // The first judge that beats a point is then the one that counts.
    sort_by_falling_level(judges);
    // Lanes without a judge beat nothing.
    let mut columns = vec![Column([i32::MAX; MAX_DOMINANCE_LEAF]); ranked.columns - first];
    for (ranks, column) in columns.iter_mut().zip(first..) {
        for (slot, judge) in ranks.0.iter_mut().zip(&*judges) {
            *slot = signed(ranked.rank(judge.point, column));
        }
    }
    let leaf = Leaf { ranked, judges, columns, first };
    match token {
        #[cfg(target_arch = "x86_64")]
        Token::Avx512(simd) => leaf.raise_in_vectors(simd, entries),
        #[cfg(target_arch = "x86_64")]
        Token::Avx2(simd) => leaf.raise_in_vectors(simd, entries),
        _ => {
            leaf.raise(entries, PORTABLE_GROUP, |group, point| leaf.winners_portably(group, point))
        }
    }
}

struct Leaf<'l> {
    ranked: &'l Ranked,
    judges: &'l [Entry],
    columns: Vec<Column>,
    first: usize,
}

impl Leaf<'_> {
    /// `winners(group, point)` has a bit for each of the `width` judges from `group` on that beats
    /// `point`.
    #[inline(always)]
    fn raise(&self, entries: &mut [Entry], width: usize, winners: impl Fn(usize, u32) -> u64) {
        for entry in entries {
            for group in (0..self.judges.len()).step_by(width) {
                if self.judges[group].level < entry.level {
                    break;
                }
                let winners = winners(group, entry.point);
                if winners != 0 {
                    let judge = self.judges[group + winners.trailing_zeros() as usize];
                    entry.level = entry.level.max(judge.level + 1);
                    break;
                }
            }
        }
    }

    fn winners_portably(&self, group: usize, point: u32) -> u64 {
        let mut wins = [u32::MAX; PORTABLE_GROUP];
        for (ranks, column) in self.columns.iter().zip(self.first..) {
            let rank = signed(self.ranked.rank(point, column));
            for (wins, &judge) in wins.iter_mut().zip(&ranks.0[group..][..PORTABLE_GROUP]) {
                *wins &= u32::from(judge < rank).wrapping_neg();
            }
        }
        (0..PORTABLE_GROUP).fold(0, |winners, i| winners | (wins[i] & 1 << i)).into()
    }
}

#[cfg(target_arch = "x86_64")]
impl Leaf<'_> {
    fn raise_in_vectors<S: Simd>(&self, simd: S, entries: &mut [Entry]) {
        simd.vectorize(
            #[inline(always)]
            || {
                self.raise(
                    entries,
                    VECTORS * S::i32s::LEN,
                    #[inline(always)]
                    |group, point| self.winners_in_vectors(simd, group, point),
                )
            },
        );
    }

    #[inline(always)]
    fn winners_in_vectors<S: Simd>(&self, simd: S, group: usize, point: u32) -> u64 {
        let lanes = S::i32s::LEN;
        let mut wins = [S::mask32s::splat(simd, true); VECTORS];
        for (ranks, column) in self.columns.iter().zip(self.first..) {
            let rank = S::i32s::splat(simd, signed(self.ranked.rank(point, column)));
            let ranks = &ranks.0[group..][..VECTORS * lanes];
            for i in 0..VECTORS {
                wins[i] &= S::i32s::from_slice(simd, &ranks[i * lanes..][..lanes]).simd_lt(rank);
            }
        }
        let mut winners = 0;
        for (i, wins) in wins.into_iter().enumerate() {
            winners |= wins.to_bitmask() << (i * lanes);
        }
        winners
    }
}
