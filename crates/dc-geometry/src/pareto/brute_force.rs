//! The baseline: try every point against every other.

use dc_traits::{Algorithm, Meter};

use super::{Dominance, Sense, Table};
use crate::{Coordinate, Result};

/// Describes [`brute_force`].
pub const BRUTE_FORCE: Algorithm = Algorithm::new("pareto", "brute-force")
    .with_idea("Keep a point if a search of all the others finds none that dominates it.")
    .with_recurrence("T(n) = Θ(n^2)")
    .with_family("full-front")
    .with_source("Preparata and Shamos, Computational Geometry: An Introduction, §4.1.3");

/// The non-dominated rows of `values`, by definition. A step is one pair of rows.
///
/// ```
/// use dc_geometry::{Dominance, Sense, pareto::brute_force};
///
/// let mut steps = dc_traits::StepCount::default();
/// let front = brute_force(&[1, 3, 2, 2, 3, 1], &[Sense::Min; 2], Dominance::Pareto, &mut steps)?;
/// assert_eq!((front, steps.total()), (vec![0, 1, 2], 9));
/// # Ok::<(), dc_geometry::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`non_dominated_rows`](super::non_dominated_rows).
pub fn brute_force<T: Coordinate>(
    values: &[T],
    senses: &[Sense],
    dominance: Dominance,
    meter: &mut impl Meter,
) -> Result<Vec<usize>> {
    let table = Table::new(values, senses, dominance)?;
    let mut is_dominated =
        |row| table.rows().inspect(|_| meter.count(1)).any(|other| table.dominates(other, row));
    Ok(table.rows().filter(|&row| !is_dominated(row)).map(|row| row as usize).collect())
}
