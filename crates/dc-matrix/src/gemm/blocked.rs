//! The loops around the kernel, which keep each operand in the cache that suits it.
//!
//! A slab of the second factor, `depth` rows deep, stays in the last-level cache. A packed block of
//! the first stays in the second level, and meets the slab a tile's width at a time.

use std::ops::Range;

use super::deposit::deposit;
use super::kernel::{Kernel, MAX_TILE, STEPS_PER_HINT};
use super::{CHUNK, Engine, Float, Sides, Source, Sum, Term, Total};
use crate::storage::{Block, BlockMut, with_scratch};
use crate::thresholds::{CACHED_BYTES, IN_PLACE_BYTES, PANEL_COLUMNS, THIN_COLUMNS, THIN_DEPTH};

const MAX_HINTS: usize = 128;

/// A product to compute: rows of one source times columns of another.
pub(crate) struct Product<'a, F> {
    pub(crate) engine: &'a Engine,
    pub(crate) a: &'a dyn Source<F>,
    pub(crate) b: &'a dyn Source<F>,
    /// The first row of `a` and the first column of `b` that are used.
    pub(crate) corner: (usize, usize),
    /// The inner dimension, which is not 0.
    pub(crate) inner: usize,
    /// The most terms that may be summed as floats before they go to the result.
    pub(crate) max_depth: usize,
    /// An integer result gains 2^`shift` times the product.
    pub(crate) shift: u32,
}

/// A product of sums, which goes to each of `targets`.
pub(super) struct Leaf<'a, F> {
    pub(super) a: Sum<'a, F>,
    pub(super) b: Sum<'a, F>,
    pub(super) targets: &'a [Term],
    pub(super) sides: Sides,
}

/// `len` in equal pieces of at most `most`, or of one `unit`; all but the last are whole units.
#[inline]
fn piece_len(len: usize, most: usize, unit: usize) -> usize {
    if len <= most {
        return len;
    }
    let units = len.div_ceil(unit);
    units.div_ceil(units.div_ceil((most / unit).max(1))) * unit
}

#[inline]
fn pieces(len: usize, piece: usize) -> impl Iterator<Item = Range<usize>> {
    let starts = std::iter::successors(Some(0), move |start| Some(start + piece));
    starts.take_while(move |&start| start < len).map(move |start| start..len.min(start + piece))
}

impl<F: Float> Product<'_, F> {
    /// Writes the product over `c`, by the classical method.
    pub(crate) fn overwrite(&self, mut c: BlockMut<F>) {
        let sides = [c.rows(), self.inner, c.columns()];
        self.classical(&mut c, [0; 3], sides, false);
    }

    /// The part of the product with these `sides`, from this `start` along each.
    pub(super) fn classical<T: Total<F>>(
        &self,
        c: &mut BlockMut<T>,
        [row, term, column]: Sides,
        sides: Sides,
        accumulate: bool,
    ) {
        let a = Sum { source: self.a, terms: &[Term::at(self.corner.0 + row, term)] };
        let b = Sum { source: self.b, terms: &[Term::at(term, self.corner.1 + column)] };
        if !sides.contains(&0) {
            self.leaf(&Leaf { a, b, targets: &[Term::at(row, column)], sides }, c, accumulate);
        }
    }

    /// Adds `leaf` to its targets in `c`. Without `accumulate`, it replaces its one floating target.
    pub(super) fn leaf<T: Total<F>>(&self, leaf: &Leaf<F>, c: &mut BlockMut<T>, accumulate: bool) {
        let (engine, kernel, [m, k, n]) = (self.engine, F::kernel(self.engine.token), leaf.sides);
        let a_is_small = m * k * size_of::<F>() <= IN_PLACE_BYTES;
        let a_in_place = leaf.a.in_place((m, k)).filter(|_| a_is_small || n <= THIN_COLUMNS);
        let b_in_place = leaf.b.in_place((k, n));
        let streams = a_in_place.is_some() && !a_is_small && m > 2 * kernel.height;

        let most = if streams { THIN_DEPTH } else { engine.tuning.depth * 8 / size_of::<F>() };
        let most = most.min(self.max_depth);
        let depth = piece_len(k, most, if most < CHUNK { 1 } else { CHUNK });
        let (height, a_len) = if a_in_place.is_some() {
            (piece_len(m, 4096, kernel.height), 0)
        } else {
            // Half the rows at most, to keep working memory below the size of the factors.
            let fitting = engine.tuning.block_bytes / size_of::<F>() / depth;
            let height = piece_len(m, fitting.min((m / 2 + kernel.height).max(96)), kernel.height);
            (height, height.next_multiple_of(kernel.height) * depth)
        };
        let b_step = depth.next_multiple_of(CHUNK);
        let (width, b_len) = match b_in_place {
            Some(_) => (n, 0),
            None => {
                let width = piece_len(n, PANEL_COLUMNS, kernel.width);
                (width, width * b_step)
            }
        };
        let is_direct = matches!(leaf.targets, [Term { negative: false, .. }])
            && T::as_floats(c.part(0..0, 0..0)).is_some();
        let tile_len = if is_direct { 0 } else { MAX_TILE };
        let fetches = !streams && (m * k + k * n + m * n) * size_of::<F>() > CACHED_BYTES;

        with_scratch(tile_len + a_len + b_len, |scratch: &mut [F]| {
            let (tile, scratch) = scratch.split_at_mut(tile_len);
            let (a_room, b_room) = scratch.split_at_mut(a_len);
            let mut tiles =
                Tiles { product: self, kernel, targets: leaf.targets, c, tile, fetches };
            for columns in pieces(n, width) {
                for terms in pieces(k, depth) {
                    let b = match b_in_place {
                        Some(b) => b.part(terms.clone(), columns.clone()),
                        None => {
                            leaf.b.pack(engine, [terms.clone(), columns.clone()], b_step, b_room);
                            Block::new(b_room, (terms.len(), columns.len()), b_step)
                        }
                    };
                    for rows in pieces(m, height) {
                        let a = match a_in_place {
                            Some(a) => Panels::InPlace(a.part(rows.clone(), terms.clone())),
                            None => {
                                let part = [rows.clone(), terms.clone()];
                                leaf.a.pack(engine, part, kernel.height, a_room);
                                Panels::Packed(a_room)
                            }
                        };
                        tiles.run(a, b, rows, columns.start, accumulate || terms.start > 0);
                    }
                }
            }
        });
    }
}

