//! Radix sort on the two leading digits of the range that the keys span.
//!
//! Together the digits have several bits more than it takes to count the items, so few items agree
//! in both. Those that do, and are out of order, are sorted in the same way on their own range.
//! Each round settles at least 14 bits, so there are at most five.

use super::spread::Range;
use crate::thresholds::COMPARISON_SORT;

const MAX_DIGIT_BITS: u32 = 11;
const MAX_RADIX: usize = 1 << MAX_DIGIT_BITS;

/// One counter for each value of the low digit and of the high one.
pub(super) struct Counters([[u32; MAX_RADIX]; 2]);

impl Counters {
    pub(super) fn new() -> Self {
        Self([[0; MAX_RADIX]; 2])
    }
}

/// `spare` is at least as long as `items`.
pub(super) fn sort<T: Copy>(
    items: &mut [T],
    spare: &mut [T],
    counters: &mut Counters,
    key: &impl Fn(&T) -> u64,
) {
    if items.len() <= COMPARISON_SORT || u32::try_from(items.len()).is_err() {
        return items.sort_by_key(key);
    }
    let range = Range::of(items, key);
    if range.width == 0 {
        return;
    }
    let fraction = move |item: &T| range.fraction(key(item));
    let room = &mut spare[..items.len()];
    let bits = match (items.len(), range.width) {
        (..512, _) | (_, ..0x4000) => sort_by_two_digits::<T, 7>(items, room, counters, fraction),
        (..4096, _) => sort_by_two_digits::<T, 9>(items, room, counters, fraction),
        _ => sort_by_two_digits::<T, MAX_DIGIT_BITS>(items, room, counters, fraction),
    };
    let leading = |item: &T| fraction(item) >> (64 - bits);

    let mut next = if range.width >> bits == 0 { items.len() } else { 0 };
    while let Some(found) = items[next..].windows(2).position(|two| key(&two[0]) > key(&two[1])) {
        let (before, after) = items.split_at(next + found);
        let tied = leading(&after[0]);
        let is_tied = |item: &&T| leading(item) == tied;
        let start = before.len() - before.iter().rev().take_while(is_tied).count();
        next = before.len() + after.iter().take_while(is_tied).count();
        match &mut items[start..next] {
            [first, second] => std::mem::swap(first, second),
            run => sort(run, spare, counters, key),
        }
    }
}

/// Sorts by the second digit of `fraction`, then by the first. Returns the bits in the two.
#[inline(never)]
fn sort_by_two_digits<T: Copy, const BITS: u32>(
    items: &mut [T],
    spare: &mut [T],
    Counters([lows, highs]): &mut Counters,
    fraction: impl Fn(&T) -> u64 + Copy,
) -> u32 {
    let mask = (1 << BITS) - 1;
    let low = move |item: &T| (fraction(item) >> (64 - 2 * BITS)) as usize & mask;
    let high = move |item: &T| (fraction(item) >> (64 - BITS)) as usize;
    lows[..=mask].fill(0);
    highs[..=mask].fill(0);
    for item in &*items {
        lows[low(item)] += 1;
        highs[high(item)] += 1;
    }
    let mut starts = (0, 0);
    for (low, high) in lows[..=mask].iter_mut().zip(&mut highs[..=mask]) {
        (*low, *high, starts) = (starts.0, starts.1, (starts.0 + *low, starts.1 + *high));
    }
    scatter(items, spare, lows, low);
    scatter(spare, items, highs, high);
    2 * BITS
}

#[inline]
fn scatter<T: Copy>(
    from: &[T],
    to: &mut [T],
    starts: &mut [u32; MAX_RADIX],
    digit: impl Fn(&T) -> usize,
) {
    for item in from {
        let start = &mut starts[digit(item)];
        let place = *start as usize;
        *start += 1;
        to[place] = *item;
    }
}
