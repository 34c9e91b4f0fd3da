//! How many digits to cut each factor into, and which products of them to take.
//!
//! With a = Σ aᵢxⁱ and b = Σ bⱼyʲ, the plain way takes every aᵢbⱼ. If x = y, Karatsuba's way takes
//! each aᵢbᵢ and each (aᵢ − aⱼ)(bᵢ − bⱼ), which is 3 products for 4, or 6 for 9, since
//!
//! ```text
//! ab = Σᵢ aᵢbᵢ·xⁱ·(1 + x + x² + …) − Σ_{i<j} (aᵢ − aⱼ)(bᵢ − bⱼ)·xⁱ⁺ʲ
//! ```

use super::digits::{Digit, MAX_BITS, Piece};
use super::{exact_depth, exact_levels};
use crate::gemm::{Engine, Sides};
use crate::thresholds::{
    DEPOSIT_TERMS, EXACT_SET_UP, MIN_EXACT_DEPTH, PACK_ENTRY, PAIRED_TIME, STRASSEN_TIME,
};

/// Digits of 13 bits suit any words and any inner dimension within the limits.
const MAX_DIGITS: u32 = 5;

/// What the caller does with the products.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// Shifts them and adds them up modulo 2⁶⁴.
    Wrapping,
    /// Needs each one whole, and shifts it.
    Shifted,
    /// Needs each one whole, and can give it any weight.
    Weighted,
}

/// A number as `count` digits of `width` bits. One digit is the number itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Cut {
    count: u32,
    width: u32,
}

impl Cut {
    fn new(bound: u64, count: u32) -> Self {
        let signed_bits = (65 - bound.leading_zeros()).min(64);
        Self { count, width: signed_bits.div_ceil(count) }
    }

    fn digit(self, index: u32) -> Digit {
        let shift = index * self.width;
        Digit { shift, width: self.width.min(64 - shift) }
    }

    fn piece(self, index: u32) -> Piece {
        if self.count == 1 { Piece::Whole } else { Piece::Digit(self.digit(index)) }
    }
}

/// One floating product, whose weight is ±2^`shift`·(1 + x + … + x^(`repeats` − 1)).
#[derive(Clone, Copy, Debug)]
pub(super) struct Partial {
    pub(super) of_a: Piece,
    pub(super) of_b: Piece,
    pub(super) shift: u32,
    pub(super) negative: bool,
    pub(super) repeats: u32,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Scheme {
    a: Cut,
    b: Cut,
    karatsuba: bool,
    /// About how long its products take.
    pub(super) nanoseconds: f64,
}

impl Scheme {
    /// The fastest scheme for factors whose entries are at most `bounds` in magnitude.
    pub(super) fn best(engine: &Engine, sides: Sides, bounds: [u64; 2], purpose: Purpose) -> Self {
        let mut best: Option<Self> = None;
        let mut consider = |a: Cut, b: Cut, karatsuba: bool| {
            let scheme = Self { a, b, karatsuba, nanoseconds: 0.0 };
            // A scheme with twice the products cannot win.
            if best.is_none_or(|best| scheme.count() < 2 * best.count())
                && let Some(nanoseconds) = scheme.time(engine, sides, bounds, purpose)
                && best.is_none_or(|best| nanoseconds < best.nanoseconds)
            {
                best = Some(Self { nanoseconds, ..scheme });
            }
            best.is_some_and(|best| best.count() == 1)
        };
        'search: for of_a in 1..=MAX_DIGITS {
            for of_b in 1..=MAX_DIGITS {
                if consider(Cut::new(bounds[0], of_a), Cut::new(bounds[1], of_b), false) {
                    break 'search;
                }
            }
            if purpose == Purpose::Weighted && of_a > 1 {
                let both = Cut::new(bounds[0].max(bounds[1]), of_a);
                consider(both, both, true);
            }
        }
        best.expect("the narrowest digits always serve")
    }

    /// The number of products.
    pub(super) fn count(&self) -> u32 {
        let (a, b) = (self.a.count, self.b.count);
        if self.karatsuba { a * (a + 1) / 2 } else { a * b }
    }

    /// The base x, as a number of bits.
    pub(super) fn width(&self) -> u32 {
        self.a.width
    }

    /// `None` if the scheme would not be exact.
    fn time(
        &self,
        engine: &Engine,
        sides: Sides,
        bounds: [u64; 2],
        purpose: Purpose,
    ) -> Option<f64> {
        let [m, k, n] = sides;
        if self.a.width.max(self.b.width) > MAX_BITS {
            return None;
        }
        let [a, b] = [(self.a, bounds[0]), (self.b, bounds[1])]
            .map(|(cut, bound)| cut.piece(0).bound(bound) << u32::from(self.karatsuba));
        let term = a.checked_mul(b)?;
        let (pairs, depth) = exact_depth(engine, sides, [a, b]);
        let fits = purpose == Purpose::Wrapping || u128::from(term) * (k as u128) < 1 << 63;
        if !fits || depth < MIN_EXACT_DEPTH.min(k as u64) {
            return None;
        }
        let levels = exact_levels(engine, sides, depth);
        let run = (depth >> (2 * levels)).min(engine.tuning.depth.min(k) as u64) as f64;
        let speed = pairs.map_or(1.0, |_| PAIRED_TIME);
        let kernel = engine.nanoseconds(sides) * (speed + DEPOSIT_TERMS / run);
        let packing = PACK_ENTRY * ((m + n) * k) as f64;
        let each = EXACT_SET_UP + packing + kernel * STRASSEN_TIME.powi(levels as i32);
        Some(f64::from(self.count()) * each)
    }

    /// The products, lowest first. Without Karatsuba's way, their weights are plain shifts.
    pub(super) fn partials(&self) -> impl Iterator<Item = Partial> {
        let Self { a, b, karatsuba, .. } = *self;
        let pairs = (0..a.count).flat_map(move |i| (0..b.count).map(move |j| (i, j)));
        pairs.filter(move |(i, j)| !karatsuba || i <= j).map(move |(i, j)| {
            let (of_a, of_b, shift) = (a.piece(i), b.piece(j), i * a.width + j * b.width);
            let plain = Partial { of_a, of_b, shift, negative: false, repeats: 1 };
            if !karatsuba {
                plain
            } else if i == j {
                Partial { shift: i * a.width, repeats: a.count, ..plain }
            } else {
                let difference = Piece::Difference(a.digit(i), a.digit(j));
                Partial { of_a: difference, of_b: difference, negative: true, ..plain }
            }
        })
    }
}
