//! Splitting operands and outputs, which may end before the transform does.

/// The parts before and from `mid`. The second is empty if the slice ends first.
#[inline]
pub(crate) fn split<T>(slice: &[T], mid: usize) -> (&[T], &[T]) {
    slice.split_at(mid.min(slice.len()))
}

/// [`split`], for writing.
#[inline]
pub(crate) fn split_mut<T>(slice: &mut [T], mid: usize) -> (&mut [T], &mut [T]) {
    slice.split_at_mut(mid.min(slice.len()))
}
