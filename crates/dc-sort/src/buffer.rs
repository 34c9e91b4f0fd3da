//! Large working buffers, filled by all threads and backed by huge pages where the system has them.
//!
//! Touching fresh memory 4 KiB at a time can cost more than sorting what it holds.

#![allow(unsafe_code)]

use std::mem::MaybeUninit;
use std::ops::Range;

use crate::threads;

/// `len` items, of which `part` gives those in any range.
pub(crate) fn collect<T: Send, I: Iterator<Item = T>>(
    len: usize,
    part: impl Fn(Range<usize>) -> I + Sync,
) -> Vec<T> {
    let mut items = Vec::with_capacity(len);
    let room = &mut items.spare_capacity_mut()[..len];
    request_huge_pages(room);
    let share = len.div_ceil(threads::available_for(len)).max(1);
    let written = threads::map(room.chunks_mut(share).enumerate().collect(), |(number, slots)| {
        let part = part(number * share..number * share + slots.len());
        slots.iter_mut().zip(part).fold(0, |written, (slot, item)| {
            slot.write(item);
            written + 1
        })
    });
    assert_eq!(written.iter().sum::<usize>(), len, "a part is shorter than its range");
    // SAFETY: `len` distinct slots among the first `len` have been written, as just counted.
    unsafe { items.set_len(len) };
    items
}

pub(crate) fn copy_of<T: Copy + Send + Sync>(items: &[T]) -> Vec<T> {
    collect(items.len(), |range| items[range].iter().copied())
}

/// A hint only: it changes no contents, and a refusal is ignored.
#[cfg(all(target_os = "linux", not(miri)))]
fn request_huge_pages<T>(room: &mut [MaybeUninit<T>]) {
    const HUGE_PAGE: usize = 2 << 20;
    let start = room.as_mut_ptr().cast::<u8>();
    let skipped = start.addr().wrapping_neg() % HUGE_PAGE;
    let bytes = size_of_val(room).saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
    if bytes > 0 {
        // SAFETY: the range is page-aligned and inside `room`, which is borrowed exclusively, and
        // MADV_HUGEPAGE changes neither its contents nor its protection.
        unsafe { libc::madvise(start.add(skipped).cast(), bytes, libc::MADV_HUGEPAGE) };
    }
}

#[cfg(not(all(target_os = "linux", not(miri))))]
fn request_huge_pages<T>(_: &mut [MaybeUninit<T>]) {}
