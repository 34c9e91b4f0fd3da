//! Every size at which the tuned code changes method. Sizes are in items.

/// Up to here, comparisons beat counting digits.
pub(crate) const COMPARISON_SORT: usize = 64;
/// From here, a sample shows how the keys are spread, and they are dealt into buckets.
pub(crate) const BUCKET_SORT: usize = 4096;
/// A bucket that is longer than this is dealt out again.
pub(crate) const LONG_BUCKET: usize = 1 << 15;
/// The size that buckets aim for: one of them and its copy fit in the first-level cache.
pub(crate) const BUCKET: usize = 1024;
/// More buckets than this, filled at once, would miss the address cache.
pub(crate) const MAX_BUCKETS: usize = 1024;
/// Less work than this takes less time than waking a thread.
pub(crate) const THREADS: usize = 1 << 15;
/// The same for a textbook rung, which does more work on each item.
#[cfg(feature = "parallel")]
pub(crate) const TEXTBOOK_GRAIN: u64 = 1 << 12;
/// Up to here, the entry points of merge sort insert instead.
pub(crate) const INSERTION_SORT: usize = 4;
/// Up to here, comparing all pairs beats sorting them.
pub(crate) const ALL_PAIRS: usize = 32;
/// Columns with at most this many distinct values are counted in a table of their combinations,
pub(crate) const FEW_VALUES: usize = 256;
/// once there are this many observations to repay it.
pub(crate) const CONTINGENCY_TABLE: usize = 2048;
/// A subtree with this many levels below its root fits in the cache.
pub(crate) const HEAP_BLOCK_LEVELS: u32 = 11;

const _: () = assert!(COMPARISON_SORT < BUCKET_SORT && BUCKET_SORT <= LONG_BUCKET);
const _: () = assert!(BUCKET_SORT >= 2 * BUCKET && MAX_BUCKETS.is_power_of_two());
