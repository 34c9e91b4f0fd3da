//! Choosing the way to a product whose entries, or words congruent to them, fit in an `i64`.

use super::half_words::HalfWords;
use super::scheme::{Purpose, Scheme};
use super::shorts::Shorts;
use super::{Integers, Word, add_product, direct};
use crate::gemm::{Engine, Route, Sides};
use crate::storage::BlockMut;
use crate::thresholds::{EXACT_SET_UP, PACK_ENTRY, REDUCTION};

#[derive(Clone, Copy)]
pub(super) enum InOneWord {
    Direct(f64),
    HalfWords(HalfWords),
    Shorts(Shorts),
    Doubles(Scheme),
}

impl InOneWord {
    /// The fastest way, if there is any.
    pub(super) fn best<W: Word>(engine: &Engine, a: &Integers<W>, b: &Integers<W>) -> Option<Self> {
        let sides = [a.entries.rows(), a.entries.columns(), b.entries.columns()];
        let fits = a.product_fits(b);
        let mut best = fits.then(|| Self::Direct(direct::wrapping_nanoseconds(engine, sides)));
        let mut consider = |way: Self| {
            if best.is_none_or(|best| way.cost(engine) < best.cost(engine)) {
                best = Some(way);
            }
        };
        HalfWords::new(engine, a, b).into_iter().map(Self::HalfWords).for_each(&mut consider);
        Shorts::new(engine, a, b).into_iter().map(Self::Shorts).for_each(&mut consider);
        let (bounds, rival) = ([a.bound, b.bound], best?.cost(engine));
        if fits && let Some(scheme) = faster_scheme(engine, sides, bounds, Purpose::Wrapping, rival)
        {
            return Some(Self::Doubles(scheme));
        }
        best
    }

    pub(super) fn cost(&self, engine: &Engine) -> f64 {
        let route = match self {
            Self::Direct(_) => Route::Direct,
            Self::HalfWords(_) => Route::HalfWords,
            Self::Shorts(_) => Route::Shorts,
            Self::Doubles(_) => Route::Doubles,
        };
        engine.cost(route, self.nanoseconds())
    }

    pub(super) fn nanoseconds(&self) -> f64 {
        match self {
            Self::Direct(nanoseconds) => *nanoseconds,
            Self::HalfWords(way) => way.nanoseconds,
            Self::Shorts(way) => way.nanoseconds,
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
            Self::Shorts(way) => way.fill(engine, sums, a, b),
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
    let is_due = engine.least_levels(sides) > 0 || engine.favourite == Some(Route::Doubles);
    // The search itself takes a while. One product of digits takes at most 48 bits of the two
    // factors, and each further one about 24.
    let more = f64::from((bounds[0].ilog2() + bounds[1].ilog2()).saturating_sub(24) / 24);
    let ([m, k, n], reduction) =
        (sides, if purpose == Purpose::Wrapping { 0.0 } else { REDUCTION });
    // With pairs and every level of Strassen's method, a product still takes over half its time.
    let each = EXACT_SET_UP + PACK_ENTRY * ((m + n) * k) as f64 + 0.55 * engine.nanoseconds(sides);
    if rival <= EXACT_SET_UP + each + more * (each + reduction * (m * n) as f64) && !is_due {
        return None;
    }
    let mut scheme = Scheme::best(engine, sides, bounds, purpose);
    scheme.nanoseconds += reduction * f64::from(scheme.count() - 1) * (m * n) as f64;
    (is_due || scheme.nanoseconds < rival).then_some(scheme)
}