/// A block of the first factor.
#[derive(Clone, Copy)]
enum Panels<'a, F> {
    InPlace(Block<'a, F>),
    Packed(&'a [F]),
}

/// The two innermost loops, over the tiles of one block of the result.
struct Tiles<'a, 'c, F: 'static, T> {
    product: &'a Product<'a, F>,
    kernel: &'static Kernel<F>,
    targets: &'a [Term],
    c: &'a mut BlockMut<'c, T>,
    /// Where a tile waits to be deposited. Empty if the kernel can write to `c` itself.
    tile: &'a mut [F],
    fetches: bool,
}

impl<F: Float, T: Total<F>> Tiles<'_, '_, F, T> {
    #[inline]
    fn run(&mut self, a: Panels<F>, b: Block<F>, rows: Range<usize>, left: usize, add: bool) {
        let (kernel, depth) = (self.kernel, b.rows());
        let mut hints = Vec::with_capacity(if self.fetches { MAX_HINTS } else { 0 });
        let columns_per_tile = match self.fetches {
            true => kernel.width.div_ceil(rows.len().div_ceil(kernel.height)),
            false => 0,
        };
        for columns in pieces(b.columns(), kernel.width) {
            let b_panel = b.part(0..depth, columns.clone());
            let mut next_columns = columns.end..b.columns().min(columns.end + kernel.width);
            for panel in pieces(rows.len(), kernel.height) {
                let shape = (panel.len(), columns.len());
                let corner = (rows.start + panel.start, left + columns.start);
                let a_panel = match a {
                    Panels::InPlace(a) => a.part(panel, 0..depth),
                    Panels::Packed(a) => {
                        Block::new(&a[panel.start * depth..], (shape.0, depth), kernel.height)
                    }
                };
                if self.fetches {
                    hints.clear();
                    self.hint_at_targets(&mut hints, corner, shape.1);
                    for column in next_columns.by_ref().take(columns_per_tile) {
                        let room = (depth / STEPS_PER_HINT).saturating_sub(hints.len());
                        let starts = (0..depth).step_by(kernel.hint_span).take(room);
                        hints.extend(starts.map(|row| b.address(row, column)));
                    }
                }
                self.tile((a_panel, b_panel), corner, add, &hints);
            }
        }
    }

    #[inline]
    fn hint_at_targets(&self, hints: &mut Vec<*const F>, corner: (usize, usize), columns: usize) {
        let c = self.c.as_block();
        for target in self.targets {
            let (top, left) = (target.row + corner.0, target.column + corner.1);
            hints.extend((left..left + columns).map(|column| c.address(top, column).cast()));
        }
    }

    #[inline]
    fn tile(
        &mut self,
        (a, b): (Block<F>, Block<F>),
        corner: (usize, usize),
        accumulate: bool,
        hints: &[*const F],
    ) {
        let (kernel, shape) = (self.kernel, (a.rows(), b.columns()));
        if self.tile.is_empty() {
            let (top, left) = (self.targets[0].row + corner.0, self.targets[0].column + corner.1);
            let c = T::as_floats(self.c.part(top..top + shape.0, left..left + shape.1));
            kernel.run((a, b), c.expect("only floats go without a tile"), accumulate, hints);
        } else {
            kernel.run((a, b), BlockMut::new(self.tile, shape, kernel.height), false, hints);
            let tile = Block::new(self.tile, shape, kernel.height);
            deposit(self.product.engine, tile, self.c, (self.targets, self.product.shift), corner);
        }
    }
}
