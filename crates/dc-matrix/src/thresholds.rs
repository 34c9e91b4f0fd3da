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
    /// Strassen's first level pays once the halves' sides have this harmonic mean.
    pub(crate) strassen_leaf: usize,
    /// The time of one multiply-add of doubles, in a large product.
    pub(crate) multiply_add: f64,
    /// Whether vector sums run beside products at no cost. `None` leaves it to the processor's
    /// maker: they do on AMD's.
    pub(crate) spare_adders: Option<bool>,
}

#[inline]
pub(crate) const fn tuning(level: Level) -> Tuning {
    let (depth, block_kib, strassen_leaf, multiply_add) = match level {
        Level::Avx512 => (512, 480, 450, 0.019),
        Level::Avx2 => (256, 192, 250, 0.038),
        _ => (256, 192, 120, 0.1),
    };
    Tuning { depth, block_bytes: block_kib << 10, strassen_leaf, multiply_add, spare_adders: None }
}

/// A level that pays leaves about this share of the time.
pub(crate) const STRASSEN_TIME: f64 = 0.92;

/// Each level doubles the blocks that one product reads and writes.
pub(crate) const MAX_STRASSEN_LEVELS: u32 = 3;

/// The most columns of the second factor that are packed at once.
pub(crate) const PANEL_COLUMNS: usize = 2048;

/// A real product with no side over this goes straight to the kernel.
pub(crate) const SMALL_SIDE: usize = 64;

/// A first factor of at most this many bytes is not packed.
pub(crate) const IN_PLACE_BYTES: usize = 40 << 10;

/// Nor is it packed to meet at most this many columns.
pub(crate) const THIN_COLUMNS: usize = 32;

/// A large first factor that is not packed is read this many columns at a time.
pub(crate) const THIN_DEPTH: usize = 32;

/// It is then read this many rows at a time, so that their sums stay in cache.
pub(crate) const THIN_HEIGHT: usize = 2048;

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

/// What a product on the integer kernel costs to start.
pub(crate) const HALF_WORD_SET_UP: f64 = 50.0;

/// Terms are paired in a product whose sides are all at least this, which repays the excess.
pub(crate) const PAIRED_SIDE: usize = 40;

/// The time of the paired kernel, over that of the plain one.
pub(crate) const PAIRED_TIME: f64 = 0.75;

/// One multiply-add of words: wrapping, and into three words.
pub(crate) const WRAPPING_TERM: f64 = 0.12;
pub(crate) const WIDE_TERM: f64 = 0.45;

/// An exact product of at most this many terms is done at once, without measuring its factors.
pub(crate) const TINY_TERMS: usize = 216;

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
