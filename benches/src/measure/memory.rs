//! Peak working memory, from an allocator that counts only when asked.
//!
//! While a timed run is not counting, each allocation costs one more load and a predicted branch.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use anyhow::Result;

use super::threads::pool;
use crate::jobs::{Entrant, Yardstick};
use crate::options::Size;
use crate::results::Memory;

/// Measures one call on a new thread, which has no scratch buffer left from earlier calls.
pub(super) fn working_memory(
    entrant: &Entrant,
    size: Size,
    yardstick: &Yardstick,
) -> Result<Memory> {
    let mut contender = entrant.prepare(size)?;
    let (outcome, usage) = pool(1)?.install(|| {
        USAGE.set(Some(Usage::default()));
        (contender.time(1), USAGE.take().unwrap_or_default())
    });
    outcome?;
    let beyond = |own_output| (usage.peak as u64).saturating_sub(own_output);
    Ok(match *yardstick {
        Yardstick::Output { bytes: output, allocated_by_call } => {
            let bytes = beyond(if allocated_by_call { output(size) } else { 0 });
            Memory {
                bytes,
                times_output: Some(bytes as f64 / output(size) as f64),
                times_input: None,
            }
        }
        Yardstick::Input { bytes: input, output } => {
            let bytes = beyond(output(size));
            Memory {
                bytes,
                times_output: None,
                times_input: Some(bytes as f64 / input(size) as f64),
            }
        }
    })
}

/// Bytes held, relative to when counting began.
#[derive(Clone, Copy, Default)]
struct Usage {
    now: isize,
    peak: isize,
}

thread_local! {
    // Constant and without a destructor, so reaching it never allocates or fails.
    static USAGE: Cell<Option<Usage>> = const { Cell::new(None) };
}

#[inline]
fn count(freed: usize, allocated: usize) {
    if let Some(Usage { now, peak }) = USAGE.get() {
        let now = now.wrapping_sub_unsigned(freed).wrapping_add_unsigned(allocated);
        USAGE.set(Some(Usage { now, peak: peak.max(now) }));
    }
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every request goes unchanged to `System`, and `count` neither allocates nor panics.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(0, layout.size());
        // SAFETY: the caller upholds this same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(0, layout.size());
        // SAFETY: the caller upholds this same contract.
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        count(layout.size(), new_size);
        // SAFETY: the caller upholds this same contract, and `block` came from `System`.
        unsafe { System.realloc(block, layout, new_size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(layout.size(), 0);
        // SAFETY: the caller upholds this same contract, and `block` came from `System`.
        unsafe { System.dealloc(block, layout) }
    }
}
