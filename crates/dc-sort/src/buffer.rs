//! Large working buffers, filled by all threads and backed by huge pages where the system has them.
//!
//! Touching fresh memory 4 KiB at a time can cost more than sorting what it holds.

#![allow(unsafe_code)]

use std::ops::Range;

use crate::threads;

/// `len` items, of which `part` gives those in any range.
pub(crate) fn collect<T: Send, I: Iterator<Item = T>>(
    len: usize,
    part: impl Fn(Range<usize>) -> I + Sync,
) -> Vec<T> {
    let mut items = Vec::with_capacity(len);
    let room = &mut items.spare_capacity_mut()[..len];
    dc_simd::request_huge_pages(room);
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
