//! Small buffers that each thread keeps, so that a short product need not allocate or clear one.

use std::cell::Cell;
use std::thread::LocalKey;

use crate::natural::lend;

/// A place for one buffer.
pub(crate) struct Spare {
    buffer: Cell<Vec<u64>>,
    /// A longer buffer is freed after use: next to its product, allocating it costs nothing.
    kept_limbs: usize,
}

impl Spare {
    const fn keeping(kept_limbs: usize) -> Self {
        Self { buffer: Cell::new(Vec::new()), kept_limbs }
    }
}

thread_local! {
    /// For Karatsuba's and Toom's intermediate values.
    pub(crate) static SCRATCH: Spare = const { Spare::keeping(4096) };
    /// For copies of the limbs of two `BigUint`s.
    pub(crate) static OPERANDS: Spare = const { Spare::keeping(512) };
    /// For their product's limbs.
    pub(crate) static PRODUCT: Spare = const { Spare::keeping(512) };
    /// For the operands and results of a division, a root, a gcd or a conversion.
    pub(crate) static WORK: Spare = const { Spare::keeping(512) };
}

/// Lends `work` `len` limbs of any content. The buffer leaves its slot meanwhile, so a nested use
/// allocates another.
#[inline(always)]
pub(crate) fn with_spare<R>(
    slot: &'static LocalKey<Spare>,
    len: usize,
    work: impl FnOnce(&mut [u64]) -> R,
) -> R {
    // `try_with` fails only while the thread is being torn down; then nothing is kept.
    let mut buffer = slot.try_with(|spare| spare.buffer.take()).unwrap_or_default();
    let result = work(lend(&mut buffer, len));
    let _ = slot.try_with(|spare| {
        if buffer.len() <= spare.kept_limbs {
            spare.buffer.set(buffer);
        }
    });
    result
}
