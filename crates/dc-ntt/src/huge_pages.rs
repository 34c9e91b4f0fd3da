//! Asks the kernel to back a large buffer with huge pages.
//!
//! Touching fresh memory 4 KiB at a time can cost as much as the transform that fills it.

#![allow(unsafe_code)]

/// A hint only: it changes no contents, and a refusal is ignored.
pub(crate) fn request(words: &mut [u64]) {
    const HUGE_PAGE_BYTES: usize = 2 << 20;
    let skip = words.as_ptr().align_offset(HUGE_PAGE_BYTES).min(words.len());
    let pages = words[skip..].as_chunks_mut::<{ HUGE_PAGE_BYTES / 8 }>().0;
    if pages.is_empty() {
        return;
    }
    #[cfg(all(target_os = "linux", not(miri)))]
    // SAFETY: the range is `pages`, which is page-aligned and borrowed exclusively, and
    // MADV_HUGEPAGE changes neither its contents nor its protection.
    unsafe {
        libc::madvise(pages.as_mut_ptr().cast(), size_of_val(pages), libc::MADV_HUGEPAGE);
    }
}
