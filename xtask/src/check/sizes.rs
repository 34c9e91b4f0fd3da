//! The sizes at which an algorithm is checked.

use std::collections::BTreeSet;

/// Every size up to this one is checked: base cases change at each.
const DENSE: f64 = 34.0;

/// Sizes drawn between each power of two and the next.
const PER_OCTAVE: f64 = 2.0;

/// Ascending sizes up to `largest · scale`: every small one, each power of two and its successor,
/// where transforms change length, and some between that `seed` picks.
pub(super) fn spread(largest: u64, scale: f64, seed: u64) -> Vec<u64> {
    let largest = (largest as f64 * scale).ceil() as u64;
    let mut sizes: BTreeSet<u64> = (0..=(DENSE * scale).ceil() as u64).collect();
    let draws = (PER_OCTAVE * scale).ceil() as usize;
    for power in (0..u64::BITS - 1).map(|exponent| 1_u64 << exponent) {
        sizes.extend([power, power + 1]);
        let words = dc_catalog::random_limbs(draws, seed ^ power);
        sizes.extend(words.into_iter().map(|word| power + word % power));
    }
    sizes.insert(largest);
    sizes.range(..=largest).copied().collect()
}

#[cfg(test)]
mod tests {
    use super::spread;

    #[test]
    fn sizes_cover_small_ones_and_both_sides_of_powers_of_two() {
        let sizes = spread(5000, 1.0, 1);
        assert!((0..=34).chain([1024, 1025, 4096, 4097]).all(|size| sizes.contains(&size)));
        assert_eq!(sizes.last(), Some(&5000));
    }

    #[test]
    fn the_seed_moves_sizes_and_the_scale_multiplies_them() {
        assert_ne!(spread(5000, 1.0, 1), spread(5000, 1.0, 2));
        assert_eq!(spread(5000, 3.0, 1).last(), Some(&15_000));
        assert!(spread(5000, 3.0, 1).len() > 2 * spread(5000, 1.0, 1).len());
    }
}
