//! Adding a finished tile to several blocks of the result.

use super::{CHUNK, Engine, Float, Term};
use crate::storage::{Block, BlockMut, Plain};

/// An entry of a result that sums floats of type `F`.
pub(crate) trait Total<F>: Plain {
    /// The block as floats, if the kernel can add to it directly.
    fn as_floats(block: BlockMut<Self>) -> Option<BlockMut<F>>;

    /// The factor that stands for ±2^`shift`. Floats are never shifted.
    fn weight(negative: bool, shift: u32) -> Self::Weight;

    type Weight: Copy;

    fn add(self, term: F, weight: Self::Weight) -> Self;
}

impl<F: Float> Total<F> for F {
    type Weight = F;

    #[inline(always)]
    fn as_floats(block: BlockMut<F>) -> Option<BlockMut<F>> {
        Some(block)
    }

    #[inline(always)]
    fn weight(negative: bool, _: u32) -> F {
        if negative { -F::ONE } else { F::ONE }
    }

    #[inline(always)]
    fn add(self, term: F, sign: F) -> F {
        self + sign * term
    }
}

/// Sums of whole doubles, modulo 2⁶⁴. So only a tile's own sum must be exact in a double, and
/// neither a long inner dimension nor Strassen's partial results cost any bits.
impl Total<f64> for i64 {
    type Weight = (f64, u32);

    #[inline(always)]
    fn as_floats(_: BlockMut<i64>) -> Option<BlockMut<f64>> {
        None
    }

    #[inline(always)]
    fn weight(negative: bool, shift: u32) -> (f64, u32) {
        (if negative { -1.0 } else { 1.0 }, shift % 64)
    }

    #[inline(always)]
    fn add(self, term: f64, (sign, shift): (f64, u32)) -> i64 {
        self.wrapping_add(to_integer(sign * term) << shift)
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

/// Adds ±2^`shift`·`tile` to each of `targets` in `c`, at `corner` within the target.
pub(super) fn deposit<F: Float, T: Total<F>>(
    engine: &Engine,
    tile: Block<F>,
    c: &mut BlockMut<T>,
    (targets, shift): (&[Term], u32),
    corner: (usize, usize),
) {
    engine.vectorized(
        #[inline(always)]
        || {
            for target in targets {
                let weight = T::weight(target.negative, shift);
                let (top, left) = (target.row + corner.0, target.column + corner.1);
                let mut totals = c.part(top..top + tile.rows(), left..left + tile.columns());
                for column in 0..tile.columns() {
                    let (totals, last_totals) = totals.column_mut(column).as_chunks_mut::<CHUNK>();
                    let (terms, last_terms) = tile.column(column).as_chunks::<CHUNK>();
                    for (totals, &terms) in totals.iter_mut().zip(terms) {
                        let mut sums = *totals;
                        for i in 0..CHUNK {
                            sums[i] = sums[i].add(terms[i], weight);
                        }
                        *totals = sums;
                        // Keeps the compiler from vectorising across chunks, with gathers.
                        std::hint::black_box(());
                    }
                    for (total, &term) in last_totals.iter_mut().zip(last_terms) {
                        *total = total.add(term, weight);
                    }
                }
            }
        },
    );
}
