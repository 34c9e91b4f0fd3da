//! Sharing work with the caller's rayon pool, if there is one.

#[cfg(feature = "parallel")]
use rayon::prelude::*;

use crate::thresholds::THREADS;

/// The number of threads that are worth using on `len` items. A small job never starts the pool.
pub(crate) fn available_for(len: usize) -> usize {
    #[cfg(feature = "parallel")]
    let pool = rayon::current_num_threads;
    #[cfg(not(feature = "parallel"))]
    let pool = || 1;
    if len < THREADS { 1 } else { pool().min(2 * len / THREADS) }
}

/// The result of `work` on each of `tasks`, in their order. Several tasks may run at once.
pub(crate) fn map<T: Send, R: Send>(tasks: Vec<T>, work: impl Fn(T) -> R + Sync) -> Vec<R> {
    #[cfg(feature = "parallel")]
    if tasks.len() > 1 {
        return tasks.into_par_iter().map(&work).collect();
    }
    tasks.into_iter().map(work).collect()
}

/// The driver for a textbook rung that an entry point runs.
pub(crate) fn driver() -> impl dc_traits::Driver {
    #[cfg(feature = "parallel")]
    return dc_traits::Parallel::with_grain(crate::thresholds::TEXTBOOK_GRAIN);
    #[cfg(not(feature = "parallel"))]
    dc_traits::Sequential
}
