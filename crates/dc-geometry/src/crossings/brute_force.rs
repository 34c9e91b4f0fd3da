//! Crossings by their definition: the baseline.

use dc_traits::{Algorithm, Meter};

use super::check;
use crate::{Coordinate, Result};

/// Describes [`brute_force`].
pub const BRUTE_FORCE: Algorithm = Algorithm::new("crossings", "brute-force")
    .with_idea("Ask of every two segments whether one starts before the other and ends after it.")
    .with_recurrence("T(n) = Θ(n^2)")
    .with_source("Warfield, 1977");

/// The number of pairs that cross. Each ordered pair of segments counts as one step.
///
/// ```
/// use dc_geometry::crossings::brute_force;
///
/// assert_eq!(brute_force(&[1, 3, 5], &[4, 0, 2], &mut dc_traits::Unmetered), Ok(2));
/// ```
///
/// # Errors
///
/// Those of [`count_crossings`](super::count_crossings).
pub fn brute_force<T: Coordinate>(p: &[T], q: &[T], meter: &mut impl Meter) -> Result<u64> {
    check(p, q)?;
    let mut crossings = 0;
    for i in 0..p.len() {
        crossings += (0..p.len()).filter(|&j| (p[i] < p[j]) & (q[i] > q[j])).count() as u64;
        meter.count(p.len() as u64);
    }
    Ok(crossings)
}
