//! Packing: adding up blocks of a factor, as the kernel's numbers, in the order that the kernel reads.

use std::ops::Range;

use super::{Engine, Number};
use crate::storage::{Block, Plain, prefetch};
use crate::thresholds::MAX_STRASSEN_LEVELS;

/// Entries are converted this many at a time, down a column.
pub(crate) const CHUNK: usize = 8;

/// The most blocks in a sum.
pub(super) const MAX_TERMS: usize = 1 << MAX_STRASSEN_LEVELS;

/// Packing fetches about this many entries ahead, since columns are too short for the processor
/// to see the pattern.
const LOOKAHEAD: usize = 512;

/// A block, by its top left corner, and its sign in a sum.
#[derive(Clone, Copy, Default)]
pub(crate) struct Term {
    pub(super) row: usize,
    pub(super) column: usize,
    pub(super) negative: bool,
}

impl Term {
    pub(crate) const fn at(row: usize, column: usize) -> Self {
        Self { row, column, negative: false }
    }
}

/// A factor: the sum of equal blocks of one source.
#[derive(Clone, Copy)]
pub(super) struct Sum<'a, F> {
    pub(super) source: &'a dyn Source<F>,
    pub(super) terms: &'a [Term],
}

impl<'a, F: Number> Sum<'a, F> {
    /// The factor where it lies, if it needs neither adding up nor converting.
    #[inline]
    pub(super) fn in_place(&self, (rows, columns): (usize, usize)) -> Option<Block<'a, F>> {
        let [Term { row, column, negative: false }] = *self.terms else { return None };
        Some(self.source.numbers()?.part(row..row + rows, column..column + columns))
    }

    /// Packs a part of the factor into panels of `height` rows, a multiple of [`CHUNK`]. Each panel
    /// is a column-major matrix with that step.
    pub(super) fn pack(
        &self,
        engine: &Engine,
        part: [Range<usize>; 2],
        height: usize,
        out: &mut [F],
    ) {
        self.source.pack(engine, self.terms, part, height, out);
    }
}

/// A matrix that can be read as the kernel's numbers. Every [`Reader`] is one.
pub(crate) trait Source<F>: Sync {
    /// The matrix, if it is stored as the kernel's numbers.
    fn numbers(&self) -> Option<Block<'_, F>>;

    /// See [`Sum::pack`].
    fn pack(&self, _: &Engine, _: &[Term], part: [Range<usize>; 2], height: usize, out: &mut [F]);
}

/// How the stored entries of a matrix become the kernel's numbers.
pub(crate) trait Reader<F>: Copy + Sync {
    type Stored: Plain;

    /// The block that holds the stored entries, and the column of it that `column` is made from.
    fn locate(&self, column: usize) -> (Block<'_, Self::Stored>, usize);

    /// Must be `#[inline(always)]`, to be compiled for each level.
    fn convert(&self, column: usize, chunk: [Self::Stored; CHUNK]) -> [F; CHUNK];

    /// Brings a sum of up to three numbers back to the size of one, where that is possible.
    #[inline(always)]
    fn settle(&self, sum: [F; CHUNK]) -> [F; CHUNK] {
        sum
    }

    fn unconverted(&self) -> Option<Block<'_, F>> {
        None
    }
}

impl<F: Number> Reader<F> for Block<'_, F> {
    type Stored = F;

    #[inline(always)]
    fn locate(&self, column: usize) -> (Block<'_, F>, usize) {
        (*self, column)
    }

    #[inline(always)]
    fn convert(&self, _: usize, chunk: [F; CHUNK]) -> [F; CHUNK] {
        chunk
    }

    fn unconverted(&self) -> Option<Block<'_, F>> {
        Some(*self)
    }
}

