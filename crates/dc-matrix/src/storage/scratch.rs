//! Working memory that a thread keeps between products, to spare them the page faults.

use std::alloc::{Layout, handle_alloc_error};
use std::cell::RefCell;

use super::memory::{Plain, reinterpret, zeros};

/// A product nests at most this many buffers: integer sums or a narrow copy, and packed panels.
const KEPT_BUFFERS: usize = 2;

/// A buffer of more words than this (16 MiB and a cache line) is freed after use.
const KEPT_WORDS: usize = (1 << 21) + 8;

thread_local! {
    /// A stack, so that each depth of nesting meets the buffer that it had before.
    static SPARES: RefCell<Vec<Vec<u64>>> = const { RefCell::new(Vec::new()) };
}

/// Lends `work` `len` numbers of any value, from the start of a cache line.
#[inline]
pub(crate) fn with_scratch<T: Plain, R>(len: usize, work: impl FnOnce(&mut [T]) -> R) -> R {
    try_with_scratch(len, work).unwrap_or_else(|| {
        handle_alloc_error(Layout::array::<T>(len).unwrap_or(Layout::new::<T>()))
    })
}

/// The same, or `None` if there is no memory for them.
#[inline]
pub(crate) fn try_with_scratch<T: Plain, R>(
    len: usize,
    work: impl FnOnce(&mut [T]) -> R,
) -> Option<R> {
    if len == 0 {
        return Some(work(&mut []));
    }
    let mut words = take(len.checked_mul(size_of::<T>())?.div_ceil(8) + 7)?;
    let skip = words.as_ptr().addr().wrapping_neg() % 64 / 8;
    let result = work(&mut reinterpret(&mut words[skip..])[..len]);
    give_back(words);
    Some(result)
}

fn take(len: usize) -> Option<Vec<u64>> {
    // The slot is out of reach only while the thread ends.
    let spare = SPARES.try_with(|spares| spares.borrow_mut().pop()).ok().flatten();
    spare.filter(|words| words.len() >= len).or_else(|| zeros((len, 1)).ok())
}

fn give_back(words: Vec<u64>) {
    let _ = SPARES.try_with(|spares| {
        let mut spares = spares.borrow_mut();
        if spares.len() < KEPT_BUFFERS && words.len() <= KEPT_WORDS {
            spares.push(words);
        }
    });
}
