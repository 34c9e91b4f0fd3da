//! The product over the integers, with as few primes as the coefficients' sizes allow.

use std::ops::Range;

use dc_simd::{Level, Token, with_level};

use crate::multi_prime::digits::{BATCH, Digits, Residues, STRETCH};
use crate::multi_prime::{Job, Operand, Source, Steps, scratch_words, with_steps};
use crate::plan::{BLOCK, Ending, Plan, Profile};
use crate::scratch::with_scratch;
use crate::slices::split_mut;
use crate::threads::Threads;
use crate::thresholds::FOUR_LANE_PRODUCT;
use crate::{Error, Result};

pub(crate) trait Coefficient: Copy + Sync {
    const SIGN_BITS: u32 = 0;

    fn magnitude(self) -> u64;

    /// The operand `slice`, whose magnitudes have at most `bits` bits.
    fn source(slice: &[Self], bits: u32) -> Source<'_>;
}

/// The product's coefficients, each made by `value` from its Garner digits. `None` is an overflow.
/// If the `ending` overhangs, the product wraps around and is that much shorter.
pub(super) fn product<T: Coefficient, V: Copy + Default + Send>(
    a: &[T],
    b: &[T],
    ending: Ending,
    value: impl Fn(&[u64]) -> Option<V> + Copy + Sync,
) -> Result<Vec<V>> {
    let token = match Token::current() {
        token if token.level() == Level::Avx512 && a.len() + b.len() <= FOUR_LANE_PRODUCT => {
            with_level(Level::Avx2, Token::current)
        }
        token => token,
    };
    product_on(token, a, b, ending, value)
}

pub(crate) fn product_on<T: Coefficient, V: Copy + Default + Send>(
    token: Token,
    a: &[T],
    b: &[T],
    ending: Ending,
    value: impl Fn(&[u64]) -> Option<V> + Copy + Sync,
) -> Result<Vec<V>> {
    if a.is_empty() || b.is_empty() {
        return Ok(Vec::new());
    }
    let [a_bits, b_bits] =
        [a, b].map(|slice| 64 - slice.iter().fold(0, |all, x| all | x.magnitude()).leading_zeros());
    let (len, short) = (a.len() + b.len() - 1, a.len().min(b.len()));
    let sum_bits = short.next_power_of_two().ilog2();
    let profile = Profile::for_product_bits(a_bits + b_bits + sum_bits + T::SIGN_BITS);

    let mut out = vec![V::default(); len];
    let overflow = with_steps(token, |steps| {
        let plan =
            Plan::holding(len, profile, steps.lanes()).ended(ending, len, short, steps.lanes());
        out.truncate(plan.len());
        let second =
            if std::ptr::eq(a, b) { Operand::Same } else { Operand::Plain(T::source(b, b_bits)) };
        let threads = Threads::available_for(plan.len());
        let job = Job { plan, threads, a: T::source(a, a_bits), b: second };
        with_scratch(scratch_words(job), |scratch| {
            let finisher =
                Finisher { steps, threads, residues: steps.convolve(job, scratch), value };
            finisher.share(0..plan.len() / 2, split_mut(&mut out, plan.len() / 2).into())
        })
    });
    overflow.map_or(Ok(out), |index| Err(Error::Overflow { index }))
}

struct Finisher<'a, F> {
    steps: &'a dyn Steps,
    threads: Threads,
    residues: Residues<'a>,
    value: F,
}

impl<V: Send, F: Fn(&[u64]) -> Option<V> + Copy + Sync> Finisher<'_, F> {
    /// Writes this `range` of each half's coefficients; returns the lowest that overflows.
    fn share(&self, range: Range<usize>, out: [&mut [V]; 2]) -> Option<usize> {
        if range.len() > STRETCH {
            let len = range.len() / BLOCK / 2 * BLOCK;
            let [(low, later_low), (high, later_high)] = out.map(|half| split_mut(half, len));
            let overflows = self.threads.for_words(2 * range.len()).join(
                || self.share(range.start..range.start + len, [low, high]),
                || self.share(range.start + len..range.end, [later_low, later_high]),
            );
            return overflows.0.into_iter().chain(overflows.1).min();
        }
        let (plan, mut digits) = (self.residues.plan, Digits::new());
        let write = match plan.profile.primes() {
            1 => write::<V, F, 1>,
            2 => write::<V, F, 2>,
            3 => write::<V, F, 3>,
            _ => write::<V, F, 4>,
        };
        for (half, out) in out.into_iter().enumerate() {
            for (first, out) in range.clone().step_by(BATCH).zip(out.chunks_mut(BATCH)) {
                let batch = first..first + out.len().next_multiple_of(BLOCK);
                self.steps.digits(&mut digits, self.residues, batch, half == 1);
                if let Some(i) = write(out, &digits, self.value) {
                    return Some(half * plan.len() / 2 + first + i);
                }
            }
        }
        None
    }
}

/// Stops at the first overflow, and returns its position.
fn write<V, F: Fn(&[u64]) -> Option<V>, const COUNT: usize>(
    out: &mut [V],
    digits: &Digits,
    value: F,
) -> Option<usize> {
    for (i, out) in (0..BATCH).zip(out) {
        match value(&std::array::from_fn::<_, COUNT, _>(|prime| digits.words[prime][i])) {
            Some(value) => *out = value,
            None => return Some(i),
        }
    }
    None
}
