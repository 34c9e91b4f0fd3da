//! A matrix of big integers, with the sizes of its entries.

use std::ops::Range;

use num_bigint::BigInt;

use crate::storage::Block;
use crate::thresholds::OUTLIER_RATIO;

static ZERO: BigInt = BigInt::ZERO;

/// The entries of a block whose lengths lie in a range. The others read as 0.
#[derive(Clone, Copy)]
pub(crate) struct Factor<'a> {
    pub(super) entries: Block<'a, BigInt>,
    /// The least and the greatest number of bits that count.
    kept: (u64, u64),
    /// The bits of the longest entry.
    pub(super) bits: u64,
    pub(super) nonzero: usize,
    /// The limbs of all entries together.
    pub(super) limbs: usize,
}

impl<'a> Factor<'a> {
    pub(super) fn new(entries: Block<'a, BigInt>) -> Self {
        Self::keeping(entries, (1, u64::MAX))
    }

    fn keeping(entries: Block<'a, BigInt>, kept: (u64, u64)) -> Self {
        let mut factor = Self { entries, kept, bits: 0, nonzero: 0, limbs: 0 };
        let lengths = entries.runs().flatten().map(BigInt::bits);
        for bits in lengths.filter(|bits| (kept.0..=kept.1).contains(bits)) {
            factor.bits = factor.bits.max(bits);
            factor.nonzero += 1;
            factor.limbs += bits.div_ceil(64) as usize;
        }
        factor
    }

    pub(super) fn rows(&self) -> usize {
        self.entries.rows()
    }

    pub(super) fn columns(&self) -> usize {
        self.entries.columns()
    }

    #[inline]
    pub(super) fn get(&self, row: usize, column: usize) -> &'a BigInt {
        let entry = &self.entries.column(column)[row];
        if (self.kept.0..=self.kept.1).contains(&entry.bits()) { entry } else { &ZERO }
    }

    /// Column by column.
    pub(super) fn iter(self) -> impl Iterator<Item = &'a BigInt> {
        self.iter_from(0)
    }

    /// Column by column, from the entry with this index in that order.
    pub(super) fn iter_from(self, index: usize) -> impl Iterator<Item = &'a BigInt> {
        let (top, left) = (index % self.rows(), index / self.rows());
        (left..self.columns()).flat_map(move |column| {
            let top = if column == left { top } else { 0 };
            (top..self.rows()).map(move |row| self.get(row, column))
        })
    }

    /// A part, which keeps the whole's measures as bounds.
    pub(super) fn part(self, rows: Range<usize>, columns: Range<usize>) -> Self {
        Self { entries: self.entries.part(rows, columns), ..self }
    }

    /// The mean limbs of the entries that are not 0.
    pub(super) fn mean_limbs(&self) -> f64 {
        self.limbs as f64 / self.nonzero.max(1) as f64
    }

    /// The share of entries that are not 0.
    pub(super) fn density(&self) -> f64 {
        self.nonzero as f64 / (self.rows() * self.columns()).max(1) as f64
    }

    pub(super) fn bytes(&self) -> f64 {
        (self.rows() * self.columns() * size_of::<BigInt>() + 8 * self.limbs) as f64
    }

    /// Whether sums of entries are about as long as the entries.
    pub(super) fn is_even(&self) -> bool {
        self.bits as f64 <= 1.25 * 64.0 * self.mean_limbs() * self.density()
    }

    fn usual_bits(&self) -> u64 {
        (OUTLIER_RATIO * 64.0 * self.mean_limbs()) as u64
    }

    pub(super) fn has_outliers(&self) -> bool {
        self.bits > self.usual_bits()
    }

    /// The usual entries, and the outliers.
    pub(super) fn split(self) -> [Self; 2] {
        let usual = self.usual_bits();
        [(1, usual), (usual + 1, u64::MAX)].map(|kept| Self::keeping(self.entries, kept))
    }
}

/// A bound on the bits of all of a·b that allows for zeros and for entries of different lengths.
///
/// An entry is no longer than its terms together, nor than the longest in its row of a and column
/// of b with a word for carries.
pub(super) fn closer_total_bits(a: Factor, b: Factor) -> f64 {
    let [m, k, n] = super::sides(a, b);
    let (mut in_row, mut in_column) = (vec![0; m], vec![0; n]);
    let mut by_terms = 0.0;
    for term in 0..k {
        let tally = |longest: &mut [u64], bits_at: &dyn Fn(usize) -> u64| {
            let (mut count, mut total) = (0.0, 0.0);
            for (index, longest) in longest.iter_mut().enumerate() {
                let bits = bits_at(index);
                *longest = bits.max(*longest);
                (count, total) = (count + f64::from(bits > 0), total + bits as f64);
            }
            (count, total)
        };
        let (a_count, a_bits) = tally(&mut in_row, &|row| a.get(row, term).bits());
        let (b_count, b_bits) = tally(&mut in_column, &|column| b.get(term, column).bits());
        by_terms += a_bits * b_count + a_count * b_bits;
    }
    let total = |longest: &[u64]| longest.iter().map(|&bits| bits as f64 + 32.0).sum::<f64>();
    by_terms.min(total(&in_row) * n as f64 + total(&in_column) * m as f64)
}
