//! From limbs to residues.
//!
//! Loading also does the transform's first level, whose root is 1: half 0 gets the operand modulo
//! x^(N/2) − 1, and half 1 modulo x^(N/2) + 1. An operand seldom reaches past N/2, so that level
//! is mostly free.

use crate::arithmetic::{Arithmetic, Row};
use crate::plan::{BLOCK, Profile};
use crate::threads::Threads;

/// Half of a wide coefficient.
const WIDE_HALF_BITS: u32 = 40;

/// Fills `rows` with half `half` of the operand `limbs`.
pub(crate) fn load_half<A: Arithmetic<LANES>, const LANES: usize>(
    arithmetic: A,
    profile: Profile,
    threads: Threads,
    rows: &mut [Row<LANES>],
    limbs: &[u64],
    half: usize,
) {
    let (low, high) = split_limbs(limbs, rows.len() * LANES / BLOCK * profile.block_limbs());
    Loader { arithmetic, profile, threads, subtract: half == 1 }.share(rows, low, high);
}

fn split_limbs(limbs: &[u64], mid: usize) -> (&[u64], &[u64]) {
    limbs.split_at(mid.min(limbs.len()))
}

#[derive(Clone, Copy)]
struct Loader<A, const LANES: usize> {
    arithmetic: A,
    profile: Profile,
    threads: Threads,
    subtract: bool,
}

impl<A: Arithmetic<LANES>, const LANES: usize> Loader<A, LANES> {
    const BLOCK_ROWS: usize = BLOCK / LANES;

    fn share(self, rows: &mut [Row<LANES>], low: &[u64], high: &[u64]) {
        if self.threads.for_words(rows.len() * LANES / 4) == Threads::Pool {
            let blocks = rows.len() / Self::BLOCK_ROWS / 2;
            let rows = rows.split_at_mut(blocks * Self::BLOCK_ROWS);
            let low = split_limbs(low, blocks * self.profile.block_limbs());
            let high = split_limbs(high, blocks * self.profile.block_limbs());
            self.threads
                .join(|| self.share(rows.0, low.0, high.0), || self.share(rows.1, low.1, high.1));
            return;
        }
        match self.profile {
            Profile::Narrow => self.fill::<{ Profile::Narrow.block_limbs() }>(rows, low, high),
            Profile::Wide => self.fill::<{ Profile::Wide.block_limbs() }>(rows, low, high),
        }
    }

    fn fill<const LIMBS: usize>(self, rows: &mut [Row<LANES>], low: &[u64], high: &[u64]) {
        let arithmetic = self.arithmetic;
        arithmetic.enter(
            #[inline(always)]
            move || {
                let used = self.update::<LIMBS>(
                    rows,
                    low,
                    #[inline(always)]
                    |_, new| new,
                );
                rows[used..].fill([0; LANES]);
                if self.subtract {
                    self.update::<LIMBS>(
                        rows,
                        high,
                        #[inline(always)]
                        |old, new| arithmetic.sub(old, new),
                    );
                } else {
                    self.update::<LIMBS>(
                        rows,
                        high,
                        #[inline(always)]
                        |old, new| arithmetic.add(old, new),
                    );
                }
            },
        );
    }

    /// Combines the residues of `limbs` into the first rows, and returns how many those are.
    #[inline(always)]
    fn update<const LIMBS: usize>(
        self,
        rows: &mut [Row<LANES>],
        limbs: &[u64],
        combine: impl Fn(A::Vector, A::Vector) -> A::Vector,
    ) -> usize {
        let (blocks, rest) = limbs.as_chunks::<LIMBS>();
        let (whole, after) = rows.split_at_mut(blocks.len() * Self::BLOCK_ROWS);
        for (rows, block) in whole.chunks_exact_mut(Self::BLOCK_ROWS).zip(blocks) {
            self.update_block(rows, block, &combine);
        }
        if !rest.is_empty() {
            let mut block = [0; LIMBS];
            block[..rest.len()].copy_from_slice(rest);
            self.update_block(&mut after[..Self::BLOCK_ROWS], &block, &combine);
        }
        limbs.len().div_ceil(LIMBS) * Self::BLOCK_ROWS
    }

    #[inline(always)]
    fn update_block<const LIMBS: usize>(
        self,
        rows: &mut [Row<LANES>],
        block: &[u64; LIMBS],
        combine: &impl Fn(A::Vector, A::Vector) -> A::Vector,
    ) {
        for (i, row) in rows.iter_mut().enumerate() {
            let residues = if LIMBS == BLOCK {
                self.arithmetic.read_words(&block.as_chunks().0[i])
            } else {
                let (mut low, mut high) = ([0; LANES], [0; LANES]);
                for lane in 0..LANES {
                    low[lane] = wide_half(block, 2 * (i * LANES + lane));
                    high[lane] = wide_half(block, 2 * (i * LANES + lane) + 1);
                }
                self.arithmetic.join_halves(&low, &high, WIDE_HALF_BITS)
            };
            self.arithmetic.store(combine(self.arithmetic.load(row), residues), row);
        }
    }
}

/// The `index`-th run of [`WIDE_HALF_BITS`] bits.
#[inline(always)]
fn wide_half(limbs: &[u64], index: usize) -> u64 {
    let bit = index * WIDE_HALF_BITS as usize;
    let (limb, shift) = (bit / 64, bit as u32 % 64);
    let spill = if shift + WIDE_HALF_BITS > 64 { limbs[limb + 1] << (64 - shift) } else { 0 };
    (limbs[limb] >> shift | spill) & ((1 << WIDE_HALF_BITS) - 1)
}
