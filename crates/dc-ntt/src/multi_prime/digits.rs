//! From residues to Garner's digits, in place.
//!
//! This also undoes the transform's first level: the sum of the two halves gives the product's
//! coefficients below N/2, and their difference those above.

use super::garner::Garner;
use crate::arithmetic::{Backend, Wide};
use crate::plan::Plan;
use crate::primes::{MAX_PRIMES, PRIMES};

/// The same range of coefficients in each half, for each prime. Unused primes have empty slices.
pub(crate) type Stretch<'a> = [[&'a mut [u64]; MAX_PRIMES]; 2];

pub(super) fn in_place<B: Backend<LANES>, const LANES: usize>(
    backend: B,
    plan: Plan,
    stretch: &mut Stretch<'_>,
) {
    let arithmetic = |i| backend.modulo(&PRIMES[i]);
    match plan.profile.primes() {
        1 => replace::<_, LANES, 1>(std::array::from_fn(arithmetic), plan.levels, stretch),
        2 => replace::<_, LANES, 2>(std::array::from_fn(arithmetic), plan.levels, stretch),
        3 => replace::<_, LANES, 3>(std::array::from_fn(arithmetic), plan.levels, stretch),
        _ => replace::<_, LANES, 4>(std::array::from_fn(arithmetic), plan.levels, stretch),
    }
}

fn replace<A: Wide<LANES>, const LANES: usize, const COUNT: usize>(
    arithmetics: [A; COUNT],
    levels: u32,
    stretch: &mut Stretch<'_>,
) {
    let len = stretch[0][0].len() / LANES;
    let [low, high] = stretch
        .each_mut()
        .map(|half| half.each_mut().map(|words| words.as_chunks_mut::<LANES>().0));
    arithmetics[0].enter(
        #[inline(always)]
        move || {
            let garner = Garner::new(arithmetics, levels);
            for row in 0..len {
                let mut sums = [arithmetics[0].constants([0.0; LANES]); COUNT];
                let mut differences = sums;
                for (i, arithmetic) in arithmetics.iter().enumerate() {
                    let (u, v) = (arithmetic.load(&low[i][row]), arithmetic.load(&high[i][row]));
                    (sums[i], differences[i]) = (arithmetic.add(u, v), arithmetic.sub(u, v));
                }
                let (sums, differences) = (garner.digits(sums), garner.digits(differences));
                for i in 0..COUNT {
                    (low[i][row], high[i][row]) = (sums[i], differences[i]);
                }
            }
        },
    );
}
