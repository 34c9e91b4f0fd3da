//! Choosing a rung by value or by name.

use dc_traits::Algorithm;

use super::{BRUTE_FORCE, MERGE_BY_Y, SORTED_STRIP, tuned};
use crate::names::named_by_algorithm;

/// A way to find the closest pair. Its name is that of its [`algorithm`](Self::algorithm).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// [`closest_pair`](super::closest_pair).
    #[default]
    Auto,
    /// [`brute_force`](super::brute_force()).
    BruteForce,
    /// [`sorted_strip`](super::sorted_strip()).
    SortedStrip,
    /// [`merge_by_y`](super::merge_by_y()).
    MergeByY,
}

impl Method {
    /// Every method: `Auto`, then the ladder from the bottom up.
    ///
    /// ```
    /// assert_eq!(dc_geometry::closest::Method::all().last(), "merge-by-y".parse().ok());
    /// ```
    pub fn all() -> impl Iterator<Item = Self> {
        [Self::Auto, Self::BruteForce, Self::SortedStrip, Self::MergeByY].into_iter()
    }

    /// The method's name, idea, recurrence and source.
    ///
    /// ```
    /// assert_eq!(dc_geometry::closest::Method::SortedStrip.algorithm().name, "sorted-strip");
    /// ```
    pub const fn algorithm(self) -> Algorithm {
        match self {
            Self::Auto => tuned::AUTO,
            Self::BruteForce => BRUTE_FORCE,
            Self::SortedStrip => SORTED_STRIP,
            Self::MergeByY => MERGE_BY_Y,
        }
    }
}

named_by_algorithm!(Method);
