//! The classical product on slices of limbs, skipping zeros.

use std::ops::Range;

use dc_bigint::limbs;
use num_bigint::{BigInt, Sign};

use super::{Factor, add_to, sides};
use crate::storage::BlockMut;
use crate::threads::{self, Cuts};
use crate::thresholds::limb_product_nanoseconds;

pub(super) fn nanoseconds(a: Factor, b: Factor) -> f64 {
    let [m, k, n] = sides(a, b).map(|side| side as f64);
    let each = limb_product_nanoseconds(a.mean_limbs(), b.mean_limbs());
    let terms = a.density().min(b.density()) * 2.0 + a.density() * b.density() * each;
    m * k * n * terms + 10.0 * (m * k + k * n) + 60.0 * m * n
}

/// Adds a·b to `out`.
pub(super) fn add(out: BlockMut<BigInt>, a: Factor, b: Factor) {
    if a.nonzero == 0 || b.nonzero == 0 {
        return;
    }
    let [m, k, n] = sides(a, b);
    let columns = Lines::new(b, (n, k), |column, term| b.get(term, column));
    let threads = threads::count_for(nanoseconds(a, b));
    if n == 1 {
        return threads::share(out, threads, Cuts::BetweenRows, &|mut out, rows, _| {
            add_column(out.column_mut(0), a.part(rows, 0..k), columns.line(0));
        });
    }
    let rows = Lines::new(a, (m, k), |row, term| a.get(row, term));
    threads::share(out, threads, Cuts::Any, &|mut out, row_range, column_range| {
        let mut dot = Dot::default();
        for (index, column) in column_range.enumerate() {
            for (entry, row) in out.column_mut(index).iter_mut().zip(row_range.clone()) {
                let (x, y) = (rows.line(row), columns.line(column));
                let (few, many) = if x.entries.len() <= y.entries.len() { (x, y) } else { (y, x) };
                for (term, negative, x) in few.iter() {
                    if let Some((other_negative, y)) = many.find(term, k) {
                        dot.add(x, y, negative != other_negative);
                    }
                }
                add_to(entry, dot.take());
            }
        }
    });
}

/// Adds a·`column` to `out`. Each entry of `a` is used once, so it is read where it lies, a few rows
/// at a time.
fn add_column(out: &mut [BigInt], a: Factor, column: Line) {
    const ROWS: usize = 16;
    let (mut dots, mut limbs) = (<[Dot; ROWS]>::default(), Vec::new());
    for (top, entries) in (0..).step_by(ROWS).zip(out.chunks_mut(ROWS)) {
        for (term, negative, y) in column.iter() {
            for (row, dot) in (top..).zip(&mut dots[..entries.len()]) {
                let x = a.get(row, term);
                if x.sign() != Sign::NoSign {
                    limbs.clear();
                    limbs.extend(x.iter_u64_digits());
                    dot.add(&limbs, y, negative != (x.sign() == Sign::Minus));
                }
            }
        }
        entries.iter_mut().zip(&mut dots).for_each(|(entry, dot)| add_to(entry, dot.take()));
    }
}

/// An entry that is not 0: its place along its line, its sign, and where its limbs are.
struct Entry {
    term: u32,
    negative: bool,
    limbs: Range<usize>,
}

/// The rows or the columns of a factor. num-bigint does not lend its limbs, so they are copied.
struct Lines {
    starts: Vec<usize>,
    entries: Vec<Entry>,
    limbs: Vec<u64>,
}

#[derive(Clone, Copy)]
struct Line<'a> {
    entries: &'a [Entry],
    limbs: &'a [u64],
}

impl Lines {
    fn new<'a>(
        factor: Factor,
        (count, len): (usize, usize),
        at: impl Fn(usize, usize) -> &'a BigInt,
    ) -> Self {
        let mut starts = Vec::with_capacity(count + 1);
        let mut entries = Vec::with_capacity(factor.nonzero);
        let mut limbs = Vec::with_capacity(factor.limbs);
        for line in 0..count {
            starts.push(entries.len());
            for term in 0..len {
                let (value, start) = (at(line, term), limbs.len());
                if value.sign() != Sign::NoSign {
                    limbs.extend(value.iter_u64_digits());
                    let negative = value.sign() == Sign::Minus;
                    entries.push(Entry { term: term as u32, negative, limbs: start..limbs.len() });
                }
            }
        }
        starts.push(entries.len());
        Self { starts, entries, limbs }
    }

    fn line(&self, index: usize) -> Line<'_> {
        let entries = &self.entries[self.starts[index]..self.starts[index + 1]];
        Line { entries, limbs: &self.limbs }
    }
}

impl<'a> Line<'a> {
    fn iter(self) -> impl Iterator<Item = (usize, bool, &'a [u64])> {
        self.entries.iter().map(|x| (x.term as usize, x.negative, &self.limbs[x.limbs.clone()]))
    }

    /// The entry at `term` of a line of `len`. Only the line's zeros can have moved it forward.
    fn find(self, term: usize, len: usize) -> Option<(bool, &'a [u64])> {
        let zeros = len - self.entries.len();
        let near = &self.entries[term.saturating_sub(zeros)..self.entries.len().min(term + 1)];
        let entry = &near[near.binary_search_by_key(&term, |entry| entry.term as usize).ok()?];
        Some((entry.negative, &self.limbs[entry.limbs.clone()]))
    }
}

/// A sum of products, as its positive and its negative terms.
#[derive(Default)]
struct Dot {
    sums: [Vec<u64>; 2],
    product: Vec<u64>,
}

impl Dot {
    fn add(&mut self, x: &[u64], y: &[u64], negative: bool) {
        let (sum, len) = (&mut self.sums[usize::from(negative)], x.len() + y.len());
        self.product.resize(len, 0);
        limbs::mul(&mut self.product, x, y);
        // A limb more than the longest term holds any carries.
        if sum.len() <= len {
            sum.resize(len + 1, 0);
        }
        let (low, high) = sum.split_at_mut(len);
        let mut carry = false;
        for (limb, &term) in low.iter_mut().zip(&self.product) {
            (*limb, carry) = limb.carrying_add(term, carry);
        }
        for limb in high {
            (*limb, carry) = limb.overflowing_add(carry.into());
            if !carry {
                break;
            }
        }
    }

    /// The sum, leaving 0.
    fn take(&mut self) -> BigInt {
        let [positive, negative] = self.sums.each_mut().map(|sum| {
            let total = limbs::to_biguint(sum);
            sum.clear();
            BigInt::from(total)
        });
        positive - negative
    }
}
