//! Radix sort on the two leading digits of the range that the keys span.
//!
//! Together the digits have several bits more than it takes to count the items, so few items agree
//! in both. Those that do, and are out of order, are sorted in the same way on their own range.
//! Each round settles at least 12 bits, so there are at most six.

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
    let widen = |(least, most): (u64, u64), key: u64| (least.min(key), most.max(key));
    let (least, most) = items.iter().map(key).fold((u64::MAX, 0), widen);
    if least == most {
        return;
    }
    let range_bits = (most - least).ilog2() + 1;
    let bits = (items.len().ilog2() / 2 + 4).min(MAX_DIGIT_BITS).min(range_bits.div_ceil(2));
    let ignored = range_bits.saturating_sub(2 * bits);
    let leading = |item: &T| ((key(item) - least) >> ignored) as usize;
    sort_by_two_digits(items, &mut spare[..items.len()], counters, bits, leading);

    let mut next = if ignored == 0 { items.len() } else { 0 };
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

/// Sorts by `number`, which has two digits of `bits` bits: by the low one, then by the high.
#[inline]
fn sort_by_two_digits<T: Copy>(
    items: &mut [T],
    spare: &mut [T],
    Counters([lows, highs]): &mut Counters,
    bits: u32,
    number: impl Fn(&T) -> usize,
) {
    let mask = ((1 << bits) - 1) % MAX_RADIX;
    let (low, high) = (|item: &T| number(item) & mask, |item: &T| (number(item) >> bits) & mask);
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
}

#[inline]
fn scatter<T: Copy>(
    from: &[T],
    to: &mut [T],
    starts: &mut [u32; MAX_RADIX],
    digit: impl Fn(&T) -> usize,
) {
    for item in from {
        let place = &mut starts[digit(item)];
        to[*place as usize] = *item;
        *place += 1;
    }
}
