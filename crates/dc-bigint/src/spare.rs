//! Small buffers that each thread keeps, so that a short product need not allocate or clear one.

use std::cell::Cell;
use std::thread::LocalKey;

/// A buffer of more limbs than this (256 KiB) is freed after use.
const KEPT_LIMBS: usize = 1 << 15;

type Slot = LocalKey<Cell<Vec<u64>>>;

thread_local! {
    /// For Karatsuba's and Toom's intermediate values.
    pub(crate) static SCRATCH: Cell<Vec<u64>> = const { Cell::new(Vec::new()) };
    /// For copies of a `BigUint`'s limbs.
    pub(crate) static COPIES: Cell<Vec<u64>> = const { Cell::new(Vec::new()) };
}

/// Lends `work` `len` limbs of any content. The buffer leaves its slot meanwhile, so a nested use
/// allocates another.
#[inline(always)]
pub(crate) fn with_spare<R>(
    slot: &'static Slot,
    len: usize,
    work: impl FnOnce(&mut [u64]) -> R,
) -> R {
    // `try_with` fails only while the thread is being torn down; then nothing is kept.
    let mut buffer = slot.try_with(Cell::take).unwrap_or_default();
    if buffer.len() < len {
        buffer = vec![0; len];
    }
    let result = work(&mut buffer[..len]);
    if buffer.len() <= KEPT_LIMBS {
        let _ = slot.try_with(|slot| slot.set(buffer));
    }
    result
}
