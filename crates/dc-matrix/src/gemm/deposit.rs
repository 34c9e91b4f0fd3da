//! Adding a finished tile to several blocks of the result.

use super::{CHUNK, Engine, Number, Term};
use crate::storage::{Block, BlockMut};

/// An entry of a result that sums tiles of `F`.
pub(crate) trait Total<F>: Number {
    /// The block, if the kernel can add to it directly.
    fn as_numbers(block: BlockMut<Self>) -> Option<BlockMut<F>>;

    /// 2^`shift`·`sum`. Only whole doubles are ever shifted.
    fn of(sum: F, shift: u32) -> Self;
}

impl<F: Number> Total<F> for F {
    #[inline(always)]
    fn as_numbers(block: BlockMut<F>) -> Option<BlockMut<F>> {
        Some(block)
    }

    #[inline(always)]
    fn of(sum: F, _: u32) -> F {
        sum
    }
}

/// Sums of whole doubles, modulo 2⁶⁴. So only a tile's own sum must be exact in a double, and
/// neither a long inner dimension nor Strassen's partial results cost any bits.
impl Total<f64> for i64 {
    #[inline(always)]
    fn as_numbers(_: BlockMut<i64>) -> Option<BlockMut<f64>> {
        None
    }

    #[inline(always)]
    fn of(sum: f64, shift: u32) -> i64 {
        to_integer(sum).wrapping_shl(shift)
    }
}

/// A whole double of magnitude below 2⁶³, by operations that every vector unit has.
///
/// Adding 1.5·2⁸⁴ leaves the nearest multiple of 2³² in the low bits of the sum, and adding 1.5·2⁵²
/// to what remains does the same for the units.
#[inline(always)]
fn to_integer(whole: f64) -> i64 {
    const HIGH: f64 = (3_u128 << 83) as f64;
    const LOW: f64 = (3_u64 << 51) as f64;
    let high = whole + HIGH;
    let low = whole - (high - HIGH) + LOW;
    (high.to_bits() << 32).wrapping_add(low.to_bits().wrapping_sub(LOW.to_bits())) as i64
}

/// Where a tile goes, and how.
#[derive(Clone, Copy)]
pub(super) struct Targets<'a, T> {
    pub(super) blocks: &'a [Term],
    pub(super) shift: u32,
    /// Set if the totals must be folded first.
    pub(super) two_32: Option<T>,
}

/// Adds ±2^shift·`tile` to each of its targets in `c`, at `corner` within the target.
pub(super) fn deposit<F: Number, T: Total<F>>(
    engine: &Engine,
    tile: Block<F>,
    c: &mut BlockMut<T>,
    to: Targets<T>,
    corner: (usize, usize),
) {
    engine.vectorized(
        #[inline(always)]
        || {
            // Straight-line code for each height that a whole tile has.
            match tile.rows() {
                8 => add_rows::<F, T, 8>(tile, c, to, corner),
                16 => add_rows::<F, T, 16>(tile, c, to, corner),
                24 => add_rows::<F, T, 24>(tile, c, to, corner),
                rows => {
                    let rows_from = |top: usize, len: usize| {
                        (tile.part(top..top + len, 0..tile.columns()), (corner.0 + top, corner.1))
                    };
                    for top in (0..rows - rows % CHUNK).step_by(CHUNK) {
                        let (part, corner) = rows_from(top, CHUNK);
                        add_rows::<F, T, CHUNK>(part, c, to, corner);
                    }
                    for top in rows - rows % CHUNK..rows {
                        let (part, corner) = rows_from(top, 1);
                        add_rows::<F, T, 1>(part, c, to, corner);
                    }
                }
            }
        },
    );
}

#[inline(always)]
fn add_rows<F: Number, T: Total<F>, const ROWS: usize>(
    tile: Block<F>,
    c: &mut BlockMut<T>,
    to: Targets<T>,
    corner: (usize, usize),
) {
    for column in 0..tile.columns() {
        let (mut terms, numbers) = ([T::default(); ROWS], &tile.column(column)[..ROWS]);
        for i in 0..ROWS {
            terms[i] = T::of(numbers[i], to.shift);
        }
        for target in to.blocks {
            let totals =
                &mut c.column_mut(target.column + corner.1 + column)[target.row + corner.0..];
            let totals: &mut [T; ROWS] =
                totals.first_chunk_mut().expect("the tile fits its target");
            let (mut sums, sign) = (*totals, T::sign(target.negative));
            if let Some(two_32) = to.two_32 {
                sums.iter_mut().for_each(|sum| *sum = sum.folded(two_32));
            }
            for i in 0..ROWS {
                sums[i] = sums[i].plus(terms[i].signed(sign));
            }
            *totals = sums;
        }
    }
}
