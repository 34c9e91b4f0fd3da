//! Integer products: limbs become a polynomial's coefficients, the polynomials are multiplied
//! modulo several primes, and Chinese remaindering and carries turn the result back into limbs.

mod rows;
#[cfg(test)]
mod tests;
mod transformed;
mod wrapping;

use dc_simd::Token;
pub use rows::mul_rows;
pub use transformed::Transformed;
pub use wrapping::Wrapping;

use crate::multi_prime::{
    Job, Operand, Source, Steps, scratch_words, transformed_words, with_steps,
};
use crate::plan::Plan;
use crate::scratch::{AlignedWords, with_scratch};
use crate::threads::Threads;
use crate::{Error, MAX_PRODUCT_LIMBS, Result};

/// Writes a·b to `out`. Limbs come lowest first, and an empty slice is 0.
///
/// # Errors
///
/// [`Error::OutputLength`] unless `out.len() == a.len() + b.len()`, and [`Error::TooLong`] if that
/// is past [`MAX_PRODUCT_LIMBS`].
///
/// ```
/// let mut out = [0; 3];
/// dc_ntt::mul(&mut out, &[u64::MAX, u64::MAX], &[2])?;
/// assert_eq!(out, [u64::MAX - 1, u64::MAX, 1]);
/// # Ok::<(), dc_ntt::Error>(())
/// ```
pub fn mul(out: &mut [u64], a: &[u64], b: &[u64]) -> Result<()> {
    check_lengths(out, a.len(), b.len())?;
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let token = Token::current();
    with_steps(token, |steps| {
        let whole = Plan::whole(long.len(), short.len(), steps.lanes());
        match Plan::piecewise_if_cheaper(whole, short.len(), long.len(), steps.lanes()) {
            Some(plan) => Transformed::with_plan(token, plan, short).mul(out, long),
            None => {
                multiply_whole(steps, whole, out, long, Operand::Plain(Source::Limbs(short)));
                Ok(())
            }
        }
    })
}

/// Writes a² to `out`, with two transforms where [`mul`] takes three.
///
/// # Errors
///
/// As for [`mul`].
///
/// ```
/// let mut out = [0; 2];
/// dc_ntt::square(&mut out, &[u64::MAX])?;
/// assert_eq!(out, [1, u64::MAX - 1]);
/// # Ok::<(), dc_ntt::Error>(())
/// ```
pub fn square(out: &mut [u64], a: &[u64]) -> Result<()> {
    check_lengths(out, a.len(), a.len())?;
    with_steps(Token::current(), |steps| {
        multiply_whole(steps, Plan::whole(a.len(), a.len(), steps.lanes()), out, a, Operand::Same);
    });
    Ok(())
}

fn multiply_whole(steps: &dyn Steps, plan: Plan, out: &mut [u64], a: &[u64], b: Operand<'_>) {
    let job = Job { plan, threads: Threads::available_for(plan.len()), a: Source::Limbs(a), b };
    with_scratch(scratch_words(job), |scratch| steps.multiply(job, out, scratch));
}

/// The transform of `limbs`, to keep.
fn transform(token: Token, plan: Plan, limbs: &[u64]) -> AlignedWords {
    let mut words = AlignedWords::zeroed(transformed_words(plan));
    let threads = Threads::available_for(plan.len());
    with_steps(token, |steps| steps.transform(plan, threads, words.as_mut_slice(), limbs));
    words
}

fn check_lengths(out: &[u64], a: usize, b: usize) -> Result<()> {
    check_limit(a, b)?;
    if out.len() == a + b {
        Ok(())
    } else {
        Err(Error::OutputLength { expected: a + b, actual: out.len() })
    }
}

pub(crate) fn check_limit(a: usize, b: usize) -> Result<()> {
    let limbs = a.saturating_add(b);
    // On a 32-bit machine the address space is the tighter limit.
    let fits = limbs as u64 <= MAX_PRODUCT_LIMBS && limbs <= usize::MAX / 8;
    if fits { Ok(()) } else { Err(Error::TooLong { limbs }) }
}
