//! Counting inversions by their definition: the baseline.

use std::cmp::Ordering;

use dc_traits::{Algorithm, Meter};

/// Describes [`brute_force`].
pub const BRUTE_FORCE: Algorithm = Algorithm::new("inversions", "brute-force")
    .with_idea("Compare every item with every later one.")
    .with_recurrence("T(n) = Θ(n^2)")
    .with_source("Knuth, The Art of Computer Programming, vol. 3, §5.1.1");

/// The number of inversions in `items`. Each pair counts as one step.
///
/// ```
/// use dc_sort::inversions::brute_force;
/// use dc_traits::StepCount;
///
/// let mut steps = StepCount::default();
/// assert_eq!(brute_force(&[2, 4, 1, 3, 5], i32::cmp, &mut steps), 3);
/// assert_eq!(steps.total(), 10);
/// ```
pub fn brute_force<T>(
    items: &[T],
    mut compare: impl FnMut(&T, &T) -> Ordering,
    meter: &mut impl Meter,
) -> u64 {
    let mut inversions = 0;
    for (position, item) in items.iter().enumerate() {
        let later = &items[position + 1..];
        inversions += later.iter().filter(|other| compare(item, other).is_gt()).count() as u64;
        meter.count(later.len() as u64);
    }
    inversions
}
