//! Choosing the transform's length, and with it the blocks of the long factor.

use crate::thresholds::{FLOAT_CALL_COST, FLOAT_POINT_COST};

/// Lengths are one of these times a power of two. RustFFT has kernels for each of their prime
/// factors, and no product is padded by more than a sixth.
const MULTIPLIERS: [usize; 6] = [8, 9, 10, 11, 12, 14];

/// How one product is cut up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Layout {
    /// The length of each complex transform.
    pub(super) points: usize,
    /// The terms of the long factor that are multiplied at once.
    pub(super) block: usize,
}

impl Layout {
    /// The cheapest layout for 1 ≤ `short` ≤ `long`. No block is shorter than the short factor, so
    /// at most two contribute to any coefficient.
    pub(super) fn choose(long: usize, short: usize, terms_per_point: usize) -> Self {
        let points_for = |block: usize| (block + short - 1).div_ceil(terms_per_point);
        let layout = |points| Self { points, block: points * terms_per_point + 1 - short };
        let whole = good_length(points_for(long));
        let first = good_length(points_for(short));
        std::iter::successors(Some(first), |&points| Some(good_length(points + 1)))
            .take_while(|&points| points < whole)
            .map(layout)
            .fold(
                layout(whole),
                |best, next| {
                    if next.cost(long) < best.cost(long) { next } else { best }
                },
            )
    }

    /// One transform of the short factor, and two for each block.
    fn cost(self, long: usize) -> f64 {
        let points = self.points as f64;
        let transform = points * (points.log2() + FLOAT_POINT_COST) + FLOAT_CALL_COST;
        (2 * long.div_ceil(self.block) + 1) as f64 * transform
    }
}

/// The least length of at least `points` that transforms quickly.
fn good_length(points: usize) -> usize {
    let unit = (points.next_power_of_two() / 16).max(1);
    let multiplier = MULTIPLIERS.into_iter().find(|multiplier| multiplier * unit >= points);
    multiplier.unwrap_or(16) * unit
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_length_is_padded_by_more_than_a_sixth() {
        for points in (8..5000).chain([1 << 20, (1 << 20) + 1]) {
            assert!((points..=points + points / 6).contains(&good_length(points)), "{points}");
        }
    }

    #[test]
    fn equal_factors_go_whole_and_lopsided_ones_in_blocks() {
        assert_eq!(Layout::choose(500_000, 500_000, 2), Layout { points: 1 << 19, block: 548_577 });
        let lopsided = Layout::choose(500_000, 100, 2);
        assert!((100..5000).contains(&lopsided.block), "{lopsided:?}");
    }
}
