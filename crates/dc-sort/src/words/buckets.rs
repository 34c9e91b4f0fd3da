//! Dealing items into buckets of about equal size, which are then sorted one by one.

use std::slice::IterMut;

use super::digits;
use super::spread::Spread;
use crate::threads;
use crate::thresholds::{BUCKET, BUCKET_SORT, LONG_BUCKET, MAX_BUCKETS};

/// Clusters within clusters defeat a sample. After this many, digits take over at any size.
pub(crate) const MAX_DEALS: u32 = 3;

/// `spare` is as long as `items`, and holds the same already if `is_copied`.
pub(super) fn sort<T: Copy + Send + Sync>(
    items: &mut [T],
    spare: &mut [T],
    is_copied: bool,
    key: &(impl Fn(&T) -> u64 + Sync),
) {
    if items.len() < BUCKET_SORT {
        digits::sort(items, spare, key);
    } else {
        let buckets = count_for(items.len(), BUCKET, MAX_BUCKETS);
        deal_and_sort(items, spare, is_copied, key, buckets, MAX_DEALS);
    }
}

/// How many buckets of at most about `size` items `len` of them need, up to the `most`.
pub(crate) fn count_for(len: usize, size: usize, most: usize) -> usize {
    (len / size).next_power_of_two().min(most)
}

pub(crate) fn deal_and_sort<T: Copy + Send + Sync>(
    items: &mut [T],
    spare: &mut [T],
    is_copied: bool,
    key: &(impl Fn(&T) -> u64 + Sync),
    buckets: usize,
    deals: u32,
) {
    let workers = threads::available_for(items.len());
    let spread = Spread::of(items, key, buckets);
    let share = items.len().div_ceil(workers);
    let hands = items.chunks(share).zip(spare.chunks_mut(share)).collect();
    let counts = threads::map(hands, |(hand, copy)| {
        if !is_copied {
            copy.copy_from_slice(hand);
        }
        count(hand, &spread, key)
    });

    let hands = spare.chunks(share).zip(places(items, &counts)).collect();
    threads::map(hands, |(hand, mut places)| deal(hand, &mut places, &spread, key));

    let size_of = |bucket| counts.iter().map(|counts| counts[bucket]).sum();
    let sizes: Vec<usize> = (0..spread.buckets).map(size_of).collect();
    let batches = if workers == 1 { 1 } else { 8 * workers };
    threads::map(batches_of(items, spare, &sizes, batches), |(mut items, spare, sizes)| {
        for &size in sizes {
            // Each bucket works in the same room, which so stays in the cache.
            let (bucket, spare) = (take(&mut items, size), &mut spare[..size]);
            if size <= LONG_BUCKET || deals == 1 {
                digits::sort(bucket, spare, key);
            } else if !bucket.is_sorted_by_key(key) {
                let buckets = count_for(size, BUCKET, MAX_BUCKETS);
                deal_and_sort(bucket, spare, false, key, buckets, deals - 1);
            }
        }
    });
}

#[inline(never)]
fn count<T>(hand: &[T], spread: &Spread, key: &impl Fn(&T) -> u64) -> Vec<usize> {
    let (bucket_of, mut counts) = (spread.dealer(), vec![0; spread.buckets]);
    hand.iter().for_each(|item| counts[bucket_of(key(item))] += 1);
    counts
}

#[inline(never)]
fn deal<T: Copy>(hand: &[T], places: &mut [IterMut<T>], spread: &Spread, key: &impl Fn(&T) -> u64) {
    let bucket_of = spread.dealer();
    for item in hand {
        *places[bucket_of(key(item))].next().expect("keys do not change") = *item;
    }
}

/// For each hand, its places in each bucket. Earlier hands come first, which keeps ties in order.
fn places<'a, T>(mut items: &'a mut [T], counts: &[Vec<usize>]) -> Vec<Vec<IterMut<'a, T>>> {
    let mut places: Vec<_> = counts.iter().map(|hand| Vec::with_capacity(hand.len())).collect();
    for bucket in 0..counts[0].len() {
        for (places, counts) in places.iter_mut().zip(counts) {
            places.push(take(&mut items, counts[bucket]).iter_mut());
        }
    }
    places
}

/// About `count` runs of whole buckets: their items, as much spare room, and their sizes.
fn batches_of<'a, T>(
    mut items: &'a mut [T],
    mut spare: &'a mut [T],
    sizes: &'a [usize],
    count: usize,
) -> Vec<(&'a mut [T], &'a mut [T], &'a [usize])> {
    let batch = |sizes: &'a [usize]| {
        let len = sizes.iter().sum();
        (take(&mut items, len), take(&mut spare, len), sizes)
    };
    sizes.chunks(sizes.len().div_ceil(count)).map(batch).collect()
}

fn take<'a, T>(items: &mut &'a mut [T], len: usize) -> &'a mut [T] {
    items.split_off_mut(..len).expect("the counts add up to the length")
}