impl<F: Number, R: Reader<F>> Source<F> for R {
    fn numbers(&self) -> Option<Block<'_, F>> {
        self.unconverted()
    }

    fn pack(
        &self,
        engine: &Engine,
        terms: &[Term],
        part: [Range<usize>; 2],
        height: usize,
        out: &mut [F],
    ) {
        let out = out.as_chunks_mut().0;
        engine.vectorized(
            #[inline(always)]
            || match *terms {
                [only] => pack_sum::<F, R, 1, false>(*self, [only], &part, height, out),
                [first, second, ref rest @ ..] => {
                    pack_sum::<F, R, 2, false>(*self, [first, second], &part, height, out);
                    for &pair in rest.as_chunks().0 {
                        pack_sum::<F, R, 2, true>(*self, pair, &part, height, out);
                    }
                }
                [] => unreachable!("a sum has a power of two of terms"),
            },
        );
    }
}

/// Writes the sum of `terms` to `out`, or with `ADD` adds it.
#[inline(always)]
fn pack_sum<F: Number, R: Reader<F>, const TERMS: usize, const ADD: bool>(
    reader: R,
    terms: [Term; TERMS],
    [rows, columns]: &[Range<usize>; 2],
    height: usize,
    out: &mut [[F; CHUNK]],
) {
    let (panel_chunks, whole_chunks) = (height / CHUNK, rows.len() / CHUNK);
    let panel_gap = panel_chunks * (columns.len() - 1);
    let ahead = LOOKAHEAD.div_ceil(rows.len());
    // Later terms are negated and subtracted: in a sum, the compiler would swap some lanes' operands.
    let signs: [F; TERMS] = std::array::from_fn(|t| F::sign(terms[t].negative != (ADD || t > 0)));
    for (index, column) in columns.clone().enumerate() {
        let mut stored = [<&[R::Stored]>::default().as_chunks::<CHUNK>(); TERMS];
        let mut later = [std::ptr::null(); TERMS];
        for (t, term) in terms.iter().enumerate() {
            let (block, source) = reader.locate(term.column + column);
            let (whole, rest) =
                block.column(source)[term.row + rows.start..][..rows.len()].as_chunks();
            stored[t] = (&whole[..whole_chunks], rest);
            later[t] = block.address(term.row + rows.start, source + ahead);
        }
        let (mut at, mut left_in_panel) = (index * panel_chunks, panel_chunks);
        for chunk in 0..whole_chunks {
            let mut sum = if ADD { out[at] } else { [F::default(); CHUNK] };
            for t in 0..TERMS {
                prefetch(later[t].wrapping_add(chunk * CHUNK));
                let numbers = reader.convert(terms[t].column + column, stored[t].0[chunk]);
                subtract_signed(&mut sum, numbers, signs[t], ADD || t > 0);
            }
            out[at] = if TERMS > 1 { reader.settle(sum) } else { sum };
            (at, left_in_panel) = (at + 1, left_in_panel - 1);
            if left_in_panel == 0 {
                (at, left_in_panel) = (at + panel_gap, panel_chunks);
            }
        }
        if !rows.len().is_multiple_of(CHUNK) {
            let mut sum = out[at];
            for t in 0..TERMS {
                prefetch(later[t].wrapping_add(rows.len()));
                let padded =
                    std::array::from_fn(|i| stored[t].1.get(i).copied().unwrap_or_default());
                let numbers = reader.convert(terms[t].column + column, padded);
                subtract_signed(&mut sum, numbers, signs[t], ADD || t > 0);
            }
            out[at] = if TERMS > 1 { reader.settle(sum) } else { sum };
        }
    }
}

/// Takes ±`term` from `sum`, or without `keep` puts it in its place.
#[inline(always)]
fn subtract_signed<F: Number>(sum: &mut [F; CHUNK], term: [F; CHUNK], sign: F, keep: bool) {
    for i in 0..CHUNK {
        sum[i] = if keep { sum[i].minus(term[i].signed(sign)) } else { term[i].signed(sign) };
    }
}
