//! The product over the integers, with as few primes as the coefficients' sizes allow.

use dc_simd::{Level, Token, with_level};

use crate::multi_prime::{Job, Operand, Source, Steps, Stretch, scratch_words, with_steps};
use crate::plan::{BLOCK, Plan, Profile};
use crate::scratch::with_scratch;
use crate::slices::split_mut;
use crate::threads::Threads;
use crate::{Error, Result};

/// Coefficients of each half that stay in the cache between their digits and their values.
const STRETCH: usize = 1 << 10;

/// Products this short suit four lanes better than eight, whose shortest transform is 512.
const SHORT_PRODUCT: usize = 288;

pub(super) trait Coefficient: Copy + Sync {
    const SIGN_BITS: u32 = 0;

    fn magnitude(self) -> u64;
    fn source(slice: &[Self]) -> Source<'_>;
}

/// The product's coefficients, each made by `value` from its Garner digits. `None` is an overflow.
pub(super) fn product<T: Coefficient, V: Copy + Default + Send>(
    a: &[T],
    b: &[T],
    value: impl Fn(&[u64]) -> Option<V> + Copy + Sync,
) -> Result<Vec<V>> {
    if a.is_empty() || b.is_empty() {
        return Ok(Vec::new());
    }
    let bits =
        |slice: &[T]| 64 - slice.iter().fold(0, |all, x| all | x.magnitude()).leading_zeros();
    let terms = a.len().min(b.len()).next_power_of_two();
    let profile = Profile::for_product_bits(bits(a) + bits(b) + terms.ilog2() + T::SIGN_BITS);

    let mut out = vec![V::default(); a.len() + b.len() - 1];
    let token = match Token::current() {
        token if token.level() == Level::Avx512 && out.len() <= SHORT_PRODUCT => {
            with_level(Level::Avx2, Token::current)
        }
        token => token,
    };
    let overflow = with_steps(token, |steps| {
        let plan = Plan::holding(out.len(), profile, steps.lanes());
        let second = if std::ptr::eq(a, b) { Operand::Same } else { Operand::Plain(T::source(b)) };
        let job =
            Job { plan, threads: Threads::available_for(plan.len()), a: T::source(a), b: second };
        with_scratch(scratch_words(job), |scratch| {
            let stretch = steps.convolve(job, scratch).map(|half| {
                let mut primes = half.chunks_exact_mut(plan.len() / 2);
                std::array::from_fn(|_| primes.next().unwrap_or_default())
            });
            Finisher { steps, job, value }.share(
                stretch,
                split_mut(&mut out, plan.len() / 2).into(),
                0,
            )
        })
    });
    overflow.map_or(Ok(out), |index| Err(Error::Overflow { index }))
}

struct Finisher<'a, F> {
    steps: &'a dyn Steps,
    job: Job<'a>,
    value: F,
}

impl<V: Send, F: Fn(&[u64]) -> Option<V> + Copy + Sync> Finisher<'_, F> {
    /// Writes the coefficients from `start` on in each half; returns the lowest that overflows.
    fn share(&self, mut stretch: Stretch<'_>, out: [&mut [V]; 2], start: usize) -> Option<usize> {
        let (len, plan) = (stretch[0][0].len(), self.job.plan);
        if len > STRETCH {
            let mid = len / BLOCK / 2 * BLOCK;
            let later = stretch.each_mut().map(|half| {
                half.each_mut().map(|words| words.split_off_mut(mid..).unwrap_or_default())
            });
            let [(low, later_low), (high, later_high)] = out.map(|half| split_mut(half, mid));
            let overflows = self.job.threads.for_words(2 * len).join(
                || self.share(stretch, [low, high], start),
                || self.share(later, [later_low, later_high], start + mid),
            );
            return overflows.0.into_iter().chain(overflows.1).min();
        }
        self.steps.digits(plan, &mut stretch);
        let write = match plan.profile.primes() {
            1 => write::<V, F, 1>,
            2 => write::<V, F, 2>,
            3 => write::<V, F, 3>,
            _ => write::<V, F, 4>,
        };
        let mut halves = out.into_iter().zip(&stretch).zip([start, start + plan.len() / 2]);
        halves.find_map(|((out, digits), start)| Some(start + write(out, digits, self.value)?))
    }
}

/// Stops at the first overflow, and returns its position.
fn write<V, F: Fn(&[u64]) -> Option<V>, const COUNT: usize>(
    out: &mut [V],
    digits: &[&mut [u64]],
    value: F,
) -> Option<usize> {
    let digits: [&[u64]; COUNT] = std::array::from_fn(|prime| &digits[prime][..out.len()]);
    for (i, out) in out.iter_mut().enumerate() {
        match value(&std::array::from_fn::<_, COUNT, _>(|prime| digits[prime][i])) {
            Some(value) => *out = value,
            None => return Some(i),
        }
    }
    None
}
