//! Long division in place. Three limbs by two give each guess, which is then wrong only about once
//! in 2⁶³ times. The top two limbs of what is left stay in registers.

use crate::natural::{TopLimbs, add, sub_mul_word, wide};

/// For a `d` of two limbs or more, of which `top` are the highest.
pub(crate) fn divide(q: &mut [u64], a: &mut [u64], d: &[u64], top: TopLimbs) {
    let (m, rest) = (q.len(), &d[..d.len() - 2]);
    let k = rest.len();
    let mut upper = wide(a[m + k], a[m + k + 1]);
    for (i, limb) in q.iter_mut().enumerate().rev() {
        let (window, next) = a[i..=i + k].split_at_mut(k);
        // With equal tops the quotient would be B, so take B − 1. Its remainder may pass B².
        let (guess, remainder, carry) = if upper == top.value {
            std::hint::cold_path();
            let (remainder, carry) = top.value.overflowing_add(next[0].into());
            (u64::MAX, remainder, carry)
        } else {
            let (guess, remainder) = top.divide(upper, next[0]);
            (guess, remainder, false)
        };
        let negative;
        (upper, negative) = remainder.overflowing_sub(sub_mul_word(window, rest, guess).into());
        *limb = guess;
        if negative && !carry {
            std::hint::cold_path();
            upper = upper.wrapping_add(top.value).wrapping_add(add(window, rest).into());
            *limb -= 1;
        }
    }
    (a[k], a[k + 1]) = (upper as u64, (upper >> 64) as u64);
}
