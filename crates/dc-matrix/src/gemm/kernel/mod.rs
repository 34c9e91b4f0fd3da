//! The micro-kernel: one tile of the result, summed in registers.
//!
//! A tile is V vectors high and N columns wide. Each step loads V vectors from a column of the
//! first factor and broadcasts N entries from a row of the second, for V·N multiply-adds. Both
//! factors are column-major with any step, so either may be read where it lies. There is a kernel
//! for every smaller V and N, and the last vector is masked, so edges need no padding.

#![allow(unsafe_code)]

mod portable;
#[cfg(target_arch = "x86_64")]
mod x86;

use std::ops::{Add, Mul, Neg, Sub};

use dc_simd::Token;

use crate::storage::{Block, BlockMut, Plain, prefetch};

/// The most entries in a tile, at any level.
pub(super) const MAX_TILE: usize = 48 * 8;

/// The kernel takes one hint for this many steps.
pub(super) const STEPS_PER_HINT: usize = 4;

/// `f32` or `f64`.
pub(crate) trait Float:
    Plain + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Neg<Output = Self>
{
    const ONE: Self;

    fn is_finite(self) -> bool;

    fn kernel(token: Token) -> &'static Kernel<Self>;
}

macro_rules! float {
    ($float:ty, $kernel:ident) => {
        impl Float for $float {
            const ONE: Self = 1.0;

            #[inline(always)]
            fn is_finite(self) -> bool {
                self.is_finite()
            }

            #[inline]
            fn kernel(token: Token) -> &'static Kernel<Self> {
                match token {
                    #[cfg(target_arch = "x86_64")]
                    Token::Avx512(_) => &x86::avx512::$kernel,
                    #[cfg(target_arch = "x86_64")]
                    Token::Avx2(_) => &x86::avx2::$kernel,
                    _ => &portable::$kernel,
                }
            }
        }
    };
}

float!(f32, SINGLE);
float!(f64, DOUBLE);

/// The tiles of one level. Only a token for that level leads to it.
pub(crate) struct Kernel<F: 'static> {
    lanes: usize,
    /// The rows of the largest tile: a multiple of [`CHUNK`](super::CHUNK).
    pub(super) height: usize,
    /// The columns of the largest tile.
    pub(super) width: usize,
    /// The entries that one hint fetches.
    pub(super) hint_span: usize,
    /// By vectors and by columns, each less one.
    tiles: &'static [&'static [TileFunction<F>]],
}

type TileFunction<F> = unsafe fn(&Tile<F>);

/// Blocks whose shapes agree. `c` is borrowed exclusively.
struct Tile<'a, F> {
    a: Block<'a, F>,
    b: Block<'a, F>,
    c: Block<'a, F>,
    accumulate: bool,
    hints: &'a [*const F],
}

impl<F: Float> Kernel<F> {
    const fn new<L: Lanes<Float = F>>(tiles: &'static [&'static [TileFunction<F>]]) -> Self {
        let hint_span = L::HINT_LINES * 64 / size_of::<F>();
        let (height, width) = (tiles.len() * L::LANES, tiles[0].len());
        assert!(height.is_multiple_of(super::CHUNK) && height * width <= MAX_TILE);
        Self { lanes: L::LANES, height, width, hint_span, tiles }
    }

    /// c = a·b, or c += a·b, for a `c` of at least one entry and at most one tile. Meanwhile it
    /// fetches the memory at `hints`, for whatever comes next.
    #[inline]
    pub(super) fn run(
        &self,
        (a, b): (Block<F>, Block<F>),
        c: BlockMut<F>,
        accumulate: bool,
        hints: &[*const F],
    ) {
        assert!(a.columns() == b.rows() && c.shape() == (a.rows(), b.columns()));
        let vectors_less_one = c.rows().wrapping_sub(1) >> self.lanes.trailing_zeros();
        let function = self.tiles[vectors_less_one][c.columns().wrapping_sub(1)];
        // SAFETY: a token led to this kernel, so the processor has its instructions. The shapes
        // agree, the indexing chose the function for them, and `c` is a mutable block.
        unsafe { function(&Tile { a, b, c: c.as_block(), accumulate, hints }) }
    }
}

/// A vector of floats.
///
/// Every method needs the type's instructions. Loads and stores need `count` valid entries, where
/// 1 ≤ `count` ≤ `LANES`, and touch no others.
trait Lanes: Copy {
    type Float: Float;
    const LANES: usize;
    /// Enough cache lines for one column of a tile, wherever it starts.
    const HINT_LINES: usize;

    unsafe fn splat(value: Self::Float) -> Self;
    unsafe fn load(from: *const Self::Float, count: usize) -> Self;
    unsafe fn store(self, to: *mut Self::Float, count: usize);
    unsafe fn add(self, other: Self) -> Self;
    /// self·factor + term.
    unsafe fn mul_add(self, factor: Self, term: Self) -> Self;
}

