//! The two numbers, and single steps on them.

use std::mem::take;

use super::row::Row;
use super::words::wide_steps;
use crate::common_divisor::lehmer::{IDENTITY, word_steps};
use crate::division::tuned::divide_unnormalized;
use crate::natural::{compare, decrement, increment, trimmed, wide};

/// The largest entry of a matrix of words.
const MAX_ENTRY: u64 = (1 << 63) - 1;

/// Two numbers of one length, which is the least that holds both. As they shrink, the limbs that
/// they leave behind are 0.
pub(crate) struct Pair<'a> {
    pub(super) a: &'a mut [u64],
    pub(super) b: &'a mut [u64],
}

impl<'a> Pair<'a> {
    pub(crate) fn new(a: &'a mut [u64], b: &'a mut [u64]) -> Self {
        let mut pair = Self { a, b };
        pair.trim();
        pair
    }

    pub(super) fn len(&self) -> usize {
        self.a.len()
    }

    #[inline]
    pub(super) fn trim(&mut self) {
        while let ([.., 0], [.., 0]) = (&*self.a, &*self.b) {
            let len = self.len() - 1;
            (self.a, self.b) = (&mut take(&mut self.a)[..len], &mut take(&mut self.b)[..len]);
        }
    }

    /// Takes the steps that the top 128 bits decide, as far as both numbers stay at least
    /// B^`kept`. Returns whether there were any.
    pub(super) fn lehmer_step(&mut self, kept: usize, rows: &mut [Row]) -> bool {
        let floor_bits = 64 * kept as u64;
        let steps = match (&*self.a, &*self.b) {
            (&[.., a0, a1, a2], &[.., b0, b1, b2]) => {
                let shift = (a2 | b2).leading_zeros();
                let top = |low: u64, upper: u128| upper << shift | u128::from(low) >> (64 - shift);
                let ignored = 64 * (self.len() as u64 - 2) - u64::from(shift);
                let floor_bits = (floor_bits + 1).saturating_sub(ignored).max(65);
                wide_steps(top(a0, wide(a1, a2)), top(b0, wide(b1, b2)), floor_bits)
            }
            (&[a0, a1], &[b0, b1]) => wide_steps(wide(a0, a1), wide(b0, b1), floor_bits),
            // Stopping at 2 keeps the entries below 2⁶³.
            (&[a], &[b]) if kept == 0 => word_steps(a, b, 2),
            _ => IDENTITY,
        };
        if steps == IDENTITY {
            return false;
        }
        self.apply(steps);
        rows.iter_mut().for_each(|row| row.append_words(steps));
        true
    }

    /// Multiplies by the inverse of a matrix whose entries are below 2⁶³.
    #[inline(always)]
    fn apply(&mut self, [[p, q], [r, s]]: [[u64; 2]; 2]) {
        let cross = |x: u64, plus: u64, y: u64, minus: u64, carry: i64| {
            let [gain, loss] = [(x, plus), (y, minus)].map(|(x, m)| u128::from(x) * u128::from(m));
            let sum = gain as i128 - loss as i128 + i128::from(carry);
            (sum as u64, (sum >> 64) as i64)
        };
        let (mut a_carry, mut b_carry) = (0, 0);
        for (a, b) in self.a.iter_mut().zip(self.b.iter_mut()) {
            ((*a, a_carry), (*b, b_carry)) =
                (cross(*a, s, *b, q, a_carry), cross(*b, p, *a, r, b_carry));
        }
        debug_assert!(a_carry == 0 && b_carry == 0);
        self.trim();
    }

    /// Takes the smaller number from the larger as often as it can, leaving both at least B^`kept`
    /// if that is given. Returns whether it could at all.
    pub(super) fn division_step(&mut self, kept: Option<usize>, rows: &mut [Row]) -> bool {
        let reduced = usize::from(compare(self.a, self.b).is_lt());
        let (large, small) = if reduced == 0 {
            (&mut *self.a, trimmed(self.b))
        } else {
            (&mut *self.b, trimmed(self.a))
        };
        let (whole, n) = (large.len() + 1, small.len());
        if n <= kept.unwrap_or(0) {
            return false;
        }
        if let (None, [word]) = (kept, &mut *large)
            && let quotient @ ..=MAX_ENTRY = *word / small[0]
        {
            *word -= quotient * small[0];
            let mut step = IDENTITY;
            step[reduced][1 - reduced] = quotient;
            rows.iter_mut().for_each(|row| row.append_words(step));
            return true;
        }
        let mut limbs = vec![0; 2 * whole];
        let (left, rest) = limbs.split_at_mut(whole);
        let (divisor, quotient) = rest.split_at_mut(n);
        left[..whole - 1].copy_from_slice(large);
        if let Some(kept) = kept {
            decrement(&mut left[kept..], 1);
            if compare(left, small).is_lt() {
                return false;
            }
        }
        divisor.copy_from_slice(small);
        divide_unnormalized(quotient, left, divisor);
        large[..n].copy_from_slice(&left[..n]);
        large[n..].fill(0);
        if let Some(kept) = kept {
            increment(&mut large[kept..], 1);
        }
        rows.iter_mut().for_each(|row| row.append_quotient(reduced, trimmed(quotient)));
        self.trim();
        true
    }
}
