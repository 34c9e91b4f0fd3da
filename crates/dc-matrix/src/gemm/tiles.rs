//! The two innermost loops, over the tiles of one block of the result.

use std::ops::Range;

use super::blocked::pieces;
use super::deposit::deposit;
use super::kernel::{Extras, GROUP, Hints};
use super::{CHUNK, Engine, Float, Number, Product, Term, Total};
use crate::storage::{Block, BlockMut};

/// c = a·b for factors so small that nothing but tiles is needed.
#[inline]
pub(crate) fn small_product<F: Float>(
    engine: &Engine,
    mut c: BlockMut<F>,
    a: Block<F>,
    b: Block<F>,
) {
    let (kernel, terms) = (F::kernel(engine), 0..a.columns());
    let extras =
        Extras { accumulate: false, fold: None, excess: [&[]; 2], hints: Hints::default() };
    for columns in pieces(c.columns(), kernel.width) {
        for rows in pieces(c.rows(), kernel.height) {
            let (a, b) =
                (a.part(rows.clone(), terms.clone()), b.part(terms.clone(), columns.clone()));
            kernel.run(a, b, c.part(rows, columns.clone()), &extras);
        }
    }
}

/// A block of the first factor.
#[derive(Clone, Copy)]
pub(super) enum Panels<'a, F> {
    InPlace(Block<'a, F>),
    Packed(&'a [F]),
}

pub(super) struct Tiles<'a, 'c, F: 'static, T> {
    pub(super) product: &'a Product<'a, F>,
    pub(super) targets: &'a [Term],
    pub(super) c: &'a mut BlockMut<'c, T>,
    /// Where a strip of tiles waits to be deposited. Empty if the kernel can write to `c` itself.
    pub(super) strip: &'a mut [F],
    /// Room for the offsets of hints, or `None` if everything is in cache anyway.
    pub(super) offsets: Option<Vec<usize>>,
}

impl<F: Number, T: Total<F>> Tiles<'_, '_, F, T> {
    /// Multiplies `a`, which has these `rows` of the result, by `b`, whose columns start at `left`.
    pub(super) fn run(
        &mut self,
        (a, b): (Panels<F>, Block<F>),
        excess: [&[F]; 2],
        (rows, left): (Range<usize>, usize),
        accumulate: bool,
    ) {
        let Product { engine, kernel, fold, shift, .. } = *self.product;
        let (depth, is_direct) = (b.rows(), self.strip.is_empty());
        let share = self.plan_hints(b, rows.len());
        let step = rows.len().next_multiple_of(CHUNK);
        let offsets = self.offsets.as_deref().unwrap_or_default();
        let split = offsets.len().min(self.targets.len() * kernel.width);
        let [hints, targets_only] =
            [offsets, &offsets[..split]].map(|offsets| Hints::new(offsets, split, depth));
        let mut extras = Extras { accumulate: accumulate && is_direct, fold, excess, hints };

        for columns in pieces(b.columns(), kernel.width) {
            let (b_panel, mut next) = (b.part(0..depth, columns.clone()), columns.end);
            for panel in pieces(rows.len(), kernel.height) {
                let shape = (panel.len(), columns.len());
                let corner = (rows.start + panel.start, left + columns.start);
                if kernel.is_paired {
                    extras.excess = [&excess[0][panel.start..], &excess[1][columns.start..]];
                }
                let a_panel = match a {
                    Panels::InPlace(a) => a.part(panel.clone(), 0..depth),
                    Panels::Packed(a) => {
                        Block::new(&a[panel.start * depth..], (shape.0, depth), kernel.height)
                    }
                };
                let in_c = self.c.as_block().address(corner.0, corner.1);
                extras.hints = if next < columns.end + kernel.width { hints } else { targets_only };
                extras.hints.bases = [in_c.addr(), b.address(0, next).addr()];
                next += share;

                let c = if is_direct {
                    let top = self.targets[0].row + corner.0;
                    let left = self.targets[0].column + corner.1;
                    let c = T::as_numbers(self.c.part(top..top + shape.0, left..left + shape.1));
                    c.expect("it is direct")
                } else {
                    BlockMut::new(&mut self.strip[panel.start..], shape, step)
                };
                kernel.run(a_panel, b_panel, c, &extras);
            }
            if !is_direct {
                let strip = T::of(engine, &mut self.strip[..step * columns.len()], shift);
                let strip = Block::new(strip, (rows.len(), columns.len()), step);
                let place = (self.targets, (rows.start, left + columns.start));
                deposit(engine, strip, self.c, place, fold.map(|fold| fold.two_32));
            }
        }
    }

    /// Each tile fetches its own targets, and then its share of the next columns of `b`. Returns
    /// the columns in a share.
    #[inline]
    fn plan_hints(&mut self, b: Block<F>, rows: usize) -> usize {
        let (Some(offsets), kernel) = (&mut self.offsets, self.product.kernel) else { return 0 };
        let c = self.c.as_block();
        offsets.clear();
        for target in self.targets {
            let columns = target.column..target.column + kernel.width;
            offsets.extend(columns.map(|column| c.offset(target.row, column)));
        }
        let share = kernel.width.div_ceil(rows.div_ceil(kernel.height));
        for column in 0..share {
            let starts = (0..b.rows()).step_by(kernel.hint_bytes / size_of::<F>());
            offsets.extend(starts.map(|row| b.offset(row, column)));
        }
        offsets.truncate(b.rows() / GROUP);
        share
    }
}
