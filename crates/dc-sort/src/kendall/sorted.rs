//! Knight's method on radix sorts.
//!
//! The observations are sorted by x, and each x gives way to its position. A stable sort by y then
//! leaves those positions inverted for exactly the discordant pairs: a tie in y stays as it was, and
//! a run of ties in x shares out its positions only afterwards, in the order of y.

use super::pairs::{Pairs, Ties, equal_pairs};
use crate::inversions::count_in_permutation;
use crate::threads;
use crate::words::sort_with_spare;

/// Holds a key, and later a position.
pub(super) trait Word: Copy + Eq + Into<u64> + Send + Sync {
    /// Marks the first position of a run, in each of its observations, until they get their own.
    /// No position has this bit.
    const SHARED: u64 = 1 << (8 * size_of::<Self>() - 1);

    fn truncate(word: u64) -> Self;
}

impl Word for u32 {
    #[inline]
    fn truncate(word: u64) -> Self {
        word as u32
    }
}

impl Word for u64 {
    #[inline]
    fn truncate(word: u64) -> Self {
        word
    }
}

/// The pairs of `observations`, which are the keys of x and of y.
pub(crate) fn count_wide(observations: &mut [[u64; 2]]) -> Pairs {
    count(observations)
}

/// The same for at most 2³¹ of them.
pub(super) fn count_narrow(observations: &mut [[u32; 2]]) -> Pairs {
    count(observations)
}

fn count<W: Word>(observations: &mut [[W; 2]]) -> Pairs {
    let mut spare = Vec::new();
    sort_by_column(observations, &mut spare, 0);
    let mut in_x = Ties::default();
    for ties in threads::map(shares(observations), number) {
        in_x.pairs += ties.pairs;
        in_x.triples += ties.triples;
    }
    sort_by_column(observations, &mut spare, 1);
    drop(spare);
    let in_y = Ties::among(observations, |&[_, y]| y);
    let in_both = if in_x.pairs > 0 && in_y.pairs > 0 { equal_pairs(observations) } else { 0 };
    if in_x.pairs > 0 {
        share_out_positions(observations);
    }
    let discordant = count_in_permutation(observations, |&[position, _]| position.into() as usize);
    Pairs::from_discordant(observations.len(), discordant, [in_x, in_y], in_both)
}

pub(super) fn sort_by_column<W: Word>(rows: &mut [[W; 2]], spare: &mut Vec<[W; 2]>, column: usize) {
    sort_with_spare(rows, spare, &move |row: &[W; 2]| row[column & 1].into());
}

/// A share for each thread, with its first position. No run of equal x is cut.
fn shares<W: Word>(mut observations: &mut [[W; 2]]) -> Vec<(u64, &mut [[W; 2]])> {
    let share = observations.len().div_ceil(threads::available_for(observations.len()));
    let (mut shares, mut position) = (Vec::new(), 0);
    while let Some(&[last, _]) = observations[..share.min(observations.len())].last() {
        let len = observations.partition_point(|&[x, _]| x.into() <= last.into());
        shares.extend(observations.split_off_mut(..len).map(|share| (position, share)));
        position += len as u64;
    }
    shares
}

/// Puts the first position of each run of equal x in the place of x, and returns the ties.
fn number<W: Word>((mut position, observations): (u64, &mut [[W; 2]])) -> Ties {
    let mut ties = Ties::default();
    for run in observations.chunk_by_mut(|a, b| a[0] == b[0]) {
        if let [[x, _]] = run {
            *x = W::truncate(position);
        } else {
            ties.add_group(run.len());
            run.iter_mut().for_each(|[x, _]| *x = W::truncate(position | W::SHARED));
        }
        position += run.len() as u64;
    }
    ties
}

/// Gives the observations that share a position that one and the next, in their present order.
fn share_out_positions<W: Word>(observations: &mut [[W; 2]]) {
    // Runs start at least two apart. Counter 0 stays 0, for the observations that are alone.
    let mut taken = vec![0_u32; observations.len() / 2 + 1];
    for [position, _] in observations {
        let marked: u64 = (*position).into();
        let (first, shared) = (marked % W::SHARED, marked / W::SHARED);
        let taken = &mut taken[((first / 2 + 1) * shared) as usize];
        *position = W::truncate(first + u64::from(*taken));
        *taken += shared as u32;
    }
}
