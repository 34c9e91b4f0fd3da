//! From residues to limbs.
//!
//! This also undoes the transform's first level: the sum of the two halves gives the product's
//! coefficients below N/2, and their difference those above.

use super::carry::{add_carry, write_block};
use super::garner::Garner;
use crate::arithmetic::{Backend, Wide};
use crate::plan::{BLOCK, Plan, Profile};
use crate::primes::PRIMES;
use crate::slices::split_mut;
use crate::threads::Threads;

/// Coefficients whose digits are found before their limbs are written.
const BATCH: usize = 32;

/// Coefficients that stay in the cache between giving their sums and their differences.
const STRETCH: usize = 1 << 12;

/// Writes the product to `out`, which is at most `plan.limbs()` long. If it is shorter, the product
/// fits it; if not, what is carried out of its top comes in at the bottom.
/// Each of `halves` holds N/2 coefficients for one prime after another.
pub(super) fn recombine<B: Backend<LANES>, const LANES: usize>(
    backend: B,
    plan: Plan,
    threads: Threads,
    out: &mut [u64],
    halves: [&[[u64; LANES]]; 2],
) {
    const NARROW: Profile = Profile::Narrow;
    const WIDE: Profile = Profile::Wide;
    let run = match plan.profile {
        Profile::Words(_) => unreachable!("a polynomial's coefficients are not carried"),
        NARROW => Recombiner::<_, LANES, { NARROW.primes() }, { NARROW.block_limbs() }>::run::<B>,
        WIDE => Recombiner::<_, LANES, { WIDE.primes() }, { WIDE.block_limbs() }>::run::<B>,
    };
    run(backend, plan, threads, out, halves);
}

/// `COUNT` primes, and `LIMBS` limbs to a block.
struct Recombiner<A, const LANES: usize, const COUNT: usize, const LIMBS: usize> {
    arithmetics: [A; COUNT],
    levels: u32,
    threads: Threads,
}

/// The same range of coefficients in both halves, for each prime.
type Residues<'a, const LANES: usize, const COUNT: usize> = [[&'a [[u64; LANES]]; 2]; COUNT];

impl<A: Wide<LANES>, const LANES: usize, const COUNT: usize, const LIMBS: usize>
    Recombiner<A, LANES, COUNT, LIMBS>
{
    fn run<B: Backend<LANES, Arithmetic = A>>(
        backend: B,
        plan: Plan,
        threads: Threads,
        out: &mut [u64],
        halves: [&[[u64; LANES]]; 2],
    ) {
        let arithmetics = std::array::from_fn(|i| backend.modulo(&PRIMES[i]));
        let rows = plan.len() / 2 / LANES;
        let residues = std::array::from_fn(|i| halves.map(|half| &half[i * rows..][..rows]));
        let (low, high) = split_mut(out, plan.limbs() / 2);
        let [carry, top] =
            Self { arithmetics, levels: plan.levels, threads }.share(residues, low, high);
        let mut wrapped = top + add_carry(high, carry);
        while wrapped != 0 {
            wrapped = add_carry(out, wrapped);
        }
    }

    /// Writes the sums to `low` and the differences to `high`, and returns both carries.
    fn share(
        &self,
        residues: Residues<'_, LANES, COUNT>,
        low: &mut [u64],
        high: &mut [u64],
    ) -> [u128; 2] {
        let len = residues[0][0].len() * LANES;
        if len <= STRETCH {
            return [self.write::<false>(residues, low), self.write::<true>(residues, high)];
        }
        let blocks = len / BLOCK / 2;
        let rows = blocks * BLOCK / LANES;
        let (low, high) = (split_mut(low, blocks * LIMBS), split_mut(high, blocks * LIMBS));
        let (first, second) = self.threads.for_words(2 * len).join(
            || self.share(residues.map(|halves| halves.map(|half| &half[..rows])), low.0, high.0),
            || self.share(residues.map(|halves| halves.map(|half| &half[rows..])), low.1, high.1),
        );
        [second[0] + add_carry(low.1, first[0]), second[1] + add_carry(high.1, first[1])]
    }

    /// Where `out` ends before the residues do, the product has ended too, and the carry is 0.
    fn write<const DIFFERENCE: bool>(
        &self,
        residues: Residues<'_, LANES, COUNT>,
        out: &mut [u64],
    ) -> u128 {
        let (arithmetics, levels) = (self.arithmetics, self.levels);
        arithmetics[0].enter(
            #[inline(always)]
            move || {
                let garner = Garner::new(arithmetics, levels);
                let (mut digits, mut carry) = ([[0; BATCH]; COUNT], 0);
                for (batch, out) in out.chunks_mut(BATCH / BLOCK * LIMBS).enumerate() {
                    for i in 0..(out.len().div_ceil(LIMBS) * BLOCK / LANES).min(BATCH / LANES) {
                        let row = batch * (BATCH / LANES) + i;
                        let x = Self::join_halves::<DIFFERENCE>(arithmetics, &residues, row);
                        for (digits, words) in digits.iter_mut().zip(garner.digits(x)) {
                            digits.as_chunks_mut().0[i] = words;
                        }
                    }
                    carry = Self::write_batch(out, &digits, carry);
                }
                carry
            },
        )
    }

    #[inline(always)]
    fn join_halves<const DIFFERENCE: bool>(
        arithmetics: [A; COUNT],
        residues: &Residues<'_, LANES, COUNT>,
        row: usize,
    ) -> [A::Vector; COUNT] {
        let mut x = [arithmetics[0].constants([0.0; LANES]); COUNT];
        for i in 0..COUNT {
            let arithmetic = arithmetics[i];
            let (u, v) =
                (arithmetic.load(&residues[i][0][row]), arithmetic.load(&residues[i][1][row]));
            x[i] = if DIFFERENCE { arithmetic.sub(u, v) } else { arithmetic.add(u, v) };
        }
        x
    }

    #[inline(always)]
    fn write_batch(out: &mut [u64], digits: &[[u64; BATCH]; COUNT], mut carry: u128) -> u128 {
        let (blocks, rest) = out.as_chunks_mut::<LIMBS>();
        for (first, block) in (0..BATCH).step_by(BLOCK).zip(blocks.iter_mut()) {
            carry = write_block(block, digits, first, carry);
        }
        if !rest.is_empty() {
            let mut block = [0; LIMBS];
            carry = write_block(&mut block, digits, blocks.len() * BLOCK, carry);
            rest.copy_from_slice(&block[..rest.len()]);
        }
        carry
    }
}
