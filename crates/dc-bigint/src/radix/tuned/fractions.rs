//! Digits from a fraction, with one product for each node and no division.
//!
//! A node of k words holds y = (x + θ)/Wᵏ in k + 1 limbs, where x is the number to print and θ is
//! well inside 0 to 1. The first half of the digits of y is that of x. The second half is the first
//! of the fractional part of y·W^(k/2), which has the same θ. That part is the middle of the
//! product, so the top may wrap around onto the bottom.
//!
//! For the first half, θ becomes that fractional part, which may be too close to 0 or 1 to survive
//! the cut to fewer limbs. So it is pushed towards the middle by ⅛ to ¼, which leaves it from ⅛ to
//! ⅞. The limb to spare keeps each cut and each wrap from moving it by more than 2⁻⁶⁴.

use super::powers::Power;
use crate::natural::{Factor, decrement, increment, mul_word};
use crate::radix::digits::Radix;
use crate::threads;
use crate::thresholds::PARALLEL_LIMBS;

/// What the nodes of one size share.
pub(super) struct Level {
    /// Of each half.
    words: usize,
    /// The limbs of a node's fraction that stay below the point, once the power's zeros are in.
    point: usize,
    /// The bit of a half's fraction that is worth ⅛ to ¼ of its last digit.
    push: u64,
    factor: Factor,
}

impl Level {
    pub(super) fn new(power: Power) -> Self {
        let (words, point) = (power.words, 2 * power.words + 1 - power.zeros);
        let push = 64 * (words as u64 + 1) - power.bits() - 2;
        Self { words, point, push, factor: Factor::new(&power.limbs, point, point + 1) }
    }
}

/// Fills `out` from the fraction `y`, which it destroys. The last of `levels` is this node's.
pub(super) fn write(
    out: &mut [u8],
    y: &mut [u64],
    radix: &Radix,
    levels: &[Level],
    room: &mut Vec<u64>,
) {
    let Some((&Level { words, point, push, ref factor }, levels)) = levels.split_last() else {
        for (done, digits) in out.chunks_exact_mut(radix.word_digits).enumerate() {
            radix.write(digits, mul_word(&mut y[done..], radix.word_base, 0));
        }
        return;
    };
    let mut second = factor.mul(&y[..point], room)[point - words - 1..point].to_vec();
    let first = &mut y[words..];
    let adjust = if second[words] >> 63 == 0 { increment } else { decrement };
    adjust(&mut first[(push / 64) as usize..], 1 << (push % 64));

    let (first_digits, second_digits) = out.split_at_mut(out.len() / 2);
    if 2 * words < PARALLEL_LIMBS {
        write(first_digits, first, radix, levels, room);
        return write(second_digits, &mut second, radix, levels, room);
    }
    threads::join(
        2 * words,
        || write(first_digits, first, radix, levels, room),
        || write(second_digits, &mut second, radix, levels, &mut Vec::new()),
    );
}
