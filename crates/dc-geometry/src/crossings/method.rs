//! Choosing a rung by value or by name.

use dc_traits::Algorithm;

use super::{BRUTE_FORCE, MERGE_COUNT};
use crate::names::named_by_algorithm;

const AUTO: Algorithm = Algorithm::new("crossings", "auto")
    .with_idea("Radix sort by each end, and count the inversions between the two orders.")
    .with_recurrence("T(n) = Θ(n log n)")
    .with_source("Barth, Jünger and Mutzel, 2002");

/// A way to count crossings. Its name is that of its [`algorithm`](Self::algorithm).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// [`count_crossings`](super::count_crossings).
    #[default]
    Auto,
    /// [`brute_force`](super::brute_force()).
    BruteForce,
    /// [`merge_count`](super::merge_count()).
    MergeCount,
}

impl Method {
    /// Every method: `Auto`, then the ladder from the bottom up.
    ///
    /// ```
    /// assert_eq!(dc_geometry::crossings::Method::all().count(), 3);
    /// ```
    pub fn all() -> impl Iterator<Item = Self> {
        [Self::Auto, Self::BruteForce, Self::MergeCount].into_iter()
    }

    /// The method's name, idea, recurrence and source.
    ///
    /// ```
    /// assert_eq!(dc_geometry::crossings::Method::MergeCount.algorithm().name, "merge-count");
    /// ```
    pub const fn algorithm(self) -> Algorithm {
        match self {
            Self::Auto => AUTO,
            Self::BruteForce => BRUTE_FORCE,
            Self::MergeCount => MERGE_COUNT,
        }
    }
}

named_by_algorithm!(Method);
