//! How keys are spread, as a sample shows it.
//!
//! The keys of floats are far from uniform: half of [0, 1) has one exponent. So the sample's range
//! is cut into equal cells, at least one for each exponent, and the share of keys below a given one
//! is interpolated within its cell. That share never falls as the key rises, whatever the sample,
//! so a bad sample costs time and not order.

use crate::thresholds::{BUCKET, MAX_BUCKETS};

const CELL_BITS: u32 = 12;
const CELLS: usize = 1 << CELL_BITS;
const FRACTION_BITS: u32 = 16;
const MAX_SAMPLE: usize = 1 << 13;

pub(super) struct Spread {
    /// The sample's least key, and how far its greatest is above that.
    least: u64,
    range: u64,
    /// Shifted up by this, the range fills a word.
    stretch: u32,
    /// For each cell, the number of sampled keys below it and in it.
    cells: Box<[[u16; 2]; CELLS]>,
    /// Shifted down by this, a rank in the sample, with its fraction, is a bucket.
    narrowing: u32,
    pub(super) buckets: usize,
}

impl Spread {
    /// For at least twice `BUCKET` items.
    pub(super) fn of<T>(items: &[T], key: &impl Fn(&T) -> u64) -> Self {
        let size = (items.len() / 32).next_power_of_two().min(MAX_SAMPLE);
        let stride = items.len() / size;
        // An irregular place in each stride keeps a periodic input from showing only one phase.
        let jitter = |i: usize| (i as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 48;
        let place = |i: usize| i * stride + ((jitter(i) * stride as u64) >> 16) as usize;
        Self::of_sample(&(0..size).map(|i| key(&items[place(i)])).collect::<Vec<_>>(), items.len())
    }

    fn of_sample(sample: &[u64], len: usize) -> Self {
        let least = sample.iter().copied().fold(u64::MAX, u64::min);
        let range = sample.iter().copied().fold(least, u64::max) - least;
        let buckets = (len / BUCKET).next_power_of_two().min(MAX_BUCKETS);
        let mut spread = Self {
            least,
            range,
            stretch: (range | 1).leading_zeros(),
            cells: Box::new([[0; 2]; CELLS]),
            narrowing: sample.len().ilog2() + FRACTION_BITS - buckets.ilog2(),
            buckets,
        };
        for &key in sample {
            spread.cells[spread.locate(key).0][1] += 1;
        }
        let mut total = 0;
        for [below, inside] in spread.cells.iter_mut() {
            *below = total;
            total += *inside;
        }
        spread
    }

    /// The cell of `key`, and how far into it the key is.
    #[inline]
    fn locate(&self, key: u64) -> (usize, u32) {
        let offset = key.saturating_sub(self.least).min(self.range) << self.stretch;
        let fraction = (offset << CELL_BITS) >> (64 - FRACTION_BITS);
        ((offset >> (64 - CELL_BITS)) as usize, fraction as u32)
    }

    /// Less than `self.buckets`, since the last cell that a key can have holds a sampled one.
    #[inline]
    pub(super) fn bucket(&self, key: u64) -> usize {
        let (cell, fraction) = self.locate(key);
        let [below, inside] = self.cells[cell].map(u32::from);
        (((below << FRACTION_BITS) + inside * fraction) >> self.narrowing) as usize
    }
}
