//! Whether work is shared with the caller's rayon pool.

use crate::thresholds::GRAIN_WORDS;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Threads {
    One,
    Pool,
}

impl Threads {
    /// The choice for a job on `words` words. A small job never starts the global pool.
    pub(crate) fn available_for(words: usize) -> Self {
        #[cfg(feature = "parallel")]
        let has_pool = || rayon::current_num_threads() > 1;
        #[cfg(not(feature = "parallel"))]
        let has_pool = || false;
        if words >= GRAIN_WORDS && has_pool() { Self::Pool } else { Self::One }
    }

    /// The choice for a part of the job, on `words` words.
    #[inline]
    pub(crate) fn for_words(self, words: usize) -> Self {
        if words >= GRAIN_WORDS { self } else { Self::One }
    }

    /// Calls `work` on each half, with its number and room to work in. The halves take turns in
    /// `spare`, or get half of it each if they run at once.
    pub(crate) fn both_halves<T: Send>(
        self,
        [low, high]: [&mut [T]; 2],
        spare: &mut [T],
        work: impl Fn(&mut [T], &mut [T], usize) + Sync,
    ) {
        if self == Self::Pool {
            let spare = spare.split_at_mut(spare.len() / 2);
            self.join(|| work(low, spare.0, 0), || work(high, spare.1, 1));
        } else {
            work(low, spare, 0);
            work(high, spare, 1);
        }
    }

    #[inline]
    pub(crate) fn join<L: Send, R: Send>(
        self,
        left: impl FnOnce() -> L + Send,
        right: impl FnOnce() -> R + Send,
    ) -> (L, R) {
        #[cfg(feature = "parallel")]
        if self == Self::Pool {
            return rayon::join(left, right);
        }
        (left(), right())
    }
}
