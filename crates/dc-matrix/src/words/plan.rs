//! Choosing the way to a product whose entries, or words congruent to them, fit in an `i64`.

use super::half_words::HalfWords;
use super::scheme::{Purpose, Scheme};
use super::{Integers, Word, add_product, direct};
use crate::gemm::{Engine, Sides};
use crate::storage::BlockMut;
use crate::thresholds::{EXACT_SET_UP, REDUCTION};

#[derive(Clone, Copy)]
pub(super) enum InOneWord {
    Direct(f64),
    HalfWords(HalfWords),
    Doubles(Scheme),
}

impl InOneWord {
    /// The fastest way, if there is any.
    pub(super) fn best<W: Word>(engine: &Engine, a: &Integers<W>, b: &Integers<W>) -> Option<Self> {
        let sides = [a.entries.rows(), a.entries.columns(), b.entries.columns()];
        let half_words = HalfWords::new(engine, a, b).map(Self::HalfWords);
        if !a.product_fits(b) {
            return half_words;
        }
        let direct = Self::Direct(direct::wrapping_nanoseconds(sides));
        let best = half_words.filter(|way| way.nanoseconds() < direct.nanoseconds());
        let best = best.unwrap_or(direct);
        let (bounds, time) = ([a.bound, b.bound], best.nanoseconds());
        Some(
            faster_scheme(engine, sides, bounds, Purpose::Wrapping, time)
                .map_or(best, Self::Doubles),
        )
    }

    pub(super) fn nanoseconds(&self) -> f64 {
        match self {
            Self::Direct(nanoseconds) => *nanoseconds,
            Self::HalfWords(way) => way.nanoseconds,
            Self::Doubles(scheme) => scheme.nanoseconds,
        }
    }

    /// Fills `sums`, which must be zeros.
    pub(super) fn fill<W: Word>(
        &self,
        engine: &Engine,
        mut sums: BlockMut<i64>,
        a: Integers<W>,
        b: Integers<W>,
    ) {
        match self {
            Self::Direct(_) => direct::add_wrapping(engine, sums, a, b),
            Self::HalfWords(way) => way.fill(engine, sums, a, b),
            // The product fits, so its residue modulo 2⁶⁴ is the product.
            Self::Doubles(scheme) => {
                for partial in scheme.partials().filter(|partial| partial.shift < 64) {
                    let (a, b) = ((a, partial.of_a), (b, partial.of_b));
                    add_product(engine, sums.all(), a, b, partial.shift);
                }
            }
        }
    }
}

/// The best scheme on doubles, unless another way that takes `rival` nanoseconds is faster.
pub(super) fn faster_scheme(
    engine: &Engine,
    sides: Sides,
    bounds: [u64; 2],
    purpose: Purpose,
    rival: f64,
) -> Option<Scheme> {
    let is_due = engine.least_levels(sides) > 0;
    if rival <= 2.0 * EXACT_SET_UP && !is_due {
        return None;
    }
    let mut scheme = Scheme::best(engine, sides, bounds, purpose);
    if purpose != Purpose::Wrapping {
        let entries = (sides[0] * sides[2]) as f64;
        scheme.nanoseconds += REDUCTION * f64::from(scheme.count() - 1) * entries;
    }
    (is_due || scheme.nanoseconds < rival).then_some(scheme)
}
