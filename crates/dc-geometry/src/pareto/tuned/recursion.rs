//! Kung's recursion in place, for fronts and for ranks.
//!
//! A point's *level* is its front: one more than the highest level of those that dominate it. Both
//! jobs rest on one operation, which raises some points' levels by those of some judges.

use std::ops::Range;

use dc_simd::Token;

use super::leaf;
use crate::pareto::ranked::Ranked;
use crate::threads;
use crate::thresholds::DOMINANCE_WORK;

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) point: u32,
    pub(super) level: u32,
}

pub(crate) struct Recursion<'r> {
    ranked: &'r Ranked,
    token: Token,
    /// Up to this many judges are tried on each point.
    leaf: usize,
}

impl<'r> Recursion<'r> {
    pub(crate) fn new(ranked: &'r Ranked, leaf: usize) -> Self {
        Self { ranked, token: Token::current(), leaf }
    }

    pub(crate) fn front(&self) -> Vec<u32> {
        self.front_of(self.ranked.all_points()).iter().map(|entry| entry.point).collect()
    }

    fn front_of(&self, points: Range<u32>) -> Vec<Entry> {
        if points.len() <= self.leaf {
            let mut entries = Vec::from_iter(points.map(|point| Entry { point, level: 0 }));
            self.raise(&mut entries.clone(), &mut entries, 0);
            entries.retain(|entry| entry.level == 0);
            return entries;
        }
        let middle = points.start + whole_leaves(points.len(), self.leaf) as u32;
        let (mut better, mut worse) = threads::join(
            points.len() * DOMINANCE_WORK,
            || self.front_of(points.start..middle),
            || self.front_of(middle..points.end),
        );
        self.raise(&mut better, &mut worse, 1);
        better.extend(worse.into_iter().filter(|entry| entry.level == 0));
        better
    }

    /// The level of each point.
    pub(super) fn levels(&self) -> Vec<u32> {
        let mut levels = vec![0; self.ranked.all_points().len()];
        self.settle(self.ranked.all_points(), &mut levels);
        levels
    }

    /// Finishes the `levels` of `points`, which all earlier points have raised already.
    fn settle(&self, points: Range<u32>, levels: &mut [u32]) {
        if points.len() <= self.leaf / 4 {
            return self.settle_directly(points, levels);
        }
        let middle = points.start.midpoint(points.end);
        self.settle(points.start..middle, levels);
        let entry = |point| Entry { point, level: levels[point as usize] };
        let mut entries = Vec::from_iter(points.clone().map(entry));
        let (better, worse) = entries.split_at_mut((middle - points.start) as usize);
        self.raise(better, worse, 1);
        worse.iter().for_each(|entry| levels[entry.point as usize] = entry.level);
        drop(entries);
        self.settle(middle..points.end, levels);
    }

    fn settle_directly(&self, points: Range<u32>, levels: &mut [u32]) {
        let rank = |point, column| self.ranked.rank(point, column);
        for point in points.clone() {
            for earlier in points.start..point {
                let columns = 1..self.ranked.columns;
                let dominates =
                    columns.fold(true, |all, c| all & (rank(earlier, c) < rank(point, c)));
                let level = u32::from(dominates) * (levels[earlier as usize] + 1);
                levels[point as usize] = levels[point as usize].max(level);
            }
        }
    }

    /// Raises each of `entries` above the `judges` that beat it in every column from `column` on.
    /// Both lists are shuffled. Each call halves the judges, which bounds the depth.
    fn raise(&self, judges: &mut [Entry], entries: &mut [Entry], column: usize) {
        if judges.is_empty() || entries.is_empty() {
            return;
        }
        if column + 1 == self.ranked.columns {
            return self.raise_by_last_column(judges, entries);
        }
        if judges.len() <= self.leaf {
            return leaf::raise(self.token, self.ranked, judges, entries, column);
        }
        let rank = |entry: &Entry| self.ranked.rank(entry.point, column);
        let (work, cut) = (
            (judges.len() + entries.len()) * DOMINANCE_WORK,
            whole_leaves(judges.len(), self.leaf),
        );
        let median = rank(judges.select_nth_unstable_by_key(cut, rank).1);
        let (low_judges, high_judges) = judges.split_at_mut(cut);
        let (low, high) = partition(entries, |entry| rank(entry) < median);
        threads::join(
            work,
            || self.raise(low_judges, low, column),
            || self.raise(high_judges, high, column),
        );
        self.raise(low_judges, high, column + 1);
    }

    fn raise_by_last_column(&self, judges: &mut [Entry], entries: &mut [Entry]) {
        let rank = |entry: &Entry| self.ranked.rank(entry.point, self.ranked.columns - 1);
        leaf::sort_by_falling_level(judges);
        // For each level, the best rank among the judges at that level or above.
        let mut best = u32::MAX;
        let bests = Vec::from_iter(judges.chunk_by(|a, b| a.level == b.level).map(|tier| {
            best = tier.iter().map(rank).fold(best, u32::min);
            (best, tier[0].level)
        }));
        for entry in entries {
            let first_to_beat = bests.partition_point(|&(best, _)| best > rank(entry));
            let level = bests.get(first_to_beat).map_or(0, |&(_, level)| level + 1);
            entry.level = entry.level.max(level);
        }
    }
}

/// About half of `count`, which is more than a leaf, in whole leaves so that vectors are full.
fn whole_leaves(count: usize, leaf: usize) -> usize {
    count.div_ceil(leaf) / 2 * leaf
}

/// The entries that are low, and the rest. It does not branch on the answers.
fn partition(
    entries: &mut [Entry],
    is_low: impl Fn(&Entry) -> bool,
) -> (&mut [Entry], &mut [Entry]) {
    let mut low = 0;
    for i in 0..entries.len() {
        let is_low = is_low(&entries[i]);
        entries.swap(low, i);
        low += usize::from(is_low);
    }
    entries.split_at_mut(low)
}
