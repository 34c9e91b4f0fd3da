//! Reduction modulo at most 2²⁶ in doubles, by operations that every vector unit has.

use super::digits::{nearest, to_double};

#[derive(Clone, Copy, Debug)]
pub(crate) struct SmallModulus {
    modulus: f64,
    reciprocal: f64,
    /// 2³², as a residue of least magnitude.
    two_32: f64,
}

impl SmallModulus {
    pub(crate) const LIMIT: u64 = 1 << 26;

    /// `None` for 0, and above [`Self::LIMIT`].
    pub(crate) fn new(modulus: u64) -> Option<Self> {
        let partial =
            Self { modulus: modulus as f64, reciprocal: 1.0 / modulus as f64, two_32: 0.0 };
        let two_32 = partial.reduce((1_u64 << 32) as f64);
        (1..=Self::LIMIT).contains(&modulus).then_some(Self { two_32, ..partial })
    }

    /// The residue of least magnitude, at most ⌊modulus/2⌋.
    #[inline(always)]
    pub(crate) fn centred(&self, value: i64) -> i64 {
        let high = ((value as u64 >> 32) ^ (1 << 31)) as i64 - (1 << 31);
        let low = to_double(value & 0xffff_ffff);
        nearest(self.reduce(self.reduce(to_double(high)) * self.two_32 + low)).1
    }

    /// For a whole x up to 2⁵⁰ + 2³², the quotient's two roundings move the remainder by under
    /// x·2⁻⁵² < ½ past modulus/2. Its product with the modulus, and the remainder, are exact.
    #[inline(always)]
    fn reduce(&self, x: f64) -> f64 {
        x - nearest(x * self.reciprocal).0 * self.modulus
    }
}
