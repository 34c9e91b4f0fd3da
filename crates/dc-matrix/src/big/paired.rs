//! The classical product with half its multiplications, by Winograd's inner product (1968).
//!
//! ```text
//! a₀b₀ + a₁b₁ = (a₀ + b₁)(a₁ + b₀) − a₀a₁ − b₀b₁
//! ```
//!
//! The *excess* a₀a₁ belongs to a row and b₀b₁ to a column, so each is summed once for many entries.
//! Zeros save nothing, and a sum is as long as its longer term: it suits full factors of one size.

use num_bigint::BigInt;

use super::dot::{Dot, Signed, sum};
use super::lines::{Line, Lines};
use super::{Factor, add_to, sides};
use crate::storage::BlockMut;
use crate::threads::{self, Cuts};
use crate::thresholds::{limb_product_nanoseconds, limb_sum_nanoseconds};

pub(super) fn nanoseconds(a: Factor, b: Factor) -> f64 {
    let ([m, k, n], limbs) = (sides(a, b), a.bits.max(b.bits).div_ceil(64) as f64);
    let [m, pairs, odd, n] = [m, k / 2, k % 2, n].map(|count| count as f64);
    let products =
        (m * n * (pairs + odd) + (m + n) * pairs) * limb_product_nanoseconds(limbs, limbs);
    let sums = 2.0 * m * n * (pairs + 2.0) * limb_sum_nanoseconds(limbs);
    products + sums + 10.0 * (m + n) * k as f64 + 60.0 * (m * n + m + n)
}

/// Adds a·b to `out`.
pub(super) fn add(out: BlockMut<BigInt>, a: Factor, b: Factor) {
    let [m, k, n] = sides(a, b);
    let rows = Lines::new(a, (m, k), |row, term| a.get(row, term));
    let columns = Lines::new(b, (n, k), |column, term| b.get(term, column));
    let threads = threads::count_for(nanoseconds(a, b));
    threads::share(out, threads, Cuts::Any, &|mut out, row_range, column_range| {
        let (mut dot, mut rooms) = (Dot::default(), [Vec::new(), Vec::new()]);
        let of_rows: Vec<_> =
            row_range.clone().map(|row| excess(&mut dot, rows.line(row), k)).collect();
        for (index, column) in column_range.enumerate() {
            let y = columns.line(column);
            let of_column = excess(&mut dot, y, k);
            for ((entry, row), of_row) in
                out.column_mut(index).iter_mut().zip(row_range.clone()).zip(&of_rows)
            {
                let (x, [first, second]) = (rows.line(row), &mut rooms);
                for term in (1..k).step_by(2) {
                    let first = sum(at(x, term - 1, k), at(y, term, k), first);
                    add_product(&mut dot, first, sum(at(x, term, k), at(y, term - 1, k), second));
                }
                if k % 2 == 1 {
                    add_product(&mut dot, at(x, k - 1, k), at(y, k - 1, k));
                }
                add_to(entry, dot.take() - of_row - &of_column);
            }
        }
    });
}

fn excess(dot: &mut Dot, line: Line, len: usize) -> BigInt {
    for term in (1..len).step_by(2) {
        add_product(dot, at(line, term - 1, len), at(line, term, len));
    }
    dot.take()
}

#[inline]
fn at(line: Line<'_>, term: usize, len: usize) -> Signed<'_> {
    line.find(term, len).unwrap_or_default()
}

#[inline]
fn add_product(dot: &mut Dot, x: Signed, y: Signed) {
    if !x.1.is_empty() && !y.1.is_empty() {
        dot.add(x.1, y.1, x.0 != y.0);
    }
}
