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

/// The first `COUNT` runs of `len` items. The compiler sees that each has that length.
#[inline(always)]
pub(crate) fn equal_parts<T, const COUNT: usize>(
    mut items: &mut [T],
    len: usize,
) -> [&mut [T]; COUNT] {
    let mut parts = std::array::from_fn(|_| Default::default());
    for part in &mut parts {
        (*part, items) = items.split_at_mut(len);
    }
    parts
}
