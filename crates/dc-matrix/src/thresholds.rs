//! Every size at which the tuned code changes method, and the costs that it weighs.
//!
//! Times are nanoseconds on a Zen 5 core. Only their proportions matter.

use dc_simd::Level;

/// `mul_with` splits no product that has a side of at most this.
pub(crate) const TEXTBOOK_CUTOFF: usize = 32;

/// A share of this much work repays waking a thread.
pub(crate) const THREAD_NANOSECONDS: f64 = 60_000.0;

/// What depends on the processor level.
#[derive(Clone, Copy)]
pub(crate) struct Tuning {
    /// The most terms that a tile sums before it is added to the result.
    pub(crate) depth: usize,
    /// The size of a packed block of the first factor, which must stay in the second-level cache.
    pub(crate) block_bytes: usize,
    /// Strassen's method halves a product while the halves' sides have this harmonic mean.
    pub(crate) strassen_leaf: usize,
    /// The time of one multiply-add of doubles, in a large product.
    pub(crate) multiply_add: f64,
}

#[inline]
pub(crate) const fn tuning(level: Level) -> Tuning {
    match level {
        Level::Avx512 => {
            Tuning { depth: 512, block_bytes: 576 << 10, strassen_leaf: 350, multiply_add: 0.017 }
        }
        Level::Avx2 => {
            Tuning { depth: 256, block_bytes: 192 << 10, strassen_leaf: 200, multiply_add: 0.034 }
        }
        _ => Tuning { depth: 256, block_bytes: 192 << 10, strassen_leaf: 100, multiply_add: 0.09 },
    }
}

/// Each level doubles the blocks that one product reads and writes.
pub(crate) const MAX_STRASSEN_LEVELS: u32 = 3;

/// A factor that is a sum of more blocks than this is added up before Strassen's last level.
pub(crate) const FUSED_TERMS: usize = 1;

/// The most columns of the second factor that are packed at once.
pub(crate) const PANEL_COLUMNS: usize = 2048;

/// A first factor of at most this many bytes is not packed.
pub(crate) const IN_PLACE_BYTES: usize = 40 << 10;

/// Nor is it packed to meet at most this many columns.
pub(crate) const THIN_COLUMNS: usize = 16;

/// A large first factor that is not packed is read this many columns at a time.
pub(crate) const THIN_DEPTH: usize = 16;

/// A product with at most this many bytes in its three matrices is taken to be in cache.
pub(crate) const CACHED_BYTES: usize = 512 << 10;

/// Integers are cut into digits so small that doubles hold a sum of at least this many products.
pub(crate) const MIN_EXACT_DEPTH: u64 = 32;

/// Strassen's sums may shorten that run, but not to less than this.
pub(crate) const STRASSEN_EXACT_DEPTH: u64 = 128;

/// Turning a tile into integers costs as much as this many more terms.
pub(crate) const DEPOSIT_TERMS: f64 = 16.0;

/// What an exact floating product costs to start, and for each entry that it packs.
pub(crate) const EXACT_SET_UP: f64 = 150.0;
pub(crate) const PACK_ENTRY: f64 = 0.25;

/// One multiply-add of words: wrapping, and into three words.
pub(crate) const WRAPPING_TERM: f64 = 0.12;
pub(crate) const WIDE_TERM: f64 = 0.6;

/// Reducing one double word modulo a word.
pub(crate) const REDUCTION: f64 = 1.8;

/// Integer sums may take half the room of the factors, or this many bytes if that is more.
pub(crate) const MIN_STRIP_BYTES: usize = 256 << 10;

/// Big entries of at least this many limbs repay Winograd's 15 sums with one product saved.
#[cfg(feature = "bigint")]
pub(crate) const WINOGRAD_LIMBS: f64 = 100.0;

/// A big entry is an outlier if it has more than this many times the mean number of limbs.
#[cfg(feature = "bigint")]
pub(crate) const OUTLIER_RATIO: f64 = 4.0;

/// A multi-modular product may use this many bytes, however small its factors.
#[cfg(feature = "bigint")]
pub(crate) const MIN_RESIDUE_BYTES: f64 = (2 << 20) as f64;

/// The time to multiply integers of these numbers of limbs and add the product to a sum.
#[cfg(feature = "bigint")]
pub(crate) fn limb_product_nanoseconds(a: f64, b: f64) -> f64 {
    let (long, short) = (a.max(b), a.min(b));
    10.0 + long * (0.5 + (0.25 * short).min(1.2 * short.sqrt()).min(80.0))
}
