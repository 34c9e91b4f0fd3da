//! Sharing work with the caller's rayon pool. A small job never starts that pool.

use dc_traits::Driver;
#[cfg(feature = "parallel")]
use rayon::prelude::*;

#[cfg(feature = "parallel")]
use crate::thresholds::{CHUNK, TEXTBOOK_GRAIN};

/// Whether `work`, counted in points that take a few nanoseconds each, goes to the pool.
#[cfg(feature = "parallel")]
fn is_shared(work: usize) -> bool {
    work > CHUNK && rayon::current_num_threads() > 1
}

/// The driver for a textbook rung that an entry point runs.
pub(crate) fn driver() -> impl Driver {
    #[cfg(feature = "parallel")]
    return dc_traits::Parallel::with_grain(TEXTBOOK_GRAIN);
    #[cfg(not(feature = "parallel"))]
    dc_traits::Sequential
}

#[cfg_attr(not(feature = "parallel"), expect(unused_variables))]
pub(crate) fn join<L: Send, R: Send>(
    work: usize,
    left: impl FnOnce() -> L + Send,
    right: impl FnOnce() -> R + Send,
) -> (L, R) {
    #[cfg(feature = "parallel")]
    if is_shared(work) {
        return rayon::join(left, right);
    }
    (left(), right())
}

/// `work(start, chunk)` for each chunk of `length` items, in order.
pub(crate) fn map_chunks<T: Sync, R: Send>(
    items: &[T],
    length: usize,
    work: impl Fn(usize, &[T]) -> R + Sync,
) -> Vec<R> {
    let numbered = |(number, chunk): (usize, &[T])| work(number * length, chunk);
    #[cfg(feature = "parallel")]
    if is_shared(items.len()) {
        return items.par_chunks(length).enumerate().map(numbered).collect();
    }
    items.chunks(length).enumerate().map(numbered).collect()
}

/// `item(0)`, …, `item(count − 1)`.
pub(crate) fn tabulate<R: Send>(count: usize, item: impl Fn(usize) -> R + Sync + Send) -> Vec<R> {
    #[cfg(feature = "parallel")]
    if is_shared(count) {
        return (0..count).into_par_iter().with_min_len(CHUNK).map(item).collect();
    }
    (0..count).map(item).collect()
}
