//! Touching fresh memory 4 KiB at a time can cost as much as the kernel that fills it.

#![allow(unsafe_code)]

/// Asks Linux to back the untouched pages of `buffer` with huge ones. It is a hint only: it changes
/// no contents, a refusal is ignored, and on other systems it does nothing.
///
/// ```
/// let mut words = vec![0_u64; 1 << 20];
/// dc_simd::request_huge_pages(&mut words);
/// assert!(words.iter().all(|&word| word == 0));
/// ```
#[inline]
pub fn request_huge_pages<T>(buffer: &mut [T]) {
    const HUGE_PAGE: usize = 2 << 20;
    let start = buffer.as_mut_ptr().cast::<u8>();
    let skipped = start.addr().wrapping_neg() % HUGE_PAGE;
    let bytes = size_of_val(buffer).saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
    if bytes > 0 {
        #[cfg(all(target_os = "linux", not(miri)))]
        // SAFETY: these whole pages lie within `buffer`, which is borrowed exclusively, and
        // MADV_HUGEPAGE changes neither their contents nor their protection.
        unsafe {
            libc::madvise(start.add(skipped).cast(), bytes, libc::MADV_HUGEPAGE);
        }
    }
}
