//! Whether work is shared with the caller's rayon pool.

/// Work on fewer words than this takes less time than waking a thread.
const GRAIN_WORDS: usize = 1 << 14;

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
