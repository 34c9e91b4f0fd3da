//! Sharing two halves of a job with the caller's rayon pool.

/// Runs both halves of a job on about `limbs` limbs, at once if that is enough to pay. Both run at
/// the caller's SIMD level.
#[inline]
pub(crate) fn join<L: Send, R: Send>(
    limbs: usize,
    left: impl FnOnce() -> L + Send,
    right: impl FnOnce() -> R + Send,
) -> (L, R) {
    if limbs >= crate::thresholds::PARALLEL_LIMBS {
        #[cfg(feature = "parallel")]
        if rayon::current_num_threads() > 1 {
            use dc_simd::{Level, with_level};
            let level = Level::current();
            return rayon::join(|| with_level(level, left), || with_level(level, right));
        }
    }
    (left(), right())
}
