//! Signed digits of integers, made as the kernel packs them.
//!
//! A digit is a field of w bits, read as a signed number, plus the bit below the field: that bit
//! was the sign of the digit below, and this repays it. So no carry travels, every digit is at most
//! 2^(w−1) in magnitude, and the digits of any number that fits their fields add up to it.

use super::{Integers, Word};
use crate::gemm::{CHUNK, Reader, Source};
use crate::storage::Block;

/// The widest number that can be read whole, and the widest digit.
pub(super) const MAX_BITS: u32 = 51;

/// Added to a double's bits, an integer of magnitude up to 2⁵¹ adds itself to this value.
const MAGIC: f64 = (3_u64 << 51) as f64;

/// The field of `width` bits from bit `shift` up, which lies within a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Digit {
    pub(super) shift: u32,
    pub(super) width: u32,
}

impl Digit {
    #[inline(always)]
    pub(super) fn of(self, value: i64) -> i64 {
        let (bits, sign) = (value as u64, 1_u64 << (self.width - 1));
        let field = (bits >> self.shift) & (2 * sign - 1);
        ((field ^ sign) + (((bits << 1) >> self.shift) & 1)).wrapping_sub(sign) as i64
    }
}

/// What is taken of each entry for one floating product.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Piece {
    Whole,
    Digit(Digit),
    Difference(Digit, Digit),
}

impl Piece {
    /// The greatest magnitude of this piece of a number of at most `whole`.
    pub(super) fn bound(self, whole: u64) -> u64 {
        match self {
            Self::Whole => whole,
            Self::Digit(digit) => 1 << (digit.width - 1),
            Self::Difference(x, y) => (1 << (x.width - 1)) + (1 << (y.width - 1)),
        }
    }

    /// Calls `work` on the matrix of this piece of each of `integers`.
    pub(super) fn read<W: Word>(self, integers: Integers<W>, work: impl FnOnce(&dyn Source<f64>)) {
        debug_assert!(self.bound(integers.bound) <= 1 << MAX_BITS);
        let source: &dyn Source<f64> = match self {
            Self::Whole => &Digits(integers, []),
            Self::Digit(digit) => &Digits(integers, [digit]),
            Self::Difference(x, y) => &Digits(integers, [x, y]),
        };
        work(source);
    }
}

/// A [`Piece`] whose kind is known when it is compiled.
#[derive(Clone, Copy)]
struct Digits<'a, W, const COUNT: usize>(Integers<'a, W>, [Digit; COUNT]);

impl<W: Word, const COUNT: usize> Reader<f64> for Digits<'_, W, COUNT> {
    type Stored = W;

    #[inline(always)]
    fn locate(&self, column: usize) -> (Block<'_, W>, usize) {
        (self.0.entries, column)
    }

    #[inline(always)]
    fn convert(&self, _: usize, words: [W; CHUNK]) -> [f64; CHUNK] {
        let mut floats = [0.0; CHUNK];
        for i in 0..CHUNK {
            let value = self.0.value(words[i]);
            let piece = match self.1[..] {
                [] => value,
                [digit] => digit.of(value),
                [x, y, ..] => x.of(value).wrapping_sub(y.of(value)),
            };
            floats[i] = to_double(piece);
        }
        floats
    }
}

/// An integer of magnitude at most 2⁵¹, by operations that every vector unit has.
#[inline(always)]
pub(super) fn to_double(integer: i64) -> f64 {
    f64::from_bits(MAGIC.to_bits().wrapping_add(integer as u64)) - MAGIC
}

/// The integer nearest to a double of magnitude below 2⁵¹, as a double and as an integer.
#[inline(always)]
pub(super) fn nearest(double: f64) -> (f64, i64) {
    let sum = double + MAGIC;
    (sum - MAGIC, sum.to_bits().wrapping_sub(MAGIC.to_bits()) as i64)
}
