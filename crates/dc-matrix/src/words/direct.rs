//! Word products by integer instructions, for shapes too small or thin to repay packing.

use super::{Integers, Word};
use crate::gemm::{Engine, Sides};
use crate::storage::{Block, BlockMut};

/// Fewer rows than this are not worth a vector.
const VECTOR_ROWS: usize = 8;

/// A taller first factor is read in blocks of this shape, to use whole cache lines.
const BLOCK: (usize, usize) = (1024, 8);

pub(super) fn wrapping_nanoseconds(engine: &Engine, [m, k, n]: Sides) -> f64 {
    let column = if m < VECTOR_ROWS {
        engine.tuning.wide_term * m as f64
    } else {
        2.0 + engine.tuning.wrapping_term * m as f64
    };
    column * k as f64 * n as f64
}

pub(super) fn wide_nanoseconds(engine: &Engine, [m, k, n]: Sides) -> f64 {
    engine.tuning.wide_term * m as f64 * k as f64 * n as f64
}

/// Adds a·b to `sums`, modulo 2⁶⁴.
pub(super) fn add_wrapping<W: Word>(
    engine: &Engine,
    mut sums: BlockMut<i64>,
    a: Integers<W>,
    b: Integers<W>,
) {
    if sums.rows() < VECTOR_ROWS {
        let add = move |sum: i64, x, y| sum.wrapping_add(a.value(x).wrapping_mul(b.value(y)));
        return each_dot(a.entries, b.entries, add, |(row, column), dot| {
            let sum = &mut sums.column_mut(column)[row];
            *sum = sum.wrapping_add(dot);
        });
    }
    engine.vectorized(
        #[inline(always)]
        move || {
            for column in 0..sums.columns() {
                for (term, &y) in b.entries.column(column).iter().enumerate() {
                    add_multiple(sums.column_mut(column), a, term, b.value(y));
                }
            }
        },
    );
}

/// Adds `factor` times a column of `a` to `sums`.
#[inline(always)]
fn add_multiple<W: Word>(sums: &mut [i64], a: Integers<W>, column: usize, factor: i64) {
    for (sum, &x) in sums.iter_mut().zip(a.entries.column(column)) {
        *sum = sum.wrapping_add(a.value(x).wrapping_mul(factor));
    }
}

/// Folds each row of `a` with each column of `b` by `add`, from the default, and hands each sum to
/// `finish` with its row and column.
#[inline]
pub(super) fn each_dot<W: Copy, S: Copy + Default>(
    a: Block<W>,
    b: Block<W>,
    add: impl Fn(S, W, W) -> S,
    mut finish: impl FnMut((usize, usize), S),
) {
    let (m, k) = a.shape();
    let dot = |sum: S, a: Block<W>, row: usize, ys: &[W]| {
        a.row(row).zip(ys).fold(sum, |sum, (&x, &y)| add(sum, x, y))
    };
    let is_tall = m >= VECTOR_ROWS && m * k > BLOCK.0 * BLOCK.1;
    let mut sums = Vec::new();
    for column in 0..b.columns() {
        let ys = b.column(column);
        if !is_tall {
            // Two rows share the loop's own instructions.
            for row in (1..m).step_by(2) {
                let (mut upper, mut lower) = (S::default(), S::default());
                for ((&above, &below), &y) in a.row(row - 1).zip(a.row(row)).zip(ys) {
                    (upper, lower) = (add(upper, above, y), add(lower, below, y));
                }
                finish((row - 1, column), upper);
                finish((row, column), lower);
            }
            if m % 2 == 1 {
                finish((m - 1, column), dot(S::default(), a, m - 1, ys));
            }
            continue;
        }
        for top in (0..m).step_by(BLOCK.0) {
            sums.resize(BLOCK.0.min(m - top), S::default());
            let (rows, (whole, rest)) = (top..top + sums.len(), ys.as_chunks::<{ BLOCK.1 }>());
            for (index, ys) in whole.iter().enumerate() {
                let block = a.part(rows.clone(), index * BLOCK.1..(index + 1) * BLOCK.1);
                sums.iter_mut().enumerate().for_each(|(row, sum)| *sum = dot(*sum, block, row, ys));
            }
            let block = a.part(rows, k - rest.len()..k);
            sums.iter_mut().enumerate().for_each(|(row, sum)| *sum = dot(*sum, block, row, rest));
            (top..).zip(sums.drain(..)).for_each(|(row, sum)| finish((row, column), sum));
        }
    }
}