/// # Safety
///
/// The processor has `L`'s instructions. The tile has N columns, and rows for exactly V vectors.
#[inline(always)]
unsafe fn multiply<L: Lanes, const V: usize, const N: usize>(tile: &Tile<L::Float>) {
    let last = tile.c.rows() - (V - 1) * L::LANES;
    // SAFETY: the caller's promise. The first call has a constant count, and so no mask.
    unsafe {
        if last >= L::LANES {
            sum_and_store::<L, V, N>(tile, L::LANES);
        } else {
            sum_and_store::<L, V, N>(tile, last);
        }
    }
}

/// # Safety
///
/// As for [`multiply`], and the last vector has `last` rows.
#[inline(always)]
#[allow(clippy::needless_range_loop, reason = "constant indices keep the sums in registers")]
unsafe fn sum_and_store<L: Lanes, const V: usize, const N: usize>(
    tile: &Tile<L::Float>,
    last: usize,
) {
    let (depth, mut counts) = (tile.a.columns(), [L::LANES; V]);
    counts[V - 1] = last;
    // SAFETY: the cursor takes `depth` steps, and each access covers `counts[v]` rows from row
    // v·LANES of a column below N: all within the blocks. Nothing else refers to `c`.
    unsafe {
        let mut sums = [[L::splat(L::Float::default()); V]; N];
        let mut cursor = Cursor::<L::Float, N>::new(tile);
        for group in 0..depth / STEPS_PER_HINT {
            if let Some(hint) = tile.hints.get(group) {
                for line in 0..L::HINT_LINES {
                    prefetch(hint.wrapping_byte_add(64 * line));
                }
            }
            for _ in 0..STEPS_PER_HINT {
                cursor.add_term(&mut sums, counts);
            }
        }
        for _ in 0..depth % STEPS_PER_HINT {
            cursor.add_term(&mut sums, counts);
        }
        let c = tile.c;
        if tile.accumulate {
            for column in 0..N {
                for v in 0..V {
                    let old = L::load(c.address(v * L::LANES, column), counts[v]);
                    sums[column][v] = sums[column][v].add(old);
                }
            }
        }
        for column in 0..N {
            for v in 0..V {
                sums[column][v].store(c.address(v * L::LANES, column).cast_mut(), counts[v]);
            }
        }
    }
}

/// The column of the first factor and the row of the second that a tile takes next.
struct Cursor<F, const N: usize> {
    a: *const F,
    a_step: usize,
    b_columns: [*const F; N],
    term: usize,
}

impl<F: Float, const N: usize> Cursor<F, N> {
    #[inline(always)]
    fn new(tile: &Tile<F>) -> Self {
        let b_columns = std::array::from_fn(|column| opaque(tile.b.address(0, column)));
        Self { a: tile.a.address(0, 0), a_step: tile.a.step(), b_columns, term: 0 }
    }

    /// Adds that column times that row to `sums`, and moves on.
    ///
    /// # Safety
    ///
    /// As for [`multiply`]. A term is left, and vector v has `counts[v]` rows.
    #[inline(always)]
    #[allow(clippy::needless_range_loop, reason = "constant indices keep the sums in registers")]
    unsafe fn add_term<L: Lanes<Float = F>, const V: usize>(
        &mut self,
        sums: &mut [[L; V]; N],
        counts: [usize; V],
    ) {
        // SAFETY: by the caller's promise, the entries read lie within the factors.
        unsafe {
            let mut a = sums[0];
            for v in 0..V {
                a[v] = L::load(self.a.add(v * L::LANES), counts[v]);
            }
            for column in 0..N {
                let b = L::splat(*self.b_columns[column].add(self.term));
                for v in 0..V {
                    sums[column][v] = a[v].mul_add(b, sums[column][v]);
                }
            }
        }
        (self.a, self.term) = (opaque(self.a.wrapping_add(self.a_step)), self.term + 1);
    }
}

/// `pointer`, which the compiler must now keep in a register rather than derive from others.
#[inline(always)]
#[allow(unused_mut, clippy::pointers_in_nomem_asm_block, reason = "nothing is read through it")]
fn opaque<F>(mut pointer: *const F) -> *const F {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: there is no instruction, so the pointer comes back as it went in.
    unsafe {
        std::arch::asm!("/* {} */", inout(reg) pointer, options(pure, nomem, nostack, preserves_flags));
    }
    pointer
}

/// The kernel whose tiles are `$function` for each listed height and width.
macro_rules! kernel {
    ($function:ident, $lanes:ty, [$($v:literal),*] x $widths:tt) => {
        Kernel::new::<$lanes>(&[$(kernel!(@row $function, $lanes, $v, $widths)),*])
    };
    (@row $function:ident, $lanes:ty, $v:literal, [$($n:literal),*]) => {
        &[$($function::<$lanes, $v, $n>),*]
    };
}
use kernel;
