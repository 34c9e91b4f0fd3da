//! The classical product on slices of limbs, skipping zeros.

use num_bigint::{BigInt, Sign};

use super::dot::Dot;
use super::lines::{Line, Lines};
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
                let (few, many) = if x.count() <= y.count() { (x, y) } else { (y, x) };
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
