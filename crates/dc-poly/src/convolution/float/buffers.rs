//! Working memory, kept between calls: fresh pages cost as much as the transforms.

use std::cell::Cell;

use num_complex::Complex64;

use super::tile::Tile;

/// Each thread keeps its buffers if they take at most this much.
const KEPT_BYTES: usize = 64 << 20;

/// The points in a cache line.
const LINE: usize = 4;

thread_local! {
    static SPARE: Cell<Option<Buffers>> = const { Cell::new(None) };
}

#[derive(Default)]
pub(super) struct Buffers {
    tiles: Vec<Tile>,
    points: Vec<Complex64>,
}

impl Buffers {
    /// Lends `work` this thread's buffers. They leave their slot meanwhile, so a task that the
    /// thread steals while it waits makes its own.
    pub(super) fn with<R>(work: impl FnOnce(&mut Self) -> R) -> R {
        // `try_with` fails only while the thread is being torn down; then nothing is kept.
        let mut buffers = SPARE.try_with(Cell::take).ok().flatten().unwrap_or_default();
        let result = work(&mut buffers);
        if size_of_val(&*buffers.tiles) + size_of_val(&*buffers.points) <= KEPT_BYTES {
            let _ = SPARE.try_with(|spare| spare.set(Some(buffers)));
        }
        result
    }

    /// So many tiles and points, of any content and on whole cache lines.
    pub(super) fn lend(&mut self, tiles: usize, points: usize) -> (&mut [Tile], &mut [Complex64]) {
        grow(&mut self.tiles, tiles);
        grow(&mut self.points, points + LINE);
        let skipped = (self.points.as_ptr().addr() / size_of::<Complex64>()).wrapping_neg() % LINE;
        (&mut self.tiles[..tiles], &mut self.points[skipped..][..points])
    }
}

fn grow<T: Clone + Default>(buffer: &mut Vec<T>, len: usize) {
    if buffer.len() < len {
        // The old one goes first, so that the two never take room together.
        *buffer = Vec::new();
        *buffer = on_huge_pages(len);
        buffer.resize(len, T::default());
    }
}

/// An empty vector with this `capacity`.
pub(super) fn on_huge_pages<T>(capacity: usize) -> Vec<T> {
    let mut empty = Vec::with_capacity(capacity);
    dc_simd::request_huge_pages(empty.spare_capacity_mut());
    empty
}
